use serde_json::json;

use crate::{Folder, RECEIPT};

fn size(png: &[u8]) -> (u32, u32) {
    image::load_from_memory(png)
        .unwrap()
        .into_luma8()
        .dimensions()
}

#[test]
fn the_picture_goes_beside_the_capture_as_a_one_bit_png_of_203_dpi() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    let run = folder.run("render a.bin");
    assert_eq!(
        (run.status, run.text(), run.stderr.as_str()),
        (0, "a.png (576x30)\n", "")
    );
    let png = folder.read("a.png");
    assert_eq!((size(&png), png[24]), ((576, 30), 1));
    let density = png
        .windows(8)
        .find_map(|bytes| bytes.strip_prefix(b"pHYs"))
        .unwrap();
    assert_eq!(
        (f64::from(u32::from_be_bytes(density.try_into().unwrap())) * 0.0254).round(),
        203.0
    );
    assert_eq!(
        png,
        tallyroll::render(RECEIPT, &Default::default()).pictures[0].to_png()
    );
}

#[test]
fn the_json_report_has_the_documented_fields() {
    let folder = Folder::with(&[(
        "a.bin",
        b"Hi\n\x1dh\x40\x1dk\x02400638133393\x00\x1dVA\x00\x07",
    )]);
    let mut report = folder.run("render a.bin --json -p Generic-58").json();
    let diagnostic = report["diagnostics"][0].as_object_mut().unwrap();
    assert!(diagnostic.remove("message").is_some() && diagnostic.remove("hint").is_some());
    let expected = json!({
        "version": 1, "capture": "a.bin", "input": "raw", "printer": "generic-58", "text": "Hi\n",
        "pictures": [{"path": "a.png", "width": 384, "height": 94}],
        "symbols": [{"kind": "ean13", "data": "4006381333931", "box": [0, 30, 285, 64], "picture": 0, "offset": 6, "length": 16}],
        "events": [{"kind": "cut", "offset": 22, "partial": false}],
        "diagnostics": [{"code": "unknown-command", "severity": "note", "offset": 26, "length": 1}],
    });
    assert_eq!(report, expected);
}

#[test]
fn split_numbers_the_receipts_in_order() {
    let job: Vec<u8> = (1..=40)
        .flat_map(|rows| [b"A\x1bJ", &[rows + 24][..], b"\x1dVB\x00"].concat())
        .collect();
    let folder = Folder::with(&[("day.bin", &job)]);
    assert_eq!(folder.run("render day.bin --split -o out").status, 0);
    let heights: Vec<u32> = folder
        .names("out")
        .iter()
        .map(|name| size(&folder.read(&format!("out/{name}"))).1)
        .collect();
    assert_eq!(
        (folder.names("out")[0].as_str(), heights),
        ("day-0001.png", (25..=64).collect())
    );
}

#[test]
fn standard_input_in_any_form_goes_to_standard_output() {
    let folder = Folder::with(&[]);
    let run = folder.pipe(b"1B 40 48 69 0A\n", "render -");
    assert_eq!((size(&run.stdout), folder.names(".").len()), ((576, 30), 0));
    assert!(run.stderr.contains("read as hex"), "{}", run.stderr);
    assert_eq!(
        folder
            .pipe(b"1B 40 48 69 0A\n", "text - --input raw")
            .text(),
        "1B 40 48 69 0A\n"
    );
}

#[test]
fn warnings_are_brief_and_counted_and_fail_only_when_denied() {
    let folder = Folder::with(&[(
        "a.bin",
        &[&b"\x1b\x01".repeat(300), &b"\x07ok\n"[..]].concat(),
    )]);
    let run = folder.run("render a.bin");
    assert_eq!(
        (run.status, run.stderr.lines().count()),
        (0, 2),
        "{}",
        run.stderr
    );
    assert!(
        run.stderr
            .contains("a.bin: warning[unknown-command] at byte 0")
            && run.stderr.contains("300 times")
    );
    assert_eq!(folder.run("render a.bin --deny-warnings").status, 1);
}

#[test]
fn a_file_error_is_one_line_and_leaves_nothing_behind() {
    let folder = Folder::with(&[
        ("a.bin", RECEIPT),
        ("bad.hex", b"1B 40 48 69 0A\n1B 61 0G 48 69 0A\n"),
        ("p.toml", b"\nwidth = 1"),
    ]);
    folder
        .run("render missing.bin")
        .assert_refused(&["missing.bin", "check the path"]);
    folder.run("text .").assert_refused(&["name a file"]);
    folder
        .run("render a.bin -o no/such/a.png")
        .assert_refused(&["no/such/a.png", "folder"]);
    folder
        .run("render a.bin -p tm-88")
        .assert_refused(&["tm-88", "epson-tm-t88v"]);
    folder.run("render a.bin -p p.toml").assert_refused(&[
        "p.toml",
        "line 2",
        "width",
        "64 to 2048",
    ]);
    folder
        .run("render bad.hex")
        .assert_refused(&["bad.hex", "line 2, column"]);
    folder
        .run("render a.bin -o - --json")
        .assert_refused(&["standard output"]);
    assert_eq!(folder.names("."), ["a.bin", "bad.hex", "p.toml"]);
}

#[test]
fn one_bad_capture_does_not_stop_the_others() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    folder
        .run("render missing.bin a.bin -o out")
        .assert_refused(&["missing.bin"]);
    assert_eq!(folder.names("out"), ["a.png"]);
}

#[test]
fn no_output_replaces_an_input_or_another_output() {
    let folder = Folder::with(&[
        ("a.png", RECEIPT),
        ("b.bin", RECEIPT),
        ("b.txt", RECEIPT),
        ("b-0001.png", RECEIPT),
    ]);
    for arguments in [
        "a.png",
        "b.bin -o ./b.bin",
        "b.bin b-0001.png --split --style paper",
        "b.bin --nv b.txt.nv -o b.txt.nv",
    ] {
        let run = folder.run(&format!("render {arguments}"));
        assert!(
            run.status == 2 && run.stderr.contains("overwrite an input"),
            "{arguments}: {}",
            run.stderr
        );
    }
    folder
        .run("render b.bin b.txt")
        .assert_refused(&["b.bin", "b.txt", "b.png"]);
    assert!(
        ["a.png", "b.bin", "b-0001.png"]
            .iter()
            .all(|name| folder.read(name) == RECEIPT)
    );
}

#[test]
fn a_limit_keeps_the_picture_and_gives_status_2() {
    let folder = Folder::with(&[("a.bin", &b"A\x1bd\xff".repeat(9))]);
    let run = folder.run("render a.bin --max-paper 2");
    assert!(run.status == 2 && run.stderr.contains("limit-exceeded"));
    assert_eq!(size(&folder.read("a.png")), (576, 16_000));
}

#[test]
fn a_job_too_long_to_style_or_scan_keeps_its_start() {
    let folder = Folder::with(&[(
        "a.bin",
        &[&b"\x1dkD\x079638507"[..], &b"\x1bd\xff".repeat(99)].concat(),
    )]);
    let run = folder.run("render a.bin --scale 8");
    assert!(run.status == 2 && run.stderr.contains("limit-exceeded"));
    assert_eq!(
        image::image_dimensions(folder.path("a.png")).unwrap(),
        (576 * 8, 8000 * 8)
    );
    let run = folder.run("scan a.bin");
    assert!(run.status == 2 && String::from_utf8(run.stdout).unwrap().contains("96385074"));
}

#[test]
fn a_long_roll_that_turns_red_at_the_end_becomes_a_palette_picture() {
    let folder = Folder::with(&[(
        "a.bin",
        &[&b"Black\n".repeat(800), &b"\x1br\x01\x1dB\x01 \n"[..]].concat(),
    )]);
    let picture = image::load_from_memory(&folder.run("render a.bin -o -").stdout)
        .unwrap()
        .into_rgb8();
    assert_eq!(
        (picture.height(), picture.get_pixel(0, 24_000).0),
        (24_030, tallyroll::Dot::Red.rgb())
    );
}

#[test]
fn nv_memory_and_logos_last_between_runs() {
    let mut logo = std::io::Cursor::new(Vec::new());
    image::GrayImage::new(8, 5)
        .write_to(&mut logo, image::ImageFormat::Png)
        .unwrap();
    let folder = Folder::with(&[("a.bin", b"\x1cp\x01\x00"), ("logo.png", logo.get_ref())]);
    assert!(folder.run("render a.bin").stderr.contains("--logo 1="));
    folder
        .run("render a.bin --logo 1=a.bin")
        .assert_refused(&["a.bin", "PNG, JPEG or BMP"]);
    assert_eq!(
        folder
            .run("render a.bin --logo 1=logo.png --nv shop.nv")
            .text(),
        "a.png (576x5)\n"
    );
    assert_eq!(
        folder.run("render a.bin --nv shop.nv").text(),
        "a.png (576x5)\n"
    );

    let damaged = &folder.read("shop.nv")[..20];
    std::fs::write(folder.path("shop.nv"), damaged).unwrap();
    folder
        .run("render a.bin --nv shop.nv")
        .assert_refused(&["shop.nv", "damaged"]);
    assert_eq!(folder.read("shop.nv"), damaged);
}

#[test]
fn a_printed_model_is_a_printer_file_even_in_utf16() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    let file = format!(
        "\u{FEFF}{}",
        folder
            .run("printers mpt-ii")
            .text()
            .replace("width = 384", "width = 400")
    );
    std::fs::write(
        folder.path("mine.toml"),
        file.encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect::<Vec<u8>>(),
    )
    .unwrap();
    assert_eq!(
        folder.run("render a.bin -p mine.toml").text(),
        "a.png (400x32)\n"
    );
}

#[test]
fn scale_repeats_each_dot() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    assert_eq!(
        folder.run("render a.bin --scale 3").text(),
        "a.png (1728x90)\n"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_and_a_closed_pipe_is_not() {
    let folder = Folder::with(&[("a.bin", &b"A line of text to fill the pipe\n".repeat(5000))]);
    folder
        .run("render a.bin -o /dev/full")
        .assert_refused(&["/dev/full", "space"]);
    for arguments in [
        "render a.bin -o -",
        "text a.bin",
        "dump a.bin",
        "render a.bin --json",
    ] {
        let mut child = folder.command(arguments).spawn().unwrap();
        drop(child.stdout.take());
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), output.stderr.len()),
            (Some(0), 0),
            "{arguments}"
        );
    }
}

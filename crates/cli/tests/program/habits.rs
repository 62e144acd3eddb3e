//! What people expect of any command: pipes, folders, wildcards and the names of printers.

use std::fs;

use crate::{Folder, RECEIPT};

const BROKEN: &[u8] = b"\x1b@No line feed";
const BARCODE: &[u8] = b"\x1dk\x039638507\x00\n";

/// The exit status of a run whose standard output has no reader.
fn status_with_closed_pipe(folder: &Folder, arguments: &str) -> i32 {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = folder.command(arguments).stdout(writer).output().unwrap();
    output.status.code().unwrap()
}

#[test]
fn a_closed_pipe_stops_neither_the_work_nor_the_verdict() {
    let folder = Folder::with(&[("a.bin", RECEIPT), ("b.bin", RECEIPT), ("c.bin", BROKEN)]);
    for (arguments, status) in [
        ("render a.bin b.bin c.bin -o out", 0),
        ("render c.bin -o - --deny-warnings", 1),
        ("lint a.bin c.bin", 1),
        ("lint a.bin missing.bin --json", 2),
        ("text c.bin --deny-warnings", 1),
        ("dump c.bin --deny-warnings", 1),
        ("show c.bin --deny-warnings", 1),
        ("scan a.bin c.bin --json --deny-warnings", 1),
    ] {
        let found = status_with_closed_pipe(&folder, arguments);
        assert_eq!(found, status, "{arguments}");
    }
    assert_eq!(folder.names("out"), ["a.png", "b.png", "c.png"]);
}

fn shop() -> Folder {
    Folder::with(&[
        ("jobs/a.bin", RECEIPT),
        ("jobs/a.hex", b"1B 40 48 69 0A"),
        ("jobs/bar/b.bin", BARCODE),
        ("jobs/README.md", BROKEN),
        ("jobs/.hidden", BROKEN),
    ])
}

#[test]
fn render_mirrors_a_folder_and_passes_over_its_own_pictures() {
    let folder = shop();
    assert_eq!(folder.run("render jobs -o out").status, 0);
    assert_eq!(folder.names("out"), ["a.bin.png", "a.hex.png", "bar"]);
    assert_eq!(folder.names("out/bar"), ["b.png"]);
    for _ in 0..2 {
        assert_eq!(folder.run("render jobs").text().lines().count(), 3);
    }
    assert_eq!(folder.run("render jobs/bar -o one").status, 0);
    assert_eq!(folder.names("one"), ["b.png"]);
}

#[test]
fn lint_and_scan_take_folders() {
    let folder = shop();
    let run = folder.run("lint jobs");
    assert_eq!(
        (run.status, run.text().matches("no problems").count()),
        (0, 3)
    );
    folder.run("render jobs/bar -o out");
    folder.run("render jobs/bar");
    for (name, found_in) in [("jobs", "b.bin: "), ("out", "b.png: ")] {
        let run = folder.run(&format!("scan {name}"));
        assert_eq!(run.text().matches("96385074").count(), 1, "{}", run.text());
        assert!(run.text().contains(found_in), "{}", run.text());
    }
    fs::create_dir(folder.path("empty")).unwrap();
    folder.run("lint empty").assert_refused(&["no captures"]);
}

#[test]
fn wildcards_are_expanded_where_no_shell_did() {
    let folder = Folder::with(&[
        ("[1]a.bin", RECEIPT),
        ("[1]b.bin", RECEIPT),
        ("c.hex", BROKEN),
    ]);
    assert_eq!(folder.run("lint [1]?.bin").text().lines().count(), 2);
    assert_eq!(folder.run("check *.bin --update").status, 0);
    folder.run("render *.b64").assert_refused(&["*.b64"]);
}

#[cfg(unix)]
#[test]
fn a_descriptor_behaves_as_standard_input() {
    let folder = Folder::with(&[]);
    let expected = folder.pipe(RECEIPT, "render -").stdout;
    for path in ["/dev/stdin", "/dev/fd/0"] {
        assert_eq!(
            folder.pipe(RECEIPT, &format!("render {path}")).stdout,
            expected
        );
        let report = folder
            .pipe(RECEIPT, &format!("render {path} --json"))
            .json();
        assert_eq!(report["pictures"][0]["path"], "receipt.png");
    }
}

#[test]
fn a_name_that_promises_another_format_is_warned_of() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    let run = folder.run("render a.bin -o a.PDF");
    assert!(run.stderr.contains("warning: a.PDF will hold a PNG"));
    assert!(run.status == 0 && folder.read("a.PDF").starts_with(b"\x89PNG"));
    assert_eq!(folder.run("render a.bin -o out.v2").stderr, "");
}

#[test]
fn the_diagnostics_of_one_mistake_are_folded_under_it() {
    let job = "\u{feff}\x1b@Paid\n\x1bE\x01Bye".encode_utf16();
    let job: Vec<u8> = job.flat_map(u16::to_le_bytes).collect();
    let folder = Folder::with(&[("a.bin", &job)]);
    let lint = folder.run("lint a.bin");
    for text in [lint.text(), &folder.run("render a.bin").stderr] {
        assert!(text.lines().next().unwrap().contains("[looks-like-utf16]"));
        assert_eq!(text.matches("hint:").count(), 1, "{text}");
        assert!(text.contains("this caused") && text.contains("unprinted-data"));
    }
    assert_eq!(lint.status, 1);
    let allowed = folder.run("lint a.bin --allow looks-like-utf16");
    assert!(allowed.text().contains("error[unprinted-data]"));
}

#[test]
fn every_command_takes_epos_xml_and_points_to_its_line() {
    let xml = b"<epos-print xmlns='http://www.epson-pos.com/schemas/2011/03/epos-print'>
        <text>Paid&#10;</text>
        <text>Bye</text>
        </epos-print>";
    let folder = Folder::with(&[("a.xml", xml)]);
    assert_eq!(folder.run("text a.xml").text(), "Paid\n");
    assert_eq!(folder.run("render a.xml --json").json()["input"], "epos");
    assert_eq!(
        folder.run("dump a.xml --json").json()["commands"][1]["line"],
        2
    );
    let run = folder.run("show a.xml");
    assert!(run.stderr.contains("error[unprinted-data] at line 3: "));
    let run = folder.run("lint a.xml");
    assert!(run.text().contains("a.xml, line 3, on generic-80"));
    assert!(run.text().contains("3 | <text>Bye</text>"));
}

#[test]
fn printers_are_found_by_label_and_by_pattern() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    let report = folder.run("render a.bin -p TM-T20 --json").json();
    assert_eq!(report["printer"], "epson-tm-t20");
    for pattern in ["generic-*", "'generic-*'"] {
        let run = folder.run(&format!("lint a.bin -p {pattern} --json"));
        assert_eq!(run.text().lines().count(), 2);
    }
    folder
        .run("render a.bin -p generic-*")
        .assert_refused(&["one printer", "generic-58"]);
    let list = folder.run("printers generic-*");
    assert!(
        list.text()
            .starts_with("generic-80  576 dots  203 dpi  48/64")
    );
}

#[test]
fn the_typeface_changes_the_dots_of_any_printer() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    for command in [
        "render a.bin -o -",
        "render a.bin -o - -p mpt-ii",
        "show a.bin",
    ] {
        let with = |typeface: &str| {
            folder
                .run(&format!("{command} --typeface {typeface}"))
                .stdout
        };
        assert_eq!(with("terminal"), folder.run(command).stdout);
        assert_ne!(with("terminal"), with("receipt"));
    }
}

#[test]
fn a_png_states_the_resolution_of_its_printer() {
    let folder = Folder::with(&[("a.bin", RECEIPT)]);
    let png = folder.run("render a.bin -p TM-T88V -o -").stdout;
    let dots_per_metre = png.windows(8).find_map(|it| it.strip_prefix(b"pHYs"));
    assert_eq!(dots_per_metre.unwrap(), 7087_u32.to_be_bytes());
}

#[test]
fn every_command_takes_a_star_job_and_a_pattern_follows_its_language() {
    let job = br#"ESC "@" ESC GS "a" 1 ESC "E" "Paid" LF ESC "F" ESC "d" 3"#;
    let folder = Folder::with(&[("a.txt", job)]);
    for command in ["render", "show", "dump", "lint", "scan", "check --update"] {
        let run = folder.run(&format!("{command} a.txt -p star-tsp650 --deny-warnings"));
        assert_eq!(run.status, 0, "{command}: {}", run.stderr);
    }
    assert_eq!(folder.run("text a.txt -p star-tsp650").text(), "Paid\n");
    let run = folder.run("lint a.txt -p * --json");
    assert!(run.text().contains("star-tsp650") && !run.text().contains("generic-80"));
    let run = folder.run("lint a.txt -p epson-*");
    assert!(run.status == 2 && run.stderr.contains("speaks its language"));
}

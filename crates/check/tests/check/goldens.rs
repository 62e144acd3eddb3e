//! One job against its golden.

use std::io::Write;

use png::{BitDepth, ColorType};
use tallyroll_check::{Check, Verdict};

use crate::jobs::{Image, Project, as_image, print, qr, strict};

const RECEIPT: &str = "CORNER CAFE\nTea      2.00\nScone    3.00\nCake     4.00\nTotal    9.00\n";

#[test]
fn only_an_update_writes_goldens() {
    let project = Project::new();
    assert_eq!(project.case(RECEIPT).verdict, Verdict::Missing);
    assert_eq!(project.list("snapshots"), [""; 0]);

    let project = Project::with_golden(RECEIPT);
    assert_eq!(
        project.read("snapshots/a.png"),
        print(RECEIPT.as_bytes()).pictures[0].to_png()
    );
    assert_eq!(project.case("Other\n").verdict, Verdict::Differs);
    assert_eq!(
        project.list(""),
        [
            "snapshots-diffs/.gitignore",
            "snapshots-diffs/a.diff.png",
            "snapshots/a.golden.json",
            "snapshots/a.png"
        ]
    );
    assert_eq!(project.case(RECEIPT).verdict, Verdict::Passed);
    assert_eq!(project.list("snapshots-diffs"), [".gitignore"]);
}

#[test]
fn an_update_leaves_a_matching_golden_alone_but_adds_its_layout() {
    let (project, update) = (Project::new(), Check::new().update(true).ignore(r"\d\.00"));
    let optimised = Image::decode(&print(RECEIPT.as_bytes()).pictures[0].to_png()).encode();
    project.write("snapshots/a.png", &optimised);
    for job in [RECEIPT.to_owned(), RECEIPT.replace('2', "5")] {
        assert_eq!(
            project.receipt(&update, job).cases[0].verdict,
            Verdict::Passed
        );
        assert_eq!(project.read("snapshots/a.png"), optimised);
        assert_eq!(project.list("snapshots"), ["a.golden.json", "a.png"]);
    }
}

#[test]
fn the_stored_layout_is_stable() {
    let project = Project::with_golden(
        [
            b"\x1b!\x30Hi\n\x1b!\0\x1dH\x02\x1dh\x28\x1dw\x02\x1dkE\x01A",
            &qr("r/1")[..],
        ]
        .concat(),
    );
    let layout = String::from_utf8(project.read("snapshots/a.golden.json")).unwrap();
    let expected = [
        r#"{"text":"Hi","cells":[[0,2,0,0,24,48,24,0]]},"#,
        r#"{"text":"*A*","caption":true,"cells":[[0,3,24,88,12,24,12,0]]},"#,
        r#"{"symbol":"code39","text":"A","cells":[[0,1,0,-40,85,40,0,0]]},"#,
        r#"{"symbol":"qr","text":"r/1","cells":[[0,1,0,64,63,63,0,0]]}"#,
        "]}",
    ];
    assert_eq!(layout.lines().skip(1).collect::<Vec<_>>(), expected);

    // One row of eight dots: the CRC-32 of its length in bytes, as four bytes, and of the row.
    let project = Project::with_golden(b"\x1dv0\0\x01\0\x01\0\xff");
    let checksum = crc32fast::hash(&[&[72, 0, 0, 0, 0xFF][..], &[0; 71]].concat());
    assert!(
        project
            .read("snapshots/a.golden.json")
            .starts_with(format!(r#"{{"version":1,"dots":"{checksum:08x}""#).as_bytes())
    );
}

/// Encodes black and white with the given samples for each, and with Adam7 if asked.
fn encode(
    image: &Image,
    (colour, depth): (ColorType, BitDepth),
    samples: [&[u16]; 2],
    interlaced: bool,
) -> Vec<u8> {
    let adam7 = [
        (0, 0, 8, 8),
        (4, 0, 8, 8),
        (0, 4, 4, 8),
        (2, 0, 4, 4),
        (0, 2, 2, 4),
        (1, 0, 2, 2),
        (0, 1, 1, 2),
    ];
    let mut rows = Vec::new();
    for &(left, top, across, down) in if interlaced {
        &adam7[..]
    } else {
        &[(0, 0, 1, 1)]
    } {
        for y in (top..image.height()).step_by(down) {
            let samples = (left..image.width)
                .step_by(across)
                .flat_map(|x| samples[usize::from(image.at(x, y)[0] > 0)]);
            let bits: Vec<u8> = samples
                .flat_map(|sample| {
                    (0..depth as u8)
                        .rev()
                        .map(move |at| (sample >> at & 1) as u8)
                })
                .collect();
            rows.push(0);
            rows.extend(
                bits.chunks(8)
                    .map(|bits| (0..8).fold(0, |byte, at| byte << 1 | bits.get(at).unwrap_or(&1))),
            );
        }
    }
    let mut info = png::Info::with_size(image.width as u32, image.height() as u32);
    (info.color_type, info.bit_depth, info.interlaced) = (colour, depth, interlaced);
    info.palette = (colour == ColorType::Indexed).then(|| vec![255, 255, 255, 0, 0, 0].into());
    let mut file = Vec::new();
    let mut writer = png::Encoder::with_info(&mut file, info)
        .unwrap()
        .write_header()
        .unwrap();
    let mut zlib = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    zlib.write_all(&rows).unwrap();
    writer
        .write_chunk(png::chunk::IDAT, &zlib.finish().unwrap())
        .unwrap();
    drop(writer);
    file
}

#[test]
fn a_golden_matches_in_any_encoding() {
    use BitDepth::{Eight, Four, One, Sixteen, Two};
    use ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgb, Rgba};
    const FULL: u16 = u16::MAX;
    let project = Project::with_golden("Tea\n");
    let image = Image::decode(&project.read("snapshots/a.png"));
    let mut forms: Vec<(_, [&[u16]; 2])> = vec![((Grayscale, Sixteen), [&[0], &[FULL]])];
    for depth in [One, Two, Four, Eight] {
        forms.extend([
            ((Grayscale, depth), [&[0][..], &[FULL]]),
            ((Indexed, depth), [&[1], &[0]]),
        ]);
    }
    for depth in [Eight, Sixteen] {
        forms.push(((GrayscaleAlpha, depth), [&[0, FULL], &[0, 0]]));
        forms.push(((Rgb, depth), [&[0; 3], &[FULL; 3]]));
        forms.push(((Rgba, depth), [&[0, 0, 0, FULL], &[FULL; 4]]));
    }
    for ((form, samples), interlaced) in forms
        .into_iter()
        .flat_map(|form| [(form, false), (form, true)])
    {
        project.write("snapshots/a.png", encode(&image, form, samples, interlaced));
        assert_eq!(
            project.case("Tea\n").verdict,
            Verdict::Passed,
            "{form:?}, interlaced: {interlaced}"
        );
    }
    project.write(
        "snapshots/a.png",
        encode(&image, (Grayscale, Eight), [&[1], &[255]], false),
    );
    assert_eq!(
        project.case("Tea\n").verdict,
        Verdict::Differs,
        "nearly black is not black"
    );
}

#[test]
fn red_is_not_black() {
    let red = "\x1br\x01Void\n";
    let project = Project::with_golden(red);
    project.write(
        "snapshots/a.png",
        Image::decode(&project.read("snapshots/a.png")).encode(),
    );
    assert_eq!(
        (project.case(red).verdict, project.case("Void\n").verdict),
        (Verdict::Passed, Verdict::Differs)
    );
}

#[test]
fn a_damaged_or_oversized_golden_fails_clearly() {
    let project = Project::with_golden(RECEIPT);
    let whole = project.read("snapshots/a.png");
    for damaged in [
        &whole[..whole.len() / 2],
        b"",
        b"version https://git-lfs.github.com/spec/v1\n",
    ] {
        project.write("snapshots/a.png", damaged);
        let case = project.case(RECEIPT);
        assert_eq!(case.verdict, Verdict::Damaged);
        assert!(
            project
                .relative(&case.message)
                .starts_with("snapshots/a.png: not a readable PNG"),
            "{}",
            case.message
        );
    }
    let mut huge = Vec::new();
    png::Encoder::new(&mut huge, 60_000, 2_000_000_000)
        .write_header()
        .unwrap()
        .write_chunk(png::chunk::IDAT, b"x")
        .unwrap();
    project.write("snapshots/a.png", huge);
    let case = project.case(RECEIPT);
    assert!(
        case.verdict == Verdict::Error && case.message.contains("limit-exceeded"),
        "{case:?}"
    );
    assert!(
        project
            .receipt(&Check::new().update(true), RECEIPT)
            .passed()
    );
    assert_eq!(project.read("snapshots/a.png"), whole);
}

#[test]
fn a_job_over_a_limit_gets_no_golden() {
    let project = Project::new();
    let summary = project.receipt(
        &Check::new()
            .update(true)
            .options(|options| options.max_paper(0.01)),
        RECEIPT,
    );
    assert!(
        summary.cases[0].verdict == Verdict::Error
            && summary.cases[0].message.starts_with("limit-exceeded")
    );
    assert_eq!(project.list(""), [""; 0]);
}

#[test]
fn an_added_line_marks_its_own_rows_only() {
    let project = Project::with_golden(RECEIPT);
    let summary = project.receipt(&strict(), RECEIPT.replace("Cake", "Bun      4.00\nCake"));
    let expected = "FAIL snapshots/a: 30 rows were added, from row 95
  | Tea      2.00
  | Scone    3.00
  + Bun      4.00
  | Cake     4.00
  | Total    9.00
  see snapshots-diffs/a.diff.png

0 passed, 1 failed";
    assert_eq!(project.relative(&summary), expected);

    let (picture, line) = (
        project.read("snapshots-diffs/a.diff.png"),
        print(b"Bun      4.00\n").pictures[0].to_png(),
    );
    let count = |file: &[u8], colour: [u8; 4]| {
        let image = Image::decode(file);
        // Not the title of a difference picture, nor the mark in its margin.
        let from = if image.width > 576 {
            44 * image.width
        } else {
            0
        };
        (from..image.pixels.len())
            .filter(|at| at % image.width < image.width - 20 && image.pixels[*at] == colour)
            .count()
    };
    assert_eq!(
        count(&picture, [0x00, 0x87, 0x2E, 255]),
        count(&line, [0, 0, 0, 255])
    );
    assert_eq!(count(&picture, [0xD8, 0x1E, 0x28, 255]), 0);
}

#[test]
fn a_change_of_style_names_its_line() {
    let project = Project::with_golden(RECEIPT);
    let text = project
        .receipt(&strict(), RECEIPT.replace("Total", "\x1bE\x01Total"))
        .to_string();
    assert!(
        text.contains("; the text is the same\n  ~ Total    9.00\n  see "),
        "{text}"
    );
}

#[test]
fn a_change_of_style_shows_among_other_changes() {
    let bold_total = RECEIPT.replace("Total", "\x1bE\x01Total");
    let project = Project::with_golden(bold_total);
    let job = RECEIPT.replace("Tea      2.00", "Tea      2.50\nBun      1.00");
    let text = project.receipt(&strict(), job).to_string();
    let expected = "
  | CORNER CAFE
  - Tea      2.00
  + Tea      2.50
  + Bun      1.00
  | Scone    3.00
  | Cake     4.00
  ~ Total    9.00
  see ";
    assert!(text.contains(expected), "{text}");
}

#[test]
fn pictures_state_the_printers_resolution() {
    let project = Project::new();
    let check = strict().printers("epson-tm-t88v");
    project.receipt(&check.clone().update(true), "Tea\n");
    project.receipt(&check, "Cake\n");
    for name in ["snapshots/a.png", "snapshots-diffs/a.diff.png"] {
        let decoder = png::Decoder::new(std::io::Cursor::new(project.read(name)));
        let dimensions = decoder.read_info().unwrap().info().pixel_dims.unwrap();
        // 180 dots to the inch.
        assert_eq!(dimensions.xppu, 7087, "{name}");
    }
}

#[test]
fn any_two_receipts_can_be_lined_up() {
    let mut rng = fastrand::Rng::with_seed(3);
    let parts: [&[u8]; 12] = [
        b"Tea 2.00\n",
        b"Tea 12.00\n",
        b"\n",
        b"\x1bJ\x03",
        b"\x1b3\x18",
        b"\xb3 \xb3\n",
        b"\x1ba\x01",
        &qr("1"),
        &as_image("Tea 3.00\n"),
        &as_image(qr("2")),
        &as_image(qr(&"2".repeat(60))),
        &qr(&"1".repeat(60)),
    ];
    for _ in 0..60 {
        let [old, new] = [(); 2].map(|()| {
            (0..rng.usize(..8))
                .flat_map(|_| parts[rng.usize(..parts.len())])
                .copied()
                .collect::<Vec<u8>>()
        });
        let project = Project::with_golden(&old);
        assert_eq!(
            project.case(&new).verdict == Verdict::Passed,
            print(&old).pictures == print(&new).pictures
        );
        let lenient = strict().ignore(r"\d+").mask("20x40+9+30").mask("9x9+0-0");
        let case = project.receipt(&lenient, &new).cases.remove(0);
        assert_ne!(case.verdict, Verdict::Error, "{case:?}");
    }
}

#[test]
#[should_panic(expected = "- Tea\n  + Coffee\n")]
fn the_assertion_shows_the_changed_lines() {
    strict().assert_receipt(
        "Coffee\n",
        Project::with_golden("Tea\n").path("snapshots/a.png"),
    );
}

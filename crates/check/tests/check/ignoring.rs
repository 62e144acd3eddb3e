//! What an ignore pattern lets change, and what it does not.

use tallyroll_check::Verdict;

use crate::jobs::{CENTRE, Image, Project, at, barcode, page, qr, strict};

fn passes(golden: impl AsRef<[u8]>, job: impl AsRef<[u8]>, pattern: &str) -> bool {
    let project = Project::with_golden(golden);
    assert_eq!(
        project.case(&job).verdict,
        Verdict::Differs,
        "the jobs print alike"
    );
    project.receipt(&strict().ignore(pattern), job).passed()
}

#[test]
fn matching_text_may_change_and_nothing_else() {
    let (golden, time) = ("At 12:34 paid 5.00\nThanks\n", r"\d\d:\d\d");
    assert!(passes(golden, "At 09:07 paid 5.00\nThanks\n", time));
    assert!(!passes(golden, "At 09:07 paid 6.00\nThanks\n", time));
    assert!(!passes(golden, "At 09:07 paid 5.00\nThanks.\n", time));
    assert!(!passes(golden, "At 09:07 paid 5.00\n\nThanks\n", time));
    assert!(!passes(
        golden,
        "At 09:07 \x1bE\x01paid\x1bE\x00 5.00\nThanks\n",
        time
    ));
    assert!(!passes(golden, "At 09:07  paid 5.00\nThanks\n", time));
    assert!(!passes(golden, "At ??:?? paid 5.00\nThanks\n", time));
}

#[test]
fn a_value_may_change_its_length_in_any_justification_and_style() {
    let styles = [
        "",
        "\x1ba\x01",
        "\x1ba\x02",
        "\x1b-\x01",
        "\x1ba\x01\x1dB\x01",
        "\x1b{\x01",
        "\x1bM\x01\x1ba\x01",
        "\x1b!\x38",
    ];
    for style in styles {
        let job = |number: &str, word: &str| format!("{style}Order #{number} is {word}\nThanks\n");
        assert!(
            passes(job("99", "ready"), job("100", "ready"), r"#\d+"),
            "{style:?}"
        );
        assert!(
            passes(job("1000", "ready"), job("7", "ready"), r"#\d+"),
            "{style:?}"
        );
        assert!(
            !passes(job("99", "ready"), job("100", "ready."), r"#\d+"),
            "{style:?}"
        );
        assert!(
            !passes(
                job("99", "ready"),
                job("100", "\x1d!\x01ready\x1d!\x00"),
                r"#\d+"
            ),
            "{style:?}"
        );
    }
}

#[test]
fn padding_may_make_up_for_a_longer_value() {
    for style in ["", "\x1dB\x01", "\x1b-\x01"] {
        let job = |number: &str, total: &str| {
            format!("{style}{:20}{total}\n", format!("No. {number} paid"))
        };
        assert!(
            passes(job("99", "a.bc"), job("100", "a.bc"), r"\d+"),
            "{style:?}"
        );
        assert!(
            !passes(job("99", "a.bc"), job("100", "a.bd"), r"\d+"),
            "{style:?}"
        );
    }
}

#[test]
fn a_line_may_move_no_further_than_its_value_explains() {
    assert!(!passes("Order #99\n", "\x1ba\x01Order #100\n", r"#\d+"));
    assert!(!passes(
        "Order #99\n\x1bJ\x10A\n",
        "\x1bJ\x10Order #100\nA\n",
        r"#\d+"
    ));
    assert!(!passes("Order #100\n", "Order #99X\n", r"#\d+"));
    assert!(!passes("Order #99\n", "\x1bE\x01Order #100\n", r"#\d+"));
}

#[test]
fn a_value_may_not_vanish() {
    assert!(!passes("Order #99\n", "Order\n", r"#\d+"));
    let with = |symbol: &[u8]| {
        page(
            0,
            &[&at(0, 50), b"Scan".as_slice(), &at(200, 0), symbol].concat(),
        )
    };
    assert!(!passes(with(&qr("r/1")), with(b""), "^r/"));
}

#[test]
fn patterns_match_characters_rather_than_bytes() {
    assert!(passes(
        b"Caf\x82 \x8112 open\n",
        b"Caf\x82 \x81345 open\n",
        r"ü\d+"
    ));
    assert!(!passes(
        b"Caf\x82 \x8112 open\n",
        b"Caf\x8a \x8134 open\n",
        r"ü\d+"
    ));
}

#[test]
fn a_matching_symbol_may_change_its_size() {
    let (short, long) = (
        "https://example.com/1",
        "https://example.com/a-much-longer-address-for-a-larger-symbol",
    );
    let job = |data: &str, footer: &str| [CENTRE, b"Scan\n", &qr(data), footer.as_bytes()].concat();
    assert!(passes(
        job(short, "Thanks\n"),
        job(long, "Thanks\n"),
        "^https"
    ));
    assert!(passes(job(long, ""), job(short, ""), "^https"));
    assert!(passes(
        job(short, "Bye\n").repeat(2),
        job(long, "Bye\n").repeat(2),
        "^https"
    ));
    assert!(passes(
        [qr(short), qr(short), b"A\n".into()].concat(),
        [qr(long), qr(long), b"A\n".into()].concat(),
        "^https"
    ));
    assert!(!passes(
        job(short, "Thanks\n"),
        job(long, "Thanks!\n"),
        "^https"
    ));
    assert!(!passes(
        job(short, "Thanks\n"),
        job(long, "\x1bJ\x01Thanks\n"),
        "^https"
    ));
    assert!(!passes(
        job(short, "Thanks\n"),
        job(long, "Thanks\n"),
        "^mailto"
    ));

    let on_page = |data: &str| page(0, &[&qr(data), &at(0, 300)[..], b"Thanks"].concat());
    assert!(passes(on_page(short), on_page(long), "^https"));
}

#[test]
fn a_symbol_takes_its_caption_with_it() {
    let job = |data: &[u8], other: &[u8]| {
        [
            CENTRE,
            b"\x1dH\x03",
            &barcode(69, data),
            &barcode(69, other),
        ]
        .concat()
    };
    assert!(passes(
        job(b"NO-99", b"SHOP"),
        job(b"NO-1000", b"SHOP"),
        "^NO-"
    ));
    assert!(!passes(
        job(b"NO-99", b"SHOP"),
        job(b"NO-1000", b"SHIP"),
        "^NO-"
    ));
}

#[test]
fn any_dot_outside_the_matching_cells_fails() {
    let project = Project::new();
    let image = Image::decode(&crate::jobs::print(b"AB12CD\n").pictures[0].to_png());
    // The digits are the cells from dot 24 to dot 47, 24 rows high. This golden is a bare PNG.
    for (x, y, is_ignored) in [
        (23, 5, false),
        (24, 0, true),
        (47, 23, true),
        (48, 5, false),
        (30, 24, false),
    ] {
        let mut pixels = image.pixels.clone();
        let level = !pixels[y * image.width + x][0];
        pixels[y * image.width + x] = [level, level, level, 255];
        project.write(
            "snapshots/a.png",
            Image {
                width: image.width,
                pixels,
            }
            .encode(),
        );
        assert_eq!(
            project
                .receipt(&strict().ignore(r"\d+"), "AB77CD\n")
                .passed(),
            is_ignored,
            "{x},{y}"
        );
    }
}

#[test]
fn the_layout_survives_windows_line_ends_and_its_damage_is_named() {
    let (project, check) = (
        Project::with_golden("No. 100 paid\n"),
        strict().ignore(r"\d+"),
    );
    let layout = String::from_utf8(project.read("snapshots/a.golden.json")).unwrap();
    project.write(
        "snapshots/a.golden.json",
        format!("\u{FEFF}{}", layout.replace('\n', "\r\n")),
    );
    assert!(project.receipt(&check, "No. 9 paid\n").passed());

    let faults = [
        (format!("<<<<<<< HEAD\n{layout}"), "is damaged at line 1"),
        (
            layout.replace("\"version\":1", "\"version\":2"),
            "needs a newer Tallyroll",
        ),
        (
            layout.replace("\"dots\":\"", "\"dots\":\"0"),
            "was written for another picture",
        ),
        (layout.replace("[[0,12,", "[[0,2000000000,"), "is damaged"),
    ];
    for (file, fault) in faults {
        project.write("snapshots/a.golden.json", file);
        let summary = project.receipt(&check, "No. 9 paid\n");
        assert!(
            !summary.passed() && summary.to_string().contains(fault),
            "{summary}"
        );
    }
}

#[test]
fn a_bad_pattern_is_refused_with_advice() {
    let error = strict()
        .ignore("(")
        .receipt("A\n", "unused.png")
        .unwrap_err()
        .to_string();
    assert!(
        error.starts_with("cannot ignore '('; use a regular expression"),
        "{error}"
    );
}

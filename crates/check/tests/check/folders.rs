//! Finding captures, naming their goldens, and `tallyroll.toml`.

use tallyroll::{Model, Multibyte, Typeface};
use tallyroll_check::{Check, Verdict};

use crate::jobs::{Image, Project, at, page, print, qr, strict};

fn project(files: &[(&str, &str)]) -> Project {
    let project = Project::new();
    files
        .iter()
        .for_each(|(name, contents)| project.write(&format!("fixtures/{name}"), contents));
    project
}

/// Updates the goldens, and lists them.
fn goldens(project: &Project, check: Check) -> Vec<String> {
    assert!(
        project
            .run(&check.update(true), &["fixtures"])
            .unwrap()
            .passed()
    );
    project
        .list("snapshots")
        .into_iter()
        .filter(|name| name.ends_with(".png"))
        .collect()
}

#[test]
fn goldens_mirror_the_captures_under_any_name() {
    let captures = [
        ("a.bin", "A\n"),
        ("job", "B\n"),
        ("sales/c.v2.prn", "C\n"),
        ("d.hex", "1B 40 44 0A"),
        ("d.bin", "E\n"),
    ];
    let others = [
        (".hidden", "x"),
        (".git/HEAD", "x"),
        ("README.md", "x"),
        ("a.png", "x"),
        ("mine.toml", "x"),
    ];
    let project = project(&[captures, others].concat());
    assert_eq!(
        goldens(&project, strict()),
        [
            "a.png",
            "d.bin.png",
            "d.hex.png",
            "job.png",
            "sales/c.v2.png"
        ]
    );
    assert_eq!(
        project.read("snapshots/d.hex.png"),
        print(b"D\n").pictures[0].to_png()
    );

    for part in [
        "fixtures/a.bin",
        "fixtures/d.hex",
        "fixtures/sales",
        "fixtures/sales/c.v2.prn",
    ] {
        let summary = project.run(&strict(), &[part]).unwrap();
        assert!(summary.passed() && summary.orphans.is_empty(), "{summary}");
    }
    assert_eq!(
        project
            .run(&strict(), &["fixtures", "fixtures/a.bin"])
            .unwrap()
            .cases
            .len(),
        5
    );
}

#[test]
fn two_captures_never_share_a_golden() {
    let project = Project::new();
    project.write("x/a.bin", "A\n");
    project.write("y/a.bin", "B\n");
    let error = project.run(&strict().update(true), &["x", "y"]);
    let error = error.unwrap_err();
    let expected = "x/a.bin and y/a.bin would share the golden snapshots/a.png";
    assert!(error.starts_with(expected), "{error}");
    assert_eq!(project.list("snapshots"), [""; 0]);
}

#[test]
fn the_snapshots_may_lie_among_the_captures() {
    let project = project(&[("a.bin", "A\n")]);
    project.write("snapshots/notes.txt", "not a capture\n");
    #[cfg(unix)]
    std::os::unix::fs::symlink(project.path(""), project.path("fixtures/loop")).unwrap();
    for check in [strict().update(true), strict()] {
        let summary = project.run(&check, &[""]).unwrap();
        assert!(summary.passed() && summary.cases.len() == 1, "{summary}");
    }
}

#[test]
fn results_keep_their_order_and_orphans_are_listed() {
    let project = Project::new();
    let names: Vec<String> = (0..40)
        .map(|number| format!("fixtures/{number:02}.bin"))
        .collect();
    names
        .iter()
        .zip((1..=40).rev())
        .for_each(|(name, lines)| project.write(name, "A\n".repeat(lines)));
    goldens(&project, strict());
    std::fs::remove_file(project.path(&names[39])).unwrap();

    let mut counts = Vec::new();
    let summary = strict().run(
        &[project.path("fixtures")],
        project.path("snapshots"),
        |done, all| counts.push((done, all)),
    );
    let summary = summary.unwrap();
    assert_eq!(
        summary
            .cases
            .iter()
            .map(|case| project.relative(&case.name))
            .collect::<Vec<_>>(),
        names[..39]
    );
    assert_eq!(counts, (1..=39).map(|done| (done, 39)).collect::<Vec<_>>());
    assert!(summary.passed());
    assert_eq!(summary.orphans, [project.path("snapshots/39.png")]);
}

#[test]
fn no_captures_is_a_failure_and_a_damaged_one_spares_the_rest() {
    assert!(
        !project(&[("README.md", "x")])
            .run(&strict().update(true), &["fixtures"])
            .unwrap()
            .passed()
    );

    let project = project(&[
        ("a.txt", "0x1B, 0x40, 0x41, 0x42, 0x43, 0x0A, 0x1FF, 0x0A"),
        ("b.bin", "B\n"),
    ]);
    let summary = project.run(&strict().update(true), &["fixtures"]).unwrap();
    assert_eq!(
        summary
            .cases
            .iter()
            .map(|case| case.verdict)
            .collect::<Vec<_>>(),
        [Verdict::Error, Verdict::Updated]
    );
    assert!(
        summary.cases[0].message.starts_with("line 1, column 37"),
        "{summary}"
    );
}

#[test]
fn the_nearest_settings_apply_and_the_callers_win() {
    let project = project(&[
        (
            "tallyroll.toml",
            "version = 1\nprinters = ['generic-58', 'mine.toml']\nignore = '\\d+'\nexclude = ['*.py']",
        ),
        ("mine.toml", "extends = 'generic-80'\nwidth = 512"),
        ("make.py", "print()"),
        ("deep/a.bin", "No. 1\n"),
        ("other/tallyroll.toml", "printer = 'mpt-ii'"),
        ("other/b.bin", "No. 1\n"),
    ]);
    assert_eq!(
        goldens(&project, strict()),
        ["deep/a.generic-58.png", "deep/a.mine.png", "other/b.png"]
    );
    let width = |name| Image::decode(&project.read(name)).width;
    assert_eq!(
        [
            width("snapshots/deep/a.mine.png"),
            width("snapshots/other/b.png")
        ],
        [512, 384]
    );

    project.write("fixtures/deep/a.bin", "No. 2\n");
    project.write("fixtures/other/b.bin", "No. 2\n");
    assert!(
        project
            .run(&strict(), &["fixtures/deep/a.bin"])
            .unwrap()
            .passed()
    );
    assert!(
        !project
            .run(&strict(), &["fixtures/other"])
            .unwrap()
            .passed()
    );

    goldens(&project, strict().printer(Model::default()));
    assert_eq!(
        [
            width("snapshots/deep/a.png"),
            width("snapshots/other/b.png")
        ],
        [576, 576]
    );
}

#[test]
fn settings_give_the_printer_its_rom_and_logos() {
    let project = project(&[(
        "tallyroll.toml",
        "multibyte = 'euc-kr'\n[logos]\n1 = 'logo.dat'",
    )]);
    project.write(
        "fixtures/logo.dat",
        Image {
            width: 8,
            pixels: vec![[0, 0, 0, 255]; 64],
        }
        .encode(),
    );
    project.write("fixtures/a.bin", b"\x1cp\x01\x00\xb0\xa8\n");
    for (check, text) in [
        (strict(), "감"),
        (
            strict().options(|options| options.multibyte(Multibyte::Gb18030)),
            "皑",
        ),
    ] {
        assert_eq!(goldens(&project, check), ["a.png"]);
        assert!(
            String::from_utf8(project.read("snapshots/a.golden.json"))
                .unwrap()
                .contains(text)
        );
        assert_eq!(
            Image::decode(&project.read("snapshots/a.png")).at(7, 7),
            [0, 0, 0, 255]
        );
    }
}

#[test]
fn denied_warnings_fail_a_matching_job() {
    let project = project(&[("a.bin", "Paid\nunprinted")]);
    goldens(&project, strict());
    project.write("fixtures/tallyroll.toml", "deny-warnings = true");
    let summary = project.run(&strict(), &["fixtures"]).unwrap();
    assert!(
        summary.cases[0].verdict == Verdict::Warned
            && summary.to_string().contains("unprinted-data"),
        "{summary}"
    );
}

#[test]
fn settings_are_read_as_windows_saves_them() {
    let text = "\u{FEFF}# Caisse\r\nprinters = [\r\n  'generic-58',\r\n]\r\n";
    let units = || text.encode_utf16();
    let little: Vec<u8> = units().flat_map(u16::to_le_bytes).collect();
    for file in [
        text.as_bytes(),
        &little,
        &little[2..],
        &units().flat_map(u16::to_be_bytes).collect::<Vec<_>>(),
    ] {
        let project = project(&[("a.bin", "A\n")]);
        project.write("fixtures/tallyroll.toml", file);
        goldens(&project, strict());
        assert_eq!(Image::decode(&project.read("snapshots/a.png")).width, 384);
    }
}

#[test]
fn a_mistake_in_the_settings_gives_its_line_its_key_and_what_is_allowed() {
    let mistakes = [
        (
            "\nignored = 'x'",
            "line 2: `ignored` is not a key here; use version, printers, ignore,",
        ),
        (
            "later = 1\nversion = 2",
            "line 2: `version` cannot be 2; use 1, or a newer Tallyroll",
        ),
        (
            "printers = [\n'generic-80',\n'tm-t88']",
            "line 3: `printers`: no printer is called \"tm-t88\"; use the nearest (",
        ),
        (
            "ignore = ['(']",
            "line 1: `ignore` cannot be '('; use a regular expression",
        ),
        (
            "ignore = 5",
            "line 1: `ignore` cannot be 5; use text in quotes",
        ),
        (
            "ignore = \"\\d\"",
            "line 1: `ignore = \"\\d\"` is not valid TOML",
        ),
        (
            "multibyte = 'utf8'",
            "line 1: `multibyte`: \"utf8\" is unknown; use one of gb18030, big5",
        ),
        (
            "typeface = 'serif'",
            "line 1: `typeface`: \"serif\" is unknown",
        ),
        (
            "[masks]\n'a*' = ['10x10+0+0', '10x10']",
            "line 2: `a*` cannot be '10x10'; use WIDTHxHEIGHT+X+Y",
        ),
        (
            "max-paper = 0",
            "line 1: `max-paper` cannot be 0; use a number of metres",
        ),
        (
            "deny_warnings = 'yes'",
            "line 1: `deny_warnings` cannot be 'yes'; use true or false",
        ),
        (
            "[logos]\n1 = 'absent.png'",
            "line 2: `1` cannot be 'absent.png'; use the path of a file",
        ),
    ];
    for (file, expected) in mistakes {
        let error = project(&[("tallyroll.toml", file), ("a.bin", "A\n")])
            .run(&strict(), &["fixtures"])
            .unwrap_err();
        assert!(
            error.starts_with(&format!("fixtures/tallyroll.toml: {expected}")),
            "{error}"
        );
    }
}

#[test]
fn printers_are_chosen_by_label_or_pattern() {
    let project = project(&[
        ("a.bin", "A\n"),
        ("tallyroll.toml", "printers = ['generic-*', 'TM-T88V']"),
    ]);
    assert_eq!(
        goldens(&project, strict()),
        [
            "a.epson-tm-t88v.png",
            "a.generic-58.png",
            "a.generic-80.png"
        ]
    );
    let summary = project.run(&strict().printers("all"), &["fixtures"]);
    assert_eq!(summary.unwrap().cases.len(), 8);
    let error = project.run(&strict().printers("acme-*"), &["fixtures"]);
    assert!(error.unwrap_err().starts_with("no printer matches"));
}

#[test]
fn the_typeface_reaches_every_printer_and_the_callers_wins() {
    let project = project(&[
        ("a.bin", "Tea\n"),
        ("tallyroll.toml", "typeface = 'receipt'"),
    ]);
    let printed = |typeface| {
        let model = Model::default().with_typeface(typeface);
        tallyroll::render(b"Tea\n", &model).pictures[0].to_png()
    };
    assert_ne!(printed(Typeface::Receipt), printed(Typeface::Terminal));
    goldens(&project, strict());
    assert_eq!(project.read("snapshots/a.png"), printed(Typeface::Receipt));
    goldens(&project, strict().typeface(Typeface::Terminal));
    assert_eq!(project.read("snapshots/a.png"), printed(Typeface::Terminal));
}

#[test]
fn settings_may_name_files_with_backslashes() {
    let project = project(&[
        ("a.bin", "A\n"),
        ("tallyroll.toml", r"printers = 'tills\own.toml'"),
        ("tills/own.toml", "extends = 'generic-80'\nwidth = 512"),
    ]);
    goldens(&project, strict());
    assert_eq!(Image::decode(&project.read("snapshots/a.png")).width, 512);
}

#[test]
fn a_golden_never_replaces_a_logo() {
    let project = project(&[
        ("logo.bin", "A\n"),
        ("tallyroll.toml", "logos = { 1 = 'logo.png' }"),
    ]);
    let logo = print(b"Logo\n").pictures[0].to_png();
    project.write("fixtures/logo.png", &logo);
    let folder = project.path("fixtures");
    let error = strict().update(true).run(&[&folder], &folder, |_, _| {});
    assert!(error.unwrap_err().to_string().contains("would replace"));
    assert_eq!(project.read("fixtures/logo.png"), logo);
}

#[test]
fn denied_warnings_include_the_symbols_that_do_not_scan() {
    let overprinted = [&qr("r/1")[..], &at(0, 30), b"\x1dB\x01     "].concat();
    let project = Project::with_golden(page(0, &overprinted));
    let summary = project.receipt(&strict().deny_warnings(), page(0, &overprinted));
    assert_eq!(summary.cases[0].verdict, Verdict::Warned);
    assert!(summary.to_string().contains("does not scan"), "{summary}");
}

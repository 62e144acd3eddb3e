//! Models as data: reading, writing and extending printer files.

mod support;

use support::{Printed, bytes, print_with};
use tallyroll::{Model, Options};

fn on(file: &str, job: &str) -> Printed {
    print_with(
        &Model::from_toml(file, "mine").unwrap(),
        Options::new(),
        &bytes(job),
    )
}

fn refusal(file: &str) -> String {
    Model::from_toml(file, "mine").unwrap_err().to_string()
}

#[test]
fn every_model_is_written_in_full_and_reads_back_the_same() {
    for name in Model::names() {
        let file = Model::named(name).unwrap().to_toml();
        assert_eq!(
            Model::from_toml(&file, "other").unwrap().to_toml(),
            file,
            "{name}"
        );
    }
}

#[test]
fn the_base_model_gives_every_setting() {
    let base = include_str!("../models/generic-80.toml");
    let written = Model::default().to_toml();
    let keys = written
        .lines()
        .take_while(|line| !line.starts_with('['))
        .filter_map(|line| line.split_once(" = "));
    let missing: Vec<_> = keys
        .filter(|(key, _)| !key.starts_with('#') && !base.contains(&format!("\n{key} = ")))
        .collect();
    assert_eq!(missing, [("name", "\"generic-80\"")]);
}

/// A file of version 1. It must open in every later release.
const MINE: &str = r#"
version = 1
extends = "mpt-ii"
width = 432
line_spacing = "pitch"
default_line_spacing = 40

[commands]
"GS V" = true
"ESC E" = false
"ESC h" = "reverse"

[ranges]
"ESC a" = "0-1"

[code_pages]
17 = false
73 = "windows-1253"

[barcodes]
2 = "ean13"
"#;

#[test]
fn a_few_lines_describe_another_unit() {
    let printed = on(MINE, "1B6801 20 0A 1D5642 00");
    assert_eq!(printed.picture().width(), 432);
    assert_eq!(printed.height(), 40);
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.report().printer.as_str(), "mine");
    assert_eq!(printed.report().events.len(), 1);
    assert_eq!(
        on(MINE, "1B4501 1B6102 1B7411 CELL 0A").codes(),
        ["unsupported-command", "out-of-range", "out-of-range"]
    );
    assert_eq!(on(MINE, "1C2E 1B7449 E1 0A").text(), "α\n");
    assert_eq!(
        on(MINE, r#"1D6B 02 "4006381333931" 00"#).symbols()[0].0,
        "ean13"
    );
}

#[test]
fn a_bom_crlf_and_letter_case_are_no_mistake() {
    let sloppy = format!("\u{FEFF}{}", MINE.replace('\n', "\r\n"));
    let sloppy = [
        ("mpt-ii", "MPT-II"),
        ("pitch", "Pitch"),
        ("width", "WIDTH"),
        ("432", "'432'"),
        ("line_sp", "line-sp"),
        ("GS V", "gs v"),
        ("[commands]", "[Commands]"),
        ("windows", "Windows"),
    ]
    .iter()
    .fold(sloppy, |text, (from, to)| text.replace(from, to));
    assert_eq!(
        Model::from_toml(&sloppy, "mine").unwrap().to_toml(),
        Model::from_toml(MINE, "mine").unwrap().to_toml()
    );
    assert_eq!(Model::named("Epson-TM-T20").unwrap().name(), "epson-tm-t20");
}

#[test]
fn a_mistake_is_refused_with_its_line_its_key_and_what_is_allowed() {
    for (file, expected) in [
        (
            "\nwidth = 9000",
            "line 2: `width` cannot be 9000; use a whole number from 64 to 2048",
        ),
        (
            "line_spacing = 'wide'",
            "line 1: `line_spacing` cannot be 'wide'; use one of \"pitch\", \"gap\"",
        ),
        (
            "extends = 'kitchen'",
            "line 1: `extends` cannot be 'kitchen'; use one of generic-80, generic-58,",
        ),
        (
            "widht = 5",
            "line 1: `widht` is not a key here; use one of version, extends, name,",
        ),
        (
            "fonts = []",
            "line 1: `fonts` cannot be []; use a list of 1 to 8 items, each one of \"12x24\",",
        ),
        (
            "version = 2",
            "line 1: `version` cannot be 2; use 1, or a newer Tallyroll",
        ),
        (
            "[commands]\n'ESC a' = 'centre'",
            "line 2: `ESC a` cannot be 'centre'; use true, false, \"skipped\", \"text\", a number",
        ),
        (
            "[commands]\n'ESC h' = true",
            "line 2: `ESC h` is not a key here; use one of CAN, CR,",
        ),
        (
            "[commands]\nwidth = 400",
            "line 2: `width` is not a key here; use it above the first heading",
        ),
        (
            "[code_pages]\n300 = 'cp437'",
            "line 2: `300` is not a key here; use a number from 0 to 255",
        ),
        (
            "[code_pages]\n3 = 'cp9'",
            "line 2: `3` cannot be 'cp9'; use \"unknown: NAME\", \"guess: PAGE\" or one of cp437,",
        ),
        (
            "\n\nextends = mpt-ii",
            "line 3: `extends = mpt-ii` is not valid TOML",
        ),
    ] {
        assert!(refusal(file).starts_with(expected), "{}", refusal(file));
    }
    assert!(refusal(&"#".repeat(300_000)).starts_with("limit-exceeded"));
}

#[test]
fn any_value_in_any_line_is_refused_or_prints_without_panic() {
    let lines: Vec<String> = Model::default()
        .to_toml()
        .lines()
        .take_while(|line| !line.starts_with('['))
        .map(str::to_owned)
        .collect();
    let job = r#"1B2101 "a" 09 1C26 D6D0 0A 1D4802 1D6B 04 "A" 00 1B2A 00 0100 FF 0A 1B4C "p" 0C 1D3A 41 1D3A 1254 1D5600"#;
    for (key, _) in lines.iter().filter_map(|line| line.split_once(" = ")) {
        for value in [
            "0", "1", "24", "64", "255", "2048", "''", "[]", "['6x8']", "false",
        ] {
            if let Ok(model) = Model::from_toml(&format!("{key} = {value}"), "mine") {
                assert_eq!(
                    print_with(&model, Options::new(), &bytes(job))
                        .picture()
                        .width(),
                    model.width()
                );
            }
        }
    }
}

/// Writes some files into a new folder, and loads the first.
fn load_among(files: &[(&str, &str)]) -> Result<Model, String> {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    let start = format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR);
    Model::load(folder.path().join(files[0].0))
        .map_err(|error| error.to_string().replace(&start, ""))
}

#[test]
fn a_file_extends_another_from_its_own_folder() {
    let model = load_among(&[
        (
            "till.toml",
            "extends = 'shop/base.toml'\n[commands]\n'ESC h' = false",
        ),
        (
            "shop/base.toml",
            "extends = 'maker.toml'\nwidth = 400\n[commands]\n'ESC h' = 1",
        ),
        (
            "shop/maker.toml",
            "extends = 'TM-T88V'\nname = 'maker'\nwidth = 360",
        ),
    ])
    .unwrap();
    assert_eq!(model.name(), "till");
    assert_eq!(model.width(), 400);
    assert_eq!(model.dpi(), 180);
    assert_eq!(model.files().len(), 3);
    assert!(!model.to_toml().contains("ESC h"));
}

#[test]
fn a_fault_in_a_chain_names_the_file_that_has_it() {
    let refusal = |second: &str| {
        load_among(&[("a.toml", "extends = 'b.toml'"), ("b.toml", second)]).unwrap_err()
    };
    for (second, expected) in [
        ("\nwidth = 1", "b.toml: line 2: `width` cannot be 1;"),
        (
            "extends = 'c.toml'",
            "b.toml: line 1: `extends`: cannot read c.toml",
        ),
        (
            "\nextends = './a.toml'",
            "b.toml: line 2: `extends`: the files form a circle (a.toml extends b.toml extends a.toml)",
        ),
        (
            "extends = 'b.toml'",
            "b.toml: line 1: `extends`: the files form a circle (b.toml extends b.toml)",
        ),
    ] {
        assert!(refusal(second).starts_with(expected), "{}", refusal(second));
    }
}

#[test]
fn text_that_is_in_no_file_reads_no_file() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/models/se-20.toml");
    let refusal = refusal(&format!("extends = '{path}'"));
    assert!(refusal.ends_with("load this from a file if it extends a file"));
}

#[test]
fn a_value_that_is_impossible_beside_another_is_refused() {
    assert_eq!(
        refusal("\nfont_at_power_on = 2"),
        "line 2: `font_at_power_on` cannot be 2; use the number of one of its fonts, from 0 to 1"
    );
    assert_eq!(
        refusal("extends = 'SRP-350'\ncode_page_at_power_on = 16"),
        "line 2: `code_page_at_power_on` cannot be 16; use the number of one of its code pages: 0-5, 19"
    );
    let inherited = load_among(&[
        ("a.toml", "extends = 'b.toml'\nfonts = ['12x24']"),
        ("b.toml", "font_at_power_on = 1"),
    ]);
    let expected = "a.toml: line 2: `fonts` does not fit the `font_at_power_on`";
    assert!(inherited.unwrap_err().starts_with(expected));
}

#[test]
fn another_resolution_keeps_the_lengths_of_the_mechanism() {
    let file = |text| Model::from_toml(text, "mine").unwrap().to_toml();
    // 15 mm and 40 inches.
    assert!(file("dpi = 300").contains("\nblade_distance = 177\n"));
    assert!(file("dpi = 300").contains("\nlongest_feed = 12000\n"));
    assert!(file("blade_distance = 90\ndpi = 300").contains("\nblade_distance = 90\n"));
    assert_eq!(
        refusal("dpi = 0"),
        "line 1: `dpi` cannot be 0; use a whole number from 100 to 600"
    );
}

#[test]
fn the_power_on_settings_hold_until_changed_and_return_at_initialising() {
    let file = "font_at_power_on = 1\ncode_page_at_power_on = 17";
    let printed = on(file, "84 0A 1B7400 84 0A 1B40 84 0A");
    assert_eq!(printed.text(), "Д\nä\nД\n");
    assert_eq!(on(file, "1B4D00 1B40 CELL 0A").ink(), [[0, 0, 9, 17]]);

    let file = "multibyte = 'big5'\nkanji_at_power_on = true";
    assert_eq!(on(file, "A4A4 0A").text(), "中\n");
    let expected = "line 2: `kanji_at_power_on` cannot be true; use false, or give `multibyte`";
    assert!(refusal("extends = 'TM-T88V'\nkanji_at_power_on = true").starts_with(expected));
}

#[test]
fn motion_units_can_be_any_part_of_an_inch() {
    let file = "dpi = 300\nhorizontal_unit = 120\nvertical_unit = 720";
    // Half an inch across, and a tenth of an inch down.
    assert_eq!(
        on(file, "1B4A48 1B243C00 CELL 0A").ink(),
        [[150, 30, 12, 24]]
    );
}

#[test]
fn a_command_can_be_given_by_its_length_skipped_or_printed() {
    let file = "[commands]\n'US DC1' = 2\n'ESC E' = 'skipped'\n'ESC c 5' = 'text'";
    let printed = on(file, r#"1F11 "xx" 1B45 "1" 1B6335 "0" 0A"#);
    assert_eq!(printed.text(), "50\n");
    assert_eq!(printed.codes(), ["unsupported-command"; 2]);
}

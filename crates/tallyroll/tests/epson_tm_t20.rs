//! The Epson TM-T20: where it differs from `generic-80`, and its defaults.

mod support;

use support::{Printed, bytes, print_on};

fn print(job: &str) -> Printed {
    print_on("epson-tm-t20", job)
}

#[test]
fn a_line_holds_48_or_64_characters_at_a_pitch_of_30() {
    let ink = print("CELL*49 0A 1B4D01 CELL*65 0A").ink();
    assert_eq!(
        ink,
        [
            [0, 0, 576, 24],
            [0, 30, 12, 24],
            [0, 60, 576, 17],
            [0, 90, 9, 17]
        ]
    );
}

#[test]
fn vertical_units_are_half_a_dot_and_horizontal_ones_a_whole() {
    assert_eq!(print("1B333C 0A").height(), 30);
    assert_eq!(print("1B4A65 1B24 6400 CELL 0A").ink(), [[100, 50, 12, 24]]);
    assert_eq!(print("CELL 0A 1D56 42 28").height(), 30 + 20);
}

#[test]
fn gs_p_replaces_the_units_and_leaves_earlier_settings() {
    assert_eq!(print("1D50 CB CB 1B4A64").height(), 100);
    assert_eq!(print("1D50 CB CB 1D50 00 00 1B4A64").height(), 50);
    assert_eq!(print("1B3364 1D50 CB CB 0A").height(), 50);
}

#[test]
fn a_small_spacing_joins_image_stripes() {
    let stripe = "1B2A 21 0200 FF*6 0A";
    let printed = print(&format!("1B3310 {stripe} {stripe}"));
    assert_eq!(printed.ink(), [[0, 0, 2, 48]]);
    printed.assert_no_diagnostics();
}

#[test]
fn a_page_is_measured_in_the_same_units() {
    let printed = print("1B4C 1B57 0A00 1400 C800 C800 1D24 6400 CELL 0C");
    assert_eq!(printed.ink(), [[10, 10 + 50 - 21, 12, 24]]);
    assert_eq!(printed.height(), 110);
}

#[test]
fn writing_sideways_swaps_the_units() {
    // Down from the top right: 40 units along the line are 20 dots, and 40 between lines are 40.
    let printed = print("1B4C 1B57 0000 0000 C800 C800 1B5403 1B24 2800 1D24 2800 CELL 0C");
    assert_eq!(printed.ink(), [[200 - 40 - 3, 20, 24, 12]]);
}

#[test]
fn clone_commands_are_unknown_and_their_parameters_print() {
    for command in [
        "1B42", "1B5A", "1B37", "1B41", "1B2B", "1B39", "1D5A", "1D7C", "1D78",
    ] {
        let printed = print(&format!(r#"{command} "12" 0A"#));
        assert_eq!(printed.text(), "12\n", "{command}");
        assert_eq!(printed.codes(), ["unknown-command"], "{command}");
    }
    assert_eq!(print("1254 0A").text(), "T\n");
    let qr = print(r#"1D6B 20 00 01 "data" 00 0A"#);
    assert!(qr.symbols().is_empty());
    assert_eq!(qr.text(), "data\n");
    assert!(qr.codes().contains(&"unknown-command"));
}

#[test]
fn bars_are_2_to_6_dots_wide() {
    let ean8 = |width: u8| print(&format!(r#"1D770{width} 1D6B03 "1234567" 00"#));
    assert_eq!(
        [1, 2, 6].map(|width| ean8(width).bounds()[2]),
        [67 * 3, 67 * 2, 67 * 6]
    );
    assert_eq!(ean8(1).codes(), ["out-of-range"]);
}

#[test]
fn there_is_no_aztec_data_matrix_or_automatic_code_128() {
    let symbol = |family: u8| {
        print(&format!(
            "1D286B 0400 {family:02X}50 30 41 1D286B 0300 {family:02X}51 30 0A"
        ))
    };
    for (family, kind) in [(48, "pdf417"), (49, "qr")] {
        assert_eq!(symbol(family).symbols(), [(kind, "A")]);
    }
    for printed in [symbol(53), symbol(54), print("1D6B4F 01 41 0A")] {
        assert!(printed.ink().is_empty() && printed.codes().contains(&"unsupported-command"));
    }
}

#[test]
fn it_names_itself_and_reports_that_all_is_well() {
    assert_eq!(
        print("1D4901 1D4902 1D4942 1D4943").replies(),
        bytes(r#"63 02 "_EPSON" 00 "_TM-T20" 00"#)
    );
    assert_eq!(
        print("100401 100402 100403 100404 1D61FF").replies(),
        bytes("16 12 12 12  14 00 00 0F")
    );
}

#[test]
fn barcode_text_is_spread_along_the_bars() {
    let job = support::bytes(r#"1D4802 1D7702 1D6B 04 "AB" 00"#);
    let model = tallyroll::Model::named("epson-tm-t20").unwrap();
    let printed = support::print_with(&model, tallyroll::Options::new().placements(true), &job);
    // Four characters of 27 dots and three gaps of 2 make 114, so the gaps are (114 - 48) / 5.
    assert_eq!(printed.report().symbols[0].area.width, 114);
    let cells = &printed.report().placements[0].characters;
    let lefts: Vec<u32> = cells.iter().map(|cell| cell.area.x).collect();
    assert_eq!(lefts, [13, 38, 63, 88]);
}

#[test]
fn code_93_shows_a_box_at_each_end() {
    let job = r#"1D4802 1D6B 48 03 "K" 09 "3""#;
    let printed = support::print_on("epson-tm-t20", job);
    assert_eq!(printed.text(), "□K■I3□\n");
    assert_eq!(support::print(job).text(), "K■I3\n");
}

#[test]
fn automatic_pdf417_has_as_many_columns_as_fit() {
    let job = r#"1D286B 0500 305030 "hi" 1D286B 0300 305130"#;
    let area = support::print_on("epson-tm-t20", job).report().symbols[0].area;
    // Seven columns of 17 modules and 69 more, at 3 dots; three rows of 9 dots.
    assert_eq!(area.width, 564);
    assert_eq!(area.height, 27);
}

#[test]
fn the_default_page_is_831_dots_and_the_blade_84_away() {
    let print = |job| support::print_on("epson-tm-t20", job);
    assert_eq!(print("1B4C CELL 0C").height(), 831);
    // The feed is in half dots, and the ink ends 6 dots above the line's end.
    assert_eq!(print("CELL 0A 1B4A 9C 1D5600").codes(), [""; 0]);
    assert_eq!(print("CELL 0A 1B4A 9A 1D5600").codes(), ["cut-too-early"]);
}

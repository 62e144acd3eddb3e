//! The Gprinter 80 mm against its manual: the worked examples, the quirks and the status bytes.

mod support;

use support::{Printed, bytes, print_on, print_with};
use tallyroll::{LivePrinter, Model, Options, PaperSupply, Sensors};

const NAME: &str = "gprinter-80";
/// An ideographic space in white on black: a solid Kanji cell.
const KANJI_CELL: &str = "1D4201 A1A1 1D4200";
/// A user-defined "A" that is one solid column, and an 8x8 downloaded image.
const GLYPH: &str = "1B26 03 41 41 01 FFFFFF";
const IMAGE: &str = "1D2A 01 01 FF*8";

fn print(job: &str) -> Printed {
    print_on(NAME, job)
}

/// Prints on paper with a black mark every 400 dots.
fn print_marked(job: &str) -> Printed {
    print_with(
        &Model::named(NAME).unwrap(),
        Options::new().mark_pitch(50.0),
        &bytes(job),
    )
}

/// What the printer sends for a job, and then for a change in its sensors, and then for a request.
fn answers(job: &str, change: fn(&mut Sensors), request: &str) -> Vec<u8> {
    let mut printer = LivePrinter::new(&Model::named(NAME).unwrap(), Options::new());
    printer.receive(&bytes(job));
    printer.next_job();
    let mut sensors = printer.sensors();
    change(&mut sensors);
    printer.set_sensors(sensors);
    printer.receive(&bytes(request));
    printer.next_job();
    printer.take_replies()
}

#[test]
fn two_fonts_print_30_dots_apart_and_cr_is_ignored() {
    let printed = print("CELL 0D 0A 1B4D31 CELL 0A 1B4D02 CELL 0A");
    assert_eq!(
        printed.ink(),
        [[0, 0, 12, 24], [0, 30, 9, 17], [0, 60, 9, 17]]
    );
    assert_eq!(printed.picture().width(), 576);
    assert_eq!(printed.height(), 90);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn the_justification_example_lines_up_three_rows() {
    for (side, lefts) in [(0, [0, 0, 0]), (1, [270, 264, 258]), (2, [540, 528, 516])] {
        let ink = print(&format!("1B610{side} CELL*3 0A CELL*4 0A CELL*5 0A")).ink();
        assert_eq!(
            ink,
            [
                [lefts[0], 0, 36, 24],
                [lefts[1], 30, 48, 24],
                [lefts[2], 60, 60, 24]
            ]
        );
    }
}

#[test]
fn the_upside_down_example_turns_each_line_in_place() {
    let lines = r#""ABCDEF" 0A "012345" 0A"#;
    let upright = print(lines);
    let turned = print(&format!("1B7B01 {lines}"));
    for top in [0, 30] {
        let backwards: String = upright
            .art([0, top, 576, 24])
            .concat()
            .chars()
            .rev()
            .collect();
        assert_eq!(turned.art([0, top, 576, 24]).concat(), backwards);
    }
}

#[test]
fn tab_stops_keep_the_cell_width_they_were_set_with() {
    assert_eq!(print("09 CELL 0A").ink(), [[96, 0, 12, 24]]);
    assert_eq!(
        print("1B2003 1B2120 1B44 02 00 1B2000 1B2100 09 CELL 0A").ink(),
        [[60, 0, 12, 24]]
    );
    assert_eq!(
        print("1B44 32 00 09 09 CELL 0A").ink(),
        [[0, 60, 12, 24]],
        "a stop past the edge fills the line"
    );
}

#[test]
fn the_default_motion_unit_is_called_a_200th_of_an_inch() {
    assert_eq!(
        print("1D50 C8 C8 1B4AC8 1B24 C800 CELL 0A").ink(),
        [[200, 200, 12, 24]]
    );
    assert_eq!(
        print("1D50 CB CB 1B4AC8").height(),
        200,
        "and so is a 203rd, which most clients send"
    );
}

#[test]
fn feeds_stop_at_956_mm_and_line_feeds_at_1016() {
    assert_eq!(print("1D50 00 01 1B4AFF").height(), 956 * 8);
    assert_eq!(print("1D50 00 01 1B33FF 0A").height(), 956 * 8);
    assert_eq!(print("1B33FF 1B64FF").height(), 1016 * 8);
}

#[test]
fn the_glyph_examples_run_in_columns_from_the_top() {
    let font_a = print(r#"1B26 03 7F 7F 03 000000 000000 000020 1B2501 7F 0A"#);
    assert_eq!(font_a.ink(), [[2, 18, 1, 1]]);
    // Font B has 17 rows, so only the top bit of a column's third byte prints.
    let font_b = print(r#"1B4D01 1B26 03 41 41 03 00FFFF 000800 100400 1B2501 "A" 0A"#);
    let column = |x| (0..30).filter(|&y| font_b.inked(x, y)).collect::<Vec<_>>();
    assert_eq!(
        [0, 1, 2].map(column),
        [(8..17).collect(), vec![12], vec![3, 13]]
    );
}

#[test]
fn the_kanji_glyph_example_runs_in_columns_from_the_top() {
    let printed = print("1C32 FEA1 001FC0 007830 006038 000070 00*60 FEA1 0A");
    assert_eq!(printed.bounds(), [0, 9, 4, 12]);
    let rows = [
        ".##.", ".##.", "##..", "##..", "#...", "#...", "#...", "#...", "#..#", ".###", ".###",
        "..#.",
    ];
    assert_eq!(printed.art([0, 9, 4, 12]), rows);
    assert_eq!(print("1C32 FDA1 00*72 CELL 0A").codes(), ["out-of-range"]);
}

#[test]
fn kanji_mode_is_on_at_power_on_and_after_initialising() {
    assert_eq!(
        print("D6D0 0A 1C2E D6D0 0A 1B40 D6D0 0A").text(),
        "中\n╓╨\n中\n"
    );
    assert!(
        print(r#"1B7410 "caf" E9 "s" 0A"#)
            .codes()
            .contains(&"code-page-in-kanji-mode")
    );
}

#[test]
fn only_emphasis_passes_from_the_print_mode_to_kanji() {
    let plain = print("D6D0 0A");
    assert_eq!(
        print("1B21B1 1B2D02 1B2005 D6D0 0A").picture(),
        plain.picture()
    );
    assert_ne!(print("1B2108 D6D0 0A").picture(), plain.picture());
    assert_eq!(
        print("1B2108 D6D0 0A").picture(),
        print("1B4501 D6D0 0A").picture()
    );
}

#[test]
fn kanji_have_their_own_size_spacing_and_underline() {
    for (modes, width, height) in [
        ("1C2104", 48, 24),
        ("1C2108", 24, 48),
        ("1C5701", 48, 48),
        ("1C5701 1C2100", 24, 24),
        ("1C5701 1D2120", 72, 24),
        ("1C2104 1C53 02 03", 58, 24),
    ] {
        assert_eq!(
            print(&format!("{modes} {KANJI_CELL} 0A")).ink(),
            [[0, 0, width, height]],
            "{modes}"
        );
    }
    assert_eq!(print("1C218C 1C53 02 03 CELL 0A").ink(), [[0, 0, 12, 24]]);
    assert_eq!(
        print("1C2D02 1C2D00 1C2180 20 A1A1 0A").ink(),
        [[12, 22, 24, 2]],
        "the thickness outlasts FS - 0"
    );
}

#[test]
fn code_pages_have_gprinters_numbers() {
    for (page, byte, text, codes) in [
        (1, 0xB1, "ｱ", &[][..]),
        (6, 0xE9, "é", &["approximated"]),
        (7, 0xE1, "α", &["approximated"]),
        (8, 0xE0, "א", &["approximated"]),
        (16, 0x80, "€", &[]),
        (17, 0x86, "Ж", &[]),
        (18, 0x9D, "Ł", &[]),
        (19, 0xD5, "€", &[]),
        (22, 0xC8, "ب", &["approximated"]),
        (23, 0xC6, "Ж", &[]),
        (24, 0x97, "Ω", &["approximated"]),
        (25, 0xC0, "Ą", &[]),
        (27, 0xD0, "Đ", &["approximated"]),
        (28, 0xB1, "١", &[]),
        (255, 0xA1, "ก", &["approximated"]),
        (11, 0x9B, "¢", &["out-of-range"]),
        (26, 0x9B, "¢", &["out-of-range"]),
    ] {
        let printed = print(&format!("1C2E 1B74{page:02X} {byte:02X} 0A"));
        assert_eq!(printed.text().trim_end(), text, "page {page}");
        assert_eq!(&printed.codes()[..], codes, "page {page}");
    }
    for page in [9, 10, 20, 21, 29, 30] {
        assert_eq!(
            print(&format!("1C2E 1B74{page:02X} C0 0A")).codes(),
            ["missing-glyph"],
            "page {page}"
        );
    }
}

#[test]
fn international_sets_end_at_china() {
    let printed = print(r##"1B520F "$" 1B5210 "#$" 0A"##);
    assert_eq!(printed.text(), "¥#¥\n");
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn glyphs_and_images_clear_each_other() {
    let nv_image = "1C71 01 0100 0100 FF*8";
    let has_glyph =
        |then: &str| print(&format!(r#"{GLYPH} {then} 1B2501 "A" 0A"#)).ink() == [[0, 0, 1, 24]];
    assert_eq!(
        ["", "1B3F42", "1B3F41", "1B40", IMAGE, nv_image].map(has_glyph),
        [true, true, false, false, false, false]
    );
    let has_image = |then: &str| print(&format!("{IMAGE} {then} 1D2F00")).ink() == [[0, 0, 8, 8]];
    assert_eq!(
        ["", "1B40", GLYPH, nv_image].map(has_image),
        [true, false, false, false]
    );
    assert_eq!(
        print(&format!("{nv_image} {GLYPH} {IMAGE} 1B40 1C70 01 03")).ink(),
        [[0, 0, 16, 16]]
    );
}

#[test]
fn a_downloaded_image_has_at_most_912_blocks() {
    assert_eq!(print("1D2A 13 30 FF*7296 1D2F00").ink(), [[0, 0, 152, 384]]);
    assert_eq!(
        print("1D2A 53 0B FF*7304 CELL 0A").codes(),
        ["out-of-range"]
    );
}

#[test]
fn nv_memory_holds_8_kb_with_four_bytes_more_for_each_image() {
    assert_eq!(
        print("1C71 01 1F00 2100 FF*8184 1C70 01 00").ink(),
        [[0, 0, 248, 264]]
    );
    // The second is the manual's own example, 512 by 768 dots.
    for image in ["2000 2000 FF*8192", "4000 6000 FF*49152"] {
        assert_eq!(
            print(&format!("1C71 01 {image} 1C70 01 00 CELL 0A")).codes(),
            ["out-of-range", "undefined-image"]
        );
    }
}

#[test]
fn a_bad_nv_image_keeps_those_before_it() {
    let printed = print("1C71 02 0100 0100 FF*8 0100 4242 1C70 01 00");
    assert_eq!(printed.ink(), [[0, 0, 8, 8]]);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn the_raster_example_has_64_bytes_to_a_row_and_is_never_turned() {
    let printed = print("1B7B01 1D7630 00 4000 0200 80 00*126 01");
    assert_eq!(printed.ink(), [[0, 0, 1, 1], [511, 1, 1, 1]]);
}

#[test]
fn stripes_have_four_densities_and_may_widen_the_area() {
    for (stripe, width, height) in [
        ("00 0100 80", 2, 3),
        ("01 0100 80", 1, 3),
        ("20 0100 800000", 2, 1),
        ("21 0100 800000", 1, 1),
    ] {
        assert_eq!(
            print(&format!("1B2A {stripe} 0A")).ink(),
            [[0, 0, width, height]]
        );
    }
    assert_eq!(
        print("1D4C F401 1D57 0A00 1B2A 01 6400 FF*100 0A").ink(),
        [[476, 0, 100, 24]]
    );
}

#[test]
fn the_code_128_example_changes_code_set() {
    let printed = print("1D4802 1D6B 49 0A 7B42 4E6F2E 7B43 0C2238");
    assert_eq!(printed.symbols(), [("code128", "No.123456")]);
    assert_eq!(printed.text(), "No.123456\n");
    // A start, seven characters and a check of 11 modules each, and a stop of 13.
    assert_eq!(printed.report().symbols[0].area.width, 112 * 3);
    assert_eq!(printed.height(), 162 + 24);
    assert_eq!(
        printed.art([0, 0, 33, 1]),
        ["######...###......###............"],
        "start B"
    );
}

#[test]
fn code_128_hides_control_characters_and_prints_a_mistake_as_text() {
    assert_eq!(print(r#"1D4802 1D6B 49 07 "{AA" 09 "{1B""#).text(), "AB\n");
    let printed = print(r#"1D6B 49 04 "ABCD" 0A"#);
    assert_eq!(printed.text(), "ABCD\n");
    assert_eq!(printed.codes(), ["barcode-invalid"]);
}

#[test]
fn wide_bars_follow_the_table_and_width_1_is_refused() {
    // Code 39 "*1*" has 9 wide elements and 20 narrow ones.
    for (setting, narrow, wide) in [
        (1, 3, 8),
        (2, 2, 5),
        (3, 3, 8),
        (4, 4, 10),
        (5, 5, 13),
        (6, 6, 15),
    ] {
        let printed = print(&format!(r#"1D770{setting} 1D6B04 "1" 00"#));
        assert_eq!(
            printed.bounds(),
            [0, 0, 9 * wide + 20 * narrow, 162],
            "GS w {setting}"
        );
    }
}

#[test]
fn barcode_lengths_are_the_manuals() {
    assert_eq!(
        print(r#"1D6B02 "400638133393" 00"#).symbols(),
        [("ean13", "4006381333931")]
    );
    assert_eq!(
        print(r#"1D6B03 "1234567099" 00 0A"#).text(),
        "99\n",
        "digits after the last are text"
    );
    assert_eq!(
        print(r#"1D6B05 "1234567" 00"#).symbols(),
        [("itf", "123456")]
    );
    assert_eq!(
        print(r#"1D6B01 "04210000526" 00"#).symbols(),
        [("upce", "04252614")]
    );
    let short = print(r#"1D6B42 06 "425261" 0A"#);
    assert_eq!(short.text(), "425261\n");
    assert_eq!(short.codes(), ["barcode-invalid"]);
}

#[test]
fn a_barcode_too_wide_or_in_mid_line_is_dropped_whole() {
    for (job, code) in [
        ("1D6B04 41*20 00 CELL 0A", "barcode-too-wide"),
        ("CELL 1D6B04 41 00 0A", "ignored-mid-line"),
    ] {
        let printed = print(job);
        assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
        assert_eq!(printed.codes(), [code]);
    }
}

#[test]
fn the_qr_example_has_21_modules_of_5_dots() {
    let printed =
        print(r#"1D286B 0300 3143 05 1D286B 0B00 3150 30 "Gprinter" 1D286B 0300 3151 30"#);
    assert_eq!(printed.symbols(), [("qr", "Gprinter")]);
    assert_eq!(printed.bounds(), [0, 0, 105, 105]);
    assert!(printed.codes().is_empty());
}

#[test]
fn epson_commands_that_the_manual_lacks_are_skipped_whole() {
    for command in [
        "1B4C",
        "1B69",
        "1D286B 0400 3141 3200",
        "1D286B 0300 3043 03",
        "1D284C 0200 3032",
        "1D6B4A 02 3132",
    ] {
        let printed = print(&format!("{command} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{command}");
        assert_eq!(printed.codes(), ["unsupported-command"], "{command}");
    }
}

#[test]
fn every_cut_is_partial() {
    for cut in ["00", "01", "30", "31", "41 00", "42 00"] {
        assert_eq!(
            print(&format!("1D56 {cut}")).events()[0]["partial"],
            true,
            "GS V {cut}"
        );
    }
    assert_eq!(print("CELL 0A 1D56 41 0A").height(), 40);
}

#[test]
fn black_marks_place_the_print_start_and_the_cut() {
    assert_eq!(
        print_marked("CELL 0A 1D0C 1D0C CELL 0A").ink(),
        [[0, 0, 12, 24], [0, 400, 12, 24]]
    );
    assert_eq!(
        print_marked("1D2846 0400 01 00 5000 1B40 1D0C CELL 0A").ink(),
        [[0, 80, 12, 24]]
    );
    assert_eq!(print_marked("CELL 0A 1D5601").height(), 400);
    assert_eq!(
        print_marked("1D2846 0400 02 30 C800 CELL 0A 1D5601").height(),
        200
    );
    assert_eq!(
        print_marked("1D2846 0400 01 00 A506 CELL 0A").codes(),
        ["out-of-range"]
    );
    assert_eq!(
        print("1D0C CELL 0A").ink(),
        [[0, 0, 12, 24]],
        "plain paper has no mark to find"
    );
}

#[test]
fn the_buzzer_and_the_drawer_keep_their_timings() {
    let expected = serde_json::json!([
        {"kind": "buzzer", "times": 3, "ms": 100, "offset": 0},
        {"kind": "drawer", "pin": 5, "on_ms": 100, "off_ms": 100, "offset": 4},
        {"kind": "drawer", "pin": 2, "on_ms": 800, "off_ms": 800, "offset": 9},
    ]);
    assert_eq!(
        print("1B42 03 02 1B70 31 32 0A 1014 01 00 08").events(),
        expected
    );
    assert_eq!(print("1B42 01 0A CELL 0A").codes(), ["out-of-range"]);
}

#[test]
fn a_deselected_printer_only_answers() {
    let printed = print("1B3D00 CELL 0A 100401 1B3D01 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.replies(), [0x16]);
}

#[test]
fn real_time_and_four_byte_status_show_each_sensor() {
    let status = |change| answers("", change, "100401 100402 100403 100404 1B76");
    assert_eq!(status(|_| {}), bytes("16 12 12 12  14 00 00 00"));
    assert_eq!(
        status(|sensors| sensors.drawer_open = true),
        bytes("12 12 12 12  10 00 00 00")
    );
    assert_eq!(
        status(|sensors| sensors.cover_open = true),
        bytes("1E 16 12 12  3C 00 00 00")
    );
    assert_eq!(
        status(|sensors| sensors.cutter_jammed = true),
        bytes("1E 52 1A 12  1C 08 00 00")
    );
    assert_eq!(
        status(|sensors| sensors.paper = PaperSupply::Low),
        bytes("16 12 12 1E  14 00 03 00")
    );
    assert_eq!(
        status(|sensors| sensors.paper = PaperSupply::Out),
        bytes("1E 32 12 7E  1C 00 0F 00")
    );
}

#[test]
fn dle_eot_always_has_one_parameter() {
    let printed = print(r#"100407 "AB" 0A"#);
    assert_eq!(printed.text(), "AB\n");
    assert!(printed.replies().is_empty());
}

#[test]
fn gs_r_reports_the_paper_and_the_drawer() {
    assert_eq!(
        answers(
            "1D7201 1D7202",
            |sensors| sensors.paper = PaperSupply::Low,
            "1D7231"
        ),
        [0, 1, 3]
    );
    assert_eq!(
        answers("", |sensors| sensors.drawer_open = true, "1D7232"),
        [0]
    );
}

#[test]
fn automatic_status_has_no_bit_for_going_offline() {
    assert_eq!(
        answers("1D6108", |sensors| sensors.paper = PaperSupply::Low, ""),
        bytes("14000000 14000300")
    );
    assert!(answers("1D6102", |sensors| sensors.cover_open = true, "").is_empty());
}

#[test]
fn esc_c_4_stops_printing_near_the_end_of_the_paper() {
    assert_eq!(
        answers(
            "1B6334 01",
            |sensors| sensors.paper = PaperSupply::Low,
            "100401 100402"
        ),
        [0x1E, 0x32]
    );
}

#[test]
fn dle_enq_frees_the_cutter() {
    assert_eq!(
        answers(
            "",
            |sensors| sensors.cutter_jammed = true,
            "100403 100501 100403"
        ),
        [0x1A, 0x12]
    );
}

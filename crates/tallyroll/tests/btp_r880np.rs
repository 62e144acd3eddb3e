//! The SNBC BTP-R880NP against its manual: the worked examples, the quirks and the status bytes.

mod support;

use support::{Printed, bytes, print_on, print_with};
use tallyroll::{Dot, LivePrinter, Model, Options, PaperSupply, Sensors, Severity};

const NAME: &str = "btp-r880np";
const START_TURNING: &str = "1D287A 0200 3053";
const END_TURNING: &str = "1D287A 0200 3045";
/// NV image 1, a solid 8x8 block.
const NV_BLOCK: &str = "1C71 01 0100 0100 FF*8";

fn print(job: &str) -> Printed {
    print_on(NAME, job)
}

/// The codes of the errors and warnings. Many commands of this printer raise a note that they are
/// assumed.
fn problems(printed: &Printed) -> Vec<&'static str> {
    let diagnostics = printed.report().diagnostics.iter();
    diagnostics
        .filter(|found| found.severity != Severity::Note)
        .map(|found| found.code.name())
        .collect()
}

/// The `[x, y, width, height]` of a job's first symbol.
fn symbol_box(job: &str) -> [u32; 4] {
    let area = print(job).report().symbols[0].area;
    [area.x, area.y, area.width, area.height]
}

#[test]
fn the_feed_example_moves_two_sixths_of_an_inch() {
    assert_eq!(
        print("CELL 1B6402 CELL 0D 0A CELL 0A").ink(),
        [[0, 0, 12, 24], [0, 68, 12, 24], [0, 102, 12, 24]]
    );
}

#[test]
fn the_tab_example_stops_every_eight_cells() {
    assert_eq!(
        print("CELL*4 09 CELL*4 09 CELL*4 0A").ink(),
        [[0, 0, 48, 24], [96, 0, 48, 24], [192, 0, 48, 24]]
    );
}

#[test]
fn the_justification_example_places_each_row() {
    let ink = print("0A 1B40 1B6100 CELL*3 0A 1B6101 CELL*4 0A 1B6102 CELL*5 0A").ink();
    assert_eq!(
        ink,
        [[0, 34, 36, 24], [264, 68, 48, 24], [516, 102, 60, 24]]
    );
}

#[test]
fn the_margin_example_wraps_within_the_print_area() {
    let printed = print(r#"1D4C 3000 1D57 C800 1D4201 "01234567890123456789" 0A"#);
    assert_eq!(printed.text(), "0123456789012345\n6789\n");
    assert_eq!(printed.bounds(), [48, 0, 192, 58]);
}

#[test]
fn the_spacing_example_adds_six_dots_to_each_cell() {
    assert_eq!(
        print("1B40 1B2000 CELL*5 0A 1B2006 CELL*5 0A").ink(),
        [[0, 0, 60, 24], [0, 34, 90, 24]]
    );
}

#[test]
fn the_print_mode_example_shares_one_baseline() {
    let printed = print("1B2101 CELL 1B2108 CELL 1B2110 CELL 1B2120 CELL 1B2180 20 1B21B9 CELL 0A");
    // The baseline is under row 41: font A has 21 rows above it and font B 16, doubled with the
    // height.
    for (x, top, height) in [
        (0, 26, 17),
        (9, 21, 24),
        (21, 0, 48),
        (33, 21, 24),
        (57, 44, 1),
        (69, 10, 34),
        (87, 0, 0),
    ] {
        let rows: Vec<u32> = (0..48).filter(|&y| printed.inked(x, y)).collect();
        assert_eq!(rows, Vec::from_iter(top..top + height), "column {x}");
    }
}

#[test]
fn the_underline_example_is_two_dots_then_one_then_none() {
    assert_eq!(
        print("1B2D02 20*6 0A 1B2D01 20*6 0A 1B2D00 20*6 0A").ink(),
        [[0, 22, 72, 2], [0, 57, 72, 1]]
    );
}

#[test]
fn the_emphasis_example_matches_double_strike() {
    let [plain, emphasised, struck] =
        ["1B4500", "1B4501", "1B4701"].map(|mode| print(&format!("{mode} 42*5 0A")));
    assert_eq!(emphasised.picture(), struck.picture());
    assert_ne!(emphasised.picture(), plain.picture());
}

#[test]
fn the_font_and_rotation_examples_change_the_cell() {
    assert_eq!(
        print("1B4D01 CELL*12 0A 1B4D00 CELL*12 0A").ink(),
        [[0, 0, 108, 17], [0, 34, 144, 24]]
    );
    assert_eq!(
        print("1B40 1B5601 CELL*6 0A 1B5600 CELL*6 0A").ink(),
        [[0, 0, 144, 12], [0, 34, 72, 24]]
    );
}

#[test]
fn characters_grow_six_times_at_most() {
    let printed = print("1D2155 1D2160 1D2106 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 72, 144]]);
    assert_eq!(printed.codes(), vec!["out-of-range"; 2]);
}

#[test]
fn character_sets_end_at_code_page_19_and_korea() {
    let printed = print("1B7413 1B742E D5 1B520D 1B520E 5C 0A");
    assert_eq!(printed.text(), "€₩\n");
    assert_eq!(problems(&printed), vec!["out-of-range"; 2]);
    assert_eq!(print("D6D0 1C26 D6D0 1C4301 93FA 0A").text(), "╓╨中日\n");
}

#[test]
fn the_page_area_example_starts_32_dots_in() {
    let printed = print("0A 1D50CBCB 1B4C 1B57 2000 0000 4001 9001 1B24 0000 CELL*27 0C");
    assert_eq!(printed.ink(), [[32, 34, 312, 24], [32, 68, 12, 24]]);
    assert_eq!(printed.height(), 34 + 400);
}

#[test]
fn the_direction_example_writes_from_each_corner() {
    let printed = print(
        "1B4C 1D50CBCB 1B57 2000 0000 4001 9001 1B5400 CELL 1B5401 CELL 1B5402 CELL 1B5403 CELL 0C",
    );
    assert_eq!(
        printed.ink(),
        [
            [32, 0, 12, 24],
            [328, 0, 24, 12],
            [340, 376, 12, 24],
            [32, 388, 24, 12]
        ]
    );
}

#[test]
fn the_cancel_example_erases_a_window_in_the_page() {
    let printed =
        print("1B4C 1B57 0000 0000 4002 D800 1B3318 CELL*432 1B57 4400 1000 7C01 AA00 18 0C");
    assert_eq!(
        printed.ink(),
        [
            [0, 0, 576, 16],
            [0, 16, 68, 170],
            [448, 16, 128, 170],
            [0, 186, 576, 30]
        ]
    );
}

#[test]
fn erased_characters_leave_the_text() {
    let printed =
        print(r#"1B4C 1B57 0000 0000 6400 6400 1B24 3200 "a" 1B57 3200 0000 3200 6400 18 "b" 0C"#);
    assert_eq!(printed.text(), "b\n");
}

#[test]
fn each_mode_keeps_its_own_line_spacing() {
    let printed = print("1B3350 1B4C 1B57 0000 0000 6400 6400 0A CELL 0C 0A CELL 0A");
    assert_eq!(printed.ink(), [[0, 34, 12, 24], [0, 180, 12, 24]]);
}

#[test]
fn a_barcode_on_a_page_stands_on_the_baseline_and_moves_the_position() {
    let page = "1B4C 1B57 0000 0000 4002 6400 1D24 5000 1D6828";
    assert_eq!(
        symbol_box(&format!(r#"{page} 1D6B03 "1234567" 00 0C"#)),
        [0, 40, 134, 40]
    );
    assert_eq!(
        print(&format!(r#"{page} 1D6B03 "1234567" 00 CELL 0C"#)).bounds(),
        [0, 40, 146, 43]
    );
    assert_eq!(
        print(&format!(r#"{page} 1D6B04 "Aabc" 00 0C"#)).text(),
        "bc\n",
        "after a bad byte the rest is text"
    );
}

#[test]
fn ram_bitmaps_have_eight_slots_and_outlast_what_clears_them_elsewhere() {
    let define = "1D2300 1D2A 01 01 FF*8 1D2307 1D2A 01 01 80*8";
    let printed = print(&format!(
        "{define} 1B40 1B26 03 41 41 00 {NV_BLOCK} 1D2300 1D2F01 1D2307 1D2F00"
    ));
    assert_eq!(printed.ink(), [[0, 0, 16, 8], [0, 8, 8, 1]]);
    assert_eq!(
        problems(&print(&format!("{define} 1D2308 1D2F00 1D2301 1D2F00"))),
        ["out-of-range", "undefined-image"]
    );
}

#[test]
fn the_raster_example_is_512_dots_wide() {
    assert_eq!(print("1D7630 02 4000 0100 FF*64").ink(), [[0, 0, 512, 2]]);
}

#[test]
fn the_ean_13_example_has_two_dot_modules_and_text_above() {
    let job = r#"1B40 "JAN13" 0A 1D4801 1D6B02 "012345678905" 00"#;
    assert_eq!(symbol_box(job), [0, 34 + 24, 95 * 2, 162]);
    assert_eq!(print(job).text(), "JAN13\n0123456789050\n");
}

#[test]
fn bar_widths_run_from_1_and_3_to_6_and_15() {
    // ITF "00" has 5 wide elements and 12 narrow ones.
    for (narrow, wide) in (1..).zip([3, 5, 8, 10, 13, 15]) {
        assert_eq!(
            symbol_box(&format!(r#"1D770{narrow} 1D6B05 "00" 00"#))[2],
            5 * wide + 12 * narrow
        );
    }
}

#[test]
fn surplus_digits_are_dropped_and_codabar_has_more_stops() {
    let printed = print(r#"1D6B03 "1234567099" 00 1D6B46 03 "123" 1D6B06 "A123T" 00"#);
    assert_eq!(
        printed.symbols(),
        [("ean8", "12345670"), ("itf", "12"), ("codabar", "A123A")]
    );
    assert_eq!(printed.text(), "");
}

#[test]
fn a_refused_barcode_leaves_no_text_and_feeds_nothing() {
    for (job, code) in [
        ("1D6B04 41*30 00 CELL 0A", "barcode-too-wide"),
        ("CELL 1D6B04 41 00 0A", "ignored-mid-line"),
        ("1D6B49 04 41*4 CELL 0A", "barcode-invalid"),
    ] {
        assert_eq!(print(job).ink(), [[0, 0, 12, 24]]);
        assert_eq!(print(job).codes(), [code]);
    }
}

#[test]
fn the_qr_examples_print_what_follows_the_header() {
    for (command, data) in [
        (
            r#"0B "QA,0123456789ABCD 2D code" 00"#,
            "0123456789ABCD 2D code",
        ),
        (
            r#"0B "Q,0123456789ABCD 2D code" 00"#,
            "0123456789ABCD 2D code",
        ),
        (r#"4C 12 "HM,N12345678912345""#, "12345678912345"),
        (r#"0B "MM,AAC-42,B0003a,b,N7" 00"#, "AC-42a,b7"),
        (r#"0B "D0205E9,Q0A,part" 00"#, "part"),
    ] {
        let printed = print(&format!("1D6B {command}"));
        assert_eq!(printed.symbols(), [("qr", data)]);
        printed.assert_no_diagnostics();
    }
    for data in ["no header", "LM,N12A", "LM,B0009short", "D0605E9,QA,part"] {
        assert_eq!(
            print(&format!(r#"1D6B0B "{data}" 00 CELL 0A"#)).codes(),
            ["barcode-invalid"],
            "{data}"
        );
    }
}

#[test]
fn a_qr_header_sets_the_level_mask_and_place_in_a_series() {
    let symbol = |data: &str| print(&format!(r#"1D6F 00 01 00 02 1D6B0B "{data}" 00"#));
    // Row 8 starts with the format bits: two for the level and three for the mask, XORed with
    // 10101.
    for (header, format) in [
        ("L0", "###.#"),
        ("M0", "#.#.#"),
        ("Q3", ".###."),
        ("H7", "...#."),
    ] {
        assert_eq!(
            symbol(&format!("{header}A,1")).art([0, 8, 5, 1]),
            [format],
            "{header}"
        );
    }
    // The data starts at the bottom right, where mask 1 inverts the last row. Structured append is
    // mode 0011.
    assert_eq!(symbol("D0205E9,L1A,1").art([19, 19, 2, 2]), ["##", "##"]);
    assert_eq!(symbol("L1M,N1").art([19, 19, 2, 2]), ["#.", "##"]);
    assert_eq!(symbol("L1M,A1").art([19, 19, 2, 2]), [".#", "##"]);
}

#[test]
fn qr_modules_are_five_dots_until_gs_o_sets_them() {
    assert_eq!(symbol_box(r#"1D6B0B "LA,1" 00"#), [0, 0, 105, 105]);
    assert_eq!(
        symbol_box(r#"1D6F 00 03 00 02 1D6B0B "LA,1" 00"#),
        [0, 0, 63, 63]
    );
}

#[test]
fn the_maxicode_example_starts_with_a_postal_address() {
    let printed = print(r#"1D6B0C "327895555840666THIS PACKAGEIS GOING TO DATAMAXCORP." 00"#);
    assert_eq!(
        printed.symbols(),
        [(
            "maxicode",
            "327895555\x1D840\x1D666\x1DTHIS PACKAGEIS GOING TO DATAMAXCORP."
        )]
    );
    assert_eq!(print("1D6B4D 54 41*84").symbols().len(), 1);
    assert_eq!(
        problems(&print("1D6B0C 41*85 00 CELL 0A")),
        ["barcode-invalid"]
    );
}

#[test]
fn gs_p_and_gs_q_shape_pdf417() {
    // One column makes a row of 86 modules. "AB" takes 2 codewords with its length, and level n
    // adds 2^(n + 1).
    assert_eq!(
        symbol_box(r#"1D70 01 01 5A 01 03 07 1D7101 1D6B0A "AB" 00"#),
        [0, 0, 86 * 3, 6 * 7]
    );
    assert_eq!(
        symbol_box(r#"1D70 01 01 5A 01 02 04 1D7103 1D6B4B 02 "AB""#),
        [0, 0, 86 * 2, 18 * 4]
    );
    assert_eq!(
        problems(&print(
            r#"1D70 01 01 03 01 02 04 1D7103 1D6B0A "AB" 00 CELL 0A"#
        )),
        ["barcode-invalid"]
    );
}

#[test]
fn gs_s_chooses_and_sizes_databar() {
    // Modules of 2 dots, rows of 32 and separator rows of 2.
    for (number, kind, modules, height) in [
        (1, "databar", 96, 32),
        (2, "databar-truncated", 96, 32),
        (3, "databar-stacked", 50, 66),
        (4, "databar-stacked-omni", 50, 70),
        (5, "databar-limited", 79, 32),
    ] {
        let job = format!(r#"1D73 0{number} 02 20 03 02 06 04 00 1D6B0D "0950110153000" 00"#);
        assert_eq!(print(&job).symbols(), [(kind, "(01)09501101530003")]);
        assert_eq!(symbol_box(&job), [0, 0, modules * 2, height], "{kind}");
    }
    let expanded = print(r#"1D73 07 02 20 03 02 04 04 01 1D6B4E 19 "010950110153000310AB{121X""#);
    assert_eq!(
        expanded.symbols(),
        [("databar-expanded-stacked", "(01)09501101530003(10)AB(21)X")]
    );
}

#[test]
fn databar_digits_are_padded_or_cut_to_thirteen() {
    assert_eq!(
        print(r#"1D6B0D "123" 00"#).symbols(),
        [("databar", "(01)00000000001236")]
    );
    assert_eq!(
        print(r#"1D6B0D "095011015300099" 00"#).symbols(),
        [("databar", "(01)09501101530003")]
    );
}

#[test]
fn a_bar_in_the_data_makes_a_composite_with_text_for_either_part() {
    for (shown, text) in (1..).zip([
        "(01)09501101530003\n10AB\n",
        "(01)09501101530003\n",
        "10AB\n",
        "",
    ]) {
        let printed = print(&format!(
            r#"1D4802 1D73 01 02 20 03 02 06 0{shown} 01 1D6B0D "0950110153000|10AB" 00"#
        ));
        assert_eq!(
            printed.symbols(),
            [("composite", "(01)09501101530003|(10)AB")]
        );
        assert_eq!(printed.text(), text);
    }
}

#[test]
fn epsons_graphics_and_2d_commands_are_unsupported() {
    let printed = print("1D286B 0400 3150 30 41 1D286B 0300 3151 30 1D284C 0200 3032 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.codes(), vec!["unsupported-command"; 3]);
}

#[test]
fn esc_c_picks_the_colour_while_esc_r_allows_two() {
    let printed = print("CELL 1B4301 CELL 0A 1B7200 CELL 0A 1B7201 CELL 0A 1B40 1B7201 CELL 0A");
    let dots =
        [(0, 0), (12, 0), (0, 34), (0, 68), (0, 102)].map(|(x, y)| printed.picture().dot(x, y));
    assert_eq!(
        dots,
        [Dot::Black, Dot::Red, Dot::Black, Dot::Red, Dot::Black]
    );
}

#[test]
fn the_upside_down_example_turns_a_stored_bitmap() {
    let printed = print(&format!(
        "1C71 01 0100 0100 F0 00*7 {START_TURNING} 1C70 01 00 {END_TURNING}"
    ));
    assert_eq!(printed.ink(), [[575, 4, 1, 4]]);
    printed.assert_no_diagnostics();
}

#[test]
fn a_cut_prints_the_upside_down_receipt_and_ends_it() {
    let printed = print(&format!("{START_TURNING} CELL 0A CELL*2 0A 1D564200"));
    assert_eq!(printed.ink(), [[552, 10, 24, 24], [564, 44, 12, 24]]);
    assert_eq!(
        print(&format!("{START_TURNING} 1D564200 CELL 0A")).ink(),
        [[0, 0, 12, 24]]
    );
    assert!(problems(&print(&format!("{START_TURNING} CELL 0A"))).contains(&"unprinted-data"));
    assert_eq!(
        print(&format!("CELL {START_TURNING} 0A")).codes(),
        ["ignored-mid-line"]
    );
}

#[test]
fn a_quiet_zone_is_checked_however_long_the_upside_down_receipt() {
    let qr = r#"1D6B 0B "QA,1" 00"#;
    for feeds in [0, 8, 40] {
        let paper = "1B4AFF ".repeat(feeds);
        let codes = |gap: &str| {
            print(&format!(
                "{START_TURNING} {paper} {qr} {gap} CELL 0A {END_TURNING}"
            ))
            .codes()
        };
        assert_eq!(codes(""), ["quiet-zone"], "after {feeds} feeds");
        assert!(codes("0A").is_empty(), "after {feeds} feeds");
    }
}

#[test]
fn an_upside_down_receipt_refuses_some_commands_and_answers_others_at_once() {
    for command in [
        "1D3A",
        "1D5E010000",
        "1B440100",
        NV_BLOCK,
        "1B3D00",
        "1D2841 0200 0002",
        "1B633700",
    ] {
        let printed = print(&format!("{START_TURNING} {command} CELL 0A {END_TURNING}"));
        assert_eq!(printed.ink(), [[564, 10, 12, 24]]);
        assert_eq!(problems(&printed), ["unsupported-command"]);
    }
    assert_eq!(print(&format!("{START_TURNING} 1D7202")).replies(), [1]);
}

#[test]
fn a_watermark_is_a_light_copy_repeated_down_the_paper() {
    let stripes = "1C71 01 0100 0100 F0*8";
    let printed = print(&format!(
        "{stripes} 1D7B7702 00 01 32 80 01 1B4A20 1D7B7700 1B4A20 1D7B7701 1B4A10"
    ));
    assert_eq!(
        printed.ink(),
        [[276, 0, 24, 8], [276, 16, 24, 8], [276, 64, 24, 8]]
    );
    assert!(matches!(printed.picture().dot(276, 0), Dot::Grey(1..=7)));
}

#[test]
fn a_watermark_in_mode_1_lies_only_under_print() {
    let printed = print(&format!("{NV_BLOCK} 1D7B7702 01 02 11 80 01 0A CELL 0A"));
    assert_eq!(printed.ink(), [[0, 34, 12, 24], [568, 34, 8, 24]]);
    assert_eq!(
        problems(&print("1D7B7702 01 02 11 80 01 CELL 0A")),
        ["undefined-image"]
    );
}

#[test]
fn four_data_rows_make_one_row_of_sixteen_tones() {
    let image = "0100 0100 08 19 2A 3B 4C 5D 6E 7F";
    for job in [
        format!("1B6336 07 {image} 1B6337 07"),
        format!("1C72 01 0100 {image} 1B40 1C70 01 00"),
    ] {
        let printed = print(&job);
        let tones: Vec<Dot> = (0..16)
            .map(|tone| printed.picture().dot(tone % 8, tone / 8))
            .collect();
        let expected: Vec<Dot> = [Dot::Paper]
            .into_iter()
            .chain((1..15).map(Dot::Grey))
            .chain([Dot::Black])
            .collect();
        assert_eq!(tones, expected);
        assert_eq!(printed.height(), 2);
    }
}

#[test]
fn a_macro_prints_only_when_it_is_run_and_outlasts_initialising() {
    assert_eq!(
        print(r#"1D3A "a" 0A 1D3A 1B40 1D5E 02 00 00"#).text(),
        "a\na\n"
    );
    assert_eq!(
        print(r#"1D3A "a" 0A 1D5E 01 00 00 1D5E 01 00 00"#).text(),
        "",
        "running it too soon erases it"
    );
    assert_eq!(
        print(r#"1D3A 1B32*1024 "surplus" 0A 1D3A"#).text(),
        "surplus\n"
    );
}

#[test]
fn the_paper_type_decides_whether_marks_are_sought() {
    for (paper, top) in [(0, 34), (1, 400), (2, 400)] {
        let job = bytes(&format!("1B63300{paper} 0A 1D0C CELL 0A"));
        let printed = print_with(
            &Model::named(NAME).unwrap(),
            Options::new().mark_pitch(50.0),
            &job,
        );
        assert_eq!(printed.ink(), [[0, top, 12, 24]]);
    }
}

#[test]
fn gs_v_65_does_not_cut_and_a_pulse_lasts_600_ms_at_most() {
    let expected = serde_json::json!([
        {"kind": "cut", "partial": false, "offset": 0},
        {"kind": "cut", "partial": true, "offset": 7},
        {"kind": "drawer", "pin": 5, "on_ms": 600, "off_ms": 600, "offset": 11},
    ]);
    assert_eq!(
        print("1D5600 1D564100 1D564200 1014010106 1014010107").events(),
        expected
    );
}

#[test]
fn status_requests_and_automatic_status_follow_the_sensors() {
    let mut printer = LivePrinter::new(&Model::named(NAME).unwrap(), Options::new());
    let mut ask = |sensors, request: &str| {
        printer.set_sensors(sensors);
        printer.receive(&bytes(request));
        assert!(printer.next_job().is_none());
        printer.take_replies()
    };
    let mut sensors = Sensors::default();
    let all = "100401 100402 100403 100404";
    assert_eq!(
        ask(sensors, &format!("{all} 1D7201 1D7202 1D610F")),
        bytes("16 12 12 12  00 01  14000000")
    );
    sensors.paper = PaperSupply::Low;
    assert_eq!(ask(sensors, "100404 1D7201"), bytes("14000300  1E 03"));
    sensors.paper = PaperSupply::Out;
    assert_eq!(ask(sensors, all), bytes("1C000F00  1E 32 12 7E"));
    (sensors.paper, sensors.cutter_jammed, sensors.cover_open) = (PaperSupply::Ok, true, true);
    assert_eq!(ask(sensors, all), bytes("3C080000  1E 56 1A 12"));
}

//! The SE-20 against its manual: the worked examples, the quirks and the status bytes.

mod support;

use support::{Printed, bytes, print_on};
use tallyroll::{LivePrinter, Model, Options, PaperSupply, Sensors};

/// The line that most examples print: six narrow characters and six Chinese ones, 216 dots in all.
const LINE: &str = "1C26 303132414243 CFC3C3C5BFAAB4CFB5E7D7D3";
const LINE_TEXT: &str = "012ABC厦门开聪电子\n";

fn print(job: &str) -> Printed {
    print_on("se-20", job)
}

/// The ink of a job that raises no diagnostic.
#[track_caller]
fn ink(job: &str) -> Vec<[u32; 4]> {
    let printed = print(job);
    assert!(
        printed.codes().is_empty(),
        "{job} raised {:?}",
        printed.codes()
    );
    printed.ink()
}

/// The box around a job's cells, which reverse printing makes visible.
fn cells(job: &str) -> [u32; 4] {
    print(&format!("1D4201 {job}")).bounds()
}

/// What a printer sends when it gets `job`, and then its sensors change, and then it gets `later`.
fn answers(job: &str, change: impl FnOnce(&mut Sensors), later: &str) -> Vec<u8> {
    let mut printer = LivePrinter::new(&Model::named("se-20").unwrap(), Options::new());
    let mut sensors = printer.sensors();
    change(&mut sensors);
    for part in [job, later] {
        printer.receive(&bytes(part));
        assert!(printer.next_job().is_none());
        printer.set_sensors(sensors);
    }
    printer.take_replies()
}

#[test]
fn a_line_feeds_33_dots_and_cr_nothing() {
    let printed = print(&format!(
        "1B40 {LINE} 0D0A 1B4A10 1B40 {LINE} 0D0A 1B4A30 1B40 {LINE} 0D0A"
    ));
    assert_eq!(printed.height(), 3 * 33 + 16 + 48);
    printed.assert_no_diagnostics();
    assert_eq!(printed.text(), LINE_TEXT.repeat(3));
}

#[test]
fn a_feed_is_never_shorter_than_its_line() {
    assert_eq!(print("1B40 303132 1B4A10").height(), 24);
    let printed = print(&format!(
        "1B40 {LINE} 1B6401 1B40 {LINE} 1B6402 1B40 {LINE} 1B6400"
    ));
    assert_eq!(printed.height(), 33 + 66 + 24);
}

#[test]
fn one_feed_is_at_most_1016_mm() {
    assert_eq!(print("CELL 1B64FF").height(), 1016 * 8);
}

#[test]
fn line_spacing_is_a_pitch() {
    let printed = print(&format!(
        "1B40 1B3330 {LINE} 0D0A {LINE} 0D0A {LINE} 0D0A 1B32 {LINE} 0D0A"
    ));
    assert_eq!(printed.height(), 3 * 48 + 33);
    assert_eq!(print("1B3308 CELL 0A").height(), 24);
}

#[test]
fn a_position_lasts_one_line_and_a_margin_stays() {
    assert_eq!(cells(&format!("1B242000 {LINE} 0D0A")), [32, 0, 216, 24]);
    assert_eq!(
        ink("1B242000 CELL 0D0A CELL 0D0A"),
        [[32, 0, 12, 24], [0, 33, 12, 24]]
    );
    assert_eq!(
        cells(&format!("1D4C5000 {LINE} 0D0A {LINE} 0D0A")),
        [80, 0, 216, 33 + 24]
    );
    assert_eq!(print("1B248001 CELL 0A").ink(), [[0, 0, 12, 24]]);
}

#[test]
fn lines_are_justified_on_384_dots() {
    for (side, left) in [("02", 348), ("01", 174), ("00", 0), ("32", 348)] {
        assert_eq!(cells(&format!("1B61{side} 303132 0D0A")), [left, 0, 36, 24]);
    }
}

#[test]
fn five_fonts_are_chosen_by_number_or_digit() {
    for (font, (width, height)) in [(12, 24), (9, 24), (9, 17), (8, 16), (16, 18)]
        .into_iter()
        .enumerate()
    {
        assert_eq!(
            cells(&format!("1B4D0{font} 303132 0D0A")),
            [0, 0, 3 * width, height]
        );
        assert_eq!(
            ink(&format!("1B4D3{font} CELL 0A")),
            [[0, 0, width, height]]
        );
    }
}

#[test]
fn fonts_share_a_baseline() {
    let job = "1B44 040810 00 CELL 09 1B4D02 CELL 09 1B4D04 CELL 09 1B4D03 CELL 0A";
    assert_eq!(
        ink(job),
        [
            [0, 0, 12, 24],
            [32, 21 - 16, 9, 17],
            [64, 21 - 15, 16, 18],
            [128, 21 - 14, 8, 16]
        ]
    );
}

#[test]
fn print_mode_bits_set_the_font_and_the_size() {
    for (bits, cell) in [
        ("01", [0, 0, 9, 17]),
        ("10", [0, 0, 12, 48]),
        ("20", [0, 0, 24, 24]),
    ] {
        assert_eq!(ink(&format!("1B40 1B21{bits} CELL 0D0A")), [cell], "{bits}");
    }
    let bar = |bits: &str| print(&format!(r#"1B21{bits} "|" 0A"#)).bounds()[2];
    assert_eq!(bar("08"), bar("00") + 1);
}

#[test]
fn print_mode_bit_1_reverses_6_underlines_and_7_does_nothing() {
    assert_eq!(ink("1B2102 202020 0D0A"), [[0, 0, 36, 24]]);
    assert_eq!(ink("1B2140 202020 0D0A"), [[0, 23, 36, 1]]);
    assert_eq!(ink("1B2180 303132 0D0A"), ink("303132 0D0A"));
}

#[test]
fn print_mode_bit_2_turns_the_line_upside_down() {
    let upright = print("303132 0D0A").art([0, 0, 384, 24]);
    let turned: Vec<String> = upright
        .iter()
        .rev()
        .map(|row| row.chars().rev().collect())
        .collect();
    assert_eq!(print("1B2104 303132 0D0A").art([0, 0, 384, 24]), turned);
    assert_eq!(print("CELL 1B2104 CELL 0A").codes(), ["ignored-mid-line"]);
}

#[test]
fn the_print_mode_applies_to_chinese_too() {
    assert_eq!(ink("1C26 1B2132 A1A1 0A"), [[0, 0, 48, 48]]);
    assert_eq!(ink("1C26 1B2140 A1A1 0A"), [[0, 23, 24, 1]]);
}

#[test]
fn the_size_applies_to_both_scripts() {
    for (size, width, height) in [("10", 264, 24), ("01", 132, 48), ("11", 264, 48)] {
        assert_eq!(
            cells(&format!("1C26 1D21{size} 303132 B0AECED2D6D0BBAA 0D0A")),
            [0, 0, width, height]
        );
    }
}

#[test]
fn reverse_inverts_the_cells_and_not_the_space_between_lines() {
    let [plain, reversed] =
        ["00", "01"].map(|switch| print(&format!("1B40 1D42{switch} {LINE} 0D0A")));
    for (x, y) in (0..384).flat_map(|x| (0..33).map(move |y| (x, y))) {
        assert_eq!(
            plain.inked(x, y) != reversed.inked(x, y),
            x < 216 && y < 24,
            "dot {x}, {y}"
        );
    }
}

#[test]
fn underline_keeps_its_thickness_and_covers_spacing() {
    assert_eq!(ink("1C26 1B2D01 20 A1A1 0D0A"), [[0, 23, 36, 1]]);
    assert_eq!(
        ink("1B2D02 1B2D00 20 1B2140 1B2004 20 0D0A"),
        [[12, 22, 16, 2]]
    );
}

#[test]
fn rotation_lays_cells_on_their_side_and_swaps_the_enlargement() {
    assert_eq!(cells(&format!("1B5601 {LINE} 0D0A")), [0, 0, 12 * 24, 24]);
    assert_eq!(
        cells(&format!("1B5601 1B5600 {LINE} 0D0A")),
        [0, 0, 216, 24]
    );
    assert_eq!(ink("1B5601 1B2110 CELL 0A"), [[0, 0, 48, 12]]);
}

#[test]
fn chinese_mode_is_off_until_selected() {
    let text = "B0AEC9CFD7D4BCBA 0D0A";
    assert_eq!(
        print(&format!("1B40 1C26 {text} 1C2E {text}")).text(),
        "爱上自己\n░«╔╧╫╘╝║\n"
    );
    assert_eq!(print("1C26 1B40 B0AE 0A").text(), "░«\n");
}

#[test]
fn a_user_defined_space_prints_until_it_is_cancelled() {
    let glyph =
        "0F0300 308000 404020 804010 804010 802010 802010 402020 3010C0 0C0000 000000 000000";
    let printed = print(&format!(
        "1B40 1B26 03 20 20 0C {glyph} 1B2501 20 0D0A 1B3F20 30203020 0D0A"
    ));
    assert_eq!(
        printed.art([0, 0, 10, 5]),
        [
            "...####...",
            "..#....#..",
            ".#......#.",
            ".#......#.",
            "#........#"
        ]
    );
    assert_eq!(
        printed.art([0, 33, 48, 24]),
        print("30203020 0A").art([0, 0, 48, 24])
    );
}

#[test]
fn sixteen_international_sets_replace_twelve_codes() {
    let sets = [
        r"#$@[\]^`{|}~",
        "#$à°ç§^`éùè¨",
        "#$§ÄÖÜ^`äöüß",
        r"£$@[\]^`{|}~",
        "#$@ÆØÅ^`æøå~",
        "#¤ÉÄÖÅÜéäöåü",
        r"#$@°\é^ùàòèì",
        "₧$@¡Ñ¿^`¨ñ}~",
        "#$@[¥]^`{|}~",
        "#¤ÉÆØÅÜéæøåü",
        "#$ÉÆØÅÜéæøåü",
        "#$á¡Ñ¿é`íñóú",
        "#$á¡Ñ¿éüíñóú",
        "#$@[₩]^`{|}~",
        "#$ŽŠĐĆČžšđćč",
        r"#¥@[\]^`{|}~",
    ];
    for (number, characters) in sets.into_iter().enumerate() {
        let printed = print(&format!(
            "1B40 1B52{number:02X} 2324405B5C5D5E607B7C7D7E 0D0A"
        ));
        assert_eq!(printed.text().trim_end(), characters, "set {number}");
        assert!(printed.codes().is_empty(), "set {number}");
    }
}

#[test]
fn code_pages_have_the_clone_numbers() {
    assert_eq!(
        print("1B7406 C6 1B7411 E1 1B7417 E9 1B7419 E0 1B742F A1 0A").text(),
        "Жαéąก\n"
    );
    assert_eq!(print("1B7415 C0 0A").codes(), ["missing-glyph"]);
}

#[test]
fn page_mode_wraps_text_within_its_area() {
    // 120 units of 1/200 inch are 121 dots, which hold ten cells.
    let printed = print("1D50C8C8 1B4C 1B57 3000 0000 7800 3000 1B3318 1D4201 20*18 0C");
    assert_eq!(printed.ink(), [[48, 0, 120, 24], [48, 24, 96, 24]]);
    assert_eq!(printed.height(), 48);
}

#[test]
fn a_motion_unit_is_one_dot_until_set() {
    assert_eq!(
        ink("1D50 1D1D 1B4A02 1D50 0000 1B4A05 CELL 0A"),
        [[0, 2 * 203 / 29 + 5, 12, 24]]
    );
}

#[test]
fn tab_stops_count_eight_dots_and_none_is_set_at_first() {
    assert_eq!(print("09 CELL 0A").ink(), [[0, 0, 12, 24]]);
    assert_eq!(
        ink("1B2120 1B44 042E 00 1B2100 09 CELL 09 CELL 0A"),
        [[32, 0, 12, 24], [368, 0, 12, 24]]
    );
    assert_eq!(
        print(r#"1B44 0102030405060708090A0B0C0D0E0F10 "!" 00 0A"#).text(),
        "!\n"
    );
}

#[test]
fn stripes_have_four_densities() {
    for (stripe, dot) in [
        ("00 0100 80", [2, 3]),
        ("01 0100 80", [1, 3]),
        ("20 0100 800000", [2, 1]),
    ] {
        assert_eq!(ink(&format!("1B2A {stripe} 0A")), [[0, 0, dot[0], dot[1]]]);
    }
    assert_eq!(ink("1B2A 21 0100 000001 0A"), [[0, 23, 1, 1]]);
    assert_eq!(print(r#"1B2A 02 "AB" 0A"#).text(), "AB\n");
}

#[test]
fn a_downloaded_image_prints_at_four_sizes() {
    for (mode, width, height) in [
        ("00", 80, 64),
        ("31", 160, 64),
        ("02", 80, 128),
        ("33", 160, 128),
    ] {
        assert_eq!(
            ink(&format!("1B40 1D2A 0A08 FF*640 1D2F{mode}")),
            [[0, 0, width, height]]
        );
    }
}

#[test]
fn initialising_and_defining_glyphs_clear_the_downloaded_image() {
    for command in ["1B40", "1B26 03 41 41 01 FFFFFF"] {
        assert_eq!(
            print(&format!("1D2A 0101 FF*8 {command} 1D2F00 CELL 0A")).codes(),
            ["undefined-image"]
        );
    }
}

#[test]
fn an_nv_image_outlasts_initialising_and_is_clipped_to_the_paper() {
    let printed = print("1C71 01 4000 6000 FF*49152 1B40 1C70 01 00");
    assert_eq!(printed.ink(), [[0, 0, 384, 768]]);
    assert_eq!(printed.codes(), ["image-clipped"]);
    assert_eq!(
        print("1C71 01 4000 8000 FF*65536 CELL 0A").codes(),
        ["out-of-range"]
    );
}

#[test]
fn barcodes_are_2_by_64_and_get_their_check_digit() {
    let printed = print(r#"1D6B02 "400638133393" 00"#);
    assert_eq!(printed.symbols(), [("ean13", "4006381333931")]);
    assert_eq!(printed.bounds(), [0, 0, 95 * 2, 64]);
    assert_eq!(
        print(r#"1D4803 1D6B42 0B "01200000345""#).height(),
        24 + 64 + 24
    );
}

#[test]
fn bytes_after_the_last_digit_print_as_text() {
    let printed = print(r#"1D6B03 "9638507412" 00 0A"#);
    assert_eq!(printed.symbols(), [("ean8", "96385074")]);
    assert_eq!(printed.text(), "12\n");
}

#[test]
fn code_93_shows_a_control_code_as_a_square_and_a_letter() {
    let printed = print("1D4802 1D6B48 07 436F64650D3933");
    assert_eq!(printed.symbols(), [("code93", "Code\r93")]);
    assert!(printed.text().contains("Code■M93"), "{}", printed.text());
    // Seven characters, four shifts, two checks, a start, a stop and its bar.
    assert_eq!(printed.bounds()[2], ((7 + 4 + 2 + 2) * 9 + 1) * 2);
}

#[test]
fn code_128_switches_code_sets_as_told() {
    let printed = print("1B40 1D4802 1D6864 1D7703 1D6B49 0A 7B42 4E6F2E 7B43 0C2238");
    assert_eq!(printed.symbols(), [("code128", "No.123456")]);
    assert_eq!(printed.text(), "No.123456\n");
    assert_eq!(printed.bounds()[2], (9 * 11 + 13) * 3);
    assert_eq!(printed.height(), 100 + 24);
}

#[test]
fn refused_barcode_data_prints_as_text() {
    let cases = [
        (r#"45 04 "AbCD""#, "CD\n", 64),
        (r#"43 03 "123""#, "123\n", 0),
        (r#"49 03 "ABC""#, "ABC\n", 0),
    ];
    for (data, text, fed) in cases {
        let printed = print(&format!("1D6B {data} 0A"));
        assert_eq!(printed.text(), text);
        assert_eq!(printed.height(), fed + 33);
        assert_eq!(printed.codes(), ["barcode-invalid"]);
    }
    assert_eq!(print(r#""a" 1D6B04 "BC" 00 0A"#).text(), "aBC\n");
}

#[test]
fn code_39_takes_no_stars_and_codabar_no_lower_case() {
    for data in [r#"04 "*AB*" 00"#, r#"06 "a12b" 00"#] {
        let printed = print(&format!("1D6B {data} 0A"));
        assert!(printed.symbols().is_empty(), "{data}");
        assert_eq!(printed.codes(), ["barcode-invalid"], "{data}");
    }
}

#[test]
fn a_barcode_that_is_too_wide_only_feeds() {
    let printed = print(r#"1D7705 1D6B02 "400638133393" 00 CELL 0A"#);
    assert_eq!(printed.ink(), [[0, 64, 12, 24]]);
    assert_eq!(printed.codes(), ["barcode-too-wide"]);
}

#[test]
fn a_qr_code_is_measured_and_then_printed() {
    let set_up = "1B40 1D286B0300314303 1D286B0300314530 1D286B0600315030414243 1B6101";
    let printed = print(&format!("{set_up} 1D286B0300315230 1D286B0300315130"));
    assert_eq!(printed.symbols(), [("qr", "ABC")]);
    assert_eq!(printed.bounds(), [(384 - 63) / 2, 0, 63, 63]);
    assert_eq!(
        printed.replies(),
        bytes(r#""7663" 1F "63" 1F "1" 1F "0" 00"#)
    );
}

#[test]
fn rasters_emphasis_cuts_and_barcode_74_are_unsupported() {
    for command in [
        "1D7630 00 0100 0100 FF",
        "1B4501",
        "1D5600",
        r#"1D6B4A 02 "12""#,
        "1D6601",
        "1B7B01",
    ] {
        let printed = print(&format!("{command} CELL 0A"));
        assert_eq!(printed.codes(), ["unsupported-command"], "{command}");
        assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{command}");
    }
}

#[test]
fn the_test_page_names_the_model_whatever_the_heating() {
    let page = print("1B40 1254");
    assert_eq!(page.text().lines().next(), Some("SE-20"));
    assert_eq!(page.codes(), ["approximated"]);
    for heating in ["095002", "09A002"] {
        assert_eq!(
            print(&format!("1B40 1B37{heating} 1254")).picture(),
            page.picture()
        );
    }
}

#[test]
fn real_time_status_follows_the_sensors() {
    let status = |change: fn(&mut Sensors)| answers("", change, "100401 100402 100403 100404");
    assert_eq!(status(|_| {}), [0x12; 4]);
    assert_eq!(
        status(|sensors| sensors.paper = PaperSupply::Low),
        [0x12, 0x12, 0x12, 0x1E]
    );
    assert_eq!(
        status(|sensors| sensors.paper = PaperSupply::Out),
        [0x1A, 0x32, 0x12, 0x7E]
    );
    assert_eq!(
        status(|sensors| sensors.cover_open = true),
        [0x1A, 0x16, 0x12, 0x12]
    );
}

#[test]
fn the_paper_status_reports_the_near_end_and_is_not_answered_without_paper() {
    let status = |paper| answers("", |sensors| sensors.paper = paper, "1D7201 1D7231");
    assert_eq!(status(PaperSupply::Ok), [0x00; 2]);
    assert_eq!(status(PaperSupply::Out), [0; 0]);
    assert_eq!(status(PaperSupply::Low), [0x0C; 2]);
}

#[test]
fn automatic_status_watches_only_errors_and_paper() {
    let run_out = |sensors: &mut Sensors| sensors.paper = PaperSupply::Out;
    assert_eq!(
        answers("1D6108", run_out, ""),
        [0x10, 0, 0, 0, 0x18, 0, 0x0F, 0]
    );
    assert_eq!(
        answers("1D6104", |sensors| sensors.cover_open = true, ""),
        [0x10, 0, 0, 0, 0x38, 0, 0, 0]
    );
    assert_eq!(answers("1D6103", run_out, ""), [0; 0]);
}

//! The MPT-II against its manual: the worked examples, the quirks and the status byte.

mod support;

use support::{Printed, bytes, print_on, print_with};
use tallyroll::{LivePrinter, Model, Options, PaperSupply, Sensors};

/// The manual's 24-dot picture, as 16 columns of three bytes.
const NOTE: &str = "000000 000003 0000FE 003FE0 03E030 0E0018 110008 20C00C \
                    40C00C 80C00C 80401C 80601C 80FFF8 439FF0 7F07C0 3E0000";
const EAN13: &str = r#""4006381333931""#;

fn print(job: &str) -> Printed {
    print_on("mpt-ii", job)
}

#[track_caller]
fn sound(job: &str) -> Printed {
    let printed = print(job);
    assert_eq!(printed.codes(), [""; 0], "{job}");
    printed
}

/// The top left corner of the paper, read back as 24-dot columns, every `step`th one.
fn columns(printed: &Printed, count: u32, step: u32) -> Vec<u8> {
    let byte = |x, top| (top..top + 8).fold(0, |byte, y| byte << 1 | u8::from(printed.inked(x, y)));
    (0..count)
        .flat_map(|column| [0, 8, 16].map(|top| byte(column * step, top)))
        .collect()
}

#[test]
fn initialising_resets_the_modes_and_turns_kanji_mode_back_on() {
    assert_eq!(
        sound("1B2139 1B3300 1D4C1000 1B40 CELL 0A CELL 0A").ink(),
        [[0, 0, 12, 24], [0, 32, 12, 24]]
    );
    assert_eq!(sound("1C2E 1B40 D6D0 0A").text(), "中\n");
    assert_eq!(print("CELL 1B40 CELL 0A").codes(), ["unprinted-data"]);
}

#[test]
fn line_spacing_is_a_gap_below_whatever_is_on_the_line() {
    assert_eq!(sound("CELL 0A").height(), 24 + 8);
    assert_eq!(sound("1B3310 CELL 0A").height(), 24 + 16);
    assert_eq!(sound("1B3310 1B32 1D2101 CELL 0A").height(), 48 + 8);
    assert_eq!(sound("1B4D01 0A CELL 0A").ink(), [[0, 16 + 8, 8, 16]]);
}

#[test]
fn feeds_count_dots_or_whole_lines() {
    assert_eq!(sound("1B4A08 CELL 0A").ink(), [[0, 8, 12, 24]]);
    assert_eq!(sound("1B6402 CELL 0A").ink(), [[0, 64, 12, 24]]);
    assert_eq!(sound("CELL 1B4A08").height(), 24);
    assert_eq!(sound("CELL 0D 0A").height(), 32);
}

#[test]
fn form_feed_runs_half_a_metre_or_to_the_next_mark() {
    assert_eq!(sound("CELL 0C").height(), 4000);
    let job = bytes("CELL 0C CELL 0C");
    let marked = print_with(
        &Model::named("mpt-ii").unwrap(),
        Options::new().mark_pitch(30.0),
        &job,
    );
    assert_eq!(marked.ink(), [[0, 0, 12, 24], [0, 240, 12, 24]]);
    assert_eq!(marked.height(), 480);
}

#[test]
fn ink_after_a_reverse_feed_lands_on_earlier_ink() {
    assert_eq!(
        sound("CELL 0A 1B4B14 CELL 0A").ink(),
        [[0, 0, 12, 32 - 20 + 24]]
    );
}

#[test]
fn the_print_mode_picks_one_of_three_fonts_for_both_scripts() {
    for (bits, narrow, wide, height) in [
        (0, 12, 24, 24),
        (1, 8, 16, 16),
        (2, 12, 24, 24),
        (3, 9, 18, 24),
    ] {
        assert_eq!(
            sound(&format!("1B210{bits} CELL 0A")).ink(),
            [[0, 0, narrow, height]]
        );
        assert_eq!(
            sound(&format!("1B210{bits} 1D4201 A1A1 0A")).ink(),
            [[0, 0, wide, height]]
        );
    }
}

#[test]
fn print_mode_bits_switch_on_when_set() {
    assert_eq!(sound("1B2128 CELL 0A").ink(), [[0, 0, 24, 24]]);
    assert_eq!(
        sound(r#"1B2128 "H" 0A"#).ink(),
        sound(r#"1D2110 1B4501 "H" 0A"#).ink()
    );
    assert_eq!(sound("1B2190 A1A1 0A").ink(), [[0, 47, 24, 1]]);
}

#[test]
fn characters_grow_to_eight_times() {
    assert_eq!(sound("1D2101 CELL 0A").ink(), [[0, 0, 12, 48]]);
    assert_eq!(sound("1D2177 CELL 0A").ink(), [[0, 0, 96, 192]]);
    assert_eq!(print("1D2108 CELL 0A").codes(), ["out-of-range"]);
}

#[test]
fn western_and_chinese_fonts_are_chosen_apart() {
    assert_eq!(
        sound("1B4D00 1B4D10 1D4201 20 A1A1 0A").ink(),
        [[0, 0, 12 + 24, 24]]
    );
    // The baselines are 21 of 24 rows and 14 of 16.
    assert_eq!(
        sound("1B4D11 CELL 09 1D4201 A1A1 0A").ink(),
        [[0, 0, 12, 24], [96, 7, 16, 16]]
    );
    assert_eq!(
        sound("1B4D01 CELL 09 1D4201 A1A1 0A").ink(),
        [[96, 0, 24, 24], [0, 7, 8, 16]]
    );
}

#[test]
fn fonts_18_and_19_read_big5() {
    assert_eq!(sound("1B4D12 A4A4 A4E5 1B4D10 D6D0 0A").text(), "中文中\n");
    assert_eq!(sound("1B4D13 1D4201 A140 0A").ink(), [[0, 0, 16, 16]]);
}

#[test]
fn underline_spans_the_cells_until_switched_off() {
    let printed = sound(r#"1B2D01 "test" 0A 1B2D00 "test" 0A"#);
    assert_eq!(printed.art([0, 23, 49, 1]), ["#".repeat(48) + "."]);
    assert_eq!(printed.art([0, 55, 49, 1]), [".".repeat(49)]);
    assert_eq!(sound("1B2D02 1D2111 20 0A").ink(), [[0, 46, 24, 2]]);
}

#[test]
fn double_strike_looks_the_same_as_emphasis() {
    let bar = |mode: &str| sound(&format!(r#"{mode} "|" 0A"#)).bounds()[2];
    assert_eq!(
        [bar("1B4501"), bar("1B4701"), bar("1B45FE")],
        [bar("") + 1, bar("") + 1, bar("")]
    );
}

#[test]
fn reverse_covers_character_spacing_but_not_tabs() {
    assert_eq!(
        sound("1B2008 1D4201 20 09 A1A1 0A").ink(),
        [[0, 0, 20, 24], [96, 0, 32, 24]]
    );
    assert_eq!(sound("1B2008 1B2120 CELL 0A").ink(), [[0, 0, 40, 24]]);
}

#[test]
fn code_pages_have_their_own_numbers_and_need_kanji_mode_off() {
    for (page, byte, text) in [
        (6, 0xC6, "Ж"),
        (7, 0x86, "Ж"),
        (17, 0xE1, "α"),
        (24, 0x98, "α"),
        (47, 0xA1, "ก"),
    ] {
        assert_eq!(
            sound(&format!("1C2E 1B74{page:02X} {byte:02X} 0A"))
                .text()
                .trim_end(),
            text
        );
    }
    assert_eq!(print("1B7411 E1E2 0A").codes(), ["code-page-in-kanji-mode"]);
    assert_eq!(sound("1C2E B0AE 1C26 B0AE 0A").text(), "░«爱\n");
}

#[test]
fn pages_with_no_known_table_print_boxes() {
    for page in [9, 10, 20, 21, 26, 45] {
        assert_eq!(
            print(&format!("1C2E 1B74{page:02X} A1 0A")).codes(),
            ["missing-glyph"],
            "page {page}"
        );
    }
}

#[test]
fn the_9x24_font_ignores_code_pages_and_international_sets() {
    assert_eq!(sound("1C2E 1B7411 1B5202 1B2101 E1 5B 0A").text(), "αÄ\n");
    for (job, text) in [("1B7411 E1", "ß\n"), ("1B5202 5B", "[\n")] {
        let printed = print(&format!("1C2E 1B2103 {job} 0A"));
        assert_eq!(printed.text(), text);
        assert_eq!(printed.codes(), ["no-effect"]);
    }
}

#[test]
fn tab_stops_count_plain_cells() {
    let lefts = |job: &str| {
        sound(job)
            .ink()
            .iter()
            .map(|ink| ink[0])
            .collect::<Vec<_>>()
    };
    assert_eq!(lefts("CELL 09 CELL 09 CELL 09 CELL 0A"), [0, 96, 192, 288]);
    assert_eq!(
        lefts("1B44 0B11171D 00 CELL 09 CELL 09 CELL 09 CELL 09 CELL 0A"),
        [0, 132, 204, 276, 348]
    );
    assert_eq!(lefts("1D2110 1B44 04 00 09 CELL 0A"), [48]);
}

#[test]
fn a_ninth_tab_stop_prints_as_text() {
    let printed = print(r#"1B44 0102030405060708 "A" 00 0A"#);
    assert_eq!(printed.text(), "A\n");
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn a_position_past_the_edge_stops_there() {
    assert_eq!(sound("1B241800 CELL 0A").ink(), [[24, 0, 12, 24]]);
    assert_eq!(print("1B24F401 CELL 0A").ink(), [[0, 32, 12, 24]]);
}

#[test]
fn margins_and_justification_place_the_line() {
    assert_eq!(sound("1B6101 CELL 0A").ink(), [[186, 0, 12, 24]]);
    assert_eq!(sound("1D4C1000 CELL 0A").ink(), [[16, 0, 12, 24]]);
    assert_eq!(
        sound("1D4C1000 1D576400 1B6102 CELL 0A").ink(),
        [[104, 0, 12, 24]]
    );
    assert_eq!(print("1D4C5101 CELL 0A").ink(), [[336, 0, 12, 24]]);
}

#[test]
fn values_outside_the_narrower_ranges_are_refused() {
    for command in [
        "1B6131", "1B2D31", "1B4D02", "1B5210", "1B740B", "1B7430", "1D4803", "1D7705", "1C7008",
    ] {
        let printed = print(&format!("{command} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{command}");
        assert_eq!(printed.codes(), ["out-of-range"], "{command}");
    }
}

#[test]
fn eight_dot_stripes_are_eight_dots_tall() {
    let letter = [
        ".#.....#.",
        ".##...##.",
        ".##...##.",
        ".#.#.#.#.",
        ".#.#.#.#.",
        ".#.#.#.#.",
        ".#..#..#.",
        ".#..#..#.",
    ];
    let stripe = |mode| sound(&format!("1B2A {mode} 0900 00FF601C031C60FF00 0A"));
    assert_eq!(stripe("01").art([0, 0, 9, 8]), letter);
    assert_eq!(
        stripe("00").art([0, 0, 18, 8]),
        letter.map(|row| row.replace('#', "##").replace('.', ".."))
    );
    assert_eq!(stripe("00").height(), 8 + 8);
}

#[test]
fn tall_stripes_print_at_single_and_double_width() {
    for (mode, step) in [("21", 1), ("20", 2)] {
        let printed = sound(&format!("1B2A {mode} 1100 {NOTE} 000000 0A"));
        assert_eq!(columns(&printed, 16, step), bytes(NOTE));
        assert_eq!(printed.bounds(), [step, 0, 15 * step, 24]);
    }
}

#[test]
fn a_set_bit_of_a_downloaded_image_prints() {
    let printed = sound(&format!("1D2A 0203 {NOTE} 1D2F00"));
    assert_eq!(columns(&printed, 16, 1), bytes(NOTE));
    assert_eq!(printed.height(), 24);
}

#[test]
fn a_downloaded_image_prints_only_up_to_64_rows() {
    assert_eq!(sound("1D2A 0104 FF*32 1D2F03").ink(), [[0, 0, 16, 64]]);
    let printed = print("1D2A 0105 FF*40 1D2F02 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn a_downloaded_image_takes_room_from_the_left_margin() {
    assert_eq!(
        sound("1D4C5001 1D2A 0801 FF*64 1D2F00").ink(),
        [[384 - 64, 0, 64, 8]]
    );
}

#[test]
fn glyphs_and_images_do_not_clear_each_other() {
    let job = r#"1D2A 0101 FF*8 1B26 03 41 41 0C FF*36 1C71 01 0100 0100 00*8 1D2F00 1D2A 0101 00*8 1B2501 "A" 0A"#;
    assert_eq!(sound(job).ink(), [[0, 0, 8, 8], [0, 8, 12, 24]]);
    assert_eq!(
        print("1D2A 0101 FF*8 1B40 1D2F00 CELL 0A").codes(),
        ["undefined-image"]
    );
}

#[test]
fn an_nv_image_prints_by_one_parameter_after_either_letter() {
    for command in ["1C70", "1C50"] {
        let printed = sound(&format!("1C71 01 0100 0100 FF*8 1B40 {command} 01 CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 8, 8], [0, 8, 12, 24]]);
    }
}

#[test]
fn one_nv_image_holds_at_most_40_kilobytes() {
    assert_eq!(
        sound("1C71 01 3000 6A00 FF*40704 1C7001").ink(),
        [[0, 0, 384, 848]]
    );
    assert_eq!(
        print("1C71 01 4000 6000 FF*49152 CELL 0A").codes(),
        ["out-of-range"]
    );
}

#[test]
fn rasters_follow_justification_and_no_text_mode() {
    assert_eq!(
        sound("1B21B8 1D4201 1B6102 1D7630 00 0100 0200 F0F0").ink(),
        [[376, 0, 4, 2]]
    );
    assert_eq!(print("1D7630 00 4000 0100 FF*64").ink(), [[0, 0, 384, 1]]);
}

#[test]
fn code_39_has_wide_bars_of_twice_the_narrow() {
    let printed = sound(r#"1D6828 1D7702 1D4802 1D6600 1D6B04 "TEST8052" 00"#);
    assert_eq!(printed.symbols(), [("code39", "TEST8052")]);
    assert_eq!(printed.height(), 40 + 24);
    // Ten characters of six narrow and three wide elements, and nine gaps.
    assert_eq!(printed.bounds()[2], 10 * (6 * 2 + 3 * 4) + 9 * 2);
    assert_eq!(printed.art([0, 0, 26, 1]), ["##....##..####..####..##.."]);
}

#[test]
fn bars_are_36_dots_tall_and_at_most_40() {
    assert_eq!(
        sound(&format!("1D6B03 {EAN13} 00")).bounds(),
        [0, 0, 95 * 2, 36]
    );
    assert_eq!(print(&format!("1D6829 1D6B03 {EAN13} 00")).height(), 40);
    assert_eq!(
        sound(&format!("1D4801 1D6601 1D6B03 {EAN13} 00")).height(),
        16 + 36
    );
}

#[test]
fn ean_8_comes_before_ean_13() {
    for job in [r#"1D6B02 "96385074" 00"#, r#"1D6B43 08 "96385074""#] {
        assert_eq!(sound(job).symbols(), [("ean8", "96385074")]);
    }
    assert_eq!(
        sound(&format!("1D6B44 0D {EAN13}")).symbols(),
        [("ean13", "4006381333931")]
    );
}

#[test]
fn a_wrong_check_digit_prints_as_sent() {
    let printed = print(r#"1D6B03 "4006381333930" 00"#);
    // The last digit is the right-hand pattern for 0, and then comes the guard.
    assert_eq!(printed.art([170, 0, 20, 1]), ["######....##..##..##"]);
    assert_eq!(printed.codes(), ["barcode-unreadable"]);
}

#[test]
fn refused_barcode_data_leaves_no_trace() {
    let short = [
        r#"00 "01234567890" 00"#,
        r#"01 "0123456" 00"#,
        r#"44 0C "400638133393""#,
    ];
    for data in short.into_iter().chain([
        r#"02 "4006381333931" 00"#,
        r#"06 "a1b" 00"#,
        r#"07 "abc" 00"#,
        r#"49 03 "ABC""#,
    ]) {
        let printed = print(&format!("1D6B {data} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{data}");
        assert_eq!(printed.codes(), ["barcode-invalid"], "{data}");
    }
}

#[test]
fn an_odd_itf_digit_is_dropped_in_both_forms() {
    for job in [r#"1D6B05 "12345" 00"#, r#"1D6B46 05 "12345""#] {
        assert_eq!(print(job).symbols(), [("itf", "1234")]);
    }
}

#[test]
fn code_93_and_code_128_may_end_at_a_nul_and_get_their_checks() {
    assert_eq!(
        sound(r#"1D6B07 "TEST" 00"#).bounds()[2],
        ((4 + 4) * 9 + 1) * 2
    );
    let printed = sound(r#"1D4802 1D6B08 "{AA" 09 "B" 00"#);
    assert_eq!(printed.bounds()[2], ((3 + 2) * 11 + 13) * 2);
    assert_eq!(printed.text(), "A□B\n");
}

#[test]
fn a_barcode_that_is_too_wide_is_clipped() {
    let printed = print(r#"1D7704 1D6B04 "TEST8052" 00"#);
    assert_eq!(printed.height(), 36);
    assert_eq!(printed.codes()[0], "barcode-too-wide");
    assert_eq!(printed.art([0, 35, 16, 1]), ["####........####"]);
}

#[test]
fn barcode_data_on_a_started_line_prints_as_text() {
    let printed = print(r#""a" 1D6B04 "BC" 00 0A"#);
    assert_eq!(printed.text(), "aBC\n");
    assert_eq!(printed.codes(), ["ignored-mid-line"]);
}

#[test]
fn qr_by_the_barcode_command_has_the_version_asked_for() {
    let printed = sound(r#"1D6B20 01 02 "123456789" 00"#);
    assert_eq!(printed.symbols(), [("qr", "123456789")]);
    assert_eq!(printed.bounds(), [0, 0, 21 * 3, 21 * 3]);
    assert_eq!(
        sound(r#"1D286B 0300 3143 02 1D6B61 14 01 0100 "1""#).bounds(),
        [0, 0, 97 * 2, 97 * 2]
    );
    assert_eq!(
        print(r#"1D6B20 15 01 "1" 00 CELL 0A"#).codes(),
        ["barcode-invalid"]
    );
}

#[test]
fn stored_qr_data_is_kept_after_printing() {
    let job = r#"1D286B 0300 3143 04 1D286B 0300 3145 33 1D286B 0B00 315030 "abcdefgh" 1D286B0300315130 1B4A20"#;
    // Version 1 holds only seven bytes at level H.
    assert_eq!(
        sound(&format!("{job} 1D286B0300315130")).bounds(),
        [0, 0, 25 * 4, 2 * 25 * 4 + 32]
    );
}

#[test]
fn a_sine_and_a_cosine_are_drawn_a_row_at_a_time() {
    let at = |degrees: u32| {
        let (sine, cosine) = f64::from(degrees.max(1)).to_radians().sin_cos();
        [sine, cosine].map(|value| (value * 175.0 + 180.0) as u16)
    };
    let segments = |row: u32| {
        let [sine, cosine] = [0, 1].map(|curve| (at(row - 1)[curve], at(row)[curve]));
        [(180, 180), sine, cosine].map(|(from, to)| [from.min(to), from.max(to)])
    };
    let mut job = bytes("1D27 01 1E00 6801");
    for row in 1..1200 {
        job.extend(bytes("1D27 03"));
        job.extend(
            segments(row)
                .as_flattened()
                .iter()
                .flat_map(|end| end.to_le_bytes()),
        );
    }
    let printed = print_with(&Model::named("mpt-ii").unwrap(), Options::new(), &job);
    assert_eq!(printed.height(), 1200);
    assert_eq!(printed.ink()[0], [30, 0, 331, 1]);
    printed.assert_no_diagnostics();
    for (row, x) in (1..1200).flat_map(|row| (0..384).map(move |x| (row, x))) {
        let wanted = segments(row)
            .iter()
            .any(|[from, to]| (from..=to).contains(&&x));
        assert_eq!(printed.inked(x.into(), row), wanted, "dot {x} of row {row}");
    }
}

#[test]
fn a_user_defined_character_prints_until_it_is_cancelled() {
    let letter =
        "0FFFFF 3FFFFF 200040 400020 408020 408020 408020 618060 3F60C0 1E3F80 001F00 000000";
    let define = format!("1B26 03 42 42 0C {letter} 1B2501");
    assert_eq!(
        columns(&sound(&format!(r#"{define} "B" 0A"#)), 12, 1),
        bytes(letter)
    );
    assert_eq!(
        sound(&format!(r#"{define} 1B3F42 "B" 0A"#)).ink(),
        sound(r#""B" 0A"#).ink()
    );
    assert_eq!(
        sound(r#"1B4D01 1B26 02 42 42 08 FF*16 1B2501 "B" 0A"#).ink(),
        [[0, 0, 8, 16]]
    );
}

#[test]
fn a_user_defined_kanji_has_the_size_of_its_font() {
    assert_eq!(sound("1C32 FEA1 FF*72 FEA1 0A").ink(), [[0, 0, 24, 24]]);
    assert_eq!(
        sound("1B2101 1C32 FEFE FF*32 FEFE 0A").ink(),
        [[0, 0, 16, 16]]
    );
}

#[test]
fn head_control_changes_no_dot() {
    assert_eq!(sound("1D450F CELL 0A").ink(), [[0, 0, 12, 24]]);
}

#[test]
fn epson_commands_that_it_lacks_are_skipped_whole() {
    for command in [
        "1D5600",
        "100401",
        "1B7B01",
        "1B5C 1000",
        "1B70 003232",
        "1D286B 0400 3141 3200",
    ] {
        let printed = print(&format!("{command} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{command}");
        assert_eq!(printed.codes(), ["unsupported-command"], "{command}");
        assert!(printed.report().events.is_empty(), "{command}");
    }
}

#[test]
fn the_status_byte_is_0_when_ready_and_1_when_not() {
    let mut printer = LivePrinter::new(&Model::named("mpt-ii").unwrap(), Options::new());
    let mut sensors = Sensors::default();
    for (paper, answer) in [
        (PaperSupply::Ok, 0),
        (PaperSupply::Low, 0),
        (PaperSupply::Out, 1),
        (PaperSupply::Ok, 0),
    ] {
        sensors.paper = paper;
        printer.set_sensors(sensors);
        printer.receive(b"\x1bv");
        assert_eq!(printer.next_job(), None, "{paper:?}");
        assert_eq!(printer.take_replies(), [answer], "{paper:?}");
    }
}

#[test]
fn fs_p_keeps_the_left_margin_and_is_clipped() {
    let job = "1C71 01 1000 0100 FF*128 1D4C 2C01 1C70 01";
    assert_eq!(support::print_on("mpt-ii", job).ink(), [[300, 0, 84, 8]]);
}

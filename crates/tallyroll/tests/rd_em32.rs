//! The RD-EM32 against its manual: the worked examples, the quirks and the status byte.

mod support;

use support::{Printed, bytes, print_on, print_with};
use tallyroll::{LivePrinter, Model, Options, PaperSupply, Sensors};

const EAN13: &str = r#"1D6B02 "4006381333931" 00"#;
/// Prints a cell, to show where the paper stands and that nothing before it was left over as text.
const PROBE: &str = "CELL 0D";

fn print(job: &str) -> Printed {
    print_on("rd-em32", job)
}

fn model() -> Model {
    Model::named("rd-em32").unwrap()
}

#[track_caller]
fn assert_ink(job: &str, rectangles: &[[u32; 4]]) {
    let printed = print(job);
    assert_eq!(printed.ink().as_slice(), rectangles, "{job}");
    assert!(printed.codes().is_empty(), "{job}");
}

/// Checks that a command raises `code`, and leaves the paper and the modes as they were.
#[track_caller]
fn assert_refused(command: &str, code: &str) {
    let printed = print(&format!("{command} {PROBE}"));
    assert_eq!(printed.codes(), [code], "{command}");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{command}");
}

#[test]
fn initialising_restores_the_font_the_size_and_the_margins() {
    assert_ink(
        "1B36 1B580202 1B6C03 1B3100 1B40 CELL 0A CELL 0A",
        &[[0, 0, 12, 24], [0, 27, 12, 24]],
    );
}

#[test]
fn cr_and_lf_each_end_a_line() {
    assert_ink(
        "CELL 0D CELL 0A CELL 0D0A CELL 0D",
        &[0, 27, 54, 108].map(|top| [0, top, 12, 24]),
    );
}

#[test]
fn line_spacing_is_a_gap() {
    assert_ink(
        "1B3108 1B5602 CELL 0D CELL 0D",
        &[[0, 0, 12, 48], [0, 56, 12, 48]],
    );
}

#[test]
fn feeds_count_dots_or_lines_of_24_dots() {
    assert_ink("1B4A04 CELL 0D", &[[0, 4, 12, 24]]);
    assert_ink("1B3140 1B6404 CELL 0D", &[[0, 96, 12, 24]]);
}

#[test]
fn form_feed_runs_30_cm_or_to_the_next_mark() {
    assert_ink("0C CELL 0D", &[[0, 2400, 12, 24]]);
    assert_eq!(
        print_with(&model(), Options::new().mark_pitch(50.0), &bytes("CELL 0C")).height(),
        400
    );
}

#[test]
fn reverse_printing_turns_text_and_graphics_upside_down() {
    assert_ink(
        "1B6301 CELL 0D 1B6300 CELL 0D",
        &[[372, 0, 12, 24], [0, 27, 12, 24]],
    );
    assert_ink("1B6301 1B4B 0200 C000 0D", &[[383, 6, 1, 2]]);
}

#[test]
fn tab_stops_count_plain_cells() {
    let printed = print(r#"1B44 02090E 00 09 "HT1" 09 "HT2" 09 "HT3" 0D "1234567890123456" 0D"#);
    assert_eq!(printed.text(), "  HT1    HT2  HT3\n1234567890123456\n");
    assert_ink(
        "1B44 02090E 00 09 CELL 09 CELL 09 CELL 0D",
        &[2, 9, 14].map(|cells| [cells * 12, 0, 12, 24]),
    );
    assert_ink("1B580201 1B44 02 00 09 CELL 0D", &[[24, 0, 24, 24]]);
    assert_ink("09 CELL 0D", &[[96, 0, 12, 24]]);
}

#[test]
fn a_twenty_first_tab_stop_prints_as_text() {
    let stops: String = (1..=20).map(|stop| format!("{stop:02X}")).collect();
    assert_eq!(print(&format!(r#"1B44 {stops} "A" 00 0D"#)).text(), "A\n");
}

#[test]
fn underline_and_overline_are_one_dot_on_both_scripts() {
    assert_ink("1B2D01 20 A1A1 0D", &[[0, 23, 36, 1]]);
    assert_ink("1B2B01 20 A1A1 1B2B00 20 0D", &[[0, 0, 36, 1]]);
    assert_ink(
        "1B2B01 1B2D01 1B580202 20 0D",
        &[[0, 0, 24, 1], [0, 47, 24, 1]],
    );
}

#[test]
fn rotated_and_reversed_characters_get_no_rules() {
    for mode in ["1C4901", "1C4902", "1C4903", "1D4201"] {
        assert_eq!(
            print(&format!(r#"1B2B01 1B2D01 {mode} "g" 0D"#)).ink(),
            print(&format!(r#"{mode} "g" 0D"#)).ink()
        );
    }
    assert_ink("1D4201 20 1D42FE 20 0D", &[[0, 0, 12, 24]]);
}

#[test]
fn characters_turn_anticlockwise() {
    let upright = print(r#""F" 0D"#);
    let [left, over, right] = [1, 2, 3].map(|turns| print(&format!(r#"1C490{turns} "F" 0D"#)));
    for (x, y) in (0..12).flat_map(|x| (0..24).map(move |y| (x, y))) {
        let turned = [
            left.inked(y, 11 - x),
            over.inked(11 - x, 23 - y),
            right.inked(23 - y, x),
        ];
        assert_eq!(turned, [upright.inked(x, y); 3], "dot {x}, {y}");
    }
}

#[test]
fn a_character_on_its_side_is_magnified_the_other_way() {
    assert_ink("1C4901 1B5503 CELL 0D", &[[0, 0, 24, 36]]);
    assert_ink("1C4902 1B5503 CELL 0D", &[[0, 0, 36, 24]]);
}

#[test]
fn a_position_needs_both_its_bytes() {
    assert_ink("1B242000 CELL 0D", &[[32, 0, 12, 24]]);
    assert_eq!(print(r#"1B2420 "AB" 0D"#).text(), "B\n");
}

#[test]
fn margins_count_characters() {
    assert_ink("1B6C03 CELL 0D", &[[36, 0, 12, 24]]);
    assert_ink(
        "1B5103 1D4201 20*30 0D",
        &[[0, 0, 29 * 12, 24], [0, 27, 12, 24]],
    );
    assert_ink(
        "1B6C04 1B5108 1B6101 CELL 0D",
        &[[48 + (240 - 12) / 2, 0, 12, 24]],
    );
}

#[test]
fn a_margin_is_at_most_32_characters_even_of_the_small_font() {
    assert_ink("1B36 1B6C20 CELL 0D", &[[192, 0, 6, 8]]);
    for command in ["1B6C21", "1B5121"] {
        assert_eq!(
            print(&format!("1B36 {command} {PROBE}")).codes(),
            ["out-of-range"]
        );
    }
}

#[test]
fn spacing_and_justification_move_the_cells() {
    assert_ink("1B2008 20 CELL 0D", &[[20, 0, 20, 24]]);
    assert_ink("1B6101 CELL 0D", &[[186, 0, 12, 24]]);
    assert_eq!(print("CELL 1B6101 0D").codes(), ["ignored-mid-line"]);
}

#[test]
fn small_characters_stand_on_the_bottom_or_hang_from_the_top() {
    let line = "1B5602 CELL 20 1B5601 CELL 0D";
    assert_ink(line, &[[0, 0, 12, 48], [24, 24, 12, 24]]);
    assert_ink(
        &format!("1C7200 {line}"),
        &[[0, 0, 12, 48], [24, 0, 12, 24]],
    );
    assert_ink(
        &format!("1C7200 1C7201 {line}"),
        &[[0, 0, 12, 48], [24, 24, 12, 24]],
    );
}

#[test]
fn a_superscript_stays_up_when_the_line_goes_on_below() {
    let line = "1B5602 CELL 1B5601 20 1C7200 CELL 1C7201 20 CELL 0D";
    assert_ink(line, &[[0, 0, 12, 48], [24, 0, 12, 24], [48, 24, 12, 24]]);
}

#[test]
fn three_commands_magnify_both_scripts() {
    for (command, across, down) in [
        ("1B5502", 2, 1),
        ("1B5602", 1, 2),
        ("1B580202", 2, 2),
        ("1B580308", 3, 8),
    ] {
        assert_ink(
            &format!("{command} 1D4201 20 A1A1 0D"),
            &[[0, 0, 36 * across, 24 * down]],
        );
    }
    assert_ink("1B580202 1B5500 CELL 0D", &[[0, 0, 12, 48]]);
}

#[test]
fn values_out_of_range_are_ignored() {
    let sizes = ["1B5509", "1B5609", "1B580002", "1B580209"];
    let others = [
        "1C4904", "1C7202", "1B2D02", "1B6131", "1B6302", "1B248001", "1B6C20", "1D4803", "1D7705",
    ];
    for command in sizes.into_iter().chain(others) {
        assert_refused(command, "out-of-range");
    }
}

#[test]
fn esc_k_prints_eight_dot_columns() {
    let picture = [
        "...#.......#...",
        "#######.#######",
        "#..#..#..#...#.",
        "#..#..#...#.#..",
        "#..#..#....#...",
        "#######...#.#..",
        "...#.....#...#.",
        "...#....#.....#",
    ];
    let columns = "7C4444FF44447C00416254C8546241 0D";
    assert_eq!(
        print(&format!("1B4B 0F00 {columns}")).art([0, 0, 15, 8]),
        picture
    );
    // Without its high byte, the count takes in the first column.
    assert!(
        print(&format!("1B4B 0F {columns}"))
            .codes()
            .contains(&"truncated-command")
    );
}

#[test]
fn esc_k_is_magnified_and_esc_star_is_not() {
    assert_ink("1B580203 1B4B 0100 F0 0D", &[[0, 0, 2, 12]]);
    assert_ink("1B580203 1B2A 01 0100 F0 0D", &[[0, 0, 1, 4]]);
}

#[test]
fn eight_dot_stripes_are_eight_dots_tall() {
    let letter = [
        ".#####..", "..#...#.", "..#...#.", "..####..", "..#.#...", "..#..#..", "..#..#..",
        "..#...#.",
    ];
    for (mode, width) in [(1, 1), (0, 2)] {
        let printed = print(&format!("1B2A 0{mode} 0800 0080FF9098966100 0D"));
        let wanted = letter.map(|row| {
            row.chars()
                .flat_map(|dot| [dot].repeat(width))
                .collect::<String>()
        });
        assert_eq!(printed.art([0, 0, 8 * width as u32, 8]), wanted.to_vec());
        assert_eq!(printed.height(), 8 + 3);
    }
}

#[test]
fn tall_stripes_print_at_single_and_double_width() {
    let letter =
        "100020 1FFFE0 1FFFE0 102020 102000 103000 103C00 102F00 1843C0 0FC0E0 078020 000020";
    let dots = bytes(letter);
    for (mode, width) in [("21", 1), ("20", 2)] {
        let printed = print(&format!("1B2A {mode} 0C00 {letter} 0D"));
        assert_eq!(printed.bounds(), [0, 3, 12 * width, 16]);
        for (x, y) in (0..12 * width).flat_map(|x| (0..24).map(move |y| (x, y))) {
            assert_eq!(
                printed.inked(x, y),
                dots[(x / width * 3 + y / 8) as usize] << (y % 8) >= 0x80,
                "dot {x}, {y}"
            );
        }
    }
}

#[test]
fn five_curves_are_drawn_a_row_at_a_time() {
    let points = |row: u32| {
        let envelope = 40.0 * (-0.01 * f64::from(row)).exp();
        let wave = envelope * (f64::from(row) / 10.0).sin();
        [wave, -wave, 0.0, envelope, -envelope].map(|offset| (50.0 + offset) as u32)
    };
    let command = |row| {
        format!(
            "1B27 0500 {} 0D ",
            points(row).map(|x| format!("{x:02X}00")).concat()
        )
    };
    let printed = print(&(0..150).map(command).collect::<String>());
    assert_eq!(printed.height(), 150);
    printed.assert_no_diagnostics();
    for row in 0..150 {
        let wanted: String = (0..384)
            .map(|x| if points(row).contains(&x) { '#' } else { '.' })
            .collect();
        assert_eq!(printed.art([0, row, 384, 1]), [wanted], "row {row}");
    }
}

#[test]
fn barcode_settings_size_and_place_the_bars() {
    assert_eq!(print(EAN13).bounds(), [0, 0, 95 * 2, 48]);
    assert_eq!(
        print(&format!("1D681E 1D7703 1D5120 {EAN13}")).bounds(),
        [32, 0, 95 * 3, 30]
    );
    let printed = print(&format!("1D4802 {EAN13}"));
    assert_eq!(printed.text(), "4006381333931\n");
    assert_eq!(printed.height(), 48 + 24);
}

#[test]
fn the_longest_data_in_the_appendix_just_fits_the_paper() {
    for (longest, too_long) in [
        ("04 41*27 00", "04 41*28 00"),
        ("05 31*52 00", "05 31*54 00"),
        ("49 21 7B42 41*31", "49 22 7B42 41*32"),
    ] {
        assert_eq!(
            print(&format!("1D7701 1D6B {longest}")).symbols().len(),
            1,
            "{longest}"
        );
        assert_refused(&format!("1D7701 1D6B {too_long}"), "barcode-too-wide");
    }
}

#[test]
fn check_digits_are_required_and_print_as_sent() {
    for data in [
        r#"02 "400638133393" 00"#,
        r#"41 0B "01234567890""#,
        r#"44 07 "9638507""#,
        r#"42 07 "0123456""#,
    ] {
        assert_refused(&format!("1D6B {data}"), "barcode-invalid");
    }
    assert_eq!(
        print(r#"1D6B42 08 "01234565""#).symbols(),
        [("upce", "01234565")]
    );
    let wrong = print(r#"1D6B03 "96385070" 00"#);
    assert_eq!(wrong.bounds(), [0, 0, 67 * 2, 48]);
    assert_eq!(wrong.codes(), ["barcode-unreadable"]);
}

#[test]
fn code_93_data_carries_its_own_check_characters() {
    let printed = print(r#"1D6B48 08 "TEST93+6""#);
    assert_eq!(printed.symbols(), [("code93", "TEST93")]);
    assert_eq!(printed.bounds()[2], ((8 + 2) * 9 + 1) * 2);
    assert_eq!(
        print(r#"1D6B48 06 "TEST93""#).codes(),
        ["barcode-unreadable"]
    );
}

#[test]
fn an_odd_itf_digit_is_dropped_and_other_bad_data_voids_the_command() {
    assert_eq!(print(r#"1D6B46 03 "123""#).symbols(), [("itf", "12")]);
    assert_refused(r#"1D6B04 "AbC" 00"#, "barcode-invalid");
    assert_refused(r#"1D6B49 03 "ABC""#, "barcode-invalid");
}

#[test]
fn qr_comes_by_the_barcode_command() {
    for job in [r#"1D6B20 02 02 "QR" 00"#, r#"1D6B61 02 02 0200 "QR""#] {
        let printed = print(job);
        assert_eq!(printed.symbols(), [("qr", "QR")]);
        assert_eq!(printed.bounds(), [0, 0, 25 * 3, 25 * 3]);
        assert_eq!(print(&format!("1D5120 {job}")).bounds()[0], 32);
    }
}

#[test]
fn kanji_mode_is_on_until_cancelled() {
    assert_eq!(print("D6D0 1C2E 8081 1C26 D6D0 0D").text(), "中Çü中\n");
}

#[test]
fn the_small_sets_have_6x8_cells_and_guessed_upper_halves() {
    for set in ["1B36", "1B37"] {
        let printed = print(&format!("{set} 1D4201 20*65 0D"));
        assert_eq!(printed.ink(), [[0, 0, 384, 8], [0, 11, 6, 8]]);
        assert_eq!(print(&format!("{set} 8081 0D")).codes(), ["approximated"]);
    }
    assert_eq!(print("1B36 8081 0D").text(), "Çü\n");
}

#[test]
fn epson_commands_that_it_lacks_are_skipped_whole() {
    for command in [
        "1B2130",
        "1D2111",
        "1B4501",
        "1B3318",
        "1B7411",
        "1D5600",
        "100401",
        "1D7630 00 0100 0100 FF",
    ] {
        assert_refused(command, "unsupported-command");
    }
}

#[test]
fn the_status_byte_shows_paper_and_errors() {
    let status = |paper, cover_open| {
        let mut sensors = Sensors::default();
        (sensors.paper, sensors.cover_open) = (paper, cover_open);
        let mut printer = LivePrinter::new(&model(), Options::new());
        printer.set_sensors(sensors);
        printer.receive(&bytes("1B76"));
        assert!(printer.next_job().is_none());
        printer.take_replies()
    };
    assert_eq!(status(PaperSupply::Ok, false), [0x01]);
    assert_eq!(status(PaperSupply::Out, false), [0x00]);
    assert_eq!(status(PaperSupply::Ok, true), [0x09]);
}

#[test]
fn fs_r_applies_to_the_characters_after_it() {
    let job = "1B5602 CELL 1B5601 1C7201 CELL 1C7200 CELL 0A";
    let printed = support::print_on("rd-em32", job);
    let inked = |x| (printed.inked(x, 0), printed.inked(x, 47));
    assert_eq!(inked(12), (false, true));
    assert_eq!(inked(24), (true, false));
}

#[test]
fn esc_dollar_takes_at_most_372() {
    let left = |low| support::print_on("rd-em32", &format!("1B24 {low}01 CELL 0A")).ink()[0][0];
    assert_eq!(left(74), 372);
    assert_eq!(left(75), 0);
}

#[test]
fn the_lower_halves_of_the_small_sets_are_not_passed_off_as_ascii() {
    let arrows = support::print_on("rd-em32", "1B36 5E 5F 0D");
    assert_eq!(arrows.text(), "↑←\n");
    assert_eq!(arrows.codes(), ["approximated"]);
    assert_eq!(support::print_on("rd-em32", "1B36 41 0D").codes(), [""; 0]);
    assert_eq!(
        support::print_on("rd-em32", "1B37 41 0D").codes(),
        ["approximated"]
    );
}

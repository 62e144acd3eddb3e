use crate::support::{print, print_on};

#[test]
fn a_line_feeds_the_larger_of_its_spacing_and_its_height() {
    assert_eq!(
        print("CELL 0A CELL 0A").ink(),
        [[0, 0, 12, 24], [0, 30, 12, 24]]
    );
    assert_eq!(print("1D2101 CELL 0A").height(), 48);
    assert_eq!(print("1B330A CELL 0A 0A").height(), 24 + 10);
    assert_eq!(print("1B3340 0A 1B32 0A").height(), 64 + 30);
}

#[test]
fn feeds_never_move_less_than_a_pending_line() {
    assert_eq!(print("CELL 1B4A05 1B4A05 1B4A00").height(), 24 + 5);
    assert_eq!(print("CELL 1B6400 1B6400 CELL 1B6403").height(), 24 + 90);
}

#[test]
fn a_feed_stops_at_1016_mm() {
    let printed = print("1B33FF CELL 1B64FF");
    assert_eq!(printed.height(), 8128);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn clones_set_line_spacing_in_fractions_of_an_inch() {
    assert_eq!(print("1B410C 0A").height(), 12 * 203 / 60);
    assert_eq!(print("1B2B5A 0A").height(), 90 * 203 / 360);
}

#[test]
fn later_ink_lands_on_earlier_ink_after_a_reverse_feed() {
    assert_eq!(
        print("CELL 0A 0A 1B6502 20 CELL 0A").ink(),
        [[0, 0, 24, 24]]
    );
    let printed = print("1B4A64 1B4B28 CELL 0A");
    assert_eq!(printed.ink(), [[0, 60, 12, 24]]);
    assert_eq!(printed.height(), 100);
}

#[test]
fn a_reverse_feed_stops_at_the_start_of_the_receipt() {
    let printed = print("1B4A0A 1B4B28 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn a_line_wraps_only_when_the_next_character_does_not_fit() {
    assert_eq!(print("1D4201 20*48 0A").height(), 30);
    assert_eq!(
        print("1D4201 20*49 0A").ink(),
        [[0, 0, 576, 24], [0, 30, 12, 24]]
    );
    assert_eq!(
        print_on("generic-58", "1D4201 20*33 0A").ink(),
        [[0, 0, 384, 24], [0, 30, 12, 24]]
    );
    assert_eq!(
        print("1B4D01 1D4201 20*65 0A").ink(),
        [[0, 0, 576, 17], [0, 30, 9, 17]]
    );
}

#[test]
fn justification_is_within_the_print_area_and_counts_skipped_space() {
    assert_eq!(
        print("1D4C6400 1D57C800 1B6132 CELL 0A").ink(),
        [[288, 0, 12, 24]]
    );
    assert_eq!(
        print("1B6101 CELL 09 0A").ink(),
        [[(576 - 96) / 2, 0, 12, 24]]
    );
    assert_eq!(
        print("1D4CF401 1D57C800 1B6102 CELL 0A").ink(),
        [[564, 0, 12, 24]],
        "the area ends with the paper"
    );
}

#[test]
fn an_area_narrower_than_a_character_is_widened() {
    assert_eq!(
        print("1D4C6400 1D570500 CELL CELL 0A").ink(),
        [[100, 0, 12, 24], [100, 30, 12, 24]]
    );
    assert_eq!(print("1D4C3E02 CELL 0A").ink(), [[564, 0, 12, 24]]);
}

#[test]
fn margins_and_turning_are_ignored_in_mid_line() {
    for command in [
        "1D4C6400",
        "1D570A00",
        "1B6101",
        "1B7B01",
        "1D5642 00",
        "1B4C",
    ] {
        let printed = print(&format!("CELL {command} CELL 0A CELL 0A"));
        assert_eq!(
            printed.ink(),
            [[0, 0, 24, 24], [0, 30, 12, 24]],
            "{command}"
        );
        assert_eq!(printed.codes(), ["ignored-mid-line"], "{command}");
    }
}

#[test]
fn tabs_count_from_the_margin_in_the_width_they_were_set_with() {
    assert_eq!(
        print("1D4C0A00 09 CELL 09 CELL 0A").ink(),
        [[106, 0, 12, 24], [202, 0, 12, 24]]
    );
    assert_eq!(
        print("1B2002 1D2110 1B44 02 00 1B2000 1D2100 09 CELL 0A").ink(),
        [[56, 0, 12, 24]]
    );
    assert_eq!(print("1B4400 09 CELL 0A").ink(), [[0, 0, 12, 24]]);
}

#[test]
fn a_tab_past_the_area_fills_the_line() {
    assert_eq!(
        print("1B44 02 32 00 09 09 CELL 0A").ink(),
        [[0, 30, 12, 24]]
    );
    assert_eq!(
        print("1B44 02 32 00 09 09 09 CELL 0A").ink(),
        [[24, 30, 12, 24]]
    );
}

#[test]
fn a_tab_stop_that_does_not_rise_is_ordinary_data() {
    let printed = print(r#"1B44 50 "AB" 0A"#);
    assert_eq!(printed.text(), "AB\n");
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn positions_outside_the_area_are_ignored() {
    for command in ["1B24 4002", "1B5C 4102", "1B5C F3FF"] {
        let printed = print(&format!("CELL {command} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 24, 24]], "{command}");
        assert_eq!(printed.codes(), ["out-of-range"], "{command}");
    }
}

#[test]
fn motion_units_apply_to_later_commands_only() {
    assert_eq!(
        print("1D4C0A00 1D50 1D 07 1B24 0200 CELL 1B4A02").ink(),
        [[10 + 14, 0, 12, 24]]
    );
    assert_eq!(
        print("1D50 00 07 1B4A02 1D50 00 00 1B4A02").height(),
        58 + 2
    );
}

#[test]
fn upside_down_turns_the_line_across_the_whole_paper() {
    assert_eq!(
        print("1D4C0A00 1B7B01 CELL 1D2101 CELL 0A").ink(),
        [[542, 0, 12, 3], [542, 3, 24, 24], [542, 27, 12, 21]]
    );
}

#[test]
fn gs_t_discards_or_prints_the_pending_line() {
    assert_eq!(print(r#""a" 1D5400 "b" 1D5431 "c" 0A"#).text(), "b\nc\n");
}

#[test]
fn the_text_keeps_columns_and_blank_lines() {
    assert_eq!(
        print(r#""Tea" 09 "2" 1B24 F000 "3.10" 0A 0A "x" 1B6402"#).text(),
        "Tea     2           3.10\n\nx\n\n"
    );
    assert_eq!(
        print(r#""|" 1B24 3C00 "|" 1B24 1800 "ab" 0A"#).text(),
        "| ab |\n",
        "a column filled in afterwards"
    );
}

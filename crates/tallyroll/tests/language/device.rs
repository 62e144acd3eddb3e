use serde_json::json;
use tallyroll::{Model, Options};

use crate::support::{bytes, print, print_with};

#[test]
fn cuts_pulses_and_beeps_are_events() {
    assert_eq!(
        print("1D5600 1D5642 00 1B69 1B70 31 32 0A 1014 01 00 02 1B42 02 03").events(),
        json!([
            {"kind": "cut", "offset": 0, "partial": false},
            {"kind": "cut", "offset": 3, "partial": true},
            {"kind": "cut", "offset": 7, "partial": true},
            {"kind": "drawer", "offset": 9, "pin": 5, "on_ms": 100, "off_ms": 100},
            {"kind": "drawer", "offset": 14, "pin": 2, "on_ms": 200, "off_ms": 200},
            {"kind": "buzzer", "offset": 19, "times": 2, "ms": 150},
        ])
    );
}

#[test]
fn a_cut_is_too_early_within_120_dots_of_ink() {
    assert_eq!(print("CELL 1B4A8F 1D5600").codes(), ["cut-too-early"]);
    assert_eq!(print("CELL 1B4A90 1D5600").codes(), [""; 0]);
    let fed = print("CELL 0A 1D5641 05");
    assert_eq!(fed.height(), 35);
    fed.assert_no_diagnostics();
}

#[test]
fn splitting_gives_each_receipt_its_picture_and_drops_a_blank_tail() {
    let job = bytes(r#"CELL 0A 1D5642 00 0A 1D6B 03 "9638507" 00 1D5642 00 0A"#);
    let printed = print_with(&Model::default(), Options::new().split(true), &job);
    assert_eq!(
        printed
            .0
            .pictures
            .iter()
            .map(|picture| picture.height())
            .collect::<Vec<_>>(),
        [30, 192]
    );
    assert_eq!(printed.report().symbols[0].picture, 1);
    assert_eq!(printed.report().symbols[0].area.y, 30);
}

#[test]
fn esc_at_resets_the_modes_and_loses_the_line() {
    let printed = print(r#"1D2111 1B6101 1D4C1000 1B3350 "lost" 1B40 CELL 0A"#);
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.height(), 30);
    assert_eq!(printed.codes(), ["unprinted-data"]);
}

#[test]
fn a_deselected_printer_hears_only_real_time_commands() {
    let printed = print(r#"1B3D02 1B40 1D7630 "display" 100401 1B3D01 "paper" 0A"#);
    assert_eq!(printed.text(), "paper\n");
    assert_eq!(printed.replies(), [0x16]);
}

#[test]
fn an_idle_printer_answers_each_request() {
    assert_eq!(
        print("100401 100402 100403 100404").replies(),
        [0x16, 0x12, 0x12, 0x12]
    );
    assert_eq!(
        print("1D7201 1D7202 1B76 1B7500 1D61FF").replies(),
        [0, 1, 0, 1, 0x14, 0, 0, 0x0F]
    );
    assert_eq!(
        print(r#"1D4902 1D4943 1D2848 0600 3030 "abcd""#).replies(),
        b"\x02_GENERIC-80\x007\"abcd\0"
    );
}

#[test]
fn real_time_functions_can_clear_the_line_or_be_switched_off() {
    let cleared = print(r#""lost" 1014 08 01 03 14 01 06 02 08 "kept" 0A"#);
    assert_eq!(cleared.text(), "kept\n");
    assert_eq!(cleared.replies(), b"7%\0".to_vec());
    assert_eq!(
        print("1D2844 0300 14 01 00 1014 01 00 01").events(),
        json!([])
    );
}

#[test]
fn a_macro_prints_as_it_is_recorded_and_survives_esc_at() {
    assert_eq!(
        print(r#"1D3A "a" 0A 1D3A 1B40 1D5E 02 05 00 "b" 0A"#).text(),
        "a\na\na\nb\n"
    );
    assert_eq!(
        print(r#"1D3A "a" 0A 1D3A 1D3A 1D3A 1D5E 02 00 00"#).text(),
        "a\n",
        "an empty recording erases it"
    );
}

#[test]
fn a_macro_cannot_run_itself_or_outgrow_2048_bytes() {
    let printed = print(r#"1D3A "a" 0A 1D5E 05 00 00 1D5E 05 00 00"#);
    assert_eq!(printed.text(), "a\n");
    assert_eq!(printed.codes(), ["out-of-range", "no-effect"]);
    assert_eq!(
        print("1D3A 610A*1030 1D3A 1D5E 01 00 00")
            .text()
            .lines()
            .count(),
        1030 + 1024
    );
}

#[test]
fn the_counter_steps_repeats_and_wraps() {
    let printed = print(&format!(
        r#"1D4330 03 01 1D433B "8;10;2;2;8;" {}"#,
        "1D63 0A ".repeat(5)
    ));
    assert_eq!(printed.text(), "008\n008\n010\n010\n008\n");
}

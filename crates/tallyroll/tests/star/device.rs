use serde_json::json;

use crate::{NONE, print, print_on, said};

#[test]
fn initialising_prints_the_line_and_cancelling_discards_it() {
    let modes = "1B30 1B6C02 0E 1B1D6102";
    let printed = print(&format!("{modes} CELL 1B40 CELL 0A"));
    assert_eq!(
        (printed.ink(), printed.height()),
        (vec![[552, 0, 24, 24], [0, 24, 12, 24]], 56)
    );
    let printed = print(&format!("{modes} CELL 18 CELL 0A"));
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[0, 0, 12, 24]], vec!["unprinted-data"])
    );
    assert_eq!(print("1B40 18 CELL 0A").codes(), NONE);
}

#[test]
fn a_cutter_with_one_kind_of_cut_uses_it_for_both() {
    let partial =
        |name, cut| print_on(name, &format!("CELL 1B64{cut}")).events()[0]["partial"].clone();
    assert_eq!(partial("star-mc-print3", "32"), json!(false));
    assert_eq!(partial("star-mc-print3", "03"), json!(true));
    assert_eq!(partial("star-tsp650", "02"), json!(true));
}

#[test]
fn a_cut_prints_the_line_and_without_a_feed_falls_too_early() {
    assert_eq!(print("CELL 1B6403").codes(), NONE);
    assert_eq!(print("CELL 0A*4 1B6401").codes(), NONE);
    assert!(said(&print("CELL 1B6401"), "cut-too-early").contains("ESC d 3"));
}

#[test]
fn drawers_have_their_pulses() {
    let events = print("07 1B07 0B 37 1B40 1C 1A 19").events();
    let pulse =
        |index: usize| ["pin", "on_ms", "off_ms"].map(|key| events[index][key].as_u64().unwrap());
    assert_eq!(
        [0, 1, 2, 3].map(pulse),
        [[2, 200, 200], [2, 110, 550], [5, 200, 200], [5, 200, 200]]
    );
}

#[test]
fn buzzers_sound_once_or_with_stored_times() {
    let events = print("1B1D07 01 05 02 1B1D1911 32 0A 01 1B40 1B1D1912 02 03 00").events();
    let sound = |index: usize| ["times", "ms"].map(|key| events[index][key].as_u64().unwrap());
    assert_eq!([0, 1].map(sound), [[1, 100], [3, 200]]);
}

use crate::{NONE, print, said};

const ENTER: &str = "1B1D5030 1B1D5033 1000 0800 6400 C800";

#[test]
fn a_page_is_written_in_four_directions() {
    let cell = |turns| print(&format!("{ENTER} 1B1D5032{turns} CELL 1B1D5037")).ink();
    assert_eq!(cell("00"), [[16, 8, 12, 24]]);
    assert_eq!(cell("31"), [[16, 196, 24, 12]]);
    assert_eq!(cell("02"), [[104, 184, 12, 24]]);
    assert_eq!(cell("03"), [[92, 8, 24, 12]]);
    assert_eq!(print(&format!("{ENTER} CELL 1B1D5037")).height(), 208);
}

#[test]
fn the_baseline_moves_to_a_row_or_by_some_rows() {
    let printed = print(&format!(
        "{ENTER} 1B1D5034 6400 CELL 1B1D5035 CEFF CELL 1B1D5037"
    ));
    assert_eq!(printed.ink(), [[28, 37, 12, 24], [16, 87, 12, 24]]);
}

#[test]
fn a_first_line_with_its_baseline_at_20_of_24_rows_is_whole() {
    let printed = print(&format!("{ENTER} 1B1D5034 2800 1B6801 CELL 1B1D5037"));
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[16, 8, 12, 48]], vec![])
    );
}

#[test]
fn a_page_can_be_printed_again_and_erased() {
    let printed = print(&format!("{ENTER} CELL 1B1D5036 1B1D5036 1B1D5038 1B1D5037"));
    assert_eq!(printed.ink(), [[16, 8, 12, 24], [16, 216, 12, 24]]);
    assert_eq!(printed.height(), 3 * 208);
}

#[test]
fn entering_and_leaving_at_once_feeds_nothing() {
    let printed = print("CELL 0A 1B1D5030 1B1D5031");
    assert_eq!(printed.height(), 32);
    assert_eq!(printed.codes(), NONE);
}

#[test]
fn a_page_that_is_never_printed_is_reported() {
    for end in ["", "1B1D5031", "1B40"] {
        let printed = print(&format!("CELL 0A {ENTER} CELL {end}"));
        assert!(said(&printed, "unprinted-data").contains("ESC GS P 7"));
    }
}

#[test]
fn some_commands_are_void_inside_and_page_mode_needs_a_new_line() {
    for command in ["0C", "0B", "1B1C70 01 00", "1B2A7241"] {
        let printed = print(&format!("{ENTER} CELL {command} 1B1D5037"));
        assert_eq!(printed.codes(), ["ignored-mid-line"], "{command}");
    }
    assert_eq!(print("CELL 1B1D5030 0A").codes(), ["ignored-mid-line"]);
}

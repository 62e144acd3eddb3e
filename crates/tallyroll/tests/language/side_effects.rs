//! What commands do besides their purpose: resets, deletions, and the start of a line.

use crate::support::{print, print_on};

const NV_IMAGE: &str = "1C71 01 0100 0100 FF*8";
const PRINT_NV_IMAGE: &str = "1C70 01 00";
const IMAGE: &str = "1D2A 01 01 FF*8";
const PRINT_IMAGE: &str = "1D2F00";
const NV_GRAPHIC: &str = r#"1D284C 0C00 3043 30 "L1" 01 0800 0100 31 FF"#;
const PRINT_NV_GRAPHIC: &str = r#"1D284C 0600 3045 "L1" 0101"#;
const GRAPHIC: &str = r#"1D284C 0C00 3053 30 "D1" 01 0800 0100 31 FF"#;
const PRINT_GRAPHIC: &str = r#"1D284C 0600 3055 "D1" 0101"#;
const SET_UP: &str = r#"1D2845 0300 01 "IN" 1D2845 0400 02 "OUT""#;

fn is_deleted(store: &str, then: &str, show: &str) -> bool {
    let printed = print(&format!("{store} {then} {show}"));
    printed.codes().contains(&"undefined-image")
}

#[test]
fn stores_that_share_memory_delete_each_other() {
    assert!(is_deleted(NV_GRAPHIC, NV_IMAGE, PRINT_NV_GRAPHIC));
    assert!(is_deleted(NV_IMAGE, NV_GRAPHIC, PRINT_NV_IMAGE));
    assert!(is_deleted(IMAGE, GRAPHIC, PRINT_IMAGE));
    assert!(is_deleted(GRAPHIC, IMAGE, PRINT_GRAPHIC));
    assert!(!is_deleted(NV_GRAPHIC, GRAPHIC, PRINT_NV_GRAPHIC));
    assert!(!is_deleted(NV_IMAGE, IMAGE, PRINT_NV_IMAGE));
}

#[test]
fn a_reset_deletes_download_graphics_and_keeps_nv_memory() {
    for reset in ["1B40", SET_UP] {
        assert!(is_deleted(GRAPHIC, reset, PRINT_GRAPHIC));
        assert!(!is_deleted(NV_GRAPHIC, reset, PRINT_NV_GRAPHIC));
        assert!(!is_deleted(NV_IMAGE, reset, PRINT_NV_IMAGE));
    }
}

#[test]
fn storing_images_leaving_set_up_and_the_test_print_reset_the_modes() {
    for command in [NV_IMAGE, SET_UP, "1D2841 0200 0002"] {
        let printed = print(&format!("1D2111 1B6102 {command} CELL 0A"));
        let last = *printed.ink().last().unwrap();
        assert_eq!([last[0], last[2], last[3]], [0, 12, 24], "{command}");
    }
}

#[test]
fn printers_whose_manuals_have_no_reset_keep_their_modes() {
    for model in ["gprinter-80", "btp-r880np", "mpt-ii", "se-20"] {
        let printed = print_on(model, &format!("1D2111 {NV_IMAGE} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 24, 48]], "{model}");
    }
}

#[test]
fn a_reset_erases_the_macro_and_esc_at_does_not() {
    let lines = |reset| print(&format!("1D3A 41 0A 1D3A {reset} 1D5E 01 00 00"));
    assert_eq!(lines("1B40").text(), "A\nA\n");
    assert_eq!(lines(NV_IMAGE).text(), "A\n");
}

#[test]
fn an_image_that_a_macro_cannot_hold_erases_it() {
    for image in ["1D7630 00 0100 0100 FF", NV_IMAGE] {
        let printed = print(&format!("1D3A 41 0A {image} 1D5E 01 00 00"));
        assert_eq!(printed.text(), "A\n", "{image}");
    }
}

#[test]
fn a_tab_or_a_move_begins_a_line() {
    for start in ["09", "1B24 1000", "1B5C 1000", "1B5C 1000 1B5C F0FF"] {
        let cut = print(&format!("CELL 0A {start} 1D5642 00 0A"));
        assert_eq!(cut.codes(), ["ignored-mid-line"], "{start}");
        assert!(cut.report().events.is_empty(), "{start}");
        let stored = print(&format!("{start} {NV_IMAGE} 0A {PRINT_NV_IMAGE}"));
        assert!(stored.codes().contains(&"undefined-image"), "{start}");
    }
}

#[test]
fn a_header_that_does_not_fit_ends_fs_q_and_keeps_the_images_before_it() {
    // 289 bytes are one more than the tallest, and 8 KB are all that the Gprinter has.
    for (model, header) in [("se-20", "0100 2101"), ("gprinter-80", "2000 2000")] {
        let job = format!("1C71 02 0100 0100 FF*8 {header} {PRINT_NV_IMAGE} CELL 0A");
        let printed = print_on(model, &job);
        assert_eq!(printed.ink(), [[0, 0, 8, 8], [0, 8, 12, 24]], "{model}");
        assert_eq!(printed.codes(), ["out-of-range"], "{model}");
    }
}

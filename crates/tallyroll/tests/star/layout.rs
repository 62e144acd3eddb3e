use crate::{NONE, print, print_on, said};

/// The top rows of the cells that a job prints.
fn tops(job: &str) -> Vec<u32> {
    print(job).ink().iter().map(|cell| cell[1]).collect()
}

#[test]
fn lines_are_32_dots_apart_or_24() {
    assert_eq!(tops("CELL 0A 0D CELL 0A"), [0, 32]);
    for narrow in ["1B30", "1B31", "1B7A30"] {
        assert_eq!(print(&format!("{narrow} CELL 0A 0A")).height(), 48);
    }
}

#[test]
fn feeds_count_lines_quarter_millimetres_and_dots() {
    assert_eq!(
        tops("CELL 1B6103 CELL 1B4A14 CELL 1B491E CELL 0A"),
        [0, 96, 136, 166]
    );
    assert_eq!(print("CELL 1B6103").text(), " \n\n\n");
}

#[test]
fn a_feed_shorter_than_the_line_loses_its_lower_rows() {
    let printed = print("CELL 1B490A 1B4A10");
    assert_eq!(
        (printed.ink(), printed.height()),
        (vec![[0, 0, 12, 10]], 42)
    );
    assert_eq!(printed.codes(), ["image-clipped"]);
}

#[test]
fn a_form_feed_goes_to_the_next_page() {
    assert_eq!(tops("CELL 0C CELL 0A"), [0, 32]);
    assert_eq!(tops("1B4303 CELL 0C CELL 0C 0C CELL 0A"), [0, 96, 288]);
    assert_eq!(tops("1B430001 CELL 0A 0C CELL 0A"), [0, 192]);
    // The cut starts a page, and its mark takes 9 rows of the picture.
    assert_eq!(print("1B4303 CELL 0A 1B6402 CELL 0C").height(), 32 + 9 + 96);
}

#[test]
fn vertical_tabs_need_stops() {
    let printed = print("CELL 0B 0B CELL 0A");
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[0, 0, 24, 24]], vec![])
    );
    assert_eq!(tops("1B42 02 05 00 CELL 0B CELL 0B CELL 0A"), [0, 64, 160]);
}

#[test]
fn margins_count_pitches_from_the_left_edge() {
    let printed = print("1B6C04 1B5128 CELL 0A 1B1D6102 CELL 0A");
    assert_eq!(printed.ink(), [[48, 0, 12, 24], [468, 32, 12, 24]]);
    // Spacing counts and enlargement does not. A later change moves nothing.
    assert_eq!(
        print("1B3A 0E 1B6C02 14 1B4D CELL 0A").ink(),
        [[32, 0, 12, 24]]
    );
}

#[test]
fn margins_must_leave_288_dots() {
    assert_eq!(print("1B6C18 CELL 0A").ink(), [[288, 0, 12, 24]]);
    for margin in ["1B6C19", "1B5117"] {
        let printed = print(&format!("{margin} 1B1D6101 CELL 0A"));
        assert_eq!(printed.ink(), [[282, 0, 12, 24]]);
        assert!(said(&printed, "out-of-range").contains("288"));
    }
    assert_eq!(print("1B5140 1B1D6102 CELL 0A").ink(), [[564, 0, 12, 24]]);
}

#[test]
fn margins_and_alignment_in_mid_line_wait_for_the_next_line() {
    let printed = print("CELL 1B6C02 1B1D6101 CELL 0A CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 24, 24], [294, 32, 12, 24]]);
}

#[test]
fn a_line_wraps_at_the_right_margin() {
    assert_eq!(
        print("1B34 20*49 0A").ink(),
        [[0, 0, 576, 24], [0, 32, 12, 24]]
    );
    assert_eq!(
        print_on("star-mc-print2", "1B34 20*33 0A").ink(),
        [[0, 0, 384, 24], [0, 32, 12, 24]]
    );
    assert_eq!(print("1B1E4101 1B1D6102 CELL 0A").ink(), [[394, 0, 12, 24]]);
}

#[test]
fn positions_count_from_the_left_margin_and_stay_inside() {
    let printed = print("1B6C02 1B1D41 6400 CELL 1B1D52 C4FF CELL 0A");
    assert_eq!(printed.ink(), [[76, 0, 12, 24], [124, 0, 12, 24]]);
    let refused = print("1B1D41 4102 1B1D52 FFFF CELL 0A");
    assert_eq!(refused.ink(), [[0, 0, 12, 24]]);
    assert_eq!(refused.codes(), ["out-of-range"; 2]);
}

#[test]
fn there_are_no_tab_stops_at_first() {
    let printed = print("09 CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert!(said(&printed, "no-effect").contains("ESC D"));
    let printed = print("1B6C02 1B44 01 04 0A 00 09 CELL 09 CELL 0A");
    assert_eq!(printed.ink(), [[48, 0, 12, 24], [120, 0, 12, 24]]);
    assert_eq!(printed.codes(), NONE);
}

#[test]
fn lines_turn_only_from_their_start() {
    assert_eq!(
        print("0F CELL 0A 12 CELL 0A").ink(),
        [[564, 0, 12, 24], [0, 32, 12, 24]]
    );
    assert_eq!(print("CELL 0F 0A").codes(), ["ignored-mid-line"]);
}

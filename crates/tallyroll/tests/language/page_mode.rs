use crate::support::print;

/// Page mode, with an area of 200x100 at 10, 20.
const PAGE: &str = "1B4C 1B57 0A00 1400 C800 6400";
const QR: &str = r#"1D286B 0800 315030 "HELLO" 1D286B 0300 315130"#;

#[test]
fn each_direction_starts_in_its_corner() {
    let corners = [
        [10, 20, 12, 24],
        [10, 108, 24, 12],
        [198, 96, 12, 24],
        [186, 20, 24, 12],
    ];
    for (direction, corner) in corners.into_iter().enumerate() {
        let printed = print(&format!("{PAGE} 1B54 0{direction} CELL 0C"));
        assert_eq!(printed.ink(), [corner], "{direction}");
        assert_eq!(printed.height(), 120, "{direction}");
        assert!(printed.codes().is_empty(), "{direction}");
    }
}

#[test]
fn images_stand_on_the_baseline_in_each_direction() {
    // An 8x2 image whose only dot is its top left one, at 5 along and baseline 30: dot 5, 28 of the
    // sheet.
    let image = "1D24 1E00 1B24 0500 1D284C 0C00 3070 30 0101 31 0800 0200 80 00";
    for (direction, [x, y]) in [[15, 48], [38, 114], [204, 91], [181, 25]]
        .into_iter()
        .enumerate()
    {
        assert_eq!(
            print(&format!("{PAGE} 1B54 0{direction} {image} 0C")).ink(),
            [[x, y, 1, 1]],
            "{direction}"
        );
    }
    assert_eq!(
        print(&format!("{PAGE} 1D24 1E00 1B2A 21 0100 FFFFFF 0C")).ink(),
        [[10, 26, 1, 24]]
    );
}

#[test]
fn bars_stand_on_the_baseline_and_2d_symbols_hang_from_it() {
    let bars = print(&format!(
        r#"{PAGE} 1D7702 1D6828 1D4802 1D24 3200 1D6B 03 "1234567" 00 CELL 0C"#
    ));
    assert_eq!(
        bars.report().symbols[0].area,
        tallyroll::Area {
            x: 10,
            y: 30,
            width: 134,
            height: 40
        }
    );
    assert_eq!(
        bars.art([144, 49, 13, 1]),
        ["############."],
        "the position is just past it"
    );
    assert_eq!(
        print(&format!("{PAGE} 1D24 0A00 {QR} 0C")).bounds(),
        [10, 30, 63, 63]
    );
    assert_eq!(
        print(&format!("{PAGE} 1B5403 1D24 0A00 {QR} 0C")).bounds(),
        [137, 20, 63, 63]
    );
}

#[test]
fn lines_wrap_at_the_areas_edge_with_page_modes_own_spacing() {
    let printed = print(&format!("1B3350 {PAGE} 1D4201 20*17 0C 20 0A"));
    assert_eq!(
        printed.ink(),
        [[10, 20, 192, 24], [10, 50, 12, 24], [0, 120, 12, 24]]
    );
    assert_eq!(printed.height(), 120 + 80);
}

#[test]
fn the_baseline_moves_only_within_the_area() {
    assert_eq!(
        print(&format!("{PAGE} 1D24 3C00 1D5C F6FF CELL 0C")).ink(),
        [[10, 20 + 50 - 21, 12, 24]]
    );
    let printed = print(&format!("{PAGE} 1D24 6500 1D5C C0FF CELL 0C"));
    assert_eq!(printed.ink(), [[10, 20, 12, 24]]);
    assert_eq!(printed.codes(), vec!["out-of-range"; 2]);
}

#[test]
fn motion_units_swap_when_the_text_runs_sideways() {
    assert_eq!(
        print(&format!("{PAGE} 1D50 00 1D 1B5403 1B24 0200 CELL 0C")).ink(),
        [[186, 20 + 14, 24, 12]]
    );
}

#[test]
fn what_falls_outside_the_area_is_lost_and_reported() {
    let tall = print(&format!("{PAGE} 1D2101 CELL 0C"));
    assert_eq!(tall.ink(), [[10, 20, 12, 27]]);
    assert_eq!(tall.codes(), ["image-clipped"]);
    let below = print(&format!(r#"{PAGE} CELL 1B4AFF "lost" 0C"#));
    assert_eq!(below.text(), " \n");
    assert_eq!(below.codes(), ["unprinted-data"]);
}

#[test]
fn an_area_off_the_paper_is_cut_or_abandoned() {
    let cut = print("1B4C 1B57 3A02 0000 C800 6400 1B5402 CELL 0C");
    assert_eq!(cut.ink(), [[570, 76, 6, 24]]);
    for area in ["4002 0000 C800 6400", "0000 0000 0000 6400"] {
        let printed = print(&format!("{PAGE} 1B57 {area} CELL 0C"));
        assert_eq!(printed.ink(), [[10, 20, 12, 24]]);
        assert_eq!(printed.codes(), ["out-of-range"]);
    }
}

#[test]
fn areas_share_a_page_that_ends_with_the_lowest() {
    let printed = print(&format!("{PAGE} CELL 1B57 1000 1400 3200 1E00 CELL 0C"));
    assert_eq!(printed.ink(), [[10, 20, 18, 24]]);
    assert_eq!(printed.height(), 120);
}

#[test]
fn can_erases_the_area_and_its_text() {
    let printed = print(&format!(
        r#"{PAGE} "kept" 1B57 2C01 0000 6400 6400 "erased" 18 0C"#
    ));
    assert_eq!(printed.text(), "kept\n");
    assert!(printed.bounds()[0] + printed.bounds()[2] < 60);
}

#[test]
fn can_erases_characters_from_the_middle_of_a_line() {
    assert_eq!(
        print(&format!(r#"{PAGE} "abcd" 1B57 1600 1400 1800 6400 18 0C"#)).text(),
        "a  d\n"
    );
}

#[test]
fn a_cut_does_not_wait_for_the_page() {
    assert_eq!(
        print(&format!("{PAGE} CELL 1D5642 00 0C")).codes(),
        ["cut-too-early"]
    );
}

#[test]
fn esc_ff_keeps_the_page_and_ff_resets_the_area() {
    let printed = print(&format!("{PAGE} CELL 1B0C CELL 0C 1B4C CELL 0C"));
    assert_eq!(
        printed.ink(),
        [[10, 20, 12, 24], [10, 140, 24, 24], [0, 240, 12, 24]]
    );
    assert_eq!(printed.height(), 240 + 1662);
}

#[test]
fn a_page_that_is_left_unprinted_is_reported() {
    for leave in ["1B53", "1B40", ""] {
        let printed = print(&format!("CELL 0A {PAGE} CELL {leave}"));
        assert_eq!(printed.height(), 30, "{leave}");
        assert_eq!(printed.codes(), ["unprinted-data"], "{leave}");
    }
    assert_eq!(print(&format!("{PAGE} CELL 1B0C 1B53")).codes(), [""; 0]);
}

#[test]
fn standard_modes_settings_wait_until_page_mode_ends() {
    assert_eq!(
        print(&format!("{PAGE} 1B6102 1B5601 CELL 0C CELL 0A")).ink(),
        [[10, 20, 12, 24], [552, 120, 24, 12]]
    );
}

#[test]
fn lines_thicken_by_their_direction_and_boxes_inward() {
    let line = |ends| print(&format!("{PAGE} 1D2851 0C00 30 {ends} 01 03 30 0C")).ink();
    assert_eq!(line("0000 0A00 3100 0A00"), [[10, 30, 50, 3]]);
    assert_eq!(line("3100 0A00 0000 0A00"), [[10, 28, 50, 3]]);
    assert_eq!(line("0A00 0000 0A00 1300"), [[20, 20, 3, 20]]);
    assert_eq!(line("0A00 1300 0A00 0000"), [[18, 20, 3, 20]]);
    let boxed = print(&format!(
        "{PAGE} 1D2851 0E00 31 0000 0000 0900 0900 01 02 30 30 01 0C"
    ));
    assert_eq!(
        boxed.ink(),
        [
            [10, 20, 10, 2],
            [10, 22, 2, 6],
            [18, 22, 2, 6],
            [10, 28, 10, 2]
        ]
    );
}

#[test]
fn gs_paren_p_sets_the_printable_page() {
    let printed = print("1D2850 0800 30 6400 3200 0A00 01 1B4C 1B5402 CELL 0C");
    assert_eq!(printed.ink(), [[98, 26, 12, 24]]);
    assert_eq!(printed.height(), 50);
}

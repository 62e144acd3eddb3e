use crate::support::print;

/// Defines and selects an "A" with a full first column and the top dot of the second.
const FLAG: &str = "1B26 03 41 41 02 FFFFFF 800000 1B2501";

#[test]
fn sizes_multiply_the_cell_and_share_a_baseline() {
    assert_eq!(print("1D2177 CELL 0A").ink(), [[0, 0, 96, 192]]);
    assert_eq!(print("1B2131 CELL 0A").ink(), [[0, 0, 18, 34]]);
    assert_eq!(
        print("CELL 20 1B4D01 CELL 0A").ink(),
        [[0, 0, 12, 24], [24, 21 - 16, 9, 17]]
    );
    assert_eq!(
        print("CELL 20 1D2102 CELL 0A").ink(),
        [[24, 0, 12, 72], [0, 63 - 21, 12, 24]]
    );
}

#[test]
fn a_size_or_font_out_of_range_keeps_the_setting() {
    for command in ["1D2108", "1D2180", "1B4D02"] {
        let printed = print(&format!("1D2110 {command} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 24, 24]], "{command}");
        assert_eq!(printed.codes(), ["out-of-range"], "{command}");
    }
    assert_eq!(
        print("1B4D01 1B4D61 CELL 0A").ink(),
        [[0, 0, 12, 24]],
        "the letter a is font A"
    );
}

#[test]
fn emphasis_and_double_strike_repeat_the_glyph_a_dot_to_the_right() {
    for command in ["1B4501", "1B4701", "1B2108"] {
        assert_eq!(
            print(&format!(r#"{FLAG} {command} "A" 0A"#)).ink(),
            [[0, 0, 3, 1], [0, 1, 2, 23]],
            "{command}"
        );
    }
    let last_column = r#"1B26 03 41 41 0C 00*33 FFFFFF 1B2501 1B4501 "A" 0A"#;
    assert_eq!(
        print(last_column).ink(),
        [[11, 0, 1, 24]],
        "it stays inside the cell"
    );
}

#[test]
fn underline_keeps_its_thickness_at_any_size_and_covers_spacing() {
    assert_eq!(print("1B2D01 1B2002 1D2111 20 0A").ink(), [[0, 47, 28, 1]]);
    assert_eq!(
        print("1B2D02 1B2D00 1B2180 20 0A").ink(),
        [[0, 22, 12, 2]],
        "ESC ! uses the last thickness"
    );
    assert_eq!(
        print("1B2D01 20 1B5C 0A00 20 0A").ink(),
        [[0, 23, 12, 1], [22, 23, 12, 1]]
    );
    assert_eq!(print("1B2D01 1B5601 20 0A").ink(), Vec::<[u32; 4]>::new());
}

#[test]
fn reverse_inverts_the_glyph() {
    assert_eq!(
        print(&format!(r#"{FLAG} 1D4201 "A" 0A"#)).ink(),
        [[2, 0, 10, 1], [1, 1, 11, 23]]
    );
}

#[test]
fn rotation_is_clockwise_and_swaps_the_enlargements() {
    assert_eq!(
        print(&format!(r#"{FLAG} 1B5601 "A" 0A"#)).ink(),
        [[0, 0, 24, 1], [23, 1, 1, 1]]
    );
    assert_eq!(print("1B5601 1D2110 CELL 0A").ink(), [[0, 0, 24, 24]]);
}

#[test]
fn user_glyphs_belong_to_their_font_and_can_be_forgotten() {
    let built_in = |job: &str| print(&format!(r#"{job} "A" 0A"#)).ink();
    for undo in ["1B2500", "1B3F41", "1B40 1B2501"] {
        assert_eq!(built_in(&format!("{FLAG} {undo}")), built_in(""), "{undo}");
    }
    assert_eq!(built_in(&format!("{FLAG} 1B4D01")), built_in("1B4D01"));
    assert_eq!(
        built_in("1B4D01 1B26 03 41 41 01 FFFFFF 1B2501"),
        [[0, 0, 1, 17]]
    );
}

#[test]
fn a_glyph_wider_than_the_font_ends_its_command() {
    let printed = print(r#"1B26 03 41 41 0D "ok" 0A"#);
    assert_eq!(printed.text(), "ok\n");
    assert_eq!(printed.codes(), ["out-of-range"]);
}

#[test]
fn code_pages_and_international_sets_choose_the_characters() {
    assert_eq!(
        print("9C 1B7413 D5 1B7410 80 1B740D D5 1B742E C6 1B7401 B1 95 0A").text(),
        "£€€€Жｱ─\n"
    );
    assert_eq!(
        print(r##"1B5203 "#" 1B5208 "\" 1B5201 "{" 1B520E "@" 0A"##).text(),
        "£¥éŽ\n"
    );
}

#[test]
fn a_page_with_no_table_prints_boxes_and_says_so() {
    let printed = print("1B7442 A4 0A");
    assert_eq!(printed.text(), "\u{FFFD}\n");
    assert_eq!(printed.codes(), ["missing-glyph"]);
    assert!(printed.bounds()[3] > 10);
    assert_eq!(
        print("1B7411 1B7409 80 0A").text(),
        "А\n",
        "there is no page 9, so the page stays"
    );
}

#[test]
fn a_combining_mark_prints_over_the_cell_before() {
    let plain = print(r#"1B7434 "e" CELL 0A"#);
    let marked = print(r#"1B7434 "e" EC CELL 0A"#);
    assert_eq!(marked.text(), "e\u{301} \n");
    assert_eq!(marked.bounds(), plain.bounds());
    assert_ne!(marked.art([0, 0, 12, 24]), plain.art([0, 0, 12, 24]));
}

use crate::support::{print, print_on};

#[test]
fn stripes_have_four_densities() {
    assert_eq!(
        print("1B2A 00 0100 81 0A").ink(),
        [[0, 0, 2, 3], [0, 21, 2, 3]]
    );
    assert_eq!(print("1B2A 01 0100 40 0A").ink(), [[0, 3, 1, 3]]);
    assert_eq!(print("1B2A 20 0100 008000 0A").ink(), [[0, 8, 2, 1]]);
    assert_eq!(
        print("1B2A 21 0200 000000 000001 0A").ink(),
        [[1, 23, 1, 1]]
    );
}

#[test]
fn a_stripe_sits_in_the_line_and_ignores_text_modes() {
    assert_eq!(
        print("CELL 1B2138 1B2D01 1B2A 21 0100 FFFFFF 0A").ink(),
        [[0, 0, 13, 24]]
    );
    assert_eq!(
        print("1B7B01 1B2A 21 0100 800000 0A").ink(),
        [[575, 23, 1, 1]]
    );
}

#[test]
fn a_stripe_widens_the_area_but_not_the_paper() {
    assert_eq!(
        print("1D4C3A02 1B2A 21 0A00 FF*30 0A").ink(),
        [[566, 0, 10, 24]]
    );
    let printed = print("1B2A 01 4402 FF*580 0A");
    assert_eq!(printed.ink(), [[0, 0, 576, 24]]);
    assert_eq!(printed.codes(), ["image-clipped"]);
}

#[test]
fn a_bad_stripe_mode_leaves_the_rest_as_data() {
    assert_eq!(print(r#"1B2A 02 "ab" 0A"#).text(), "ab\n");
}

#[test]
fn rasters_scale_and_feed_exactly_their_height() {
    for (mode, size) in [
        ("00", [1, 1]),
        ("31", [2, 1]),
        ("02", [1, 2]),
        ("33", [2, 2]),
    ] {
        let printed = print(&format!("1D7630 {mode} 0100 0100 40"));
        assert_eq!(printed.ink(), [[size[0], 0, size[0], size[1]]], "{mode}");
        assert_eq!(printed.height(), size[1], "{mode}");
    }
}

#[test]
fn rasters_follow_the_margin_the_position_and_the_justification() {
    assert_eq!(
        print("1D4C0300 1B24 0200 1D7630 00 0100 0100 81").ink(),
        [[5, 0, 1, 1], [12, 0, 1, 1]]
    );
    assert_eq!(
        print("1B6101 1B7B01 1D7630 00 0100 0100 80").ink(),
        [[284, 0, 1, 1]]
    );
}

#[test]
fn only_padding_is_clipped_in_silence() {
    assert_eq!(print("1D570C00 1D7630 00 0200 0100 FFF0").codes(), [""; 0]);
    let printed = print("1D570C00 1D7630 00 0200 0100 FFF8");
    assert_eq!(printed.ink(), [[0, 0, 12, 1]]);
    assert_eq!(printed.codes(), ["image-clipped"]);
}

#[test]
fn a_raster_on_a_started_line_becomes_text() {
    let printed = print(r#""x" 1D7630 "0" 0100 0100 "A" 0A"#);
    assert_eq!(printed.text(), "x0A\n");
    assert_eq!(
        printed.report().diagnostics[0].severity,
        tallyroll::Severity::Error
    );
}

#[test]
fn buffered_graphics_print_once_in_rows_or_columns() {
    let print_it = "1D284C 0200 3032";
    assert_eq!(
        print(&format!(
            "1D384C 0B000000 3070 30 0201 31 0300 0100 BF {print_it}"
        ))
        .ink(),
        [[0, 0, 2, 1], [4, 0, 2, 1]]
    );
    let columns = print(&format!(
        "1D284C 0C00 3071 30 0101 31 0200 0300 FF 20 {print_it} {print_it}"
    ));
    assert_eq!(
        columns.art([0, 0, 2, 3]),
        ["#.".into(), "#.".into(), "##".to_owned()]
    );
    assert_eq!(columns.height(), 3);
    assert_eq!(columns.codes(), ["undefined-image"]);
}

#[test]
fn a_buffered_graphic_that_is_never_printed_is_reported() {
    assert_eq!(
        print("CELL 0A 1D284C 0B00 3070 30 0101 31 0800 0100 FF 1B40").codes(),
        ["unprinted-data"]
    );
}

#[test]
fn a_graphic_whose_count_is_wrong_is_skipped_by_its_count() {
    let printed = print("1D284C 0B00 3070 30 0101 31 0800 0200 FF CELL 0A");
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.codes(), ["count-mismatch", "out-of-range"]);
}

#[test]
fn clones_print_rasters_with_dc2() {
    assert_eq!(
        print("122A 02 01 80 01").ink(),
        [[0, 0, 1, 1], [7, 1, 1, 1]]
    );
    assert_eq!(
        print_on("generic-58", "1256 0100 00*47 80").ink(),
        [[376, 0, 1, 1]]
    );
    assert_eq!(
        print_on("generic-58", "1276 0100 00*47 80").ink(),
        [[383, 0, 1, 1]]
    );
}

#[test]
fn gs_q_prints_columns() {
    assert_eq!(
        print("1D5130 00 0200 0200 8000 0001").ink(),
        [[0, 0, 1, 1], [1, 15, 1, 1]]
    );
}

use crate::support::Printed;
use crate::{NONE, print, said};

/// Prints bars alone, 40 dots high.
fn bars(kind: u8, mode: u8, data: &str) -> Printed {
    print(&format!(r#"1B62 {kind:02X} 01 {mode:02X} 28 "{data}" 1E"#))
}

#[test]
fn each_symbology_has_its_number() {
    let cases = [
        (0, "04210000526", "upce", "04252614"),
        (1, "03600029145", "upca", "036000291452"),
        (2, "9638507", "ean8", "96385074"),
        (3, "400638133393", "ean13", "4006381333931"),
        (4, "AB-1", "code39", "AB-1"),
        (5, "123", "itf", "0123"),
        (6, "Tea 5%0", "code128", "Tea 5%"),
        (7, "Tea", "code93", "Tea"),
        (8, "a123b", "codabar", "A123B"),
        (9, "(01)09501101530003", "gs1-128", "(01)09501101530003"),
        (10, "0950110153000", "databar", "(01)09501101530003"),
        (
            11,
            "0950110153000",
            "databar-truncated",
            "(01)09501101530003",
        ),
        (12, "0950110153000", "databar-limited", "(01)09501101530003"),
        (
            13,
            "(01)09501101530003",
            "databar-expanded",
            "(01)09501101530003",
        ),
    ];
    for (number, sent, kind, read) in cases {
        assert_eq!(bars(number, 1, sent).symbols(), [(kind, read)]);
    }
}

#[test]
fn modes_choose_the_widths_of_bars() {
    let width = |kind, mode, data| bars(kind, mode, data).bounds()[2];
    assert_eq!(
        [1, 2, 3].map(|mode| width(3, mode, "400638133393")),
        [190, 285, 380]
    );
    // "*A*" has 9 wide and 20 narrow elements, and "12" in ITF has 5 and 12.
    let code39 = [
        (2, 6),
        (3, 9),
        (4, 12),
        (2, 5),
        (3, 8),
        (4, 10),
        (2, 4),
        (3, 6),
        (4, 8),
    ];
    let itf = [
        (2, 5),
        (4, 10),
        (6, 15),
        (2, 4),
        (4, 8),
        (6, 12),
        (2, 6),
        (3, 9),
        (4, 12),
    ];
    for mode in 1..=9 {
        let (narrow, wide) = code39[usize::from(mode) - 1];
        assert_eq!(width(4, mode, "A"), 20 * narrow + 9 * wide);
        let (narrow, wide) = itf[usize::from(mode) - 1];
        assert_eq!(width(5, mode, "12"), 12 * narrow + 5 * wide);
    }
}

#[test]
fn a_check_digit_that_was_sent_is_replaced() {
    assert_eq!(bars(3, 1, "4006381333931").codes(), NONE);
    let wrong = bars(3, 1, "4006381333939");
    assert_eq!(wrong.symbols(), [("ean13", "4006381333931")]);
    assert_eq!(wrong.codes(), ["barcode-suspect"]);
}

#[test]
fn code_128_chooses_its_sets_and_has_percent_escapes() {
    // Each character has 11 modules, and the check character and the stop have 24.
    let characters = |data| (bars(6, 1, data).bounds()[2] / 2 - 24) / 11;
    assert_eq!(characters("1234"), 1 + 4);
    assert_eq!(characters("123456"), 1 + 3);
    assert_eq!(characters("12345"), 1 + 2 + 1 + 1);
    assert_eq!(characters("%7123456"), 1 + 6);
    assert_eq!(characters("%81234"), 1 + 2);
    assert_eq!(characters("%Ia"), 1 + 1 + 1 + 1);
    assert_eq!(bars(6, 1, "a%J%5{").symbols(), [("code128", "a\n\x7F{")]);
    assert_eq!(
        bars(6, 1, "%8%10109501101530003").symbols(),
        [("code128", "(01)09501101530003")]
    );
    assert!(said(&bars(6, 1, "5%off"), "barcode-invalid").contains("%0"));
    let braces = bars(6, 1, "{B12");
    assert_eq!(
        (braces.symbols(), braces.codes()),
        (vec![("code128", "{B12")], vec!["barcode-suspect"])
    );
}

#[test]
fn text_under_the_bars_takes_24_more_dots() {
    let printed = print(r#"1B1D6101 1B62 33 32 31 28 "400638133393" 1E"#);
    assert_eq!((printed.height(), printed.text()), (64, "4006381333931\n"));
    assert_eq!(printed.report().symbols[0].area.x, 193);
}

#[test]
fn a_barcode_without_a_feed_shares_its_line() {
    let printed = print(r#"CELL 1B1D52 2400 1B62 02 03 01 28 "9638507" 1E 1B1D52 2000 CELL 0A"#);
    let area = printed.report().symbols[0].area;
    assert_eq!([area.x, area.y, area.width, area.height], [48, 0, 134, 40]);
    assert!(printed.ink().contains(&[0, 16, 12, 24]) && printed.ink().contains(&[214, 16, 12, 24]));
    assert_eq!((printed.height(), printed.codes()), (40, vec![]));
    let waiting = print(r#"1B62 02 03 01 28 "9638507" 1E"#);
    assert!(waiting.codes().contains(&"unprinted-data"));
}

#[test]
fn a_refused_barcode_is_dropped_up_to_its_end() {
    let after = |parameters| print(&format!(r#"1B62 {parameters} 1E "ok" 0A"#));
    let cases = [
        (r#"03 01 01 28 "12A""#, "barcode-invalid"),
        (r#"00 01 01 28 "425261""#, "barcode-invalid"),
        (r#"04 01 01 28 "*A*""#, "barcode-invalid"),
        (r#"03 05 01 28 "400638133393""#, "out-of-range"),
        (r#"04 01 03 28 "ABCDEFGHIJKL""#, "barcode-too-wide"),
    ];
    for (parameters, code) in cases {
        let printed = after(parameters);
        assert_eq!(
            (printed.text(), printed.height(), printed.codes()),
            ("ok\n", 32, vec![code])
        );
    }
}

const TALLY: &str = r#"1B1D7944 31 00 0500 "TALLY""#;

#[test]
fn qr_has_a_cell_size_and_a_level() {
    let side = |settings| print(&format!("{settings} {TALLY} 1B1D7950")).bounds()[2];
    assert_eq!(side(""), 63);
    assert_eq!(side("1B1D7953 32 08"), 168);
    assert_eq!(side("1B1D7953 32 08 1B40"), 63);
    let level_h = print("1B1D7953 31 03 1B1D7944 31 00 0C00 41*12 1B1D7950");
    assert_eq!(level_h.bounds()[2], 75);
    assert_eq!(
        print(&format!("1B1D7953 30 01 {TALLY} 1B1D7950")).codes(),
        ["approximated"]
    );
}

#[test]
fn qr_prints_the_waiting_line_first_and_takes_blocks() {
    let printed = print(r#"CELL 1B1D7944 32 02 01 0200 "12" 03 0200 "ab" 1B1D7950"#);
    assert_eq!(
        (printed.symbols(), printed.height()),
        (vec![("qr", "12ab")], 32 + 63)
    );
    let wrong = print(r#"CELL 0A 1B1D7944 32 01 01 0200 "ab" 1B1D7950"#);
    assert_eq!(wrong.codes(), ["barcode-invalid"]);
}

#[test]
fn qr_without_data_says_how_to_store_it() {
    assert!(said(&print("CELL 0A 1B1D7950"), "barcode-invalid").contains("ESC GS y D"));
}

#[test]
fn a_symbol_can_be_asked_about() {
    assert_eq!(
        print(&format!("{TALLY} 1B1D7949")).replies(),
        b"\x1b\x1dyI\x3f\0"
    );
    assert_eq!(print("1B1D7949").replies(), b"\x1b\x1dyI\0\0");
    assert_eq!(
        print("1B1D7844 0100 41 1B1D7849").replies(),
        b"\x1b\x1dxI\0"
    );
    assert_eq!(print("1B1D7849").replies(), b"\x1b\x1dxI\x01");
}

#[test]
fn pdf417_takes_its_shape_as_a_guide() {
    let pdf417 = |settings: &str| print(&format!(r#"{settings} 1B1D7844 0500 "TALLY" 1B1D7850"#));
    // Two columns are 103 modules wide.
    let fixed = "1B1D7853 30 01 0A 02";
    assert_eq!(pdf417(fixed).bounds(), [0, 0, 206, 60]);
    assert_eq!(
        pdf417(&format!("{fixed} 1B1D7853 32 03 1B1D7853 33 02")).bounds(),
        [0, 0, 309, 60]
    );
    assert_eq!(
        pdf417(&format!("{fixed} 1B1D7853 30 01 00 00")).bounds(),
        [0, 0, 206, 60]
    );
    assert_eq!(
        pdf417("1B1D7853 30 01 03 01").symbols(),
        [("pdf417", "TALLY")]
    );
    assert!(
        pdf417("1B1D7853 32 0A")
            .codes()
            .contains(&"barcode-too-wide")
    );
}

#[test]
fn stacked_databar_is_stored_and_printed() {
    let printed = print(r#"1B1D286B 1100 3350 30 48 "0950110153000" 1B1D286B 0300 3351 30"#);
    assert_eq!(
        printed.symbols(),
        [("databar-stacked", "(01)09501101530003")]
    );
    assert_eq!(printed.bounds()[3], 26);
}

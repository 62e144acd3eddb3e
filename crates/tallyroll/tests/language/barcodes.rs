use crate::support::print;

#[test]
fn widths_follow_from_each_symbologys_modules() {
    // At GS w 2, wide bars are 5 dots.
    for (number, data, kind, read, width) in [
        (0, "03600029145", "upca", "036000291452", 95 * 2),
        (1, "0425261", "upce", "04252614", 51 * 2),
        (2, "400638133393", "ean13", "4006381333931", 95 * 2),
        (3, "9638507", "ean8", "96385074", 67 * 2),
        (4, "AB", "code39", "AB", 4 * (6 * 2 + 3 * 5) + 3 * 2),
        (
            5,
            "1234",
            "itf",
            "1234",
            4 * 2 + 4 * (3 * 2 + 2 * 5) + 5 + 2 * 2,
        ),
        (
            6,
            "A1B",
            "codabar",
            "A1B",
            2 * (4 * 2 + 3 * 5) + (5 * 2 + 2 * 5) + 2 * 2,
        ),
    ] {
        let by_nul = print(&format!(r#"1D7702 1D6B {number:02X} "{data}" 00"#));
        let by_count = print(&format!(
            r#"1D7702 1D6B {:02X} {:02X} "{data}""#,
            number + 65,
            data.len()
        ));
        assert_eq!(by_nul.symbols(), [(kind, read)]);
        assert_eq!(by_nul.bounds(), [0, 0, width, 162]);
        assert_eq!(by_count.picture(), by_nul.picture());
        by_count.assert_no_diagnostics();
    }
    assert_eq!(
        print(r#"1D7702 1D6B 48 02 "AB""#).bounds()[2],
        (6 * 9 + 1) * 2
    );
    assert_eq!(
        print(r#"1D7702 1D6B 49 04 "{C" 0C22"#).bounds()[2],
        (4 * 11 + 13) * 2
    );
    assert_eq!(
        print(r#"1D7702 1D6B 4F 04 "1234""#).bounds()[2],
        (4 * 11 + 13) * 2,
        "automatic chooses set C"
    );
}

#[test]
fn the_text_is_centred_above_or_below_and_adds_its_height() {
    let printed = print(r#"1D6828 1D4803 1D6601 1D2111 1D6B 03 "9638507" 00"#);
    assert_eq!(printed.text(), "96385074\n96385074\n");
    assert_eq!(printed.height(), 17 + 40 + 17);
    let same_digits = print(r#"1B4D01 1B24 4000 "96385074" 0A"#);
    assert_eq!(
        printed.art([0, 57, 201, 17]),
        same_digits.art([0, 0, 201, 17])
    );
}

#[test]
fn data_without_a_count_ends_at_the_last_digit_or_the_stop_character() {
    assert_eq!(print(r#"1D6B 03 "96385074rest" 0A"#).text(), "rest\n");
    let printed = print(r#"1D6B 45 07 "*AB*end" 0A"#);
    assert_eq!(printed.symbols(), [("code39", "AB")]);
    assert_eq!(printed.text(), "end\n");
}

#[test]
fn a_barcode_that_is_too_wide_only_feeds() {
    let printed = print(r#"1D7706 1D6B 04 "TOO WIDE" 00 CELL 0A"#);
    assert_eq!(printed.ink(), [[0, 162, 12, 24]]);
    assert_eq!(printed.codes(), ["barcode-too-wide"]);
}

#[test]
fn refused_data_is_dropped_or_printed_as_text() {
    for (barcode, text) in [
        (r#"02 "40063813339X" 00"#, ""),
        (r#"43 03 "123""#, "123"),
        (r#"49 06 "{Bab{x""#, "{x"),
    ] {
        let printed = print(&format!(r#"1D6B {barcode} "." 0A"#));
        assert_eq!(printed.text(), format!("{text}.\n").as_str());
        assert_eq!(printed.codes(), ["barcode-invalid"]);
    }
}

#[test]
fn a_barcode_that_never_ends_gives_up_after_255_bytes() {
    let printed = print(r#"1D6B 05 31*255 "after" 0A"#);
    assert_eq!(printed.text(), "after\n");
    assert_eq!(printed.codes(), ["barcode-invalid"]);
}

#[test]
fn barcodes_that_print_wrongly_are_named() {
    assert_eq!(
        print(r#"1D6B 02 "4006381333930" 00"#).codes(),
        ["barcode-unreadable"]
    );
    let odd = print(r#"1D6B 05 "12345" 00"#);
    assert_eq!(odd.symbols(), [("itf", "1234")]);
    assert_eq!(odd.codes(), ["barcode-suspect"]);
}

#[test]
fn only_upside_down_among_the_text_modes_touches_a_barcode() {
    let plain = print(r#"1D6B 03 "9638507" 00"#);
    let job = r#"1D6B 03 "9638507" 00"#;
    assert_eq!(
        print(&format!("1B21B9 1D4201 1B5601 {job}")).picture(),
        plain.picture()
    );
    assert_eq!(
        print(&format!("1B7B01 {job}")).bounds(),
        [576 - 201, 0, 201, 162]
    );
}

#[test]
fn databar_is_never_lower_than_its_standard() {
    assert_eq!(
        print(r#"1D7702 1D6801 1D6B 4B 0D "0950110153000""#).height(),
        33 * 2
    );
    assert_eq!(
        print(r#"1D7702 1D6801 1D6B 4C 0D "0950110153000""#).height(),
        13 * 2
    );
    assert_eq!(
        print(r#"1D7702 1D6850 1D6B 4D 0D "0950110153000""#).height(),
        80
    );
}

use crate::support::{bytes, print};

/// `GS ( k`, with its count worked out.
fn function(body: &str) -> String {
    let [low, high] = (bytes(body).len() as u16).to_le_bytes();
    format!("1D286B {low:02X}{high:02X} {body} ")
}

fn symbol(family: &str, settings: &[&str], data: &str) -> String {
    let store_and_print = [format!("50 30 {data}"), "51 30".to_owned()];
    let bodies = settings
        .iter()
        .map(|setting| setting.to_string())
        .chain(store_and_print);
    bodies
        .map(|body| function(&format!("{family} {body}")))
        .collect()
}

fn size(job: &str) -> [u32; 2] {
    let printed = print(job);
    let area = printed.report().symbols[0].area;
    assert_eq!(
        printed.height(),
        area.height,
        "a symbol feeds exactly its height"
    );
    [area.width, area.height]
}

#[test]
fn qr_takes_the_smallest_version_for_its_level() {
    // Version 1 holds 41 digits at level L and 17 at H.
    assert_eq!(size(&symbol("31", &[], "31*41")), [21 * 3; 2]);
    assert_eq!(
        size(&symbol("31", &["43 05", "45 33"], "31*18")),
        [25 * 5; 2]
    );
    assert_eq!(
        size(&symbol("31", &["41 33 00"], "31*5")),
        [11 * 3; 2],
        "Micro QR M1"
    );
    assert_eq!(
        print(&symbol("31", &["41 31 00"], "31")).codes(),
        ["approximated"]
    );
}

#[test]
fn pdf417_takes_its_columns_rows_and_heights() {
    let shape = ["41 02", "42 0A", "43 02", "44 04"];
    assert_eq!(
        size(&symbol("30", &shape, r#""Ticket""#)),
        [(17 * 6 + 1) * 2, 10 * 4 * 2]
    );
    assert_eq!(
        size(&symbol(
            "30",
            &[&shape[..], &["46 01"]].concat(),
            r#""Ticket""#
        ))[0],
        (17 * 4 + 1) * 2
    );
    assert_eq!(
        print(&symbol("30", &[&shape[..], &["45 30 38"]].concat(), "41")).codes()[1],
        "barcode-invalid"
    );
}

#[test]
fn data_matrix_and_aztec_take_their_sizes() {
    assert_eq!(
        size(&symbol("36", &["42 00 14 14", "43 02"], "41")),
        [40, 40]
    );
    assert_eq!(size(&symbol("36", &["42 01 08 00"], "41")), [18 * 3, 8 * 3]);
    assert_eq!(size(&symbol("35", &["42 01 02"], "41")), [19 * 3; 2]);
    assert_eq!(size(&symbol("35", &["42 00 01"], "41")), [19 * 3; 2]);
}

#[test]
fn stacked_databar_and_composites_have_their_standard_heights() {
    assert_eq!(
        size(&symbol("33", &[], r#"48 "0950110153000""#)),
        [50 * 2, (5 + 1 + 7) * 2]
    );
    assert_eq!(
        size(&symbol("33", &[], r#"49 "0950110153000""#)),
        [50 * 2, (33 + 3 + 33) * 2]
    );
    let composite =
        function(r#"34 50 30 31 41 "(21)A1""#) + &symbol("34", &[], r#"30 42 "400638133393""#);
    assert_eq!(print(&composite).symbols()[0].0, "composite");
    assert!(
        print(&symbol("34", &[], r#"30 42 "400638133393""#))
            .codes()
            .contains(&"barcode-invalid")
    );
}

#[test]
fn stored_data_prints_again_until_it_is_discarded() {
    let first = symbol("31", &[], "41");
    let again = function("31 51 30");
    assert_eq!(
        print(&format!("{first} {} {again}", function("31 43 04"))).height(),
        63 + 84
    );
    for discard in ["1B40".to_owned(), function("30 50 30 41")] {
        assert_eq!(
            print(&format!("{first} {discard} {again}")).codes(),
            ["barcode-invalid"]
        );
    }
}

#[test]
fn a_symbol_that_cannot_print_leaves_no_paper() {
    for (job, code) in [
        (symbol("31", &[], "61*2954"), "barcode-invalid"),
        (symbol("31", &["43 10"], "61*100"), "barcode-too-wide"),
        (
            format!("20 {}", symbol("31", &[], "61")),
            "ignored-mid-line",
        ),
    ] {
        let printed = print(&format!("{job} CELL 0A"));
        assert_eq!(printed.height(), 30);
        assert_eq!(printed.codes(), [code]);
    }
}

#[test]
fn the_size_reply_says_whether_it_can_print() {
    let ask = |setting| {
        print(&(function(setting) + &function("31 50 30 61*100") + &function("31 52 30"))).replies()
    };
    assert_eq!(ask("31 43 03"), b"76111\x1F111\x1F1\x1F0\0");
    assert_eq!(ask("31 43 10"), b"76592\x1F592\x1F1\x1F1\0");
}

#[test]
fn clones_print_the_same_symbols_their_own_way() {
    assert_eq!(size(r#"1D5A02 1B5A 03 4D 04 0200 "Hi""#), [29 * 4; 2]);
    assert_eq!(size(r#"1D6B 61 02 01 0200 "Hi""#), [25 * 3; 2]);
    assert_eq!(
        print(r#"1D6B 21 00 00 "Hi" 00 0A 1D6B 22 02 01 "Hi" 00"#).symbols(),
        [("datamatrix", "Hi"), ("pdf417", "Hi")]
    );
    assert_eq!(
        print("1D6B 20 01 04 61*8 00 CELL 0A").codes(),
        ["barcode-invalid"],
        "version 1 at H holds 7 bytes"
    );
}

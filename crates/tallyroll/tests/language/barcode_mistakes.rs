//! `GS k` judges each byte as it arrives, so a mistake never swallows the rest of the receipt.

use tallyroll::{Model, Options, Printer};

use crate::support::{bytes, print, print_on};

const WITH_MANUALS: [&str; 7] = [
    "generic-80",
    "epson-tm-t20",
    "gprinter-80",
    "btp-r880np",
    "mpt-ii",
    "se-20",
    "rd-em32",
];

const MISTAKES: [&str; 8] = [
    // No NUL.
    r#"1D6B 04 "AB12""#,
    r#"1D6B 05 "1234""#,
    r#"1D6B 06 "A12B""#,
    r#"1D6B 00 "0123""#,
    // No count.
    r#"1D6B 41 "012345678905""#,
    r#"1D6B 45 "AB12""#,
    r#"1D6B 46 "1234""#,
    r#"1D6B 49 "{BAB12""#,
];

#[test]
fn a_forgotten_nul_or_count_keeps_the_next_line() {
    for model in WITH_MANUALS {
        for mistake in MISTAKES {
            let printed = print_on(model, &format!(r#"{mistake} 0A "Thanks" 0A"#));
            let case = format!("{model}: {mistake}");
            assert!(printed.text().ends_with("Thanks\n"), "{case}");
            assert!(printed.codes().contains(&"barcode-invalid"), "{case}");
            assert_eq!(printed.symbols(), [], "{case}");
        }
    }
}

#[test]
fn a_mistake_ends_the_command_at_the_same_byte_however_the_bytes_arrive() {
    for model in WITH_MANUALS {
        for mistake in MISTAKES {
            let job = format!(r#"{mistake} "x" 0A "Thanks" 0A"#);
            let mut printer = Printer::new(&Model::named(model).unwrap(), Options::new());
            for byte in bytes(&job) {
                printer.feed(&[byte]);
            }
            assert_eq!(printer.finish(), print_on(model, &job).0, "{model}: {job}");
        }
    }
}

#[test]
fn a_missing_nul_is_named() {
    let printed = print(r#"1D6B 04 "AB12" 0A "Thanks" 0A 1D5642 00"#);
    let diagnostic = &printed.report().diagnostics[0];
    assert!(diagnostic.message.contains("no NUL"), "{diagnostic}");
    assert_eq!(diagnostic.offset, 0);
    assert_eq!(diagnostic.length, 8);
    assert_eq!(printed.events()[0]["kind"], "cut");
}

#[test]
fn a_bad_byte_feeds_the_bar_height_and_the_rest_is_text() {
    let printed = print(r#"1D6828 1D6B 04 "INV-x7734" 00 0A"#);
    assert_eq!(printed.text(), "7734\n");
    assert_eq!(printed.height(), 40 + 30);
    // Short EAN data too: the bad byte is found before the length is known.
    let printed = print_on("se-20", r#"1D6B 02 "40AXY" 00 0A"#);
    assert_eq!(printed.text(), "XY\n");
    assert_eq!(printed.height(), 64 + 33);
    // An odd last digit is dropped, but not a letter in its place.
    assert_eq!(print(r#"1D6B 05 "12x4" 00 0A"#).text(), "4\n");
}

#[test]
fn printers_whose_manuals_cancel_the_command_drop_its_data() {
    for model in ["gprinter-80", "btp-r880np", "mpt-ii", "rd-em32"] {
        for data in [r#"04 "INV-x7734" 00"#, r#"45 09 "INV-x7734""#] {
            let printed = print_on(model, &format!("1D6B {data} CELL 0A"));
            assert_eq!(printed.ink(), [[0, 0, 12, 24]], "{model}: {data}");
        }
    }
}

#[test]
fn a_count_that_the_symbology_cannot_take_ends_the_command() {
    let printed = print_on("se-20", r#"1D6B 43 "4006381333931" 0A"#);
    assert_eq!(printed.text(), "006381333931\n");
    assert_eq!(printed.height(), 33);
    let diagnostics = &printed.report().diagnostics;
    assert!(diagnostics.iter().any(|each| each.hint.contains("'4'")));
}

#[test]
fn upc_e_starts_with_zero_where_the_manual_says_so() {
    let job = r#"1D6B 01 "11234500006" 00 0A"#;
    for model in ["generic-80", "epson-tm-t20", "btp-r880np"] {
        assert_eq!(print_on(model, job).symbols(), [], "{model}");
    }
    assert_eq!(print_on("se-20", job).symbols().len(), 1);
    assert_eq!(print(r#"1D6B 01 "123456" 00"#).symbols().len(), 1);
}

#[test]
fn btp_r880np_takes_no_stars_in_code_39() {
    for data in [r#"04 "*AB12*" 00"#, r#"45 06 "*AB12*""#] {
        let printed = print_on("btp-r880np", &format!("1D6B {data} CELL 0A"));
        assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    }
}

#[test]
fn rd_em32_takes_32_characters_of_codabar() {
    let with_digits = |count| {
        let job = format!(r#"1D7701 1D6B 06 "A" 31*{count} "B" 00"#);
        print_on("rd-em32", &job).symbols().len()
    };
    assert_eq!(with_digits(30), 1);
    assert_eq!(with_digits(31), 0);
}

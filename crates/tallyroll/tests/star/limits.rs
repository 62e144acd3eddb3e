//! Small jobs that ask for too much.

use tallyroll::{Code, Options};

use crate::support::print_with;
use crate::{bytes, model, print};

#[test]
fn runaway_feeds_stop_at_the_paper_limit() {
    let raster = "1B2A7241 62 0100 80";
    let jobs = [
        "1B617F*99".to_owned(),
        "1B4300FF 0C*9".to_owned(),
        format!(r#"{raster} 1B2A7259 "99999999999999" 00 1B2A7242"#),
        format!(r#"{raster} 1B2A7250 "4000000000" 00 1B2A7242"#),
        "1B1D58 01 0100 FFFF 00000000 00".to_owned(),
    ];
    for job in jobs {
        let job = bytes(&format!(r#"CELL 0A {job} "never" 0A"#));
        let printed = print_with(&model("star-tsp650"), Options::new().max_paper(0.5), &job);
        assert!(printed.report().has(Code::LimitExceeded));
        assert_eq!(
            (printed.height(), printed.text().contains("never")),
            (4000, false)
        );
    }
}

#[test]
fn a_header_that_promises_gigabytes_is_only_cut_short() {
    for header in [
        "1B1D58 01 8000 FFFF FFFFFFFF 00",
        "1B1C71 FF FF03 2001",
        r#"1B2A724E "4000000000" 00"#,
    ] {
        assert_eq!(
            print(&format!("CELL 0A {header} FF*100")).codes(),
            ["truncated-command"]
        );
    }
}

#[test]
fn work_that_moves_no_paper_is_limited_too() {
    let jobs = [
        "07*600000",
        "1B1D41000041*60000",
        "1B1D4100001B620403012841411E*2000",
        r#"1B2A7241 1B2A725937393939001B2A7243*9000"#,
        "1B1D5030 1B1D5033 0000 0000 4002 C01F 1B1D5038*9000",
    ];
    for job in jobs {
        let printed = print(&format!("CELL 0A {job}"));
        assert!(printed.report().has(Code::LimitExceeded), "{job}");
        assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    }
}

#[test]
fn a_symbol_is_encoded_once_however_often_it_is_asked_for() {
    let printed = print("CELL 0A 1B1D7944 31 00 581B 61*7000 1B1D7950*5000");
    assert_eq!(printed.codes(), ["barcode-invalid"; 200]);
}

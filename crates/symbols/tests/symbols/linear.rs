//! EAN, UPC, Code 39, ITF, Codabar and Code 93.

use fastrand::Rng;
use rxing::BarcodeFormat as Format;
use tallyroll_symbols::code93::Form;
use tallyroll_symbols::ean::CheckDigit::{AddIfAbsent, Required};
use tallyroll_symbols::{Fault, codabar, code39, code93, ean, itf};

use crate::common::*;
use crate::scanner::*;

#[test]
fn retail_codes_scan_with_their_check_digits() {
    let rng = &mut Rng::with_seed(1);
    let kinds = [
        (ean::ean8 as fn(&[u8], _) -> _, 7, Format::EAN_8),
        (ean::upc_a, 11, Format::UPC_A),
        (ean::ean13, 12, Format::EAN_13),
    ];
    for _ in 0..50 {
        for (encode, length, format) in kinds {
            let number = format!("{}{}", rng.u8(1..10), digits(rng, length - 1));
            let bars = encode(number.as_bytes(), AddIfAbsent).unwrap();
            let full = with_check_digit(&number);
            assert_eq!(
                [&scan_bars(&bars, format), &bars.data, &bars.hri],
                [&full; 3]
            );
            assert_eq!(encode(full.as_bytes(), Required), Ok(bars));
            assert_eq!(fault(encode(number.as_bytes(), Required)), Fault::Length);
        }
        let number = format!("{}{}", rng.u8(..2), digits(rng, 6));
        let bars = ean::upc_e(number.as_bytes(), AddIfAbsent).unwrap();
        assert!(bars.data.starts_with(&number));
        assert_eq!(scan_bars(&bars, Format::UPC_E), bars.data);
    }
}

#[test]
fn a_wrong_check_digit_is_printed_and_reported() {
    let wrong = ean::ean13(b"4006381333930", AddIfAbsent).unwrap();
    let right = ean::ean13(b"4006381333931", Required).unwrap();
    assert_ne!(wrong.widths, right.widths);
    assert_eq!(wrong.hri, "4006381333930");
    let flaw = wrong.flaw.unwrap();
    assert!(flaw.unreadable);
    assert_eq!(flaw.reason, "the EAN-13 check digit is 0, but should be 1");
    assert_eq!(
        fault(ean::ean13(b"40063813339x", AddIfAbsent)),
        Fault::Byte(11)
    );
}

#[test]
fn upc_e_suppresses_zeros_by_each_rule() {
    for (long, short) in [
        ("04210000526", "425261"),
        ("01230000045", "123453"),
        ("01234000005", "123454"),
        ("01234500007", "123457"),
    ] {
        let bars = ean::upc_e(long.as_bytes(), AddIfAbsent).unwrap();
        assert_eq!(
            bars.data,
            format!("0{short}{}", &with_check_digit(long)[11..])
        );
        for same in [short, &bars.data[..7], &bars.data, &with_check_digit(long)] {
            assert_eq!(ean::upc_e(same.as_bytes(), AddIfAbsent).as_ref(), Ok(&bars));
        }
    }
    assert_eq!(
        fault(ean::upc_e(b"01234567890", AddIfAbsent)),
        Fault::Content
    );
    assert_eq!(fault(ean::upc_e(b"2123456", AddIfAbsent)), Fault::Content);
    assert_eq!(fault(ean::upc_e(b"123456", Required)), Fault::Length);
}

#[test]
fn two_width_codes_scan() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..50 {
        let data = text(rng, CODE_39, 1..=20);
        assert_eq!(
            scan_bars(&code39::encode(data.as_bytes()).unwrap(), Format::CODE_39),
            data
        );
        let pairs = rng.usize(3..12);
        let data = digits(rng, 2 * pairs);
        assert_eq!(
            scan_bars(&itf::encode(data.as_bytes()).unwrap(), Format::ITF),
            data
        );
        let data = [
            text(rng, b"ABCD", 1..=1),
            text(rng, b"0123456789-$:/.+", 2..=20),
            text(rng, b"ABCD", 1..=1),
        ]
        .concat();
        assert_eq!(
            scan_bars(
                &codabar::encode(data.as_bytes(), false).unwrap(),
                Format::CODABAR
            ),
            data[1..data.len() - 1]
        );
    }
}

#[test]
fn code_39_asterisks_are_optional() {
    let bars = code39::encode(b"AB").unwrap();
    assert_eq!(
        (&*bars.hri, &*bars.data, bars.widths.len()),
        ("*AB*", "AB", 39)
    );
    for same in ["*AB*", "*AB", "AB*"] {
        assert_eq!(code39::encode(same.as_bytes()).as_ref(), Ok(&bars));
    }
    assert_eq!(fault(code39::encode(b"*A*B*")), Fault::Byte(2));
    assert_eq!(fault(code39::encode(b"Ab")), Fault::Byte(1));
    assert_eq!(fault(code39::encode(b"**")), Fault::Length);
}

#[test]
fn itf_needs_pairs_of_digits() {
    assert_eq!(fault(itf::encode(b"123")), Fault::Length);
    assert_eq!(fault(itf::encode(b"12x4")), Fault::Byte(2));
}

#[test]
fn codabar_needs_its_start_and_stop() {
    let alias = codabar::encode(b"a12*", true).unwrap();
    assert_eq!((&*alias.hri, &*alias.data), ("a12*", "A12C"));
    assert_eq!(
        alias.widths,
        codabar::encode(b"A12C", false).unwrap().widths
    );
    assert_eq!(fault(codabar::encode(b"A12T", false)), Fault::Byte(3));
    assert_eq!(fault(codabar::encode(b"A1B2A", false)), Fault::Byte(2));
    assert_eq!(fault(codabar::encode(b"1234", false)), Fault::Content);
}

#[test]
fn code_93_holds_all_of_ascii() {
    let mut all: Vec<u8> = (0..128).collect();
    Rng::with_seed(3).shuffle(&mut all);
    for data in all.chunks(26) {
        assert_eq!(
            scan_bars(
                &code93::encode(data, Form::FullAscii).unwrap(),
                Format::CODE_93
            ),
            latin1(data)
        );
    }
    assert_eq!(
        fault(code93::encode(b"A\x80", Form::FullAscii)),
        Fault::Byte(1)
    );
    assert_eq!(fault(code93::encode(b"*Ab*", Form::Basic)), Fault::Byte(2));
}

#[test]
fn code_93_check_characters_may_come_from_the_sender() {
    let plain = code93::encode(b"*TEST93*", Form::Basic).unwrap();
    let right = code93::encode(b"TEST93+6", Form::BasicWithChecks).unwrap();
    assert_eq!(
        (&right.widths, &*right.data, right.flaw),
        (&plain.widths, "TEST93", None)
    );
    let wrong = code93::encode(b"TEST93AA", Form::BasicWithChecks).unwrap();
    assert_ne!(wrong.widths, plain.widths);
    assert_eq!(wrong.flaw.unwrap().hint, "end the data with \"+6\"");
}

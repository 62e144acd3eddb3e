//! Code 128 in its three notations.

use fastrand::Rng;
use rxing::BarcodeFormat::CODE_128;
use tallyroll_symbols::code128::{automatic, explicit, gs1};
use tallyroll_symbols::{Bars, Fault, HRI_FUNCTION};

use crate::common::*;
use crate::scanner::*;

/// The symbol characters between the start and the check character.
fn length(bars: &Bars) -> usize {
    (bars.widths.len() - 7) / 6 - 2
}

#[test]
fn explicit_sets_scan() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..100 {
        let mut sent = Vec::new();
        let mut meant = String::new();
        for _ in 0..rng.usize(1..4) {
            let (set, range) =
                [(b'A', 0..96), (b'B', 32..128), (b'C', 0..100)][rng.usize(..3)].clone();
            sent.extend([b'{', set]);
            for byte in (0..4).map(|_| rng.u8(range.clone())) {
                sent.extend(std::iter::repeat_n(byte, if byte == b'{' { 2 } else { 1 }));
                meant += &if set == b'C' {
                    format!("{byte:02}")
                } else {
                    latin1(&[byte])
                };
            }
        }
        let bars = explicit(&sent).unwrap();
        assert_eq!(
            [&scan_bars(&bars, CODE_128), &bars.data, &bars.hri],
            [&meant; 3]
        );
    }
}

#[test]
fn explicit_sets_are_not_improved_on() {
    assert_eq!(length(&explicit(b"{B123456").unwrap()), 6);
    assert_eq!(length(&explicit(b"{B12{B34").unwrap()), 4);
}

#[test]
fn shifts_and_function_characters() {
    for (sent, meant) in [
        ("{AA{SbC", "AbC"),
        ("{Ba{S\tb", "a\tb"),
        ("{Bcaf{4i!", "café!"),
        ("{B{4{4ab{4c{4{4d", "áâcd"),
    ] {
        let bars = explicit(sent.as_bytes()).unwrap();
        assert_eq!([scan_bars(&bars, CODE_128), bars.data], [meant; 2]);
    }
    let bars = explicit(b"{C{1\x0A\x2A{1\x15\x07").unwrap();
    assert_eq!(bars.data, "(10)42(21)07");
    assert_eq!(bars.hri, format!("{HRI_FUNCTION}1042{HRI_FUNCTION}2107"));
}

#[test]
fn the_offending_byte_is_named() {
    let cases = [
        ("ABC", 0),
        ("{D1", 0),
        ("{Aab", 2),
        ("{BA\n", 3),
        ("{C1d", 3),
        ("{BA{X", 3),
        ("{BA{", 3),
        ("{C{S1", 2),
        ("{A{{", 2),
        ("{BA{S", 3),
    ];
    for (sent, index) in cases {
        assert_eq!(
            fault(explicit(sent.as_bytes())),
            Fault::Byte(index),
            "{sent}"
        );
    }
}

#[test]
fn digits_as_text_in_set_c_are_suspect() {
    let bars = explicit(b"{C1234").unwrap();
    assert_eq!(bars.data, "49505152");
    assert!(!bars.flaw.unwrap().unreadable);
    for innocent in [&b"{C\x0C\x31\x32\x33"[..], b"{BNo.{C\x35", b"{B1234"] {
        assert_eq!(explicit(innocent).unwrap().flaw, None);
    }
}

#[test]
fn automatic_sets_hold_any_bytes() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..300 {
        let data = mixed(rng, 1..=30);
        assert_eq!(
            scan_bars(&automatic(&data).unwrap(), CODE_128),
            latin1(&data)
        );
    }
}

#[test]
fn automatic_sets_are_shortest() {
    let cases: [(&[u8], _); 6] = [
        (b"123456", 3),
        (b"12345", 4),
        (b"A123456B", 7),
        (b"a\tb", 4),
        (b"\xE9", 2),
        (&[0xE9; 6], 8),
    ];
    for (data, expected) in cases {
        assert_eq!(length(&automatic(data).unwrap()), expected, "{data:?}");
    }
}

#[test]
fn gs1_128_scans_with_the_separators_it_needs() {
    let bars = gs1(b"(01)0950110153000*(10)42(21)x").unwrap();
    assert_eq!(
        [&bars.hri, &bars.data],
        ["(01)09501101530003(10)42(21)x"; 2]
    );
    assert_eq!(
        bars.widths,
        explicit(b"{C{1\x01\x09\x32\x0B\x01\x35\x00\x03\x0A\x2A{1\x15{Bx")
            .unwrap()
            .widths
    );
    let rng = &mut Rng::with_seed(3);
    for _ in 0..100 {
        let data = element_string(rng, 1);
        let bars = gs1(data.replace('*', "{*").as_bytes()).unwrap();
        assert_eq!((&bars.data, &bars.flaw), (&data, &None));
        assert_eq!(
            scan_bars(&bars, CODE_128).replace('\x1D', ""),
            data.replace(['(', ')'], "")
        );
    }
}

#[test]
fn gs1_128_takes_what_clients_send() {
    let expected = gs1(b"(01)09501101530003").unwrap();
    let sent: [&[u8]; 7] = [
        b"0109501101530003",
        b"01 0950110153000*",
        b"010950110153000*",
        b"{1(01)09501101530003",
        b"{A(01)09501101530003",
        b"{C0109501101530003",
        b"{C{1\x01\x09\x32\x0B\x01\x35\x00\x03",
    ];
    for data in sent {
        let bars = gs1(data).unwrap();
        assert_eq!(
            (&bars.widths, &bars.data),
            (&expected.widths, &expected.data),
            "{data:?}"
        );
    }
    assert_eq!(gs1(b"(10)A{1(21){(B{)").unwrap().data, "(10)A(21)(B)");
    assert_eq!(fault(gs1(b"(10){X")), Fault::Byte(4));
    assert_eq!(fault(gs1(b"()")), Fault::Length);
}

#[test]
fn a_short_gs1_field_is_suspect() {
    let flaw = gs1(b"(01)9501101530003(10)42").unwrap().flaw.unwrap();
    assert_eq!(
        (flaw.unreadable, &*flaw.reason),
        (
            false,
            "the field of (01) has 13 characters, but scanners take 14"
        )
    );
}

//! The multibyte decoders on whole, split, broken and random input.

use tallyroll_charsets::Decoded::{Broken, Character, Incomplete, Single, Unmapped};
use tallyroll_charsets::Encoding::{self, Big5, EucKr, Gb18030, Jis, ShiftJis, Utf8};

const ENCODINGS: [Encoding; 6] = [Gb18030, Big5, ShiftJis, Jis, EucKr, Utf8];

const CHARACTERS: &[(Encoding, &[u8], char)] = &[
    (Gb18030, b"\xd6\xd0", '中'),
    (Gb18030, b"\x81\x40", '丂'),
    (Gb18030, b"\x81\x39\xee\x39", '㐀'),
    (Gb18030, b"\x95\x32\x82\x36", '\u{20000}'),
    (Big5, b"\xa4\xa4", '中'),
    (Big5, b"\xb3\x5c", '許'),
    (ShiftJis, b"\x95\x5c", '表'),
    (ShiftJis, b"\x87\x40", '①'),
    (ShiftJis, b"\xb1", 'ｱ'),
    (Jis, b"\x30\x21", '亜'),
    (Jis, b"\x24\x22", 'あ'),
    (EucKr, b"\xc7\xd1", '한'),
    (EucKr, b"\x8c\x63", '똠'),
    (Utf8, b"\xc3\xa9", 'é'),
    (Utf8, b"\xe2\x82\xac", '€'),
    (Utf8, b"\xf0\xa0\x80\x80", '\u{20000}'),
];

#[test]
fn a_character_is_read_whatever_follows_it() {
    for &(encoding, bytes, character) in CHARACTERS {
        for tail in [&b""[..], b"\n", b"\xff\xff\xff"] {
            assert_eq!(
                encoding.decode(&[bytes, tail].concat()),
                Character(character, bytes.len())
            );
        }
    }
}

#[test]
fn a_split_character_waits_for_the_rest() {
    for &(encoding, bytes, character) in CHARACTERS {
        for length in 0..bytes.len() {
            assert_eq!(
                encoding.decode(&bytes[..length]),
                Incomplete,
                "{character} cut at {length}"
            );
        }
    }
}

#[test]
fn a_command_in_mid_character_is_not_swallowed() {
    for &(encoding, bytes, character) in CHARACTERS {
        for length in 1..bytes.len() {
            assert_eq!(
                encoding.decode(&[&bytes[..length], b"\x1b@"].concat()),
                Broken,
                "{character} cut at {length}"
            );
        }
    }
}

#[test]
fn bytes_that_lead_nothing_are_single() {
    let singles: [&[u8]; 6] = [
        b"A\x80\xff",
        b"A\x80\xff",
        b"A\x80\xa0\xfd",
        b" \x7f\xb1",
        b"A\x80\xff",
        b"A\x7f",
    ];
    for (encoding, bytes) in ENCODINGS.into_iter().zip(singles) {
        for &byte in bytes {
            assert_eq!(
                encoding.decode(&[byte, 0xA1]),
                Single,
                "{} {byte:02X}",
                encoding.name()
            );
        }
    }
}

#[test]
fn user_defined_and_unassigned_codes_are_unmapped() {
    let codes: [(Encoding, &[u8]); 11] = [
        (Gb18030, b"\xfe\xa1"),
        (Gb18030, b"\xaa\xa1"),
        (Gb18030, b"\xfe\x39\xfe\x39"),
        (Big5, b"\xfe\xa1"),
        (Big5, b"\x88\x62"),
        (ShiftJis, b"\xf0\x40"),
        (ShiftJis, b"\xec\x40"),
        (Jis, b"\x77\x21"),
        (EucKr, b"\xc9\xa1"),
        (Utf8, b"\xee\x80\x80"),
        (Utf8, b"\xc2\x85"),
    ];
    for (encoding, bytes) in codes {
        assert_eq!(
            encoding.decode(bytes),
            Unmapped(bytes.len()),
            "{} {bytes:02X?}",
            encoding.name()
        );
    }
}

#[test]
fn stray_overlong_and_surrogate_utf8_is_broken() {
    for bytes in [
        &b"\x80"[..],
        b"\xff",
        b"\xc0\xaf",
        b"\xe0\x80",
        b"\xed\xa0",
        b"\xf4\x90",
    ] {
        assert_eq!(Utf8.decode(bytes), Broken, "{bytes:02X?}");
    }
}

#[test]
fn more_bytes_never_change_an_answer() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..50_000 {
        let bytes = random.u32(..).to_be_bytes();
        for encoding in ENCODINGS {
            let answer = encoding.decode(&bytes);
            let earliest = (1..=4)
                .map(|length| encoding.decode(&bytes[..length]))
                .find(|&early| early != Incomplete);
            assert_eq!(earliest, Some(answer), "{} {bytes:02X?}", encoding.name());
        }
    }
}

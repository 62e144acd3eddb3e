//! QR Code and Micro QR.

use fastrand::Rng;
use rxing::{BarcodeFormat, RXingResultMetadataType as Key, RXingResultMetadataValue as Value};
use tallyroll_symbols::qr::{Append, Level, Mode, Options, encode, encode_segments, micro};
use tallyroll_symbols::{Fault, Grid};

use crate::common::*;
use crate::scanner::*;

const LEVELS: [Level; 4] = [Level::L, Level::M, Level::Q, Level::H];

fn read_qr(grid: &Grid) -> rxing::RXingResult {
    read(&grid_rows(grid), (2, 2), BarcodeFormat::QR_CODE).unwrap()
}

fn version(data: &[u8], level: Level) -> usize {
    (encode(
        data,
        &Options {
            level,
            ..Default::default()
        },
    )
    .unwrap()
    .width()
        - 17)
        / 4
}

#[test]
fn any_data_scans_at_every_level_and_mask() {
    let rng = &mut Rng::with_seed(1);
    for round in 0..90 {
        let data = mixed(rng, 1..=[20, 100, 600][round % 3]);
        let options = Options {
            level: LEVELS[round % 4],
            mask: rng.bool().then(|| rng.u8(..8)),
            ..Default::default()
        };
        let result = read_qr(&encode(&data, &options).unwrap());
        assert_eq!(result.getRawBytes(), data);
        let level = Value::ErrorCorrectionLevel(format!("{:?}", options.level));
        assert_eq!(
            result.getRXingResultMetadata()[&Key::ERROR_CORRECTION_LEVEL],
            level
        );
    }
}

#[test]
fn every_byte_survives() {
    let data: Vec<u8> = (0..=255).collect();
    assert_eq!(
        read_qr(&encode(&data, &Options::default()).unwrap()).getText(),
        latin1(&data)
    );
}

#[test]
fn capacities_are_those_of_the_standard() {
    let cases = [
        (b'1', Level::L, 41, 1),
        (b'A', Level::M, 20, 1),
        (b'a', Level::H, 7, 1),
        (b'a', Level::L, 230, 9),
        (b'A', Level::Q, 1094, 26),
    ];
    for (byte, level, most, expected) in cases {
        assert_eq!(version(&vec![byte; most], level), expected);
        assert_eq!(version(&vec![byte; most + 1], level), expected + 1);
    }
    assert_eq!(
        [
            version(&[b'1'; 7089], Level::L),
            version(&[b'a'; 2953], Level::L)
        ],
        [40, 40]
    );
    assert_eq!(
        fault(encode(&[b'a'; 2954], &Options::default())),
        Fault::Length
    );
}

#[test]
fn modes_are_mixed_where_that_is_shorter() {
    // 12 + 8 bits for the letter and 14 + 117 for the digits, of the 152 in version 1.
    let data = [&b"a"[..], &[b'7'; 35]].concat();
    assert_eq!(
        encode(&data, &Options::default()),
        encode_segments(
            &[(Mode::Byte, b"a"), (Mode::Numeric, &data[1..])],
            &Options::default()
        )
    );
    assert_eq!(version(&data, Level::L), 1);
}

#[test]
fn kanji_mode_is_for_shift_jis_alone() {
    let options = Options::default();
    let shift_jis = b"\x93\x5F\xE4\xAA".repeat(5);
    let utf8 = "ああああああ".as_bytes();
    assert_eq!(
        encode(&shift_jis, &options),
        encode_segments(&[(Mode::Kanji, &shift_jis)], &options)
    );
    assert_eq!(
        read_qr(&encode(&shift_jis, &options).unwrap()).getText(),
        "点茗".repeat(5)
    );
    assert_eq!(
        encode(utf8, &options),
        encode_segments(&[(Mode::Byte, utf8)], &options)
    );
}

#[test]
fn options_are_kept_or_refused() {
    let with_version = |version| Options {
        version: Some(version),
        ..Default::default()
    };
    assert_eq!(encode(b"1", &with_version(12)).unwrap().width(), 65);
    assert_eq!(fault(encode(&[b'a'; 18], &with_version(1))), Fault::Length);
    assert_eq!(fault(encode(b"1", &with_version(41))), Fault::Content);
    assert_eq!(
        fault(encode(
            b"1",
            &Options {
                mask: Some(8),
                ..Default::default()
            }
        )),
        Fault::Content
    );
    assert_eq!(
        fault(encode_segments(
            &[(Mode::Byte, b"ab"), (Mode::Numeric, b"1x")],
            &with_version(1)
        )),
        Fault::Byte(3)
    );
}

#[test]
fn structured_append_is_announced() {
    let part = |position| Options {
        append: Some(Append {
            position,
            total: 5,
            parity: 0xE9,
        }),
        ..Default::default()
    };
    let result = read_qr(&encode(b"part", &part(2)).unwrap());
    assert_eq!(result.getText(), "part");
    assert_eq!(
        result.getRXingResultMetadata()[&Key::STRUCTURED_APPEND_SEQUENCE],
        Value::StructuredAppendSequence(1)
    );
    assert_eq!(fault(encode(b"part", &part(6))), Fault::Content);
}

#[test]
fn micro_qr_scans() {
    let rng = &mut Rng::with_seed(2);
    for round in 0..90 {
        let (alphabet, longest) = [(DIGITS, 21), (CODE_39, 13), (b"abc12", 9)][round % 3];
        let data = text(rng, alphabet, 1..=longest);
        let grid = micro(data.as_bytes(), LEVELS[round / 3 % 3]).unwrap();
        assert_eq!(
            scan(&grid_rows(&grid), (3, 3), BarcodeFormat::MICRO_QR_CODE),
            data
        );
    }
    assert_eq!(
        [5, 10, 23, 35].map(|count| micro(&vec![b'1'; count], Level::L).unwrap().width()),
        [11, 13, 15, 17]
    );
    assert_eq!(fault(micro(&[b'a'; 16], Level::L)), Fault::Length);
    assert_eq!(fault(micro(b"1", Level::H)), Fault::Content);
}

/// A reader would correct misplaced error correction without a word, so this is compared with
/// zint's symbol.
#[test]
fn m3_at_level_l_ends_its_data_in_half_a_codeword() {
    let expected = "FEAA 8218 BA64 BA1A BAEC 828A FEF2 00A2 F658 5038 C96 4C46 A34A 106A E096";
    assert_eq!(
        dump(&grid_rows(
            &micro(b"9248525072635659695", Level::L).unwrap()
        ))
        .join(" "),
        expected
    );
}

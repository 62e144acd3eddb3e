//! PDF417, Data Matrix, Aztec and MaxiCode.

use fastrand::Rng;
use rxing::BarcodeFormat as Format;
use rxing::common::BitMatrix;
use tallyroll_symbols::datamatrix::Size;
use tallyroll_symbols::pdf417::{Correction, Options};
use tallyroll_symbols::{Fault, Grid, aztec, datamatrix, maxicode, pdf417};

use crate::common::*;
use crate::scanner::*;

fn size(grid: Grid) -> (usize, usize) {
    (grid.width(), grid.height())
}

/// Every byte value, then random data.
fn samples(seed: u64) -> impl Iterator<Item = Vec<u8>> {
    let mut rng = Rng::with_seed(seed);
    [(0..=255).collect()]
        .into_iter()
        .chain((0..60).map(move |round| mixed(&mut rng, 1..=[12, 60, 250][round % 3])))
}

#[test]
fn pdf417_holds_any_bytes() {
    for (round, data) in samples(1).enumerate() {
        let correction = Correction::Level((round % 6) as u8);
        let grid = pdf417::encode(
            &data,
            &Options {
                max_width: 192,
                truncated: round % 4 == 3,
                correction,
                ..Default::default()
            },
        );
        assert_eq!(
            scan(&grid_rows(&grid.unwrap()), (2, 6), Format::PDF_417),
            latin1(&data)
        );
    }
}

#[test]
fn pdf417_shapes() {
    // 20 codewords of text, one for the length and four of correction.
    let shape = |options| {
        pdf417::encode(&[b'A'; 40], &options).map(|grid| ((grid.width() - 69) / 17, grid.height()))
    };
    let base = Options::default();
    assert_eq!(shape(base), Ok((9, 3)));
    assert_eq!(
        shape(Options {
            max_width: 192,
            ..base
        }),
        Ok((7, 4))
    );
    assert_eq!(
        shape(Options {
            max_width: 10,
            ..base
        }),
        Ok((1, 25))
    );
    assert_eq!(
        shape(Options {
            max_columns: 4,
            ..base
        }),
        Ok((4, 7))
    );
    assert_eq!(shape(Options { columns: 2, ..base }), Ok((2, 13)));
    assert_eq!(shape(Options { rows: 10, ..base }), Ok((3, 10)));
    assert_eq!(
        shape(Options {
            columns: 10,
            rows: 20,
            ..base
        }),
        Ok((10, 20))
    );
    assert_eq!(
        shape(Options {
            aspect: Some((1, 8)),
            ..base
        }),
        Ok((2, 13))
    );
    assert_eq!(
        fault(shape(Options {
            columns: 2,
            rows: 12,
            ..base
        })),
        Fault::Length
    );
    assert_eq!(
        fault(shape(Options {
            columns: 2,
            max_rows: 12,
            ..base
        })),
        Fault::Length
    );
    assert_eq!(
        fault(shape(Options {
            columns: 30,
            rows: 90,
            ..base
        })),
        Fault::Content
    );
    for (tenths, correction_words) in [(1, 4), (2, 8), (5, 8), (6, 16), (40, 64)] {
        assert_eq!(
            shape(Options {
                columns: 1,
                correction: Correction::Ratio(tenths),
                ..base
            }),
            Ok((1, 21 + correction_words))
        );
    }
}

#[test]
fn pdf417_capacities_are_those_of_the_standard() {
    let options = Options {
        correction: Correction::Level(0),
        ..Default::default()
    };
    for (byte, most) in [(b'1', 2710), (b'A', 1850), (0xFF, 1108)] {
        assert!(pdf417::encode(&vec![byte; most], &options).is_ok());
        assert_eq!(
            fault(pdf417::encode(&vec![byte; most + 1], &options)),
            Fault::Length
        );
    }
}

#[test]
fn data_matrix_holds_any_bytes() {
    // rxing 0.9 can lose what lies between two runs of high bytes, so only the first sample has
    // any.
    for (round, mut data) in samples(2).enumerate() {
        data.retain(|byte| round == 0 || byte.is_ascii());
        data.push(b'.');
        let shape = if data.len() < 30 {
            Size::Rectangle { rows: 0 }
        } else {
            Size::Square
        };
        assert_eq!(
            scan(
                &grid_rows(&datamatrix::encode(&data, shape).unwrap()),
                (2, 2),
                Format::DATA_MATRIX
            ),
            latin1(&data)
        );
    }
}

#[test]
fn data_matrix_keeps_an_unfinished_envelope() {
    for data in ["[)>\x1E05\x1D", "[)>\x1E06\x1DP123"] {
        let grid = datamatrix::encode(data.as_bytes(), Size::Square).unwrap();
        assert_eq!(scan(&grid_rows(&grid), (2, 2), Format::DATA_MATRIX), data);
    }
}

#[test]
fn data_matrix_sizes() {
    let encode = |digits, shape| datamatrix::encode(&vec![b'1'; digits], shape).map(size);
    assert_eq!(encode(6, Size::Square), Ok((10, 10)));
    assert_eq!(encode(7, Size::Square), Ok((12, 12)));
    assert_eq!(encode(3116, Size::Square), Ok((144, 144)));
    assert_eq!(encode(20, Size::Rectangle { rows: 8 }), Ok((32, 8)));
    assert_eq!(
        encode(
            1,
            Size::Exact {
                rows: 16,
                columns: 48
            }
        ),
        Ok((48, 16))
    );
    assert_eq!(
        fault(encode(21, Size::Rectangle { rows: 8 })),
        Fault::Length
    );
    assert_eq!(
        fault(encode(
            1,
            Size::Exact {
                rows: 11,
                columns: 11
            }
        )),
        Fault::Content
    );
}

#[test]
fn aztec_holds_any_bytes() {
    for data in samples(3) {
        let options = aztec::Options {
            compact: data.len() < 30,
            layers: 0,
            correction_percent: 23,
        };
        assert_eq!(
            scan(
                &grid_rows(&aztec::encode(&data, &options).unwrap()),
                (4, 4),
                Format::AZTEC
            ),
            latin1(&data)
        );
    }
}

#[test]
fn aztec_sizes() {
    let encode = |letters, compact, layers, correction_percent| {
        aztec::encode(
            &vec![b'A'; letters],
            &aztec::Options {
                compact,
                layers,
                correction_percent,
            },
        )
        .map(|grid| grid.width())
    };
    assert_eq!(encode(12, true, 0, 23), Ok(15));
    assert_eq!(encode(12, false, 0, 23), Ok(19));
    assert_eq!(encode(12, true, 0, 75), Ok(23));
    assert_eq!(encode(1, false, 32, 23), Ok(151));
    assert_eq!(encode(13, true, 0, 23), Ok(19));
    assert_eq!(encode(3067, false, 0, 23), Ok(151));
    assert_eq!(fault(encode(3068, false, 0, 23)), Fault::Length);
    assert_eq!(fault(encode(100, true, 0, 23)), Fault::Length);
    assert_eq!(fault(encode(1, true, 5, 23)), Fault::Content);
}

fn scan_maxicode(mode: u8, data: &[u8]) -> String {
    let mut matrix = BitMatrix::new(30, 33).unwrap();
    for (row, y) in hexagons(&maxicode::encode(mode, data).unwrap())
        .iter()
        .zip(0..)
    {
        row.iter()
            .zip(0..)
            .filter(|(dark, _)| **dark)
            .for_each(|(_, x)| matrix.set(x, y));
    }
    let result = rxing::maxicode::decoder::decode(&matrix).unwrap();
    assert_eq!(result.getECLevel(), mode.to_string());
    result.getText().to_owned()
}

#[test]
fn maxicode_holds_any_bytes() {
    let rng = &mut Rng::with_seed(4);
    let all: Vec<u8> = (0..=255).collect();
    for data in all
        .chunks(32)
        .map(<[u8]>::to_vec)
        .chain((0..100).map(|_| mixed(rng, 1..=38)))
    {
        assert_eq!(scan_maxicode(4 + data[0] % 2, &data), latin1(&data));
    }
    assert_eq!(scan_maxicode(4, &[b'7'; 138]), "7".repeat(138));
    assert_eq!(fault(maxicode::encode(4, &[b'A'; 94])), Fault::Length);
    assert_eq!(fault(maxicode::encode(5, &[b'A'; 78])), Fault::Length);
    assert_eq!(fault(maxicode::encode(1, b"A")), Fault::Content);
}

#[test]
fn maxicode_carrier_messages() {
    for (mode, data) in [
        (
            2,
            "[)>\x1E01\x1D96152382802\x1D840\x1D001\x1D1Z00004951\x1E\x04",
        ),
        (3, "B1050X\x1D056\x1D999\x1DParcel"),
    ] {
        assert_eq!(scan_maxicode(mode, data.as_bytes()), data);
    }
    for (mode, data) in [
        (2, "Parcel"),
        (2, "B1050\x1D056\x1D999\x1D"),
        (3, "b1\x1D056\x1D999\x1D"),
        (3, "B1\x1D1056\x1D9\x1D"),
    ] {
        assert_eq!(
            fault(maxicode::encode(mode, data.as_bytes())),
            Fault::Content,
            "{data:?}"
        );
    }
}

#[test]
fn maxicode_is_an_inch_across_with_three_rings() {
    let dots = maxicode::encode(4, b"A").unwrap();
    let radius: String = (101..133)
        .map(|x| if dots.get(x, 99) { '#' } else { '.' })
        .collect();
    assert_eq!(
        (size(dots), &*radius),
        ((209, 199), "....#####......#####......#####.")
    );
}

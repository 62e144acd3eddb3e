//! No data and no options may panic, and every refusal must be fit to show.

use fastrand::Rng;
use tallyroll_symbols::composite::Linear;
use tallyroll_symbols::databar::Kind;
use tallyroll_symbols::ean::CheckDigit;
use tallyroll_symbols::*;

use crate::common::*;

/// Pieces that mean something to one parser or another.
const PIECES: &str = "{A {B {C {S {1 {3 {4 {{ { ( ) (01) (10) (11) (17) (21) (90) (3103) (3922) (3932) (8004) * A b 0 \
                      12 0000 260131 9950110153000 99501101530006 \x1D [)>\x1E01\x1D é";

fn data(rng: &mut Rng) -> Vec<u8> {
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    match rng.u8(..8) {
        0 => mixed(rng, 0..=80),
        1 => text(rng, DIGITS, 0..=14).into_bytes(),
        _ => (0..rng.usize(..9))
            .flat_map(|_| pieces[rng.usize(..pieces.len())].bytes())
            .collect(),
    }
}

/// What each encoder has against the data, under random options.
fn refusals(rng: &mut Rng, data: &[u8]) -> Vec<Option<Refusal>> {
    let mut small = || {
        if rng.u8(..10) == 0 {
            rng.u8(..)
        } else {
            rng.u8(..9)
        }
    };
    let [a, b, c, d, e] = std::array::from_fn(|_| small());
    let stacked = Kind::ExpandedStacked {
        segments_per_row: a.into(),
    };
    let kind = rng
        .choice([
            Kind::Omnidirectional,
            Kind::Stacked,
            Kind::Limited,
            Kind::Expanded,
            stacked,
        ])
        .unwrap();
    let linear = rng
        .choice([Linear::Ean13, Linear::DataBar(kind), Linear::Gs1_128])
        .unwrap();
    let level = rng
        .choice([qr::Level::L, qr::Level::Q, qr::Level::H])
        .unwrap();
    let mode = rng
        .choice([qr::Mode::Numeric, qr::Mode::Alphanumeric, qr::Mode::Kanji])
        .unwrap();
    let append = rng.bool().then_some(qr::Append {
        position: c,
        total: d,
        parity: e,
    });
    let qr = qr::Options {
        level,
        version: rng.bool().then_some(a),
        mask: rng.bool().then_some(b),
        append,
    };
    let pdf417 = pdf417::Options {
        columns: a,
        rows: b,
        max_columns: c,
        max_rows: d,
        max_width: rng.usize(..300),
        aspect: rng
            .choice([None, Some((0, 0)), Some((u32::MAX, 1))])
            .unwrap(),
        correction: if rng.bool() {
            pdf417::Correction::Level(e)
        } else {
            pdf417::Correction::Ratio(e)
        },
        truncated: rng.bool(),
    };
    let form = rng
        .choice([
            code93::Form::FullAscii,
            code93::Form::Basic,
            code93::Form::BasicWithChecks,
        ])
        .unwrap();
    vec![
        ean::ean13(data, CheckDigit::AddIfAbsent).err(),
        ean::upc_e(data, CheckDigit::AddIfAbsent).err(),
        code39::encode(data).err(),
        itf::encode(data).err(),
        codabar::encode(data, true).err(),
        code93::encode(data, form).err(),
        code128::explicit(data).err(),
        code128::automatic(data).err(),
        code128::gs1(data).err(),
        databar::encode(kind, data).err(),
        composite::encode(linear, b"0950110153007", data, a == 0).err(),
        qr::encode(data, &qr).err(),
        qr::encode_segments(&[(mode, data)], &qr).err(),
        qr::micro(data, level).err(),
        pdf417::encode(data, &pdf417).err(),
        datamatrix::encode(
            data,
            datamatrix::Size::Rectangle {
                rows: a / 4 % 3 * 8,
            },
        )
        .err(),
        aztec::encode(
            data,
            &aztec::Options {
                compact: rng.bool(),
                layers: a,
                correction_percent: b,
            },
        )
        .err(),
        maxicode::encode(a, data).err(),
    ]
}

#[test]
fn odd_data_is_encoded_or_explained() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..1000 {
        let data = data(rng);
        for Refusal {
            fault,
            reason,
            hint,
        } in refusals(rng, &data).into_iter().flatten()
        {
            assert!(
                !reason.is_empty() && !reason.ends_with('.') && !hint.is_empty(),
                "{reason}"
            );
            assert!(
                !matches!(fault, Fault::Byte(index) if index >= data.len()),
                "{reason}"
            );
        }
    }
}

#[test]
fn empty_and_oversize_data_is_refused() {
    let rng = &mut Rng::with_seed(2);
    for length in [0, 7090, 1 << 20] {
        assert!(
            refusals(rng, &vec![b'1'; length])
                .iter()
                .all(Option::is_some)
        );
    }
}

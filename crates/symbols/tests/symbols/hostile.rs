//! No data and no options may panic, and every refusal must be fit to show.

use fastrand::Rng;
use tallyroll_symbols::code93::Form;
use tallyroll_symbols::composite::Linear;
use tallyroll_symbols::databar::Kind;
use tallyroll_symbols::ean::CheckDigit;
use tallyroll_symbols::pdf417::Correction;
use tallyroll_symbols::qr::Mode;
use tallyroll_symbols::*;

use crate::common::*;

/// Pieces that mean something to one parser or another.
const PIECES: &str = "{A {B {C {S {1 {3 {4 {{ { ( ) (01) (10) (11) (17) (21) (90) (3103) (3922) \
                      (3932) (8004) * A b 0 12 0000 260131 9950110153000 99501101530006 \x1D \
                      [)>\x1E01\x1D é";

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

/// A value for an option. It is usually small, so that many options are in range.
fn option(rng: &mut Rng) -> u8 {
    if rng.u8(..10) == 0 {
        rng.u8(..)
    } else {
        rng.u8(..9)
    }
}

fn one_of<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn qr_options(rng: &mut Rng) -> qr::Options {
    let append = qr::Append {
        position: option(rng),
        total: option(rng),
        parity: option(rng),
    };
    qr::Options {
        level: one_of(rng, &[qr::Level::L, qr::Level::Q, qr::Level::H]),
        version: rng.bool().then(|| option(rng)),
        mask: rng.bool().then(|| option(rng)),
        append: rng.bool().then_some(append),
    }
}

fn pdf417_options(rng: &mut Rng) -> pdf417::Options {
    let amount = option(rng);
    pdf417::Options {
        columns: option(rng),
        rows: option(rng),
        max_columns: option(rng),
        max_rows: option(rng),
        max_width: rng.usize(..300),
        aspect: one_of(rng, &[None, Some((0, 0)), Some((u32::MAX, 1))]),
        correction: one_of(rng, &[Correction::Level(amount), Correction::Ratio(amount)]),
        truncated: rng.bool(),
    }
}

/// What each encoder has against the data, under random options.
fn refusals(rng: &mut Rng, data: &[u8]) -> Vec<Option<Refusal>> {
    let kinds = Kind::all(option(rng).into());
    let kind = one_of(rng, &kinds);
    let linear = one_of(
        rng,
        &[Linear::Ean13, Linear::DataBar(kind), Linear::Gs1_128],
    );
    let form = one_of(rng, &[Form::FullAscii, Form::Basic, Form::BasicWithChecks]);
    let mode = one_of(rng, &[Mode::Numeric, Mode::Alphanumeric, Mode::Kanji]);
    let qr = qr_options(rng);
    let rows = one_of(rng, &[0, 8, 16]);
    let aztec = aztec::Options {
        compact: rng.bool(),
        layers: option(rng),
        correction_percent: option(rng),
    };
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
        composite::encode(linear, b"0950110153007", data, option(rng) == 0).err(),
        qr::encode(data, &qr).err(),
        qr::encode_segments(&[(mode, data)], &qr).err(),
        qr::micro(data, qr.level).err(),
        pdf417::encode(data, &pdf417_options(rng)).err(),
        datamatrix::encode(data, datamatrix::Size::Rectangle { rows }).err(),
        aztec::encode(data, &aztec).err(),
        maxicode::encode(option(rng), data).err(),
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

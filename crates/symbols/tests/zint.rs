//! Compares seeded random symbols, module for module, with those of the `zint` program.
//!
//! Install `zint`, then run `cargo test -p tallyroll-symbols -- --ignored`.

mod common;

use std::process::Command;

use common::*;
use fastrand::Rng;
use tallyroll_symbols::composite::{self, Linear};
use tallyroll_symbols::databar::{self, Kind};
use tallyroll_symbols::ean::{self, CheckDigit};
use tallyroll_symbols::{
    Refusal, aztec, codabar, code39, code93, code128, itf, maxicode, pdf417, qr,
};

/// The rows that zint draws, or nothing if it refuses the data. `options` are separated by spaces.
fn zint(options: &str, data: &str) -> Option<Vec<String>> {
    let mut command = Command::new("zint");
    command
        .args(["--dump", "--gs1parens"])
        .args(options.split(' '))
        .arg(format!("--data={data}"));
    let output = command.output().expect("these tests need the zint program");
    let rows = String::from_utf8(output.stdout).unwrap();
    let rows: Vec<_> = rows
        .lines()
        .map(|row| row.replace(' ', "").trim_end_matches('0').to_owned())
        .collect();
    Some(rows).filter(|rows| !rows.is_empty())
}

/// Both must draw the same symbol, or both refuse.
#[track_caller]
fn compare(ours: Result<Rows, Refusal>, options: &str, data: &str) {
    assert_eq!(
        ours.ok().as_ref().map(dump),
        zint(options, data),
        "zint {options} --data={data:?}"
    );
}

fn escaped(data: &[u8]) -> String {
    data.iter().map(|byte| format!("\\x{byte:02X}")).collect()
}

#[test]
#[ignore = "needs zint"]
fn linear_codes() {
    let rng = &mut Rng::with_seed(1);
    let retail = [
        (ean::ean8 as fn(&[u8], _) -> _, 7, "EANX"),
        (ean::ean13, 12, "EANX"),
        (ean::upc_a, 11, "UPCA"),
    ];
    for _ in 0..60 {
        for (encode, length, name) in retail {
            let data = digits(rng, length);
            compare(
                encode(data.as_bytes(), CheckDigit::AddIfAbsent).map(|bars| bar_rows(&bars, 0)),
                &format!("-b {name}"),
                &data,
            );
        }
        let data = format!(
            "{}{}{}",
            rng.u8(..2),
            text(rng, b"3456789", 5..=5),
            rng.u8(..10)
        );
        compare(
            ean::upc_e(data.as_bytes(), CheckDigit::AddIfAbsent).map(|bars| bar_rows(&bars, 0)),
            "-b UPCE",
            &data,
        );
        let data = text(rng, CODE_39, 1..=20);
        compare(
            code39::encode(data.as_bytes()).map(|bars| bar_rows(&bars, 2)),
            "-b CODE39",
            &data,
        );
        let data = digits(rng, 14);
        compare(
            itf::encode(data.as_bytes()).map(|bars| bar_rows(&bars, 3)),
            "-b C25INTER",
            &data,
        );
        let data = [
            text(rng, b"ABCD", 1..=1),
            text(rng, b"0123456789-$:/.+", 1..=20),
            text(rng, b"ABCD", 1..=1),
        ]
        .concat();
        compare(
            codabar::encode(data.as_bytes(), false).map(|bars| bar_rows(&bars, 2)),
            "-b CODABAR",
            &data,
        );
        let data: Vec<u8> = (0..30).map(|_| rng.u8(..128)).collect();
        compare(
            code93::encode(&data, code93::Form::FullAscii).map(|bars| bar_rows(&bars, 0)),
            "-b CODE93 --esc",
            &escaped(&data),
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn automatic_code_128_is_never_longer() {
    let rng = &mut Rng::with_seed(2);
    for _ in 0..200 {
        let data = mixed(rng, 1..=19);
        let ours = dump(&bar_rows(&code128::automatic(&data).unwrap(), 0));
        assert!(
            ours[0].len() <= zint("-b CODE128 --binary --esc", &escaped(&data)).unwrap()[0].len(),
            "{data:?}"
        );
    }
}

const TRADE_ITEM_KINDS: [(Kind, &str); 4] = [
    (Kind::Omnidirectional, "DBAR_OMN"),
    (Kind::Stacked, "DBAR_STK"),
    (Kind::StackedOmnidirectional, "DBAR_OMNSTK"),
    (Kind::Limited, "DBAR_LTD"),
];

fn trade_item(rng: &mut Rng, kind: Kind) -> String {
    format!(
        "{}{}",
        rng.u8(..if kind == Kind::Limited { 2 } else { 10 }),
        digits(rng, 12)
    )
}

#[test]
#[ignore = "needs zint"]
fn databar_trade_items() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..400 {
        for (kind, name) in TRADE_ITEM_KINDS {
            let data = trade_item(rng, kind);
            compare(
                databar::encode(kind, data.as_bytes()).map(|stack| stack_rows(&stack)),
                &format!("-b {name}"),
                &data,
            );
        }
    }
}

#[test]
#[ignore = "needs zint"]
fn databar_expanded() {
    let rng = &mut Rng::with_seed(4);
    for round in 0..1200 {
        let data = element_string(rng, round % 3);
        let (kind, options) = match rng.usize(..=11) {
            0 => (Kind::Expanded, "-b DBAR_EXP".to_owned()),
            pairs => (
                Kind::ExpandedStacked {
                    segments_per_row: 2 * pairs,
                },
                format!("-b DBAR_EXPSTK --cols={pairs}"),
            ),
        };
        compare(
            databar::encode(kind, data.as_bytes()).map(|stack| stack_rows(&stack)),
            &options,
            &data,
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn composites() {
    let rng = &mut Rng::with_seed(5);
    for round in 0..1500 {
        let (linear, name, primary) = match round % 10 {
            0 => (Linear::Ean8, "EANX", digits(rng, 7)),
            1 => (Linear::Ean13, "EANX", digits(rng, 12)),
            2 => (Linear::UpcA, "UPCA", digits(rng, 11)),
            3 => (Linear::UpcE, "UPCE", text(rng, b"56789", 6..=6)),
            // Zint 2.11 chequers the separator over the first four finders only, so this has no
            // more.
            4 => (
                Linear::DataBar(Kind::Expanded),
                "DBAR_EXP",
                format!("(91){}", text(rng, DIGITS, 1..=20)),
            ),
            5 => (
                Linear::DataBar(Kind::ExpandedStacked {
                    segments_per_row: 4,
                }),
                "DBAR_EXPSTK",
                element_string(rng, 0),
            ),
            other => {
                let (kind, name) = TRADE_ITEM_KINDS[other - 6];
                (Linear::DataBar(kind), name, trade_item(rng, kind))
            }
        };
        let more = rng.usize(..[2, 4, 30][round / 10 % 3]);
        let data = element_string(rng, more);
        let ours = composite::encode(linear, primary.as_bytes(), data.as_bytes(), false);
        compare(
            ours.map(|stack| stack_rows(&stack)),
            &format!("-b {name}_CC --primary={primary}"),
            &data,
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn gs1_128_composites() {
    let rng = &mut Rng::with_seed(6);
    for round in 0..400 {
        // These have one shortest encoding, and end in set C or set B.
        let pairs = rng.usize(1..15);
        let primary = format!("(91){}{}", digits(rng, 2 * pairs), text(rng, b"abc", 0..=2));
        let more = rng.usize(..[3, 30, 90][round % 3]);
        let data = element_string(rng, more);
        let force = rng.bool();
        let ours = composite::encode(Linear::Gs1_128, primary.as_bytes(), data.as_bytes(), force);
        let options = format!(
            "-b GS1_128_CC --mode={} --primary={primary}",
            if force { 3 } else { 1 }
        );
        compare(ours.map(|stack| stack_rows(&stack)), &options, &data);
    }
}

#[test]
#[ignore = "needs zint"]
fn maxicode_in_every_mode() {
    let rng = &mut Rng::with_seed(7);
    for round in 0..300 {
        // Set A alone has one shortest encoding, which makes the symbols comparable.
        let mode = 2 + (round % 5) as u8;
        let message = text(rng, b"ABCXYZ0189 #$%&'*+,-./:", 1..=95);
        let postal_code = if mode == 2 {
            text(rng, DIGITS, 1..=9)
        } else {
            text(rng, b"ABXZ019", 1..=6)
        };
        let country = format!("{:03}", rng.u16(..800));
        let class = digits(rng, 3);
        let (fields, primary) = match mode {
            2 | 3 => (
                format!("{postal_code}\x1D{country}\x1D{class}\x1D"),
                format!(" --primary={postal_code}{country}{class}"),
            ),
            _ => Default::default(),
        };
        let ours = maxicode::encode(mode, (fields + &message).as_bytes());
        compare(
            ours.map(|dots| hexagons(&dots)),
            &format!("-b MAXICODE --mode={mode}{primary}"),
            &message,
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn qr_versions_and_masks() {
    let rng = &mut Rng::with_seed(8);
    for round in 0..600 {
        let level = rng.usize(..4);
        let options = qr::Options {
            level: [qr::Level::L, qr::Level::M, qr::Level::Q, qr::Level::H][level],
            ..Default::default()
        };
        let alphabet = rng.choice([DIGITS, CAPITALS, b"abcxyz"]).unwrap();
        let secure = format!("--secure={}", level + 1);
        if round % 2 == 0 {
            let data = text(rng, alphabet, 1..=36);
            let ours = qr::micro(data.as_bytes(), options.level).map(|grid| grid_rows(&grid));
            compare(ours, &format!("-b MICROQR {secure}"), &data);
        } else {
            let data = text(rng, alphabet, 1..=[30, 300, 3000][round % 3]);
            compare(
                qr::encode(data.as_bytes(), &options).map(|grid| grid_rows(&grid)),
                &format!("-b QRCODE {secure}"),
                &data,
            );
        }
    }
}

#[test]
#[ignore = "needs zint"]
fn pdf417_shapes_and_levels() {
    let rng = &mut Rng::with_seed(9);
    for _ in 0..100 {
        let columns = rng.u8(9..=18);
        let level = rng.u8(..=8);
        let truncated = rng.bool();
        let options = pdf417::Options {
            columns,
            truncated,
            correction: pdf417::Correction::Level(level),
            ..Default::default()
        };
        let data = text(rng, DIGITS, 13..=400);
        let name = if truncated { "PDF417COMP" } else { "PDF417" };
        let ours = pdf417::encode(data.as_bytes(), &options).map(|grid| grid_rows(&grid));
        compare(
            ours,
            &format!("-b {name} --cols={columns} --secure={level}"),
            &data,
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn qr_structured_append() {
    let rng = &mut Rng::with_seed(10);
    for total in 2..=16 {
        let position = rng.u8(1..=total);
        let parity = rng.u8(..);
        let data = text(rng, CAPITALS, 1..=60);
        let options = qr::Options {
            append: Some(qr::Append {
                position,
                total,
                parity,
            }),
            ..Default::default()
        };
        let ours = qr::encode(data.as_bytes(), &options).map(|grid| grid_rows(&grid));
        compare(
            ours,
            &format!("-b QRCODE --secure=1 --structapp={position},{total},{parity}"),
            &data,
        );
    }
}

#[test]
#[ignore = "needs zint"]
fn aztec_in_every_size() {
    let rng = &mut Rng::with_seed(11);
    for version in 1..=36 {
        let (compact, layers) = if version <= 4 {
            (true, version)
        } else {
            (false, version - 4)
        };
        let data = text(rng, CAPITALS, 1..=12 * usize::from(layers));
        let ours = aztec::encode(
            data.as_bytes(),
            &aztec::Options {
                compact,
                layers,
                correction_percent: 23,
            },
        );
        compare(
            ours.map(|grid| grid_rows(&grid)),
            &format!("-b AZTEC --vers={version}"),
            &data,
        );
    }
}

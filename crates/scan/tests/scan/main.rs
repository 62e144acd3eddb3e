//! Reading symbols back.

mod jobs;

use std::io::Cursor;

use fastrand::Rng;
use image::{GrayImage, ImageFormat, Luma};
use tallyroll::{Area, Code};
use tallyroll_scan::{Scanned, scan, scan_png, unreadable_symbols};
use tallyroll_style::{Style, styled_png};

use crate::jobs::{CENTRE, at, barcode, function, page, print, qr, symbol};

/// A job for each kind that scans, with what it holds.
fn samples() -> Vec<(Vec<u8>, &'static str, &'static str)> {
    let stacked = |kind: u8, data: &[u8]| symbol(b'3', &[&[kind], data].concat());
    let narrow = function(b'3', b"G\x2c\x01");
    vec![
        (barcode(65, b"04718203956"), "upca", "047182039565"),
        (barcode(66, b"04710000382"), "upce", "04738211"),
        (barcode(67, b"400638133393"), "ean13", "4006381333931"),
        (barcode(68, b"2038475"), "ean8", "20384753"),
        (barcode(69, b"QF-204 X"), "code39", "QF-204 X"),
        (barcode(70, b"4071"), "itf", "4071"),
        (barcode(71, b"B31827D"), "codabar", "B31827D"),
        (barcode(72, b"Loaf-93"), "code93", "Loaf-93"),
        (barcode(73, b"{BOrder#58"), "code128", "Order#58"),
        (
            barcode(74, b"(01)02051627384903(10)42"),
            "gs1-128",
            "(01)02051627384903(10)42",
        ),
        (
            barcode(75, b"0201847362951"),
            "databar",
            "(01)02018473629510",
        ),
        (
            barcode(75, b"0000000123456"),
            "databar",
            "(01)00000001234565",
        ),
        (
            barcode(77, b"1204719283055"),
            "databar-limited",
            "(01)12047192830553",
        ),
        (
            barcode(78, b"(01)92018473629506(3103)000750"),
            "databar-expanded",
            "(01)92018473629506(3103)000750",
        ),
        (
            stacked(72, b"0203958172640"),
            "databar-stacked",
            "(01)02039581726403",
        ),
        (qr("Crème brûlée"), "qr", "Crème brûlée"),
        (
            qr("https://example.com/r/1"),
            "qr",
            "https://example.com/r/1",
        ),
        (
            [
                function(b'1', b"A3\0"),
                qr("12345"),
                function(b'1', b"A2\0"),
            ]
            .concat(),
            "microqr",
            "12345",
        ),
        (
            stacked(73, b"0203958172640"),
            "databar-stacked-omni",
            "(01)02039581726403",
        ),
        (symbol(b'0', b"Locker 6"), "pdf417", "Locker 6"),
        (symbol(b'0', b"Locker 7"), "pdf417", "Locker 7"),
        (symbol(b'5', b"Seat 14F"), "aztec", "Seat 14F"),
        (symbol(b'6', b"Lot 2031"), "datamatrix", "Lot 2031"),
        (
            [function(b'2', b"A4"), symbol(b'2', b"Parcel 6")].concat(),
            "maxicode",
            "Parcel 6",
        ),
        (
            [narrow, stacked(76, b"(01)92018473629506(10)AB12")].concat(),
            "databar-expanded-stacked",
            "(01)92018473629506(10)AB12",
        ),
    ]
}

const SMALL_BARS: &[u8] = b"\x1dw\x02\x1dh\x28";

fn contents(symbols: &[Scanned]) -> Vec<(&str, &str)> {
    symbols
        .iter()
        .map(|symbol| (symbol.kind, symbol.data.as_str()))
        .collect()
}

#[test]
fn finds_every_kind_though_they_touch_each_other_and_the_edge() {
    let samples = samples();
    let expected: Vec<_> = samples
        .iter()
        .map(|(_, kind, data)| (*kind, *data))
        .collect();
    let symbols: Vec<u8> = samples.iter().flat_map(|(job, ..)| job.clone()).collect();
    for justification in 0..3 {
        let printout = print(&[SMALL_BARS, b"\x1ba", &[justification], &symbols].concat());
        assert_eq!(contents(&scan(&printout).unwrap().symbols), expected);
        assert_eq!(unreadable_symbols(&printout), []);

        let found = scan_png(&printout.pictures[0].to_png()).unwrap().symbols;
        assert_eq!(contents(&found), expected);
        // A DataBar's box starts with a space, which leaves no trace.
        for (found, printed) in found
            .iter()
            .zip(&printout.report.symbols)
            .filter(|(it, _)| !it.kind.starts_with("databar"))
        {
            assert_eq!(found.area, printed.area, "{}", found.kind);
        }
    }
}

#[test]
fn finds_turned_symbols() {
    for (job, kind, data) in samples() {
        for direction in 1..4 {
            let printout = print(&page(direction, &[SMALL_BARS, &at(0, 200), &job].concat()));
            assert_eq!(
                contents(&scan(&printout).unwrap().symbols),
                [(kind, data)],
                "direction {direction}"
            );
            let found = scan_png(&printout.pictures[0].to_png()).unwrap().symbols;
            assert_eq!(contents(&found), [(kind, data)], "direction {direction}");
        }
    }
}

#[test]
fn finds_symbols_beside_text_and_each_other() {
    let row = [
        at(0, 100),
        barcode(68, b"2038475"),
        at(150, 100),
        barcode(70, b"1234"),
        at(260, 90),
        b"Row F".to_vec(),
    ];
    let job = page(
        0,
        &[
            SMALL_BARS,
            &row.concat(),
            &at(330, 50),
            &qr("one"),
            &at(399, 50),
            &qr("two"),
        ]
        .concat(),
    );
    let found = scan_png(&print(&job).pictures[0].to_png()).unwrap().symbols;
    assert_eq!(
        contents(&found),
        [
            ("qr", "one"),
            ("qr", "two"),
            ("ean8", "20384753"),
            ("itf", "1234")
        ]
    );
}

#[test]
fn reads_enlarged_pictures_and_the_paper_style() {
    let job = [
        CENTRE,
        SMALL_BARS,
        &barcode(67, b"400638133393"),
        b"\n",
        &qr("https://example.com/r/1"),
    ]
    .concat();
    let picture = &print(&job).pictures[0];
    let expected = [
        ("ean13", "4006381333931"),
        ("qr", "https://example.com/r/1"),
    ];
    let found = scan_png(&styled_png(picture, Style::Dots, 3).unwrap())
        .unwrap()
        .symbols;
    assert_eq!(contents(&found), expected);
    assert_eq!(
        found[0].area,
        Area {
            x: 3 * 193,
            y: 0,
            width: 3 * 190,
            height: 3 * 40
        }
    );
    assert_eq!(
        contents(
            &scan_png(&styled_png(picture, Style::Paper, 1).unwrap())
                .unwrap()
                .symbols
        ),
        expected
    );

    // An enlargement by 7/4 makes modules of unequal widths.
    let level = |x: u32, y: u32| Luma([picture.dot(x * 4 / 7, y * 4 / 7).rgb()[0]]);
    let enlarged = GrayImage::from_fn(picture.width() * 7 / 4, picture.height() * 7 / 4, level);
    let mut file = Cursor::new(Vec::new());
    enlarged.write_to(&mut file, ImageFormat::Png).unwrap();
    let found = scan_png(file.get_ref()).unwrap();
    assert_eq!(contents(&found.symbols), expected);
}

#[test]
fn finds_nothing_in_text_rules_or_noise() {
    let mut rng = Rng::with_seed(1);
    let mut job = Vec::new();
    for style in [b"\x1d!\x00", b"\x1d!\x07", b"\x1dB\x01", b"\x1bM\x01"] {
        job.extend(style);
        job.extend((0..600).map(|_| rng.choice(*b"Il1|HHNMU![] \xb3\xba\xdb\xdd\xde").unwrap()));
        job.push(b'\n');
    }
    job.extend(
        b"\x1dv0\0\x48\0\x64\0"
            .iter()
            .copied()
            .chain((0..7200).map(|_| rng.u8(..))),
    );
    assert_eq!(scan(&print(&job)).unwrap().symbols, []);
}

#[test]
fn names_the_symbols_that_did_not_scan() {
    let found = scan(&print(&barcode(71, b"A1B"))).unwrap();
    assert_eq!((found.symbols.len(), found.unread[0].kind), (0, "codabar"));
}

#[test]
fn an_overprinted_symbol_is_unreadable() {
    let blot = [&at(0, 50), b"\x1dB\x01\x1d!\x11  ".as_slice()].concat();
    for damaged in [
        [at(0, 0), qr("covered")],
        [at(0, 45), barcode(67, b"400638133393")],
    ] {
        let printout = print(&page(0, &[SMALL_BARS, &damaged.concat(), &blot].concat()));
        let faults: Vec<_> = unreadable_symbols(&printout)
            .iter()
            .map(|fault| (fault.code, fault.offset))
            .collect();
        assert_eq!(
            faults,
            [(Code::BarcodeUnreadable, printout.report.symbols[0].offset)]
        );
    }
}

fn random_symbol(rng: &mut Rng) -> Vec<u8> {
    let mut text = |alphabet: &[u8], most: usize| -> Vec<u8> {
        (0..rng.usize(1..=most))
            .map(|_| *rng.choice(alphabet).unwrap())
            .collect()
    };
    let (ascii, bytes): (Vec<u8>, Vec<u8>) = ((0..123).collect(), (0..=255).collect());
    let digits = [
        text(b"0123456789", 6),
        text(b"0123456789", 6),
        text(b"0123456789", 8),
    ]
    .concat()
    .repeat(5);
    let data = [
        text(b"0123456789", 40),
        text(&ascii, 4),
        text(&ascii[32..], 300),
        text(&bytes, 90),
    ];
    let linear = [
        barcode(65, &digits[..11]),
        barcode(66, &[b"0", &digits[..5], b"00007"].concat()),
        barcode(67, &digits[..12]),
        barcode(68, &digits[..7]),
        barcode(75, &digits[..13]),
        barcode(77, &[text(b"01", 1), digits[..12].to_vec()].concat()),
        barcode(69, &text(b"0123456789ABCXYZ-. $/+%", 6)),
        barcode(70, &text(b"0123456789", 7).repeat(2)),
        barcode(
            71,
            &[
                text(b"ABCD", 1),
                text(b"0123456789-$:/.+", 8),
                text(b"ABCD", 1),
            ]
            .concat(),
        ),
        barcode(72, &text(&ascii, 5)),
        barcode(
            73,
            &[
                b"{A".to_vec(),
                text(&ascii[..96], 6),
                b"{C".to_vec(),
                text(&ascii[..100], 3),
            ]
            .concat(),
        ),
        barcode(73, &[b"{B".to_vec(), text(b"{1234Sab", 8)].concat()),
        barcode(74, &[b"(10)".to_vec(), text(b"0123456789ABab", 6)].concat()),
    ];
    let data = &data[rng.usize(..4)];
    let mut module = |family, least| function(family, &[b'C', rng.u8(least..5)]);
    let modules = [
        module(b'0', 2),
        module(b'1', 1),
        module(b'5', 2),
        module(b'6', 2),
    ]
    .concat();
    let matrix = match rng.u8(..10) {
        0 => [
            function(b'0', &[b'F', rng.u8(..2)]),
            function(b'0', &[b'A', rng.u8(..6)]),
            symbol(b'0', data),
        ]
        .concat(),
        1 => [
            function(b'1', &[b'A', rng.u8(49..52), 0]),
            function(b'1', &[b'E', rng.u8(48..52)]),
            symbol(b'1', data),
        ]
        .concat(),
        2 => [function(b'2', &[b'A', rng.u8(52..55)]), symbol(b'2', data)].concat(),
        3 => [function(b'5', &[b'B', rng.u8(..2), 0]), symbol(b'5', data)].concat(),
        4 => [function(b'6', &[b'B', 0, 0, 0]), symbol(b'6', data)].concat(),
        5 => [
            function(b'6', &[b'B', 1, rng.choice([8, 12, 16]).unwrap(), 0]),
            symbol(b'6', data),
        ]
        .concat(),
        _ => {
            return [
                &[0x1d, b'w', rng.u8(2..5), 0x1d, b'h', rng.u8(1..30)],
                &linear[rng.usize(..13)][..],
            ]
            .concat();
        }
    };
    [modules, matrix].concat()
}

#[test]
fn sound_symbols_raise_no_alarm() {
    let rounds = 300;
    let (mut rng, mut printed) = (Rng::with_seed(7), 0);
    let models: Vec<_> = tallyroll::Model::names()
        .map(|name| tallyroll::Model::named(name).unwrap())
        .collect();
    for round in 0..rounds {
        let model = if round % 4 == 0 {
            rng.choice(&models).unwrap()
        } else {
            &models[0]
        };
        let printout = tallyroll::render(&random_symbol(&mut rng), model);
        printed += printout.report.symbols.len();
        assert_eq!(
            unreadable_symbols(&printout),
            [],
            "{:?} on {model:?}",
            printout.report.symbols
        );
    }
    assert!(printed > rounds / 2, "only {printed} symbols were printed");
}

#[test]
fn a_check_character_is_never_data() {
    // Start B is 104, and 104 + 1 + 2 * 50 leaves 102, which is also FNC1.
    assert_eq!(
        contents(&scan(&print(&barcode(73, b"{B!R"))).unwrap().symbols),
        [("code128", "!R")]
    );
}

#[test]
fn damaged_symbols_never_panic() {
    let (mut rng, samples) = (Rng::with_seed(11), samples());
    let mut unread = 0;
    for _ in 0..40 {
        let sound = if rng.bool() {
            rng.choice(&samples).unwrap().0.clone()
        } else {
            random_symbol(&mut rng)
        };
        let mut job = [SMALL_BARS, &at(0, 50), &sound].concat();
        for _ in 0..rng.usize(1..6) {
            // A bar, 24 dots tall.
            let columns = rng.u8(1..8);
            job.extend(
                [
                    &at(rng.u16(..200), rng.u16(24..120))[..],
                    b"\x1b*\x21",
                    &[columns, 0],
                ]
                .concat(),
            );
            job.extend(vec![0xFF; 3 * usize::from(columns)]);
        }
        unread += scan(&print(&page(0, &job))).unwrap().unread.len();
    }
    assert!(unread > 0, "no symbol was damaged");
}

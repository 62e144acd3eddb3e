//! Random data, and symbols as rows of modules.

use std::ops::RangeInclusive;

use fastrand::Rng;
use tallyroll_symbols::{Bars, Grid, Stack};

pub const DIGITS: &[u8] = b"0123456789";
pub const CAPITALS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZ";
pub const CODE_39: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";

pub type Rows = Vec<Vec<bool>>;

pub fn text(rng: &mut Rng, alphabet: &[u8], length: RangeInclusive<usize>) -> String {
    (0..rng.usize(length))
        .map(|_| char::from(alphabet[rng.usize(..alphabet.len())]))
        .collect()
}

pub fn digits(rng: &mut Rng, count: usize) -> String {
    text(rng, DIGITS, count..=count)
}

/// Runs of digits, capitals, small letters, printable ASCII and any bytes, so that encoders must
/// change mode.
pub fn mixed(rng: &mut Rng, length: RangeInclusive<usize>) -> Vec<u8> {
    let length = rng.usize(length);
    let mut data = Vec::new();
    while data.len() < length {
        let range = [
            b'0'..=b'9',
            b'A'..=b'Z',
            b'a'..=b'z',
            b' '..=b'~',
            0..=255,
            128..=255,
        ][rng.usize(..6)]
        .clone();
        let longest = if rng.bool() { 3 } else { 20 };
        data.extend((0..rng.usize(1..=longest)).map(|_| rng.u8(range.clone())));
    }
    data.truncate(length);
    data
}

pub fn with_check_digit(number: &str) -> String {
    let weighted = number.bytes().rev().zip([3, 1].into_iter().cycle());
    let sum: u32 = weighted
        .map(|(digit, weight)| u32::from(digit - b'0') * weight)
        .sum();
    format!("{number}{}", (1000 - sum) % 10)
}

fn date(rng: &mut Rng) -> String {
    format!(
        "{:02}{:02}{:02}",
        rng.u8(..100),
        rng.u8(1..=12),
        rng.u8(1..=28)
    )
}

/// A field of variable length that moves between the three GS1 encodation schemes.
fn field(rng: &mut Rng) -> String {
    let alphabets = [
        DIGITS,
        DIGITS,
        CAPITALS,
        b"AB12*,-./",
        b"abcxyz!\"%&'*+,-./:;<=>?_Q7",
    ];
    (0..rng.usize(1..=3))
        .map(|_| {
            rng.choice(alphabets)
                .map(|from| text(rng, from, 1..=6))
                .unwrap()
        })
        .collect()
}

/// An element string with `more` elements after a start that suits one of the special encodation
/// methods.
pub fn element_string(rng: &mut Rng, more: usize) -> String {
    let item = format!("(01){}", with_check_digit(&format!("9{}", digits(rng, 12))));
    let weight = format!(
        "({}){:06}",
        rng.choice([3103, 3202, 3203, 3101, 3205]).unwrap(),
        rng.u32(..40000) * rng.u32(1..4)
    );
    let mut string = match rng.u8(..12) {
        0 => format!("(01){}", with_check_digit(&digits(rng, 13))),
        1 | 2 => item + &weight,
        3 => format!(
            "{item}{weight}({}){}",
            rng.choice([11, 13, 15, 17]).unwrap(),
            date(rng)
        ),
        4 => format!("{item}(392{}){}", rng.u8(..5), text(rng, DIGITS, 1..=8)),
        5 => format!("{item}(393{})978{}", rng.u8(..5), text(rng, DIGITS, 1..=8)),
        6 => format!("({}){}", rng.choice([11, 17]).unwrap(), date(rng)),
        7 => format!("(10){}", field(rng)),
        8 | 9 => {
            format!(
                "(90){}{}{}",
                text(rng, DIGITS, 0..=3),
                text(rng, CAPITALS, 1..=5),
                text(rng, b"AZ0189-", 0..=5)
            )
        }
        10 => format!(
            "(90){}{}",
            text(rng, CAPITALS, 1..=1),
            text(rng, DIGITS, 0..=9)
        ),
        _ => format!("(91){}", field(rng)),
    };
    for _ in 0..more {
        string += &match rng.choice([10, 15, 21, 99, 8004]).unwrap() {
            15 => format!("(15){}", date(rng)),
            8004 => format!("(8004)9501{}", field(rng)),
            identifier => format!("({identifier}){}", field(rng)),
        };
    }
    string
}

/// The one row of a linear symbol. A wide element is `wide` modules.
pub fn bar_rows(bars: &Bars, wide: usize) -> Rows {
    let size = |width: u8| {
        if bars.two_width && width == 2 {
            wide
        } else {
            width.into()
        }
    };
    vec![
        bars.widths
            .iter()
            .enumerate()
            .flat_map(|(index, &width)| vec![index % 2 == 0; size(width)])
            .collect(),
    ]
}

pub fn grid_rows(grid: &Grid) -> Rows {
    (0..grid.height())
        .map(|y| (0..grid.width()).map(|x| grid.get(x, y)).collect())
        .collect()
}

pub fn stack_rows(stack: &Stack) -> Rows {
    assert!(
        stack
            .rows
            .iter()
            .all(|row| row.modules.len() == stack.width)
    );
    stack.rows.iter().map(|row| row.modules.clone()).collect()
}

/// The hexagons of a drawn MaxiCode, sampled at their centres, with the bullseye left light.
pub fn hexagons(dots: &Grid) -> Rows {
    let dark = |column: usize, row: usize| {
        let x = 7 * column + 3 + row % 2 * 3;
        let y = 6 * row + 3;
        dots.get(x, y) && x.abs_diff(101).pow(2) + y.abs_diff(99).pow(2) > 32 * 32
    };
    (0..33)
        .map(|row| (0..30).map(|column| dark(column, row)).collect())
        .collect()
}

/// Rows in hexadecimal as `zint --dump` writes them, but without spaces or light modules at the
/// end.
pub fn dump(rows: &Rows) -> Vec<String> {
    let digit = |four: &[bool]| {
        format!(
            "{:X}",
            (0..4)
                .filter(|&at| four.get(at) == Some(&true))
                .map(|at| 8 >> at)
                .sum::<u8>()
        )
    };
    rows.iter()
        .map(|row| {
            row.chunks(4)
                .map(digit)
                .collect::<String>()
                .trim_end_matches('0')
                .to_owned()
        })
        .collect()
}

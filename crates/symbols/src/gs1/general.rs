//! General-purpose compaction, with which DataBar Expanded and composites encode any elements.

use super::elements::SEPARATOR;
use crate::bits::{Bits, Code};

/// The encodation schemes, from the most compact to the most general.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scheme {
    Numeric,
    Alphanumeric,
    Iso646,
}

const ALPHANUMERIC_MARKS: &[u8] = b"*,-./";
const ISO_646_MARKS: &[u8] = b"!\"%&'()*+,-./:;<=>?_ ";
const NUMERIC_TO_ALPHANUMERIC: Code = Code::new(0b0000, 4);
const TO_NUMERIC: Code = Code::new(0b000, 3);
/// Changes between the alphanumeric and ISO 646 schemes. It also serves as padding.
const TOGGLE: Code = Code::new(0b00100, 5);
/// In the numeric scheme, FNC1 counts as an eleventh digit.
const NUMERIC_FNC1: usize = 10;

/// Appends `field`, starting in `scheme`, and pads the bits to the size of a symbol.
///
/// `size_for` gives the smallest size that holds a number of bits, if there is one.
pub(crate) fn finish(
    mut bits: Bits,
    field: &[u8],
    mut scheme: Scheme,
    size_for: impl Fn(usize) -> Option<usize>,
) -> Option<Bits> {
    let mut rest = field;
    while let Some(&byte) = rest.first() {
        let next = next_scheme(scheme, rest);
        if next != scheme {
            bits.push_code(latch(scheme, next));
            scheme = next;
        } else if scheme == Scheme::Numeric {
            let room = size_for(bits.len())? - bits.len();
            let pair = rest.split_off(..rest.len().min(2))?;
            bits.push_code(numeric_code(pair, room));
        } else {
            bits.push_code(character_code(byte, scheme));
            rest = &rest[1..];
            if byte == SEPARATOR {
                scheme = Scheme::Numeric;
            }
        }
    }

    let size = size_for(bits.len())?;
    if scheme == Scheme::Numeric {
        bits.push_within(NUMERIC_TO_ALPHANUMERIC, size);
    }
    while bits.len() < size {
        bits.push_within(TOGGLE, size);
    }
    Some(bits)
}

fn latch(from: Scheme, to: Scheme) -> Code {
    match (from, to) {
        (Scheme::Numeric, _) => NUMERIC_TO_ALPHANUMERIC,
        (_, Scheme::Numeric) => TO_NUMERIC,
        _ => TOGGLE,
    }
}

/// The most compact scheme that has a character.
fn scheme_of(byte: u8) -> Scheme {
    match byte {
        b'0'..=b'9' | SEPARATOR => Scheme::Numeric,
        _ if byte.is_ascii_uppercase() || ALPHANUMERIC_MARKS.contains(&byte) => {
            Scheme::Alphanumeric
        }
        _ => Scheme::Iso646,
    }
}

/// The scheme in which to go on before `rest`, by the standard's rules for looking ahead.
fn next_scheme(scheme: Scheme, rest: &[u8]) -> Scheme {
    // Whether the next `count` characters, or all that are left, fit in the scheme `widest`.
    let next_are = |count, widest| {
        rest.iter()
            .take(count)
            .all(|&byte| scheme_of(byte) <= widest)
    };
    match scheme {
        // A pair cannot be two FNC1s, and a single FNC1 at the end would read as padding.
        Scheme::Numeric if matches!(rest, [SEPARATOR] | [SEPARATOR, SEPARATOR, ..]) => {
            Scheme::Alphanumeric
        }
        Scheme::Numeric if next_are(2, Scheme::Numeric) => Scheme::Numeric,
        Scheme::Numeric => Scheme::Alphanumeric,
        _ if rest[0] == SEPARATOR => scheme,
        Scheme::Alphanumeric if !next_are(1, Scheme::Alphanumeric) => Scheme::Iso646,
        Scheme::Alphanumeric if rest.len() >= 4 && next_are(6, Scheme::Numeric) => Scheme::Numeric,
        Scheme::Iso646 if !next_are(10, Scheme::Alphanumeric) => scheme,
        Scheme::Iso646 if rest.len() >= 4 && next_are(4, Scheme::Numeric) => Scheme::Numeric,
        Scheme::Iso646 if rest.len() >= 5 => Scheme::Alphanumeric,
        _ => scheme,
    }
}

/// The code of two digits or FNC1s, or of a last digit. The symbol has `room` bits left.
fn numeric_code(pair: &[u8], room: usize) -> Code {
    let value = |index: usize| match pair.get(index) {
        None | Some(&SEPARATOR) => NUMERIC_FNC1,
        Some(digit) => usize::from(digit - b'0'),
    };
    // A last digit has a short code, which saves going to a larger symbol.
    if pair.len() == 1 && (4..7).contains(&room) {
        Code::new(value(0) + 1, 4)
    } else {
        Code::new(11 * value(0) + value(1) + 8, 7)
    }
}

/// The code of a character in the alphanumeric scheme or the ISO 646 scheme.
fn character_code(byte: u8, scheme: Scheme) -> Code {
    let after = |first: u8| usize::from(byte - first);
    let among = |marks: &[u8]| marks.iter().take_while(|&&mark| mark != byte).count();
    match (byte, scheme) {
        (SEPARATOR, _) => Code::new(15, 5),
        (b'0'..=b'9', _) => Code::new(5 + after(b'0'), 5),
        (b'A'..=b'Z', Scheme::Alphanumeric) => Code::new(32 + after(b'A'), 6),
        (_, Scheme::Alphanumeric) => Code::new(58 + among(ALPHANUMERIC_MARKS), 6),
        (b'A'..=b'Z', _) => Code::new(64 + after(b'A'), 7),
        (b'a'..=b'z', _) => Code::new(90 + after(b'a'), 7),
        _ => Code::new(232 + among(ISO_646_MARKS), 8),
    }
}

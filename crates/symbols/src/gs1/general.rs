//! The general-purpose compaction that ends the bits of DataBar Expanded and of composite components.

use super::SEPARATOR;
use crate::bits::Bits;

/// The encodation schemes, from the most compact to the most general.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Scheme {
    Numeric,
    Alphanumeric,
    Iso646,
}

const ALPHANUMERIC_MARKS: &[u8] = b"*,-./";
const ISO_646_MARKS: &[u8] = b"!\"%&'()*+,-./:;<=>?_ ";
/// Changes between the alphanumeric and ISO 646 schemes, and so also serves as padding.
const TOGGLE: usize = 0b00100;

/// Appends `field`, starting in `scheme`, and pads the bits to the size of a symbol. `size_for` gives the smallest size
/// that holds a number of bits, if there is one.
pub(crate) fn finish(
    mut bits: Bits,
    field: &[u8],
    mut scheme: Scheme,
    size_for: impl Fn(usize) -> Option<usize>,
) -> Option<Bits> {
    let mut rest = field;
    while !rest.is_empty() {
        let taken = match (scheme, next_scheme(scheme, rest)) {
            (Scheme::Numeric, Scheme::Numeric) => {
                let room = size_for(bits.len())? - bits.len();
                push_numeric(&mut bits, rest, room)
            }
            (_, next) if next == scheme => {
                push_character(&mut bits, rest[0], scheme);
                if rest[0] == SEPARATOR {
                    scheme = Scheme::Numeric;
                }
                1
            }
            (_, next) => {
                match (scheme, next) {
                    (Scheme::Numeric, _) => bits.push(0, 4),
                    (_, Scheme::Numeric) => bits.push(0, 3),
                    _ => bits.push(TOGGLE, 5),
                }
                scheme = next;
                0
            }
        };
        rest = &rest[taken..];
    }
    let size = size_for(bits.len())?;
    if scheme == Scheme::Numeric {
        bits.push_within(0, 4, size);
    }
    while bits.len() < size {
        bits.push_within(TOGGLE, 5, size);
    }
    Some(bits)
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

/// The scheme that the standard's look-ahead rules go to, or stay in, before `rest`.
fn next_scheme(scheme: Scheme, rest: &[u8]) -> Scheme {
    let next_are = |count, widest| {
        rest.iter()
            .take(count)
            .all(|&byte| scheme_of(byte) <= widest)
    };
    match scheme {
        // No pair has two FNC1s, and one alone at the end would read as padding.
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

/// Appends a pair of digits or FNC1s, or the last digit, and returns how many characters that was.
fn push_numeric(bits: &mut Bits, rest: &[u8], room: usize) -> usize {
    let value = |index| {
        rest.get(index)
            .filter(|&&byte| byte != SEPARATOR)
            .map_or(10, |byte| usize::from(byte - b'0'))
    };
    if rest.len() == 1 && (4..7).contains(&room) {
        bits.push(value(0) + 1, 4);
    } else {
        bits.push(11 * value(0) + value(1) + 8, 7);
    }
    rest.len().min(2)
}

fn push_character(bits: &mut Bits, byte: u8, scheme: Scheme) {
    let after = |first: u8| usize::from(byte - first);
    let among = |marks: &[u8]| marks.iter().take_while(|&&mark| mark != byte).count();
    let (value, count) = match (byte, scheme) {
        (SEPARATOR, _) => (15, 5),
        (b'0'..=b'9', _) => (5 + after(b'0'), 5),
        (b'A'..=b'Z', Scheme::Alphanumeric) => (32 + after(b'A'), 6),
        (_, Scheme::Alphanumeric) => (58 + among(ALPHANUMERIC_MARKS), 6),
        (b'A'..=b'Z', _) => (64 + after(b'A'), 7),
        (b'a'..=b'z', _) => (90 + after(b'a'), 7),
        _ => (232 + among(ISO_646_MARKS), 8),
    };
    bits.push(value, count);
}

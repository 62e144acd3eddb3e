//! The encodation methods of the 2D components.
//!
//! The first bits name the method. Some methods pack a date, a lot number or a (90) at the start of
//! the data more tightly than general-purpose compaction does.

use crate::bits::{Bits, Code};
use crate::gs1::{DATE_BITS, SEPARATOR, Scheme, finish, number, packed_date};
use crate::shape::position;

const GENERAL_METHOD: Code = Code::new(0b0, 1);
const DATE_AND_LOT_METHOD: Code = Code::new(0b10, 2);
const AI_90_METHOD: Code = Code::new(0b11, 2);
/// Stands in place of the date, if the data starts with the lot number.
const NO_DATE: Code = Code::new(0b11, 2);

// The scheme that the field of a (90) starts in.
const ALPHANUMERIC_START: Code = Code::new(0b0, 1);
const NUMERIC_START: Code = Code::new(0b10, 2);
const ALPHA_START: Code = Code::new(0b11, 2);

// The AI that follows a (90). A (21) or an (8004) is then left out of the data.
const OTHER_AI_NEXT: Code = Code::new(0b0, 1);
const AI_21_NEXT: Code = Code::new(0b10, 2);
const AI_8004_NEXT: Code = Code::new(0b11, 2);

/// The letters of a data identifier that have a short code.
const COMMON_LETTERS: &[u8] = b"BDHIJKLNPQRSTVWZ";
/// Stands in place of the short code of a data identifier's number. The long code follows it.
const LONG_IDENTIFIER: usize = 31;
const ALPHA_FIRST_DIGIT: usize = 52;
const ALPHA_FNC1: Code = Code::new(0b11111, 5);

/// The bits of an element string, padded to the size of a symbol.
///
/// `size_for` gives the smallest size that holds a number of bits, if there is one.
pub fn compact(elements: &[u8], size_for: impl Fn(usize) -> Option<usize>) -> Option<Bits> {
    if let Some(field) = elements.strip_prefix(b"90").and_then(Field90::parse) {
        return field.compact(size_for);
    }
    let mut bits = Bits::default();
    let date = elements.get(2..8).and_then(packed_date);
    let general = match (elements, date) {
        ([b'1', b'0', lot @ ..], _) => {
            bits.push_code(DATE_AND_LOT_METHOD);
            bits.push_code(NO_DATE);
            lot.to_vec()
        }
        ([b'1', b'1' | b'7', ..], Some(date)) => {
            let is_expiry_date = elements.starts_with(b"17");
            bits.push_code(DATE_AND_LOT_METHOD);
            bits.push(date, DATE_BITS);
            bits.push(is_expiry_date.into(), 1);
            // A scanner expects a lot number next. FNC1 tells it that there is none.
            match &elements[8..] {
                [b'1', b'0', lot @ ..] => lot.to_vec(),
                rest => [&[SEPARATOR], rest].concat(),
            }
        }
        _ => {
            bits.push_code(GENERAL_METHOD);
            elements.to_vec()
        }
    };
    finish(bits, &general, Scheme::Numeric, size_for)
}

/// A (90) whose field starts with a data identifier, which is up to three digits and a capital.
struct Field90<'a> {
    number: usize,
    letter: u8,
    /// The rest of the field.
    text: &'a [u8],
    /// The elements after the FNC1 that ends the field, if it has one.
    later: Option<&'a [u8]>,
}

impl<'a> Field90<'a> {
    fn parse(data: &'a [u8]) -> Option<Self> {
        let digit_count = data.iter().position(|byte| !byte.is_ascii_digit())?;
        let letter = data[digit_count];
        if digit_count > 3 || data[0] == b'0' || !letter.is_ascii_uppercase() {
            return None;
        }
        let mut parts = data[digit_count + 1..].splitn(2, |&byte| byte == SEPARATOR);
        Some(Self {
            number: number(&data[..digit_count]).unwrap_or(0),
            letter,
            text: parts.next()?,
            later: parts.next(),
        })
    }

    fn compact(&self, size_for: impl Fn(usize) -> Option<usize>) -> Option<Bits> {
        let count = |test: fn(&u8) -> bool| self.text.iter().copied().filter(test).count();
        let letters = count(u8::is_ascii_uppercase);
        let digits = count(u8::is_ascii_digit);
        let (next_ai, later) = match self.later {
            Some([b'2', b'1', serial @ ..]) => (AI_21_NEXT, Some(serial)),
            Some([b'8', b'0', b'0', b'4', asset @ ..]) => (AI_8004_NEXT, Some(asset)),
            later => (OTHER_AI_NEXT, later),
        };

        if letters > digits && letters + digits == self.text.len() {
            let mut bits = self.header(ALPHA_START, next_ai);
            push_alpha(&mut bits, self.text);
            // At the very end of the data, the FNC1 may be cut short.
            let limit = match later {
                Some(_) => usize::MAX,
                None => size_for(bits.len())?,
            };
            bits.push_within(ALPHA_FNC1, limit);
            return finish(bits, later.unwrap_or_default(), Scheme::Numeric, size_for);
        }

        let mut general = self.text.to_vec();
        if let Some(later) = later {
            general.push(SEPARATOR);
            general.extend(later);
        }
        if digits == self.text.len() {
            let bits = self.header(NUMERIC_START, next_ai);
            finish(bits, &general, Scheme::Numeric, size_for)
        } else {
            let bits = self.header(ALPHANUMERIC_START, next_ai);
            finish(bits, &general, Scheme::Alphanumeric, size_for)
        }
    }

    /// The bits up to the end of the data identifier.
    fn header(&self, start: Code, next_ai: Code) -> Bits {
        let mut bits = Bits::default();
        bits.push_code(AI_90_METHOD);
        bits.push_code(start);
        bits.push_code(next_ai);
        match position(COMMON_LETTERS, self.letter) {
            Some(letter) if self.number < LONG_IDENTIFIER => {
                bits.push(self.number, 5);
                bits.push(letter, 4);
            }
            _ => {
                bits.push(LONG_IDENTIFIER, 5);
                bits.push(self.number, 10);
                bits.push(usize::from(self.letter - b'A'), 5);
            }
        }
        bits
    }
}

/// Appends capitals and digits in the alpha scheme, which only a (90) can use.
fn push_alpha(bits: &mut Bits, text: &[u8]) {
    for &byte in text {
        match byte {
            b'A'..=b'Z' => bits.push(usize::from(byte - b'A'), 5),
            _ => bits.push(ALPHA_FIRST_DIGIT + usize::from(byte - b'0'), 6),
        }
    }
}

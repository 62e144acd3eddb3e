//! The encodation methods of the 2D components, which pack a leading date, lot number or (90) more tightly.

use crate::bits::Bits;
use crate::gs1::{SEPARATOR, Scheme, finish, number, packed_date};

/// The bits of an element string, padded to the size that `size_for` gives for their number, if it gives one.
pub fn compact(elements: &[u8], size_for: impl Fn(usize) -> Option<usize>) -> Option<Bits> {
    let mut bits = Bits::default();
    if let Some(field) = elements.strip_prefix(b"90").and_then(Field90::parse) {
        return field.compact(size_for);
    }
    let date = elements.get(2..8).and_then(packed_date);
    let general = match (elements, date) {
        ([b'1', b'0', lot @ ..], _) => {
            bits.push(0b1011, 4);
            lot.to_vec()
        }
        ([b'1', kind @ (b'1' | b'7'), ..], Some(date)) => {
            bits.push(0b10, 2);
            bits.push(date, 16);
            bits.push(usize::from(*kind == b'7'), 1);
            // A lot number is implied; FNC1 says that there is none.
            let rest = &elements[8..];
            rest.strip_prefix(b"10")
                .map_or_else(|| [&[SEPARATOR], rest].concat(), <[u8]>::to_vec)
        }
        _ => {
            bits.push(0, 1);
            elements.to_vec()
        }
    };
    finish(bits, &general, Scheme::Numeric, size_for)
}

/// A leading (90) whose field starts with a data identifier: up to three digits and a capital.
struct Field90<'a> {
    number: usize,
    letter: u8,
    /// The rest of the field.
    text: &'a [u8],
    /// The elements after the FNC1 that ends the field, if any.
    later: Option<&'a [u8]>,
}

impl<'a> Field90<'a> {
    fn parse(data: &'a [u8]) -> Option<Self> {
        let digits = data
            .iter()
            .take(4)
            .position(|byte| !byte.is_ascii_digit())
            .filter(|_| data[0] != b'0')?;
        let mut parts = data[digits + 1..].splitn(2, |&byte| byte == SEPARATOR);
        let letter = Some(data[digits]).filter(u8::is_ascii_uppercase)?;
        Some(Self {
            number: number(&data[..digits]).unwrap_or(0),
            letter,
            text: parts.next()?,
            later: parts.next(),
        })
    }

    fn compact(&self, size_for: impl Fn(usize) -> Option<usize>) -> Option<Bits> {
        let letters = self
            .text
            .iter()
            .filter(|byte| byte.is_ascii_uppercase())
            .count();
        let digits = self
            .text
            .iter()
            .filter(|byte| byte.is_ascii_digit())
            .count();
        let is_alpha = letters > digits && letters + digits == self.text.len();
        let scheme = if is_alpha || digits == self.text.len() {
            Scheme::Numeric
        } else {
            Scheme::Alphanumeric
        };

        let mut bits = Bits::default();
        bits.push(0b11, 2);
        match scheme {
            Scheme::Numeric => bits.push(0b10 + usize::from(is_alpha), 2),
            _ => bits.push(0, 1),
        }
        let (flag, flag_bits, later) = match self.later {
            Some([b'2', b'1', serial @ ..]) => (0b10, 2, Some(serial)),
            Some([b'8', b'0', b'0', b'4', asset @ ..]) => (0b11, 2, Some(asset)),
            later => (0, 1, later),
        };
        bits.push(flag, flag_bits);
        self.push_identifier(&mut bits);
        if !is_alpha {
            let general = later.map_or_else(
                || self.text.to_vec(),
                |later| [self.text, &[SEPARATOR], later].concat(),
            );
            return finish(bits, &general, scheme, size_for);
        }
        for &byte in self.text {
            match byte {
                b'A'..=b'Z' => bits.push(usize::from(byte - b'A'), 5),
                _ => bits.push(52 + usize::from(byte - b'0'), 6),
            }
        }
        // The alpha scheme ends with its FNC1, or at the end of the data with as much of that as fits.
        bits.push_within(
            0b11111,
            5,
            if later.is_some() {
                usize::MAX
            } else {
                size_for(bits.len())?
            },
        );
        finish(bits, later.unwrap_or_default(), scheme, size_for)
    }

    fn push_identifier(&self, bits: &mut Bits) {
        match b"BDHIJKLNPQRSTVWZ"
            .iter()
            .position(|&common| common == self.letter)
        {
            Some(letter) if self.number < 31 => {
                bits.push(self.number, 5);
                bits.push(letter, 4);
            }
            _ => {
                bits.push(31, 5);
                bits.push(self.number, 10);
                bits.push(usize::from(self.letter - b'A'), 5);
            }
        }
    }
}

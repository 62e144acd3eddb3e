//! GS1 element strings: application identifiers (AIs), each followed by its field.

mod general;
mod notation;

pub(crate) use general::{Scheme, finish};
pub(crate) use notation::{Message, Notation};

/// Stands for FNC1 in an element string, as it does in a scanner's output.
pub(crate) const SEPARATOR: u8 = 0x1D;

/// The modulo 10 check digit of some digit values.
pub(crate) fn check_digit(digits: impl DoubleEndedIterator<Item = u8>) -> u8 {
    let sum = digits
        .rev()
        .zip([3, 1].into_iter().cycle())
        .fold(0, |sum, (digit, weight)| (sum + digit * weight) % 10);
    (10 - sum) % 10
}

/// The value of ASCII digits; nothing if there are none, too many or any other character.
pub(crate) fn number(text: &[u8]) -> Option<usize> {
    let is_number = (1..=9).contains(&text.len()) && text.iter().all(u8::is_ascii_digit);
    is_number.then(|| {
        text.iter()
            .fold(0, |value, digit| value * 10 + usize::from(digit - b'0'))
    })
}

/// A date written YYMMDD as the 16 bits that DataBar Expanded and composites pack it into, if it is a date.
pub(crate) fn packed_date(text: &[u8]) -> Option<usize> {
    let date = number(text).filter(|_| text.len() == 6)?;
    let (year, month, day) = (date / 10000, date / 100 % 100, date % 100);
    ((1..=12).contains(&month) && day <= 31).then(|| year * 384 + (month - 1) * 32 + day)
}

/// The length of the element at the start of `text`, AI included, if it is one that needs no separator after it.
fn predefined_length(text: &[u8]) -> Option<usize> {
    match number(text.get(..2)?)? {
        0 => Some(20),
        1..=3 | 41 => Some(16),
        4 => Some(18),
        11..=19 => Some(8),
        20 => Some(4),
        31..=36 => Some(10),
        _ => None,
    }
}

/// The number of digits in the AI at the start of `text`.
fn identifier_length(text: &[u8]) -> Option<usize> {
    let length = match number(text.get(..2)?)? {
        0..=4 | 10..=22 | 30 | 37 | 90..=99 => 2,
        23..=25 | 40..=42 | 71 => 3,
        31..=36 | 39 | 43 | 70 | 72 | 80..=82 => 4,
        _ => return None,
    };
    number(text.get(..length)?).map(|_| length)
}

/// An element string with its AIs in parentheses, or as it is if it does not divide into elements.
pub fn readable(elements: &[u8]) -> String {
    crate::shape::latin1(bracketed(elements).as_deref().unwrap_or(elements))
}

fn bracketed(elements: &[u8]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    for mut run in elements.split(|&byte| byte == SEPARATOR) {
        while !run.is_empty() {
            let (element, rest) =
                run.split_at_checked(predefined_length(run).unwrap_or(run.len()))?;
            let (identifier, field) = element.split_at(identifier_length(element)?);
            text.extend([b"(", identifier, b")", field].concat());
            run = rest;
        }
    }
    Some(text)
}

//! The lengths of elements, and the numbers and dates in their fields.

use crate::shape::latin1;

/// Stands for FNC1 in an element string, as it does in a scanner's output.
pub(crate) const SEPARATOR: u8 = 0x1D;
/// The size of a [`packed_date`].
pub(crate) const DATE_BITS: usize = 16;

/// The modulo 10 check digit of some digit values.
pub(crate) fn check_digit(digits: impl DoubleEndedIterator<Item = u8>) -> u8 {
    let weights = [3, 1].into_iter().cycle();
    let mut sum = 0;
    for (digit, weight) in digits.rev().zip(weights) {
        sum = (sum + digit * weight) % 10;
    }
    (10 - sum) % 10
}

/// The value of `text`, if it is one to nine ASCII digits.
pub(crate) fn number(text: &[u8]) -> Option<usize> {
    if !(1..=9).contains(&text.len()) || !text.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let append = |value: usize, digit: &u8| value * 10 + usize::from(digit - b'0');
    Some(text.iter().fold(0, append))
}

/// A date as DataBar Expanded and composites pack it, if `text` is a date in the form YYMMDD.
pub(crate) fn packed_date(text: &[u8]) -> Option<usize> {
    if text.len() != 6 {
        return None;
    }
    let year = number(&text[0..2])?;
    let month = number(&text[2..4])?;
    let day = number(&text[4..6])?;
    if !(1..=12).contains(&month) || day > 31 {
        return None;
    }
    // Day 0 is allowed, so every month has 32 values.
    let months = year * 12 + month - 1;
    Some(months * 32 + day)
}

/// The length of the element at the start of `text`, with its AI, if GS1 has fixed that length.
/// Such an element needs no separator after it.
pub(super) fn predefined_length(text: &[u8]) -> Option<usize> {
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
pub(super) fn identifier_length(text: &[u8]) -> Option<usize> {
    let length = match number(text.get(..2)?)? {
        0..=4 | 10..=22 | 30 | 37 | 90..=99 => 2,
        23..=25 | 40..=42 | 71 => 3,
        31..=36 | 39 | 43 | 70 | 72 | 80..=82 => 4,
        _ => return None,
    };
    let is_all_digits = number(text.get(..length)?).is_some();
    is_all_digits.then_some(length)
}

/// An element string with its AIs in parentheses. Data that does not divide into elements is
/// returned as it is.
pub fn readable(elements: &[u8]) -> String {
    match with_parentheses(elements) {
        Some(text) => latin1(&text),
        None => latin1(elements),
    }
}

fn with_parentheses(elements: &[u8]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    for mut rest in elements.split(|&byte| byte == SEPARATOR) {
        while !rest.is_empty() {
            let length = predefined_length(rest).unwrap_or(rest.len());
            let element = rest.split_off(..length)?;
            let (identifier, field) = element.split_at(identifier_length(element)?);
            text.extend([b"(", identifier, b")", field].concat());
        }
    }
    Some(text)
}

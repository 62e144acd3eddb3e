//! The forms of parameter that only Star's commands have.

pub(crate) use tallyroll_syntax::parse::*;

use std::ops::RangeInclusive;

use crate::{Command, Fault};

/// The rest of the input and the value that was read, or the reason why none was.
pub(crate) type Parse<'a, T = Command<'a>> = tallyroll_syntax::parse::Parse<'a, T>;

/// A function that reads the parameters of a command, which follow its prefix.
pub(crate) type Parser = for<'a> fn(&'a [u8]) -> Parse<'a>;

/// The most digits in a decimal parameter.
const MOST_DIGITS: usize = 255;

/// The value of a hex digit in capitals. Any other byte stays as it is.
pub(crate) fn hex_value(value: u8) -> u8 {
    match value {
        b'A'..=b'F' => value - b'A' + 10,
        _ => digit_value(value),
    }
}

/// Reads a number below 16, which may also be sent as its hex digit.
pub(crate) fn number<'a>(
    input: &'a [u8],
    parameter: &'static str,
    range: RangeInclusive<u8>,
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        Some(hex_value(value)).filter(|number| range.contains(number))
    })
}

/// Reads 0 for off or 1 for on, as a number or as a digit.
pub(crate) fn switch(input: &[u8]) -> Parse<'_, bool> {
    choice(input, "switch", &[false, true])
}

/// Reads a number in decimal digits, and the NUL that ends it.
pub(crate) fn decimal(mut input: &[u8]) -> Parse<'_, u32> {
    let mut value = 0u32;
    for _ in 0..=MOST_DIGITS {
        let read = |byte: u8| (byte == 0 || byte.is_ascii_digit()).then_some(byte);
        let (rest, digit) = mapped(input, "digit", read)?;
        if digit == 0 {
            return Ok((rest, value));
        }
        value = value.saturating_mul(10);
        value = value.saturating_add((digit - b'0').into());
        input = rest;
    }
    fail(input, Fault::WrongLength)
}

/// Reads a decimal number, and returns the meaning that `read` gives it.
pub(crate) fn mapped_decimal<'a, T>(
    input: &'a [u8],
    parameter: &'static str,
    read: impl Fn(u8) -> Option<T>,
) -> Parse<'a, T> {
    let (rest, value) = decimal(input)?;
    let value = u8::try_from(value).unwrap_or(u8::MAX);
    match read(value) {
        Some(meaning) => Ok((rest, meaning)),
        None => fail(rest, out_of_range(parameter, value, read)),
    }
}

/// Reads a 16-bit length from 1 to `most`, and that many bytes. After a bad length the bytes are
/// dropped all the same.
pub(crate) fn counted_data(input: &[u8], most: u16) -> Parse<'_, &[u8]> {
    let (rest, length) = word(input)?;
    let (rest, data) = take(rest, length.into())?;
    if (1..=most).contains(&length) {
        return Ok((rest, data));
    }
    let fault = Fault::BadSize {
        parameter: "data length",
        value: length,
        most,
    };
    fail(rest, fault)
}

//! The pieces that command parsers are built from.
//!
//! As in `nom`, a parser takes the input and returns the rest of it together with a value. Where a
//! parser takes a `parameter`, that is the name to show if the value is refused.

use std::ops::RangeInclusive;

use nom::error::{ErrorKind, ParseError};
use nom::{Err, IResult, Needed};

use crate::{ByteSet, Fault};

/// The rest of the input and the value that was read, or the reason why none was.
pub type Parse<'a, T> = IResult<&'a [u8], T, Refused<'a>>;

/// The most bytes in one run of text. The limit is fixed, so that where a run ends never depends on
/// how the input was split into chunks.
pub const LONGEST_RUN: usize = 256;

/// A command that ends early. A printer stops after a byte that it cannot accept, and reads `rest`
/// as ordinary data.
#[derive(Debug)]
pub struct Refused<'a> {
    pub rest: &'a [u8],
    pub fault: Fault,
}

impl<'a> ParseError<&'a [u8]> for Refused<'a> {
    fn from_error_kind(rest: &'a [u8], _: ErrorKind) -> Self {
        Refused {
            rest,
            fault: Fault::WrongLength,
        }
    }

    fn append(_: &'a [u8], _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// Ends a parser with a command.
pub fn done<C>(rest: &[u8], command: impl Into<C>) -> Parse<'_, C> {
    Ok((rest, command.into()))
}

/// Ends a parser with a fault.
pub fn fail<T>(rest: &[u8], fault: Fault) -> Parse<'_, T> {
    Err(Err::Failure(Refused { rest, fault }))
}

/// Reads one byte.
#[inline]
pub fn byte(input: &[u8]) -> Parse<'_, u8> {
    nom::number::streaming::u8(input)
}

/// Reads a 16-bit number whose low byte comes first.
#[inline]
pub fn word(input: &[u8]) -> Parse<'_, u16> {
    nom::number::streaming::le_u16(input)
}

/// Reads `count` bytes.
#[inline]
pub fn take(input: &[u8], count: usize) -> Parse<'_, &[u8]> {
    nom::bytes::streaming::take(count)(input)
}

/// Reads `N` bytes.
pub fn array<const N: usize>(input: &[u8]) -> Parse<'_, [u8; N]> {
    match input.split_first_chunk() {
        Some((bytes, rest)) => Ok((rest, *bytes)),
        None => Err(Err::Incomplete(Needed::new(N - input.len()))),
    }
}

/// Reads `N` 16-bit numbers.
pub fn words<const N: usize>(input: &[u8]) -> Parse<'_, [u16; N]> {
    let (rest, bytes) = take(input, 2 * N)?;
    let (pairs, _) = bytes.as_chunks();
    let words = std::array::from_fn(|index| u16::from_le_bytes(pairs[index]));
    Ok((rest, words))
}

/// Reads bytes that must be exactly `expected`.
pub fn fixed_bytes<'a>(
    mut input: &'a [u8],
    parameter: &'static str,
    expected: &[u8],
) -> Parse<'a, ()> {
    for &byte in expected {
        let (rest, _) = one_of(input, parameter, &[byte])?;
        input = rest;
    }
    Ok((input, ()))
}

/// Reads a byte, and returns the meaning that `read` gives it. A byte without a meaning is refused,
/// with a list of the allowed values.
pub fn mapped<'a, T>(
    input: &'a [u8],
    parameter: &'static str,
    read: impl Fn(u8) -> Option<T>,
) -> Parse<'a, T> {
    let (rest, value) = byte(input)?;
    match read(value) {
        Some(meaning) => Ok((rest, meaning)),
        None => fail(rest, out_of_range(parameter, value, read)),
    }
}

/// The fault for a `value` that `read` gives no meaning. It lists the values that have one.
pub fn out_of_range<T>(
    parameter: &'static str,
    value: u8,
    read: impl Fn(u8) -> Option<T>,
) -> Fault {
    let allowed: ByteSet = (0..=u8::MAX)
        .filter(|&value| read(value).is_some())
        .collect();
    Fault::OutOfRange {
        parameter,
        value,
        allowed,
    }
}

/// Reads a byte that must be within a range.
pub fn within<'a>(
    input: &'a [u8],
    parameter: &'static str,
    range: RangeInclusive<u8>,
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        range.contains(&value).then_some(value)
    })
}

/// Reads a byte that must be one of a list.
pub fn one_of<'a>(input: &'a [u8], parameter: &'static str, allowed: &[u8]) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        allowed.contains(&value).then_some(value)
    })
}

/// Reads an index into `choices`. The index may also be sent as an ASCII digit.
pub fn choice<'a, T: Copy>(
    input: &'a [u8],
    parameter: &'static str,
    choices: &[T],
) -> Parse<'a, T> {
    mapped(input, parameter, |value| {
        choices.get(usize::from(digit_value(value))).copied()
    })
}

/// The value of an ASCII digit. Any other byte stays as it is.
#[inline]
pub fn digit_value(value: u8) -> u8 {
    if value.is_ascii_digit() {
        value - b'0'
    } else {
        value
    }
}

/// Reads a byte whose lowest bit is a switch.
#[inline]
pub fn flag(input: &[u8]) -> Parse<'_, bool> {
    byte(input).map(|(rest, value)| (rest, value & 1 == 1))
}

/// Makes a command from the value that a parser has read.
pub fn with<'a, T, F: Into<C>, C>(
    parsed: Parse<'a, T>,
    command: impl FnOnce(T) -> F,
) -> Parse<'a, C> {
    parsed.map(|(rest, value)| (rest, command(value).into()))
}

/// Reads a 16-bit size, which must be from 1 to `most`.
pub fn size<'a>(input: &'a [u8], parameter: &'static str, most: u16) -> Parse<'a, u16> {
    let (rest, value) = word(input)?;
    if (1..=most).contains(&value) {
        Ok((rest, value))
    } else {
        fail(
            rest,
            Fault::BadSize {
                parameter,
                value,
                most,
            },
        )
    }
}

/// Reads a command of the `(` kind: a 16-bit length, and then a body for `read`. The length decides
/// where the command ends, even if the body is wrong.
pub fn counted<'a, C>(
    input: &'a [u8],
    read: impl FnOnce(&'a [u8]) -> Parse<'a, C>,
) -> Parse<'a, C> {
    let (rest, count) = word(input)?;
    body(rest, count.into(), read)
}

/// Gives the next `count` bytes to `read`, which must use all of them.
pub fn body<'a, C>(
    input: &'a [u8],
    count: usize,
    read: impl FnOnce(&'a [u8]) -> Parse<'a, C>,
) -> Parse<'a, C> {
    let (rest, body) = take(input, count)?;
    match read(body) {
        Ok(([], command)) => Ok((rest, command)),
        Ok(_) | Err(Err::Incomplete(_)) => fail(rest, Fault::WrongLength),
        Err(Err::Error(refused) | Err::Failure(refused)) => fail(rest, refused.fault),
    }
}

/// Ends the parser of a body with a command, and takes whatever is left of the body.
pub fn whole_body<'a, C>(command: impl Into<C>) -> Parse<'a, C> {
    Ok((&[], command.into()))
}

/// The length of the run at the start of `input`. It has at least one byte, and stops before the
/// next byte that `ends` it.
#[inline]
pub fn run_length(input: &[u8], at_end: bool, ends: impl Fn(u8) -> bool) -> Result<usize, usize> {
    let arrived = &input[..input.len().min(LONGEST_RUN)];
    match arrived[1..].iter().position(|&byte| ends(byte)) {
        Some(index) => Ok(index + 1),
        None if at_end || arrived.len() == LONGEST_RUN => Ok(arrived.len()),
        None => Err(1),
    }
}

/// The rest of the input and the command, which is a [`Fault`] if the parser refused. If the
/// command is incomplete, the error is the least number of bytes that must still arrive.
pub fn settle<C: From<Fault>>(result: Parse<'_, C>) -> Result<(&[u8], C), usize> {
    match result {
        Ok(parsed) => Ok(parsed),
        Err(Err::Error(refused) | Err::Failure(refused)) => {
            Ok((refused.rest, refused.fault.into()))
        }
        Err(Err::Incomplete(Needed::Size(count))) => Err(count.get()),
        Err(Err::Incomplete(Needed::Unknown)) => Err(1),
    }
}

/// A switch in words.
pub fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// Quotes and escapes data for people to read, and shortens it if it is long.
pub fn quoted(data: &[u8]) -> String {
    const SHOWN: usize = 48;
    let ellipsis = if data.len() > SHOWN { "…" } else { "" };
    let shown = data[..data.len().min(SHOWN)].escape_ascii();
    format!("\"{shown}{ellipsis}\"")
}

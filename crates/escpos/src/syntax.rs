//! The pieces that command parsers are built from.
//!
//! As in `nom`, a parser takes the input and returns the rest of it together with a value. Where a
//! parser takes a `parameter`, that is the name to show if the value is refused.

use std::ops::RangeInclusive;

use nom::error::{ErrorKind, ParseError};
use nom::{Err, IResult, Needed};

use crate::{ByteSet, Command, Fault, Framing, State};

/// The rest of the input and the value that was read, or the reason why none was.
pub(crate) type Parse<'a, T = Command<'a>> = IResult<&'a [u8], T, Refused<'a>>;

/// A function that reads the parameters of a command, which follow its prefix.
pub(crate) type Parser = for<'a> fn(&'a [u8], Context<'_>) -> Parse<'a>;

/// All that a command's length can depend on, besides its bytes.
#[derive(Clone, Copy)]
pub(crate) struct Context<'d> {
    pub framing: &'d Framing,
    pub state: State,
}

/// A command that ends early. A printer stops after a byte that it cannot accept, and reads `rest`
/// as ordinary data.
#[derive(Debug)]
pub(crate) struct Refused<'a> {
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
pub(crate) fn done<'a>(rest: &'a [u8], command: impl Into<Command<'a>>) -> Parse<'a> {
    Ok((rest, command.into()))
}

/// Ends a parser with a fault.
pub(crate) fn fail<T>(rest: &[u8], fault: Fault) -> Parse<'_, T> {
    Err(Err::Failure(Refused { rest, fault }))
}

/// Reads one byte.
pub(crate) fn byte(input: &[u8]) -> Parse<'_, u8> {
    nom::number::streaming::u8(input)
}

/// Reads a 16-bit number whose low byte comes first.
pub(crate) fn word(input: &[u8]) -> Parse<'_, u16> {
    nom::number::streaming::le_u16(input)
}

/// Reads `count` bytes.
pub(crate) fn take(input: &[u8], count: usize) -> Parse<'_, &[u8]> {
    nom::bytes::streaming::take(count)(input)
}

/// Reads `N` bytes.
pub(crate) fn array<const N: usize>(input: &[u8]) -> Parse<'_, [u8; N]> {
    match input.split_first_chunk() {
        Some((bytes, rest)) => Ok((rest, *bytes)),
        None => Err(Err::Incomplete(Needed::new(N - input.len()))),
    }
}

/// Reads `N` 16-bit numbers.
pub(crate) fn words<const N: usize>(input: &[u8]) -> Parse<'_, [u16; N]> {
    let (rest, bytes) = take(input, 2 * N)?;
    let (pairs, _) = bytes.as_chunks();
    let words = std::array::from_fn(|index| u16::from_le_bytes(pairs[index]));
    Ok((rest, words))
}

/// Reads bytes that must be exactly `expected`.
pub(crate) fn fixed_bytes<'a>(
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
pub(crate) fn mapped<'a, T>(
    input: &'a [u8],
    parameter: &'static str,
    read: impl Fn(u8) -> Option<T>,
) -> Parse<'a, T> {
    let (rest, value) = byte(input)?;
    match read(value) {
        Some(meaning) => Ok((rest, meaning)),
        None => {
            let allowed = (0..=u8::MAX)
                .filter(|&value| read(value).is_some())
                .collect::<ByteSet>();
            fail(
                rest,
                Fault::OutOfRange {
                    parameter,
                    value,
                    allowed,
                },
            )
        }
    }
}

/// Reads a byte that must be within a range.
pub(crate) fn within<'a>(
    input: &'a [u8],
    parameter: &'static str,
    range: RangeInclusive<u8>,
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        range.contains(&value).then_some(value)
    })
}

/// Reads a byte that must be one of a list.
pub(crate) fn one_of<'a>(
    input: &'a [u8],
    parameter: &'static str,
    allowed: &[u8],
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        allowed.contains(&value).then_some(value)
    })
}

/// Reads an index into `choices`. The index may also be sent as an ASCII digit.
pub(crate) fn choice<'a, T: Copy>(
    input: &'a [u8],
    parameter: &'static str,
    choices: &[T],
) -> Parse<'a, T> {
    mapped(input, parameter, |value| {
        choices.get(usize::from(digit_value(value))).copied()
    })
}

/// The value of an ASCII digit. Any other byte stays as it is.
pub(crate) fn digit_value(value: u8) -> u8 {
    if value.is_ascii_digit() {
        value - b'0'
    } else {
        value
    }
}

/// Reads a byte whose lowest bit is a switch.
pub(crate) fn flag(input: &[u8]) -> Parse<'_, bool> {
    byte(input).map(|(rest, value)| (rest, value & 1 == 1))
}

/// Makes a command from the value that a parser has read.
pub(crate) fn with<'a, T, C: Into<Command<'a>>>(
    parsed: Parse<'a, T>,
    command: impl FnOnce(T) -> C,
) -> Parse<'a> {
    parsed.map(|(rest, value)| (rest, command(value).into()))
}

/// Reads a 16-bit size, which must be from 1 to `most`.
pub(crate) fn size<'a>(input: &'a [u8], parameter: &'static str, most: u16) -> Parse<'a, u16> {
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
pub(crate) fn counted<'a>(input: &'a [u8], read: impl FnOnce(&'a [u8]) -> Parse<'a>) -> Parse<'a> {
    let (rest, count) = word(input)?;
    body(rest, count.into(), read)
}

/// Gives the next `count` bytes to `read`, which must use all of them.
pub(crate) fn body<'a>(
    input: &'a [u8],
    count: usize,
    read: impl FnOnce(&'a [u8]) -> Parse<'a>,
) -> Parse<'a> {
    let (rest, body) = take(input, count)?;
    match read(body) {
        Ok(([], command)) => Ok((rest, command)),
        Ok(_) | Err(Err::Incomplete(_)) => fail(rest, Fault::WrongLength),
        Err(Err::Error(refused) | Err::Failure(refused)) => fail(rest, refused.fault),
    }
}

/// Ends the parser of a body with a command, and takes whatever is left of the body.
pub(crate) fn whole_body<'a>(command: impl Into<Command<'a>>) -> Parse<'a> {
    Ok((&[], command.into()))
}

pub(crate) fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// Quotes and escapes data for people to read, and shortens it if it is long.
pub(crate) fn quoted(data: &[u8]) -> String {
    const SHOWN: usize = 48;
    let ellipsis = if data.len() > SHOWN { "…" } else { "" };
    let shown = data[..data.len().min(SHOWN)].escape_ascii();
    format!("\"{shown}{ellipsis}\"")
}

//! The pieces that command parsers are built from.

use std::ops::RangeInclusive;

use nom::error::{ErrorKind, ParseError};
use nom::{Err, IResult, Needed};

use crate::{ByteSet, Command, Fault, Framing, State};

pub(crate) type Parse<'a, T = Command<'a>> = IResult<&'a [u8], T, Refused<'a>>;

/// Reads what follows a command's own bytes.
pub(crate) type Parser = for<'a> fn(&'a [u8], Context<'_>) -> Parse<'a>;

/// All that a command's length can depend on, besides its bytes.
#[derive(Clone, Copy)]
pub(crate) struct Context<'d> {
    pub framing: &'d Framing,
    pub state: State,
}

/// A command that ends early. Printers stop at the byte they cannot accept, and take `rest` as ordinary data.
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

pub(crate) fn done<'a>(rest: &'a [u8], command: impl Into<Command<'a>>) -> Parse<'a> {
    Ok((rest, command.into()))
}

pub(crate) fn fail<T>(rest: &[u8], fault: Fault) -> Parse<'_, T> {
    Err(Err::Failure(Refused { rest, fault }))
}

pub(crate) fn byte(input: &[u8]) -> Parse<'_, u8> {
    nom::number::streaming::u8(input)
}

pub(crate) fn word(input: &[u8]) -> Parse<'_, u16> {
    nom::number::streaming::le_u16(input)
}

pub(crate) fn take(input: &[u8], count: usize) -> Parse<'_, &[u8]> {
    nom::bytes::streaming::take(count)(input)
}

pub(crate) fn array<const N: usize>(input: &[u8]) -> Parse<'_, [u8; N]> {
    match input.split_first_chunk() {
        Some((bytes, rest)) => Ok((rest, *bytes)),
        None => Err(Err::Incomplete(Needed::new(N - input.len()))),
    }
}

pub(crate) fn words<const N: usize>(input: &[u8]) -> Parse<'_, [u16; N]> {
    let (rest, bytes) = take(input, 2 * N)?;
    Ok((
        rest,
        std::array::from_fn(|index| u16::from_le_bytes([bytes[2 * index], bytes[2 * index + 1]])),
    ))
}

/// The bytes that `rest` has left behind in `input`.
pub(crate) fn consumed<'a>(input: &'a [u8], rest: &[u8]) -> &'a [u8] {
    &input[..input.len() - rest.len()]
}

/// A byte that `read` gives a meaning to. Any other is refused, with the values that would have been taken.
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

pub(crate) fn within<'a>(
    input: &'a [u8],
    parameter: &'static str,
    range: RangeInclusive<u8>,
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        range.contains(&value).then_some(value)
    })
}

pub(crate) fn one_of<'a>(
    input: &'a [u8],
    parameter: &'static str,
    allowed: &[u8],
) -> Parse<'a, u8> {
    mapped(input, parameter, |value| {
        allowed.contains(&value).then_some(value)
    })
}

/// A choice by its number, which may also be sent as an ASCII digit.
pub(crate) fn choice<'a, T: Copy>(
    input: &'a [u8],
    parameter: &'static str,
    choices: &[T],
) -> Parse<'a, T> {
    mapped(input, parameter, |value| {
        choices.get(usize::from(undigit(value))).copied()
    })
}

pub(crate) fn undigit(value: u8) -> u8 {
    if value.is_ascii_digit() {
        value - b'0'
    } else {
        value
    }
}

/// A byte whose lowest bit is a switch.
pub(crate) fn flag(input: &[u8]) -> Parse<'_, bool> {
    byte(input).map(|(rest, value)| (rest, value & 1 == 1))
}

/// The command made of a parser's one value.
pub(crate) fn with<'a, T, C: Into<Command<'a>>>(
    parsed: Parse<'a, T>,
    command: impl FnOnce(T) -> C,
) -> Parse<'a> {
    parsed.map(|(rest, value)| (rest, command(value).into()))
}

/// A size that must not be zero or above `most`.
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

/// A command of the `(` kind: a 16-bit count, then a body. Whatever is wrong inside, the count says where it ends.
pub(crate) fn counted<'a>(input: &'a [u8], read: impl FnOnce(&'a [u8]) -> Parse<'a>) -> Parse<'a> {
    let (rest, count) = word(input)?;
    body(rest, count.into(), read)
}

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

/// The rest of a body, read as `command`.
pub(crate) fn whole<'a>(command: impl Into<Command<'a>>) -> Parse<'a> {
    Ok((&[], command.into()))
}

pub(crate) fn on_off(on: bool) -> &'static str {
    if on { "on" } else { "off" }
}

/// Data for people to read: quoted, escaped and cut short.
pub(crate) fn quoted(data: &[u8]) -> String {
    const SHOWN: usize = 48;
    let ellipsis = if data.len() > SHOWN { "…" } else { "" };
    format!(
        "\"{}{ellipsis}\"",
        data[..data.len().min(SHOWN)].escape_ascii()
    )
}

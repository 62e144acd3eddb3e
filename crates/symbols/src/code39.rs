//! Code 39 (ISO/IEC 16388).

use std::ops::Range;

use crate::itf::TWO_OF_FIVE;
use crate::refusal::{LINEAR_LIMIT, check_length};
use crate::shape::{latin1, narrow_and_wide};
use crate::{Bars, Refusal};

/// The 43 characters that Code 39 and basic Code 93 share, in the order of their values.
pub(crate) const CHARACTERS: &[u8; 43] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
/// Characters with two wide bars. The decade says which space is wide; the bars count through it in 2 of 5.
const DECADES: &[u8; 40] = b"*UVWXYZ-. 0123456789JABCDEFGHITKLMNOPQRS";
/// Characters with no wide bar, by which space is narrow.
const WIDE_SPACED: &[u8; 4] = b"%+/$";

/// Encodes capitals, digits, space and `- . $ / + %`. The enclosing asterisks may be sent or left out.
pub fn encode(data: &[u8]) -> Result<Bars, Refusal> {
    let body = &data[enclosed("Code 39", data)?];
    let mut widths = Vec::with_capacity(10 * (body.len() + 2));
    for character in b"*".iter().chain(body).chain(b"*") {
        let (bars, spaces) = match DECADES.iter().position(|known| known == character) {
            Some(index) => (TWO_OF_FIVE[index % 10], 0b10000 >> (index / 10)),
            None => (
                0,
                WIDE_SPACED.iter().fold(0, |spaces, known| {
                    spaces << 1 | u8::from(known != character)
                }) << 1,
            ),
        };
        // The fifth space is the gap before the next character.
        widths.extend(
            narrow_and_wide(bars, 5)
                .zip(narrow_and_wide(spaces, 5))
                .flat_map(|(bar, space)| [bar, space]),
        );
    }
    widths.pop();
    let text = latin1(body);
    Ok(Bars {
        widths,
        two_width: true,
        hri: format!("*{text}*"),
        data: text,
        flaw: None,
    })
}

/// Where the data lies between its optional asterisks, once it is known to hold only [`CHARACTERS`].
pub(crate) fn enclosed(symbology: &str, data: &[u8]) -> Result<Range<usize>, Refusal> {
    let start = usize::from(data.starts_with(b"*"));
    let range = start..data.len() - usize::from(data[start..].ends_with(b"*"));
    check_length(symbology, &data[range.clone()], LINEAR_LIMIT)?;
    match range
        .clone()
        .find(|&index| !CHARACTERS.contains(&data[index]))
    {
        Some(index) => Err(Refusal::bad_byte(
            symbology,
            data,
            index,
            "capitals, digits, space and - . $ / + %",
        )),
        None => Ok(range),
    }
}

//! Codabar, also called NW-7 (ANSI/AIM BC3).

use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::shape::{NARROW, latin1, narrow_and_wide, position};
use crate::{Bars, Fault, Refusal};

const CHARACTERS: &[u8; 16] = b"0123456789-$:/.+";
const ELEMENTS_PER_CHARACTER: usize = 7;
/// The elements of each character. A set bit is a wide element.
const PATTERNS: [u8; 16] = [
    0b0000011, 0b0000110, 0b0001001, 0b1100000, 0b0010010, 0b1000010, 0b0100001, 0b0100100,
    0b0110000, 0b1001000, 0b0001100, 0b0011000, 0b1000101, 0b1010001, 0b1010100, 0b0010101,
];
/// The characters that start and stop a symbol.
const ENDS: &[u8; 4] = b"ABCD";
/// Other names for the same four characters, when they stop a symbol.
const STOP_ALIASES: &[u8; 4] = b"TN*E";
const END_PATTERNS: [u8; 4] = [0b0011010, 0b0101001, 0b0001011, 0b0001110];
const ENDS_HINT: &str = "put a letter from A to D at each end, as in A1234B";

/// Encodes digits and `- $ : / . +` between a start character and a stop character.
///
/// Each of those is a letter from A to D, in either case. With `stop_aliases`, the stop character
/// may also be `T`, `N`, `*` or `E`.
pub fn encode(data: &[u8], stop_aliases: bool) -> Result<Bars, Refusal> {
    check_length("Codabar", data, LINEAR_LIMIT)?;
    let &[first, ref body @ .., last] = data else {
        let reason = "one character is too short for Codabar";
        return Err(Refusal::new(Fault::Length, reason, ENDS_HINT));
    };

    let start = position(ENDS, first.to_ascii_uppercase());
    let start = start.ok_or_else(|| bad_end(data, 0, "start"))?;
    let mut patterns = vec![END_PATTERNS[start]];
    for (index, &byte) in (1..).zip(body) {
        let Some(value) = position(CHARACTERS, byte) else {
            let allowed = "digits and - $ : / . + between the start and stop letters";
            return Err(Refusal::bad_byte("Codabar", data, index, allowed));
        };
        patterns.push(PATTERNS[value]);
    }
    let mut stop = position(ENDS, last.to_ascii_uppercase());
    if stop.is_none() && stop_aliases {
        stop = position(STOP_ALIASES, last.to_ascii_uppercase());
    }
    let stop = stop.ok_or_else(|| bad_end(data, data.len() - 1, "end"))?;
    patterns.push(END_PATTERNS[stop]);

    let mut widths = Vec::new();
    for pattern in patterns {
        widths.extend(narrow_and_wide(pattern, ELEMENTS_PER_CHARACTER));
        widths.push(NARROW);
    }
    // No gap follows the stop character.
    widths.pop();
    let scanned = [&[ENDS[start]], body, &[ENDS[stop]]].concat();
    Ok(Bars {
        widths,
        two_width: true,
        hri: latin1(data),
        data: latin1(&scanned),
        flaw: None,
    })
}

/// The byte at `index` cannot start or end a symbol. `verb` says which of the two it had to do.
fn bad_end(data: &[u8], index: usize, verb: &str) -> Refusal {
    let byte = data[index];
    let reason = format!("Codabar must {verb} with A, B, C or D, not {}", show(byte));
    // A printer accepts a data character in any place, so it does not treat that as a stray byte.
    let fault = if CHARACTERS.contains(&byte) {
        Fault::Content
    } else {
        Fault::Byte(index)
    };
    Refusal::new(fault, reason, ENDS_HINT)
}

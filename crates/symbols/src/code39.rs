//! Code 39 (ISO/IEC 16388).

use crate::itf::TWO_OF_FIVE;
use crate::refusal::{LINEAR_LIMIT, check_length};
use crate::shape::{interleave, latin1, narrow_and_wide, position};
use crate::{Bars, Refusal};

/// The 43 characters that Code 39 and basic Code 93 share, in the order of their values.
pub(crate) const CHARACTERS: &[u8; 43] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";
/// The characters that have two wide bars and one wide space, in four groups of ten. The group says
/// which space is wide. The place in the group gives the bars, as a digit does in ITF.
const GROUPS_OF_TEN: &[u8; 40] = b"*UVWXYZ-. 0123456789JABCDEFGHITKLMNOPQRS";
/// Each character has five bars and five spaces. The last space is the gap before the next one.
const BARS_PER_CHARACTER: usize = 5;

/// The elements of one character. A set bit is a wide element.
struct Pattern {
    bars: u8,
    spaces: u8,
}

impl Pattern {
    /// `character` must be an asterisk or one of [`CHARACTERS`].
    fn of(character: u8) -> Self {
        if let Some(index) = position(GROUPS_OF_TEN, character) {
            return Self {
                bars: TWO_OF_FIVE[index % 10],
                spaces: 0b10000 >> (index / 10),
            };
        }
        let spaces = match character {
            b'%' => 0b01110,
            b'+' => 0b10110,
            b'/' => 0b11010,
            _ => 0b11100,
        };
        Self { bars: 0, spaces }
    }
}

/// Encodes capitals, digits, space and `- . $ / + %`. The asterisks at the two ends are optional.
pub fn encode(data: &[u8]) -> Result<Bars, Refusal> {
    let text = latin1(between_asterisks("Code 39", data)?);
    let hri = format!("*{text}*");
    let mut widths = Vec::new();
    for pattern in hri.bytes().map(Pattern::of) {
        let bars = narrow_and_wide(pattern.bars, BARS_PER_CHARACTER);
        let spaces = narrow_and_wide(pattern.spaces, BARS_PER_CHARACTER);
        widths.extend(interleave(bars, spaces));
    }
    // No gap follows the stop character.
    widths.pop();
    Ok(Bars {
        widths,
        two_width: true,
        hri,
        data: text,
        flaw: None,
    })
}

/// The data without its optional asterisks. It is refused unless it holds only [`CHARACTERS`].
pub(crate) fn between_asterisks<'a>(symbology: &str, data: &'a [u8]) -> Result<&'a [u8], Refusal> {
    let body = data.strip_prefix(b"*").unwrap_or(data);
    let start = data.len() - body.len();
    let body = body.strip_suffix(b"*").unwrap_or(body);
    check_length(symbology, body, LINEAR_LIMIT)?;
    if let Some(index) = body.iter().position(|byte| !CHARACTERS.contains(byte)) {
        let allowed = "capitals, digits, space and - . $ / + %";
        return Err(Refusal::bad_byte(symbology, data, start + index, allowed));
    }
    Ok(body)
}

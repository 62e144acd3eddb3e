//! Divides data into segments of one mode each, and packs the segments into bits.

use qrcode::Version;

use super::mode::{COST_OF_A_BIT, Mode};
use super::options::Append;
use crate::Refusal;
use crate::bits::Bits;

const STRUCTURED_APPEND_INDICATOR: usize = 0b0011;
const MODE_COUNT: usize = Mode::ALL.len();
/// A cost that is too high to be chosen, but can still be added to.
const IMPOSSIBLE: usize = usize::MAX / 4;

/// Some data and the mode to pack it in.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    pub mode: Mode,
    pub bytes: &'a [u8],
}

/// Refuses a segment that its mode cannot hold. `joined` is the data of all the segments.
pub fn validate(segments: &[Segment], joined: &[u8]) -> Result<(), Refusal> {
    let mut index = 0;
    for &Segment { mode, bytes } in segments {
        for character in bytes.chunks(mode.bytes_per_character()) {
            if !mode.holds(character) {
                return Err(not_in_mode(mode, joined, index));
            }
            index += character.len();
        }
    }
    Ok(())
}

fn not_in_mode(mode: Mode, data: &[u8], index: usize) -> Refusal {
    let refuse = |segment, allowed| Refusal::bad_byte(segment, data, index, allowed);
    match mode {
        Mode::Numeric => refuse("a numeric QR segment", "the digits 0-9"),
        Mode::Alphanumeric => refuse(
            "an alphanumeric QR segment",
            "digits, capitals, space and $ % * + - . / :",
        ),
        // Byte mode holds everything.
        Mode::Kanji | Mode::Byte => refuse("a Kanji QR segment", "two-byte Shift JIS characters"),
    }
}

/// The characters of the data, if all of it is Shift JIS. One Kanji segment makes a scanner read
/// the whole symbol as Shift JIS, so other data must not have any.
fn shift_jis(data: &[u8]) -> Option<Vec<&[u8]>> {
    if std::str::from_utf8(data).is_ok() {
        return None;
    }
    let mut characters = Vec::new();
    let mut rest = data;
    while let Some(first) = rest.first() {
        let is_single = matches!(first, 0..=0x7F | 0xA1..=0xDF);
        let length = if is_single { 1 } else { 2 };
        let character = rest.split_off(..length)?;
        if !is_single && !Mode::Kanji.holds(character) {
            return None;
        }
        characters.push(character);
    }
    Some(characters)
}

/// One way to encode the characters so far. The least is the best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Path {
    cost: usize,
    /// The mode of the last character, as an index into [`Mode::ALL`].
    mode: usize,
}

/// The segments that take the fewest bits, if the version has modes for all of the data.
pub fn shortest(data: &[u8], version: Version) -> Option<Vec<Segment<'_>>> {
    let characters = shift_jis(data).unwrap_or_else(|| data.chunks(1).collect());
    let modes = cheapest_modes(&characters, version)?;
    let mut lengths = characters.iter().map(|character| character.len());
    let mut segments = Vec::new();
    let mut rest = data;
    for run in modes.chunk_by(|one, next| one == next) {
        let length: usize = lengths.by_ref().take(run.len()).sum();
        segments.push(Segment {
            mode: run[0],
            bytes: rest.split_off(..length)?,
        });
    }
    Some(segments)
}

/// The mode of each character in the cheapest encoding.
fn cheapest_modes(characters: &[&[u8]], version: Version) -> Option<Vec<Mode>> {
    let header_costs = Mode::ALL.map(|mode| {
        let bits = version.mode_bits_count() + mode.count_bits(version)?;
        Some(COST_OF_A_BIT * bits)
    });
    // For each mode, the least cost so far if the segment in that mode is still open.
    let mut open_costs = [IMPOSSIBLE; MODE_COUNT];
    // The best way so far if the last segment ends here, on a whole bit.
    let mut closed = Path { cost: 0, mode: 0 };
    // For each character and each mode that it may have, the mode of the character before it.
    let mut previous_modes = Vec::with_capacity(characters.len());

    for character in characters {
        let mut previous = [0; MODE_COUNT];
        for (index, mode) in Mode::ALL.into_iter().enumerate() {
            let Some(header_cost) = header_costs[index].filter(|_| mode.holds(character)) else {
                open_costs[index] = IMPOSSIBLE;
                continue;
            };
            let same_segment = Path {
                cost: open_costs[index],
                mode: index,
            };
            let new_segment = Path {
                cost: closed.cost + header_cost,
                mode: closed.mode,
            };
            let best = same_segment.min(new_segment);
            open_costs[index] = best.cost + mode.cost_per_byte() * character.len();
            previous[index] = best.mode;
        }
        previous_modes.push(previous);
        let close = |mode: usize| Path {
            cost: open_costs[mode].next_multiple_of(COST_OF_A_BIT),
            mode,
        };
        closed = (0..MODE_COUNT).map(close).min()?;
        if closed.cost >= IMPOSSIBLE {
            return None;
        }
    }

    // Follow the best way back from its end.
    let mut modes = Vec::with_capacity(characters.len());
    let mut mode = closed.mode;
    for previous in previous_modes.iter().rev() {
        modes.push(Mode::ALL[mode]);
        mode = previous[mode];
    }
    modes.reverse();
    Some(modes)
}

/// The bits of valid segments, unless a segment is too long for the version to count.
pub fn pack(segments: &[Segment], version: Version, append: Option<Append>) -> Option<Bits> {
    let mut bits = Bits::default();
    if let Some(append) = append {
        bits.push(STRUCTURED_APPEND_INDICATOR, 4);
        bits.push(usize::from(append.position - 1), 4);
        bits.push(usize::from(append.total - 1), 4);
        bits.push(append.parity.into(), 8);
    }
    for &Segment { mode, bytes } in segments {
        let count = bytes.len() / mode.bytes_per_character();
        let count_bits = mode.count_bits(version)?;
        if count >= (1 << count_bits) {
            return None;
        }
        bits.push_code(mode.indicator(version));
        bits.push(count, count_bits);
        for group in bytes.chunks(mode.bytes_per_group()) {
            bits.push_code(mode.pack(group)?);
        }
    }
    Some(bits)
}

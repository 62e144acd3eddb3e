//! Divides data into modes, and packs the segments into bits.

use qrcode::Version;

use super::{Append, Mode};
use crate::Refusal;
use crate::bits::Bits;

pub type Segment<'a> = (Mode, &'a [u8]);

const MODES: [Mode; 4] = [Mode::Numeric, Mode::Alphanumeric, Mode::Byte, Mode::Kanji];

fn alphanumeric(byte: u8) -> Option<usize> {
    match byte {
        b'0'..=b'9' => Some(usize::from(byte - b'0')),
        b'A'..=b'Z' => Some(usize::from(byte - b'A') + 10),
        _ => b" $%*+-./:"
            .iter()
            .position(|&known| known == byte)
            .map(|index| index + 36),
    }
}

fn kanji(character: &[u8]) -> Option<usize> {
    let &[lead, trail @ (0x40..=0x7E | 0x80..=0xFC)] = character else {
        return None;
    };
    let row = match lead {
        0x81..=0x9F => lead - 0x81,
        0xE0..=0xEB => lead - 0xC1,
        _ => return None,
    };
    Some(usize::from(row) * 0xC0 + usize::from(trail - 0x40)).filter(|&value| value < 1 << 13)
}

impl Mode {
    fn holds(self, character: &[u8]) -> bool {
        match (self, character) {
            (Self::Numeric, [byte]) => byte.is_ascii_digit(),
            (Self::Alphanumeric, &[byte]) => alphanumeric(byte).is_some(),
            (Self::Kanji, _) => kanji(character).is_some(),
            _ => self == Self::Byte,
        }
    }

    /// The bits that each byte takes, in sixths.
    fn cost(self) -> usize {
        [20, 33, 48, 39][self as usize]
    }

    /// The width of the character count, if the version has this mode.
    fn count_bits(self, version: Version) -> Option<usize> {
        let widths = match version {
            Version::Micro(1) => [3, 0, 0, 0],
            Version::Micro(2) => [4, 3, 0, 0],
            Version::Micro(3) => [5, 4, 4, 3],
            Version::Micro(_) => [6, 5, 5, 4],
            Version::Normal(..=9) => [10, 9, 8, 8],
            Version::Normal(10..=26) => [12, 11, 16, 10],
            Version::Normal(_) => [14, 13, 16, 12],
        };
        Some(widths[self as usize]).filter(|&width| width > 0)
    }
}

/// Refuses segments that hold what their modes cannot. `joined` is all their data.
pub fn validate(segments: &[Segment], joined: &[u8]) -> Result<(), Refusal> {
    let mut start = 0;
    for &(mode, bytes) in segments {
        let (size, name, allowed) = match mode {
            Mode::Numeric => (1, "a numeric QR segment", "the digits 0-9"),
            Mode::Alphanumeric => (
                1,
                "an alphanumeric QR segment",
                "digits, capitals, space and $ % * + - . / :",
            ),
            Mode::Byte => (1, "", ""),
            Mode::Kanji => (2, "a Kanji QR segment", "two-byte Shift JIS characters"),
        };
        if let Some(index) = bytes
            .chunks(size)
            .position(|character| !mode.holds(character))
        {
            return Err(Refusal::bad_byte(
                name,
                joined,
                start + index * size,
                allowed,
            ));
        }
        start += bytes.len();
    }
    Ok(())
}

/// The data's Shift JIS characters, if it is that. Readers take a Kanji segment to mean that all of the symbol is.
fn shift_jis(data: &[u8]) -> Option<Vec<&[u8]>> {
    if std::str::from_utf8(data).is_ok() {
        return None;
    }
    let (mut characters, mut rest) = (Vec::new(), data);
    while let Some(first) = rest.first() {
        let single = matches!(first, 0..=0x7F | 0xA1..=0xDF);
        let character = rest.split_off(..if single { 1 } else { 2 })?;
        characters.push((single || kanji(character).is_some()).then_some(character)?);
    }
    Some(characters)
}

/// The segments that take the fewest bits, if the version has modes for all of the data.
pub fn shortest(data: &[u8], version: Version) -> Option<Vec<Segment<'_>>> {
    const NEVER: usize = usize::MAX / 4;
    let characters = shift_jis(data).unwrap_or_else(|| data.chunks(1).collect());
    let headers = MODES.map(|mode| {
        mode.count_bits(version)
            .map(|count| 6 * (version.mode_bits_count() + count))
    });

    // The least cost so far that ends in each mode, and for each character the mode of the one before it.
    let mut costs = [NEVER; 4];
    let mut trail = Vec::with_capacity(characters.len());
    let (mut closed_cost, mut closed_mode) = (0, 0);
    for character in &characters {
        let mut before = [0; 4];
        for (index, mode) in MODES.into_iter().enumerate() {
            (costs[index], before[index]) = match headers[index] {
                Some(header) if mode.holds(character) => {
                    let (cost, from) =
                        (costs[index], index).min((closed_cost + header, closed_mode));
                    (cost + mode.cost() * character.len(), from)
                }
                _ => (NEVER, index),
            };
        }
        trail.push(before);
        let closed = costs.iter().map(|cost| cost.next_multiple_of(6)).zip(0..);
        (closed_cost, closed_mode) = closed.min().filter(|&(cost, _)| cost < NEVER)?;
    }

    let mut segments = Vec::new();
    let (mut mode, mut start, mut end) = (closed_mode, data.len(), data.len());
    for (character, before) in characters.iter().zip(&trail).rev() {
        start -= character.len();
        if before[mode] != mode || start == 0 {
            segments.push((MODES[mode], &data[start..end]));
            (mode, end) = (before[mode], start);
        }
    }
    segments.reverse();
    Some(segments)
}

/// The bits of valid segments, unless a count is too large for the version.
pub fn pack(segments: &[Segment], version: Version, append: Option<Append>) -> Option<Bits> {
    let mut bits = Bits::default();
    if let Some(Append {
        position,
        total,
        parity,
    }) = append
    {
        bits.push(0b0011, 4);
        bits.push(usize::from(position - 1), 4);
        bits.push(usize::from(total - 1), 4);
        bits.push(parity.into(), 8);
    }
    for &(mode, bytes) in segments {
        let count = if mode == Mode::Kanji {
            bytes.len() / 2
        } else {
            bytes.len()
        };
        let count_bits = mode
            .count_bits(version)
            .filter(|&width| count < 1 << width)?;
        bits.push(
            if version.is_micro() {
                mode as usize
            } else {
                1 << mode as usize
            },
            version.mode_bits_count(),
        );
        bits.push(count, count_bits);
        for group in bytes.chunks([3, 2, 1, 2][mode as usize]) {
            let in_base = |base| {
                group
                    .iter()
                    .try_fold(0, |value, &byte| Some(value * base + alphanumeric(byte)?))
            };
            match mode {
                Mode::Numeric => bits.push(in_base(10)?, 3 * group.len() + 1),
                Mode::Alphanumeric => bits.push(in_base(45)?, 5 * group.len() + 1),
                Mode::Byte => bits.push(group[0].into(), 8),
                Mode::Kanji => bits.push(kanji(group)?, 13),
            }
        }
    }
    Some(bits)
}

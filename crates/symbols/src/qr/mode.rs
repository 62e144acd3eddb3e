//! The four ways in which a QR code packs characters into bits.

use qrcode::Version;

use crate::bits::Code;
use crate::shape::position;

/// Costs are counted in sixths of a bit, so that each mode's cost for one byte is a whole number.
pub const COST_OF_A_BIT: usize = 6;

/// How a segment's bytes are packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Digits.
    Numeric,
    /// Digits, capitals, space and `$ % * + - . / :`.
    Alphanumeric,
    /// Any bytes.
    Byte,
    /// Two-byte Shift JIS characters.
    Kanji,
}

impl Mode {
    pub(super) const ALL: [Mode; 4] = [Self::Numeric, Self::Alphanumeric, Self::Byte, Self::Kanji];

    pub(super) fn holds(self, character: &[u8]) -> bool {
        match (self, character) {
            (Self::Numeric, [byte]) => byte.is_ascii_digit(),
            (Self::Alphanumeric, &[byte]) => alphanumeric(byte).is_some(),
            (Self::Kanji, _) => kanji(character).is_some(),
            _ => self == Self::Byte,
        }
    }

    pub(super) fn bytes_per_character(self) -> usize {
        if self == Self::Kanji { 2 } else { 1 }
    }

    /// The number of bytes that are packed together.
    pub(super) fn bytes_per_group(self) -> usize {
        match self {
            Self::Numeric => 3,
            Self::Alphanumeric | Self::Kanji => 2,
            Self::Byte => 1,
        }
    }

    pub(super) fn cost_per_byte(self) -> usize {
        match self {
            Self::Numeric => COST_OF_A_BIT * 10 / 3,
            Self::Alphanumeric => COST_OF_A_BIT * 11 / 2,
            Self::Byte => COST_OF_A_BIT * 8,
            Self::Kanji => COST_OF_A_BIT * 13 / 2,
        }
    }

    /// The bits that start a segment in this mode.
    pub(super) fn indicator(self, version: Version) -> Code {
        let number = match self {
            Self::Numeric => 0,
            Self::Alphanumeric => 1,
            Self::Byte => 2,
            Self::Kanji => 3,
        };
        let value = if version.is_micro() {
            number
        } else {
            1 << number
        };
        Code::new(value, version.mode_bits_count())
    }

    /// The number of bits that count a segment's characters, if the version has this mode.
    pub(super) fn count_bits(self, version: Version) -> Option<usize> {
        let [numeric, alphanumeric, byte, kanji] = match version {
            Version::Micro(1) => [3, 0, 0, 0],
            Version::Micro(2) => [4, 3, 0, 0],
            Version::Micro(3) => [5, 4, 4, 3],
            Version::Micro(_) => [6, 5, 5, 4],
            Version::Normal(..=9) => [10, 9, 8, 8],
            Version::Normal(10..=26) => [12, 11, 16, 10],
            Version::Normal(_) => [14, 13, 16, 12],
        };
        let bits = match self {
            Self::Numeric => numeric,
            Self::Alphanumeric => alphanumeric,
            Self::Byte => byte,
            Self::Kanji => kanji,
        };
        (bits > 0).then_some(bits)
    }

    /// The bits of one group of bytes. The last group of a segment may be short.
    pub(super) fn pack(self, group: &[u8]) -> Option<Code> {
        Some(match self {
            Self::Numeric => Code::new(in_base(10, group)?, 3 * group.len() + 1),
            Self::Alphanumeric => Code::new(in_base(45, group)?, 5 * group.len() + 1),
            Self::Byte => Code::new(group[0].into(), 8),
            Self::Kanji => Code::new(kanji(group)?, 13),
        })
    }
}

/// The number whose digits in `base` are the values of the characters.
fn in_base(base: usize, characters: &[u8]) -> Option<usize> {
    let mut number = 0;
    for &character in characters {
        number = number * base + alphanumeric(character)?;
    }
    Some(number)
}

/// The value of a character in alphanumeric mode.
fn alphanumeric(byte: u8) -> Option<usize> {
    match byte {
        b'0'..=b'9' => Some(usize::from(byte - b'0')),
        b'A'..=b'Z' => Some(10 + usize::from(byte - b'A')),
        _ => Some(36 + position(b" $%*+-./:", byte)?),
    }
}

/// The 13-bit value of a character in Kanji mode.
fn kanji(character: &[u8]) -> Option<usize> {
    let &[lead, trail @ (0x40..=0x7E | 0x80..=0xFC)] = character else {
        return None;
    };
    let row = match lead {
        0x81..=0x9F => lead - 0x81,
        0xE0..=0xEB => lead - 0xC1,
        _ => return None,
    };
    let value = usize::from(row) * 0xC0 + usize::from(trail - 0x40);
    (value < (1 << 13)).then_some(value)
}

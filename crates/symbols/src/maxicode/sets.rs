//! MaxiCode's five code sets, and the ways between them.

use crate::shape::position;

/// A code set. A has capitals and digits, B has small letters, and the others have the rest of
/// ISO 8859-1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Set {
    A,
    B,
    C,
    D,
    E,
}

pub const SETS: [Set; 5] = [Set::A, Set::B, Set::C, Set::D, Set::E];

impl Set {
    /// The value of a byte, if this set has it.
    pub fn value(self, byte: u8) -> Option<u8> {
        // The value of the byte in a list whose values start at `first`.
        let among = |first: u8, bytes: &[u8]| Some(first + position(bytes, byte)? as u8);
        match (self, byte) {
            (Self::E, 0x00..=0x1A) => Some(byte),
            (Self::E, 0x1B) => Some(30),
            (Self::E, 0x1C..=0x1F) => Some(32 + (byte - 0x1C)),
            // FS, GS and RS are their own values in the other sets.
            (_, 0x1C..=0x1E) => Some(byte),
            (Self::C | Self::D | Self::E, b' ') => Some(59),

            (Self::A, b'\r') => Some(0),
            (Self::A, b'A'..=b'Z') => Some(1 + (byte - b'A')),
            (Self::A, b' ' | b'"'..=b':') => Some(byte),
            (Self::A, _) => None,

            (Self::B, b'`'..=b'z') => Some(byte - b'`'),
            (Self::B, b'{') => Some(32),
            (Self::B, _) => among(34, b"}~\x7F;<=>?[\\]^_ ,./:@!|"),

            (Self::C, 0xC0..=0xDA) => Some(byte - 0xC0),
            (Self::C, 0xDB..=0xDF) => Some(32 + (byte - 0xDB)),
            (Self::C, 0x80..=0x89) => Some(48 + (byte - 0x80)),
            (Self::C, _) => among(37, b"\xAA\xAC\xB1\xB2\xB3\xB5\xB9\xBA\xBC\xBD\xBE"),

            (Self::D, 0xE0..=0xFA) => Some(byte - 0xE0),
            (Self::D, 0xFB..=0xFF) => Some(32 + (byte - 0xFB)),
            (Self::D, 0x8A..=0x94) => Some(47 + (byte - 0x8A)),
            (Self::D, _) => among(37, b"\xA1\xA8\xAB\xAF\xB0\xB4\xB7\xB8\xBB\xBF"),

            (Self::E, 0x95..=0x9E) => Some(48 + (byte - 0x95)),
            (Self::E, _) => among(36, b"\x9F\xA0\xA2\xA3\xA4\xA5\xA6\xA7\xA9\xAD\xAE\xB6"),
        }
    }

    pub fn is_a_or_b(self) -> bool {
        matches!(self, Self::A | Self::B)
    }

    /// The shift to another set for one character, if there is one.
    pub fn shift(self, to: Set) -> Option<u8> {
        match to {
            Self::A | Self::B => self.is_a_or_b().then_some(59),
            Self::C => Some(60),
            Self::D => Some(61),
            Self::E => Some(62),
        }
    }

    /// The values that lead to another set.
    pub fn latch(self, to: Set) -> &'static [u8] {
        match (self, to) {
            _ if self == to => &[],
            (Self::B, Self::A) | (_, Self::B) => &[63],
            (_, Self::A) => &[58],
            // A shift that is sent twice locks its set in.
            (_, Self::C) => &[60, 60],
            (_, Self::D) => &[61, 61],
            (_, Self::E) => &[62, 62],
        }
    }
}

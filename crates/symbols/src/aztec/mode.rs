//! The five modes in which an Aztec code spells text, and the ways between them.

use crate::bits::Code;
use crate::shape::position;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Upper,
    Lower,
    Mixed,
    Punctuation,
    Digit,
}
use Mode::{Digit, Lower, Mixed, Punctuation, Upper};

pub const MODES: [Mode; 5] = [Upper, Lower, Mixed, Punctuation, Digit];

const MIXED_CHARACTERS: &[u8] = b" \x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0B\x0C\r\
                                  \x1B\x1C\x1D\x1E\x1F@\\^_`|~\x7F";
/// The pairs of characters that have one value in the punctuation mode, from [`FIRST_PAIR`] on.
const PUNCTUATION_PAIRS: [&[u8]; 4] = [b"\r\n", b". ", b", ", b": "];
const FIRST_PAIR: usize = 2;

/// The code for one or two bytes.
#[derive(Clone, Copy)]
pub struct Character {
    pub code: Code,
    pub byte_count: usize,
}

impl Mode {
    fn code(self, value: usize) -> Code {
        let len = if self == Digit { 4 } else { 5 };
        Code::new(value, len)
    }

    /// The character at the start of `rest`, if this mode has it.
    pub fn character(self, rest: &[u8]) -> Option<Character> {
        let is_next = |pair: &&[u8]| rest.starts_with(pair);
        if self == Punctuation
            && let Some(index) = PUNCTUATION_PAIRS.iter().position(is_next)
        {
            return Some(Character {
                code: self.code(FIRST_PAIR + index),
                byte_count: 2,
            });
        }
        Some(Character {
            code: self.code(self.value(*rest.first()?)?),
            byte_count: 1,
        })
    }

    fn value(self, byte: u8) -> Option<usize> {
        Some(match self {
            Upper => 1 + position(b" ABCDEFGHIJKLMNOPQRSTUVWXYZ", byte)?,
            Lower => 1 + position(b" abcdefghijklmnopqrstuvwxyz", byte)?,
            Mixed => 1 + position(MIXED_CHARACTERS, byte)?,
            Punctuation if byte == b'\r' => 1,
            Punctuation => 6 + position(b"!\"#$%&'()*+,-./:;<=>?[]{}", byte)?,
            Digit => 1 + position(b" 0123456789,.", byte)?,
        })
    }

    /// The shift to a run of plain bytes, if this mode has one.
    pub fn binary_shift(self) -> Option<Code> {
        matches!(self, Upper | Lower | Mixed).then(|| self.code(31))
    }

    /// The shift to another mode for one character, if there is one.
    pub fn shift(self, to: Mode) -> Option<Code> {
        match (self, to) {
            _ if self == to => Some(Code::EMPTY),
            (_, Punctuation) => Some(self.code(0)),
            (Lower, Upper) => Some(self.code(28)),
            (Digit, Upper) => Some(self.code(15)),
            _ => None,
        }
    }

    /// The latches that lead to another mode. The way may pass through other modes.
    pub fn latch(self, to: Mode) -> Code {
        let first_step = |value: usize, next: Mode| self.code(value).then(next.latch(to));
        match (self, to) {
            _ if self == to => Code::EMPTY,
            (Digit, _) => first_step(14, Upper),
            (Punctuation, _) => first_step(31, Upper),
            (_, Lower) => first_step(28, Lower),
            (Mixed, Punctuation) => first_step(30, Punctuation),
            (Mixed, _) => first_step(29, Upper),
            (_, Mixed | Punctuation) => first_step(29, Mixed),
            (_, Upper | Digit) => first_step(30, Digit),
        }
    }
}

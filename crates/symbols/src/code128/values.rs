//! The symbol characters of Code 128, and what they mean in each code set.

use crate::shape::elements;

pub const FNC3: u8 = 96;
pub const FNC2: u8 = 97;
pub const SHIFT: u8 = 98;
pub const FNC1: u8 = 102;

/// The widths of the six elements of each value.
const PATTERNS: [u32; 106] = [
    212222, 222122, 222221, 121223, 121322, 131222, 122213, 122312, 132212, 221213, 221312, 231212,
    112232, 122132, 122231, 113222, 123122, 123221, 223211, 221132, 221231, 213212, 223112, 312131,
    311222, 321122, 321221, 312212, 322112, 322211, 212123, 212321, 232121, 111323, 131123, 131321,
    112313, 132113, 132311, 211313, 231113, 231311, 112133, 112331, 132131, 113123, 113321, 133121,
    313121, 211331, 231131, 213113, 213311, 213131, 311123, 311321, 331121, 312113, 312311, 332111,
    314111, 221411, 431111, 111224, 111422, 121124, 121421, 141122, 141221, 112214, 112412, 122114,
    122411, 142112, 142211, 241211, 221114, 413111, 241112, 134111, 111242, 121142, 121241, 114212,
    124112, 124211, 411212, 421112, 421211, 212141, 214121, 412121, 111143, 111341, 131141, 114113,
    114311, 411113, 411311, 113141, 114131, 311141, 411131, 211412, 211214, 211232,
];
const STOP: u32 = 2331112;
const CHECK_MODULUS: usize = 103;

/// A code set. A has capitals and control characters, B has capitals and small letters, and C has
/// pairs of digits.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Set {
    A,
    B,
    C,
}

impl Set {
    /// The value that starts a symbol in this set.
    pub fn start(self) -> u8 {
        match self {
            Self::A => 103,
            Self::B => 104,
            Self::C => 105,
        }
    }

    /// The value that changes to this set from another.
    pub fn latch(self) -> u8 {
        match self {
            Self::A => 101,
            Self::B => 100,
            Self::C => 99,
        }
    }

    /// In sets A and B, the value that would latch to the same set is FNC4.
    pub fn fnc4(self) -> u8 {
        self.latch()
    }

    /// The set that a shift reaches.
    pub fn shifted(self) -> Self {
        if self == Self::A { Self::B } else { Self::A }
    }

    /// The value of an ASCII character, or in set C of a number below 100.
    pub fn value(self, byte: u8) -> Option<u8> {
        match (self, byte) {
            (Self::A, 0..32) => Some(byte + 64),
            (Self::A, 32..96) | (Self::B, 32..128) => Some(byte - 32),
            (Self::C, 0..100) => Some(byte),
            _ => None,
        }
    }
}

/// The bars for a start character and data, with the check character and stop added.
pub fn widths(values: &[u8]) -> Vec<u8> {
    let mut widths = Vec::new();
    let mut sum = 0;
    for (index, &value) in values.iter().enumerate() {
        let value = usize::from(value);
        widths.extend(elements(PATTERNS[value]));
        // The start character has the same weight as the one after it.
        sum += value * index.max(1);
    }
    widths.extend(elements(PATTERNS[sum % CHECK_MODULUS]));
    widths.extend(elements(STOP));
    widths
}

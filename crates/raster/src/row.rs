//! One row of a picture.

use std::ops::Range;
use std::rc::Rc;

use crate::tone::{BLACK, PAPER};

/// One row of dots. Cloning it is cheap.
///
/// A row always takes the smallest form that can hold it, so equal dots make equal rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Row {
    /// No ink.
    Blank,
    /// Black ink only. A byte holds eight dots, with the leftmost in its high bit.
    Dots(Rc<[u8]>),
    /// One [tone](crate::tone) for each dot.
    Tones(Rc<[u8]>),
}

impl Row {
    /// The row for bytes of eight dots each.
    pub fn from_dots(dots: &[u8]) -> Row {
        if is_clear(dots) {
            Row::Blank
        } else {
            Row::Dots(dots.into())
        }
    }

    /// The row for bytes of one tone each.
    pub fn from_tones(tones: &[u8]) -> Row {
        if tones.iter().all(|&tone| tone == PAPER || tone == BLACK) {
            Row::from_dots(&pack(tones, |tone| tone == BLACK))
        } else {
            Row::Tones(tones.into())
        }
    }

    /// Whether it has no ink.
    pub fn is_blank(&self) -> bool {
        matches!(self, Row::Blank)
    }

    /// The bytes that hold it.
    pub fn bytes(&self) -> &[u8] {
        match self {
            Row::Blank => &[],
            Row::Dots(bytes) | Row::Tones(bytes) => bytes,
        }
    }

    /// The tone at column `x`. Beyond the row's end there is paper.
    #[inline]
    pub fn tone(&self, x: usize) -> u8 {
        match self {
            Row::Blank => PAPER,
            Row::Dots(dots) => match dots.get(x / 8) {
                Some(byte) if byte & bit_of(x) != 0 => BLACK,
                _ => PAPER,
            },
            Row::Tones(tones) => tones.get(x).copied().unwrap_or(PAPER),
        }
    }

    /// The columns that have ink, from the left.
    pub fn inked_columns(&self) -> impl DoubleEndedIterator<Item = usize> {
        let dots_per_byte = if matches!(self, Row::Dots(_)) { 8 } else { 1 };
        let bytes = self.bytes();
        (0..bytes.len())
            .filter(|&index| bytes[index] != 0)
            .flat_map(move |index| index * dots_per_byte..(index + 1) * dots_per_byte)
            .filter(|&x| self.tone(x) != PAPER)
    }

    /// How many dots differ between the two rows.
    pub fn distance(&self, other: &Row) -> usize {
        if self == other {
            return 0;
        }
        let length = self.bytes().len().max(other.bytes().len());
        if matches!(self, Row::Tones(_)) || matches!(other, Row::Tones(_)) {
            let columns = 0..length * 8;
            return columns.filter(|&x| self.tone(x) != other.tone(x)).count();
        }
        let byte = |row: &Row, index: usize| row.bytes().get(index).copied().unwrap_or(0);
        (0..length)
            .map(|index| (byte(self, index) ^ byte(other, index)).count_ones() as usize)
            .sum()
    }

    /// Takes the ink out of some columns, which must lie within the row.
    pub(crate) fn erase(&mut self, columns: Range<usize>) {
        match self {
            Row::Blank => {}
            Row::Dots(dots) => {
                let dots = Rc::make_mut(dots);
                for x in columns {
                    dots[x / 8] &= !bit_of(x);
                }
                if is_clear(dots) {
                    *self = Row::Blank;
                }
            }
            Row::Tones(tones) => {
                Rc::make_mut(tones)[columns].fill(PAPER);
                *self = Row::from_tones(tones);
            }
        }
    }
}

fn is_clear(dots: &[u8]) -> bool {
    dots.iter().all(|&byte| byte == 0)
}

/// The bit of its byte that holds column `x`.
#[inline]
fn bit_of(x: usize) -> u8 {
    0x80 >> (x % 8)
}

/// Packs tones into bytes of eight dots each.
pub(crate) fn pack(tones: &[u8], is_ink: impl Fn(u8) -> bool) -> Vec<u8> {
    let pack_byte = |eight: &[u8]| {
        let mut byte = 0;
        for (x, &tone) in eight.iter().enumerate() {
            byte |= bit_of(x) * u8::from(is_ink(tone));
        }
        byte
    };
    tones.chunks(8).map(pack_byte).collect()
}

//! The dots of one character.

use std::ops::Range;

/// The dots of one character.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Glyph {
    /// The top row comes first, and bit 31 is the leftmost dot. No dot lies outside the face's
    /// cell.
    pub rows: [u32; 24],
}

impl Glyph {
    /// The rows from the first dot to the last, or `None` if the glyph is blank.
    pub(crate) fn inked_rows(&self) -> Option<Range<usize>> {
        let first = self.rows.iter().position(|&row| row != 0)?;
        let last = self.rows.iter().rposition(|&row| row != 0)?;
        Some(first..last + 1)
    }

    /// Both glyphs, printed in the same cell.
    pub(crate) fn overprinted(mut self, other: Glyph) -> Glyph {
        for (row, other_row) in self.rows.iter_mut().zip(other.rows) {
            *row |= other_row;
        }
        self
    }
}

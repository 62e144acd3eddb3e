//! Draws glyphs quickly. A glyph is a small pattern with one 32-bit word for each row.

use crate::{Bitmap, Rect};

/// The rows of a glyph, each with its leftmost dot in the high bit. Rows below the glyph's height
/// are not drawn.
pub type Pattern = [u32; 24];

/// The dots in one row of a pattern.
const WORD_DOTS: usize = 32;

impl Bitmap {
    /// Draws patterns of the same height side by side, `advance` dots apart, the first at `x`, `y`.
    ///
    /// The patterns are first gathered in a column that is one word wide. There all the rows of a
    /// pattern can be shifted at once.
    pub fn stamp_row<'a>(
        &mut self,
        patterns: impl Iterator<Item = &'a Pattern>,
        height: usize,
        x: usize,
        y: usize,
        advance: usize,
    ) {
        let mut column = Pattern::default();
        // The dots that reach past the column into the next one.
        let mut spill = Pattern::default();
        let mut column_x = x - x % WORD_DOTS;
        for (pattern, left) in patterns.zip((x..).step_by(advance)) {
            while left >= column_x + WORD_DOTS {
                self.add_words(&column[..height], column_x, y);
                column = std::mem::take(&mut spill);
                column_x += WORD_DOTS;
            }
            let shift = left - column_x;
            for (to, row) in column.iter_mut().zip(pattern) {
                *to |= row >> shift;
            }
            for (to, row) in spill.iter_mut().zip(pattern) {
                // This takes two shifts, because a single shift by 32 would overflow.
                *to |= row << 1 << (WORD_DOTS - 1 - shift);
            }
        }
        self.add_words(&column[..height], column_x, y);
        self.add_words(&spill[..height], column_x + WORD_DOTS, y);
    }

    /// Adds the ink of a column of words. `x` must be a multiple of 8.
    fn add_words(&mut self, words: &[u32], x: usize, y: usize) {
        if x + WORD_DOTS > self.width() || y + words.len() > self.height() {
            return self.stamp(words, x, y, (1, 1));
        }
        let stride = self.stride();
        let bytes = self.bytes_mut();
        let mut at = y * stride + x / 8;
        for word in words {
            if let Some(target) = bytes
                .get_mut(at..at + 4)
                .and_then(|target| target.as_mut_array())
            {
                *target = (u32::from_ne_bytes(*target) | word.to_be()).to_ne_bytes();
            }
            at += stride;
        }
    }

    /// Draws one pattern, with each dot repeated `across` and `down` times. Dots outside the bitmap
    /// are dropped.
    pub fn stamp(&mut self, pattern: &[u32], x: usize, y: usize, (across, down): (usize, usize)) {
        let mut row = 0;
        // Each run of dots in a group of equal rows is filled as one rectangle.
        for alike in pattern.chunk_by(|a, b| a == b) {
            let mut bits = alike[0];
            while bits != 0 {
                let start = bits.leading_zeros();
                let length = (bits << start).leading_ones();
                bits &= u32::MAX.checked_shr(start + length).unwrap_or(0);
                let left = x + start as usize * across;
                let width = length as usize * across;
                self.fill(Rect::new(left, y + row * down, width, alike.len() * down));
            }
            row += alike.len();
        }
    }
}

//! Drawing glyphs: small patterns whose rows are words, with the leftmost dot in the high bit.

use crate::{Bitmap, Rect};

/// The rows of a pattern. Those below its height are not drawn.
pub type Pattern = [u32; 24];

impl Bitmap {
    /// Draws patterns of the same height side by side, `advance` dots apart, the first at `x`, `y`.
    ///
    /// They are gathered in a column one word wide, where all the rows of a pattern are shifted at once.
    pub fn stamp_row<'a>(
        &mut self,
        patterns: impl Iterator<Item = &'a Pattern>,
        height: usize,
        x: usize,
        y: usize,
        advance: usize,
    ) {
        let (mut column, mut spill): (Pattern, Pattern) = Default::default();
        let mut column_x = x - x % 32;
        for (pattern, left) in patterns.zip((x..).step_by(advance)) {
            while left >= column_x + 32 {
                self.add_words(&column[..height], column_x, y);
                (column, column_x) = (std::mem::take(&mut spill), column_x + 32);
            }
            let shift = left - column_x;
            column
                .iter_mut()
                .zip(pattern)
                .for_each(|(to, row)| *to |= row >> shift);
            spill
                .iter_mut()
                .zip(pattern)
                .for_each(|(to, row)| *to |= row << 1 << (31 - shift));
        }
        self.add_words(&column[..height], column_x, y);
        self.add_words(&spill[..height], column_x + 32, y);
    }

    /// Adds a column of words, where `x` is a multiple of 8.
    fn add_words(&mut self, words: &[u32], x: usize, y: usize) {
        if x + 32 > self.width() || y + words.len() > self.height() {
            return self.stamp(words, x, y, (1, 1));
        }
        let (stride, bytes) = (self.stride(), self.bytes_mut());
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

    /// Draws one pattern with each dot repeated, cutting off what falls outside.
    pub fn stamp(&mut self, pattern: &[u32], x: usize, y: usize, (across, down): (usize, usize)) {
        let mut row = 0;
        for alike in pattern.chunk_by(|a, b| a == b) {
            let mut bits = alike[0];
            while bits != 0 {
                let start = bits.leading_zeros();
                let length = (bits << start).leading_ones();
                bits &= u32::MAX.checked_shr(start + length).unwrap_or(0);
                let (left, width) = (x + start as usize * across, length as usize * across);
                self.fill(Rect::new(left, y + row * down, width, alike.len() * down));
            }
            row += alike.len();
        }
    }
}

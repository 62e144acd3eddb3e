//! Bitmaps made from other bitmaps: transposed, enlarged, turned and cropped.

use crate::{Bitmap, Rect};

/// For each group of four dots, the eight dots that it becomes at double width.
const DOUBLED: [u8; 16] = [
    0x00, 0x03, 0x0C, 0x0F, 0x30, 0x33, 0x3C, 0x3F, 0xC0, 0xC3, 0xCC, 0xCF, 0xF0, 0xF3, 0xFC, 0xFF,
];

impl Bitmap {
    /// Reads at most `width` columns of `column_bytes` bytes each. The high bit is the top dot.
    pub fn from_columns(data: &[u8], column_bytes: usize, width: usize) -> Bitmap {
        let kept = data.len().min(width.saturating_mul(column_bytes));
        Bitmap::from_rows(&data[..kept], column_bytes, column_bytes * 8).transposed()
    }

    /// A copy with each dot repeated `across` times in its row, and each row repeated `down` times.
    pub fn enlarged(&self, across: usize, down: usize) -> Bitmap {
        let mut large = Bitmap::new(self.width() * across, self.height() * down);
        let mut row = Bitmap::new(large.width(), 1);
        for y in 0..self.height() {
            let wide = match across {
                1 => self.row(y),
                // Most enlarged images are doubled, so that case has a fast path.
                2 => {
                    let doubled = self.row(y).iter().flat_map(|&byte| {
                        [
                            DOUBLED[usize::from(byte >> 4)],
                            DOUBLED[usize::from(byte & 0x0F)],
                        ]
                    });
                    row.row_mut(0)
                        .iter_mut()
                        .zip(doubled)
                        .for_each(|(to, from)| *to = from);
                    row.row(0)
                }
                _ => {
                    row.row_mut(0).fill(0);
                    for (index, &byte) in self.row(y).iter().enumerate() {
                        row.stamp(&[u32::from(byte) << 24], index * 8 * across, 0, (across, 1));
                    }
                    row.row(0)
                }
            };
            for copy in y * down..(y + 1) * down {
                large.row_mut(copy).copy_from_slice(wide);
            }
        }
        large
    }

    /// The bitmap turned clockwise.
    pub fn turned(&self, quarter_turns: u8) -> Bitmap {
        match quarter_turns % 4 {
            0 => self.clone(),
            1 => self.flipped().transposed(),
            2 => self.flipped().mirrored(),
            _ => self.transposed().flipped(),
        }
    }

    /// The dots of a rectangle, as a bitmap of its size.
    pub fn cropped(&self, area: Rect) -> Bitmap {
        let mut part = Bitmap::new(area.width, area.height);
        part.draw(self, -area.x, -area.y, part.bounds());
        part
    }

    /// Top and bottom exchanged.
    fn flipped(&self) -> Bitmap {
        let mut flipped = Bitmap::new(self.width(), self.height());
        for y in 0..self.height() {
            flipped
                .row_mut(self.height() - 1 - y)
                .copy_from_slice(self.row(y));
        }
        flipped
    }

    /// Left and right exchanged.
    fn mirrored(&self) -> Bitmap {
        let mut padded = Bitmap::new(self.stride() * 8, self.height());
        for y in 0..self.height() {
            let reversed = self.row(y).iter().rev();
            padded
                .row_mut(y)
                .iter_mut()
                .zip(reversed)
                .for_each(|(to, from)| *to = from.reverse_bits());
        }
        // The padding at the end of each row is now at its start.
        let padding = padded.width() - self.width();
        padded.cropped(Rect::new(padding, 0, self.width(), self.height()))
    }

    /// Rows and columns exchanged, in blocks of eight by eight dots.
    fn transposed(&self) -> Bitmap {
        let mut transposed = Bitmap::new(self.height(), self.width());
        for top in (0..self.height()).step_by(8) {
            let rows = self.rows(top..self.height().min(top + 8));
            for column in 0..self.stride() {
                let mut block = [0; 8];
                block
                    .iter_mut()
                    .zip(rows[column..].iter().step_by(self.stride()))
                    .for_each(|(to, from)| *to = *from);
                if block != [0; 8] {
                    for (y, byte) in (column * 8..self.width()).zip(transpose_block(block)) {
                        transposed.row_mut(y)[top / 8] = byte;
                    }
                }
            }
        }
        transposed
    }
}

/// Transposes eight by eight dots. It swaps single dots across the diagonal, then 2x2 squares, then
/// 4x4 squares.
fn transpose_block(block: [u8; 8]) -> [u8; 8] {
    let mut dots = u64::from_be_bytes(block);
    for (distance, mask) in [
        (7, 0x00AA_00AA_00AA_00AA),
        (14, 0x0000_CCCC_0000_CCCC),
        (28, 0x0000_0000_F0F0_F0F0),
    ] {
        let differing = (dots ^ dots >> distance) & mask;
        dots ^= differing ^ differing << distance;
    }
    dots.to_be_bytes()
}

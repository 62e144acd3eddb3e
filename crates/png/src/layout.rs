//! How rows of dots become a PNG's scanlines.

use crate::tone::{BLACK, RED, WHITE};

/// The most bytes in a band. A band cannot refer to earlier ones, so longer bands compress better.
/// But they need more memory, and allocating it slows a short job.
const BAND_BYTES: usize = 64 * 1024;

/// The filter byte that starts each scanline. We use no filter: matches with the row above do the
/// work of PNG's Up filter, and dithered images compress far better unfiltered.
const NO_FILTER: u8 = 0;

/// For each byte of packed dots, the tones of its eight dots.
static UNPACKED: [[u8; 8]; 256] = {
    let mut table = [[WHITE; 8]; 256];
    let mut index = 0;
    while index < 256 * 8 {
        let byte = index / 8;
        let dot = index % 8;
        if byte & (0x80 >> dot) != 0 {
            table[byte][dot] = BLACK;
        }
        index += 1;
    }
    table
};

/// How a pixel is stored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Pixel {
    /// A bit of greyscale: 0 is black.
    Bit,
    /// A byte that indexes the palette of tones.
    Tone,
}

/// The shape of a picture's scanlines.
#[derive(Clone, Copy)]
pub struct Layout {
    pub width: usize,
    pub pixel: Pixel,
}

impl Layout {
    /// The bytes in a row of packed dots.
    pub fn packed_len(self) -> usize {
        self.width.div_ceil(8)
    }

    /// The bytes in a scanline, with its filter byte.
    pub fn stride(self) -> usize {
        match self.pixel {
            Pixel::Bit => 1 + self.packed_len(),
            Pixel::Tone => 1 + self.width,
        }
    }

    /// The rows in a full band.
    pub fn band_rows(self) -> usize {
        BAND_BYTES / self.stride()
    }

    /// The bytes in a full band.
    pub fn band_len(self) -> usize {
        self.band_rows() * self.stride()
    }

    /// Appends scanlines of bare paper.
    pub fn push_blank(self, lines: &mut Vec<u8>, rows: usize) {
        let start = lines.len();
        let white = match self.pixel {
            Pixel::Bit => 0xFF,
            Pixel::Tone => WHITE,
        };
        lines.resize(start + rows * self.stride(), white);
        lines[start..]
            .iter_mut()
            .step_by(self.stride())
            .for_each(|filter| *filter = NO_FILTER);
    }

    /// Appends the scanlines of rows of packed dots.
    pub fn push_dots(self, lines: &mut Vec<u8>, rows: &[u8]) {
        let rows = rows.chunks_exact(self.packed_len());
        match self.pixel {
            Pixel::Bit => {
                // In a PNG, 0 is black. One long loop inverts the bits faster than a loop for each
                // row, so the filter bytes go in inverted and come out right.
                let start = lines.len();
                for row in rows {
                    lines.push(!NO_FILTER);
                    lines.extend_from_slice(row);
                }
                lines[start..].iter_mut().for_each(|byte| *byte = !*byte);
            }
            Pixel::Tone => {
                for row in rows {
                    lines.push(NO_FILTER);
                    let end = lines.len() + self.width;
                    lines.extend(row.iter().flat_map(|&byte| UNPACKED[usize::from(byte)]));
                    lines.truncate(end);
                }
            }
        }
    }

    /// Appends the scanlines of rows of tones. The pixels must be [`Pixel::Tone`].
    pub fn push_tones(self, lines: &mut Vec<u8>, rows: &[u8]) {
        for row in rows.chunks_exact(self.width) {
            lines.push(NO_FILTER);
            lines.extend(row.iter().map(|&tone| tone.min(RED)));
        }
    }

    /// The rows of packed dots that scanlines of [`Pixel::Bit`] were made from.
    pub fn dots_of(self, lines: &[u8]) -> Vec<u8> {
        let mut rows = Vec::with_capacity(lines.len());
        for line in lines.chunks_exact(self.stride()) {
            rows.extend(line[1..].iter().map(|byte| !byte));
        }
        rows
    }
}

//! How rows of dots become a PNG's scanlines.

use crate::tone::{BLACK, INKS, RED, WHITE};

/// The most bytes in a band. A band cannot refer to earlier ones, so longer bands compress better.
/// But they need more memory, and allocating it slows a short job.
const BAND_BYTES: usize = 64 * 1024;

/// The filter byte that starts each scanline. We use no filter: matches with the row above do the
/// work of PNG's Up filter, and dithered images compress far better unfiltered.
pub const NO_FILTER: u8 = 0;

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

/// The pixels in one byte of [`Pixel::Ink`].
const INKS_PER_BYTE: usize = 4;

/// How a pixel is stored. Each kind holds all that the kinds before it hold, but takes longer to
/// compress.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Pixel {
    /// A bit of greyscale: 0 is black.
    Bit,
    /// Two bits that index the palette of [`INKS`].
    Ink,
    /// A byte that indexes the palette of all tones.
    Tone,
}

impl Pixel {
    /// The smallest kind with a palette that holds all of `tones`.
    pub fn for_tones(tones: &[u8]) -> Self {
        let is_grey = |tone: &u8| (WHITE + 1..BLACK).contains(tone);
        if tones.iter().any(is_grey) {
            Self::Tone
        } else {
            Self::Ink
        }
    }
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
            Pixel::Ink => 1 + self.width.div_ceil(INKS_PER_BYTE),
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
            Pixel::Ink | Pixel::Tone => 0,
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
        if self.pixel != Pixel::Bit {
            for row in rows {
                self.push_palette_line(lines, row.iter().copied());
            }
            return;
        }
        // In a PNG, 0 is black. One long loop inverts the bits faster than a loop for each row, so
        // the filter bytes go in inverted and come out right.
        let start = lines.len();
        for row in rows {
            lines.push(!NO_FILTER);
            lines.extend_from_slice(row);
        }
        lines[start..].iter_mut().for_each(|byte| *byte = !*byte);
    }

    /// Appends the scanline of one row of packed dots. The pixels must have a palette.
    #[inline]
    fn push_palette_line(self, lines: &mut Vec<u8>, dots: impl Iterator<Item = u8>) {
        let end = lines.len() + self.stride();
        lines.push(NO_FILTER);
        if self.pixel == Pixel::Ink {
            lines.extend(dots.flat_map(black_inks));
        } else {
            lines.extend(dots.flat_map(|byte| UNPACKED[usize::from(byte)]));
        }
        lines.truncate(end);
    }

    /// Appends the scanlines of rows of tones. The pixels must be able to hold them.
    pub fn push_tones(self, lines: &mut Vec<u8>, rows: &[u8]) {
        for row in rows.chunks_exact(self.width) {
            lines.push(NO_FILTER);
            if self.pixel == Pixel::Ink {
                lines.extend(row.chunks(INKS_PER_BYTE).map(pack_inks));
            } else {
                lines.extend(row.iter().map(|&tone| tone.min(RED)));
            }
        }
    }

    /// Appends scanlines that have the layout `old`, whose pixels are smaller than these.
    pub fn push_old_lines(self, lines: &mut Vec<u8>, old: Layout, old_lines: &[u8]) {
        for old_line in old_lines.chunks_exact(old.stride()) {
            let bytes = old_line[1..].iter().copied();
            if old.pixel == Pixel::Bit {
                self.push_palette_line(lines, bytes.map(|byte| !byte));
            } else {
                let end = lines.len() + self.stride();
                lines.push(NO_FILTER);
                lines.extend(bytes.flat_map(unpack_inks));
                lines.truncate(end);
            }
        }
    }
}

/// Eight packed dots as pixels of [`Pixel::Ink`]. Black is 1, so each bit gets a zero before it.
#[inline]
fn black_inks(dots: u8) -> [u8; 2] {
    // Each step halves the size of the groups of bits. The compiler can do this to many bytes at
    // once, which it cannot do with a table.
    let dots = u16::from(dots);
    let fours = ((dots >> 4) | (dots << 8)) & 0x0F0F;
    let twos = (fours | (fours << 2)) & 0x3333;
    let ones = (twos | (twos << 1)) & 0x5555;
    ones.to_le_bytes()
}

/// Up to four tones that are not grey, as a byte of [`Pixel::Ink`].
fn pack_inks(tones: &[u8]) -> u8 {
    let mut byte = 0;
    for (&tone, shift) in tones.iter().zip([6, 4, 2, 0]) {
        let index = u8::from(tone >= BLACK) + u8::from(tone >= RED);
        byte |= index << shift;
    }
    byte
}

/// The reverse of [`pack_inks`].
#[inline]
fn unpack_inks(byte: u8) -> [u8; INKS_PER_BYTE] {
    [6, 4, 2, 0].map(|shift| {
        let index = usize::from((byte >> shift) & 0b11);
        INKS[index.min(INKS.len() - 1)]
    })
}

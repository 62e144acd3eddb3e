//! The format that `tools/pack.py` writes. Numbers are big-endian.
//!
//! | Bytes | Content |
//! |---|---|
//! | 8 | `TRFNT`, the format's version, the cell's width and its height |
//! | 1,024 × 10 | For each 64 code points below U+10000: a bit for each glyph present, and the count of earlier glyphs |
//! | The rest | The glyphs in order of code point, each row padded to whole bytes |
//!
//! A look-up reads one index entry and one glyph, so a Latin receipt leaves nearly all of a pack on disk.

use crate::Glyph;

const SIGNATURE: &[u8] = b"TRFNT\x01";
const HEADER_LENGTH: usize = SIGNATURE.len() + 2;
const BLOCK_SIZE: u32 = 64;
const ENTRY_LENGTH: usize = 10;
const INDEX_LENGTH: usize = (0x10000 / BLOCK_SIZE) as usize * ENTRY_LENGTH;

/// The glyphs of one cell size.
pub(crate) struct Pack {
    index: &'static [[u8; ENTRY_LENGTH]],
    glyphs: &'static [u8],
    row_length: usize,
    height: usize,
}

impl Pack {
    /// Meant for a `static`, so that a file of another version stops the build.
    pub(crate) const fn new(file: &'static [u8]) -> Self {
        let (header, body) = file.split_at(HEADER_LENGTH);
        let (SIGNATURE, &[width, height]) = header.split_at(SIGNATURE.len()) else {
            panic!("not a font pack of this version: run tools/pack.py");
        };
        let (index, glyphs) = body.split_at(INDEX_LENGTH);
        Self {
            index: index.as_chunks().0,
            glyphs,
            row_length: width.div_ceil(8) as usize,
            height: height as usize,
        }
    }

    pub(crate) fn glyph(&self, character: char) -> Option<Glyph> {
        let length = self.row_length * self.height;
        let bytes = &self.glyphs[self.position(character)? * length..][..length];
        Some(match self.row_length {
            1 => unpack::<1>(bytes),
            2 => unpack::<2>(bytes),
            _ => unpack::<3>(bytes),
        })
    }

    fn position(&self, character: char) -> Option<usize> {
        let point = u32::from(character);
        let [present @ .., high, low] = *self.index.get((point / BLOCK_SIZE) as usize)?;
        let (present, bit) = (u64::from_be_bytes(present), 1 << (point % BLOCK_SIZE));
        let earlier = usize::from(u16::from_be_bytes([high, low]));
        (present & bit != 0).then(|| earlier + (present & (bit - 1)).count_ones() as usize)
    }
}

fn unpack<const ROW_LENGTH: usize>(bytes: &[u8]) -> Glyph {
    let mut glyph = Glyph::default();
    for (row, packed) in glyph.rows.iter_mut().zip(bytes.as_chunks::<ROW_LENGTH>().0) {
        let mut padded = [0; 4];
        padded[..ROW_LENGTH].copy_from_slice(packed);
        *row = u32::from_be_bytes(padded);
    }
    glyph
}

//! Reads a pack: the glyphs of one face, as `tools/pack.py` writes them. Numbers are big-endian.
//!
//! | Bytes | Content |
//! |---|---|
//! | 8 | `TRFNT`, the format's version, the cell's width and its height |
//! | 1,024 × 10 | The index, with an entry for each block of 64 code points below U+10000 |
//! | The rest | The glyphs in order of code point, with each row padded to whole bytes |
//!
//! An entry has eight bytes with a bit for each glyph that is present, and two bytes that count the
//! glyphs in all earlier blocks. A look-up reads one entry and one glyph, so a Latin receipt leaves
//! nearly all of a pack on disk.

use crate::glyph::Glyph;

const SIGNATURE: &[u8] = b"TRFNT\x01";
const HEADER_LENGTH: usize = SIGNATURE.len() + 2;
const BLOCK_SIZE: u32 = 64;
const ENTRY_LENGTH: usize = 10;
const INDEX_LENGTH: usize = (0x10000 / BLOCK_SIZE) as usize * ENTRY_LENGTH;

/// Makes the named file of the `packed` folder a part of the program.
macro_rules! include_pack {
    ($name:literal) => {
        Pack::new(include_bytes!(concat!("../packed/", $name, ".bin")))
    };
}
pub(crate) use include_pack;

/// The glyphs of one face.
pub(crate) struct Pack {
    index: &'static [[u8; ENTRY_LENGTH]],
    glyphs: &'static [u8],
    row_length: usize,
    height: usize,
}

impl Pack {
    /// Panics if `file` is not a pack of this version. In a `static`, that stops the build.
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
        let start = self.position(character)? * length;
        let bytes = &self.glyphs[start..start + length];
        Some(match self.row_length {
            1 => unpack::<1>(bytes),
            2 => unpack::<2>(bytes),
            _ => unpack::<3>(bytes),
        })
    }

    /// The number of glyphs that come before that of `character`, if the pack has it.
    fn position(&self, character: char) -> Option<usize> {
        let point = u32::from(character);
        let [present @ .., high, low] = *self.index.get((point / BLOCK_SIZE) as usize)?;
        let present = u64::from_be_bytes(present);
        let bit = 1 << (point % BLOCK_SIZE);
        if present & bit == 0 {
            return None;
        }
        let in_earlier_blocks = usize::from(u16::from_be_bytes([high, low]));
        let in_this_block = (present & (bit - 1)).count_ones() as usize;
        Some(in_earlier_blocks + in_this_block)
    }
}

/// The length of a row is a constant, so that the compiler can unroll the copy.
fn unpack<const ROW_LENGTH: usize>(bytes: &[u8]) -> Glyph {
    let mut glyph = Glyph::default();
    for (row, packed) in glyph.rows.iter_mut().zip(bytes.as_chunks::<ROW_LENGTH>().0) {
        let mut padded = [0; 4];
        padded[..ROW_LENGTH].copy_from_slice(packed);
        *row = u32::from_be_bytes(padded);
    }
    glyph
}

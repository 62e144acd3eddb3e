//! Drawing each dot as a square of pixels.
//!
//! Most of the time goes into compression, so a picture has as few bits to the pixel as it can.

use tallyroll_raster::tone::{self, BLACK, PAPER, RED};
use tallyroll_raster::{Error, IndexedPng, PngWriter, Raster, Row};

/// How large a dot is, in the picture and on paper.
#[derive(Clone, Copy)]
pub struct DotSize {
    /// The pixels along one side of a dot.
    pub pixels: usize,
    /// The printer's resolution.
    pub per_metre: u32,
}

impl DotSize {
    /// A PNG that holds so many dots across and down.
    pub fn png(self, columns: usize, rows: usize, palette: &[[u8; 4]]) -> IndexedPng<'_> {
        IndexedPng {
            width: columns * self.pixels,
            height: rows * self.pixels,
            palette,
            pixels_per_metre: self.per_metre * self.pixels as u32,
        }
    }
}

/// The tones that a picture's palette must start with.
///
/// If it has grey or red, those are all the tones, and each is its own index.
pub fn tones_of(raster: &Raster) -> Vec<u8> {
    if raster.rows.iter().any(|row| matches!(row, Row::Tones(_))) {
        (PAPER..=RED).collect()
    } else {
        vec![PAPER, BLACK]
    }
}

/// The dots alone, on white.
pub fn draw(raster: &Raster, size: DotSize) -> Result<Vec<u8>, Error> {
    let colours = tones_of(raster).into_iter().map(tone::rgb);
    let opaque = |[red, green, blue]: [u8; 3]| [red, green, blue, u8::MAX];
    let palette: Vec<[u8; 4]> = colours.map(opaque).collect();
    let png = size.png(raster.width, raster.rows.len(), &palette);
    let mut out = PngWriter::new(png)?;
    let mut painter = RowPainter::new(raster.width, size.pixels, png.depth());
    painter.write(&mut out, &raster.rows)?;
    Ok(out.finish())
}

/// Packs palette indices into bytes, with the leftmost in the high bits.
pub fn pack(indices: &[u8], depth: usize) -> Vec<u8> {
    let pack_byte = |indices: &[u8]| {
        let byte = |byte: u16, &index: &u8| byte << depth | u16::from(index);
        let unused_bits = 8 - indices.len() * depth;
        (indices.iter().fold(0, byte) << unused_bits) as u8
    };
    indices.chunks(8 / depth).map(pack_byte).collect()
}

/// Turns rows of dots into rows of pixels.
pub struct RowPainter {
    scale: usize,
    /// The bytes that eight dots take.
    step: usize,
    /// For each byte of eight black or white dots, its `step` bytes of pixels.
    table: Vec<u8>,
    line: Vec<u8>,
    /// The part of `line` that the dots are drawn on.
    start: usize,
    end: usize,
}

impl RowPainter {
    /// A painter of rows that have `width` dots.
    pub fn new(width: usize, scale: usize, depth: usize) -> RowPainter {
        let black = if depth == 8 { BLACK } else { 1 };
        let step = scale * depth;
        // A byte's pixels are those of its dots, one over the other.
        let mut table = vec![0; step];
        for dot in (0..8).rev() {
            let mut indices = vec![PAPER; 8 * scale];
            indices[dot * scale..][..scale].fill(black);
            let pixels = pack(&indices, depth);
            let without = table.len();
            table.extend_from_within(..);
            for (byte, added) in table[without..].iter_mut().zip(pixels.iter().cycle()) {
                *byte |= added;
            }
        }
        let end = width.div_ceil(8) * step;
        RowPainter {
            scale,
            step,
            table,
            line: vec![PAPER; end],
            start: 0,
            end,
        }
    }

    /// Draws the dots over `background` from byte `start` on.
    ///
    /// Dots come in eights, so there must be paper for seven more after the last.
    pub fn over(self, background: &[u8], start: usize) -> RowPainter {
        RowPainter {
            line: background.to_vec(),
            start,
            end: start + self.end,
            ..self
        }
    }

    pub fn write(&mut self, out: &mut PngWriter, rows: &[Row]) -> Result<(), Error> {
        for equal_rows in rows.chunk_by(PartialEq::eq) {
            self.paint(&equal_rows[0]);
            out.rows(&self.line, equal_rows.len() * self.scale)?;
        }
        Ok(())
    }

    fn paint(&mut self, row: &Row) {
        let pixels = &mut self.line[self.start..self.end];
        match row {
            Row::Blank => pixels.fill(PAPER),
            // A copy of a fixed size is several times faster, so the common sizes have their own.
            Row::Dots(dots) => match self.step {
                2 => look_up_fixed::<2>(dots, &self.table, pixels),
                4 => look_up_fixed::<4>(dots, &self.table, pixels),
                8 => look_up_fixed::<8>(dots, &self.table, pixels),
                step => {
                    for (pixels, &byte) in pixels.chunks_exact_mut(step).zip(dots.iter()) {
                        pixels.copy_from_slice(&self.table[usize::from(byte) * step..][..step]);
                    }
                }
            },
            Row::Tones(tones) => {
                for (pixels, &tone) in pixels.chunks_exact_mut(self.scale).zip(tones.iter()) {
                    pixels.fill(tone);
                }
            }
        }
    }
}

fn look_up_fixed<const STEP: usize>(dots: &[u8], table: &[u8], pixels: &mut [u8]) {
    let table = &table.as_chunks::<STEP>().0[..256];
    for (pixels, &byte) in pixels.as_chunks_mut().0.iter_mut().zip(dots) {
        *pixels = table[usize::from(byte)];
    }
}

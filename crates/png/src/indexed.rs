//! A picture with a palette of its own, whose size is known from the start. Previews use it.

use crate::band::Band;
use crate::chunk::{self, Adler};
use crate::deflate::Deflater;
use crate::layout::{Layout, NO_FILTER, Pixel};

/// What an [`IndexedEncoder`] writes.
#[derive(Debug, Clone, Copy)]
pub struct IndexedPng<'a> {
    /// The pixels in a row.
    pub width: usize,
    /// The rows.
    pub height: usize,
    /// The red, green, blue and alpha of each colour.
    pub palette: &'a [[u8; 4]],
    /// The resolution that the file records.
    pub pixels_per_metre: u32,
}

impl IndexedPng<'_> {
    /// The longest row. Any longer, and the row above would be too far back for deflate.
    pub const MOST_ROW_BYTES: usize = 32_000;

    /// The bits in a pixel: the fewest of 1, 4 and 8 that can tell the colours apart.
    pub fn depth(&self) -> usize {
        match self.palette.len() {
            0..=2 => 1,
            3..=16 => 4,
            _ => 8,
        }
    }

    /// The bytes in a row.
    pub fn row_bytes(&self) -> usize {
        (self.width * self.depth()).div_ceil(8)
    }
}

/// Writes an [`IndexedPng`] to memory, row by row.
pub struct IndexedEncoder {
    file: Vec<u8>,
    layout: Layout,
    band: Band,
    deflater: Deflater,
    checksum: Adler,
}

impl IndexedEncoder {
    /// Starts a picture. It is `None` if the picture is empty or its rows are too long.
    pub fn new(png: IndexedPng<'_>) -> Option<IndexedEncoder> {
        if !(1..=IndexedPng::MOST_ROW_BYTES).contains(&png.row_bytes()) || png.height == 0 {
            return None;
        }
        // The compressor needs only the length of a row, and whether a byte is a single pixel.
        let layout = match png.depth() {
            8 => Layout {
                width: png.width,
                pixel: Pixel::Tone,
            },
            depth => Layout {
                width: png.width * depth,
                pixel: Pixel::Bit,
            },
        };
        Some(IndexedEncoder {
            file: head(png, u32::try_from(png.height).ok()?),
            layout,
            band: Band::new(layout),
            deflater: Deflater::default(),
            checksum: Adler::default(),
        })
    }

    /// Adds a row of packed pixels, with the leftmost in the high bits.
    ///
    /// # Panics
    ///
    /// The row is shorter than [`IndexedPng::row_bytes`]. Any bytes past those are left out.
    pub fn row(&mut self, pixels: &[u8]) {
        let lines = &mut self.band.lines;
        lines.push(NO_FILTER);
        lines.extend_from_slice(&pixels[..self.layout.stride() - 1]);
        if lines.len() >= self.layout.band_len() {
            self.compress_band();
        }
    }

    /// The bytes of the file so far.
    pub fn bytes_written(&self) -> usize {
        self.file.len()
    }

    /// The file. Every row must have been added.
    pub fn finish(mut self) -> Vec<u8> {
        if !self.band.lines.is_empty() {
            self.compress_band();
        }
        chunk::push_tail(&mut self.file, self.checksum);
        self.file
    }

    fn compress_band(&mut self) {
        let band = &mut self.band;
        band.compress(self.layout, &mut self.deflater);
        self.checksum = self.checksum.then(band.checksum, band.lines.len());
        self.file.extend_from_slice(&band.chunk);
        band.lines.clear();
    }
}

fn head(png: IndexedPng<'_>, height: u32) -> Vec<u8> {
    let mut out = chunk::SIGNATURE.to_vec();
    chunk::push(&mut out, b"IHDR", |data| {
        data.extend((png.width as u32).to_be_bytes());
        data.extend(height.to_be_bytes());
        data.extend([png.depth() as u8, chunk::COLOUR_TYPE_PALETTE]);
        // The standard compression, the standard filters and no interlacing.
        data.extend([0, 0, 0]);
    });
    let colours = png.palette.iter().flat_map(|[colour @ .., _]| colour);
    chunk::push(&mut out, b"PLTE", |data| data.extend(colours));
    let alphas = png.palette.iter().map(|&[.., alpha]| alpha);
    if alphas.clone().any(|alpha| alpha < u8::MAX) {
        chunk::push(&mut out, b"tRNS", |data| data.extend(alphas));
    }
    chunk::push_end_of_head(&mut out, png.pixels_per_metre);
    out
}

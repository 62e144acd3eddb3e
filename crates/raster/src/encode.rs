//! Writing the pictures that are for people, within the limits on their size.

use tallyroll_png::{IndexedEncoder, IndexedPng};

use crate::error::Error;

/// The most pixels that a PNG may have, whether it is read or written.
pub const MOST_PIXELS: usize = 400_000_000;
const MOST_FILE_BYTES: usize = 64 << 20;

/// A PNG that is being written to memory.
pub struct PngWriter {
    encoder: IndexedEncoder,
    too_large: Error,
}

impl PngWriter {
    /// Starts a picture, unless it has too many pixels.
    pub fn new(png: IndexedPng<'_>) -> Result<PngWriter, Error> {
        let too_large = Error::limit(format_args!(
            "a picture of {}x{} pixels is too large to draw; \
             use a smaller scale, or split the roll at its cuts",
            png.width, png.height
        ));
        if png.width.saturating_mul(png.height) > MOST_PIXELS {
            return Err(too_large);
        }
        match IndexedEncoder::new(png) {
            Some(encoder) => Ok(PngWriter { encoder, too_large }),
            None => Err(too_large),
        }
    }

    /// Adds `count` copies of a row of packed pixels, unless the file has grown too large.
    pub fn rows(&mut self, pixels: &[u8], count: usize) -> Result<(), Error> {
        for _ in 0..count {
            self.encoder.row(pixels);
        }
        if self.encoder.bytes_written() > MOST_FILE_BYTES {
            return Err(self.too_large.clone());
        }
        Ok(())
    }

    /// The file. Every row must have been added.
    pub fn finish(self) -> Vec<u8> {
        self.encoder.finish()
    }
}

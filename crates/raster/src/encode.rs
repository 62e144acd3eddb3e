//! Writing the pictures that are for people.

use std::io::{self, Write};

use png::{
    BitDepth, ColorType, Compression, DeflateCompression, Encoder, Filter, PixelDimensions, Unit,
};

use crate::MOST_PIXELS;
use crate::error::Error;

const MOST_FILE_BYTES: usize = 64 << 20;
/// A picture with more pixels than this is always compressed the fastest way.
const MOST_PIXELS_FOR_SMALL_FILE: usize = 40_000_000;
const CHUNK_BYTES: usize = 1 << 16;

/// What matters more when a picture is compressed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effort {
    /// The file will be kept, so it should be small.
    SmallFile,
    /// The file will be looked at once, so it should be written quickly.
    Fast,
}

/// The size and colours of a PNG in which each pixel is one byte, an index into the palette.
pub struct IndexedPng<'a> {
    /// The pixels in a row.
    pub width: usize,
    /// The rows.
    pub height: usize,
    /// The red, green, blue and alpha of each colour.
    pub palette: &'a [[u8; 4]],
    /// The resolution that the file is marked with.
    pub pixels_per_metre: u32,
    /// How it is compressed.
    pub effort: Effort,
}

impl IndexedPng<'_> {
    /// The file, with the rows that `draw` writes.
    pub fn encode(
        &self,
        draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Vec<u8>, Error> {
        if self.width.saturating_mul(self.height) > MOST_PIXELS {
            return Err(self.too_large());
        }
        let mut file = BoundedFile(Vec::new());
        // Writing to memory cannot fail, so an error means that the file passed its bound.
        self.write(&mut file, draw).map_err(|_| self.too_large())?;
        Ok(file.0)
    }

    fn too_large(&self) -> Error {
        Error::limit(format_args!(
            "a picture of {}x{} pixels is too large to draw; \
             use a smaller scale, or split the roll at its cuts",
            self.width, self.height
        ))
    }

    fn write(
        &self,
        file: &mut BoundedFile,
        draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut colours = Vec::new();
        let mut alphas = Vec::new();
        for &[red, green, blue, alpha] in self.palette {
            colours.extend([red, green, blue]);
            alphas.push(alpha);
        }
        let mut encoder = Encoder::new(file, self.width as u32, self.height as u32);
        encoder.set_color(ColorType::Indexed);
        encoder.set_depth(BitDepth::Eight);
        encoder.set_palette(colours);
        if alphas.iter().any(|&alpha| alpha < 255) {
            encoder.set_trns(alphas);
        }
        encoder.set_pixel_dims(Some(PixelDimensions {
            xppu: self.pixels_per_metre,
            yppu: self.pixels_per_metre,
            unit: Unit::Meter,
        }));
        if self.effort == Effort::Fast || self.width * self.height > MOST_PIXELS_FOR_SMALL_FILE {
            encoder.set_compression(Compression::Fastest);
        } else {
            encoder.set_deflate_compression(DeflateCompression::Level(2));
            encoder.set_filter(Filter::NoFilter);
        }
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer_with_size(CHUNK_BYTES)?;
        draw(&mut rows)?;
        rows.finish()?;
        Ok(writer.finish()?)
    }
}

/// A file in memory that refuses to grow past [`MOST_FILE_BYTES`].
struct BoundedFile(Vec<u8>);

impl Write for BoundedFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_FILE_BYTES {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

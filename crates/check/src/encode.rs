//! Writing the pictures that are for people.

use std::io::{self, Write};

use png::{
    BitDepth, ColorType, Compression, DeflateCompression, Encoder, Filter, PixelDimensions, Unit,
};

use crate::Error;

const MOST_PIXELS: usize = 400_000_000;
const MOST_FILE_BYTES: usize = 64 << 20;
/// Larger pictures are always compressed in haste.
const CAREFUL_PIXELS: usize = 40_000_000;

/// The size and colours of a PNG with a byte to the pixel.
pub struct Indexed<'a> {
    pub width: usize,
    pub height: usize,
    /// Red, green, blue and alpha.
    pub palette: &'a [[u8; 4]],
    /// Pixels to the dot.
    pub scale: usize,
    /// Whether it is looked at once and thrown away, so that time matters more than size.
    pub is_scratch: bool,
}

impl Indexed<'_> {
    /// The file, with the rows that `draw` writes.
    pub fn encode(
        &self,
        draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Vec<u8>, Error> {
        let (width, height) = (self.width, self.height);
        let too_large = || {
            let advice = "use a smaller scale, or split the roll at its cuts";
            Error::limit(format_args!(
                "a picture of {width}x{height} pixels is too large to draw; {advice}"
            ))
        };
        if width.saturating_mul(height) > MOST_PIXELS {
            return Err(too_large());
        }
        let mut file = Bounded(Vec::new());
        // Memory takes any write, so only the bound can fail one.
        self.write(&mut file, draw).map_err(|_| too_large())?;
        Ok(file.0)
    }

    fn write(
        &self,
        file: &mut Bounded,
        draw: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut encoder = Encoder::new(file, self.width as u32, self.height as u32);
        encoder.set_color(ColorType::Indexed);
        encoder.set_depth(BitDepth::Eight);
        encoder.set_palette(
            self.palette
                .iter()
                .flat_map(|colour| &colour[..3])
                .copied()
                .collect::<Vec<_>>(),
        );
        if self.palette.iter().any(|colour| colour[3] < 255) {
            encoder.set_trns(
                self.palette
                    .iter()
                    .map(|colour| colour[3])
                    .collect::<Vec<_>>(),
            );
        }
        let per_metre = 8000 * self.scale as u32;
        encoder.set_pixel_dims(Some(PixelDimensions {
            xppu: per_metre,
            yppu: per_metre,
            unit: Unit::Meter,
        }));
        if self.is_scratch || self.width * self.height > CAREFUL_PIXELS {
            encoder.set_compression(Compression::Fastest);
        } else {
            encoder.set_deflate_compression(DeflateCompression::Level(2));
            encoder.set_filter(Filter::NoFilter);
        }
        let mut writer = encoder.write_header()?;
        let mut rows = writer.stream_writer_with_size(1 << 16)?;
        draw(&mut rows)?;
        rows.finish()?;
        Ok(writer.finish()?)
    }
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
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

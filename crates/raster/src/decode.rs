//! Reading a PNG of any colour type and depth.

use std::io::Cursor;

use png::{ColorType, Decoder, DecodingError, Info};

use crate::encode::MOST_PIXELS;
use crate::error::Error;
use crate::raster::Raster;
use crate::row::Row;
use crate::tone::{self, BLACK, PAPER};

const WIDEST: usize = 65_536;
/// The most that the samples of a picture may take once they are decompressed.
const MOST_BYTES: usize = 384 << 20;
/// An interlaced picture must be held in memory whole, so its limit is lower.
const MOST_INTERLACED_BYTES: usize = 64 << 20;
const OPAQUE: u8 = 255;

/// The dots of a PNG file. Transparent pixels are paper.
pub fn read_png(file: &[u8]) -> Result<Raster, Error> {
    let mut decoder = Decoder::new(Cursor::new(file));
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let header = decoder.read_header_info().map_err(damaged)?;
    let width = header.width as usize;
    let height = header.height as usize;
    let too_large = || {
        Error::limit(format_args!(
            "a PNG of {width}x{height} pixels is too large; use a smaller one"
        ))
    };
    if width > WIDEST || width.saturating_mul(height) > MOST_PIXELS {
        return Err(too_large());
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let is_interlaced = reader.info().interlaced;
    let most_bytes = if is_interlaced {
        MOST_INTERLACED_BYTES
    } else {
        MOST_BYTES
    };
    let size = reader
        .output_buffer_size()
        .filter(|&size| size <= most_bytes)
        .ok_or_else(too_large)?;

    let mut converter = RowConverter::new(reader.info());
    let mut raster = Raster::with_room(width, height)?;
    if is_interlaced {
        let mut frame = vec![0; size];
        let stride = reader.next_frame(&mut frame).map_err(damaged)?.line_size;
        for samples in frame.chunks(stride) {
            raster.push(converter.row(samples))?;
        }
    } else {
        while let Some(samples) = reader.next_row().map_err(damaged)? {
            raster.push(converter.row(samples.data()))?;
        }
    }
    Ok(raster)
}

fn damaged(error: DecodingError) -> Error {
    if matches!(error, DecodingError::LimitsExceeded) {
        return Error::limit("the PNG has an oversized chunk; save it again");
    }
    let cause = error.to_string();
    let cause = cause.trim_end_matches('.');
    Error::new(format!("not a readable PNG ({cause})"))
}

/// Turns rows of a PNG's samples into rows of dots.
struct RowConverter {
    width: usize,
    /// The bits in a sample.
    depth: usize,
    /// The samples in a pixel.
    channels: usize,
    /// The tone for each value, if a pixel is one sample of at most eight bits.
    tones: Option<[u8; 256]>,
    /// The samples of the one colour that is transparent.
    transparent: Vec<u8>,
    /// Rows often repeat, so the last one is remembered.
    last_samples: Vec<u8>,
    last_row: Row,
    /// Room for one row of dots, so that each row needs no allocation for it.
    dots: Vec<u8>,
}

impl RowConverter {
    fn new(info: &Info<'_>) -> RowConverter {
        let depth = info.bit_depth as usize;
        let channels = info.color_type.samples();
        let has_few_values = channels == 1 && depth <= 8;
        RowConverter {
            width: info.width as usize,
            depth,
            channels,
            tones: has_few_values.then(|| std::array::from_fn(|value| tone_of_value(info, value))),
            transparent: info.trns.as_deref().unwrap_or_default().to_vec(),
            last_samples: Vec::new(),
            last_row: Row::Blank,
            dots: Vec::new(),
        }
    }

    fn row(&mut self, samples: &[u8]) -> Row {
        if self.last_samples != samples {
            samples.clone_into(&mut self.last_samples);
            self.last_row = self.convert(samples);
        }
        self.last_row.clone()
    }

    fn convert(&mut self, samples: &[u8]) -> Row {
        let tones: Vec<u8> = match &self.tones {
            Some([PAPER, BLACK, ..]) if self.depth == 1 => return self.copy_bits(samples, 0x00),
            Some([BLACK, PAPER, ..]) if self.depth == 1 => return self.copy_bits(samples, 0xFF),
            Some(tones) => (0..self.width)
                .map(|x| tones[usize::from(self.value_at(samples, x))])
                .collect(),
            None => samples
                .chunks_exact(self.channels * self.depth / 8)
                .map(|pixel| self.tone_of_pixel(pixel))
                .collect(),
        };
        Row::from_tones(&tones)
    }

    /// Takes black and white pixels as they are, but for the bits that `flip` inverts.
    fn copy_bits(&mut self, samples: &[u8], flip: u8) -> Row {
        self.dots.clear();
        self.dots.extend(samples.iter().map(|byte| byte ^ flip));
        let spare_bits = samples.len() * 8 - self.width;
        self.dots[samples.len() - 1] &= 0xFF << spare_bits;
        Row::from_dots(&self.dots)
    }

    /// The value of pixel `x`, where several pixels may share a byte.
    fn value_at(&self, samples: &[u8], x: usize) -> u8 {
        let first_bit = x * self.depth;
        let from_high_bit = samples[first_bit / 8] << (first_bit % 8);
        from_high_bit >> (8 - self.depth)
    }

    fn tone_of_pixel(&self, pixel: &[u8]) -> u8 {
        // Only the high byte of a 16-bit sample counts.
        let sample = |channel: usize| pixel[channel * self.depth / 8];
        match self.channels {
            _ if pixel == self.transparent => PAPER,
            1 => tone::of_colour([sample(0); 3], OPAQUE),
            2 => tone::of_colour([sample(0); 3], sample(1)),
            3 => tone::of_colour([sample(0), sample(1), sample(2)], OPAQUE),
            _ => tone::of_colour([sample(0), sample(1), sample(2)], sample(3)),
        }
    }
}

/// The tone of a palette index, or of a grey of at most eight bits.
fn tone_of_value(info: &Info<'_>, value: usize) -> u8 {
    let transparency = info.trns.as_deref().unwrap_or_default();
    if info.color_type == ColorType::Indexed {
        let (palette, _) = info.palette.as_deref().unwrap_or_default().as_chunks();
        let alpha = transparency.get(value).copied().unwrap_or(OPAQUE);
        return palette
            .get(value)
            .map_or(BLACK, |&colour| tone::of_colour(colour, alpha));
    }
    if transparency.last() == Some(&(value as u8)) {
        return PAPER;
    }
    let white = (1 << info.bit_depth as usize) - 1;
    tone::of_colour([(value * 255 / white) as u8; 3], OPAQUE)
}

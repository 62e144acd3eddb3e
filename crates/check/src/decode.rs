//! Reading a PNG of any colour type and depth.

use std::io::{BufRead, Seek};

use png::{ColorType, Decoder, DecodingError, Info};

use crate::Error;
use crate::raster::{BLACK, OTHER_DARK, OTHER_LIGHT, PAPER, RED, Raster, Row, rgb};

const WIDEST: usize = 65_536;
const MOST_PIXELS: usize = 400_000_000;
const MOST_BYTES: usize = 384 << 20;
/// An interlaced picture is held whole.
const MOST_INTERLACED_BYTES: usize = 64 << 20;

pub fn read_png(file: impl BufRead + Seek) -> Result<Raster, Error> {
    let mut decoder = Decoder::new(file);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let (width, height) = (width as usize, height as usize);
    let too_large = || {
        Error::limit(format_args!(
            "a PNG of {width}x{height} pixels is too large; use a smaller one"
        ))
    };
    if width > WIDEST || width.saturating_mul(height) > MOST_PIXELS {
        return Err(too_large());
    }
    let mut reader = decoder.read_info().map_err(damaged)?;
    let interlaced = reader.info().interlaced;
    let most = if interlaced {
        MOST_INTERLACED_BYTES
    } else {
        MOST_BYTES
    };
    let size = reader
        .output_buffer_size()
        .filter(|&size| size <= most)
        .ok_or_else(too_large)?;

    let mut pixels = Pixels::new(reader.info());
    let mut raster = Raster::new(width, height)?;
    if interlaced {
        let mut frame = vec![0; size];
        let stride = reader.next_frame(&mut frame).map_err(damaged)?.line_size;
        frame
            .chunks(stride)
            .try_for_each(|samples| raster.push(pixels.row(samples)))?;
    } else {
        while let Some(samples) = reader.next_row().map_err(damaged)? {
            raster.push(pixels.row(samples.data()))?;
        }
    }
    Ok(raster)
}

fn damaged(error: DecodingError) -> Error {
    match error {
        DecodingError::LimitsExceeded => {
            Error::limit("the PNG has an oversized chunk; save it again")
        }
        _ => Error::new(format!(
            "not a readable PNG ({})",
            error.to_string().trim_end_matches('.')
        )),
    }
}

/// Turns rows of samples into rows of tones.
struct Pixels {
    width: usize,
    depth: usize,
    channels: usize,
    /// The tone of each value, where a pixel is one sample of at most eight bits.
    table: Option<[u8; 256]>,
    /// The one transparent colour, as its samples.
    transparent: Vec<u8>,
    scratch: Vec<u8>,
    last: (Vec<u8>, Row),
}

impl Pixels {
    fn new(info: &Info<'_>) -> Pixels {
        let (depth, channels) = (info.bit_depth as usize, info.color_type.samples());
        let transparent = info.trns.as_deref().unwrap_or_default();
        let palette = info.palette.as_deref().unwrap_or_default().as_chunks().0;
        let of_value = |value: usize| match info.color_type {
            ColorType::Indexed => palette.get(value).map_or(BLACK, |&colour| {
                tone(colour, transparent.get(value).copied().unwrap_or(255))
            }),
            _ if transparent.last() == Some(&(value as u8)) => PAPER,
            _ => tone([(value * 255 / ((1 << depth) - 1)) as u8; 3], 255),
        };
        Pixels {
            width: info.width as usize,
            depth,
            channels,
            table: (channels == 1 && depth <= 8).then(|| std::array::from_fn(of_value)),
            transparent: transparent.to_vec(),
            scratch: Vec::new(),
            last: (Vec::new(), Row::Blank),
        }
    }

    fn row(&mut self, samples: &[u8]) -> Row {
        if self.last.0 != samples {
            samples.clone_into(&mut self.last.0);
            self.last.1 = self.convert(samples);
        }
        self.last.1.clone()
    }

    fn convert(&mut self, samples: &[u8]) -> Row {
        let (depth, out) = (self.depth, &mut self.scratch);
        out.clear();
        match &self.table {
            Some(table) if depth == 1 && matches!(table[..2], [PAPER, BLACK] | [BLACK, PAPER]) => {
                let flip = if table[0] == BLACK { 0xFF } else { 0 };
                out.extend(samples.iter().map(|byte| byte ^ flip));
                out[samples.len() - 1] &= 0xFF << (samples.len() * 8 - self.width);
                return Row::from_dots(out);
            }
            Some(table) => {
                let value = |bit: usize| samples[bit / 8] << (bit % 8) >> (8 - depth);
                out.extend((0..self.width).map(|x| table[usize::from(value(x * depth))]));
            }
            None => {
                // Of a 16-bit sample, the high byte counts.
                let step = depth / 8;
                out.extend(samples.chunks_exact(self.channels * step).map(|pixel| {
                    match self.channels {
                        _ if pixel == self.transparent => PAPER,
                        1 => tone([pixel[0]; 3], 255),
                        2 => tone([pixel[0]; 3], pixel[step]),
                        3 => tone([pixel[0], pixel[step], pixel[2 * step]], 255),
                        _ => tone([pixel[0], pixel[step], pixel[2 * step]], pixel[3 * step]),
                    }
                }));
            }
        }
        Row::from_tones(out)
    }
}

/// The tone of a colour that is laid on white paper.
fn tone(colour: [u8; 3], alpha: u8) -> u8 {
    let colour = colour.map(|level| 255 - (u16::from(255 - level) * u16::from(alpha) / 255) as u8);
    let [red, green, blue] = colour.map(u16::from);
    if red == green && green == blue && red % 17 == 0 {
        BLACK - (red / 17) as u8
    } else if colour == rgb(RED) {
        RED
    } else if 3 * red + 6 * green + blue < 1280 {
        OTHER_DARK
    } else {
        OTHER_LIGHT
    }
}

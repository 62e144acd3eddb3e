//! `image` and `logo`.

use super::data;
use super::text::{COLOURS, FIRST_COLOUR, NO_COLOUR};
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::{Error, ErrorKind};
use crate::output::{GS, Output, with_words};

const BITS_PER_DOT: Choices<usize> = &[("mono", 1), ("gray16", 4)];
const GRAPHICS: &[u8] = &[GS, b'(', b'L'];
/// The widest whole number of bytes, and the most rows, that one graphics command takes.
pub(super) const WIDEST: usize = 2040;
const TALLEST_BAND: usize = 1662;
const MONOCHROME: u8 = 48;
const MULTI_TONE: u8 = 52;

/// Rows of dots as the XML gives them.
pub(super) struct Picture<'a> {
    pub width: usize,
    pub bits_per_dot: usize,
    pub colour: u8,
    pub data: &'a [u8],
}

pub(super) fn image(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow(&["width", "height", "color", "align", "mode"])?;
    let width = usize::from(element.dots("width")?);
    let height = usize::from(element.dots("height")?);
    let data = data::base64(element)?;
    let mut picture = Picture {
        width,
        bits_per_dot: element.choice("mode", BITS_PER_DOT)?.unwrap_or(1),
        colour: element.choice("color", COLOURS)?.unwrap_or(FIRST_COLOUR),
        data: &data,
    };
    let needed = picture.row_bytes().saturating_mul(height);
    if data.len() < needed {
        return Err(short_image(element, &picture, height));
    }
    output.place(element)?;
    if data.len() > needed {
        let sent = data.len();
        output.remark(
            RemarkKind::OutOfRange,
            format!("an image of {width}x{height} takes {needed} bytes, but {sent} were sent"),
            "check width, height and mode; the data is bare rows of dots, not a picture file",
        );
    }
    picture.data = &data[..needed];
    if picture.bits_per_dot > 1 && output.in_page {
        output.remark(
            RemarkKind::NoEffect,
            "a gray16 image does not print inside <page>",
            "use mode=\"mono\" there",
        );
    } else if needed > 0 {
        picture.write(output);
    }
    Ok(())
}

fn short_image(element: Element<'_>, picture: &Picture<'_>, height: usize) -> Error {
    let width = picture.width;
    let sent = picture.data.len();
    let needed = picture.row_bytes().saturating_mul(height);
    let unpadded_bits = (width * picture.bits_per_dot) as u64 * height as u64;
    let is_file = picture.data.starts_with(b"\x89PNG") || picture.data.starts_with(b"\xFF\xD8\xFF");
    let hint = if is_file {
        "the data is a picture file; send bare rows of dots instead"
    } else if (sent as u64).abs_diff(unpadded_bits / 8) <= 1 {
        "the rows are not padded to whole bytes; pad each row, or make the width a multiple of 8"
    } else {
        "send every row, each padded to a whole byte, and check width, height and mode"
    };
    let message = format!("an image of {width}x{height} needs {needed} bytes, but has {sent}");
    Error::new(ErrorKind::ShortImage, element.line(), message, hint)
}

impl Picture<'_> {
    fn row_bytes(&self) -> usize {
        (self.width * self.bits_per_dot).div_ceil(8)
    }

    pub fn write(&self, output: &mut Output) {
        // A page does not move down after an image, so an image there cannot be divided.
        let band_bytes = match output.in_page {
            true => self.data.len(),
            false => self.row_bytes() * TALLEST_BAND,
        };
        for data in self.data.chunks(band_bytes) {
            Picture { data, ..*self }.write_band(output);
        }
    }

    fn write_band(&self, output: &mut Output) {
        let width = self.width.min(WIDEST) as u16;
        let height = (self.data.len() / self.row_bytes()) as u16;
        // Every printer has GS v 0, but it can only centre whole bytes, and in mid-line it would
        // print its data as text.
        let is_plain = self.bits_per_dot == 1 && self.colour == FIRST_COLOUR;
        if is_plain && width.is_multiple_of(8) && !output.in_page && !output.mid_line {
            output.write(&with_words(&[GS, b'v', b'0', 0], &[width / 8, height]));
            output.write(&self.mono_plane());
            return;
        }
        let mut store = |tone: u8, colour: u8, plane: Vec<u8>| {
            let mut body = with_words(&[48, 112, tone, 1, 1, colour], &[width, height]);
            body.extend(plane);
            output.write(&[GS, b'8', b'L']);
            output.write(&(body.len() as u32).to_le_bytes());
            output.write(&body);
        };
        if self.colour == NO_COLOUR {
            let blank = vec![0; usize::from(width.div_ceil(8)) * usize::from(height)];
            store(MONOCHROME, FIRST_COLOUR, blank);
        } else if self.bits_per_dot == 1 {
            store(MONOCHROME, self.colour, self.mono_plane());
        } else {
            for (plane, weight) in (FIRST_COLOUR..).zip([8, 4, 2, 1]) {
                store(MULTI_TONE, plane, self.grey_plane(weight));
            }
        }
        if !output.in_page {
            output.write_counted(GRAPHICS, &[48, 50]);
        }
    }

    fn mono_plane(&self) -> Vec<u8> {
        let kept = self.width.min(WIDEST).div_ceil(8);
        let rows = self.data.chunks(self.row_bytes());
        rows.flat_map(|row| &row[..kept]).copied().collect()
    }

    /// The dots whose darkness has the bit `weight`. In the XML, 0 is black and 15 is white.
    fn grey_plane(&self, weight: u8) -> Vec<u8> {
        let width = self.width.min(WIDEST);
        let mut plane = Vec::new();
        for row in self.data.chunks(self.row_bytes()) {
            let start = plane.len();
            plane.resize(start + width.div_ceil(8), 0);
            for x in 0..width {
                let shift = if x % 2 == 0 { 4 } else { 0 };
                if (row[x / 2] >> shift) & weight == 0 {
                    plane[start + x / 8] |= 0x80 >> (x % 8);
                }
            }
        }
        plane
    }
}

pub(super) fn logo(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow_empty(&["key1", "key2", "align"])?;
    let key = |name| {
        let key = element.number(name, 0..=u8::MAX)?;
        key.ok_or_else(|| element.missing(name))
    };
    output.place(element)?;
    output.write_counted(GRAPHICS, &[48, 69, key("key1")?, key("key2")?, 1, 1]);
    Ok(())
}

//! Bit images: printed at once, or stored under a number.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Context, Parse, array, byte, choice, done, fail, one_of, size, take, with, within, word, words,
};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Image<'a> {
    /// `ESC *`: a stripe within the line.
    Stripe {
        columns: Columns<'a>,
        double_width: bool,
    },
    /// `ESC K`: a stripe that is enlarged as characters are.
    MagnifiedStripe(Columns<'a>),
    /// `GS v 0`, `DC2 *`, `DC2 V`, `DC2 v`
    Raster { raster: Raster<'a>, scale: Scale },
    /// `GS Q 0`
    Columns { columns: Columns<'a>, scale: Scale },
    /// `GS '`, `ESC '`: one dot row, as first and last dots of its segments.
    DotRow(Vec<[u16; 2]>),
    /// `GS #`
    SelectSlot(u8),
    /// `GS *`
    Download(Columns<'a>),
    /// `GS /`
    PrintDownloaded(Scale),
    /// `FS q`, `FS r`: replaces every numbered image. In a grey one, four rows of data make a row of tones.
    DefineNumbered {
        images: Vec<Columns<'a>>,
        grey: bool,
        ended_by: Option<Box<Fault>>,
    },
    /// `FS p`
    PrintNumbered { number: u8, scale: Scale },
    /// `ESC c 6`
    DownloadGrey { slot: u8, columns: Columns<'a> },
    /// `ESC c 7`
    PrintGrey(u8),
    /// `GS { w` 0 and 1
    Watermark(bool),
    /// `GS { w` 2: `justification` is 0 to 2, and `number` a numbered image.
    SetWatermark {
        on_feeds: bool,
        justification: u8,
        scale: Scale,
        brightness: u8,
        number: u8,
    },
}

/// Dots in columns, left to right. The high bit is the top dot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Columns<'a> {
    pub column_bytes: usize,
    pub data: &'a [u8],
}

/// Dots in rows, top to bottom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Raster<'a> {
    pub row_bytes: usize,
    pub low_bit_first: bool,
    pub data: &'a [u8],
}

/// How many times each dot is repeated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Scale {
    pub across: u8,
    pub down: u8,
}

impl Scale {
    pub const NORMAL: Scale = Scale { across: 1, down: 1 };
}

impl Columns<'_> {
    pub fn width(&self) -> usize {
        self.data.len().checked_div(self.column_bytes).unwrap_or(0)
    }

    pub fn height(&self) -> usize {
        self.column_bytes * 8
    }
}

impl Image<'_> {
    pub(crate) fn prints(&self) -> bool {
        use Image::*;
        !matches!(
            self,
            SelectSlot(_)
                | Download(_)
                | DefineNumbered { .. }
                | DownloadGrey { .. }
                | Watermark(_)
                | SetWatermark { .. }
        )
    }
}

fn columns(input: &[u8], width: usize, column_bytes: usize) -> Parse<'_, Columns<'_>> {
    take(input, width.saturating_mul(column_bytes))
        .map(|(rest, data)| (rest, Columns { column_bytes, data }))
}

pub(crate) fn scale(input: &[u8]) -> Parse<'_, Scale> {
    choice(
        input,
        "mode",
        &[(1, 1), (2, 1), (1, 2), (2, 2)].map(|(across, down)| Scale { across, down }),
    )
}

pub(crate) fn stripe(input: &[u8]) -> Parse<'_> {
    let (rest, mode) = one_of(input, "mode", &[0, 1, 32, 33])?;
    let (rest, width) = word(rest)?;
    let column_bytes = if mode < 32 { 1 } else { 3 };
    with(columns(rest, width.into(), column_bytes), |columns| {
        Image::Stripe {
            columns,
            double_width: mode & 1 == 0,
        }
    })
}

pub(crate) fn magnified_stripe(input: &[u8]) -> Parse<'_> {
    let (rest, width) = word(input)?;
    with(columns(rest, width.into(), 1), Image::MagnifiedStripe)
}

fn rows(
    input: &[u8],
    row_bytes: usize,
    height: usize,
    low_bit_first: bool,
    scale: Scale,
) -> Parse<'_> {
    let raster = |data| Image::Raster {
        raster: Raster {
            row_bytes,
            low_bit_first,
            data,
        },
        scale,
    };
    with(take(input, row_bytes * height), raster)
}

pub(crate) fn raster<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    if context.state.mid_line && context.framing.mid_line_data_is_text {
        return fail(input, Fault::MidLine);
    }
    let (rest, scale) = scale(input)?;
    let (rest, row_bytes) = size(rest, "width in bytes", u16::MAX)?;
    let (rest, height) = size(rest, "height", u16::MAX)?;
    rows(rest, row_bytes.into(), height.into(), false, scale)
}

pub(crate) fn short_raster(input: &[u8]) -> Parse<'_> {
    let (rest, [height, row_bytes]) = array(input)?;
    rows(rest, row_bytes.into(), height.into(), false, Scale::NORMAL)
}

pub(crate) fn full_width_raster<'a>(
    input: &'a [u8],
    context: Context<'_>,
    low_bit_first: bool,
) -> Parse<'a> {
    let (rest, height) = word(input)?;
    rows(
        rest,
        context.framing.head_bytes,
        height.into(),
        low_bit_first,
        Scale::NORMAL,
    )
}

pub(crate) fn column_image(input: &[u8]) -> Parse<'_> {
    let (rest, scale) = scale(input)?;
    let (rest, [width, column_bytes]) = words(rest)?;
    with(
        columns(rest, width.into(), column_bytes.into()),
        |columns| Image::Columns { columns, scale },
    )
}

pub(crate) fn segments(input: &[u8]) -> Parse<'_> {
    let (rest, count) = within(input, "segment count", 0..=8)?;
    let ends = |bytes: &[u8]| {
        [
            u16::from_le_bytes([bytes[0], bytes[1]]),
            u16::from_le_bytes([bytes[2], bytes[3]]),
        ]
    };
    with(take(rest, usize::from(count) * 4), |data| {
        Image::DotRow(data.chunks_exact(4).map(ends).collect())
    })
}

pub(crate) fn points(input: &[u8]) -> Parse<'_> {
    let (rest, count) = word(input)?;
    let (rest, data) = take(rest, usize::from(count) * 2)?;
    let (after, end) = byte(rest)?;
    let points = data
        .chunks_exact(2)
        .map(|bytes| [u16::from_le_bytes([bytes[0], bytes[1]]); 2])
        .collect();
    done(
        if end == b'\r' { after } else { rest },
        Image::DotRow(points),
    )
}

pub(crate) fn download(input: &[u8]) -> Parse<'_> {
    let (rest, width) = within(input, "width in bytes", 1..=255)?;
    let (rest, height) = within(rest, "height in bytes", 1..=255)?;
    with(
        columns(rest, usize::from(width) * 8, height.into()),
        Image::Download,
    )
}

/// The sizes of a stored image in bytes.
fn stored_size(input: &[u8]) -> Parse<'_, (usize, usize)> {
    let (rest, width) = size(input, "width in bytes", 1023)?;
    let (rest, height) = size(rest, "height in bytes", 8190)?;
    Ok((rest, (usize::from(width) * 8, height.into())))
}

pub(crate) fn define_numbered(input: &[u8], grey: bool) -> Parse<'_> {
    let (rest, count) = within(input, "image count", 1..=255)?;
    let (mut rest, _) = take(rest, if grey { 2 } else { 0 })?;
    let mut images = Vec::new();
    for _ in 0..count {
        let (data, (width, column_bytes)) = match stored_size(rest) {
            // A bad size voids the command only in the first image; later, it keeps the images before it.
            Err(nom::Err::Failure(refused)) if !images.is_empty() => {
                return done(
                    refused.rest,
                    Image::DefineNumbered {
                        images,
                        grey,
                        ended_by: Some(Box::new(refused.fault)),
                    },
                );
            }
            size => size?,
        };
        let (after, image) = columns(data, width, column_bytes)?;
        images.push(image);
        rest = after;
    }
    done(
        rest,
        Image::DefineNumbered {
            images,
            grey,
            ended_by: None,
        },
    )
}

pub(crate) fn print_numbered(input: &[u8]) -> Parse<'_> {
    let (rest, number) = byte(input)?;
    with(scale(rest), |scale| Image::PrintNumbered { number, scale })
}

pub(crate) fn print_numbered_unscaled(input: &[u8]) -> Parse<'_> {
    with(byte(input), |number| Image::PrintNumbered {
        number,
        scale: Scale::NORMAL,
    })
}

pub(crate) fn download_grey(input: &[u8]) -> Parse<'_> {
    let (rest, slot) = within(input, "slot", 0..=7)?;
    let (rest, (width, column_bytes)) = stored_size(rest)?;
    with(columns(rest, width, column_bytes), |columns| {
        Image::DownloadGrey { slot, columns }
    })
}

pub(crate) fn watermark(input: &[u8]) -> Parse<'_> {
    let (rest, function) = within(input, "function", 0..=2)?;
    if function < 2 {
        return done(rest, Image::Watermark(function == 1));
    }
    let (rest, mode) = within(rest, "watermark mode", 0..=1)?;
    let (rest, justification) = within(rest, "justification", 0..=2)?;
    let (rest, [factors, brightness, number]) = array(rest)?;
    let scale = Scale {
        across: (factors >> 4).max(1),
        down: (factors & 15).max(1),
    };
    done(
        rest,
        Image::SetWatermark {
            on_feeds: mode == 0,
            justification,
            scale,
            brightness,
            number,
        },
    )
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Scale::NORMAL {
            Ok(())
        } else {
            write!(f, ", enlarged {}x{}", self.across, self.down)
        }
    }
}

impl fmt::Display for Columns<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width(), self.height())
    }
}

impl fmt::Display for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Image::Stripe {
                columns,
                double_width: true,
            } => write!(f, "{columns} image stripe, single density"),
            Image::Stripe { columns, .. } | Image::MagnifiedStripe(columns) => {
                write!(f, "{columns} image stripe")
            }
            Image::Raster { raster, scale } => {
                let height = raster.data.len().checked_div(raster.row_bytes).unwrap_or(0);
                write!(
                    f,
                    "print a {}x{height} raster image{scale}",
                    raster.row_bytes * 8
                )
            }
            Image::Columns { columns, scale } => write!(f, "print a {columns} column image{scale}"),
            Image::DotRow(segments) => write!(f, "print a dot row of {} segments", segments.len()),
            Image::SelectSlot(slot) => write!(f, "use download slot {slot}"),
            Image::Download(columns) => write!(f, "download a {columns} image"),
            Image::PrintDownloaded(scale) => write!(f, "print the downloaded image{scale}"),
            Image::DefineNumbered { images, grey, .. } => {
                write!(
                    f,
                    "store {} {}NV images",
                    images.len(),
                    if *grey { "grey " } else { "" }
                )
            }
            Image::PrintNumbered { number, scale } => write!(f, "print NV image {number}{scale}"),
            Image::DownloadGrey { slot, columns } => {
                write!(f, "download {columns} of grey data to slot {slot}")
            }
            Image::PrintGrey(slot) => write!(f, "print the grey image in slot {slot}"),
            Image::Watermark(on) => write!(f, "watermark {}", crate::syntax::on_off(*on)),
            Image::SetWatermark { number, scale, .. } => {
                write!(f, "watermark from NV image {number}{scale}")
            }
        }
    }
}

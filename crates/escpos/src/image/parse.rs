//! The parsers of the bit image commands.

use super::{BadHeader, Columns, Image, Raster, Scale};
use crate::Fault;
use crate::syntax::{
    Context, Parse, array, byte, choice, done, fail, one_of, size, take, with, within, word, words,
};

fn columns(input: &[u8], width: usize, column_bytes: usize) -> Parse<'_, Columns<'_>> {
    let (rest, data) = take(input, width.saturating_mul(column_bytes))?;
    Ok((rest, Columns { column_bytes, data }))
}

pub(crate) fn scale(input: &[u8]) -> Parse<'_, Scale> {
    let scales = [
        Scale::NORMAL,
        Scale { across: 2, down: 1 },
        Scale { across: 1, down: 2 },
        Scale { across: 2, down: 2 },
    ];
    choice(input, "mode", &scales)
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
    let (rest, data) = take(rest, usize::from(count) * 4)?;
    let segments =
        data.as_chunks()
            .0
            .iter()
            .map(|&[first_low, first_high, last_low, last_high]| {
                let first = u16::from_le_bytes([first_low, first_high]);
                let last = u16::from_le_bytes([last_low, last_high]);
                [first, last]
            });
    done(rest, Image::DotRow(segments.collect()))
}

pub(crate) fn points(input: &[u8]) -> Parse<'_> {
    let (rest, count) = word(input)?;
    let (rest, data) = take(rest, usize::from(count) * 2)?;
    let (after, end) = byte(rest)?;
    // A point is a segment that starts and ends at the same dot.
    let points = data
        .as_chunks()
        .0
        .iter()
        .map(|&bytes| [u16::from_le_bytes(bytes); 2]);
    // A carriage return after the points belongs to the command.
    let rest = if end == b'\r' { after } else { rest };
    done(rest, Image::DotRow(points.collect()))
}

pub(crate) fn download(input: &[u8]) -> Parse<'_> {
    let (rest, width) = within(input, "width in bytes", 1..=255)?;
    let (rest, height) = within(rest, "height in bytes", 1..=255)?;
    with(
        columns(rest, usize::from(width) * 8, height.into()),
        Image::Download,
    )
}

/// The size of an image that is to be stored.
struct StoredSize {
    /// The width in dots.
    width: usize,
    column_bytes: usize,
}

fn stored_size(input: &[u8]) -> Parse<'_, StoredSize> {
    let (rest, width_bytes) = size(input, "width in bytes", 1023)?;
    let (rest, column_bytes) = size(rest, "height in bytes", 8190)?;
    let size = StoredSize {
        width: usize::from(width_bytes) * 8,
        column_bytes: column_bytes.into(),
    };
    Ok((rest, size))
}

pub(crate) fn define_numbered<'a>(input: &'a [u8], grey: bool, context: Context<'_>) -> Parse<'a> {
    /// What each image takes in memory beyond its dots.
    const HEADER_BYTES: usize = 4;
    let limits = context.framing.nv_limits;
    let (rest, count) = within(input, "image count", 1..=255)?;
    let (mut rest, _) = take(rest, if grey { 2 } else { 0 })?;
    let mut images = Vec::new();
    let mut used = 0;
    let mut ended_by = None;
    for _ in 0..count {
        let (data, size) = match stored_size(rest) {
            // A bad size in the first image cancels the command. A later one keeps the earlier
            // images.
            Err(nom::Err::Failure(refused)) if !images.is_empty() => {
                rest = refused.rest;
                ended_by = Some(BadHeader::OutOfRange(refused.fault));
                break;
            }
            size => size?,
        };
        let width = size.width;
        let height = size.column_bytes * 8;
        let bytes = width * size.column_bytes;
        used += bytes + HEADER_BYTES;
        if used > limits.total_bytes || bytes > limits.image_bytes || height > limits.image_rows {
            rest = data;
            ended_by = Some(BadHeader::TooLarge { width, height });
            break;
        }
        let (after, image) = columns(data, width, size.column_bytes)?;
        images.push(image);
        rest = after;
    }
    let command = Image::DefineNumbered {
        images,
        grey,
        ended_by: ended_by.map(Box::new),
    };
    done(rest, command)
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
    let (rest, size) = stored_size(rest)?;
    with(columns(rest, size.width, size.column_bytes), |columns| {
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
        down: (factors & 0x0F).max(1),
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

//! Bit images and stored logos.

use std::fmt;

use tallyroll_syntax::graphic::{key, keyed, scale};

use crate::syntax::{
    Parse, array, byte, choice, counted, done, fail, fixed_bytes, number, one_of, quoted, size,
    take, with, within,
};
use crate::{Columns, Fault, Graphic, Raster, Scale};

/// A command that prints or stores dots.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Image<'a> {
    /// `ESC K`, `ESC L`, `ESC X`: columns that join the line. Enlarged, they are 24 dots high.
    ColumnStripe { dots: Columns<'a>, scale: Scale },
    /// `ESC k`: 24 rows that join the line.
    RowStripe(Raster<'a>),
    /// `ESC GS S`: rows that print at once.
    Block(Raster<'a>),
    /// `ESC GS X`: the same, with data for [`unpack`].
    PackedBlock {
        row_bytes: usize,
        rows: usize,
        packed: &'a [u8],
    },
    /// `ESC FS q`: replaces all numbered logos. They are numbered from 1.
    DefineLogos(Vec<Columns<'a>>),
    /// `ESC FS p`: prints a numbered logo.
    PrintLogo { number: u8, scale: Scale },
    /// `ESC RS L`: prints every numbered logo.
    PrintAllLogos,
    /// `ESC GS ( L` 67 and 68: stores a graphic under a key.
    DefineGraphic { key: [u8; 2], graphic: Graphic<'a> },
    /// `ESC GS ( L` 69: prints a stored graphic.
    PrintGraphic { key: [u8; 2], scale: Scale },
    /// `ESC GS ( L` 66: erases one stored graphic.
    EraseGraphic([u8; 2]),
    /// `ESC GS ( L` 65: erases all stored graphics.
    EraseGraphics,
}

const STRIPE_ROWS: usize = 24;
const MOST_STRIPE_ROW_BYTES: u16 = 255;
const MOST_BLOCK_ROW_BYTES: u16 = 128;
/// The largest logo, in units of 8 dots.
const MOST_LOGO_WIDTH: u16 = 1023;
const MOST_LOGO_HEIGHT: u16 = 288;

impl Image<'_> {
    /// Whether the command puts dots on the paper, and does not only store or erase them.
    pub(crate) fn prints(&self) -> bool {
        use Image::*;
        !matches!(
            self,
            DefineLogos(_) | DefineGraphic { .. } | EraseGraphic(_) | EraseGraphics
        )
    }
}

/// Reads a stripe whose columns have `column_bytes` each, and whose dots are `across` wide.
pub(crate) fn column_stripe(input: &[u8], column_bytes: usize, across: u8) -> Parse<'_> {
    let (rest, width) = size(input, "width", u16::MAX)?;
    let (rest, data) = take(rest, usize::from(width) * column_bytes)?;
    let dots = Columns { column_bytes, data };
    let down = (STRIPE_ROWS / dots.height()) as u8;
    let scale = Scale { across, down };
    done(rest, Image::ColumnStripe { dots, scale })
}

fn rows(input: &[u8], row_bytes: usize, count: usize) -> Parse<'_, Raster<'_>> {
    let (rest, data) = take(input, row_bytes * count)?;
    Ok((
        rest,
        Raster {
            row_bytes,
            low_bit_first: false,
            data,
        },
    ))
}

pub(crate) fn row_stripe(input: &[u8]) -> Parse<'_> {
    let (rest, row_bytes) = size(input, "width in bytes", MOST_STRIPE_ROW_BYTES)?;
    with(rows(rest, row_bytes.into(), STRIPE_ROWS), Image::RowStripe)
}

/// Reads the width of a block in bytes, and its height.
fn block_size(input: &[u8]) -> Parse<'_, (usize, usize)> {
    let (rest, _) = number(input, "m", 1..=1)?;
    let (rest, row_bytes) = size(rest, "width in bytes", MOST_BLOCK_ROW_BYTES)?;
    let (rest, height) = size(rest, "height", u16::MAX)?;
    Ok((rest, (row_bytes.into(), height.into())))
}

pub(crate) fn block(input: &[u8]) -> Parse<'_> {
    let (rest, (row_bytes, height)) = block_size(input)?;
    let (rest, _) = number(rest, "colour", 0..=0)?;
    with(rows(rest, row_bytes, height), Image::Block)
}

pub(crate) fn packed_block(input: &[u8]) -> Parse<'_> {
    let (rest, (row_bytes, rows)) = block_size(input)?;
    let (rest, length) = array(rest)?;
    let (rest, _) = number(rest, "colour", 0..=0)?;
    let (rest, packed) = take(rest, u32::from_le_bytes(length) as usize)?;
    done(
        rest,
        Image::PackedBlock {
            row_bytes,
            rows,
            packed,
        },
    )
}

/// Expands PackBits data. It stops once it has more than `most` bytes.
pub fn unpack(mut packed: &[u8], most: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    while let [header, rest @ ..] = packed
        && bytes.len() <= most
    {
        let header = usize::from(*header);
        packed = match (header, rest) {
            (0..=127, _) => {
                let (literal, after) = rest.split_at(rest.len().min(header + 1));
                bytes.extend_from_slice(literal);
                after
            }
            (129.., [repeated, after @ ..]) => {
                bytes.resize(bytes.len() + 257 - header, *repeated);
                after
            }
            _ => rest,
        };
    }
    bytes
}

pub(crate) fn define_logos(input: &[u8]) -> Parse<'_> {
    let (mut rest, count) = within(input, "logo count", 1..=255)?;
    let mut logos = Vec::new();
    for _ in 0..count {
        let (after, width) = size(rest, "width in bytes", MOST_LOGO_WIDTH)?;
        let (after, height) = size(after, "height in bytes", MOST_LOGO_HEIGHT)?;
        let column_bytes = usize::from(height);
        let (after, data) = take(after, 8 * usize::from(width) * column_bytes)?;
        logos.push(Columns { column_bytes, data });
        rest = after;
    }
    done(rest, Image::DefineLogos(logos))
}

pub(crate) fn print_logo(input: &[u8]) -> Parse<'_> {
    let scales = [(1, 1), (2, 1), (1, 2), (2, 2)].map(|(across, down)| Scale { across, down });
    let (rest, number) = within(input, "logo number", 1..=255)?;
    let (rest, scale) = choice(rest, "mode", &scales)?;
    done(rest, Image::PrintLogo { number, scale })
}

/// Reads `ESC GS ( L`, whose functions are numbered as Epson's are.
pub(crate) fn graphics(input: &[u8]) -> Parse<'_> {
    counted(input, |body| {
        let (rest, _) = one_of(body, "m", &[48])?;
        let (rest, function) = byte(rest)?;
        match function {
            65 => with(fixed_bytes(rest, "check letter", b"CLR"), |()| {
                Image::EraseGraphics
            }),
            66 => with(key(rest), Image::EraseGraphic),
            67 | 68 => {
                let (rest, (key, graphic)) = keyed(rest, function == 68)?;
                done(rest, Image::DefineGraphic { key, graphic })
            }
            69 => {
                let (rest, key) = key(rest)?;
                with(scale(rest), |scale| Image::PrintGraphic { key, scale })
            }
            _ => fail(rest, Fault::UnknownFunction),
        }
    })
}

impl fmt::Display for Image<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Image::*;
        match self {
            ColumnStripe { dots, scale } => write!(f, "image stripe {dots}{scale}"),
            RowStripe(dots) => write!(f, "image stripe {}x{STRIPE_ROWS}", dots.row_bytes * 8),
            Block(dots) => {
                let rows = dots.data.len() / dots.row_bytes;
                write!(f, "print an image {}x{rows}", dots.row_bytes * 8)
            }
            PackedBlock {
                row_bytes, rows, ..
            } => {
                write!(f, "print a packed image {}x{rows}", row_bytes * 8)
            }
            DefineLogos(logos) => write!(f, "store {} logos", logos.len()),
            PrintLogo { number, scale } => write!(f, "print logo {number}{scale}"),
            PrintAllLogos => write!(f, "print all logos"),
            DefineGraphic { key, graphic } => write!(f, "store graphic {}, {graphic}", quoted(key)),
            PrintGraphic { key, scale } => write!(f, "print graphic {}{scale}", quoted(key)),
            EraseGraphic(key) => write!(f, "erase graphic {}", quoted(key)),
            EraseGraphics => write!(f, "erase all graphics"),
        }
    }
}

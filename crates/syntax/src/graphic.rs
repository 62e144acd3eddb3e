//! The parameters of the `( L` graphics functions, which Epson and Star both have.

use std::fmt;

use crate::Scale;
use crate::parse::{Parse, one_of, size, take, within};

/// The size of a graphic in dots, and its data.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Graphic<'a> {
    pub width: usize,
    pub height: usize,
    /// Whether the data is in columns instead of rows.
    pub in_columns: bool,
    /// Whether the planes are the bits of a grey tone rather than colours.
    pub toned: bool,
    /// Each plane's number, from 0, and its dots.
    pub planes: Vec<(u8, &'a [u8])>,
}

/// The widest graphic in dots.
const MOST_WIDTH: u16 = 8192;

impl<'a> Graphic<'a> {
    /// Reads the sizes of a graphic with no planes yet.
    fn sized(input: &'a [u8], toned: bool, in_columns: bool) -> Parse<'a, Graphic<'a>> {
        let (rest, width) = size(input, "width", MOST_WIDTH)?;
        let (rest, height) = size(rest, "height", u16::MAX)?;
        Ok((
            rest,
            Graphic {
                width: width.into(),
                height: height.into(),
                in_columns,
                toned,
                planes: Vec::new(),
            },
        ))
    }

    fn plane_bytes(&self) -> usize {
        if self.in_columns {
            self.width * self.height.div_ceil(8)
        } else {
            self.width.div_ceil(8) * self.height
        }
    }
}

/// Reads whether a graphic has grey tones.
pub fn toned(input: &[u8]) -> Parse<'_, bool> {
    let (rest, tone) = one_of(input, "tone", &[48, 52])?;
    Ok((rest, tone == 52))
}

fn plane_number(input: &[u8]) -> Parse<'_, u8> {
    let (rest, colour) = within(input, "colour", 49..=52)?;
    Ok((rest, colour - 49))
}

/// Reads the two characters that a graphic is stored under.
pub fn key(input: &[u8]) -> Parse<'_, [u8; 2]> {
    let (rest, first) = within(input, "key", 32..=126)?;
    let (rest, second) = within(rest, "key", 32..=126)?;
    Ok((rest, [first, second]))
}

/// Reads the enlargement across, and then down.
pub fn scale(input: &[u8]) -> Parse<'_, Scale> {
    let (rest, across) = within(input, "horizontal scale", 1..=2)?;
    let (rest, down) = within(rest, "vertical scale", 1..=2)?;
    Ok((rest, Scale { across, down }))
}

/// Reads a graphic of one plane for the print buffer, and its enlargement.
pub fn buffered(input: &[u8], in_columns: bool) -> Parse<'_, (Graphic<'_>, Scale)> {
    let (rest, toned) = toned(input)?;
    let (rest, scale) = scale(rest)?;
    let (rest, number) = plane_number(rest)?;
    let (rest, mut graphic) = Graphic::sized(rest, toned, in_columns)?;
    let (rest, plane) = take(rest, graphic.plane_bytes())?;
    graphic.planes.push((number, plane));
    Ok((rest, (graphic, scale)))
}

/// Reads a graphic to store, and its key.
pub fn keyed(input: &[u8], in_columns: bool) -> Parse<'_, ([u8; 2], Graphic<'_>)> {
    let (rest, toned) = toned(input)?;
    let (rest, key) = key(rest)?;
    let (rest, planes) = within(rest, "colour count", 1..=4)?;
    let (mut rest, mut graphic) = Graphic::sized(rest, toned, in_columns)?;
    for _ in 0..planes {
        let (data, number) = plane_number(rest)?;
        let (after, plane) = take(data, graphic.plane_bytes())?;
        graphic.planes.push((number, plane));
        rest = after;
    }
    Ok((rest, (key, graphic)))
}

impl fmt::Display for Graphic<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let tones = if self.toned { " multi-tone" } else { "" };
        write!(f, "{}x{}{tones}", self.width, self.height)
    }
}

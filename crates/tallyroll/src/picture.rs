//! Printed paper, held in memory.

use std::io::Cursor;

use tallyroll_paper::{Canvas, Rows, encode_rows, stream_rows};
use tallyroll_png::{BLACK, Encoder, RED, WHITE};

use crate::model::resolution::Resolution;

/// A length of printed paper, a pixel to the dot.
///
/// ```
/// use tallyroll::{Dot, Model, render};
///
/// // A space in white on black is a solid cell, 12 dots wide.
/// let picture = &render(b"\x1dB\x01 \n", &Model::default()).pictures[0];
/// assert_eq!((picture.dot(11, 0), picture.dot(12, 0)), (Dot::Black, Dot::Paper));
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture {
    dots: Canvas,
    resolution: Resolution,
}

/// The colour of one dot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dot {
    /// No ink.
    Paper,
    /// The first colour.
    Black,
    /// The second colour.
    Red,
    /// A tone from 1, the lightest, to 14.
    Grey(u8),
}

impl Dot {
    /// Its colour in a PNG.
    pub fn rgb(self) -> [u8; 3] {
        tallyroll_png::rgb(match self {
            Dot::Paper => WHITE,
            Dot::Black => BLACK,
            Dot::Red => RED,
            Dot::Grey(tone) => tone.min(BLACK),
        })
    }
}

impl Picture {
    pub(crate) fn new(dots: Canvas, resolution: Resolution) -> Picture {
        Picture { dots, resolution }
    }

    /// The printer's resolution, as a PNG file records it.
    pub fn dots_per_metre(&self) -> u32 {
        self.resolution.in_png()
    }

    /// The printable width in dots.
    pub fn width(&self) -> u32 {
        self.dots.width() as u32
    }

    /// The paper fed, in dots. At least 1.
    pub fn height(&self) -> u32 {
        self.dots.height() as u32
    }

    /// One dot, counted from the top left. Outside the picture there is paper.
    pub fn dot(&self, x: u32, y: u32) -> Dot {
        match self.dots.tone(x as usize, y as usize) {
            WHITE => Dot::Paper,
            BLACK => Dot::Black,
            RED => Dot::Red,
            tone => Dot::Grey(tone),
        }
    }

    /// Hands over all the rows, top first, in the form that a [`Sink`](crate::Sink) takes.
    pub fn rows(&self, take: impl FnMut(Rows<'_>)) {
        stream_rows(&self.dots, 0..self.dots.height(), take);
    }

    /// A PNG at the printer's resolution: 1-bit, or with a palette if red or grey was printed.
    pub fn to_png(&self) -> Vec<u8> {
        let mut encoder = Encoder::new(Cursor::new(Vec::new()), self.width())
            .dots_per_metre(self.dots_per_metre());
        // The encoder remembers a failure, and `finish` reports it.
        self.rows(|rows| drop(encode_rows(rows, &mut encoder)));
        let (png, length) = encoder
            .finish()
            .expect("a picture has a valid size, and memory takes any write");
        let mut png = png.into_inner();
        png.truncate(length as usize);
        png
    }
}

impl std::fmt::Debug for Picture {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "Picture({}x{})", self.width(), self.height())
    }
}

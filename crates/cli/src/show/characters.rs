//! The paper drawn in characters, for any terminal and for pipes.

use std::io::{self, Write};
use std::ops::Range;

use anstyle::{AnsiColor, Style};
use tallyroll::{Dot, Picture};

use crate::terminal::{self, DIM, Painter};

const RED: Style = AnsiColor::Red.on_default();

/// The columns that the paper's two edges take.
const EDGE_COLUMNS: u32 = 2;

/// Where there is room, one point stands for this many dots across. Font A is still legible.
const USUAL_DOTS_PER_POINT: u32 = 2;

/// The share of a point's dots that must be inked. At a half, thin strokes would vanish.
const INKED_PERCENT: u32 = 25;

/// How many columns Braille needs for the text of `picture` to be legible.
pub fn legible_columns(picture: &Picture) -> u32 {
    let points = picture.width() / USUAL_DOTS_PER_POINT;
    points / Alphabet::Braille.points_across() + EDGE_COLUMNS
}

/// A set of characters that each hold a small grid of square points.
#[derive(Clone, Copy)]
pub enum Alphabet {
    Braille,
    Blocks,
}

impl Alphabet {
    /// The bit of each point in a character, row by row.
    fn bits(self) -> &'static [&'static [u8]] {
        match self {
            Alphabet::Braille => &[&[0x01, 0x08], &[0x02, 0x10], &[0x04, 0x20], &[0x40, 0x80]],
            Alphabet::Blocks => &[&[0x01], &[0x02]],
        }
    }

    fn points_across(self) -> u32 {
        self.bits()[0].len() as u32
    }

    fn points_down(self) -> u32 {
        self.bits().len() as u32
    }

    fn character(self, bits: u8) -> char {
        const BLANK_BRAILLE: u32 = 0x2800;
        match self {
            Alphabet::Braille if bits == 0 => ' ',
            Alphabet::Braille => char::from_u32(BLANK_BRAILLE + u32::from(bits)).unwrap_or(' '),
            Alphabet::Blocks => [' ', '▀', '▄', '█'][usize::from(bits)],
        }
    }
}

/// A picture that is reduced to a coarser grid of points.
struct Sketch<'a> {
    picture: &'a Picture,
    alphabet: Alphabet,
    columns: u32,
}

/// What one character shows.
#[derive(Default)]
struct Cell {
    bits: u8,
    is_red: bool,
}

/// Draws the picture between two edges, in at most `room` columns.
pub fn draw(
    out: &mut impl Write,
    picture: &Picture,
    alphabet: Alphabet,
    room: Option<u32>,
    painter: Painter,
) -> io::Result<()> {
    let finest = picture.width() / alphabet.points_across();
    let usual = finest / USUAL_DOTS_PER_POINT;
    let columns = match room.map(|room| room.saturating_sub(EDGE_COLUMNS)) {
        Some(room) if room >= finest => finest,
        Some(room) => room.clamp(1, usual),
        None => usual,
    };
    let sketch = Sketch {
        picture,
        alphabet,
        columns,
    };
    let rule = "─".repeat(columns as usize);
    let edge = painter.paint(DIM, '│');
    writeln!(out, "{}", painter.paint(DIM, format_args!("┌{rule}┐")))?;
    for row in (0..sketch.rows()).take_while(|_| !terminal::is_closed()) {
        writeln!(out, "{edge}{}{edge}", sketch.line(row, painter))?;
    }
    writeln!(out, "{}", painter.paint(DIM, format_args!("└{rule}┘")))
}

impl Sketch<'_> {
    fn points_across(&self) -> u64 {
        u64::from(self.columns * self.alphabet.points_across())
    }

    fn rows(&self) -> u32 {
        let points = u64::from(self.picture.height()) * self.points_across();
        let per_row = u64::from(self.picture.width() * self.alphabet.points_down());
        points.div_ceil(per_row) as u32
    }

    /// The dots that a point covers, across or down.
    fn dots_of(&self, point: u32) -> Range<u32> {
        let start_of = |point: u32| {
            (u64::from(point) * u64::from(self.picture.width()) / self.points_across()) as u32
        };
        start_of(point)..start_of(point + 1)
    }

    fn line(&self, row: u32, painter: Painter) -> String {
        let mut line = String::new();
        for column in 0..self.columns {
            let cell = self.cell(column, row);
            let character = self.alphabet.character(cell.bits);
            if cell.is_red {
                line += &painter.paint(RED, character);
            } else {
                line.push(character);
            }
        }
        line
    }

    fn cell(&self, column: u32, row: u32) -> Cell {
        let left = column * self.alphabet.points_across();
        let top = row * self.alphabet.points_down();
        let mut cell = Cell::default();
        for (y, bits) in (top..).zip(self.alphabet.bits()) {
            for (x, bit) in (left..).zip(*bits) {
                if let Some(ink) = self.ink_at(x, y) {
                    cell.bits |= bit;
                    cell.is_red |= ink == Dot::Red;
                }
            }
        }
        cell
    }

    /// The ink of a point, if it has enough.
    fn ink_at(&self, x: u32, y: u32) -> Option<Dot> {
        let mut dots = 0;
        let mut inked = 0;
        let mut ink = None;
        for dot_y in self.dots_of(y) {
            for dot_x in self.dots_of(x) {
                let dot = self.picture.dot(dot_x, dot_y);
                dots += 1;
                if is_dark(dot) {
                    inked += 1;
                    ink = Some(dot);
                }
            }
        }
        ink.filter(|_| 100 * inked >= INKED_PERCENT * dots)
    }
}

fn is_dark(dot: Dot) -> bool {
    let [_, green, _] = dot.rgb();
    green < u8::MAX / 2
}

//! Where finished rows go.

use std::io::{self, Read, Seek, Write};
use std::ops::Range;

use tallyroll_png::{BLACK, Encoder, WHITE};

use crate::{Bitmap, Canvas, Rect};

/// Finished rows of paper, as wide as the printer.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rows<'a> {
    /// This many rows without ink.
    Blank(u32),
    /// Rows that have only black. A byte holds eight dots, with the leftmost in its high bit. Each
    /// row is padded to whole bytes.
    Dots(&'a [u8]),
    /// Rows with red or grey. Each byte is one dot: 0 is paper, 1 to 14 are darker and darker
    /// greys, 15 is black and 16 is red.
    Tones(&'a [u8]),
}

/// Takes the paper as it leaves the printer, top row first.
pub trait Sink: Send {
    /// Takes more rows of the current picture.
    fn rows(&mut self, rows: Rows<'_>);

    /// Ends the current picture, which has at least one row. Any further rows start the next one.
    fn end_picture(&mut self);
}

/// Adds rows to a PNG.
pub fn encode_rows<W: Read + Write + Seek>(rows: Rows<'_>, png: &mut Encoder<W>) -> io::Result<()> {
    match rows {
        Rows::Blank(count) => png.blank(count),
        Rows::Dots(dots) => png.dots(dots),
        Rows::Tones(tones) => png.tones(tones),
    }
}

/// Passes some rows of a canvas to `take`, each in the smallest form that can hold it.
pub fn stream_rows(canvas: &Canvas, rows: Range<usize>, mut take: impl FnMut(Rows<'_>)) {
    let mut tones = Vec::new();
    let mut plain_from = rows.start;
    let tinted = if canvas.has_tints() {
        rows.clone()
    } else {
        0..0
    };
    for y in tinted.filter(|&y| canvas.row_has_tints(y)) {
        if plain_from < y {
            take(Rows::Dots(canvas.black().rows(plain_from..y)));
        }
        plain_from = y + 1;
        canvas.row_tones(y, &mut tones);
        if tones.iter().any(|&tone| tone != WHITE && tone != BLACK) {
            take(Rows::Tones(&tones));
        } else {
            // The darkest grey is black. Sending it as dots lets the PNG stay at one bit for each
            // dot.
            let mut row = Bitmap::new(canvas.width(), 1);
            (0..tones.len())
                .filter(|&x| tones[x] == BLACK)
                .for_each(|x| row.set(x, 0));
            take(Rows::Dots(row.row(0)));
        }
    }
    if plain_from < rows.end {
        take(Rows::Dots(canvas.black().rows(plain_from..rows.end)));
    }
}

/// Finished rows, kept as pictures or passed to a sink.
pub(crate) struct Output {
    sink: Option<Box<dyn Sink>>,
    /// The picture being kept, when there is no sink.
    current: Canvas,
    kept: Vec<Canvas>,
    /// Blank rows that have not been passed on yet. They wait because blank paper after the last
    /// cut makes no picture.
    blank: usize,
}

impl Output {
    pub fn new(width: usize, sink: Option<Box<dyn Sink>>) -> Output {
        Output {
            sink,
            current: Canvas::new(width, 0),
            kept: Vec::new(),
            blank: 0,
        }
    }

    pub fn blank(&mut self, rows: usize) {
        self.blank += rows;
    }

    pub fn rows(&mut self, canvas: &Canvas, rows: Range<usize>) {
        if rows.is_empty() {
            return;
        }
        self.pass_blank();
        match &mut self.sink {
            Some(sink) => stream_rows(canvas, rows, |rows| sink.rows(rows)),
            None => {
                let target = Rect::new(0, self.current.height(), canvas.width(), rows.len());
                self.current.resize(target.bottom() as usize);
                self.current
                    .draw(canvas, 0, target.y - rows.start as isize, target);
            }
        }
    }

    pub fn end_picture(&mut self) {
        self.pass_blank();
        match &mut self.sink {
            Some(sink) => sink.end_picture(),
            None => {
                let next = Canvas::new(self.current.width(), 0);
                self.kept.push(std::mem::replace(&mut self.current, next));
            }
        }
    }

    /// The pictures kept so far. Blank rows that were still waiting are forgotten.
    pub fn take(&mut self) -> Vec<Canvas> {
        self.blank = 0;
        std::mem::take(&mut self.kept)
    }

    fn pass_blank(&mut self) {
        let rows = std::mem::take(&mut self.blank);
        match &mut self.sink {
            Some(sink) if rows > 0 => sink.rows(Rows::Blank(rows as u32)),
            Some(_) => {}
            None => self.current.resize(self.current.height() + rows),
        }
    }
}

//! The buffer of raster mode: rows of dots that wait for the end of their page.

use std::ops::Range;

use tallyroll_paper::{Bitmap, Canvas, Ink};

use crate::Code;
use crate::journal::{Incident, Journal};
use crate::machine::Machine;
use crate::press::{Block, Scale};
use crate::span::Span;

/// The buffer holds a metre of paper. When it is full, the rows print.
const MOST_ROWS: usize = 8000;

#[derive(Default)]
pub(super) struct Rows {
    /// Whole rows, as wide as the paper.
    dots: Vec<u8>,
    /// The row that the next dots go to.
    position: usize,
    /// The commands that filled the buffer.
    span: Option<Span>,
    /// The rows of this page that have printed.
    printed: usize,
    /// Whether this page has been reported as clipped.
    clipped: bool,
}

fn row_bytes(machine: &Machine) -> usize {
    machine.spec.width.div_ceil(8)
}

impl Rows {
    /// Whether the page has no row yet.
    pub fn is_empty(&self) -> bool {
        self.span.is_none() && self.printed == 0
    }

    /// Adds dots to the current row, between the `margins`. The left one is a whole number of bytes.
    pub fn add(&mut self, data: &[u8], margins: Range<usize>, machine: &mut Machine) {
        let row_bytes = row_bytes(machine);
        self.grow_to(self.position + 1, machine);
        let room = margins.len();
        let row = &mut self.dots[self.position * row_bytes + margins.start / 8..];
        let (whole, rest) = data.split_at(data.len().min(room / 8));
        for (dots, byte) in row.iter_mut().zip(whole) {
            *dots |= byte;
        }

        let Some((&split, beyond)) = rest.split_first() else {
            return;
        };
        let outside = u8::MAX >> (room % 8);
        if outside != u8::MAX {
            row[whole.len()] |= split & !outside;
        }
        let loses_ink = split & outside != 0 || beyond.iter().any(|&byte| byte != 0);
        if loses_ink && !self.clipped {
            self.clipped = true;
            let width = data.len() * 8;
            machine
                .journal
                .report(Incident::ImageClipped { width, room });
        }
    }

    pub fn move_down(&mut self, rows: usize, machine: &mut Machine) {
        if rows == 0 {
            return;
        }
        if rows < MOST_ROWS - self.position {
            self.position += rows;
            return self.grow_to(self.position, machine);
        }
        self.grow_to(self.position + 1, machine);
        self.print(machine);
        machine.advance(rows - 1);
        self.printed = self.printed.saturating_add(rows - 1);
    }

    fn grow_to(&mut self, rows: usize, machine: &mut Machine) {
        let length = self.dots.len().max(rows * row_bytes(machine));
        machine.journal.spend(length - self.dots.len());
        self.dots.resize(length, 0);

        let command = machine.journal.span();
        let start = self.span.as_ref().map_or(command.start, |span| span.start);
        self.span = Some(start..command.end);
    }

    /// Prints the rows, and returns the height of the page that they end.
    pub fn end_page(&mut self, machine: &mut Machine) -> usize {
        self.print(machine);
        self.clipped = false;
        std::mem::take(&mut self.printed)
    }

    fn print(&mut self, machine: &mut Machine) {
        let Some(span) = self.span.take() else {
            return;
        };
        let width = machine.spec.width;
        let dots = Bitmap::from_rows(&self.dots, row_bytes(machine), width);
        self.printed = self.printed.saturating_add(dots.height());
        self.dots.clear();
        self.position = 0;

        // The picture came from the commands of its rows, and not from the one that prints them.
        let Machine { press, journal, .. } = machine;
        let command = journal.span();
        journal.set_span(span);
        let block = Block::of_image(Canvas::of(dots, Ink::Black), width, Scale::NORMAL, journal);
        journal.set_span(command);

        // The margins and the alignment of line mode do not apply.
        let format = press.format();
        press.set_format(press.default_format());
        press.place_block(block, journal);
        press.set_format(format);
    }

    /// Empties the buffer, and reports what it held.
    pub fn discard(&mut self, cause: &str, journal: &mut Journal) {
        if let Some(span) = std::mem::take(self).span {
            journal.diagnose_at(
                span,
                Code::UnprintedData,
                format_args!(
                    "the rows were never printed: {cause} while they waited in the raster buffer"
                ),
                "end the picture with ESC * r B, or with ESC FF NUL",
            );
        }
    }
}

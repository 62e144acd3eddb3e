//! Filling the line with cells and stripes, and printing it.

use tallyroll_fonts::Face;
use tallyroll_paper::{Canvas, Ink, Rect};

use super::Press;
use super::block::report_clipping;
use super::drawing::Drawing;
use super::format::Leading;
use super::line::Cell;
use super::marks::Marks;
use super::style::Style;
use super::wrapped::WrappedLine;
use crate::journal::{Incident, Journal, cost};
use crate::span::Span;

// Only a job that prints on one line again and again gets near these.
const MOST_CELLS: usize = 50_000;
const MOST_STRIPES: usize = 1000;
const OVERPRINTING: &str = "prints on one line again and again";

impl Press {
    /// Adds a character. If the line is full, it is printed first and fed by `leading`.
    pub fn add_cell(&mut self, cell: Cell, style: &Style, leading: Leading, journal: &mut Journal) {
        self.make_room(style, leading, journal);
        journal.note_characters(cell.character.encode_utf8(&mut [0; 4]));
        self.line.push_cell(cell, style);
    }

    /// Adds as much printable ASCII as the line holds, and returns how much that was. `span_of`
    /// gives the bytes of so many characters.
    pub fn add_ascii(
        &mut self,
        text: &str,
        span_of: impl FnOnce(usize) -> Span,
        style: &Style,
        leading: Leading,
        journal: &mut Journal,
    ) -> usize {
        let count = self.make_room(style, leading, journal).min(text.len());
        let text = &text[..count];
        let glyphs = self.ascii.of(text, style.face);
        self.line.push_ascii(text, glyphs, style, span_of(count));
        journal.note_characters(text);
        count
    }

    /// Prints a combining mark of `face` on the last cell. Returns false if there is no cell.
    pub fn add_mark(&mut self, mark: &Cell, face: Face, journal: &mut Journal) -> bool {
        let added = self.line.push_mark(mark, face);
        if added {
            journal.note_characters(mark.character.encode_utf8(&mut [0; 4]));
        }
        added
    }

    /// Starts a new line if no cell fits on this one. Returns how many fit, which is at least one.
    fn make_room(&mut self, style: &Style, leading: Leading, journal: &mut Journal) -> usize {
        let advance = style.advance();
        if self.position() > 0 && advance > self.room() {
            self.wrap(leading, journal);
        }
        if self.line.cell_count() >= MOST_CELLS {
            journal.stop(OVERPRINTING);
        }
        let count = (self.room() / advance).max(1);
        let mut frame = self.frame();
        if advance > frame.width {
            frame = frame.widened(advance, self.setup.width);
        }
        self.line.set_frame(frame);
        count
    }

    /// Prints a full line, and goes on with it on the next line of paper.
    fn wrap(&mut self, leading: Leading, journal: &mut Journal) {
        let mut wrapped = self.line.wrapped.take();
        if wrapped.is_none() && !self.line.runs().is_empty() {
            wrapped = Some(WrappedLine::new(self.frame().width, self.line.span().start));
        }
        if let Some(wrapped) = &mut wrapped {
            self.line.record_in(wrapped);
        }
        self.line_feed(leading, journal);
        self.line.wrapped = wrapped;
    }

    /// Puts a stripe of an image on the line, with `descent` rows below the baseline. `full_width`
    /// is its width before any cropping.
    pub fn add_stripe(
        &mut self,
        mut dots: Canvas,
        full_width: usize,
        descent: usize,
        journal: &mut Journal,
    ) {
        journal.spend(cost::of_dots(&dots) * cost::RESHAPED + cost::PLACEMENT);
        let mut frame = self.frame();
        if self.setup.stripes_widen_area && !self.in_page_mode() {
            frame = frame.widened(self.position() + dots.width(), self.setup.width);
        }
        let room = frame.width.saturating_sub(self.position());
        if dots.width() > room {
            report_clipping(&dots, full_width, room, journal);
            let kept = Rect::new(0, 0, room, dots.height());
            dots = dots.map(|layer| layer.cropped(kept));
        }
        self.line.set_frame(frame);
        self.push_stripe(dots, descent, None, journal);
    }

    /// Puts a symbol that fits on the line, with its text. The line goes on after it.
    pub fn add_symbol(&mut self, drawing: &Drawing, ink: Ink, journal: &mut Journal) {
        if journal.spend(drawing.drawing_cost() + cost::PLACEMENT) {
            let frame = self.frame();
            let block = drawing.to_block(self.room(), frame.justification, ink, journal);
            self.line.set_frame(frame);
            self.push_stripe(block.dots, 0, Some(block.marks), journal);
        }
    }

    fn push_stripe(
        &mut self,
        dots: Canvas,
        descent: usize,
        marks: Option<Marks>,
        journal: &mut Journal,
    ) {
        self.line.push_stripe(dots, descent, journal.span(), marks);
        if self.line.stripes().len() >= MOST_STRIPES {
            journal.stop(OVERPRINTING);
        }
    }

    /// Prints the line and feeds one line.
    pub fn line_feed(&mut self, leading: Leading, journal: &mut Journal) {
        self.end_line(1, |height| leading.rows_after(height), journal);
    }

    /// Feeds one line if standard mode's line has data, so that a block can follow.
    pub fn print_waiting_line(&mut self, leading: Leading, journal: &mut Journal) {
        if self.is_mid_line() {
            self.line_feed(leading, journal);
        }
    }

    /// Prints the line and feeds exactly `rows`. What the line has below that is lost.
    pub fn print_within(&mut self, rows: usize, journal: &mut Journal) {
        if self.is_mid_line() && self.line.metrics(self.format.alignment).height > rows {
            self.print_line(rows, journal);
        }
        self.end_line(0, |_| rows, journal);
    }

    /// Prints the line, and feeds `rows` or the line's height, whichever is more.
    pub fn print_and_feed(&mut self, rows: usize, journal: &mut Journal) {
        self.end_line(0, |height| rows.max(height), journal);
    }

    /// Prints the line, and feeds what `rows_for` gives for the line's height. The report's text
    /// gets `lines` lines, counting this one. In page mode the baseline moves instead.
    pub fn end_line(
        &mut self,
        lines: usize,
        rows_for: impl FnOnce(usize) -> usize,
        journal: &mut Journal,
    ) {
        if let Some(mut wrapped) = self.line.wrapped.take() {
            self.line.record_in(&mut wrapped);
            self.wrapped = Some(wrapped);
        }
        if self.in_page_mode() {
            return self.next_page_line(rows_for(0), journal);
        }
        let blank_lines = lines.saturating_sub(usize::from(!self.line.is_empty()));
        let may_be_part_of_image = self.line.has_only_stripes() && lines <= 1;
        let width = self.line.width();

        let height = self.print_line(usize::MAX, journal);
        let rows = rows_for(height);
        self.paper.add_blank_lines(blank_lines, journal);
        self.paper.advance(rows, journal);

        let gap = if may_be_part_of_image {
            rows.saturating_sub(height)
        } else {
            0
        };
        self.paper.note_gap(gap, width);
    }

    /// Prints the line at the head, up to `most_rows` of it, and empties it. Returns its height;
    /// the paper has not moved.
    fn print_line(&mut self, most_rows: usize, journal: &mut Journal) -> usize {
        let metrics = self.line.metrics(self.format.alignment);
        if !self.line.is_empty() && journal.spend(self.line.drawing_cost()) {
            self.paper.check_gap_before(&self.line, journal);
            let frame = self.frame();
            let left = frame.justify(self.line.width());
            let mut marks = Marks::of_line(&self.line, metrics, journal.wants_placements());
            marks.move_areas(|area| area.moved(left as isize, 0));
            self.band.reset(metrics.height);
            self.line.draw(&mut self.band, left, metrics);
            if most_rows < metrics.height {
                self.shorten_band(most_rows, &mut marks, journal);
            }
            self.paper
                .print_band(&self.band, marks, frame.upside_down, journal);
        }
        self.line.clear();
        metrics.height
    }

    fn shorten_band(&mut self, rows: usize, marks: &mut Marks, journal: &mut Journal) {
        let height = self.band.height();
        if self.band.ink_bottom() > rows {
            journal.report(Incident::FeedWithinLine { rows, height });
        }
        self.band.resize(rows);
        marks.clip(self.band.bounds());
    }
}

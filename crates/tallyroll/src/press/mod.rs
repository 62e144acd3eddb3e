//! The press: it puts cells, stripes, images and symbols on the paper, and moves and cuts it.
//!
//! Everything here is measured in dots, and nothing knows a command language. Text and stripes
//! gather in a [`Line`]. Images and symbols come as a [`Block`]. Both go straight to the [`Paper`],
//! or in page mode to a [`Page`] that is printed later. What goes wrong is told to the journal as
//! an [`Incident`].

mod ascii;
mod block;
mod drawing;
mod format;
mod line;
mod line_marks;
mod marks;
mod page;
mod page_mode;
mod paper;
mod place_blocks;
mod place_text;
mod setup;
mod shape;
mod style;
mod transcript;
mod watches;
mod watermark;
mod wrapped;

use tallyroll_paper::{Canvas, Sink};

use crate::journal::{Incident, Journal};
use ascii::AsciiGlyphs;
pub(crate) use block::{Block, Scale};
pub(crate) use drawing::{Drawing, Hri, databar_name};
pub(crate) use format::{Format, Frame, Justification, Leading};
pub(crate) use line::Cell;
use line::Line;
use page::Page;
pub(crate) use page::Sheet;
pub(crate) use paper::{Cut, Paper};
pub(crate) use setup::Setup;
pub(crate) use shape::{Shape, Size};
pub(crate) use style::Style;
pub(crate) use watermark::Watermark;
pub(crate) use wrapped::WrappedLine;

pub(crate) struct Press {
    setup: Setup,
    format: Format,
    line: Line,
    /// Where page mode writes. Standard mode remembers it.
    sheet: Sheet,
    /// The page in hand, while in page mode.
    page: Option<Page>,
    paper: Paper,
    /// Rows as wide as the paper, reused for each line.
    band: Canvas,
    ascii: AsciiGlyphs,
    /// The last line that wrapped, once it has ended.
    wrapped: Option<WrappedLine>,
}

impl Press {
    pub fn new(setup: Setup, sink: Option<Box<dyn Sink>>) -> Press {
        Press {
            setup,
            format: Format::new(&setup),
            line: Line::default(),
            sheet: Sheet::new(setup.page_area),
            page: None,
            paper: Paper::new(setup, sink),
            band: Canvas::new(setup.width, 0),
            ascii: AsciiGlyphs::default(),
            wrapped: None,
        }
    }

    /// Returns the margins, the page area and the watermark to what they were at power-on.
    pub fn reset(&mut self) {
        self.format = self.default_format();
        self.sheet = Sheet::new(self.setup.page_area);
        self.paper.set_watermark(None);
    }

    pub fn paper(&self) -> &Paper {
        &self.paper
    }

    pub fn paper_mut(&mut self) -> &mut Paper {
        &mut self.paper
    }

    pub fn format(&self) -> Format {
        self.format
    }

    pub fn default_format(&self) -> Format {
        Format::new(&self.setup)
    }

    /// A line that has begun keeps its margins and justification.
    pub fn set_format(&mut self, format: Format) {
        self.format = format;
    }

    /// Where the line in hand goes, or one that began now.
    pub fn frame(&self) -> Frame {
        if self.in_page_mode() {
            return Frame::plain(self.sheet.bounds().width);
        }
        self.line
            .frame()
            .unwrap_or_else(|| self.format.frame(self.setup.width))
    }

    /// The print position, from the left of the frame.
    pub fn position(&self) -> usize {
        self.line.position()
    }

    /// Moves the print position. The line is justified as if it reached the furthest position.
    pub fn move_to(&mut self, x: usize) {
        self.line.move_to(x);
    }

    /// Sets the print position, without making the line wider.
    pub fn set_position(&mut self, x: usize) {
        self.line.set_position(x);
    }

    /// The dots from the print position to the right edge of the print area.
    pub fn room(&self) -> usize {
        self.frame().width.saturating_sub(self.position())
    }

    pub fn in_page_mode(&self) -> bool {
        self.page.is_some()
    }

    /// Whether standard mode's line has data, or its position has moved.
    pub fn line_has_begun(&self) -> bool {
        !self.in_page_mode() && !self.at_line_start()
    }

    /// Whether the line buffer holds no cell and no stripe.
    pub fn line_is_empty(&self) -> bool {
        self.line.is_empty()
    }

    /// The characters in the line buffer.
    pub fn line_text(&self) -> &str {
        self.line.text()
    }

    /// Whether the next cell would touch the last one.
    pub fn continues_text(&self) -> bool {
        let last = self.line.runs().last();
        last.is_some_and(|run| run.end() == self.position())
    }

    /// The line that has just ended, if it was too long for one line of paper.
    pub fn take_wrapped_line(&mut self) -> Option<WrappedLine> {
        self.wrapped.take()
    }

    /// Whether standard mode's line has data, which stops a block from printing.
    pub fn is_mid_line(&self) -> bool {
        !self.in_page_mode() && !self.line.is_empty()
    }

    /// Whether standard mode's line has no data, and its position has not moved.
    pub fn at_line_start(&self) -> bool {
        !self.in_page_mode() && self.line.is_empty() && self.line.width() == 0
    }

    /// Empties the line buffer, without a word about what it held.
    pub fn clear_line(&mut self) {
        self.line.clear();
    }

    /// Empties the line buffer, and reports what it held. Leftover blanks are no loss.
    pub fn discard_line(&mut self, cause: &str, journal: &mut Journal) {
        if !self.line.is_blank() {
            let text = self.line.text();
            journal.report_at(self.line.span(), Incident::LineDiscarded { text, cause });
        }
        self.line.clear();
    }

    /// Where the bytes of the unprinted line begin, if there is one and no part of it has printed.
    pub fn line_start(&self) -> Option<usize> {
        let is_whole = !self.line.is_blank() && self.line.wrapped.is_none();
        is_whole.then(|| self.line.span().start)
    }

    /// Drops the line and the page of a job that was stopped, so that the next job starts clean.
    pub fn abandon(&mut self) {
        self.line.clear();
        self.page = None;
    }

    pub fn cut(&mut self, cut: Cut, journal: &mut Journal) {
        self.paper.print_turned_receipt(journal);
        if self.page_is_waiting() {
            journal.report(Incident::CutAbovePage);
        }
        self.paper.cut(cut, journal);
    }

    fn page_is_waiting(&self) -> bool {
        self.page
            .as_ref()
            .is_some_and(|page| page.has_unprinted() || !self.line.is_empty())
    }
}

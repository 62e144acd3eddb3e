//! Putting images and symbols on the paper or on the page.

use std::fmt::Display;

use tallyroll_paper::{Canvas, Ink, Rect};

use super::Press;
use super::block::{Block, Scale, report_clipping};
use super::drawing::Drawing;
use super::page::Visible;
use crate::journal::{Drawn, Incident, Journal, cost};

impl Press {
    /// The most columns of an image that are worth reading: all that could print, and one byte to
    /// show that there were more.
    pub fn useful_width(&self) -> usize {
        self.setup.width.max(self.frame().width) + 8
    }

    /// Prints a block at the print position, or draws it on the page. Standard mode's line must be
    /// empty.
    pub fn place_block(&mut self, block: Block, journal: &mut Journal) {
        if self.in_page_mode() {
            self.draw_block(block, journal);
        } else {
            self.print_block(block, journal);
        }
    }

    /// The block of an image from memory. A black image takes the colour `ink`.
    pub fn stored_block(
        &self,
        image: &Canvas,
        scale: Scale,
        ink: Ink,
        journal: &mut Journal,
    ) -> Block {
        let useful = Rect::new(0, 0, image.width().min(self.useful_width()), image.height());
        let mut dots = image.map(|layer| layer.cropped(useful));
        if ink != Ink::Black && !dots.has_tints() {
            dots = Canvas::of(dots.black().clone(), ink);
        }
        journal.spend(cost::of_dots(&dots));
        let mut block = Block::of_image(dots, image.width(), scale, journal);
        block.turns_with_text = true;
        block
    }

    /// Whether a symbol fits the room on the line. If not, reports it and its `outcome`.
    pub fn symbol_fits(
        &self,
        drawing: &Drawing,
        title: impl Display,
        outcome: &str,
        journal: &mut Journal,
    ) -> bool {
        let width = drawing.shape.size().width;
        let room = self.room();
        if width > room {
            journal.report(Incident::SymbolTooWide {
                title: &title,
                width,
                room,
                outcome,
            });
        }
        width <= room
    }

    /// Places a symbol with its text. What does not fit is clipped.
    pub fn place_symbol(&mut self, drawing: &Drawing, ink: Ink, journal: &mut Journal) {
        if journal.spend(drawing.drawing_cost()) {
            let justification = self.frame().justification;
            let block = drawing.to_block(self.room(), justification, ink, journal);
            self.place_block(block, journal);
        }
    }

    fn draw_block(&mut self, block: Block, journal: &mut Journal) {
        self.line_to_page(journal);
        let is_symbol = !block.marks.symbols.is_empty();
        let drawn = if is_symbol {
            Drawn::Symbol
        } else {
            Drawn::Image
        };
        let x = self.position();
        let top = self.baseline() as isize - block.ascent as isize;
        let area = block.dots.bounds().moved(x as isize, top);
        let span = journal.span();
        let visible = self.draw_on_page(&block.dots, block.marks, area, drawn, span, journal);
        // Bars stand on the baseline, and still scan when they lose some height.
        let is_2d_symbol = is_symbol && block.ascent == 0;
        if visible == Visible::Part && is_2d_symbol {
            journal.report(Incident::SymbolClipped);
        }
        self.move_to((x + area.width).min(self.frame().width));
    }

    fn print_block(&mut self, block: Block, journal: &mut Journal) {
        let dots = block.dots;
        let mut marks = block.marks;
        let paper_width = self.setup.width;
        let line_width = self.position() + dots.width();
        let mut frame = self.frame();
        if block.widens_area {
            frame = frame.widened(line_width, paper_width);
        }

        let room = frame.width.saturating_sub(self.position());
        let symbol = marks.symbols.first();
        if symbol.is_some_and(|symbol| symbol.area.right() > room as isize) {
            journal.report(Incident::SymbolClipped);
        } else if dots.width() > room {
            report_clipping(&dots, block.full_width, room, journal);
        }

        let left = frame.justify(line_width) + self.position();
        let target = Rect::new(left, 0, dots.width().min(room), dots.height());
        marks.move_areas(|area| area.moved(target.x, 0));
        let fills_paper = dots.width() == paper_width && target == dots.bounds();
        let band = if fills_paper {
            dots
        } else {
            let mut band = Canvas::new(paper_width, dots.height());
            band.draw(&dots, target.x, 0, target);
            band
        };
        let upside_down = block.turns_with_text && frame.upside_down;
        self.paper.print_band(&band, marks, upside_down, journal);
        self.line.clear();
        self.paper.advance(band.height(), journal);
    }
}

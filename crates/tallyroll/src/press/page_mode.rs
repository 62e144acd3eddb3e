//! Page mode: lines and blocks go to a page, which is printed when it is complete.

use tallyroll_paper::{Canvas, Rect};

use super::Press;
use super::marks::Marks;
use super::page::{Page, Sheet, Visible};
use crate::journal::{Drawn, Incident, Journal};
use crate::model::spec::Alignment;
use crate::span::Span;

impl Press {
    pub fn enter_page_mode(&mut self) {
        self.page = Some(Page::new(self.setup.width));
    }

    /// Returns to standard mode, and reports anything on the page that was never printed.
    pub fn discard_page(&mut self, cause: &str, journal: &mut Journal) {
        self.line_to_page(journal);
        if let Some(span) = self.page.as_ref().and_then(Page::unprinted) {
            journal.report_at(span, Incident::PageDiscarded { cause });
        }
        self.leave_page_mode();
    }

    pub fn leave_page_mode(&mut self) {
        self.page = None;
        self.line.clear();
    }

    pub fn sheet(&self) -> Sheet {
        self.sheet
    }

    /// Changes the area or the direction, and goes to the start of the new sheet. Standard mode
    /// only remembers the change.
    pub fn set_sheet(&mut self, sheet: Sheet, journal: &mut Journal) {
        self.line_to_page(journal);
        self.sheet = sheet;
        if let Some(page) = &mut self.page {
            page.go_to_first_line();
            self.line.clear();
        }
    }

    /// Changes the area, and keeps the direction.
    pub fn use_area(&mut self, area: Rect, journal: &mut Journal) {
        self.set_sheet(Sheet { area, ..self.sheet }, journal);
    }

    /// Uses the part of `wanted` that is within `printable`, from whose left edge it counts.
    pub fn ask_for_area(&mut self, wanted: Rect, printable: Rect, journal: &mut Journal) {
        let area = wanted.moved(printable.x, 0).intersection(printable);
        if area.is_empty() || area.width < wanted.width || area.height < wanted.height {
            journal.report(Incident::PageAreaCut {
                wanted,
                area,
                printable,
            });
        }
        if !area.is_empty() {
            self.use_area(area, journal);
        }
    }

    /// Moves to another row of the sheet, if the sheet has that row.
    pub fn ask_for_baseline(&mut self, baseline: isize, journal: &mut Journal) {
        if let Some(row) = self.row_of_sheet(baseline, journal) {
            self.set_baseline(row, journal);
        }
    }

    /// Moves down the sheet, or up it if `rows` is negative, unless that leaves the sheet.
    pub fn ask_to_move_baseline(&mut self, rows: isize, journal: &mut Journal) {
        if let Some(row) = self.row_of_sheet(self.baseline() as isize + rows, journal) {
            self.move_baseline(row, journal);
        }
    }

    fn row_of_sheet(&self, baseline: isize, journal: &mut Journal) -> Option<usize> {
        let depth = self.sheet.bounds().height;
        let row = usize::try_from(baseline).ok().filter(|&row| row <= depth);
        if row.is_none() {
            journal.report(Incident::BaselineOutside { baseline, depth });
        }
        row
    }

    /// Whether lines run up or down the paper.
    pub fn writes_sideways(&self) -> bool {
        self.in_page_mode() && self.sheet.is_sideways()
    }

    /// The row of the sheet that text stands on. It is 0 in standard mode.
    pub fn baseline(&self) -> usize {
        self.page.as_ref().map_or(0, Page::baseline)
    }

    /// Moves to another row of the sheet. The position along the line stays.
    pub fn set_baseline(&mut self, baseline: usize, journal: &mut Journal) {
        self.line_to_page(journal);
        if let Some(page) = &mut self.page {
            page.set_baseline(baseline);
        }
    }

    /// The same, for a row that was counted from the current one.
    fn move_baseline(&mut self, baseline: usize, journal: &mut Journal) {
        self.line_to_page(journal);
        if let Some(page) = &mut self.page {
            page.move_baseline(baseline);
        }
    }

    /// The rows below the baseline of a stripe that is added to the page now.
    pub fn stripe_descent_on_page(&mut self, height: usize) -> usize {
        let page = self.page.as_mut();
        page.map_or(0, |page| page.stripe_descent(height))
    }

    pub(super) fn next_page_line(&mut self, rows: usize, journal: &mut Journal) {
        self.move_baseline(self.baseline() + rows, journal);
        self.line.clear();
    }

    /// In page mode, draws the line buffer on the page. The position stays where it is.
    pub(super) fn line_to_page(&mut self, journal: &mut Journal) {
        if !self.in_page_mode() || self.line.is_empty() {
            return;
        }
        if journal.spend(self.line.drawing_cost()) {
            let metrics = self.line.metrics(Alignment::Baseline);
            let mut dots = Canvas::new(self.line.width(), metrics.height);
            self.line.draw(&mut dots, 0, metrics);
            // Erasing an area needs to know where each character is.
            let marks = Marks::of_line(&self.line, metrics, true);
            let top = self.baseline() as isize - metrics.ascent as isize;
            let area = dots.bounds().moved(0, top);
            self.draw_on_page(&dots, marks, area, Drawn::Line, self.line.span(), journal);
        }
        let x = self.position();
        self.line.clear();
        self.line.set_position(x);
    }

    /// Draws a rule or a box, whose top left corner is at `x`, `y` of the sheet.
    pub fn draw_rule(&mut self, dots: &Canvas, x: isize, y: isize, journal: &mut Journal) {
        let marks = Marks::of_image(dots.bounds(), journal.span());
        let area = dots.bounds().moved(x, y);
        self.draw_on_page(dots, marks, area, Drawn::Rule, journal.span(), journal);
    }

    /// Draws at `area` of the sheet, and reports ink that falls outside the sheet.
    pub(super) fn draw_on_page(
        &mut self,
        dots: &Canvas,
        marks: Marks,
        area: Rect,
        drawn: Drawn,
        span: Span,
        journal: &mut Journal,
    ) -> Visible {
        let visible = self.sheet.visibility(dots, area);
        let sheet = self.sheet.bounds();
        let incident = match visible {
            Visible::All => None,
            Visible::Part => Some(Incident::ClippedByPage { drawn, area, sheet }),
            Visible::Nothing => Some(Incident::OutsidePage { drawn, area, sheet }),
        };
        if let Some(incident) = incident {
            journal.report_at(span.clone(), incident);
        }
        if let Some(page) = &mut self.page {
            page.draw(dots, marks, area, self.sheet, span, journal);
        }
        visible
    }

    /// Erases all that is in the sheet's area.
    pub fn erase_sheet(&mut self, journal: &mut Journal) {
        self.line_to_page(journal);
        if let Some(page) = &mut self.page {
            page.erase(self.sheet.area, journal);
        }
    }

    /// Prints the page, and stays in page mode with the page as it is.
    pub fn print_page(&mut self, journal: &mut Journal) {
        self.line_to_page(journal);
        if let Some(page) = &mut self.page {
            let (dots, marks) = page.copy_to_print(self.sheet, journal);
            self.paper.print_band(dots, marks, false, journal);
            self.paper.advance(dots.height(), journal);
        }
    }
}

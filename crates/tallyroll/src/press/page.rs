//! The page buffer: areas are drawn on in any order and direction, and print together.

use tallyroll_paper::{Canvas, Rect};

use super::marks::Marks;
use crate::journal::{Journal, cost};
use crate::span::Span;

/// The first baseline lies this far inside the area, so that a character 24 dots tall just fits.
const FIRST_BASELINE: usize = 21;
/// Only a job that draws on one page again and again gets near this.
const MOST_ENTRIES: usize = 50_000;

/// An area of the page as the text sees it: lines run left to right, and top to bottom. What is
/// drawn on the sheet is then turned into the area.
#[derive(Clone, Copy)]
pub(crate) struct Sheet {
    /// Where it lies on the page.
    pub area: Rect,
    /// The direction of writing, in anticlockwise quarter turns.
    pub direction: u8,
}

pub(super) struct Page {
    /// As wide as the paper, and down to the bottom of the lowest area used.
    dots: Canvas,
    /// The marks of each thing that has been drawn.
    entries: Vec<Marks>,
    /// The row of the sheet that text stands on.
    baseline: usize,
    /// Whether the baseline is still where the sheet started it.
    on_first_line: bool,
    /// The rows of a stripe that lie below the baseline.
    stripe_descent: usize,
    /// The bytes of what has been drawn since the page was last printed.
    unprinted: Option<Span>,
}

/// How much of some ink fell inside the sheet.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Visible {
    All,
    Part,
    Nothing,
}

impl Sheet {
    pub(super) fn new(area: Rect) -> Sheet {
        Sheet { area, direction: 0 }
    }

    pub fn is_sideways(self) -> bool {
        self.direction % 2 == 1
    }

    /// Its width is the length of a line, and its height the room for lines.
    pub fn bounds(self) -> Rect {
        if self.is_sideways() {
            Rect::new(0, 0, self.area.height, self.area.width)
        } else {
            Rect::new(0, 0, self.area.width, self.area.height)
        }
    }

    fn clockwise_turns(self) -> u8 {
        (4 - self.direction) % 4
    }

    /// Where a rectangle of the sheet lies on the page.
    fn to_page(self, rect: Rect) -> Rect {
        let bounds = self.bounds();
        let turned = rect.turned(self.clockwise_turns(), bounds.width, bounds.height);
        turned.moved(self.area.x, self.area.y)
    }

    /// The part of some dots that falls inside the sheet, if they are put at `area`.
    fn shown_part(self, area: Rect) -> Rect {
        let whole = Rect::new(0, 0, area.width, area.height);
        whole.intersection(self.bounds().moved(-area.x, -area.y))
    }

    pub(super) fn visibility(self, dots: &Canvas, area: Rect) -> Visible {
        let shown = self.shown_part(area);
        if !dots.has_ink_around(shown, dots.bounds()) {
            Visible::All
        } else if shown.is_empty() {
            Visible::Nothing
        } else {
            Visible::Part
        }
    }
}

impl Page {
    pub fn new(width: usize) -> Page {
        Page {
            dots: Canvas::new(width, 0),
            entries: Vec::new(),
            baseline: FIRST_BASELINE,
            on_first_line: true,
            stripe_descent: 0,
            unprinted: None,
        }
    }

    pub fn baseline(&self) -> usize {
        self.baseline
    }

    pub fn go_to_first_line(&mut self) {
        self.set_baseline(FIRST_BASELINE);
        self.on_first_line = true;
    }

    pub fn set_baseline(&mut self, baseline: usize) {
        self.baseline = baseline;
        self.on_first_line = false;
        self.stripe_descent = 0;
    }

    /// Goes to a row that was counted from the current one, so stripes keep their descent.
    pub fn move_baseline(&mut self, baseline: usize) {
        self.on_first_line &= baseline == self.baseline;
        self.baseline = baseline;
    }

    /// A stripe stands on the baseline. One that is too tall for the first line starts at the top
    /// edge instead, and the stripes on the next lines follow it down, so that they join.
    pub fn stripe_descent(&mut self, height: usize) -> usize {
        if self.on_first_line {
            let overhang = height.saturating_sub(self.baseline);
            self.stripe_descent = self.stripe_descent.max(overhang);
        }
        self.stripe_descent
    }

    pub fn has_unprinted(&self) -> bool {
        self.unprinted.is_some()
    }

    pub fn unprinted(&self) -> Option<Span> {
        self.unprinted.clone()
    }

    /// Draws `dots` at `area` of the sheet. What falls outside the sheet is lost.
    pub fn draw(
        &mut self,
        dots: &Canvas,
        mut marks: Marks,
        area: Rect,
        sheet: Sheet,
        span: Span,
        journal: &mut Journal,
    ) {
        let shown = sheet.shown_part(area);
        let work = cost::of_dots(dots) * cost::RESHAPED + marks.cost() + cost::PLACEMENT;
        if !journal.spend(work) || shown.is_empty() {
            return;
        }
        let new_rows = self.grow_to_hold(sheet);
        let to_page = |rect: Rect| sheet.to_page(rect.moved(area.x, area.y));
        let target = to_page(shown);
        let turned = dots.map(|layer| layer.cropped(shown).turned(sheet.clockwise_turns()));
        self.dots.draw(&turned, target.x, target.y, target);

        marks.move_areas(to_page);
        marks.clip(target);
        self.entries.push(marks);
        let start = self.unprinted().map_or(span.start, |earlier| earlier.start);
        self.unprinted = Some(start..span.end);

        if self.entries.len() > MOST_ENTRIES {
            journal.stop("draws on one page again and again");
        }
        journal.spend(new_rows * self.dots.width().div_ceil(8) * dots.layers().count());
    }

    /// Makes the page reach the bottom of the sheet's area, and returns the rows that this added.
    fn grow_to_hold(&mut self, sheet: Sheet) -> usize {
        let new_rows = (sheet.area.bottom() as usize).saturating_sub(self.dots.height());
        self.dots.resize(self.dots.height() + new_rows);
        new_rows
    }

    pub fn erase(&mut self, area: Rect, journal: &mut Journal) {
        let searched: usize = self.entries.iter().map(|entry| 1 + entry.text.len()).sum();
        let erased = area.width.div_ceil(8) * area.height * self.dots.layers().count();
        self.dots.erase(area);
        self.entries.retain_mut(|entry| entry.erase(area));
        if self.entries.is_empty() {
            self.unprinted = None;
        }
        journal.spend(searched * cost::SEARCHED_ENTRY + erased);
    }

    /// The dots and marks to print. The page keeps them, so that it can be printed again.
    pub fn copy_to_print(&mut self, sheet: Sheet, journal: &mut Journal) -> (&Canvas, Marks) {
        self.grow_to_hold(sheet);
        self.unprinted = None;
        let mut marks = Marks::default();
        for entry in &self.entries {
            marks.append(entry.clone());
        }
        journal.spend(self.entries.len() * cost::PRINTED_ENTRY);
        (&self.dots, marks)
    }
}

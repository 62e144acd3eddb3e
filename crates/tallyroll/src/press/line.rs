//! The line buffer: characters and image stripes that wait for a print command.

use std::ops::Range;

use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::{Canvas, Rect};

use super::format::Frame;
use super::marks::Marks;
use super::style::{Style, cell_mask};
use super::wrapped::WrappedLine;
use crate::model::spec::Alignment;
use crate::span::Span;

#[derive(Default)]
pub(super) struct Line {
    runs: Vec<Run>,
    stripes: Vec<Stripe>,
    /// One for each cell.
    glyphs: Vec<Glyph>,
    text: String,
    /// Where each cell's characters start in `text`.
    text_starts: Vec<usize>,
    /// The print position, from the left of the frame.
    x: usize,
    /// The furthest that the position had been before it last moved.
    extent: usize,
    /// Fixed by the first thing put on the line.
    frame: Option<Frame>,
    /// The earlier parts of this line, if it has wrapped.
    pub wrapped: Option<WrappedLine>,
}

/// A character with its dots, and the bytes that it came from.
pub(crate) struct Cell {
    pub character: char,
    pub glyph: Glyph,
    pub span: Span,
}

/// Cells of one style, side by side.
pub(super) struct Run {
    pub x: usize,
    pub style: Style,
    pub cells: Range<usize>,
    pub span: Span,
}

pub(super) struct Stripe {
    x: usize,
    dots: Canvas,
    /// Its rows below the baseline.
    descent: usize,
    pub span: Span,
    /// Those of a symbol. A stripe of an image has none of its own.
    pub marks: Option<Marks>,
}

/// The height of a line, and where its parts stand in it.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub ascent: usize,
    pub height: usize,
    alignment: Alignment,
}

impl Metrics {
    /// The top row of a part with this ascent and height.
    fn top(self, ascent: usize, height: usize) -> usize {
        match self.alignment {
            Alignment::Baseline => self.ascent - ascent,
            Alignment::Bottom => self.height - height,
            Alignment::Top => 0,
        }
    }
}

impl Run {
    pub fn end(&self) -> usize {
        self.x + self.cells.len() * self.style.advance()
    }

    pub fn area(&self, metrics: Metrics) -> Rect {
        let height = self.style.height();
        let top = if self.style.hangs {
            0
        } else {
            metrics.top(self.style.ascent(), height)
        };
        Rect::new(self.x, top, self.end() - self.x, height)
    }
}

impl Stripe {
    fn ascent(&self) -> usize {
        self.dots.height() - self.descent
    }

    pub fn area(&self, metrics: Metrics) -> Rect {
        let top = metrics.top(self.ascent(), self.dots.height());
        Rect::new(self.x, top, self.dots.width(), self.dots.height())
    }
}

impl Line {
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty() && self.stripes.is_empty()
    }

    /// Whether printing it would leave no ink.
    pub fn is_blank(&self) -> bool {
        let is_plain = |run: &Run| {
            run.style.underline + run.style.overline == 0 && run.style.background.is_none()
        };
        self.stripes.is_empty()
            && self.runs.iter().all(is_plain)
            && self.text.chars().all(char::is_whitespace)
            && self.glyphs.iter().all(|glyph| *glyph == Glyph::default())
    }

    /// Adds what it holds to the record of a line that has wrapped.
    pub fn record_in(&self, wrapped: &mut WrappedLine) {
        if wrapped.is_full() {
            return;
        }
        let mut part = String::new();
        let mut x = 0;
        for run in &self.runs {
            let advance = run.style.advance();
            part.extend(std::iter::repeat_n(' ', run.x.saturating_sub(x) / advance));
            part.push_str(self.text_of(run.cells.clone()));
            x = run.end();
            if advance < wrapped.cell {
                wrapped.cell = advance;
                wrapped.is_enlarged = run.style.across > 1;
            }
            wrapped.span.end = wrapped.span.end.max(run.span.end);
        }
        let moved = self.x.saturating_sub(x);
        part.extend(std::iter::repeat_n(' ', moved / wrapped.cell));
        wrapped.parts.push(part);
        wrapped.width += self.x;
    }

    pub fn clear(&mut self) {
        self.runs.clear();
        self.stripes.clear();
        self.glyphs.clear();
        self.text.clear();
        self.text_starts.clear();
        self.x = 0;
        self.extent = 0;
        self.frame = None;
        self.wrapped = None;
    }

    pub fn runs(&self) -> &[Run] {
        &self.runs
    }

    pub fn stripes(&self) -> &[Stripe] {
        &self.stripes
    }

    pub fn has_only_stripes(&self) -> bool {
        let is_image = |stripe: &Stripe| stripe.marks.is_none();
        self.runs.is_empty() && !self.stripes.is_empty() && self.stripes.iter().all(is_image)
    }

    pub fn cell_count(&self) -> usize {
        self.glyphs.len()
    }

    pub fn frame(&self) -> Option<Frame> {
        self.frame
    }

    pub fn set_frame(&mut self, frame: Frame) {
        self.frame = Some(frame);
    }

    pub fn position(&self) -> usize {
        self.x
    }

    pub fn set_position(&mut self, x: usize) {
        self.x = x;
    }

    pub fn move_to(&mut self, x: usize) {
        self.extent = self.width();
        self.x = x;
    }

    pub fn width(&self) -> usize {
        self.extent.max(self.x)
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The characters of some cells.
    pub fn text_of(&self, cells: Range<usize>) -> &str {
        let start = self.text_starts[cells.start];
        let end = self.text_starts.get(cells.end).copied();
        &self.text[start..end.unwrap_or(self.text.len())]
    }

    /// From the first byte on the line to the last.
    pub fn span(&self) -> Span {
        let of_runs = self.runs.iter().map(|run| run.span.clone());
        let of_stripes = self.stripes.iter().map(|stripe| stripe.span.clone());
        of_runs
            .chain(of_stripes)
            .reduce(|all, span| all.start.min(span.start)..all.end.max(span.end))
            .unwrap_or(0..0)
    }

    pub fn push_cell(&mut self, cell: Cell, style: &Style) {
        self.extend_run(1, style, cell.span);
        self.glyphs.push(cell.glyph);
        self.text_starts.push(self.text.len());
        self.text.push(cell.character);
    }

    /// Adds a cell for each byte of `text`.
    pub fn push_ascii(
        &mut self,
        text: &str,
        glyphs: impl Iterator<Item = Glyph>,
        style: &Style,
        span: Span,
    ) {
        self.extend_run(text.len(), style, span);
        self.glyphs.extend(glyphs);
        let start = self.text.len();
        self.text_starts.extend(start..start + text.len());
        self.text.push_str(text);
    }

    /// Counts the next cells into the last run if they continue it, or else into a new one.
    fn extend_run(&mut self, count: usize, style: &Style, span: Span) {
        let cells = self.glyphs.len()..self.glyphs.len() + count;
        match self.runs.last_mut() {
            Some(run) if run.end() == self.x && run.style == *style => {
                run.cells.end = cells.end;
                run.span.end = span.end;
            }
            _ => self.runs.push(Run {
                x: self.x,
                style: *style,
                cells,
                span,
            }),
        }
        self.x += count * style.advance();
    }

    /// Prints a combining mark of `face` on the last cell. Returns false if there is no cell.
    pub fn push_mark(&mut self, mark: &Cell, face: Face) -> bool {
        let (Some(letter), Some(run)) = (self.glyphs.last_mut(), self.runs.last_mut()) else {
            return false;
        };
        if face == run.style.face {
            *letter = face.with_mark(*letter, mark.character);
        } else {
            let mask = cell_mask(run.style.face.width() as usize);
            for (row, mark_row) in letter.rows.iter_mut().zip(mark.glyph.rows) {
                *row |= mark_row & mask;
            }
        }
        run.span.end = mark.span.end;
        self.text.push(mark.character);
        true
    }

    pub fn push_stripe(&mut self, dots: Canvas, descent: usize, span: Span, marks: Option<Marks>) {
        let x = self.x;
        self.x += dots.width();
        self.stripes.push(Stripe {
            x,
            descent: descent.min(dots.height()),
            dots,
            span,
            marks,
        });
    }

    pub fn metrics(&self, alignment: Alignment) -> Metrics {
        let mut ascent = 0;
        let mut descent = 0;
        let mut tallest = 0;
        let mut include = |part_ascent: usize, part_height: usize| {
            ascent = ascent.max(part_ascent);
            descent = descent.max(part_height - part_ascent);
            tallest = tallest.max(part_height);
        };
        for run in &self.runs {
            include(run.style.ascent(), run.style.height());
        }
        for stripe in &self.stripes {
            include(stripe.ascent(), stripe.dots.height());
        }
        let height = match alignment {
            Alignment::Baseline => ascent + descent,
            Alignment::Bottom | Alignment::Top => tallest,
        };
        Metrics {
            ascent,
            height,
            alignment,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, left: usize, metrics: Metrics) {
        for run in &self.runs {
            let glyphs = &self.glyphs[run.cells.clone()];
            let top = run.area(metrics).y as usize;
            run.style.draw(canvas, glyphs, left + run.x, top);
        }
        for stripe in &self.stripes {
            let area = stripe.area(metrics).moved(left as isize, 0);
            canvas.draw(&stripe.dots, area.x, area.y, area);
        }
    }

    /// The work of drawing it, beyond what each character was charged.
    pub fn drawing_cost(&self) -> usize {
        let cost_of = |run: &Run| run.cells.len() * run.style.cost();
        self.runs.iter().map(cost_of).sum()
    }
}

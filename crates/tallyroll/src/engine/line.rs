//! The line buffer: characters and image stripes that wait for a print command.

use std::ops::Range;

use tallyroll_escpos::Justification;
use tallyroll_fonts::Glyph;
use tallyroll_paper::{Canvas, Rect};

use super::limits::{MOST_BUFFERED, cost, dot_bytes};
use super::style::Style;
use super::transcript::Marks;
use super::{Engine, Span};
use crate::model::spec::Alignment;

#[derive(Default)]
pub(super) struct Line {
    pub runs: Vec<Run>,
    glyphs: Vec<Glyph>,
    text: String,
    /// Where each cell's characters start in `text`.
    text_starts: Vec<usize>,
    pub stripes: Vec<Stripe>,
    /// The print position, from the left of the frame.
    pub x: usize,
    /// The furthest that the position has been before it last moved.
    extent: usize,
    /// Fixed by the first thing put on the line.
    frame: Option<Frame>,
}

/// Cells of one style, side by side.
pub(super) struct Run {
    pub x: usize,
    pub style: Style,
    pub cells: Range<usize>,
    pub span: Span,
}

pub(super) struct Stripe {
    pub x: usize,
    pub dots: Canvas,
    /// Its rows below the baseline.
    pub descent: usize,
    pub span: Span,
}

/// Where a line goes on the paper.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    pub left: usize,
    pub width: usize,
    pub justification: Justification,
    pub upside_down: bool,
}

impl Frame {
    /// Grown to hold `width` dots: to the right, and then into the left margin.
    pub fn widened(self, width: usize, paper: usize) -> Frame {
        let width = self.width.max(width.min(paper));
        Frame {
            width,
            left: self.left.min(paper.saturating_sub(width)),
            ..self
        }
    }

    /// Where something of this width starts on the paper.
    pub fn justify(self, width: usize) -> usize {
        self.left + self.width.saturating_sub(width) * self.justification as usize / 2
    }
}

/// The height of a line, and where its parts stand in it.
#[derive(Clone, Copy)]
pub(super) struct Metrics {
    pub ascent: usize,
    pub height: usize,
    alignment: Alignment,
}

impl Metrics {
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
    pub fn area(&self, metrics: Metrics) -> Rect {
        let height = self.dots.height();
        Rect::new(
            self.x,
            metrics.top(height - self.descent, height),
            self.dots.width(),
            height,
        )
    }
}

impl Line {
    pub fn is_empty(&self) -> bool {
        self.runs.is_empty() && self.stripes.is_empty()
    }

    pub fn clear(&mut self) {
        self.runs.clear();
        self.glyphs.clear();
        self.text.clear();
        self.text_starts.clear();
        self.stripes.clear();
        (self.x, self.extent, self.frame) = (0, 0, None);
    }

    pub fn move_to(&mut self, x: usize) {
        (self.extent, self.x) = (self.width(), x);
    }

    pub fn width(&self) -> usize {
        self.extent.max(self.x)
    }

    /// The characters of some cells.
    pub fn text_of(&self, cells: Range<usize>) -> &str {
        &self.text[self.text_starts[cells.start]
            ..self
                .text_starts
                .get(cells.end)
                .copied()
                .unwrap_or(self.text.len())]
    }

    /// From the first byte on the line to the last.
    pub fn span(&self) -> Span {
        let spans = || {
            self.runs
                .iter()
                .map(|run| &run.span)
                .chain(self.stripes.iter().map(|stripe| &stripe.span))
        };
        spans().map(|span| span.start).min().unwrap_or(0)
            ..spans().map(|span| span.end).max().unwrap_or(0)
    }

    pub fn metrics(&self, alignment: Alignment) -> Metrics {
        let runs = self
            .runs
            .iter()
            .map(|run| (run.style.ascent(), run.style.height()));
        let stripes = self
            .stripes
            .iter()
            .map(|stripe| (stripe.dots.height() - stripe.descent, stripe.dots.height()));
        let (mut ascent, mut descent, mut tallest) = (0, 0, 0);
        for (above, height) in runs.chain(stripes) {
            (ascent, descent, tallest) = (
                ascent.max(above),
                descent.max(height - above),
                tallest.max(height),
            );
        }
        Metrics {
            ascent,
            height: if alignment == Alignment::Baseline {
                ascent + descent
            } else {
                tallest
            },
            alignment,
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, left: usize, metrics: Metrics) {
        for run in &self.runs {
            run.style.draw(
                canvas,
                &self.glyphs[run.cells.clone()],
                left + run.x,
                run.area(metrics).y as usize,
            );
        }
        for stripe in &self.stripes {
            let area = stripe.area(metrics).moved(left as isize, 0);
            canvas.draw(&stripe.dots, area.x, area.y, area);
        }
    }

    /// The work of drawing it, beyond what each character was charged.
    pub fn drawing_cost(&self) -> usize {
        self.runs
            .iter()
            .map(|run| run.cells.len() * run.style.cost())
            .sum()
    }
}

impl Engine {
    /// Whether standard mode's line has data, which stops the commands that print a block.
    pub(super) fn is_mid_line(&self) -> bool {
        self.page.is_none() && !self.line.is_empty()
    }

    /// The frame of the line in hand, or of one that started now.
    pub(super) fn frame(&self) -> Frame {
        if self.page.is_some() {
            let (width, _) = self.page_sheet();
            return Frame {
                left: 0,
                width,
                justification: Justification::Left,
                upside_down: false,
            };
        }
        self.line.frame.unwrap_or_else(|| {
            let modes = &self.modes;
            let width = modes.area_width.min(
                self.spec
                    .width
                    .saturating_sub(modes.left_margin + modes.right_margin),
            );
            Frame {
                left: modes.left_margin,
                width,
                justification: modes.justification,
                upside_down: modes.upside_down,
            }
        })
    }

    /// Takes up to `wanted` cells for the caller to fill, on a new line if this one is full. Returns how many.
    fn take_cells(
        &mut self,
        wanted: usize,
        style: &Style,
        span: impl FnOnce(usize) -> Span,
    ) -> usize {
        let advance = style.advance();
        let mut frame = self.frame();
        if self.line.x > 0 && self.line.x + advance > frame.width {
            self.line_feed();
            frame = self.frame();
        }
        if self.line.glyphs.len() >= MOST_BUFFERED {
            self.exceed("prints on one line again and again");
        }
        let line = &mut self.line;
        line.frame = Some(if advance > frame.width {
            frame.widened(advance, self.spec.width)
        } else {
            frame
        });
        let count = (frame.width.saturating_sub(line.x) / advance).clamp(1, wanted);
        let (cells, span) = (line.glyphs.len()..line.glyphs.len() + count, span(count));
        match line.runs.last_mut() {
            Some(run) if run.end() == line.x && run.style == *style => {
                (run.cells.end, run.span.end) = (cells.end, span.end)
            }
            _ => line.runs.push(Run {
                x: line.x,
                style: *style,
                cells,
                span,
            }),
        }
        line.x += count * advance;
        count
    }

    pub(super) fn add_cell(&mut self, character: char, glyph: Glyph, style: &Style, span: Span) {
        self.take_cells(1, style, |_| span);
        self.line.glyphs.push(glyph);
        self.line.text_starts.push(self.line.text.len());
        self.line.text.push(character);
        if let Some(step) = &mut self.log.step {
            step.text.push(character);
        }
    }

    /// Adds as much printable ASCII as the line holds, and returns how much. `span` gives the bytes of so many cells.
    pub(super) fn add_ascii(
        &mut self,
        text: &str,
        style: &Style,
        span: impl FnOnce(usize) -> Span,
    ) -> usize {
        let text = &text[..self.take_cells(text.len(), style, span)];
        let line = &mut self.line;
        self.glyphs.copy_ascii(style.face, text, &mut line.glyphs);
        line.text_starts
            .extend(line.text.len()..line.text.len() + text.len());
        line.text.push_str(text);
        if let Some(step) = &mut self.log.step {
            step.text.push_str(text);
        }
        text.len()
    }

    /// Prints a combining mark over the last cell. Returns false if there is none.
    pub(super) fn add_mark(&mut self, mark: char, dots: &Glyph, span_end: usize) -> bool {
        let (Some(glyph), Some(run)) = (self.line.glyphs.last_mut(), self.line.runs.last_mut())
        else {
            return false;
        };
        let cell = !(u32::MAX >> run.style.face.width());
        glyph
            .rows
            .iter_mut()
            .zip(dots.rows)
            .for_each(|(row, mark)| *row |= mark & cell);
        run.span.end = span_end;
        self.line.text.push(mark);
        if let Some(step) = &mut self.log.step {
            step.text.push(mark);
        }
        true
    }

    /// Puts a stripe of an image on the line. `full_width` is its width before any cropping.
    pub(super) fn add_stripe(&mut self, mut dots: Canvas, full_width: usize, descent: usize) {
        self.spend(dot_bytes(&dots) * cost::RESHAPED + cost::PLACEMENT);
        let mut frame = self.frame();
        if self.spec.stripes_widen_area && self.page.is_none() {
            frame = frame.widened(self.line.x + dots.width(), self.spec.width);
        }
        let room = frame.width.saturating_sub(self.line.x);
        if dots.width() > room {
            self.report_clipping(&dots, full_width, room);
            dots = dots.map(|layer| layer.cropped(Rect::new(0, 0, room, layer.height())));
        }
        let line = &mut self.line;
        line.frame = Some(frame);
        let x = line.x;
        line.x += dots.width();
        line.stripes.push(Stripe {
            x,
            descent: descent.min(dots.height()),
            dots,
            span: self.span.clone(),
        });
        if line.stripes.len() >= MOST_BUFFERED / 50 {
            self.exceed("prints on one line again and again");
        }
    }

    /// Prints standard mode's line at the head and empties it. Returns its height; the paper has not moved.
    pub(super) fn print_line(&mut self) -> usize {
        let (frame, metrics) = (self.frame(), self.line.metrics(self.modes.alignment));
        if !self.line.is_empty() && self.spend(self.line.drawing_cost()) {
            self.check_image_gap();
            let left = frame.justify(self.line.width());
            let mut marks = Marks::of_line(&self.line, metrics, self.options.placements);
            marks.move_areas(|area| area.moved(left as isize, 0));
            let mut band = std::mem::take(&mut self.band);
            band.reset(metrics.height);
            self.line.draw(&mut band, left, metrics);
            self.print_band(&band, marks, frame.upside_down);
            self.band = band;
        }
        self.line.clear();
        metrics.height
    }

    pub(super) fn discard_line(&mut self, cause: &str) {
        if !self.line.is_empty() {
            let text: String = self.line.text.chars().take(40).collect();
            let what = if text.is_empty() {
                "an image stripe".to_owned()
            } else {
                format!("\"{text}\"")
            };
            diagnose!(self, UnprintedData, ("{what} was never printed: {cause} while it waited in the line buffer"),
                ("end the line with LF"), at self.line.span());
        }
        self.line.clear();
    }
}

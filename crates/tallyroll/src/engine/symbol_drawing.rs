//! From bars and modules to dots, with their text, and onto the paper.

use std::fmt::Display;

use tallyroll_escpos::Justification;
use tallyroll_fonts::Face;
use tallyroll_paper::{Bitmap, Canvas, Rect};
use tallyroll_symbols::{Bars, Grid, Refusal, Row, Stack};

use super::Engine;
use super::block::Block;
use super::limits::cost;
use super::style::Style;
use super::transcript::{Marks, PlacedSymbol};
use crate::PlacementKind;

/// A symbol that is ready to print.
pub(super) struct Drawing {
    /// Its name in reports.
    pub kind: &'static str,
    pub data: String,
    pub shape: Shape,
    /// The blank dots that it needs at the sides, and above and below.
    pub quiet: (usize, usize),
    pub hri: Hri,
    /// Whether page mode places it as a barcode rather than as a 2D symbol.
    pub stands_on_baseline: bool,
}

/// Modules and their sizes. Dots are made only for a symbol that fits.
pub(super) enum Shape {
    Bars {
        widths: Vec<usize>,
        height: usize,
    },
    Rows {
        rows: Vec<(Vec<bool>, usize)>,
        module: usize,
    },
    Grid {
        grid: Grid,
        across: usize,
        down: usize,
    },
}

/// The human-readable lines of a symbol.
#[derive(Default)]
pub(super) struct Hri {
    pub lines: Vec<String>,
    pub font: Option<Face>,
    pub above: bool,
    pub below: bool,
}

impl Shape {
    pub fn of_bars(bars: &Bars, narrow: usize, wide: usize, height: usize) -> Shape {
        let dots = |&width: &u8| {
            if bars.two_width && width > 1 {
                wide
            } else {
                usize::from(width) * narrow
            }
        };
        Shape::Bars {
            widths: bars.widths.iter().map(dots).collect(),
            height,
        }
    }

    pub fn of_stack(stack: &Stack, module: usize, height: impl Fn(&Row) -> usize) -> Shape {
        Shape::Rows {
            rows: stack
                .rows
                .iter()
                .map(|row| (row.modules.clone(), height(row)))
                .collect(),
            module,
        }
    }

    pub fn size(&self) -> (usize, usize) {
        match self {
            Shape::Bars { widths, height } => (widths.iter().sum(), *height),
            Shape::Rows { rows, module } => (
                rows.first().map_or(0, |(modules, _)| modules.len()) * module,
                rows.iter().map(|(_, height)| height).sum(),
            ),
            Shape::Grid { grid, across, down } => (grid.width() * across, grid.height() * down),
        }
    }

    fn dots(&self) -> Bitmap {
        let (width, height) = self.size();
        let mut dots = Bitmap::new(width, height);
        let mut top = 0;
        let mut add_row = |bars: &mut dyn Iterator<Item = (usize, usize)>, height: usize| {
            bars.for_each(|(x, width)| dots.fill(Rect::new(x, top, width, 1)));
            dots.repeat_row(top, height);
            top += height;
        };
        let dark = |size: usize| move |(x, dark): (usize, &bool)| dark.then_some((x * size, size));
        match self {
            Shape::Bars { widths, height } => {
                let starts = widths.iter().scan(0, |x, width| {
                    Some((std::mem::replace(x, *x + width), *width))
                });
                add_row(&mut starts.step_by(2), *height);
            }
            Shape::Rows { rows, module } => {
                for (modules, height) in rows {
                    add_row(
                        &mut modules.iter().enumerate().filter_map(dark(*module)),
                        *height,
                    );
                }
            }
            Shape::Grid { grid, across, down } => {
                grid.rows().for_each(|row| {
                    add_row(&mut row.iter().enumerate().filter_map(dark(*across)), *down)
                });
            }
        }
        dots
    }
}

impl Drawing {
    /// A 2D symbol, whose quiet zone is so many modules all round.
    pub fn of_grid(
        kind: &'static str,
        data: &[u8],
        grid: Grid,
        (across, down): (usize, usize),
        quiet: usize,
    ) -> Drawing {
        let data = str::from_utf8(data).map_or_else(
            |_| data.iter().copied().map(char::from).collect(),
            str::to_owned,
        );
        let quiet = (quiet * across, quiet * across);
        Drawing {
            kind,
            data,
            shape: Shape::Grid { grid, across, down },
            quiet,
            hri: Hri::default(),
            stands_on_baseline: false,
        }
    }

    /// The work of choosing its mask and error correction, which grows with the symbol and not only with the data.
    pub fn encoding_cost(&self) -> usize {
        if let Shape::Grid { grid, .. } = &self.shape {
            grid.width() * grid.height() * cost::ENCODED_MODULE
        } else {
            0
        }
    }

    fn line_height(&self) -> usize {
        self.hri.font.map_or(0, |font| font.height() as usize)
    }

    /// Its height with its text.
    pub fn height(&self) -> usize {
        let copies = usize::from(self.hri.above) + usize::from(self.hri.below);
        self.shape.size().1 + copies * self.hri.lines.len() * self.line_height()
    }
}

impl Engine {
    /// Counts the work of encoding, and returns whether the job may go on.
    pub(super) fn may_encode(&mut self, data: &[u8]) -> bool {
        self.spend(cost::SYMBOL + data.len().min(8000) * cost::ENCODED_BYTE)
    }

    pub(super) fn report_refusal(&mut self, title: impl Display, refusal: &Refusal) {
        diagnose!(
            self,
            BarcodeInvalid,
            ("the {title} symbol was not printed: {}", refusal.reason),
            ("{}", refusal.hint)
        );
    }

    /// Whether a symbol fits the room on the line. If not, says so, and what became of it.
    pub(super) fn check_width(
        &mut self,
        title: impl Display,
        drawing: &Drawing,
        outcome: &str,
    ) -> bool {
        let ((width, _), room) = (drawing.shape.size(), self.room());
        if width > room {
            diagnose!(
                self,
                BarcodeTooWide,
                ("the {title} symbol is {width} dots wide and the print area has {room}, so {outcome}"),
                ("use smaller modules or less data, or widen the print area")
            );
        }
        width <= room
    }

    pub(super) fn print_drawing(&mut self, drawing: &Drawing) {
        let (width, height) = drawing.shape.size();
        if !self.spend(drawing.encoding_cost() / 4 + width.div_ceil(8) * height * 2) {
            return;
        }
        let (hri, ink) = (&drawing.hri, self.modes.colours.ink());
        let cell = hri
            .font
            .filter(|_| hri.above || hri.below)
            .map_or(0, |font| font.width() as usize);
        let text_width = hri
            .lines
            .iter()
            .map(|line| line.chars().count() * cell)
            .max()
            .unwrap_or(0);
        // Text that is wider than the bars must not move them, so the bars take the justified side of the block.
        let block_width = width.max(text_width.min(self.room()));
        let side = if self.page.is_some() {
            Justification::Left
        } else {
            self.frame().justification
        };
        let text_rows = hri.lines.len() * drawing.line_height();
        let area = Rect::new(
            (block_width - width) * side as usize / 2,
            if hri.above { text_rows } else { 0 },
            width,
            height,
        );

        let mut dots = Canvas::new(block_width, drawing.height());
        let mut marks = Marks::default();
        dots.layer(ink)
            .draw(&drawing.shape.dots(), area.x, area.y, area);
        for (top, _) in [(0, hri.above), (area.bottom() as usize, hri.below)]
            .into_iter()
            .filter(|(_, wanted)| *wanted)
        {
            self.draw_hri(drawing, &mut dots, &mut marks, top);
        }
        if text_width > block_width {
            diagnose!(
                self,
                ImageClipped,
                ("the text under the symbol needs {text_width} dots and has {block_width}"),
                ("use the smaller font with GS f 1, or turn the text off with GS H 0")
            );
        }
        let (across, down) = drawing.quiet;
        let quiet_zone = Rect {
            width: width + 2 * across,
            height: height + 2 * down,
            ..area
        }
        .moved(-(across as isize), -(down as isize));
        marks.place(PlacementKind::Symbol, area, self.span.clone());
        marks.symbols.push(PlacedSymbol {
            kind: drawing.kind,
            data: drawing.data.clone(),
            area,
            quiet_zone,
            span: self.span.clone(),
        });
        // In page mode bars stand on the baseline, and a 2D symbol hangs from it.
        let ascent = if drawing.stands_on_baseline {
            area.bottom() as usize
        } else {
            0
        };
        self.place_block(Block {
            dots,
            marks,
            full_width: block_width,
            ascent,
            turns_with_text: true,
            widens_area: false,
        });
    }

    fn draw_hri(&self, drawing: &Drawing, dots: &mut Canvas, marks: &mut Marks, top: usize) {
        let Some(font) = drawing.hri.font else { return };
        let style = Style::plain(font, self.modes.colours.ink());
        for (line, y) in drawing
            .hri
            .lines
            .iter()
            .zip((top..).step_by(style.height()))
        {
            let glyphs: Vec<_> = line
                .chars()
                .map(|character| font.glyph(character).unwrap_or(font.missing()))
                .collect();
            let width = glyphs.len() * style.advance();
            let x = dots.width().saturating_sub(width) / 2;
            style.draw(dots, &glyphs, x, y);
            let cells = line.split_inclusive(|_| true);
            marks.place_text(
                cells,
                Rect::new(x, y, width, style.height()),
                style.advance(),
                self.span.clone(),
            );
            marks.text.push('\n');
        }
    }
}

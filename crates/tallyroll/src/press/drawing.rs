//! A symbol with its human-readable text (HRI), laid out as a block.

use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::{Canvas, Ink, Rect};
use tallyroll_symbols::{Grid, databar};

use super::block::Block;
use super::format::Justification;
use super::marks::{Marks, PlacedSymbol};
use super::shape::{Shape, Size};
use super::style::Style;
use crate::PlacementKind;
use crate::journal::{Incident, Journal, cost};
use crate::span::Span;

/// The blank modules that bars need on each side.
const BAR_QUIET_MODULES: usize = 7;

/// A symbol that is ready to print.
pub(crate) struct Drawing {
    /// Its name in reports.
    pub kind: &'static str,
    pub data: String,
    pub shape: Shape,
    /// The blank dots that it needs at each side, and above and below.
    pub quiet: Size,
    pub hri: Hri,
    /// In page mode, bars stand on the baseline and a 2D symbol hangs from it.
    pub stands_on_baseline: bool,
}

/// The human-readable lines of a symbol.
#[derive(Default)]
pub(crate) struct Hri {
    pub lines: Vec<String>,
    pub font: Option<Face>,
    pub above: bool,
    pub below: bool,
    /// Whether the characters have equal gaps along the symbol, rather than being centred.
    pub spread: bool,
}

impl Hri {
    /// The height of one copy of the lines.
    fn height(&self) -> usize {
        self.lines.len() * self.font.map_or(0, |font| font.height() as usize)
    }

    /// The width of the longest line, if the lines are printed.
    fn width(&self) -> usize {
        let Some(font) = self.font.filter(|_| self.above || self.below) else {
            return 0;
        };
        let lengths = self.lines.iter().map(|line| line.chars().count());
        lengths.max().unwrap_or(0) * font.width() as usize
    }

    /// Draws one copy of the lines, from the row `top` down.
    fn draw(&self, dots: &mut Canvas, marks: &mut Marks, top: usize, ink: Ink, span: &Span) {
        let Some(font) = self.font else { return };
        let mut style = Style::plain(font, ink);
        let glyph_of = |character: char| font.glyph(character).unwrap_or(font.missing());
        for (line, y) in self.lines.iter().zip((top..).step_by(style.height())) {
            let glyphs: Vec<Glyph> = line.chars().map(glyph_of).collect();
            let spare = dots
                .width()
                .saturating_sub(glyphs.len() * font.width() as usize);
            let mut x = spare / 2;
            if self.spread {
                // There is also a gap at each end.
                style.space_after = spare / (glyphs.len() + 1);
                x = style.space_after;
            }
            let width = glyphs.len() * style.advance();
            style.draw(dots, &glyphs, x, y);

            let characters = line.split_inclusive(|_| true);
            let area = Rect::new(x, y, width, style.height());
            marks.place_text(characters, area, style.advance(), span.clone());
            marks.text.push('\n');
        }
    }
}

impl Drawing {
    /// A barcode whose narrowest bar has `narrow` dots.
    pub fn of_bars(
        kind: &'static str,
        data: String,
        shape: Shape,
        narrow: usize,
        hri: Hri,
    ) -> Drawing {
        Drawing {
            kind,
            data,
            shape,
            quiet: Size {
                width: BAR_QUIET_MODULES * narrow,
                height: 0,
            },
            hri,
            stands_on_baseline: true,
        }
    }

    /// DataBar or a composite, which need no quiet zone.
    pub fn of_stack(kind: &'static str, data: String, shape: Shape, hri: Hri) -> Drawing {
        Drawing {
            kind,
            data,
            shape,
            quiet: Size::default(),
            hri,
            stands_on_baseline: true,
        }
    }

    /// A 2D symbol, with the quiet zone that its kind needs.
    pub fn of_grid(kind: &'static str, data: &[u8], grid: Grid, module: Size) -> Drawing {
        let quiet_modules = match kind {
            "qr" => 4,
            "microqr" | "pdf417" => 2,
            "datamatrix" => 1,
            // Its grid is already in dots.
            "maxicode" => 7,
            _ => 0,
        };
        let data = match str::from_utf8(data) {
            Ok(text) => text.to_owned(),
            Err(_) => data.iter().copied().map(char::from).collect(),
        };
        Drawing {
            kind,
            data,
            shape: Shape::Grid { grid, module },
            quiet: Size::square(quiet_modules * module.width),
            hri: Hri::default(),
            stands_on_baseline: false,
        }
    }

    /// The work of choosing its mask and error correction, which grows with the symbol and not
    /// only with the data.
    pub fn encoding_cost(&self) -> usize {
        self.shape.grid_modules() * cost::ENCODED_MODULE
    }

    pub(super) fn drawing_cost(&self) -> usize {
        let size = self.shape.size();
        self.shape.grid_modules() * cost::DRAWN_MODULE + size.width.div_ceil(8) * size.height * 2
    }

    /// Its height with its text.
    pub fn height(&self) -> usize {
        let copies = usize::from(self.hri.above) + usize::from(self.hri.below);
        self.shape.size().height + copies * self.hri.height()
    }

    /// Lays it out for a line that has `room` dots left.
    pub(super) fn to_block(
        &self,
        room: usize,
        justification: Justification,
        ink: Ink,
        journal: &mut Journal,
    ) -> Block {
        let size = self.shape.size();
        let span = journal.span();
        let text_width = self.hri.width();
        let block_width = size.width.max(text_width.min(room));
        if text_width > block_width {
            journal.report(Incident::HriClipped {
                width: text_width,
                room: block_width,
            });
        }

        // Text that is wider than the bars must not move them, so they take the justified side.
        let left = justification.indent(block_width - size.width);
        let top = if self.hri.above { self.hri.height() } else { 0 };
        let area = Rect::new(left, top, size.width, size.height);
        let bottom = top + size.height;

        let mut dots = Canvas::new(block_width, self.height());
        let mut marks = Marks::default();
        dots.layer(ink)
            .draw(&self.shape.dots(), area.x, area.y, area);
        if self.hri.above {
            self.hri.draw(&mut dots, &mut marks, 0, ink, &span);
        }
        if self.hri.below {
            self.hri.draw(&mut dots, &mut marks, bottom, ink, &span);
        }
        marks.place(PlacementKind::Symbol, area, span.clone());
        marks.symbols.push(PlacedSymbol {
            kind: self.kind,
            data: self.data.clone(),
            area,
            quiet_zone: self.quiet_zone(area),
            span,
        });
        Block {
            dots,
            marks,
            full_width: block_width,
            ascent: if self.stands_on_baseline { bottom } else { 0 },
            turns_with_text: true,
            widens_area: false,
        }
    }

    fn quiet_zone(&self, area: Rect) -> Rect {
        Rect {
            x: area.x - self.quiet.width as isize,
            y: area.y - self.quiet.height as isize,
            width: area.width + 2 * self.quiet.width,
            height: area.height + 2 * self.quiet.height,
        }
    }
}

/// The name in reports of a kind of DataBar.
pub(crate) fn databar_name(kind: databar::Kind) -> &'static str {
    match kind {
        databar::Kind::Omnidirectional => "databar",
        databar::Kind::Truncated => "databar-truncated",
        databar::Kind::Stacked => "databar-stacked",
        databar::Kind::StackedOmnidirectional => "databar-stacked-omni",
        databar::Kind::Limited => "databar-limited",
        databar::Kind::Expanded => "databar-expanded",
        databar::Kind::ExpandedStacked { .. } => "databar-expanded-stacked",
    }
}

//! What some dots stand for: their text, their symbols, and the bytes that they came from.

use std::ops::Range;

use tallyroll_paper::Rect;

use crate::PlacementKind;
use crate::journal::cost;
use crate::span::Span;

/// Marks travel with their dots until the dots are on the paper. Then they go into the report.
#[derive(Clone, Default)]
pub(super) struct Marks {
    pub text: String,
    pub placed: Vec<Placed>,
    pub symbols: Vec<PlacedSymbol>,
}

#[derive(Clone)]
pub(super) struct Placed {
    pub kind: PlacementKind,
    pub area: Rect,
    pub span: Span,
    pub cells: Vec<PlacedCell>,
}

#[derive(Clone)]
pub(super) struct PlacedCell {
    /// Its characters in [`Marks::text`].
    pub text: Range<usize>,
    pub area: Rect,
}

#[derive(Clone)]
pub(super) struct PlacedSymbol {
    pub kind: &'static str,
    pub data: String,
    pub area: Rect,
    /// The area with the blank margin that a scanner needs.
    pub quiet_zone: Rect,
    pub span: Span,
}

impl Marks {
    pub fn of_image(area: Rect, span: Span) -> Marks {
        let mut marks = Marks::default();
        marks.place(PlacementKind::Image, area, span);
        marks
    }

    pub fn place(&mut self, kind: PlacementKind, area: Rect, span: Span) {
        self.placed.push(Placed {
            kind,
            area,
            span,
            cells: Vec::new(),
        });
    }

    /// Adds cells of text that fill `area` from the left, `advance` dots each.
    pub fn place_text<'a>(
        &mut self,
        texts: impl Iterator<Item = &'a str>,
        area: Rect,
        advance: usize,
        span: Span,
    ) {
        let mut cells = Vec::new();
        for (text, x) in texts.zip((area.x..).step_by(advance)) {
            let start = self.text.len();
            self.text.push_str(text);
            cells.push(PlacedCell {
                text: start..self.text.len(),
                area: Rect {
                    x,
                    width: advance,
                    ..area
                },
            });
        }
        self.placed.push(Placed {
            kind: PlacementKind::Text,
            area,
            span,
            cells,
        });
    }

    pub fn move_areas(&mut self, change: impl Fn(Rect) -> Rect) {
        self.change_placed(&change);
        for symbol in &mut self.symbols {
            symbol.area = change(symbol.area);
            symbol.quiet_zone = change(symbol.quiet_zone);
        }
    }

    /// Cuts each placement down to the part that was drawn.
    pub fn clip(&mut self, drawn: Rect) {
        self.change_placed(|area| area.intersection(drawn));
    }

    fn change_placed(&mut self, change: impl Fn(Rect) -> Rect) {
        for placed in &mut self.placed {
            placed.area = change(placed.area);
            for cell in &mut placed.cells {
                cell.area = change(cell.area);
            }
        }
    }

    /// Forgets what lies within `area`, and any symbol that it touches. Returns whether anything
    /// is left.
    pub fn erase(&mut self, area: Rect) -> bool {
        let is_erased = |part: Rect| part.is_empty() || part.intersection(area) == part;
        for placed in &mut self.placed {
            for cell in placed.cells.extract_if(.., |cell| is_erased(cell.area)) {
                let spaces = " ".repeat(cell.text.len());
                self.text.replace_range(cell.text, &spaces);
            }
        }
        self.placed.retain(|placed| !is_erased(placed.area));
        self.symbols
            .retain(|symbol| symbol.area.intersection(area).is_empty());
        !self.placed.is_empty()
    }

    pub fn append(&mut self, mut other: Marks) {
        let shift = self.text.len();
        for cell in other.placed.iter_mut().flat_map(|placed| &mut placed.cells) {
            cell.text = cell.text.start + shift..cell.text.end + shift;
        }
        self.text.push_str(&other.text);
        self.placed.append(&mut other.placed);
        self.symbols.append(&mut other.symbols);
    }

    /// The work of keeping them.
    pub fn cost(&self) -> usize {
        let symbol_bytes: usize = self.symbols.iter().map(|symbol| symbol.data.len()).sum();
        let cells: usize = self.placed.iter().map(|placed| placed.cells.len()).sum();
        (self.text.len() + symbol_bytes) * cost::TEXT_BYTE
            + cells * cost::PLACED_CELL
            + (self.placed.len() + self.symbols.len()) * cost::PLACEMENT
    }
}

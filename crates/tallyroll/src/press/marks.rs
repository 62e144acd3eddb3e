//! What some dots stand for: their text, their symbols, and the bytes that they came from.

use std::ops::Range;

use tallyroll_charsets::is_wide;
use tallyroll_paper::Rect;

use super::line::{Line, Metrics, Run};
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
    /// The marks of a line whose left edge is at 0. Without `placements`, only its text.
    pub fn of_line(line: &Line, metrics: Metrics, placements: bool) -> Marks {
        let mut marks = Marks::default();
        let mut end = 0;
        let mut column = 0;
        for (index, run) in in_reading_order(line).into_iter().enumerate() {
            let text = line.text_of(run.cells.clone());
            let columns_per_cell = if text.starts_with(is_wide) { 2 } else { 1 };
            // A tab or a move becomes spaces, and at least one between two runs.
            if run.x != end {
                let wanted = run.x * columns_per_cell / run.style.face.width() as usize;
                let spaces = wanted.saturating_sub(column).max(usize::from(index > 0));
                marks.text.extend(std::iter::repeat_n(' ', spaces));
                column += spaces;
            }
            if placements {
                let cells = run.cells.clone().map(|cell| line.text_of(cell..cell + 1));
                let area = run.area(metrics);
                marks.place_text(cells, area, run.style.advance(), run.span.clone());
            } else {
                marks.text.push_str(text);
            }
            end = run.end();
            column += run.cells.len() * columns_per_cell;
        }
        if !line.runs().is_empty() {
            marks.text.push('\n');
        }
        if placements {
            for stripe in line.stripes() {
                let area = stripe.area(metrics);
                marks.place(PlacementKind::Image, area, stripe.span.clone());
            }
        }
        marks
    }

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

/// Left to right, because clients draw rules first and then go back to fill in the columns. Runs
/// that overlap stay in the order sent.
fn in_reading_order(line: &Line) -> Vec<&Run> {
    let mut runs: Vec<&Run> = line.runs().iter().collect();
    runs.sort_by_key(|run| run.x);
    let overlap = runs.windows(2).any(|pair| pair[0].end() > pair[1].x);
    if overlap {
        line.runs().iter().collect()
    } else {
        runs
    }
}

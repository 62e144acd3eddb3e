//! The record of what was printed where: the text, the symbols and the source of every dot.

use std::ops::Range;

use tallyroll_charsets::is_wide;
use tallyroll_paper::Rect;

use super::limits::cost;
use super::line::{Line, Metrics, Run};
use super::{Engine, Span};
use crate::{Area, PlacedCharacter, Placement, PlacementKind, Symbol};

/// What some dots stand for. It travels with them until they are on the roll.
#[derive(Clone, Default)]
pub(super) struct Marks {
    pub text: String,
    pub placed: Vec<Placed>,
    pub symbols: Vec<PlacedSymbol>,
}

#[derive(Clone)]
pub(super) struct Placed {
    kind: PlacementKind,
    area: Rect,
    span: Span,
    /// Each cell's characters in the text of its marks.
    cells: Vec<(Range<usize>, Rect)>,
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
    /// The marks of a line, whose left is at 0. Without `placements`, only its text.
    pub fn of_line(line: &Line, metrics: Metrics, placements: bool) -> Marks {
        let mut marks = Marks::default();
        let mut runs: Vec<&Run> = line.runs.iter().collect();
        // Clients draw rules first and then go back to fill in the columns between them.
        runs.sort_by_key(|run| run.x);
        if runs.windows(2).any(|pair| pair[0].end() > pair[1].x) {
            runs = line.runs.iter().collect();
        }
        let (mut end, mut column) = (0, 0);
        for (index, run) in runs.iter().enumerate() {
            let text = line.text_of(run.cells.clone());
            let columns = if text.chars().next().is_some_and(is_wide) {
                2
            } else {
                1
            };
            if run.x != end {
                let wanted = run.x * columns / run.style.face.width() as usize;
                let spaces = wanted.saturating_sub(column).max(usize::from(index > 0));
                marks.text.extend(std::iter::repeat_n(' ', spaces));
                column += spaces;
            }
            if placements {
                let cells = run.cells.clone().map(|cell| line.text_of(cell..cell + 1));
                marks.place_text(
                    cells,
                    run.area(metrics),
                    run.style.advance(),
                    run.span.clone(),
                );
            } else {
                marks.text.push_str(text);
            }
            (end, column) = (run.end(), column + run.cells.len() * columns);
        }
        if !runs.is_empty() {
            marks.text.push('\n');
        }
        for stripe in line.stripes.iter().filter(|_| placements) {
            marks.place(
                PlacementKind::Image,
                stripe.area(metrics),
                stripe.span.clone(),
            );
        }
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
        cells: impl Iterator<Item = &'a str>,
        area: Rect,
        advance: usize,
        span: Span,
    ) {
        let place = |(characters, x): (&str, isize)| {
            self.text.push_str(characters);
            (
                self.text.len() - characters.len()..self.text.len(),
                Rect {
                    x,
                    width: advance,
                    ..area
                },
            )
        };
        let cells = cells.zip((area.x..).step_by(advance)).map(place).collect();
        self.placed.push(Placed {
            kind: PlacementKind::Text,
            area,
            span,
            cells,
        });
    }

    pub fn move_areas(&mut self, change: impl Fn(Rect) -> Rect) {
        for placed in &mut self.placed {
            placed.area = change(placed.area);
            placed
                .cells
                .iter_mut()
                .for_each(|(_, area)| *area = change(*area));
        }
        for symbol in &mut self.symbols {
            (symbol.area, symbol.quiet_zone) = (change(symbol.area), change(symbol.quiet_zone));
        }
    }

    /// Cuts each placement down to the part that was drawn.
    pub fn clip(&mut self, drawn: Rect) {
        for placed in &mut self.placed {
            placed.area = placed.area.intersection(drawn);
            placed
                .cells
                .iter_mut()
                .for_each(|(_, area)| *area = area.intersection(drawn));
        }
    }

    /// Forgets what lies within `area`, and any symbol that it touches. Returns whether anything is left.
    pub fn erase(&mut self, area: Rect) -> bool {
        let within = |part: Rect| part.is_empty() || part.intersection(area) == part;
        for placed in &mut self.placed {
            for (text, _) in placed.cells.extract_if(.., |(_, cell)| within(*cell)) {
                self.text
                    .replace_range(text.clone(), &" ".repeat(text.len()));
            }
        }
        self.placed.retain(|placed| !within(placed.area));
        self.symbols
            .retain(|symbol| symbol.area.intersection(area).is_empty());
        !self.placed.is_empty()
    }

    pub fn append(&mut self, mut other: Marks) {
        let start = self.text.len();
        for (text, _) in other.placed.iter_mut().flat_map(|placed| &mut placed.cells) {
            *text = start + text.start..start + text.end;
        }
        self.text.push_str(&other.text);
        self.placed.append(&mut other.placed);
        self.symbols.append(&mut other.symbols);
    }

    /// The work of keeping them.
    pub fn cost(&self) -> usize {
        let data: usize = self.symbols.iter().map(|symbol| symbol.data.len()).sum();
        let cells: usize = self.placed.iter().map(|placed| placed.cells.len()).sum();
        (self.text.len() + data) * 8
            + cells * 120
            + (self.placed.len() + self.symbols.len()) * cost::PLACEMENT
    }
}

impl Engine {
    /// Adds marks to the report. Their rows count from the last cut.
    pub(super) fn transcribe(&mut self, marks: Marks) {
        let (picture, top) = self.roll.locate(0);
        let paper = Rect::new(0, 0, self.spec.width, u32::MAX as usize / 2);
        let in_picture = |area: Rect| {
            let area = area.intersection(paper);
            Area {
                x: area.x as u32,
                y: (top + area.y as usize) as u32,
                width: area.width as u32,
                height: area.height as u32,
            }
        };
        let start = self.log.report.text.len();
        self.log.report.text.push_str(&marks.text);
        for Placed {
            kind,
            area,
            span,
            cells,
        } in marks.placed.into_iter().filter(|_| self.options.placements)
        {
            let (offset, length) = self.log.in_job(&span);
            let character = |(text, area): (Range<usize>, Rect)| PlacedCharacter {
                text: start + text.start..start + text.end,
                area: in_picture(area),
            };
            let characters = cells.into_iter().map(character).collect();
            self.log.report.placements.push(Placement {
                kind,
                area: in_picture(area),
                picture,
                offset,
                length,
                characters,
            });
        }
        for symbol in marks.symbols {
            self.watch_quiet_zone(&symbol);
            let ((offset, length), area) = (self.log.in_job(&symbol.span), in_picture(symbol.area));
            self.log
                .note(|| format!("printed {} {}x{}", symbol.kind, area.width, area.height));
            self.log.report.symbols.push(Symbol {
                kind: symbol.kind,
                data: symbol.data,
                area,
                picture,
                offset,
                length,
            });
        }
    }
}

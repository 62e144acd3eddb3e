//! Ink where the paper should be blank, and blank paper where there should be ink.
//!
//! Both show only on the roll, after later lines have printed. Rows count from the last cut.

use tallyroll_paper::{Rect, Roll};

use super::line::Line;
use super::marks::PlacedSymbol;
use crate::journal::{Incident, Journal};
use crate::span::Span;

/// The most symbols whose surroundings are watched at once.
const MOST_WATCHED: usize = 16;

#[derive(Default)]
pub(super) struct Watches {
    /// Symbols that later ink could still come near.
    symbols: Vec<WatchedSymbol>,
    gap: Option<Gap>,
}

struct WatchedSymbol {
    area: Rect,
    quiet_zone: Rect,
    span: Span,
}

/// Blank rows under a line of stripes.
#[derive(Clone, Copy)]
pub(super) struct Gap {
    pub rows: usize,
    /// Where the paper stopped after them.
    pub end: usize,
    pub line_width: usize,
}

impl Watches {
    pub fn watch_symbol(&mut self, symbol: &PlacedSymbol, roll: &Roll, journal: &mut Journal) {
        if self.symbols.len() == MOST_WATCHED {
            self.symbols.remove(0);
        }
        self.symbols.push(WatchedSymbol {
            area: symbol.area,
            quiet_zone: symbol.quiet_zone,
            span: symbol.span.clone(),
        });
        self.check_quiet_zones(roll, journal);
    }

    pub fn check_quiet_zones(&mut self, roll: &Roll, journal: &mut Journal) {
        self.symbols.retain(|symbol| {
            let zone = symbol.quiet_zone;
            if roll.has_ink_around(symbol.area, zone) {
                let across = zone.width - symbol.area.width;
                let down = zone.height - symbol.area.height;
                let margin = across.max(down) / 2;
                journal.report_at(symbol.span.clone(), Incident::InkInQuietZone { margin });
                return false;
            }
            zone.bottom() > roll.position() as isize
        });
    }

    pub fn set_gap(&mut self, gap: Option<Gap>) {
        self.gap = gap;
    }

    /// Stripes as wide as those above the gap are taken to be the same image.
    pub fn check_gap_before(&self, line: &Line, roll: &Roll, journal: &mut Journal) {
        if let Some(gap) = self.gap
            && line.has_only_stripes()
            && gap.end == roll.position()
            && gap.line_width == line.width()
        {
            journal.report_at(line.span(), Incident::GapInImage { rows: gap.rows });
        }
    }
}

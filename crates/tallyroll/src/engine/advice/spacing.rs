//! Blank paper where it should not be, and ink where it should not be.

use tallyroll_paper::Rect;

use crate::engine::transcript::PlacedSymbol;
use crate::engine::{Engine, Span};

/// The most symbols whose surroundings are watched at once.
const MOST_WATCHED: usize = 16;

#[derive(Default)]
pub(super) struct Watches {
    /// Symbols that later ink could still come near: the symbol, its quiet zone, and its command.
    symbols: Vec<(Rect, Rect, Span)>,
    /// After a line of stripes with blank rows under it: where the paper stopped, the line's width, and those rows.
    stripe: Option<(usize, usize, usize)>,
}

impl Engine {
    pub(in crate::engine) fn watch_quiet_zone(&mut self, symbol: &PlacedSymbol) {
        let watched = &mut self.suspicions.spacing.symbols;
        if watched.len() == MOST_WATCHED {
            watched.remove(0);
        }
        watched.push((symbol.area, symbol.quiet_zone, symbol.span.clone()));
        self.check_quiet_zones();
    }

    pub(in crate::engine) fn check_quiet_zones(&mut self) {
        for (area, zone, span) in std::mem::take(&mut self.suspicions.spacing.symbols) {
            if self.roll.has_ink_around(area, zone) {
                let dots = (zone.width - area.width).max(zone.height - area.height) / 2;
                diagnose!(self, QuietZone, ("other ink is within {dots} dots of the symbol, which some scanners need blank"),
                    ("leave a blank line above and below a 2D symbol, and room at the sides of any"), at span);
            } else if zone.bottom() > self.roll.position() as isize {
                self.suspicions.spacing.symbols.push((area, zone, span));
            }
        }
    }

    /// Remembers the blank rows that were fed after a line.
    pub(in crate::engine) fn note_feed(&mut self, stripes_only: bool, width: usize, gap: usize) {
        self.suspicions.spacing.stripe =
            (stripes_only && gap > 0).then_some((self.roll.position(), width, gap));
    }

    /// Looks at the line that is about to print.
    pub(in crate::engine) fn check_image_gap(&mut self) {
        let Some((row, width, gap)) = self.suspicions.spacing.stripe else {
            return;
        };
        if self.line.runs.is_empty() && (row, width) == (self.roll.position(), self.line.width()) {
            diagnose!(self, ImageGap, ("the line spacing left {gap} blank rows between two stripes of an image"),
                ("set the line spacing to 0 before the stripes, and restore it after them"), at self.line.span());
        }
    }
}

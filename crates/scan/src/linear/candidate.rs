//! Bars that may be a symbol, or one row of a stacked symbol.

use rxing::common::BitArray;
use tallyroll_paper::{Bitmap, Rect};

use crate::runs::{Bar, narrow_width, span};

const QUIET_ZONE_MODULES: usize = 20;
/// The work of decoding one column of dots.
const COLUMN_COST: usize = 4;

pub struct Candidate {
    pub bars: Vec<Bar>,
    pub area: Rect,
}

impl Candidate {
    /// The bars of `row`, reaching up and down as far as the dots stay the same.
    pub fn around(ink: &Bitmap, row: Rect, bars: &[Bar]) -> Candidate {
        let dots = ink.cropped(row);
        let count_equal_rows = |step: isize| {
            (1..)
                .take_while(|rows| ink.cropped(row.moved(0, rows * step)) == dots)
                .count()
        };
        let above = count_equal_rows(-1);
        let below = count_equal_rows(1);
        Candidate {
            bars: bars.to_vec(),
            area: Rect {
                y: row.y - above as isize,
                height: above + 1 + below,
                ..row
            },
        }
    }

    /// The work of measuring and decoding it.
    pub fn cost(&self) -> usize {
        self.area.width * (COLUMN_COST + self.area.height / 8)
    }
}

/// A row as rxing takes it, with a quiet zone at each end.
pub fn with_quiet_zones(bars: &[Bar]) -> BitArray {
    let columns = span(bars);
    let margin = QUIET_ZONE_MODULES * narrow_width(bars);
    let mut row = BitArray::with_size(columns.len() + 2 * margin);
    for x in bars.iter().cloned().flatten() {
        row.set(margin + x - columns.start);
    }
    row
}

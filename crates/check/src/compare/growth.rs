//! Letting the paper below an ignored symbol move, by as much as the symbol's height changed.
//!
//! An erased symbol leaves a gap of blank rows. The rows by which one side's gap is taller become
//! its surplus, and are not compared. On a page nothing moves, so there is no surplus.

use std::ops::Range;

use tallyroll_raster::{Raster, Row};

use super::side::{ItemPair, Side};

/// A till pads an image to whole stripes, and a stripe has up to this many rows.
const STRIPE_ROWS: usize = 24;

/// A gap on each side, and the symbols that were erased from it.
struct Gaps {
    expected: Gap,
    actual: Gap,
    /// By how many rows the symbols grew, together.
    growth: isize,
    /// By how many rows the gap's growth may differ from that of its symbols.
    slack: usize,
}

struct Gap {
    rows: Range<usize>,
    /// The row at which its first symbol starts.
    symbol_top: usize,
}

impl Gap {
    /// The whole run of blank rows that holds row `y`, if that row is blank.
    fn around(dots: &Raster, y: usize) -> Option<Gap> {
        dots.rows.get(y).filter(|row| row.is_blank())?;
        let is_blank = |row: &&Row| row.is_blank();
        let above = dots.rows[..y].iter().rev().take_while(is_blank).count();
        let below = dots.rows[y..].iter().take_while(is_blank).count();
        Some(Gap {
            rows: y - above..y + below,
            symbol_top: y,
        })
    }

    fn surplus(&self, count: usize) -> Range<usize> {
        let start = self.symbol_top.min(self.rows.end - count);
        start..start + count
    }
}

pub fn even_out(expected: &mut Side<'_>, actual: &mut Side<'_>, pairs: &[ItemPair]) {
    for gaps in find_gaps(expected, actual, pairs) {
        let growth = gaps.actual.rows.len() as isize - gaps.expected.rows.len() as isize;
        if growth.abs_diff(gaps.growth) > gaps.slack {
            continue;
        }
        let count = growth.unsigned_abs();
        if growth > 0 {
            actual.surplus.push(gaps.actual.surplus(count));
        } else if growth < 0 {
            expected.surplus.push(gaps.expected.surplus(count));
        }
    }
    expected.surplus.sort_by_key(|rows| rows.start);
    actual.surplus.sort_by_key(|rows| rows.start);
}

fn find_gaps(expected: &Side<'_>, actual: &Side<'_>, pairs: &[ItemPair]) -> Vec<Gaps> {
    let mut all: Vec<Gaps> = Vec::new();
    for pair in pairs {
        let old = &expected.items[pair.expected];
        let new = &actual.items[pair.actual];
        if old.item.symbol.is_none() {
            continue;
        }
        let old_top = old.ignored[0].y as usize;
        let new_top = new.ignored[0].y as usize;
        let growth = new.ignored[0].height as isize - old.ignored[0].height as isize;
        let is_image = old.item.is_scanned || new.item.is_scanned;
        let slack = if is_image && growth != 0 {
            STRIPE_ROWS - 1
        } else {
            0
        };
        if let Some(last) = all.last_mut()
            && last.expected.rows.contains(&old_top)
            && last.actual.rows.contains(&new_top)
        {
            last.growth += growth;
            last.slack += slack;
        } else if let Some(old_gap) = Gap::around(&expected.dots, old_top)
            && let Some(new_gap) = Gap::around(&actual.dots, new_top)
        {
            all.push(Gaps {
                expected: old_gap,
                actual: new_gap,
                growth,
                slack,
            });
        }
    }
    all
}

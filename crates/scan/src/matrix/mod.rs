//! Locating 2D symbols that stand upright.
//!
//! Each kind has a fixed pattern that shows in one row of dots. The search offers every bar to each
//! kind, as a place where its pattern may start.

mod aztec;
mod data_matrix;
mod grid;
mod maxicode;
mod pdf417;
mod place;
mod qr;

use tallyroll_paper::{Bitmap, Rect};
use tallyroll_raster::Error;

use crate::budget::Budget;
use crate::found::Found;
use crate::runs::{Bar, Runs};
use place::{Place, Reading};

/// The work of finding one bar, and of comparing one place with every pattern.
const BAR_COST: usize = 2;
const PLACE_COST: usize = 12;

const READERS: [fn(&mut Place<'_>) -> Reading; 5] = [
    qr::read,
    aztec::read,
    data_matrix::read,
    maxicode::read,
    pdf417::read,
];

pub fn find(ink: &Bitmap, budget: &mut Budget) -> Result<Vec<Found>, Error> {
    let mut found = Vec::new();
    let mut runs = Runs::default();
    // The boxes of the symbols that reach down to the current row.
    let mut taken: Vec<Rect> = Vec::new();
    for y in 0..ink.height() {
        if y > 0 && ink.row(y) == ink.row(y - 1) {
            continue;
        }
        runs.read(ink.row(y));
        taken.retain(|area| area.bottom() > y as isize);
        budget.spend(BAR_COST * runs.bars().len())?;
        for first in 0..runs.bars().len() {
            let bars = &runs.bars()[first..];
            if !may_start_pattern(bars) {
                continue;
            }
            budget.spend(PLACE_COST + taken.len())?;
            // The first bar of a symbol with a ragged edge may start just outside its box.
            let starts = [bars[0].start as isize, bars[1].start as isize];
            let holds_start =
                |area: &Rect| starts.iter().any(|x| (area.x..area.right()).contains(x));
            if taken.iter().any(holds_start) {
                continue;
            }
            let mut place = Place {
                ink,
                y,
                bars,
                budget,
            };
            if let Some(symbol) = read_any(&mut place)? {
                taken.push(symbol.area);
                found.push(symbol);
            }
        }
    }
    Ok(found)
}

/// Every kind's pattern starts with two spaces of about the same width.
fn may_start_pattern(bars: &[Bar]) -> bool {
    let [left, middle, right, ..] = bars else {
        return false;
    };
    let first = middle.start - left.end;
    let second = right.start - middle.end;
    2 * first.abs_diff(second) < first.max(second)
}

fn read_any(place: &mut Place<'_>) -> Reading {
    for read in READERS {
        if let Some(found) = read(place)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

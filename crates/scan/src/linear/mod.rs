//! Locating barcodes whose bars stand upright.

mod candidate;
mod databar;
mod symbologies;

use tallyroll_paper::{Bitmap, Rect};
use tallyroll_raster::Error;

use crate::budget::{Budget, DECODER_COST};
use crate::found::Found;
use crate::runs::{Bar, Runs, narrow_width, span};
use candidate::Candidate;
use databar::Stacks;

/// The search looks at strips of this many rows, for bars that run straight through a strip.
const STRIP_ROWS: usize = 4;
/// Bars this tall run through a strip wherever they start.
pub const LEAST_HEIGHT: usize = 2 * STRIP_ROWS;

const LEAST_BARS: usize = 7;
const MOST_BARS: usize = 2_000;
/// A space of this many modules lies between symbols, not within one.
const GAP_MODULES: usize = 5;
const DATABAR_GAP_MODULES: usize = 10;

/// Bars that are close enough together to be one symbol.
struct Group<'a> {
    bars: &'a [Bar],
    may_be_databar: bool,
}

/// A box of bars that was already given to the decoders.
struct Attempt {
    area: Rect,
    was_read: bool,
}

impl Attempt {
    fn covers(&self, row: Rect) -> bool {
        let has_same_columns = self.area.x == row.x && self.area.width == row.width;
        has_same_columns || self.was_read && !self.area.intersection(row).is_empty()
    }
}

pub fn find(ink: &Bitmap, budget: &mut Budget) -> Result<Vec<Found>, Error> {
    let mut found = Vec::new();
    let mut runs = Runs::default();
    let mut unsteady = Runs::default();
    let mut changes = vec![0; ink.stride()];
    let mut attempts: Vec<Attempt> = Vec::new();
    let mut stacks = Stacks::default();
    for y in (0..ink.height().saturating_sub(STRIP_ROWS)).step_by(STRIP_ROWS) {
        mark_changes(ink, y, &mut changes);
        runs.read(ink.row(y));
        unsteady.read(&changes);
        budget.spend(ink.stride() + runs.bars().len() + unsteady.bars().len())?;
        attempts.retain(|attempt| attempt.area.bottom() > y as isize);
        stacks.forget_far_above(y);

        for group in groups(runs.bars(), unsteady.bars()) {
            let columns = span(group.bars);
            let row = Rect::new(columns.start, y, columns.len(), 1);
            budget.spend(attempts.len())?;
            if attempts.iter().any(|attempt| attempt.covers(row)) {
                continue;
            }
            let candidate = Candidate::around(ink, row, group.bars);
            let area = candidate.area;
            budget.spend(DECODER_COST + candidate.cost())?;
            let mut symbol = symbologies::read(&candidate);
            if symbol.is_none() && group.may_be_databar {
                symbol = stacks.add(candidate, budget)?;
            }
            let was_read = symbol.is_some();
            attempts.push(Attempt { area, was_read });
            found.extend(symbol);
        }
    }
    Ok(found)
}

/// Sets the bit of each column whose dot changes within the strip below row `y`.
fn mark_changes(ink: &Bitmap, y: usize, changes: &mut [u8]) {
    changes.fill(0);
    for below in y + 1..=y + STRIP_ROWS {
        let bytes = ink.row(y).iter().zip(ink.row(below));
        for (changed, (upper, lower)) in changes.iter_mut().zip(bytes) {
            *changed |= upper ^ lower;
        }
    }
}

/// The groups of bars that have no `unsteady` column among them.
fn groups<'a>(bars: &'a [Bar], unsteady: &'a [Bar]) -> impl Iterator<Item = Group<'a>> {
    let is_steady = |left: &Bar, right: &Bar| {
        let next = unsteady.partition_point(|columns| columns.end <= left.start);
        unsteady
            .get(next)
            .is_none_or(|columns| columns.start >= right.end)
    };
    bars.chunk_by(is_steady)
        .filter(|bars| bars.len() >= LEAST_BARS)
        .flat_map(split_at_gaps)
        .filter(|group| (LEAST_BARS..=MOST_BARS).contains(&group.bars.len()))
}

/// Splits bars twice: at gaps that are too wide for a DataBar, then at those too wide for the rest.
fn split_at_gaps(bars: &[Bar]) -> impl Iterator<Item = Group<'_>> {
    let module = narrow_width(bars);
    let split = move |gap_modules: usize, may_be_databar: bool| {
        bars.chunk_by(move |left, right| right.start - left.end < gap_modules * module)
            .map(move |bars| Group {
                bars,
                may_be_databar,
            })
    };
    split(DATABAR_GAP_MODULES, true).chain(split(GAP_MODULES, false))
}

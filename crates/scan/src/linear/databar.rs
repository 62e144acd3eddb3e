//! Reading GS1 DataBar, whose rows may be stacked.

use rxing::DecodeHints;
use rxing::oned::OneDReader;
use rxing::oned::rss::expanded::RSSExpandedReader;
use tallyroll_paper::Rect;
use tallyroll_raster::Error;
use tallyroll_symbols::databar::{self, Kind};

use super::candidate::{Candidate, with_quiet_zones};
use crate::budget::{Budget, DECODER_COST};
use crate::found::Found;
use crate::runs::{narrow_width, widths};

const MOST_STACKED_ROWS: usize = 11;
/// How far below the row above, and how far to its side, a row of one symbol may start.
const MOST_MODULES_DOWN: usize = 4;
const MOST_MODULES_ASIDE: usize = 3;
/// A stack that has had no new row for this many dots is finished.
const STACK_REACH_DOTS: isize = 40;

// The width of each kind of row in modules, from its first bar to its last.
const OMNIDIRECTIONAL_MODULES: usize = 95;
const LIMITED_MODULES: usize = 73;
const UPPER_ROW_MODULES: usize = 48;
const LOWER_ROW_MODULES: usize = 50;
const TRUNCATED_HEIGHT_MODULES: usize = 13;

/// Rows of bars that lie one below another, and that make no symbol yet.
#[derive(Default)]
pub struct Stacks(Vec<Vec<Candidate>>);

impl Stacks {
    pub fn forget_far_above(&mut self, y: usize) {
        self.0
            .retain(|rows| lowest(rows).bottom() + STACK_REACH_DOTS > y as isize);
    }

    /// Puts a row under those that it may be stacked with, and reads the symbol that it completes.
    pub fn add(&mut self, row: Candidate, budget: &mut Budget) -> Result<Option<Found>, Error> {
        let module = narrow_width(&row.bars);
        let is_just_above = |rows: &Vec<Candidate>| {
            let above = lowest(rows);
            let gap = row.area.y - above.bottom();
            (0..=(MOST_MODULES_DOWN * module) as isize).contains(&gap)
                && above.x.abs_diff(row.area.x) <= MOST_MODULES_ASIDE * module
        };
        let mut rows = match self.0.iter().position(is_just_above) {
            Some(index) => self.0.swap_remove(index),
            None => Vec::new(),
        };
        rows.push(row);
        // The rows further up may belong to something else, so the fewest rows are tried first.
        for first in (0..rows.len()).rev() {
            let rows = &rows[first..];
            budget.spend(DECODER_COST * rows.len())?;
            if let Some(found) = trade_item(rows, module).or_else(|| expanded(rows)) {
                return Ok(Some(found));
            }
        }
        if rows.len() == MOST_STACKED_ROWS {
            rows.remove(0);
        }
        self.0.push(rows);
        Ok(None)
    }
}

fn lowest(rows: &[Candidate]) -> Rect {
    rows[rows.len() - 1].area
}

/// The symbol whose box holds all of `rows`.
fn found(kind: &'static str, data: String, rows: &[Candidate]) -> Option<Found> {
    let left = rows.iter().map(|row| row.area.x).min()?;
    let right = rows.iter().map(|row| row.area.right()).max()?;
    let top = rows[0].area.y;
    let area = Rect {
        x: left,
        y: top,
        width: right.abs_diff(left),
        height: lowest(rows).bottom().abs_diff(top),
    };
    Some(Found { kind, data, area })
}

fn expanded(rows: &[Candidate]) -> Option<Found> {
    let kind = if rows.len() == 1 {
        "databar-expanded"
    } else {
        "databar-expanded-stacked"
    };
    let hints = DecodeHints::default();
    // The reader remembers the rows that it has seen, and answers once they are complete.
    let mut reader = RSSExpandedReader::new();
    for (number, row) in (0..).zip(rows) {
        let mut line = with_quiet_zones(&row.bars);
        let mut read = reader.decode_row(number, &line, &hints);
        // Every second row of a stacked symbol may run from right to left.
        if read.is_err() && number % 2 == 1 {
            line.reverse();
            read = reader.decode_row(number, &line, &hints);
        }
        if let Ok(read) = read {
            return found(kind, read.getText().to_owned(), rows);
        }
    }
    None
}

/// Reads the kinds that hold a trade item number.
///
/// rxing misses one in twenty of them and has no reader for Limited, so it is not used here.
fn trade_item(rows: &[Candidate], module: usize) -> Option<Found> {
    let read = |kind, widths: Vec<u8>| databar::read(kind, &widths.try_into().ok()?);
    match rows {
        [row] => {
            let widths = in_modules(row, OMNIDIRECTIONAL_MODULES);
            let Some(data) = read(Kind::Omnidirectional, widths) else {
                let data = read(Kind::Limited, in_modules(row, LIMITED_MODULES))?;
                return found("databar-limited", data, rows);
            };
            let kind = if row.area.height == TRUNCATED_HEIGHT_MODULES * module {
                "databar-truncated"
            } else {
                "databar"
            };
            found(kind, data, rows)
        }
        [upper, lower] => {
            // Each row has a guard where the other half would be, and the guards are left out.
            let mut widths = in_modules(upper, UPPER_ROW_MODULES);
            widths.pop();
            widths.extend(in_modules(lower, LOWER_ROW_MODULES).get(2..)?);
            let kind = if upper.area.height == lower.area.height {
                "databar-stacked-omni"
            } else {
                "databar-stacked"
            };
            found(kind, read(Kind::Omnidirectional, widths)?, rows)
        }
        _ => None,
    }
}

/// The widths of a row's elements in modules, supposing that the row is `modules` wide.
fn in_modules(row: &Candidate, modules: usize) -> Vec<u8> {
    let row_dots = row.area.width;
    widths(&row.bars)
        .map(|dots| ((dots * modules + row_dots / 2) / row_dots) as u8)
        .collect()
}

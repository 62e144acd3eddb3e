//! Searching a picture for symbols, each way up.

use tallyroll_paper::Bitmap;
use tallyroll_raster::Error;

use crate::budget::Budget;
use crate::found::Found;
use crate::{linear, matrix};

/// Turning a picture costs one unit of work for so many of its bytes.
const BYTES_TURNED_PER_UNIT: usize = 4;

/// Every symbol in the picture.
pub fn all(ink: &Bitmap, budget: &mut Budget) -> Result<Vec<Found>, Error> {
    search(ink, budget, usize::MAX)
}

/// One symbol, for a picture that should hold no more.
pub fn one(ink: &Bitmap, budget: &mut Budget) -> Result<Option<Found>, Error> {
    Ok(search(ink, budget, 1)?.pop())
}

fn search(ink: &Bitmap, budget: &mut Budget, enough: usize) -> Result<Vec<Found>, Error> {
    let mut all: Vec<Found> = Vec::new();
    // A row of a 2D symbol could pass for bars, so 2D symbols are found first and then erased.
    for find_upright in [matrix::find, linear::find] {
        for turns in 0..4 {
            budget.spend(ink.stride() * ink.height() / BYTES_TURNED_PER_UNIT)?;
            let mut turned = ink.turned(turns);
            for found in &all {
                turned.erase(found.area.turned(turns, ink.width(), ink.height()));
            }
            let turns_back = (4 - turns) % 4;
            for found in find_upright(&turned, budget)? {
                let area = found
                    .area
                    .turned(turns_back, turned.width(), turned.height());
                all.push(Found { area, ..found });
            }
            if all.len() >= enough {
                return Ok(all);
            }
        }
    }
    Ok(all)
}

//! Reading Data Matrix codes.
//!
//! The search starts from the top left corner, where the timing pattern along the top meets the
//! solid left side.

use rxing::datamatrix::decoder::Decoder;

use super::grid::Grid;
use super::place::{Place, Reading};
use crate::found::Found;
use crate::runs::fit;

const MOST_TIMING_BARS: usize = 72;
const LEAST_ROWS: i32 = 8;
/// The heights of the symbols that are not square.
const RECTANGLE_ROWS: [i32; 3] = [16, 12, 8];

pub fn read(place: &mut Place<'_>) -> Reading {
    let bars = place.bars;
    let Some(rough_pitch) = fit(bars, 0, [1; 9]) else {
        return Ok(None);
    };
    let left = bars[0].start;
    let rough = place.grid(left, rough_pitch);
    if !(0..LEAST_ROWS).all(|row| rough.is_dark(0, row)) {
        return Ok(None);
    }
    let next_keeps_time = |&bar: &usize| {
        fit(&bars[bar..], 0, [1; 3])
            .is_some_and(|pitch| (pitch - rough_pitch).abs() < rough_pitch / 2.0)
    };
    let last_bar = (0..bars.len().min(MOST_TIMING_BARS - 1))
        .take_while(next_keeps_time)
        .count();
    place.budget.spend(last_bar)?;
    let columns = 2 * (last_bar as i32 + 1);
    let pitch = (bars[last_bar].start - left) as f64 / (2 * last_bar).max(1) as f64;
    let grid = place.grid(left, pitch);

    for rows in std::iter::once(columns).chain(RECTANGLE_ROWS) {
        if !has_frame(grid, columns, rows) {
            continue;
        }
        let bits = place.sample(columns, rows, |column, row| grid.is_dark(column, row))?;
        if let Ok(decoded) = Decoder::new().decode(&bits) {
            let area = grid.area(columns, rows);
            let found = Found::from_latin1("datamatrix", decoded.getText(), area);
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Whether the right side alternates, and the left side and the bottom are solid.
fn has_frame(grid: Grid<'_>, columns: i32, rows: i32) -> bool {
    (0..rows).all(|row| grid.is_dark(columns - 1, row) == (row % 2 == 1))
        && (0..rows).all(|row| grid.is_dark(0, row))
        && (0..columns).all(|column| grid.is_dark(column, rows - 1))
}

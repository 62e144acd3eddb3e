//! Reading MaxiCode. The search starts from a row through the middle of the bullseye.
//!
//! The symbol has one size. The measurements here are those that Tallyroll prints, in dots.

use rxing::maxicode::decoder;

use super::grid::Grid;
use super::place::{Place, Reading};
use crate::found::Found;
use crate::runs::fit;

/// The proportions of the rings and the spaces across the bullseye.
const BULLSEYE: [usize; 11] = [2, 2, 2, 2, 2, 3, 2, 2, 2, 2, 2];
const BULLSEYE_DIAMETER: f64 = 62.0;
/// The first ring is nearer than this to any point of the hole in the bullseye.
const HOLE_REACH: f64 = 8.0;
const CENTRE_X: f64 = 101.0;
const CENTRE_Y: f64 = 99.5;
const WIDTH: i32 = 209;
const HEIGHT: i32 = 199;

const COLUMNS: i32 = 30;
const ROWS: i32 = 33;
const COLUMN_PITCH: i32 = 7;
const ROW_PITCH: i32 = 6;
const HALF_MODULE: i32 = 3;

pub fn read(place: &mut Place<'_>) -> Reading {
    let Some(unit) = fit(place.bars, 0, BULLSEYE).filter(|&unit| unit > 2.0) else {
        return Ok(None);
    };
    let diameter = unit * BULLSEYE.iter().sum::<usize>() as f64;
    let scale = (diameter / BULLSEYE_DIAMETER).round().max(1.0);
    let x = place.bars[0].start.midpoint(place.bars[5].end);
    let distance_to_ring = |step: isize| {
        (0..(HOLE_REACH * scale) as isize)
            .find(|dots| place.ink.get(x, place.y.wrapping_add_signed(step * dots)))
    };
    let Some(above) = distance_to_ring(-1) else {
        return Ok(None);
    };
    let Some(below) = distance_to_ring(1) else {
        return Ok(None);
    };
    let y = place.y as f64 + (below - above + 1) as f64 / 2.0;
    // The modules are hexagons, so this grid counts the printer's dots instead.
    let dots = Grid {
        ink: place.ink,
        left: x as f64 - CENTRE_X * scale,
        top: y - CENTRE_Y * scale,
        pitch: scale,
    };
    let bits = place.sample(COLUMNS, ROWS, |column, row| {
        let indent = row % 2 * HALF_MODULE;
        let x = indent + column * COLUMN_PITCH + HALF_MODULE;
        dots.is_dark(x, row * ROW_PITCH + HALF_MODULE)
    })?;
    let area = dots.area(WIDTH, HEIGHT);
    let decoded = decoder::decode(&bits).ok();
    Ok(decoded.map(|decoded| Found::from_latin1("maxicode", decoded.getText(), area)))
}

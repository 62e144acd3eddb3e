//! Reading QR and Micro QR codes.
//!
//! The search starts from the solid core of the top left finder pattern, where no neighbouring ink
//! can disturb it. A web till resizes a symbol and then dithers it, so edges may be ragged.

use std::ops::RangeInclusive;

use rxing::qrcode::cpp_port::decoder::Decode;
use tallyroll_raster::Error;

use super::grid::Grid;
use super::place::{Place, Reading};
use crate::found::Found;
use crate::runs::{Bar, Runs, fit};

/// Which rings of a finder pattern are dark, from its centre outwards.
const FINDER_RINGS: [bool; 4] = [true, true, false, true];
const FINDER_MODULES: i32 = 7;
/// The modules between the corner of a finder pattern and its core.
const CORE_INSET: i32 = 2;
/// The modules from the top of the core down to the middle of the timing pattern.
const CORE_TO_TIMING: f64 = 4.5;
/// A bar or a space that fits into a module this often is only a speck.
const SPECKS_PER_MODULE: f64 = 3.5;
const FULL_SIZES: RangeInclusive<i32> = 21..=177;
const MICRO_SIZES: [i32; 4] = [17, 15, 13, 11];

/// Where a symbol may lie, and how many modules it has along a side.
struct Outline<'a> {
    kind: &'static str,
    grid: Grid<'a>,
    size: i32,
}

pub fn read(place: &mut Place<'_>) -> Reading {
    let Some(pitch) = fit(place.bars, 1, [1, 3, 1]) else {
        return Ok(None);
    };
    let core = &place.bars[1];
    let Some(top) = top_of_core(place, core, pitch) else {
        return Ok(None);
    };
    let from_core = Grid {
        top: top as f64,
        ..place.grid(core.start, pitch)
    };
    if !from_core.moved(1, 1).has_rings(&FINDER_RINGS) {
        return Ok(None);
    }
    let full = full_outline(place, from_core)?;
    let micro = micro_outlines(from_core.moved(-CORE_INSET, -CORE_INSET));
    for outline in full.into_iter().chain(micro) {
        if let Some(found) = decode(place, &outline)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// The first row of the core, if this row is in its upper half.
fn top_of_core(place: &Place<'_>, core: &Bar, pitch: f64) -> Option<usize> {
    let middle = core.start.midpoint(core.end);
    let highest = place.y.saturating_sub((1.5 * pitch) as usize);
    let is_top = |&y: &usize| y > 0 && !place.ink.get(middle, y - 1);
    (highest..=place.y).rev().find(is_top)
}

/// Measures a full QR code by its timing pattern, which runs from this finder to the next.
fn full_outline<'a>(
    place: &mut Place<'a>,
    from_core: Grid<'a>,
) -> Result<Option<Outline<'a>>, Error> {
    let rough_pitch = from_core.pitch;
    let core_left = place.bars[1].start;
    let timing_y = (from_core.top + CORE_TO_TIMING * rough_pitch) as usize;
    let mut runs = Runs::default();
    runs.read(place.ink.row(timing_y.min(place.ink.height() - 1)));
    place.budget.spend(runs.bars().len())?;
    runs.smooth((rough_pitch / SPECKS_PER_MODULE) as usize);

    // These are the bottom of this finder, the timing bars, and the bottom of the next finder.
    let bars = &runs.bars()[runs.bars().partition_point(|bar| bar.end <= core_left)..];
    let timing_bars = bars
        .iter()
        .skip(1)
        .take_while(|bar| (bar.len() as f64) < 2.0 * rough_pitch)
        .count();
    let timing_modules = 2 * timing_bars as i32 + 1;
    let size = timing_modules + 2 * FINDER_MODULES;
    let is_valid_size = FULL_SIZES.contains(&size) && size % 4 == 1;
    let Some(next_finder) = bars.get(timing_bars + 1).filter(|_| is_valid_size) else {
        return Ok(None);
    };
    let pitch = (next_finder.start - bars[0].end) as f64 / f64::from(timing_modules);
    let grid = Grid { pitch, ..from_core }.moved(-CORE_INSET, -CORE_INSET);
    let grid = fitted_to_cores(grid, size).unwrap_or(grid);
    let lower_finder_centre = grid.moved(3, size - 4);
    let outline = Outline {
        kind: "qr",
        grid,
        size,
    };
    Ok(lower_finder_centre
        .has_rings(&FINDER_RINGS)
        .then_some(outline))
}

/// Corrects a grid by the middles of the upper two finder patterns.
///
/// In a resized symbol, one edge may be out by a dot. The two edges of a core partly cancel out,
/// and the cores are further apart than the ends of the timing pattern.
fn fitted_to_cores(grid: Grid<'_>, size: i32) -> Option<Grid<'_>> {
    const CENTRE: f64 = FINDER_MODULES as f64 / 2.0;
    let left = middle_of_core(grid, CENTRE, CENTRE)?;
    let right = middle_of_core(grid, f64::from(size) - CENTRE, CENTRE)?;
    let pitch = (right.x - left.x) / f64::from(size - FINDER_MODULES);
    Some(Grid {
        left: left.x - CENTRE * pitch,
        top: left.y.midpoint(right.y) - CENTRE * pitch,
        pitch,
        ..grid
    })
}

struct Point {
    x: f64,
    y: f64,
}

/// The middle of the solid square that lies around a point of the grid, in dots.
fn middle_of_core(grid: Grid<'_>, column: f64, row: f64) -> Option<Point> {
    let x = (grid.left + column * grid.pitch) as usize;
    let y = (grid.top + row * grid.pitch) as usize;
    let reach = (2.5 * grid.pitch) as usize + 1;
    let middle = |from: usize, is_dark: &dyn Fn(usize) -> bool| {
        let before = (from.saturating_sub(reach)..from).rfind(|&at| !is_dark(at))?;
        let after = (from..from + reach).find(|&at| !is_dark(at))?;
        Some((before + 1 + after) as f64 / 2.0)
    };
    Some(Point {
        x: middle(x, &|x| grid.ink.get(x, y))?,
        y: middle(y, &|y| grid.ink.get(x, y))?,
    })
}

/// A Micro QR code has its timing patterns along its top and left edges.
fn micro_outlines(grid: Grid<'_>) -> impl Iterator<Item = Outline<'_>> {
    let keeps_time = move |along: i32| {
        let should_be_dark = along % 2 == 0;
        grid.is_dark(along, 0) == should_be_dark && grid.is_dark(0, along) == should_be_dark
    };
    MICRO_SIZES
        .into_iter()
        .filter(move |&size| (FINDER_MODULES..size).all(keeps_time))
        .map(move |size| Outline {
            kind: "microqr",
            grid,
            size,
        })
}

fn decode(place: &mut Place<'_>, &Outline { kind, grid, size }: &Outline<'_>) -> Reading {
    let bits = place.sample(size, size, |column, row| grid.is_dark(column, row))?;
    let decoded = match Decode(&bits) {
        Ok(decoded) if decoded.isValid() && !decoded.isMirrored() => decoded,
        _ => return Ok(None),
    };
    // Unless the symbol names its encoding, rxing would guess one.
    let content = decoded.content();
    let text = if content.has_eci {
        decoded.text()
    } else {
        content.bytes().iter().copied().map(char::from).collect()
    };
    Ok(Some(Found::from_latin1(kind, &text, grid.area(size, size))))
}

//! Lays out an Aztec symbol. Places are counted from the centre, rightwards and downwards.

use crate::Grid;
use crate::bits::Bits;

type Place = (isize, isize);

/// The distance between the lines of a full-range symbol's reference grid.
const GRID: isize = 16;

/// Draws the finder, the `mode` message around it and the layers of `message`.
pub fn draw(compact: bool, layers: usize, mode: &Bits, message: &Bits) -> Grid {
    let core = if compact { 5 } else { 7 };
    // The lines that carry data, from one edge to the other.
    let outwards = (1..).filter(|line| compact || line % GRID != 0);
    let half: Vec<isize> = outwards.take(core as usize + 2 * layers).collect();
    let lines: Vec<isize> = half
        .iter()
        .rev()
        .map(|line| -line)
        .chain(compact.then_some(0))
        .chain(half.clone())
        .collect();

    let reach = -lines[0];
    let size = 2 * reach + 1;
    let fixed = |(x, y): Place| match x.abs().max(y.abs()) {
        ring if ring < core => ring % 2 == 0,
        _ => !compact && (x % GRID == 0 || y % GRID == 0) && (x + y) % 2 == 0,
    };
    let mut modules: Vec<bool> = (0..size * size)
        .map(|at| fixed((at % size - reach, at / size - reach)))
        .collect();

    // The mode message runs clockwise from the top left; the layers anticlockwise, in pairs, from the outside in.
    let top: Vec<Place> = (2 - core..core - 1)
        .filter(|&x| compact || x != 0)
        .map(|x| (x, -core))
        .collect();
    let spiral = (0..layers).flat_map(|layer| {
        let lines = &lines[2 * layer..lines.len() - 2 * layer - 2];
        four_sides(
            lines
                .iter()
                .flat_map(|&y| [(lines[0], y), (lines[1], y)])
                .collect(),
            |(x, y)| (y, -x),
        )
    });
    let places = four_sides(top, |(x, y)| (-y, x)).chain(spiral);
    let dark = places
        .zip(mode.iter().chain(message.iter()))
        .filter_map(|(place, dark)| dark.then_some(place));
    let orientation = [
        (-core, -core),
        (1 - core, -core),
        (-core, 1 - core),
        (core, -core),
        (core, 1 - core),
        (core, core - 1),
    ];
    for (x, y) in dark.chain(orientation) {
        modules[((y + reach) * size + x + reach) as usize] = true;
    }
    Grid::new(size as usize, modules)
}

fn four_sides(first: Vec<Place>, turn: fn(Place) -> Place) -> impl Iterator<Item = Place> {
    std::iter::successors(Some(first), move |side| {
        Some(side.iter().copied().map(turn).collect())
    })
    .take(4)
    .flatten()
}

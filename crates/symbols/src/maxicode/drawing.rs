//! Places MaxiCode's codewords among its hexagons, and draws those and the bullseye in dots.

use crate::Grid;

const COLUMNS: usize = 30;
const ROWS: usize = 33;

/// The first nine codewords are scattered around the bullseye. Each place is 30 times the row plus the column.
const SCATTERED: [[usize; 6]; 9] = [
    [469, 529, 286, 316, 347, 346],
    [673, 672, 703, 702, 647, 676],
    [283, 282, 313, 312, 370, 610],
    [618, 379, 378, 409, 408, 439],
    [705, 704, 559, 589, 588, 619],
    [458, 518, 640, 701, 675, 674],
    [285, 284, 315, 314, 310, 340],
    [531, 289, 288, 319, 349, 348],
    [456, 486, 517, 516, 471, 470],
];
/// The top left corners of the primary message's other codewords, each a block of two columns and three rows.
const PRIMARY_BLOCKS: [usize; 11] = [368, 548, 648, 638, 278, 380, 560, 546, 366, 290, 650];
/// The orientation hexagons, and the two unused ones in the top right corner.
const ALWAYS_DARK: [usize; 13] = [
    28, 29, 280, 281, 311, 457, 488, 500, 530, 670, 677, 700, 707,
];

/// The distances between hexagons in dots: nominally 0.88 mm across and 0.76 mm down.
const PITCH: (usize, usize) = (7, 6);
/// The rows of a hexagon, a little smaller than its cell as the standard asks.
const HEXAGON: [std::ops::Range<usize>; 7] = [2..4, 1..5, 0..6, 0..6, 0..6, 1..5, 2..4];
const HEXAGON_WIDTH: usize = 6;
/// The radii of the edges of the bullseye's rings, in hundredths of a millimetre.
const RADII: [usize; 6] = [51, 118, 186, 253, 320, 387];

/// Draws all 144 codewords.
pub fn draw(words: &[u8]) -> Grid {
    let width = (COLUMNS - 1) * PITCH.0 + HEXAGON_WIDTH;
    let height = (ROWS - 1) * PITCH.1 + HEXAGON.len();
    let mut dots: Vec<bool> = (0..width * height)
        .map(|dot| in_bullseye(dot % width, dot / width))
        .collect();
    let bits = words
        .iter()
        .flat_map(|word| (0..6).rev().map(move |place| word >> place & 1 == 1));
    let dark = places()
        .flatten()
        .zip(bits)
        .filter_map(|(place, dark)| dark.then_some(place));
    for place in dark.chain(ALWAYS_DARK) {
        let (left, top) = corner(place % COLUMNS, place / COLUMNS);
        for (y, span) in HEXAGON.into_iter().enumerate() {
            dots[(top + y) * width + left..][span].fill(true);
        }
    }
    Grid::new(width, dots)
}

/// The places of each codeword's six bits, the most significant first.
fn places() -> impl Iterator<Item = [usize; 6]> {
    // The secondary message winds left and right in bands of three rows, past the centre, then down the right edge.
    let winding = (0..ROWS / 3).flat_map(|band| {
        let blocks = (0..14).map(move |step| if band % 2 == 0 { step } else { 13 - step });
        let in_centre =
            move |block: &usize| matches!((band, block), (3 | 7, 4..=10) | (4..=6, 3..=10));
        blocks
            .filter(move |block| !in_centre(block))
            .map(move |block| 3 * COLUMNS * band + 2 * block)
    });
    let blocks = PRIMARY_BLOCKS
        .into_iter()
        .chain(winding)
        .map(|corner| [1, 0, 31, 30, 61, 60].map(|at| corner + at));
    let edge = (0..8).map(|index| [58, 89, 88, 118, 149, 148].map(|at| 4 * COLUMNS * index + at));
    SCATTERED.into_iter().chain(blocks).chain(edge)
}

/// The top left dot of a hexagon. Odd rows lie half a place to the right.
fn corner(column: usize, row: usize) -> (usize, usize) {
    (column * PITCH.0 + row % 2 * (PITCH.0 / 2), row * PITCH.1)
}

fn in_bullseye(x: usize, y: usize) -> bool {
    let (left, top) = corner(14, 16);
    // Half dots keep the centres whole. There are 16 of them to the millimetre.
    let across = (2 * x + 1).abs_diff(2 * left + HEXAGON_WIDTH);
    let down = (2 * y + 1).abs_diff(2 * top + HEXAGON.len());
    let squared = (across * across + down * down) * 100 * 100;
    RADII
        .iter()
        .filter(|&radius| (16 * radius).pow(2) < squared)
        .count()
        % 2
        == 1
}

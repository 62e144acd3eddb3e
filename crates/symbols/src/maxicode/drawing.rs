//! Places MaxiCode's codewords among its hexagons, and draws those and the bullseye in dots.
//!
//! The place of a hexagon is one number: 30 times its row, plus its column.

use std::ops::Range;

use crate::Grid;
use crate::bits::low_bits;

const COLUMNS: usize = 30;
const ROWS: usize = 33;

/// The places of the first nine codewords, which are scattered around the bullseye.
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
/// The top left corners of the primary message's other codewords, which are ordinary blocks.
const PRIMARY_BLOCKS: [usize; 11] = [368, 548, 648, 638, 278, 380, 560, 546, 366, 290, 650];
/// The places of a block's six bits, from its top left corner. It has two columns and three rows.
const BLOCK: [usize; 6] = [1, 0, 31, 30, 61, 60];
const BLOCKS_PER_BAND: usize = 14;
/// The places of the first codeword at the right edge. Seven more follow, each four rows lower.
const FIRST_AT_EDGE: [usize; 6] = [58, 89, 88, 118, 149, 148];
/// The orientation hexagons, and the two unused ones in the top right corner.
const ALWAYS_DARK: [usize; 13] = [
    28, 29, 280, 281, 311, 457, 488, 500, 530, 670, 677, 700, 707,
];

// The distances between hexagons, in dots. The standard's are 0.88 mm and 0.76 mm.
const PITCH_ACROSS: usize = 7;
const PITCH_DOWN: usize = 6;
/// The dots in each row of a hexagon. The standard wants it a little smaller than its cell.
const HEXAGON: [Range<usize>; 7] = [2..4, 1..5, 0..6, 0..6, 0..6, 1..5, 2..4];
const HEXAGON_WIDTH: usize = 6;
/// The radii of the edges of the bullseye's rings, in hundredths of a millimetre.
const RADII: [usize; 6] = [51, 118, 186, 253, 320, 387];
const HALF_DOTS_PER_MILLIMETRE: usize = 16;
/// The place of the hexagon that the bullseye is centred on.
const CENTRE: usize = 16 * COLUMNS + 14;

/// A position in dots.
struct Point {
    x: usize,
    y: usize,
}

/// Draws all 144 codewords.
pub fn draw(words: &[u8]) -> Grid {
    let width = (COLUMNS - 1) * PITCH_ACROSS + HEXAGON_WIDTH;
    let height = (ROWS - 1) * PITCH_DOWN + HEXAGON.len();
    let mut dots: Vec<bool> = (0..width * height)
        .map(|dot| is_in_dark_ring(dot % width, dot / width))
        .collect();
    let mut draw_hexagon = |place: usize| {
        let corner = corner(place);
        for (y, span) in (corner.y..).zip(HEXAGON) {
            let start = y * width + corner.x;
            dots[start..][span].fill(true);
        }
    };
    for place in ALWAYS_DARK {
        draw_hexagon(place);
    }
    for (&word, places) in words.iter().zip(codeword_places()) {
        for (is_dark, place) in low_bits(word.into(), 6).zip(places) {
            if is_dark {
                draw_hexagon(place);
            }
        }
    }
    Grid::new(width, dots)
}

/// The places of each codeword's six bits, the most significant first.
fn codeword_places() -> Vec<[usize; 6]> {
    let block_at = |corner: usize| BLOCK.map(|offset| corner + offset);
    let mut places = SCATTERED.to_vec();
    places.extend(PRIMARY_BLOCKS.map(block_at));

    // The secondary message winds right and left in bands of three rows, and skips the centre.
    for band in 0..ROWS / 3 {
        for step in 0..BLOCKS_PER_BAND {
            let block = if band % 2 == 0 {
                step
            } else {
                BLOCKS_PER_BAND - 1 - step
            };
            let is_in_centre = matches!((band, block), (3 | 7, 4..=10) | (4..=6, 3..=10));
            if !is_in_centre {
                places.push(block_at(3 * band * COLUMNS + 2 * block));
            }
        }
    }
    // It ends by running down the right edge.
    for index in 0..8 {
        places.push(FIRST_AT_EDGE.map(|place| place + 4 * index * COLUMNS));
    }
    places
}

/// The top left dot of a hexagon. Odd rows lie half a place to the right.
fn corner(place: usize) -> Point {
    let row = place / COLUMNS;
    let column = place % COLUMNS;
    let indent = if row % 2 == 1 { PITCH_ACROSS / 2 } else { 0 };
    Point {
        x: indent + column * PITCH_ACROSS,
        y: row * PITCH_DOWN,
    }
}

/// Whether a dot is in one of the bullseye's three dark rings.
fn is_in_dark_ring(x: usize, y: usize) -> bool {
    let corner = corner(CENTRE);
    // In half dots, the centre of a dot and that of the bullseye are both whole numbers.
    let across = (2 * x + 1).abs_diff(2 * corner.x + HEXAGON_WIDTH);
    let down = (2 * y + 1).abs_diff(2 * corner.y + HEXAGON.len());
    // Both sides of the comparison are in hundredths of a half dot, squared.
    let distance = (100 * across).pow(2) + (100 * down).pow(2);
    let is_passed = |&&radius: &&usize| (HALF_DOTS_PER_MILLIMETRE * radius).pow(2) < distance;
    RADII.iter().filter(is_passed).count() % 2 == 1
}

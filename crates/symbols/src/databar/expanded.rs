//! Lays out DataBar Expanded. Its characters come in pairs, with a finder in the middle of each.

use super::character::{EXPANDED, GUARD, checksum};
use super::separator;
use crate::Row;
use crate::shape::{Element, elements, modules};

/// The width of two characters and their finder.
pub const PAIR_MODULES: usize = 49;
/// The width of the guards at the two ends of a row.
pub const GUARD_MODULES: usize = 4;

/// The finders A to F. Every second finder in a symbol is mirrored.
const FINDERS: [u32; 6] = [18411, 36411, 34611, 32811, 26511, 22911];
/// The finders of symbols with 2 to 11 pairs.
const SEQUENCES: [&[u8]; 10] = [
    b"AA",
    b"ABB",
    b"ACBD",
    b"AEBDC",
    b"AEBDDF",
    b"AEBDEFF",
    b"AABBCCDD",
    b"AABBCCDEE",
    b"AABBCCDEFF",
    b"AABBCDDEEFF",
];
/// The modules from the start of a row to its first finder.
const FIRST_FINDER: usize = 19;
const ELEMENTS_PER_CHARACTER: usize = 8;
const FEWEST_SEGMENTS: usize = 4;
const CHECK_MODULUS: usize = 211;
const HEIGHT: usize = 34;

/// One row of bars, and the separator that goes above and below it.
struct BarRow {
    bars: Vec<bool>,
    separator: Vec<bool>,
}

impl BarRow {
    /// `first_pair` is the number of pairs in the rows above.
    fn new(pairs: &[Vec<u8>], first_pair: usize) -> Self {
        let widths = GUARD.into_iter().chain(pairs.concat()).chain(GUARD);
        let first_element = if first_pair % 2 == 1 {
            Element::Bar
        } else {
            Element::Space
        };
        let bars = modules(widths, first_element);
        let finder_start = |pair: usize| {
            // A mirrored finder starts with its two narrow elements.
            let is_mirrored = (first_pair + pair) % 2 == 1;
            let narrow_modules = if is_mirrored { 2 } else { 0 };
            FIRST_FINDER + PAIR_MODULES * pair + narrow_modules
        };
        let separator = separator::beside(&bars, (0..pairs.len()).map(finder_start));
        Self { bars, separator }
    }

    fn mirror(&mut self) {
        self.bars.reverse();
        self.separator.reverse();
    }

    fn move_right(&mut self) {
        self.bars.insert(0, false);
        self.separator.insert(0, false);
    }
}

/// The rows for 3 to 21 data characters.
pub fn rows(values: &[usize], segments_per_row: usize, linked: bool) -> Vec<Row> {
    let pairs = pairs(values);
    let pairs_per_row = segments_per_row / 2;
    let mut rows = Vec::new();
    let mut separator_above = None;
    for (index, row_pairs) in pairs.chunks(pairs_per_row).enumerate() {
        let mut row = BarRow::new(row_pairs, index * pairs_per_row);
        // Every second row must start with a bar, and is mirrored if it does not. A short last row
        // may have a space at both ends. That one moves to the right instead.
        if index % 2 == 1 && pairs_per_row.is_multiple_of(2) {
            if row_pairs.len().is_multiple_of(2) {
                row.mirror();
            } else {
                row.move_right();
            }
        }
        if let Some(above) = separator_above {
            let middle = separator::chequered(PAIR_MODULES * pairs_per_row + GUARD_MODULES);
            rows.extend([above, middle, row.separator.clone()].map(Row::separator));
        } else if linked {
            rows.push(Row::separator(row.separator.clone()));
        }
        rows.push(Row::linear(row.bars, HEIGHT));
        separator_above = Some(row.separator);
    }
    rows
}

/// The element widths of each pair. The check character comes before the data characters.
fn pairs(values: &[usize]) -> Vec<Vec<u8>> {
    let pair_count = (values.len() + 1).div_ceil(2);
    let finders: Vec<usize> = SEQUENCES[pair_count - 2]
        .iter()
        .map(|letter| usize::from(letter - b'A'))
        .collect();
    let mut characters: Vec<Vec<u8>> = values.iter().map(|&value| EXPANDED.widths(value)).collect();
    let check = check_value(&characters, &finders);
    characters.insert(0, EXPANDED.widths(check));

    let mut pairs = Vec::new();
    for (index, characters) in characters.chunks(2).enumerate() {
        let mut pair = characters[0].clone();
        let finder = elements(FINDERS[finders[index]]);
        if index % 2 == 1 {
            pair.extend(finder.rev());
        } else {
            pair.extend(finder);
        }
        if let Some(right) = characters.get(1) {
            pair.extend(right.iter().rev());
        }
        pairs.push(pair);
    }
    pairs
}

/// The value of the check character, which also gives the length of the symbol.
fn check_value(data_characters: &[Vec<u8>], finders: &[usize]) -> usize {
    let mut sum = 0;
    for (segment, widths) in (1..).zip(data_characters) {
        // Each finder has four sets of weights: for its left and right, and both again if mirrored.
        // The very first set is missing, because that is the place of the check character.
        let weight_set = 4 * finders[segment / 2] + segment % 4 - 1;
        sum += checksum(widths, ELEMENTS_PER_CHARACTER * weight_set, CHECK_MODULUS);
    }
    let segments = data_characters.len() + 1;
    CHECK_MODULUS * (segments - FEWEST_SEGMENTS) + sum % CHECK_MODULUS
}

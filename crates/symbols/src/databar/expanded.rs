//! Lays out the characters of DataBar Expanded: in pairs, with a finder between the two of each pair.

use super::character::{EXPANDED, checksum};
use super::separator;
use crate::Row;
use crate::shape::{elements, modules};

/// Finders A to F. Every second one in a symbol is mirrored.
const FINDERS: [u32; 6] = [18411, 36411, 34611, 32811, 26511, 22911];
/// The finders of symbols with 2 to 11 pairs.
const SEQUENCES: &[u8] =
    b"AA ABB ACBD AEBDC AEBDDF AEBDEFF AABBCCDD AABBCCDEE AABBCCDEFF AABBCDDEEFF";
const MODULUS: usize = 211;
const PAIR_MODULES: usize = 49;
const HEIGHT: usize = 34;

/// The rows for 3 to 21 data characters.
pub fn rows(values: &[usize], segments_per_row: usize, linked: bool) -> Vec<Row> {
    let pairs = pairs(values);
    let per_row = segments_per_row / 2;
    let mut rows = Vec::new();
    let mut beside_previous = None;
    for (index, row_pairs) in pairs.chunks(per_row).enumerate() {
        let first = index * per_row;
        let widths = [1, 1].into_iter().chain(row_pairs.concat()).chain([1, 1]);
        let mut row = modules(widths, first % 2 == 1);
        let finders =
            (0..row_pairs.len()).map(|pair| 19 + PAIR_MODULES * pair + 2 * ((first + pair) % 2));
        let mut beside = separator::beside(&row, finders);

        // Every second row must start with a bar, and is mirrored if it would not. Where even that would not do, as
        // can happen in the last row, it moves one module to the right.
        if index % 2 == 1 && per_row.is_multiple_of(2) {
            for modules in [&mut row, &mut beside] {
                if row_pairs.len() % 2 == 1 {
                    modules.insert(0, false)
                } else {
                    modules.reverse()
                }
            }
        }
        if let Some(previous) = beside_previous.replace(beside.clone()) {
            let middle = separator::chequered(PAIR_MODULES * per_row + 4);
            rows.extend([previous, middle, beside].map(Row::separator));
        } else if linked {
            rows.push(Row::separator(beside));
        }
        rows.push(Row::linear(row, HEIGHT));
    }
    rows
}

/// The elements of each pair. The check character comes first.
fn pairs(values: &[usize]) -> Vec<Vec<u8>> {
    let segments = values.len() + 1;
    let sequence = SEQUENCES
        .split(|&byte| byte == b' ')
        .find(|sequence| sequence.len() == segments.div_ceil(2));
    let finders: Vec<usize> = sequence
        .into_iter()
        .flatten()
        .map(|letter| usize::from(letter - b'A'))
        .collect();

    let mut characters: Vec<Vec<u8>> = values.iter().map(|&value| EXPANDED.widths(value)).collect();
    // A character's weights depend on its finder, whether that is mirrored, and which side of it the character is on.
    let weighted = |(widths, at): (&Vec<u8>, usize)| {
        checksum(widths, 8 * (4 * finders[at / 2] + at % 4 - 1), MODULUS)
    };
    let sum: usize = characters.iter().zip(1..).map(weighted).sum();
    characters.insert(0, EXPANDED.widths(MODULUS * (segments - 4) + sum % MODULUS));

    let pair = |(index, characters): (usize, &[Vec<u8>])| {
        let mut finder: Vec<u8> = elements(FINDERS[finders[index]]).collect();
        if index % 2 == 1 {
            finder.reverse();
        }
        characters[0]
            .iter()
            .chain(&finder)
            .chain(characters[1..].iter().flatten().rev())
            .copied()
            .collect()
    };
    characters.chunks(2).enumerate().map(pair).collect()
}

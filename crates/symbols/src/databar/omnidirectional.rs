//! The four forms of DataBar that share the characters of the omnidirectional one.

use super::character::{INSIDE, OUTSIDE, checksum};
use super::{Kind, separator};
use crate::Row;
use crate::shape::{elements, modules};

const FINDERS: [u32; 9] = [
    38211, 35511, 33711, 31911, 27411, 25611, 23811, 15711, 13911,
];
const LINKAGE: u64 = 10_000_000_000_000;
const PAIR_VALUES: u64 = 4_537_077;
const INSIDE_VALUES: usize = 1597;
const GUARD: [u8; 2] = [1, 1];
/// Where the wide elements of the finder start: in the left half, and in the right when it is a row of its own.
const LEFT_FINDER: usize = 18;
const RIGHT_FINDER: usize = 19;
/// How much further along the right half lies when both share a row.
const RIGHT_HALF: usize = 46;

pub fn rows(kind: Kind, number: u64, linked: bool) -> Vec<Row> {
    let value = if linked { number + LINKAGE } else { number };
    let [left, right] = [value / PAIR_VALUES, value % PAIR_VALUES].map(|pair| {
        [
            OUTSIDE.widths(pair as usize / INSIDE_VALUES),
            INSIDE.widths(pair as usize % INSIDE_VALUES),
        ]
    });
    let sum = checksum(&[left.concat(), right.concat()].concat(), 0, 79);
    // The finder pairs 0,8 and 8,0 are not used.
    let finders = sum + usize::from(sum >= 8) + usize::from(sum >= 71);
    let (left, right_finder) = (half(left, finders / 9), finders % 9);
    let right = half(right, right_finder).into_iter().rev();

    let (top_separator, rows) = if let Kind::Omnidirectional | Kind::Truncated = kind {
        let row = modules(left.into_iter().chain(right), false);
        let separator = separator::beside(&row, [LEFT_FINDER, RIGHT_HALF + RIGHT_FINDER]);
        (
            separator,
            vec![Row::linear(
                row,
                if kind == Kind::Truncated { 13 } else { 33 },
            )],
        )
    } else {
        let upper = modules(left.into_iter().chain(GUARD), false);
        let lower = modules(GUARD.into_iter().chain(right), true);
        let beside_upper = separator::beside(&upper, [LEFT_FINDER]);
        let (separators, heights) = if kind == Kind::Stacked {
            (vec![separator::between(&upper, &lower)], [5, 7])
        } else {
            let mut beside_lower = separator::beside(&lower, [RIGHT_FINDER]);
            // This finder's only space is one module wide, and the dark module over it moves on to its last bar.
            if right_finder == 3 {
                beside_lower.swap(RIGHT_FINDER + 9, RIGHT_FINDER + 10);
            }
            (
                vec![
                    beside_upper.clone(),
                    separator::chequered(upper.len()),
                    beside_lower,
                ],
                [33, 33],
            )
        };
        let mut rows = vec![Row::linear(upper, heights[0])];
        rows.extend(separators.into_iter().map(Row::separator));
        rows.push(Row::linear(lower, heights[1]));
        (beside_upper, rows)
    };
    linked
        .then(|| Row::separator(top_separator))
        .into_iter()
        .chain(rows)
        .collect()
}

/// The number that 45 elements spell, and whether it is linked. The finders are not checked.
pub fn number(widths: &[u8]) -> Option<(u64, bool)> {
    let forwards = |start: usize| widths[start..start + 8].to_vec();
    let backwards = |start: usize| forwards(start).into_iter().rev().collect::<Vec<_>>();
    let pair = |outside: Vec<u8>, inside: Vec<u8>| {
        Some(OUTSIDE.value(&outside)? * INSIDE_VALUES + INSIDE.value(&inside)?)
    };
    let value = pair(forwards(1), backwards(14))? as u64 * PAIR_VALUES
        + pair(backwards(35), forwards(22))? as u64;
    Some((value % LINKAGE, value >= LINKAGE))
}

/// The elements of one half, from its guard inwards.
fn half([outside, inside]: [Vec<u8>; 2], finder: usize) -> Vec<u8> {
    GUARD
        .into_iter()
        .chain(outside)
        .chain(elements(FINDERS[finder]))
        .chain(inside.into_iter().rev())
        .collect()
}

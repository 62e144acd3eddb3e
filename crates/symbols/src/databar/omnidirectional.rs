//! DataBar Omnidirectional, and the three other forms that have the same characters.
//!
//! A symbol has two halves. From the guard inwards, each half has an outside character, a finder
//! and an inside character.

use super::character::{GUARD, INSIDE, OUTSIDE, checksum};
use super::item::Item;
use super::separator;
use crate::Row;
use crate::shape::{Element, elements, modules};

const FINDERS: [u32; 9] = [
    38211, 35511, 33711, 31911, 27411, 25611, 23811, 15711, 13911,
];
/// This is added to the number of a symbol that has a 2D component.
const LINKAGE: u64 = 10_000_000_000_000;
/// The number of values that one half can have.
const HALF_VALUES: u64 = 4_537_077;
const INSIDE_VALUES: u64 = 1597;
const CHECK_MODULUS: usize = 79;

/// The module at which the wide elements of the left finder start.
const LEFT_FINDER: usize = 18;
/// The same for the right finder, when the right half is a row of its own.
const RIGHT_FINDER: usize = 19;
/// How much further along the right half lies when both halves share a row.
const RIGHT_HALF: usize = 46;

// The heights of rows, in modules.
const TALL_HEIGHT: usize = 33;
const TRUNCATED_HEIGHT: usize = 13;
const STACKED_UPPER_HEIGHT: usize = 5;
const STACKED_LOWER_HEIGHT: usize = 7;

/// One half of a symbol.
struct Half {
    outside: Vec<u8>,
    inside: Vec<u8>,
    /// An index into [`FINDERS`].
    finder: usize,
}

impl Half {
    /// The left and the right half. Their two finders together give the checksum.
    fn both(item: Item) -> [Half; 2] {
        let value = item.value(LINKAGE);
        let mut left = Half::without_finder(value / HALF_VALUES);
        let mut right = Half::without_finder(value % HALF_VALUES);
        let characters = [&left.outside, &left.inside, &right.outside, &right.inside];
        let widths = characters.map(Vec::as_slice).concat();
        // Two pairs of finders are not used: 0 with 8, and 8 with 0.
        let finders = match checksum(&widths, 0, CHECK_MODULUS) {
            sum @ 0..8 => sum,
            sum @ 8..71 => sum + 1,
            sum => sum + 2,
        };
        left.finder = finders / FINDERS.len();
        right.finder = finders % FINDERS.len();
        [left, right]
    }

    fn without_finder(value: u64) -> Self {
        Self {
            outside: OUTSIDE.widths((value / INSIDE_VALUES) as usize),
            inside: INSIDE.widths((value % INSIDE_VALUES) as usize),
            finder: 0,
        }
    }

    /// The widths of the elements, from the guard inwards.
    fn widths(&self) -> impl DoubleEndedIterator<Item = u8> {
        GUARD
            .into_iter()
            .chain(self.outside.iter().copied())
            .chain(elements(FINDERS[self.finder]))
            .chain(self.inside.iter().copied().rev())
    }

    /// The left half as a row of its own.
    fn upper_row(&self) -> Vec<bool> {
        modules(self.widths().chain(GUARD), Element::Space)
    }

    /// The right half as a row of its own.
    fn lower_row(&self) -> Vec<bool> {
        modules(self.widths().chain(GUARD).rev(), Element::Bar)
    }
}

/// The rows of DataBar Omnidirectional.
pub fn tall(item: Item) -> Vec<Row> {
    one_row(item, TALL_HEIGHT)
}

/// The rows of DataBar Truncated.
pub fn truncated(item: Item) -> Vec<Row> {
    one_row(item, TRUNCATED_HEIGHT)
}

fn one_row(item: Item, height: usize) -> Vec<Row> {
    let [left, right] = Half::both(item);
    let bars = modules(left.widths().chain(right.widths().rev()), Element::Space);
    let mut rows = Vec::new();
    if item.linked {
        let finders = [LEFT_FINDER, RIGHT_HALF + RIGHT_FINDER];
        rows.push(Row::separator(separator::beside(&bars, finders)));
    }
    rows.push(Row::linear(bars, height));
    rows
}

/// The rows of DataBar Stacked.
pub fn stacked(item: Item) -> Vec<Row> {
    let [left, right] = Half::both(item);
    let upper = left.upper_row();
    let lower = right.lower_row();
    let between = separator::between(&upper, &lower);
    let mut rows = Vec::new();
    if item.linked {
        rows.push(Row::separator(separator::beside(&upper, [LEFT_FINDER])));
    }
    rows.push(Row::linear(upper, STACKED_UPPER_HEIGHT));
    rows.push(Row::separator(between));
    rows.push(Row::linear(lower, STACKED_LOWER_HEIGHT));
    rows
}

/// The rows of DataBar Stacked Omnidirectional.
pub fn tall_stacked(item: Item) -> Vec<Row> {
    let [left, right] = Half::both(item);
    let upper = left.upper_row();
    let lower = right.lower_row();
    let beside_upper = separator::beside(&upper, [LEFT_FINDER]);
    let middle = separator::chequered(upper.len());
    let mut beside_lower = separator::beside(&lower, [RIGHT_FINDER]);
    // The only space of finder 3 is one module wide. The standard moves the dark module over that
    // space to the right, over the finder's last bar.
    if right.finder == 3 {
        beside_lower.swap(RIGHT_FINDER + 9, RIGHT_FINDER + 10);
    }
    let mut rows = Vec::new();
    if item.linked {
        rows.push(Row::separator(beside_upper.clone()));
    }
    rows.push(Row::linear(upper, TALL_HEIGHT));
    rows.extend([beside_upper, middle, beside_lower].map(Row::separator));
    rows.push(Row::linear(lower, TALL_HEIGHT));
    rows
}

/// The item that the elements spell. The finders are not checked.
pub fn read(widths: &[u8; 45]) -> Option<Item> {
    let reversed = |widths: &[u8]| -> Vec<u8> { widths.iter().copied().rev().collect() };
    let left = half_value(&widths[1..9], &reversed(&widths[14..22]))?;
    let right = half_value(&reversed(&widths[35..43]), &widths[22..30])?;
    Some(Item::from_value(left * HALF_VALUES + right, LINKAGE))
}

fn half_value(outside: &[u8], inside: &[u8]) -> Option<u64> {
    let outside = OUTSIDE.value(outside)? as u64;
    let inside = INSIDE.value(inside)? as u64;
    Some(outside * INSIDE_VALUES + inside)
}

//! Deciding whether two pictures match, once what may change is left out.
//!
//! Each picture loses the dots of its own ignored values. A value of another size also moves its
//! neighbours, so two allowances are made, in `slide` and `growth`. Neither hides a changed dot.

mod growth;
pub mod image_symbols;
pub mod marked;
pub mod masking;
pub mod side;
mod slide;

use std::collections::{HashMap, VecDeque};

use tallyroll_raster::Raster;

use crate::golden::item::Item;
use crate::settings::Settings;
use side::{ItemPair, Side};

/// A picture, and the text and symbols on it.
#[derive(Clone, Copy)]
pub struct Receipt<'a> {
    pub dots: &'a Raster,
    pub items: &'a [Item],
}

pub struct Comparison<'a> {
    pub expected: Side<'a>,
    pub actual: Side<'a>,
    pub has_same_dots: bool,
}

impl<'a> Comparison<'a> {
    pub fn new(expected: Receipt<'a>, actual: Receipt<'a>, settings: &Settings) -> Comparison<'a> {
        let mut expected = Side::new(expected.dots, expected.items, &settings.ignore);
        let mut actual = Side::new(actual.dots, actual.items, &settings.ignore);
        let pairs = pair_ignored_items(&expected, &actual);
        for &pair in &pairs {
            slide::line_up(&mut expected, &mut actual, pair);
        }
        growth::even_out(&mut expected, &mut actual, &pairs);
        masking::apply(&mut expected, &mut actual, &settings.masks);
        Comparison {
            has_same_dots: expected.has_same_dots(&actual),
            expected,
            actual,
        }
    }

    pub fn matches(&self) -> bool {
        self.has_same_dots && !self.lacks_a_value()
    }

    /// An ignored value may change, but a receipt that has lost its order number is wrong.
    fn lacks_a_value(&self) -> bool {
        let mut lacking: HashMap<Option<&str>, isize> = HashMap::new();
        for (side, step) in [(&self.expected, 1), (&self.actual, -1)] {
            for marked in side.items.iter().filter(|marked| marked.has_ignored()) {
                *lacking.entry(marked.item.symbol.as_deref()).or_default() += step;
            }
        }
        lacking.values().any(|&count| count > 0)
    }
}

/// The items with ignored values that are otherwise alike on both sides, in order.
fn pair_ignored_items(expected: &Side<'_>, actual: &Side<'_>) -> Vec<ItemPair> {
    let mut waiting: HashMap<_, VecDeque<usize>> = HashMap::new();
    for (index, marked) in actual.items.iter().enumerate() {
        if marked.has_ignored() {
            waiting.entry(marked.key()).or_default().push_back(index);
        }
    }
    let mut pairs = Vec::new();
    for (index, marked) in expected.items.iter().enumerate() {
        if marked.has_ignored()
            && let Some(partner) = waiting.get_mut(&marked.key()).and_then(VecDeque::pop_front)
        {
            pairs.push(ItemPair {
                expected: index,
                actual: partner,
            });
        }
    }
    pairs
}

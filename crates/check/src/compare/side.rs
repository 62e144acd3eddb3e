//! One of the two pictures that are compared.

use std::ops::Range;

use regex_lite::Regex;
use tallyroll_paper::Rect;
use tallyroll_raster::Raster;

use super::marked::{self, Marked};
use crate::golden::item::Item;

pub struct Side<'a> {
    pub original: &'a Raster,
    pub items: Vec<Marked<'a>>,
    /// The picture without what is ignored or masked.
    pub dots: Raster,
    /// The rectangles that masks cover.
    pub masked: Vec<Rect>,
    /// The rows by which its ignored symbols are taller than the other side's, from the top.
    pub surplus: Vec<Range<usize>>,
}

/// The index of an item on each side.
#[derive(Clone, Copy)]
pub struct ItemPair {
    pub expected: usize,
    pub actual: usize,
}

impl<'a> Side<'a> {
    pub fn new(original: &'a Raster, items: &'a [Item], patterns: &[Regex]) -> Side<'a> {
        let items = marked::mark_all(items, patterns);
        let mut dots = original.clone();
        for &area in items.iter().flat_map(|marked| &marked.ignored) {
            dots.erase(area);
        }
        Side {
            original,
            items,
            dots,
            masked: Vec::new(),
            surplus: Vec::new(),
        }
    }

    /// The numbers of the rows that are compared: all but the surplus.
    pub fn compared_rows(&self) -> Vec<usize> {
        let mut rows = Vec::new();
        let mut next = 0;
        for surplus in &self.surplus {
            rows.extend(next..surplus.start);
            next = next.max(surplus.end);
        }
        rows.extend(next..self.dots.rows.len());
        rows
    }

    pub fn has_same_dots(&self, other: &Side<'_>) -> bool {
        let ours = self.compared_rows().into_iter();
        let theirs = other.compared_rows().into_iter();
        let ours = ours.map(|y| &self.dots.rows[y]);
        let theirs = theirs.map(|y| &other.dots.rows[y]);
        self.dots.width == other.dots.width && ours.eq(theirs)
    }

    /// Every rectangle whose dots are not compared.
    pub fn left_out(&self) -> impl Iterator<Item = Rect> {
        let ignored = self.items.iter().flat_map(|marked| &marked.ignored);
        ignored.chain(&self.masked).copied()
    }
}

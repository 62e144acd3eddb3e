//! Numbers the ways in which some modules can be shared among some elements.

use std::ops::RangeInclusive;

/// All the lists of element widths that meet some conditions, in dictionary order.
#[derive(Clone, Copy)]
pub struct Arrangements {
    pub elements: u8,
    /// The sum of the widths.
    pub modules: u8,
    /// The greatest width of an element.
    pub widest: u8,
    /// At least one element must be one module wide.
    pub needs_narrow: bool,
}

impl Arrangements {
    /// The arrangement that has `rank` others before it.
    pub fn nth(self, mut rank: usize) -> Vec<u8> {
        let mut widths = Vec::new();
        let mut remaining = self;
        for _ in 0..self.elements {
            for width in remaining.first_widths() {
                let rest = remaining.after(width);
                let count = rest.count();
                if rank < count {
                    widths.push(width);
                    remaining = rest;
                    break;
                }
                rank -= count;
            }
        }
        widths
    }

    /// The number of arrangements that come before `widths`, unless one of those is out of range.
    pub fn rank(self, widths: &[u8]) -> Option<usize> {
        let mut rank = 0;
        let mut remaining = self;
        for &width in widths {
            let allowed = remaining.first_widths();
            if !allowed.contains(&width) {
                return None;
            }
            for narrower in *allowed.start()..width {
                rank += remaining.after(narrower).count();
            }
            remaining = remaining.after(width);
        }
        Some(rank)
    }

    /// The widths of the first element that leave the others neither too much nor too little.
    fn first_widths(self) -> RangeInclusive<u8> {
        let others = self.elements - 1;
        let least = self.modules.saturating_sub(others * self.widest).max(1);
        let most = self.widest.min(self.modules - others);
        least..=most
    }

    /// The arrangements of the other elements, once the first has a width.
    fn after(self, width: u8) -> Self {
        Self {
            elements: self.elements - 1,
            modules: self.modules - width,
            widest: self.widest,
            needs_narrow: self.needs_narrow && width > 1,
        }
    }

    fn count(self) -> usize {
        if self.elements == 0 {
            return usize::from(!self.needs_narrow);
        }
        self.first_widths()
            .map(|width| self.after(width).count())
            .sum()
    }
}

//! The symbol characters of DataBar.
//!
//! A character's elements are counted from 1, and fall into an odd and an even subset. Its value
//! picks a group, and then one arrangement of widths for each subset.

use super::arrangements::Arrangements;
use crate::shape::interleave;

/// The two narrow elements at each end of a row.
pub const GUARD: [u8; 2] = [1, 1];

/// In every group, the widest odd element and the widest even one add up to this many modules.
const WIDEST_PAIR: u8 = 9;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subset {
    Odd,
    Even,
}

/// One kind of character.
pub struct Alphabet {
    /// The number of elements in each subset.
    elements: u8,
    /// The width of a character.
    modules: u8,
    /// The subset that must include an element of one module.
    has_narrow: Subset,
    /// The subset whose arrangement changes with every step of the value, as a last digit does.
    minor: Subset,
    groups: &'static [Group],
}

/// The values whose odd elements have the same total width.
#[derive(Clone, Copy)]
struct Group {
    first_value: usize,
    odd_modules: u8,
    widest_odd: u8,
    /// The number of arrangements that the minor subset uses.
    minor_count: usize,
}

const fn group(first_value: usize, odd_modules: u8, widest_odd: u8, minor_count: usize) -> Group {
    Group {
        first_value,
        odd_modules,
        widest_odd,
        minor_count,
    }
}

/// The two outer characters of DataBar Omnidirectional.
pub const OUTSIDE: Alphabet = Alphabet {
    elements: 4,
    modules: 16,
    has_narrow: Subset::Even,
    minor: Subset::Even,
    groups: &[
        group(0, 12, 8, 1),
        group(161, 10, 6, 10),
        group(961, 8, 4, 34),
        group(2015, 6, 3, 70),
        group(2715, 4, 1, 126),
    ],
};

/// The two inner characters of DataBar Omnidirectional.
pub const INSIDE: Alphabet = Alphabet {
    elements: 4,
    modules: 15,
    has_narrow: Subset::Odd,
    minor: Subset::Odd,
    groups: &[
        group(0, 5, 2, 4),
        group(336, 7, 4, 20),
        group(1036, 9, 6, 48),
        group(1516, 11, 8, 81),
    ],
};

pub const LIMITED: Alphabet = Alphabet {
    elements: 7,
    modules: 26,
    has_narrow: Subset::Even,
    minor: Subset::Even,
    groups: &[
        group(0, 17, 6, 28),
        group(183_064, 13, 5, 728),
        group(820_064, 9, 3, 6454),
        group(1_000_776, 15, 5, 203),
        group(1_491_021, 11, 4, 2408),
        group(1_979_845, 19, 8, 1),
        group(1_996_939, 7, 1, 16632),
    ],
};

pub const EXPANDED: Alphabet = Alphabet {
    elements: 4,
    modules: 17,
    has_narrow: Subset::Odd,
    minor: Subset::Even,
    groups: &[
        group(0, 12, 7, 4),
        group(348, 10, 5, 20),
        group(1388, 8, 4, 52),
        group(2948, 6, 3, 104),
        group(3988, 4, 1, 204),
    ],
};

impl Alphabet {
    /// The element widths of a value.
    pub fn widths(&self, value: usize) -> Vec<u8> {
        let groups_so_far = self
            .groups
            .partition_point(|group| group.first_value <= value);
        let group = self.groups[groups_so_far - 1];
        let in_group = value - group.first_value;
        let widths_of = |subset: Subset| {
            let rank = if subset == self.minor {
                in_group % group.minor_count
            } else {
                in_group / group.minor_count
            };
            self.arrangements(group, subset).nth(rank)
        };
        interleave(widths_of(Subset::Odd), widths_of(Subset::Even)).collect()
    }

    /// The value of some element widths, if they are a character.
    pub fn value(&self, widths: &[u8]) -> Option<usize> {
        let odd: Vec<u8> = widths.iter().copied().step_by(2).collect();
        let even: Vec<u8> = widths.iter().copied().skip(1).step_by(2).collect();
        let odd_modules: usize = odd.iter().copied().map(usize::from).sum();
        let matches = |group: &&Group| usize::from(group.odd_modules) == odd_modules;
        let group = *self.groups.iter().find(matches)?;
        let odd_rank = self.arrangements(group, Subset::Odd).rank(&odd)?;
        let even_rank = self.arrangements(group, Subset::Even).rank(&even)?;
        let in_group = |major: usize, minor: usize| {
            (minor < group.minor_count).then_some(major * group.minor_count + minor)
        };
        let in_group = match self.minor {
            Subset::Odd => in_group(even_rank, odd_rank)?,
            Subset::Even => in_group(odd_rank, even_rank)?,
        };
        Some(group.first_value + in_group)
    }

    fn arrangements(&self, group: Group, subset: Subset) -> Arrangements {
        let modules = match subset {
            Subset::Odd => group.odd_modules,
            Subset::Even => self.modules - group.odd_modules,
        };
        let widest = match subset {
            Subset::Odd => group.widest_odd,
            Subset::Even => WIDEST_PAIR - group.widest_odd,
        };
        Arrangements {
            elements: self.elements,
            modules,
            widest,
            needs_narrow: subset == self.has_narrow,
        }
    }
}

/// The sum of the widths, weighted by the powers of 3 from `first_power` up.
pub fn checksum(widths: &[u8], first_power: usize, modulus: usize) -> usize {
    let powers = std::iter::successors(Some(1), |power| Some(power * 3 % modulus));
    let mut sum = 0;
    for (&width, weight) in widths.iter().zip(powers.skip(first_power)) {
        sum += usize::from(width) * weight;
    }
    sum % modulus
}

//! DataBar's symbol characters. A value picks one arrangement of the odd elements and one of the even elements, each
//! counted in dictionary order.

/// One kind of character.
pub struct Alphabet {
    /// The number of odd elements, which is also that of the even ones.
    elements: u8,
    modules: u8,
    /// Whether the odd elements, rather than the even, are the ones that must include a narrow element.
    odd_has_narrow: bool,
    /// Whether the odd elements, rather than the even, change fastest as the value rises.
    odd_is_minor: bool,
    /// Each group's first value, odd modules, widest odd element, and count of the arrangements that change fastest.
    groups: &'static [(usize, u8, u8, usize)],
}

pub const OUTSIDE: Alphabet = Alphabet {
    elements: 4,
    modules: 16,
    odd_has_narrow: false,
    odd_is_minor: false,
    groups: &[
        (0, 12, 8, 1),
        (161, 10, 6, 10),
        (961, 8, 4, 34),
        (2015, 6, 3, 70),
        (2715, 4, 1, 126),
    ],
};

pub const INSIDE: Alphabet = Alphabet {
    elements: 4,
    modules: 15,
    odd_has_narrow: true,
    odd_is_minor: true,
    groups: &[
        (0, 5, 2, 4),
        (336, 7, 4, 20),
        (1036, 9, 6, 48),
        (1516, 11, 8, 81),
    ],
};

pub const LIMITED: Alphabet = Alphabet {
    elements: 7,
    modules: 26,
    odd_has_narrow: false,
    odd_is_minor: false,
    groups: &[
        (0, 17, 6, 28),
        (183_064, 13, 5, 728),
        (820_064, 9, 3, 6454),
        (1_000_776, 15, 5, 203),
        (1_491_021, 11, 4, 2408),
        (1_979_845, 19, 8, 1),
        (1_996_939, 7, 1, 16632),
    ],
};

pub const EXPANDED: Alphabet = Alphabet {
    elements: 4,
    modules: 17,
    odd_has_narrow: true,
    odd_is_minor: false,
    groups: &[
        (0, 12, 7, 4),
        (348, 10, 5, 20),
        (1388, 8, 4, 52),
        (2948, 6, 3, 104),
        (3988, 4, 1, 204),
    ],
};

impl Alphabet {
    /// The element widths of a value.
    pub fn widths(&self, value: usize) -> Vec<u8> {
        let group = self.groups.partition_point(|group| group.0 <= value) - 1;
        let (first, modules, widest, minors) = self.groups[group];
        let (major, minor) = ((value - first) / minors, (value - first) % minors);
        let (odd_rank, even_rank) = if self.odd_is_minor {
            (minor, major)
        } else {
            (major, minor)
        };
        let [odd, even] = self.arrangements(modules, widest);
        odd.nth(odd_rank)
            .into_iter()
            .zip(even.nth(even_rank))
            .flat_map(|(odd, even)| [odd, even])
            .collect()
    }

    /// The value of some element widths, if they are a character.
    pub fn value(&self, widths: &[u8]) -> Option<usize> {
        let [odds, evens] = [0, 1].map(|first| widths.iter().skip(first).step_by(2).copied());
        let sum: usize = odds.clone().map(usize::from).sum();
        let &(first, modules, widest, minors) = self
            .groups
            .iter()
            .find(|group| usize::from(group.1) == sum)?;
        let [odd, even] = self.arrangements(modules, widest);
        let (odd, even) = (odd.rank(odds)?, even.rank(evens)?);
        let (major, minor) = if self.odd_is_minor {
            (even, odd)
        } else {
            (odd, even)
        };
        (minor < minors).then_some(first + major * minors + minor)
    }

    /// Those of the odd elements and of the even ones.
    fn arrangements(&self, modules: u8, widest: u8) -> [Arrangements; 2] {
        let odd = Arrangements {
            elements: self.elements,
            modules,
            widest,
            needs_narrow: self.odd_has_narrow,
        };
        let (modules, needs_narrow) = (self.modules - modules, !odd.needs_narrow);
        [
            odd,
            Arrangements {
                modules,
                widest: 9 - widest,
                needs_narrow,
                ..odd
            },
        ]
    }
}

/// All the ways to share some modules among some elements.
#[derive(Clone, Copy)]
struct Arrangements {
    elements: u8,
    modules: u8,
    widest: u8,
    needs_narrow: bool,
}

impl Arrangements {
    /// Each width that the first element can have, with the arrangements of the rest.
    fn by_first(self) -> impl Iterator<Item = (u8, Self)> {
        let elements = self.elements - 1;
        let widths = self.modules.saturating_sub(elements * self.widest).max(1)
            ..=self.widest.min(self.modules - elements);
        widths.map(move |width| {
            (
                width,
                Self {
                    elements,
                    modules: self.modules - width,
                    needs_narrow: self.needs_narrow && width > 1,
                    ..self
                },
            )
        })
    }

    fn count(self) -> usize {
        match self.elements {
            0 => usize::from(!self.needs_narrow),
            _ => self.by_first().map(|(_, rest)| rest.count()).sum(),
        }
    }

    fn rank(mut self, widths: impl Iterator<Item = u8>) -> Option<usize> {
        let mut rank = 0;
        for width in widths {
            rank += self
                .by_first()
                .filter(|first| first.0 < width)
                .map(|(_, rest)| rest.count())
                .sum::<usize>();
            self = self.by_first().find(|first| first.0 == width)?.1;
        }
        Some(rank)
    }

    fn nth(mut self, mut rank: usize) -> Vec<u8> {
        let mut widths = Vec::new();
        for _ in 0..self.elements {
            for (width, rest) in self.by_first() {
                let Some(later) = rank.checked_sub(rest.count()) else {
                    widths.push(width);
                    self = rest;
                    break;
                };
                rank = later;
            }
        }
        widths
    }
}

/// The sum of the widths, weighted by the powers of 3 from `first_power` up.
pub fn checksum(widths: &[u8], first_power: usize, modulus: usize) -> usize {
    let weights =
        std::iter::successors(Some(1), |weight| Some(weight * 3 % modulus)).skip(first_power);
    widths
        .iter()
        .zip(weights)
        .map(|(&width, weight)| usize::from(width) * weight)
        .sum::<usize>()
        % modulus
}

//! Scores the eight masks by the standard's four rules, 64 lines at a time.

use qrcode::canvas::{Canvas, MaskPattern, Module};
use qrcode::{Color, Version};

use super::Level;

pub const PATTERNS: [MaskPattern; 8] = [
    MaskPattern::Checkerboard,
    MaskPattern::HorizontalLines,
    MaskPattern::VerticalLines,
    MaskPattern::DiagonalLines,
    MaskPattern::LargeCheckerboard,
    MaskPattern::Fields,
    MaskPattern::Diamonds,
    MaskPattern::Meadow,
];

/// Every mask repeats after this many modules, both across and down.
const PERIOD: usize = 12;
/// How far apart strips start: a multiple of the period, so that all strips see the same mask.
const STRIP: usize = 60;
/// The light modules that the rule for finder-like patterns may see beyond each end of a line.
const MARGIN: usize = 4;

/// For each mask, its first rows and then its first columns, 64 modules of each.
const TILES: [[[u64; PERIOD]; 2]; 8] = {
    let mut tiles = [[[0; PERIOD]; 2]; 8];
    let mut index = 0;
    while index < 8 * PERIOD * 64 {
        let (mask, line, bit) = (index / (PERIOD * 64), index / 64 % PERIOD, index % 64);
        tiles[mask][0][line] |= (inverts(mask, bit, line) as u64) << bit;
        tiles[mask][1][line] |= (inverts(mask, line, bit) as u64) << bit;
        index += 1;
    }
    tiles
};

const fn inverts(mask: usize, x: usize, y: usize) -> bool {
    0 == match mask {
        0 => (x + y) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (x + y) % 3,
        4 => (x / 3 + y / 2) % 2,
        5 => x * y % 2 + x * y % 3,
        6 => (x * y % 2 + x * y % 3) % 2,
        _ => ((x + y) % 2 + x * y % 3) % 2,
    }
}

/// One bit for each module, twice over: first in strips of columns with a word for each row, then transposed. Each
/// word also holds the first module of the next strip, so that 2 x 2 blocks can be seen across the join.
#[derive(Clone)]
struct Plane {
    size: usize,
    views: [Vec<u64>; 2],
}

impl Plane {
    fn new(size: usize) -> Self {
        Self {
            size,
            views: std::array::from_fn(|_| vec![0; size.div_ceil(STRIP) * size]),
        }
    }

    fn mark(&mut self, x: usize, y: usize, set: bool) {
        for (words, (across, along)) in self.views.iter_mut().zip([(x, y), (y, x)]) {
            let index = across / STRIP * self.size + along;
            words[index] |= u64::from(set) << (across % STRIP);
            if across % STRIP == 0 && across > 0 {
                words[index - self.size] |= u64::from(set) << STRIP;
            }
        }
    }
}

/// The mask with the lowest penalty, for an unmasked canvas.
pub fn best(canvas: &Canvas, version: Version, level: Level) -> usize {
    let size = version.width() as usize;
    let (mut dark, mut maskable) = (Plane::new(size), Plane::new(size));
    for y in 0..size {
        for x in 0..size {
            let module = canvas.get(x as i16, y as i16);
            dark.mark(x, y, Color::from(module) == Color::Dark);
            maskable.mark(x, y, !matches!(module, Module::Masked(_)));
        }
    }
    let score = |&mask: &usize| {
        let mut masked = dark.clone();
        mark_format(&mut masked, level, mask);
        for ((words, maskable), tile) in masked
            .views
            .iter_mut()
            .zip(&maskable.views)
            .zip(&TILES[mask])
        {
            for (words, maskable) in words.chunks_mut(size).zip(maskable.chunks(size)) {
                for ((word, maskable), inverted) in
                    words.iter_mut().zip(maskable).zip(tile.iter().cycle())
                {
                    *word ^= maskable & inverted;
                }
            }
        }
        penalty(&masked)
    };
    (0..PATTERNS.len()).min_by_key(score).unwrap_or_default()
}

/// Draws both copies of the format information, which counts towards the score.
fn mark_format(plane: &mut Plane, level: Level, mask: usize) {
    let data = ((level as usize ^ 1) << 3 | mask) << 10;
    let remainder = (0..5).rev().fold(data, |rest, place| {
        rest ^ ((rest >> (place + 10) & 1) * (0x537 << place))
    });
    let format = (data | remainder) ^ 0x5412;
    let size = plane.size;
    for bit in 0..15 {
        let set = format >> bit & 1 == 1;
        let down = if bit < 8 {
            bit + usize::from(bit >= 6)
        } else {
            size - 15 + bit
        };
        let across = if bit < 8 {
            size - 1 - bit
        } else {
            14 - bit + usize::from(bit == 8)
        };
        plane.mark(8, down, set);
        plane.mark(across, 8, set);
    }
}

fn penalty(plane: &Plane) -> usize {
    let size = plane.size;
    let (mut total, mut dark) = (0, 0);
    let mut padded = vec![0; size + 2 * MARGIN];
    for (view, words) in plane.views.iter().enumerate() {
        for (strip, words) in words.chunks(size).enumerate() {
            let left = size - strip * STRIP;
            let lanes = (1 << left.min(STRIP)) - 1;
            padded[MARGIN..MARGIN + size].copy_from_slice(words);
            total += runs(words, lanes) + 40 * false_finders(&padded, lanes);
            if view == 0 {
                total += 3 * blocks(words, (1 << (left - 1).min(STRIP)) - 1);
                dark += words.iter().map(|word| count(word & lanes)).sum::<usize>();
            }
        }
    }
    total + 10 * ((20 * dark).abs_diff(10 * size * size) / (size * size))
}

fn count(lanes: u64) -> usize {
    lanes.count_ones() as usize
}

/// Three points for five modules alike in a line, and one for each further module.
fn runs(words: &[u64], lanes: u64) -> usize {
    let (mut total, mut before) = (0, 0);
    for [a, b, c, d, e] in words.array_windows() {
        let alike = !((a ^ b) | (b ^ c) | (c ^ d) | (d ^ e)) & lanes;
        total += count(alike) + 2 * count(alike & !before);
        before = alike;
    }
    total
}

/// How many 1:1:3:1:1 patterns have four light modules on either side.
fn false_finders(padded: &[u64], lanes: u64) -> usize {
    let found = padded
        .array_windows()
        .map(|[p, q, r, s, a, b, c, d, e, f, g, w, x, y, z]| {
            count(a & !b & c & d & e & !f & g & !((p | q | r | s) & (w | x | y | z)) & lanes)
        });
    found.sum()
}

/// How many 2 x 2 blocks are of one colour.
fn blocks(words: &[u64], lanes: u64) -> usize {
    words
        .array_windows()
        .map(|[a, b]| count(!((a ^ b) | (a ^ a >> 1) | (b ^ b >> 1)) & lanes))
        .sum()
}

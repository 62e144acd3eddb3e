//! Chooses the mask that the standard's four penalty rules score best.
//!
//! The rules look along every row and every column. To do that quickly, the symbol is cut into
//! strips of 60 columns, and each row of a strip is one `u64`. An operation on consecutive words
//! then examines 60 columns at once. A transposed copy does the same for the rows.

use qrcode::canvas::{Canvas, MaskPattern, Module};
use qrcode::{Color, Version};

use super::options::Level;

/// The masks, in the order of their numbers.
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
/// The width of a strip. It is a multiple of the period, so the mask is the same in every strip.
const STRIP: usize = 60;
/// The light modules that make a pattern look like a finder. They may lie outside the symbol.
const FINDER_MARGIN: usize = 4;

// The penalty points of the four rules.
const RUN_POINTS: usize = 3;
const BLOCK_POINTS: usize = 3;
const FINDER_POINTS: usize = 40;
const BALANCE_POINTS: usize = 10;

// The format information is five bits, ten bits of BCH code, and a fixed mask over both.
const FORMAT_BITS: usize = 15;
const FORMAT_CHECK_BITS: usize = 10;
const FORMAT_GENERATOR: usize = 0x537;
const FORMAT_MASK: usize = 0x5412;
/// The row and the column that hold the format information.
const FORMAT_LINE: usize = 8;

/// One period of a mask. A set bit is a module that the mask inverts.
#[derive(Clone, Copy)]
struct Tile {
    rows: [u64; PERIOD],
    columns: [u64; PERIOD],
}

const TILES: [Tile; 8] = [
    tile(0),
    tile(1),
    tile(2),
    tile(3),
    tile(4),
    tile(5),
    tile(6),
    tile(7),
];

const fn tile(mask: usize) -> Tile {
    let mut rows = [0; PERIOD];
    let mut columns = [0; PERIOD];
    let mut index = 0;
    while index < PERIOD * 64 {
        let line = index / 64;
        let bit = index % 64;
        rows[line] |= (inverts(mask, bit, line) as u64) << bit;
        columns[line] |= (inverts(mask, line, bit) as u64) << bit;
        index += 1;
    }
    Tile { rows, columns }
}

const fn inverts(mask: usize, x: usize, y: usize) -> bool {
    let remainder = match mask {
        0 => (x + y) % 2,
        1 => y % 2,
        2 => x % 3,
        3 => (x + y) % 3,
        4 => (x / 3 + y / 2) % 2,
        5 => x * y % 2 + x * y % 3,
        6 => (x * y % 2 + x * y % 3) % 2,
        _ => ((x + y) % 2 + x * y % 3) % 2,
    };
    remainder == 0
}

/// One bit for each module of a square, in strips that have a word for each row.
///
/// Each word also holds the first module of the next strip, so that a block of 2 × 2 modules can be
/// seen where two strips meet.
#[derive(Clone)]
struct Strips {
    size: usize,
    words: Vec<u64>,
}

impl Strips {
    fn new(size: usize) -> Self {
        let words = vec![0; size.div_ceil(STRIP) * size];
        Self { size, words }
    }

    fn mark(&mut self, x: usize, y: usize, is_set: bool) {
        let index = x / STRIP * self.size + y;
        self.words[index] |= u64::from(is_set) << (x % STRIP);
        if x > 0 && x.is_multiple_of(STRIP) {
            self.words[index - self.size] |= u64::from(is_set) << STRIP;
        }
    }

    /// Inverts the modules that are set both in `maskable` and in the repeated `tile`.
    fn invert(&mut self, maskable: &Strips, tile: &[u64; PERIOD]) {
        let strips = self.words.chunks_mut(self.size);
        for (words, maskable) in strips.zip(maskable.words.chunks(self.size)) {
            for (y, word) in words.iter_mut().enumerate() {
                *word ^= maskable[y] & tile[y % PERIOD];
            }
        }
    }

    fn iter(&self) -> impl Iterator<Item = Strip<'_>> {
        let strips = self.words.chunks(self.size).enumerate();
        strips.map(|(index, words)| Strip {
            words,
            columns_left: self.size - index * STRIP,
        })
    }
}

/// One strip of a symbol.
struct Strip<'a> {
    words: &'a [u64],
    /// The number of columns from the start of this strip to the edge of the symbol.
    columns_left: usize,
}

/// A set bit for each of the first `count` columns of a strip.
fn first_columns(count: usize) -> u64 {
    (1 << count.min(STRIP)) - 1
}

fn count(bits: u64) -> usize {
    bits.count_ones() as usize
}

impl Strip<'_> {
    /// The penalty for five or more modules of one colour in a column. Each module after the fifth
    /// adds one point.
    fn run_penalty(&self) -> usize {
        let columns = first_columns(self.columns_left);
        let mut total = 0;
        let mut earlier_runs = 0;
        for [a, b, c, d, e] in self.words.array_windows() {
            let changes = (a ^ b) | (b ^ c) | (c ^ d) | (d ^ e);
            let runs = !changes & columns;
            total += RUN_POINTS * count(runs & !earlier_runs) + count(runs & earlier_runs);
            earlier_runs = runs;
        }
        total
    }

    /// The penalty for patterns of 1:1:3:1:1 in a column that have a light margin on either side.
    fn finder_penalty(&self) -> usize {
        let columns = first_columns(self.columns_left);
        let margin = [0; FINDER_MARGIN];
        let padded = [&margin, self.words, &margin].concat();
        let mut total = 0;
        for [p, q, r, s, a, b, c, d, e, f, g, w, x, y, z] in padded.array_windows() {
            let pattern = a & !b & c & d & e & !f & g;
            let light_before = !(p | q | r | s);
            let light_after = !(w | x | y | z);
            total += count(pattern & (light_before | light_after) & columns);
        }
        FINDER_POINTS * total
    }

    /// The penalty for blocks of 2 × 2 modules of one colour.
    fn block_penalty(&self) -> usize {
        let columns = first_columns(self.columns_left - 1);
        let mut total = 0;
        for [upper, lower] in self.words.array_windows() {
            let changes = (upper ^ lower) | (upper ^ (upper >> 1)) | (lower ^ (lower >> 1));
            total += count(!changes & columns);
        }
        BLOCK_POINTS * total
    }

    fn dark_modules(&self) -> usize {
        let columns = first_columns(self.columns_left);
        self.words.iter().map(|word| count(word & columns)).sum()
    }
}

/// One bit for each module of a symbol, kept both upright and transposed.
#[derive(Clone)]
struct Plane {
    upright: Strips,
    transposed: Strips,
}

impl Plane {
    fn new(size: usize) -> Self {
        Self {
            upright: Strips::new(size),
            transposed: Strips::new(size),
        }
    }

    fn mark(&mut self, x: usize, y: usize, is_set: bool) {
        self.upright.mark(x, y, is_set);
        self.transposed.mark(y, x, is_set);
    }

    /// Draws both copies of the format information, which counts towards the penalty.
    fn mark_format(&mut self, format: usize) {
        let size = self.upright.size;
        for bit in 0..FORMAT_BITS {
            let is_set = (format >> bit) & 1 == 1;
            // Both copies step over the timing pattern, which is in row 6 and column 6.
            let y = match bit {
                0..=5 => bit,
                6..=7 => bit + 1,
                _ => size - FORMAT_BITS + bit,
            };
            let x = match bit {
                0..=7 => size - 1 - bit,
                8 => 7,
                _ => FORMAT_BITS - 1 - bit,
            };
            self.mark(FORMAT_LINE, y, is_set);
            self.mark(x, FORMAT_LINE, is_set);
        }
    }

    fn penalty(&self) -> usize {
        let mut total = 0;
        for strip in self.upright.iter().chain(self.transposed.iter()) {
            total += strip.run_penalty() + strip.finder_penalty();
        }
        let mut dark = 0;
        for strip in self.upright.iter() {
            total += strip.block_penalty();
            dark += strip.dark_modules();
        }
        // The share of dark modules should be a half. Each full 5% away from that is penalised.
        let modules = self.upright.size.pow(2);
        let steps_from_half = (20 * dark).abs_diff(10 * modules) / modules;
        total + BALANCE_POINTS * steps_from_half
    }
}

/// The mask with the lowest penalty, for a canvas that has no mask yet.
pub fn best(canvas: &Canvas, version: Version, level: Level) -> MaskPattern {
    let size = version.width() as usize;
    let mut dark = Plane::new(size);
    let mut maskable = Plane::new(size);
    for y in 0..size {
        for x in 0..size {
            let module = canvas.get(x as i16, y as i16);
            dark.mark(x, y, Color::from(module) == Color::Dark);
            maskable.mark(x, y, !matches!(module, Module::Masked(_)));
        }
    }
    let penalty = |&mask: &usize| {
        let tile = &TILES[mask];
        let mut masked = dark.clone();
        masked.mark_format(format_information(level, mask));
        masked.upright.invert(&maskable.upright, &tile.rows);
        masked
            .transposed
            .invert(&maskable.transposed, &tile.columns);
        masked.penalty()
    };
    let best = (0..PATTERNS.len()).min_by_key(penalty);
    PATTERNS[best.unwrap_or_default()]
}

fn format_information(level: Level, mask: usize) -> usize {
    let data = ((level.indicator() << 3) | mask) << FORMAT_CHECK_BITS;
    let mut remainder = data;
    for place in (FORMAT_CHECK_BITS..FORMAT_BITS).rev() {
        if (remainder >> place) & 1 == 1 {
            remainder ^= FORMAT_GENERATOR << (place - FORMAT_CHECK_BITS);
        }
    }
    (data | remainder) ^ FORMAT_MASK
}

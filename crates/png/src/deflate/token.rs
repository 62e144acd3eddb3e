//! What the matcher tells the block writer, and deflate's symbols for it.

/// The shortest match that deflate allows.
pub const MIN_MATCH: usize = 3;
/// The longest.
pub const MAX_MATCH: usize = 258;
/// How far back a match may be.
pub const WINDOW: usize = 32 * 1024;

pub const END_OF_BLOCK: usize = 256;
/// Literals, the end of the block and match lengths share one alphabet.
pub const MAIN_SYMBOLS: usize = 286;
pub const DISTANCE_SYMBOLS: usize = 30;

/// The number of kinds of token, rounded up to a power of two.
pub const KINDS: usize = 1024;

// Where the kinds of each sort of token start. The table at `Token` explains them.
const FIRST_ABOVE: usize = 256;
const FIRST_LENGTH: usize = 512;
const FIRST_DISTANCE: usize = 768;
/// The place of a token's extra bits.
const EXTRA_SHIFT: u32 = 16;

/// A literal byte, or a part of a match. The low bits are its kind, and the high bits are extra
/// bits. The kind is an index into tables, so that tokens can be counted and written without a
/// branch.
///
/// | Kinds | Meaning |
/// |---|---|
/// | 0 to 255 | A literal byte |
/// | 256 to 511 | A whole match with the row above |
/// | 512 to 767 | The length of another match |
/// | 768 to 797 | The distance of that match, which alone has extra bits |
#[derive(Clone, Copy, Default)]
pub struct Token(u32);

impl Token {
    pub fn literal(byte: u8) -> Self {
        Self(byte.into())
    }

    pub fn above(length: usize) -> Self {
        Self((FIRST_ABOVE - MIN_MATCH + length) as u32)
    }

    pub fn length(length: usize) -> Self {
        Self((FIRST_LENGTH - MIN_MATCH + length) as u32)
    }

    #[inline]
    pub fn distance(distance: usize) -> Self {
        let Symbol { index, extra, .. } = Symbol::of_distance(distance);
        Self(Self::distance_kind(index) as u32 | extra << EXTRA_SHIFT)
    }

    pub fn distance_kind(symbol: usize) -> usize {
        FIRST_DISTANCE + symbol
    }

    pub fn kind(self) -> usize {
        self.0 as usize % KINDS
    }

    pub fn extra(self) -> u32 {
        self.0 >> EXTRA_SHIFT
    }
}

/// A symbol that stands for a range of numbers, and the extra bits that pick one of them.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub index: usize,
    pub extra: u32,
    pub extra_len: u32,
}

impl Symbol {
    pub fn of_length(length: usize) -> Self {
        if length == MAX_MATCH {
            return Self {
                index: MAIN_SYMBOLS - 1,
                extra: 0,
                extra_len: 0,
            };
        }
        let symbol = Self::logarithmic((length - MIN_MATCH) as u32, 2);
        Self {
            index: END_OF_BLOCK + 1 + symbol.index,
            ..symbol
        }
    }

    #[inline]
    pub fn of_distance(distance: usize) -> Self {
        Self::logarithmic(distance as u32 - 1, 1)
    }

    /// The number of extra bits that follow a distance symbol.
    pub fn distance_extra_len(index: usize) -> u32 {
        (index as u32 / 2).saturating_sub(1)
    }

    /// The symbol for a number. It gives the place of the leading bit and the `precision` bits
    /// after it. The remaining bits are extra bits.
    #[inline]
    fn logarithmic(number: u32, precision: u32) -> Self {
        let extra_len = (number | 1 << precision).ilog2() - precision;
        let leading = number >> extra_len;
        Self {
            index: ((extra_len << precision) + leading) as usize,
            extra: number - (leading << extra_len),
            extra_len,
        }
    }
}

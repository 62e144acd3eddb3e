//! Chooses the size of a 2D component, and turns its bits into codewords.

use std::cell::Cell;

use super::methods::compact;
use super::micro::{CC_A, CC_B, Variant};
use crate::Grid;
use crate::bits::{Bits, digits_in_base};
use crate::pdf417::codewords::CODEWORD_WIDTH;
use crate::pdf417::compaction::push_bytes;
use crate::pdf417::{COLUMNS, MOST_CODEWORDS, ROWS, Shape, correction_words};

/// The codeword that marks PDF417 or MicroPDF417 as part of a composite.
const LINKAGE: u16 = 920;
/// CC-B and CC-C start with that codeword and a latch to byte compaction.
const HEADER_WORDS: usize = 2;
/// CC-A packs this many bits into seven codewords.
const CC_A_GROUP_BITS: usize = 69;
/// A CC-C gets more columns rather than more rows than this.
const MOST_CC_C_ROWS: usize = 30;
/// The modules of a GS1-128 symbol's width that CC-C needs for other things than data columns.
const CC_C_OVERHEAD: usize = 52;

/// The smallest CC-A of so many columns that holds an element string, or else the smallest CC-B.
pub fn cc_a_or_b(elements: &[u8], columns: usize) -> Option<Grid> {
    let cc_a = Kind {
        variants: &CC_A,
        capacity: base_928_capacity,
        codewords: base_928,
    };
    let cc_b = Kind {
        variants: &CC_B,
        capacity: byte_capacity,
        codewords: linked_bytes,
    };
    cc_a.build(elements, columns)
        .or_else(|| cc_b.build(elements, columns))
}

/// What differs between CC-A and CC-B.
struct Kind {
    variants: &'static [Variant],
    /// The number of bits that a number of data codewords holds.
    capacity: fn(usize) -> usize,
    codewords: fn(&Bits) -> Vec<u16>,
}

impl Kind {
    fn build(&self, elements: &[u8], columns: usize) -> Option<Grid> {
        let capacity = |variant: &Variant| (self.capacity)(variant.data_words());
        let smallest = |bit_count: usize| {
            let fits =
                |variant: &&Variant| variant.columns == columns && capacity(variant) >= bit_count;
            self.variants.iter().find(fits)
        };
        let bits = compact(elements, |bit_count| smallest(bit_count).map(capacity))?;
        let variant = smallest(bits.len())?;
        Some(variant.draw((self.codewords)(&bits)))
    }
}

/// A CC-C that holds an element string. It is as wide as a GS1-128 symbol of `linear_width` modules
/// and its quiet zones allow.
pub fn cc_c(elements: &[u8], linear_width: usize) -> Option<Grid> {
    let fitting_columns = linear_width.saturating_sub(CC_C_OVERHEAD) / CODEWORD_WIDTH;
    let columns = fitting_columns.clamp(*COLUMNS.start(), *COLUMNS.end());
    // The padded bits could call for more error correction than the data did. So keep the shape
    // that they were padded for, which is the last one that `compact` asks about.
    let shape = Cell::new(None);
    let bits = compact(elements, |bit_count| {
        shape.set(cc_c_shape(bit_count, columns));
        Some(byte_capacity(shape.get()?.data_words()))
    })?;
    Some(shape.get()?.draw(&linked_bytes(&bits)))
}

fn cc_c_shape(bit_count: usize, fewest_columns: usize) -> Option<Shape> {
    let bytes = bit_count.div_ceil(8);
    let words = bytes / 6 * 5 + bytes % 6;
    let level = match words {
        0..=40 => 2,
        41..=160 => 3,
        161..=320 => 4,
        321..=833 => 5,
        // The largest symbol has no room for the recommended level.
        834..=865 => 4,
        _ => return None,
    };
    // The first codeword gives the length.
    let total = 1 + HEADER_WORDS + words + correction_words(level);
    let columns = fewest_columns.max(total.div_ceil(MOST_CC_C_ROWS));
    let shape = Shape {
        columns,
        rows: total.div_ceil(columns).max(*ROWS.start()),
        level,
        truncated: false,
    };
    (shape.codewords() <= MOST_CODEWORDS).then_some(shape)
}

/// Each codeword holds ten bits, but each group of up to seven holds one bit less than that.
fn base_928_capacity(words: usize) -> usize {
    10 * words - words.div_ceil(7)
}

fn base_928(bits: &Bits) -> Vec<u16> {
    let mut words = Vec::new();
    let mut bits_left = bits.len();
    for group in bits.words(CC_A_GROUP_BITS) {
        let group_bits = bits_left.min(CC_A_GROUP_BITS);
        let word_count = group_bits as u32 / 10 + 1;
        words.extend(digits_in_base(group, 928, word_count));
        bits_left -= group_bits;
    }
    words
}

/// Five codewords hold six bytes, and each codeword that is left over holds one.
fn byte_capacity(words: usize) -> usize {
    let words = words - HEADER_WORDS;
    8 * (words / 5 * 6 + words % 5)
}

fn linked_bytes(bits: &Bits) -> Vec<u16> {
    let mut words = vec![LINKAGE];
    push_bytes(&mut words, &bits.bytes());
    words
}

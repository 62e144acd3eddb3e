//! Sizes the three 2D components, and turns their bits into codewords.

use super::methods::compact;
use super::micro::{CC_A, CC_B, Variant};
use crate::bits::Bits;
use crate::pdf417::compaction::push_bytes;
use crate::{Grid, pdf417};

/// The codeword that marks PDF417 or MicroPDF417 as part of a composite.
const LINKAGE: u16 = 920;

/// The smallest CC-A, or else CC-B, of a number of columns that holds an element string.
pub fn cc_a_or_b(elements: &[u8], columns: usize) -> Option<Grid> {
    let build =
        |variants: &[Variant], capacity: fn(usize) -> usize, codewords: fn(&Bits) -> Vec<u16>| {
            let size = |variant: &Variant| capacity(variant.data_words());
            let smallest = |bits| {
                variants
                    .iter()
                    .find(|variant| variant.columns == columns && size(variant) >= bits)
            };
            let bits = compact(elements, |bits| smallest(bits).map(size))?;
            Some(smallest(bits.len())?.draw(codewords(&bits)))
        };
    build(&CC_A, base_928_capacity, base_928).or_else(|| build(&CC_B, byte_capacity, linked_bytes))
}

/// A CC-C that holds an element string, as wide as a GS1-128 symbol and its quiet zones allow.
pub fn cc_c(elements: &[u8], linear_width: usize) -> Option<Grid> {
    let narrowest = (linear_width.saturating_sub(52) / 17).clamp(1, 30);
    let smallest = |bits: usize| {
        let bytes = bits.div_ceil(8);
        let words = bytes / 6 * 5 + bytes % 6;
        // The recommended level, or the one below when the largest symbol has no room for that.
        let level = [(40, 2), (160, 3), (320, 4), (833, 5), (865, 4)]
            .iter()
            .find(|band| words <= band.0)?
            .1;
        let total = words + 3 + (2 << level);
        let columns = narrowest.max(total.div_ceil(30));
        Some((columns, total.div_ceil(columns).max(3), level))
            .filter(|(columns, rows, _)| columns * rows <= 928)
    };
    let capacity = |(columns, rows, level): (usize, usize, usize)| {
        byte_capacity(columns * rows - 1 - (2 << level))
    };
    // The padded bits could fall in a higher band than the data did, so the shape is the last one asked about.
    let shape = std::cell::Cell::new(None);
    let bits = compact(elements, |bits| {
        shape.set(smallest(bits));
        shape.get().map(capacity)
    })?;
    let (columns, rows, level) = shape.get()?;
    Some(pdf417::draw(
        &linked_bytes(&bits),
        columns,
        rows,
        level,
        false,
    ))
}

/// Seven codewords hold 69 bits, and fewer hold one bit less than ten each.
fn base_928_capacity(words: usize) -> usize {
    10 * words - words.div_ceil(7)
}

fn base_928(bits: &Bits) -> Vec<u16> {
    let mut words = Vec::new();
    for (index, value) in bits.words(69).enumerate() {
        let count = (bits.len() - 69 * index).min(69) as u32 / 10 + 1;
        words.extend(
            (0..count)
                .rev()
                .map(|place| (value / 928u128.pow(place) % 928) as u16),
        );
    }
    words
}

/// The bits that byte compaction holds, after the linkage codeword and the latch.
fn byte_capacity(words: usize) -> usize {
    8 * ((words - 2) / 5 * 6 + (words - 2) % 5)
}

fn linked_bytes(bits: &Bits) -> Vec<u16> {
    let mut words = vec![LINKAGE];
    push_bytes(
        &mut words,
        &bits.words(8).map(|byte| byte as u8).collect::<Vec<_>>(),
    );
    words
}

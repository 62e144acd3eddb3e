//! The codeword patterns and error correction that PDF417 shares with the composite components.

use rxing::pdf417::pdf_417_common::{CODEWORD_TABLE, SYMBOL_TABLE};

use crate::bits::low_bits;

/// The width of a codeword in modules.
pub const CODEWORD_WIDTH: usize = 17;
/// The number of values that a codeword can have.
const MODULUS: usize = 929;
/// Each value has this many patterns. Rows use the clusters of patterns in turn.
const CLUSTERS: usize = 3;

/// The pattern of each codeword in each cluster, without its first module, which is always dark.
/// This is the inverse of the table that rxing decodes with.
static PATTERNS: [u16; CLUSTERS * MODULUS] = {
    let symbols = &SYMBOL_TABLE;
    let codewords = &CODEWORD_TABLE;
    let mut patterns = [0; CLUSTERS * MODULUS];
    let mut index = 0;
    while index < symbols.len() {
        patterns[codewords[index] as usize - 1] = symbols[index] as u16;
        index += 1;
    }
    patterns
};

/// Appends the modules of a codeword, in the cluster that `row` uses.
pub fn push_codeword(modules: &mut Vec<bool>, row: usize, word: u16) {
    let pattern = PATTERNS[row % CLUSTERS * MODULUS + usize::from(word)];
    modules.push(true);
    modules.extend(low_bits(pattern.into(), CODEWORD_WIDTH - 1));
}

/// Appends `count` codewords of Reed-Solomon error correction.
pub fn append_correction(words: &mut Vec<u16>, count: usize) {
    let generator = generator(count);
    let mut remainder = vec![0; count + 1];
    for &word in words.iter() {
        let factor = negative(usize::from(word) + remainder[0]);
        for index in 0..count {
            remainder[index] = (remainder[index + 1] + factor * generator[index + 1]) % MODULUS;
        }
    }
    words.extend(remainder[..count].iter().map(|&term| negative(term) as u16));
}

/// The polynomial whose `degree` roots are 3, 9, 27 and so on. Its highest term comes first.
fn generator(degree: usize) -> Vec<usize> {
    let mut generator = vec![0; degree + 1];
    generator[0] = 1;
    let mut root = 1;
    for roots_so_far in 1..=degree {
        root = root * 3 % MODULUS;
        for index in (1..=roots_so_far).rev() {
            let sum = generator[index] + negative(root) * generator[index - 1];
            generator[index] = sum % MODULUS;
        }
    }
    generator
}

fn negative(value: usize) -> usize {
    (MODULUS - value % MODULUS) % MODULUS
}

//! The codeword patterns and error correction that PDF417 shares with the composite components.

use rxing::pdf417::pdf_417_common::{CODEWORD_TABLE, SYMBOL_TABLE};

use crate::bits::push_pattern;

const MODULUS: usize = 929;

/// The modules after the first, which is always dark, by cluster and codeword: rxing's decoding table, inverted.
static PATTERNS: [u16; 3 * MODULUS] = {
    let (symbols, codewords) = (&SYMBOL_TABLE, &CODEWORD_TABLE);
    let mut patterns = [0; 3 * MODULUS];
    let mut index = 0;
    while index < symbols.len() {
        patterns[codewords[index] as usize - 1] = symbols[index] as u16;
        index += 1;
    }
    patterns
};

/// Appends a codeword in the cluster of `row`; the three clusters take turns.
pub fn push_codeword(modules: &mut Vec<bool>, row: usize, word: u16) {
    push_pattern(
        modules,
        1 << 16 | u32::from(PATTERNS[row % 3 * MODULUS + usize::from(word)]),
        17,
    );
}

/// Appends `count` Reed-Solomon codewords over GF(929), whose generator has the roots 3, 9, 27 and so on.
pub fn append_correction(words: &mut Vec<u16>, count: usize) {
    let mut generator = vec![0; count + 1];
    generator[0] = 1;
    let mut root = 1;
    for degree in 1..=count {
        root = root * 3 % MODULUS;
        for index in (1..=degree).rev() {
            generator[index] =
                (generator[index] + (MODULUS - root) * generator[index - 1]) % MODULUS;
        }
    }
    let mut remainder = vec![0; count + 1];
    for &word in words.iter() {
        let factor = MODULUS - (usize::from(word) + remainder[0]) % MODULUS;
        for index in 0..count {
            remainder[index] = (remainder[index + 1] + factor * generator[index + 1]) % MODULUS;
        }
    }
    words.extend(
        remainder[..count]
            .iter()
            .map(|term| ((MODULUS - term) % MODULUS) as u16),
    );
}

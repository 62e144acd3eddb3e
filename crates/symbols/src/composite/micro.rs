//! The MicroPDF417 structure (ISO/IEC 24728) of CC-A and CC-B.

use crate::Grid;
use crate::pdf417::codewords::{append_correction, push_codeword};
use crate::shape::{Element, elements, modules};

/// The row address patterns at the sides of a row.
const SIDE: [u32; 52] = [
    221311, 311311, 312211, 222211, 213211, 214111, 223111, 313111, 322111, 412111, 421111, 331111,
    241111, 232111, 231211, 321211, 411211, 411121, 411112, 321112, 312112, 311212, 311221, 311131,
    311122, 311113, 221113, 221122, 221131, 221221, 222121, 312121, 321121, 231121, 231112, 222112,
    213112, 212212, 212221, 212131, 212122, 212113, 211213, 211123, 211132, 211141, 211231, 211222,
    211312, 211321, 211411, 212311,
];
/// The row address patterns in the middle of a row of three or four columns.
const CENTRE: [u32; 52] = [
    112231, 121231, 122131, 131131, 131221, 132121, 141121, 141211, 142111, 133111, 132211, 131311,
    122311, 123211, 124111, 115111, 114211, 114121, 123121, 123112, 122212, 122221, 121321, 121411,
    112411, 113311, 113221, 113212, 113122, 122122, 131122, 131113, 122113, 113113, 112213, 112222,
    112312, 112321, 111421, 111331, 111322, 111232, 111223, 111133, 111124, 111214, 112114, 121114,
    121123, 121132, 112132, 112141,
];

/// One size of symbol.
pub struct Variant {
    pub columns: usize,
    rows: usize,
    correction_words: usize,
    /// The number, from 1, of the first row's left address pattern.
    first_address: usize,
    /// How much higher each further address in a row is.
    rotation: usize,
    has_left_address: bool,
}

const fn cc_a(
    columns: usize,
    rows: usize,
    correction_words: usize,
    first_address: usize,
) -> Variant {
    Variant {
        columns,
        rows,
        correction_words,
        first_address,
        rotation: 32,
        has_left_address: columns != 3,
    }
}

const fn cc_b(
    columns: usize,
    rows: usize,
    correction_words: usize,
    first_address: usize,
    rotation: usize,
) -> Variant {
    Variant {
        columns,
        rows,
        correction_words,
        first_address,
        rotation,
        has_left_address: true,
    }
}

/// The sizes of CC-A. For each number of columns, they go from the smallest to the largest.
pub static CC_A: [Variant; 17] = [
    // Columns, rows, correction words, first address.
    cc_a(2, 5, 4, 39),
    cc_a(2, 6, 4, 1),
    cc_a(2, 7, 5, 32),
    cc_a(2, 8, 5, 8),
    cc_a(2, 9, 6, 14),
    cc_a(2, 10, 6, 43),
    cc_a(2, 12, 7, 20),
    cc_a(3, 4, 4, 11),
    cc_a(3, 5, 5, 1),
    cc_a(3, 6, 6, 5),
    cc_a(3, 7, 7, 15),
    cc_a(3, 8, 7, 21),
    cc_a(4, 3, 4, 40),
    cc_a(4, 4, 5, 43),
    cc_a(4, 5, 6, 46),
    cc_a(4, 6, 7, 34),
    cc_a(4, 7, 8, 29),
];

/// The sizes of CC-B that hold more than CC-A does, in the same order.
pub static CC_B: [Variant; 18] = [
    // Columns, rows, correction words, first address, rotation.
    cc_b(2, 17, 10, 36, 0),
    cc_b(2, 20, 11, 19, 0),
    cc_b(2, 23, 13, 9, 8),
    cc_b(2, 26, 15, 27, 8),
    cc_b(3, 15, 21, 37, 0),
    cc_b(3, 20, 26, 1, 16),
    cc_b(3, 26, 32, 1, 8),
    cc_b(3, 32, 38, 21, 8),
    cc_b(3, 38, 44, 15, 16),
    cc_b(3, 44, 50, 1, 24),
    cc_b(4, 10, 16, 15, 0),
    cc_b(4, 12, 18, 25, 0),
    cc_b(4, 15, 21, 37, 0),
    cc_b(4, 20, 26, 1, 16),
    cc_b(4, 26, 32, 1, 8),
    cc_b(4, 32, 38, 21, 8),
    cc_b(4, 38, 44, 15, 16),
    cc_b(4, 44, 50, 1, 24),
];

impl Variant {
    pub fn data_words(&self) -> usize {
        self.columns * self.rows - self.correction_words
    }

    /// Draws the symbol. There must be exactly [`data_words`](Self::data_words) codewords.
    pub fn draw(&self, mut words: Vec<u16>) -> Grid {
        append_correction(&mut words, self.correction_words);
        let mut symbol = Vec::new();
        for (row, words) in words.chunks(self.columns).enumerate() {
            let left_address = self.first_address - 1 + row;
            let mut address = left_address;
            if self.has_left_address {
                push_address(&mut symbol, &SIDE, address);
            }
            for (column, &word) in words.iter().enumerate() {
                // The centre address comes before the last two of three or four columns.
                if column > 0 && column + 2 == self.columns {
                    address += self.rotation;
                    push_address(&mut symbol, &CENTRE, address);
                }
                push_codeword(&mut symbol, left_address, word);
            }
            push_address(&mut symbol, &SIDE, address + self.rotation);
            // The stop bar.
            symbol.push(true);
        }
        Grid::new(symbol.len() / self.rows, symbol)
    }
}

fn push_address(symbol: &mut Vec<bool>, patterns: &[u32], address: usize) {
    let pattern = patterns[address % patterns.len()];
    symbol.extend(modules(elements(pattern), Element::Bar));
}

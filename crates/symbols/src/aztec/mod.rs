//! Aztec Code (ISO/IEC 24778).
//!
//! We have our own encoder because rxing's needs most of a second for the largest symbols.

mod layout;
mod mode;
mod text;

use crate::bits::{Bits, digits_in_base};
use crate::reed_solomon::check_words;
use crate::refusal::check_length;
use crate::{Grid, Refusal};
use layout::Layout;

/// The most digits that any symbol holds. Each takes 4 of the largest symbol's 19,968 bits.
const MOST_DIGITS: usize = 4992;
/// The check words that every symbol has, on top of its share of error correction.
const EXTRA_CHECK_WORDS: usize = 3;

/// How to build a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    /// Chooses the compact form, which has a smaller bullseye and up to 4 layers. The full-range
    /// form has up to 32.
    pub compact: bool,
    /// The number of layers, or 0 for the fewest that hold the data.
    pub layers: u8,
    /// The least share of the symbol that goes to error correction, up to 95. Three more codewords
    /// are always added to that share.
    pub correction_percent: u8,
}

/// The numbers that differ between the compact form and the full-range form.
struct Form {
    name: &'static str,
    most_layers: u8,
    /// A symbol of n layers holds n × (this + 16 n) bits.
    base_layer_bits: usize,
    /// The bits in which the mode message gives the number of layers.
    layer_count_bits: usize,
    /// The bits in which it gives the number of data codewords.
    word_count_bits: usize,
    mode_check_words: usize,
}

const COMPACT: Form = Form {
    name: "a compact Aztec code",
    most_layers: 4,
    base_layer_bits: 88,
    layer_count_bits: 2,
    word_count_bits: 6,
    mode_check_words: 5,
};

const FULL_RANGE: Form = Form {
    name: "a full-range Aztec code",
    most_layers: 32,
    base_layer_bits: 112,
    layer_count_bits: 5,
    word_count_bits: 11,
    mode_check_words: 6,
};

impl Form {
    fn of(compact: bool) -> Self {
        if compact { COMPACT } else { FULL_RANGE }
    }

    /// The bits around the bullseye that tell a scanner the size of the symbol and of its data.
    fn mode_message(&self, layers: usize, word_count: usize) -> Bits {
        let sizes = ((layers - 1) << self.word_count_bits) | (word_count - 1);
        let nibble_count = (self.layer_count_bits + self.word_count_bits) / 4;
        let nibbles: Vec<u16> = digits_in_base(sizes as u128, 16, nibble_count as u32).collect();
        let mut bits = Bits::default();
        Field::MODE_MESSAGE.push_protected(&mut bits, &nibbles, self.mode_check_words);
        bits
    }
}

/// The size of a codeword, and the Galois field of its error correction.
#[derive(Clone, Copy)]
struct Field {
    word_bits: usize,
    polynomial: u16,
}

impl Field {
    const MODE_MESSAGE: Field = Field::new(4, 0x13);

    const fn new(word_bits: usize, polynomial: u16) -> Self {
        Self {
            word_bits,
            polynomial,
        }
    }

    fn for_layers(layers: usize) -> Self {
        match layers {
            ..=2 => Self::new(6, 0x43),
            3..=8 => Self::new(8, 0x12D),
            9..=22 => Self::new(10, 0x409),
            _ => Self::new(12, 0x1069),
        }
    }

    /// Appends `words`, and then `check_count` check words for them.
    fn push_protected(self, bits: &mut Bits, words: &[u16], check_count: usize) {
        let checks = check_words(self.polynomial, words, check_count);
        for &word in words.iter().chain(&checks) {
            bits.push(word.into(), self.word_bits);
        }
    }
}

/// Encodes any bytes, with no ECI.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    check_length("an Aztec code", data, MOST_DIGITS)?;
    let compact = options.compact;
    let percent = options.correction_percent;
    let form = Form::of(compact);
    if options.layers > form.most_layers {
        let option = format!("layer {}", options.layers);
        let allowed = format!("1 to {} layers", form.most_layers);
        return Err(Refusal::bad_option(form.name, &option, &allowed));
    }
    if percent > 95 {
        let option = format!("error correction of {percent}%");
        return Err(Refusal::bad_option(form.name, &option, "5% to 95%"));
    }

    let bits = text::encode(data);
    let layer_counts = match options.layers {
        0 => 1..=form.most_layers,
        layers => layers..=layers,
    };
    let most = *layer_counts.end();
    for layers in layer_counts.map(usize::from) {
        if let Some(grid) = build(&bits, Layout { compact, layers }, percent.into()) {
            return Ok(grid);
        }
    }
    let name = form.name;
    let symbol = format!("{name} of {most} layers with {percent}% error correction");
    let hint = "send less, or choose a larger symbol or less error correction";
    Err(Refusal::overflow(data.len(), &symbol, hint))
}

/// The symbol of one size, if the bits fit in it.
fn build(bits: &Bits, layout: Layout, correction_percent: usize) -> Option<Grid> {
    let layers = layout.layers;
    let form = Form::of(layout.compact);
    let field = Field::for_layers(layers);
    let total_bits = layers * (form.base_layer_bits + 16 * layers);
    let total_words = total_bits / field.word_bits;
    let fewest_checks = (total_words * correction_percent).div_ceil(100) + EXTRA_CHECK_WORDS;
    let countable_words = 1 << form.word_count_bits;
    let room = total_words
        .saturating_sub(fewest_checks)
        .min(countable_words);
    if bits.len() > room * field.word_bits {
        return None;
    }
    let words = stuff(bits, field.word_bits);
    if words.len() > room {
        return None;
    }

    let mut message = Bits::default();
    message.push(0, total_bits % field.word_bits);
    field.push_protected(&mut message, &words, total_words - words.len());
    let mode_message = form.mode_message(layers, words.len());
    Some(layout.draw(&mode_message, &message))
}

/// Cuts the bits into codewords. A codeword must not be all light or all dark, so where its other
/// bits are all alike, the opposite bit is stuffed into its last place.
fn stuff(bits: &Bits, word_bits: usize) -> Vec<u16> {
    let all_ones = (1 << (word_bits - 1)) - 1;
    let mut bits = bits.iter().peekable();
    let mut words = Vec::new();
    while bits.peek().is_some() {
        // The last codeword is padded with ones.
        let mut next_bit = || u16::from(bits.next().unwrap_or(true));
        let mut word = 0;
        for _ in 1..word_bits {
            word = (word << 1) | next_bit();
        }
        let last_bit = match word {
            0 => 1,
            _ if word == all_ones => 0,
            _ => next_bit(),
        };
        words.push((word << 1) | last_bit);
    }
    words
}

//! Aztec Code (ISO/IEC 24778).
//!
//! It is written here because rxing's encoder takes most of a second over the largest symbols.

mod layout;
mod text;

use crate::bits::Bits;
use crate::reed_solomon::check_words;
use crate::refusal::check_length;
use crate::{Grid, Refusal};

/// How to build a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    /// The compact form, with a smaller finder and up to 4 layers; otherwise the full-range form, with up to 32.
    pub compact: bool,
    /// The number of layers, or 0 for the fewest that hold the data.
    pub layers: u8,
    /// The least share of the symbol that goes to error correction, up to 95. Three more codewords always do.
    pub correction_percent: u8,
}

/// Encodes any bytes, with no ECI.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    let &Options {
        compact,
        layers,
        correction_percent: percent,
    } = options;
    let (name, most_layers) = if compact {
        ("a compact Aztec code", 4)
    } else {
        ("a full-range Aztec code", 32)
    };
    // Digits take four bits each, and the largest symbol has 19,968.
    check_length("an Aztec code", data, 4992)?;
    if layers > most_layers {
        return Err(Refusal::bad_option(
            name,
            "layer",
            layers,
            &format!("1 to {most_layers} layers"),
        ));
    }
    if percent > 95 {
        return Err(Refusal::bad_option(
            name,
            "error correction of",
            format_args!("{percent}%"),
            "5% to 95%",
        ));
    }
    let bits = text::encode(data);
    let last = if layers == 0 { most_layers } else { layers };
    (layers.max(1)..=last)
        .find_map(|layers| build(&bits, compact, layers.into(), percent.into()))
        .ok_or_else(|| {
            let symbol = format!("{name} of {last} layers with {percent}% error correction");
            Refusal::overflow(
                data.len(),
                &symbol,
                "send less, or choose a larger symbol or less error correction",
            )
        })
}

/// The symbol of one size, if the bits fit in it.
fn build(bits: &Bits, compact: bool, layers: usize, percent: usize) -> Option<Grid> {
    let (word_size, polynomial) = match layers {
        ..=2 => (6, 0x43),
        3..=8 => (8, 0x12D),
        9..=22 => (10, 0x409),
        _ => (12, 0x1069),
    };
    let (ring, layer_bits, count_bits, mode_checks) = if compact {
        (88, 2, 6, 5)
    } else {
        (112, 5, 11, 6)
    };
    let total_bits = (ring + 16 * layers) * layers;
    let total = total_bits / word_size;
    let room = total
        .saturating_sub((total * percent).div_ceil(100) + 3)
        .min(1 << count_bits);
    let words = (bits.len() <= room * word_size)
        .then(|| stuff(bits, word_size))
        .filter(|words| words.len() <= room)?;

    let mut message = Bits::default();
    message.push(0, total_bits % word_size);
    push_corrected(
        &mut message,
        &words,
        word_size,
        polynomial,
        total - words.len(),
    );

    let size = (layers - 1) << count_bits | (words.len() - 1);
    let nibbles: Vec<u16> = (0..(layer_bits + count_bits) / 4)
        .rev()
        .map(|at| (size >> (4 * at) & 15) as u16)
        .collect();
    let mut mode = Bits::default();
    push_corrected(&mut mode, &nibbles, 4, 0x13, mode_checks);
    Some(layout::draw(compact, layers, &mode, &message))
}

/// Cuts the bits into codewords, none of which may be all light or all dark.
fn stuff(bits: &Bits, word_size: usize) -> Vec<u16> {
    let all_ones = (1 << (word_size - 1)) - 1;
    let mut bits = bits.iter().peekable();
    let mut words = Vec::new();
    while bits.peek().is_some() {
        let mut next = || u16::from(bits.next().unwrap_or(true));
        let start = (1..word_size).fold(0, |start, _| start << 1 | next());
        words.push(
            start << 1
                | if start == 0 || start == all_ones {
                    !start & 1
                } else {
                    next()
                },
        );
    }
    words
}

fn push_corrected(
    bits: &mut Bits,
    words: &[u16],
    word_size: usize,
    polynomial: u16,
    checks: usize,
) {
    for &word in words.iter().chain(&check_words(polynomial, words, checks)) {
        bits.push(word.into(), word_size);
    }
}

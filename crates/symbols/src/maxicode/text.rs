//! Turns bytes into the fewest codewords.
//!
//! It works forwards through the message, and keeps the shortest way to reach each byte in each
//! code set.

use super::sets::{SETS, Set};
use crate::bits::digits_in_base;
use crate::gs1::number;

/// Says that the next five codewords are a number of nine digits.
const NUMERIC_SHIFT: u8 = 31;
const PAD: u8 = 33;
// From set B, these shift to set A for two and for three characters.
const SHIFT_TWO: u8 = 56;
const SHIFT_THREE: u8 = 57;

/// One way to encode the next bytes and stay in the same set.
struct Step {
    byte_count: usize,
    words: Vec<u8>,
}

impl Step {
    fn new(byte_count: usize, words: Vec<u8>) -> Self {
        Self { byte_count, words }
    }
}

/// The shortest known codewords that reach one byte, for each of [`SETS`].
type Paths = [Option<Vec<u8>>; SETS.len()];

/// Exactly `room` codewords, if the message fits in them.
pub fn encode(message: &[u8], room: usize) -> Option<Vec<u8>> {
    let mut shortest = vec![Paths::default(); message.len() + 1];
    shortest[0] = SETS.map(|set| Some(Set::A.latch(set).to_vec()));
    for index in 0..message.len() {
        let paths = std::mem::take(&mut shortest[index]);
        for (set, path) in SETS.into_iter().zip(paths) {
            let Some(path) = path else { continue };
            for step in steps(&message[index..], set) {
                let longer_path = [path.as_slice(), &step.words].concat();
                keep_if_shorter(&mut shortest[index + step.byte_count], &longer_path, set);
            }
        }
    }

    // Sets C and D have no padding, so the message must end in A or B unless it fills the symbol.
    let if_it_fits = |(set, path): (Set, Option<Vec<u8>>)| {
        path.filter(|words| words.len() == room || (words.len() < room && set.is_a_or_b()))
    };
    let endings = SETS.into_iter().zip(shortest.pop()?);
    let mut words = endings.filter_map(if_it_fits).min_by_key(Vec::len)?;
    words.resize(room, PAD);
    Some(words)
}

/// Tries `path`, which ends in the set `from`, with a latch to each set.
fn keep_if_shorter(known_paths: &mut Paths, path: &[u8], from: Set) {
    for (to, known) in SETS.into_iter().zip(known_paths) {
        let latch = from.latch(to);
        let length = path.len() + latch.len();
        if known.as_ref().is_none_or(|known| length < known.len()) {
            *known = Some([path, latch].concat());
        }
    }
}

/// The ways to encode the start of `rest` and stay in `set`.
fn steps(rest: &[u8], set: Set) -> Vec<Step> {
    let mut steps = Vec::new();
    if let Some(number) = rest.get(..9).and_then(number) {
        let mut words = vec![NUMERIC_SHIFT];
        words.extend(digits_in_base(number as u128, 64, 5).map(|word| word as u8));
        steps.push(Step::new(9, words));
    }
    let byte = rest[0];
    if let Some(value) = set.value(byte) {
        steps.push(Step::new(1, vec![value]));
        return steps;
    }
    for other in SETS {
        if let Some(shift) = set.shift(other)
            && let Some(value) = other.value(byte)
        {
            steps.push(Step::new(1, vec![shift, value]));
        }
    }
    if set == Set::B {
        let in_set_a = rest.iter().take(3).map_while(|&byte| Set::A.value(byte));
        let values: Vec<u8> = in_set_a.collect();
        if let [first, second, ..] = *values {
            steps.push(Step::new(2, vec![SHIFT_TWO, first, second]));
        }
        if let [first, second, third] = *values {
            steps.push(Step::new(3, vec![SHIFT_THREE, first, second, third]));
        }
    }
    steps
}

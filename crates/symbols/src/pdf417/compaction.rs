//! Turns bytes into PDF417 codewords by text, numeric and byte compaction.

use super::text::{is_text, push_text};
use crate::bits::digits_in_base;

const LATCH_TEXT: u16 = 900;
const LATCH_BYTES: u16 = 901;
const LATCH_NUMERIC: u16 = 902;
const LATCH_SIXES_OF_BYTES: u16 = 924;
/// Data codewords are the digits of a number in this base.
const BASE: u16 = 900;
/// The most digits that numeric compaction packs into one number.
const DIGITS_PER_GROUP: usize = 44;

// The standard advises a change of mode only for runs that are at least this long.
const SHORTEST_NUMERIC_RUN: usize = 13;
const SHORTEST_TEXT_RUN: usize = 5;

/// The data codewords, without the length that comes before them.
pub fn compact(data: &[u8]) -> Vec<u16> {
    let mut mixed = Vec::new();
    let mut rest = data;
    while !rest.is_empty() {
        let taken = push_run(&mut mixed, rest);
        rest = &rest[taken..];
    }
    // Text that is broken up by other bytes can cost more in latches than it saves.
    let mut plain = Vec::new();
    push_bytes(&mut plain, data);
    if plain.len() < mixed.len() {
        plain
    } else {
        mixed
    }
}

/// Appends the start of `data` in one mode, and returns the number of bytes that it took.
fn push_run(words: &mut Vec<u16>, data: &[u8]) -> usize {
    let digits = digit_run(data);
    if digits >= SHORTEST_NUMERIC_RUN {
        push_digits(words, &data[..digits]);
        return digits;
    }

    // A symbol starts in text compaction, so text needs no latch there.
    let is_start = words.is_empty();
    let text = text_run(data);
    if text >= SHORTEST_TEXT_RUN || text == data.len() || (is_start && text > 1) {
        if !is_start {
            words.push(LATCH_TEXT);
        }
        push_text(words, &data[..text]);
        return text;
    }

    let starts_another_mode = |&index: &usize| {
        let rest = &data[index..];
        digit_run(rest) >= SHORTEST_NUMERIC_RUN || text_run(rest) >= SHORTEST_TEXT_RUN
    };
    let bytes = (1..data.len())
        .find(starts_another_mode)
        .unwrap_or(data.len());
    push_bytes(words, &data[..bytes]);
    bytes
}

/// The number of digits at the start of `data`.
fn digit_run(data: &[u8]) -> usize {
    data.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The length of the text at the start of `data`. A long number ends it.
fn text_run(data: &[u8]) -> usize {
    let continues =
        |&index: &usize| is_text(data[index]) && digit_run(&data[index..]) < SHORTEST_NUMERIC_RUN;
    (0..data.len()).take_while(continues).count()
}

/// Appends the latch to byte compaction, and the bytes. Six bytes take five codewords, and each
/// byte that is left over takes one.
pub fn push_bytes(words: &mut Vec<u16>, bytes: &[u8]) {
    let (sixes, rest) = bytes.as_chunks();
    let latch = if rest.is_empty() {
        LATCH_SIXES_OF_BYTES
    } else {
        LATCH_BYTES
    };
    words.push(latch);
    for &[a, b, c, d, e, f] in sixes {
        let value = u64::from_be_bytes([0, 0, a, b, c, d, e, f]);
        words.extend(digits_in_base(value.into(), BASE.into(), 5));
    }
    words.extend(rest.iter().copied().map(u16::from));
}

/// Appends the latch to numeric compaction, and the digits.
fn push_digits(words: &mut Vec<u16>, digits: &[u8]) {
    words.push(LATCH_NUMERIC);
    for group in digits.chunks(DIGITS_PER_GROUP) {
        // The number so far in base 900, lowest place first. A 1 in front keeps its leading zeros.
        let mut places = vec![1];
        for digit in group {
            let mut carry = u16::from(digit - b'0');
            for place in &mut places {
                let value = *place * 10 + carry;
                *place = value % BASE;
                carry = value / BASE;
            }
            if carry > 0 {
                places.push(carry);
            }
        }
        words.extend(places.iter().rev());
    }
}

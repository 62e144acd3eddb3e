//! Interleaved 2 of 5 (ISO/IEC 16390).

use crate::refusal::{LINEAR_LIMIT, check_length, digits};
use crate::shape::{NARROW, WIDE, interleave, latin1, narrow_and_wide};
use crate::{Bars, Fault, Refusal};

/// Which two of five elements are wide, for each digit.
pub(crate) const TWO_OF_FIVE: [u8; 10] = [
    0b00110, 0b10001, 0b01001, 0b11000, 0b00101, 0b10100, 0b01100, 0b00011, 0b10010, 0b01010,
];
const START: [u8; 4] = [NARROW; 4];
const STOP: [u8; 3] = [WIDE, NARROW, NARROW];

/// Encodes an even number of digits. No check digit is added.
pub fn encode(data: &[u8]) -> Result<Bars, Refusal> {
    check_length("ITF", data, LINEAR_LIMIT)?;
    let number = digits("ITF", data)?;
    if number.len() % 2 == 1 {
        let reason = format!("ITF takes an even number of digits, not {}", number.len());
        return Err(Refusal::new(Fault::Length, reason, "put a 0 in front"));
    }
    let pattern = |digit: u8| narrow_and_wide(TWO_OF_FIVE[usize::from(digit)], 5);
    let mut widths = START.to_vec();
    let (pairs, _) = number.as_chunks();
    for &[in_bars, in_spaces] in pairs {
        widths.extend(interleave(pattern(in_bars), pattern(in_spaces)));
    }
    widths.extend(STOP);
    Ok(Bars {
        widths,
        two_width: true,
        hri: latin1(data),
        data: latin1(data),
        flaw: None,
    })
}

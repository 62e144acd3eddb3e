//! Codabar, also called NW-7 (ANSI/AIM BC3).

use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::shape::{latin1, narrow_and_wide};
use crate::{Bars, Fault, Refusal};

const CHARACTERS: &[u8; 16] = b"0123456789-$:/.+";
const PATTERNS: [u8; 16] = [
    0b0000011, 0b0000110, 0b0001001, 0b1100000, 0b0010010, 0b1000010, 0b0100001, 0b0100100,
    0b0110000, 0b1001000, 0b0001100, 0b0011000, 0b1000101, 0b1010001, 0b1010100, 0b0010101,
];
/// The start and stop characters, and the other names that they have as stops.
const ENDS: &[u8; 8] = b"ABCDTN*E";
const END_PATTERNS: [u8; 4] = [0b0011010, 0b0101001, 0b0001011, 0b0001110];

/// Encodes digits and `- $ : / . +` between a start and a stop character, each A-D in either case. With
/// `stop_aliases`, the stop may also be `T`, `N`, `*` or `E`.
pub fn encode(data: &[u8], stop_aliases: bool) -> Result<Bars, Refusal> {
    check_length("Codabar", data, LINEAR_LIMIT)?;
    if data.len() < 2 {
        return Err(Refusal::new(
            Fault::Length,
            "one character is too short for Codabar",
            ENDS_HINT,
        ));
    }
    let last = data.len() - 1;
    let start = end_character(data, 0, &ENDS[..4], "start")?;
    let mut patterns = vec![END_PATTERNS[start]];
    for index in 1..last {
        let value = CHARACTERS
            .iter()
            .position(|&known| known == data[index])
            .ok_or_else(|| {
                Refusal::bad_byte(
                    "Codabar",
                    data,
                    index,
                    "digits and - $ : / . + between the start and stop letters",
                )
            })?;
        patterns.push(PATTERNS[value]);
    }
    let stop = end_character(
        data,
        last,
        if stop_aliases { ENDS } else { &ENDS[..4] },
        "end",
    )?;
    patterns.push(END_PATTERNS[stop]);

    let mut widths: Vec<u8> = patterns
        .iter()
        .flat_map(|pattern| narrow_and_wide(pattern << 1, 8))
        .collect();
    widths.pop();
    let scanned = latin1(&[&[ENDS[start]], &data[1..last], &[ENDS[stop]]].concat());
    Ok(Bars {
        widths,
        two_width: true,
        hri: latin1(data),
        data: scanned,
        flaw: None,
    })
}

const ENDS_HINT: &str = "put a letter from A to D at each end, as in A1234B";

fn end_character(data: &[u8], index: usize, names: &[u8], verb: &str) -> Result<usize, Refusal> {
    let found = names
        .iter()
        .position(|name| name.eq_ignore_ascii_case(&data[index]));
    found.map(|value| value % 4).ok_or_else(|| {
        let reason = format!(
            "Codabar must {verb} with A, B, C or D, not {}",
            show(data[index])
        );
        // A data character is in range for the printer, so the fault is not that of a stray byte.
        let fault = if CHARACTERS.contains(&data[index]) {
            Fault::Content
        } else {
            Fault::Byte(index)
        };
        Refusal::new(fault, reason, ENDS_HINT)
    })
}

//! DataBar Limited.

use super::character::{LIMITED, checksum};
use super::separator;
use crate::Row;
use crate::bits::push_pattern;
use crate::shape::modules;

const LINKAGE: u64 = 2_015_133_531_096;
const CHARACTER_VALUES: u64 = 2_013_571;
/// The 18 modules of each check character.
const CHECK_CHARACTERS: [u32; 89] = [
    0x1551D, 0x1558D, 0x155C5, 0x1568D, 0x156C5, 0x15745, 0x15A8D, 0x15AC5, 0x15B45, 0x15D45,
    0x16A8D, 0x16AC5, 0x16B45, 0x16D45, 0x17545, 0x1AA8D, 0x1AAC5, 0x1AB45, 0x1AD45, 0x1B545,
    0x1D545, 0x1549D, 0x154CD, 0x154E5, 0x1564D, 0x15665, 0x15725, 0x15A4D, 0x15A65, 0x15B25,
    0x15D25, 0x16A4D, 0x16A65, 0x16B25, 0x16D25, 0x17525, 0x1AA4D, 0x1AA65, 0x1AB25, 0x1AD25,
    0x1B525, 0x1D525, 0x1545D, 0x1546D, 0x1562D, 0x16A2D, 0x1AA2D, 0x1529D, 0x152CD, 0x152E5,
    0x1534D, 0x1694D, 0x16965, 0x169A5, 0x16CA5, 0x174A5, 0x1A94D, 0x1A965, 0x1B4A5, 0x14A9D,
    0x14ACD, 0x14AE5, 0x14B4D, 0x14B65, 0x14D4D, 0x1A54D, 0x1A565, 0x1A5A5, 0x1A6A5, 0x1B2A5,
    0x1D2A5, 0x12A9D, 0x12ACD, 0x12AE5, 0x12B4D, 0x12B65, 0x12BA5, 0x12D4D, 0x12D65, 0x1354D,
    0x0AACD, 0x0AAE5, 0x0AB4D, 0x0AB65, 0x0ABA5, 0x0AD65, 0x0ADA5, 0x0B565, 0x0AA6D,
];

pub fn rows(number: u64, linked: bool) -> Vec<Row> {
    let value = if linked { number + LINKAGE } else { number };
    let [left, right] = [value / CHARACTER_VALUES, value % CHARACTER_VALUES]
        .map(|value| LIMITED.widths(value as usize));
    let check =
        CHECK_CHARACTERS[checksum(&[&left[..], &right].concat(), 0, CHECK_CHARACTERS.len())];

    let mut row = modules([1, 1].into_iter().chain(left), false);
    push_pattern(&mut row, check, 18);
    row.extend(modules(right.into_iter().chain([1, 1]), false));
    let separator = linked.then(|| Row::separator(separator::beside(&row, [])));
    // The right guard ends in a wide space, which tells the symbol from a part of a UPC-A.
    row.extend([false; 5]);
    separator
        .into_iter()
        .chain([Row::linear(row, 10)])
        .collect()
}

/// The number that 45 elements spell, and whether it is linked. The check character is not checked.
pub fn number(widths: &[u8]) -> Option<(u64, bool)> {
    let value = LIMITED.value(&widths[1..15])? as u64 * CHARACTER_VALUES
        + LIMITED.value(&widths[29..43])? as u64;
    Some((value % LINKAGE, value >= LINKAGE))
}

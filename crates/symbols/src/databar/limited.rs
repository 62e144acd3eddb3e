//! DataBar Limited.

use super::character::{GUARD, LIMITED, checksum};
use super::item::Item;
use super::separator;
use crate::Row;
use crate::bits::low_bits;
use crate::shape::{Element, modules};

/// This is added to the number of a symbol that has a 2D component.
const LINKAGE: u64 = 2_015_133_531_096;
/// The number of values that one character can have.
const CHARACTER_VALUES: u64 = 2_013_571;
const HEIGHT: usize = 10;
/// The wide space that ends the right guard. It tells the symbol from a part of a UPC-A.
const LAST_SPACE: [bool; 5] = [false; 5];
const CHECK_CHARACTER_WIDTH: usize = 18;
/// The modules of each check character.
const CHECK_CHARACTERS: [usize; 89] = [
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

pub fn rows(item: Item) -> Vec<Row> {
    let value = item.value(LINKAGE);
    let left = LIMITED.widths((value / CHARACTER_VALUES) as usize);
    let right = LIMITED.widths((value % CHARACTER_VALUES) as usize);
    let both = [left.as_slice(), &right].concat();
    let check = checksum(&both, 0, CHECK_CHARACTERS.len());

    let mut bars = modules(GUARD.into_iter().chain(left), Element::Space);
    bars.extend(low_bits(CHECK_CHARACTERS[check], CHECK_CHARACTER_WIDTH));
    bars.extend(modules(right.into_iter().chain(GUARD), Element::Space));
    let mut rows = Vec::new();
    if item.linked {
        rows.push(Row::separator(separator::beside(&bars, [])));
    }
    bars.extend(LAST_SPACE);
    rows.push(Row::linear(bars, HEIGHT));
    rows
}

/// The item that the elements spell. The check character is not checked.
pub fn read(widths: &[u8; 45]) -> Option<Item> {
    let left = LIMITED.value(&widths[1..15])? as u64;
    let right = LIMITED.value(&widths[29..43])? as u64;
    Some(Item::from_value(left * CHARACTER_VALUES + right, LINKAGE))
}

//! Graphics and stripes in page mode, as Epson's own sample prints them.

use tallyroll::Dot;

use crate::support::print;

/// A page area 40 dots wide, with lines 24 dots apart.
const PAGE: &str = "1B4C 1B57 0000 0000 2800 7800 1B3318";
/// A solid stripe that is as wide as that area.
const STRIPE: &str = "1B2A 21 2800 FF*120";

#[test]
fn a_buffered_graphic_leaves_the_position_where_it_was() {
    let band = "1D284C 0C00 3070 30 0101 31 0800 0200 FFFF";
    let printed = print(&format!("{PAGE} 1D24 0A00 {band} 1D5C 0200 {band} 0C"));
    assert_eq!(printed.ink(), [[0, 8, 8, 4]]);
}

#[test]
fn two_colour_planes_overprint() {
    let plane = |colour, data| format!("1D284C 0B00 3070 30 0101 {colour} 0800 0100 {data}");
    let black = plane(31, "F0");
    let red = plane(32, "0F");
    let printed = print(&format!("{PAGE} 1D24 0A00 {black} {red} 0C"));
    assert_eq!(printed.ink(), [[0, 9, 8, 1]]);
    assert_eq!(printed.picture().dot(7, 9), Dot::Red);
}

#[test]
fn stripes_from_the_first_line_on_are_whole_and_join() {
    let printed = print(&format!("{PAGE} {STRIPE} {STRIPE} 0A {STRIPE} 0C"));
    assert_eq!(printed.ink(), [[0, 0, 40, 72]]);
    assert_eq!(printed.codes(), [""; 0]);
}

#[test]
fn a_stripe_stands_on_a_baseline_that_was_set() {
    let printed = print(&format!("{PAGE} {STRIPE} 1B24 0000 1D24 6400 {STRIPE} 0C"));
    assert_eq!(printed.ink(), [[0, 0, 40, 24], [0, 76, 40, 24]]);
}

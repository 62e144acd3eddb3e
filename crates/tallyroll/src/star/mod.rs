//! The interpreter of Star Line Mode, StarPRNT and Star Graphic Mode.
//!
//! `stream` takes commands from the input. `families` hands each to the type that owns the state of
//! its family: characters, layout, raster mode, symbols, peripherals or status.

mod barcodes;
mod characters;
mod code128;
mod families;
mod faults;
mod images;
mod layout;
mod pages;
mod pen;
mod peripherals;
mod questions;
mod raster;
mod rows;
mod status;
mod stream;
mod symbols;
mod vertical;

use crate::Language;
use crate::journal::Wording;
pub(crate) use stream::Star;

const WITH_FONTS: Wording = Wording {
    mnemonic: tallyroll_star::mnemonic_of,
    end_line: "end the line with LF",
    print_something: "end each line with LF, and check that this is the whole capture",
    print_page: "print the page with ESC GS P 7",
    print_page_first: "print the page with ESC GS P 7 first",
    outside_page_mode: "send it before ESC GS P 0, or after the page is printed with ESC GS P 7",
    fit_page: "move the baseline with ESC GS P 4 so that it all fits, or enlarge the area with \
               ESC GS P 3",
    // Star's languages cannot hold a receipt to turn it.
    end_turned_receipt: "end it with a cut",
    feeding_cut: "ESC d 3",
    join_stripes: "set the line spacing to 24 dots with ESC 0 before the stripes, and restore it \
                   with ESC z 1",
    narrower_hri: "send less data, or turn the text off with ESC b's second parameter",
    code_page_command: "ESC GS t",
    code_page_bytes: "1B 1D 74",
    kanji_on: "ESC $ 1",
    kanji_off: "ESC $ 0",
    international_set_command: "ESC R",
    leave_kanji_mode: "on a Japanese unit, send ESC $ 0 before code page text; on another, encode \
                       all text in the unit's own encoding",
    define_kanji: "define it with ESC r first",
};

const GRAPHIC: Wording = Wording {
    print_something: "send the receipt as rows of dots between ESC * r A and ESC * r B",
    feeding_cut: "action 13 of ESC * r E or ESC * r F",
    ..WITH_FONTS
};

pub(crate) fn wording(language: Language) -> &'static Wording {
    match language {
        Language::StarGraphic => &GRAPHIC,
        _ => &WITH_FONTS,
    }
}

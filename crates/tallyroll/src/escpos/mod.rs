//! The ESC/POS interpreter.
//!
//! `stream` takes commands from the input. [`Families`] hands each to the type that owns the state
//! of its family: characters, layout, pages, images, graphics, barcodes, symbols or status.

mod barcode_data;
mod barcodes;
mod characters;
mod counter;
mod device;
mod families;
mod faults;
mod graphics;
mod images;
mod lacking;
mod layout;
mod macros;
mod nv_images;
mod pages;
mod pen;
mod presets;
mod qr_header;
mod questions;
mod realtime;
mod ruler;
mod setup;
mod status;
mod stores;
mod stream;
mod symbol_data;
mod symbols;
mod test_page;
mod turned;

use crate::journal::Wording;
pub(crate) use stream::EscPos;

pub(crate) static WORDING: Wording = Wording {
    mnemonic: tallyroll_escpos::mnemonic_of,
    end_line: "end the line with LF",
    print_something: "end each line with LF, and check that this is the whole capture",
    print_page: "print the page with FF or ESC FF",
    print_page_first: "print the page with FF first",
    outside_page_mode: "send it before ESC L, or after the page is printed with FF",
    fit_page: "move the baseline with GS $ so that it all fits, or enlarge the area with ESC W",
    end_turned_receipt: "end it with GS ( z 2 0 48 69, or with a cut",
    feeding_cut: "GS V 66 0",
    join_stripes: "set the line spacing to 0 before the stripes, and restore it after them",
    narrower_hri: "use the smaller font with GS f 1, or turn the text off with GS H 0",
    code_page_command: "ESC t",
    code_page_bytes: "1B 74",
    kanji_on: "FS &",
    kanji_off: "FS .",
    international_set_command: "ESC R",
    leave_kanji_mode: "send FS . before code page text, and again after each ESC @",
    define_kanji: "define it with FS 2 first, under the same Kanji font and after any ESC @",
};

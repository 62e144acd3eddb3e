//! Tells which encoding a few short lines of text are in.
//!
//! This crate is a part of Tallyroll. Use it through `tallyroll` or `tallyroll-check`.
//!
//! ```
//! use tallyroll_charsets::CodePage;
//! use tallyroll_detect::{Charset, find_misreading};
//!
//! let cp437 = Charset::Page(CodePage::named("cp437").unwrap());
//! let line: &[u8] = b"Caf\xE9 cr\xE8me";
//! let misreading = find_misreading(&[line], cp437).unwrap();
//! assert_eq!(cp437.decode(line), "CafΘ crΦme");
//! assert_eq!(misreading.meant.decode(line), "Café crème");
//! ```
//!
//! Every reading of the bytes gets a cost in bits, which says how surprising that text would be on
//! a receipt. `words` prices words by the statistics in `languages`, and `signs` prices all other
//! characters by their neighbours. `cost` adds them up, and `judge` compares the readings.
//!
//! General detectors such as chardetng need more text than a line, and know no DOS page for Latin
//! letters, which is what most printers start with.

mod charset;
mod cost;
mod judge;
mod languages;
mod letters;
mod signs;
mod words;

pub use charset::Charset;
pub use judge::{Misreading, find_misreading};

/// How surprising something is. Each further bit halves its probability.
type Bits = i32;

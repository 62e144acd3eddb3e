//! Encoders for barcodes and 2D symbols.
//!
//! This crate is a part of Tallyroll. Use it through `tallyroll` or `tallyroll-check`.
//!
//! Each symbology has a module that turns data into [`Bars`], a [`Grid`] or a [`Stack`]. If the
//! data cannot be encoded, a [`Refusal`] says why. Nothing here knows about printers or paper, so
//! no symbol has a quiet zone or longer guard bars.
//!
//! The names are those of the standards. A *module* is the smallest unit of a symbol, an *element*
//! is one bar or one space, and *HRI* is the text that is printed for people to read. A *shift*
//! changes the character set for one character, and a *latch* changes it until further notice.
//!
//! ```
//! use tallyroll_symbols::ean::{self, CheckDigit};
//!
//! let bars = ean::ean13(b"400638133393", CheckDigit::AddIfAbsent).unwrap();
//! assert_eq!(bars.data, "4006381333931");
//! assert_eq!(bars.widths.iter().sum::<u8>(), 95);
//! ```

pub mod aztec;
pub mod codabar;
pub mod code128;
pub mod code39;
pub mod code93;
pub mod composite;
pub mod databar;
pub mod datamatrix;
pub mod ean;
pub mod itf;
pub mod maxicode;
pub mod pdf417;
pub mod qr;

mod bits;
mod gs1;
mod reed_solomon;
mod refusal;
mod shape;

pub use gs1::readable as gs1_readable;
pub use refusal::{Fault, Flaw, Refusal};
pub use shape::{Bars, Grid, HRI_FUNCTION, Row, RowKind, Stack};

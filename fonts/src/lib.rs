//! Tallyroll's bitmap fonts, read in place from the program's own bytes.
//!
//! This crate is a part of Tallyroll. Use it through `tallyroll` or `tallyroll-check`.
//!
//! A [`Face`] is one [`Typeface`] in one cell size. It gives a [`Glyph`] for each character.
//!
//! ```
//! use tallyroll_fonts::{Face, Typeface};
//!
//! let face = Face::narrow(8, 16).unwrap().in_typeface(Typeface::Receipt);
//! let block = face.glyph('█').unwrap();
//! assert_eq!(block.rows[..16], [0xFF00_0000; 16]);
//! ```

mod face;
mod glyph;
mod large;
mod marks;
mod pack;
mod typeface;

pub use face::Face;
pub use glyph::Glyph;
pub use large::{LargePack, WrongPack};
pub use typeface::Typeface;

//! What the parsers of all printer languages share.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll`. It has the pieces that parsers
//! are built from, the faults that they find, and the forms in which commands carry dots.

// The comment on each type also describes its fields.
#![allow(missing_docs)]

mod byte_set;
mod dots;
mod families;
mod fault;
pub mod graphic;
mod mnemonic;
pub mod parse;

pub use byte_set::ByteSet;
pub use dots::{Columns, Raster, Scale};
pub use fault::Fault;
pub use mnemonic::{Prefix, mnemonic_of};

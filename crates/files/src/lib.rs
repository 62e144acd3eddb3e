//! What Tallyroll's crates share for working with files.
//!
//! - [`toml`] reads a settings file and words its mistakes.
//! - [`may_be_capture`] says which files in a folder are captures.
//! - `write` and `NewFile` write a file so that it is either whole or untouched. They need the
//!   feature `write`.
//!
//! This crate is a part of Tallyroll's inside. Its interface may change in any release.

mod names;
#[cfg(feature = "write")]
mod new_file;
pub mod toml;

pub use names::may_be_capture;
#[cfg(feature = "write")]
pub use new_file::{NewFile, write};

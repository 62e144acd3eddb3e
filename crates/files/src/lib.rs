//! What Tallyroll's crates share for working with files.
//!
//! - [`toml`] reads a settings file and words its mistakes.
//! - `write` and `NewFile` write a file so that it is either whole or untouched. They need the
//!   feature `write`.
//!
//! This crate is a part of Tallyroll's inside. Its interface may change in any release.

#[cfg(feature = "write")]
mod new_file;
pub mod toml;

#[cfg(feature = "write")]
pub use new_file::{NewFile, write};

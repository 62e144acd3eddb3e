//! Printer models. A model is data: nothing in the parser or the engine tests its name.
//!
//! A printer file sets the fields of a `Spec`. The module `spec` declares the settings, `tables`
//! the tables, and `kinds` the values that both can hold. `read` and `write` turn a file into a
//! `Spec` and back. A `Model` is a `Spec` together with the parser's `Dialect` for it.

mod built_in;
mod commands;
mod detect;
pub(crate) mod entries;
mod error;
mod kinds;
mod language;
mod multibyte;
pub(crate) mod names;
mod printer_model;
mod read;
pub(crate) mod resolution;
mod selection;
pub(crate) mod spec;
pub(crate) mod star;
mod tables;
mod typeface;
mod write;

pub use error::ModelError;
pub use language::Language;
pub use multibyte::Multibyte;
pub use names::UnknownName;
pub use printer_model::Model;
pub use selection::Selection;
pub use typeface::Typeface;

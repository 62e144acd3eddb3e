//! Printer models. A model is data: nothing in the parser or the engine tests its name.
//!
//! A printer file sets the fields of a `Spec`. `spec` declares the settings and `tables` the tables,
//! from the `kinds` of value. `read` and `write` turn files into a `Spec` and back, and `Model` adds
//! the parser's `Dialect` to it.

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

//! What Tallyroll's Python and JavaScript packages share.
//!
//! Both hand their caller's options to [`Setup::read`] as JSON, and get JSON and PNG files back.
//! So they take the same options, refuse the same mistakes in the same words, and print the same
//! dots.

mod error;
mod given;
mod pictures;
mod printers;
mod render;
mod setup;

pub use error::{Error, ErrorKind};
pub use printers::{printer_file, printers};
pub use render::{Rendered, inspect, render};
pub use setup::{Files, Setup};

/// The JSON of a value whose maps all have text for keys.
pub fn to_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).expect("every map has text for keys")
}

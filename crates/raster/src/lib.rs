//! Receipt pictures as rows of dots: what scanning, previews and golden tests have in common.
//!
//! A [`Raster`] comes from a printed picture or from a PNG file, and a [`PngWriter`] writes a
//! picture for people. This crate is a part of Tallyroll's inside: use it through
//! `tallyroll-check`. Its interface may change in any release.

mod decode;
mod encode;
mod error;
mod raster;
mod row;
pub mod tone;

pub use decode::read_png;
pub use encode::{MOST_PIXELS, PngWriter};
pub use error::{Error, inert};
pub use raster::{Clipped, Raster, rect};
pub use row::Row;
pub use tallyroll_png::IndexedPng;

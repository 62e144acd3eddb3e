//! A streaming PNG encoder for long rolls. It is a part of Tallyroll, to be used through the
//! `tallyroll` crate.
//!
//! Rows are gathered into bands of a fixed height. Each band is compressed on its own into one
//! chunk of the file. So memory use does not grow with the picture, other threads can compress
//! bands, and the same rows always give the same file.
//!
//! ```
//! let mut encoder = tallyroll_png::Encoder::new(std::io::Cursor::new(Vec::new()), 16);
//! encoder.dots(&[0xFF, 0x00, 0x0F, 0xF0])?;
//! encoder.blank(30)?;
//! assert_eq!(encoder.height(), 32);
//! let (out, length) = encoder.finish()?;
//! assert!(out.get_ref()[..length as usize].starts_with(b"\x89PNG"));
//! # Ok::<(), std::io::Error>(())
//! ```

mod band;
mod chunk;
mod deflate;
mod encoder;
mod file;
mod indexed;
mod layout;
mod pool;
mod tone;

pub use encoder::Encoder;
pub use indexed::{IndexedEncoder, IndexedPng};
pub use tone::{BLACK, RED, WHITE, rgb};

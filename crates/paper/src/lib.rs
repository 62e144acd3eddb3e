//! Packed bitmaps, coloured canvases and the paper roll.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll`. It knows nothing of commands or
//! fonts.
//!
//! A [`Bitmap`] is a picture in one colour, and a [`Canvas`] is a bitmap for each ink. The printer
//! draws a line on a canvas and prints that on the [`Roll`]. Finished rows leave the roll for a
//! [`Sink`], or are kept as pictures.

mod bitmap;
mod canvas;
mod output;
mod rect;
mod roll;
mod stamp;
mod transform;

pub use bitmap::Bitmap;
pub use canvas::{Canvas, Ink};
pub use output::{Rows, Sink, encode_rows, stream_rows};
pub use rect::Rect;
pub use roll::{CUT_MARK_ROWS, REVERSE_WINDOW, Roll, cut_mark};
pub use stamp::Pattern;

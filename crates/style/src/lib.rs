//! Pictures of receipts for people: enlarged, or drawn as slips of paper.
//!
//! This crate is a part of Tallyroll. `tallyroll-check` re-exports it.

mod colours;
mod dots;
mod paper;
mod slip;

use tallyroll::Picture;
pub use tallyroll_raster::Error;
use tallyroll_raster::Raster;

const LARGEST_SCALE: u32 = 8;

/// How [`styled_png`] draws a picture.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Style {
    /// The dots alone, on white.
    #[default]
    Dots,
    /// Slips of paper with margins, cut edges and a shadow, on a transparent ground. Each cut
    /// starts a new slip.
    Paper,
}

impl Style {
    /// The most pixels that [`styled_png`] draws in one picture.
    pub const MOST_PIXELS: u64 = tallyroll_raster::MOST_PIXELS as u64;
}

/// A PNG in which each dot is a square of `scale` pixels. The scale is from 1 to 8.
///
/// ```
/// # use tallyroll_style::{Style, styled_png};
/// use tallyroll::{Model, render};
///
/// let picture = &render(b"Thank you\n", &Model::default()).pictures[0];
/// assert!(styled_png(picture, Style::Paper, 2)?.starts_with(b"\x89PNG"));
/// # Ok::<(), tallyroll_style::Error>(())
/// ```
///
/// # Errors
///
/// The scale is out of range, or the result would pass [`Style::MOST_PIXELS`] or 64 MiB.
pub fn styled_png(picture: &Picture, style: Style, scale: u32) -> Result<Vec<u8>, Error> {
    if !(1..=LARGEST_SCALE).contains(&scale) {
        let message = format!("the scale cannot be {scale}; use 1 to {LARGEST_SCALE}");
        return Err(Error::new(message));
    }
    if style == Style::Dots && scale == 1 {
        return Ok(picture.to_png());
    }
    let raster = Raster::from_picture(picture)?;
    let size = dots::DotSize {
        pixels: scale as usize,
        per_metre: picture.dots_per_metre(),
    };
    match style {
        Style::Dots => dots::draw(&raster, size),
        Style::Paper => paper::draw(&raster, size),
    }
}

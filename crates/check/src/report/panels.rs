//! Where expected, actual and difference lie in the picture of a failure.

use std::ops::Range;

/// The pixels at each side of a panel, and below them all.
pub const GUTTER: usize = 20;
pub const HEADER_ROWS: usize = 44;
const COUNT: usize = 3;

#[derive(Debug, Clone, Copy)]
pub enum Panel {
    Expected,
    Actual,
    Difference,
}

/// The size of each panel.
#[derive(Debug, Clone, Copy)]
pub struct Panels {
    pub width: usize,
    pub rows: usize,
}

impl Panels {
    /// The panels of a picture that was drawn with them.
    pub fn of_png(png: &[u8]) -> Option<Panels> {
        // The size follows the signature and the start of the first chunk.
        const WIDTH_OFFSET: usize = 16;
        const HEIGHT_OFFSET: usize = 20;
        let number = |offset: usize| {
            let bytes = png.get(offset..)?.first_chunk()?;
            Some(u32::from_be_bytes(*bytes) as usize)
        };
        Some(Panels {
            width: number(WIDTH_OFFSET)?.checked_sub((COUNT + 1) * GUTTER)? / COUNT,
            rows: number(HEIGHT_OFFSET)?.checked_sub(HEADER_ROWS + GUTTER)?,
        })
    }

    pub fn picture_width(self) -> usize {
        GUTTER + COUNT * (self.width + GUTTER)
    }

    pub fn picture_height(self) -> usize {
        HEADER_ROWS + self.rows + GUTTER
    }

    pub fn columns(self, panel: Panel) -> Range<usize> {
        let panels_before = match panel {
            Panel::Expected => 0,
            Panel::Actual => 1,
            Panel::Difference => 2,
        };
        let left = GUTTER + panels_before * (self.width + GUTTER);
        left..left + self.width
    }
}

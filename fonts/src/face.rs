//! The faces and their cells.

use crate::Glyph;
use crate::pack::Pack;

static NARROW_12X24: Pack = Pack::new(include_bytes!("../packed/narrow-12x24.bin"));
static NARROW_9X17: Pack = Pack::new(include_bytes!("../packed/narrow-9x17.bin"));
static NARROW_8X16: Pack = Pack::new(include_bytes!("../packed/narrow-8x16.bin"));
static NARROW_9X24: Pack = Pack::new(include_bytes!("../packed/narrow-9x24.bin"));
static NARROW_16X18: Pack = Pack::new(include_bytes!("../packed/narrow-16x18.bin"));
static NARROW_6X8: Pack = Pack::new(include_bytes!("../packed/narrow-6x8.bin"));
static WIDE_24X24: Pack = Pack::new(include_bytes!("../packed/wide-24x24.bin"));
static WIDE_16X16: Pack = Pack::new(include_bytes!("../packed/wide-16x16.bin"));
/// Only the glyphs that must reach the cell's edges. The rest come from [`WIDE_16X16`].
static WIDE_18X24: Pack = Pack::new(include_bytes!("../packed/wide-18x24.bin"));

/// A font of one cell size. Narrow faces serve single-byte text, and wide faces Chinese, Japanese and Korean.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Face {
    /// Epson's font A.
    Narrow12x24,
    /// Epson's font B.
    Narrow9x17,
    /// The small font of portable printers.
    Narrow8x16,
    /// As tall as font A and as narrow as font B.
    Narrow9x24,
    /// A broad font.
    Narrow16x18,
    /// The smallest font, which has no Arabic or Thai.
    Narrow6x8,
    /// The usual Kanji font.
    Wide24x24,
    /// The small Kanji font.
    Wide16x16,
    /// The glyphs of [`Face::Wide16x16`] in a larger cell.
    Wide18x24,
}

impl Face {
    /// The cell's width in dots.
    pub const fn width(self) -> u32 {
        match self {
            Self::Narrow6x8 => 6,
            Self::Narrow8x16 => 8,
            Self::Narrow9x17 | Self::Narrow9x24 => 9,
            Self::Narrow12x24 => 12,
            Self::Narrow16x18 | Self::Wide16x16 => 16,
            Self::Wide18x24 => 18,
            Self::Wide24x24 => 24,
        }
    }

    /// The cell's height in dots.
    pub const fn height(self) -> u32 {
        match self {
            Self::Narrow6x8 => 8,
            Self::Narrow8x16 | Self::Wide16x16 => 16,
            Self::Narrow9x17 => 17,
            Self::Narrow16x18 => 18,
            Self::Narrow12x24 | Self::Narrow9x24 | Self::Wide24x24 | Self::Wide18x24 => 24,
        }
    }

    /// The number of rows above the line on which cells of different sizes are aligned.
    ///
    /// Letters stand up to two rows above that line, to leave room for their descenders.
    pub const fn baseline(self) -> u32 {
        match self {
            Self::Narrow6x8 => 7,
            Self::Narrow8x16 | Self::Wide16x16 => 14,
            Self::Narrow16x18 => 15,
            Self::Narrow9x17 => 16,
            Self::Narrow12x24 | Self::Narrow9x24 | Self::Wide24x24 | Self::Wide18x24 => 21,
        }
    }

    /// The dots of `character`, if this face has it. A combining mark is meant to be OR-ed over the previous cell.
    pub fn glyph(self, character: char) -> Option<Glyph> {
        match self {
            Self::Narrow12x24 => NARROW_12X24.glyph(character),
            Self::Narrow9x17 => NARROW_9X17.glyph(character),
            Self::Narrow8x16 => NARROW_8X16.glyph(character),
            Self::Narrow9x24 => NARROW_9X24.glyph(character),
            Self::Narrow16x18 => NARROW_16X18.glyph(character),
            Self::Narrow6x8 => NARROW_6X8.glyph(character),
            Self::Wide24x24 => WIDE_24X24.glyph(character),
            Self::Wide16x16 => WIDE_16X16.glyph(character),
            Self::Wide18x24 => WIDE_18X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Wide16x16, character)),
        }
    }

    /// A hollow box, to stand for a character that has no glyph.
    pub fn missing(self) -> Glyph {
        // The last column stays free for emphasis. The smallest cell cannot spare the first one as well.
        let (left, right) = (self.width() / 8, self.width() - 2);
        let (top, bottom) = (self.height() as usize / 6, self.baseline() as usize - 1);
        let mut glyph = Glyph::default();
        glyph.rows[top..bottom].fill(1 << (31 - left) | 1 << (31 - right));
        glyph.rows[top] = u32::MAX >> left & u32::MAX << (31 - right);
        glyph.rows[bottom] = glyph.rows[top];
        glyph
    }

    /// A glyph of a smaller face, centred in this one's cell and on its baseline.
    fn borrow(self, smaller: Face, character: char) -> Option<Glyph> {
        let mut rows = smaller
            .glyph(character)?
            .rows
            .map(|row| row >> ((self.width() - smaller.width()) / 2));
        rows.rotate_right((self.baseline() - smaller.baseline()) as usize);
        Some(Glyph { rows })
    }
}

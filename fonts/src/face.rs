//! The faces: the cell of each, and where its glyphs come from.

use crate::glyph::Glyph;
use crate::large::LargePack;
use crate::marks;
use crate::pack::{Pack, include_pack};
use crate::typeface::Typeface;

static NARROW_12X24: Pack = include_pack!("narrow-12x24");
static NARROW_6X8: Pack = include_pack!("narrow-6x8");
static RECEIPT_12X24: Pack = include_pack!("receipt-12x24");
static RECEIPT_9X17: Pack = include_pack!("receipt-9x17");
static RECEIPT_8X16: Pack = include_pack!("receipt-8x16");
static RECEIPT_9X24: Pack = include_pack!("receipt-9x24");
static RECEIPT_16X18: Pack = include_pack!("receipt-16x18");

// These hold only the glyphs that must reach the edges of the cell, such as boxes and rules. The
// other glyphs are borrowed from a smaller face.
static NARROW_13X24: Pack = include_pack!("narrow-13x24");
static NARROW_10X24: Pack = include_pack!("narrow-10x24");
static NARROW_16X24: Pack = include_pack!("narrow-16x24");
static RECEIPT_13X24: Pack = include_pack!("receipt-13x24");
static RECEIPT_10X24: Pack = include_pack!("receipt-10x24");
static RECEIPT_16X24: Pack = include_pack!("receipt-16x24");
static WIDE_18X24: Pack = include_pack!("wide-18x24");

/// A font of one cell size.
///
/// The `Narrow` faces are the terminal typeface, for single-byte text, and the `Receipt` faces are
/// the receipt typeface in the same cells. The `Wide` faces are for Chinese, Japanese and Korean.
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
    /// Font A with one more blank column, for 42 columns on 80 mm paper.
    Narrow13x24,
    /// The 9×24 font with one more blank column.
    Narrow10x24,
    /// Font A in the middle of a broad cell, which stands in for Star's OCR-B.
    Narrow16x24,
    /// The smallest font, which has no Arabic or Thai.
    Narrow6x8,
    /// [`Face::Narrow12x24`] in the receipt typeface.
    Receipt12x24,
    /// [`Face::Narrow9x17`] in the receipt typeface.
    Receipt9x17,
    /// [`Face::Narrow8x16`] in the receipt typeface.
    Receipt8x16,
    /// [`Face::Narrow9x24`] in the receipt typeface.
    Receipt9x24,
    /// [`Face::Narrow16x18`] in the receipt typeface.
    Receipt16x18,
    /// [`Face::Narrow13x24`] in the receipt typeface.
    Receipt13x24,
    /// [`Face::Narrow10x24`] in the receipt typeface.
    Receipt10x24,
    /// [`Face::Narrow16x24`] in the receipt typeface.
    Receipt16x24,
    /// The usual Kanji font.
    Wide24x24,
    /// The small Kanji font.
    Wide16x16,
    /// The glyphs of [`Face::Wide16x16`] in a larger cell.
    Wide18x24,
}

/// The room that a character takes, in dots.
struct Cell {
    width: u32,
    height: u32,
    baseline: u32,
}

impl Cell {
    const fn new(width: u32, height: u32, baseline: u32) -> Self {
        Self {
            width,
            height,
            baseline,
        }
    }
}

impl Face {
    /// The terminal face of every cell for single-byte text.
    pub const NARROW: [Face; 9] = [
        Self::Narrow12x24,
        Self::Narrow9x17,
        Self::Narrow8x16,
        Self::Narrow9x24,
        Self::Narrow16x18,
        Self::Narrow6x8,
        Self::Narrow13x24,
        Self::Narrow10x24,
        Self::Narrow16x24,
    ];

    /// The face of every cell for Chinese, Japanese and Korean.
    pub const WIDE: [Face; 3] = [Self::Wide24x24, Self::Wide16x16, Self::Wide18x24];

    /// The face in [`Face::NARROW`] that has this cell.
    pub fn narrow(width: u32, height: u32) -> Option<Face> {
        Self::NARROW
            .into_iter()
            .find(|face| face.width() == width && face.height() == height)
    }

    /// The face in [`Face::WIDE`] that has this cell.
    pub fn wide(width: u32, height: u32) -> Option<Face> {
        Self::WIDE
            .into_iter()
            .find(|face| face.width() == width && face.height() == height)
    }

    /// The face of `typeface` that has the same cell and baseline as this one. The 6×8 face and
    /// the wide faces serve both typefaces.
    pub const fn in_typeface(self, typeface: Typeface) -> Face {
        match typeface {
            Typeface::Terminal => match self {
                Self::Receipt12x24 => Self::Narrow12x24,
                Self::Receipt9x17 => Self::Narrow9x17,
                Self::Receipt8x16 => Self::Narrow8x16,
                Self::Receipt9x24 => Self::Narrow9x24,
                Self::Receipt16x18 => Self::Narrow16x18,
                Self::Receipt13x24 => Self::Narrow13x24,
                Self::Receipt10x24 => Self::Narrow10x24,
                Self::Receipt16x24 => Self::Narrow16x24,
                _ => self,
            },
            Typeface::Receipt => match self {
                Self::Narrow12x24 => Self::Receipt12x24,
                Self::Narrow9x17 => Self::Receipt9x17,
                Self::Narrow8x16 => Self::Receipt8x16,
                Self::Narrow9x24 => Self::Receipt9x24,
                Self::Narrow16x18 => Self::Receipt16x18,
                Self::Narrow13x24 => Self::Receipt13x24,
                Self::Narrow10x24 => Self::Receipt10x24,
                Self::Narrow16x24 => Self::Receipt16x24,
                _ => self,
            },
        }
    }

    /// The cell's width in dots.
    pub const fn width(self) -> u32 {
        self.cell().width
    }

    /// The cell's height in dots.
    pub const fn height(self) -> u32 {
        self.cell().height
    }

    /// The number of rows above the line on which cells of different sizes are aligned.
    ///
    /// Letters stand up to two rows above that line, to leave room for their descenders.
    pub const fn baseline(self) -> u32 {
        self.cell().baseline
    }

    /// The dots of `character`, if this face has it. To print a combining mark with the character
    /// before it, use [`Face::with_mark`].
    pub fn glyph(self, character: char) -> Option<Glyph> {
        self.own_glyph(character)
            .or_else(|| self.fallback()?.own_glyph(character))
    }

    /// The dots of `letter`, which is a glyph of this face, with a combining mark added.
    ///
    /// The receipt typeface shortens a capital to make room for an accent. Otherwise the mark is
    /// simply printed over the letter. A mark that the face lacks changes nothing.
    pub fn with_mark(self, letter: Glyph, mark: char) -> Glyph {
        let mark_glyph = self.glyph(mark).unwrap_or_default();
        let is_receipt = self.fallback().is_some();
        if !is_receipt || !marks::is_accent(mark) {
            return letter.overprinted(mark_glyph);
        }
        marks::letters_with(mark)
            .find(|accented| self.glyph(accented.letter) == Some(letter))
            .and_then(|accented| self.glyph(accented.with_mark))
            .unwrap_or_else(|| marks::make_room(letter, mark_glyph, self.baseline() as usize))
    }

    /// A hollow box, to stand for a character that has no glyph.
    pub fn missing(self) -> Glyph {
        // The last column stays free for emphasis. The smallest cell cannot spare the first too.
        let left = self.width() / 8;
        let right = self.width() - 2;
        let top = self.height() as usize / 6;
        let bottom = self.baseline() as usize - 1;
        let sides = (1 << (31 - left)) | (1 << (31 - right));
        let bar = (u32::MAX >> left) & (u32::MAX << (31 - right));

        let mut glyph = Glyph::default();
        glyph.rows[top..bottom].fill(sides);
        glyph.rows[top] = bar;
        glyph.rows[bottom] = bar;
        glyph
    }

    const fn cell(self) -> Cell {
        match self {
            Self::Narrow12x24 | Self::Receipt12x24 => Cell::new(12, 24, 21),
            Self::Narrow9x17 | Self::Receipt9x17 => Cell::new(9, 17, 16),
            Self::Narrow8x16 | Self::Receipt8x16 => Cell::new(8, 16, 14),
            Self::Narrow9x24 | Self::Receipt9x24 => Cell::new(9, 24, 21),
            Self::Narrow16x18 | Self::Receipt16x18 => Cell::new(16, 18, 15),
            Self::Narrow13x24 | Self::Receipt13x24 => Cell::new(13, 24, 21),
            Self::Narrow10x24 | Self::Receipt10x24 => Cell::new(10, 24, 21),
            Self::Narrow16x24 | Self::Receipt16x24 => Cell::new(16, 24, 21),
            Self::Narrow6x8 => Cell::new(6, 8, 7),
            Self::Wide24x24 => Cell::new(24, 24, 21),
            Self::Wide16x16 => Cell::new(16, 16, 14),
            Self::Wide18x24 => Cell::new(18, 24, 21),
        }
    }

    /// A receipt face takes boxes, symbols and other scripts from the terminal face of its cell.
    fn fallback(self) -> Option<Face> {
        let terminal = self.in_typeface(Typeface::Terminal);
        (terminal != self).then_some(terminal)
    }

    /// The dots of `character` in this face's own typeface.
    fn own_glyph(self, character: char) -> Option<Glyph> {
        match self {
            Self::Narrow12x24 => NARROW_12X24.glyph(character),
            Self::Narrow9x17 => LargePack::Narrow9x17.glyph(character),
            Self::Narrow8x16 => LargePack::Narrow8x16.glyph(character),
            Self::Narrow9x24 => LargePack::Narrow9x24.glyph(character),
            Self::Narrow16x18 => LargePack::Narrow16x18.glyph(character),
            Self::Narrow13x24 => NARROW_13X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Narrow12x24, character)),
            Self::Narrow10x24 => NARROW_10X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Narrow9x24, character)),
            Self::Narrow16x24 => NARROW_16X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Narrow12x24, character)),
            Self::Narrow6x8 => NARROW_6X8.glyph(character),
            Self::Receipt12x24 => RECEIPT_12X24.glyph(character),
            Self::Receipt9x17 => RECEIPT_9X17.glyph(character),
            Self::Receipt8x16 => RECEIPT_8X16.glyph(character),
            Self::Receipt9x24 => RECEIPT_9X24.glyph(character),
            Self::Receipt16x18 => RECEIPT_16X18.glyph(character),
            Self::Receipt13x24 => RECEIPT_13X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Receipt12x24, character)),
            Self::Receipt10x24 => RECEIPT_10X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Receipt9x24, character)),
            Self::Receipt16x24 => RECEIPT_16X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Receipt12x24, character)),
            Self::Wide24x24 => LargePack::Wide24x24.glyph(character),
            Self::Wide16x16 => LargePack::Wide16x16.glyph(character),
            Self::Wide18x24 => WIDE_18X24
                .glyph(character)
                .or_else(|| self.borrow(Self::Wide16x16, character)),
        }
    }

    /// A glyph of a smaller face, centred in this one's cell and on its baseline.
    fn borrow(self, smaller: Face, character: char) -> Option<Glyph> {
        let right = (self.width() - smaller.width()) / 2;
        let down = self.baseline() - smaller.baseline();
        let mut rows = smaller.own_glyph(character)?.rows.map(|row| row >> right);
        rows.rotate_right(down as usize);
        Some(Glyph { rows })
    }
}

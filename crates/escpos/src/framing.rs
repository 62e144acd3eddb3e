//! What decides where a command ends, apart from its own bytes.

use crate::{ByteSet, Family, Symbology};

/// What ends NUL-ended UPC and EAN data.
/// What ends UPC and EAN data that has no length before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum BarcodeEnd {
    /// A NUL or the last digit.
    #[default]
    LastDigit,
    /// Only a NUL.
    Nul,
    /// Only a NUL, and the digits past the last are dropped.
    NulDroppingSurplus,
}

/// The ways in which printers differ over where a command ends, and which of its functions exist.
#[derive(Debug, Clone, Default)]
pub struct Framing {
    /// The most tab stops that `ESC D` takes.
    pub tab_stops: usize,
    /// The highest code that `ESC &` can define.
    pub last_glyph: u8,
    /// The bytes in a row of dots that is as wide as the print head.
    pub head_bytes: usize,
    /// Whether the parameters of `GS k` and `GS v 0` print as text when sent in the middle of a
    /// line.
    pub mid_line_data_is_text: bool,
    /// What ends UPC and EAN data that has no length before it.
    pub barcode_end: BarcodeEnd,
    /// Whether Code 39 data ends at its stop character, `*`.
    pub code39_ends_at_stop: bool,
    /// What each value of `GS k`'s first parameter stands for.
    pub symbologies: Vec<Option<Symbology>>,
    /// Whether a standard command or symbology that the printer lacks loses two bytes and prints
    /// the rest. Otherwise all of it is skipped.
    pub lacking_is_text: bool,
    /// The families that `GS ( k` has.
    pub symbol_families: Vec<Family>,
    /// The functions that `GS ( k` has.
    pub symbol_functions: ByteSet,
}

impl Framing {
    pub(crate) fn symbology(&self, number: u8) -> Option<Symbology> {
        *self.symbologies.get(usize::from(number))?
    }
}

/// The parts of a printer's state that change the length of a command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct State {
    /// There is data in the line buffer, in standard mode.
    pub mid_line: bool,
    /// `ESC =` has chosen another device.
    pub deselected: bool,
    /// The width of the current font in dots.
    pub font_width: u8,
    /// The height of the current font in dots.
    pub font_height: u8,
    /// The bytes of a glyph in the current Kanji font.
    pub kanji_bytes: u8,
}

impl Default for State {
    fn default() -> State {
        State {
            mid_line: false,
            deselected: false,
            font_width: 12,
            font_height: 24,
            kanji_bytes: 72,
        }
    }
}

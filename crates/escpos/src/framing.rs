//! What decides where a command ends, apart from its own bytes.

use crate::{ByteSet, Family, Symbology};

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
    /// The counts that `GS k` takes, for the symbologies that do not take every count.
    pub barcode_counts: Vec<(Symbology, ByteSet)>,
    /// Whether the bytes after a wrong count are ordinary data, and not thrown away.
    pub bad_count_leaves_text: bool,
    /// The same for the bytes after one that a symbology cannot hold.
    pub bad_byte_leaves_text: bool,
    /// The same for the bytes after a mistake in Code 128.
    pub bad_code128_leaves_text: bool,
    /// What `FS q` can store.
    pub nv_limits: NvLimits,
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

/// The room for the numbered NV images.
#[derive(Debug, Clone, Copy, Default)]
pub struct NvLimits {
    /// The bytes of all images. Each takes 4 more than its data.
    pub total_bytes: usize,
    /// The most data in one image.
    pub image_bytes: usize,
    /// The most rows in one image.
    pub image_rows: usize,
}

impl Framing {
    /// The counts that a symbology takes, if it does not take all.
    pub fn counts_of(&self, symbology: Symbology) -> Option<ByteSet> {
        let mut limited = self.barcode_counts.iter();
        let (_, counts) = limited.find(|(known, _)| *known == symbology)?;
        Some(*counts)
    }

    pub(crate) fn takes_count(&self, symbology: Symbology, count: u8) -> bool {
        self.counts_of(symbology)
            .is_none_or(|counts| counts.contains(count))
    }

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

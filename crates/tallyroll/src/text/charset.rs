//! The settings that decide which characters bytes stand for.

use std::collections::HashMap;
use std::ops::RangeInclusive;

use tallyroll_charsets::Encoding;
use tallyroll_fonts::{Face, Glyph};

use crate::Multibyte;
use crate::machine::Machine;

pub(crate) struct Charset {
    /// The printer's own number for the page.
    pub code_page: u8,
    pub international_set: u8,
    pub lower_half: LowerHalf,
    /// Whether Kanji mode is on.
    pub kanji: bool,
    pub multibyte: Multibyte,
    /// Whether the unit has any glyphs for Chinese, Japanese or Korean.
    pub has_wide_font: bool,
    /// Whether the job has chosen Shift JIS or JIS, if it has chosen either.
    pub shift_jis: Option<bool>,
    pub utf8: bool,
    /// Whether the UTF-8 characters that East Asian fonts draw wide, such as ○, are wide.
    pub ambiguous_is_wide: bool,
    pub slashed_zero: bool,
    /// The last thing that the job said about its encoding.
    pub stated: Stated,
    /// Whether user-defined glyphs replace the built-in ones.
    pub use_glyphs: bool,
    /// The user-defined glyphs, by font and code.
    pub glyphs: HashMap<(Face, u8), Glyph>,
    /// The user-defined Kanji, by code and height.
    pub kanji_glyphs: HashMap<([u8; 2], u32), Glyph>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stated {
    Nothing,
    CodePage,
    Multibyte,
}

/// What the bytes below 0x80 stand for. Only the 6x8 sets of some printers depart from ASCII.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum LowerHalf {
    Ascii,
    /// ASCII with ↑ for ^ and ← for _.
    WithArrows,
    /// The manual's table cannot be read, so ASCII stands in.
    Illegible,
}

/// The two-byte codes that are left free for user-defined Kanji.
pub(crate) struct UserKanjiCodes {
    pub lead: u8,
    pub trails: RangeInclusive<u8>,
}

impl UserKanjiCodes {
    pub fn contains(&self, [lead, trail]: [u8; 2]) -> bool {
        lead == self.lead && self.trails.contains(&trail)
    }
}

impl Charset {
    /// As at power-on.
    pub fn new(machine: &Machine) -> Charset {
        Charset {
            code_page: machine.spec.code_page_at_power_on as u8,
            international_set: 0,
            kanji: machine.spec.kanji_at_power_on || machine.rom.is_some(),
            multibyte: machine.rom.or(machine.spec.multibyte).unwrap_or_default(),
            has_wide_font: true,
            lower_half: LowerHalf::Ascii,
            shift_jis: None,
            utf8: false,
            ambiguous_is_wide: false,
            slashed_zero: false,
            stated: Stated::Nothing,
            use_glyphs: false,
            glyphs: HashMap::new(),
            kanji_glyphs: HashMap::new(),
        }
    }

    /// The multibyte encoding in force.
    pub fn encoding(&self) -> Option<Encoding> {
        if self.utf8 {
            return Some(Encoding::Utf8);
        }
        if self.shift_jis == Some(true) {
            return Some(Encoding::ShiftJis);
        }
        if !self.kanji {
            return None;
        }
        Some(match self.multibyte {
            Multibyte::ShiftJis if self.shift_jis == Some(false) => Encoding::Jis,
            Multibyte::ShiftJis => Encoding::ShiftJis,
            Multibyte::Gb18030 => Encoding::Gb18030,
            Multibyte::Big5 => Encoding::Big5,
            Multibyte::EucKr => Encoding::EucKr,
        })
    }

    pub fn user_kanji_codes(&self) -> UserKanjiCodes {
        let is_japanese = self.multibyte == Multibyte::ShiftJis;
        let is_shift_jis = self.encoding() == Some(Encoding::ShiftJis)
            || (is_japanese && self.shift_jis.is_none());
        let (lead, trails) = if is_shift_jis {
            (0xEC, 0x40..=0x9E)
        } else if is_japanese {
            (0x77, 0x21..=0x7E)
        } else {
            (0xFE, 0xA1..=0xFE)
        };
        UserKanjiCodes { lead, trails }
    }
}

/// A glyph from columns of dots, cut to the cell of `face`. A byte's high bit is its top dot.
pub(crate) fn glyph_from_columns(columns: &[u8], column_bytes: usize, face: Face) -> Glyph {
    let mut glyph = Glyph::default();
    let height = (face.height() as usize).min(column_bytes * 8);
    let columns = columns.chunks_exact(column_bytes);
    for (x, column) in columns.take(face.width() as usize).enumerate() {
        for y in 0..height {
            if column[y / 8] & (0x80 >> (y % 8)) != 0 {
                glyph.rows[y] |= 1 << (31 - x);
            }
        }
    }
    glyph
}

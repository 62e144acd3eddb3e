//! The settings that commands change and `ESC @` resets.

use std::collections::HashMap;

use tallyroll_charsets::Encoding;
use tallyroll_escpos::Justification;
use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::{Ink, Rect};

use super::Engine;
use super::barcode::BarcodeModes;
use super::symbol::SymbolModes;
use crate::model::spec::{Alignment, Spec};
use crate::{Multibyte, Options};

const DOTS_PER_INCH: usize = 203;

pub(super) struct Modes {
    pub font: usize,
    pub kanji_font: usize,
    /// Size and underline, for one-byte characters and for Kanji.
    pub narrow: Emphases,
    pub wide: Emphases,
    pub emphasis: bool,
    pub double_strike: bool,
    pub overline: bool,
    pub reverse: bool,
    pub turns: u8,
    pub kanji_spacing: [usize; 2],
    /// The spacings of standard mode and of page mode.
    pub spacings: [Spacing; 2],
    pub colours: Colours,
    pub text: TextModes,

    pub justification: Justification,
    pub upside_down: bool,
    pub alignment: Alignment,
    pub left_margin: usize,
    pub right_margin: usize,
    pub area_width: usize,
    pub tab_stops: Vec<usize>,
    /// Units to the inch, across and down; 0 is the model's own unit.
    pub motion_units: [u8; 2],

    /// The part of the paper that page mode can use, the areas within it, and anticlockwise quarter turns.
    pub printable_page: Rect,
    pub default_page_area: Rect,
    pub page_area: Rect,
    pub page_direction: u8,

    pub barcode: BarcodeModes,
    pub symbol: SymbolModes,
}

#[derive(Clone, Copy)]
pub(super) struct Emphases {
    pub across: usize,
    pub down: usize,
    pub underline: bool,
    /// Kept while the underline is off.
    pub thickness: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Spacing {
    pub line: usize,
    pub character: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Colours {
    pub two_colour_mode: bool,
    /// Whether images and symbols print in the second colour.
    pub second: bool,
    pub text: Option<Ink>,
    pub background: Option<Ink>,
    pub shadow: Option<Ink>,
}

/// How bytes become characters.
pub(super) struct TextModes {
    pub code_page: u8,
    pub international_set: u8,
    pub kanji: bool,
    pub multibyte: Multibyte,
    /// What `FS C` last chose: Shift JIS or not.
    pub shift_jis: Option<bool>,
    pub utf8: bool,
    /// The last thing that the job said about its encoding.
    pub stated: Stated,
    pub use_glyphs: bool,
    pub glyphs: HashMap<(Face, u8), Glyph>,
    /// By code and height.
    pub kanji_glyphs: HashMap<([u8; 2], u32), Glyph>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stated {
    Nothing,
    CodePage,
    Multibyte,
}

impl Modes {
    pub fn new(spec: &Spec, options: &Options) -> Modes {
        let plain = Emphases {
            across: 1,
            down: 1,
            underline: false,
            thickness: 1,
        };
        let default_stops = if spec.default_tab_interval == 0 {
            0
        } else {
            spec.tab_stops
        };
        let page_area = Rect::new(0, 0, spec.width, spec.page_height.min(spec.tallest_page));
        Modes {
            font: 0,
            kanji_font: 0,
            narrow: plain,
            wide: plain,
            emphasis: false,
            double_strike: false,
            overline: false,
            reverse: false,
            turns: 0,
            kanji_spacing: [0; 2],
            spacings: [Spacing {
                line: spec.default_line_spacing,
                character: 0,
            }; 2],
            colours: Colours {
                two_colour_mode: true,
                second: false,
                text: Some(Ink::Black),
                background: None,
                shadow: None,
            },
            text: TextModes {
                code_page: 0,
                international_set: 0,
                kanji: spec.kanji_at_power_on || options.multibyte.is_some(),
                multibyte: options.multibyte.unwrap_or(spec.multibyte),
                shift_jis: None,
                utf8: false,
                stated: Stated::Nothing,
                use_glyphs: false,
                glyphs: HashMap::new(),
                kanji_glyphs: HashMap::new(),
            },
            justification: Justification::Left,
            upside_down: false,
            alignment: spec.alignment,
            left_margin: 0,
            right_margin: 0,
            area_width: spec.width,
            tab_stops: (1..=default_stops)
                .map(|stop| stop * spec.default_tab_interval)
                .collect(),
            motion_units: [0; 2],
            printable_page: Rect::new(0, 0, spec.width, spec.tallest_page),
            default_page_area: page_area,
            page_area,
            page_direction: 0,
            barcode: BarcodeModes::new(spec),
            symbol: SymbolModes::new(spec),
        }
    }
}

impl TextModes {
    /// The multibyte encoding in force.
    pub fn encoding(&self) -> Option<Encoding> {
        Some(match (self.multibyte, self.shift_jis) {
            _ if self.utf8 => Encoding::Utf8,
            (_, Some(true)) => Encoding::ShiftJis,
            _ if !self.kanji => return None,
            (Multibyte::ShiftJis, Some(false)) => Encoding::Jis,
            (Multibyte::ShiftJis, None) => Encoding::ShiftJis,
            (Multibyte::Gb18030, _) => Encoding::Gb18030,
            (Multibyte::Big5, _) => Encoding::Big5,
            (Multibyte::EucKr, _) => Encoding::EucKr,
        })
    }
}

impl Colours {
    /// The ink of images and symbols that have no colour of their own.
    pub fn ink(self) -> Ink {
        if self.second && self.two_colour_mode {
            Ink::Red
        } else {
            Ink::Black
        }
    }
}

/// One of a model's fonts; its last, if it has too few.
pub(super) fn font_at(fonts: &[Face], index: usize) -> Face {
    fonts[index.min(fonts.len() - 1)]
}

impl Engine {
    pub(super) fn font(&self) -> Face {
        font_at(&self.spec.fonts, self.modes.font)
    }

    pub(super) fn kanji_font(&self) -> Face {
        font_at(&self.spec.kanji_fonts, self.modes.kanji_font)
    }

    pub(super) fn spacing(&self) -> Spacing {
        self.modes.spacings[usize::from(self.page.is_some())]
    }

    pub(super) fn spacing_mut(&mut self) -> &mut Spacing {
        &mut self.modes.spacings[usize::from(self.page.is_some())]
    }

    pub(super) fn inches_to_dots(&self, count: usize, per_inch: usize) -> usize {
        count
            * if self.spec.nominal_dpi.is_multiple_of(per_inch) {
                self.spec.nominal_dpi
            } else {
                DOTS_PER_INCH
            }
            / per_inch
    }

    /// Motion units across the paper, as dots.
    pub(super) fn dots_across(&self, units: impl Into<usize>) -> usize {
        match self.modes.motion_units[0] {
            0 => units.into(),
            per_inch => self.inches_to_dots(units.into(), per_inch.into()),
        }
    }

    /// Motion units down the paper, as dots.
    pub(super) fn dots_down(&self, units: impl Into<usize>) -> usize {
        match self.modes.motion_units[1] {
            0 => units.into() / self.spec.units_per_row,
            per_inch => self.inches_to_dots(units.into(), per_inch.into()),
        }
    }

    fn writes_sideways(&self) -> bool {
        self.page.is_some() && self.modes.page_direction % 2 == 1
    }

    /// Motion units along a line of text, as dots.
    pub(super) fn dots_along(&self, units: impl Into<usize>) -> usize {
        if self.writes_sideways() {
            self.dots_down(units)
        } else {
            self.dots_across(units)
        }
    }

    /// Motion units from line to line, as dots.
    pub(super) fn dots_between_lines(&self, units: impl Into<usize>) -> usize {
        if self.writes_sideways() {
            self.dots_across(units)
        } else {
            self.dots_down(units)
        }
    }
}

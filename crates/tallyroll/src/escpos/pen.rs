//! The modes that decide how the next character looks.

use tallyroll_fonts::Face;
use tallyroll_paper::Ink;

use super::ruler::PerMode;
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::press::{Leading, Scale, Style};
use crate::text::TextStyles;

pub(super) struct Pen {
    /// An index into the model's fonts.
    pub font: usize,
    pub kanji_font: usize,
    /// For one-byte characters.
    pub narrow: CellModes,
    /// For Kanji, on printers where they have modes of their own.
    pub wide: CellModes,
    pub emphasis: bool,
    pub double_strike: bool,
    pub overline: bool,
    pub reverse: bool,
    /// Whether characters hang from the top of their line.
    pub superscript: bool,
    /// Clockwise quarter turns.
    pub turns: u8,
    /// The dots after each character.
    pub spacing: PerMode,
    pub kanji_space_before: usize,
    pub kanji_space_after: usize,
    pub colours: Colours,
}

#[derive(Clone, Copy)]
pub(super) struct CellModes {
    pub scale: Scale,
    pub underline: bool,
    /// It is kept while the underline is off.
    underline_rows: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Colours {
    pub two_colour_mode: bool,
    /// Whether the second colour is selected.
    pub second: bool,
    pub text: Option<Ink>,
    pub background: Option<Ink>,
    pub shadow: Option<Ink>,
}

/// One of a model's fonts, or its last if it has too few.
pub(super) fn font_at(fonts: &[Face], index: usize) -> Face {
    fonts[index.min(fonts.len() - 1)]
}

impl CellModes {
    const PLAIN: CellModes = CellModes {
        scale: Scale::NORMAL,
        underline: false,
        underline_rows: 1,
    };

    /// 0 rows switch the underline off.
    pub fn set_underline(&mut self, rows: u8) {
        self.underline = rows > 0;
        if rows > 0 {
            self.underline_rows = rows.into();
        }
    }

    pub fn set_doubling(&mut self, double_width: bool, double_height: bool) {
        self.scale = Scale {
            across: if double_width { 2 } else { 1 },
            down: if double_height { 2 } else { 1 },
        };
    }
}

impl Pen {
    pub fn new(spec: &Spec) -> Pen {
        Pen {
            font: spec.font_at_power_on,
            kanji_font: 0,
            narrow: CellModes::PLAIN,
            wide: CellModes::PLAIN,
            emphasis: false,
            double_strike: false,
            overline: false,
            reverse: false,
            superscript: false,
            turns: 0,
            spacing: PerMode::both(0),
            kanji_space_before: 0,
            kanji_space_after: 0,
            colours: Colours {
                two_colour_mode: true,
                second: false,
                text: Some(Ink::Black),
                background: None,
                shadow: None,
            },
        }
    }

    pub fn font(&self, spec: &Spec) -> Face {
        font_at(&spec.fonts, self.font)
    }

    pub fn kanji_font(&self, spec: &Spec) -> Face {
        font_at(&spec.kanji_fonts, self.kanji_font)
    }

    /// The ink of images and symbols that have no colour of their own.
    pub fn ink(&self) -> Ink {
        if self.colours.second && self.colours.two_colour_mode {
            Ink::Red
        } else {
            Ink::Black
        }
    }

    /// The distance from one character to the next, before any enlarging.
    pub fn cell_width(&self, machine: &Machine) -> usize {
        self.font(&machine.spec).width() as usize + self.spacing.get(machine)
    }

    pub fn styles(&self, leading: Leading, machine: &Machine) -> TextStyles {
        let spec = &machine.spec;
        let spacing = self.spacing.get(machine);
        let narrow = self.style(self.font(spec), self.narrow, [0, spacing], machine);
        let face = self.kanji_font(spec);
        let wide = if spec.separate_kanji_modes {
            let spaces = [self.kanji_space_before, self.kanji_space_after];
            self.style(face, self.wide, spaces, machine)
        } else {
            Style { face, ..narrow }
        };
        TextStyles {
            underlines_rules: true,
            narrow,
            wide,
            leading,
            follows_pages: self.font < spec.fonts_with_code_pages,
        }
    }

    fn style(
        &self,
        face: Face,
        modes: CellModes,
        [before, after]: [usize; 2],
        machine: &Machine,
    ) -> Style {
        let turns = if machine.press.in_page_mode() {
            0
        } else {
            self.turns
        };
        let Scale { across, down } = modes.scale;
        let along_line = if turns % 2 == 1 { down } else { across };
        // Reversed, turned and colourless characters are never ruled.
        let is_ruled = !self.reverse && turns == 0 && self.colours.text.is_some();
        let is_underlined = is_ruled && modes.underline;
        let mut style = Style {
            face,
            across,
            down,
            turns,
            emphasis: self.emphasis || self.double_strike,
            space_before: before * along_line,
            space_after: after * along_line,
            underline: if is_underlined {
                modes.underline_rows
            } else {
                0
            },
            overline: usize::from(is_ruled && self.overline),
            ink: self.colours.text,
            background: self.colours.background,
            shadow: self.colours.shadow,
            hangs: self.superscript,
        };
        if self.reverse {
            std::mem::swap(&mut style.ink, &mut style.background);
        }
        style
    }
}

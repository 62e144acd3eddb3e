//! How characters look: their font, size, spacing and decoration.

use tallyroll_fonts::Face;
use tallyroll_paper::Ink;

use crate::model::spec::Spec;
use crate::press::{Leading, Style};
use crate::text::TextStyles;

/// The thickness of the lines under and over a character that is not enlarged.
const LINE_ROWS: usize = 2;

pub(super) struct Pen {
    pub font: Face,
    kanji_font: Face,
    /// How many times characters are widened.
    pub across: usize,
    /// How many times characters are heightened.
    pub down: usize,
    pub bold: bool,
    pub underline: bool,
    pub overline: bool,
    pub reverse: bool,
    /// Blank dots to the right of each one-byte character.
    pub spacing: usize,
    /// What a unit with Kanji adds to one-byte characters.
    pub narrow_sides: Sides,
    pub wide_sides: Sides,
}

/// Blank dots beside a character, before it is enlarged.
#[derive(Clone, Copy, Default)]
pub(super) struct Sides {
    pub left: u8,
    pub right: u8,
}

impl Pen {
    pub fn new(spec: &Spec) -> Pen {
        Pen {
            font: spec.fonts[spec.font_at_power_on],
            kanji_font: Face::Wide24x24,
            across: 1,
            down: 1,
            bold: false,
            underline: false,
            overline: false,
            reverse: false,
            spacing: spec.spacing_at_power_on,
            narrow_sides: Sides::default(),
            wide_sides: Sides::default(),
        }
    }

    /// The unit of margins and tab stops. Spacing counts in it, and enlargement does not.
    pub fn pitch(&self) -> usize {
        self.font.width() as usize + self.spacing
    }

    pub fn styles(&self, leading: Leading) -> TextStyles {
        let mut narrow = self.style(self.font, self.narrow_sides);
        narrow.space_after += self.spacing * self.across;
        TextStyles {
            narrow,
            wide: self.style(self.kanji_font, self.wide_sides),
            leading,
            follows_pages: true,
            underlines_rules: false,
        }
    }

    fn style(&self, face: Face, sides: Sides) -> Style {
        let line = |on: bool| if on { LINE_ROWS * self.down } else { 0 };
        Style {
            across: self.across,
            down: self.down,
            emphasis: self.bold,
            space_before: usize::from(sides.left) * self.across,
            space_after: usize::from(sides.right) * self.across,
            underline: line(self.underline),
            overline: line(self.overline),
            ink: (!self.reverse).then_some(Ink::Black),
            background: self.reverse.then_some(Ink::Black),
            ..Style::plain(face, Ink::Black)
        }
    }
}

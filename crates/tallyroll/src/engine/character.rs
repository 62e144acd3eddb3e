//! The commands that set how characters look and how bytes are read.

use tallyroll_charsets::Encoding;
use tallyroll_escpos::{ByteSet, Character, Colour, PrintMode};
use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::Ink;

use super::Engine;
use super::modes::{Emphases, Stated};
use crate::Multibyte;

/// The most Kanji spacing, 36 mm.
const WIDEST_KANJI_SPACING: usize = 288;

impl Engine {
    pub(super) fn character_command(&mut self, command: &Character<'_>) {
        let mid_line = self.is_mid_line();
        let modes = &mut self.modes;
        match *command {
            Character::PrintMode(mode) => self.set_print_mode(mode),
            Character::Font(index) if usize::from(index) < self.spec.fonts.len() => {
                modes.font = index.into()
            }
            Character::Font(index) => {
                self.refuse("font", index, format!("0-{}", self.spec.fonts.len() - 1))
            }
            Character::SmallSet(number) => {
                (modes.font, modes.text.kanji) = (self.spec.fonts.len() - 1, false);
                modes.text.code_page = number;
            }
            Character::Size { width, height } => self.set_size(Some(width), Some(height)),
            Character::Magnify { width, height } => self.set_size(width, height),
            Character::Emphasis(on) => modes.emphasis = on,
            Character::DoubleStrike(on) => modes.double_strike = on,
            Character::Underline(thickness) => set_underline(&mut modes.narrow, thickness),
            Character::Overline(on) => modes.overline = on,
            Character::Reverse(on) => modes.reverse = on,
            Character::Rotate(turns) => modes.turns = turns,
            Character::Smoothing(false) => {}
            Character::Smoothing(true) => {
                self.approximated("smoothing is not drawn: enlarged characters keep their steps")
            }
            Character::Spacing(units) => {
                self.spacing_mut().character = self.clamp("spacing", self.dots_along(units), 255)
            }
            Character::CodePage(number) => self.select_code_page(number),
            Character::InternationalSet(number) => modes.text.international_set = number,
            Character::DefineGlyphs {
                first,
                column_bytes,
                ref glyphs,
            } => {
                let face = self.font();
                for (code, columns) in (first..=u8::MAX).zip(glyphs) {
                    self.modes.text.glyphs.insert(
                        (face, code),
                        glyph_from_columns(columns, column_bytes.into(), face),
                    );
                }
                if self.spec.glyphs_clear_image {
                    self.images.clear_downloaded();
                }
            }
            Character::UseGlyphs(on) => modes.text.use_glyphs = on,
            Character::ForgetGlyph(code) => {
                let face = self.font();
                self.modes.text.glyphs.remove(&(face, code));
            }
            Character::Colour {
                second,
                anywhere: false,
            } if second != modes.colours.second && mid_line => self.ignore_mid_line(false),
            Character::Colour { second, .. } => {
                modes.colours.second = second;
                modes.colours.text = Some(modes.colours.ink());
            }
            Character::TwoColourMode(on) => {
                modes.colours.two_colour_mode = on;
                modes.colours.text = Some(modes.colours.ink());
            }
            Character::TextColour(colour) => self.modes.colours.text = self.ink_of(colour),
            Character::Background(colour) => self.modes.colours.background = self.ink_of(colour),
            Character::Shadow(colour) => {
                self.modes.colours.shadow = self.ink_of(colour);
                if colour != Colour::None {
                    self.approximated(
                        "a shadow is drawn as the glyph again, one dot down and right",
                    );
                }
            }
            Character::KanjiMode(on) => {
                modes.text.kanji = on;
                if on {
                    modes.text.stated = Stated::Multibyte;
                }
            }
            Character::KanjiPrintMode {
                double_width,
                double_height,
                underline,
            } => {
                set_doubling(&mut modes.wide, double_width, double_height);
                modes.wide.underline = underline;
            }
            Character::KanjiUnderline(thickness) => set_underline(&mut modes.wide, thickness),
            Character::KanjiQuadruple(on) => set_doubling(&mut modes.wide, on, on),
            Character::KanjiSpacing { left, right } => {
                let dots = [left, right].map(|units| self.dots_along(units));
                self.modes.kanji_spacing =
                    dots.map(|dots| self.clamp("spacing", dots, WIDEST_KANJI_SPACING));
            }
            Character::ShiftJis(on) => {
                (modes.text.shift_jis, modes.text.stated) = (Some(on), Stated::Multibyte)
            }
            Character::KanjiFont(index) => modes.kanji_font = index.into(),
            Character::ChineseFont { big5, font } => {
                modes.text.multibyte = if big5 {
                    Multibyte::Big5
                } else {
                    Multibyte::Gb18030
                };
                (modes.kanji_font, modes.text.stated) = (font.into(), Stated::Multibyte);
            }
            Character::Utf8(on) => modes.text.utf8 = on,
            Character::FontPriority => {
                self.approximated("font priority is not modelled: each ideograph has one form")
            }
            Character::DefineKanji { code, columns } => self.define_kanji(code, columns),
            Character::ForgetKanji(code) => modes
                .text
                .kanji_glyphs
                .retain(|(known, _), _| *known != code),
        }
    }

    fn set_print_mode(&mut self, mode: PrintMode) {
        let modes = &mut self.modes;
        modes.font = mode.font.into();
        modes.kanji_font = mode.kanji_font.map_or(modes.kanji_font, usize::from);
        modes.emphasis = mode.emphasis;
        modes.reverse = mode.reverse.unwrap_or(modes.reverse);
        modes.narrow.underline = mode.underline;
        set_doubling(&mut modes.narrow, mode.double_width, mode.double_height);
        match mode.upside_down.filter(|on| *on != modes.upside_down) {
            Some(on) if self.page.is_some() || self.at_line_start() => self.modes.upside_down = on,
            Some(_) => diagnose!(
                self,
                IgnoredMidLine,
                (
                    "the upside-down bit of {} works only at the start of a line, and was ignored",
                    self.name()
                ),
                ("send it before the line's text")
            ),
            None => {}
        }
    }

    fn set_size(&mut self, width: Option<u8>, height: Option<u8>) {
        let largest = self.spec.largest_size;
        if let Some(times) = width
            .into_iter()
            .chain(height)
            .find(|&times| !(1..=largest).contains(&times.into()))
        {
            return self.refuse(
                "the enlargement",
                times,
                format_args!("a width and a height of 1 to {largest} times"),
            );
        }
        for size in [&mut self.modes.narrow, &mut self.modes.wide] {
            size.across = width.map_or(size.across, usize::from);
            size.down = height.map_or(size.down, usize::from);
        }
    }

    fn select_code_page(&mut self, number: u8) {
        if !self.spec.code_pages.contains_key(&number) {
            return self.refuse(
                "code page",
                number,
                self.spec.code_pages.keys().copied().collect::<ByteSet>(),
            );
        }
        (self.modes.text.code_page, self.modes.text.stated) = (number, Stated::CodePage);
        self.log
            .note(|| format!("page {}", self.spec.code_pages[&number].name()));
    }

    fn ink_of(&mut self, colour: Colour) -> Option<Ink> {
        if colour == Colour::Third {
            self.approximated("the paper has two colours, so the third is shown as the second");
        }
        [None, Some(Ink::Black), Some(Ink::Red), Some(Ink::Red)][colour as usize]
    }

    fn define_kanji(&mut self, code: [u8; 2], columns: &[u8]) {
        let (lead, trails) = self.user_kanji_codes();
        if code[0] != lead || !trails.contains(&code[1]) {
            let (code, first, last) = (u16::from_be_bytes(code), trails.start(), trails.end());
            let allowed = format!("a code from {lead:02X}{first:02X} to {lead:02X}{last:02X}");
            return self.refuse("the code", format_args!("{code:04X}"), allowed);
        }
        let face = self.kanji_font();
        let glyph = glyph_from_columns(columns, face.height() as usize / 8, face);
        self.modes
            .text
            .kanji_glyphs
            .insert((code, face.height()), glyph);
    }

    /// The lead byte and the trail bytes that `FS 2` can define.
    pub(super) fn user_kanji_codes(&self) -> (u8, std::ops::RangeInclusive<u8>) {
        let text = &self.modes.text;
        match (text.encoding(), text.multibyte, text.shift_jis) {
            (Some(Encoding::ShiftJis), ..) | (_, Multibyte::ShiftJis, None) => (0xEC, 0x40..=0x9E),
            (_, Multibyte::ShiftJis, _) => (0x77, 0x21..=0x7E),
            _ => (0xFE, 0xA1..=0xFE),
        }
    }
}

fn set_underline(emphases: &mut Emphases, thickness: u8) {
    emphases.underline = thickness > 0;
    if thickness > 0 {
        emphases.thickness = thickness.into();
    }
}

fn set_doubling(emphases: &mut Emphases, width: bool, height: bool) {
    (emphases.across, emphases.down) = (1 + usize::from(width), 1 + usize::from(height));
}

/// A glyph from columns of dots, cut to the cell of `face`.
fn glyph_from_columns(columns: &[u8], column_bytes: usize, face: Face) -> Glyph {
    let mut glyph = Glyph::default();
    for (x, column) in columns
        .chunks_exact(column_bytes)
        .take(face.width() as usize)
        .enumerate()
    {
        for (y, row) in glyph
            .rows
            .iter_mut()
            .take(face.height() as usize)
            .enumerate()
        {
            *row |= u32::from(
                column
                    .get(y / 8)
                    .is_some_and(|byte| byte << (y % 8) & 0x80 != 0),
            ) << (31 - x);
        }
    }
    glyph
}

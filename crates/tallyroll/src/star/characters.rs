//! The commands that choose characters and their looks.

use tallyroll_charsets::CodePage;
use tallyroll_fonts::{Face, Glyph};
use tallyroll_star::Character;

use super::pen::{Pen, Sides};
use crate::machine::Machine;
use crate::model::spec::Spec;
use crate::text::{Charset, Stated};
use crate::{Code, Effect, Language, Multibyte};

/// The font number of OCR-B.
const OCR_B: u8 = 16;
/// The last international set that has Epson's characters.
const KOREA: u8 = 13;
/// The number that StarPRNT gives UTF-8 among the code pages.
const UTF8_PAGE: u8 = 128;
/// The rows of a downloaded character.
const GLYPH_ROWS: usize = 24;

pub(super) struct Characters {
    pub pen: Pen,
    pub charset: Charset,
    /// The Kanji that the unit has.
    unit: Option<Multibyte>,
    shift_jis: bool,
    jis: bool,
    /// Whether UTF-8 was chosen as a code page, so that another page ends it.
    utf8_is_page: bool,
}

impl Characters {
    pub fn new(machine: &Machine) -> Characters {
        let spec = &machine.spec;
        let unit = machine.rom.or(spec.multibyte);
        let is_japanese = unit == Some(Multibyte::ShiftJis);
        let mut charset = Charset::new(machine);
        charset.kanji = unit.is_some();
        // UTF-8 has its own fonts, also on a single-byte unit.
        charset.has_wide_font = true;
        charset.international_set = spec.international_set_at_power_on as u8;
        charset.slashed_zero = spec.slashed_zero_at_power_on;
        if is_japanese && let Some(number) = katakana_page(spec) {
            charset.code_page = number;
        }
        Characters {
            pen: Pen::new(spec),
            charset,
            unit,
            shift_jis: is_japanese,
            jis: false,
            utf8_is_page: false,
        }
    }

    /// Returns to the state at power-on, but keeps the downloaded characters.
    pub fn reset(&mut self, machine: &Machine) {
        let old = std::mem::replace(self, Characters::new(machine)).charset;
        self.charset.glyphs = old.glyphs;
        self.charset.kanji_glyphs = old.kanji_glyphs;
    }

    pub fn execute(&mut self, command: Character<'_>, machine: &mut Machine) {
        let pen = &mut self.pen;
        let charset = &mut self.charset;
        match command {
            Character::Font(number) => self.select_font(number, machine),
            Character::Spacing(dots) => pen.spacing = dots.into(),
            Character::Size { height, width } => {
                pen.down = height.into();
                pen.across = width.into();
            }
            Character::Width(times) => pen.across = times.into(),
            Character::Height(times) => pen.down = times.into(),
            Character::Bold(on) => pen.bold = on,
            Character::Underline(on) => pen.underline = on,
            Character::Overline(on) => pen.overline = on,
            Character::Reverse(on) => pen.reverse = on,
            Character::SlashedZero(on) => charset.slashed_zero = on,

            Character::International(set @ 0..=KOREA) => charset.international_set = set,
            Character::International(set) => {
                charset.international_set = 0;
                machine.journal.approximated(format_args!(
                    "international set {set} has no public table; the USA's stands in for it"
                ));
            }
            Character::CodePage(number) => self.select_page(number, machine),
            Character::Utf8(on) => {
                charset.utf8 = on;
                self.utf8_is_page = false;
            }
            Character::AmbiguousWide(on) => charset.ambiguous_is_wide = on,

            Character::UseGlyphs(on) => charset.use_glyphs = on,
            Character::DefineGlyph { code, rows } => {
                for &font in &machine.spec.fonts {
                    charset
                        .glyphs
                        .insert((font, code), glyph_from_rows(rows, font));
                }
            }
            Character::ForgetGlyph(code) => {
                for &font in &machine.spec.fonts {
                    charset.glyphs.remove(&(font, code));
                }
            }

            Character::ShiftJis(on) => self.select_japanese(on, self.jis, machine),
            Character::Jis(on) => self.select_japanese(self.shift_jis, on, machine),
            // A single-byte unit reads the remaining commands, and does nothing.
            _ if self.unit.is_none() => {}
            Character::WideSpacing { left, right } => pen.wide_sides = Sides { left, right },
            Character::NarrowSpacing { left, right } => pen.narrow_sides = Sides { left, right },
            Character::DefineKanji { code, rows } => self.define_kanji(code, rows, machine),
        }
    }

    fn select_font(&mut self, number: u8, machine: &mut Machine) {
        let Machine { spec, journal, .. } = machine;
        if let Some(&font) = spec.fonts.get(usize::from(number)) {
            self.pen.font = font;
        } else if let (OCR_B, Some(face)) = (number, Face::narrow(16, 24)) {
            self.pen.font = face.in_typeface(spec.typeface.in_fonts());
            journal.approximated("OCR-B is drawn in the usual typeface, in cells of 16x24 dots");
        } else {
            let last = spec.fonts.len() - 1;
            journal.refuse("font", number, format_args!("0-{last}, {OCR_B}"));
        }
    }

    fn select_page(&mut self, number: u8, machine: &mut Machine) {
        let Machine { spec, journal, .. } = machine;
        if let Some(page) = spec.code_pages.get(&number) {
            self.charset.code_page = number;
            self.charset.stated = Stated::CodePage;
            if std::mem::take(&mut self.utf8_is_page) {
                self.charset.utf8 = false;
            }
            journal.note(|| Effect::CodePage(page.name().to_owned()));
        } else if number == UTF8_PAGE && spec.language == Language::StarPrnt {
            self.utf8_is_page |= !self.charset.utf8;
            self.charset.utf8 = true;
            journal.note(|| Effect::CodePage("UTF-8".to_owned()));
        } else {
            let allowed = format_args!(
                "a number that `tallyroll printers {}` lists under [code_pages], and not its digit",
                spec.name
            );
            journal.refuse("code page", number, allowed);
        }
    }

    /// Sets the two Kanji modes of a Japanese unit. JIS counts if both are on.
    fn select_japanese(&mut self, shift_jis: bool, jis: bool, machine: &mut Machine) {
        if self.unit == Some(Multibyte::ShiftJis) {
            self.shift_jis = shift_jis;
            self.jis = jis;
            self.charset.kanji = shift_jis || jis;
            self.charset.shift_jis = jis.then_some(false);
            self.charset.stated = Stated::Multibyte;
        } else if shift_jis || jis {
            let command = machine.journal.command();
            machine.journal.diagnose(
                Code::UnsupportedCommand,
                format_args!("{command} did nothing: only a Japanese unit has this Kanji mode"),
                "if the printer is a Japanese unit, say so with --multibyte shift-jis",
            );
        }
    }

    fn define_kanji(&mut self, code: [u8; 2], rows: &[u8], machine: &mut Machine) {
        let free = self.charset.user_kanji_codes();
        if !free.contains(code) {
            let (lead, trails) = (free.lead, free.trails);
            return machine.journal.refuse(
                "the code",
                format_args!("{:04X}", u16::from_be_bytes(code)),
                format_args!(
                    "{lead:02X}{:02X}-{lead:02X}{:02X}",
                    trails.start(),
                    trails.end()
                ),
            );
        }
        let face = Face::Wide24x24;
        let glyph = glyph_from_rows(rows, face);
        self.charset
            .kanji_glyphs
            .insert((code, face.height()), glyph);
    }
}

/// The number of the page that a Japanese unit starts with, which has its rules.
fn katakana_page(spec: &Spec) -> Option<u8> {
    let katakana = CodePage::named("katakana");
    let mut pages = spec.code_pages.iter();
    let (&number, _) = pages.find(|(_, page)| page.table() == katakana)?;
    Some(number)
}

/// A downloaded character, cut to the cell of `face`. A byte's high bit is its left dot.
fn glyph_from_rows(data: &[u8], face: Face) -> Glyph {
    let in_cell = !(u32::MAX >> face.width());
    let rows = data.chunks_exact(data.len() / GLYPH_ROWS);
    let mut glyph = Glyph::default();
    for (dots, row) in glyph.rows.iter_mut().zip(rows).take(face.height() as usize) {
        let mut bytes = [0; 4];
        bytes[..row.len()].copy_from_slice(row);
        *dots = u32::from_be_bytes(bytes) & in_cell;
    }
    glyph
}

//! The commands that set how characters look and how bytes are read.

use tallyroll_escpos::{ByteSet, Character, Colour, KanjiEncoding, PrintMode};
use tallyroll_paper::Ink;

use super::lacking;
use super::pen::Pen;
use super::ruler::Ruler;
use super::stores::Stored;
use crate::journal::{Journal, Loss};
use crate::machine::Machine;
use crate::text::{Charset, LowerHalf, Stated, glyph_from_columns};
use crate::{Code, Effect, Multibyte};

/// In dots.
const WIDEST_SPACING: usize = 255;
const WIDEST_KANJI_SPACING_MM: f64 = 36.0;

pub(super) struct Characters {
    pub pen: Pen,
    pub charset: Charset,
    /// Whether Sunmi's `FS C` has made UTF-8 the encoding of Kanji mode.
    kanji_mode_is_utf8: bool,
}

impl Characters {
    pub fn new(machine: &Machine) -> Characters {
        let mut charset = Charset::new(machine);
        charset.has_wide_font = machine.rom.or(machine.spec.multibyte).is_some();
        Characters {
            pen: Pen::new(&machine.spec),
            charset,
            kanji_mode_is_utf8: false,
        }
    }

    pub fn execute(
        &mut self,
        command: &Character<'_>,
        ruler: Ruler,
        machine: &mut Machine,
    ) -> Option<Stored> {
        let Characters { pen, charset, .. } = self;
        let journal = &mut machine.journal;
        match *command {
            Character::PrintMode(mode) => self.set_print_mode(mode, machine),
            Character::Font(index) => self.select_font(index, machine),
            Character::SmallSet(number) => {
                pen.font = machine.spec.fonts.len() - 1;
                charset.kanji = false;
                charset.code_page = number;
                charset.lower_half = if number == 1 {
                    LowerHalf::WithArrows
                } else {
                    LowerHalf::Illegible
                };
            }
            Character::Size { width, height } => self.set_size(Some(width), Some(height), machine),
            Character::Magnify { width, height } => self.set_size(width, height, machine),
            Character::Emphasis(on) => pen.emphasis = on,
            Character::DoubleStrike(on) => pen.double_strike = on,
            Character::Underline(rows) => pen.narrow.set_underline(rows),
            Character::Overline(on) => pen.overline = on,
            Character::Reverse(on) => pen.reverse = on,
            Character::Rotate(turns) => pen.turns = turns,
            Character::Smoothing(false) => {}
            Character::Smoothing(true) => {
                journal
                    .approximated("smoothing is not drawn: enlarged characters keep their steps");
            }
            Character::Spacing(units) => {
                let dots = journal.clamp("spacing", ruler.along(units), WIDEST_SPACING);
                pen.spacing.set(dots, machine);
            }

            Character::CodePage(number) => self.select_code_page(number, machine),
            Character::InternationalSet(number) => charset.international_set = number,
            Character::Utf8(on) => charset.utf8 = on,
            Character::FontPriority => {
                journal.approximated("font priority is not modelled: each ideograph has one form");
            }

            Character::DefineGlyphs {
                first,
                column_bytes,
                ref glyphs,
            } => {
                let face = pen.font(&machine.spec);
                for (code, columns) in (first..=u8::MAX).zip(glyphs) {
                    let glyph = glyph_from_columns(columns, column_bytes.into(), face);
                    charset.glyphs.insert((face, code), glyph);
                }
                return Some(Stored::Glyphs);
            }
            Character::UseGlyphs(on) => charset.use_glyphs = on,
            Character::ForgetGlyph(code) => {
                charset.glyphs.remove(&(pen.font(&machine.spec), code));
            }

            Character::Colour { second, anywhere } => self.select_colour(second, anywhere, machine),
            Character::TwoColourMode(on) => {
                pen.colours.two_colour_mode = on;
                pen.colours.text = Some(pen.ink());
            }
            Character::TextColour(colour) => pen.colours.text = ink_of(colour, journal),
            Character::Background(colour) => pen.colours.background = ink_of(colour, journal),
            Character::Shadow(colour) => {
                pen.colours.shadow = ink_of(colour, journal);
                if colour != Colour::None {
                    journal.approximated(
                        "a shadow is drawn as the glyph again, one dot down and right",
                    );
                }
            }

            Character::KanjiMode(true) | Character::ShiftJis(true) if !charset.has_wide_font => {
                lacking::report_no_multibyte(machine);
            }
            Character::KanjiMode(on) => self.set_kanji_mode(on),
            Character::KanjiEncoding(encoding) => self.set_kanji_encoding(encoding),
            Character::KanjiPrintMode {
                double_width,
                double_height,
                underline,
            } => {
                pen.wide.set_doubling(double_width, double_height);
                pen.wide.underline = underline;
            }
            Character::KanjiUnderline(rows) => pen.wide.set_underline(rows),
            Character::KanjiQuadruple(on) => pen.wide.set_doubling(on, on),
            Character::KanjiSpacing { left, right } => {
                let most = machine.spec.dpi.dots(WIDEST_KANJI_SPACING_MM);
                pen.kanji_space_before = journal.clamp("spacing", ruler.along(left), most);
                pen.kanji_space_after = journal.clamp("spacing", ruler.along(right), most);
            }
            Character::ShiftJis(on) => {
                charset.shift_jis = Some(on);
                if charset.has_wide_font {
                    charset.stated = Stated::Multibyte;
                }
            }
            Character::KanjiFont(index) => pen.kanji_font = index.into(),
            Character::ChineseFont { big5, font } => {
                pen.kanji_font = font.into();
                charset.stated = Stated::Multibyte;
                charset.multibyte = if big5 {
                    Multibyte::Big5
                } else {
                    Multibyte::Gb18030
                };
            }
            Character::DefineKanji { code, columns } => self.define_kanji(code, columns, machine),
            Character::ForgetKanji(code) => {
                charset.kanji_glyphs.retain(|(known, _), _| *known != code);
            }
        }
        None
    }

    fn set_kanji_mode(&mut self, on: bool) {
        self.charset.kanji = on;
        if on {
            self.charset.stated = Stated::Multibyte;
        }
        if self.kanji_mode_is_utf8 {
            self.charset.utf8 = on;
        }
    }

    fn set_kanji_encoding(&mut self, encoding: KanjiEncoding) {
        let charset = &mut self.charset;
        charset.multibyte = match encoding {
            KanjiEncoding::Gb18030 => Multibyte::Gb18030,
            KanjiEncoding::Big5 => Multibyte::Big5,
            KanjiEncoding::EucKr => Multibyte::EucKr,
            KanjiEncoding::Utf8 => charset.multibyte,
        };
        self.kanji_mode_is_utf8 = encoding == KanjiEncoding::Utf8;
        charset.utf8 = self.kanji_mode_is_utf8 && charset.kanji;
        charset.stated = Stated::Multibyte;
    }

    fn set_print_mode(&mut self, mode: PrintMode, machine: &mut Machine) {
        let pen = &mut self.pen;
        pen.font = mode.font.into();
        pen.kanji_font = mode.kanji_font.map_or(pen.kanji_font, usize::from);
        pen.emphasis = mode.emphasis;
        pen.reverse = mode.reverse.unwrap_or(pen.reverse);
        pen.narrow.underline = mode.underline;
        pen.narrow
            .set_doubling(mode.double_width, mode.double_height);
        if let Some(on) = mode.upside_down {
            set_upside_down_bit(on, machine);
        }
    }

    fn select_font(&mut self, index: u8, machine: &mut Machine) {
        let last = machine.spec.fonts.len() - 1;
        if usize::from(index) > last {
            return machine
                .journal
                .refuse("font", index, format_args!("0-{last}"));
        }
        self.pen.font = index.into();
    }

    /// `None` leaves a direction as it is.
    fn set_size(&mut self, width: Option<u8>, height: Option<u8>, machine: &mut Machine) {
        let largest = machine.spec.largest_size;
        let mut sizes = width.into_iter().chain(height);
        if let Some(times) = sizes.find(|&times| !(1..=largest).contains(&times.into())) {
            return machine.journal.refuse(
                "the enlargement",
                times,
                format_args!("a width and a height of 1 to {largest} times"),
            );
        }
        for scale in [&mut self.pen.narrow.scale, &mut self.pen.wide.scale] {
            scale.across = width.map_or(scale.across, usize::from);
            scale.down = height.map_or(scale.down, usize::from);
        }
    }

    fn select_code_page(&mut self, number: u8, machine: &mut Machine) {
        let pages = &machine.spec.code_pages;
        let Some(page) = pages.get(&number) else {
            let numbers: ByteSet = pages.keys().copied().collect();
            return machine.journal.refuse("code page", number, numbers);
        };
        self.charset.code_page = number;
        self.charset.stated = Stated::CodePage;
        machine
            .journal
            .note(|| Effect::CodePage(page.name().to_owned()));
    }

    fn select_colour(&mut self, second: bool, anywhere: bool, machine: &mut Machine) {
        let is_change = second != self.pen.colours.second;
        if is_change && !anywhere && machine.press.line_has_begun() {
            return machine.ignore_mid_line(Loss::Setting);
        }
        self.pen.colours.second = second;
        self.pen.colours.text = Some(self.pen.ink());
    }

    fn define_kanji(&mut self, code: [u8; 2], columns: &[u8], machine: &mut Machine) {
        let free = self.charset.user_kanji_codes();
        if !free.contains(code) {
            let first = u16::from_be_bytes([free.lead, *free.trails.start()]);
            let last = u16::from_be_bytes([free.lead, *free.trails.end()]);
            return machine.journal.refuse(
                "the code",
                format_args!("{:04X}", u16::from_be_bytes(code)),
                format_args!("a code from {first:04X} to {last:04X}"),
            );
        }
        let face = self.pen.kanji_font(&machine.spec);
        let glyph = glyph_from_columns(columns, face.height() as usize / 8, face);
        self.charset
            .kanji_glyphs
            .insert((code, face.height()), glyph);
    }
}

/// On some printers, one bit of `ESC !` does what `ESC {` does.
fn set_upside_down_bit(on: bool, machine: &mut Machine) {
    let mut format = machine.press.format();
    if format.upside_down == on {
        return;
    }
    if machine.press.in_page_mode() || machine.press.at_line_start() {
        format.upside_down = on;
        return machine.press.set_format(format);
    }
    let command = machine.journal.command();
    machine.journal.diagnose(
        Code::IgnoredMidLine,
        format_args!(
            "the upside-down bit of {command} works only at the start of a line, and was ignored"
        ),
        "send it before the line's text",
    );
}

fn ink_of(colour: Colour, journal: &mut Journal) -> Option<Ink> {
    match colour {
        Colour::None => None,
        Colour::First => Some(Ink::Black),
        Colour::Second => Some(Ink::Red),
        Colour::Third => {
            journal.approximated("the paper has two colours, so the third is shown as the second");
            Some(Ink::Red)
        }
    }
}

//! From the bytes of one character to its cell, or to a box and the reason for it.

use std::fmt::Display;

use tallyroll_charsets::{Encoding, international, is_combining, is_wide};
use tallyroll_fonts::Glyph;

use super::charset::{Charset, LowerHalf};
use super::variants::{has_both_widths, is_rule, slashed};
use super::{DELETE, TextStyles};
use crate::Code;
use crate::machine::Machine;
use crate::model::entries::Page;
use crate::press::{Cell, Style};
use crate::span::Span;

const UNKNOWN: char = char::REPLACEMENT_CHARACTER;

/// Puts one character on the line.
pub(super) struct CellWriter<'a> {
    charset: &'a Charset,
    styles: &'a TextStyles,
    /// The character's bytes.
    span: Span,
    machine: &'a mut Machine,
}

impl<'a> CellWriter<'a> {
    pub fn new(
        charset: &'a Charset,
        styles: &'a TextStyles,
        span: Span,
        machine: &'a mut Machine,
    ) -> CellWriter<'a> {
        CellWriter {
            charset,
            styles,
            span,
            machine,
        }
    }

    /// `guessed_page` is the last guessed code page that was reported.
    pub fn single_byte(&mut self, byte: u8, guessed_page: &mut Option<u8>) {
        let style = &self.styles.narrow;
        let number = self.styles.code_page(self.charset);
        let page = self.machine.spec.code_pages.get(&number);
        let is_guessed = matches!(page, Some(Page::Guessed(_)));
        let table = page.and_then(Page::table);
        let lower_half = self.charset.lower_half;
        let is_ascii = match lower_half {
            LowerHalf::Ascii => byte <= DELETE,
            LowerHalf::WithArrows => byte <= DELETE && !matches!(byte, b'^' | b'_'),
            LowerHalf::Illegible => false,
        };
        let character = match byte {
            b'^' if lower_half == LowerHalf::WithArrows => Some('↑'),
            b'_' if lower_half == LowerHalf::WithArrows => Some('←'),
            ..DELETE if self.styles.follows_pages => {
                Some(international(self.charset.international_set, byte))
            }
            ..DELETE => Some(international(0, byte)),
            DELETE => Some(' '),
            _ => table.and_then(|table| table.decode(byte)),
        };
        if self.charset.use_glyphs
            && let Some(&glyph) = self.charset.glyphs.get(&(style.face, byte))
        {
            return self.add_cell(character.unwrap_or(UNKNOWN), glyph, style);
        }

        if !self.styles.follows_pages {
            self.report_ignored_choice(byte);
        }
        if !is_ascii && is_guessed && *guessed_page != Some(number) {
            *guessed_page = Some(number);
            self.report_guessed_page(number);
        }
        match character {
            Some(character) => self.add_character(character, style),
            None => {
                self.report_missing_byte(byte, number, table.is_some());
                self.add_box(style);
            }
        }
    }

    /// `character` is `None` for a well-formed `code` that stands for nothing.
    pub fn multibyte(&mut self, character: Option<char>, code: &[u8]) {
        let TextStyles { narrow, wide, .. } = self.styles;
        if let Ok(code) = <[u8; 2]>::try_from(code)
            && !self.charset.utf8
            && self.charset.user_kanji_codes().contains(code)
        {
            return self.user_kanji(code);
        }
        let Some(character) = character else {
            self.report_missing(
                format_args!(
                    "a box was printed for {}, which is no character in {}",
                    hex(code),
                    self.encoding_name()
                ),
                "encode the text in the printer's encoding, or name the unit's own with \
                 --multibyte",
            );
            return self.add_box(wide);
        };
        let needs_wide_font = || {
            let prefers_wide = || {
                narrow.face.glyph(character).is_none()
                    || (self.charset.ambiguous_is_wide && has_both_widths(character))
            };
            is_wide(character) || (prefers_wide() && wide.face.glyph(character).is_some())
        };
        let takes_wide_cell = match code.len() {
            _ if self.charset.utf8 => needs_wide_font(),
            1 => false,
            2 => true,
            _ => needs_wide_font(),
        };
        if takes_wide_cell && !self.charset.has_wide_font {
            self.report_missing(
                format_args!(
                    "a box was printed for U+{:04X}: this unit has no Chinese, Japanese or Korean \
                     font",
                    u32::from(character)
                ),
                "send the text as an image; if your unit was sold with such a font, name its \
                 encoding with --multibyte",
            );
            return self.add_cell(character, narrow.face.missing(), narrow);
        }
        self.add_character(character, if takes_wide_cell { wide } else { narrow });
    }

    /// Prints a box for bytes that start a character and do not finish it.
    pub fn broken(&mut self, code: &[u8]) {
        self.report_missing(
            format_args!(
                "a box was printed for {}, which is not a whole character in {}",
                hex(code),
                self.encoding_name()
            ),
            "send every byte of the character together, or leave the multibyte mode before code \
             page text",
        );
        self.add_box(&self.styles.narrow);
    }

    fn user_kanji(&mut self, code: [u8; 2]) {
        let style = &self.styles.wide;
        let defined = self.charset.kanji_glyphs.get(&(code, style.face.height()));
        if defined.is_none() {
            self.report_missing(
                format_args!(
                    "a blank was printed for {}, a user-defined Kanji that is not defined",
                    hex(&code)
                ),
                self.machine.journal.wording().define_kanji,
            );
        }
        self.add_cell(UNKNOWN, defined.copied().unwrap_or_default(), style);
    }

    fn add_character(&mut self, character: char, style: &Style) {
        let face = style.face;
        let glyph = face.glyph(character).filter(|_| !character.is_control());
        let Some(glyph) = glyph else {
            self.report_missing(
                format_args!(
                    "a box was printed for U+{:04X}, which the {}x{} font lacks",
                    u32::from(character),
                    face.width(),
                    face.height()
                ),
                "use another font or character, or send the text as an image",
            );
            // The text is shown in terminals, where a control character could act.
            let shown = if character.is_control() {
                UNKNOWN
            } else {
                character
            };
            return self.add_cell(shown, face.missing(), style);
        };
        if is_combining(character) {
            let mark = self.cell(character, glyph);
            let machine = &mut *self.machine;
            let attached = machine.spec.marks_combine
                && machine.press.add_mark(&mark, face, &mut machine.journal);
            // An invisible character, such as a byte order mark, takes no cell of its own.
            if attached || glyph == Glyph::default() {
                return;
            }
        }
        if character == '0' && self.charset.slashed_zero {
            return self.add_cell(character, slashed(glyph), style);
        }
        if is_rule(character) && !self.styles.underlines_rules {
            let bare = Style {
                underline: 0,
                overline: 0,
                ..*style
            };
            return self.add_cell(character, glyph, &bare);
        }
        self.add_cell(character, glyph, style);
    }

    fn add_box(&mut self, style: &Style) {
        self.add_cell(UNKNOWN, style.face.missing(), style);
    }

    fn add_cell(&mut self, character: char, glyph: Glyph, style: &Style) {
        let cell = self.cell(character, glyph);
        let Machine { press, journal, .. } = &mut *self.machine;
        press.add_cell(cell, style, self.styles.leading, journal);
    }

    fn cell(&self, character: char, glyph: Glyph) -> Cell {
        Cell {
            character,
            glyph,
            span: self.span.clone(),
        }
    }

    fn encoding_name(&self) -> &'static str {
        let encoding = self.charset.encoding();
        encoding.map_or("a code page", Encoding::name)
    }

    fn page_name(&self, number: u8) -> String {
        let page = self.machine.spec.code_pages.get(&number);
        page.map_or("none", Page::name).to_owned()
    }

    fn report_missing(&mut self, message: impl Display, hint: impl Display) {
        let journal = &mut self.machine.journal;
        journal.diagnose_at(self.span.clone(), Code::MissingGlyph, message, hint);
    }

    fn report_missing_byte(&mut self, byte: u8, number: u8, has_table: bool) {
        let name = self.page_name(number);
        let command = self.machine.journal.wording().code_page_command;
        let lack = if has_table {
            "has no character there"
        } else {
            "has no public table"
        };
        self.report_missing(
            format_args!(
                "a box was printed for byte 0x{byte:02X}: code page {number} ({name}) {lack}"
            ),
            format_args!(
                "select a code page that has the character with {command}, or send the text as an \
                 image"
            ),
        );
    }

    /// For a font with only the default tables: says so if the job's choice would have mattered.
    fn report_ignored_choice(&mut self, byte: u8) {
        let mattered = match byte {
            ..DELETE => {
                international(self.charset.international_set, byte) != international(0, byte)
            }
            DELETE => false,
            _ => self.charset.code_page != 0,
        };
        if !mattered {
            return;
        }
        let wording = self.machine.journal.wording();
        self.machine.journal.diagnose_at(
            self.span.clone(),
            Code::NoEffect,
            format_args!(
                "this font does not follow {} or {}, so byte 0x{byte:02X} came from the default \
                 table",
                wording.code_page_command, wording.international_set_command
            ),
            "select another font for this text",
        );
    }

    fn report_guessed_page(&mut self, number: u8) {
        let name = self.page_name(number);
        self.machine.journal.diagnose_at(
            self.span.clone(),
            Code::Approximated,
            format_args!(
                "the manual has no usable table for code page {number}; {name} stands in for it"
            ),
            "check these characters on the printer itself, or choose a page that it names exactly",
        );
    }
}

fn hex(bytes: &[u8]) -> String {
    let pairs: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    pairs.join(" ")
}

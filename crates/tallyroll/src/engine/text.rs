//! From bytes to characters and their glyphs.

use tallyroll_charsets::{Decoded, Encoding, international, is_combining, is_wide};
use tallyroll_fonts::{Face, Glyph};

use super::limits::cost;
use super::style::Style;
use super::{Engine, Span};
use crate::model::tables::Page;

const DELETE: u8 = 0x7F;

#[derive(Default)]
pub(super) struct Glyphs {
    /// The printable ASCII glyphs of one face, each looked up once.
    ascii: Vec<Option<Glyph>>,
    ascii_face: Option<Face>,
    /// The first bytes of a character that a run of text ended in, and where they were.
    unfinished: Vec<u8>,
    unfinished_span: Span,
}

impl Glyphs {
    pub fn copy_ascii(&mut self, face: Face, text: &str, glyphs: &mut Vec<Glyph>) {
        if self.ascii_face.replace(face) != Some(face) {
            self.ascii.clear();
            self.ascii.resize(usize::from(DELETE - b' '), None);
        }
        glyphs.extend(text.bytes().map(|byte| {
            *self.ascii[usize::from(byte - b' ')]
                .get_or_insert_with(|| face.glyph(byte.into()).unwrap_or(face.missing()))
        }));
    }
}

impl Engine {
    pub(super) fn text(&mut self, bytes: &[u8]) {
        if !self.spend(bytes.len() * cost::CHARACTER) {
            return;
        }
        let carried = std::mem::take(&mut self.glyphs.unfinished);
        let joined;
        let bytes = if carried.is_empty() {
            bytes
        } else {
            joined = [&carried, bytes].concat();
            &joined
        };
        // Text from a macro or a counter has no bytes of its own in the input.
        let whole = self.span.start.saturating_sub(carried.len())..self.span.end;
        let in_input = whole.len() == bytes.len() && self.name.1 == 0 && !self.macros.running;
        let span_of = |at: usize, length: usize| {
            if in_input {
                whole.start + at..whole.start + at + length
            } else {
                whole.clone()
            }
        };

        let (narrow, text) = (self.style(false), &self.modes.text);
        let encoding = text.encoding();
        let plain_ascii =
            text.international_set == 0 && !text.use_glyphs && encoding != Some(Encoding::Jis);
        if !bytes.is_ascii() {
            self.check_encoding(bytes, whole.clone());
        }
        let mut at = 0;
        while at < bytes.len() && !self.limits.exceeded {
            let byte = bytes[at];
            if plain_ascii && byte < DELETE {
                let length = bytes[at..]
                    .iter()
                    .position(|&byte| byte >= DELETE)
                    .unwrap_or(bytes.len() - at);
                let ascii = str::from_utf8(&bytes[at..at + length]).unwrap_or("?");
                at += self.add_ascii(ascii, &narrow, |count| span_of(at, count));
                continue;
            }
            let decoded =
                encoding.map_or(Decoded::Single, |encoding| encoding.decode(&bytes[at..]));
            let length = match decoded {
                Decoded::Character(_, length) | Decoded::Unmapped(length) => length,
                Decoded::Single | Decoded::Broken => 1,
                Decoded::Incomplete => bytes.len() - at,
            };
            let (code, span) = (&bytes[at..at + length], span_of(at, length));
            match decoded {
                Decoded::Single => self.single_byte(byte, &narrow, span),
                Decoded::Character(character, _) => self.multibyte(Some(character), code, span),
                Decoded::Unmapped(_) => self.multibyte(None, code, span),
                Decoded::Broken => self.broken(code, span),
                Decoded::Incomplete => {
                    (self.glyphs.unfinished, self.glyphs.unfinished_span) = (code.to_vec(), span)
                }
            }
            at += length;
        }
    }

    /// A command or the end of the job has come, so a character in progress will never be complete.
    pub(super) fn end_text(&mut self) {
        if !self.glyphs.unfinished.is_empty() {
            let code = std::mem::take(&mut self.glyphs.unfinished);
            self.broken(&code, self.glyphs.unfinished_span.clone());
        }
    }

    /// The number of the code page that bytes above ASCII are read in.
    pub(super) fn code_page(&self) -> u8 {
        if self.modes.font < self.spec.fonts_with_code_pages {
            self.modes.text.code_page
        } else {
            0
        }
    }

    fn single_byte(&mut self, byte: u8, style: &Style, span: Span) {
        let (number, text) = (self.code_page(), &self.modes.text);
        let page = self.model.spec.code_pages.get(&number);
        let set = if self.modes.font < self.spec.fonts_with_code_pages {
            text.international_set
        } else {
            0
        };
        let character = match byte {
            ..DELETE => Some(international(set, byte)),
            DELETE => Some(' '),
            _ => page
                .and_then(Page::table)
                .and_then(|table| table.decode(byte)),
        };
        if let Some(&glyph) = text
            .glyphs
            .get(&(style.face, byte))
            .filter(|_| text.use_glyphs)
        {
            return self.add_cell(
                character.unwrap_or(char::REPLACEMENT_CHARACTER),
                glyph,
                style,
                span,
            );
        }
        let chosen = if byte < DELETE {
            international(text.international_set, byte) != international(set, byte)
        } else {
            text.code_page != number
        };
        if chosen && byte != DELETE {
            diagnose!(self, NoEffect, ("this font does not follow ESC t or ESC R, so byte 0x{byte:02X} came from the default table"),
                ("select another font for this text"), at span.clone());
        }
        let name = page.map_or("none", Page::name);
        if byte > DELETE
            && matches!(page, Some(Page::Guessed(_)))
            && self.suspicions.guessed_page.replace(number) != Some(number)
        {
            diagnose!(self, Approximated, ("the manual has no usable table for code page {number}; {name} stands in for it"),
                ("check these characters on the printer itself, or choose a page that it names exactly"), at span.clone());
        }
        if let Some(character) = character {
            return self.add_character(character, style, span);
        }
        let lack = if page.and_then(Page::table).is_some() {
            "has no character there"
        } else {
            "has no public table"
        };
        diagnose!(self, MissingGlyph, ("a box was printed for byte 0x{byte:02X}: code page {number} ({name}) {lack}"),
            ("select a code page that has the character with ESC t, or send the text as an image"), at span.clone());
        self.add_box(style, span);
    }

    fn multibyte(&mut self, character: Option<char>, code: &[u8], span: Span) {
        let (font, kanji) = (self.font(), self.kanji_font());
        let (lead, trails) = self.user_kanji_codes();
        let utf8 = self.modes.text.utf8;
        if let Some(code) = <[u8; 2]>::try_from(code)
            .ok()
            .filter(|code| !utf8 && code[0] == lead && trails.contains(&code[1]))
        {
            let defined = self
                .modes
                .text
                .kanji_glyphs
                .get(&(code, kanji.height()))
                .copied();
            if defined.is_none() {
                diagnose!(self, MissingGlyph, ("a blank was printed for {}, a user-defined Kanji that is not defined", hex(&code)),
                    ("define it with FS 2 first, under the same Kanji font and after any ESC @"), at span.clone());
            }
            return self.add_cell(
                char::REPLACEMENT_CHARACTER,
                defined.unwrap_or_default(),
                &self.style(true),
                span,
            );
        }
        let Some(character) = character else {
            diagnose!(self, MissingGlyph, ("a box was printed for {}, which is no character in {}", hex(code), self.encoding_name()),
                ("encode the text in the printer's encoding, or name the unit's own with --multibyte"), at span.clone());
            return self.add_box(&self.style(true), span);
        };
        let only_wide = || font.glyph(character).is_none() && kanji.glyph(character).is_some();
        let wide = if utf8 {
            is_wide(character) || only_wide()
        } else {
            code.len() > 1 && (code.len() == 2 || is_wide(character) || only_wide())
        };
        self.add_character(character, &self.style(wide), span);
    }

    fn broken(&mut self, code: &[u8], span: Span) {
        diagnose!(self, MissingGlyph,
            ("a box was printed for {}, which is not a whole character in {}", hex(code), self.encoding_name()),
            ("send every byte of the character together, or leave the multibyte mode before code page text"), at span.clone());
        self.add_box(&self.style(false), span);
    }

    pub(super) fn encoding_name(&self) -> &'static str {
        self.modes
            .text
            .encoding()
            .map_or("a code page", Encoding::name)
    }

    fn add_character(&mut self, character: char, style: &Style, span: Span) {
        let Some(glyph) = style
            .face
            .glyph(character)
            .filter(|_| !character.is_control())
        else {
            let (code, width, height) = (
                u32::from(character),
                style.face.width(),
                style.face.height(),
            );
            diagnose!(self, MissingGlyph, ("a box was printed for U+{code:04X}, which the {width}x{height} font lacks"),
                ("use another font or character, or send the text as an image"), at span.clone());
            // The text is shown in terminals, where a control character could act.
            let character = if character.is_control() {
                char::REPLACEMENT_CHARACTER
            } else {
                character
            };
            return self.add_cell(character, style.face.missing(), style, span);
        };
        if is_combining(character) && self.add_mark(character, &glyph, span.end) {
            return;
        }
        // An invisible character with nothing to attach to, such as a byte order mark, takes no cell.
        if !(is_combining(character) && glyph == Glyph::default()) {
            self.add_cell(character, glyph, style, span);
        }
    }

    fn add_box(&mut self, style: &Style, span: Span) {
        self.add_cell(
            char::REPLACEMENT_CHARACTER,
            style.face.missing(),
            style,
            span,
        );
    }
}

fn hex(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect::<Vec<_>>()
        .join(" ")
}

//! The contents of a string: its escapes, its spelt codes, its line ends and its characters.

use memchr::memmem;

use super::encoding::Encoding;
use super::escape::{self, Escape};
use super::names::{FORM_FEED, Spelling, Spelt};
use super::text::{Character, MAX_CHARACTERS, Text};
use crate::outline::{ESC, Language};
use crate::text::cursor::{
    Cursor, MAX_LEAD_BYTES, Quoted, byte_value, contains_any, first_bytes, sample_of,
};
use crate::text::faults::Faults;
use crate::unicode::first_character;

/// The ways to write ESC or GS with a backslash, in lower case.
pub(crate) const ESCAPED_PREFIXES: [&str; 12] = [
    r"\x1b", r"\x1d", r"\033", r"\035", r"\33", r"\35", r"\u001b", r"\u001d", r"\u{1b}", r"\x001b",
    r"\x001d", r"\e@",
];

const ESCAPED_LINE_FEEDS: [&str; 6] = [r"\n", r"\x0a", r"\x0A", r"\012", r"\u000a", r"\u000A"];

/// How one string is written.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub has_escapes: bool,
    /// The quote that is written twice to stand for itself, as in Basic and Pascal.
    pub doubled_quote: Option<u8>,
    /// Line ends are there on purpose, as between triple quotes.
    pub keeps_line_ends: bool,
}

impl Style {
    pub const WITH_BACKSLASHES: Style = Style {
        has_escapes: true,
        doubled_quote: None,
        keeps_line_ends: false,
    };
}

/// Reads the strings of one text, and collects their bytes.
pub(crate) struct Strings {
    pub bytes: Vec<u8>,
    characters: Vec<Character>,
    /// How many escapes and spelt codes were read.
    pub escapes: usize,
    pub spelling: Option<Spelling>,
    /// For strings whose code names no encoding.
    usual_encoding: Encoding,
    /// Line feeds are written out, so the file's own line ends only wrap the text.
    is_wrapped: bool,
    /// `\x` has four digits, as C# allows.
    has_long_hex: bool,
    /// Where the last command that has been outlined ends in `bytes`.
    outlined: usize,
}

impl Strings {
    pub fn new(text: &[u8]) -> Self {
        let sample = sample_of(text);
        let lower = sample.to_ascii_lowercase();
        // Where backslashes write the commands, `[ESC]` is only text.
        let has_backslashes = contains_any(&lower, &ESCAPED_PREFIXES);
        let spelling = Spelling::detect(sample).filter(|_| !has_backslashes);
        Self {
            bytes: Vec::new(),
            escapes: 0,
            characters: Vec::new(),
            spelling,
            usual_encoding: usual_encoding(text),
            is_wrapped: opens_with_hex_escapes(text)
                || contains_any(sample, &ESCAPED_LINE_FEEDS)
                || spelling.is_some_and(|spelling| spelling.has_line_feed(sample)),
            has_long_hex: contains_any(&lower, &[r"\x001b", r"\x001d"])
                && !contains_any(&lower, &[r"\x1b", r"\x1d"]),
            outlined: 0,
        }
    }

    /// Reads all that is left at the cursor.
    pub fn read(&mut self, mut cursor: Cursor<'_>, style: Style) -> Faults {
        let mut faults = Faults::default();
        while let Some(byte) = cursor.peek() {
            let at = cursor.at;
            let character = if let Some(spelt) = self.spelling.and_then(|it| it.read(&mut cursor)) {
                self.push_spelt(spelt);
                None
            } else if byte == b'\\' && style.has_escapes {
                self.read_escape(&mut cursor, &mut faults)
            } else {
                self.read_plain(&mut cursor, byte, style)
            };
            if let Some(character) = character {
                self.push_character(character, at);
            }
        }
        faults
    }

    /// Takes what has been read so far.
    pub fn take(&mut self) -> Text {
        self.outlined = 0;
        Text {
            bytes: std::mem::take(&mut self.bytes),
            characters: std::mem::take(&mut self.characters),
        }
    }

    fn push_character(&mut self, character: char, at: usize) {
        let start = self.bytes.len();
        if !self.usual_encoding.push(character, &mut self.bytes) {
            Encoding::Utf8.push(character, &mut self.bytes);
        }
        if !character.is_ascii() && self.characters.len() < MAX_CHARACTERS {
            let place = start..self.bytes.len();
            self.characters.push(Character {
                character,
                place,
                at,
            });
        }
    }

    /// Reads what stands for itself. A character beyond ASCII is returned to be encoded.
    fn read_plain(&mut self, cursor: &mut Cursor<'_>, byte: u8, style: Style) -> Option<char> {
        if matches!(byte, b'\n' | b'\r') {
            cursor.eat_line_end();
            if !self.is_wrapped || style.keeps_line_ends {
                self.bytes.push(b'\n');
            }
            return None;
        }
        if !byte.is_ascii()
            && let Some(character) = first_character(cursor.rest())
        {
            cursor.at += character.len_utf8();
            return Some(character);
        }
        cursor.at += 1;
        if Some(byte) == style.doubled_quote {
            cursor.eat(&[byte]);
        }
        self.bytes.push(byte);
        None
    }

    /// Reads an escape. One that gives a character is returned to be encoded.
    fn read_escape(&mut self, cursor: &mut Cursor<'_>, faults: &mut Faults) -> Option<char> {
        let at = cursor.at;
        let escape = self.read_long_hex(cursor);
        let escape = escape.unwrap_or_else(|| escape::read(cursor));
        self.escapes += usize::from(!matches!(escape, Escape::Unknown));
        match escape {
            Escape::Byte(byte) => self.bytes.push(byte),
            Escape::Character(character) => return Some(character),
            Escape::Nothing => {}
            Escape::Unknown => self.bytes.push(cursor.text[at]),
            Escape::Damaged(cause) => {
                let found = Quoted(&cursor.text[at..cursor.at]);
                faults.add(at, format_args!("the escape {found} {cause}"));
            }
        }
        None
    }

    fn read_long_hex(&self, cursor: &mut Cursor<'_>) -> Option<Escape> {
        let mut ahead = *cursor;
        if !self.has_long_hex || !ahead.eat(br"\x00") {
            return None;
        }
        let digits = escape::digits(&mut ahead, 16, 2);
        let byte = byte_value(digits, 16).filter(|_| digits.len() == 2)?;
        *cursor = ahead;
        Some(Escape::Byte(byte))
    }

    pub fn push_spelt(&mut self, spelt: Spelt) {
        self.escapes += 1;
        let byte = match spelt {
            Spelt::Byte(byte) => byte,
            Spelt::FormFeedOr255 if self.awaits_parameter() => u8::MAX,
            Spelt::FormFeedOr255 => FORM_FEED,
        };
        self.bytes.push(byte);
    }

    /// Whether the next byte will be a parameter or a dot of the last command.
    fn awaits_parameter(&mut self) -> bool {
        /// No outline needs more bytes than this.
        const HEAD_BYTES: usize = 8;
        while self.outlined < self.bytes.len() {
            let rest = first_bytes(&self.bytes[self.outlined..], HEAD_BYTES);
            if rest == [ESC] {
                return false;
            }
            // A count that is not yet whole is filled out with zeros, and measured again later.
            let mut head = [0; HEAD_BYTES];
            head[..rest.len()].copy_from_slice(rest);
            let command = Language::EscPos.outline(&head);
            let length = command.map_or(1, |command| command.length);
            if length > self.bytes.len() - self.outlined {
                return true;
            }
            self.outlined += length;
        }
        false
    }
}

/// Each character is one byte, unless some character in the text is beyond Latin-1.
fn usual_encoding(text: &[u8]) -> Encoding {
    /// UTF-8 starts every character beyond Latin-1 with a greater byte than this.
    const LAST_LATIN1_LEAD: u8 = 0xc3;
    let is_wide_escape = |at: usize| {
        let backslashes = text[..at].iter().rev().take_while(|&&byte| byte == b'\\');
        let escape = escape::read(&mut Cursor { text, at });
        matches!(escape, Escape::Character('\u{100}'..)) && backslashes.count() % 2 == 0
    };
    let has_wide = text.iter().any(|&byte| byte > LAST_LATIN1_LEAD);
    if has_wide || memmem::find_iter(text, b"\\u").any(is_wide_escape) {
        Encoding::Utf8
    } else {
        Encoding::Latin1
    }
}

/// Whether `text` opens with a row of `\xNN` and nothing else.
pub(crate) fn opens_with_hex_escapes(text: &[u8]) -> bool {
    let head = first_bytes(text, MAX_LEAD_BYTES);
    let line = Cursor::new(head).rest_of_line().trim_ascii();
    line.len() >= 16 && line.chunks(4).all(|escape| escape.starts_with(b"\\x"))
}

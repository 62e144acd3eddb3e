//! Commands as the printers' manuals write them: `ESC "E" 1 "Total" LF`.

use super::cursor::{Cursor, Quoted, byte_value, is_hex_pair, is_in_word, sample_of};
use super::faults::Faults;
use super::literal::names::{self, Brackets, Spelt};
use super::literal::numeral::Numeral;
use super::literal::string::{Strings, Style};
use super::reading::{Evidence, Reading, Verdict, is_hopeless};
use crate::outline::{ESC, GS};
use crate::{Error, Form};

const FS: u8 = 0x1c;

/// Commands whose third byte is a digit, which the manuals write without quotes: `GS v 0`.
const NAMED_WITH_DIGIT: [[u8; 2]; 7] = [
    [ESC, b'c'],
    [GS, b'v'],
    [GS, b'C'],
    [GS, b'Q'],
    [GS, b'g'],
    [GS, b'z'],
    [FS, b'g'],
];

struct Reader<'a> {
    cursor: Cursor<'a>,
    strings: Strings,
    faults: Faults,
    /// Plain numbers are hex, because the text has pairs such as `1B` and `0A`.
    is_hex: bool,
    has_double_quotes: bool,
    /// The last thing read was ESC, GS or FS, so the letter of a command comes next.
    follows_prefix: bool,
    /// The last thing read was a letter without quotes.
    follows_letter: bool,
    names: usize,
    quoted: usize,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut reader = Reader {
        cursor: Cursor::new(text),
        strings: Strings::new(text),
        faults: Faults::default(),
        is_hex: has_only_hex_pairs(text),
        has_double_quotes: sample_of(text).contains(&b'"'),
        follows_prefix: false,
        follows_letter: false,
        names: 0,
        quoted: 0,
    };
    // Between quotes, `[ESC]` is only text.
    reader.strings.spelling = None;
    while reader.skip_blanks() && !is_hopeless(reader.faults.count, reader.strings.bytes.len()) {
        reader.read_item();
    }
    out.extend(&reader.strings.bytes);
    reader.faults.report(text, out)?;

    let survey = out.survey();
    let has_notation = reader.names > 0 || reader.quoted > 0;
    let is_convincing = match out.faults() {
        0 if survey.commands > 0 => has_notation && out.len() >= 2,
        0 => reader.names > 0 && reader.quoted > 0 && out.bytes().contains(&b'\n'),
        _ => {
            let has_commands = survey.opens_with_command || survey.commands >= 3;
            let is_mostly_notation = out.faults() < reader.names + reader.quoted;
            has_commands && reader.names > 0 && is_mostly_notation
        }
    };
    Ok(Verdict {
        form: Form::Spelt,
        description: "the manuals' notation",
        evidence: Evidence::convincing_if(is_convincing),
    })
}

/// Whether every number outside quotes and comments has two digits, and some has a letter.
fn has_only_hex_pairs(text: &[u8]) -> bool {
    let mut cursor = Cursor::new(sample_of(text));
    let mut has_letter = false;
    while let Some(byte) = cursor.skip_blanks() {
        if byte == b';' {
            cursor.rest_of_line();
        } else if byte == b'"' || byte == b'\'' {
            cursor.at += 1;
            cursor.take_while(|inside| inside != byte && inside != b'\n');
            cursor.eat(&[byte]);
        } else if is_in_word(byte) {
            let word = cursor.word();
            let is_whole = cursor.peek().is_some() || cursor.at == text.len();
            if byte.is_ascii_digit() && is_whole && !is_hex_pair(word) {
                return false;
            }
            has_letter |= byte.is_ascii_digit() && byte_value(word, 10).is_none();
        } else {
            cursor.at += 1;
        }
    }
    has_letter
}

impl Reader<'_> {
    /// Steps over blanks, commas and comments, and says whether anything is left.
    fn skip_blanks(&mut self) -> bool {
        loop {
            match *self.cursor.rest() {
                [] => return false,
                // `ESC #` and `GS /` are commands.
                [b'#' | b'/', ..] if self.follows_prefix => return true,
                [b'#' | b';', ..] => _ = self.cursor.rest_of_line(),
                // Epson's samples for Visual Basic have its comments.
                [b'\'', b' ', next, ..] if next != b'\'' && self.has_double_quotes => {
                    self.cursor.rest_of_line();
                }
                [b',', ..] => self.cursor.at += 1,
                _ if self.cursor.skip_one_blank() => {}
                _ => return true,
            }
        }
    }

    fn read_item(&mut self) {
        let follows_prefix = std::mem::take(&mut self.follows_prefix);
        let follows_letter = std::mem::take(&mut self.follows_letter);
        if self.read_bracketed() || self.read_string() {
            return;
        }
        let start = self.cursor.at;
        let has_hex_sign = !follows_prefix && (self.cursor.eat(b"&H") || self.cursor.eat(b"$"));
        if self.cursor.word().is_empty() && !has_hex_sign {
            self.cursor.at += 1;
        }
        let word = &self.cursor.text[start..self.cursor.at];
        let is_part_of_name = follows_prefix || follows_letter && self.is_named_with_digit();
        match *word {
            [letter @ b'!'..=b'~'] if is_part_of_name || !letter.is_ascii_digit() => {
                self.read_letter(start, letter, follows_prefix || follows_letter);
            }
            _ => self.read_word(start, word),
        }
    }

    fn is_named_with_digit(&self) -> bool {
        let bytes = &self.strings.bytes;
        NAMED_WITH_DIGIT.iter().any(|name| bytes.ends_with(name))
    }

    /// Takes a character that has no quotes. Only the name of a command may be written so.
    fn read_letter(&mut self, at: usize, letter: u8, is_in_name: bool) {
        // The manuals write `n` and `m` for parameters that the reader is to fill in.
        let is_placeholder = b"nm".contains(&letter) && !self.is_after_prefix();
        if !is_in_name || is_placeholder {
            let found = Quoted::character(&self.cursor.text[at..]);
            let advice = "write a number there, or put text between double quotes";
            let message = format_args!("{found} is not a byte; {advice}");
            return self.faults.add(at, message);
        }
        self.follows_letter = true;
        self.strings.bytes.push(letter);
    }

    fn is_after_prefix(&self) -> bool {
        matches!(self.strings.bytes.last(), Some(&(ESC | GS | FS)))
    }

    fn read_word(&mut self, at: usize, word: &[u8]) {
        let numeral = Numeral::parse(word, false);
        let name = names::control_named(&word.to_ascii_uppercase());
        if self.is_hex && is_hex_pair(word) {
            self.strings.bytes.extend(byte_value(word, 16));
        } else if let Some(byte) = name {
            self.push_name(Spelt::Byte(byte));
        } else if let Some(byte) = numeral.byte() {
            self.strings.bytes.push(byte);
        } else {
            let advice = match numeral.value {
                Some(_) => "does not fit in a byte; write its low byte, and then its high byte",
                None if is_hex_pair(word) => "is not decimal; write hex as in 0x1B",
                None => "is no control code or number; put text between double quotes",
            };
            let found = Quoted(word);
            self.faults.add(at, format_args!("{found} {advice}"));
        }
    }

    /// Reads a name in brackets, as Star's manuals write `<ESC> "d" 3`.
    fn read_bracketed(&mut self) -> bool {
        let mut ahead = self.cursor;
        let Some(spelt) = Brackets::ANY.read(&mut ahead) else {
            return false;
        };
        self.cursor = ahead;
        self.push_name(spelt);
        true
    }

    fn push_name(&mut self, spelt: Spelt) {
        const RS: u8 = 0x1e;
        self.names += 1;
        self.follows_prefix = match spelt {
            Spelt::Byte(ESC | GS | FS) => true,
            Spelt::Byte(RS) => self.strings.bytes.last() == Some(&ESC),
            _ => false,
        };
        self.strings.push_spelt(spelt);
    }

    fn read_string(&mut self) -> bool {
        let Some(quote @ (b'"' | b'\'')) = self.cursor.peek() else {
            return false;
        };
        self.cursor.at += 1;
        self.quoted += 1;
        let start = self.cursor.at;
        // The manuals write `ESC "\"` for a backslash.
        if self.is_after_prefix() && self.cursor.eat(b"\\\"") {
            self.strings.bytes.push(b'\\');
            return true;
        }
        let end = loop {
            let at = self.cursor.at;
            if self.cursor.eat(&[quote]) {
                break at;
            }
            if self.cursor.is_at_line_end() {
                let message = "the string ends before its closing quote; close it on this line";
                self.faults.add(at, message);
                break at;
            }
            let is_escape = self.cursor.eat(b"\\");
            if !is_escape || !self.cursor.is_at_line_end() {
                self.cursor.at += 1;
            }
        };
        let contents = Cursor::within(self.cursor.text, start..end);
        let faults = self.strings.read(contents, Style::WITH_BACKSLASHES);
        self.faults.merge(faults);
        true
    }
}

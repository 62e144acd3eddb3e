//! Stepping through text that may be source code.

use std::fmt;
use std::ops::Range;

use memchr::memmem;

use crate::unicode::{UTF8_BOM, first_character};

/// How much of a file is used to judge its form.
pub(super) const SAMPLE_BYTES: usize = 16 * 1024;

/// The most that is expected before the data: a declaration, a call or the label of a log line.
pub(super) const MAX_LEAD_BYTES: usize = 400;

/// How far the end of a `/*` comment is sought.
const MAX_COMMENT_BYTES: usize = 8 * 1024;

pub(super) const NO_BREAK_SPACE: &[u8] = "\u{a0}".as_bytes();

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// A cursor on a part of `text`. It still counts from the start of the whole.
    pub fn within(text: &'a [u8], part: Range<usize>) -> Self {
        Self {
            text: &text[..part.end],
            at: part.start,
        }
    }

    /// A cursor on the contents of the one long string in `text`, as in `bytes.fromhex("1b40")`.
    /// If there is no such string, it is on the whole text.
    pub fn inside_quotes(text: &'a [u8]) -> Self {
        Self::within(text, long_string(text).unwrap_or(0..text.len()))
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    pub fn peek(&self) -> Option<u8> {
        self.text.get(self.at).copied()
    }

    /// Steps over `expected` if it is next.
    pub fn eat(&mut self, expected: &[u8]) -> bool {
        let is_next = self.rest().starts_with(expected);
        if is_next {
            self.at += expected.len();
        }
        is_next
    }

    pub fn take_while(&mut self, is_wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let rest = self.rest();
        let length = rest
            .iter()
            .position(|&byte| !is_wanted(byte))
            .unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Takes a name or a number.
    pub fn word(&mut self) -> &'a [u8] {
        self.take_while(is_in_word)
    }

    /// Takes spaces and tabs.
    pub fn spaces(&mut self) -> &'a [u8] {
        self.take_while(|byte| matches!(byte, b' ' | b'\t'))
    }

    /// Takes all that is before the line's end.
    pub fn rest_of_line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    pub fn is_at_line_end(&self) -> bool {
        matches!(self.peek(), None | Some(b'\n' | b'\r'))
    }

    /// Steps over an LF, a CRLF or a CR if one is next.
    pub fn eat_line_end(&mut self) -> bool {
        self.eat(b"\r\n") || self.eat(b"\n") || self.eat(b"\r")
    }

    /// Steps over white space and comments, and gives the byte after them.
    pub fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            if self.peek() == Some(b'#') {
                self.rest_of_line();
            } else if !self.skip_one_blank() {
                return self.peek();
            }
        }
    }

    /// Steps over one blank character, or one comment in the style of C.
    pub fn skip_one_blank(&mut self) -> bool {
        match *self.rest() {
            [b' ' | b'\t' | b'\n' | b'\r' | 0x0c, ..] => self.at += 1,
            [0x80..=0xff, ..] => return self.eat(NO_BREAK_SPACE) || self.eat(UTF8_BOM),
            [b'/', b'/', ..] => _ = self.rest_of_line(),
            [b'/', b'*', ..] => return self.skip_comment(b"*/"),
            _ => return false,
        }
        true
    }

    /// Steps over the comment that starts here and ends with `closing`.
    ///
    /// A comment with no end would hide the rest of the file, so it is left for the reader.
    pub fn skip_comment(&mut self, closing: &[u8]) -> bool {
        // In every language the opening is as long as the closing.
        let comment = first_bytes(&self.rest()[closing.len()..], MAX_COMMENT_BYTES);
        let Some(length) = memmem::find(comment, closing) else {
            return false;
        };
        self.at += length + 2 * closing.len();
        true
    }

    /// Steps over a `;`. It starts a comment, unless it stands between two numbers.
    pub fn skip_semicolon(&mut self) {
        let before = self.text[..self.at].last();
        let follows_number = before.is_some_and(u8::is_ascii_alphanumeric);
        self.at += 1;
        let mut ahead = *self;
        ahead.eat(b" ");
        let word = ahead.word();
        let precedes_number = word.first().is_some_and(u8::is_ascii_digit) || is_hex_pair(word);
        if !(follows_number && precedes_number) {
            self.rest_of_line();
        }
    }

    /// Where the last thing in the text ends.
    pub fn end(&self) -> usize {
        self.text.trim_ascii_end().len()
    }
}

/// The contents of a quoted string that has only a little code around it, and no rival.
fn long_string(text: &[u8]) -> Option<Range<usize>> {
    const MAX_CODE_BYTES: usize = 100;
    const MAX_LABEL_BYTES: usize = 24;

    let mut cursor = Cursor::new(text);
    let mut strings: Vec<Range<usize>> = Vec::new();
    let mut code_bytes = 0;
    while let Some(byte) = cursor.skip_blanks() {
        cursor.at += 1;
        code_bytes += 1;
        if code_bytes > MAX_CODE_BYTES {
            return None;
        }
        if matches!(byte, b'"' | b'\'' | b'`') {
            let length = memchr::memchr(byte, cursor.rest()).unwrap_or(cursor.rest().len());
            strings.push(cursor.at..cursor.at + length);
            cursor.at = text.len().min(cursor.at + length + 1);
        }
    }
    let longest = strings.iter().max_by_key(|string| string.len())?;
    let is_label = |string: &Range<usize>| {
        let contents = &text[string.clone()];
        let is_hex = |byte: &u8| byte.is_ascii_hexdigit() || *byte == b' ';
        contents.len() <= MAX_LABEL_BYTES && !contents.iter().all(is_hex)
    };
    let lead = text[..longest.start - 1].trim_ascii();
    let is_code = matches!(lead, [] | [.., b'(' | b'=' | b':' | b'b']);
    let has_rival = strings
        .iter()
        .any(|string| string != longest && !is_label(string));
    (is_code && !has_rival).then(|| longest.clone())
}

/// The lines of `text`, each without its line end.
pub(super) fn lines(text: &[u8]) -> impl Iterator<Item = Range<usize>> + Clone {
    let mut cursor = Cursor::new(text);
    std::iter::from_fn(move || {
        cursor.peek()?;
        let start = cursor.at;
        let length = cursor.rest_of_line().len();
        cursor.eat_line_end();
        Some(start..start + length)
    })
}

pub(super) fn first_bytes(text: &[u8], count: usize) -> &[u8] {
    &text[..text.len().min(count)]
}

/// The part of a text from which its form and its notation are judged.
pub(super) fn sample_of(text: &[u8]) -> &[u8] {
    first_bytes(text, SAMPLE_BYTES)
}

pub(super) fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

pub(super) fn is_hex_pair(word: &[u8]) -> bool {
    word.len() == 2 && word.iter().all(u8::is_ascii_hexdigit)
}

pub(super) fn contains(text: &[u8], wanted: &str) -> bool {
    memmem::find(text, wanted.as_bytes()).is_some()
}

pub(super) fn contains_any(text: &[u8], wanted: &[&str]) -> bool {
    wanted.iter().any(|wanted| contains(text, wanted))
}

/// The value of `digits`, if there are some and all belong to `radix`.
pub(super) fn number(digits: &[u8], radix: u32) -> Option<u64> {
    digits.first()?;
    digits.iter().try_fold(0_u64, |value, &digit| {
        let digit = char::from(digit).to_digit(radix)?;
        value.checked_mul(radix.into())?.checked_add(digit.into())
    })
}

/// The same, if the value fits in a byte.
pub(super) fn byte_value(digits: &[u8], radix: u32) -> Option<u8> {
    u8::try_from(number(digits, radix)?).ok()
}

/// Displays a piece of the file in a message, cut short and made safe for a terminal.
pub(super) struct Quoted<'a>(pub &'a [u8]);

impl<'a> Quoted<'a> {
    /// The one character at the start of `text`.
    pub fn character(text: &'a [u8]) -> Self {
        let length = first_character(text).map_or(1, char::len_utf8);
        Self(first_bytes(text, length))
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN_BYTES: usize = 24;
        f.write_str("`")?;
        for character in String::from_utf8_lossy(first_bytes(self.0, SHOWN_BYTES)).chars() {
            if character.is_ascii_graphic() {
                write!(f, "{character}")?;
            } else {
                write!(f, "{}", character.escape_debug())?;
            }
        }
        if self.0.len() > SHOWN_BYTES {
            f.write_str("…")?;
        }
        f.write_str("`")
    }
}

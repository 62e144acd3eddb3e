//! Stepping through text that may be source code.

use std::fmt;
use std::ops::Range;

use memchr::memmem;

use crate::unicode::{UTF8_BOM, first_character};

/// The most code that is expected before or after the data: a declaration, a call or the start of a log line.
pub(super) const MAX_FRAME_BYTES: usize = 400;

/// How far the end of a `/*` comment is sought.
const MAX_COMMENT: usize = 8 << 10;

#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    pub text: &'a [u8],
    pub at: usize,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self { text, at: 0 }
    }

    /// A cursor on the contents of the one long string in `text`, as in `bytes.fromhex("1b40")`, or else on it all.
    pub fn inside_quotes(text: &'a [u8]) -> Self {
        match long_string(text) {
            Some(contents) => Self {
                text: &text[..contents.end],
                at: contents.start,
            },
            None => Self::new(text),
        }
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
        self.at += if is_next { expected.len() } else { 0 };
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
        self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    }

    pub fn rest_of_line(&mut self) -> &'a [u8] {
        let rest = self.rest();
        let length = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Steps over white space, comments and Markdown's fences, and gives the byte after them.
    pub fn skip_blanks(&mut self) -> Option<u8> {
        loop {
            match *self.rest() {
                [b' ' | b'\t' | b'\n' | b'\r' | 0x0c, ..] => self.at += 1,
                // A no-break space, from a web page.
                [0xc2, 0xa0, ..] => self.at += 2,
                [0xef, ..] if self.eat(UTF8_BOM) => {}
                [b'#', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => _ = self.rest_of_line(),
                // A comment with no end would hide the rest of the file, so it is left for the reader to refuse.
                [b'/', b'*', ref comment @ ..] => {
                    match memmem::find(&comment[..comment.len().min(MAX_COMMENT)], b"*/") {
                        Some(length) => self.at += length + 4,
                        None => return Some(b'/'),
                    }
                }
                _ => return self.peek(),
            }
        }
    }

    /// Steps over a `;`, and over the comment that it starts unless it stands between two numbers.
    pub fn skip_semicolon(&mut self) {
        let follows_number = self.text[..self.at]
            .last()
            .is_some_and(u8::is_ascii_alphanumeric);
        self.at += 1;
        let mut ahead = *self;
        ahead.eat(b" ");
        let word = ahead.word();
        let is_number = word.first().is_some_and(u8::is_ascii_digit)
            || word.len() == 2 && word.iter().all(u8::is_ascii_hexdigit);
        if !(follows_number && is_number) {
            self.rest_of_line();
        }
    }

    /// Where the last thing in the text ends.
    pub fn end(&self) -> usize {
        self.text.trim_ascii_end().len()
    }
}

/// The contents of a quoted string that has only a little code around it, and no other string as long.
fn long_string(text: &[u8]) -> Option<Range<usize>> {
    let mut cursor = Cursor::new(text);
    let mut strings: Vec<Range<usize>> = Vec::new();
    let mut frame = 0;
    while let Some(byte) = cursor.skip_blanks() {
        cursor.at += 1;
        frame += 1;
        if matches!(byte, b'"' | b'\'') {
            let start = cursor.at;
            let length = memchr::memchr(byte, cursor.rest());
            strings.push(start..length.map_or(text.len(), |length| start + length));
            cursor.at = length.map_or(text.len(), |length| start + length + 1);
        }
        if frame > MAX_FRAME_BYTES / 4 {
            return None;
        }
    }
    let longest = strings.iter().max_by_key(|string| string.len())?.clone();
    let is_label = |string: &Range<usize>| {
        string.len() <= 24
            && !text[string.clone()]
                .iter()
                .all(|byte| byte.is_ascii_hexdigit() || *byte == b' ')
    };
    let is_code = matches!(
        text[..longest.start - 1].trim_ascii(),
        [] | [.., b'(' | b'=' | b':' | b'b']
    );
    (is_code
        && strings
            .iter()
            .all(|string| *string == longest || is_label(string)))
    .then_some(longest)
}

pub(super) fn contains(text: &[u8], wanted: &str) -> bool {
    memmem::find(text, wanted.as_bytes()).is_some()
}

/// The value of `digits`, if there are some and all belong to `radix`.
pub(super) fn number(digits: &[u8], radix: u32) -> Option<u64> {
    digits.first()?;
    digits.iter().try_fold(0_u64, |value, &digit| {
        value
            .checked_mul(radix.into())?
            .checked_add(char::from(digit).to_digit(radix)?.into())
    })
}

/// Displays a piece of the file in a message: short, and safe for a terminal.
pub(super) struct Quoted<'a>(pub &'a [u8]);

impl<'a> Quoted<'a> {
    /// The one character at the start of `text`.
    pub fn character(text: &'a [u8]) -> Self {
        Self(
            &text[..first_character(text)
                .map_or(1, char::len_utf8)
                .min(text.len())],
        )
    }
}

impl fmt::Display for Quoted<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 24;
        f.write_str("`")?;
        for character in String::from_utf8_lossy(&self.0[..self.0.len().min(SHOWN)]).chars() {
            if character.is_ascii_graphic() {
                write!(f, "{character}")
            } else {
                write!(f, "{}", character.escape_debug())
            }?;
        }
        f.write_str(if self.0.len() > SHOWN { "…`" } else { "`" })
    }
}

//! The tokens of source code: names, numbers, strings and signs.

use std::ops::Range;

pub(super) const CLOSINGS: [&str; 3] = [")", "]", "}"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    /// Pascal's `#27` or `#$1B`.
    Character,
    String(Quoting),
    Sign,
    End,
}

/// How a string is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Quoting {
    pub quote: u8,
    /// The length of the prefix, and of the quote itself, which may be tripled.
    pub prefix_length: usize,
    pub quote_length: usize,
    pub has_escapes: bool,
    /// A quote is written twice to stand for itself.
    pub doubles_quotes: bool,
    pub is_closed: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a [u8],
    pub start: usize,
    pub starts_line: bool,
    /// Nothing stands between it and the token before.
    pub is_joined: bool,
}

impl Token<'_> {
    pub fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub fn span(&self) -> Range<usize> {
        self.start..self.end()
    }

    /// Whether it is this sign, or this word in any letter case.
    pub fn is(&self, text: &str) -> bool {
        self.text.eq_ignore_ascii_case(text.as_bytes())
    }

    pub fn is_any(&self, texts: &[&str]) -> bool {
        texts.iter().any(|text| self.is(text))
    }

    pub fn is_string(&self) -> bool {
        matches!(self.kind, Kind::String(_) | Kind::Character)
    }

    pub fn is_literal(&self) -> bool {
        self.is_string() || self.kind == Kind::Number
    }

    /// Whether the line of the token before has ended.
    pub fn is_past_line(&self) -> bool {
        self.starts_line || self.kind == Kind::End
    }
}

//! Cutting source code into tokens.

use super::dialect::Dialect;
use super::token::{Kind, Quoting, Token};
use crate::text::cursor::{Cursor, is_in_word};
use crate::text::words::Vocabulary;

/// The signs of more than one character. A longer one comes before any that it starts with.
const LONG_SIGNS: [&str; 16] = [
    "...", "..", "+=", ".=", "&=", ":=", "==", "!=", "<=", ">=", "=>", "->", "::", "<<", "?.", "/*",
];

/// The letters that may stand directly before a string's quote.
const STRING_PREFIXES: Vocabulary = Vocabulary("b r u f l u8 rb br rf fr $");

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub cursor: Cursor<'a>,
    pub dialect: Dialect,
}

impl<'a> Lexer<'a> {
    /// Reads the token that follows `previous`.
    pub fn next_after(&mut self, previous: Token<'a>) -> Token<'a> {
        let starts_line = self.skip_blanks();
        let start = self.cursor.at;
        let is_joined = start == previous.end();
        let kind = self.read_kind(is_joined && previous.kind == Kind::Name);
        Token {
            kind,
            text: &self.cursor.text[start..self.cursor.at],
            start,
            starts_line,
            is_joined,
        }
    }

    /// Steps over blanks and comments, and says whether a line ended among them.
    fn skip_blanks(&mut self) -> bool {
        let cursor = &mut self.cursor;
        let mut has_line_end = false;
        loop {
            match (self.dialect, cursor.rest()) {
                (_, [b'\n' | b'\r', ..]) => has_line_end = cursor.eat_line_end(),
                // These join two lines into one.
                (_, [b'\\', b'\n' | b'\r', ..]) | (Dialect::Basic, [b'_', b'\n' | b'\r', ..]) => {
                    cursor.at += 1;
                    cursor.eat_line_end();
                }
                (Dialect::Basic, [b'\'', ..]) => _ = cursor.rest_of_line(),
                (Dialect::Pascal, [b'{', ..]) => {
                    cursor.take_while(|byte| byte != b'}');
                    cursor.eat(b"}");
                }
                (Dialect::Basic | Dialect::Pascal, [b'#', ..]) => return has_line_end,
                (_, [b'#', ..]) => _ = cursor.rest_of_line(),
                _ => {
                    if !cursor.skip_one_blank() {
                        return has_line_end;
                    }
                }
            }
        }
    }

    fn read_kind(&mut self, is_inside_word: bool) -> Kind {
        let is_pascal = self.dialect == Dialect::Pascal;
        let cursor = &mut self.cursor;
        match *cursor.rest() {
            [] => Kind::End,
            [b'0'..=b'9', ..] => {
                cursor.word();
                if let [b'.', b'0'..=b'9', ..] = cursor.rest() {
                    cursor.at += 1;
                    cursor.word();
                }
                Kind::Number
            }
            [b'&', b'H' | b'h', digit, ..] if digit.is_ascii_hexdigit() => {
                self.word_as(Kind::Number)
            }
            [b'$', b'0'..=b'9' | b'A'..=b'F' | b'a'..=b'f', ..] if is_pascal => {
                self.word_as(Kind::Number)
            }
            [b'#', b'0'..=b'9' | b'$', ..] if is_pascal => {
                cursor.at += usize::from(cursor.rest()[1] == b'$');
                self.word_as(Kind::Character)
            }
            // An apostrophe, as in `Charlie's`, opens no string.
            [b'\'', ..] if is_inside_word => self.read_sign(),
            [b'"' | b'\'' | b'`', ..] => self.read_string(b""),
            [b'@', b'"', ..] => {
                cursor.at += 1;
                self.read_string(b"@")
            }
            [first, ..] if is_in_name(first) => {
                let name = cursor.take_while(is_in_name);
                match cursor.peek() {
                    Some(b'"' | b'\'') if STRING_PREFIXES.has(name) => self.read_string(name),
                    _ => Kind::Name,
                }
            }
            _ => self.read_sign(),
        }
    }

    /// Takes a sign and the word after it.
    fn word_as(&mut self, kind: Kind) -> Kind {
        self.cursor.at += 1;
        self.cursor.word();
        kind
    }

    fn read_sign(&mut self) -> Kind {
        let is_short = matches!(self.cursor.peek(), Some(b','));
        if is_short || !LONG_SIGNS.iter().any(|it| self.cursor.eat(it.as_bytes())) {
            self.cursor.at += 1;
        }
        Kind::Sign
    }

    /// Takes the string whose first quote is at the cursor.
    fn read_string(&mut self, prefix: &[u8]) -> Kind {
        let cursor = &mut self.cursor;
        let quote = cursor.rest()[0];
        let is_raw = prefix.iter().any(|letter| b"rR".contains(letter));
        // Objective-C also writes `@"…"`, and has escapes there.
        let is_verbatim = prefix == b"@" && !cursor.rest().starts_with(b"\"\\x");
        let doubles_quotes = is_verbatim || !self.dialect.has_backslashes();
        let triple = [quote; 3];
        let is_tripled = !doubles_quotes && cursor.rest().starts_with(&triple);
        let closing = if is_tripled {
            &triple[..]
        } else {
            &triple[..1]
        };
        cursor.at += closing.len();

        let is_closed = loop {
            cursor.take_while(|byte| byte != quote && byte != b'\\');
            if doubles_quotes && cursor.eat(&triple[..2]) {
                continue;
            }
            if cursor.eat(closing) {
                break true;
            }
            match cursor.rest() {
                [] => break false,
                [b'\\', _, ..] if !doubles_quotes => cursor.at += 2,
                _ => cursor.at += 1,
            }
        };
        let is_plain_in_php = self.dialect == Dialect::Php && quote == b'\'';
        Kind::String(Quoting {
            quote,
            prefix_length: prefix.len(),
            quote_length: closing.len(),
            has_escapes: !(is_raw || doubles_quotes || is_plain_in_php),
            doubles_quotes,
            is_closed,
        })
    }
}

fn is_in_name(byte: u8) -> bool {
    is_in_word(byte) || byte == b'$' || !byte.is_ascii()
}

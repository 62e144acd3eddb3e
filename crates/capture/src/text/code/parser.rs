//! The state of a walk through source code, and the reading of single literals.

use std::collections::HashMap;
use std::ops::Range;

use super::dialect::Dialect;
use super::stores::Stores;
use super::token::{Kind, Quoting, Token};
use super::tokens::Tokens;
use super::value::{Shape, Value};
use crate::text::cursor::{Cursor, Quoted, is_in_word, sample_of};
use crate::text::faults::Faults;
use crate::text::literal::numeral::Numeral;
use crate::text::literal::string::{Strings, Style};
use crate::text::words::Vocabulary;

/// What was met on the way, which shows whether the text is code at all.
#[derive(Default)]
pub(super) struct Tally {
    /// Assignments, and calls that send.
    pub statements: usize,
    /// Words that stand by themselves. Code has some, such as `const`, and prose has only these.
    pub stray_words: usize,
    pub strings: usize,
    pub has_bytes_literal: bool,
    pub numbers: usize,
    pub hex_numbers: usize,
    /// The keys of objects, as in JSON.
    pub keys: usize,
    /// How much of the text is inside lists.
    pub listed_bytes: usize,
    /// How many bytes the statements have stored or sent.
    pub added_bytes: usize,
}

pub(super) struct Parser<'a> {
    pub source: &'a [u8],
    /// Where the last thing in the source ends.
    pub end: usize,
    pub tokens: Tokens<'a>,
    pub dialect: Dialect,
    pub strings: Strings,
    pub stores: Stores<'a>,
    pub tally: Tally,
    /// The faults of whole statements, which count whichever data is the job.
    pub faults: Faults,
    /// The variable that is being assigned. It may open its own value, as in `job = job + "…"`.
    pub accumulator: Option<&'a [u8]>,
    /// The value did open so.
    pub accumulates: bool,
    /// Calls that we do not know, but that were given commands to send.
    pub senders: Vec<&'a [u8]>,
    /// Variables that were given the result of code, and where that code is.
    pub opaque: HashMap<&'a [u8], Range<usize>>,
    /// The expression is the right side of an assignment.
    pub is_assigning: bool,
    /// Where the last data that was stored ends.
    pub last_data_end: usize,
    /// How many expressions are open.
    pub depth: usize,
    has_octal: bool,
}

impl<'a> Parser<'a> {
    pub fn new(source: &'a [u8]) -> Self {
        let dialect = Dialect::of(source);
        Parser {
            source,
            end: Cursor::new(source).end(),
            tokens: Tokens::new(source, dialect),
            dialect,
            strings: Strings::new(source),
            stores: Stores::default(),
            tally: Tally::default(),
            faults: Faults::default(),
            accumulator: None,
            accumulates: false,
            senders: Vec::new(),
            opaque: HashMap::new(),
            is_assigning: false,
            last_data_end: 0,
            depth: 0,
            has_octal: has_octal(source),
        }
    }

    pub fn current(&self) -> Token<'a> {
        self.tokens.current
    }

    pub fn source_of(&self, value: &Value) -> &'a [u8] {
        value.code(self.source)
    }

    /// Notes that a whole statement would have to be run.
    pub fn refuse(&mut self, span: Range<usize>) {
        let mut value = Value::new(Shape::Nothing, span.clone());
        value.refuse(span, self.source);
        self.faults.merge(value.faults);
    }

    /// Reads the number at the cursor. Its sign, if it has one, is at `start`.
    pub fn number(&mut self, start: usize) -> Value {
        let token = self.tokens.take();
        let digits = token.text.strip_prefix(b"#").unwrap_or(token.text);
        let numeral = Numeral::parse(digits, self.has_octal);
        self.tally.numbers += 1;
        self.tally.hex_numbers += usize::from(numeral.is_hex);
        let span = start..token.end();
        let Some(size) = numeral.value else {
            let mut value = Value::new(Shape::List, span);
            let found = Quoted(token.text);
            let message = format_args!("{found} is not a number; write the byte's value there");
            value.faults.add(token.start, message);
            return value;
        };
        let size = i64::try_from(size).unwrap_or(i64::MAX);
        let is_negative = start < token.start;
        Value::new(Shape::Number(if is_negative { -size } else { size }), span)
    }

    /// Reads elements that are only a byte's number and a comma, and says whether there were any.
    ///
    /// Nearly all of a long list is like that, and this is several times as fast as expressions.
    pub fn plain_elements(&mut self, bytes: &mut Vec<u8>) -> bool {
        if self.current().kind != Kind::Number {
            return false;
        }
        let start = self.current().start;
        let mut cursor = Cursor::within(self.source, start..self.source.len());
        let mut end = start;
        loop {
            let numeral = Numeral::parse(cursor.word(), self.has_octal);
            let Some(byte) = numeral.byte().filter(|_| cursor.eat(b",")) else {
                break;
            };
            bytes.push(byte);
            self.tally.numbers += 1;
            self.tally.hex_numbers += usize::from(numeral.is_hex);
            end = cursor.at;
            cursor.take_while(|byte| byte.is_ascii_whitespace());
            if !cursor.peek().is_some_and(|next| next.is_ascii_digit()) {
                break;
            }
        }
        if end > start {
            self.tokens.move_to(end);
        }
        end > start
    }

    /// Reads strings that stand side by side, which C, Python and Pascal join.
    pub fn strings(&mut self) -> Value {
        let mut value = Value::new(Shape::String, self.current().span());
        while self.current().is_string() {
            let piece = match self.current().kind {
                Kind::String(quoting) => self.string(quoting),
                _ => self.number(self.current().start),
            };
            self.tally.strings += 1;
            value.push(piece, self.source);
        }
        value
    }

    fn string(&mut self, quoting: Quoting) -> Value {
        let token = self.tokens.take();
        let prefix = &token.text[..quoting.prefix_length];
        let closing_length = if quoting.is_closed {
            quoting.quote_length
        } else {
            0
        };
        let contents =
            token.start + prefix.len() + quoting.quote_length..token.end() - closing_length;
        let style = Style {
            has_escapes: quoting.has_escapes,
            doubled_quote: quoting.doubles_quotes.then_some(quoting.quote),
            keeps_line_ends: quoting.quote_length > 1 || quoting.quote == b'`',
        };
        let mut value = Value::new(Shape::String, token.span());
        value.faults = self
            .strings
            .read(Cursor::within(self.source, contents.clone()), style);
        value.text = self.strings.take();
        self.tally.has_bytes_literal |= prefix == b"b" && token.text.len() > "b'@'".len();

        if !quoting.is_closed {
            let message = "the string ends before its closing quote; copy the whole of it";
            value.faults.add(self.end, message);
        } else if let Some(span) = self.interpolation(contents, prefix, quoting.quote) {
            value.refuse(span, self.source);
        }
        value
    }

    /// The first variable inside a string, such as `${total}`.
    fn interpolation(
        &self,
        contents: Range<usize>,
        prefix: &[u8],
        quote: u8,
    ) -> Option<Range<usize>> {
        let has_dollars = matches!(self.dialect, Dialect::Php | Dialect::Kotlin) && quote == b'"';
        let has_braces = Vocabulary("f rf fr").has(prefix) || prefix == b"$" && quote == b'"';
        let openings: &[&str] = if has_braces {
            &["{"]
        } else if has_dollars {
            &["${", "$"]
        } else if quote == b'`' {
            &["${"]
        } else {
            return None;
        };
        let mut cursor = Cursor::within(self.source, contents);
        while let Some(byte) = cursor.peek() {
            let start = cursor.at;
            if openings.iter().any(|it| cursor.eat(it.as_bytes())) {
                let is_price = byte == b'$'
                    && cursor.at == start + 1
                    && !cursor
                        .peek()
                        .is_some_and(|next| next.is_ascii_alphabetic() || next == b'_');
                if !is_price {
                    cursor.take_while(is_in_word);
                    cursor.eat(b"}");
                    return Some(start..cursor.at);
                }
            } else {
                let is_escape = byte == b'\\' && cursor.rest().len() > 1;
                cursor.at += 1 + usize::from(is_escape);
            }
        }
        None
    }
}

/// Whether a leading zero means octal, as in C. Otherwise it is padding.
pub(super) fn has_octal(text: &[u8]) -> bool {
    let sample = sample_of(text);
    let has = |number: &[u8]| {
        let mut words = sample.split(|&byte| !is_in_word(byte) && byte != b'\\');
        words.any(|word| word == number)
    };
    sample.contains(&b',') && (has(b"033") || has(b"035")) && !has(b"027")
}

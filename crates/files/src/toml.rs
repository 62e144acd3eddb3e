//! Reading a TOML file, and saying on which line it has a mistake.
//!
//! ```
//! use tallyroll_files::toml::Source;
//!
//! let source = Source::new("name = 'till'\nwidth = 'wide'");
//! let entries = source.parse("with text in quotes")?;
//! assert_eq!(entries[0].value.as_str(), Some("till"));
//!
//! let mistake = source.wrong_value(&entries[1].key, &entries[1].value, "a number");
//! assert_eq!(mistake.to_string(), "line 2: `width` cannot be 'wide'; use a number");
//! # Ok::<(), tallyroll_files::toml::Error>(())
//! ```
//!
//! The types borrow what they can, so that a build script can write a parsed file as a constant.

use std::borrow::Cow;
use std::fmt;
use std::ops::{Deref, Range};

use toml::de::{DeTable, DeValue};

/// How many characters of the file a message quotes.
const LONGEST_QUOTE: usize = 60;

/// A key and its value.
#[derive(Debug, Clone)]
pub struct Entry<'a> {
    /// The key, without its quotes.
    pub key: Cow<'a, str>,
    /// The byte of the file at which the key starts.
    pub offset: usize,
    /// What the key is set to.
    pub value: Spanned<'a>,
}

/// A value and its place in the file.
#[derive(Debug, Clone)]
pub struct Spanned<'a> {
    /// The value.
    pub value: Value<'a>,
    /// The bytes of the file that spell it.
    pub span: Range<usize>,
}

impl<'a> Deref for Spanned<'a> {
    type Target = Value<'a>;

    fn deref(&self) -> &Value<'a> {
        &self.value
    }
}

/// The value of a key, or an item of a list.
#[derive(Debug, Clone)]
pub enum Value<'a> {
    /// `true` or `false`.
    Switch(bool),
    /// A whole number that is not negative.
    Number(u64),
    /// A number with a decimal point or an exponent.
    Decimal(f64),
    /// Text in quotes.
    Text(Cow<'a, str>),
    /// An array.
    List(Cow<'a, [Spanned<'a>]>),
    /// A table, with its entries in their written order.
    Table(Cow<'a, [Entry<'a>]>),
    /// What no setting takes, such as a date or a negative whole number.
    Other,
}

impl Value<'_> {
    /// The value, if it is `true` or `false`.
    pub fn as_bool(&self) -> Option<bool> {
        match self {
            Value::Switch(on) => Some(*on),
            _ => None,
        }
    }

    /// The value, if it is text.
    pub fn as_str(&self) -> Option<&str> {
        match self {
            Value::Text(text) => Some(text),
            _ => None,
        }
    }

    /// The value, if it is a decimal number or a whole number of at most 31 bits.
    pub fn as_f64(&self) -> Option<f64> {
        match self {
            Value::Number(whole) => i32::try_from(*whole).ok().map(f64::from),
            Value::Decimal(number) => Some(*number),
            _ => None,
        }
    }
}

/// A mistake in a file. It displays as `line N: MESSAGE`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// What is wrong and what to write instead. It quotes the file, control characters included.
    pub message: String,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for Error {}

/// The text of a file.
#[derive(Debug, Clone, Copy)]
pub struct Source<'a> {
    text: &'a str,
}

impl<'a> Source<'a> {
    /// Wraps text that is already decoded and has no byte-order mark.
    pub fn new(text: &'a str) -> Source<'a> {
        Source { text }
    }

    /// The entries of the file, in their written order.
    ///
    /// `quoting_advice` ends the message of a syntax error, as in "with text in quotes".
    pub fn parse(self, quoting_advice: &str) -> Result<Vec<Entry<'a>>, Error> {
        let error = match DeTable::parse(self.text) {
            Ok(table) => return Ok(entries(table.into_inner())),
            Err(error) => error,
        };
        let offset = error.span().map_or(0, |span| span.start);
        let line = self.text.lines().nth(self.line_of(offset) - 1);
        let message = format!(
            "`{}` is not valid TOML ({}); write each setting once, as key = value, {quoting_advice}",
            quote(line.unwrap_or_default().trim()),
            error.message(),
        );
        Err(self.error(offset, message))
    }

    /// A value as the file spells it.
    pub fn spelling(self, value: &Spanned<'_>) -> &'a str {
        self.text.get(value.span.clone()).unwrap_or("this")
    }

    /// The error for a key that does not belong where it is. `allowed` follows the word "use".
    pub fn wrong_key(self, entry: &Entry<'_>, allowed: &str) -> Error {
        let key = quote(&entry.key);
        let message = format!("`{key}` is not a key here; use {allowed}");
        self.error(entry.offset, message)
    }

    /// The error for a value, or an item of its list, that `key` does not take.
    pub fn wrong_value(self, key: &str, value: &Spanned<'_>, allowed: &str) -> Error {
        let key = quote(key);
        let spelling = quote(self.spelling(value).trim());
        let message = format!("`{key}` cannot be {spelling}; use {allowed}");
        self.error(value.span.start, message)
    }

    /// The error for a value that cannot be used, for a `cause` that says what to do by itself.
    pub fn unusable(self, key: &str, value: &Spanned<'_>, cause: &dyn fmt::Display) -> Error {
        self.error(value.span.start, format!("`{}`: {cause}", quote(key)))
    }

    /// An error on the line that holds the byte at `offset`.
    pub fn error(self, offset: usize, message: impl Into<String>) -> Error {
        Error {
            line: self.line_of(offset),
            message: message.into(),
        }
    }

    fn line_of(self, offset: usize) -> usize {
        let before = self.text.bytes().take(offset);
        1 + before.filter(|&byte| byte == b'\n').count()
    }
}

fn quote(text: &str) -> String {
    text.chars().take(LONGEST_QUOTE).collect()
}

fn entries(table: DeTable<'_>) -> Vec<Entry<'_>> {
    let mut entries = Vec::with_capacity(table.len());
    for (key, value) in table {
        entries.push(Entry {
            offset: key.span().start,
            key: key.into_inner(),
            value: spanned(value),
        });
    }
    entries.sort_unstable_by_key(|entry| entry.offset);
    entries
}

fn spanned(written: toml::Spanned<DeValue<'_>>) -> Spanned<'_> {
    let span = written.span();
    let value = match written.into_inner() {
        DeValue::Boolean(on) => Value::Switch(on),
        DeValue::Integer(digits) => {
            u64::from_str_radix(digits.as_str(), digits.radix()).map_or(Value::Other, Value::Number)
        }
        DeValue::Float(digits) => digits.as_str().parse().map_or(Value::Other, Value::Decimal),
        DeValue::String(text) => Value::Text(text),
        DeValue::Array(items) => Value::List(items.into_iter().map(spanned).collect()),
        DeValue::Table(table) => Value::Table(entries(table).into()),
        DeValue::Datetime(_) => Value::Other,
    };
    Spanned { value, span }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_keep_their_written_order() {
        let entries = Source::new("z = 0x10\na = 1.5\nm = -1").parse("").unwrap();
        let keys: Vec<_> = entries.iter().map(|entry| &*entry.key).collect();
        let numbers: Vec<_> = entries.iter().map(|entry| entry.value.as_f64()).collect();
        assert_eq!(keys, ["z", "a", "m"]);
        assert_eq!(numbers, [Some(16.0), Some(1.5), None]);
    }

    #[test]
    fn a_syntax_error_quotes_its_line() {
        let source = Source::new("a = 1\n  b = till\n");
        let message = source.parse("with text in quotes").unwrap_err().to_string();
        assert!(message.starts_with("line 2: `b = till` is not valid TOML"));
        assert!(message.ends_with("as key = value, with text in quotes"));
    }

    #[test]
    fn a_wrong_item_is_blamed_on_its_own_line() {
        let source = Source::new("list = [\n'a',\n7,\n]");
        let entries = source.parse("").unwrap();
        let Value::List(items) = &*entries[0].value else {
            panic!("not a list");
        };
        let error = source.wrong_value("list", &items[1], "text");
        assert_eq!(error.to_string(), "line 3: `list` cannot be 7; use text");
    }
}

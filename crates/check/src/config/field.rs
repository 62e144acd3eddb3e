//! One value of a settings file, and the wording of a mistake in it.

use std::fmt::Display;
use std::str::FromStr;

use tallyroll_files::toml::{self, Entry, Source, Spanned, Value};

/// A value, or one item of a list, with what is needed to word a mistake in it.
#[derive(Clone, Copy)]
pub struct Field<'a, 'file> {
    source: Source<'a>,
    pub key: &'a str,
    pub value: &'a Spanned<'file>,
}

impl<'a, 'file> Field<'a, 'file> {
    pub fn of(source: Source<'a>, entry: &'a Entry<'file>) -> Self {
        Field {
            source,
            key: &entry.key,
            value: &entry.value,
        }
    }

    /// The items of a list. Any other value stands for a list of one.
    pub fn items(self) -> Vec<Self> {
        match &**self.value {
            Value::List(items) => items.iter().map(|value| Field { value, ..self }).collect(),
            _ => vec![self],
        }
    }

    /// The entries of a table. `allowed` describes the table, in case this is none.
    pub fn entries(self, allowed: &str) -> Result<Vec<Self>, toml::Error> {
        let Value::Table(entries) = &**self.value else {
            return Err(self.wrong(allowed));
        };
        let field = |entry| Field::of(self.source, entry);
        Ok(entries.iter().map(field).collect())
    }

    pub fn text(self) -> Result<&'a str, toml::Error> {
        let text = self.value.as_str();
        text.ok_or_else(|| self.wrong("text in quotes, or a list of such"))
    }

    pub fn number(self, is_valid: fn(&f64) -> bool, allowed: &str) -> Result<f64, toml::Error> {
        let number = self.value.as_f64().filter(is_valid);
        number.ok_or_else(|| self.wrong(allowed))
    }

    pub fn parsed<T: FromStr<Err: Display>>(self) -> Result<T, toml::Error> {
        let spelling = self.source.spelling(self.value);
        let text = self.value.as_str().unwrap_or(spelling);
        text.parse().map_err(|error| self.unusable(&error))
    }

    pub fn wrong(self, allowed: &str) -> toml::Error {
        self.source.wrong_value(self.key, self.value, allowed)
    }

    pub fn unusable(self, cause: &dyn Display) -> toml::Error {
        self.source.unusable(self.key, self.value, cause)
    }
}

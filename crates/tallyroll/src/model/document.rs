//! A TOML file as entries in their written order. `build.rs` uses this too, to parse the built-in models beforehand.

use std::borrow::Cow;
use std::ops::Range;

use toml::de::{DeTable, DeValue, Error};

#[derive(Clone)]
pub(super) struct Entry<'a> {
    pub key: Cow<'a, str>,
    pub value: Value<'a>,
    /// Where the key starts in the file.
    pub offset: usize,
    pub value_span: Range<usize>,
}

#[derive(Clone)]
pub(super) enum Value<'a> {
    Switch(bool),
    Number(u64),
    Text(Cow<'a, str>),
    List(Cow<'a, [Value<'a>]>),
    Table(Cow<'a, [Entry<'a>]>),
    /// What no setting takes, such as a date or a negative number.
    Other,
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry<'_>>, Error> {
    Ok(entries(DeTable::parse(text)?.into_inner()))
}

fn entries(table: DeTable<'_>) -> Vec<Entry<'_>> {
    let mut entries = Vec::with_capacity(table.len());
    for (key, written) in table {
        let (offset, value_span) = (key.span().start, written.span());
        entries.push(Entry {
            key: key.into_inner(),
            value: value(written.into_inner()),
            offset,
            value_span,
        });
    }
    entries.sort_unstable_by_key(|entry| entry.offset);
    entries
}

fn value(written: DeValue<'_>) -> Value<'_> {
    match written {
        DeValue::Boolean(on) => Value::Switch(on),
        DeValue::Integer(digits) => {
            u64::from_str_radix(digits.as_str(), digits.radix()).map_or(Value::Other, Value::Number)
        }
        DeValue::String(text) => Value::Text(text),
        DeValue::Array(items) => Value::List(
            items
                .into_iter()
                .map(|item| value(item.into_inner()))
                .collect(),
        ),
        DeValue::Table(table) => Value::Table(entries(table).into()),
        DeValue::Float(_) | DeValue::Datetime(_) => Value::Other,
    }
}

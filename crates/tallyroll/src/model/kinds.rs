//! The kinds of value that a printer file holds: how each is read, written and described.

use tallyroll_escpos::ByteSet;
use tallyroll_files::toml::Value;

pub(super) trait Kind {
    type Value;
    fn read(&self, value: &Value<'_>) -> Option<Self::Value>;
    fn write(&self, value: &Self::Value) -> String;
    /// What it takes, in words that can follow "use".
    fn allowed(&self) -> String;
}

/// Whether two names are the same but for letter case and the choice of `-`, `_` or a space.
#[inline]
pub(crate) fn same_name(a: &str, b: &str) -> bool {
    let plain = |byte: u8| {
        if matches!(byte, b'_' | b' ') {
            b'-'
        } else {
            byte.to_ascii_lowercase()
        }
    };

    a.len() == b.len() && a.bytes().map(plain).eq(b.bytes().map(plain))
}

pub(super) fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().collect::<Vec<_>>().join(", ")
}

pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// A whole number between two limits.
pub(super) struct Number(pub usize, pub usize);

impl Kind for Number {
    type Value = usize;

    fn read(&self, value: &Value<'_>) -> Option<usize> {
        let Value::Number(number) = *value else {
            return None;
        };
        usize::try_from(number)
            .ok()
            .filter(|number| (self.0..=self.1).contains(number))
    }

    fn write(&self, value: &usize) -> String {
        value.to_string()
    }

    fn allowed(&self) -> String {
        format!("a whole number from {} to {}", self.0, self.1)
    }
}

pub(super) struct Switch;

impl Kind for Switch {
    type Value = bool;

    fn read(&self, value: &Value<'_>) -> Option<bool> {
        value.as_bool()
    }

    fn write(&self, value: &bool) -> String {
        value.to_string()
    }

    fn allowed(&self) -> String {
        "true or false".to_owned()
    }
}

/// One line of text.
pub(super) struct Text;

impl Kind for Text {
    type Value = String;

    fn read(&self, value: &Value<'_>) -> Option<String> {
        let fits =
            |text: &&str| (1..=200).contains(&text.len()) && !text.contains(char::is_control);
        value.as_str().filter(fits).map(str::to_owned)
    }

    fn write(&self, value: &String) -> String {
        quoted(value)
    }

    fn allowed(&self) -> String {
        "a short line of text in quotes".to_owned()
    }
}

/// One of some names.
pub(super) struct Choice<T: 'static>(pub &'static [(&'static str, T)]);

impl<T: Copy + PartialEq> Kind for Choice<T> {
    type Value = T;

    fn read(&self, value: &Value<'_>) -> Option<T> {
        let text = value.as_str()?;
        self.0
            .iter()
            .find(|(name, _)| same_name(name, text))
            .map(|(_, choice)| *choice)
    }

    fn write(&self, value: &T) -> String {
        quoted(
            self.0
                .iter()
                .find(|(_, choice)| choice == value)
                .map_or("", |(name, _)| name),
        )
    }

    fn allowed(&self) -> String {
        format!(
            "one of {}",
            self.0
                .iter()
                .map(|(name, _)| quoted(name))
                .collect::<Vec<_>>()
                .join(", ")
        )
    }
}

/// A list, with its least and greatest length.
pub(super) struct List<K>(pub K, pub usize, pub usize);

impl<K: Kind> Kind for List<K> {
    type Value = Vec<K::Value>;

    fn read(&self, value: &Value<'_>) -> Option<Self::Value> {
        match value {
            Value::List(items) if (self.1..=self.2).contains(&items.len()) => {
                items.iter().map(|item| self.0.read(item)).collect()
            }
            _ => None,
        }
    }

    fn write(&self, value: &Self::Value) -> String {
        format!(
            "[{}]",
            value
                .iter()
                .map(|item| self.0.write(item))
                .collect::<Vec<_>>()
                .join(", ")
        )
    }

    fn allowed(&self) -> String {
        let length = if self.1 == self.2 {
            self.1.to_string()
        } else {
            format!("{} to {}", self.1, self.2)
        };
        format!("a list of {length} items, each {}", self.0.allowed())
    }
}

/// Byte values, as numbers and ranges in quotes.
pub(super) struct Values;

impl Kind for Values {
    type Value = ByteSet;

    fn read(&self, value: &Value<'_>) -> Option<ByteSet> {
        ByteSet::parse(value.as_str()?)
    }

    fn write(&self, value: &ByteSet) -> String {
        format!("\"{value}\"")
    }

    fn allowed(&self) -> String {
        "numbers up to 255 and ranges in quotes, such as \"0-2, 48\"".to_owned()
    }
}

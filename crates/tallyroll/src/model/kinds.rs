//! The kinds of value that a printer file holds: how each is read, written and described.

use tallyroll_charsets::CodePage;
use tallyroll_escpos::ByteSet;
use tallyroll_files::toml::Value;
use tallyroll_fonts::Face;

use super::entries::Page;
use super::names::{listed, same_name};
use super::resolution::Resolution;

/// The most bytes in a name or a description.
const LONGEST_TEXT: usize = 200;

/// A kind of value.
pub(super) trait Kind {
    type Value;
    /// The value, or `None` if it is not allowed.
    fn read(&self, value: &Value<'_>) -> Option<Self::Value>;
    /// The value as a file spells it.
    fn write(&self, value: &Self::Value) -> String;
    /// What it takes, in words that can follow "use".
    fn allowed(&self) -> String;
}

/// Text as a TOML string.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\""))
}

/// A whole number between two limits. It may be in quotes.
pub(super) struct Number(pub usize, pub usize);

impl Kind for Number {
    type Value = usize;

    fn read(&self, value: &Value<'_>) -> Option<usize> {
        let Number(least, most) = *self;
        let number = match value {
            Value::Number(number) => usize::try_from(*number).ok()?,
            Value::Text(digits) => digits.trim().parse().ok()?,
            _ => return None,
        };
        (least..=most).contains(&number).then_some(number)
    }

    fn write(&self, value: &usize) -> String {
        value.to_string()
    }

    fn allowed(&self) -> String {
        let Number(least, most) = self;
        format!("a whole number from {least} to {most}")
    }
}

/// `true` or `false`.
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
        let fits = |text: &&str| {
            (1..=LONGEST_TEXT).contains(&text.len()) && !text.contains(char::is_control)
        };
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
        let found = self.0.iter().find(|(_, choice)| choice == value);
        quoted(found.map_or("", |(name, _)| name))
    }

    fn allowed(&self) -> String {
        one_of(self.0.iter().map(|(name, _)| quoted(name)))
    }
}

fn one_of(values: impl Iterator<Item = String>) -> String {
    format!("one of {}", values.collect::<Vec<_>>().join(", "))
}

/// A list of one kind of item, with its least and greatest length.
pub(super) struct List<K>(pub K, pub usize, pub usize);

impl<K: Kind> Kind for List<K> {
    type Value = Vec<K::Value>;

    fn read(&self, value: &Value<'_>) -> Option<Self::Value> {
        let List(kind, least, most) = self;
        match value {
            Value::List(items) if (*least..=*most).contains(&items.len()) => {
                items.iter().map(|item| kind.read(item)).collect()
            }
            _ => None,
        }
    }

    fn write(&self, value: &Self::Value) -> String {
        let List(kind, ..) = self;
        let items: Vec<String> = value.iter().map(|item| kind.write(item)).collect();
        format!("[{}]", items.join(", "))
    }

    fn allowed(&self) -> String {
        let List(kind, least, most) = self;
        let length = if least == most {
            least.to_string()
        } else {
            format!("{least} to {most}")
        };
        format!("a list of {length} items, each {}", kind.allowed())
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

/// A resolution in dots to the inch.
pub(super) struct Dpi;

impl Dpi {
    const RANGE: Number = Number(100, 600);
}

impl Kind for Dpi {
    type Value = Resolution;

    fn read(&self, value: &Value<'_>) -> Option<Resolution> {
        Dpi::RANGE.read(value).map(Resolution::new)
    }

    fn write(&self, value: &Resolution) -> String {
        value.dpi().to_string()
    }

    fn allowed(&self) -> String {
        Dpi::RANGE.allowed()
    }
}

/// One of some fonts, named by the size of its cell, such as `"12x24"`.
pub(super) struct Cell(pub &'static [Face]);

impl Kind for Cell {
    type Value = Face;

    fn read(&self, value: &Value<'_>) -> Option<Face> {
        let (width, height) = value.as_str()?.split_once(['x', 'X', '×'])?;
        let width: u32 = width.trim().parse().ok()?;
        let height: u32 = height.trim().parse().ok()?;
        let mut faces = self.0.iter().copied();
        faces.find(|face| face.width() == width && face.height() == height)
    }

    fn write(&self, face: &Face) -> String {
        format!("\"{}x{}\"", face.width(), face.height())
    }

    fn allowed(&self) -> String {
        one_of(self.0.iter().map(|face| self.write(face)))
    }
}

/// A code page, which may be marked as a guess or as unknown.
pub(super) struct Pages;

impl Pages {
    fn table(name: &str) -> Option<CodePage> {
        let spelt_otherwise = || CodePage::all().find(|page| same_name(page.name(), name.trim()));
        CodePage::named(name).or_else(spelt_otherwise)
    }
}

impl Kind for Pages {
    type Value = Page;

    fn read(&self, value: &Value<'_>) -> Option<Page> {
        let text = value.as_str()?;
        let Some((mark, name)) = text.split_once(':') else {
            return Pages::table(text).map(Page::Known);
        };
        if same_name(mark, "guess") {
            Pages::table(name).map(Page::Guessed)
        } else if same_name(mark, "unknown") && !name.contains(char::is_control) {
            Some(Page::Unknown(name.trim().to_owned()))
        } else {
            None
        }
    }

    fn write(&self, page: &Page) -> String {
        let mark = match page {
            Page::Known(_) => "",
            Page::Guessed(_) => "guess: ",
            Page::Unknown(_) => "unknown: ",
        };
        quoted(&format!("{mark}{}", page.name()))
    }

    fn allowed(&self) -> String {
        let names = listed(CodePage::all().map(CodePage::name));
        format!("\"unknown: NAME\", \"guess: PAGE\" or one of {names}")
    }
}

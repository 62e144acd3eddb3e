//! The single-byte tables that `ESC t` selects.

use std::fmt;

use crate::tables::{HOLE, Name, TABLES, Table};

/// A table of characters for bytes 80-FF.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CodePage(u8);

impl CodePage {
    /// The page with exactly this name, such as `cp437`, `windows-1252` or `katakana`.
    pub fn named(name: &str) -> Option<CodePage> {
        let name = Name::new(name.as_bytes())?;
        Self::all().find(|page| page.table().name == name)
    }

    /// Every page, in order of name.
    pub fn all() -> impl Iterator<Item = CodePage> {
        (0..TABLES.len() as u8).map(CodePage)
    }

    /// The name that [`CodePage::named`] takes.
    pub fn name(self) -> &'static str {
        self.table().name.as_str()
    }

    /// The character for `byte`, or `None` where the table has a hole.
    ///
    /// Printable ASCII stands for itself.
    pub fn decode(self, byte: u8) -> Option<char> {
        match byte {
            0x20..=0x7E => Some(char::from(byte)),
            0x80.. => match self.table().characters[usize::from(byte - 0x80)] {
                HOLE => None,
                point => char::from_u32(point.into()),
            },
            _ => None,
        }
    }

    fn table(self) -> &'static Table {
        &TABLES[usize::from(self.0)]
    }
}

impl fmt::Debug for CodePage {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

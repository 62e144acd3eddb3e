//! What the tables of a printer file hold.

use tallyroll_charsets::CodePage;

/// What a number of `ESC t` selects.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Page {
    Known(CodePage),
    /// The manual names only a language or a region.
    Guessed(CodePage),
    /// It has this name and no public table.
    Unknown(String),
}

impl Page {
    pub fn name(&self) -> &str {
        match self {
            Page::Known(page) | Page::Guessed(page) => page.name(),
            Page::Unknown(name) => name,
        }
    }

    pub fn table(&self) -> Option<CodePage> {
        match self {
            Page::Known(page) | Page::Guessed(page) => Some(*page),
            Page::Unknown(_) => None,
        }
    }
}

/// What is wrong with an entry, and what would be right.
pub(super) enum Mistake {
    Key(String),
    Value(String),
}

//! The command languages that printers speak.

use std::fmt;

/// A command language.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Language {
    /// Epson's ESC/POS, and its relatives.
    #[default]
    EscPos,
    /// Star Line Mode.
    StarLine,
    /// StarPRNT, which shares most of its commands with Line Mode.
    StarPrnt,
    /// Star Graphic Mode, which has pictures and no text.
    StarGraphic,
}

impl Language {
    pub(crate) const NAMES: &[(&str, Language)] = &[
        (Language::EscPos.name(), Language::EscPos),
        (Language::StarLine.name(), Language::StarLine),
        (Language::StarPrnt.name(), Language::StarPrnt),
        (Language::StarGraphic.name(), Language::StarGraphic),
    ];

    /// The name in printer files.
    pub const fn name(self) -> &'static str {
        match self {
            Language::EscPos => "escpos",
            Language::StarLine => "star-line",
            Language::StarPrnt => "star-prnt",
            Language::StarGraphic => "star-graphic",
        }
    }

    /// Whether a printer of this language can print a job that is written in `job`.
    pub fn understands(self, job: Language) -> bool {
        match self {
            Language::EscPos | Language::StarGraphic => job == self,
            Language::StarLine | Language::StarPrnt => job != Language::EscPos,
        }
    }
}

/// The name for people, such as `ESC/POS`.
impl fmt::Display for Language {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Language::EscPos => "ESC/POS",
            Language::StarLine => "Star Line Mode",
            Language::StarPrnt => "StarPRNT",
            Language::StarGraphic => "Star Graphic Mode",
        })
    }
}

//! The styles of lettering that a printer can have.

use std::fmt;
use std::str::FromStr;

use super::names::{UnknownName, by_name};

/// A style of lettering. It changes the shapes of letters, and never the layout of a receipt.
///
/// It parses from `receipt` and `terminal`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Typeface {
    /// The short letters of a computer terminal.
    #[default]
    Terminal,
    /// The tall letters of real receipts.
    Receipt,
}

impl Typeface {
    pub(super) const NAMES: &[(&str, Typeface)] = &[
        (Typeface::Receipt.name(), Typeface::Receipt),
        (Typeface::Terminal.name(), Typeface::Terminal),
    ];

    /// The name in options and printer files.
    pub const fn name(self) -> &'static str {
        self.in_fonts().name()
    }

    pub(crate) const fn in_fonts(self) -> tallyroll_fonts::Typeface {
        match self {
            Typeface::Terminal => tallyroll_fonts::Typeface::Terminal,
            Typeface::Receipt => tallyroll_fonts::Typeface::Receipt,
        }
    }
}

impl FromStr for Typeface {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Typeface, UnknownName> {
        by_name(Typeface::NAMES, name)
    }
}

impl fmt::Display for Typeface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

//! The styles of lettering.

/// A style of lettering. It changes the shapes of letters, and never the size of their cells.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Default)]
pub enum Typeface {
    /// The short letters of a computer terminal.
    #[default]
    Terminal,
    /// The tall letters of a thermal receipt.
    Receipt,
}

impl Typeface {
    /// Every typeface.
    pub const ALL: [Typeface; 2] = [Self::Receipt, Self::Terminal];

    /// The name that people write in options and in printer files.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Terminal => "terminal",
            Self::Receipt => "receipt",
        }
    }

    /// The typeface that has this [`name`](Self::name).
    pub fn from_name(name: &str) -> Option<Typeface> {
        Self::ALL
            .into_iter()
            .find(|typeface| typeface.name() == name)
    }
}

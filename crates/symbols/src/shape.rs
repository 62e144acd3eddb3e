//! The three shapes that a symbol can have.

use crate::Flaw;

/// Stands for FNC1 to FNC4 in human-readable text. Control characters stand for themselves.
pub const HRI_FUNCTION: char = '\u{E000}';

/// A linear barcode.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bars {
    /// Bars and spaces in turn, a bar first: in modules, or 1 for narrow and 2 for wide if `two_width` is set.
    pub widths: Vec<u8>,
    /// The symbology has only narrow and wide elements, and the printer chooses their ratio.
    pub two_width: bool,
    /// The human-readable text.
    pub hri: String,
    /// What a scanner reads.
    pub data: String,
    /// What is wrong with the symbol, if anything is.
    pub flaw: Option<Flaw>,
}

/// A rectangle of dark and light modules.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Grid {
    width: usize,
    modules: Vec<bool>,
}

impl Grid {
    /// Takes the modules row by row. `width` is not zero.
    pub(crate) fn new(width: usize, modules: Vec<bool>) -> Self {
        Self { width, modules }
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.modules.len() / self.width
    }

    /// Whether a module is dark. Everything outside the grid is light.
    #[inline]
    pub fn get(&self, x: usize, y: usize) -> bool {
        x < self.width && y < self.height() && self.modules[y * self.width + x]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl Iterator<Item = &[bool]> {
        self.modules.chunks_exact(self.width)
    }
}

/// A symbol whose rows differ in height: GS1 DataBar or a composite.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Stack {
    /// The width in modules.
    pub width: usize,
    /// The rows, from the top.
    pub rows: Vec<Row>,
    /// The human-readable text of the linear part.
    pub hri: String,
    /// The human-readable text of a composite's 2D part, or nothing.
    pub hri_2d: String,
    /// What a scanner reads. For a composite it is the linear part, `|` and the 2D part.
    pub data: String,
}

impl Stack {
    /// Pads the rows on the right to the width of the widest.
    pub(crate) fn new(mut rows: Vec<Row>, hri: String, data: String) -> Self {
        let width = rows.iter().map(|row| row.modules.len()).max().unwrap_or(0);
        for row in &mut rows {
            row.modules.resize(width, false);
        }
        Self {
            width,
            rows,
            hri,
            hri_2d: String::new(),
            data,
        }
    }
}

/// One row of a [`Stack`].
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Row {
    /// What the row is for.
    pub kind: RowKind,
    /// The modules across the whole stack; true is dark.
    pub modules: Vec<bool>,
    /// The height in modules that the standard gives.
    pub height: usize,
}

impl Row {
    pub(crate) fn linear(modules: Vec<bool>, height: usize) -> Self {
        Self {
            kind: RowKind::Linear,
            modules,
            height,
        }
    }

    pub(crate) fn separator(modules: Vec<bool>) -> Self {
        Self {
            kind: RowKind::Separator,
            modules,
            height: 1,
        }
    }
}

/// What a [`Row`] is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RowKind {
    /// The bars of a linear symbol.
    Linear,
    /// A pattern that keeps two rows apart.
    Separator,
    /// A row of a composite's 2D part.
    Composite,
}

/// The element widths in a pattern that is written as a decimal number, a digit for each element.
pub(crate) fn elements(pattern: u32) -> impl DoubleEndedIterator<Item = u8> {
    (0..=pattern.ilog10())
        .rev()
        .map(move |place| (pattern / 10u32.pow(place) % 10) as u8)
}

/// The modules of elements that are dark and light in turn.
pub(crate) fn modules(widths: impl IntoIterator<Item = u8>, first_is_dark: bool) -> Vec<bool> {
    let colours = [first_is_dark, !first_is_dark].into_iter().cycle();
    widths
        .into_iter()
        .zip(colours)
        .flat_map(|(width, dark)| std::iter::repeat_n(dark, width.into()))
        .collect()
}

/// The narrow and wide elements in the low `count` bits of a pattern; a set bit is wide.
pub(crate) fn narrow_and_wide(pattern: u8, count: u32) -> impl Iterator<Item = u8> {
    (0..count)
        .rev()
        .map(move |place| 1 + (pattern >> place & 1))
}

/// Bytes as ISO 8859-1 text.
pub(crate) fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

//! The three shapes that a symbol can have.

use std::iter;

use crate::bits::low_bits;
use crate::refusal::Flaw;

/// The widths of the elements in a symbology that has only two.
pub(crate) const NARROW: u8 = 1;
pub(crate) const WIDE: u8 = 2;

/// Stands for FNC1 to FNC4 in human-readable text. Control characters stand for themselves.
pub const HRI_FUNCTION: char = '\u{E000}';

/// A linear barcode.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bars {
    /// The widths of the bars and spaces in turn, starting with a bar. They are in modules, unless
    /// `two_width` is set. Then 1 means narrow and 2 means wide.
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

/// The widths of the elements in a pattern. Each decimal digit of `pattern` is one width.
pub(crate) fn elements(pattern: u32) -> impl DoubleEndedIterator<Item = u8> {
    (0..=pattern.ilog10())
        .rev()
        .map(move |place| (pattern / 10u32.pow(place) % 10) as u8)
}

/// The widths of `count` elements. Each bit of `pattern` is one element, and a set bit is wide.
pub(crate) fn narrow_and_wide(pattern: u8, count: usize) -> impl Iterator<Item = u8> {
    low_bits(pattern.into(), count).map(|is_wide| if is_wide { WIDE } else { NARROW })
}

/// An item of `first`, then one of `second`, and so on until either ends.
pub(crate) fn interleave<T>(
    first: impl IntoIterator<Item = T>,
    second: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = T> {
    iter::zip(first, second).flat_map(|(one, other)| [one, other])
}

/// The two kinds of element.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Element {
    Bar,
    Space,
}

/// The modules of bars and spaces that take turns, starting with `first`. A true module is dark.
pub(crate) fn modules(widths: impl IntoIterator<Item = u8>, first: Element) -> Vec<bool> {
    let mut modules = Vec::new();
    let mut is_dark = first == Element::Bar;
    for width in widths {
        modules.extend(iter::repeat_n(is_dark, width.into()));
        is_dark = !is_dark;
    }
    modules
}

/// Bytes as ISO 8859-1 text.
pub(crate) fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

/// The position of `byte` in a table of characters.
pub(crate) fn position(table: &[u8], byte: u8) -> Option<usize> {
    table.iter().position(|&known| known == byte)
}

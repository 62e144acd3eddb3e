//! A record of a line that was too long for the print area.

use crate::span::Span;

/// The most lines of paper that the record covers. Only running text takes more.
const MOST_PARTS: usize = 16;

/// Lengths are in dots.
pub(crate) struct WrappedLine {
    /// The text of each line of paper. Blanks stand for tabs and moves.
    pub parts: Vec<String>,
    /// The width that it needed.
    pub width: usize,
    /// The width that it had.
    pub room: usize,
    /// The width of its narrowest cell.
    pub cell: usize,
    /// Whether that cell was enlarged.
    pub is_enlarged: bool,
    pub span: Span,
}

impl WrappedLine {
    pub(super) fn new(room: usize, start: usize) -> WrappedLine {
        WrappedLine {
            parts: Vec::new(),
            width: 0,
            room,
            cell: usize::MAX,
            is_enlarged: false,
            span: start..start,
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.parts.len() >= MOST_PARTS
    }
}

//! Where lines go on the paper, and how far apart they are.

use super::setup::Setup;
use crate::model::spec::{Alignment, LineSpacing};

/// The settings that place a line in standard mode.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Format {
    pub justification: Justification,
    pub upside_down: bool,
    pub alignment: Alignment,
    pub left_margin: usize,
    pub right_margin: usize,
    /// The print area is this wide, if the margins leave room for it.
    pub area_width: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Justification {
    Left,
    Centre,
    Right,
}

/// The print area of one line.
#[derive(Clone, Copy)]
pub(crate) struct Frame {
    pub left: usize,
    pub width: usize,
    pub justification: Justification,
    pub upside_down: bool,
}

/// How far the paper moves at the end of a line.
#[derive(Clone, Copy)]
pub(crate) struct Leading {
    /// What `dots` measures.
    pub kind: LineSpacing,
    pub dots: usize,
    /// The height that an empty line is taken to have, where `dots` is the gap between lines.
    pub empty_line: usize,
}

impl Format {
    pub(super) fn new(setup: &Setup) -> Format {
        Format {
            justification: Justification::Left,
            upside_down: false,
            alignment: setup.alignment,
            left_margin: 0,
            right_margin: 0,
            area_width: setup.width,
        }
    }

    pub(super) fn frame(&self, paper_width: usize) -> Frame {
        let between_margins = paper_width.saturating_sub(self.left_margin + self.right_margin);
        Frame {
            left: self.left_margin,
            width: self.area_width.min(between_margins),
            justification: self.justification,
            upside_down: self.upside_down,
        }
    }
}

impl Justification {
    /// How much of some spare room goes on the left.
    pub fn indent(self, spare: usize) -> usize {
        match self {
            Justification::Left => 0,
            Justification::Centre => spare / 2,
            Justification::Right => spare,
        }
    }
}

impl Frame {
    pub(super) fn plain(width: usize) -> Frame {
        Frame {
            left: 0,
            width,
            justification: Justification::Left,
            upside_down: false,
        }
    }

    /// Grown to hold `width` dots: to the right, and then into the left margin.
    pub(super) fn widened(self, width: usize, paper_width: usize) -> Frame {
        let width = self.width.max(width.min(paper_width));
        Frame {
            width,
            left: self.left.min(paper_width.saturating_sub(width)),
            ..self
        }
    }

    /// Where something of this width starts on the paper.
    pub(super) fn justify(self, width: usize) -> usize {
        self.left + self.justification.indent(self.width.saturating_sub(width))
    }
}

impl Leading {
    /// The rows to feed after a line of this height. An empty line has the height 0.
    pub fn rows_after(self, height: usize) -> usize {
        match self.kind {
            LineSpacing::Pitch => self.dots.max(height),
            LineSpacing::Gap if height == 0 => self.empty_line + self.dots,
            LineSpacing::Gap => height + self.dots,
        }
    }
}

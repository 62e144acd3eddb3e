//! The facts about a printer and its paper that the press needs.

use tallyroll_paper::Rect;

use crate::model::resolution::Resolution;
use crate::model::spec::Alignment;

/// Lengths are in dots.
#[derive(Clone, Copy)]
pub(crate) struct Setup {
    pub width: usize,
    pub resolution: Resolution,
    /// What lines up at power-on when characters differ in height.
    pub alignment: Alignment,
    /// Page mode's area at power-on.
    pub page_area: Rect,
    /// Whether a stripe may spill out of the print area.
    pub stripes_widen_area: bool,
    /// The distance from the head to the blade.
    pub blade_distance: usize,
    pub partial_cuts_only: bool,
    /// Whether a cut on marked paper first feeds to the mark.
    pub cut_seeks_mark: bool,
    /// The distance between black marks, if the paper has any.
    pub mark_pitch: Option<usize>,
    /// The most paper that a job may feed.
    pub most_rows: usize,
    /// Whether each cut ends a picture.
    pub split: bool,
}

impl Setup {
    /// The bytes in a row of dots that is as wide as the paper.
    pub(super) fn row_bytes(&self) -> usize {
        self.width.div_ceil(8)
    }
}

//! Images and symbols that stand on their own: each is placed whole, and feeds exactly its height.

use tallyroll_paper::{Canvas, Rect};

use super::marks::Marks;
use crate::journal::{Incident, Journal, cost};

pub(crate) struct Block {
    pub(super) dots: Canvas,
    pub(super) marks: Marks,
    /// Its width before it was cropped to save work.
    pub(super) full_width: usize,
    /// In page mode, its rows above the baseline.
    pub ascent: usize,
    /// Whether upside-down printing turns it.
    pub turns_with_text: bool,
    /// Whether it may spill out of the print area.
    pub widens_area: bool,
}

/// How many times each dot is repeated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Scale {
    pub across: usize,
    pub down: usize,
}

impl Scale {
    pub const NORMAL: Scale = Scale { across: 1, down: 1 };
}

impl From<tallyroll_syntax::Scale> for Scale {
    fn from(sent: tallyroll_syntax::Scale) -> Scale {
        Scale {
            across: sent.across.into(),
            down: sent.down.into(),
        }
    }
}

impl Block {
    /// The current command's image. `sent_width` is its width before any cropping or enlarging.
    pub fn of_image(
        mut dots: Canvas,
        sent_width: usize,
        scale: Scale,
        journal: &mut Journal,
    ) -> Block {
        let Scale { across, down } = scale;
        if scale != Scale::NORMAL
            && journal.spend(cost::of_dots(&dots) * across * down * cost::RESHAPED)
        {
            dots = dots.map(|layer| layer.enlarged(across, down));
        }
        Block {
            marks: Marks::of_image(dots.bounds(), journal.span()),
            full_width: sent_width * across,
            ascent: dots.height(),
            turns_with_text: false,
            widens_area: false,
            dots,
        }
    }

    /// Prints another image over this one, with their top left corners together.
    pub fn overlay(&mut self, other: Block) {
        let width = self.dots.width().max(other.dots.width());
        let height = self.dots.height().max(other.dots.height());
        let mut both = Canvas::new(width, height);
        for dots in [&self.dots, &other.dots] {
            both.draw(dots, 0, 0, dots.bounds());
        }
        self.dots = both;
        self.full_width = self.full_width.max(other.full_width);
        self.marks.append(other.marks);
    }
}

/// Reports an image that is wider than its `room`, unless it loses only its last byte's padding.
pub(super) fn report_clipping(dots: &Canvas, width: usize, room: usize, journal: &mut Journal) {
    let lost = Rect::new(room, 0, dots.width(), dots.height());
    if width >= room + 8 || dots.has_ink(lost) {
        journal.report(Incident::ImageClipped { width, room });
    }
}

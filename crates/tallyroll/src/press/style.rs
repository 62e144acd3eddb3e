//! How a glyph becomes the dots of a cell.

use std::borrow::Cow;

use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::{Bitmap, Canvas, Ink, Pattern, Rect};

use crate::journal::cost;

/// All that decides a cell's dots, except its glyph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Style {
    pub face: Face,
    /// How many times the upright glyph is widened.
    pub across: usize,
    /// How many times the upright glyph is heightened.
    pub down: usize,
    /// Clockwise quarter turns.
    pub turns: u8,
    pub emphasis: bool,
    /// Blank dots before the glyph, already enlarged.
    pub space_before: usize,
    /// Blank dots after the glyph, already enlarged.
    pub space_after: usize,
    /// The rows of the line under the cell.
    pub underline: usize,
    /// The rows of the line along the top of the cell.
    pub overline: usize,
    pub ink: Option<Ink>,
    pub background: Option<Ink>,
    pub shadow: Option<Ink>,
    /// Whether it hangs from the top of its line, as a superscript does.
    pub hangs: bool,
}

/// A glyph's size and its enlargement, as it lies on the line.
#[derive(Clone, Copy)]
struct Lie {
    width: usize,
    height: usize,
    across: usize,
    down: usize,
}

/// The bits of a glyph's row that lie in a cell of this width. The leftmost dot is the high bit.
pub(super) fn cell_mask(width: usize) -> u32 {
    !(u32::MAX >> width)
}

impl Style {
    pub fn plain(face: Face, ink: Ink) -> Style {
        Style {
            face,
            across: 1,
            down: 1,
            turns: 0,
            emphasis: false,
            space_before: 0,
            space_after: 0,
            underline: 0,
            overline: 0,
            ink: Some(ink),
            background: None,
            shadow: None,
            hangs: false,
        }
    }

    fn is_sideways(&self) -> bool {
        self.turns % 2 == 1
    }

    fn lie(&self) -> Lie {
        let width = self.face.width() as usize;
        let height = self.face.height() as usize;
        if self.is_sideways() {
            Lie {
                width: height,
                height: width,
                across: self.down,
                down: self.across,
            }
        } else {
            Lie {
                width,
                height,
                across: self.across,
                down: self.down,
            }
        }
    }

    /// The distance from one cell to the next.
    pub fn advance(&self) -> usize {
        let lie = self.lie();
        self.space_before + lie.width * lie.across + self.space_after
    }

    pub fn height(&self) -> usize {
        let lie = self.lie();
        lie.height * lie.down
    }

    /// The rows above the baseline. A glyph on its side stands on the baseline.
    pub(super) fn ascent(&self) -> usize {
        if self.is_sideways() {
            self.height()
        } else {
            self.face.baseline() as usize * self.down
        }
    }

    /// The work of drawing a cell, beyond that of a plain one.
    pub(super) fn cost(&self) -> usize {
        let is_reshaped = self.across != 1 || self.down != 1 || self.turns != 0;
        let has_second_ink = self.background.is_some() || self.shadow.is_some();
        if is_reshaped || has_second_ink {
            cost::STYLED_CELL + self.advance() * self.height() / 16
        } else {
            0
        }
    }

    /// Draws cells side by side, the first with its top left corner at `x`, `y`.
    pub(super) fn draw(&self, canvas: &mut Canvas, glyphs: &[Glyph], x: usize, y: usize) {
        let glyphs = self.reshaped(glyphs);
        if let Some(ink) = self.ink {
            self.stamp(canvas.layer(ink), &glyphs, x, y);
        }
        if let Some(ink) = self.shadow {
            let shadows = self.derived(&glyphs, shadow_row);
            self.stamp(canvas.layer(ink), &shadows, x, y);
        }
        if let Some(ink) = self.background {
            let inverted = self.derived(&glyphs, |rows, y| !rows[y]);
            self.stamp(canvas.layer(ink), &inverted, x, y);
            self.fill_spaces(canvas.layer(ink), glyphs.len(), x, y);
        }
        if self.underline > 0 || self.overline > 0 {
            self.draw_lines(canvas, self.advance() * glyphs.len(), x, y);
        }
    }

    /// The lines under and over the cells. In reversed cells they are blank, as the glyphs are.
    fn draw_lines(&self, canvas: &mut Canvas, width: usize, x: usize, y: usize) {
        let underline = Rect::new(x, y + self.height() - self.underline, width, self.underline);
        let overline = Rect::new(x, y, width, self.overline);
        for line in [underline, overline] {
            match (self.ink, self.background) {
                (Some(ink), _) => canvas.layer(ink).fill(line),
                (None, Some(background)) => canvas.layer(background).erase(line),
                (None, None) => {}
            }
        }
    }

    fn stamp(&self, layer: &mut Bitmap, glyphs: &[Glyph], x: usize, y: usize) {
        let lie = self.lie();
        let advance = self.advance();
        let first_left = x + self.space_before;
        if lie.across == 1 && lie.down == 1 {
            let patterns = glyphs.iter().map(|glyph| &glyph.rows);
            layer.stamp_row(patterns, lie.height, first_left, y, advance);
            return;
        }
        for (glyph, left) in glyphs.iter().zip((first_left..).step_by(advance)) {
            layer.stamp(&glyph.rows[..lie.height], left, y, (lie.across, lie.down));
        }
    }

    /// Inks the spaces before and after each of `count` glyphs.
    fn fill_spaces(&self, layer: &mut Bitmap, count: usize, x: usize, y: usize) {
        let advance = self.advance();
        for left in (x..).step_by(advance).take(count) {
            let glyph_end = left + advance - self.space_after;
            layer.fill(Rect::new(left, y, self.space_before, self.height()));
            layer.fill(Rect::new(glyph_end, y, self.space_after, self.height()));
        }
    }

    /// New glyphs whose rows `row_of` works out from those of the old ones.
    fn derived(&self, glyphs: &[Glyph], row_of: fn(&Pattern, usize) -> u32) -> Vec<Glyph> {
        let mask = cell_mask(self.lie().width);
        let derive = |glyph: &Glyph| Glyph {
            rows: std::array::from_fn(|y| row_of(&glyph.rows, y) & mask),
        };
        glyphs.iter().map(derive).collect()
    }

    /// The glyphs with their emphasis and their turns.
    fn reshaped<'a>(&self, glyphs: &'a [Glyph]) -> Cow<'a, [Glyph]> {
        if !self.emphasis && self.turns == 0 {
            return Cow::Borrowed(glyphs);
        }
        glyphs.iter().map(|glyph| self.reshape(glyph)).collect()
    }

    fn reshape(&self, glyph: &Glyph) -> Glyph {
        let mut width = self.face.width() as usize;
        let mut height = self.face.height() as usize;
        let mut rows = glyph.rows;
        if self.emphasis {
            rows = rows.map(|row| row | (row >> 1 & cell_mask(width)));
        }
        for _ in 0..self.turns {
            rows = turned_clockwise(&rows, height);
            std::mem::swap(&mut width, &mut height);
        }
        Glyph { rows }
    }
}

/// A shadow is the glyph again, one dot down and right, where the glyph itself has no ink.
fn shadow_row(rows: &Pattern, y: usize) -> u32 {
    if y == 0 {
        0
    } else {
        rows[y - 1] >> 1 & !rows[y]
    }
}

fn turned_clockwise(rows: &Pattern, height: usize) -> Pattern {
    let mut turned = Pattern::default();
    for (y, &row) in rows.iter().take(height).enumerate() {
        let mut dots = row;
        while dots != 0 {
            let x = 31 - dots.trailing_zeros() as usize;
            turned[x] |= 1 << (32 - height + y);
            // This clears the lowest bit that is set.
            dots &= dots - 1;
        }
    }
    turned
}

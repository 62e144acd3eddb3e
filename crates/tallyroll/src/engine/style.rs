//! How a glyph becomes the dots of a cell.

use tallyroll_fonts::{Face, Glyph};
use tallyroll_paper::{Canvas, Ink, Pattern, Rect};

use super::Engine;
use crate::model::spec::Alignment;

/// All that decides a cell's dots, but for its glyph.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Style {
    pub face: Face,
    /// The enlargement of the upright glyph.
    across: usize,
    down: usize,
    /// Clockwise quarter turns.
    turns: u8,
    emphasis: bool,
    /// Dots before and after the glyph, already enlarged.
    spacing: [usize; 2],
    underline: usize,
    overline: bool,
    ink: Option<Ink>,
    background: Option<Ink>,
    shadow: Option<Ink>,
    /// Whether it hangs from the top of its line, as a superscript.
    pub hangs: bool,
}

impl Style {
    pub fn plain(face: Face, ink: Ink) -> Style {
        let (across, down, ink) = (1, 1, Some(ink));
        let (emphasis, overline) = (false, false);
        Style {
            face,
            across,
            down,
            turns: 0,
            emphasis,
            spacing: [0; 2],
            underline: 0,
            overline,
            ink,
            background: None,
            shadow: None,
            hangs: false,
        }
    }

    fn is_sideways(&self) -> bool {
        self.turns % 2 == 1
    }

    /// The glyph's size and its enlargement, as they lie on the line.
    fn shape(&self) -> ((usize, usize), (usize, usize)) {
        let (width, height) = (self.face.width() as usize, self.face.height() as usize);
        if self.is_sideways() {
            ((height, width), (self.down, self.across))
        } else {
            ((width, height), (self.across, self.down))
        }
    }

    /// The width of the enlarged glyph and of the spacing before it.
    pub fn width(&self) -> usize {
        let ((width, _), (across, _)) = self.shape();
        self.spacing[0] + width * across
    }

    /// The distance from one cell to the next.
    pub fn advance(&self) -> usize {
        self.width() + self.spacing[1]
    }

    pub fn height(&self) -> usize {
        let ((_, height), (_, down)) = self.shape();
        height * down
    }

    /// The rows above the baseline. A glyph on its side stands on it.
    pub fn ascent(&self) -> usize {
        if self.is_sideways() {
            self.height()
        } else {
            self.face.baseline() as usize * self.down
        }
    }

    /// The work of drawing a cell, beyond that of a plain one.
    pub fn cost(&self) -> usize {
        let plain = (self.across, self.down, self.turns) == (1, 1, 0)
            && self.background.or(self.shadow).is_none();
        if plain {
            0
        } else {
            300 + self.advance() * self.height() / 16
        }
    }

    /// Draws cells side by side, the first with its top left corner at `x`, `y`.
    pub fn draw(&self, canvas: &mut Canvas, glyphs: &[Glyph], x: usize, y: usize) {
        let ((width, height), scale) = self.shape();
        let (advance, cell) = (self.advance(), !(u32::MAX >> width));
        let changed: Vec<Glyph>;
        let glyphs = if self.emphasis || self.turns != 0 {
            changed = glyphs
                .iter()
                .map(|glyph| Glyph {
                    rows: self.emphasised_and_turned(glyph),
                })
                .collect();
            &changed
        } else {
            glyphs
        };
        let mut stamp = |ink, glyphs: &[Glyph]| {
            let (layer, left) = (canvas.layer(ink), x + self.spacing[0]);
            if scale == (1, 1) {
                return layer.stamp_row(
                    glyphs.iter().map(|glyph| &glyph.rows),
                    height,
                    left,
                    y,
                    advance,
                );
            }
            for (glyph, left) in glyphs.iter().zip((left..).step_by(advance)) {
                layer.stamp(&glyph.rows[..height], left, y, scale);
            }
        };
        let each = |row: fn(&Pattern, usize) -> u32| -> Vec<Glyph> {
            glyphs
                .iter()
                .map(|glyph| Glyph {
                    rows: std::array::from_fn(|y| row(&glyph.rows, y) & cell),
                })
                .collect()
        };
        if let Some(ink) = self.ink {
            stamp(ink, glyphs);
        }
        if let Some(ink) = self.shadow {
            stamp(
                ink,
                &each(|rows, y| {
                    if y == 0 {
                        0
                    } else {
                        rows[y - 1] >> 1 & !rows[y]
                    }
                }),
            );
        }
        if let Some(ink) = self.background {
            stamp(ink, &each(|rows, y| !rows[y]));
            for left in (x..).step_by(advance).take(glyphs.len()) {
                canvas
                    .layer(ink)
                    .fill(Rect::new(left, y, self.spacing[0], self.height()));
                canvas.layer(ink).fill(Rect::new(
                    left + self.width(),
                    y,
                    self.spacing[1],
                    self.height(),
                ));
            }
        }
        let rule = |top: usize, rows: usize| Rect::new(x, top, advance * glyphs.len(), rows);
        if let Some(ink) = self.ink.filter(|_| self.underline > 0 || self.overline) {
            canvas
                .layer(ink)
                .fill(rule(y + self.height() - self.underline, self.underline));
            canvas.layer(ink).fill(rule(y, self.overline.into()));
        }
    }

    fn emphasised_and_turned(&self, glyph: &Glyph) -> Pattern {
        let (mut width, mut height) = (self.face.width() as usize, self.face.height() as usize);
        let mut rows = glyph.rows.map(|row| {
            if self.emphasis {
                row | row >> 1 & !(u32::MAX >> width)
            } else {
                row
            }
        });
        for _ in 0..self.turns {
            let upright = std::mem::take(&mut rows);
            for (y, mut dots) in upright.into_iter().take(height).enumerate() {
                while dots != 0 {
                    rows[31 - dots.trailing_zeros() as usize] |= 1 << (32 - height + y);
                    dots &= dots - 1;
                }
            }
            (width, height) = (height, width);
        }
        rows
    }
}

impl Engine {
    /// The style of the next one-byte character, or of the next Kanji.
    pub(super) fn style(&self, wide: bool) -> Style {
        let modes = &self.modes;
        let separate = wide && self.spec.separate_kanji_modes;
        let size = if separate { modes.wide } else { modes.narrow };
        let turns = if self.page.is_some() { 0 } else { modes.turns };
        let spacing = if separate {
            modes.kanji_spacing
        } else {
            [0, self.spacing().character]
        };
        let ruled = !modes.reverse && turns == 0;
        let (ink, background) = (modes.colours.text, modes.colours.background);
        Style {
            face: if wide { self.kanji_font() } else { self.font() },
            across: size.across,
            down: size.down,
            turns,
            emphasis: modes.emphasis || modes.double_strike,
            spacing: spacing.map(|dots| {
                dots * if turns % 2 == 1 {
                    size.down
                } else {
                    size.across
                }
            }),
            underline: if ruled && size.underline {
                size.thickness
            } else {
                0
            },
            overline: ruled && modes.overline,
            ink: if modes.reverse { background } else { ink },
            background: if modes.reverse { ink } else { background },
            shadow: modes.colours.shadow,
            hangs: modes.alignment == Alignment::Top,
        }
    }
}

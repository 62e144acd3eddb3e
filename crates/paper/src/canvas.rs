//! Pictures that may hold red and grey as well as black.

use tallyroll_png::{BLACK, RED};

use crate::bitmap::is_inked;
use crate::{Bitmap, Rect};

/// What a layer of a [`Canvas`] prints.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Ink {
    /// The first colour. It hides every other.
    Black,
    /// The second colour. It hides grey.
    Red,
    /// One bit of a grey tone, by its weight: 8, 4, 2 or 1. All four together are black.
    Grey(u8),
}

/// A picture with one bitmap, or layer, for each ink in use. A black picture so needs only one bit
/// for each dot.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Canvas {
    black: Bitmap,
    tints: Vec<Tint>,
}

/// A layer in an ink other than black.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Tint {
    ink: Ink,
    dots: Bitmap,
}

impl Canvas {
    /// A blank canvas.
    pub fn new(width: usize, height: usize) -> Canvas {
        Canvas {
            black: Bitmap::new(width, height),
            tints: Vec::new(),
        }
    }

    /// A bitmap printed in one ink.
    pub fn of(bitmap: Bitmap, ink: Ink) -> Canvas {
        match ink {
            Ink::Black => Canvas {
                black: bitmap,
                tints: Vec::new(),
            },
            _ => Canvas {
                black: Bitmap::new(bitmap.width(), bitmap.height()),
                tints: vec![Tint { ink, dots: bitmap }],
            },
        }
    }

    /// The width in dots.
    pub fn width(&self) -> usize {
        self.black.width()
    }

    /// The height in dots.
    pub fn height(&self) -> usize {
        self.black.height()
    }

    /// The rectangle of all its dots.
    pub fn bounds(&self) -> Rect {
        self.black.bounds()
    }

    /// The black layer.
    pub fn black(&self) -> &Bitmap {
        &self.black
    }

    /// Every layer, black first.
    pub fn layers(&self) -> impl Iterator<Item = (Ink, &Bitmap)> {
        let tints = self.tints.iter().map(|tint| (tint.ink, &tint.dots));
        std::iter::once((Ink::Black, &self.black)).chain(tints)
    }

    /// The layer of one ink. A blank one is added if there is none yet.
    pub fn layer(&mut self, ink: Ink) -> &mut Bitmap {
        if ink == Ink::Black {
            return &mut self.black;
        }
        let known = self.tints.iter().position(|tint| tint.ink == ink);
        let index = known.unwrap_or_else(|| {
            let dots = Bitmap::new(self.width(), self.height());
            self.tints.push(Tint { ink, dots });
            self.tints.len() - 1
        });
        &mut self.tints[index].dots
    }

    /// Whether it has a layer other than black.
    pub fn has_tints(&self) -> bool {
        !self.tints.is_empty()
    }

    /// A copy with the same change made to every layer.
    pub fn map(&self, change: impl Fn(&Bitmap) -> Bitmap) -> Canvas {
        let change_tint = |tint: &Tint| Tint {
            ink: tint.ink,
            dots: change(&tint.dots),
        };
        let tints = self.tints.iter().map(change_tint).collect();
        Canvas {
            black: change(&self.black),
            tints,
        }
    }

    fn each_layer(&mut self, change: impl Fn(&mut Bitmap)) {
        change(&mut self.black);
        for tint in &mut self.tints {
            change(&mut tint.dots);
        }
    }

    /// Adds blank rows at the bottom, or removes rows there.
    pub fn resize(&mut self, height: usize) {
        self.each_layer(|layer| layer.resize(height));
    }

    /// Makes it blank and `height` rows tall, keeping its memory.
    pub fn reset(&mut self, height: usize) {
        self.tints.clear();
        self.black.resize(0);
        self.black.resize(height);
    }

    /// Removes rows from the top, and any layer that this leaves blank.
    pub fn drop_rows(&mut self, count: usize) {
        self.each_layer(|layer| layer.drop_rows(count));
        self.tints.retain(|tint| tint.dots.ink_bottom() > 0);
    }

    /// Blanks a rectangle.
    pub fn erase(&mut self, area: Rect) {
        self.each_layer(|layer| layer.erase(area));
    }

    /// Adds the ink of `source`, with its top left corner at `x`, `y`. Only dots inside `clip`
    /// change.
    pub fn draw(&mut self, source: &Canvas, x: isize, y: isize, clip: Rect) {
        for (ink, layer) in source.layers() {
            self.layer(ink).draw(layer, x, y, clip);
        }
    }

    /// Whether any dot in a rectangle is inked.
    pub fn has_ink(&self, area: Rect) -> bool {
        self.layers().any(|(_, layer)| layer.has_ink(area))
    }

    /// Whether any dot of `outer` that is not in `inner` is inked.
    pub fn has_ink_around(&self, inner: Rect, outer: Rect) -> bool {
        let inner = inner.intersection(outer);
        if inner.is_empty() {
            return self.has_ink(outer);
        }
        let above = Rect {
            height: (inner.y - outer.y) as usize,
            ..outer
        };
        let below = Rect {
            y: inner.bottom(),
            height: (outer.bottom() - inner.bottom()) as usize,
            ..outer
        };
        let left = Rect {
            x: outer.x,
            width: (inner.x - outer.x) as usize,
            ..inner
        };
        let right = Rect {
            x: inner.right(),
            width: (outer.right() - inner.right()) as usize,
            ..inner
        };
        [above, below, left, right]
            .into_iter()
            .any(|side| self.has_ink(side))
    }

    /// The first row below all the ink, or 0 if there is no ink.
    pub fn ink_bottom(&self) -> usize {
        self.layers()
            .map(|(_, layer)| layer.ink_bottom())
            .max()
            .unwrap_or(0)
    }

    /// A dot as a PNG tone: 0 for paper, up to 15 for black, and 16 for red.
    pub fn tone(&self, x: usize, y: usize) -> u8 {
        let mut grey = 0;
        let mut red = false;
        for (ink, _) in self.layers().filter(|(_, layer)| layer.get(x, y)) {
            match ink {
                Ink::Black => grey = BLACK,
                Ink::Red => red = true,
                Ink::Grey(weight) => grey |= weight,
            }
        }
        if red && grey != BLACK { RED } else { grey }
    }

    pub(crate) fn row_has_tints(&self, y: usize) -> bool {
        self.tints.iter().any(|tint| is_inked(tint.dots.row(y)))
    }

    /// Fills `tones` with the tones of a row. It gives the same result as [`Canvas::tone`], but
    /// works on eight dots at once, each in one byte of a `u64`.
    pub(crate) fn row_tones(&self, y: usize, tones: &mut Vec<u8>) {
        tones.clear();
        for column in 0..self.black.stride() {
            let mut grey = 0;
            let mut red = 0;
            for (ink, layer) in self.layers() {
                let dots = spread(layer.row(y)[column]);
                match ink {
                    Ink::Black => grey |= dots * u64::from(BLACK),
                    Ink::Red => red = dots,
                    Ink::Grey(weight) => grey |= dots * u64::from(weight),
                }
            }
            // Only black, which is 15, reaches 16 when 1 is added.
            let black = ((grey + ONES) >> 4) & ONES;
            red &= !black;
            let visible_grey = grey & !(red * 0xFF);
            let eight_tones = visible_grey | (red * u64::from(RED));
            tones.extend(eight_tones.to_be_bytes());
        }
        tones.truncate(self.width());
    }
}

/// A 1 in each of eight bytes.
const ONES: u64 = 0x0101_0101_0101_0101;

/// Spreads eight dots over eight bytes, which each hold 0 or 1.
#[inline]
fn spread(dots: u8) -> u64 {
    // Copy the dots to every byte, and keep a different one in each.
    let one_dot_each = (u64::from(dots) * ONES) & 0x8040_2010_0804_0201;
    // Adding 0x7F sets the high bit of each byte that is not zero.
    ((one_dot_each + 0x7F * ONES) >> 7) & ONES
}

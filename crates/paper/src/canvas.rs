//! Pictures that may hold red and greys beside black.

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

/// A picture as one bitmap for each ink used, so that a black-only picture costs one bit a dot.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct Canvas {
    black: Bitmap,
    tints: Vec<(Ink, Bitmap)>,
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
                tints: vec![(ink, bitmap)],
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
        [(Ink::Black, &self.black)]
            .into_iter()
            .chain(self.tints.iter().map(|(ink, layer)| (*ink, layer)))
    }

    /// The layer of one ink, made if need be.
    pub fn layer(&mut self, ink: Ink) -> &mut Bitmap {
        if ink == Ink::Black {
            return &mut self.black;
        }
        let index = self
            .tints
            .iter()
            .position(|(known, _)| *known == ink)
            .unwrap_or(self.tints.len());
        if index == self.tints.len() {
            self.tints
                .push((ink, Bitmap::new(self.width(), self.height())));
        }
        &mut self.tints[index].1
    }

    /// Whether it has a layer other than black.
    pub fn has_tints(&self) -> bool {
        !self.tints.is_empty()
    }

    /// The same change made to every layer.
    pub fn map(&self, change: impl Fn(&Bitmap) -> Bitmap) -> Canvas {
        let tints = self
            .tints
            .iter()
            .map(|(ink, layer)| (*ink, change(layer)))
            .collect();
        Canvas {
            black: change(&self.black),
            tints,
        }
    }

    fn each_layer(&mut self, change: impl Fn(&mut Bitmap)) {
        change(&mut self.black);
        self.tints.iter_mut().for_each(|(_, layer)| change(layer));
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
        self.tints.retain(|(_, layer)| layer.ink_bottom() > 0);
    }

    /// Blanks a rectangle.
    pub fn erase(&mut self, area: Rect) {
        self.each_layer(|layer| layer.erase(area));
    }

    /// Adds the ink of `source`, with its top left corner at `x`, `y`, where it falls inside `clip`.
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
        let sides = [
            Rect {
                height: (inner.y - outer.y) as usize,
                ..outer
            },
            Rect {
                y: inner.bottom(),
                height: (outer.bottom() - inner.bottom()) as usize,
                ..outer
            },
            Rect {
                x: outer.x,
                width: (inner.x - outer.x) as usize,
                ..inner
            },
            Rect {
                x: inner.right(),
                width: (outer.right() - inner.right()) as usize,
                ..inner
            },
        ];
        sides.into_iter().any(|side| self.has_ink(side))
    }

    /// The first row below all the ink; 0 if there is none.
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
        self.tints.iter().any(|(_, layer)| is_inked(layer.row(y)))
    }

    /// Fills `tones` with a row's tones, as [`Canvas::tone`] gives them, eight dots at a time.
    pub(crate) fn row_tones(&self, y: usize, tones: &mut Vec<u8>) {
        const EACH: u64 = 0x0101_0101_0101_0101;
        // One byte for each bit, holding 0 or 1.
        let spread = |byte: u8| {
            ((((u64::from(byte) * EACH) & 0x8040_2010_0804_0201) + 0x7F * EACH) >> 7) & EACH
        };
        tones.clear();
        for column in 0..self.black.stride() {
            let (mut grey, mut red) = (0, 0);
            for (ink, layer) in self.layers() {
                let dots = spread(layer.row(y)[column]);
                match ink {
                    Ink::Black => grey |= dots * u64::from(BLACK),
                    Ink::Red => red = dots,
                    Ink::Grey(weight) => grey |= dots * u64::from(weight),
                }
            }
            let black = ((grey + EACH) >> 4) & EACH;
            red &= !black;
            tones.extend(((grey & !(red * 0xFF)) | (red * u64::from(RED))).to_be_bytes());
        }
        tones.truncate(self.width());
    }
}

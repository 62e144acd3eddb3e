//! Rectangles of dots.

/// A rectangle of dots. It may lie partly or wholly off the paper.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Rect {
    /// The leftmost column.
    pub x: isize,
    /// The top row.
    pub y: isize,
    /// The number of columns.
    pub width: usize,
    /// The number of rows.
    pub height: usize,
}

impl Rect {
    /// A rectangle whose corner is on the paper.
    pub fn new(x: usize, y: usize, width: usize, height: usize) -> Rect {
        Rect {
            x: x as isize,
            y: y as isize,
            width,
            height,
        }
    }

    /// The first column past the rectangle.
    pub fn right(self) -> isize {
        self.x + self.width as isize
    }

    /// The first row past the rectangle.
    pub fn bottom(self) -> isize {
        self.y + self.height as isize
    }

    /// Whether it covers no dot.
    pub fn is_empty(self) -> bool {
        self.width == 0 || self.height == 0
    }

    /// The same rectangle, moved right and down.
    pub fn moved(self, right: isize, down: isize) -> Rect {
        Rect {
            x: self.x + right,
            y: self.y + down,
            ..self
        }
    }

    /// The dots that both cover.
    pub fn intersection(self, other: Rect) -> Rect {
        let x = self.x.max(other.x);
        let y = self.y.max(other.y);
        let width = (self.right().min(other.right()) - x).max(0) as usize;
        let height = (self.bottom().min(other.bottom()) - y).max(0) as usize;
        Rect {
            x,
            y,
            width,
            height,
        }
    }

    /// Where this rectangle ends up when the sheet under it is turned clockwise. `width` and
    /// `height` are the sheet's size before the turn.
    pub fn turned(self, quarter_turns: u8, width: usize, height: usize) -> Rect {
        let from_right = width as isize - self.right();
        let from_bottom = height as isize - self.bottom();
        match quarter_turns % 4 {
            0 => self,
            1 => Rect {
                x: from_bottom,
                y: self.x,
                width: self.height,
                height: self.width,
            },
            2 => Rect {
                x: from_right,
                y: from_bottom,
                ..self
            },
            _ => Rect {
                x: self.y,
                y: from_right,
                width: self.height,
                height: self.width,
            },
        }
    }
}

//! Square modules laid over the dots.

use tallyroll_paper::{Bitmap, Rect};

#[derive(Clone, Copy)]
pub struct Grid<'a> {
    pub ink: &'a Bitmap,
    /// The top left corner of the first module, in dots.
    pub left: f64,
    pub top: f64,
    /// The dots from one module to the next. In a resized picture it is not a whole number.
    pub pitch: f64,
}

impl Grid<'_> {
    /// Whether the middle of a module has ink.
    pub fn is_dark(self, column: i32, row: i32) -> bool {
        let x = self.left + (f64::from(column) + 0.5) * self.pitch;
        let y = self.top + (f64::from(row) + 0.5) * self.pitch;
        x >= 0.0 && y >= 0.0 && self.ink.get(x as usize, y as usize)
    }

    /// The same grid, with another module as its first.
    pub fn moved(self, columns: i32, rows: i32) -> Self {
        Grid {
            left: self.left + f64::from(columns) * self.pitch,
            top: self.top + f64::from(rows) * self.pitch,
            ..self
        }
    }

    /// Whether square rings lie around the first module. `rings` says which are dark, from the
    /// centre outwards.
    pub fn has_rings(self, rings: &[bool]) -> bool {
        (0..).zip(rings).all(|(radius, &is_dark)| {
            (-radius..=radius).all(|along| {
                self.is_dark(along, -radius) == is_dark
                    && self.is_dark(along, radius) == is_dark
                    && self.is_dark(-radius, along) == is_dark
                    && self.is_dark(radius, along) == is_dark
            })
        })
    }

    /// The box of a symbol that starts at the first module.
    pub fn area(self, columns: i32, rows: i32) -> Rect {
        let dots = |modules: i32| (f64::from(modules) * self.pitch).round() as usize;
        Rect {
            x: self.left.round() as isize,
            y: self.top.round() as isize,
            width: dots(columns),
            height: dots(rows),
        }
    }
}

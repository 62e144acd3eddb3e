//! Lays out an Aztec symbol: the bullseye, the mode message around it, and the layers of data.

use crate::Grid;
use crate::bits::Bits;

/// The distance between the lines of a full-range symbol's reference grid.
const GRID_SPACING: isize = 16;

/// The place of a module. It is counted from the centre, rightwards and downwards.
#[derive(Clone, Copy)]
struct Place {
    x: isize,
    y: isize,
}

impl Place {
    fn new(x: isize, y: isize) -> Self {
        Self { x, y }
    }

    fn turned_clockwise(self) -> Self {
        Self::new(-self.y, self.x)
    }

    fn turned_anticlockwise(self) -> Self {
        Self::new(self.y, -self.x)
    }
}

/// The form and size of one symbol.
#[derive(Clone, Copy)]
pub struct Layout {
    pub compact: bool,
    pub layers: usize,
}

impl Layout {
    pub fn draw(self, mode_message: &Bits, message: &Bits) -> Grid {
        let lines = self.data_lines();
        let reach = -lines[0];
        let size = 2 * reach + 1;
        let mut modules = Vec::new();
        for y in -reach..=reach {
            for x in -reach..=reach {
                modules.push(self.is_always_dark(Place { x, y }));
            }
        }

        let mut darken = |place: Place| {
            let index = (place.y + reach) * size + place.x + reach;
            modules[index as usize] = true;
        };
        for place in self.orientation_marks() {
            darken(place);
        }
        let mut places = self.mode_places();
        places.extend(self.layer_places(&lines));
        let bits = mode_message.iter().chain(message.iter());
        for (place, is_dark) in places.into_iter().zip(bits) {
            if is_dark {
                darken(place);
            }
        }
        Grid::new(size as usize, modules)
    }

    /// The distance from the centre to the ring that holds the mode message.
    fn core(self) -> isize {
        if self.compact { 5 } else { 7 }
    }

    /// Whether a row or column belongs to the reference grid, and so carries no data.
    fn is_grid_line(self, line: isize) -> bool {
        !self.compact && line % GRID_SPACING == 0
    }

    /// The rows that carry data, from top to bottom. The columns are the same.
    fn data_lines(self) -> Vec<isize> {
        let outwards: Vec<isize> = (1..)
            .filter(|&line| !self.is_grid_line(line))
            .take(self.core() as usize + 2 * self.layers)
            .collect();
        let mut lines: Vec<isize> = outwards.iter().rev().map(|line| -line).collect();
        if !self.is_grid_line(0) {
            lines.push(0);
        }
        lines.extend(outwards);
        lines
    }

    /// Whether a module is a dark part of the bullseye or of the reference grid.
    fn is_always_dark(self, Place { x, y }: Place) -> bool {
        let ring = x.abs().max(y.abs());
        if ring < self.core() {
            return ring % 2 == 0;
        }
        let is_on_grid = self.is_grid_line(x) || self.is_grid_line(y);
        is_on_grid && (x + y) % 2 == 0
    }

    /// The dark modules at the corners of the core, which show which way up the symbol is.
    fn orientation_marks(self) -> [Place; 6] {
        let core = self.core();
        [
            Place::new(-core, -core),
            Place::new(1 - core, -core),
            Place::new(-core, 1 - core),
            Place::new(core, -core),
            Place::new(core, 1 - core),
            Place::new(core, core - 1),
        ]
    }

    /// The mode message runs clockwise from the top left.
    fn mode_places(self) -> Vec<Place> {
        let core = self.core();
        let top = (2 - core..=core - 2)
            .filter(|&x| !self.is_grid_line(x))
            .map(|x| Place::new(x, -core));
        four_sides(top.collect(), Place::turned_clockwise)
    }

    /// Each layer is two modules thick and runs anticlockwise. The outermost comes first.
    fn layer_places(self, lines: &[isize]) -> Vec<Place> {
        let mut places = Vec::new();
        for layer in 0..self.layers {
            let inset = 2 * layer;
            let outer = lines[inset];
            let inner = lines[inset + 1];
            let rows = &lines[inset..lines.len() - inset - 2];
            let left = rows
                .iter()
                .flat_map(|&y| [Place::new(outer, y), Place::new(inner, y)]);
            places.extend(four_sides(left.collect(), Place::turned_anticlockwise));
        }
        places
    }
}

/// One side of a square, followed by the other three.
fn four_sides(mut places: Vec<Place>, turn: fn(Place) -> Place) -> Vec<Place> {
    for index in 0..3 * places.len() {
        places.push(turn(places[index]));
    }
    places
}

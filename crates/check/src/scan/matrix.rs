//! Locating QR, Data Matrix, Aztec and MaxiCode symbols that stand upright.

use rxing::common::BitMatrix;
use rxing::{aztec, datamatrix, maxicode, qrcode};
use tallyroll_paper::{Bitmap, Rect};

use super::runs::{Bar, Runs, fit};
use super::search::{Budget, Found};
use crate::Error;

pub type Reading = Result<Option<Found>, Error>;

/// A bar at which a symbol's pattern may start, with the rest of its row.
pub struct Place<'a> {
    pub ink: &'a Bitmap,
    pub y: usize,
    pub bars: &'a [Bar],
    pub budget: &'a mut Budget,
}

/// Square modules laid over the dots.
#[derive(Clone, Copy)]
struct Grid<'a> {
    ink: &'a Bitmap,
    left: f64,
    top: f64,
    pitch: f64,
}

impl Grid<'_> {
    fn dark(self, column: i32, row: i32) -> bool {
        let [x, y] = [(self.left, column), (self.top, row)]
            .map(|(from, at)| from + (f64::from(at) + 0.5) * self.pitch);
        x >= 0.0 && y >= 0.0 && self.ink.get(x as usize, y as usize)
    }

    fn moved(self, columns: i32, rows: i32) -> Self {
        let [right, down] = [columns, rows].map(|count| f64::from(count) * self.pitch);
        Grid {
            left: self.left + right,
            top: self.top + down,
            ..self
        }
    }

    /// Whether square rings lie around the first module, dark as `rings` says from the centre outwards.
    fn has_rings(self, rings: &[bool]) -> bool {
        let ring = |(reach, &dark): (i32, &bool)| {
            let sides = |at| [(at, -reach), (at, reach), (-reach, at), (reach, at)];
            (-reach..=reach)
                .flat_map(sides)
                .all(|(column, row)| self.dark(column, row) == dark)
        };
        (0..).zip(rings).all(ring)
    }

    fn area(self, columns: i32, rows: i32) -> Rect {
        let [width, height] =
            [columns, rows].map(|count| (f64::from(count) * self.pitch).round() as usize);
        Rect {
            x: self.left.round() as isize,
            y: self.top.round() as isize,
            width,
            height,
        }
    }
}

const FINDER: [bool; 4] = [true, true, false, true];
const BULLSEYE: [bool; 5] = [true, false, true, false, true];

impl<'a> Place<'a> {
    pub fn symbol(&mut self) -> Reading {
        for read in [Place::qr, Place::aztec, Place::data_matrix, Place::maxicode] {
            if let Some(found) = read(self)? {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    fn grid(&self, left: usize, pitch: f64) -> Grid<'a> {
        Grid {
            ink: self.ink,
            left: left as f64,
            top: self.y as f64,
            pitch,
        }
    }

    fn is_top_of(&self, bar: &Bar) -> bool {
        self.y > 0 && !self.ink.get(bar.start.midpoint(bar.end), self.y - 1)
    }

    fn sample(
        &mut self,
        columns: i32,
        rows: i32,
        dark: impl Fn(i32, i32) -> bool,
    ) -> Result<BitMatrix, Error> {
        self.budget
            .spend(Budget::DECODE + 20 * (columns * rows) as usize)?;
        let mut bits = BitMatrix::new(columns as u32, rows as u32)
            .map_err(|error| Error::new(error.to_string()))?;
        for (column, row) in (0..rows).flat_map(|row| (0..columns).map(move |column| (column, row)))
        {
            bits.set_bool(column as u32, row as u32, dark(column, row));
        }
        Ok(bits)
    }

    /// Starts from the top row of the core of the top left finder, where no neighbour can disturb it.
    fn qr(&mut self) -> Reading {
        let Some(pitch) = fit(self.bars, 1, [1, 3, 1]).filter(|_| self.is_top_of(&self.bars[1]))
        else {
            return Ok(None);
        };
        let core = self.bars[1].start;
        let rough = self.grid(core, pitch);
        if !rough.moved(1, 1).has_rings(&FINDER) {
            return Ok(None);
        }
        // The timing pattern gives the size: its bars run from this finder to the next.
        let mut row = Runs::default();
        row.read(
            self.ink
                .row((self.y + (4.5 * pitch) as usize).min(self.ink.height() - 1)),
        );
        self.budget.spend(row.bars().len())?;
        let timing = &row.bars()[row.bars().partition_point(|bar| bar.end <= core)..];
        let steps = timing
            .iter()
            .skip(1)
            .take_while(|bar| (bar.len() as f64) < 2.0 * pitch)
            .count();
        let size = 15 + 2 * steps as i32;
        let full = timing
            .get(steps + 1)
            .filter(|_| size % 4 == 1 && (21..=177).contains(&size))
            .map(|finder| {
                let pitch = (finder.start - timing[0].end) as f64 / f64::from(size - 14);
                ("qr", self.grid(core, pitch).moved(-2, -2), size)
            });
        let full = full.filter(|(_, grid, size)| grid.moved(3, size - 4).has_rings(&FINDER));

        let corner = rough.moved(-2, -2);
        let is_timed = |at: i32| [corner.dark(at, 0), corner.dark(0, at)] == [at % 2 == 0; 2];
        let micro = [17, 15, 13, 11]
            .into_iter()
            .filter(|&size| (7..size).all(is_timed));
        for (kind, grid, size) in full
            .into_iter()
            .chain(micro.map(|size| ("microqr", corner, size)))
        {
            let bits = self.sample(size, size, |column, row| grid.dark(column, row))?;
            let decoded = qrcode::cpp_port::decoder::Decode(&bits).ok();
            if let Some(decoded) =
                decoded.filter(|decoded| decoded.isValid() && !decoded.isMirrored())
            {
                let content = decoded.content();
                let latin1 = || content.bytes().iter().copied().map(char::from).collect();
                let text = if content.has_eci {
                    decoded.text()
                } else {
                    latin1()
                };
                return Ok(Some(Found::from_latin1(kind, &text, grid.area(size, size))));
            }
        }
        Ok(None)
    }

    /// Starts from the top row of the bullseye's middle module.
    fn aztec(&mut self) -> Reading {
        let Some(pitch) = fit(self.bars, 1, [1; 7]).filter(|_| self.is_top_of(&self.bars[2]))
        else {
            return Ok(None);
        };
        let centre = self.grid(self.bars[2].start, pitch);
        if !centre.has_rings(&BULLSEYE) {
            return Ok(None);
        }
        for compact in [true, false] {
            let (ring, layer_bits) = if compact { (5, 2) } else { (7, 5) };
            let corners = [
                (-ring, -ring),
                (1 - ring, -ring),
                (-ring, 1 - ring),
                (ring, -ring),
                (ring, 1 - ring),
            ];
            if !corners
                .into_iter()
                .all(|(column, row)| centre.dark(column, row))
            {
                continue;
            }
            // The mode message, above the bullseye, starts with the number of layers.
            let layers = 1
                + (0..layer_bits).fold(0, |sum, at| {
                    2 * sum + i32::from(centre.dark(2 - ring + at, -ring))
                });
            let plain = 4 * layers + if compact { 11 } else { 14 };
            let size = if compact {
                plain
            } else {
                plain + 1 + 2 * ((plain / 2 - 1) / 15)
            };
            let grid = centre.moved(-size / 2, -size / 2);
            // Only its detector can start rxing's decoder, so the symbol is redrawn with room around it.
            let (zoom, margin) = (5, 3);
            let side = (size + 2 * margin) * zoom;
            let bits = self.sample(side, side, |x, y| {
                let [column, row] = [x, y].map(|at| at / zoom - margin);
                (0..size).contains(&column) && (0..size).contains(&row) && grid.dark(column, row)
            })?;
            let symbol = aztec::detector::Detector::new(&bits).detect(false);
            if let Ok(decoded) = symbol.and_then(|symbol| aztec::decoder::decode(&symbol)) {
                return Ok(Some(Found::from_latin1(
                    "aztec",
                    decoded.getText(),
                    grid.area(size, size),
                )));
            }
        }
        Ok(None)
    }

    /// Starts from the top left corner, where the timing pattern meets the solid side.
    fn data_matrix(&mut self) -> Reading {
        const MOST_BARS: usize = 72;
        let Some(pitch) = fit(self.bars, 0, [1; 9]) else {
            return Ok(None);
        };
        let left = self.bars[0].start;
        let rough = self.grid(left, pitch);
        if !(0..8).all(|row| rough.dark(0, row)) {
            return Ok(None);
        }
        let in_step = |&at: &usize| {
            fit(&self.bars[at..], 0, [1; 3]).is_some_and(|own| (own - pitch).abs() < pitch / 2.0)
        };
        let steps = (0..self.bars.len().min(MOST_BARS - 1))
            .take_while(in_step)
            .count();
        let columns = 2 * steps as i32 + 2;
        let grid = self.grid(
            left,
            (self.bars[steps].start - left) as f64 / f64::from(columns - 2).max(1.0),
        );
        self.budget.spend(steps)?;
        for rows in [columns, 16, 12, 8] {
            let is_framed = (0..rows)
                .all(|row| grid.dark(columns - 1, row) == (row % 2 == 1) && grid.dark(0, row))
                && (0..columns).all(|column| grid.dark(column, rows - 1));
            if !is_framed {
                continue;
            }
            let bits = self.sample(columns, rows, |column, row| grid.dark(column, row))?;
            if let Ok(decoded) = datamatrix::decoder::Decoder::new().decode(&bits) {
                return Ok(Some(Found::from_latin1(
                    "datamatrix",
                    decoded.getText(),
                    grid.area(columns, rows),
                )));
            }
        }
        Ok(None)
    }

    /// Starts from a row through the middle of the bullseye. The proportions are those that printers draw.
    fn maxicode(&mut self) -> Reading {
        const DIAMETER: f64 = 62.0;
        let Some(unit) =
            fit(self.bars, 0, [2, 2, 2, 2, 2, 3, 2, 2, 2, 2, 2]).filter(|&unit| unit > 2.0)
        else {
            return Ok(None);
        };
        let scale = (23.0 * unit / DIAMETER).round().max(1.0);
        let x = self.bars[0].start.midpoint(self.bars[5].end);
        let hole = |step: isize| {
            (0..(8.0 * scale) as isize)
                .find(|dots| self.ink.get(x, self.y.wrapping_add_signed(step * dots)))
        };
        let (Some(above), Some(below)) = (hole(-1), hole(1)) else {
            return Ok(None);
        };
        let y = self.y as f64 + (below - above + 1) as f64 / 2.0;
        let dots = Grid {
            ink: self.ink,
            left: x as f64 - 101.0 * scale,
            top: y - 99.5 * scale,
            pitch: scale,
        };
        let bits = self.sample(30, 33, |column, row| {
            dots.dark(7 * column + row % 2 * 3 + 3, 6 * row + 3)
        })?;
        let decoded = maxicode::decoder::decode(&bits).ok();
        Ok(decoded
            .map(|decoded| Found::from_latin1("maxicode", decoded.getText(), dots.area(209, 199))))
    }
}

//! A place in a picture at which a 2D symbol's pattern may start.

use rxing::common::BitMatrix;
use tallyroll_paper::Bitmap;
use tallyroll_raster::Error;

use super::grid::Grid;
use crate::budget::{Budget, DECODER_COST};
use crate::found::Found;
use crate::runs::Bar;

/// The work of sampling and decoding one module.
const MODULE_COST: usize = 20;

/// The symbol at a place, if there is one. The error is that the budget ran out.
pub type Reading = Result<Option<Found>, Error>;

pub struct Place<'a> {
    pub ink: &'a Bitmap,
    pub y: usize,
    /// The bar at this place, and the rest of its row.
    pub bars: &'a [Bar],
    pub budget: &'a mut Budget,
}

impl<'a> Place<'a> {
    /// A grid whose first module starts on this row.
    pub fn grid(&self, left: usize, pitch: f64) -> Grid<'a> {
        Grid {
            ink: self.ink,
            left: left as f64,
            top: self.y as f64,
            pitch,
        }
    }

    /// Whether there is paper just above a bar of this row.
    pub fn is_top_of(&self, bar: &Bar) -> bool {
        self.y > 0 && !self.ink.get(bar.start.midpoint(bar.end), self.y - 1)
    }

    /// The modules of a symbol, as rxing takes them.
    pub fn sample(
        &mut self,
        columns: i32,
        rows: i32,
        is_dark: impl Fn(i32, i32) -> bool,
    ) -> Result<BitMatrix, Error> {
        let modules = (columns * rows) as usize;
        self.budget.spend(DECODER_COST + MODULE_COST * modules)?;
        let mut bits = BitMatrix::new(columns as u32, rows as u32)
            .map_err(|error| Error::new(error.to_string()))?;
        for row in 0..rows {
            for column in 0..columns {
                bits.set_bool(column as u32, row as u32, is_dark(column, row));
            }
        }
        Ok(bits)
    }
}

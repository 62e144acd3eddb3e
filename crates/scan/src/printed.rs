//! Reading the symbols that barcode commands printed, whose places are known.

use std::collections::HashMap;

use tallyroll::Symbol;
use tallyroll_paper::Bitmap;
use tallyroll_raster::{Error, rect};

use crate::budget::Budget;
use crate::found::Found;
use crate::linear::LEAST_HEIGHT;
use crate::search;

/// Reads the symbols of one picture.
pub struct PrintedSymbols<'a> {
    ink: &'a Bitmap,
    /// A roll of receipts repeats its symbols, so each reading is remembered.
    readings: HashMap<Dots, Option<Found>>,
}

#[derive(PartialEq, Eq, Hash)]
struct Dots {
    width: usize,
    rows: Vec<u8>,
}

impl PrintedSymbols<'_> {
    pub fn new(ink: &Bitmap) -> PrintedSymbols<'_> {
        PrintedSymbols {
            ink,
            readings: HashMap::new(),
        }
    }

    /// What the dots in the symbol's box hold, if they scan.
    pub fn read(&mut self, symbol: &Symbol, budget: &mut Budget) -> Result<Option<Found>, Error> {
        let area = rect(symbol.area);
        let cropped = self.ink.cropped(area);
        budget.spend(cropped.stride() * cropped.height())?;
        let dots = Dots {
            width: cropped.width(),
            rows: cropped.rows(0..cropped.height()).to_vec(),
        };
        let reading = match self.readings.get(&dots) {
            Some(reading) => reading.clone(),
            None => {
                let reading = search::one(&tall_enough(cropped), budget)?;
                self.readings.insert(dots, reading.clone());
                reading
            }
        };
        Ok(reading.map(|found| as_printed(Found { area, ..found }, symbol)))
    }
}

/// Stretches bars that are too short for the search to notice, whichever way they are turned.
fn tall_enough(dots: Bitmap) -> Bitmap {
    if dots.width().min(dots.height()) >= LEAST_HEIGHT {
        return dots;
    }
    let factor = |length: usize| LEAST_HEIGHT.div_ceil(length.max(1));
    dots.enlarged(factor(dots.width()), factor(dots.height()))
}

/// Some kinds have the same bars, and only the job can tell them apart.
fn as_printed(mut found: Found, symbol: &Symbol) -> Found {
    if found.kind == "upca" && symbol.kind == "ean13" {
        found.kind = symbol.kind;
        found.data.insert(0, '0');
    } else if found.kind.starts_with("databar") && symbol.kind.starts_with("databar") {
        found.kind = symbol.kind;
    }
    found
}

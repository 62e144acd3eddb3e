//! Searching a picture for symbols, a row at a time and each way up.

use tallyroll_paper::{Bitmap, Rect};

use super::runs::Runs;
use super::{linear, matrix, pdf417};
use crate::Error;

#[derive(Debug, Clone)]
pub struct Found {
    pub kind: &'static str,
    pub data: String,
    pub area: Rect,
}

impl Found {
    /// A symbol whose bytes were decoded as Latin-1, though they may be UTF-8.
    pub fn from_latin1(kind: &'static str, text: &str, area: Rect) -> Found {
        let bytes: Option<Vec<u8>> = text
            .chars()
            .map(|character| u8::try_from(character).ok())
            .collect();
        let data = bytes
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .unwrap_or_else(|| text.to_owned());
        Found { kind, data, area }
    }
}

/// The work that is left, in units of about a bar or a dot looked at. Counting work rather than time gives every
/// machine the same result.
pub struct Budget(usize);

impl Budget {
    /// The cost of starting a decoder.
    pub const DECODE: usize = 2_000;

    pub fn new() -> Budget {
        Budget(300_000_000)
    }

    pub fn spend(&mut self, work: usize) -> Result<(), Error> {
        let spent = || {
            Error::limit(
                "there is too much to scan in a few seconds; scan fewer receipts at a time",
            )
        };
        self.0 = self.0.checked_sub(work).ok_or_else(spent)?;
        Ok(())
    }
}

/// Finds symbols until there are `enough`.
pub fn search(ink: &Bitmap, budget: &mut Budget, enough: usize) -> Result<Vec<Found>, Error> {
    let mut all: Vec<Found> = Vec::new();
    // A row of a 2D symbol could pass for bars, so those go first. Whatever is read is erased.
    for find in [upright_2d, linear::find] {
        for turns in 0..4 {
            budget.spend(ink.stride() * ink.height() / 4)?;
            let mut turned = ink.turned(turns);
            all.iter().for_each(|found| {
                turned.erase(found.area.turned(turns, ink.width(), ink.height()))
            });
            let back = |area: Rect| area.turned((4 - turns) % 4, turned.width(), turned.height());
            all.extend(find(&turned, budget)?.into_iter().map(|found| Found {
                area: back(found.area),
                ..found
            }));
            if all.len() >= enough {
                return Ok(all);
            }
        }
    }
    Ok(all)
}

fn upright_2d(ink: &Bitmap, budget: &mut Budget) -> Result<Vec<Found>, Error> {
    let (mut found, mut runs) = (Vec::new(), Runs::default());
    // The symbols that reach down to the current row.
    let mut open: Vec<Rect> = Vec::new();
    for y in (0..ink.height()).filter(|&y| y == 0 || ink.row(y) != ink.row(y - 1)) {
        runs.read(ink.row(y));
        open.retain(|area| area.bottom() > y as isize);
        budget.spend(2 * runs.bars().len())?;
        for (first, three) in runs.bars().windows(3).enumerate() {
            // Every pattern starts with two equal spaces.
            let (a, b) = (three[1].start - three[0].end, three[2].start - three[1].end);
            if 2 * a.abs_diff(b) >= a.max(b) {
                continue;
            }
            budget.spend(12 + open.len())?;
            let bars = &runs.bars()[first..];
            if open
                .iter()
                .any(|area| (area.x..area.right()).contains(&(bars[0].start as isize)))
            {
                continue;
            }
            let mut here = matrix::Place {
                ink,
                y,
                bars,
                budget,
            };
            if let Some(symbol) = here
                .symbol()?
                .map_or_else(|| pdf417::read(&mut here), |found| Ok(Some(found)))?
            {
                open.push(symbol.area);
                found.push(symbol);
            }
        }
    }
    Ok(found)
}

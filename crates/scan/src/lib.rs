//! Reading barcodes back from the dots of a receipt.
//!
//! This crate is a part of Tallyroll. `tallyroll-check` re-exports it.
//!
//! A printed symbol has no quiet zone, and may touch the paper's edge or its neighbour. That
//! defeats detectors that were made for cameras. On the other hand it is upright or turned by right
//! angles, and its edges are sharp. So this crate locates symbols itself, by their own patterns,
//! and gives the rxing crate only their modules to decode.

mod budget;
mod found;
mod linear;
mod matrix;
mod printed;
mod runs;
mod search;
mod unreadable;

use std::collections::HashMap;

use serde::Serialize;
use tallyroll::{Area, Printout, Symbol};
use tallyroll_paper::{Bitmap, Rect};
pub use tallyroll_raster::Error;
use tallyroll_raster::{Raster, read_png};

use budget::Budget;
use found::Found;
use printed::PrintedSymbols;
pub use unreadable::unreadable_symbols;

/// A barcode or 2D symbol that was read from the dots.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Scanned {
    /// One of the names of [`Symbol::kind`].
    pub kind: &'static str,
    /// What it holds. Bytes that are not UTF-8 are given as Latin-1, and GS1 identifiers are given
    /// in parentheses.
    pub data: String,
    /// Its bars or modules.
    #[serde(rename = "box")]
    pub area: Area,
    /// The index of its picture.
    #[serde(skip)]
    pub picture: usize,
}

/// What [`scan`] found.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Scan {
    /// The symbols that were read, from the top.
    pub symbols: Vec<Scanned>,
    /// The symbols that the job printed and that did not scan.
    pub unread: Vec<Symbol>,
}

/// Reads every symbol on the paper, whether a barcode command or an image drew it.
///
/// MaxiCode mode 6, Codabar of one character and the 2D part of a composite cannot be read. A few
/// valid DataBar Expanded symbols are missed, and a Data Matrix that holds more than ASCII may be
/// read wrongly.
///
/// ```
/// # use tallyroll_scan::scan;
/// use tallyroll::{Model, render};
///
/// let printout = render(b"\x1dkC\x0c400638133393", &Model::default());
/// let symbols = scan(&printout)?.symbols;
/// assert_eq!(symbols[0].kind, "ean13");
/// assert_eq!(symbols[0].data, "4006381333931");
/// # Ok::<(), tallyroll_scan::Error>(())
/// ```
///
/// # Errors
///
/// There is too much paper to search in a few seconds.
pub fn scan(printout: &Printout) -> Result<Scan, Error> {
    let mut by_picture: HashMap<usize, Vec<&Symbol>> = HashMap::new();
    for symbol in &printout.report.symbols {
        by_picture.entry(symbol.picture).or_default().push(symbol);
    }
    let mut scan = Scan::default();
    let mut budget = Budget::new();
    for (index, picture) in printout.pictures.iter().enumerate() {
        let mut ink = Raster::from_picture(picture)?.ink();
        let mut printed = PrintedSymbols::new(&ink);
        let mut found = Vec::new();
        for symbol in by_picture.remove(&index).unwrap_or_default() {
            match printed.read(symbol, &mut budget)? {
                Some(read) => found.push(read),
                None => scan.unread.push(symbol.clone()),
            }
        }
        // Any symbol that is left on the paper was drawn by an image.
        for read in &found {
            ink.erase(read.area);
        }
        found.extend(search::all(&ink, &mut budget)?);
        scan.symbols.extend(from_the_top(found, index));
    }
    Ok(scan)
}

/// Reads every symbol in a PNG, as [`scan`] does.
///
/// The picture may be enlarged or turned by right angles, but it cannot be a photo.
///
/// # Errors
///
/// The file is not a PNG, or is too large to search in a few seconds.
pub fn scan_png(file: &[u8]) -> Result<Scan, Error> {
    let ink = read_png(file)?.ink();
    let found = search::all(&ink, &mut Budget::new())?;
    Ok(Scan {
        symbols: from_the_top(found, 0),
        unread: Vec::new(),
    })
}

/// Reads every symbol that lies within one of some parts of a bitmap, from the top. This is for
/// Tallyroll's own crates.
///
/// # Errors
///
/// The parts are too large to search in a few seconds.
#[doc(hidden)]
pub fn scan_parts(ink: &Bitmap, parts: &[Rect]) -> Result<Vec<Scanned>, Error> {
    let mut budget = Budget::new();
    let mut all = Vec::new();
    for part in parts {
        for mut found in search::all(&ink.cropped(*part), &mut budget)? {
            found.area = found.area.moved(part.x, part.y);
            all.push(found);
        }
    }
    Ok(from_the_top(all, 0))
}

fn from_the_top(mut found: Vec<Found>, picture: usize) -> Vec<Scanned> {
    found.sort_by_key(|found| (found.area.y, found.area.x));
    let scanned = |found: Found| Scanned {
        kind: found.kind,
        data: found.data,
        area: Area {
            x: found.area.x.max(0) as u32,
            y: found.area.y.max(0) as u32,
            width: found.area.width as u32,
            height: found.area.height as u32,
        },
        picture,
    };
    found.into_iter().map(scanned).collect()
}

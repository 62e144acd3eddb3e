//! Reading barcodes back from dots.
//!
//! A printed symbol has no quiet zone, and may touch the paper's edge or its neighbour, which defeats detectors that
//! were made for cameras. But it is upright or turned by right angles, and its edges are sharp. So the symbols are
//! located here, by their own patterns, and rxing is given only their modules to decode.

mod databar;
mod linear;
mod matrix;
mod pdf417;
mod runs;
mod search;

use std::collections::HashMap;
use std::io::Cursor;

use serde::Serialize;
use tallyroll::{Area, Code, Diagnostic, Printout, Symbol};
use tallyroll_paper::{Bitmap, Rect};

use crate::Error;
use crate::decode::read_png;
use crate::raster::{Raster, rect};
use search::{Budget, Found, search};

/// A barcode or 2D symbol that was read from the dots.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Scanned {
    /// One of the names of [`Symbol::kind`].
    pub kind: &'static str,
    /// What it holds. Bytes that are not UTF-8 are given as Latin-1, and GS1 identifiers in parentheses.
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
/// MaxiCode mode 6, Codabar of one character and the 2D part of a composite cannot be read. A few valid DataBar
/// Expanded symbols are missed, and a Data Matrix that holds more than ASCII may be read wrongly.
///
/// ```
/// use tallyroll::{Model, render};
///
/// let printout = render(b"\x1dkC\x0c400638133393", &Model::default());
/// let symbols = tallyroll_check::scan(&printout)?.symbols;
/// assert_eq!((symbols[0].kind, symbols[0].data.as_str()), ("ean13", "4006381333931"));
/// # Ok::<(), tallyroll_check::Error>(())
/// ```
///
/// # Errors
///
/// There is too much paper to search in a few seconds.
pub fn scan(printout: &Printout) -> Result<Scan, Error> {
    let (mut scan, mut budget) = (Scan::default(), Budget::new());
    let mut printed: HashMap<usize, Vec<&Symbol>> = HashMap::new();
    printout
        .report
        .symbols
        .iter()
        .for_each(|symbol| printed.entry(symbol.picture).or_default().push(symbol));
    for (index, picture) in printout.pictures.iter().enumerate() {
        let mut reader = SymbolReader::new(Raster::from_picture(picture)?);
        let mut read = Vec::new();
        for symbol in printed.remove(&index).unwrap_or_default() {
            match reader.read(symbol, &mut budget)? {
                Some(found) => read.push(as_printed(found, symbol)),
                None => scan.unread.push(symbol.clone()),
            }
        }
        read.iter().for_each(|found| reader.ink.erase(found.area));
        read.extend(search(&reader.ink, &mut budget, usize::MAX)?);
        scan.symbols.extend(from_the_top(read, index));
    }
    Ok(scan)
}

/// Reads every symbol in a PNG, as [`scan`] does. It may be enlarged or turned by right angles, but is not a photo.
///
/// # Errors
///
/// The file is not a PNG, or is too large to search in a few seconds.
pub fn scan_png(file: &[u8]) -> Result<Scan, Error> {
    let ink = read_png(Cursor::new(file))?.into_ink();
    Ok(Scan {
        symbols: from_the_top(search(&ink, &mut Budget::new(), usize::MAX)?, 0),
        unread: Vec::new(),
    })
}

/// A `barcode-unreadable` for each printed symbol that does not scan, unless the report already has one.
///
/// It passes over the symbols that the scanner cannot judge: stacked and expanded DataBar, composites, MaxiCode, and
/// those with next to no data. It stops after 200 faults or a few seconds' work.
pub fn unreadable_symbols(printout: &Printout) -> Vec<Diagnostic> {
    const MOST_FAULTS: usize = 200;
    let report = &printout.report;
    // Without the whole list, there is no telling which symbols the report already blames.
    if report
        .omitted_diagnostics
        .contains_key(&Code::BarcodeUnreadable)
    {
        return Vec::new();
    }
    let blamed: Vec<_> = report
        .diagnostics
        .iter()
        .filter(|found| found.code == Code::BarcodeUnreadable)
        .collect();
    let is_blamed = |symbol: &Symbol| {
        blamed.iter().any(|at| {
            at.offset < symbol.offset + symbol.length
                && symbol.offset < at.offset + at.length.max(1)
        })
    };
    let (mut faults, mut budget) = (Vec::new(), Budget::new());
    for symbols in report.symbols.chunk_by(|a, b| a.picture == b.picture) {
        let Some(Ok(raster)) = printout
            .pictures
            .get(symbols[0].picture)
            .map(Raster::from_picture)
        else {
            continue;
        };
        let mut reader = SymbolReader::new(raster);
        for symbol in symbols
            .iter()
            .filter(|symbol| can_be_judged(symbol) && !is_blamed(symbol))
        {
            match reader.read(symbol, &mut budget) {
                Ok(Some(_)) => {}
                Ok(None) if faults.len() < MOST_FAULTS => faults.push(unreadable(symbol)),
                _ => return faults,
            }
        }
    }
    faults
}

fn can_be_judged(symbol: &Symbol) -> bool {
    let length = symbol.data.chars().count();
    match symbol.kind {
        // The start and stop letters count here.
        "codabar" => length >= 4,
        "code39" | "code93" | "code128" | "gs1-128" | "itf" => length >= 1,
        "upca" | "upce" | "ean13" | "ean8" | "databar" | "databar-truncated"
        | "databar-limited" => true,
        "qr" | "microqr" | "pdf417" | "datamatrix" | "aztec" => length >= 1,
        _ => false,
    }
}

fn unreadable(symbol: &Symbol) -> Diagnostic {
    let Area {
        x,
        y,
        width,
        height,
    } = symbol.area;
    Diagnostic::new(
        Code::BarcodeUnreadable,
        symbol.offset..symbol.offset + symbol.length,
        format!(
            "the {} symbol of {width}x{height} dots at {x},{y} does not scan from the paper",
            symbol.kind
        ),
        "keep other ink and cuts out of its box, and give it room in the print area",
    )
}

/// Reads symbols whose places are known.
struct SymbolReader {
    ink: Bitmap,
    /// A roll of receipts repeats its symbols.
    known: HashMap<(usize, Vec<u8>), Option<Found>>,
}

impl SymbolReader {
    fn new(raster: Raster) -> SymbolReader {
        SymbolReader {
            ink: raster.into_ink(),
            known: HashMap::new(),
        }
    }

    fn read(&mut self, symbol: &Symbol, budget: &mut Budget) -> Result<Option<Found>, Error> {
        let area = rect(symbol.area);
        let mut dots = self.ink.cropped(area);
        budget.spend(dots.stride() * dots.height())?;
        let key = (dots.width(), dots.rows(0..dots.height()).to_vec());
        if !self.known.contains_key(&key) {
            if dots.width().min(dots.height()) < linear::LEAST_HEIGHT {
                let stretch = |dots: usize| linear::LEAST_HEIGHT.div_ceil(dots.max(1));
                dots = dots.enlarged(stretch(dots.width()), stretch(dots.height()));
            }
            self.known
                .insert(key.clone(), search(&dots, budget, 1)?.pop());
        }
        Ok(self.known[&key]
            .clone()
            .map(|found| Found { area, ..found }))
    }
}

/// Some kinds have the same bars, and only the job tells them apart.
fn as_printed(found: Found, symbol: &Symbol) -> Found {
    match (found.kind, symbol.kind) {
        ("upca", "ean13") => Found {
            kind: symbol.kind,
            data: format!("0{}", found.data),
            ..found
        },
        (read, printed) if read.starts_with("databar") && printed.starts_with("databar") => Found {
            kind: printed,
            ..found
        },
        _ => found,
    }
}

fn from_the_top(mut found: Vec<Found>, picture: usize) -> Vec<Scanned> {
    found.sort_by_key(|found| (found.area.y, found.area.x));
    let scanned = |Found {
                       kind,
                       data,
                       area:
                           Rect {
                               x,
                               y,
                               width,
                               height,
                           },
                   }| {
        let area = Area {
            x: x.max(0) as u32,
            y: y.max(0) as u32,
            width: width as u32,
            height: height as u32,
        };
        Scanned {
            kind,
            data,
            area,
            picture,
        }
    };
    found.into_iter().map(scanned).collect()
}

//! Diagnostics for printed symbols that do not scan.

use tallyroll::{Area, Code, Diagnostic, Printout, Symbol};
use tallyroll_raster::Raster;

use crate::budget::Budget;
use crate::printed::PrintedSymbols;

const MOST_FAULTS: usize = 200;

/// A `barcode-unreadable` for each printed symbol that does not scan, unless the report already has
/// one for it.
///
/// It passes over the symbols that the scanner cannot judge: stacked and expanded DataBar,
/// composites, MaxiCode, and those with next to no data. It stops after 200 faults, or after a few
/// seconds of work.
pub fn unreadable_symbols(printout: &Printout) -> Vec<Diagnostic> {
    let report = &printout.report;
    let code = Code::BarcodeUnreadable;
    // Without the whole list, there is no telling which symbols the report already blames.
    if report.omitted_diagnostics.contains_key(&code) {
        return Vec::new();
    }
    let reported: Vec<&Diagnostic> = report
        .diagnostics
        .iter()
        .filter(|diagnostic| diagnostic.code == code)
        .collect();
    let mut faults = Vec::new();
    let mut budget = Budget::new();
    for symbols in report.symbols.chunk_by(|a, b| a.picture == b.picture) {
        let picture = printout.pictures.get(symbols[0].picture);
        let Some(Ok(raster)) = picture.map(Raster::from_picture) else {
            continue;
        };
        let ink = raster.ink();
        let mut printed = PrintedSymbols::new(&ink);
        for symbol in symbols {
            let is_reported = reported.iter().any(|fault| is_about(fault, symbol));
            if is_reported || !can_be_judged(symbol) {
                continue;
            }
            match printed.read(symbol, &mut budget) {
                Ok(Some(_)) => {}
                Ok(None) if faults.len() < MOST_FAULTS => faults.push(unreadable(symbol)),
                _ => return faults,
            }
        }
    }
    faults
}

/// Whether the bytes of a diagnostic overlap those of a symbol.
fn is_about(diagnostic: &Diagnostic, symbol: &Symbol) -> bool {
    diagnostic.offset < symbol.offset + symbol.length
        && symbol.offset < diagnostic.offset + diagnostic.length.max(1)
}

/// Whether the scanner reads every sound symbol of this kind and length.
fn can_be_judged(symbol: &Symbol) -> bool {
    let length = symbol.data.chars().count();
    match symbol.kind {
        // The length includes the start and stop letters.
        "codabar" => length >= 4,
        "code39" | "code93" | "code128" | "gs1-128" | "itf" => length >= 1,
        "upca" | "upce" | "ean13" | "ean8" => true,
        "databar" | "databar-truncated" | "databar-limited" => true,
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
    let kind = symbol.kind;
    Diagnostic::new(
        Code::BarcodeUnreadable,
        symbol.offset..symbol.offset + symbol.length,
        format!(
            "the {kind} symbol of {width}x{height} dots at {x},{y} does not scan from the paper"
        ),
        "keep other ink and cuts out of its box, and give it room in the print area",
    )
}

//! Printing, scanning and the list of printers.

use pyo3::prelude::*;
use serde_json::json;
use tallyroll::Printer;
use tallyroll_binding::{Error, Setup};
use tallyroll_check::Scan;

use crate::call::{PackedOptions, detached};

const PNG_SIGNATURE: &[u8] = b"\x89PNG\r\n\x1a\n";
/// The paper that is scanned unless the caller allows more, as in `tallyroll scan`.
const SCANNED_METRES: f64 = 30.0;

#[derive(IntoPyObject)]
pub struct Rendered {
    json: String,
    pngs: Vec<Vec<u8>>,
    job: Vec<u8>,
    nv: Vec<u8>,
}

#[pyfunction]
pub fn render(
    py: Python<'_>,
    job: &[u8],
    options: PackedOptions,
    inspect: bool,
) -> PyResult<Rendered> {
    let print = if inspect {
        tallyroll_binding::inspect
    } else {
        tallyroll_binding::render
    };
    let rendered = detached(py, || print(job.to_vec(), &options.read()?))?;
    Ok(Rendered {
        json: rendered.json,
        pngs: rendered.pngs,
        job: rendered.bytes,
        nv: rendered.nv,
    })
}

#[pyfunction]
pub fn scan(py: Python<'_>, file: &[u8], options: PackedOptions) -> PyResult<String> {
    detached(py, || {
        let setup = options.read()?;
        let scan = if file.starts_with(PNG_SIGNATURE) {
            tallyroll_check::scan_png(file).map_err(Error::of)?
        } else {
            scan_job(file, &setup)?
        };
        Ok(json!({ "symbols": scan.symbols, "unread": scan.unread }).to_string())
    })
}

fn scan_job(file: &[u8], setup: &Setup) -> Result<Scan, Error> {
    let job = setup.job(file.to_vec())?;
    let model = setup.model();
    let mut printer = Printer::new(&model, setup.options_for_kept_paper(SCANNED_METRES));
    printer.feed(&job.bytes_for(&model));
    let printout = printer.finish();
    match Error::limit_in(&printout.report) {
        Some(limit) => Err(limit),
        None => tallyroll_check::scan(&printout).map_err(Error::of),
    }
}

#[pyfunction]
pub fn printers() -> String {
    tallyroll_binding::printers()
}

#[pyfunction]
pub fn printer_file(py: Python<'_>, name: &str) -> PyResult<String> {
    detached(py, || tallyroll_binding::printer_file(name))
}

//! Golden-picture tests and barcode scanning for receipts. Add it as a dev-dependency.
//!
//! [`assert_receipt`] prints a job and compares the paper with a PNG, dot for dot:
//!
//! ```no_run
//! # let bytes = b"CORNER CAFE\n";
//! tallyroll_check::assert_receipt(bytes, "tests/snapshots/sale.png");
//! ```
//!
//! Run the tests once with `TALLYROLL_UPDATE=1` to write the goldens. Look at them, and commit them
//! with the `.golden.json` file beside each. A [`Check`] chooses the printer, leaves out times and
//! order numbers, and runs whole folders of captures as `tallyroll check` does.
//!
//! [`scan`] reads barcodes back from the dots, and [`styled_png`] draws a receipt for people.

// A check goes through these modules in turn. `plan` finds the captures and their goldens. `trial`
// prints one job, has `compare` judge it, and has `explain` describe a failure. `report` shows the
// results.
mod batch;
mod check;
mod compare;
mod config;
mod explain;
mod files;
mod golden;
mod mask;
mod paths;
mod plan;
mod report;
mod runner;
mod settings;
mod trial;

pub use check::{Check, assert_receipt};
pub use plan::captures_in;
pub use report::{Case, Summary, Verdict};
pub use runner::Runner;
/// The printer, with the [`Model`](tallyroll::Model) and [`Options`](tallyroll::Options) that a
/// [`Check`] takes.
pub use tallyroll;
pub use tallyroll_job::Form;
pub use tallyroll_raster::Error;
pub use tallyroll_scan::{Scan, Scanned, scan, scan_png, unreadable_symbols};
pub use tallyroll_style::{Style, styled_png};

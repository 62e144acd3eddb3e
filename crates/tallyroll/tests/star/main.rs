//! Star's languages, with dots and replies worked out from the command specifications.
//!
//! Jobs are in the notation of `support`. Here `CELL` is a reversed space in Star's commands.

#[path = "../support/mod.rs"]
mod support;

mod device;
mod faults;
mod images;
mod languages;
mod layout;
mod limits;
mod page_mode;
mod printer_files;
mod properties;
mod raster;
mod status;
mod symbols;
mod text;

use support::{Printed, print_with};
use tallyroll::{Model, Options};

const NONE: [&str; 0] = [];

fn bytes(job: &str) -> Vec<u8> {
    support::bytes(&job.replace("CELL", "1B34201B35"))
}

fn model(name: &str) -> Model {
    Model::named(name).unwrap()
}

/// Prints a job on `star-tsp650`.
fn print(job: &str) -> Printed {
    print_on("star-tsp650", job)
}

fn print_on(name: &str, job: &str) -> Printed {
    print_with(&model(name), Options::new(), &bytes(job))
}

/// The message and the hint of the first diagnostic with this code.
#[track_caller]
fn said(printed: &Printed, code: &str) -> String {
    let mut diagnostics = printed.report().diagnostics.iter();
    let found = diagnostics.find(|each| each.code.name() == code);
    let found = found.unwrap_or_else(|| panic!("no {code} among {:?}", printed.codes()));
    format!("{}; {}", found.message, found.hint)
}

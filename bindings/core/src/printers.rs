//! The built-in printers.

use serde::Serialize;
use tallyroll::Model;

use crate::{Error, setup, to_json};

#[derive(Serialize)]
struct Printer {
    name: String,
    description: String,
    width: u32,
    dpi: u32,
    columns: Vec<u32>,
}

/// A JSON array of the built-in printers, the default first.
pub fn printers() -> String {
    let models = Model::names().filter_map(|name| Model::named(name).ok());
    let printers = models.map(|model| Printer {
        name: model.name().to_owned(),
        description: model.description().to_owned(),
        width: model.width(),
        dpi: model.dpi(),
        columns: model.columns(),
    });
    to_json(&printers.collect::<Vec<_>>())
}

/// The complete printer file of a printer.
///
/// # Errors
///
/// There is no such printer.
pub fn printer_file(name: &str) -> Result<String, Error> {
    setup::load(name).map(|model| model.to_toml())
}

//! ESC/POS as `generic-80` speaks it. Each expectation is worked out from Epson's command set, not
//! from our output.

mod advice;
mod barcode_mistakes;
mod barcodes;
mod causes;
mod colour;
mod device;
mod faults;
mod images;
mod layout;
mod multibyte;
mod page_images;
mod page_mode;
mod requests;
mod side_effects;
mod sources;
mod stored_images;
#[path = "../support/mod.rs"]
mod support;
mod symbols;
mod text;

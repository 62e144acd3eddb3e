//! The families of commands, and the ways that bytes can fail to be one.

use crate::{
    Barcode, Character, Device, Fault, Graphics, Image, Layout, Page, Realtime, Status, Symbol,
};

tallyroll_syntax::families!(
    Character<'a>,
    Layout<'a>,
    Page,
    Image<'a>,
    Graphics<'a>,
    Barcode<'a>,
    Symbol<'a>,
    Device<'a>,
    Status<'a>,
    Realtime,
    Fault
);

impl Command<'_> {
    /// Whether carrying it out would put an image or a symbol on the paper.
    pub fn prints_graphic(&self) -> bool {
        match self {
            Command::Image(image) => image.prints(),
            Command::Graphics(graphics) => {
                matches!(graphics, Graphics::PrintBuffer | Graphics::Print { .. })
            }
            Command::Barcode(barcode) => {
                matches!(barcode, Barcode::Print { .. } | Barcode::Versioned { .. })
            }
            Command::Symbol(symbol) => {
                matches!(symbol, Symbol::Print(_) | Symbol::PrintSelected { .. })
            }
            _ => false,
        }
    }
}

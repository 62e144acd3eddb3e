//! The families of commands.

use crate::{Barcode, Character, Device, Fault, Image, Layout, Page, RasterMode, Status, Symbol};

tallyroll_syntax::families!(
    Character<'a>,
    Layout<'a>,
    Page,
    Image<'a>,
    RasterMode<'a>,
    Barcode<'a>,
    Symbol<'a>,
    Device,
    Status<'a>,
    Fault
);

impl Command<'_> {
    /// Whether carrying it out would put an image or a symbol on the paper.
    pub fn prints_graphic(&self) -> bool {
        match self {
            Command::Image(image) => image.prints(),
            Command::RasterMode(command) => matches!(command, RasterMode::Row { .. }),
            Command::Barcode(_) | Command::Symbol(Symbol::Print(_)) => true,
            _ => false,
        }
    }
}

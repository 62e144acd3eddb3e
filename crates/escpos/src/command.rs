//! The families of commands, and the ways that bytes can fail to be one.

use std::fmt;

use crate::{
    Barcode, Character, Device, Fault, Graphics, Image, Layout, Page, Realtime, Status, Symbol,
};

/// Defines [`Command`] with one variant for each family, and a conversion from each family.
macro_rules! families {
    ($($family:ident $(<$lifetime:lifetime>)?),*) => {
        /// One thing that a job asks of a printer. `Display` gives its meaning in words.
        #[derive(Debug, Clone, PartialEq, Eq)]
        pub enum Command<'a> {
            /// Bytes to print as characters.
            Text(&'a [u8]),
            $($family($family $(<$lifetime>)?),)*
        }

        $(impl<'a> From<$family $(<$lifetime>)?> for Command<'a> {
            fn from(command: $family $(<$lifetime>)?) -> Self {
                Command::$family(command)
            }
        })*

        impl fmt::Display for Command<'_> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match self {
                    Command::Text(text) => write!(f, "text \"{}\"", text.escape_ascii()),
                    $(Command::$family(command) => command.fmt(f),)*
                }
            }
        }
    };
}

families!(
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

//! The families of commands, and the ways that bytes can fail to be one.

use std::fmt;

use crate::{
    Barcode, ByteSet, Character, Device, Graphics, Image, Layout, Page, Realtime, Status, Symbol,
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

/// Bytes that a printer reads and does not act on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fault {
    /// NUL, which clients send freely.
    Padding,
    /// A control byte that starts no command.
    Stray(u8),
    /// `ESC`, `FS` or `GS`, and a byte that makes no command with it.
    Unknown([u8; 2]),
    /// A `(` command or function that the printer does not know, skipped by its length.
    UnknownFunction,
    /// A parameter that the command does not take.
    OutOfRange {
        parameter: &'static str,
        value: u8,
        allowed: ByteSet,
    },
    /// A size of zero, or above `most`.
    BadSize {
        /// A size that is zero or above `most`.
        parameter: &'static str,
        value: u16,
        most: u16,
    },
    /// A command of the `(` kind whose length does not fit its parameters.
    WrongLength,
    /// The first bytes of an image or barcode command, sent in the middle of a line. The printer
    /// reads the rest of the command as ordinary data.
    MidLine,
    /// Bytes sent while `ESC =` had chosen another device.
    Deselected,
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Padding => write!(f, "padding"),
            Fault::Stray(_) => write!(f, "stray control byte"),
            Fault::Unknown(_) => write!(f, "unknown command"),
            Fault::UnknownFunction => write!(f, "unknown function"),
            Fault::OutOfRange {
                parameter,
                value,
                allowed,
            } => write!(f, "{parameter} {value} is not one of {allowed}"),
            Fault::BadSize {
                parameter,
                value,
                most,
            } => write!(f, "{parameter} {value} is not within 1-{most}"),
            Fault::WrongLength => write!(f, "the byte count does not fit the parameters"),
            Fault::MidLine => write!(f, "needs the start of a line"),
            Fault::Deselected => write!(f, "data for another device"),
        }
    }
}

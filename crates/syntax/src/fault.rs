//! The ways that bytes can fail to be a command.

use std::fmt;

use crate::ByteSet;

/// Bytes that a printer reads and does not act on.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Fault {
    /// NUL, which clients send freely.
    Padding,
    /// A control byte that starts no command.
    Stray(u8),
    /// A byte such as `ESC`, and a byte that makes no command with it.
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
        parameter: &'static str,
        value: u16,
        most: u16,
    },
    /// A command of the `(` kind whose length does not fit its parameters.
    WrongLength,
    /// The first bytes of an image or barcode command, sent in the middle of a line. The printer
    /// reads the rest of the command as ordinary data.
    MidLine,
    /// Bytes sent while another device, such as a customer display, was chosen.
    Deselected,
    /// The first two bytes of a standard command that the printer lacks, with the command's
    /// mnemonic. The printer reads the rest of the command as ordinary data.
    Lacking(&'static str),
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
            Fault::Lacking(mnemonic) => write!(f, "start of {mnemonic}; the rest is read as text"),
        }
    }
}

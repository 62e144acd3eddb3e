//! A streaming ESC/POS parser: bytes to typed commands.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll`. It knows nothing of dots or
//! fonts.
//!
//! The same bytes are different commands on different printers. So commands are named for what they
//! do, and each printer has a [`Dialect`] that maps byte sequences to [`Meaning`]s.
//! [`Dialect::parse`] reads one command, or says how many more bytes it needs.
//!
//! ```
//! use tallyroll_escpos::{Character, CommandUse, Dialect, Framing, NvLimits, State, meanings};
//!
//! let emphasis = meanings().find(|meaning| meaning.name == "emphasis").unwrap();
//! let commands = [(emphasis.prefix, CommandUse::Obeyed(emphasis), None)];
//! let dialect = Dialect::new(commands, Framing::default());
//!
//! let parsed = dialect.parse(b"\x1bE\x01Tea", State::default(), false).unwrap();
//! assert_eq!(parsed.command, Character::Emphasis(true).into());
//! assert_eq!(parsed.bytes.len(), 3);
//!
//! // The parameter has not arrived yet, so the parser asks for one more byte.
//! assert_eq!(dialect.parse(b"\x1bE", State::default(), false), Err(1));
//! ```
//!
//! Each family of commands has a module with its enum, its parsers and its wording for people.
//! `catalogue` lists every meaning, and `tallyroll-syntax` has the pieces of the parsers.

// The comment on each variant also describes its fields.
#![allow(missing_docs)]

mod barcode;
mod barcode_data;
mod catalogue;
mod character;
mod command;
mod device;
mod dialect;
mod framing;
mod graphics;
mod image;
mod layout;
mod page;
mod setup;
mod status;
mod symbol;
mod symbology;
mod syntax;

pub use barcode::Barcode;
pub use catalogue::{Meaning, Origin, meanings};
pub use character::{Character, Colour, KanjiEncoding, PrintMode};
pub use command::Command;
pub use device::{Counter, Cut, Device};
pub use dialect::{CommandUse, Dialect, Parsed};
pub use framing::{BarcodeEnd, Framing, NvLimits, State};
pub use graphics::{Graphics, Memory};
pub use image::{BadHeader, Image};
pub use layout::{Justification, Layout};
pub use page::Page;
pub use setup::Setup;
pub use status::{Realtime, Status};
pub use symbol::{Family, Setting, Symbol};
pub use symbology::Symbology;
pub use tallyroll_syntax::graphic::Graphic;
pub use tallyroll_syntax::parse::LONGEST_RUN;
pub use tallyroll_syntax::{ByteSet, Columns, Fault, Prefix, Raster, Scale, mnemonic_of};

/// The byte that starts a real-time command.
pub const DLE: u8 = 0x10;
/// The byte that starts most commands for text and layout.
pub const ESC: u8 = 0x1B;
/// The byte that starts the commands for Kanji and NV images.
pub const FS: u8 = 0x1C;
/// The byte that starts most commands for graphics, barcodes and the cutter.
pub const GS: u8 = 0x1D;

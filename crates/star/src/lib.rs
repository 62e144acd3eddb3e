//! A streaming parser of Star Micronics' Line Mode, StarPRNT and Graphic Mode.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll`. The three languages share their
//! bytes, so one parser reads them all. A [`Dialect`] only knows which commands a printer lacks.
//!
//! ```
//! use tallyroll_star::{Character, Command, Dialect, Mode};
//!
//! let dialect = Dialect::whole();
//! let parsed = dialect.parse(b"\x1bi\x02\x01Total", Mode::Line, false).unwrap();
//! let size = Character::Size { height: 3, width: 2 };
//! assert_eq!((parsed.command, parsed.bytes.len()), (Command::Character(size), 4));
//!
//! // The command is incomplete: at least one more byte must arrive.
//! assert_eq!(dialect.parse(b"\x1bi\x02", Mode::Line, false), Err(1));
//! ```
//!
//! Each family of commands has a module with its enum, its parsers and its wording for people.
//! `catalogue` lists every command, and `tallyroll-syntax` has the pieces of the parsers.

// The comment on each variant also describes its fields.
#![allow(missing_docs)]

mod barcode;
mod catalogue;
mod character;
mod command;
mod device;
mod dialect;
mod image;
mod layout;
mod page;
mod raster;
mod status;
mod symbol;
mod syntax;

pub use barcode::{BarWidths, Barcode, Symbology};
pub use catalogue::{Meaning, meanings};
pub use character::Character;
pub use command::Command;
pub use device::{Cut, Device};
pub use dialect::{Dialect, Mode, Parsed};
pub use image::{Image, unpack};
pub use layout::{Alignment, Layout};
pub use page::Page;
pub use raster::{EndAction, RasterMode, Trigger};
pub use status::{Document, Status};
pub use symbol::{Family, Pdf417Shape, QrMode, Setting, Symbol};
pub use tallyroll_syntax::graphic::Graphic;
pub use tallyroll_syntax::{Columns, Fault, Prefix, Raster, Scale, mnemonic_of};

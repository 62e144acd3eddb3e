//! A streaming ESC/POS parser: bytes to typed commands.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll`. It knows nothing of dots or fonts.
//!
//! The same bytes are different commands on different printers, so a [`Dialect`] maps each byte sequence to a
//! [`Meaning`], and commands are named for what they do. [`Dialect::parse`] reads one command, or says how many more
//! bytes it must see first.

// The enums' variants are documented one by one; their fields' names say the rest.
#![allow(missing_docs)]

mod barcode;
mod byte_set;
mod catalogue;
mod character;
mod command;
mod device;
mod dialect;
mod graphics;
mod image;
mod layout;
mod mnemonic;
mod page;
mod status;
mod symbol;
mod syntax;

pub use barcode::{Barcode, BarcodeEnd, Symbology};
pub use byte_set::ByteSet;
pub use catalogue::{Meaning, Origin, meanings};
pub use character::{Character, Colour, PrintMode};
pub use command::{Command, Fault};
pub use device::{Counter, Cut, Device};
pub use dialect::{Dialect, Framing, LONGEST_RUN, Parsed, State};
pub use graphics::{Graphic, Graphics, Memory};
pub use image::{Columns, Image, Raster, Scale};
pub use layout::{Justification, Layout};
pub use mnemonic::{Prefix, mnemonic_of};
pub use page::Page;
pub use status::{Realtime, Status};
pub use symbol::{Family, Setting, Symbol};

pub const DLE: u8 = 0x10;
pub const ESC: u8 = 0x1B;
pub const FS: u8 = 0x1C;
pub const GS: u8 = 0x1D;

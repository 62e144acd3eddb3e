//! A thermal receipt printer in software. ESC/POS or Star bytes go in. The paper comes out as a
//! picture with a pixel for each dot, along with the printed text and an explanation of whatever
//! went wrong.
//!
//! [`render`] does it in one call:
//!
//! ```
//! use tallyroll::{Model, render};
//!
//! let printout = render(b"\x1b@\x1ba\x01CORNER CAFE\n", &Model::default());
//! assert_eq!(printout.report.text, "CORNER CAFE\n");
//! assert!(printout.report.diagnostics.is_empty());
//!
//! let picture = &printout.pictures[0];
//! assert_eq!((picture.width(), picture.height()), (576, 30));
//! assert!(picture.to_png().starts_with(b"\x89PNG"));
//! ```
//!
//! A [`Printer`] takes bytes as they arrive, and has [`Options`]. A [`LivePrinter`] also answers
//! status requests, goes offline and hands over each receipt at its cut. A [`Model`] says which
//! printer to be.
//!
//! Nothing here was checked on hardware: the behaviour comes from the printers' manuals, and the
//! glyphs are not those of a printer's ROM.

mod advice;
mod diagnostic;
mod engine;
mod escpos;
mod interpreter;
mod journal;
mod live;
mod machine;
mod model;
mod nv;
mod options;
mod picture;
mod press;
mod printer;
mod report;
mod sensors;
mod span;
mod star;
mod step;
mod stored;
mod text;

pub use diagnostic::{Code, Diagnostic, Severity};
pub use live::LivePrinter;
pub use model::{Language, Model, ModelError, Multibyte, Selection, Typeface, UnknownName};
pub use nv::{NvError, NvMemory};
pub use options::Options;
pub use picture::{Dot, Picture};
pub use printer::{Printer, Printout, render};
pub use report::{
    Area, Event, EventKind, PlacedCharacter, Placement, PlacementKind, Report, Symbol,
};
pub use sensors::{PaperSupply, Sensors};
pub use step::{Effect, Step};
pub use tallyroll_paper::{Rows, Sink};

//! All that a job produced, besides dots.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::{Serialize, Serializer};

use crate::{Code, Diagnostic, Step};

/// What a job printed and did.
///
/// It serialises as the fields of `tallyroll render --json` that do not concern files.
#[derive(Debug, Clone, PartialEq, Eq, Default, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The model's name.
    pub printer: String,
    /// The printed text, a line for each line, in the order sent. Tabs and positions become spaces.
    pub text: String,
    /// The barcodes and 2D symbols that were printed.
    pub symbols: Vec<Symbol>,
    /// Cuts, drawer pulses, beeps and replies.
    pub events: Vec<Event>,
    /// What went wrong, by offset. At most 200 of each code and severity are kept.
    pub diagnostics: Vec<Diagnostic>,
    /// How many more of each code there were.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub omitted_diagnostics: BTreeMap<Code, usize>,
    /// The bytes in the job.
    #[serde(skip)]
    pub length: usize,
    /// Whether the job moved the paper.
    #[serde(skip)]
    pub fed_paper: bool,
    /// The source of every dot, if [`Options::placements`](crate::Options::placements) asked for
    /// it.
    #[serde(skip)]
    pub placements: Vec<Placement>,
    /// Every command, if [`Options::steps`](crate::Options::steps) asked for it.
    #[serde(skip)]
    pub steps: Vec<Step>,
}

impl Report {
    /// The version of the JSON report.
    pub const VERSION: u32 = 1;

    /// Whether any diagnostic has this code.
    pub fn has(&self, code: Code) -> bool {
        self.diagnostics
            .iter()
            .any(|diagnostic| diagnostic.code == code)
    }
}

/// A rectangle of dots in a picture. It serialises as `[x, y, width, height]`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Area {
    /// The leftmost column.
    pub x: u32,
    /// The top row.
    pub y: u32,
    /// Columns covered.
    pub width: u32,
    /// Rows covered.
    pub height: u32,
}

impl Serialize for Area {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        [self.x, self.y, self.width, self.height].serialize(serializer)
    }
}

/// A printed barcode or 2D symbol.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Symbol {
    /// `upca`, `upce`, `ean13`, `ean8`, `code39`, `itf`, `codabar`, `code93`, `code128`, `gs1-128`,
    /// `databar`, `databar-truncated`, `databar-stacked`, `databar-stacked-omni`,
    /// `databar-limited`, `databar-expanded`, `databar-expanded-stacked`, `composite`, `qr`,
    /// `microqr`, `pdf417`, `datamatrix`, `aztec` or `maxicode`.
    pub kind: &'static str,
    /// What it holds. Bytes that are not UTF-8 are given as Latin-1.
    pub data: String,
    /// Its bars or modules, without any text.
    #[serde(rename = "box")]
    pub area: Area,
    /// The index of its picture.
    pub picture: usize,
    /// Where the command that printed it starts.
    pub offset: usize,
    /// That command's bytes.
    pub length: usize,
}

/// Something that the printer did, other than print.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Event {
    /// What it did.
    #[serde(flatten)]
    pub kind: EventKind,
    /// Where the command that caused it starts.
    pub offset: usize,
}

/// The kinds of [`Event`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum EventKind {
    /// It cut the paper.
    #[non_exhaustive]
    Cut {
        /// Whether a point was left uncut.
        partial: bool,
    },
    /// It sent a pulse to the cash drawer.
    #[non_exhaustive]
    Drawer {
        /// The connector's pin: 2 or 5.
        pin: u8,
        /// The length of the pulse.
        on_ms: u16,
        /// The pause after it.
        off_ms: u16,
    },
    /// It beeped.
    #[non_exhaustive]
    Buzzer {
        /// How often.
        times: u8,
        /// How long each time.
        ms: u16,
    },
    /// It answered the host.
    #[non_exhaustive]
    Reply {
        /// The answer.
        bytes: Vec<u8>,
    },
}

/// A run of text, an image or a symbol on the paper, with the bytes that it came from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Placement {
    /// What it is.
    pub kind: PlacementKind,
    /// Its dots.
    #[serde(rename = "box")]
    pub area: Area,
    /// The index of its picture.
    pub picture: usize,
    /// Where its bytes start. A symbol and the text under it have the offset of their [`Symbol`].
    pub offset: usize,
    /// How many bytes it has.
    pub length: usize,
    /// The cells of a run of text.
    #[serde(skip)]
    pub characters: Vec<PlacedCharacter>,
}

/// The kinds of [`Placement`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PlacementKind {
    /// Characters in one style, side by side.
    Text,
    /// A bit image, a line or a box.
    Image,
    /// The bars or modules of a symbol.
    Symbol,
}

/// One cell of text.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlacedCharacter {
    /// Its bytes in [`Report::text`], with any combining marks.
    pub text: Range<usize>,
    /// Its cell, with its spacing.
    pub area: Area,
}

//! What a request turns into.

use std::ops::Range;

use crate::header::Header;

/// A request as ESC/POS.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Document {
    /// The commands. They start with `ESC @`, unless the document is a poll or is forced.
    pub bytes: Vec<u8>,
    /// Where in the XML each byte came from.
    pub lines: LineMap,
    /// What was passed over or approximated. A printer reports success all the same.
    pub remarks: Vec<Remark>,
    /// The document is empty, so it only asks for the status, or for the result of a job.
    pub is_poll: bool,
    /// The document is to be run while the printer is offline.
    pub force: bool,
    /// The SOAP header, if the request had one.
    pub header: Option<Header>,
}

/// A map from offsets in the ESC/POS to the elements of the XML.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
pub struct LineMap {
    /// In rising order of offset.
    pub(crate) origins: Vec<Origin>,
}

/// The element that made the bytes from `offset` up to the next origin.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Origin {
    pub offset: usize,
    pub line: usize,
    pub source: Range<usize>,
}

impl LineMap {
    /// The line, counted from 1, of the element that made the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> usize {
        self.origin_of(offset).map_or(1, |origin| origin.line)
    }

    /// The bytes of that element in the XML, counted in UTF-8 with no byte order mark.
    pub fn source_of(&self, offset: usize) -> Range<usize> {
        self.origin_of(offset)
            .map_or(0..0, |origin| origin.source.clone())
    }

    fn origin_of(&self, offset: usize) -> Option<&Origin> {
        let after = self
            .origins
            .partition_point(|origin| origin.offset <= offset);
        self.origins[..after].last()
    }
}

/// Something in a valid document that did not print as it was written.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The kind of problem.
    pub kind: RemarkKind,
    /// The line of the XML, counted from 1.
    pub line: usize,
    /// How many bytes of ESC/POS come before it.
    pub offset: usize,
    /// What happened.
    pub message: String,
    /// What to send instead.
    pub hint: String,
}

/// The kinds of [`Remark`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum RemarkKind {
    /// The result rests on a guess.
    Approximated,
    /// An element or attribute does nothing where it stands.
    NoEffect,
    /// A character was printed as a space.
    MissingGlyph,
    /// Part of an element's data was left out.
    OutOfRange,
    /// An element is outside the ePOS namespace.
    IgnoredElement,
    /// A barcode or symbol cannot hold its data.
    SymbolInvalid,
}

impl RemarkKind {
    /// The name of the diagnostic code that reports it.
    pub fn code(self) -> &'static str {
        match self {
            RemarkKind::Approximated => "approximated",
            RemarkKind::NoEffect => "no-effect",
            RemarkKind::MissingGlyph => "missing-glyph",
            RemarkKind::OutOfRange => "out-of-range",
            RemarkKind::IgnoredElement => "unknown-command",
            RemarkKind::SymbolInvalid => "barcode-invalid",
        }
    }
}

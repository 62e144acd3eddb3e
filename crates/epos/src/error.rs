//! Why a printer refuses a whole request.

use std::fmt;

use crate::header::Header;
use crate::response::Code;

/// The largest request, in bytes. Real printers take 2 or 4 MB.
pub const SIZE_LIMIT: usize = 4 << 20;

/// A request that was refused. Nothing of it prints.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The kind of fault.
    pub kind: ErrorKind,
    /// The line of the XML, counted from 1.
    pub line: usize,
    /// What is wrong.
    pub message: String,
    /// What to send instead.
    pub hint: String,
    /// The SOAP header, if it could be read. The response repeats it.
    pub header: Option<Box<Header>>,
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    /// The request is not well-formed XML.
    BadXml,
    /// It has a document type declaration.
    Dtd,
    /// Its elements are nested too deeply, or have too many attributes.
    TooDeep,
    /// It is too long, or it makes too much ESC/POS.
    TooLarge,
    /// An image has less data than its size needs.
    ShortImage,
    /// An element, attribute or value is not ePOS-Print's.
    Schema,
}

impl Error {
    pub(crate) fn new(
        kind: ErrorKind,
        line: usize,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Error {
        Error {
            kind,
            line,
            message: message.into(),
            hint: hint.into(),
            header: None,
        }
    }

    /// The error for a request of more than [`SIZE_LIMIT`] bytes.
    pub fn too_large() -> Error {
        Error::new(
            ErrorKind::TooLarge,
            1,
            format!("the request is larger than {} MiB", SIZE_LIMIT >> 20),
            "send it as several requests, or make its images smaller",
        )
    }

    /// The code that the printer answers with.
    pub fn code(&self) -> Code {
        match self.kind {
            ErrorKind::TooLarge => Code::RequestEntityTooLarge,
            _ => Code::SchemaError,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for Error {}

/// Text from the request, made short and safe to show in a terminal.
pub(crate) fn excerpt(text: &str) -> String {
    const SHOWN: usize = 80;
    let mut shown: String = text
        .chars()
        .take(SHOWN)
        .map(|character| match character.is_control() {
            true => char::REPLACEMENT_CHARACTER,
            false => character,
        })
        .collect();
    if text.chars().nth(SHOWN).is_some() {
        shown.push('…');
    }
    shown
}

//! Why a capture was refused.

use std::{fmt, io};

use crate::limits::{MAX_DECODED_BYTES, MEBIBYTE};

/// A capture that cannot be read.
///
/// It displays as "line 3, column 17: cause; what to do". The caller adds the file's name.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line of the fault in a text file, from 1.
    pub line: Option<usize>,
    /// The column of the fault in that line, in characters from 1.
    pub column: Option<usize>,
    /// The same place as a count of bytes.
    pub(crate) offset: Option<usize>,
    message: String,
    is_limit: bool,
}

impl Error {
    /// Whether the capture was too large, rather than damaged.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }

    /// An error that another reader found on `line`. The message gives the cause and what to do.
    pub fn on_line(line: usize, message: String, is_limit: bool) -> Self {
        Self {
            line: Some(line),
            is_limit,
            ..Self::new(message)
        }
    }

    /// The cause and what to do, without the place.
    pub(crate) fn message(&self) -> &str {
        &self.message
    }

    /// An error with no place. The message gives the cause, and then what to do.
    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            line: None,
            column: None,
            offset: None,
            message: message.into(),
            is_limit: false,
        }
    }

    /// An error for a capture that is too large. The cause names the limit.
    pub(crate) fn limit(cause: impl fmt::Display) -> Self {
        let message = format!("{cause}, which is the limit; split the capture into smaller files");
        Self {
            is_limit: true,
            ..Self::new(message)
        }
    }

    pub(crate) fn decodes_too_large() -> Self {
        let mebibytes = MAX_DECODED_BYTES / MEBIBYTE;
        Self::limit(format!("the capture decodes to more than {mebibytes} MiB"))
    }

    pub(crate) fn unreadable(error: io::Error) -> Self {
        Self::new(format!(
            "cannot be read: {error}; check that it is a file and that you may read it"
        ))
    }

    /// Places the error at byte `offset` of `text`, whose lines may end in LF, CRLF or CR.
    pub(crate) fn at(self, text: &[u8], offset: usize) -> Self {
        let before = &text[..offset.min(text.len())];
        let mut line = 1;
        let mut line_start = 0;
        for at in memchr::memchr2_iter(b'\n', b'\r', before) {
            if !text[at..].starts_with(b"\r\n") {
                line += 1;
                line_start = at + 1;
            }
        }
        // Each character of UTF-8 has one byte that does not continue another.
        let starts_character = |byte: &&u8| **byte & 0xc0 != 0x80;
        let characters = before[line_start..].iter().filter(starts_character);
        Self {
            line: Some(line),
            column: Some(1 + characters.count()),
            offset: Some(offset),
            ..self
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.line, self.column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            _ => {}
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

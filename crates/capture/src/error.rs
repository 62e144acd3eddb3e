//! Why a capture was refused.

use std::{fmt, io};

use crate::MAX_DECODED_BYTES;

/// A capture that cannot be read. It displays as "line 3, column 17: cause; what to do", without the file's name.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line of the fault in a text file, from 1.
    pub line: Option<usize>,
    /// The column of the fault in that line, in characters from 1.
    pub column: Option<usize>,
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

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self {
            line: None,
            column: None,
            message: message.into(),
            is_limit: false,
        }
    }

    pub(crate) fn limit(cause: fmt::Arguments<'_>) -> Self {
        Self {
            is_limit: true,
            ..Self::new(format!(
                "{cause}, which is the limit; split the capture into smaller files"
            ))
        }
    }

    pub(crate) fn decodes_too_large() -> Self {
        Self::limit(format_args!(
            "the capture decodes to more than {} MiB",
            MAX_DECODED_BYTES >> 20
        ))
    }

    pub(crate) fn unreadable(error: io::Error) -> Self {
        Self::new(format!(
            "cannot be read: {error}; check that it is a file and that you may read it"
        ))
    }

    /// Places the error at byte `offset` of `text`, whose lines may end in LF, CRLF or CR.
    pub(crate) fn at(self, text: &[u8], offset: usize) -> Self {
        let before = &text[..offset.min(text.len())];
        let ends_line = |&at: &usize| text[at] == b'\n' || text.get(at + 1) != Some(&b'\n');
        let (line, start) = memchr::memchr2_iter(b'\n', b'\r', before)
            .filter(ends_line)
            .fold((1, 0), |(line, _), at| (line + 1, at + 1));
        Self {
            line: Some(line),
            column: Some(1 + crate::unicode::count_characters(&before[start..])),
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

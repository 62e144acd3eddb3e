//! Why a call was refused.

use std::fmt;

use tallyroll::{Code, Report};

/// The kinds of [`Error`]. Each language has an exception for each.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum ErrorKind {
    /// An option is unknown, or its value has the wrong type.
    Type,
    /// A value cannot be used, such as the name of an unknown printer.
    Value,
    /// Something is too large.
    Limit,
    /// The `small` build lacks what the call needs. The full build must take the call.
    LeftOut,
}

/// A refusal, with one line that says what to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    /// Which exception to raise.
    pub kind: ErrorKind,
    /// The library's own words.
    pub message: String,
}

/// Every crate of Tallyroll puts this in the message of a limit.
const LIMIT_MARK: &str = "limit-exceeded: ";

impl Error {
    /// An error of one of Tallyroll's crates.
    pub fn of(cause: impl fmt::Display) -> Error {
        let message = cause.to_string();
        let kind = if message.contains(LIMIT_MARK) {
            ErrorKind::Limit
        } else {
            ErrorKind::Value
        };
        Error { kind, message }
    }

    /// The limit that ended a job early, if one did.
    pub fn limit_in(report: &Report) -> Option<Error> {
        let mut diagnostics = report.diagnostics.iter();
        let limit = diagnostics.find(|diagnostic| diagnostic.code == Code::LimitExceeded)?;
        Some(Error::limit(format_args!(
            "{}; {}",
            limit.message, limit.hint
        )))
    }

    pub(crate) fn limit(cause: impl fmt::Display) -> Error {
        Error::of(format_args!("{LIMIT_MARK}{cause}"))
    }

    pub(crate) fn left_out() -> Error {
        Error {
            kind: ErrorKind::LeftOut,
            message: "this needs the full build of Tallyroll".to_owned(),
        }
    }

    pub(crate) fn wrong_type(message: String) -> Error {
        Error {
            kind: ErrorKind::Type,
            message,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

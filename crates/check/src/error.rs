//! Why something could not be checked, scanned or drawn.

use std::fmt;
use std::path::Path;

/// A mistake in the set-up, a file that cannot be used, or a limit. It displays as one line that says what to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    is_limit: bool,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error {
            message: message.into(),
            is_limit: false,
        }
    }

    pub(crate) fn limit(message: impl fmt::Display) -> Error {
        Error {
            message: format!("limit-exceeded: {message}"),
            is_limit: true,
        }
    }

    /// A failure to read or write `path`. The `action` follows "cannot".
    pub(crate) fn file(path: &Path, action: &str, cause: &std::io::Error) -> Error {
        Error::new(format!(
            "cannot {action}: {cause}; check the path and its permissions"
        ))
        .in_file(path)
    }

    pub(crate) fn in_file(self, path: &Path) -> Error {
        Error {
            message: format!("{}: {}", path.display(), self.message),
            ..self
        }
    }

    pub(crate) fn is_limit(&self) -> bool {
        self.is_limit
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&crate::report::inert(&self.message))
    }
}

impl std::error::Error for Error {}

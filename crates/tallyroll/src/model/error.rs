//! Why a printer could not be found or read.

use std::fmt;
use std::path::Path;

use tallyroll_files::toml;

/// An unknown printer, or a mistake in a printer file.
///
/// It displays as one line that says what to use instead.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct ModelError {
    file: Option<String>,
    line: Option<usize>,
    message: String,
}

impl ModelError {
    pub(super) fn new(message: String) -> ModelError {
        ModelError {
            file: None,
            line: None,
            message,
        }
    }

    /// A mistake on a line of a file.
    pub(super) fn on_line(error: toml::Error) -> ModelError {
        ModelError {
            file: None,
            line: Some(error.line),
            // The message quotes the file, and must stay on one line.
            message: error.message.replace(char::is_control, ""),
        }
    }

    /// Names the file of the mistake, unless that is already known to be a file it extends.
    pub(super) fn in_file(mut self, path: &Path) -> ModelError {
        self.file.get_or_insert_with(|| path.display().to_string());
        self
    }

    /// The line of the mistake, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.file {
            write!(f, "{file}: ")?;
        }
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for ModelError {}

//! Why something could not be checked, scanned or drawn.

use std::path::Path;
use std::{fmt, io};

/// A mistake in the set-up, a file that cannot be used, or a limit.
///
/// It displays as one line that says what to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error {
    message: String,
    is_limit: bool,
}

impl Error {
    /// Whether the cause is a limit on size or work, rather than a mistake.
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

// These are for Tallyroll's own crates, and are not a part of the promised interface.
#[doc(hidden)]
impl Error {
    pub fn new(message: impl Into<String>) -> Error {
        Error {
            message: message.into(),
            is_limit: false,
        }
    }

    pub fn limit(message: impl fmt::Display) -> Error {
        Error {
            message: format!("limit-exceeded: {message}"),
            is_limit: true,
        }
    }

    /// A failure to read or write `path`. The `action` follows the word "cannot".
    pub fn file(path: &Path, action: &str, cause: &io::Error) -> Error {
        let message = format!("cannot {action}: {cause}; check the path and its permissions");
        Error::new(message).in_file(path)
    }

    pub fn in_file(self, path: &Path) -> Error {
        Error {
            message: format!("{}: {}", path.display(), self.message),
            ..self
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&inert(&self.message))
    }
}

impl std::error::Error for Error {}

/// Escapes whatever could steer a terminal or a CI log, reorder the text around it, or break XML.
pub fn inert(text: &str) -> String {
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        let opens_command = character == '[' && ends_with_ci_prefix(&safe);
        if character.is_control() || disturbs_layout(character) || opens_command {
            safe.extend(character.escape_unicode());
        } else {
            safe.push(character);
        }
    }
    safe
}

/// Line separators, marks that change the direction of text, and characters that XML forbids.
fn disturbs_layout(character: char) -> bool {
    matches!(
        character,
        '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}'
    )
}

/// GitHub obeys `##[` anywhere in a line of a log, Azure `##vso[`, and TeamCity `##teamcity[`.
fn ends_with_ci_prefix(text: &str) -> bool {
    text.trim_end_matches(|character: char| character.is_ascii_alphabetic())
        .ends_with("##")
}

//! A symbol that was read.

use tallyroll_paper::Rect;

#[derive(Debug, Clone)]
pub struct Found {
    pub kind: &'static str,
    pub data: String,
    pub area: Rect,
}

impl Found {
    /// A symbol whose bytes were decoded as Latin-1. If they are valid UTF-8, they are read so.
    pub fn from_latin1(kind: &'static str, text: &str, area: Rect) -> Found {
        let bytes: Option<Vec<u8>> = text
            .chars()
            .map(|character| u8::try_from(character).ok())
            .collect();
        let data = bytes
            .and_then(|bytes| String::from_utf8(bytes).ok())
            .unwrap_or_else(|| text.to_owned());
        Found { kind, data, area }
    }
}

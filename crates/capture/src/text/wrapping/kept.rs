//! The parts of a text that are kept when one layer of wrapping is stripped.

use std::ops::Range;

pub(super) struct Kept<'a> {
    /// The text with the layer still around it.
    pub text: &'a [u8],
    bytes: Vec<u8>,
    /// An offset in `bytes` whose origin in `text` is wanted, to place an error.
    sought: usize,
    origin: usize,
}

impl<'a> Kept<'a> {
    pub fn new(text: &'a [u8]) -> Self {
        Self::seeking(text, 0)
    }

    pub fn seeking(text: &'a [u8], sought: usize) -> Self {
        Self {
            text,
            bytes: Vec::new(),
            sought,
            origin: 0,
        }
    }

    /// Keeps a part of the text.
    pub fn copy(&mut self, part: Range<usize>) {
        self.put(&self.text[part.clone()], part.start);
    }

    /// Keeps `bytes` in place of what the text has at `origin`.
    pub fn put(&mut self, bytes: &[u8], origin: usize) {
        if let Some(distance) = self.sought.checked_sub(self.bytes.len()) {
            self.origin = origin + distance.min(bytes.len());
        }
        self.bytes.extend_from_slice(bytes);
    }

    /// Keeps a part of a line, and a line end after it.
    pub fn copy_line(&mut self, part: Range<usize>) {
        let end = part.end;
        self.copy(part);
        self.put(b"\n", end);
    }

    /// Keeps all the text, with replacements. `find` says what to do with the text at a place.
    pub fn replace(&mut self, find: impl Fn(&[u8]) -> Option<Replacement>) {
        let mut start = 0;
        let mut at = 0;
        while at < self.text.len() {
            let Some(Replacement { length, bytes }) = find(&self.text[at..]) else {
                at += 1;
                continue;
            };
            self.copy(start..at);
            self.put(bytes, at);
            at += length;
            start = at;
        }
        self.copy(start..at);
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }

    /// Where in the text the sought byte came from.
    pub fn origin(&self) -> usize {
        self.origin
    }
}

/// So many bytes of the text become these.
pub(super) struct Replacement {
    pub length: usize,
    pub bytes: &'static [u8],
}

//! Byte-order marks and UTF-16.

use crate::Error;
use crate::limits::{MAX_FILE_BYTES, MEBIBYTE};

pub(crate) const UTF8_BOM: &[u8] = b"\xef\xbb\xbf";

/// The characters in UTF-8 text, or near enough in any other.
pub(crate) fn count_characters(text: &[u8]) -> usize {
    text.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
}

/// The character that `text` starts with, if it starts with UTF-8.
pub(crate) fn first_character(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}

/// UTF-16 text, less its byte-order mark.
#[derive(Clone, Copy)]
pub(crate) struct Utf16<'a> {
    body: &'a [u8],
    is_big_endian: bool,
}

impl<'a> Utf16<'a> {
    /// Recognises UTF-16 by its mark, or by a start in which nearly every other byte is zero.
    pub fn detect(file: &'a [u8]) -> Option<Self> {
        let text = Self::assume(file);
        let sample = || text.units().take(128);
        let narrow = sample().filter(|&unit| unit < 0x100).count();
        let is_utf16 = if text.body.len() < file.len() {
            narrow > 0 || file.len() == 2
        } else {
            // Images are full of zeros too, but no job opens with one in every other place.
            text.units().take(4).filter(|&unit| unit < 0x100).count() == 4
                && text.units().take(2).all(|unit| unit != 0)
                && narrow * 4 >= sample().count() * 3
        };
        is_utf16.then_some(text)
    }

    /// Takes a file as UTF-16, in the byte order that its start suggests.
    pub fn assume(file: &'a [u8]) -> Self {
        match file {
            [0xff, 0xfe, body @ ..] => Self {
                body,
                is_big_endian: false,
            },
            [0xfe, 0xff, body @ ..] => Self {
                body,
                is_big_endian: true,
            },
            _ => Self {
                body: file,
                is_big_endian: file.first() == Some(&0),
            },
        }
    }

    /// The first `units` code units.
    pub fn head(self, units: usize) -> Self {
        Self {
            body: &self.body[..self.body.len().min(2 * units)],
            ..self
        }
    }

    fn units(self) -> impl Iterator<Item = u16> {
        let unit = if self.is_big_endian {
            u16::from_be_bytes
        } else {
            u16::from_le_bytes
        };
        self.body.as_chunks().0.iter().map(move |&pair| unit(pair))
    }

    /// The text, with U+FFFD for anything broken.
    ///
    /// It has a lower limit than other files, because file, text and job are held at once.
    pub fn to_utf8(self) -> Result<String, Error> {
        if self.body.len() > MAX_FILE_BYTES / 2 {
            let mebibytes = MAX_FILE_BYTES / 2 / MEBIBYTE;
            let cause = format!("the file is UTF-16 and larger than {mebibytes} MiB");
            return Err(Error::limit(cause));
        }
        let characters = || {
            char::decode_utf16(self.units()).map(|unit| unit.unwrap_or(char::REPLACEMENT_CHARACTER))
        };
        let mut text = String::with_capacity(characters().map(char::len_utf8).sum());
        text.extend(characters());
        Ok(text)
    }
}

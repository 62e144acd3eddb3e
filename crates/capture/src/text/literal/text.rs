//! The bytes of strings, which code may still ask to have in another encoding.

use std::ops::Range;

use super::encoding::Encoding;
use crate::text::faults::Faults;

/// Bytes, and which of them stand for characters that another encoding would write differently.
#[derive(Default)]
pub(crate) struct Text {
    pub bytes: Vec<u8>,
    pub(super) characters: Vec<Character>,
}

/// A character beyond ASCII.
pub(super) struct Character {
    pub character: char,
    /// Its bytes in the [`Text`].
    pub place: Range<usize>,
    /// Where it is written in the file.
    pub at: usize,
}

/// How many characters of a text are remembered. Only dots make a longer one.
pub(super) const MAX_CHARACTERS: usize = 100_000;

impl From<Vec<u8>> for Text {
    fn from(bytes: Vec<u8>) -> Text {
        Text {
            bytes,
            characters: Vec::new(),
        }
    }
}

impl Text {
    pub fn append(&mut self, other: Text) {
        if self.bytes.is_empty() {
            *self = other;
            return;
        }
        let shift = self.bytes.len();
        let room = MAX_CHARACTERS - self.characters.len();
        for character in other.characters.into_iter().take(room) {
            let place = character.place.start + shift..character.place.end + shift;
            self.characters.push(Character { place, ..character });
        }
        self.bytes.extend(other.bytes);
    }

    /// Writes the characters in `encoding`. After that they are only bytes.
    pub fn encode(&mut self, encoding: Encoding) -> Faults {
        let mut faults = Faults::default();
        let Some(last) = self.characters.last() else {
            return faults;
        };
        if self.characters.len() == MAX_CHARACTERS && encoding != Encoding::Latin1 {
            let message = "the string has too many characters to encode; write its bytes with \\x";
            faults.add(last.at, message);
        }
        let mut bytes = Vec::with_capacity(self.bytes.len());
        let mut copied = 0;
        for Character {
            character,
            place,
            at,
        } in self.characters.drain(..)
        {
            bytes.extend_from_slice(&self.bytes[copied..place.start]);
            copied = place.end;
            if !encoding.push(character, &mut bytes) {
                let found = character.escape_debug();
                let cause =
                    format_args!("the encoding of this string lacks `{found}`, or is unknown");
                faults.add(at, format_args!("{cause}; write its bytes with \\x"));
            }
        }
        bytes.extend_from_slice(&self.bytes[copied..]);
        self.bytes = bytes;
        faults
    }
}

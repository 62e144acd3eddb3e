//! The ways to read bytes as text, and how often programs use each.

use tallyroll_charsets::{CodePage, Decoded, Encoding};

use crate::Bits;

/// A way to read bytes as text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Charset {
    /// One byte for each character.
    Page(CodePage),
    /// Several bytes for most characters.
    Multibyte(Encoding),
}

/// The multibyte encodings that text may have been meant in. UTF-8 needs no statistics to be
/// recognised, and JIS has no byte above ASCII.
const MULTIBYTE: [Encoding; 4] = [
    Encoding::Gb18030,
    Encoding::Big5,
    Encoding::ShiftJis,
    Encoding::EucKr,
];

impl Charset {
    /// Its name, for messages.
    pub fn name(self) -> &'static str {
        match self {
            Charset::Page(page) => page.name(),
            Charset::Multibyte(encoding) => encoding.name(),
        }
    }

    /// Reads bytes as text. Whatever is no character becomes U+FFFD.
    pub fn decode(self, bytes: &[u8]) -> String {
        self.characters(bytes).collect()
    }

    pub(crate) fn characters(self, mut bytes: &[u8]) -> impl Iterator<Item = char> {
        std::iter::from_fn(move || {
            let first = *bytes.first()?;
            let (character, length) = match self {
                // A blank above ASCII is no ordinary space: nobody puts it between words.
                Charset::Page(page) if first != b' ' && page.decode(first) == Some(' ') => {
                    (Some('\u{A0}'), 1)
                }
                Charset::Page(page) => (page.decode(first), 1),
                Charset::Multibyte(_) if first.is_ascii() => (Some(char::from(first)), 1),
                Charset::Multibyte(encoding) => match encoding.decode(bytes) {
                    Decoded::Character(character, length) => (Some(character), length),
                    Decoded::Unmapped(length) => (None, length),
                    Decoded::Single | Decoded::Broken | Decoded::Incomplete => (None, 1),
                },
            };
            bytes = &bytes[length..];
            let character = character.filter(|character| !character.is_control());
            Some(character.unwrap_or(char::REPLACEMENT_CHARACTER))
        })
    }

    /// Every charset that text may have been meant in, the likeliest first.
    pub(crate) fn candidates() -> Vec<Charset> {
        // A page that repeats the digits in its upper half makes anything look like a number.
        let is_distinct = |page: &CodePage| page.decode(0xB0) != Some('0');
        let mut all: Vec<Charset> = CodePage::all()
            .filter(is_distinct)
            .map(Charset::Page)
            .collect();
        all.extend(MULTIBYTE.map(Charset::Multibyte));
        all.sort_by_cached_key(|charset| charset.rarity());
        all
    }

    /// The cost of supposing that a program wrote its text in this charset.
    pub(crate) fn rarity(self) -> Bits {
        let Charset::Page(page) = self else {
            return if self == Charset::Multibyte(Encoding::Gb18030) {
                1
            } else {
                2
            };
        };
        match page.name() {
            "windows-1252" => 0,
            "cp437" | "windows-1251" => 1,
            "cp850" | "cp866" | "windows-1250" => 2,
            "cp852" | "cp858" | "cp874" | "windows-1253" | "windows-1254" | "windows-1256" => 3,
            "cp737" | "cp857" | "windows-1255" | "windows-1257" | "windows-1258" => 4,
            "cp860" | "cp862" | "cp864" | "cp865" | "iso-8859-2" | "iso-8859-15" | "katakana" => 5,
            "cp720" | "cp775" | "iso-8859-7" | "tcvn-3-1" => 7,
            "iso-8859-5" | "iso-8859-6" => 9,
            _ => 12,
        }
    }
}

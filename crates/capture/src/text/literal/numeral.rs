//! A number as any common language writes it.

use crate::text::cursor::number;

pub(crate) struct Numeral {
    /// `None` if the digits are damaged.
    pub value: Option<u64>,
    pub is_hex: bool,
}

impl Numeral {
    /// Reads `27`, `0x1B`, `&H1B`, `$1B`, `1Bh`, `0b11011`, `0o33`, `27u8` or `27.0`.
    ///
    /// With `has_octal`, a leading zero means octal, as in C.
    pub fn parse(word: &[u8], has_octal: bool) -> Numeral {
        let word = without_suffix(word);
        let (digits, radix) = match word {
            [b'0', b'x' | b'X', digits @ ..] => (digits, 16),
            [b'&', b'h' | b'H', digits @ ..] => (digits, 16),
            [b'$', digits @ ..] | [digits @ .., b'h' | b'H'] => (digits, 16),
            [b'0', b'b', digits @ ..] if digits.len() > 1 => (digits, 2),
            [b'0', b'o', digits @ ..] => (digits, 8),
            [b'0', ..] if has_octal => (word, 8),
            _ => (word, 10),
        };
        Numeral {
            value: number(digits, radix),
            is_hex: radix == 16,
        }
    }

    pub fn byte(&self) -> Option<u8> {
        u8::try_from(self.value?).ok()
    }
}

/// Drops the name of a type, or the point that some JSON writers add.
fn without_suffix(word: &[u8]) -> &[u8] {
    const SUFFIXES: [&str; 6] = ["_u8", "u8", "uy", "u", "U", ".0"];
    SUFFIXES
        .iter()
        .find_map(|suffix| word.strip_suffix(suffix.as_bytes()))
        .unwrap_or(word)
}

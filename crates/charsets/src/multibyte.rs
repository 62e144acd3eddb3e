//! The encodings of Kanji mode, and UTF-8.
//!
//! This module decides where a sequence ends, and `encoding_rs` only looks its character up. A
//! printer uses up all the bytes of a sequence even when they name no character.

use encoding_rs::{BIG5, DecoderResult, EUC_JP, EUC_KR, GB18030, SHIFT_JIS};

/// A way of spelling characters in more than one byte.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// Simplified Chinese, which includes GBK and GB 2312.
    Gb18030,
    /// Traditional Chinese, with the ETEN extensions. Hong Kong's additions are unmapped.
    Big5,
    /// Japanese, as code page 932.
    ShiftJis,
    /// Japanese, as pairs of 21-7E with no escape sequences.
    Jis,
    /// Korean, as code page 949.
    EucKr,
    /// Unicode.
    Utf8,
}

/// What some bytes begin with.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Decoded {
    /// A byte that starts no sequence. It prints from the single-byte tables.
    Single,
    /// A character, and the number of bytes that spell it.
    Character(char, usize),
    /// A well-formed sequence of this many bytes that is unassigned or user-defined.
    Unmapped(usize),
    /// A lead byte with a bad trail byte, or a stray byte in UTF-8. Only the first byte is spent.
    Broken,
    /// Too few bytes to tell.
    Incomplete,
}

impl Encoding {
    /// The usual name, for messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Gb18030 => "GB18030",
            Self::Big5 => "Big5",
            Self::ShiftJis => "Shift JIS",
            Self::Jis => "JIS",
            Self::EucKr => "EUC-KR",
            Self::Utf8 => "UTF-8",
        }
    }

    /// Reads the first character of `bytes`.
    ///
    /// More bytes can change the answer only if it is [`Decoded::Incomplete`].
    pub fn decode(self, bytes: &[u8]) -> Decoded {
        match self {
            Self::Gb18030 => gb18030(bytes),
            Self::Big5 => big5(bytes),
            Self::ShiftJis => shift_jis(bytes),
            Self::Jis => jis(bytes),
            Self::EucKr => euc_kr(bytes),
            Self::Utf8 => utf8(bytes),
        }
    }
}

fn gb18030(bytes: &[u8]) -> Decoded {
    match bytes {
        [..=0x80 | 0xFF, ..] => Decoded::Single,
        [] | [_] | [_, b'0'..=b'9'] | [_, b'0'..=b'9', 0x81..=0xFE] => Decoded::Incomplete,
        [_, 0x40..=0x7E | 0x80..=0xFE, ..] => look_up(GB18030, &bytes[..2]),
        [_, b'0'..=b'9', 0x81..=0xFE, b'0'..=b'9', ..] => look_up(GB18030, &bytes[..4]),
        _ => Decoded::Broken,
    }
}

fn big5(bytes: &[u8]) -> Decoded {
    match bytes {
        [..=0x80 | 0xFF, ..] => Decoded::Single,
        [] | [_] => Decoded::Incomplete,
        [lead, trail @ (0x40..=0x7E | 0xA1..=0xFE), ..] => {
            // The codes outside these ranges are left for users to define.
            match u16::from_be_bytes([*lead, *trail]) {
                0xA140..=0xC878 | 0xC940..=0xF9FE => look_up(BIG5, &bytes[..2]),
                _ => Decoded::Unmapped(2),
            }
        }
        _ => Decoded::Broken,
    }
}

fn shift_jis(bytes: &[u8]) -> Decoded {
    match bytes {
        [..=0x80 | 0xA0 | 0xFD..=0xFF, ..] => Decoded::Single,
        [0xA1..=0xDF, ..] => look_up(SHIFT_JIS, &bytes[..1]),
        [] | [_] => Decoded::Incomplete,
        [_, 0x40..=0x7E | 0x80..=0xFC, ..] => look_up(SHIFT_JIS, &bytes[..2]),
        _ => Decoded::Broken,
    }
}

fn jis(bytes: &[u8]) -> Decoded {
    match bytes {
        [..=0x20 | 0x7F..=0xFF, ..] => Decoded::Single,
        [] | [_] => Decoded::Incomplete,
        // EUC-JP is JIS with the top bits set.
        [row, cell @ 0x21..=0x7E, ..] => look_up(EUC_JP, &[row | 0x80, cell | 0x80]),
        _ => Decoded::Broken,
    }
}

fn euc_kr(bytes: &[u8]) -> Decoded {
    match bytes {
        [..=0x80 | 0xFF, ..] => Decoded::Single,
        [] | [_] => Decoded::Incomplete,
        [_, 0xA1..=0xFE, ..] | [..=0xC6, b'A'..=b'Z' | b'a'..=b'z' | 0x81..=0xA0, ..] => {
            look_up(EUC_KR, &bytes[..2])
        }
        _ => Decoded::Broken,
    }
}

fn utf8(bytes: &[u8]) -> Decoded {
    let length = match bytes {
        [] => return Decoded::Incomplete,
        [..=0x7F, ..] => return Decoded::Single,
        [..=0xDF, ..] => 2,
        [..=0xEF, ..] => 3,
        _ => 4,
    };
    match str::from_utf8(&bytes[..length.min(bytes.len())]) {
        Ok(text) => printable(text.chars().next(), length),
        Err(error) if error.error_len().is_none() => Decoded::Incomplete,
        Err(_) => Decoded::Broken,
    }
}

/// Decodes one well-formed sequence.
fn look_up(encoding: &'static encoding_rs::Encoding, sequence: &[u8]) -> Decoded {
    let mut units = [0; 4];
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let character = match decoder.decode_to_utf16_without_replacement(sequence, &mut units, true) {
        (DecoderResult::InputEmpty, _, written) => {
            char::decode_utf16(units[..written].iter().copied()).next()
        }
        _ => None,
    };
    printable(character.and_then(Result::ok), sequence.len())
}

fn printable(character: Option<char>, length: usize) -> Decoded {
    match character {
        // Control codes and the private-use areas name nothing that a font could hold.
        None | Some('\u{80}'..='\u{9F}' | '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..) => {
            Decoded::Unmapped(length)
        }
        Some(character) => Decoded::Character(character, length),
    }
}

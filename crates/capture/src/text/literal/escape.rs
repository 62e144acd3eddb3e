//! One backslash escape, as C, Python, JavaScript, JSON, PHP or a shell writes it.

use std::ops::Range;

use crate::text::cursor::{Cursor, byte_value, number};

const HIGH_SURROGATES: Range<u64> = 0xd800..0xdc00;
const LOW_SURROGATES: Range<u64> = 0xdc00..0xe000;

pub(crate) enum Escape {
    Byte(u8),
    /// A `\u` escape, whose bytes depend on the encoding of the string.
    Character(char),
    /// A backslash that joins two lines.
    Nothing,
    /// A backslash that stands for itself, as Python and PHP allow.
    Unknown,
    /// The cause, and what to do.
    Damaged(&'static str),
}

/// Reads the escape whose backslash is at the cursor.
pub(crate) fn read(cursor: &mut Cursor<'_>) -> Escape {
    cursor.at += 1;
    let Some(letter) = cursor.peek() else {
        return Escape::Damaged("is cut off; copy the whole string");
    };
    if let b'0'..=b'7' = letter {
        let value = byte_value(digits(cursor, 8, 3), 8);
        let too_large = Escape::Damaged("is more than a byte; correct it");
        return value.map_or(too_large, Escape::Byte);
    }
    if cursor.eat_line_end() {
        Escape::Nothing
    } else if cursor.eat(b"x") {
        hex_byte(cursor)
    } else if cursor.eat(b"u") {
        character(cursor, 4)
    } else if cursor.eat(b"U") {
        character(cursor, 8)
    } else if let Some(byte) = named(letter) {
        cursor.at += 1;
        Escape::Byte(byte)
    } else {
        Escape::Unknown
    }
}

/// The byte that a backslash and `letter` stand for.
pub(crate) fn named(letter: u8) -> Option<u8> {
    Some(match letter {
        b'a' => 0x07,
        b'b' => 0x08,
        b't' => b'\t',
        b'n' => b'\n',
        b'v' => 0x0b,
        b'f' => 0x0c,
        b'r' => b'\r',
        b'e' => 0x1b,
        b'\\' | b'\'' | b'"' | b'`' | b'/' | b'?' | b'$' | b'#' => letter,
        _ => return None,
    })
}

/// Takes up to `most` digits.
pub(super) fn digits<'a>(cursor: &mut Cursor<'a>, radix: u32, most: usize) -> &'a [u8] {
    let rest = cursor.rest();
    let length = rest
        .iter()
        .take(most)
        .take_while(|&&digit| char::from(digit).is_digit(radix))
        .count();
    cursor.at += length;
    &rest[..length]
}

fn hex_byte(cursor: &mut Cursor<'_>) -> Escape {
    let digits = digits(cursor, 16, 2);
    // C and PHP allow one digit, but before a letter that is more likely a damaged pair.
    let ends_clearly = cursor
        .peek()
        .is_some_and(|next| !next.is_ascii_alphanumeric());
    match byte_value(digits, 16) {
        Some(byte) if digits.len() == 2 || ends_clearly => Escape::Byte(byte),
        _ => Escape::Damaged("needs two hex digits; correct it"),
    }
}

fn character(cursor: &mut Cursor<'_>, length: usize) -> Escape {
    let code = code_point(cursor, length);
    match code.and_then(|code| char::from_u32(code as u32)) {
        Some(character) => Escape::Character(character),
        None => Escape::Damaged("is not the code of a character; correct it"),
    }
}

/// Reads `{1F600}`, or `length` digits, or two such escapes that make a surrogate pair.
fn code_point(cursor: &mut Cursor<'_>, length: usize) -> Option<u64> {
    if cursor.eat(b"{") {
        let code = number(digits(cursor, 16, 6), 16)?;
        return cursor.eat(b"}").then_some(code);
    }
    let high = exact_hex(cursor, length)?;
    if !HIGH_SURROGATES.contains(&high) || !cursor.eat(b"\\u") {
        return Some(high);
    }
    let low = exact_hex(cursor, 4).filter(|low| LOW_SURROGATES.contains(low))?;
    Some(0x10000 + ((high - HIGH_SURROGATES.start) << 10) + (low - LOW_SURROGATES.start))
}

fn exact_hex(cursor: &mut Cursor<'_>, length: usize) -> Option<u64> {
    let digits = digits(cursor, 16, length);
    number(digits, 16).filter(|_| digits.len() == length)
}

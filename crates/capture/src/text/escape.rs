//! One backslash escape, as C, Python, JavaScript, JSON, PHP or a shell writes it.

use super::cursor::{Cursor, number};

pub(super) enum Escape {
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
pub(super) fn read(cursor: &mut Cursor<'_>) -> Escape {
    cursor.at += 1;
    let Some(letter) = cursor.peek() else {
        return Escape::Damaged("is cut off; copy the whole string");
    };
    if let b'0'..=b'7' = letter {
        let value = number(digits(cursor, 8, 3), 8).and_then(|value| u8::try_from(value).ok());
        return value.map_or(
            Escape::Damaged("is more than a byte; correct it"),
            Escape::Byte,
        );
    }
    cursor.at += 1;
    match letter {
        b'x' => {
            let digits = digits(cursor, 16, 2);
            // C and PHP allow one digit, but before a letter it is likelier to be a damaged pair.
            let is_whole = digits.len() == 2
                || cursor
                    .peek()
                    .is_some_and(|next| !next.is_ascii_alphanumeric());
            let value = number(digits, 16).filter(|_| is_whole);
            value.map_or(
                Escape::Damaged("needs two hex digits; correct it"),
                |value| Escape::Byte(value as u8),
            )
        }
        b'u' => character(cursor, 4),
        b'U' => character(cursor, 8),
        b'\n' | b'\r' => {
            _ = letter == b'\r' && cursor.eat(b"\n");
            Escape::Nothing
        }
        _ => named(letter).map_or_else(
            || {
                cursor.at -= 1;
                Escape::Unknown
            },
            Escape::Byte,
        ),
    }
}

/// The byte that a backslash and `letter` stand for.
pub(super) fn named(letter: u8) -> Option<u8> {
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

fn digits<'a>(cursor: &mut Cursor<'a>, radix: u32, most: usize) -> &'a [u8] {
    let rest = cursor.rest();
    let length = rest
        .iter()
        .take(most)
        .take_while(|&&digit| char::from(digit).is_digit(radix))
        .count();
    cursor.at += length;
    &rest[..length]
}

fn character(cursor: &mut Cursor<'_>, length: usize) -> Escape {
    let exactly = |cursor: &mut Cursor<'_>, length| {
        Some(digits(cursor, 16, length))
            .filter(|digits| digits.len() == length)
            .and_then(|digits| number(digits, 16))
    };
    let code = if cursor.eat(b"{") {
        number(digits(cursor, 16, 6), 16).filter(|_| cursor.eat(b"}"))
    } else {
        match exactly(cursor, length) {
            Some(high @ 0xd800..0xdc00) if cursor.eat(b"\\u") => exactly(cursor, 4)
                .filter(|low| (0xdc00..0xe000).contains(low))
                .map(|low| 0x10000 + ((high & 0x3ff) << 10 | low & 0x3ff)),
            code => code,
        }
    };
    let character = code.and_then(|code| char::from_u32(code as u32));
    character.map_or(
        Escape::Damaged("is not the code of a character; correct it"),
        Escape::Character,
    )
}

//! The lines of a dump, and the offsets that start them.

use crate::text::cursor::Cursor;

/// A row's offset as written, without any `0x` and colon.
pub(super) struct Offset<'a> {
    /// They may be damaged.
    pub digits: &'a [u8],
    pub has_colon: bool,
}

impl<'a> Offset<'a> {
    /// Takes the offset at the start of a line.
    pub fn take(line: &mut Cursor<'a>) -> Option<Offset<'a>> {
        line.take_while(|byte| byte.is_ascii_whitespace());
        line.eat(b"0x");
        let digits = line.word();
        let has_colon = line.eat(b":");
        let is_apart = has_colon || line.peek().is_none_or(|byte| byte.is_ascii_whitespace());
        (is_apart && (4..=16).contains(&digits.len())).then_some(Offset { digits, has_colon })
    }
}

/// A cursor on the next line that is neither empty nor a comment.
pub(super) fn next_line<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    loop {
        cursor.take_while(|byte| matches!(byte, b'\n' | b'\r'));
        let start = cursor.at;
        match cursor.rest_of_line() {
            [] => return None,
            [b'#' | b';', ..] | [b'/', b'/', ..] => {}
            _ => return Some(Cursor::within(cursor.text, start..cursor.at)),
        }
    }
}

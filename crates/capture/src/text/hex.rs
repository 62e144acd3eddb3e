//! Hex digits without offsets: `1B 40`, `1b40`, `1B-40`, `0x1B 0x40`, `<Buffer 1b 40>`.

use super::cursor::{Cursor, Quoted, number};
use super::reading::{RUN_WITHOUT_OFFSETS, Reading, Verdict};
use crate::Error;
use crate::job::Likeness;

pub(super) const SHORTENED_BY_NODE: &str = "`...` stands for bytes that were left out when this was logged; log them all, as Node's toString('hex') does";

/// What the groups of digits looked like.
#[derive(Default)]
struct Groups<'a> {
    count: usize,
    pairs: usize,
    has_letters: bool,
    has_long_odd_one: bool,
    /// The first group's prefix and length, which the rest must follow.
    first: Option<(&'a [u8], usize)>,
    /// Bytes below 0x10 are written as one digit, as `toString(16)` does.
    is_unpadded: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut cursor = Cursor::inside_quotes(text);
    cursor.skip_blanks();
    // Spaces and line ends are data in a string such as `\x1b\x40 \x0a`.
    let is_string =
        matches!(cursor.rest(), [b'\\', b'x', _, _, next, ..] if !b" ,\r\n".contains(next));
    let mut groups = Groups {
        is_unpadded: is_unpadded(cursor),
        ..Groups::default()
    };
    let (mut is_buffer, mut is_open, mut has_brackets, mut has_quotes) =
        (false, false, false, false);
    while let Some(byte) = cursor.skip_blanks() {
        let at = cursor.at;
        match byte {
            b',' | b':' | b'-' => cursor.at += 1,
            b';' => cursor.skip_semicolon(),
            // A list of strings, as in `['0x1b', '0x40']`.
            b'\'' | b'"' if is_open => {
                cursor.at += 1;
                has_quotes = true;
            }
            b'<' | b'[' | b'{' if !is_open => {
                cursor.at += 1;
                is_buffer |= byte == b'<' && cursor.eat(b"Buffer");
                (is_open, has_brackets) = (true, true);
            }
            b'>' | b']' | b'}' if is_open => {
                cursor.at += 1;
                is_open = false;
            }
            b'/' if cursor.eat(b"/*") => {
                cursor.rest_of_line();
                out.fault(
                    text,
                    at,
                    "this comment has no end, or is very long; close it with */",
                )?;
            }
            b'*' if cursor.eat(b"*") => out.fault(text, at, RUN_WITHOUT_OFFSETS)?,
            b'.' if cursor.eat(b"...") => {
                cursor.take_while(|byte| !b">]}\n".contains(&byte));
                out.fault(text, at, SHORTENED_BY_NODE)?;
            }
            _ => read_group(&mut cursor, &mut groups, out)?,
        }
    }
    if is_open {
        out.fault(
            text,
            cursor.end(),
            "the hex ends before its closing bracket; copy the whole of it",
        )?;
    }

    let is_prefixed = groups
        .first
        .is_some_and(|(prefix, _)| prefix.eq_ignore_ascii_case(b"0x"));
    let is_in_pairs = groups.pairs * 4 >= groups.count * 3;
    let is_evident = match out.survey().likeness {
        // One short code is likelier to be an order number.
        Likeness::Job => {
            groups.has_letters && (is_in_pairs || out.len() > 4 || out.survey().commands > 0)
        }
        Likeness::Command => groups.has_letters && out.len() >= 3 || is_prefixed,
        Likeness::Printable => groups.has_letters && out.len() >= if is_in_pairs { 5 } else { 16 },
        // A lost digit turns the rest of a long group into noise.
        Likeness::None => {
            groups.has_letters && (is_in_pairs || groups.has_long_odd_one) && out.len() >= 24
        }
    };
    let is_array = is_prefixed && has_brackets && !has_quotes;
    Ok(Verdict {
        description: if is_buffer { "a Node Buffer" } else { "hex" },
        is_convincing: is_buffer || is_evident && out.is_mostly_sound() && !is_string && !is_array,
        is_declared: is_buffer,
    })
}

/// One lone digit is damage. Several, where no byte has a leading zero, are a style.
fn is_unpadded(cursor: Cursor<'_>) -> bool {
    let head = &cursor.rest()[..cursor.rest().len().min(super::SAMPLE_BYTES / 2)];
    let words = || head.split(|byte| !byte.is_ascii_alphanumeric());
    words().all(|word| !matches!(word, [b'0', _] | [_, _, _, ..]))
        && words().filter(|word| word.len() == 1).count() >= 2
}

fn read_group<'a>(
    cursor: &mut Cursor<'a>,
    groups: &mut Groups<'a>,
    out: &mut Reading,
) -> Result<(), Error> {
    let (text, start) = (cursor.text, cursor.at);
    cursor.at += prefix_length(cursor.rest());
    let prefix = &text[start..cursor.at];
    let digits_at = cursor.at;
    let mut digits = match cursor.rest() {
        // `0x1B0x40`, with nothing between.
        [_, _, b'0', b'x', ..] if !prefix.is_empty() => {
            cursor.at += 2;
            &text[digits_at..cursor.at]
        }
        _ => cursor.take_while(|byte| byte.is_ascii_alphanumeric()),
    };
    match digits {
        [] => {
            cursor.at = cursor.at.max(start + 1);
            let found = Quoted::character(&text[start..]);
            return out.fault(
                text,
                start,
                format_args!("{found} has no place in hex; correct it, or start a comment with #"),
            );
        }
        [_, _, b'h' | b'H'] => digits = &digits[..2],
        _ => {}
    }

    let mut is_sound = true;
    for (index, digit) in digits.iter().enumerate() {
        if digit.is_ascii_hexdigit() {
            groups.has_letters |= digit.is_ascii_alphabetic();
        } else {
            is_sound = false;
            let found = Quoted(&digits[index..=index]);
            out.fault(
                text,
                digits_at + index,
                format_args!("{found} is not a hex digit; correct it"),
            )?;
        }
    }
    let (first_prefix, first_length) = *groups.first.get_or_insert((prefix, digits.len()));
    let found = Quoted(&text[start..cursor.at]);
    let is_short_byte = digits.len() == 1 && (groups.is_unpadded || !prefix.is_empty());
    if is_sound && digits.len() % 2 == 1 && !is_short_byte {
        groups.has_long_odd_one |= digits.len() > 32 && digits.iter().any(u8::is_ascii_digit);
        out.fault(
            text,
            start,
            format_args!("{found} has an odd number of hex digits; restore the missing one"),
        )?;
    } else if !prefix.eq_ignore_ascii_case(first_prefix) {
        out.fault(
            text,
            start,
            format_args!("{found} is not written like the bytes before it; write them all alike"),
        )?;
    } else if !prefix.is_empty() && digits.len() > 2 && first_length <= 2 {
        out.fault(
            text,
            start,
            format_args!("{found} is more than a byte; correct it"),
        )?;
    }
    groups.count += 1;
    groups.pairs += usize::from(digits.len() == 2);
    let whole = digits
        .chunks(2)
        .filter(|pair| pair.len() == 2 || is_short_byte);
    whole
        .filter_map(|pair| number(pair, 16))
        .for_each(|byte| out.push(byte as u8));
    Ok(())
}

fn prefix_length(text: &[u8]) -> usize {
    match text {
        [b'0' | b'\\', b'x' | b'X', ..] | [b'&', b'h' | b'H', ..] => 2,
        [b'$' | b'%', ..] => 1,
        _ => 0,
    }
}

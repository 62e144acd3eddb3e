//! Lists of numbers: arrays in source code or JSON, what languages print for them, and bare decimal lists.

use super::SAMPLE_BYTES;
use super::cursor::{Cursor, MAX_FRAME_BYTES, Quoted, contains, number};
use super::escape::{self, Escape};
use super::hex::SHORTENED_BY_NODE;
use super::reading::{RUN_WITHOUT_OFFSETS, Reading, Verdict};
use crate::Error;
use crate::job::Likeness;

/// A log may have an array for each write, but finding one is slow beside reading a number.
const MAX_ARRAYS: usize = 2_000_000;

/// What the elements of the lists in one file looked like.
#[derive(Default)]
struct Elements {
    in_hex: usize,
    commas: usize,
    /// A leading zero means octal, as in C, and is not padding.
    is_octal: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let head = &text[..text.len().min(SAMPLE_BYTES / 2)];
    let has = |value: &[u8]| {
        head.split(|byte| !byte.is_ascii_alphanumeric())
            .any(|word| word == value)
    };
    let is_octal = head.contains(&b',') && (has(b"033") || has(b"035")) && !has(b"027");
    let mut elements = Elements {
        is_octal,
        ..Elements::default()
    };
    let mut cursor = Cursor::new(text);
    let first_frame = find_array(&mut cursor);
    let (mut arrays, mut listed) = (0, 0);
    if first_frame.is_none() {
        cursor.at = 0;
        elements.read(&mut cursor, false, out)?;
    }
    let mut next_frame = first_frame;
    while let Some(frame) = next_frame {
        arrays += 1;
        if arrays > MAX_ARRAYS {
            return Err(Error::limit(format_args!(
                "the file has more than {MAX_ARRAYS} arrays"
            )));
        }
        let (start, before) = (cursor.at, out.len());
        elements.read(&mut cursor, true, out)?;
        let (end, count) = (cursor.at, out.len() - before);
        listed += end - start;
        next_frame = find_array(&mut cursor);
        // `Uint8Array(89) [` and the `job_len = 89` of `xxd -i` show a lost line.
        let stated = stated_length(frame, "Array(")
            .or_else(|| stated_length(&text[end..cursor.at], "_len = "));
        if let Some(stated) = stated.filter(|&stated| stated != count as u64) {
            let cause =
                format_args!("the array has {count} bytes but its length is given as {stated}");
            out.fault(
                text,
                end - 1,
                format_args!("{cause}; restore the missing ones, or correct the length"),
            )?;
        }
        // Wireshark's arrays for a stream include the printer's replies.
        if frame.windows(6).any(|name| name == b"peer1_") {
            out.drop_last(count);
        }
    }
    if first_frame.is_some() && cursor.peek().is_some() {
        out.fault(
            text,
            cursor.at,
            "there is more here than an array; keep only the bytes of the job in the file",
        )?;
    }

    let survey = out.survey();
    let frame = first_frame.unwrap_or_default().to_ascii_lowercase();
    let is_code = is_code(&frame);
    let is_typed = is_code && names_bytes(&frame);
    let is_job = survey.likeness == Likeness::Job;
    let is_evident = if elements.in_hex * 2 > out.len() {
        out.len() >= 8 || survey.likeness >= Likeness::Command || is_typed
    } else if first_frame.is_some() {
        let is_most_of_file = listed * 3 >= cursor.end() * 2;
        is_typed
            || is_job && (is_code || survey.commands >= 2 && out.len() >= 8)
            || is_most_of_file
                && (survey.likeness >= Likeness::Command
                    || survey.has_word && out.len() >= 8
                    || out.len() >= 48)
    } else {
        is_bare_job(text, &elements, out)
    };
    let description = match first_frame {
        None => "a list of numbers",
        Some(_) if contains(&frame, "buffer") && contains(&frame, "type") => {
            "a Node Buffer in JSON"
        }
        Some(_) => "an array",
    };
    Ok(Verdict {
        description,
        is_convincing: is_evident && out.is_mostly_sound(),
        is_declared: false,
    })
}

/// Whether the lower-cased text before a bracket is an assignment, a type, a JSON key or a call.
fn is_code(frame: &[u8]) -> bool {
    ["=", "[]", "\":", "type:"]
        .iter()
        .any(|mark| contains(frame, mark))
        || frame
            .windows(2)
            .any(|pair| pair[0].is_ascii_alphanumeric() && pair[1] == b'(')
        || frame.ends_with(b"arrayof")
}

fn names_bytes(frame: &[u8]) -> bool {
    frame
        .split(|byte| !byte.is_ascii_alphanumeric())
        .any(|word| {
            matches!(word, b"char" | b"u8" | b"buffer")
                || ["byte", "uint8", "int8"]
                    .iter()
                    .any(|start| word.starts_with(start.as_bytes()))
        })
}

/// Small numbers are common on a receipt, above all in a column, so a bare list needs the most evidence.
fn is_bare_job(text: &[u8], elements: &Elements, out: &Reading) -> bool {
    let survey = out.survey();
    let is_one_line = !text.trim_ascii().contains(&b'\n');
    let is_column =
        elements.commas == 0 && memchr::memchr_iter(b'\n', text).count() + 1 >= out.len();
    let has_commands = survey.opens_with_reset || survey.commands >= 2;
    match survey.likeness {
        Likeness::Job if is_column => {
            has_commands && out.len() >= 4 || survey.has_word && out.len() >= 16
        }
        Likeness::Job => {
            has_commands || survey.has_word || out.len() >= 24 || is_one_line && elements.commas > 0
        }
        Likeness::Command => {
            survey.opens_with_command && is_one_line && elements.commas > 0 && out.len() <= 5
        }
        // What is left of a job when its first number is damaged.
        _ => out.faults() == 1 && elements.commas >= 128,
    }
}

/// Moves just inside the next bracket that opens a list of numbers, and gives the code before it.
fn find_array<'a>(cursor: &mut Cursor<'a>) -> Option<&'a [u8]> {
    cursor.skip_blanks();
    let start = cursor.at;
    let mut previous = b' ';
    for _ in 0..MAX_FRAME_BYTES {
        // A comment that is not skipped has no end.
        let byte = cursor
            .skip_blanks()
            .filter(|_| !cursor.rest().starts_with(b"/*"))?;
        cursor.at += 1;
        if matches!(byte, b'[' | b'{' | b'(') && opens_list(*cursor, byte, previous) {
            return Some(
                &cursor.text[start.max(cursor.at.saturating_sub(MAX_FRAME_BYTES))..cursor.at - 1],
            );
        }
        previous = byte;
    }
    None
}

/// One number in brackets is a size or an index when it follows a name.
fn opens_list(mut cursor: Cursor<'_>, bracket: u8, previous: u8) -> bool {
    // Looking far ahead from every bracket would take quadratic time.
    cursor.text = &cursor.text[..cursor.text.len().min(cursor.at + 4 * MAX_FRAME_BYTES)];
    let is_number =
        |cursor: &mut Cursor<'_>| element(cursor, false).map(|element| element.is_numeric);
    match (is_number(&mut cursor), cursor.skip_blanks()) {
        (Some(true), Some(b',' | b'0'..=b'9')) => true,
        (Some(true), Some(b']' | b'}')) => {
            bracket == b'{' || !previous.is_ascii_alphanumeric() && previous != b'['
        }
        // The first may be damaged, or a name such as `ESC`.
        (Some(false), Some(b',')) => {
            bracket != b'(' && cursor.eat(b",") && is_number(&mut cursor) == Some(true)
        }
        _ => false,
    }
}

fn stated_length(code: &[u8], marker: &str) -> Option<u64> {
    let at = code
        .windows(marker.len())
        .position(|window| window == marker.as_bytes())?
        + marker.len();
    number(Cursor { text: code, at }.word(), 10)
}

impl Elements {
    /// Reads up to and over the closing bracket, or to the end of a bare list.
    fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        is_bracketed: bool,
        out: &mut Reading,
    ) -> Result<(), Error> {
        let text = cursor.text;
        let mut follows_comma = false;
        while let Some(byte) = cursor.skip_blanks() {
            let at = cursor.at;
            match byte {
                b']' | b'}' | b')' if is_bracketed => {
                    cursor.at += 1;
                    return Ok(());
                }
                b',' => {
                    cursor.at += 1;
                    self.commas += 1;
                    if follows_comma {
                        out.fault(
                            text,
                            at,
                            "a number is missing before this comma; restore it",
                        )?;
                    }
                }
                b';' => cursor.skip_semicolon(),
                b'\\' if matches!(cursor.rest(), [_, b'\n' | b'\r', ..]) => cursor.at += 1,
                b'*' if !is_bracketed && cursor.eat(b"*") => {
                    out.fault(text, at, RUN_WITHOUT_OFFSETS)?
                }
                b'.' if cursor.eat(b"...") => {
                    cursor.take_while(|byte| !b"]}\n".contains(&byte));
                    out.fault(text, at, SHORTENED_BY_NODE)?;
                }
                _ => self.read_element(cursor, out)?,
            }
            follows_comma = byte == b',';
        }
        if is_bracketed {
            out.fault(
                text,
                cursor.end(),
                "the array ends before its closing bracket; copy the whole of it",
            )?;
        }
        Ok(())
    }

    fn read_element(&mut self, cursor: &mut Cursor<'_>, out: &mut Reading) -> Result<(), Error> {
        let (text, start) = (cursor.text, cursor.at);
        // Nearly every element of a long list is this simple.
        let mut ahead = *cursor;
        if let Some(value @ 0..=255) = number(ahead.take_while(|byte| byte.is_ascii_digit()), 10)
            && ahead.peek() == Some(b',')
            && !self.is_octal
        {
            *cursor = ahead;
            out.push(value as u8);
            return Ok(());
        }
        let Some(Element {
            at, value, is_hex, ..
        }) = element(cursor, self.is_octal)
        else {
            cursor.at = start + 1;
            let found = Quoted::character(&text[start..]);
            return out.fault(
                text,
                start,
                format_args!("{found} has no place in a list of bytes; correct it"),
            );
        };
        let found = Quoted(&text[at..cursor.at]);
        self.in_hex += usize::from(is_hex);
        match value {
            Some(value @ -128..=255) => out.push(value as u8),
            Some(_) => out.fault(
                text,
                at,
                format_args!("{found} does not fit in a byte (-128 to 255); correct it"),
            )?,
            None => out.fault(
                text,
                at,
                format_args!("{found} is not a number; write the byte's value there"),
            )?,
        }
        Ok(())
    }
}

/// One entry of a list.
struct Element {
    /// Where its value starts, after any key or cast.
    at: usize,
    value: Option<i64>,
    is_hex: bool,
    /// It was meant as a number, even if it is damaged.
    is_numeric: bool,
}

/// Reads `27`, `-106`, `0x1B`, `'@'`, `(byte) 0x96`, `0x96.toByte()`, `byte(27)` or `"0":27`.
fn element(cursor: &mut Cursor<'_>, is_octal: bool) -> Option<Element> {
    cursor.skip_blanks();
    let mut ahead = *cursor;
    // JSON.stringify gives a Uint8Array its indexes as keys.
    if ahead.eat(b"\"") && number(ahead.word(), 10).is_some() && ahead.eat(b"\":") {
        ahead.skip_blanks();
        *cursor = ahead;
    }
    ahead = *cursor;
    let is_cast = ahead.eat(b"(")
        && ahead.peek().is_some_and(|byte| byte.is_ascii_alphabetic())
        && !ahead
            .take_while(|byte| byte.is_ascii_alphanumeric() || b"_ ".contains(&byte))
            .is_empty()
        && ahead.eat(b")");
    if is_cast {
        ahead.skip_blanks();
        *cursor = ahead;
    }
    let is_call = cursor.eat(b"byte(") || cursor.eat(b"UInt8(");

    let at = cursor.at;
    let element = if cursor.eat(b"'") || cursor.eat(b"b'") {
        let value = character(cursor).filter(|_| cursor.eat(b"'"));
        Element {
            at,
            value: value.map(i64::from),
            is_hex: false,
            is_numeric: value.is_some(),
        }
    } else {
        let is_quoted = cursor.eat(b"\"");
        let sign = if cursor.eat(b"-") { -1 } else { 1 };
        let is_basic_hex = cursor.eat(b"&H");
        let word = cursor.word();
        let is_numeric = is_basic_hex || word.first()?.is_ascii_digit();
        let (digits, radix) = match word {
            _ if is_basic_hex => (word, 16),
            [b'0', b'x' | b'X', digits @ ..] => (digits, 16),
            [b'0', b'b', digits @ ..] if digits.len() > 1 => (digits, 2),
            [b'0', b'o', digits @ ..] => (digits, 8),
            [b'0', ..] if is_octal => (word, 8),
            _ => (word, 10),
        };
        let digits = match digits {
            [digits @ .., b'_', b'u', b'8']
            | [digits @ .., b'u', b'8']
            | [digits @ .., b'u' | b'U']
            | digits => digits,
        };
        let value =
            number(digits, radix).map(|value| sign * i64::try_from(value).unwrap_or(i64::MAX));
        // Some JSON writers quote their numbers, or give them a point.
        let has_point = matches!(cursor.rest(), [b'.', b'0', next, ..] if !next.is_ascii_digit());
        cursor.at += if has_point { 2 } else { 0 };
        if is_quoted && !cursor.eat(b"\"") {
            return None;
        }
        Element {
            at,
            value,
            is_hex: radix == 16,
            is_numeric,
        }
    };
    _ = is_call && cursor.eat(b")") || cursor.eat(b".toByte()") || cursor.eat(b" as u8");
    Some(element)
}

fn character(cursor: &mut Cursor<'_>) -> Option<u8> {
    let byte = cursor.peek()?;
    if byte != b'\\' {
        cursor.at += 1;
        return Some(byte);
    }
    match escape::read(cursor) {
        Escape::Byte(byte) => Some(byte),
        Escape::Character(character) => u8::try_from(character).ok(),
        _ => None,
    }
}

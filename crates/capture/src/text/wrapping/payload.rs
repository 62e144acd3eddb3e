//! The stretches of one line of a log that could be data.

use std::ops::Range;

use crate::outline::{ESC, GS};
use crate::text::cursor::{Cursor, MAX_LEAD_BYTES, byte_value, first_bytes, is_in_word};
use crate::text::marks;

/// The kind of data that a reader wants from a log.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::text) enum Payload {
    Hex,
    Decimal,
    Base64,
    /// The rows of a dump.
    Rows,
    /// A string, with or without quotes.
    Text,
}

/// How the numbers of a stretch are written. One log writes them all alike.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(super) struct Notation {
    /// The first byte between two numbers, if there are two.
    pub separator: Option<u8>,
    /// A number holds more than one byte.
    pub is_wide: bool,
}

pub(super) struct Stretch {
    pub place: Range<usize>,
    pub notation: Notation,
    /// About how many bytes it holds.
    pub bytes: usize,
    /// It opens with ESC or GS.
    pub opens_with_command: bool,
}

impl Stretch {
    /// Whether it opens with a whole command. A lone `1B` may be a seat or a gate.
    pub fn is_command(&self) -> bool {
        self.opens_with_command && self.bytes >= 2
    }
}

impl Payload {
    /// The stretches of `line`, from left to right.
    pub(super) fn stretches(self, line: &[u8]) -> Vec<Stretch> {
        let mut stretches = Vec::new();
        let mut at = 0;
        while at < line.len().min(MAX_LEAD_BYTES) {
            let starts_word = at == 0 || !is_in_word(line[at - 1]);
            let cursor = Cursor { text: line, at };
            let stretch = match self {
                _ if !starts_word || line[at].is_ascii_whitespace() => None,
                Payload::Hex | Payload::Decimal => self.numbers_at(cursor),
                Payload::Base64 => base64_at(cursor),
                Payload::Rows => row_at(cursor),
                Payload::Text => text_at(cursor),
            };
            // Rows and text go on to the end of the line, so any later start is a rival.
            at = match &stretch {
                Some(it) if !matches!(self, Payload::Rows | Payload::Text) => it.place.end,
                _ => at + 1,
            };
            stretches.extend(stretch);
        }
        stretches
    }

    fn numbers_at(self, mut cursor: Cursor<'_>) -> Option<Stretch> {
        let start = cursor.at;
        if continues_number(&cursor.text[..start]) {
            return None;
        }
        let first = self.number(&mut cursor, false)?;
        let mut notation = Notation {
            separator: None,
            is_wide: self == Payload::Hex && first.len() > 2,
        };
        let mut count = 1;
        while let Some(separator) = self.next_number(&mut cursor, notation, count) {
            notation.separator = Some(separator);
            count += 1;
        }
        let digits = &cursor.text[start..cursor.at];
        let after = cursor.rest().trim_ascii_start();
        let has_time_signs = matches!(notation.separator, Some(b':' | b'-'));
        let has_letters = digits.iter().any(u8::is_ascii_alphabetic);
        let is_time = has_time_signs && count <= 3 && !has_letters && !after.is_empty();
        if is_time || starts_time(cursor, b' ') {
            return None;
        }
        // What a logger left out must not be lost in silence.
        let after = after.strip_prefix(b",").unwrap_or(after).trim_ascii_start();
        if after.starts_with(b"...") || after.starts_with("…".as_bytes()) {
            cursor.rest_of_line();
        }
        let opening = match self {
            Payload::Hex => byte_value(first_bytes(first, 2), 16),
            _ => byte_value(first, 10),
        };
        Some(Stretch {
            place: start..cursor.at,
            notation,
            bytes: if notation.is_wide {
                digits.len() / 2
            } else {
                count
            },
            opens_with_command: matches!(opening, Some(ESC | GS)),
        })
    }

    /// Takes a number that is written like the `count` before it, and gives its separator.
    fn next_number(self, cursor: &mut Cursor<'_>, notation: Notation, count: usize) -> Option<u8> {
        let mut ahead = *cursor;
        let separator = self.separator(&mut ahead)?;
        if notation.separator.is_some_and(|known| known != separator) {
            return None;
        }
        let may_be_long = notation.is_wide || self == Payload::Decimal;
        let digits = self.number(&mut ahead, true);
        let is_number = digits.is_some_and(|digits| may_be_long || digits.len() <= 2);
        if !is_number && !self.skip_damage(&mut ahead, *cursor, count) {
            return None;
        }
        if starts_time(ahead, separator) {
            return None;
        }
        *cursor = ahead;
        Some(separator)
    }

    /// Takes one number, and gives its digits. Only a later one may lack its leading zero.
    fn number<'a>(self, cursor: &mut Cursor<'a>, is_later: bool) -> Option<&'a [u8]> {
        if self == Payload::Decimal {
            cursor.eat(b"-");
            let digits = cursor.word();
            let is_number =
                (1..=3).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit);
            return is_number.then_some(digits);
        }
        /// A shorter word with an odd number of digits is more likely a count than damaged hex.
        const LONG_GROUP: usize = 9;
        let has_prefix = [b"0x", b"0X"].iter().any(|it| cursor.eat(*it)) || cursor.eat(b"$");
        let word = cursor.word();
        let digits = word.strip_suffix(b"h").unwrap_or(word);
        let strays = digits.iter().filter(|it| !it.is_ascii_hexdigit()).count();
        let is_number = match digits.len() {
            0 => false,
            1 => strays == 0 && (has_prefix || is_later || digits == b"a"),
            LONG_GROUP.. => strays <= 1,
            length => strays == 0 && length % 2 == 0,
        };
        is_number.then_some(digits)
    }

    /// Takes what parts two numbers.
    fn separator(self, cursor: &mut Cursor<'_>) -> Option<u8> {
        /// A wider gap starts a column of text or a comment.
        const WIDEST_GAP: usize = 2;
        let signs: &[u8] = if self == Payload::Hex { b",:-" } else { b"," };
        let sign = cursor.peek().filter(|byte| signs.contains(byte));
        cursor.at += usize::from(sign.is_some());
        let gap = cursor.spaces().len();
        match sign {
            Some(b',') => sign,
            Some(_) => sign.filter(|_| gap == 0),
            None => (1..=WIDEST_GAP).contains(&gap).then_some(b' '),
        }
    }

    /// Steps over a short word in the middle of numbers, so that the reader will refuse it.
    fn skip_damage<'a>(self, ahead: &mut Cursor<'a>, last: Cursor<'a>, count: usize) -> bool {
        *ahead = last;
        self.separator(ahead);
        let word = ahead.word();
        let mut after = *ahead;
        let has_more =
            self.separator(&mut after).is_some() && self.number(&mut after, false).is_some();
        let is_last = ahead.rest().trim_ascii().is_empty();
        let has_digit = word.iter().any(u8::is_ascii_digit);
        let is_damage = match word.len() {
            2 => has_more || has_digit && is_last,
            1 | 3 | 4 => has_digit && (has_more || is_last),
            _ => false,
        };
        is_damage && (count >= 2 || has_digit && has_more && word.len() == 2)
    }
}

/// Whether a number would be the end of a time, a date or an address that `before` starts.
fn continues_number(before: &[u8]) -> bool {
    let [head @ .., b':' | b'.' | b'-' | b'/' | b','] = before else {
        return false;
    };
    let word = head.rsplit(|&byte| !is_in_word(byte)).next();
    let word = word.unwrap_or_default();
    word.last().is_some_and(u8::is_ascii_digit) && word[0].is_ascii_digit()
}

/// Whether the number before the cursor is the start of a time, a date or an address.
fn starts_time(cursor: Cursor<'_>, separator: u8) -> bool {
    let [sign, b'0'..=b'9', ..] = *cursor.rest() else {
        return false;
    };
    sign != separator && b":.-/".contains(&sign)
}

fn base64_at(mut cursor: Cursor<'_>) -> Option<Stretch> {
    let start = cursor.at;
    let digits = cursor.take_while(|byte| byte.is_ascii_alphanumeric() || b"+/-_".contains(&byte));
    let mut after = cursor;
    after.take_while(|byte| byte == b'=');
    // The `=` of `data=G0A=` is no padding.
    if !after.peek().is_some_and(is_in_word) {
        cursor = after;
    }
    let is_last = !cursor
        .rest()
        .iter()
        .take(MAX_LEAD_BYTES)
        .any(|&byte| is_in_word(byte));
    let length = cursor.at - start;
    let is_whole = length.is_multiple_of(4) && (is_last || length >= 16) || length >= 16 && is_last;
    (is_whole && !digits.is_empty()).then_some(Stretch {
        place: start..cursor.at,
        notation: Notation::default(),
        bytes: length * 3 / 4,
        opens_with_command: matches!(
            digits,
            [b'G', b'0'..=b'3' | b'y' | b'z', ..] | [b'H', b'S'..=b'X', ..]
        ),
    })
}

/// An offset, and hex after it.
fn row_at(mut cursor: Cursor<'_>) -> Option<Stretch> {
    let start = cursor.at;
    cursor.eat(b"0x");
    let offset = cursor.word();
    cursor.eat(b":");
    let gap = cursor.spaces();
    let cell = cursor.word();
    let is_hex = |word: &[u8]| word.iter().all(u8::is_ascii_hexdigit);
    let is_row = offset.len() >= 4
        && is_hex(offset)
        && !gap.is_empty()
        && matches!(cell.len(), 2 | 4)
        && is_hex(cell);
    is_row.then(|| Stretch {
        place: start..cursor.text.len(),
        notation: Notation::default(),
        bytes: cursor.text.len() - start,
        opens_with_command: offset.iter().all(|&digit| digit == b'0'),
    })
}

/// A quoted string, or else all the rest of the line if a label ends here.
fn text_at(mut cursor: Cursor<'_>) -> Option<Stretch> {
    /// A command is this near the start of the text that it opens.
    const OPENING_BYTES: usize = 24;
    let start = cursor.at;
    let label = &cursor.text[..start];
    cursor.eat(b"b");
    let quote = cursor.peek().filter(|byte| b"'\"".contains(byte));
    let contents = if let Some(quote) = quote {
        cursor.at += 1;
        let contents = cursor.at;
        while let Some(byte) = cursor.peek() {
            cursor.at += 1 + usize::from(byte == b'\\' && cursor.rest().len() > 1);
            if byte == quote {
                break;
            }
        }
        cursor.eat(b"...");
        contents
    } else {
        // The data starts one space after its label. Any more spaces are a part of it.
        let label = label.strip_suffix(b" ").unwrap_or(label);
        let ends_label = matches!(label, [.., b':' | b'>' | b'=' | b']' | b'0'..=b'9' | b'X']);
        if !ends_label {
            return None;
        }
        cursor.rest_of_line();
        start
    };
    let opening = first_bytes(&cursor.text[contents..], OPENING_BYTES);
    Some(Stretch {
        place: start..cursor.at,
        notation: Notation {
            separator: quote.map(|_| b'"'),
            is_wide: false,
        },
        bytes: cursor.at - start,
        opens_with_command: marks::opens_with_command(opening),
    })
}

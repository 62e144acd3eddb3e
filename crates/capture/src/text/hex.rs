//! Hex digits without offsets: `1B 40`, `1b40`, `1B-40`, `0x1B 0x40`, `<Buffer 1b 40>`.

use super::cursor::{Cursor, Quoted, SAMPLE_BYTES, byte_value, first_bytes};
use super::reading::{Evidence, RUN_WITHOUT_OFFSETS, Reading, SHORTENED_BY_LOGGER, Verdict};
use crate::survey::Likeness;
use crate::{Error, Form};

/// One run of digits, and what stands directly before it.
#[derive(Clone, Copy)]
struct Group<'a> {
    prefix: &'a [u8],
    digits: &'a [u8],
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    /// Bytes below 0x10 are written as one digit, as `toString(16)` does.
    is_unpadded: bool,
    /// The rest must be written like this one.
    first: Option<Group<'a>>,
    groups: usize,
    pairs: usize,
    has_letters: bool,
    has_long_odd_group: bool,
    is_in_brackets: bool,
    has_brackets: bool,
    has_quotes: bool,
    is_node_buffer: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut cursor = Cursor::inside_quotes(text);
    cursor.skip_blanks();
    // Spaces and line ends are data in a string such as `\x1b\x40 \x0a`.
    let is_string =
        matches!(cursor.rest(), [b'\\', b'x', _, _, next, ..] if !b" ,\r\n".contains(next));
    let mut reader = Reader {
        cursor,
        is_unpadded: is_unpadded(cursor.rest()),
        first: None,
        groups: 0,
        pairs: 0,
        has_letters: false,
        has_long_odd_group: false,
        is_in_brackets: false,
        has_brackets: false,
        has_quotes: false,
        is_node_buffer: false,
    };
    reader.read(out)?;

    let is_convincing = reader.is_evident(out) && out.is_mostly_sound() && !is_string;
    let (description, evidence) = if reader.is_node_buffer {
        ("a Node Buffer", Evidence::Declared)
    } else {
        ("hex", Evidence::convincing_if(is_convincing))
    };
    Ok(Verdict {
        form: Form::Hex,
        description,
        evidence,
    })
}

impl<'a> Reader<'a> {
    fn read(&mut self, out: &mut Reading) -> Result<(), Error> {
        let text = self.cursor.text;
        while let Some(byte) = self.cursor.skip_blanks() {
            let at = self.cursor.at;
            match byte {
                b',' | b':' | b'-' => self.cursor.at += 1,
                b';' => self.cursor.skip_semicolon(),
                // This is a list of strings, as in `['0x1b', '0x40']`.
                b'\'' | b'"' if self.is_in_brackets => {
                    self.cursor.at += 1;
                    self.has_quotes = true;
                }
                b'<' | b'[' | b'{' if !self.is_in_brackets => {
                    self.cursor.at += 1;
                    let is_buffer = byte == b'<' && self.cursor.eat(b"Buffer");
                    self.is_node_buffer |= is_buffer && self.groups == 0;
                    self.is_in_brackets = true;
                    self.has_brackets = true;
                }
                b'>' | b']' | b'}' if self.is_in_brackets => {
                    self.cursor.at += 1;
                    self.is_in_brackets = false;
                }
                b'/' if self.cursor.eat(b"/*") => {
                    self.cursor.rest_of_line();
                    let message = "this comment has no end, or is very long; close it with */";
                    out.fault(text, at, message)?;
                }
                b'*' if self.cursor.eat(b"*") => out.fault(text, at, RUN_WITHOUT_OFFSETS)?,
                b'.' if self.cursor.eat(b"...") => {
                    self.cursor.take_while(|byte| !b">]}\n".contains(&byte));
                    out.fault(text, at, SHORTENED_BY_LOGGER)?;
                }
                _ => self.read_group(out)?,
            }
        }
        if self.is_in_brackets {
            let message = "the hex ends before its closing bracket; copy the whole of it";
            out.fault(text, self.cursor.end(), message)?;
        }
        Ok(())
    }

    fn read_group(&mut self, out: &mut Reading) -> Result<(), Error> {
        let text = self.cursor.text;
        let start = self.cursor.at;
        let group = self.take_group();
        if group.digits.is_empty() {
            self.cursor.at = self.cursor.at.max(start + 1);
            let found = Quoted::character(&text[start..]);
            let advice = "correct it, or start a comment with #";
            return out.fault(
                text,
                start,
                format_args!("{found} has no place in hex; {advice}"),
            );
        }

        let mut is_sound = true;
        for (at, digit) in (start + group.prefix.len()..).zip(group.digits) {
            if digit.is_ascii_hexdigit() {
                self.has_letters |= digit.is_ascii_alphabetic();
            } else {
                is_sound = false;
                let found = Quoted::character(&text[at..]);
                out.fault(
                    text,
                    at,
                    format_args!("{found} is not a hex digit; correct it"),
                )?;
            }
        }
        let is_short_byte =
            group.digits.len() == 1 && (self.is_unpadded || !group.prefix.is_empty());
        let is_odd = is_sound && group.digits.len() % 2 == 1 && !is_short_byte;
        if let Some(cause) = self.fault_of(group, is_odd) {
            let found = Quoted(&text[start..self.cursor.at]);
            out.fault(text, start, format_args!("{found} {cause}"))?;
        }

        self.groups += 1;
        self.pairs += usize::from(group.digits.len() == 2);
        let bytes = group
            .digits
            .chunks(2)
            .filter(|pair| pair.len() == 2 || is_short_byte);
        for byte in bytes.filter_map(|pair| byte_value(pair, 16)) {
            out.push(byte);
        }
        Ok(())
    }

    fn take_group(&mut self) -> Group<'a> {
        let rest = self.cursor.rest();
        let (prefix, after) = rest.split_at(prefix_length(rest));
        self.cursor.at += prefix.len();
        let word = match after {
            // This is `0x1B0x40`, with nothing between the bytes.
            [_, _, b'0', b'x', ..] if !prefix.is_empty() => {
                self.cursor.at += 2;
                &after[..2]
            }
            _ => self.cursor.take_while(|byte| byte.is_ascii_alphanumeric()),
        };
        let digits = match word {
            [_, _, b'h' | b'H'] => &word[..2],
            _ => word,
        };
        Group { prefix, digits }
    }

    /// What is wrong with the length or the prefix of a group, and what to do.
    fn fault_of(&mut self, group: Group<'a>, is_odd: bool) -> Option<&'static str> {
        /// A word is never this long, so such a group is meant as hex.
        const LONG_GROUP: usize = 32;
        let first = *self.first.get_or_insert(group);
        if is_odd {
            let has_digit = group.digits.iter().any(u8::is_ascii_digit);
            self.has_long_odd_group |= group.digits.len() > LONG_GROUP && has_digit;
            Some("has an odd number of hex digits; restore the missing one")
        } else if !group.prefix.eq_ignore_ascii_case(first.prefix) {
            Some("is not written like the bytes before it; write them all alike")
        } else if !group.prefix.is_empty() && group.digits.len() > 2 && first.digits.len() <= 2 {
            Some("is more than a byte; correct it")
        } else {
            None
        }
    }

    fn is_evident(&self, out: &Reading) -> bool {
        let survey = out.survey();
        let is_prefixed = self
            .first
            .is_some_and(|it| it.prefix.eq_ignore_ascii_case(b"0x"));
        let is_array = is_prefixed && self.has_brackets && !self.has_quotes;
        let is_in_pairs = self.pairs * 4 >= self.groups * 3;
        let least_bytes = match survey.likeness {
            Likeness::Job if is_in_pairs || survey.commands > 0 => 0,
            // One short code is more likely an order number.
            Likeness::Job => 5,
            Likeness::Command if is_prefixed => return !is_array,
            Likeness::Command => 3,
            Likeness::Printable if is_in_pairs => 5,
            Likeness::Printable => 16,
            // A lost digit turns the rest of a long group into noise.
            Likeness::None if is_in_pairs || self.has_long_odd_group => 24,
            Likeness::None => return false,
        };
        self.has_letters && out.len() >= least_bytes && !is_array
    }
}

/// One lone digit is damage. Several are a style, if no byte has a leading zero.
fn is_unpadded(text: &[u8]) -> bool {
    let head = first_bytes(text, SAMPLE_BYTES / 2);
    let words = || head.split(|byte| !byte.is_ascii_alphanumeric());
    words().all(|word| !matches!(word, [b'0', _] | [_, _, _, ..]))
        && words().filter(|word| word.len() == 1).count() >= 2
}

fn prefix_length(text: &[u8]) -> usize {
    match text {
        [b'0' | b'\\', b'x' | b'X', ..] | [b'&', b'h' | b'H', ..] => 2,
        [b'$' | b'%', ..] => 1,
        _ => 0,
    }
}

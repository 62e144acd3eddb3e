//! Base64 and base64url: wrapped, unpadded, percent-encoded, in a URL, or as certutil writes it.

use super::cursor::{Cursor, MAX_LEAD_BYTES, Quoted, byte_value, first_bytes};
use super::reading::{Evidence, Reading, Verdict};
use crate::survey::Likeness;
use crate::{Error, Form};

/// The widths at which PEM and MIME wrap their lines.
const USUAL_WIDTHS: [usize; 2] = [64, 76];

const RESTORE: &str = "a character is missing, extra or wrong; copy the base64 again";

/// The group of four characters being read.
#[derive(Default)]
struct Quad {
    length: usize,
    /// Bits that do not yet make a byte.
    spare: u32,
    padding: usize,
    /// A character was unreadable. Its bytes become letters, so that a trial judges by the rest.
    is_spoilt: bool,
}

impl Quad {
    fn push(&mut self, value: Option<u8>, out: &mut Reading) {
        self.is_spoilt = value.is_none() || self.is_spoilt && self.length > 0;
        self.length = (self.length + 1) % 4;
        self.spare = self.spare << 6 | u32::from(value.unwrap_or(0));
        if self.length != 1 {
            let kept = 2 * ((4 - self.length) % 4);
            let byte = (self.spare >> kept) as u8;
            out.push(if self.is_spoilt { b'x' } else { byte });
            self.spare &= (1 << kept) - 1;
        }
    }

    /// Whether an encoder could have stopped here.
    fn is_whole(&self) -> bool {
        self.length != 1
            && self.spare == 0
            && (self.padding == 0 || self.length > 0 && self.length + self.padding == 4)
    }
}

/// The lengths of the lines, which show where a character was lost.
#[derive(Default)]
struct Lines {
    count: usize,
    first: usize,
    current: usize,
    /// The end of a line that is right only if it is the last.
    odd_end: Option<usize>,
    /// One odd line puts all after it out of step, which is no new fault.
    is_out_of_step: bool,
}

impl Lines {
    fn end(&mut self, at: usize, quad: &Quad) {
        let length = std::mem::take(&mut self.current);
        if length == 0 {
            return;
        }
        self.count += 1;
        if self.count == 1 {
            self.first = length;
        }
        // A line that is one short of a usual width has lost a character.
        let is_odd = length != self.first || USUAL_WIDTHS.contains(&(length + 1));
        let splits_quad = quad.length != 0 && quad.padding == 0;
        self.odd_end = (is_odd && splits_quad && !self.is_out_of_step).then_some(at);
        self.is_out_of_step |= self.odd_end.is_some();
    }
}

struct Reader<'a> {
    cursor: Cursor<'a>,
    quad: Quad,
    lines: Lines,
    is_padded: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut cursor = Cursor::inside_quotes(text);
    let label = skip_label(&mut cursor);
    let mut reader = Reader {
        cursor,
        quad: Quad::default(),
        lines: Lines::default(),
        is_padded: false,
    };
    reader.read(out)?;
    let is_mostly_sound = out.faults() == 0 || out.len() >= 8 && out.faults() <= 2 + out.len() / 64;
    let evidence = match label {
        Some(_) => Evidence::Declared,
        None => Evidence::convincing_if(reader.is_evident(out) && is_mostly_sound),
    };
    Ok(Verdict {
        form: Form::Base64,
        description: label.unwrap_or("base64"),
        evidence,
    })
}

impl Reader<'_> {
    fn read(&mut self, out: &mut Reading) -> Result<(), Error> {
        loop {
            let at = self.cursor.at;
            let starts_line = self.lines.current == 0;
            if starts_line && (self.cursor.eat(b"-----END ") || self.cursor.eat(b"# ")) {
                self.cursor.rest_of_line();
                continue;
            }
            match next_character(&mut self.cursor) {
                None => break,
                Some(b'\n' | b'\r') => self.lines.end(at, &self.quad),
                Some(b' ' | b'\t') if self.may_end_line() => self.lines.end(at, &self.quad),
                Some(b' ' | b'\t') if ends_line(&mut self.cursor) => {}
                Some(b'=') => {
                    self.quad.padding += 1;
                    self.is_padded = true;
                }
                // The rest of an Android intent URL names the app.
                Some(b'#') if self.cursor.eat(b"Intent;") => _ = self.cursor.rest_of_line(),
                Some(character) => self.push(character, at, out)?,
            }
        }
        if !self.quad.is_whole() {
            let message = format_args!("the base64 ends in the middle of a byte: {RESTORE}");
            out.fault(self.cursor.text, self.cursor.end(), message)?;
        }
        Ok(())
    }

    /// A shell turns the line ends of base64 into spaces. Any other space parts plain words.
    fn may_end_line(&self) -> bool {
        let length = self.lines.current;
        length == 0 || USUAL_WIDTHS.contains(&length) || self.quad.padding > 0
    }

    fn push(&mut self, character: u8, at: usize, out: &mut Reading) -> Result<(), Error> {
        let text = self.cursor.text;
        if let Some(end) = self.lines.odd_end.take() {
            let cause = "this line of base64 is not as long as the others";
            out.fault(text, end, format_args!("{cause}: {RESTORE}"))?;
        }
        // Jobs are often logged as several padded pieces.
        if self.quad.padding > 0 && !std::mem::take(&mut self.quad).is_whole() {
            let cause = "the padding does not fit the base64 before it";
            out.fault(text, at - 1, format_args!("{cause}: {RESTORE}"))?;
        }
        let value = value_of(character);
        if value.is_none() {
            let found = Quoted::character(&text[at..]);
            out.fault(
                text,
                at,
                format_args!("{found} is not a base64 character; correct it"),
            )?;
        }
        self.quad.push(value, out);
        self.lines.current += 1;
        Ok(())
    }

    fn is_evident(&self, out: &Reading) -> bool {
        let survey = out.survey();
        let is_usual = |width| USUAL_WIDTHS.contains(&width);
        let is_wrapped =
            self.lines.count >= 3 && (is_usual(self.lines.first) || is_usual(self.lines.first + 1));
        match survey.likeness {
            // A word or two may decode to a short line of text, but not with the right padding.
            Likeness::Job => survey.commands > 0 || out.len() >= 9 || self.is_padded,
            Likeness::Command => out.len() >= 24 || self.is_padded && out.faults() == 0,
            Likeness::Printable => out.len() >= 16,
            Likeness::None => {
                (is_wrapped || self.is_padded) && out.len() >= 96 && is_varied(self.cursor.text)
            }
        }
    }
}

/// Steps over whatever announces the base64, and describes it.
fn skip_label(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    cursor.take_while(|byte| byte.is_ascii_whitespace());
    if cursor.eat(b"-----BEGIN ") {
        cursor.rest_of_line();
        return Some("base64 from certutil");
    }
    let head = first_bytes(cursor.rest(), MAX_LEAD_BYTES).to_ascii_lowercase();
    let (at, marker) = ["base64,", "base64%2c"]
        .into_iter()
        .find_map(|marker| Some((memchr::memmem::find(&head, marker.as_bytes())?, marker)))?;
    let has_scheme = |scheme: &&str| {
        let rest = head.strip_prefix(scheme.as_bytes());
        matches!(rest, Some([b':' | b'%', ..]))
    };
    let is_url = at == 0 || ["data", "rawbt", "intent"].iter().any(has_scheme);
    if !is_url || head[..at].contains(&b'\n') {
        return None;
    }
    cursor.at += at + marker.len();
    Some("a base64 URL")
}

/// Takes a character, undoing the escapes of a URL or a JSON string.
fn next_character(cursor: &mut Cursor<'_>) -> Option<u8> {
    let escaped = |digits: &[u8], length| Some((byte_value(digits, 16)?, length));
    let rest = cursor.rest();
    let (character, length) = match rest {
        [b'%', _, _, ..] => escaped(&rest[1..3], 3),
        [b'\\', b'u', b'0', b'0', _, _, ..] => escaped(&rest[4..6], 6),
        [b'\\', b'n' | b'r', ..] => Some((b'\n', 2)),
        [b'\\', b'/', ..] => Some((b'/', 2)),
        _ => None,
    }
    .unwrap_or((*rest.first()?, 1));
    cursor.at += length;
    Some(character)
}

/// Steps over blanks, and says whether the line ends after them.
fn ends_line(cursor: &mut Cursor<'_>) -> bool {
    cursor.spaces();
    cursor.is_at_line_end()
}

/// Rows of one letter or of dashes are valid base64 too.
fn is_varied(text: &[u8]) -> bool {
    [
        u8::is_ascii_uppercase,
        u8::is_ascii_lowercase,
        u8::is_ascii_digit,
    ]
    .iter()
    .all(|class| text.iter().any(class))
}

fn value_of(character: u8) -> Option<u8> {
    // It is a table, since branches on random digits are slow.
    const VALUES: [u8; 256] = {
        let digits = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
        let mut values = [u8::MAX; 256];
        let mut value = 0;
        while value < digits.len() {
            values[digits[value] as usize] = value as u8;
            value += 1;
        }
        values[b'-' as usize] = 62;
        values[b'_' as usize] = 63;
        values
    };
    Some(VALUES[usize::from(character)]).filter(|&value| value < 64)
}

//! Base64 and base64url: wrapped, unpadded, percent-encoded, in a URL or between `-----BEGIN` lines.

use super::cursor::{Cursor, MAX_FRAME_BYTES, Quoted, number};
use super::reading::{Reading, Verdict};
use crate::Error;
use crate::job::Likeness;

const RESTORE: &str = "a character is missing, extra or wrong; copy the base64 again";

/// The group of four characters being read.
#[derive(Default)]
struct Quad {
    length: usize,
    /// Bits that do not yet make a byte.
    spare: u32,
    padding: usize,
    /// A character was unreadable. Its bytes become letters, so that a trial judges the job by the rest.
    is_spoilt: bool,
}

impl Quad {
    fn push(&mut self, value: Option<u8>, out: &mut Reading) {
        self.is_spoilt = value.is_none() || self.is_spoilt && self.length > 0;
        self.length = (self.length + 1) % 4;
        self.spare = self.spare << 6 | u32::from(value.unwrap_or(0));
        if self.length != 1 {
            let kept = 2 * ((4 - self.length) % 4);
            out.push(if self.is_spoilt {
                b'x'
            } else {
                (self.spare >> kept) as u8
            });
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
        // The usual widths are multiples of four; one short of them is a loss, not a width.
        let is_odd = length != self.first || matches!(length, 63 | 75);
        self.odd_end =
            (is_odd && quad.length != 0 && quad.padding == 0 && !self.is_out_of_step).then_some(at);
        self.is_out_of_step |= self.odd_end.is_some();
    }
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut cursor = Cursor::inside_quotes(text);
    let label = skip_label(&mut cursor);
    let (mut quad, mut lines, mut is_padded) = (Quad::default(), Lines::default(), false);
    loop {
        let at = cursor.at;
        if lines.current == 0
            && (cursor.eat(b"-----END ") || cursor.eat(b"```") || cursor.eat(b"# "))
        {
            cursor.rest_of_line();
            continue;
        }
        match next_character(&mut cursor) {
            None => break,
            Some(b'\n' | b'\r') => lines.end(at, &quad),
            // A shell turns the line ends of wrapped base64 into spaces. Any other space parts words of plain text.
            Some(b' ' | b'\t') if matches!(lines.current, 0 | 64 | 76) || quad.padding > 0 => {
                lines.end(at, &quad)
            }
            Some(b' ' | b'\t') if ends_line(&mut cursor) => {}
            Some(b'=') => {
                quad.padding += 1;
                is_padded = true;
            }
            // The rest of an Android intent URL names the app.
            Some(b'#') if cursor.eat(b"Intent;") => _ = cursor.rest_of_line(),
            Some(character) => {
                if let Some(end) = lines.odd_end.take() {
                    out.fault(
                        text,
                        end,
                        format_args!("this line of base64 is not as long as the others: {RESTORE}"),
                    )?;
                }
                // Jobs are often logged as several padded pieces.
                if quad.padding > 0 && !std::mem::take(&mut quad).is_whole() {
                    out.fault(
                        text,
                        at - 1,
                        format_args!("the padding does not fit the base64 before it: {RESTORE}"),
                    )?;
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
                quad.push(value, out);
                lines.current += 1;
            }
        }
    }
    if !quad.is_whole() {
        out.fault(
            text,
            cursor.end(),
            format_args!("the base64 ends in the middle of a byte: {RESTORE}"),
        )?;
    }

    let is_wrapped = matches!(lines.first, 63 | 64 | 75 | 76) && lines.count >= 3;
    let is_evident = match out.survey().likeness {
        // A word or two may decode to a short line of text, but not with its padding right as well.
        Likeness::Job => out.survey().commands > 0 || out.len() >= 9 || is_padded,
        Likeness::Command => out.len() >= 24 || is_padded && out.faults() == 0,
        Likeness::Printable => out.len() >= 16,
        Likeness::None => (is_wrapped || is_padded) && out.len() >= 96 && is_varied(cursor.text),
    };
    let is_mostly_sound = out.faults() == 0 || out.len() >= 8 && out.faults() <= 2 + out.len() / 64;
    Ok(Verdict {
        description: label.unwrap_or("base64"),
        is_convincing: label.is_some() || is_evident && is_mostly_sound,
        is_declared: label.is_some(),
    })
}

/// Steps over whatever announces the base64, and describes it.
fn skip_label(cursor: &mut Cursor<'_>) -> Option<&'static str> {
    cursor.take_while(|byte| byte.is_ascii_whitespace());
    if cursor.eat(b"-----BEGIN ") {
        cursor.rest_of_line();
        return Some("base64 from certutil");
    }
    let head = cursor.rest()[..cursor.rest().len().min(MAX_FRAME_BYTES)].to_ascii_lowercase();
    let (at, marker) = ["base64,", "base64%2c"]
        .into_iter()
        .find_map(|marker| Some((memchr::memmem::find(&head, marker.as_bytes())?, marker)))?;
    let is_url = at == 0
        || ["data", "rawbt", "intent"].iter().any(|scheme| {
            matches!(
                head.strip_prefix(scheme.as_bytes()),
                Some([b':' | b'%', ..])
            )
        });
    (is_url && !head[..at].contains(&b'\n')).then(|| {
        cursor.at += at + marker.len();
        "a base64 URL"
    })
}

/// Takes a character, undoing the escapes of a URL or a JSON string.
fn next_character(cursor: &mut Cursor<'_>) -> Option<u8> {
    let escaped = |digits: &[u8], length| number(digits, 16).map(|value| (value as u8, length));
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
    cursor.take_while(|byte| matches!(byte, b' ' | b'\t'));
    matches!(cursor.peek(), None | Some(b'\n' | b'\r'))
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
    // A table, since branches on random digits are slow.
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

//! The count of `GS k`, or the NUL that stands in for it.

use std::ops::RangeInclusive;

use tallyroll_escpos::{Dialect, ESC, FS, GS, mnemonic_of};

use super::mistake::{Mistake, bytes};
use super::next_command;
use super::symbol::lengths_of_characters;

/// Where the data starts, after the name, the symbology and the count.
const DATA: usize = 4;
/// What is added to the number of a symbology for the form that has a count.
const COUNTED: u8 = 65;
const UPC_A: u8 = 65;
const UPC_E: u8 = 66;
const EAN_13: u8 = 67;
const EAN_8: u8 = 68;
const CODABAR: u8 = 71;
const CODE_93: u8 = 72;
const CODE_128: u8 = 73;
const GS1_128: u8 = 74;
const CODE_128_AUTO: u8 = 79;
/// The bytes that choose a code set of Code 128, such as `{B`.
const CODE_SET: usize = 2;
/// The highest byte that stands for two digits in code set C.
const LAST_PAIR: u8 = 99;

/// Judges a command, given with the bytes after it. The printer `took` so many of them all.
pub(super) fn judge(window: &[u8], took: usize, dialect: &Dialect) -> Option<Mistake> {
    match *window {
        [GS, b'k', number @ 0..=6, count @ 1..b' ', ref rest @ ..]
            if text_length(rest) == usize::from(count) =>
        {
            Some(Mistake::mismatch(
                format!("GS k {number} takes no count, so the count {count} was read as data"),
                format!(
                    "send GS k {} with the count, or leave the count out and end the data with NUL",
                    number + COUNTED
                ),
            ))
        }
        [GS, b'k', number @ 0..=6, ref data @ ..] if took > window.len() => lacks_nul(number, data),
        [
            GS,
            b'k',
            number @ (UPC_A..=GS1_128 | CODE_128_AUTO),
            count,
            ref rest @ ..,
        ] => {
            let took = took.saturating_sub(DATA);
            let barcode = Barcode {
                number,
                count: count.into(),
                rest,
                took,
            };
            barcode.too_large(dialect).or_else(|| barcode.too_small())
        }
        _ => None,
    }
}

/// Judges `data` that the job ended in, and that a NUL should have ended.
fn lacks_nul(number: u8, data: &[u8]) -> Option<Mistake> {
    let length = data.len();
    (length > 0 && text_length(data) == length).then(|| {
        Mistake::mismatch(
            format!("no NUL ended the data of GS k {number}, so the printer was still waiting"),
            format!(
                "end the data with NUL (00), or send GS k {} with the count {length}",
                number + COUNTED
            ),
        )
    })
}

/// The name of the command that `bytes` start with.
fn name_of(bytes: &[u8], dialect: &Dialect) -> String {
    let length = if matches!(bytes[0], ESC | FS | GS) {
        dialect.name_length(bytes)
    } else {
        1
    };
    mnemonic_of(&bytes[..length])
}

/// How many bytes come before the first control byte.
fn text_length(bytes: &[u8]) -> usize {
    bytes.iter().take_while(|&&byte| byte >= b' ').count()
}

struct Barcode<'a> {
    number: u8,
    count: usize,
    /// The data, and whatever came after it.
    rest: &'a [u8],
    /// How much of that the printer took as a part of the command.
    took: usize,
}

impl Barcode<'_> {
    /// Whether control bytes may be a part of the data.
    fn may_hold_controls(&self) -> bool {
        let has_set = |set: &[u8]| self.rest.windows(CODE_SET).any(|pair| pair == set);
        match self.number {
            ..=CODABAR => false,
            CODE_128 => has_set(b"{A") || has_set(b"{C"),
            CODE_93 | GS1_128 | CODE_128_AUTO => true,
            _ => false,
        }
    }

    /// The numbers of digits that the symbology takes, if it limits them.
    fn digit_counts(&self) -> Option<RangeInclusive<usize>> {
        match self.number {
            UPC_A => Some(11..=12),
            UPC_E => Some(6..=12),
            EAN_13 => Some(12..=13),
            EAN_8 => Some(7..=8),
            _ => None,
        }
    }

    /// The length of the data, if it ends before the count does.
    fn early_end(&self, dialect: &Dialect) -> Option<usize> {
        let text = text_length(self.rest);
        let is_cut_off = self.rest.len() < self.count && self.rest[text..].trim_ascii().is_empty();
        let length = if !self.may_hold_controls() || is_cut_off {
            text
        } else {
            if self.rest.starts_with(b"{C") {
                // Any bytes may be pairs of digits, so only one slip is sure: counting the digits.
                let length = CODE_SET + self.count.checked_sub(CODE_SET)? / 2;
                let data = self.rest.get(length..self.count.min(self.rest.len()))?;
                let goes_on = data
                    .trim_ascii_start()
                    .first()
                    .is_some_and(|first| [ESC, GS].contains(first));
                let is_job = goes_on && next_command::in_text(data, dialect).is_some();
                return (is_job && data.iter().any(|&byte| byte > LAST_PAIR)).then_some(length);
            }
            let has_pairs = self.rest.windows(CODE_SET).any(|pair| pair == b"{C");
            let index = next_command::in_text(self.rest, dialect)
                .filter(|_| !has_pairs)?
                .index;
            let before = &self.rest[..index];
            index
                - before
                    .iter()
                    .rev()
                    .take_while(|byte| b"\r\n".contains(byte))
                    .count()
        };
        // If nothing follows, the capture may just have been cut short.
        (length > 0 && length < self.count && length < self.rest.len()).then_some(length)
    }

    /// The count, if it was sent as two digits of text. The second is among the `length` bytes.
    fn count_in_digits(&self, length: usize) -> Option<usize> {
        let digits = [self.count as u8, *self.rest.first()?];
        let meant = length - 1;
        (meant.to_string().as_bytes() == digits).then_some(meant)
    }

    fn too_large(&self, dialect: &Dialect) -> Option<Mistake> {
        let length = self.early_end(dialect)?;
        let count = self.count;
        let first = char::from(count as u8);
        let is_data = match self.number {
            CODE_128 => first == '{' && b"ABC".contains(&self.rest[0]),
            _ => first.is_ascii_alphanumeric() || first == '*',
        };
        let next = self.rest[length];
        let (mut message, hint) = if let Some(meant) = self.count_in_digits(length) {
            (
                format!("the count of GS k was sent as the text \"{meant}\""),
                format!("send the count {meant} as one byte ({meant:02X})"),
            )
        } else if is_data {
            (
                format!(
                    "GS k {} has no count, so the '{first}' of its data was read as the \
                     count {count}",
                    self.number
                ),
                format!("send the count {} as one byte before the data", length + 1),
            )
        } else {
            let nul = if next == 0 {
                ", and no NUL: this form of GS k has none"
            } else {
                ""
            };
            (
                format!(
                    "the count of GS k is {count}, but its data has {}",
                    bytes(length)
                ),
                format!("send the count {length}{nul}"),
            )
        };
        if self.took <= length || (next == 0 && self.took == length + 1) {
            return Some(Mistake::mismatch(message, hint));
        }
        let name = name_of(&self.rest[length..], dialect);
        message += &format!("; the {name} after it was taken as data");
        Some(Mistake::swallowed(message, hint))
    }

    fn too_small(&self) -> Option<Mistake> {
        let (data, after) = self.rest.split_at_checked(self.count)?;
        let left = &after[..text_length(after)];
        let length = self.count + left.len();
        if left.is_empty() {
            return None;
        }
        // A caption may follow a barcode directly, so the text must look like the end of the data.
        let is_word = left
            .iter()
            .all(|byte| byte.is_ascii_alphanumeric() || b"*-".contains(byte));
        let ends_with_nul = after.get(left.len()) == Some(&0);
        let in_characters = lengths_of_characters(self.rest, self.count).contains(&length);
        let is_data = match self.digit_counts() {
            Some(counts) => left.iter().all(u8::is_ascii_digit) && counts.contains(&length),
            None => {
                let is_caption = data.ends_with(left) && left.len() > CODE_SET;
                let goes_on = left.iter().any(u8::is_ascii_digit) && left.len() < data.len();
                let is_short =
                    left.len() == 1 || (left.len() == CODE_SET && self.number == CODE_128);
                in_characters || (is_word && !is_caption && (is_short || goes_on || ends_with_nul))
            }
        };
        if !is_data {
            return None;
        }
        let why = if in_characters {
            ": count bytes, not characters"
        } else if data.starts_with(b"{") && left.len() == CODE_SET {
            ": the 2 bytes that choose the code set count too"
        } else {
            ""
        };
        Some(Mistake::mismatch(
            format!(
                "the count of GS k is {}, but its data has {}, so \"{}\" was read as text",
                self.count,
                bytes(length),
                left.escape_ascii()
            ),
            format!("send the count {length}{why}"),
        ))
    }
}

//! The counts of two-dimensional symbols.

use tallyroll_escpos::{Dialect, ESC, FS, GS};

use super::mistake::{Mistake, as_word, bytes, word_at};
use super::next_command;

/// Where the body of `GS ( k` starts, after its name and its count.
const BODY: usize = 5;
/// The bytes of the body that come before the data: the family, the function and a fixed 48.
const STORE_HEADER: usize = 3;
/// Where the data of `ESC Z` and `GS k` 97 starts. Their count comes just before it.
const CLONE_DATA: usize = 7;

/// A command that counts a symbol's data.
struct Counted<'a> {
    name: &'static str,
    count: usize,
    /// The bytes before the data that the count includes.
    header: usize,
    /// The data, and whatever came after it.
    rest: &'a [u8],
}

/// Why a count is too small.
enum Reason {
    Characters,
    HighByte,
    Header,
    Unknown,
}

/// Judges a command, given with the bytes after it up to the end of the next command.
pub(super) fn judge(window: &[u8], dialect: &Dialect) -> Option<Mistake> {
    let counted = match window {
        [GS, b'(', b'k', _, _, b'0'..=b'6', b'P', b'0', rest @ ..] => Counted {
            name: "GS ( k",
            count: word_at(window, BODY - 2)?,
            header: STORE_HEADER,
            rest,
        },
        [
            GS,
            b'(',
            b'k',
            _,
            _,
            family @ b'0'..=b'6',
            function @ b'A'..=b'R',
            ..,
        ] => {
            return judge_setting(window, setting_length(*family, *function));
        }
        [ESC, b'Z', ..] | [GS, b'k', 97..=99, ..] => Counted {
            name: if window[0] == ESC { "ESC Z" } else { "GS k" },
            count: word_at(window, CLONE_DATA - 2)?,
            header: 0,
            rest: &window[CLONE_DATA..],
        },
        _ => return None,
    };
    counted.too_large(dialect).or_else(|| counted.too_small())
}

/// The length of the body of a function other than the one that stores data.
fn setting_length(family: u8, function: u8) -> usize {
    match (family, function) {
        (b'6', b'B') => 5,
        (b'0', b'E') | (b'1', b'A') | (b'5', b'B') | (_, b'G') => 4,
        _ => 3,
    }
}

fn judge_setting(window: &[u8], length: usize) -> Option<Mistake> {
    let count = word_at(window, BODY - 2)?;
    // Only if a command follows the right number of bytes is it the count that is wrong.
    let after = window.get(BODY + length);
    if count == length || !matches!(after, None | Some(&(ESC | GS | b'\n'))) {
        return None;
    }
    let message = format!(
        "the count of GS ( k is {count}, and this function has {}",
        bytes(length)
    );
    let hint = format!("send the count {}", as_word(length));
    Some(match after {
        Some(_) if count > length => {
            Mistake::swallowed(format!("{message}, so it took in what came after it"), hint)
        }
        _ => Mistake::mismatch(message, hint),
    })
}

impl Counted<'_> {
    /// How many bytes of data the count stands for.
    fn taken(&self) -> usize {
        self.count.saturating_sub(self.header)
    }

    /// What to send for so many bytes of data.
    fn remedy(&self, length: usize) -> String {
        let count = as_word(length + self.header);
        match self.header {
            0 => format!("send the count {count}, the bytes of the data"),
            header => format!(
                "send the count {count}: {} of data, plus {header}",
                bytes(length)
            ),
        }
    }

    fn too_large(&self, dialect: &Dialect) -> Option<Mistake> {
        let next = next_command::in_text(self.rest, dialect);
        let next = next.filter(|next| next.index < self.taken())?;
        let message = format!(
            "the count of {} is {}, but its data ends after {}, so the {} after it was taken \
             as data",
            self.name,
            self.count,
            bytes(next.index),
            next.name
        );
        let mut hint = self.remedy(next.index);
        let swapped = self.count % 256 * 256 + self.count / 256;
        if swapped == next.index + self.header {
            hint += "; the low byte comes first";
        }
        Some(Mistake::swallowed(message, hint))
    }

    fn too_small(&self) -> Option<Mistake> {
        let (length, reason) = self.true_length()?;
        let why = match reason {
            Reason::Characters => "counts characters, not bytes",
            Reason::HighByte => "lacks its high byte",
            Reason::Header => "leaves out the 3 bytes before the data",
            Reason::Unknown => "is too small",
        };
        let message = format!(
            "the count of {} ({}) {why}, so the symbol lost the last {} of its data to the text",
            self.name,
            self.count,
            bytes(length - self.taken())
        );
        Some(Mistake::mismatch(message, self.remedy(length)))
    }

    /// The length of the data, if the text after the command is surely a part of it. A caption may
    /// stand there too, so a known slip must explain the length, or the text must stop the symbol
    /// from printing.
    fn true_length(&self) -> Option<(usize, Reason)> {
        let (rest, taken) = (self.rest, self.taken());
        let left = rest.get(taken..)?;
        let to_command = left.iter().position(|byte| [ESC, FS, GS].contains(byte));
        let end = taken + to_command.unwrap_or(left.len());
        if rest[taken..end].trim_ascii().is_empty() {
            return None;
        }
        let ends_at = |length: usize| {
            length > taken && length <= end && rest.get(length).is_none_or(|&next| next < b' ')
        };
        let ends_in_text = |&length: &usize| ends_at(length) && rest[length - 1] >= b' ';

        if let Some(length) = lengths_of_characters(rest, taken)
            .into_iter()
            .find(ends_in_text)
        {
            return Some((length, Reason::Characters));
        }
        let with_high_byte = (1..=end / 256 + 1).map(|high| self.count + 256 * high - self.header);
        if self.count < 256
            && let Some(length) = with_high_byte.rev().find(|&length| ends_at(length))
        {
            return Some((length, Reason::HighByte));
        }
        let comes_before_print = rest[end..].starts_with(b"\x1D(k");
        let is_caption = matches!(rest[end - 1], b':' | b' ' | ..b' ');
        if self.header == 0 || is_caption {
            return None;
        }
        if end == self.count {
            return Some((end, Reason::Header));
        }
        comes_before_print.then_some((end, Reason::Unknown))
    }
}

/// The bytes that `count` characters take: in UTF-8, in UTF-8 when they are counted as Java and
/// JavaScript do, and in an encoding such as GBK.
pub(super) fn lengths_of_characters(data: &[u8], count: usize) -> Vec<usize> {
    let utf8 = data.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let length_by = |units: fn(char) -> usize| {
        let mut counted = 0;
        utf8.char_indices().find_map(|(index, character)| {
            counted += units(character);
            (counted == count).then_some(index + character.len_utf8())
        })
    };
    let in_pairs = (0..count).try_fold(0, |length, _| {
        let first = data.get(length)?;
        Some(length + if first.is_ascii() { 1 } else { 2 })
    });
    let lengths = [length_by(|_| 1), length_by(char::len_utf16), in_pairs];
    lengths.into_iter().flatten().collect()
}

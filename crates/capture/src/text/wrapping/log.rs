//! Data behind labels, timestamps or logcat's prefixes, among lines that hold none.
//!
//! The first line that opens with a command shows how the log writes its data. Another line holds
//! data if it has the same label, or if its numbers leave no doubt.

use std::ops::Range;

use super::kept::Kept;
use super::payload::{Notation, Payload, Stretch};
use crate::text::cursor::{contains, lines};
use crate::text::marks;
use crate::text::words::{Vocabulary, labels_reply, words};

/// A log has only a few labels for its data.
const MAX_LABELS: usize = 16;

#[derive(Clone)]
pub(in crate::text) struct Log {
    payload: Payload,
    notation: Notation,
    /// The last word of each label that is known to announce data.
    labels: Vec<Vec<u8>>,
    /// The first data has a label. Otherwise the log is plain data with some prose around it.
    is_labelled: bool,
    /// The first label has a time in it, so every entry of the log should.
    has_times: bool,
    /// The first label is one that a receipt would not have.
    has_log_label: bool,
    has_other_lines: bool,
}

impl Log {
    pub fn detect(sample: &[u8], payload: Payload) -> Option<Log> {
        let mut found: Vec<(&[u8], Stretch)> = Vec::new();
        for line in lines(sample).map(|line| &sample[line]) {
            let mut stretches = payload.stretches(line);
            stretches.retain(|it| is_plausible(payload, line, it));
            // The earliest of equals is wanted, and the last one is what `max_by_key` gives.
            let rank = |it: &Stretch| (it.opens_with_command && it.bytes >= 2, it.bytes);
            found.extend(
                stretches
                    .into_iter()
                    .rev()
                    .max_by_key(rank)
                    .map(|it| (line, it)),
            );
        }
        let is_command = |(_, it): &&(&[u8], Stretch)| it.opens_with_command && it.bytes >= 2;
        let longest = found.iter().max_by_key(|(_, it)| it.bytes);
        let (line, first) = found
            .iter()
            .find(is_command)
            .or(longest.filter(|_| payload == Payload::Hex))?;
        let label = &line[..first.place.start];
        if is_code(label, first.notation) {
            return None;
        }
        let mut log = Log {
            payload,
            notation: first.notation,
            labels: vec![last_word(label).to_vec()],
            is_labelled: label.iter().any(u8::is_ascii_alphanumeric) || label.contains(&b'>'),
            has_times: has_time(label),
            has_log_label: is_like_label(label),
            has_other_lines: false,
        };
        for (line, stretch) in found.iter().filter(is_command) {
            let word = last_word(&line[..stretch.place.start]);
            if !log.knows(word) && log.labels.len() < MAX_LABELS && log.is_alike(stretch) {
                log.labels.push(word.to_vec());
            }
        }
        log.survey(sample)?;
        (log.is_labelled || payload == Payload::Hex && first.notation.separator != Some(b','))
            .then_some(log)
    }

    /// Notes whether some lines hold no data. It fails if one of those holds a command.
    fn survey(&mut self, sample: &[u8]) -> Option<()> {
        let mut others = Vec::new();
        for line in lines(sample).map(|line| &sample[line]) {
            if self.data_in(line).is_none() && !line.trim_ascii().is_empty() && !self.is_reply(line)
            {
                others.extend_from_slice(line);
                others.push(b'\n');
            }
        }
        self.has_other_lines = !others.is_empty();
        marks::suspect_command(&others).is_none().then_some(())
    }

    pub fn has_other_lines(&self) -> bool {
        self.has_other_lines
    }

    pub fn has_log_label(&self) -> bool {
        self.has_log_label
    }

    pub fn is_labelled(&self) -> bool {
        self.is_labelled
    }

    pub(super) fn describe(&self) -> &'static str {
        match (self.is_labelled, self.has_other_lines) {
            (true, false) => " in a log",
            (true, true) => " in some lines of a log",
            (false, _) => " among other text",
        }
    }

    pub(super) fn strip(&self, kept: &mut Kept<'_>) {
        for line in lines(kept.text) {
            if let Some(data) = self.data_in(&kept.text[line.clone()]) {
                kept.copy_line(line.start + data.start..line.start + data.end);
            }
        }
    }

    fn data_in(&self, line: &[u8]) -> Option<Range<usize>> {
        let whole = 0..line.len();
        // These stand for lost bytes, which the reader must hear of.
        if matches!(line.trim_ascii(), b"*" | b"...") {
            return Some(whole);
        }
        let has_comments = matches!(self.payload, Payload::Hex | Payload::Decimal);
        if has_comments && !self.is_labelled && (!is_prose(line) || is_comment(line)) {
            return Some(whole);
        }
        let is_known = |it: &Stretch| self.knows(last_word(&line[..it.place.start]));
        let mut stretches = self.payload.stretches(line);
        stretches.retain(|it| self.is_alike(it) && !labels_reply(&line[..it.place.start]));
        let candidates = stretches.iter().rev();
        let data = candidates
            .filter(|it| self.is_data(line, it, is_known(it)))
            .max_by_key(|it| (is_known(it), it.bytes));
        match data {
            Some(data) if has_comments => Some(widen(line, data, &stretches)),
            Some(data) => Some(data.place.clone()),
            None => self.continues_text(line).then_some(whole),
        }
    }

    /// Whether a line goes on with the unquoted text of the line before.
    fn continues_text(&self, line: &[u8]) -> bool {
        let is_entry = self.has_times && has_time(line) || self.is_reply(line);
        self.payload == Payload::Text && self.notation.separator.is_none() && !is_entry
    }

    fn is_reply(&self, line: &[u8]) -> bool {
        let stretches = self.payload.stretches(line);
        stretches
            .iter()
            .any(|it| labels_reply(&line[..it.place.start]))
    }

    fn knows(&self, word: &[u8]) -> bool {
        self.labels.iter().any(|label| label == word)
    }

    fn is_alike(&self, stretch: &Stretch) -> bool {
        let Notation { separator, is_wide } = stretch.notation;
        match self.payload {
            Payload::Text => separator == self.notation.separator,
            _ => {
                let is_parted_alike = separator.is_none()
                    || self.notation.separator.is_none()
                    || separator == self.notation.separator;
                is_parted_alike && (self.notation.is_wide || !is_wide)
            }
        }
    }

    fn is_data(&self, line: &[u8], stretch: &Stretch, is_known: bool) -> bool {
        let label = line[..stretch.place.start].trim_ascii();
        let trailer = line[stretch.place.end..].trim_ascii();
        let digits = &line[stretch.place.clone()];
        let is_last = !trailer.first().is_some_and(u8::is_ascii_alphanumeric);
        let has_sign = matches!(label, [.., b':' | b'=' | b'>' | b'[' | b'"']);
        let is_row = stretch.notation.separator.is_some() && !stretch.notation.is_wide;
        let has_letter = digits.iter().any(u8::is_ascii_alphabetic);
        let has_digit = digits.iter().any(u8::is_ascii_digit);
        match self.payload {
            Payload::Rows => is_known,
            Payload::Text => {
                is_known
                    && is_like_label(label)
                    && (has_sign || self.has_times || !last_word(label).is_empty())
            }
            Payload::Base64 => {
                is_known && !label.is_empty()
                    || label.is_empty() && trailer.is_empty() && has_digit | digits.ends_with(b"=")
            }
            // A label with no word is a time. The `12` of `09:15:00 12 bytes` is no data.
            _ if is_known && !last_word(label).is_empty() => is_last || stretch.bytes >= 2,
            _ if label.is_empty() && trailer.is_empty() => true,
            _ if is_known => {
                is_last && !trailer.starts_with(b"]") && !trailer.starts_with(b":")
                    || is_row
                    || has_letter && has_digit
            }
            _ if is_row => stretch.bytes >= 4 || has_sign && is_last,
            // `feed: 0A` is data, but `port: 80` and `id: 1234` are not.
            _ => {
                has_sign
                    && is_last
                    && (stretch.opens_with_command || stretch.bytes == 1 && has_letter && has_digit)
            }
        }
    }
}

/// The place of `data`, and of any other numbers in its line that must belong to the job too.
///
/// If words stand between them, the reader refuses the line, and nothing is lost in silence.
fn widen(line: &[u8], data: &Stretch, stretches: &[Stretch]) -> Range<usize> {
    let mut place = data.place.clone();
    let is_gap = |gap: Range<usize>| line[gap].trim_ascii().is_empty();
    let is_command = |it: &Stretch| it.opens_with_command && it.bytes >= 2;
    for later in stretches
        .iter()
        .filter(|it| it.place.start >= data.place.end)
    {
        let is_last = is_gap(later.place.end..line.len());
        if is_command(later)
            || is_gap(place.end..later.place.start) && (later.bytes >= 2 || is_last)
        {
            place.end = later.place.end;
        }
    }
    for earlier in stretches
        .iter()
        .rev()
        .filter(|it| it.place.end <= data.place.start)
    {
        let is_row = earlier.notation.separator == Some(b' ') && !earlier.notation.is_wide;
        if is_command(earlier) || is_row && is_gap(earlier.place.end..place.start) {
            place.start = earlier.place.start;
        }
    }
    place
}

fn is_plausible(payload: Payload, line: &[u8], stretch: &Stretch) -> bool {
    let label = &line[..stretch.place.start];
    let is_labelled_text =
        payload != Payload::Text || is_like_label(label) && !marks::has_command(label);
    is_labelled_text && !labels_reply(label) && !is_comment(line)
}

/// Any line of a receipt may start with `Total:`. So text needs a label that only a log has.
fn is_like_label(label: &[u8]) -> bool {
    const LOG_WORDS: Vocabulary = Vocabulary(
        "tx send sent sending write writing wrote written data raw bytes buffer payload out output \
         debug info trace cmd command commands job print printer printing",
    );
    has_time(label) || LOG_WORDS.has_any_of(label)
}

/// Whether the label is the start of a call or an assignment, whose neighbours may be data too.
fn is_code(label: &[u8], notation: Notation) -> bool {
    let opens_call =
        |at: usize| label[at] == b'(' && at > 0 && label[at - 1].is_ascii_alphanumeric();
    let last_opening = (0..label.len()).rfind(|&at| opens_call(at));
    let is_in_call = last_opening.is_some_and(|at| !label[at..].contains(&b')'));
    let is_literal =
        matches!(notation.separator, Some(b',' | b'"')) || matches!(label, [.., b'"' | b'\'']);
    let is_assignment = contains(label, "= ") && is_literal;
    (is_in_call || is_assignment) && !has_time(label)
}

/// The last word of a label that has a letter, less the numbers that change from line to line.
fn last_word(label: &[u8]) -> &[u8] {
    let word = words(label).last().unwrap_or_default();
    let letters = word
        .iter()
        .take_while(|it| it.is_ascii_alphabetic())
        .count();
    // `1 byte` and `2 bytes` are one label.
    word[..letters]
        .strip_suffix(b"s")
        .unwrap_or(&word[..letters])
}

fn has_time(label: &[u8]) -> bool {
    let is_time = |it: &[u8]| {
        matches!(
            it,
            [
                b'0'..=b'9',
                b':',
                b'0'..=b'5',
                b'0'..=b'9',
                b':',
                b'0'..=b'5'
            ]
        )
    };
    label.windows(6).take(64).any(is_time)
}

/// Whether a line has a word that cannot be damaged hex.
fn is_prose(line: &[u8]) -> bool {
    let is_word = |word: &[u8]| {
        word.len() >= 3
            && word.iter().all(u8::is_ascii_alphabetic)
            && !word.iter().all(u8::is_ascii_hexdigit)
    };
    let mut parts = line.split(|byte| b"#;".contains(byte));
    let before_comment = parts.next().unwrap_or(line);
    let is_before_comment = !contains(before_comment, "//")
        && !contains(before_comment, "/*")
        && !contains(before_comment, "*/");
    is_before_comment
        && before_comment
            .split(|byte| !byte.is_ascii_alphanumeric())
            .any(is_word)
}

fn is_comment(line: &[u8]) -> bool {
    matches!(
        line.trim_ascii_start(),
        [b'#' | b';', ..] | [b'/', b'/', ..]
    )
}

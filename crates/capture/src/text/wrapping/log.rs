//! Data behind labels, timestamps or logcat's prefixes, among lines that hold none.
//!
//! The first line that opens with a command shows how the log writes its data. Another line holds
//! data if it has the same label, or if its numbers leave no doubt.

use std::ops::Range;

use super::kept::Kept;
use super::label::{
    ends_data, has_time, is_code, is_comment, is_like_label, is_prose, labels_incoming, last_word,
};
use super::payload::{Notation, Payload, Stretch};
use crate::text::cursor::lines;
use crate::text::marks;

/// A log has only a few labels for its data.
const MAX_LABELS: usize = 16;

/// Whose log it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Client,
    Printer,
}

impl Side {
    /// Whether the data after `label` went from the printer to its client.
    fn is_reply(self, label: &[u8]) -> bool {
        labels_incoming(label) == (self == Side::Client)
    }
}

#[derive(Clone)]
pub(in crate::text) struct Log {
    payload: Payload,
    side: Side,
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
    /// The log that `sample` is, if its lines have data of this kind.
    pub fn detect(sample: &[u8], payload: Payload) -> Option<Log> {
        let openers = openers(sample, payload);
        // A print server or an emulator logs the job as what it received.
        let is_client = openers.iter().any(|it| !labels_incoming(it.label));
        let side = if is_client {
            Side::Client
        } else {
            Side::Printer
        };
        let mut openers = openers.iter().filter(|it| !side.is_reply(it.label));
        let Opener { label, stretch } = openers.next()?;
        let is_labelled = label.iter().any(u8::is_ascii_alphanumeric) || label.contains(&b'>');
        // Without labels, only plain hex can be told from the lines of an array.
        let is_plain_hex = payload == Payload::Hex && stretch.notation.separator != Some(b',');
        if is_code(label, stretch.notation) || !is_labelled && !is_plain_hex {
            return None;
        }
        let mut log = Log {
            payload,
            side,
            notation: stretch.notation,
            labels: vec![last_word(label).to_vec()],
            is_labelled,
            has_times: has_time(label),
            has_log_label: is_like_label(label),
            has_other_lines: false,
        };
        for Opener { label, stretch } in openers {
            let word = last_word(label);
            if !log.knows(word) && log.labels.len() < MAX_LABELS && log.is_alike(stretch) {
                log.labels.push(word.to_vec());
            }
        }
        log.survey(sample)?;
        Some(log)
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
        stretches.retain(|it| self.is_alike(it) && !self.side.is_reply(&line[..it.place.start]));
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
            .any(|it| self.side.is_reply(&line[..it.place.start]))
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

    /// Whether a stretch is data, and not a count, a port or an address.
    fn is_data(&self, line: &[u8], stretch: &Stretch, is_known: bool) -> bool {
        let label = line[..stretch.place.start].trim_ascii();
        let trailer = &line[stretch.place.end..];
        let digits = &line[stretch.place.clone()];
        let is_whole_line = label.is_empty() && trailer.trim_ascii().is_empty();
        let has_word = !last_word(label).is_empty();
        let has_sign = matches!(label, [.., b':' | b'=' | b'>' | b'[' | b'"']);
        let is_last = ends_data(trailer);
        let is_row = stretch.notation.separator.is_some() && !stretch.notation.is_wide;
        let has_letter = digits.iter().any(u8::is_ascii_alphabetic);
        let has_digit = digits.iter().any(u8::is_ascii_digit);
        let is_mixed = has_letter && has_digit;
        match self.payload {
            Payload::Rows => is_known,
            Payload::Text => is_known && is_like_label(label),
            Payload::Base64 if is_whole_line => has_digit || digits.ends_with(b"="),
            Payload::Base64 => is_known && !label.is_empty(),
            _ if is_whole_line => true,
            _ if is_known && has_word => is_last || stretch.bytes >= 2,
            // The label is only a time. The `12` of `09:15:00 [12]` or of `12 bytes` is no data.
            _ if is_known => is_last && !trailer.starts_with(b"]") || is_row || is_mixed,
            _ if is_row => stretch.bytes >= 4 || has_sign && is_last,
            // `feed: 0A` is data, but `port: 80` and `id: 1234` are not.
            _ if stretch.bytes == 1 => has_sign && is_last && is_mixed,
            _ => has_sign && is_last && stretch.opens_with_command,
        }
    }
}

/// The place of `data`, and of any other numbers in its line that must belong to the job too.
///
/// If words stand between them, the reader refuses the line, and nothing is lost in silence.
fn widen(line: &[u8], data: &Stretch, stretches: &[Stretch]) -> Range<usize> {
    let mut place = data.place.clone();
    let is_gap = |gap: Range<usize>| line[gap].trim_ascii().is_empty();
    for later in stretches
        .iter()
        .filter(|it| it.place.start >= data.place.end)
    {
        let is_last = is_gap(later.place.end..line.len());
        if later.is_command()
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
        if earlier.is_command() || is_row && is_gap(earlier.place.end..place.start) {
            place.start = earlier.place.start;
        }
    }
    // The `5G` of `TX: 5G 48 69` is a damaged byte.
    let before = line[..place.start].strip_suffix(b" ").unwrap_or_default();
    if let [.., b' ', b'0'..=b'9', b'G'..=b'Z' | b'g'..=b'z'] = before {
        place.start -= "5G ".len();
    }
    place
}

/// Data that is beyond doubt, and what stands before it in its line.
struct Opener<'a> {
    label: &'a [u8],
    stretch: Stretch,
}

/// The data that opens with a command, line by line.
///
/// A job of plain text has none. For hex, its longest row then shows how the log is written.
fn openers(sample: &[u8], payload: Payload) -> Vec<Opener<'_>> {
    /// A shorter row of hex may be a date, or a code on a receipt.
    const LONG_ROW_BYTES: usize = 4;
    let mut openers = Vec::new();
    let mut longest: Option<Opener<'_>> = None;
    for line in lines(sample).map(|line| &sample[line]) {
        let is_plausible = |it: &Stretch| {
            let label = &line[..it.place.start];
            let is_long_hex = payload == Payload::Hex && it.bytes >= LONG_ROW_BYTES;
            let has_label =
                || payload != Payload::Text || is_like_label(label) && !marks::has_command(label);
            is_long_hex || it.is_command() && has_label()
        };
        // The earliest of equals is wanted, and `max_by_key` gives the last.
        let stretches = payload.stretches(line).into_iter().rev();
        let best = stretches
            .filter(is_plausible)
            .max_by_key(|it| (it.is_command(), it.bytes));
        let Some(stretch) = best.filter(|_| !is_comment(line)) else {
            continue;
        };
        let label = &line[..stretch.place.start];
        if stretch.is_command() {
            openers.push(Opener { label, stretch });
        } else if longest
            .as_ref()
            .is_none_or(|it| it.stretch.bytes < stretch.bytes)
        {
            longest = Some(Opener { label, stretch });
        }
    }
    if openers.is_empty() {
        openers.extend(longest);
    }
    openers
}

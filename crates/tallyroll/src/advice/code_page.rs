//! Text that makes sense in another encoding than the one in force.
//!
//! One line is often too short to tell, so the lines are gathered and judged at the end of the job.

use tallyroll_detect::{Charset as Reading, find_misreading};

use super::code_page_hint::{Setting, hint};
use crate::journal::Journal;
use crate::press::Press;
use crate::span::Span;
use crate::text::TextRun;
use crate::{Code, Model};

// These bound the work on a long job. A mistake in the encoding shows long before them.
const MOST_SETTINGS: usize = 16;
const MOST_LINES: usize = 100;
const LONGEST_LINE: usize = 160;
/// How much of the ASCII before a line's first other byte is kept.
const CONTEXT: usize = 24;
/// The most characters that the message quotes.
const MOST_QUOTED: usize = 32;
/// What some libraries send to wake a printer. It is a letter in a few code pages.
const WAKE_UP: u8 = 0xFF;

#[derive(Default)]
pub(super) struct Samples {
    samples: Vec<Sample>,
    /// The index of the sample whose last line is still in the line buffer.
    open: Option<usize>,
}

/// The lines with bytes above ASCII that were printed under one setting.
struct Sample {
    setting: Setting,
    lines: Vec<Line>,
}

struct Line {
    bytes: Vec<u8>,
    span: Span,
}

impl Samples {
    /// Takes a run of ASCII, which matters only if it continues a line with other bytes.
    pub fn add_ascii(&mut self, run: &TextRun<'_>, press: &Press) {
        if let Some(line) = self.open_line(press) {
            line.add(&run.bytes, run, press);
        }
    }

    /// Takes a run that has bytes above ASCII.
    pub fn add(&mut self, run: &TextRun<'_>, setting: Setting, press: &Press) {
        let is_same = self
            .open
            .is_some_and(|open| self.samples[open].setting == setting);
        let mut bytes = &*run.bytes;
        if let Some(line) = self.open_line(press) {
            if is_same {
                return line.add(bytes, run, press);
            }
            // Some libraries change the page inside a word. Half a word proves nothing.
            if press.continues_text() && line.drop_last_word() {
                bytes = &bytes[bytes.iter().take_while(|&&byte| byte != b' ').count()..];
            }
        }
        self.open = self.sample_with_room(setting);
        if let Some(open) = self.open {
            let mut line = Line {
                bytes: ascii_end(press.line_text()).to_vec(),
                span: run.span.clone(),
            };
            line.add(bytes, run, press);
            self.samples[open].lines.push(line);
        }
    }

    /// Passes over a run that cannot be judged, or whose fault is known.
    pub fn skip(&mut self) {
        self.open = None;
    }

    fn open_line(&mut self, press: &Press) -> Option<&mut Line> {
        self.open = self.open.filter(|_| !press.line_is_empty());
        self.samples[self.open?].lines.last_mut()
    }

    fn sample_with_room(&mut self, setting: Setting) -> Option<usize> {
        match self
            .samples
            .iter()
            .position(|sample| sample.setting == setting)
        {
            Some(index) => (self.samples[index].lines.len() < MOST_LINES).then_some(index),
            None if self.samples.len() == MOST_SETTINGS => None,
            None => {
                let lines = Vec::new();
                self.samples.push(Sample { setting, lines });
                Some(self.samples.len() - 1)
            }
        }
    }

    pub fn report(self, model: &Model, journal: &mut Journal) {
        for mut sample in self.samples {
            let has_text = |line: &Line| {
                line.bytes
                    .iter()
                    .any(|&byte| !byte.is_ascii() && byte != WAKE_UP)
            };
            sample.lines.retain(has_text);
            sample.report(model, journal);
        }
    }
}

/// The last few characters of a line, as far back as they are ASCII.
fn ascii_end(text: &str) -> &[u8] {
    let bytes = text.as_bytes();
    let length = bytes
        .iter()
        .rev()
        .take(CONTEXT)
        .take_while(|byte| byte.is_ascii())
        .count();
    &bytes[bytes.len() - length..]
}

impl Line {
    fn add(&mut self, bytes: &[u8], run: &TextRun<'_>, press: &Press) {
        if !press.continues_text() {
            self.bytes.push(b' ');
        }
        let room = LONGEST_LINE.saturating_sub(self.bytes.len());
        self.bytes.extend(bytes.iter().take(room));
        self.bytes.truncate(LONGEST_LINE);
        self.span.end = run.span.end;
    }

    /// Drops the last word if it has a byte above ASCII, and returns whether it had.
    fn drop_last_word(&mut self) -> bool {
        let start = self
            .bytes
            .iter()
            .rposition(|&byte| byte == b' ')
            .unwrap_or(0);
        let is_dropped = !self.bytes[start..].is_ascii();
        if is_dropped {
            self.bytes.truncate(start);
        }
        is_dropped
    }
}

impl Sample {
    fn report(&self, model: &Model, journal: &mut Journal) {
        let lines: Vec<&[u8]> = self.lines.iter().map(|line| &line.bytes[..]).collect();
        let Some(misreading) = find_misreading(&lines, self.setting.reading) else {
            return;
        };
        let meant = misreading.meant;
        let misread: Vec<&Line> = misreading
            .lines
            .iter()
            .map(|&index| &self.lines[index])
            .collect();
        let is_misread = |offset: usize| misread.iter().any(|line| line.span.contains(&offset));
        let bytes: Vec<u8> = misread
            .iter()
            .flat_map(|line| line.bytes.iter().chain(b" "))
            .copied()
            .collect();

        // If the job chose the right page, and only left Kanji mode on, that has been said.
        let has_right_page = self
            .setting
            .page
            .is_some_and(|page| Reading::Page(page).decode(&bytes) == meant.decode(&bytes));
        if has_right_page && journal.has_raised(Code::CodePageInKanjiMode) {
            return;
        }

        let clearest = &self.lines[misreading.clearest];
        let others = match misread.len() - 1 {
            0 => String::new(),
            1 => "; 1 more line has the same fault".to_owned(),
            count => format!("; {count} more lines have the same fault"),
        };
        let excerpt = excerpt(&clearest.bytes);
        let hint = hint(&bytes, meant, &self.setting, model, journal.wording());
        journal.diagnose_earlier(
            clearest.span.clone(),
            Code::WrongCodePage,
            format_args!(
                "\"{}\" was printed from {}; in {} the same bytes are \"{}\"{others}",
                quote(excerpt, self.setting.reading),
                self.setting,
                meant.name(),
                quote(excerpt, meant),
            ),
            hint,
        );
        let results = [Code::MissingGlyph, Code::CodePageInKanjiMode];
        journal.blame(clearest.span.start, |code, offset| {
            results.contains(&code) && is_misread(offset)
        });
    }
}

/// A line from the start of a word, with its first byte above ASCII near the beginning.
fn excerpt(line: &[u8]) -> &[u8] {
    let first = line.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let far = &line[..first.saturating_sub(MOST_QUOTED / 2)];
    &line[far.iter().rposition(|&byte| byte == b' ').unwrap_or(0)..]
}

fn quote(bytes: &[u8], reading: Reading) -> String {
    let text = reading.decode(bytes);
    let words: Vec<&str> = text.split(' ').filter(|word| !word.is_empty()).collect();
    words.join(" ").chars().take(MOST_QUOTED).collect()
}

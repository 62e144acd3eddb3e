//! Counts and sizes that are not those of their data.
//!
//! A printer believes a count. If it is too small, the rest of the data prints as text. If it is
//! too large, the next commands become data. Only the bytes after a command show which happened,
//! so each command is judged a little later, together with them.

mod barcode;
mod image;
mod mistake;
mod next_command;
mod overrun;
mod symbol;

use tallyroll_escpos::{Command, Dialect, ESC, FS, Fault, GS, Parsed};

use crate::journal::Journal;
use crate::span::Span;
use image::Size;
use mistake::Mistake;
use overrun::Overrun;

/// The most bytes after a command that are kept. No symbol holds more.
const MOST_FOLLOWING: usize = 8192;

#[derive(Default)]
pub(super) struct Counts {
    window: Option<Window>,
    /// What has followed the last image, and where that image was.
    overrun: Option<(Overrun, Span)>,
}

/// A command that has a count, and the bytes that have followed it.
struct Window {
    span: Span,
    bytes: Vec<u8>,
}

impl Counts {
    /// Looks at a command that has been carried out. The printer took `bytes` for it.
    pub fn note(
        &mut self,
        parsed: &Parsed<'_>,
        bytes: &[u8],
        dialect: &Dialect,
        journal: &mut Journal,
    ) {
        if let Some(window) = &mut self.window {
            window.bytes.extend(bytes.iter().take(MOST_FOLLOWING));
            let is_full = window.bytes.len() > window.span.len() + MOST_FOLLOWING;
            if is_full || matches!(bytes[0], ESC | FS | GS) {
                self.close_window(dialect, journal);
            }
        }
        if let Some((overrun, _)) = &mut self.overrun
            && overrun.add(&parsed.command, bytes)
        {
            self.close_overrun(journal);
        }
        if parsed.name_length < 2 {
            return;
        }
        if let (Command::Image(_), Some(size)) = (&parsed.command, Size::of(bytes)) {
            match size.too_large(bytes, dialect) {
                Some(mistake) => report(mistake, journal.span(), journal),
                None => self.overrun = Some((Overrun::new(size), journal.span())),
            }
        } else if has_count(&parsed.command, bytes) {
            let span = journal.span().start..journal.span().start + bytes.len();
            let bytes = bytes.to_vec();
            self.window = Some(Window { span, bytes });
        }
    }

    /// Judges all that is open at the end of a job. `unfinished` is a command that the end cut off,
    /// which is at the journal's span.
    pub fn finish(&mut self, unfinished: &[u8], dialect: &Dialect, journal: &mut Journal) {
        if let Some(window) = &mut self.window {
            window.bytes.extend(unfinished.iter().take(MOST_FOLLOWING));
        }
        self.close_window(dialect, journal);
        if let Some((overrun, _)) = &mut self.overrun {
            overrun.pass(unfinished);
        }
        self.close_overrun(journal);
        let mistake = match Size::of(unfinished) {
            Some(size) => size.too_large(unfinished, dialect),
            None => judge(unfinished, usize::MAX, dialect),
        };
        if let Some(mistake) = mistake {
            report(mistake, journal.span(), journal);
        }
    }

    fn close_window(&mut self, dialect: &Dialect, journal: &mut Journal) {
        if let Some(Window { span, bytes }) = self.window.take()
            && let Some(mistake) = judge(&bytes, span.len(), dialect)
        {
            report(mistake, span, journal);
        }
    }

    fn close_overrun(&mut self, journal: &mut Journal) {
        if let Some((overrun, span)) = self.overrun.take()
            && let Some((mistake, extra)) = overrun.judge()
        {
            report(mistake, span.start..span.end + extra, journal);
        }
    }
}

/// Whether a command has a count that may be wrong.
fn has_count(command: &Command<'_>, bytes: &[u8]) -> bool {
    let is_fault = matches!(command, Command::Fault(_));
    match bytes {
        [GS, b'k', ..] => *command != Command::Fault(Fault::MidLine),
        [GS, b'(', b'k', _, _, _, b'P', ..] => true,
        [GS, b'(', b'k' | b'L', ..] | [GS, b'8', b'L', ..] => {
            *command == Command::Fault(Fault::WrongLength)
        }
        [ESC, b'Z', ..] => !is_fault,
        _ => false,
    }
}

/// Judges a command with the bytes after it. The printer `took` so many of them as the command, or
/// more than all if it was still waiting.
fn judge(window: &[u8], took: usize, dialect: &Dialect) -> Option<Mistake> {
    symbol::judge(window, dialect)
        .or_else(|| barcode::judge(window, took, dialect))
        .or_else(|| image::judge_graphic(window))
}

fn report(mistake: Mistake, span: Span, journal: &mut Journal) {
    journal.diagnose_earlier(span, mistake.code, mistake.message, mistake.hint);
}

//! Advice on a Star printer: jobs in another language, and text for a printer that has no fonts.

use tallyroll_escpos::{ESC, GS};
use tallyroll_star::{Command, Fault, Mode, Parsed};

use super::signatures::{HEAD_BYTES, identify};
use crate::journal::Journal;
use crate::span::Span;

use crate::{Code, Language, Model};

const RS: u8 = 0x1E;

const NO_FONTS_HINT: &str = "draw the receipt and send it as rows of dots after ESC * r A, as \
    Star's driver, receiptline's \"stargraphic\" and StarTSPImage do; a TSP100IV prints text, and \
    is --printer star-mc-print3";

/// What has been seen of this job that shows its language.
#[derive(Default)]
pub(crate) struct StarAdvice {
    head: Vec<u8>,
    /// The first command that only an ESC/POS job has.
    escpos: Option<Span>,
    /// Whether the job has a command that only a Star job has.
    has_star: bool,
    /// The first text that was lost because the printer has no fonts.
    lost_text: Option<Span>,
}

impl StarAdvice {
    /// Looks at a command, before it is carried out in `mode`.
    pub fn before_command(&mut self, parsed: &Parsed<'_>, mode: Mode, journal: &Journal) {
        if self.head.len() < HEAD_BYTES {
            self.extend_head(parsed.bytes);
        }
        if self.has_star {
            return;
        }
        match (&parsed.command, parsed.bytes) {
            (Command::Fault(fault), bytes) if mode == Mode::Line && is_escpos(fault, bytes) => {
                self.escpos.get_or_insert(journal.span());
            }
            (Command::Fault(_), _) => {}
            // ESC/POS jobs for Star's printers have these two as well.
            (_, [ESC, GS, b't' | b'y', ..]) => {}
            // After an ESC/POS command, these may be bytes of its picture.
            (_, [ESC, GS | RS | b'*', ..]) => self.has_star = self.escpos.is_none(),
            _ => {}
        }
    }

    fn extend_head(&mut self, bytes: &[u8]) {
        let room = HEAD_BYTES - self.head.len();
        self.head.extend(bytes.iter().take(room));
    }

    /// Remembers that the current command is text, which this printer cannot print.
    pub fn note_text_without_fonts(&mut self, journal: &Journal) {
        self.lost_text.get_or_insert(journal.span());
    }

    /// Says what only the whole job shows, and forgets it. `waiting` was not carried out.
    pub fn end_job(&mut self, waiting: &[u8], model: &Model, journal: &mut Journal) {
        let mut seen = std::mem::take(self);
        seen.extend_head(waiting);
        let start = journal.job_start();
        let foreign = identify(&seen.head);
        let remedy = foreign.and_then(|foreign| foreign.kind.remedy());
        let by_head = foreign.map(|foreign| (foreign.name, start..start + seen.head.len().min(8)));
        let other = by_head.or(seen.escpos.map(|span| ("ESC/POS", span)));

        let printer = model.name();
        let own = model.language();
        let (span, message, hint) = match (other, seen.lost_text) {
            (Some((other, span)), _) if own == Language::StarGraphic => (
                span,
                format!(
                    "the job looks like {other}, and {printer} takes only pictures in {own}: it has no fonts"
                ),
                NO_FONTS_HINT.to_owned(),
            ),
            (Some((other, span)), _) => (
                span,
                format!(
                    "the job looks like {other}, and {printer} speaks {own}, so it prints garbage"
                ),
                format!(
                    "set the driver or library to {own}; for a Star that is switched to its ESC/POS \
                     emulation, choose --printer generic-80"
                ),
            ),
            (None, Some(span)) => (
                span,
                format!(
                    "the text was not printed: {printer} has no fonts, and takes only pictures in {own}"
                ),
                NO_FONTS_HINT.to_owned(),
            ),
            (None, None) => return,
        };
        journal.diagnose_at(span, Code::OtherLanguage, message, remedy.unwrap_or(&hint));
    }
}

/// Whether bytes that a Star refuses are a usual command of ESC/POS.
fn is_escpos(fault: &Fault, bytes: &[u8]) -> bool {
    match fault {
        Fault::Unknown(_) => matches!(
            bytes,
            [
                GS,
                b'!' | b'(' | b'8' | b'B' | b'H' | b'L' | b'P' | b'V' | b'W'
            ] | [GS, b'b' | b'f' | b'h' | b'k' | b'v' | b'w']
                | [ESC, b'!' | b'2' | b'G' | b'm' | b'{']
                | [ESC, b'*', 0 | 1 | 32 | 33]
        ),
        // Left justification, and a code page that text or a command follows.
        Fault::OutOfRange { .. } => matches!(bytes, [ESC, b'a', 0] | [ESC, b't', ..]),
        _ => false,
    }
}

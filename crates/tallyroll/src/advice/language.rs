//! Jobs written for another kind of printer.

use tallyroll_escpos::Parsed;

use super::escapes::{self, Escapes};
use super::signatures::{Foreign, HEAD_BYTES, identify};
use super::star_job::StarSigns;
use crate::Code;
use crate::journal::Journal;
use crate::span::Span;

/// How many bytes of a file's start a diagnostic marks.
const MARKED_BYTES: usize = 8;

#[derive(Default)]
pub(super) struct Signs {
    head: Vec<u8>,
    escapes: escapes::Watch,
    star: StarSigns,
}

impl Signs {
    pub fn note(&mut self, parsed: &Parsed<'_>, span: &Span) {
        self.escapes.note(parsed, span);
        self.star.note(parsed, span);
    }

    /// Takes the next bytes of the job.
    pub fn note_bytes(&mut self, bytes: &[u8]) {
        let room = HEAD_BYTES - self.head.len();
        self.head.extend_from_slice(&bytes[..bytes.len().min(room)]);
    }

    pub fn report(self, journal: &mut Journal) {
        if report_foreign(&self.head, journal) || self.star.report(journal) {
            return;
        }
        let Some((escapes, span)) = self.escapes.found else {
            return;
        };
        let (name, hint) = match escapes {
            Escapes::Opos => ("text with OPOS escapes", OPOS_HINT),
            Escapes::EscP => ("ESC/P (for dot matrix printers)", ESC_P_HINT),
        };
        journal.diagnose_at(
            span,
            Code::OtherLanguage,
            format_args!("the job looks like {name}, which an ESC/POS printer prints as garbage"),
            hint,
        );
    }
}

const LANGUAGE_HINT: &str = "set the driver or library to ESC/POS (often called Epson mode)";
const OPOS_HINT: &str = "only an OPOS or JavaPOS driver reads these: print through it, or send \
    ESC/POS instead, such as ESC a 1 for ESC|cA, ESC E 1 for ESC|bC and GS V 66 0 for ESC|fP";
const ESC_P_HINT: &str = "set the driver or library to ESC/POS, which is not the same as Epson's \
    ESC/P; in ESC/POS, bold is ESC E 1 and ESC E 0, and the small font is ESC M 1";

/// Reports a job whose first bytes show that it is not for a receipt printer. Returns whether so.
fn report_foreign(head: &[u8], journal: &mut Journal) -> bool {
    let Some(Foreign { name, kind }) = identify(head) else {
        return false;
    };
    let start = journal.job_start();
    journal.diagnose_at(
        start..start + head.len().min(MARKED_BYTES),
        Code::OtherLanguage,
        format_args!("the job looks like {name}, which an ESC/POS printer prints as garbage"),
        kind.remedy().unwrap_or(LANGUAGE_HINT),
    );
    true
}

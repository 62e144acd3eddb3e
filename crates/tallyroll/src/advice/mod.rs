//! Diagnostics for jobs that a printer carries out without complaint, but not as they were meant.
//!
//! Advice reads commands and writes to the journal. It never changes a dot.

mod encoding;
mod language;
mod star_job;
mod star_printer;
mod swallowed;

use tallyroll_escpos::{Command, Parsed, mnemonic_of};

use crate::journal::Journal;
use crate::text::{Charset, TextRun, TextStyles};
use crate::{Code, Model};
pub(crate) use star_printer::StarAdvice;

/// What has been seen of this job that a later command may show to be a mistake.
#[derive(Default)]
pub(crate) struct Advice {
    language: language::Signs,
    swallowed: swallowed::Watch,
}

impl Advice {
    /// Looks at a command from the input, before it is carried out.
    pub fn before_command(&mut self, parsed: &Parsed<'_>, model: &Model, journal: &mut Journal) {
        self.language.note(parsed, &journal.span());
        self.swallowed.check(parsed, &model.dialect, journal);
        check_realtime_in_data(parsed, model, journal);
    }

    /// Looks at a run of text, before it is set.
    pub fn before_text(
        &mut self,
        run: &TextRun<'_>,
        charset: &Charset,
        styles: &TextStyles,
        model: &Model,
        journal: &mut Journal,
    ) {
        if !run.bytes.is_ascii() {
            encoding::check(run, charset, styles.code_page(charset), model, journal);
        }
    }

    /// Says what only the whole job shows, and forgets it. `waiting` was not carried out.
    pub fn end_job(&mut self, waiting: &[u8], journal: &mut Journal) {
        let seen = std::mem::take(self);
        seen.language.report(waiting, journal);
    }
}

fn check_realtime_in_data(parsed: &Parsed<'_>, model: &Model, journal: &mut Journal) {
    let may_hold_data = matches!(
        parsed.command,
        Command::Image(_)
            | Command::Graphics(_)
            | Command::Barcode(_)
            | Command::Symbol(_)
            | Command::Character(_)
    );
    if may_hold_data && let Ok((command, place)) = model.dialect.find_realtime(parsed.bytes) {
        let name = mnemonic_of(&parsed.bytes[..parsed.name_length]);
        let start = journal.span().start;
        journal.diagnose_at(
            start + place.start..start + place.end,
            Code::RealtimeInData,
            format_args!(
                "the data of {name} holds a real-time command ({command}), which the printer also \
                 carries out"
            ),
            "change one dot of the data so that these bytes do not occur, or be ready for the \
             reply or pulse",
        );
    }
}

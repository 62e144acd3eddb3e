//! Diagnostics for jobs that a printer carries out without complaint, but not as they were meant.
//!
//! Advice reads commands and writes to the journal. It never changes a dot. It has three parts:
//!
//! - [`JobAdvice`] is called by the engine, whatever the command language.
//! - [`TextAdvice`] is called by each interpreter, with its runs of text.
//! - [`Advice`] is about the commands of ESC/POS, and [`StarAdvice`] about Star's.

mod code_page;
mod code_page_hint;
mod counts;
mod encoding;
mod escapes;
mod follows;
mod job;
mod language;
mod signatures;
mod star_job;
mod star_printer;
mod swallowed;
mod text;
mod wrapping;

use tallyroll_escpos::{Command, Parsed, mnemonic_of};

use crate::journal::Journal;
use crate::machine::Machine;
use crate::{Code, Model};
pub(crate) use job::JobAdvice;
pub(crate) use star_printer::StarAdvice;
pub(crate) use text::TextAdvice;

/// What has been seen of this job that a later command may show to be a mistake.
#[derive(Default)]
pub(crate) struct Advice {
    language: language::Signs,
    swallowed: swallowed::Watch,
    counts: counts::Counts,
}

impl Advice {
    /// Looks at a command from the input, before it is carried out.
    pub fn before_command(&mut self, parsed: &Parsed<'_>, model: &Model, journal: &mut Journal) {
        self.language.note(parsed, &journal.span());
        self.swallowed.check(parsed, &model.dialect, journal);
        check_realtime_in_data(parsed, model, journal);
    }

    /// Looks at it again, when the printer has `used` so many of its bytes.
    pub fn after_command(&mut self, parsed: &Parsed<'_>, used: usize, machine: &mut Machine) {
        let bytes = &parsed.bytes[..used];
        self.language.note_bytes(bytes);
        self.counts
            .note(parsed, bytes, &machine.model.dialect, &mut machine.journal);
    }

    /// Looks at the command that the end of the input cut off, which is at the journal's span.
    pub fn finish(&mut self, unfinished: &[u8], machine: &mut Machine) {
        self.language.note_bytes(unfinished);
        self.counts
            .finish(unfinished, &machine.model.dialect, &mut machine.journal);
    }

    /// Says what only the whole job shows, and forgets it. `waiting` was not carried out.
    pub fn end_job(&mut self, waiting: &[u8], machine: &mut Machine) {
        let mut seen = std::mem::take(self);
        seen.counts
            .finish(&[], &machine.model.dialect, &mut machine.journal);
        seen.language.note_bytes(waiting);
        seen.language.report(&mut machine.journal);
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

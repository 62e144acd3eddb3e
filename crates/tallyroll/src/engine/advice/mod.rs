//! Diagnostics for jobs that a printer carries out without complaint, but not as their authors meant.

mod encoding;
mod language;
mod spacing;
mod swallowed;

use tallyroll_escpos::{Command, Parsed};

use super::Engine;

/// What has been seen of this job that a later command may show to be a mistake.
#[derive(Default)]
pub(super) struct Suspicions {
    /// The guessed code page that has been reported.
    pub guessed_page: Option<u8>,
    language: language::Signs,
    swallowed: Option<swallowed::Suspect>,
    spacing: spacing::Watches,
}

impl Suspicions {
    /// Rows count from the last cut, so those remembered mean nothing after one.
    pub fn forget_positions(&mut self) {
        self.spacing = Default::default();
    }
}

impl Engine {
    /// Looks at a command before it is carried out.
    pub(super) fn advise(&mut self, parsed: &Parsed<'_>) {
        self.suspicions.language.note(parsed, &self.span);
        self.check_swallowed(parsed);
        if matches!(
            parsed.command,
            Command::Image(_)
                | Command::Graphics(_)
                | Command::Barcode(_)
                | Command::Symbol(_)
                | Command::Character(_)
        ) {
            self.check_realtime_in_data(parsed);
        }
    }

    fn check_realtime_in_data(&mut self, parsed: &Parsed<'_>) {
        if let Ok((command, place)) = self.model.dialect.find_realtime(parsed.bytes) {
            let name = tallyroll_escpos::mnemonic_of(&parsed.bytes[..parsed.name_length]);
            diagnose!(self, RealtimeInData,
                ("the data of {name} holds a real-time command ({command}), which the printer also carries out"),
                ("change one dot of the data so that these bytes do not occur, or be ready for the reply or pulse"), at self.span.start + place.start..self.span.start + place.end);
        }
    }
}

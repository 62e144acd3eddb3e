//! Advice that needs no command language: wrapped lines, blank paper, and what follows from what.

use super::{follows, wrapping};
use crate::machine::Machine;
use crate::{Code, EventKind, Report, Severity};

const ESC: u8 = 0x1B;
const GS: u8 = 0x1D;
/// What some libraries send to wake a printer.
const WAKE_UP: u8 = 0xFF;
/// A job is sound again after so many commands with no diagnostic and no odd bytes between them.
const SOUND_COMMANDS: usize = 2;
/// Or after a line feed that ends so many characters of ASCII.
const SOUND_TEXT: usize = 4;
/// After so many diagnostics in a row the bytes are noise, in which both occur by chance. Then
/// twice as much is needed.
const NOISY: usize = 8;
/// More places than a report has diagnostics for.
const MOST_PLACES: usize = 10_000;

#[derive(Default)]
pub(crate) struct JobAdvice {
    /// How many diagnostics had been raised after the last step.
    raised: usize,
    /// What has gone well since the last diagnostic, until the job is sound again.
    recovery: Option<Recovery>,
    /// The offsets in the job at which it was sound again.
    recoveries: Vec<usize>,
    /// The offset and length of each run of wake-up bytes.
    wake_ups: Vec<(usize, usize)>,
}

#[derive(Default)]
struct Recovery {
    /// The steps with a diagnostic since the job was last sound.
    faults: usize,
    commands: usize,
    text: usize,
}

impl Recovery {
    /// Takes the bytes of a step that raised nothing, and returns whether the job is sound again.
    fn add(&mut self, bytes: &[u8]) -> bool {
        let caution = if self.faults < NOISY { 1 } else { 2 };
        match bytes {
            [b'\n'] if self.text >= caution * SOUND_TEXT => return true,
            [ESC, b'@'] => return true,
            [ESC | GS, ..] => self.commands += 1,
            [b'\r'] => {}
            [..b' ', ..] => self.text = 0,
            _ if bytes.is_ascii() => self.text = bytes.len(),
            _ => self.start_again(),
        }
        self.commands >= caution * SOUND_COMMANDS
    }

    fn start_again(&mut self) {
        self.commands = 0;
        self.text = 0;
    }
}

impl JobAdvice {
    /// Looks at what the step that took `bytes` has done.
    pub fn after_step(&mut self, bytes: &[u8], machine: &mut Machine) {
        let journal = &mut machine.journal;
        if journal.raised() != self.raised {
            let recovery = self.recovery.get_or_insert_default();
            recovery.faults += 1;
            recovery.start_again();
        } else if self
            .recovery
            .as_mut()
            .is_some_and(|recovery| recovery.add(bytes))
        {
            self.recovery = None;
            if self.recoveries.len() < MOST_PLACES {
                self.recoveries
                    .push(journal.place_of(&journal.span()).offset);
            }
        }
        if let Some(line) = machine.press.take_wrapped_line() {
            wrapping::check(&line, machine.spec.width, journal);
        }
        self.raised = journal.raised();

        let is_wake_up = !bytes.is_empty() && bytes.iter().all(|&byte| byte == WAKE_UP);
        if is_wake_up && self.wake_ups.len() < MOST_PLACES {
            let place = journal.place_of(&journal.span());
            self.wake_ups.push((place.offset, place.length));
        }
    }

    /// Ends the job at the offset `job_end`, and returns its report.
    pub fn take_report(&mut self, job_end: usize, machine: &mut Machine) -> Report {
        let seen = std::mem::take(self);
        let is_blank = !machine.press.paper().has_ink();
        if is_blank {
            report_nothing_printed(machine);
        }
        let mut report = machine.journal.take_report(job_end);
        report.diagnostics.retain(|each| {
            let is_wake_up = || {
                seen.wake_ups
                    .binary_search(&(each.offset, each.length))
                    .is_ok()
            };
            !(each.code == Code::UnprintedData && is_wake_up())
        });
        if is_blank && only_signals(&report) {
            report
                .diagnostics
                .retain(|each| each.code != Code::NothingPrinted);
        }
        follows::link(&mut report.diagnostics, &seen.recoveries);
        report
    }
}

/// Whether a job opened the drawer or beeped, and lost nothing that it meant to print.
fn only_signals(report: &Report) -> bool {
    let is_signal =
        |kind: &EventKind| matches!(kind, EventKind::Drawer { .. } | EventKind::Buzzer { .. });
    let has_error = report
        .diagnostics
        .iter()
        .any(|each| each.severity == Severity::Error);
    !has_error && report.events.iter().any(|event| is_signal(&event.kind))
}

fn report_nothing_printed(machine: &mut Machine) {
    let message = if machine.press.paper().has_moved() {
        "the job fed the paper but put no ink on it"
    } else {
        "the job fed no paper"
    };
    let start = machine.journal.job_start();
    machine.journal.diagnose_at(
        start..start,
        Code::NothingPrinted,
        message,
        machine.journal.wording().print_something,
    );
}

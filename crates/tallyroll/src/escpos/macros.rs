//! The macro of `GS :` and `GS ^`.

use std::fmt::Display;

use tallyroll_escpos::{Command, Device, Fault, Image, Parsed, mnemonic_of};

use super::turned;
use crate::Code;
use crate::journal::cost;
use crate::machine::Machine;
use crate::span::Span;

#[derive(Default)]
pub(super) struct Macro {
    bytes: Vec<u8>,
    /// The command that began the recording in progress.
    recording: Option<Span>,
    is_full: bool,
    running: bool,
}

impl Macro {
    pub fn is_recording(&self) -> bool {
        self.recording.is_some()
    }

    pub fn is_running(&self) -> bool {
        self.running
    }

    /// Adds a command to the recording in progress. Returns whether that is all that happens to it.
    pub fn record(&mut self, parsed: &Parsed<'_>, machine: &mut Machine) -> bool {
        if !self.is_recording() {
            return false;
        }
        match parsed.command {
            Command::Device(Device::RecordMacro | Device::RunMacro { .. })
            | Command::Realtime(_) => return false,
            // These are too large for a macro, and erase it.
            Command::Image(Image::Raster { .. } | Image::DefineNumbered { .. }) => {
                self.abort(mnemonic_of(&parsed.bytes[..parsed.name_length]), machine);
                return false;
            }
            _ if self.is_full => return false,
            _ => {}
        }
        let most = machine.spec.macro_bytes;
        let room = most - self.bytes.len();
        if parsed.bytes.len() <= room {
            self.bytes.extend_from_slice(parsed.bytes);
            return !machine.spec.macro_runs_while_recorded;
        }
        if let Command::Text(text) = parsed.command {
            self.bytes.extend_from_slice(&text[..room]);
        }
        self.is_full = true;
        machine.journal.diagnose(
            Code::OutOfRange,
            format_args!(
                "the macro is full at {most} bytes; what follows is carried out but not recorded"
            ),
            format_args!("keep the macro within {most} bytes"),
        );
        false
    }

    pub fn toggle_recording(&mut self, machine: &mut Machine) {
        if self.running || turned::refuses_command(machine) {
            return;
        }
        if !self.is_recording() {
            *self = Macro::default();
            self.recording = Some(machine.journal.span());
            return;
        }
        self.recording = None;
        let are = if machine.spec.macro_runs_while_recorded {
            "are also"
        } else {
            "are not"
        };
        machine.journal.approximated(format_args!(
            "a macro's commands {are} carried out while it is recorded, by assumption"
        ));
    }

    /// The commands to run, if the macro can run now. Call [`Self::stop_running`] after them.
    pub fn start_running(&mut self, machine: &mut Machine) -> Option<Vec<u8>> {
        if self.running || turned::refuses_command(machine) {
            return None;
        }
        if self.is_recording() {
            self.abort(machine.journal.command(), machine);
            return None;
        }
        if self.bytes.is_empty() {
            machine.journal.no_effect(
                "no macro is defined",
                "record one between two GS : commands",
            );
            return None;
        }
        self.running = true;
        Some(self.bytes.clone())
    }

    /// Ends the recording and leaves no macro, because of a command that a macro cannot hold.
    fn abort(&mut self, command: impl Display, machine: &mut Machine) {
        *self = Macro::default();
        machine.journal.diagnose(
            Code::OutOfRange,
            format_args!("{command} came while the macro was being recorded, and erased it"),
            "end the recording with GS : first",
        );
    }

    /// Forgets the macro at a reset. A run in progress has its own copy, and goes on.
    pub fn erase(&mut self) {
        *self = Macro {
            running: self.running,
            ..Macro::default()
        };
    }

    pub fn stop_running(&mut self) {
        self.running = false;
    }

    /// Reports a recording that has kept the rest of the job from printing.
    pub fn report_if_open(&mut self, machine: &mut Machine) {
        if let Some(span) = self.recording.take()
            && !machine.spec.macro_runs_while_recorded
        {
            machine.journal.diagnose_at(
                span,
                Code::UnprintedData,
                "the job ended while a macro was being recorded, so nothing after this printed",
                "end the recording with a second GS :",
            );
        }
    }
}

/// The work of reading one of a macro's commands again.
pub(super) fn cost_of(parsed: &Parsed<'_>) -> usize {
    let reading = match parsed.command {
        Command::Fault(Fault::OutOfRange { .. }) => cost::REFUSED_MACRO_COMMAND,
        _ => cost::MACRO_COMMAND,
    };
    parsed.bytes.len() + reading
}

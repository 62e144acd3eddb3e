//! The macro: recording it, and running it without the waits.

use tallyroll_escpos::{Command, Device, Fault, Image, Parsed};

use super::limits::cost;
use super::{Engine, Span};

#[derive(Default)]
pub(super) struct Macros {
    bytes: Vec<u8>,
    /// The command that began the recording in progress.
    recording: Option<Span>,
    overflowed: bool,
    pub running: bool,
}

impl Engine {
    /// Adds a command to the macro that is being recorded. Returns whether that is all that happens to it.
    pub(super) fn record_macro(&mut self, parsed: &Parsed<'_>) -> bool {
        if self.macros.recording.is_none() {
            return false;
        }
        match parsed.command {
            Command::Device(Device::RecordMacro | Device::RunMacro { .. })
            | Command::Realtime(_) => return false,
            // These are too large for a macro, and end it.
            Command::Image(Image::Raster { .. } | Image::DefineNumbered { .. }) => {
                self.macros.recording = None;
                return false;
            }
            _ => {}
        }
        let (most, macros) = (self.spec.macro_bytes, &mut self.macros);
        let room = if macros.overflowed {
            0
        } else {
            most - macros.bytes.len()
        };
        if parsed.bytes.len() <= room {
            macros.bytes.extend_from_slice(parsed.bytes);
            return !self.spec.macro_runs_while_recorded;
        }
        if let Command::Text(text) = parsed.command {
            macros.bytes.extend_from_slice(&text[..room]);
        }
        if !std::mem::replace(&mut macros.overflowed, true) {
            diagnose!(
                self,
                OutOfRange,
                ("the macro is full at {most} bytes; what follows is carried out but not recorded"),
                ("keep the macro within {most} bytes")
            );
        }
        false
    }

    pub(super) fn toggle_recording(&mut self) {
        if self.macros.running || self.refused_while_turned() {
            return;
        }
        if self.macros.recording.take().is_none() {
            self.macros = Macros {
                recording: Some(self.span.clone()),
                ..Macros::default()
            };
        } else {
            let runs = if self.spec.macro_runs_while_recorded {
                "are also"
            } else {
                "are not"
            };
            self.approximated(format_args!(
                "a macro's commands {runs} carried out while it is recorded, by assumption"
            ));
        }
    }

    pub(super) fn run_macro(&mut self, times: u8) {
        if self.macros.running || self.refused_while_turned() {
            return;
        }
        if self.macros.recording.is_some() {
            self.macros = Macros::default();
            return diagnose!(
                self,
                OutOfRange,
                (
                    "{} came while the macro was being recorded, and erased it",
                    self.name()
                ),
                ("end the recording with GS : first")
            );
        }
        if self.macros.bytes.is_empty() {
            return self.no_effect(
                "no macro is defined",
                "record one between two GS : commands",
            );
        }
        let (bytes, dialect) = (self.macros.bytes.clone(), self.model.dialect.clone());
        self.macros.running = true;
        for _ in 0..times {
            let mut rest = bytes.as_slice();
            while let Ok(parsed) = dialect.parse(rest, self.parser_state(), true)
                && self.spend(cost_of(&parsed))
            {
                rest = &rest[self.execute(&parsed)..];
            }
        }
        self.macros.running = false;
    }

    pub(super) fn report_open_macro(&mut self) {
        if let Some(span) = self
            .macros
            .recording
            .take()
            .filter(|_| !self.spec.macro_runs_while_recorded)
        {
            diagnose!(self, UnprintedData, ("the job ended while a macro was being recorded, so nothing after this printed"),
                ("end the recording with a second GS :"), at span);
        }
    }
}

fn cost_of(parsed: &Parsed<'_>) -> usize {
    let is_refused = matches!(parsed.command, Command::Fault(Fault::OutOfRange { .. }));
    parsed.bytes.len()
        + if is_refused {
            cost::REFUSED_MACRO_COMMAND
        } else {
            cost::MACRO_COMMAND
        }
}

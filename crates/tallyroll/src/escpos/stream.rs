//! Taking commands from the input, and finding those that do not wait their turn.

use tallyroll_escpos::{Command, Parsed, Realtime, State};

use super::families::Families;
use super::questions;
use crate::Code;
use crate::interpreter::{Input, Interpreter, Progress};
use crate::journal::Reading;
use crate::machine::{Condition, Machine};

pub(crate) struct EscPos {
    families: Families,
    /// The first byte that the printer has not searched for requests while it was offline.
    polled: usize,
}

impl EscPos {
    pub fn new(machine: &Machine) -> EscPos {
        EscPos {
            families: Families::new(machine),
            polled: 0,
        }
    }

    /// Acts on the real-time commands that end by `end`, even those inside another command.
    fn search(&mut self, input: &mut Input<'_>, end: usize, machine: &mut Machine) {
        while input.cursor.searched < end && !machine.journal.is_stopped() {
            let start = input.cursor.searched;
            let unsearched = &input.from(start)[..end - start];
            match machine.model.dialect.find_realtime(unsearched) {
                Ok((command, place)) => {
                    input.cursor.searched = start + place.end;
                    machine
                        .journal
                        .set_span(start + place.start..start + place.end);
                    self.carry_out_realtime(command, input, machine);
                }
                Err(count) => {
                    input.cursor.searched += count;
                    return;
                }
            }
        }
    }

    fn carry_out_realtime(
        &mut self,
        command: Realtime,
        input: &mut Input<'_>,
        machine: &mut Machine,
    ) {
        let cause = match command {
            Realtime::Clear => Some("DLE DC4 8 cleared the buffers"),
            Realtime::Recover { clear: true } if machine.port.sensors.cutter_jammed => {
                Some("DLE ENQ 2 cleared the buffers")
            }
            _ => None,
        };
        if let Some(cause) = cause {
            self.families.discard_buffers(cause, machine);
            if machine.port.is_offline() {
                discard_held_input(cause, input, machine);
            }
        }
        self.families.act_at_once(command, machine);
    }
}

/// Throws away what an offline printer holds, up to the current real-time command.
fn discard_held_input(cause: &str, input: &mut Input<'_>, machine: &mut Machine) {
    let held = input.cursor.next..machine.journal.span().start;
    if !held.is_empty() {
        let count = held.len();
        machine.journal.diagnose_at(
            held,
            Code::UnprintedData,
            format_args!("{cause}, which held {count} bytes"),
            "send them again",
        );
    }
    input.take_up_to(input.cursor.next.max(input.cursor.searched));
}

fn note_if_unanswered(parsed: &Parsed<'_>, machine: &mut Machine) {
    if let Some(name) = questions::unanswered_request(parsed) {
        machine.leave_unanswered(&name);
    }
}

impl Interpreter for EscPos {
    fn connected(&mut self, _: &mut Machine) {}

    fn step(&mut self, input: &mut Input<'_>, machine: &mut Machine) -> Progress {
        let state = self.families.parser_state(machine);
        let dialect = &machine.model.dialect;
        let parsed = match dialect.parse(input.waiting(), state, input.at_end) {
            Ok(parsed) => parsed,
            Err(count) => return Progress::Needs(count),
        };
        let start = input.cursor.next;
        let end = start + parsed.bytes.len();
        self.search(input, end, machine);

        machine.journal.begin_step(start..end, machine.rows_fed());
        let was_polled = end <= self.polled;
        if !was_polled {
            note_if_unanswered(&parsed, machine);
        }
        let is_question =
            questions::is_question(&parsed, state) && !self.families.is_recording_macro();
        let used = self.families.carry_out(&parsed, was_polled, machine);

        input.take_up_to(start + used);
        machine.journal.set_span(start..start + used);
        let reading = Reading {
            name: &parsed.bytes[..parsed.name_length],
            meaning: &parsed.command,
            supported: parsed.supported,
        };
        machine.journal.end_step(&reading, machine.rows_fed());
        if is_question {
            Progress::Asked
        } else {
            Progress::Acted
        }
    }

    fn act_on_realtime(&mut self, input: &mut Input<'_>, machine: &mut Machine) {
        self.search(input, input.end(), machine);
    }

    fn answer_offline(&mut self, input: &Input<'_>, machine: &mut Machine) {
        let dialect = machine.model.dialect.clone();
        self.polled = self.polled.max(input.cursor.next);
        while let Ok(parsed) = dialect.parse(input.from(self.polled), State::default(), true) {
            let start = self.polled;
            self.polled += parsed.bytes.len();
            machine.journal.set_span(start..self.polled);
            note_if_unanswered(&parsed, machine);
            if let Command::Status(request) = parsed.command {
                super::status::answer_if_about_readiness(request, machine);
            }
        }
    }

    fn condition_changed(&mut self, before: Condition, machine: &mut Machine) {
        self.families.condition_changed(before, machine);
    }

    fn status(&self, machine: &Machine) -> [u8; 4] {
        super::status::full_status(machine)
    }

    fn only_asks(&self, bytes: &[u8], machine: &Machine) -> bool {
        let state = self.families.parser_state(machine);
        let is_recorded = self.families.is_recording_macro() && !bytes.is_empty();
        !is_recorded && questions::only_asks(bytes, &machine.model.dialect, state)
    }

    fn name_length(&self, bytes: &[u8], machine: &Machine) -> usize {
        machine.model.dialect.name_length(bytes)
    }

    fn finish(&mut self, unfinished: &[u8], machine: &mut Machine) {
        self.families.finish(unfinished, machine);
    }

    fn end_job(&mut self, waiting: &[u8], machine: &mut Machine) {
        self.families.end_job(waiting, machine);
    }
}

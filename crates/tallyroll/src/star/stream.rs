//! Taking commands from the input, and finding the requests that do not wait their turn.

use tallyroll_star::{Command, Dialect, Mode, Parsed, mnemonic_of};

use super::families::Families;
use super::questions;
use crate::interpreter::{Input, Interpreter, Progress};
use crate::journal::Reading;
use crate::machine::{Condition, Machine};
use crate::model::star;

pub(crate) struct Star {
    dialect: Dialect,
    families: Families,
    ahead: LookAhead,
}

/// How far the printer has read through its buffer while it was offline.
#[derive(Default)]
struct LookAhead {
    /// The first byte that it has not read.
    end: usize,
    /// The mode that the printer will be in at that byte.
    mode: Mode,
    /// Whether it has passed anything that still waits to be carried out.
    holds_data: bool,
}

impl Star {
    pub fn new(machine: &Machine) -> Star {
        let spec = &machine.spec;
        Star {
            dialect: Dialect::new(|meaning| star::has(spec.language, &spec.star_commands, meaning)),
            families: Families::new(machine),
            ahead: LookAhead::default(),
        }
    }
}

fn note_if_unanswered(parsed: &Parsed<'_>, machine: &mut Machine) {
    if !parsed.supported && questions::expects_reply(&parsed.command) {
        machine.leave_unanswered(&mnemonic_of(&parsed.bytes[..parsed.name_length]));
    }
}

impl Interpreter for Star {
    fn connected(&mut self, machine: &mut Machine) {
        self.families.status.greet(machine);
    }

    fn step(&mut self, input: &mut Input<'_>, machine: &mut Machine) -> Progress {
        let mode = self.families.mode();
        let parsed = match self.dialect.parse(input.waiting(), mode, input.at_end) {
            Ok(parsed) => parsed,
            Err(count) => return Progress::Needs(count),
        };
        let start = input.cursor.next;
        let end = start + parsed.bytes.len();
        input.take_up_to(end);
        input.cursor.searched = end;

        machine.journal.begin_step(start..end, machine.rows_fed());
        let was_polled = end <= self.ahead.end;
        if !was_polled {
            note_if_unanswered(&parsed, machine);
        }
        let is_question = questions::is_question(&parsed.command, machine);
        self.families.carry_out(&parsed, was_polled, machine);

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

    /// A request inside another command's data is only data, so there is nothing to search for.
    fn act_on_realtime(&mut self, input: &mut Input<'_>, _: &mut Machine) {
        input.cursor.searched = input.end();
    }

    fn answer_offline(&mut self, input: &Input<'_>, machine: &mut Machine) {
        let ahead = &mut self.ahead;
        if ahead.end <= input.cursor.next {
            *ahead = LookAhead {
                end: input.cursor.next,
                mode: self.families.mode(),
                holds_data: false,
            };
        }
        while let Ok(parsed) = self.dialect.parse(input.from(ahead.end), ahead.mode, true) {
            let start = ahead.end;
            ahead.end += parsed.bytes.len();
            ahead.mode = ahead.mode.after(&parsed.command);
            machine.journal.set_span(start..ahead.end);
            note_if_unanswered(&parsed, machine);
            match parsed.command {
                Command::Status(request) if request.is_realtime() && parsed.supported => {
                    let status = &mut self.families.status;
                    status.answer_at_once(request, ahead.holds_data, machine);
                }
                _ => ahead.holds_data = true,
            }
        }
    }

    fn condition_changed(&mut self, before: Condition, machine: &mut Machine) {
        self.families.status.report_change(before, machine);
    }

    fn status(&self, machine: &Machine) -> [u8; 4] {
        let [length, version, printer, errors, ..] = self.families.status.block(machine);
        [length, version, printer, errors]
    }

    fn only_asks(&self, bytes: &[u8], machine: &Machine) -> bool {
        questions::only_asks(bytes, &self.dialect, self.families.mode(), machine)
    }

    fn name_length(&self, bytes: &[u8], _: &Machine) -> usize {
        self.dialect.name_length(bytes)
    }

    fn finish(&mut self, _unfinished: &[u8], machine: &mut Machine) {
        self.families.finish(machine);
    }

    fn end_job(&mut self, waiting: &[u8], machine: &mut Machine) {
        self.families.end_job(waiting, machine);
    }
}

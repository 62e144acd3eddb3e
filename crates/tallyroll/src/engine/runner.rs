//! Running an interpreter command by command, for as long as the printer is online.

use crate::advice::JobAdvice;
use crate::interpreter::{Input, Interpreter, Progress};
use crate::machine::Machine;
use crate::{PaperSupply, Sensors};

/// How far to work through the input.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Until {
    LastWholeCommand,
    Cut,
    /// No more is coming for now, so text need not wait for the byte that ends it.
    EndOfText,
}

pub(super) struct Runner {
    pub machine: Machine,
    pub interpreter: Box<dyn Interpreter>,
    pub advice: JobAdvice,
    actions: u64,
    /// The row since power-on where the paper runs out, unless the roll is endless.
    roll_end: Option<usize>,
}

impl Runner {
    pub fn new(machine: Machine, interpreter: Box<dyn Interpreter>) -> Runner {
        Runner {
            machine,
            interpreter,
            advice: JobAdvice::default(),
            actions: 0,
            roll_end: None,
        }
    }

    pub fn actions(&self) -> u64 {
        self.actions
    }

    /// Returns whether it stopped at a cut.
    pub fn run(&mut self, input: &mut Input<'_>, until: Until) -> bool {
        let cuts_before = self.machine.press.paper().cuts();
        while may_hold_command(input) && !self.machine.journal.is_stopped() {
            if self.machine.port.is_offline() {
                // A real-time command may bring the printer back.
                self.interpreter.act_on_realtime(input, &mut self.machine);
                if self.machine.port.is_offline() {
                    self.interpreter.answer_offline(input, &mut self.machine);
                    return false;
                }
                continue;
            }
            let start = input.cursor.next;
            match self.interpreter.step(input, &mut self.machine) {
                Progress::Asked => {}
                Progress::Acted => {
                    self.actions += 1;
                    self.sense_end_of_roll();
                }
                Progress::Needs(count) => {
                    input.cursor.needed = input.end().saturating_add(count);
                    break;
                }
            }
            let taken = &input.from(start)[..input.cursor.next - start];
            self.advice.after_step(taken, &mut self.machine);
            if until == Until::Cut && self.machine.press.paper().cuts() > cuts_before {
                return true;
            }
        }
        if self.machine.journal.is_stopped() {
            input.cursor.next = input.end();
            input.cursor.searched = input.end();
        }
        self.interpreter.act_on_realtime(input, &mut self.machine);
        false
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        let before = self.machine.port.condition();
        self.machine.port.sensors = sensors;
        self.interpreter
            .condition_changed(before, &mut self.machine);
    }

    pub fn rows_left(&self) -> Option<usize> {
        let roll_end = self.roll_end?;
        Some(roll_end.saturating_sub(self.machine.press.paper().rows_since_power_on()))
    }

    pub fn set_rows_left(&mut self, rows: Option<usize>) {
        let rows_fed = self.machine.press.paper().rows_since_power_on();
        self.roll_end = rows.map(|rows| rows_fed.saturating_add(rows));
        self.sense_end_of_roll();
    }

    fn sense_end_of_roll(&mut self) {
        if self.rows_left() == Some(0) {
            self.set_sensors(Sensors {
                paper: PaperSupply::Out,
                ..self.machine.port.sensors
            });
        }
    }
}

fn may_hold_command(input: &Input<'_>) -> bool {
    let has_enough = input.end() >= input.cursor.needed || input.at_end;
    input.cursor.next < input.end() && has_enough
}

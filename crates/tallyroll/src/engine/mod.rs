//! The engine: it hands arriving bytes to the model's interpreter, and ends jobs.
//!
//! It takes linear time, and gives the same result however the bytes are divided.

mod buffer;
mod runner;

use crate::escpos::{self, EscPos};
use crate::interpreter::JOB_ENDED;
use crate::machine::Machine;
use crate::star::{self, Star};
use crate::{Code, Language, Model, Options, Printout, Sensors, Sink};
use buffer::ReceiveBuffer;
use runner::Runner;
pub(crate) use runner::Until;

pub(crate) struct Engine {
    buffer: ReceiveBuffer,
    runner: Runner,
    /// The runner's count of actions when the current job began.
    actions_before_job: u64,
}

impl Engine {
    pub fn new(model: &Model, options: Options, sink: Option<Box<dyn Sink>>) -> Engine {
        let runner = match model.language() {
            Language::EscPos => {
                let machine = Machine::new(model, options, sink, &escpos::WORDING);
                let interpreter = Box::new(EscPos::new(&machine));
                Runner::new(machine, interpreter)
            }
            language => {
                let machine = Machine::new(model, options, sink, star::wording(language));
                let interpreter = Box::new(Star::new(&machine));
                Runner::new(machine, interpreter)
            }
        };
        Engine {
            buffer: ReceiveBuffer::default(),
            runner,
            actions_before_job: 0,
        }
    }

    pub fn machine(&self) -> &Machine {
        &self.runner.machine
    }

    pub fn machine_mut(&mut self) -> &mut Machine {
        &mut self.runner.machine
    }

    /// Sends what the printer says first to a host that has connected.
    pub fn greet(&mut self) {
        self.runner.interpreter.connected(&mut self.runner.machine);
    }

    /// Buffers bytes, without working through them.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.buffer.push(bytes);
    }

    /// Works through what is buffered and then `bytes`. Returns whether it stopped at a cut.
    pub fn feed(&mut self, bytes: &[u8], until: Until) -> bool {
        let at_end = until == Until::EndOfText;
        self.buffer
            .read(bytes, at_end, |input| self.runner.run(input, until))
    }

    /// The bytes received and not yet carried out.
    pub fn waiting(&self) -> &[u8] {
        self.buffer.waiting()
    }

    pub fn waiting_only_asks(&self) -> bool {
        self.runner
            .interpreter
            .only_asks(self.waiting(), self.machine())
    }

    /// The commands since power-on that were more than a question.
    pub fn actions(&self) -> u64 {
        self.runner.actions()
    }

    pub fn job_only_asked(&self) -> bool {
        self.actions() == self.actions_before_job
    }

    pub fn status(&self) -> [u8; 4] {
        self.runner.interpreter.status(self.machine())
    }

    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.runner.set_sensors(sensors);
    }

    /// The rows left on the roll, unless it is endless.
    pub fn rows_left(&self) -> Option<usize> {
        self.runner.rows_left()
    }

    pub fn set_rows_left(&mut self, rows: Option<usize>) {
        self.runner.set_rows_left(rows);
    }

    /// Ends the job, and reports all that is still waiting for more input.
    pub fn finish(&mut self) -> Printout {
        self.feed(&[], Until::EndOfText);
        if !self.machine().journal.is_stopped() {
            self.report_waiting_input();
            let machine = &mut self.runner.machine;
            let is_offline = machine.port.is_offline();
            let unfinished = if is_offline {
                &[]
            } else {
                self.buffer.waiting()
            };
            let start = self.buffer.cursor().next;
            machine.journal.set_span(start..start + unfinished.len());
            self.runner.interpreter.finish(unfinished, machine);
        }
        self.buffer.discard_waiting();
        self.end_job()
    }

    /// Ends the job where the input has been carried out to. Modes and buffers stay.
    pub fn end_job(&mut self) -> Printout {
        self.actions_before_job = self.actions();
        let machine = &mut self.runner.machine;
        let paper = machine.press.paper_mut();
        paper.discard_turned_receipt(JOB_ENDED, &mut machine.journal);
        self.runner
            .interpreter
            .end_job(self.buffer.waiting(), machine);
        let job_end = self.buffer.cursor().next;
        let is_stopped = machine.journal.is_stopped();
        let mut report = self.runner.advice.take_report(job_end, machine);

        report.fed_paper = machine.press.paper().has_moved();
        let pictures = machine.press.paper_mut().take_pictures();
        if is_stopped {
            machine.press.abandon();
        }
        Printout {
            pictures,
            report,
            nv: machine.nv.clone(),
        }
    }

    fn report_waiting_input(&mut self) {
        let waiting = self.buffer.waiting();
        if waiting.is_empty() {
            return;
        }
        let machine = &mut self.runner.machine;
        let cursor = self.buffer.cursor();
        let span = cursor.next..self.buffer.end();
        if machine.port.is_offline() {
            let count = waiting.len();
            return machine.journal.diagnose_at(
                span,
                Code::UnprintedData,
                format_args!("the printer was offline, and still held {count} bytes"),
                "load paper, close the cover and free the cutter",
            );
        }
        let name = &waiting[..self.runner.interpreter.name_length(waiting, machine)];
        let missing = cursor.needed.saturating_sub(span.end).max(1);
        machine.journal.report_truncated(span, name, missing);
    }
}

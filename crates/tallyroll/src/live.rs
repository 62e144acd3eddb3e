//! A printer on the end of a wire: it answers, goes offline, and ends a job at each cut.

use crate::engine::{Engine, Until};
use crate::{Diagnostic, Model, NvMemory, Options, Printout, Sensors};

/// A printer for a connection. Modes carry over from job to job; offsets, limits and paper start
/// anew.
///
/// After each [`receive`](Self::receive) or [`set_sensors`](Self::set_sensors), call
/// [`next_job`](Self::next_job) until it returns `None`, and send the host what
/// [`take_replies`](Self::take_replies) returns.
///
/// ```
/// use tallyroll::{LivePrinter, Model, Options, Sensors};
///
/// let mut printer = LivePrinter::new(&Model::default(), Options::new());
/// let mut sensors = Sensors::default();
/// sensors.cover_open = true;
/// printer.set_sensors(sensors);
///
/// printer.receive(b"Paid\n\x1dVB\x00\x10\x04\x01");
/// assert!(printer.next_job().is_none());
/// assert_eq!(printer.take_replies(), [0x1E], "offline, and answered all the same");
///
/// printer.set_sensors(Sensors::default());
/// assert_eq!(printer.next_job().unwrap().report.text, "Paid\n");
/// ```
pub struct LivePrinter {
    engine: Box<Engine>,
    has_greeted: bool,
}

impl LivePrinter {
    /// A printer that has just been switched on.
    pub fn new(model: &Model, options: Options) -> LivePrinter {
        let mut engine = Box::new(Engine::new(model, options, None));
        engine.machine_mut().port.connect();
        LivePrinter {
            engine,
            has_greeted: false,
        }
    }

    /// A greeting holds the status, so it waits until the caller could set the sensors.
    fn greet_once(&mut self) {
        if !self.has_greeted {
            self.has_greeted = true;
            self.engine.greet();
        }
    }

    /// Adds bytes to the receive buffer. [`next_job`](Self::next_job) works through them.
    pub fn receive(&mut self, bytes: &[u8]) {
        self.engine.receive(bytes);
    }

    /// Prints up to the next cut and returns that job, or prints all that it can and returns
    /// `None`.
    ///
    /// Offline it prints nothing, but still acts on real-time commands. Each job takes the next
    /// [`Report::length`](crate::Report::length) bytes of those received.
    pub fn next_job(&mut self) -> Option<Printout> {
        self.greet_once();
        self.engine
            .feed(&[], Until::Cut)
            .then(|| self.engine.end_job())
    }

    /// Ends the job without a cut, as when the host has gone quiet.
    ///
    /// An unfinished line or command waits for the next job, and so does data that an offline
    /// printer holds.
    pub fn end_job(&mut self) -> Printout {
        self.engine.end_job()
    }

    /// Where in the job in hand the line begins that is still waiting for its line feed. A line
    /// that has wrapped does not count, because part of it has printed.
    pub fn unfinished_line(&self) -> Option<usize> {
        let machine = self.engine.machine();
        let start = machine.press.line_start()?;
        Some(start.saturating_sub(machine.journal.job_start()))
    }

    /// Ends the job and switches off. What was unfinished or held is reported as not printed.
    pub fn finish(mut self) -> Printout {
        self.engine.finish()
    }

    /// The bytes to send to the host since the last call.
    pub fn take_replies(&mut self) -> Vec<u8> {
        self.greet_once();
        self.engine.machine_mut().port.take_replies()
    }

    /// The requests since the last call that this model does not answer. A client that sent one is
    /// probably still waiting.
    pub fn take_unanswered(&mut self) -> Vec<Diagnostic> {
        self.engine.machine_mut().port.take_unanswered()
    }

    /// Whether every command of the job in hand was only a question, such as a status request.
    /// That is also true before its first command.
    pub fn only_asked(&self) -> bool {
        self.engine.job_only_asked()
    }

    /// Whether all that is [`waiting`](Self::waiting) is questions and resets. The last question
    /// may be unfinished.
    pub fn waiting_only_asks(&self) -> bool {
        self.engine.waiting_only_asks()
    }

    /// A number that grows with each command that is more than a question.
    pub fn activity(&self) -> u64 {
        self.engine.actions()
    }

    /// The millimetres of paper on the roll, unless it is endless.
    pub fn paper_left(&self) -> Option<f64> {
        let resolution = self.engine.machine().spec.dpi;
        let rows = self.engine.rows_left()?;
        Some(resolution.millimetres(rows))
    }

    /// Says how many millimetres the roll still has. `None` is an endless roll, as at first.
    ///
    /// The command that reaches the end is printed whole. Then the paper sensor says `Out`, and the
    /// rest waits. To reload, call this again, and then [`set_sensors`](Self::set_sensors).
    pub fn set_paper_left(&mut self, millimetres: Option<f64>) {
        let resolution = self.engine.machine().spec.dpi;
        let rows = millimetres.map(|length| resolution.dots(length));
        self.engine.set_rows_left(rows);
    }

    /// The bytes received and not yet carried out.
    pub fn waiting(&self) -> usize {
        self.engine.waiting().len()
    }

    /// The sensors. A job can change them: a pulse opens the drawer, and `DLE ENQ` frees the
    /// cutter.
    pub fn sensors(&self) -> Sensors {
        self.engine.machine().port.sensors
    }

    /// Whether it is holding what it receives: for a fault, or because `ESC c 4` made low paper
    /// one.
    pub fn is_offline(&self) -> bool {
        self.engine.machine().port.is_offline()
    }

    /// Changes the sensors, which may cause automatic status back.
    pub fn set_sensors(&mut self, sensors: Sensors) {
        self.engine.set_sensors(sensors);
    }

    /// The four bytes of automatic status back, as they stand. Of a Star, the start of its block.
    pub fn status(&self) -> [u8; 4] {
        self.engine.status()
    }

    /// The NV memory as it stands. Comparing it with an unchanged clone costs nothing.
    pub fn nv(&self) -> &NvMemory {
        &self.engine.machine().nv
    }

    /// Replaces the NV memory, as when another connection has written to it.
    pub fn set_nv(&mut self, nv: NvMemory) {
        self.engine.machine_mut().nv = nv;
    }
}

impl std::fmt::Debug for LivePrinter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("LivePrinter")
            .field("sensors", &self.sensors())
            .finish_non_exhaustive()
    }
}

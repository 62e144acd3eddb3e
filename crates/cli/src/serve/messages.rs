//! What the live printer writes to standard error.

use std::io;
use std::sync::mpsc::{self, Sender, SyncSender};
use std::thread;
use std::time::Duration;

use tallyroll::{NvMemory, Report, Severity};
use tallyroll_server::Observer;

use crate::outcome::Failure;
use crate::setup::Setup;
use crate::terminal::{self, Painter};

/// When this many lines are waiting to be written, nobody is reading, and new ones are dropped.
const MOST_LINES_WAITING: usize = 4096;
/// How long the last lines get to be written before the program exits.
const LONGEST_FLUSH: Duration = Duration::from_secs(2);

/// Writes lines from a thread of its own, so that a pipe that nobody reads cannot stop the printer.
#[derive(Clone)]
pub struct Console(SyncSender<Output>);

enum Output {
    Line(String),
    /// The sender is dropped once the earlier lines are written, which wakes whoever waits on it.
    Flush(Sender<()>),
}

impl Console {
    pub fn start() -> Console {
        let (sender, outputs) = mpsc::sync_channel(MOST_LINES_WAITING);
        thread::spawn(move || {
            for output in outputs {
                match output {
                    Output::Line(line) => terminal::say(line),
                    Output::Flush(done) => drop(done),
                }
            }
        });
        Console(sender)
    }

    fn say(&self, line: String) {
        let _ = self.0.try_send(Output::Line(line));
    }

    pub fn flush(&self) {
        let (done, answer) = mpsc::channel();
        if self.0.try_send(Output::Flush(done)).is_ok() {
            let _ = answer.recv_timeout(LONGEST_FLUSH);
        }
    }
}

pub fn warning(message: &str) -> String {
    let style = terminal::severity_style(Severity::Warning);
    let label = Painter::of(&io::stderr()).paint(style, "warning");
    format!("{label}: {}", terminal::safe(message))
}

pub struct Messages {
    pub console: Console,
    pub setup: Setup,
    /// Jobs are listed only on a terminal. In a log they would bury the warnings.
    pub lists_jobs: bool,
}

impl Observer for Messages {
    fn listed(&self, id: u64, source: &str, report: &Report) {
        if !self.lists_jobs {
            return;
        }
        let painter = Painter::of(&io::stderr());
        let first_line = report
            .text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty())
            .unwrap_or_default();
        let source = painter.paint(terminal::DIM, terminal::safe(source));
        let mut line = format!("job {id}  {source}  {}", terminal::safe(first_line));
        let mut shown = Vec::new();
        for diagnostic in &report.diagnostics {
            if diagnostic.severity > Severity::Note && !shown.contains(&diagnostic.code) {
                shown.push(diagnostic.code);
                line += &format!(
                    "  {}",
                    painter.paint(
                        terminal::severity_style(diagnostic.severity),
                        diagnostic.code
                    )
                );
            }
        }
        self.console.say(line);
    }

    fn trouble(&self, message: &str) {
        self.console.say(warning(message));
    }

    fn save_nv(&self, nv: &NvMemory) -> Result<(), String> {
        match self.setup.save_nv(nv) {
            Err(Failure::Message(message)) => Err(message),
            _ => Ok(()),
        }
    }
}

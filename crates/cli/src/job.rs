//! Printing one capture, and telling the user about it in brief.

use std::io;
use std::path::Path;

use tallyroll::{Code, Printer, Printout, Report, Rows, Severity, Sink};
use tallyroll_job::Form;

use crate::outcome::{Outcome, Status};
use crate::setup::Setup;
use crate::terminal::{self, Painter, Progress, safe};

/// Bytes fed between looks at the clock and at the output.
const CHUNK_BYTES: usize = 64 * 1024;

/// A capture that has been read.
pub struct Job {
    /// Its path, as given.
    pub name: String,
    pub capture: tallyroll_job::Job,
}

/// For commands that need no pictures.
pub struct NoPictures;

impl Sink for NoPictures {
    fn rows(&mut self, _: Rows<'_>) {}

    fn end_picture(&mut self) {}
}

impl Job {
    /// Reads a capture, and says which form it was in unless it was raw.
    pub fn read(path: &Path, setup: &Setup) -> Outcome<Job> {
        let job = Job {
            name: path.display().to_string(),
            capture: setup.read(path)?,
        };
        if job.capture.source.form() != Form::Raw {
            let size = terminal::counted(job.capture.bytes.len(), "byte");
            terminal::say(format_args!(
                "{}: read as {} ({size})",
                safe(&job.name),
                job.capture.source.description()
            ));
        }
        Ok(job)
    }

    /// Prints it, calling `between` after each chunk. A failure there ends the job.
    pub fn print(
        &self,
        mut printer: Printer,
        mut between: impl FnMut(&mut Printer) -> Outcome<()>,
    ) -> Outcome<Printout> {
        let (bytes, mut progress) = (&self.capture.bytes, Progress::new());
        for (index, chunk) in bytes.chunks(CHUNK_BYTES).enumerate() {
            progress.show(format_args!(
                "{}: {}%",
                self.name,
                index * CHUNK_BYTES * 100 / bytes.len()
            ));
            printer.feed(chunk);
            between(&mut printer)?;
        }
        let mut printout = printer.finish();
        self.capture.source.annotate(&mut printout.report);
        Ok(printout)
    }

    /// Shows the first error or warning of each code on standard error, and returns the status that they make.
    pub fn show_briefly(&self, report: &Report, setup: &Setup) -> Status {
        let mut shown = Vec::new();
        let serious = || {
            report
                .diagnostics
                .iter()
                .filter(|diagnostic| diagnostic.severity >= Severity::Warning)
        };
        for diagnostic in serious() {
            let (severity, code) = (diagnostic.severity, diagnostic.code);
            if shown.contains(&(severity, code)) {
                continue;
            }
            shown.push((severity, code));
            let kept = serious()
                .filter(|other| (other.severity, other.code) == (severity, code))
                .count();
            let more = kept - 1
                + if kept > 1 {
                    report.omitted_diagnostics.get(&code).copied().unwrap_or(0)
                } else {
                    0
                };
            let repeats = if more > 0 {
                format!(" ({} times in all)", more + 1)
            } else {
                String::new()
            };
            let label = Painter::of(&io::stderr()).paint(
                terminal::severity_style(severity),
                format_args!("{severity}[{code}]"),
            );
            let (name, message, hint) = (
                safe(&self.name),
                safe(&diagnostic.message),
                safe(&diagnostic.hint),
            );
            terminal::say(format_args!(
                "{name}: {label} at byte {}: {message}{repeats}\n  hint: {hint}",
                diagnostic.offset
            ));
        }
        status(report, setup.deny_warnings.then_some(Severity::Warning))
    }
}

/// The exit status of a job, where diagnostics of the `denied` severity or worse fail it.
pub fn status(report: &Report, denied: Option<Severity>) -> Status {
    if report.has(Code::LimitExceeded) {
        Status::Refused
    } else if denied.is_some_and(|denied| {
        report
            .diagnostics
            .iter()
            .any(|diagnostic| diagnostic.severity >= denied)
    }) {
        Status::Failed
    } else {
        Status::Done
    }
}

/// Writes a value as one line of JSON.
pub fn write_json(out: &mut impl io::Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

//! Printing one capture, and telling the user about it in brief.

use std::io;
use std::path::Path;

use tallyroll::{Code, Model, Printer, Printout, Report, Rows, Severity, Sink};
use tallyroll_job::Form;

use crate::causes::{Cause, causes};
use crate::outcome::{Outcome, Status};
use crate::setup::Setup;
use crate::terminal::{self, Painter, Progress, safe};

/// How many bytes are fed between looks at the clock and at the output.
const CHUNK_BYTES: usize = 64 * 1024;

/// A capture that has been read.
pub struct Job {
    /// Its path, as given.
    pub name: String,
    pub capture: tallyroll_job::Job,
}

/// The sink of a command that needs no pictures.
pub struct NoPictures;

impl Sink for NoPictures {
    fn rows(&mut self, _: Rows<'_>) {}

    fn end_picture(&mut self) {}
}

impl Job {
    /// Reads a capture, and says which form it was in unless it was raw.
    pub fn read(path: &Path, setup: &Setup) -> Outcome<Job> {
        let name = path.display().to_string();
        let capture = setup.read(path)?;
        if capture.source.form() != Form::Raw {
            let form = capture.source.description();
            let size = terminal::counted(capture.bytes.len(), "byte");
            terminal::say(format_args!("{}: read as {form} ({size})", safe(&name)));
        }
        Ok(Job { name, capture })
    }

    /// Prints it on `printer`, which is a `model`.
    ///
    /// `between` is called after each chunk, and a failure there ends the job.
    pub fn print(
        &self,
        model: &Model,
        mut printer: Printer,
        mut between: impl FnMut(&mut Printer) -> Outcome<()>,
    ) -> Outcome<Printout> {
        let bytes = self.capture.bytes_for(model);
        let mut progress = Progress::new();
        for (index, chunk) in bytes.chunks(CHUNK_BYTES).enumerate() {
            let percent = index * CHUNK_BYTES * 100 / bytes.len();
            progress.show(format_args!("{}: {percent}%", self.name));
            printer.feed(chunk);
            between(&mut printer)?;
        }
        let mut printout = printer.finish();
        self.capture.source.annotate(&mut printout.report);
        Ok(printout)
    }

    /// Shows the first error or warning of each code on standard error.
    ///
    /// Returns the status that they make.
    pub fn show_briefly(&self, report: &Report, setup: &Setup) -> Status {
        let mut serious = causes(report);
        serious.retain(|cause| cause.severity() >= Severity::Warning);
        let kind_of = |cause: &Cause<'_>| (cause.diagnostic.severity, cause.diagnostic.code);
        let mut shown = Vec::new();
        for cause in &serious {
            let kind = kind_of(cause);
            if shown.contains(&kind) {
                continue;
            }
            shown.push(kind);
            let mut times = serious.iter().filter(|it| kind_of(it) == kind).count();
            if times > 1 {
                let omitted = report.omitted_diagnostics.get(&cause.diagnostic.code);
                times += omitted.copied().unwrap_or(0);
            }
            terminal::say(self.describe(cause, times));
        }
        status(report, setup.deny_warnings.then_some(Severity::Warning))
    }

    /// A cause that occurred so many `times`, with its hint and its effects.
    fn describe(&self, cause: &Cause<'_>, times: usize) -> String {
        let diagnostic = cause.diagnostic;
        let style = terminal::severity_style(diagnostic.severity);
        let label = format!("{}[{}]", diagnostic.severity, diagnostic.code);
        let label = Painter::of(&io::stderr()).paint(style, label);
        let name = safe(&self.name);
        let message = safe(&diagnostic.message);
        let mut text = match self.capture.source.form() {
            // The message starts with its line of the XML, and nobody wrote the bytes.
            Form::Epos => format!("{name}: {label} at {message}"),
            _ => format!("{name}: {label} at byte {}: {message}", diagnostic.offset),
        };
        if times > 1 {
            text += &format!(" ({times} times in all)");
        }
        text += &format!("\n  hint: {}", safe(&diagnostic.hint));
        if let Some(summary) = cause.summary() {
            text += &format!("\n  this caused {summary}");
        }
        text
    }
}

/// The exit status of a job. Diagnostics of the `denied` severity, or worse, fail it.
pub fn status(report: &Report, denied: Option<Severity>) -> Status {
    let severities = report.diagnostics.iter().map(|each| each.severity);
    match (severities.max(), denied) {
        _ if report.has(Code::LimitExceeded) => Status::Refused,
        (Some(worst), Some(denied)) if worst >= denied => Status::Failed,
        _ => Status::Done,
    }
}

/// Writes a value as one line of JSON.
pub fn write_json(out: &mut impl io::Write, value: &impl serde::Serialize) -> io::Result<()> {
    serde_json::to_writer(&mut *out, value)?;
    writeln!(out)
}

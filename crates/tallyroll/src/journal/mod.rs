//! The journal: all that is said about a job, and the work that the job may still do.
//!
//! It knows which bytes are being carried out, and collects the report. It holds no dots and no
//! modes.

mod budget;
mod incident;
mod refusals;
mod steps;
mod wording;

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use crate::span::Span;
use crate::{Code, Diagnostic, Event, EventKind, Placement, Report, Severity, Symbol};
pub(crate) use budget::{Budget, cost};
pub(crate) use incident::{Drawn, Incident};
pub(crate) use refusals::Loss;
pub(crate) use steps::Reading;
use steps::Steps;
pub(crate) use wording::{CommandName, Wording};

/// The most diagnostics of one code and severity that a report keeps.
const MOST_KEPT: usize = 200;

pub(crate) struct Journal {
    printer: Arc<str>,
    wording: &'static Wording,
    /// The command being carried out. Within a macro, the command that runs the macro.
    span: Span,
    command: CommandName,
    /// The offset of the job's first byte.
    job_start: usize,
    report: Report,
    counts: BTreeMap<(Code, Severity), usize>,
    /// How many diagnostics this job has raised, including those that were not kept.
    raised: usize,
    steps: Steps,
    wants_placements: bool,
    budget: Budget,
}

/// What a report holds beyond the usual.
#[derive(Clone, Copy)]
pub(crate) struct Detail {
    pub placements: bool,
    pub most_steps: usize,
}

/// Where some bytes lie in the job.
#[derive(Clone, Copy)]
pub(crate) struct Place {
    pub offset: usize,
    pub length: usize,
}

impl Journal {
    pub fn new(
        printer: &str,
        wording: &'static Wording,
        detail: Detail,
        budget: Budget,
    ) -> Journal {
        Journal {
            printer: printer.into(),
            wording,
            span: 0..0,
            command: CommandName::new(&[], wording),
            job_start: 0,
            report: Report::default(),
            counts: BTreeMap::new(),
            raised: 0,
            steps: Steps::new(detail.most_steps),
            wants_placements: detail.placements,
            budget,
        }
    }

    /// The bytes of the current command.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    pub fn set_span(&mut self, span: Span) {
        self.span = span;
    }

    /// The name of the current command, for messages.
    pub fn command(&self) -> CommandName {
        self.command
    }

    /// Gives the bytes that name the current command. Text has none.
    pub fn set_command(&mut self, name: &[u8]) {
        self.command = CommandName::new(name, self.wording);
    }

    pub fn wording(&self) -> &'static Wording {
        self.wording
    }

    pub fn job_start(&self) -> usize {
        self.job_start
    }

    /// The part of `span` that is in this job.
    pub fn place_of(&self, span: &Span) -> Place {
        let offset = span.start.saturating_sub(self.job_start);
        let end = span.end.saturating_sub(self.job_start);
        Place {
            offset,
            length: end - offset,
        }
    }

    /// Raises a diagnostic at the current command.
    pub fn diagnose(&mut self, code: Code, message: impl Display, hint: impl Display) {
        self.raise(code, code.severity(), self.span(), &message, &hint);
    }

    /// Raises a diagnostic at some other bytes.
    pub fn diagnose_at(
        &mut self,
        span: Span,
        code: Code,
        message: impl Display,
        hint: impl Display,
    ) {
        self.raise(code, code.severity(), span, &message, &hint);
    }

    /// Raises a diagnostic that is the fault of an earlier command, though it shows only now.
    pub fn diagnose_earlier(
        &mut self,
        span: Span,
        code: Code,
        message: impl Display,
        hint: impl Display,
    ) {
        self.note_earlier_code(&span, code);
        self.keep(code, code.severity(), span, &message, &hint);
    }

    /// Raises a diagnostic at the current command, with another severity than its code's own.
    pub fn diagnose_as(
        &mut self,
        severity: Severity,
        code: Code,
        message: impl Display,
        hint: impl Display,
    ) {
        self.raise(code, severity, self.span(), &message, &hint);
    }

    /// The texts are formatted only if the diagnostic is kept, since a job can raise millions.
    fn raise(
        &mut self,
        code: Code,
        severity: Severity,
        span: Span,
        message: &dyn Display,
        hint: &dyn Display,
    ) {
        self.steps.note_code(code);
        self.keep(code, severity, span, message, hint);
    }

    fn keep(
        &mut self,
        code: Code,
        severity: Severity,
        span: Span,
        message: &dyn Display,
        hint: &dyn Display,
    ) {
        self.raised += 1;
        let count = self.counts.entry((code, severity)).or_default();
        *count += 1;
        if *count > MOST_KEPT {
            *self.report.omitted_diagnostics.entry(code).or_default() += 1;
            return;
        }
        let Place { offset, length } = self.place_of(&span);
        let bytes = offset..offset + length;
        let mut diagnostic = Diagnostic::new(code, bytes, message.to_string(), hint.to_string());
        diagnostic.severity = severity;
        self.report.diagnostics.push(diagnostic);
    }

    pub fn raised(&self) -> usize {
        self.raised
    }

    pub fn has_raised(&self, code: Code) -> bool {
        self.counts.contains_key(&(code, code.severity()))
    }

    /// Marks diagnostics as the results of the one that starts at the offset `cause`. `is_result`
    /// is given the code and the offset of each.
    pub fn blame(&mut self, cause: usize, is_result: impl Fn(Code, usize) -> bool) {
        let cause = self.place_of(&(cause..cause)).offset;
        for diagnostic in &mut self.report.diagnostics {
            if is_result(diagnostic.code, self.job_start + diagnostic.offset) {
                diagnostic.follows = Some(cause);
            }
        }
    }

    pub fn add_event(&mut self, kind: EventKind) {
        self.spend(cost::EVENT);
        let offset = self.place_of(&self.span).offset;
        self.report.events.push(Event { kind, offset });
    }

    /// Adds printed text, and returns where it starts in the report's text.
    pub fn add_text(&mut self, text: &str) -> usize {
        let start = self.report.text.len();
        self.report.text.push_str(text);
        start
    }

    pub fn wants_placements(&self) -> bool {
        self.wants_placements
    }

    pub fn add_placement(&mut self, placement: Placement) {
        self.report.placements.push(placement);
    }

    pub fn add_symbol(&mut self, symbol: Symbol) {
        self.note(|| crate::Effect::Symbol {
            kind: symbol.kind,
            width: symbol.area.width,
            height: symbol.area.height,
        });
        self.report.symbols.push(symbol);
    }

    /// Counts work, and returns whether the job may go on.
    pub fn spend(&mut self, units: usize) -> bool {
        if !self.budget.spend(units) {
            self.stop("asks for far more work than a real job of its size");
        }
        !self.is_stopped()
    }

    /// Whether the job has gone over a limit, so that the rest of it is ignored.
    pub fn is_stopped(&self) -> bool {
        self.budget.stopped
    }

    /// Stops the job. `reason` follows the words "the job".
    pub fn stop(&mut self, reason: impl Display) {
        if self.budget.stopped {
            return;
        }
        self.budget.stopped = true;
        self.diagnose(
            Code::LimitExceeded,
            format_args!("the job {reason}, and was stopped here; what it had printed is kept"),
            "look for a runaway feed, macro or loop; if the job is meant so, raise --max-paper or \
             divide it",
        );
    }

    /// Ends the job at the offset `job_end`, and starts the next one there.
    pub fn take_report(&mut self, job_end: usize) -> Report {
        let mut report = std::mem::take(&mut self.report);
        report.printer = self.printer.to_string();
        report.length = job_end - self.job_start;
        report
            .diagnostics
            .sort_by_key(|diagnostic| diagnostic.offset);

        self.job_start = job_end;
        self.counts.clear();
        self.raised = 0;
        self.steps.start_job();
        self.budget.start_job(job_end);
        report
    }
}

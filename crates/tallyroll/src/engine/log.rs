//! The report of the job in hand.

use std::collections::BTreeMap;

use tallyroll_escpos::{Command, Parsed};

use super::Engine;
use super::limits::cost;
use crate::{Code, Diagnostic, Event, EventKind, Report, Severity, Step};

/// The most diagnostics of one code and severity that a report keeps.
const MOST_KEPT: usize = 200;
/// The most effects of each kind that a step lists. A macro can have thousands.
const MOST_NOTES: usize = 5;

#[derive(Default)]
pub(super) struct Log {
    pub report: Report,
    /// The offset of the job's first byte.
    pub job_start: usize,
    counts: BTreeMap<(Code, Severity), usize>,
    /// The steps of this job, including those that have been taken away.
    steps: usize,
    /// What the current command has done, while steps are recorded.
    pub step: Option<Effects>,
}

#[derive(Default)]
pub(super) struct Effects {
    pub text: String,
    pub notes: Vec<String>,
    codes: Vec<Code>,
}

impl Log {
    /// Counts a diagnostic, and returns whether to keep it.
    pub fn count(&mut self, code: Code, severity: Severity) -> bool {
        if let Some(step) = self
            .step
            .as_mut()
            .filter(|step| !step.codes.contains(&code))
        {
            step.codes.push(code);
        }
        let count = self.counts.entry((code, severity)).or_default();
        *count += 1;
        if *count > MOST_KEPT {
            *self.report.omitted_diagnostics.entry(code).or_default() += 1;
        }
        *count <= MOST_KEPT
    }

    pub fn keep(&mut self, mut diagnostic: Diagnostic) {
        (diagnostic.offset, diagnostic.length) =
            self.in_job(&(diagnostic.offset..diagnostic.offset + diagnostic.length));
        self.report.diagnostics.push(diagnostic);
    }

    /// The offset and length of the part of `span` that is in this job.
    pub fn in_job(&self, span: &super::Span) -> (usize, usize) {
        let start = span.start.saturating_sub(self.job_start);
        (start, span.end.saturating_sub(self.job_start) - start)
    }

    /// Adds to the current step's effect.
    pub fn note(&mut self, effect: impl FnOnce() -> String) {
        if let Some(step) = self
            .step
            .as_mut()
            .filter(|step| step.notes.len() < MOST_NOTES)
        {
            step.notes.push(effect());
        }
    }

    pub fn take_report(&mut self, job_end: usize) -> Report {
        let mut report = std::mem::take(&mut self.report);
        report
            .diagnostics
            .sort_by_key(|diagnostic| diagnostic.offset);
        report.length = job_end - self.job_start;
        self.job_start = job_end;
        self.counts.clear();
        self.steps = 0;
        report
    }
}

impl Engine {
    pub fn take_steps(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.log.report.steps)
    }

    pub(super) fn event(&mut self, kind: EventKind) {
        self.spend(cost::EVENT);
        let (offset, _) = self.log.in_job(&self.span);
        self.log.report.events.push(Event { kind, offset });
    }

    pub(super) fn records_steps(&self) -> bool {
        self.log.steps < self.options.most_steps
    }

    /// Starts recording a step, and returns where the paper stands.
    pub(super) fn begin_step(&mut self) -> usize {
        self.log.step = Some(Effects::default());
        self.log.steps += 1;
        self.roll.travelled()
    }

    pub(super) fn end_step(&mut self, paper_before: usize, parsed: &Parsed<'_>) {
        let Effects {
            text,
            mut notes,
            codes,
        } = self.log.step.take().unwrap_or_default();
        match self.roll.travelled() as isize - paper_before as isize {
            0 => {}
            rows @ 1.. => notes.push(format!("fed {rows} dots")),
            rows => notes.push(format!("fed back {} dots", -rows)),
        }
        let meaning = match parsed.command {
            Command::Text(_) if !text.is_empty() => format!("text \"{text}\""),
            _ if !parsed.supported => format!("{} (not on this printer)", parsed.command),
            _ => parsed.command.to_string(),
        };
        // Real-time commands among its bytes have been carried out already, so their events are looked up.
        let (offset, length) = self.log.in_job(&self.span);
        let events = &self.log.report.events;
        let own = events
            .iter()
            .rev()
            .take(MOST_NOTES)
            .take_while(|event| event.offset >= offset)
            .count();
        notes.extend(events[events.len() - own..].iter().map(describe));
        let mnemonic = tallyroll_escpos::mnemonic_of(&parsed.bytes[..parsed.name_length]);
        self.log.report.steps.push(Step {
            offset,
            length,
            mnemonic,
            meaning,
            effect: notes.join(", "),
            diagnostics: codes,
        });
    }
}

fn describe(event: &Event) -> String {
    match &event.kind {
        EventKind::Cut { .. } => "cut".to_owned(),
        EventKind::Drawer { .. } => "drawer opened".to_owned(),
        EventKind::Buzzer { .. } => "beeped".to_owned(),
        EventKind::Reply { bytes } => bytes.iter().fold("replied".to_owned(), |text, byte| {
            format!("{text} {byte:02X}")
        }),
    }
}

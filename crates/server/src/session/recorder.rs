//! Keeps the bytes of the job in hand, and decides which finished jobs are worth listing.

use std::collections::VecDeque;
use std::mem;

use tallyroll::{Code, Diagnostic, Event, EventKind, NvMemory, Printout, Report, Severity};
use tallyroll_job::Source;

use crate::job::{Bytes, Context, Draft};

/// The most bytes of an unlisted job that the inspector is told of.
const LONGEST_TAIL: usize = 1024;
/// The most replies, and the most diagnostics, that a preamble passes on to its job.
const MOST_CARRIED: usize = 256;
/// The buffer shrinks to this between jobs, so that idle connections take little memory.
const IDLE_CAPACITY: usize = 4096;

pub(crate) struct Recorder {
    /// Who is sending, for the report.
    pub sender: String,
    /// The capture that the bytes were read from.
    pub source: Source,
    /// Diagnostics about the way that the bytes arrived, for the next job.
    pub remarks: Vec<Diagnostic>,
    /// The bytes received that no job has taken yet.
    pending: VecDeque<u8>,
    /// How many bytes came before `pending`.
    taken: usize,
    preamble: Preamble,
    longest_preamble: usize,
    context: Context,
    changed_nv: bool,
    /// The last job listed ended at a cut.
    after_cut: bool,
}

/// Commands that had printed nothing when the sender paused. The next job starts with them, so
/// that its bytes print as it did.
#[derive(Default)]
struct Preamble {
    bytes: Vec<u8>,
    events: Vec<Event>,
    diagnostics: Vec<Diagnostic>,
}

impl Recorder {
    pub fn new(sender: String, nv: NvMemory, job_limit: usize) -> Recorder {
        Recorder {
            sender,
            source: Source::default(),
            remarks: Vec::new(),
            pending: VecDeque::new(),
            taken: 0,
            preamble: Preamble::default(),
            // This leaves most of the limit for the job itself.
            longest_preamble: job_limit / 4,
            context: Context {
                nv,
                earlier: Vec::new(),
            },
            changed_nv: false,
            after_cut: false,
        }
    }

    pub fn receive(&mut self, bytes: &[u8]) {
        self.pending.extend(bytes);
    }

    /// How many bytes were received since the last job ended.
    pub fn pending(&self) -> usize {
        self.pending.len()
    }

    /// How many bytes the job in hand has, with its preamble.
    pub fn job_length(&self) -> usize {
        self.preamble.bytes.len() + self.pending.len()
    }

    /// Whether there is anything to report, apart from the pending bytes.
    pub fn has_leftovers(&self) -> bool {
        !self.preamble.bytes.is_empty()
            || !self.remarks.is_empty()
            || (self.taken == 0 && !self.source.diagnostics().is_empty())
    }

    /// Notes that the job in hand has written to NV memory.
    pub fn note_own_nv_change(&mut self) {
        self.changed_nv = true;
    }

    /// Notes what another connection has written to NV memory.
    pub fn note_other_nv_change(&mut self, before: &NvMemory, after: &NvMemory) {
        self.context.nv.merge(before, after);
    }

    /// Notes that the printer was switched off and on, and so has none of its earlier modes.
    pub fn forget_earlier_jobs(&mut self) {
        self.context.earlier.clear();
    }

    /// Drops bytes that were only questions. They belong to no job.
    pub fn skip(&mut self, length: usize) {
        self.take(length);
    }

    /// Gives a finished job its bytes. Returns it if it is worth listing.
    ///
    /// `unfinished_line` is the offset of a line that will print in the next job.
    pub fn record(&mut self, printout: Printout, unfinished_line: Option<usize>) -> Option<Draft> {
        let mut report = printout.report;
        self.source.annotate_part(self.taken, &mut report);
        let preamble = mem::take(&mut self.preamble);
        let mut bytes = preamble.bytes;
        let unfinished_line = unfinished_line.map(|offset| bytes.len() + offset);
        shift(&mut report, bytes.len());
        report.events.splice(..0, preamble.events);
        report.diagnostics.splice(..0, preamble.diagnostics);
        report.diagnostics.splice(..0, self.remarks.drain(..));
        bytes.append(&mut self.take(report.length));

        let is_cut = |event: &Event| matches!(event.kind, EventKind::Cut { .. });
        let was_cut = report.events.iter().any(is_cut);
        let changed_nv = mem::take(&mut self.changed_nv);
        let is_listed = changed_nv || is_worth_listing(&report, self.after_cut && !was_cut);
        if !is_listed && !report.fed_paper && !was_cut && bytes.len() <= self.longest_preamble {
            self.preamble = Preamble::new(bytes, report);
            return None;
        }

        if let Some(start) = unfinished_line
            && !changed_nv
            && bytes.len().saturating_sub(start) <= self.longest_preamble
        {
            self.preamble = Preamble::split_off(&mut bytes, &mut report, start);
        }
        let bytes = Bytes::from(bytes);
        let picture = printout.pictures.first().filter(|_| is_listed);
        let draft = picture.map(|picture| {
            self.after_cut = was_cut;
            let context = self.context.clone();
            Draft::new(&self.sender, bytes.clone(), picture, report, context)
        });
        if is_listed || bytes.len() <= LONGEST_TAIL {
            self.context.remember(&bytes);
        }
        self.context.nv = printout.nv;
        draft
    }

    fn take(&mut self, length: usize) -> Vec<u8> {
        let length = length.min(self.pending.len());
        let bytes = self.pending.drain(..length).collect();
        self.taken += length;
        if self.pending.is_empty() {
            self.pending.shrink_to(IDLE_CAPACITY);
        }
        bytes
    }
}

impl Preamble {
    fn new(bytes: Vec<u8>, mut report: Report) -> Preamble {
        report
            .diagnostics
            .retain(|diagnostic| diagnostic.code != Code::NothingPrinted);
        report.diagnostics.truncate(MOST_CARRIED);
        report.events.truncate(MOST_CARRIED);
        Preamble {
            bytes,
            events: report.events,
            diagnostics: report.diagnostics,
        }
    }

    /// Takes the end of a job from `start` on. It takes nothing if the job acted there.
    fn split_off(bytes: &mut Vec<u8>, report: &mut Report, start: usize) -> Preamble {
        let is_action = |event: &Event| !matches!(event.kind, EventKind::Reply { .. });
        let mut late_events = report.events.iter().filter(|event| event.offset >= start);
        if start == 0 || start >= bytes.len() || late_events.any(is_action) {
            return Preamble::default();
        }
        let mut preamble = Preamble {
            bytes: bytes.split_off(start),
            ..Preamble::default()
        };
        for mut event in report.events.extract_if(.., |event| event.offset >= start) {
            event.offset -= start;
            preamble.events.push(event);
        }
        for mut found in report.diagnostics.extract_if(.., |one| one.offset >= start) {
            found.offset -= start;
            found.follows = found.follows.and_then(|cause| cause.checked_sub(start));
            preamble.diagnostics.push(found);
        }
        preamble
    }
}

/// Whether a job printed, did or lost anything. Blank paper that follows a cut does not count.
fn is_worth_listing(report: &Report, follows_cut: bool) -> bool {
    let inked = report.fed_paper && !report.has(Code::NothingPrinted);
    let acted = report
        .events
        .iter()
        .any(|event| !matches!(event.kind, EventKind::Reply { .. } | EventKind::Cut { .. }));
    let went_wrong = report
        .diagnostics
        .iter()
        .any(|diagnostic| match diagnostic.code {
            // Status requests that this printer lacks or refuses raise the last two.
            Code::NothingPrinted | Code::UnsupportedCommand | Code::OutOfRange => {
                diagnostic.severity == Severity::Error
            }
            _ => diagnostic.severity > Severity::Note,
        });
    inked || acted || went_wrong || (report.fed_paper && !follows_cut)
}

/// Makes room for `count` bytes before a report's own.
fn shift(report: &mut Report, count: usize) {
    for symbol in &mut report.symbols {
        symbol.offset += count;
    }
    for event in &mut report.events {
        event.offset += count;
    }
    for diagnostic in &mut report.diagnostics {
        diagnostic.offset += count;
        diagnostic.follows = diagnostic.follows.map(|cause| cause + count);
    }
}

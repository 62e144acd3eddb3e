//! One printer: bytes go in, and jobs go to the hub.

use std::collections::VecDeque;
use std::mem;
use std::time::Instant;

use tallyroll::{
    Code, Diagnostic, EventKind, LivePrinter, NvMemory, Printout, Report, Sensors, Severity,
};

use crate::hub::Hub;
use crate::job::{Bytes, Context, Draft};
use crate::sensors::Change;
use crate::size;

/// What an offline printer takes from a connection even when the others have used up the total.
const ALWAYS_HELD: usize = 16 << 10;
/// The most bytes that printed nothing and are kept for the start of the next job.
const LONGEST_LEAD: usize = 64 << 10;
/// The most bytes of an unlisted job that the inspector is told of.
const LONGEST_TAIL: usize = 1024;

pub(crate) struct Session {
    /// Who is sending, for the report.
    pub source: String,
    /// Diagnostics about the capture, for the next job listed.
    pub remarks: Vec<Diagnostic>,
    /// The ids of the jobs listed, or why they were not, if anyone wants to know.
    pub filed: Option<Vec<Result<u64, String>>>,
    printer: LivePrinter,
    /// The sensors and NV memory as they were last exchanged with the hub.
    sensors: Sensors,
    nv: NvMemory,
    changes_seen: u64,
    /// The bytes received that no job has taken yet.
    pending: VecDeque<u8>,
    /// Bytes that had printed nothing when the sender paused. The next job starts with them.
    lead: Vec<u8>,
    context: Context,
    replies: Vec<u8>,
    /// When something other than a status request last came.
    last_data: Instant,
    /// This session's part of the hub's count.
    held_bytes: usize,
    after_cut: bool,
    /// The job grew too large, and the rest of it is being dropped.
    cut_off: bool,
}

impl Session {
    pub fn new(hub: &Hub, source: String) -> Session {
        let nv = hub.nv();
        let (sensors, changes_seen) = {
            let state = hub.state();
            (state.sensors.now, state.sensors.count)
        };
        Session {
            source,
            remarks: Vec::new(),
            filed: None,
            printer: power_on(hub, sensors, &nv),
            sensors,
            changes_seen,
            pending: VecDeque::new(),
            lead: Vec::new(),
            context: Context {
                nv: nv.clone(),
                earlier: Vec::new(),
            },
            nv,
            replies: Vec::new(),
            last_data: Instant::now(),
            held_bytes: 0,
            after_cut: false,
            cut_off: false,
        }
    }

    /// How many more bytes it will take. Only an offline printer runs out of room.
    pub fn room(&self, hub: &Hub) -> usize {
        if !self.printer.is_offline() {
            return usize::MAX;
        }
        let (limits, own) = (&hub.config.limits, self.pending.len());
        let shared = limits
            .all_held_bytes
            .saturating_sub(hub.state().held_bytes)
            .max(ALWAYS_HELD.saturating_sub(own));
        limits
            .held_bytes
            .min(limits.job_bytes)
            .saturating_sub(own)
            .min(shared)
    }

    pub fn receive(&mut self, hub: &Hub, mut bytes: &[u8]) {
        let is_data = !only_asks_for_status(bytes) || self.pending.is_empty();
        while !bytes.is_empty() && !self.cut_off {
            let room = hub
                .config
                .limits
                .job_bytes
                .saturating_sub(self.pending.len());
            if room == 0 {
                self.cut_off(hub);
                break;
            }
            let (taken, rest) = bytes.split_at(room.min(bytes.len()));
            self.pending.extend(taken);
            self.printer.receive(taken);
            self.work(hub);
            bytes = rest;
        }
        // Polling for status must not keep an uncut job from ever ending.
        if is_data && !(self.cut_off && only_asks_for_status(bytes)) {
            self.last_data = Instant::now();
        }
    }

    /// Takes in what the API and other sessions have changed.
    pub fn catch_up(&mut self, hub: &Hub) {
        let nv = hub.nv();
        if nv != self.nv {
            self.printer.set_nv(nv.clone());
            (self.nv, self.context.nv) = (nv.clone(), nv);
        }
        let changes = {
            let state = hub.state();
            state
                .sensors
                .since(mem::replace(&mut self.changes_seen, state.sensors.count))
        };
        for change in changes {
            if self.printer.is_offline() {
                self.last_data = Instant::now();
            }
            self.sensors = change.applied_to(self.sensors);
            self.printer.set_sensors(self.sensors);
            self.work(hub);
        }
    }

    /// Ends the job if the sender has gone quiet.
    pub fn end_if_idle(&mut self, hub: &Hub) {
        if self.last_data.elapsed() >= hub.config.limits.idle {
            self.end_job(hub);
        }
    }

    /// Ends the job and stays switched on. What an offline printer holds is not over yet.
    pub fn end_job(&mut self, hub: &Hub) {
        self.cut_off = false;
        if self.pending.len() > self.printer.waiting() && !self.holds_a_job() {
            let printout = self.printer.end_job();
            self.file(hub, printout);
        }
    }

    /// Ends the job and switches off. Returns `filed`.
    pub fn finish(mut self, hub: &Hub) -> Vec<Result<u64, String>> {
        if !self.lead.is_empty() || self.has_a_job() {
            let _turn = hub.turns.take();
            self.switch_off(hub, None);
        } else if !self.printer.is_offline() {
            // It looks like a status request, but it may be the end of something else.
            self.end_job(hub);
        }
        self.count_held(hub, 0);
        self.filed.unwrap_or_default()
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        mem::take(&mut self.replies)
    }

    /// Whether a job has begun and not ended.
    pub fn has_a_job(&self) -> bool {
        let (front, back) = self.pending.as_slices();
        // Some clients initialise the printer before each poll.
        !only_asks_for_status(front.strip_prefix(b"\x1b@").unwrap_or(front))
            || !only_asks_for_status(back)
    }

    /// Whether it has something to print once it is back online.
    pub fn holds_a_job(&self) -> bool {
        self.held_bytes > 0
    }

    fn work(&mut self, hub: &Hub) {
        while let Some(printout) = self.printer.next_job() {
            self.publish(hub);
            self.file(hub, printout);
        }
        self.publish(hub);
        self.replies.append(&mut self.printer.take_replies());
        let holding = self.printer.is_offline() && self.has_a_job();
        self.count_held(hub, if holding { self.printer.waiting() } else { 0 });
    }

    /// Tells the hub what the job itself has changed.
    fn publish(&mut self, hub: &Hub) {
        let sensors = self.printer.sensors();
        if sensors != self.sensors {
            let (_, count) = hub.change_sensors(Change::between(self.sensors, sensors));
            self.changes_seen += u64::from(count == self.changes_seen + 1);
            self.sensors = sensors;
        }
        if *self.printer.nv() != self.nv {
            self.nv = self.printer.nv().clone();
            hub.store_nv(&self.nv);
        }
    }

    fn count_held(&mut self, hub: &Hub, bytes: usize) {
        let before = mem::replace(&mut self.held_bytes, bytes);
        if before != bytes {
            hub.update(|state| state.held_bytes = state.held_bytes + bytes - before);
        }
    }

    fn cut_off(&mut self, hub: &Hub) {
        let (limit, end) = (size(hub.config.limits.job_bytes), self.pending.len());
        let message = format!(
            "the job is over {limit} and was cut off here; the rest was dropped until the sender paused"
        );
        let hint = "end each receipt with a cut, or send each on a connection of its own";
        self.switch_off(
            hub,
            Some(Diagnostic::new(
                Code::LimitExceeded,
                end..end,
                message,
                hint,
            )),
        );
        self.context.earlier.clear();
        self.cut_off = true;
    }

    fn switch_off(&mut self, hub: &Hub, cause: Option<Diagnostic>) {
        let mut printout =
            mem::replace(&mut self.printer, power_on(hub, self.sensors, &self.nv)).finish();
        printout.report.diagnostics.extend(cause);
        self.file(hub, printout);
    }

    fn file(
        &mut self,
        hub: &Hub,
        Printout {
            pictures,
            mut report,
            nv,
            ..
        }: Printout,
    ) {
        let mut bytes = mem::take(&mut self.lead);
        shift(&mut report, bytes.len());
        bytes.extend(self.pending.drain(..report.length.min(self.pending.len())));
        if self.pending.is_empty() {
            self.pending.shrink_to(4096);
        }

        let cut = report
            .events
            .iter()
            .any(|event| matches!(event.kind, EventKind::Cut { .. }));
        let listed = is_worth_listing(&report, self.after_cut && !cut) || nv != self.context.nv;
        if !listed && !report.fed_paper && report.events.is_empty() && bytes.len() <= LONGEST_LEAD {
            self.lead = if only_asks_for_status(&bytes) {
                Vec::new()
            } else {
                bytes
            };
            return;
        }
        let bytes = Bytes::from(bytes);
        if let Some(picture) = pictures.first().filter(|_| listed) {
            self.after_cut = cut;
            report.diagnostics.splice(..0, self.remarks.drain(..));
            let filed = hub.file(Draft::new(
                &self.source,
                bytes.clone(),
                picture,
                report,
                self.context.clone(),
            ));
            self.filed
                .iter_mut()
                .for_each(|all| all.push(filed.clone()));
        }
        if listed || (bytes.len() <= LONGEST_TAIL && !only_asks_for_status(&bytes)) {
            self.context.remember(&bytes);
        }
        self.context.nv = nv;
    }
}

fn power_on(hub: &Hub, sensors: Sensors, nv: &NvMemory) -> LivePrinter {
    let mut printer = LivePrinter::new(
        &hub.config.model,
        hub.config.options.clone().split(false).nv(nv.clone()),
    );
    printer.set_sensors(sensors);
    printer
}

/// Whether a job printed, did or lost anything. Blank paper does not count in the `tail` after a cut.
fn is_worth_listing(report: &Report, tail: bool) -> bool {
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
    inked || acted || went_wrong || (report.fed_paper && !tail)
}

/// Makes room for `lead` bytes before a report's own.
fn shift(report: &mut Report, lead: usize) {
    report
        .symbols
        .iter_mut()
        .for_each(|symbol| symbol.offset += lead);
    report
        .events
        .iter_mut()
        .for_each(|event| event.offset += lead);
    report
        .diagnostics
        .iter_mut()
        .for_each(|diagnostic| diagnostic.offset += lead);
}

/// Whether the bytes are all of the kinds that clients poll with.
pub(crate) fn only_asks_for_status(mut bytes: &[u8]) -> bool {
    loop {
        bytes = match bytes {
            [] => return true,
            [0x10, 0x04 | 0x05, _, rest @ ..]
            | [0x1D, b'r' | b'I' | b'a', _, rest @ ..]
            | [0x1B, b'u' | b'=', _, rest @ ..]
            | [0x1B, b'v', rest @ ..] => rest,
            _ => return false,
        }
    }
}

//! Feeds one printer, ends its jobs, and keeps it within the limits.

use std::mem;
use std::sync::Arc;
use std::time::Instant;

use tallyroll::{Code, Diagnostic, Printout, Report};

use super::device::{Device, Interface};
use super::recorder::Recorder;
use crate::job::Draft;
use crate::shared::Shared;
use crate::util::size;

/// What an offline printer takes from a connection even when the others have used up the total.
const ALWAYS_HELD: usize = 16 << 10;
/// An unfinished command of more bytes than this cannot be a status request.
const LONGEST_QUESTION: usize = 16;

pub(crate) struct Session {
    pub recorder: Recorder,
    /// The id of each job listed, or why it was not. It is kept only if someone wants to know.
    pub listed: Option<Vec<Result<u64, String>>>,
    /// Whether replies reach the sender, who may then be waiting for one.
    pub is_two_way: bool,
    shared: Arc<Shared>,
    device: Device,
    /// When the job in hand last got something other than a question.
    last_activity: Instant,
    /// The bytes received since the printer last worked.
    new_bytes: usize,
    /// Whether the offline printer has something to print on recovery.
    holds_a_job: bool,
    /// This session's part of the board's count.
    held_bytes: usize,
    size_limit: SizeLimit,
}

#[derive(Clone, Copy, PartialEq)]
enum SizeLimit {
    Within,
    /// The job has grown too large, and is about to be cut off.
    Reached,
    /// The rest of the job is being dropped.
    Dropping,
}

impl Session {
    pub fn new(shared: Arc<Shared>, sender: String, interface: Interface) -> Session {
        let device = Device::new(shared.clone(), interface);
        let job_limit = shared.config.limits.job_bytes;
        Session {
            recorder: Recorder::new(sender, device.nv().clone(), job_limit),
            listed: None,
            is_two_way: true,
            shared,
            device,
            last_activity: Instant::now(),
            new_bytes: 0,
            holds_a_job: false,
            held_bytes: 0,
            size_limit: SizeLimit::Within,
        }
    }

    /// How many more bytes it will take. Only an offline printer runs out of room.
    pub fn room(&self) -> usize {
        if !self.is_offline() {
            return usize::MAX;
        }
        let limits = &self.shared.config.limits;
        let own = self.device.printer.waiting();
        let all = self.shared.board.read().held_bytes;
        let left_for_all = limits.all_held_bytes.saturating_sub(all);
        let share = left_for_all.max(ALWAYS_HELD.saturating_sub(own));
        let left_for_own = limits.held_bytes.saturating_sub(own);
        share.min(left_for_own).min(self.room_in_job())
    }

    /// Puts bytes in the printer's buffer, and returns how many it took. Call `work` next.
    pub fn receive(&mut self, bytes: &[u8]) -> usize {
        if self.size_limit == SizeLimit::Dropping {
            // Polling is a pause like any other, so it must not keep the dropping going.
            let mut spare = self.device.spare_printer();
            spare.receive(bytes);
            if !spare.waiting_only_asks() {
                self.last_activity = Instant::now();
            }
            return bytes.len();
        }
        if self.room_in_job() == 0 {
            self.size_limit = SizeLimit::Reached;
            return 0;
        }
        if self.recorder.pending() == 0 {
            self.last_activity = Instant::now();
        }
        let taken = &bytes[..bytes.len().min(self.room_in_job())];
        self.recorder.receive(taken);
        self.device.printer.receive(taken);
        self.new_bytes += taken.len();
        taken.len()
    }

    /// Takes in what the API and other sessions have changed.
    pub fn catch_up(&mut self) {
        if let Some(before) = self.device.fetch_nv() {
            self.recorder
                .note_other_nv_change(&before, self.device.nv());
        }
        self.device.fetch_sensors();
    }

    /// Carries out what was received. `reply` is called after each job and at the end.
    pub fn work(&mut self, reply: &mut impl FnMut(&[u8])) {
        if self.size_limit == SizeLimit::Reached {
            self.cut_off();
        }
        let activity = self.device.printer.activity();
        let began_online = !self.is_offline();
        let mut replied = false;
        loop {
            let printout = self.device.printer.next_job();
            let ran_out = began_online && self.is_offline();
            self.publish();
            // The replies go first, because making a job's picture takes longer than they may.
            let replies = self.take_replies();
            replied |= !replies.is_empty();
            reply(&replies);
            let ended_a_job = printout.is_some();
            if let Some(printout) = printout {
                self.list(printout);
            }
            if !ended_a_job && !ran_out {
                break;
            }
            // A longer roll may have been loaded while this one ran out.
            self.catch_up();
            if !ended_a_job && self.is_offline() {
                break;
            }
        }
        let has_work = !self.device.printer.waiting_only_asks();
        // A long command, such as an image, is activity while it is still arriving.
        let is_long = has_work && self.waiting() > LONGEST_QUESTION;
        let is_arriving = mem::take(&mut self.new_bytes) > 0 && is_long && !replied;
        if is_arriving || self.holds_a_job || activity != self.device.printer.activity() {
            self.last_activity = Instant::now();
        }
        self.set_holding(has_work && self.is_offline());
    }

    pub fn take_replies(&mut self) -> Vec<u8> {
        self.device.printer.take_replies()
    }

    /// What this printer sends of its own accord when a connection opens.
    pub fn greeting(&self) -> Vec<u8> {
        self.device.spare_printer().take_replies()
    }

    /// When the job in hand ends, unless more of it comes first.
    pub fn idle_deadline(&self) -> Option<Instant> {
        let can_end = self.has_carried_out_bytes() && !self.holds_a_job;
        if can_end || self.size_limit == SizeLimit::Dropping {
            self.last_activity
                .checked_add(self.shared.config.limits.idle)
        } else {
            None
        }
    }

    /// Ends the job and stays switched on. A job that the offline printer holds is not over yet.
    pub fn end_job(&mut self) {
        self.size_limit = SizeLimit::Within;
        if !self.has_carried_out_bytes() || self.holds_a_job {
            return;
        }
        let only_asked = self.device.printer.only_asked();
        let unfinished_line = self.device.printer.unfinished_line();
        let printout = self.device.printer.end_job();
        if only_asked {
            self.recorder.skip(printout.report.length);
        } else {
            let draft = self.recorder.record(printout, unfinished_line);
            self.archive(draft);
        }
    }

    /// Ends the job and switches off. `edit` may change the report before it is listed.
    pub fn finish(&mut self, edit: impl FnOnce(&mut Report)) {
        if !self.has_anything_to_finish() {
            return;
        }
        if self.is_offline() && !self.holds_a_job && self.device.printer.waiting() > 0 {
            // Only questions are waiting, and they are not data that was lost.
            return self.end_job();
        }
        let mut printout = self.device.restart();
        edit(&mut printout.report);
        self.list(printout);
        self.set_holding(false);
    }

    pub fn has_anything_to_finish(&self) -> bool {
        self.has_a_job() || self.device.printer.waiting() > 0 || self.recorder.has_leftovers()
    }

    /// Whether a job has begun and not ended.
    pub fn has_a_job(&self) -> bool {
        !self.device.printer.only_asked() || self.has_work()
    }

    /// Whether `work` has more to do than to answer questions.
    pub fn has_work(&self) -> bool {
        self.size_limit == SizeLimit::Reached || !self.device.printer.waiting_only_asks()
    }

    pub fn holds_a_job(&self) -> bool {
        self.holds_a_job
    }

    pub fn is_offline(&self) -> bool {
        self.device.printer.is_offline()
    }

    /// The bytes in the printer's buffer.
    pub fn waiting(&self) -> usize {
        self.device.printer.waiting()
    }

    /// The bytes received since the printer last worked.
    pub fn new_bytes(&self) -> usize {
        self.new_bytes
    }

    fn has_carried_out_bytes(&self) -> bool {
        self.recorder.pending() > self.device.printer.waiting()
    }

    fn room_in_job(&self) -> usize {
        let limit = self.shared.config.limits.job_bytes;
        limit.saturating_sub(self.recorder.job_length())
    }

    /// Tells the other sessions and the user what the printer has just done.
    fn publish(&mut self) {
        self.device.publish_sensors();
        if self.device.publish_nv() {
            self.recorder.note_own_nv_change();
        }
        let unanswered = self.device.printer.take_unanswered();
        for request in unanswered.iter().filter(|_| self.is_two_way) {
            let message = format!("{}; {}", request.message, request.hint);
            self.shared.board.report_trouble(message);
        }
    }

    fn list(&mut self, printout: Printout) {
        let draft = self.recorder.record(printout, None);
        self.archive(draft);
    }

    fn archive(&mut self, draft: Option<Draft>) {
        if let Some(draft) = draft {
            let id = self.shared.archive.add(draft);
            if let Some(listed) = &mut self.listed {
                listed.push(id);
            }
        }
    }

    fn set_holding(&mut self, holds_a_job: bool) {
        self.holds_a_job = holds_a_job;
        let bytes = if holds_a_job { self.waiting() } else { 0 };
        let before = mem::replace(&mut self.held_bytes, bytes);
        if before != bytes {
            self.shared
                .board
                .update(|state| state.held_bytes = state.held_bytes + bytes - before);
        }
    }

    fn cut_off(&mut self) {
        let limit = size(self.shared.config.limits.job_bytes);
        let end = self.recorder.pending();
        let message = format!(
            "the job is over {limit} and was cut off here; \
             the rest was dropped until the sender paused"
        );
        let hint = "end each receipt with a cut, or send each on a connection of its own";
        let cause = Diagnostic::new(Code::LimitExceeded, end..end, message, hint);
        let mut printout = self.device.restart();
        printout.report.diagnostics.push(cause);
        self.list(printout);
        self.recorder.forget_earlier_jobs();
        self.size_limit = SizeLimit::Dropping;
        self.last_activity = Instant::now();
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        self.set_holding(false);
    }
}

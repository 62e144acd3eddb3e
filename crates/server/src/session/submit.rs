//! Prints a whole capture on a freshly powered printer. Every transport that has one ends here.

use std::borrow::Cow;
use std::sync::Arc;

use tallyroll::{Code, Diagnostic, Model};
use tallyroll_job::{Job, Source};

use super::device::Interface;
use super::runner::{Runner, Sender};
use crate::shared::Shared;

pub(crate) const NO_ROOM: &str =
    "limit-exceeded: the printer is offline and cannot hold this much; clear its fault first";

/// The printer takes a capture in pieces of this size, so that it keeps no second copy of it.
const PIECE: usize = 256 << 10;

pub(crate) struct Submission {
    /// Who sent it, for the report.
    pub sender: String,
    pub bytes: Vec<u8>,
    pub source: Source,
    /// Diagnostics about the way that it arrived.
    pub remarks: Vec<Diagnostic>,
    pub when_offline: WhenOffline,
}

/// What becomes of the bytes that an offline printer cannot print.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum WhenOffline {
    /// They print on recovery.
    Hold,
    /// They are listed as unprinted.
    Drop,
    /// They are real-time commands, which have done their work all the same.
    Ignore,
}

pub(crate) enum Submitted {
    /// It printed, and these jobs were listed.
    Listed(Vec<u64>),
    /// The printer is offline, and will print the rest on recovery.
    Held,
    /// The printer is offline, and the rest was dropped.
    Dropped,
    /// The printer is offline, and cannot hold it.
    NoRoom,
    /// The spool refused it, for this reason.
    Unsaved(String),
}

impl Submission {
    pub fn of_bytes(sender: String, bytes: Vec<u8>) -> Submission {
        Submission {
            sender,
            bytes,
            source: Source::default(),
            remarks: Vec::new(),
            when_offline: WhenOffline::Hold,
        }
    }

    pub fn of_capture(sender: String, capture: Job, model: &Model) -> Submission {
        let bytes = match capture.bytes_for(model) {
            Cow::Owned(bytes) => bytes,
            Cow::Borrowed(_) => capture.bytes,
        };
        Submission {
            source: capture.source,
            ..Submission::of_bytes(sender, bytes)
        }
    }

    /// Prints it. The printing is a task of its own, so it goes on if the caller is cancelled.
    pub async fn print(self, shared: &Arc<Shared>) -> Submitted {
        let runner = Runner::new(shared, self.sender.clone(), Interface::Direct);
        let (outcome, answer) = tokio::sync::oneshot::channel();
        let task = self.run(shared.clone(), runner, |submitted| {
            let _ = outcome.send(submitted);
        });
        shared.shutdown.spawn(task);
        let failure = "the job met a fault in tallyroll itself; please report it with the capture";
        answer
            .await
            .unwrap_or_else(|_| Submitted::Unsaved(failure.to_owned()))
    }

    async fn run(self, shared: Arc<Shared>, mut runner: Runner, tell: impl FnOnce(Submitted)) {
        let mut permit = None;
        if self.when_offline == WhenOffline::Hold {
            permit = shared.abandoned_jobs.clone().try_acquire_owned().ok();
            let is_full = permit.is_none() && runner.session.is_offline();
            if is_full || runner.session.room() < self.bytes.len() {
                return tell(Submitted::NoRoom);
            }
        }
        runner.session.recorder.source = self.source;
        runner.session.recorder.remarks = self.remarks;
        runner.session.listed = Some(Vec::new());
        runner.session.is_two_way = false;
        for piece in self.bytes.chunks(PIECE) {
            runner.feed(piece, Sender::Done, &mut |_| ()).await;
        }
        drop(self.bytes);

        let is_unfinished = runner.session.holds_a_job();
        if is_unfinished && self.when_offline == WhenOffline::Hold {
            tell(Submitted::Held);
            runner.finish().await;
            return drop(permit);
        }
        runner.finish_now(|report| {
            if self.when_offline == WhenOffline::Ignore {
                report
                    .diagnostics
                    .retain(|diagnostic| diagnostic.code != Code::UnprintedData);
            }
        });
        if is_unfinished && self.when_offline == WhenOffline::Drop {
            return tell(Submitted::Dropped);
        }
        let listed = runner.session.listed.take().unwrap_or_default();
        match listed.into_iter().collect() {
            Ok(ids) => tell(Submitted::Listed(ids)),
            Err(cause) => tell(Submitted::Unsaved(cause)),
        }
    }
}

//! Decides when a session may work, and on which thread.
//!
//! Questions are answered at once, on the task that read them. Printing waits for the jobs that
//! came earlier, and then runs on a thread that may block. So no job delays a status request on
//! another connection.

use std::sync::Arc;

use tallyroll::Report;
use tokio::sync::watch;
use tokio::task::block_in_place;

use super::device::Interface;
use super::printing::Session;
use crate::shared::Shared;
use crate::shared::order::Place;
use crate::shared::sensors::SensorLog;

/// So few bytes may be a status request in the middle of a job, and do not wait for a turn.
const SHORT: usize = 256;

/// Whether a sender may have more to send.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sender {
    /// It may go on for ever, so it keeps its place for a short time only.
    Sending,
    /// All that it sent has arrived, so it keeps its place until that has printed.
    Done,
}

pub(crate) struct Runner {
    pub session: Session,
    pub place: Place,
    /// Wakes when a sensor changes. The answer to that is `work`.
    pub sensors: watch::Receiver<SensorLog>,
    shared: Arc<Shared>,
}

impl Runner {
    /// Switches a printer on, and takes a place behind the senders that are already there.
    pub fn new(shared: &Arc<Shared>, sender: String, interface: Interface) -> Runner {
        Runner {
            sensors: shared.sensors.subscribe(),
            place: shared.order.join(),
            session: Session::new(shared.clone(), sender, interface),
            shared: shared.clone(),
        }
    }

    /// Gives the printer bytes, and has it carry them out.
    pub async fn feed(&mut self, mut bytes: &[u8], sender: Sender, reply: &mut impl FnMut(&[u8])) {
        while !bytes.is_empty() {
            // The sensors come first: they may have changed before these bytes were sent.
            self.session.catch_up();
            let taken = self.session.receive(bytes);
            bytes = &bytes[taken..];
            self.work(sender, reply).await;
        }
    }

    /// Takes in the sensors, and carries out whatever the printer has received.
    pub async fn work(&mut self, sender: Sender, reply: &mut impl FnMut(&[u8])) {
        let session = &mut self.session;
        session.catch_up();
        let has_work = session.has_work();
        if !has_work && session.waiting() <= SHORT {
            session.work(reply);
        } else {
            let mut _turn = None;
            if has_work && !session.is_offline() {
                // Automatic status back must not wait in the queue.
                reply(&session.take_replies());
                self.place.wait_for_turn().await;
                if session.new_bytes() > SHORT {
                    _turn = Some(self.shared.turns.take().await);
                }
                session.catch_up();
            }
            let mut after_each_job = |replies: &[u8]| {
                reply(replies);
                if sender == Sender::Sending {
                    self.place.leave_if_overdue();
                }
            };
            block_in_place(|| session.work(&mut after_each_job));
        }
        if session.holds_a_job() {
            self.place.step_aside();
        } else if self.place.is_held() {
            self.place.leave();
        } else if sender == Sender::Sending {
            self.place.leave_if_overdue();
        }
    }

    /// Ends the job in hand, and stays switched on.
    pub fn end_job(&mut self) {
        if self.session.has_a_job() {
            block_in_place(|| self.session.end_job());
        } else {
            self.session.end_job();
        }
    }

    /// Waits until the printer has printed what it holds, or the server stops.
    pub async fn wait_for_recovery(&mut self) {
        while self.session.holds_a_job() && !self.shared.shutdown.has_begun() {
            tokio::select! {
                _ = self.sensors.changed() => {}
                () = self.shared.shutdown.begun() => {}
            }
            self.work(Sender::Done, &mut |_| ()).await;
        }
    }

    /// Prints what is held once the printer recovers, and switches off. If the server stops
    /// first, the job is listed as unprinted.
    pub async fn finish(&mut self) {
        self.wait_for_recovery().await;
        if self.session.holds_a_job() {
            self.shared.order.resume();
            self.place.wait_for_turn().await;
        }
        self.finish_now(|_| ());
    }

    /// Switches off at once. `edit` may change the last report before it is listed.
    pub fn finish_now(&mut self, edit: impl FnOnce(&mut Report)) {
        if self.session.has_anything_to_finish() {
            block_in_place(|| self.session.finish(edit));
        }
        self.place.leave();
    }
}

//! Keeps jobs in the order in which their senders arrived.
//!
//! Each sender takes a place in one queue, and prints when it is first. So a job that was sent
//! after another is listed after it, and sees what it stored in NV memory. Status requests never
//! queue.
//!
//! A sender leaves the queue when its job is done. If someone is waiting, it also leaves when it
//! has nothing more to read. A job that the offline printer holds steps aside, and has its old
//! place again when the sensors change.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use tokio::sync::Notify;
use tokio::time::timeout;

use crate::util::lock;

/// The longest that a sender who is still sending keeps the others waiting.
const LONGEST_TURN: Duration = Duration::from_millis(250);
/// The longest that a new job waits, however much is ahead of it.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(crate) struct Order {
    queue: Mutex<Queue>,
}

#[derive(Default)]
struct Queue {
    /// The places by ticket, each with the signal that wakes its owner.
    places: BTreeMap<u64, Arc<Notify>>,
    aside: BTreeMap<u64, Arc<Notify>>,
    next_ticket: u64,
    /// The last ticket that has come back from `aside`.
    last_resumed: Option<u64>,
    /// How many owners are waiting to be first.
    waiting: usize,
}

impl Queue {
    fn first(&self) -> Option<u64> {
        self.places.keys().next().copied()
    }

    fn new_ticket(&mut self) -> u64 {
        self.next_ticket += 1;
        self.next_ticket
    }

    /// Whether jobs that were held have yet to print.
    fn is_recovering(&self) -> bool {
        self.first().is_some() && self.first() <= self.last_resumed
    }

    /// Wakes the first owner, who either is waiting to print or is keeping someone waiting.
    fn wake_first(&self) {
        if self.waiting > 0
            && let Some(wake) = self.places.values().next()
        {
            wake.notify_one();
        }
    }
}

impl Order {
    /// A place at the back, for a sender that has just arrived.
    pub fn join(self: &Arc<Order>) -> Place {
        let mut place = Place {
            order: self.clone(),
            ticket: 0,
            wake: Arc::default(),
            stage: Stage::Gone,
            wanted_since: None,
        };
        place.go_to_back();
        place
    }

    /// Gives the held jobs their places again.
    pub fn resume(&self) {
        let mut queue = lock(&self.queue);
        let mut aside = std::mem::take(&mut queue.aside);
        queue.last_resumed = queue.last_resumed.max(aside.keys().next_back().copied());
        queue.places.append(&mut aside);
        queue.wake_first();
    }
}

/// A sender's place. It is given up when dropped.
pub(crate) struct Place {
    order: Arc<Order>,
    ticket: u64,
    wake: Arc<Notify>,
    stage: Stage,
    /// When its owner first saw that someone was waiting for it.
    wanted_since: Option<Instant>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    /// It is in the queue, and has printed nothing yet.
    Queued,
    Printing,
    /// The offline printer holds its job.
    Held,
    /// It has left the queue, and prints whenever it likes.
    Gone,
}

impl Place {
    /// Waits until the jobs that came earlier have printed.
    pub async fn wait_for_turn(&mut self) {
        if self.stage == Stage::Gone && lock(&self.order.queue).is_recovering() {
            self.go_to_back();
        }
        match self.stage {
            Stage::Printing | Stage::Gone => return,
            Stage::Held => {
                self.come_back();
                self.wait_until_first().await;
            }
            Stage::Queued => {
                let waited = timeout(LONGEST_WAIT, self.wait_until_first()).await;
                if waited.is_err() {
                    return self.leave();
                }
            }
        }
        self.stage = Stage::Printing;
        self.wanted_since = None;
    }

    pub fn has_printed(&self) -> bool {
        self.stage == Stage::Printing
    }

    pub fn is_held(&self) -> bool {
        self.stage == Stage::Held
    }

    /// Waits until this place keeps someone else waiting.
    pub async fn wanted(&self) {
        while !self.is_wanted() {
            self.wake.notified().await;
        }
    }

    /// Leaves if the others have waited long enough for a sender that goes on and on.
    pub fn leave_if_overdue(&mut self) {
        if self.stage != Stage::Held && self.is_wanted() {
            let since = *self.wanted_since.get_or_insert_with(Instant::now);
            if since.elapsed() > LONGEST_TURN {
                self.leave();
            }
        }
    }

    /// Lets the others pass while the printer holds this job.
    pub fn step_aside(&mut self) {
        let mut queue = lock(&self.order.queue);
        if self.stage == Stage::Gone {
            self.ticket = queue.new_ticket();
        }
        self.stage = Stage::Held;
        queue.places.remove(&self.ticket);
        queue.aside.insert(self.ticket, self.wake.clone());
        queue.wake_first();
    }

    pub fn leave(&mut self) {
        self.stage = Stage::Gone;
        let mut queue = lock(&self.order.queue);
        queue.places.remove(&self.ticket);
        queue.aside.remove(&self.ticket);
        queue.wake_first();
    }

    fn is_wanted(&self) -> bool {
        let queue = lock(&self.order.queue);
        queue.waiting > 0 && queue.first() == Some(self.ticket)
    }

    fn go_to_back(&mut self) {
        let mut queue = lock(&self.order.queue);
        self.ticket = queue.new_ticket();
        self.stage = Stage::Queued;
        queue.places.insert(self.ticket, self.wake.clone());
    }

    fn come_back(&self) {
        let mut queue = lock(&self.order.queue);
        queue.aside.remove(&self.ticket);
        queue.places.insert(self.ticket, self.wake.clone());
    }

    async fn wait_until_first(&self) {
        let _counted = Waiting::begin(&self.order);
        while lock(&self.order.queue).first() != Some(self.ticket) {
            self.wake.notified().await;
        }
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        self.leave();
    }
}

/// Counts an owner as waiting until it is dropped, even if the wait is cancelled.
struct Waiting<'a>(&'a Order);

impl Waiting<'_> {
    fn begin(order: &Order) -> Waiting<'_> {
        let mut queue = lock(&order.queue);
        queue.waiting += 1;
        queue.wake_first();
        Waiting(order)
    }
}

impl Drop for Waiting<'_> {
    fn drop(&mut self) {
        lock(&self.0.queue).waiting -= 1;
    }
}

#[cfg(test)]
mod tests {
    use std::pin::pin;

    use futures_util::FutureExt;

    use super::*;

    #[tokio::test]
    async fn a_sender_waits_for_all_before_it_but_not_for_ever() {
        let order = Arc::new(Order::default());
        let stuck = order.join();
        let second = order.join();
        let mut third = order.join();
        let mut waiting = pin!(third.wait_for_turn());
        assert!((&mut waiting).now_or_never().is_none());
        assert!(stuck.is_wanted() && !second.is_wanted());

        drop(second);
        assert!((&mut waiting).now_or_never().is_none());
        waiting.await;
    }

    #[tokio::test]
    async fn a_held_job_is_passed_and_then_has_its_place_again() {
        let order = Arc::new(Order::default());
        let mut held = order.join();
        held.step_aside();
        assert!(order.join().wait_for_turn().now_or_never().is_some());

        order.resume();
        assert!(order.join().wait_for_turn().now_or_never().is_none());
        assert!(held.wait_for_turn().now_or_never().is_some());
    }
}

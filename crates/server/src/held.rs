//! Jobs whose senders left while the printer was offline. They print on recovery, in the order they came.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Condvar, Mutex};
use std::time::Duration;

use crate::hub::Hub;
use crate::session::Session;
use crate::{lock, wait_until};

const MOST_SESSIONS: usize = 1000;
/// The longest that a new job waits for the held ones to print.
const LONGEST_WAIT: Duration = Duration::from_secs(1);
const RETRY: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(crate) struct Held {
    queue: Mutex<Queue>,
    emptied: Condvar,
    tickets: AtomicU64,
}

#[derive(Default)]
struct Queue {
    sessions: BTreeMap<u64, Session>,
    printing: bool,
    /// How many changes of the sensors all the sessions have seen. One that `ESC c 4` stopped stays though online.
    settled: Option<u64>,
}

impl Held {
    /// A place in the order, for a sender that has just arrived.
    pub fn ticket(&self) -> u64 {
        self.tickets.fetch_add(1, Ordering::Relaxed)
    }

    pub fn is_full(&self) -> bool {
        lock(&self.queue).sessions.len() >= MOST_SESSIONS
    }

    /// Ends a session whose sender has gone: now, or on recovery if it holds data.
    pub fn finish_or_keep(&self, hub: &Hub, ticket: u64, session: Session) {
        if session.holds_a_job() {
            let mut queue = lock(&self.queue);
            queue.sessions.insert(ticket, session);
            queue.settled = None;
            drop(queue);
            // The printer may have recovered meanwhile, so `attend` must look again.
            hub.update(|_| ());
        } else {
            session.finish(hub);
        }
    }

    /// Gives the held jobs time to print before a newer one does.
    pub fn let_print(&self, hub: &Hub) {
        let changes = hub.state().sensors.count;
        if !hub.sensors().is_offline() {
            drop(wait_until(
                &self.queue,
                &self.emptied,
                LONGEST_WAIT,
                |queue| {
                    (queue.sessions.is_empty() && !queue.printing) || queue.settled >= Some(changes)
                },
            ));
        }
    }

    /// Prints held jobs whenever the printer is online, and offers the spool what it refused, until the server stops.
    pub fn attend(&self, hub: &Hub) {
        while !hub.is_stopping() {
            let seen = hub.state().revision;
            self.try_each(hub);
            if hub
                .state_when(RETRY, |state| state.revision != seen)
                .revision
                == seen
            {
                hub.retry_unsaved();
            }
        }
    }

    fn try_each(&self, hub: &Hub) {
        let (changes, mut next, mut stopped) = (hub.state().sensors.count, 0, 0);
        while !hub.sensors().is_offline()
            && let Some((ticket, mut session)) = self.take_from(next)
        {
            next = ticket + 1;
            session.catch_up(hub);
            if session.holds_a_job() {
                lock(&self.queue).sessions.insert(ticket, session);
                stopped += 1;
            } else {
                session.finish(hub);
            }
        }
        let mut queue = lock(&self.queue);
        (queue.printing, queue.settled) =
            (false, (queue.sessions.len() == stopped).then_some(changes));
        self.emptied.notify_all();
    }

    /// Ends them all. If the printer is still offline, each is listed as unprinted.
    pub fn finish_all(&self, hub: &Hub) {
        while let Some((_, mut session)) = self.take_from(0) {
            session.catch_up(hub);
            session.finish(hub);
        }
    }

    fn take_from(&self, ticket: u64) -> Option<(u64, Session)> {
        let mut queue = lock(&self.queue);
        let first = queue
            .sessions
            .range(ticket..)
            .next()
            .map(|(&ticket, _)| ticket);
        queue.printing = first.is_some();
        queue.sessions.remove_entry(&first?)
    }
}

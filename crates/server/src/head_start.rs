//! Lets a connection finish before the next one prints, so that jobs sent one after another are listed in that order
//! and see each other's NV memory.

use std::sync::{Arc, Condvar, Mutex};
use std::time::{Duration, Instant};

use crate::{lock, wait_until};

/// The longest that one connection keeps the next waiting.
const LONGEST: Duration = Duration::from_millis(250);
/// The longest that a connection waits, however many are before it.
const LONGEST_QUEUE: Duration = Duration::from_secs(1);

pub(crate) struct HeadStart {
    phase: Mutex<Phase>,
    changed: Condvar,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    /// Its connection is waiting for an earlier one.
    Queued,
    Until(Instant),
    Over,
}

impl HeadStart {
    pub fn new() -> Arc<HeadStart> {
        Arc::new(HeadStart {
            phase: Mutex::new(Phase::Until(Instant::now() + LONGEST)),
            changed: Condvar::new(),
        })
    }

    /// Waits for the connection `before` this one. This one's own time starts after that.
    pub fn follow(&self, before: &HeadStart) {
        self.enter(Phase::Queued);
        let latest = Instant::now() + LONGEST_QUEUE;
        let mut seen = *lock(&before.phase);
        loop {
            let until = match seen {
                Phase::Queued => latest,
                Phase::Until(until) => until.min(latest),
                Phase::Over => break,
            };
            let Some(left) = until.checked_duration_since(Instant::now()) else {
                break;
            };
            seen = *wait_until(&before.phase, &before.changed, left, |phase| *phase != seen);
        }
        self.enter(Phase::Until(Instant::now() + LONGEST));
    }

    /// Its connection has closed or paused.
    pub fn end(&self) {
        self.enter(Phase::Over);
    }

    fn enter(&self, next: Phase) {
        let mut phase = lock(&self.phase);
        if *phase != Phase::Over {
            *phase = next;
            self.changed.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_connection_waits_for_all_before_it_but_not_for_ever() {
        let [stuck, second, third] = [(); 3].map(|()| HeadStart::new());
        let printed = Mutex::new(Vec::new());
        second.enter(Phase::Queued);
        std::thread::scope(|scope| {
            scope.spawn(|| {
                third.follow(&second);
                lock(&printed).push("third");
            });
            second.follow(&stuck);
            lock(&printed).push("second");
            second.end();
        });
        assert_eq!(*lock(&printed), ["second", "third"]);
    }
}

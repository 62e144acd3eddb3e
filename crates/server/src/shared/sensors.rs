//! The sensors and the roll of paper that all connections share.

use std::collections::VecDeque;
use std::sync::Arc;

use tokio::sync::watch;

use super::board::Board;
use super::order::Order;
use crate::state::{Change, State};

/// A connection that falls further behind than this skips to the present.
const CHANGES_KEPT: usize = 256;

pub(crate) struct SharedSensors {
    log: watch::Sender<SensorLog>,
    board: Arc<Board>,
    order: Arc<Order>,
}

impl SharedSensors {
    pub fn new(board: Arc<Board>, order: Arc<Order>) -> SharedSensors {
        SharedSensors {
            log: watch::Sender::default(),
            board,
            order,
        }
    }

    pub fn state(&self) -> State {
        self.log.borrow().now
    }

    /// The log. Changes wait until it is dropped.
    pub fn read(&self) -> watch::Ref<'_, SensorLog> {
        self.log.borrow()
    }

    /// The receiver wakes when a sensor changes, but not when the roll only gets shorter.
    pub fn subscribe(&self) -> watch::Receiver<SensorLog> {
        self.log.subscribe()
    }

    pub fn change(&self, change: Change) -> State {
        self.update(|state| state.after(change))
    }

    /// Takes paper off the roll, which may leave the printer out of paper.
    pub fn use_paper(&self, millimetres: f64) {
        self.update(|state| match state.paper_left {
            Some(left) => state.after(Change::of_length((left - millimetres).max(0.0))),
            None => state,
        });
    }

    fn update(&self, next: impl FnOnce(State) -> State) -> State {
        let mut after = State::default();
        self.log.send_if_modified(|log| {
            after = next(log.now);
            let sensors_changed = log.record(after);
            // Held jobs must be back in the queue before a newer job can see the printer online.
            if sensors_changed {
                self.order.resume();
            }
            sensors_changed
        });
        // The page shows the sensors, and waits for a new revision of the board.
        self.board.update(|_| ());
        after
    }
}

/// The sensors and their recent changes, so that automatic status back misses none.
#[derive(Default)]
pub(crate) struct SensorLog {
    pub now: State,
    /// How many changes there have been.
    pub count: u64,
    recent: VecDeque<Change>,
}

impl SensorLog {
    /// Returns whether a sensor changed.
    fn record(&mut self, after: State) -> bool {
        let before = std::mem::replace(&mut self.now, after);
        if before.sensors == after.sensors {
            return false;
        }
        if self.recent.len() == CHANGES_KEPT {
            self.recent.pop_front();
        }
        self.recent
            .push_back(Change::between(before.sensors, after.sensors));
        self.count += 1;
        true
    }

    /// The changes after the first `seen`.
    pub fn since(&self, seen: u64) -> Vec<Change> {
        match self.recent.len().checked_sub((self.count - seen) as usize) {
            Some(first) => self.recent.range(first..).copied().collect(),
            None => vec![Change::all(self.now.sensors)],
        }
    }
}

#[cfg(test)]
mod tests {
    use tallyroll::{PaperSupply, Sensors};

    use super::*;

    #[test]
    fn a_reader_far_behind_skips_to_the_present() {
        let mut log = SensorLog::default();
        let mut state = State::default();
        state.sensors.paper = PaperSupply::Low;
        log.record(state);
        for cover_open in [true, false].repeat(CHANGES_KEPT) {
            state.sensors.cover_open = cover_open;
            log.record(state);
        }
        assert_eq!(log.since(log.count - 2).len(), 2);
        let mut caught_up = Sensors::default();
        for change in log.since(0) {
            caught_up = change.applied_to(caught_up);
        }
        assert_eq!(caught_up.paper, PaperSupply::Low);
        assert!(!caught_up.cover_open);
    }
}

//! A limit on connections, which silent ones cannot use up.

use std::sync::{Arc, Condvar, Mutex};
use std::time::Duration;

use crate::{lock, wait_until};

pub(crate) struct Gate {
    crowd: Mutex<Crowd>,
    left: Condvar,
    pub capacity: usize,
    /// The silence after which a connection gives way to one that is waiting.
    patience: Duration,
}

#[derive(Default)]
struct Crowd {
    inside: usize,
    /// Someone is waiting, and nobody has given way yet.
    wanted: bool,
}

/// A place inside, given up when dropped.
pub(crate) struct Pass(Arc<Gate>);

impl Gate {
    pub fn new(capacity: usize, patience: Duration) -> Arc<Gate> {
        Arc::new(Gate {
            crowd: Mutex::default(),
            left: Condvar::new(),
            capacity: capacity.max(1),
            patience,
        })
    }

    /// Waits for a place. `crowded` is called if that is more than a passing rush.
    pub fn enter(self: &Arc<Gate>, crowded: impl FnOnce()) -> Pass {
        let has_room = |crowd: &Crowd| crowd.inside < self.capacity;
        if !has_room(&lock(&self.crowd)) {
            lock(&self.crowd).wanted = true;
            let crowd = wait_until(&self.crowd, &self.left, self.patience, has_room);
            let room_came_by_itself = crowd.wanted && has_room(&crowd);
            drop(crowd);
            if !room_came_by_itself {
                crowded();
            }
        }
        let mut crowd = wait_until(&self.crowd, &self.left, Duration::MAX, has_room);
        *crowd = Crowd {
            inside: crowd.inside + 1,
            wanted: false,
        };
        Pass(self.clone())
    }

    pub fn wait_until_empty(&self, longest: Duration) {
        drop(wait_until(&self.crowd, &self.left, longest, |crowd| {
            crowd.inside == 0
        }));
    }
}

impl Pass {
    /// Whether a connection that has been silent for so long is the one to make room.
    pub fn must_give_way(&self, silence: Duration) -> bool {
        silence >= self.0.patience && std::mem::take(&mut lock(&self.0.crowd).wanted)
    }
}

impl Drop for Pass {
    fn drop(&mut self) {
        lock(&self.0.crowd).inside -= 1;
        self.0.left.notify_all();
    }
}

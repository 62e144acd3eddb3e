//! A limit on connections, which silent ones cannot use up.

use std::sync::Arc;
use std::time::{Duration, Instant};

use tokio::sync::{OwnedSemaphorePermit, Semaphore};
use tokio::time::timeout;

use crate::util::sleep_until;

pub(crate) struct Gate {
    pub capacity: usize,
    places: Arc<Semaphore>,
    /// Has a permit while a new connection is waiting. The silent one that takes it must close.
    evictions: Arc<Semaphore>,
    /// The silence after which a connection may be closed.
    patience: Duration,
}

/// A connection's place, given up when dropped.
pub(crate) struct Pass {
    _place: Option<OwnedSemaphorePermit>,
    evictions: Arc<Semaphore>,
    patience: Duration,
}

impl Gate {
    pub fn new(capacity: usize, patience: Duration) -> Gate {
        let capacity = capacity.clamp(1, Semaphore::MAX_PERMITS);
        Gate {
            capacity,
            places: Arc::new(Semaphore::new(capacity)),
            evictions: Arc::new(Semaphore::new(0)),
            patience,
        }
    }

    /// Waits for a place. `on_crowded` is called if that is more than a passing rush.
    pub async fn enter(&self, on_crowded: impl FnOnce()) -> Pass {
        let mut place = self.places.clone().try_acquire_owned().ok();
        if place.is_none() {
            self.evictions.add_permits(1);
            let acquire = || self.places.clone().acquire_owned();
            place = timeout(self.patience, acquire())
                .await
                .ok()
                .and_then(Result::ok);
            let has_evicted = self.evictions.available_permits() == 0;
            if place.is_none() || has_evicted {
                on_crowded();
            }
            if place.is_none() {
                place = acquire().await.ok();
            }
            self.evictions.forget_permits(1);
        }
        Pass {
            _place: place,
            evictions: self.evictions.clone(),
            patience: self.patience,
        }
    }
}

impl Pass {
    /// Waits until a connection that has been silent since then must close, to make room.
    pub async fn evicted(&self, silent_since: Instant) {
        sleep_until(silent_since.checked_add(self.patience)).await;
        if let Ok(eviction) = self.evictions.acquire().await {
            eviction.forget();
        }
    }
}

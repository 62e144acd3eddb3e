//! Lets only a few jobs print at once. More would be no faster, and each takes memory.

use std::pin::pin;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use tokio::sync::{Semaphore, SemaphorePermit};
use tokio::time::timeout;

const AT_ONCE: usize = 4;
/// If no turn begins for this long, the printing jobs are long ones, and are not waited for.
const PATIENCE: Duration = Duration::from_millis(50);

pub(crate) struct Turns {
    free: Semaphore,
    begun: AtomicU64,
}

/// Ends when dropped.
pub(crate) struct Turn<'a> {
    _permit: Option<SemaphorePermit<'a>>,
}

impl Default for Turns {
    fn default() -> Turns {
        Turns {
            free: Semaphore::new(AT_ONCE),
            begun: AtomicU64::new(0),
        }
    }
}

impl Turns {
    pub async fn take(&self) -> Turn<'_> {
        let mut acquire = pin!(self.free.acquire());
        let permit = loop {
            let seen = self.begun.load(Ordering::Relaxed);
            match timeout(PATIENCE, &mut acquire).await {
                Ok(permit) => break permit.ok(),
                Err(_) if self.begun.load(Ordering::Relaxed) == seen => break None,
                Err(_) => {}
            }
        };
        self.begun.fetch_add(1, Ordering::Relaxed);
        Turn { _permit: permit }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[tokio::test]
    async fn turns_that_never_end_keep_nobody_out() {
        let turns = Turns::default();
        let mut long = Vec::new();
        for _ in 0..AT_ONCE + 2 {
            long.push(turns.take().await);
        }
        assert_eq!(turns.begun.load(Ordering::Relaxed), AT_ONCE as u64 + 2);
    }
}

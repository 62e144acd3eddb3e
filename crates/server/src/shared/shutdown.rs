//! Starts the server's tasks, tells them to stop, and waits for them.

use std::time::Duration;

use tokio::time::{sleep, timeout};
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

/// How long senders get to complete their jobs once the server is told to stop.
const GRACE: Duration = Duration::from_secs(3);
/// How long the jobs that had arrived by then get to print.
const LONGEST_PRINTING: Duration = Duration::from_secs(30);
/// How long a quiet connection stays open after the stop, for bytes that are already on their way.
pub(crate) const LAST_BYTES: Duration = Duration::from_millis(25);

#[derive(Default)]
pub(crate) struct Shutdown {
    tasks: TaskTracker,
    begun: CancellationToken,
    grace_over: CancellationToken,
}

impl Shutdown {
    /// Starts a task that the server waits for when it stops.
    pub fn spawn(&self, task: impl Future<Output = ()> + Send + 'static) {
        self.tasks.spawn(task);
    }

    /// Waits until the server is told to stop.
    pub async fn begun(&self) {
        self.begun.cancelled().await;
    }

    pub fn has_begun(&self) -> bool {
        self.begun.is_cancelled()
    }

    /// Waits until even a sender in the middle of a job must be cut off.
    pub async fn grace_over(&self) {
        self.grace_over.cancelled().await;
    }

    /// Tells the tasks to stop, and waits for them.
    pub async fn run(&self) {
        self.begun.cancel();
        self.tasks.close();
        tokio::select! {
            () = self.tasks.wait() => {}
            () = sleep(GRACE) => self.grace_over.cancel(),
        }
        let _ = timeout(LONGEST_PRINTING, self.tasks.wait()).await;
    }
}

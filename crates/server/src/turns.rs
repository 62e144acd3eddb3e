//! Lets only a few connections print at once. More would be no faster, and each takes memory while it prints.

use std::sync::{Condvar, Mutex};
use std::time::Duration;

use crate::{lock, wait_until};

const AT_ONCE: usize = 4;
/// If no turn ends for this long, those who have them are busy with long jobs, and are not waited for.
const PATIENCE: Duration = Duration::from_millis(50);

#[derive(Default)]
pub(crate) struct Turns {
    counts: Mutex<Counts>,
    ended: Condvar,
}

#[derive(Default, Clone, Copy)]
struct Counts {
    printing: usize,
    /// How many turns have begun.
    begun: u64,
}

/// Ends when dropped.
pub(crate) struct Turn<'a>(&'a Turns);

impl Turns {
    pub fn take(&self) -> Turn<'_> {
        let mut seen = lock(&self.counts).begun;
        loop {
            let mut counts = wait_until(&self.counts, &self.ended, PATIENCE, |counts| {
                counts.printing < AT_ONCE
            });
            if counts.printing < AT_ONCE || counts.begun == seen {
                *counts = Counts {
                    printing: counts.printing + 1,
                    begun: counts.begun + 1,
                };
                return Turn(self);
            }
            seen = counts.begun;
        }
    }
}

impl Drop for Turn<'_> {
    fn drop(&mut self) {
        lock(&self.0.counts).printing -= 1;
        self.0.ended.notify_one();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_that_never_end_keep_nobody_out() {
        let turns = Turns::default();
        let _long: Vec<_> = (0..AT_ONCE + 2).map(|_| turns.take()).collect();
        assert_eq!(lock(&turns.counts).printing, AT_ONCE + 2);
    }
}

//! The listed jobs, oldest first.

use std::collections::VecDeque;
use std::sync::Arc;

use crate::config::Limits;
use crate::job::Job;

#[derive(Default)]
pub(crate) struct History {
    jobs: VecDeque<Arc<Job>>,
    weight: usize,
}

impl History {
    /// Adds the newest job, and forgets the oldest ones if there is no room.
    pub fn push(&mut self, job: Arc<Job>, limits: &Limits) {
        self.weight += job.weight();
        self.jobs.push_back(job);
        while self.jobs.len() > 1 && !fits(self.jobs.len(), self.weight, limits) {
            self.weight -= self.jobs.pop_front().map_or(0, |oldest| oldest.weight());
        }
    }

    /// Adds a job older than the rest, and returns whether there was room.
    pub fn push_oldest(&mut self, job: Job, limits: &Limits) -> bool {
        let room =
            self.jobs.is_empty() || fits(self.jobs.len() + 1, self.weight + job.weight(), limits);
        if room {
            self.weight += job.weight();
            self.jobs.push_front(Arc::new(job));
        }
        room
    }

    pub fn get(&self, id: u64) -> Option<Arc<Job>> {
        self.after(id.checked_sub(1)?)
            .next()
            .filter(|job| job.id == id)
            .cloned()
    }

    pub fn after(&self, id: u64) -> impl DoubleEndedIterator<Item = &Arc<Job>> + ExactSizeIterator {
        self.jobs
            .range(self.jobs.partition_point(|job| job.id <= id)..)
    }
}

fn fits(jobs: usize, weight: usize, limits: &Limits) -> bool {
    let budget = if jobs <= limits.kept_jobs {
        limits.kept_bytes
    } else {
        limits.history_bytes
    };
    jobs <= limits.history_jobs && weight <= budget
}

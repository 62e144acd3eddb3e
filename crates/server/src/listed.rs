//! A listed job, for a program that runs the server itself.

use std::sync::Arc;

use crate::job::Job;

/// A job in the server's list. A clone shares its bytes.
#[derive(Clone)]
pub struct ListedJob(pub(crate) Arc<Job>);

impl ListedJob {
    /// Its number, counted from 1.
    pub fn id(&self) -> u64 {
        self.0.id
    }

    /// What the printer received.
    pub fn bytes(&self) -> &[u8] {
        &self.0.bytes
    }

    /// Its picture.
    pub fn png(&self) -> &[u8] {
        &self.0.png
    }

    /// Its report, as `/api/jobs/ID.json` gives it.
    pub fn report_json(&self) -> &[u8] {
        &self.0.json
    }
}

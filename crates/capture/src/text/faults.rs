//! Faults that are kept for later, until it is known whether their part of the text is data.

use std::fmt;

use super::reading::Reading;
use crate::Error;

/// What is wrong at one place in a text.
#[derive(Clone)]
pub(crate) struct Fault {
    pub at: usize,
    /// The cause, and what to do.
    pub message: String,
}

/// The faults of some part of a text. Only the first is ever shown.
#[derive(Clone, Default)]
pub(crate) struct Faults {
    pub first: Option<Fault>,
    pub count: usize,
}

impl Faults {
    pub fn add(&mut self, at: usize, message: impl fmt::Display) {
        self.count += 1;
        if self.first.as_ref().is_none_or(|first| at < first.at) {
            let message = message.to_string();
            self.first = Some(Fault { at, message });
        }
    }

    pub fn merge(&mut self, other: Faults) {
        if let Some(fault) = other.first {
            self.add(fault.at, fault.message);
            self.count += other.count - 1;
        }
    }

    /// Hands the faults to a reading. An error means that the reader must stop.
    pub(super) fn report(&self, text: &[u8], out: &mut Reading) -> Result<(), Error> {
        if let Some(first) = &self.first {
            for _ in 0..self.count {
                out.fault(text, first.at, &first.message)?;
            }
        }
        Ok(())
    }
}

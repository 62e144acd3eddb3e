//! What a reader of text writes to, and what it concludes.

use std::fmt;

use crate::job::{SURVEYED_BYTES, Survey};
use crate::{Error, MAX_DECODED_BYTES};

/// For `od -An`, whose `*` is seen by several readers.
pub(super) const RUN_WITHOUT_OFFSETS: &str = "`*` stands for repeated rows, and without offsets their number is lost; dump the job again with -v";

/// A reader's opinion of a text.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub description: &'static str,
    /// The text is in this form, damaged or not, rather than plain text that resembles it.
    pub is_convincing: bool,
    /// The text shows its form by more than its digits, so it outranks a reading with fewer faults.
    pub is_declared: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Count faults and go on. Those from `horizon` onwards come of cutting the sample, and do not count.
    Trial { horizon: usize },
    /// Stop at the first fault.
    Strict,
}

/// The bytes decoded so far.
pub(super) struct Reading {
    bytes: Vec<u8>,
    faults: usize,
    is_too_large: bool,
    mode: Mode,
    /// The user named the form.
    pub is_forced: bool,
}

impl Reading {
    pub fn new(mode: Mode, is_forced: bool) -> Self {
        Self {
            bytes: Vec::new(),
            faults: 0,
            is_too_large: false,
            mode,
            is_forced,
        }
    }

    /// A trial on `sample`, which is the start of `text`.
    pub fn trial(sample: &[u8], text: &[u8], is_forced: bool) -> Self {
        let horizon = if sample.len() < text.len() {
            sample.len().saturating_sub(256)
        } else {
            usize::MAX
        };
        Self::new(Mode::Trial { horizon }, is_forced)
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn faults(&self) -> usize {
        self.faults
    }

    /// Whether the faults are few enough to be damage, not a sign of some other kind of text.
    pub fn is_mostly_sound(&self) -> bool {
        self.faults == 0 || self.len() >= 2 && self.faults <= 2 + self.len() / 8
    }

    pub fn survey(&self) -> Survey {
        Survey::of(&self.bytes)
    }

    pub fn push(&mut self, byte: u8) {
        if self.len() < MAX_DECODED_BYTES {
            self.bytes.push(byte);
        } else {
            self.is_too_large = true;
        }
    }

    pub fn extend(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push(byte));
    }

    pub fn drop_last(&mut self, count: usize) {
        self.bytes.truncate(self.len().saturating_sub(count));
    }

    /// Repeats the last `period` bytes until `count` more are there. A trial keeps only what it will look at.
    pub fn repeat(&mut self, period: usize, count: u64) -> Result<(), Error> {
        let mut end = usize::try_from(count)
            .unwrap_or(usize::MAX)
            .saturating_add(self.len());
        if self.mode != Mode::Strict {
            end = end.min(SURVEYED_BYTES);
        } else if end > MAX_DECODED_BYTES {
            return Err(Error::decodes_too_large());
        }
        let start = self.len().saturating_sub(period);
        while (start + 1..end).contains(&self.len()) {
            let length = (self.len() - start).min(end - self.len());
            self.bytes.extend_from_within(start..start + length);
        }
        Ok(())
    }

    /// Notes a fault at byte `at` of `text`. An error means that the reader must stop.
    pub fn fault(
        &mut self,
        text: &[u8],
        at: usize,
        message: impl fmt::Display,
    ) -> Result<(), Error> {
        match self.mode {
            Mode::Strict if self.is_forced => Err(Error::new(message.to_string()).at(text, at)),
            Mode::Strict => Err(Error::new(format!(
                "{message} (to print the file as it is, use --input raw)"
            ))
            .at(text, at)),
            Mode::Trial { horizon } => {
                self.faults += usize::from(at < horizon);
                if self.faults > 64 + self.len() {
                    Err(Error::new("not this form"))
                } else {
                    Ok(())
                }
            }
        }
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        if self.is_too_large {
            Err(Error::decodes_too_large())
        } else {
            Ok(self.bytes)
        }
    }
}

//! What a reader of text writes to, and what it concludes.

use std::fmt;

use crate::survey::{SURVEYED_BYTES, Survey};
use crate::{Error, Form, MAX_DECODED_BYTES};

/// Several readers can meet the `*` of `od -An`.
pub(super) const RUN_WITHOUT_OFFSETS: &str = "`*` stands for repeated rows, and without offsets \
    their number is lost; dump the job again with -v";

/// Several readers can meet the `... 39 more bytes` of Node.
pub(super) const SHORTENED_BY_LOGGER: &str = "`...` stands for bytes that were left out when this \
    was logged; log them all, as Node's toString('hex') does";

/// A reader's opinion of a text.
#[derive(Clone, Copy)]
pub(super) struct Verdict {
    pub form: Form,
    /// Words that can follow "read as".
    pub description: &'static str,
    pub evidence: Evidence,
}

/// How sure a reader is that a text is in its form, whether damaged or not.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Evidence {
    /// It may be plain text that resembles the form.
    Weak,
    /// It decodes to something like a job.
    Convincing,
    /// It shows its form by more than its digits, so it beats a reading that has fewer faults.
    Declared,
}

impl Evidence {
    pub fn convincing_if(condition: bool) -> Evidence {
        if condition {
            Evidence::Convincing
        } else {
            Evidence::Weak
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// Count faults and go on. Those from `horizon` onwards come from cutting the sample short, and
    /// do not count.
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
    /// A reading that stops at the first fault.
    pub fn strict(is_forced: bool) -> Self {
        Self {
            bytes: Vec::new(),
            faults: 0,
            is_too_large: false,
            mode: Mode::Strict,
            is_forced,
        }
    }

    /// A reading of `sample` that counts faults. It `is_cut` if the text goes on after it.
    pub fn trial(sample: &[u8], is_cut: bool, is_forced: bool) -> Self {
        /// Cutting a text can spoil about a line of it.
        const SPOILT_BYTES: usize = 256;
        let horizon = if is_cut {
            sample.len().saturating_sub(SPOILT_BYTES)
        } else {
            usize::MAX
        };
        Self {
            mode: Mode::Trial { horizon },
            ..Self::strict(is_forced)
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    pub fn len(&self) -> usize {
        self.bytes.len()
    }

    pub fn faults(&self) -> usize {
        self.faults
    }

    /// Whether the faults are few enough to be damage, rather than a sign of another kind of text.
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
        if self.len() + bytes.len() <= MAX_DECODED_BYTES {
            self.bytes.extend_from_slice(bytes);
        } else {
            self.is_too_large = true;
        }
    }

    pub fn drop_last(&mut self, count: usize) {
        self.bytes.truncate(self.len().saturating_sub(count));
    }

    /// Repeats the last `period` bytes until there are `count` more.
    ///
    /// A trial keeps only as many as a survey looks at.
    pub fn repeat(&mut self, period: usize, count: u64) -> Result<(), Error> {
        let count = usize::try_from(count).unwrap_or(usize::MAX);
        let mut end = count.saturating_add(self.len());
        if self.mode != Mode::Strict {
            end = end.min(SURVEYED_BYTES);
        } else if end > MAX_DECODED_BYTES {
            return Err(Error::decodes_too_large());
        }
        let start = self.len().saturating_sub(period);
        while start < self.len() && self.len() < end {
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
        let Mode::Trial { horizon } = self.mode else {
            let advice = if self.is_forced {
                ""
            } else {
                " (to print the file as it is, use --input raw)"
            };
            return Err(Error::new(format!("{message}{advice}")).at(text, at));
        };
        self.faults += usize::from(at < horizon);
        if is_hopeless(self.faults, self.len()) {
            return Err(Error::new("the text is not in this form"));
        }
        Ok(())
    }

    pub fn into_bytes(self) -> Result<Vec<u8>, Error> {
        if self.is_too_large {
            return Err(Error::decodes_too_large());
        }
        Ok(self.bytes)
    }
}

/// Whether a trial has met so many faults, and so few bytes, that it need not go on.
pub(super) fn is_hopeless(faults: usize, bytes: usize) -> bool {
    faults > 64 + bytes
}

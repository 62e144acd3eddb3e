//! Deciding which form a text has, if any.
//!
//! Every reader is tried on the start of the file. In a trial it carries on past faults, and then
//! says whether what it saw is convincing. The best reader goes on to read the whole file, and
//! stops at the first fault. So damage does not turn a dump into plain text, and plain text is not
//! refused for resembling a dump.

use std::cmp::Reverse;

use super::cursor::sample_of;
use super::reading::{Evidence, Reading, Verdict};
use super::wrapping::{self, Log, Payload, Wrapping};
use super::{bare, base64, code, dump, hex, manual};
use crate::survey::Survey;
use crate::{Error, Form};

type Read = fn(&[u8], &mut Reading) -> Result<Verdict, Error>;

struct Reader {
    read: Read,
    /// The forms that ask for this reader.
    forms: &'static [Form],
    /// What it reads from the lines of a log.
    in_log: Option<Payload>,
}

/// The earlier reader wins a tie.
const READERS: [Reader; 8] = [
    Reader {
        read: dump::read,
        forms: &[Form::Dump],
        in_log: Some(Payload::Rows),
    },
    Reader {
        read: hex::read,
        forms: &[Form::Hex],
        in_log: Some(Payload::Hex),
    },
    Reader {
        read: code::read,
        forms: &[Form::Escaped, Form::Array],
        in_log: Some(Payload::Text),
    },
    Reader {
        read: code::read_bare_list,
        forms: &[Form::Array],
        in_log: Some(Payload::Decimal),
    },
    Reader {
        read: base64::read,
        forms: &[Form::Base64],
        in_log: Some(Payload::Base64),
    },
    Reader {
        read: manual::read,
        forms: &[Form::Spelt],
        in_log: None,
    },
    Reader {
        read: bare::read,
        forms: &[Form::Escaped, Form::Spelt],
        in_log: Some(Payload::Text),
    },
    Reader {
        read: dump::read_without_offsets,
        forms: &[Form::Dump],
        in_log: None,
    },
];

/// How to read a text.
pub(super) struct Choice {
    pub wrapping: Wrapping,
    pub read: Read,
}

/// How well a reader did in its trial. The fields are in order of weight.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Merit {
    evidence: Evidence,
    reached_the_end: bool,
    faults: Reverse<usize>,
    survey: Survey,
}

impl Merit {
    /// Whether the reader took a job from all of the text, so that no other need be tried.
    fn is_flawless(self) -> bool {
        let is_job = self.survey.is_job() && self.survey.opens_with_command;
        self.evidence > Evidence::Weak && self.faults == Reverse(0) && is_job
    }
}

/// The trials of one text, and the best of them so far.
struct Contest {
    is_forced: bool,
    must_be_spelt: bool,
    /// The sample is only the start of the text.
    is_cut: bool,
    best: Option<(Merit, Choice)>,
}

impl Choice {
    /// Chooses among the readers of the `forced` form, or among all. `None` means raw bytes.
    pub fn make(text: &[u8], forced: Option<Form>) -> Option<Choice> {
        let head = sample_of(text);
        if forced.is_none() && is_binary(head) && !wrapping::has_colours(head) {
            return None;
        }
        let mut contest = Contest {
            is_forced: forced.is_some(),
            must_be_spelt: forced == Some(Form::Spelt),
            is_cut: head.len() < text.len(),
            best: None,
        };
        let wrapping = Wrapping::detect(head);
        let sample = wrapping.strip(head);
        if forced.is_none() && is_binary(&sample) {
            return None;
        }
        let whole_lines = match memchr::memrchr(b'\n', &sample) {
            Some(end) if contest.is_cut => &sample[..end],
            _ => &sample,
        };
        let is_allowed = |reader: &&Reader| forced.is_none_or(|form| reader.forms.contains(&form));
        for reader in READERS.iter().filter(is_allowed) {
            let log = reader
                .in_log
                .and_then(|data| Log::detect(whole_lines, data));
            // A label goes first, because a timestamp can pass for hex.
            let (labelled, unlabelled) = match log {
                Some(log) if log.is_labelled() => (Some(log), None),
                log => (None, log),
            };
            if let Some(log) = labelled {
                contest.try_log(reader, &wrapping, log, head);
            }
            let merit = contest.trial(reader, &sample);
            if merit.evidence > Evidence::Weak || contest.is_forced {
                contest.enter(merit, reader, &wrapping);
            }
            if merit.is_flawless() {
                break;
            }
            if let Some(log) = unlabelled {
                contest.try_log(reader, &wrapping, log, head);
            }
        }
        contest.best.map(|(_, choice)| choice)
    }
}

impl Contest {
    fn trial(&self, reader: &Reader, sample: &[u8]) -> Merit {
        let mut reading = Reading::trial(sample, self.is_cut, self.is_forced);
        let verdict = (reader.read)(sample, &mut reading).ok();
        // Any text passes for an escaped string, which would hide a slip in the manuals' notation.
        let verdict = verdict.filter(|verdict| !self.must_be_spelt || verdict.form == Form::Spelt);
        Merit {
            evidence: verdict.map_or(Evidence::Weak, |verdict| verdict.evidence),
            reached_the_end: verdict.is_some(),
            faults: Reverse(reading.faults()),
            survey: reading.survey(),
        }
    }

    /// A receipt may have a line of labelled hex, such as a card's identifier. So the data of a log
    /// must be a job beyond doubt.
    fn try_log(&mut self, reader: &Reader, wrapping: &Wrapping, log: Log, head: &[u8]) {
        let is_all_data = !log.has_other_lines();
        let has_log_label = log.has_log_label();
        let wrapping = wrapping.with_log(log);
        let merit = self.trial(reader, &wrapping.strip(head));
        let survey = merit.survey;
        let is_job = if is_all_data {
            survey.opens_with_command || survey.is_job()
        } else {
            survey.is_job() && survey.commands >= 2 || has_log_label && survey.opens_with_command
        };
        if merit.evidence > Evidence::Weak && is_job || self.is_forced {
            self.enter(merit, reader, &wrapping);
        }
    }

    fn enter(&mut self, merit: Merit, reader: &Reader, wrapping: &Wrapping) {
        if self.best.as_ref().is_none_or(|(best, _)| merit > *best) {
            let choice = Choice {
                wrapping: wrapping.clone(),
                read: reader.read,
            };
            self.best = Some((merit, choice));
        }
    }
}

/// A stray NUL or two may be damage to a dump. Any other control byte is part of a job.
pub(super) fn is_binary(sample: &[u8]) -> bool {
    const STRAY_NULS: usize = 2;
    sample
        .iter()
        .filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace())
        .enumerate()
        .any(|(index, &byte)| byte != 0 || index >= STRAY_NULS)
}

//! The results of a whole run.

use std::path::PathBuf;

use tallyroll_raster::inert;

use super::case::{Case, Verdict};
use crate::runner::Runner;

pub const NO_CAPTURES: &str = "no captures were found; name a capture, or a folder that holds some";
pub const ORPHANED: &str = "no capture has this golden; delete it if its test is gone";

/// The results of a run.
///
/// It displays as the failures and updates, and a line of totals. `{:#}` adds terminal colours.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// One for each capture and printer, in the order of the paths and then by name.
    pub cases: Vec<Case>,
    /// The goldens that no capture claims. They fail nothing, and are never deleted.
    pub orphans: Vec<PathBuf>,
    pub(crate) runner: Runner,
}

impl Summary {
    /// The results of several runs as one, sorted by name.
    pub fn merged(runs: impl IntoIterator<Item = Summary>) -> Summary {
        let mut all = Summary {
            cases: Vec::new(),
            orphans: Vec::new(),
            runner: Runner::default(),
        };
        for run in runs {
            all.cases.extend(run.cases);
            all.orphans.extend(run.orphans);
            all.runner = run.runner;
        }
        all.cases.sort_by(|a, b| a.name.cmp(&b.name));
        all.orphans.sort();
        all.orphans.dedup();
        all
    }

    /// Whether there were captures, and none failed.
    pub fn passed(&self) -> bool {
        !self.cases.is_empty() && self.failures().next().is_none()
    }

    /// Whether updating the goldens would mend a failure.
    pub fn can_be_updated(&self) -> bool {
        use Verdict::{Damaged, Differs, Missing};
        let mut verdicts = self.cases.iter().map(|case| case.verdict);
        verdicts.any(|verdict| matches!(verdict, Differs | Missing | Damaged))
    }

    /// How to update the goldens with the [`Runner`] of the check, if that would mend a failure.
    pub fn advice(&self) -> Option<String> {
        self.can_be_updated().then(|| self.runner.how_to_update())
    }

    /// Remarks on the cases that passed, such as that a mask misses the paper.
    pub fn notes(&self) -> Vec<String> {
        let mut notes = Vec::new();
        for case in self.with_verdict(Verdict::Passed) {
            let line = |note: &String| inert(&format!("{}: {note}", case.name));
            notes.extend(case.notes.iter().map(line));
        }
        notes
    }

    pub(super) fn failures(&self) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(|case| case.verdict.is_failure())
    }

    pub(super) fn with_verdict(&self, verdict: Verdict) -> impl Iterator<Item = &Case> {
        let cases = self.cases.iter();
        cases.filter(move |case| case.verdict == verdict)
    }

    /// A phrase such as "12 passed, 1 failed".
    pub(super) fn totals(&self) -> String {
        if self.cases.is_empty() {
            return NO_CAPTURES.to_owned();
        }
        let passed = self.with_verdict(Verdict::Passed).count();
        let errors = self.with_verdict(Verdict::Error).count();
        let failed = self.failures().count() - errors;
        let mut totals = format!("{passed} passed, {failed} failed");
        let others = [
            (errors, "not checked"),
            (self.with_verdict(Verdict::Updated).count(), "updated"),
            (self.orphans.len(), "orphaned"),
        ];
        for (count, what) in others {
            if count > 0 {
                totals += &format!(", {count} {what}");
            }
        }
        totals
    }
}

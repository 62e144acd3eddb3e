//! The results of golden tests, and their forms for terminals, CI systems and browsers.

mod github;
mod html;
mod junit;
mod text;

use std::fmt::Write;
use std::path::PathBuf;

use tallyroll_raster::inert;

/// The results of a run. It displays as the failures and updates, and a line of totals; `{:#}` adds terminal colours.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// One for each capture and printer, in the order of the paths and then by name.
    pub cases: Vec<Case>,
    /// The goldens that no capture claims. They fail nothing, and are never deleted.
    pub orphans: Vec<PathBuf>,
}

impl Summary {
    /// Whether there were captures, and none failed.
    pub fn passed(&self) -> bool {
        !self.cases.is_empty() && self.failures().next().is_none()
    }

    /// Whether updating the goldens would mend a failure.
    pub fn can_be_updated(&self) -> bool {
        self.cases.iter().any(|case| {
            matches!(
                case.verdict,
                Verdict::Differs | Verdict::Missing | Verdict::Damaged
            )
        })
    }

    /// A JUnit XML report.
    pub fn to_junit(&self) -> String {
        junit::report(self)
    }

    /// One HTML page that needs no other file, with the pictures of the failures.
    pub fn to_html(&self) -> String {
        html::page(self)
    }

    /// Workflow commands that GitHub Actions shows as annotations, one on each line.
    pub fn to_github(&self) -> String {
        github::annotations(self)
    }

    fn failures(&self) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(|case| case.verdict.is_failure())
    }

    fn count(&self, verdict: Verdict) -> usize {
        self.cases
            .iter()
            .filter(|case| case.verdict == verdict)
            .count()
    }

    /// "12 passed, 1 failed".
    fn totals(&self) -> String {
        if self.cases.is_empty() {
            return NO_CAPTURES.to_owned();
        }
        let errors = self.count(Verdict::Error);
        let mut totals = format!(
            "{} passed, {} failed",
            self.count(Verdict::Passed),
            self.failures().count() - errors
        );
        let others = [
            (errors, "not checked"),
            (self.count(Verdict::Updated), "updated"),
            (self.orphans.len(), "orphaned"),
        ];
        for (count, what) in others.into_iter().filter(|(count, _)| *count > 0) {
            let _ = write!(totals, ", {count} {what}");
        }
        totals
    }
}

const NO_CAPTURES: &str = "no captures were found; name a capture, or a folder that holds some";
const ORPHANED: &str = "no capture has this golden; delete it if its test is gone";

/// One capture on one printer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// The capture's path, with the printer's name if there are several.
    pub name: String,
    /// The capture, if it was a file.
    pub capture: Option<PathBuf>,
    /// The golden PNG.
    pub golden: PathBuf,
    /// How it went.
    pub verdict: Verdict,
    /// Why, in one line. Empty if it passed.
    pub message: String,
    /// The picture of the failure, if one was written.
    pub picture: Option<PathBuf>,
    pub(crate) lines: Vec<Line>,
    pub(crate) notes: Vec<String>,
}

impl Case {
    /// What follows the message, as plain lines.
    fn details(&self) -> Vec<String> {
        let lines = self.lines.iter().map(Line::to_plain);
        let notes = self
            .notes
            .iter()
            .map(|note| format!("note: {}", inert(note)));
        let picture = self
            .picture
            .iter()
            .map(|path| format!("see {}", inert(&path.to_string_lossy())));
        lines.chain(notes).chain(picture).collect()
    }
}

/// How a [`Case`] went.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// It matches its golden.
    Passed,
    /// Its golden was written.
    Updated,
    /// It does not match its golden.
    Differs,
    /// It has no golden.
    Missing,
    /// Its golden is not a readable PNG.
    Damaged,
    /// It raised warnings, and those are denied.
    Warned,
    /// It could not be judged: a file could not be read or written, or a limit was passed.
    Error,
}

impl Verdict {
    /// Whether it fails the run.
    pub fn is_failure(self) -> bool {
        !matches!(self, Verdict::Passed | Verdict::Updated)
    }

    fn name(self) -> &'static str {
        [
            "passed", "updated", "differs", "missing", "damaged", "warned", "error",
        ][self as usize]
    }
}

/// A line of a text diff.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Line {
    pub change: Change,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Change {
    Same,
    Removed,
    Added,
    /// The text may be the same, but the dots on its rows are not.
    Redrawn,
    Gap,
}

impl Line {
    /// Each starts with a mark, so that receipt text never starts a line of a CI log.
    fn to_plain(&self) -> String {
        let mark = ['|', '-', '+', '~', '…'][self.change as usize];
        format!("{mark} {}", inert(&self.text))
            .trim_end()
            .to_owned()
    }
}

/// Text for XML or HTML, in an element or an attribute.
fn markup(text: &str) -> String {
    inert(text)
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
}

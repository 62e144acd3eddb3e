//! The result for one capture on one printer.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use tallyroll_raster::inert;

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
    pub(super) fn details(&self) -> Vec<String> {
        let lines = self.lines.iter().map(Line::to_plain);
        lines.chain(self.remarks()).collect()
    }

    /// What follows the changed lines.
    pub(super) fn remarks(&self) -> Vec<String> {
        let notes = self.notes.iter();
        let mut remarks: Vec<String> = notes.map(|note| format!("note: {}", inert(note))).collect();
        if let Some(picture) = &self.picture {
            remarks.push(format!("see {}", inert(&picture.to_string_lossy())));
        }
        remarks
    }

    /// The file that a failure is about.
    pub(super) fn file(&self) -> &PathBuf {
        self.capture.as_ref().unwrap_or(&self.golden)
    }
}

/// How a [`Case`] went.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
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
    /// It could not be judged: a file could not be read or written, a limit was passed, or a mask
    /// hides it.
    Error,
}

impl Verdict {
    /// Whether it fails the run.
    pub fn is_failure(self) -> bool {
        !matches!(self, Verdict::Passed | Verdict::Updated)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Verdict::Passed => "passed",
            Verdict::Updated => "updated",
            Verdict::Differs => "differs",
            Verdict::Missing => "missing",
            Verdict::Damaged => "damaged",
            Verdict::Warned => "warned",
            Verdict::Error => "error",
        }
    }
}

/// A line of a text diff.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Line {
    pub change: Change,
    pub text: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Change {
    Same,
    Removed,
    Added,
    /// The text is the same, but its dots are not.
    Redrawn,
    /// Stands for lines that are not shown.
    Gap,
}

impl Line {
    pub fn gap(text: &str) -> Line {
        Line {
            change: Change::Gap,
            text: text.to_owned(),
        }
    }

    /// Whether it was added or removed.
    pub fn is_edit(&self) -> bool {
        matches!(self.change, Change::Removed | Change::Added)
    }

    /// Each starts with a mark, so that receipt text never starts a line of a CI log.
    pub(super) fn to_plain(&self) -> String {
        let mark = match self.change {
            Change::Same => '|',
            Change::Removed => '-',
            Change::Added => '+',
            Change::Redrawn => '~',
            Change::Gap => '…',
        };
        let line = format!("{mark} {}", inert(&self.text));
        line.trim_end().to_owned()
    }
}

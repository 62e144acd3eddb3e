//! Results as JSON, to pass them from one process to another.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tallyroll_raster::Error;

use super::case::{Case, Line, Verdict};
use super::summary::Summary;
use crate::runner::Runner;

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct JsonSummary {
    version: u32,
    runner: Runner,
    cases: Vec<JsonCase>,
    orphans: Vec<String>,
}

/// A [`Case`] with text for its paths, which JSON could not always hold.
#[derive(Serialize, Deserialize)]
struct JsonCase {
    name: String,
    capture: Option<String>,
    golden: String,
    verdict: Verdict,
    message: String,
    picture: Option<String>,
    lines: Vec<Line>,
    notes: Vec<String>,
}

fn text(path: &Path) -> String {
    path.to_string_lossy().into_owned()
}

impl Summary {
    /// The results as text that [`Summary::from_json`] reads. Pictures stay in their files.
    pub fn to_json(&self) -> String {
        let case = |case: Case| JsonCase {
            name: case.name,
            capture: case.capture.as_deref().map(text),
            golden: text(&case.golden),
            verdict: case.verdict,
            message: case.message,
            picture: case.picture.as_deref().map(text),
            lines: case.lines,
            notes: case.notes,
        };
        let summary = JsonSummary {
            version: VERSION,
            runner: self.runner,
            cases: self.cases.iter().cloned().map(case).collect(),
            orphans: self.orphans.iter().map(|path| text(path)).collect(),
        };
        serde_json::to_string(&summary).expect("text and numbers always serialise")
    }

    /// Reads what [`Summary::to_json`] gave.
    ///
    /// # Errors
    ///
    /// The text is something else, or is from a release with another format.
    pub fn from_json(json: &str) -> Result<Summary, Error> {
        let refusal = |cause: String| {
            let advice = "use the same release of Tallyroll in every process";
            Error::new(format!("cannot read these results ({cause}); {advice}"))
        };
        let summary: JsonSummary =
            serde_json::from_str(json).map_err(|error| refusal(error.to_string()))?;
        if summary.version != VERSION {
            return Err(refusal(format!("version {}", summary.version)));
        }
        let case = |case: JsonCase| Case {
            name: case.name,
            capture: case.capture.map(PathBuf::from),
            golden: case.golden.into(),
            verdict: case.verdict,
            message: case.message,
            picture: case.picture.map(PathBuf::from),
            lines: case.lines,
            notes: case.notes,
        };
        Ok(Summary {
            cases: summary.cases.into_iter().map(case).collect(),
            orphans: summary.orphans.into_iter().map(PathBuf::from).collect(),
            runner: summary.runner,
        })
    }
}

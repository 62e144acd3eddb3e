//! The page's search over the text and the diagnostics of jobs.

use serde::Deserialize;

use crate::job::Job;

/// Words that must all be in a job, in any order and in either case.
pub(crate) struct Search {
    words: Vec<String>,
}

/// The parts of a report that are searched.
#[derive(Deserialize)]
struct Searched {
    text: String,
    diagnostics: Vec<SearchedDiagnostic>,
}

#[derive(Deserialize)]
struct SearchedDiagnostic {
    code: String,
    severity: String,
    message: String,
}

impl Search {
    pub fn new(text: &str) -> Search {
        Search {
            words: text.split_whitespace().map(str::to_lowercase).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.words.is_empty()
    }

    /// It reads the job's report again, which saves the history from keeping its text twice.
    pub fn matches(&self, job: &Job) -> bool {
        let Ok(report) = serde_json::from_slice::<Searched>(&job.json) else {
            return false;
        };
        let mut text = report.text;
        for found in report.diagnostics {
            text += &format!("\n{} {} {}", found.severity, found.code, found.message);
        }
        let text = text.to_lowercase();
        self.words.iter().all(|word| text.contains(word))
    }
}

//! What is known about the file that a job came from.

use tallyroll::{Code, Diagnostic, Report};
use tallyroll_capture::{Capture, Form, Remark, RemarkKind};

/// How a job was saved, and what was wrong with the file.
///
/// The default is a job that arrived as raw bytes, with nothing to remark on.
#[derive(Debug, Clone)]
pub struct Source {
    form: Form,
    description: String,
    diagnostics: Vec<Diagnostic>,
}

impl Source {
    pub(crate) fn of(capture: &Capture) -> Source {
        Source {
            form: capture.form,
            description: capture.description.clone(),
            diagnostics: capture.remarks.iter().map(diagnostic_of).collect(),
        }
    }

    /// The form that the file was read as.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The form in words that can follow "read as", such as "an xxd dump in UTF-16".
    pub fn description(&self) -> &str {
        &self.description
    }

    /// What was wrong with the file itself, whichever printer prints it.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Adds what is known about the file to the report of its job. Call it once for each report.
    ///
    /// The file's own diagnostics come first, because they often explain the printer's.
    pub fn annotate(&self, report: &mut Report) {
        let own = self.diagnostics.iter().cloned();
        report.diagnostics.splice(..0, own);
    }
}

impl Default for Source {
    fn default() -> Source {
        Source {
            form: Form::Raw,
            description: "raw bytes".to_owned(),
            diagnostics: Vec::new(),
        }
    }
}

fn diagnostic_of(remark: &Remark) -> Diagnostic {
    let code = match remark.kind {
        RemarkKind::ThroughUtf8 => Code::LooksLikeUtf8,
        RemarkKind::ThroughUtf16 => Code::LooksLikeUtf16,
        _ => Code::IncompleteCapture,
    };
    Diagnostic::new(code, 0..0, &remark.message, &remark.hint)
}

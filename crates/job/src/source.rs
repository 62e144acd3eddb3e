//! What is known about the file that a job came from.

use tallyroll::{Code, Diagnostic, Report};
use tallyroll_capture::{Capture, Form, Remark, RemarkKind};
use tallyroll_epos::{Document, LineMap};

/// How a job was saved, and what was wrong with the file.
///
/// The default is a job that arrived as raw bytes, with nothing to remark on.
#[derive(Debug, Clone)]
pub struct Source {
    form: Form,
    description: String,
    diagnostics: Vec<Diagnostic>,
    /// Where each byte came from, if the job was XML.
    lines: Option<LineMap>,
    /// The line of each of `diagnostics`, if the job was XML.
    remark_lines: Vec<usize>,
}

impl Source {
    pub(crate) fn of(capture: &Capture) -> Source {
        Source {
            form: capture.form,
            description: capture.description.clone(),
            diagnostics: capture.remarks.iter().map(diagnostic_of).collect(),
            lines: None,
            remark_lines: Vec::new(),
        }
    }

    /// The source of a job that was translated from ePOS-Print XML.
    pub fn of_epos(document: &Document) -> Source {
        Source {
            form: Form::Epos,
            description: "ePOS-Print XML".to_owned(),
            diagnostics: document.remarks.iter().map(diagnostic_of_xml).collect(),
            lines: Some(document.lines.clone()),
            remark_lines: document.remarks.iter().map(|remark| remark.line).collect(),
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

    /// The line of the XML, counted from 1, that made the byte at `offset`.
    pub fn line_of(&self, offset: usize) -> Option<usize> {
        Some(self.lines.as_ref()?.line_of(offset))
    }

    /// The line of the XML that a diagnostic concerns.
    ///
    /// An element that was passed over made no bytes, so the offset alone cannot tell.
    pub fn line_of_diagnostic(&self, diagnostic: &Diagnostic) -> Option<usize> {
        let mut own = self.diagnostics.iter().zip(&self.remark_lines);
        match own.find(|(known, _)| *known == diagnostic) {
            Some((_, line)) => Some(*line),
            None => self.line_of(diagnostic.offset),
        }
    }

    /// Adds what is known about the file to the report of its job. Call it once for each report.
    ///
    /// The file's own diagnostics come first, because they often explain the printer's. For XML,
    /// each message starts with its line.
    pub fn annotate(&self, report: &mut Report) {
        self.annotate_printers(0, report);
        let own = self.diagnostics.iter().cloned();
        report.diagnostics.splice(..0, own);
    }

    /// The same for one receipt of several, whose report covers the bytes from `start` on.
    pub fn annotate_part(&self, start: usize, report: &mut Report) {
        self.annotate_printers(start, report);
        // What stands between two receipts goes with the first, because there may be no second.
        let first = if start == 0 { 0 } else { start + 1 };
        let offsets = first..=start + report.length;
        let mut own = self.diagnostics.clone();
        own.retain(|diagnostic| offsets.contains(&diagnostic.offset));
        for diagnostic in &mut own {
            diagnostic.offset -= start;
        }
        report.diagnostics.splice(..0, own);
    }

    /// Adds to the printer's own diagnostics, whose offsets count from `start`.
    fn annotate_printers(&self, start: usize, report: &mut Report) {
        let spoils_everything = start == 0 && self.diagnostics.iter().any(spoils_everything);
        for diagnostic in &mut report.diagnostics {
            if let Some(line) = self.line_of(start + diagnostic.offset) {
                diagnostic.message = on_line(line, &diagnostic.message);
            }
            if spoils_everything && diagnostic.code != Code::LimitExceeded {
                diagnostic.follows = Some(0);
            }
        }
    }
}

impl Default for Source {
    fn default() -> Source {
        Source {
            form: Form::Raw,
            description: "raw bytes".to_owned(),
            diagnostics: Vec::new(),
            lines: None,
            remark_lines: Vec::new(),
        }
    }
}

/// Whether the printer got something so unlike the job that all its complaints follow from this.
fn spoils_everything(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.code, Code::LooksLikeUtf16 | Code::UnreadCommands)
}

fn on_line(line: usize, message: &str) -> String {
    format!("line {line}: {message}")
}

fn diagnostic_of(remark: &Remark) -> Diagnostic {
    let code = match remark.kind {
        RemarkKind::ThroughUtf8 => Code::LooksLikeUtf8,
        RemarkKind::ThroughUtf16 => Code::LooksLikeUtf16,
        RemarkKind::Unread => Code::UnreadCommands,
        _ => Code::IncompleteCapture,
    };
    Diagnostic::new(code, 0..0, &remark.message, &remark.hint)
}

fn diagnostic_of_xml(remark: &tallyroll_epos::Remark) -> Diagnostic {
    let code = remark.kind.code().parse().unwrap_or(Code::Approximated);
    let message = on_line(remark.line, &remark.message);
    Diagnostic::new(code, remark.offset..remark.offset, message, &remark.hint)
}

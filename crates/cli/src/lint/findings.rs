//! The diagnostics of a job on all its printers, for people to read.

use std::collections::BTreeMap;
use std::io::{self, Write};

use tallyroll::{Code, Diagnostic, Report, Severity};

use super::snippet;
use crate::causes::{Cause, causes};
use crate::job::Job;
use crate::terminal::{Painter, counted};

/// How many diagnostics of one code are shown in full, for each printer.
const SHOWN_PER_CODE: usize = 5;

/// A cause, and the printers on which it arose.
struct Finding<'a> {
    cause: Cause<'a>,
    printers: Vec<&'a str>,
}

pub fn write(out: &mut impl Write, job: &Job, reports: &[&Report]) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    let most_shown = SHOWN_PER_CODE * reports.len();
    let mut counts = BTreeMap::<Code, usize>::new();
    for Finding { cause, printers } in findings(reports) {
        let count = counts.entry(cause.diagnostic.code).or_default();
        *count += 1;
        if *count <= most_shown {
            snippet::write(out, painter, job, &cause, &printers.join(", "))?;
        }
    }
    for (code, count) in counts {
        let omitted: usize = reports
            .iter()
            .filter_map(|report| report.omitted_diagnostics.get(&code))
            .sum();
        let hidden = count.saturating_sub(most_shown) + omitted;
        if hidden > 0 {
            writeln!(out, "… and {hidden} more of {code}\n")?;
        }
    }
    Ok(())
}

/// The causes in all the reports, by offset. One that several printers share is listed once.
fn findings<'a>(reports: &[&'a Report]) -> Vec<Finding<'a>> {
    let mut findings: Vec<Finding<'a>> = Vec::new();
    for report in reports {
        let printer = report.printer.as_str();
        for cause in causes(report) {
            let is_known =
                |known: &&mut Finding<'_>| is_same(known.cause.diagnostic, cause.diagnostic);
            match findings.iter_mut().find(is_known) {
                Some(known) if known.printers.contains(&printer) => {}
                Some(known) => known.printers.push(printer),
                None => findings.push(Finding {
                    cause,
                    printers: vec![printer],
                }),
            }
        }
    }
    findings.sort_by_key(|finding| finding.cause.diagnostic.offset);
    findings
}

fn is_same(one: &Diagnostic, other: &Diagnostic) -> bool {
    one.offset == other.offset && one.code == other.code && one.message == other.message
}

/// `2 errors, 1 note`
pub fn tally(report: &Report) -> String {
    let mut parts = Vec::new();
    for severity in [Severity::Error, Severity::Warning, Severity::Note] {
        let count = count_of(report, severity);
        if count > 0 {
            parts.push(counted(count, &severity.to_string()));
        }
    }
    if parts.is_empty() {
        return "no problems".to_owned();
    }
    parts.join(", ")
}

fn count_of(report: &Report, severity: Severity) -> usize {
    let diagnostics = &report.diagnostics;
    let has_severity = |diagnostic: &Diagnostic| diagnostic.severity == severity;
    let mut count = diagnostics.iter().filter(|each| has_severity(each)).count();
    // Diagnostics are left out only after many of their code. The last one kept has their severity.
    for (code, omitted) in &report.omitted_diagnostics {
        let last = diagnostics.iter().rfind(|each| each.code == *code);
        if last.is_some_and(has_severity) {
            count += omitted;
        }
    }
    count
}

//! The diagnostics of a job on all its printers, for people to read.

use std::collections::BTreeMap;
use std::io::{self, Write};

use tallyroll::{Code, Diagnostic, Report, Severity};

use super::snippet;
use crate::job::Job;
use crate::terminal::{Painter, counted};

/// How many diagnostics of one code are shown in full.
const SHOWN_PER_CODE: usize = 5;

pub fn write(out: &mut impl Write, job: &Job, reports: &[&Report]) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    // The same finding on several printers is shown once.
    let mut findings: Vec<(&Diagnostic, Vec<&str>)> = Vec::new();
    for (report, diagnostic) in reports
        .iter()
        .flat_map(|report| report.diagnostics.iter().map(move |each| (report, each)))
    {
        let same = |(known, _): &&mut (&Diagnostic, _)| {
            (known.offset, known.code) == (diagnostic.offset, diagnostic.code)
                && known.message == diagnostic.message
        };
        match findings.iter_mut().find(same) {
            Some((_, printers)) if printers.contains(&report.printer.as_str()) => {}
            Some((_, printers)) => printers.push(&report.printer),
            None => findings.push((diagnostic, vec![&report.printer])),
        }
    }
    findings.sort_by_key(|(diagnostic, _)| diagnostic.offset);

    let mut seen = BTreeMap::<Code, usize>::new();
    let shown = SHOWN_PER_CODE * reports.len();
    for (diagnostic, printers) in &findings {
        let count = seen.entry(diagnostic.code).or_default();
        *count += 1;
        if *count <= shown {
            snippet::write(out, painter, job, diagnostic, &printers.join(", "))?;
        }
    }
    for (code, count) in seen {
        let omitted: usize = reports
            .iter()
            .filter_map(|report| report.omitted_diagnostics.get(&code))
            .sum();
        if count + omitted > shown {
            writeln!(
                out,
                "… and {} more of {code}\n",
                count + omitted - shown.min(count)
            )?;
        }
    }
    Ok(())
}

/// `2 errors, 1 note`
pub fn tally(report: &Report) -> String {
    let count = |severity: Severity| {
        let kept = report
            .diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == severity)
            .count();
        // Diagnostics are left out only after many of their code, whose last one shows the severity.
        let like_last = |code: Code| {
            report
                .diagnostics
                .iter()
                .rfind(|diagnostic| diagnostic.code == code)
                .is_some_and(|last| last.severity == severity)
        };
        let total = kept
            + report
                .omitted_diagnostics
                .iter()
                .filter(|(code, _)| like_last(**code))
                .map(|(_, count)| count)
                .sum::<usize>();
        (total > 0).then(|| counted(total, &severity.to_string()))
    };
    let counts: Vec<String> = [Severity::Error, Severity::Warning, Severity::Note]
        .into_iter()
        .filter_map(count)
        .collect();
    if counts.is_empty() {
        "no problems".to_owned()
    } else {
        counts.join(", ")
    }
}

//! How one job fares on several printers.

use std::io::{self, Write};
use std::{iter, mem};

use serde::Serialize;
use tallyroll::{Report, Severity, Step};

use crate::terminal::{self, BOLD, GREEN, Painter, safe};

/// How many reasons are given for each printer.
const SHOWN_REASONS: usize = 4;

/// Bytes that mean one thing on the first printer and another here.
#[derive(Serialize)]
pub struct Difference {
    offset: usize,
    mnemonic: String,
    /// What they mean here.
    meaning: String,
    /// What they mean on the first printer.
    elsewhere: String,
}

/// How a job fared on one printer.
pub struct Verdict {
    pub report: Report,
    pub differences: Vec<Difference>,
}

/// What one printer made of a job.
pub struct Reading {
    steps: Vec<Step>,
    /// The lines of text that are not blank.
    lines: usize,
}

impl Reading {
    /// Takes the steps out of the report.
    pub fn take_from(report: &mut Report) -> Reading {
        // Blank lines are skipped in runs, since a runaway job has millions.
        let rests = iter::successors(Some(report.text.trim_start()), |rest| {
            Some(rest.split_once('\n')?.1.trim_start())
        });
        let lines = rests.filter(|rest| !rest.is_empty()).count();
        Reading {
            steps: mem::take(&mut report.steps),
            lines,
        }
    }

    pub fn differences(&self, first: &Reading) -> Vec<Difference> {
        let differing = |step: &Step| {
            let counterpart = &first.steps[first
                .steps
                .binary_search_by_key(&step.offset, |step| step.offset)
                .ok()?];
            // A missing command is no difference in itself: a diagnostic says so where it matters.
            let reads_alike =
                step.command() == counterpart.command() && step.choice() == counterpart.choice();
            (!reads_alike).then(|| Difference {
                offset: step.offset,
                mnemonic: step.mnemonic.clone(),
                meaning: meaning_of(step),
                elsewhere: meaning_of(counterpart),
            })
        };
        let mut found: Vec<Difference> = self.steps.iter().filter_map(differing).collect();
        // The same text can wrap on narrower paper, or in a wider font.
        if found.is_empty() && self.lines != first.lines {
            let [meaning, elsewhere] =
                [self, first].map(|each| terminal::counted(each.lines, "line") + " of text");
            found.push(Difference {
                offset: 0,
                mnemonic: String::new(),
                meaning,
                elsewhere,
            });
        }
        found
    }
}

/// What a command means, and what it chose or made where that is not in its parameters.
fn meaning_of(step: &Step) -> String {
    match step.choice() {
        Some(choice) => format!("{} ({choice})", step.meaning),
        None => step.meaning.clone(),
    }
}

/// A verdict for each printer, with its reasons.
pub fn write(
    out: &mut impl Write,
    painter: Painter,
    name: &str,
    verdicts: &[Verdict],
) -> io::Result<()> {
    let first = safe(&verdicts[0].report.printer);
    writeln!(
        out,
        "{}, compared with {first}:",
        painter.paint(BOLD, safe(name))
    )?;
    let width = verdicts
        .iter()
        .map(|verdict| verdict.report.printer.chars().count())
        .max()
        .unwrap_or(0);
    for Verdict {
        report,
        differences,
    } in verdicts
    {
        let worst = report
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.severity)
            .max();
        let verdict = match worst {
            Some(Severity::Error) => {
                painter.paint(terminal::severity_style(Severity::Error), "breaks")
            }
            _ if !differences.is_empty() => painter.paint(
                terminal::severity_style(Severity::Warning),
                "reads differently",
            ),
            Some(Severity::Warning) => {
                painter.paint(terminal::severity_style(Severity::Warning), "prints")
            }
            _ => painter.paint(GREEN, "prints"),
        };
        let mut codes: Vec<&str> = report
            .diagnostics
            .iter()
            .filter(|each| each.severity > Severity::Note)
            .map(|each| each.code.name())
            .collect();
        codes.sort_unstable();
        codes.dedup();
        let problems = if codes.is_empty() {
            String::new()
        } else {
            format!(
                ", with {} ({})",
                super::findings::tally(report),
                codes.join(", ")
            )
        };
        writeln!(
            out,
            "  {:<width$}  {verdict}{problems}",
            safe(&report.printer)
        )?;
        for Difference {
            offset,
            mnemonic,
            meaning,
            elsewhere,
        } in differences.iter().take(SHOWN_REASONS)
        {
            let place = format!("byte {offset} {mnemonic}");
            writeln!(
                out,
                "  {:width$}    {}: {} here, but {} on {first}",
                "",
                place.trim_end(),
                safe(meaning),
                safe(elsewhere)
            )?;
        }
        if differences.len() > SHOWN_REASONS {
            writeln!(
                out,
                "  {:width$}    … and {} more",
                "",
                differences.len() - SHOWN_REASONS
            )?;
        }
    }
    Ok(())
}

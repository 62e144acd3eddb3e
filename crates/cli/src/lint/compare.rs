//! How one job fares on several printers.

use std::io::{self, Write};
use std::{iter, mem};

use serde::Serialize;
use tallyroll::{Report, Severity, Step};

use super::findings::tally;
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
            let found = first
                .steps
                .binary_search_by_key(&step.offset, |it| it.offset);
            let counterpart = &first.steps[found.ok()?];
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
    let name = painter.paint(BOLD, safe(name));
    writeln!(out, "{name}, compared with {first}:")?;
    let name_width = |verdict: &Verdict| verdict.report.printer.chars().count();
    let width = verdicts.iter().map(name_width).max().unwrap_or(0);
    let indent = " ".repeat(width + 6);
    for verdict in verdicts {
        let printer = safe(&verdict.report.printer);
        let outcome = verdict.outcome(painter);
        writeln!(out, "  {printer:<width$}  {outcome}{}", verdict.problems())?;
        for difference in verdict.differences.iter().take(SHOWN_REASONS) {
            let place = format!("byte {} {}", difference.offset, difference.mnemonic);
            let place = place.trim_end();
            let here = safe(&difference.meaning);
            let elsewhere = safe(&difference.elsewhere);
            writeln!(
                out,
                "{indent}{place}: {here} here, but {elsewhere} on {first}"
            )?;
        }
        let hidden = verdict.differences.len().saturating_sub(SHOWN_REASONS);
        if hidden > 0 {
            writeln!(out, "{indent}… and {hidden} more")?;
        }
    }
    Ok(())
}

impl Verdict {
    fn outcome(&self, painter: Painter) -> String {
        let worst = self.report.diagnostics.iter().map(|it| it.severity).max();
        let warning = terminal::severity_style(Severity::Warning);
        let (style, words) = match worst {
            Some(Severity::Error) => (terminal::severity_style(Severity::Error), "breaks"),
            _ if !self.differences.is_empty() => (warning, "reads differently"),
            Some(Severity::Warning) => (warning, "prints"),
            _ => (GREEN, "prints"),
        };
        painter.paint(style, words)
    }

    /// `, with 1 warning (line-wrapped)`, or nothing if there are only notes.
    fn problems(&self) -> String {
        let diagnostics = self.report.diagnostics.iter();
        let serious = diagnostics.filter(|it| it.severity > Severity::Note);
        let mut codes: Vec<&str> = serious.map(|it| it.code.name()).collect();
        codes.sort_unstable();
        codes.dedup();
        if codes.is_empty() {
            return String::new();
        }
        format!(", with {} ({})", tally(&self.report), codes.join(", "))
    }
}

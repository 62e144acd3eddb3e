//! Results for a terminal, or for the message of a failed test.

use std::fmt;

use tallyroll_raster::inert;

use super::case::{Case, Change, Verdict};
use super::summary::{ORPHANED, Summary};

// The terminal's codes for each style.
const RED: &str = "31";
const GREEN: &str = "32";
const YELLOW: &str = "33";
const BOLD: &str = "1";

/// A mask for a whole folder may miss many receipts, and must not drown the failures.
const MOST_NOTES: usize = 20;

impl Summary {
    /// The whole message for a failed test: what changed, and how to accept it. `None` if the run
    /// passed.
    pub fn failure(&self) -> Option<String> {
        if self.passed() {
            return None;
        }
        Some(match self.advice() {
            Some(advice) => format!("{self}\n{advice}"),
            None => self.to_string(),
        })
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let painter = Painter {
            is_on: f.alternate(),
        };
        for case in &self.cases {
            write_case(f, painter, case)?;
        }
        let notes = self.notes();
        let label = painter.paint(YELLOW, "NOTE");
        for note in notes.iter().take(MOST_NOTES) {
            writeln!(f, "{label} {note}")?;
        }
        if notes.len() > MOST_NOTES {
            writeln!(f, "{label} and {} more", notes.len() - MOST_NOTES)?;
        }
        let label = painter.paint(YELLOW, "ORPHAN");
        for orphan in &self.orphans {
            let path = inert(&orphan.to_string_lossy());
            writeln!(f, "{label} {path}: {ORPHANED}")?;
        }
        let colour = if self.passed() { GREEN } else { RED };
        f.write_str(&painter.paint(colour, &self.totals()))
    }
}

fn write_case(f: &mut fmt::Formatter<'_>, painter: Painter, case: &Case) -> fmt::Result {
    let label = match case.verdict {
        Verdict::Passed => return Ok(()),
        Verdict::Updated => painter.paint(GREEN, "UPDATED"),
        Verdict::Error => painter.paint(RED, "ERROR"),
        _ => painter.paint(RED, "FAIL"),
    };
    let name = painter.paint(BOLD, &inert(&case.name));
    writeln!(f, "{label} {name}: {}", inert(&case.message))?;
    for line in &case.lines {
        let plain = line.to_plain();
        let text = match line.change {
            Change::Removed => painter.paint(RED, &plain),
            Change::Added => painter.paint(GREEN, &plain),
            Change::Redrawn => painter.paint(YELLOW, &plain),
            Change::Same | Change::Gap => plain,
        };
        writeln!(f, "  {text}")?;
    }
    for remark in case.remarks() {
        writeln!(f, "  {remark}")?;
    }
    if !case.lines.is_empty() {
        writeln!(f)?;
    }
    Ok(())
}

#[derive(Clone, Copy)]
struct Painter {
    is_on: bool,
}

impl Painter {
    fn paint(self, style: &str, text: &str) -> String {
        if self.is_on {
            format!("\x1b[{style}m{text}\x1b[0m")
        } else {
            text.to_owned()
        }
    }
}

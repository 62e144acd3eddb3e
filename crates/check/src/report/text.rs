//! Results for a terminal or a test's panic message.

use std::fmt;

use super::{ORPHANED, Summary, Verdict, inert};

const RED: &str = "31";
const GREEN: &str = "32";
const YELLOW: &str = "33";
const BOLD: &str = "1";

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let is_coloured = f.alternate();
        let paint = |colour: &str, text: &str| {
            if is_coloured {
                format!("\x1b[{colour}m{text}\x1b[0m")
            } else {
                text.into()
            }
        };
        for case in self
            .cases
            .iter()
            .filter(|case| case.verdict != Verdict::Passed)
        {
            let label = match case.verdict {
                Verdict::Updated => paint(GREEN, "UPDATED"),
                Verdict::Error => paint(RED, "ERROR"),
                _ => paint(RED, "FAIL"),
            };
            writeln!(
                f,
                "{label} {}: {}",
                paint(BOLD, &inert(&case.name)),
                inert(&case.message)
            )?;
            for line in case.details() {
                match line.chars().next() {
                    Some('-') => writeln!(f, "  {}", paint(RED, &line)),
                    Some('+') => writeln!(f, "  {}", paint(GREEN, &line)),
                    Some('~') => writeln!(f, "  {}", paint(YELLOW, &line)),
                    _ => writeln!(f, "  {line}"),
                }?;
            }
            if !case.lines.is_empty() {
                writeln!(f)?;
            }
        }
        for orphan in &self.orphans {
            writeln!(
                f,
                "{} {}: {ORPHANED}",
                paint(YELLOW, "ORPHAN"),
                inert(&orphan.to_string_lossy())
            )?;
        }
        f.write_str(&paint(
            if self.passed() { GREEN } else { RED },
            &self.totals(),
        ))
    }
}

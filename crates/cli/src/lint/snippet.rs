//! A diagnostic shown against its bytes, as a compiler shows one against its source.

use std::io::{self, Write};

use tallyroll::Diagnostic;

use crate::job::Job;
use crate::terminal::{self, BOLD, DIM, Painter, safe};

const ROW_BYTES: usize = 16;
/// The bytes shown before the first that is marked.
const LEAD_BYTES: usize = 3;

pub fn write(
    out: &mut impl Write,
    painter: Painter,
    job: &Job,
    diagnostic: &Diagnostic,
    printers: &str,
) -> io::Result<()> {
    let Diagnostic {
        code,
        severity,
        offset,
        length,
        ..
    } = *diagnostic;
    let style = terminal::severity_style(severity);
    let label = painter.paint(style, format_args!("{severity}[{code}]"));
    writeln!(
        out,
        "{label}: {}",
        painter.paint(BOLD, safe(&diagnostic.message))
    )?;

    let start = offset.saturating_sub(LEAD_BYTES);
    let margin = " ".repeat(start.to_string().len());
    let [arrow, bar, equals] = ["-->", "|", "="].map(|sign| painter.paint(DIM, sign));
    writeln!(
        out,
        "{margin}{arrow} {}, byte {offset} (0x{offset:X}), on {}",
        safe(&job.name),
        safe(printers)
    )?;
    let row = job
        .capture
        .bytes
        .get(start..)
        .map_or(&[][..], |rest| &rest[..rest.len().min(ROW_BYTES)]);
    let marked = length.min(row.len().saturating_sub(offset - start));
    if marked > 0 {
        let text: String = row
            .iter()
            .map(|&byte| {
                if (b' '..=b'~').contains(&byte) {
                    byte.into()
                } else {
                    '.'
                }
            })
            .collect();
        let more = if length > marked {
            format!(" and {} more", length - marked)
        } else {
            String::new()
        };
        let carets = painter.paint(style, format_args!("{}{more}", "^".repeat(3 * marked - 1)));
        writeln!(out, "{margin} {bar}")?;
        writeln!(
            out,
            "{} {bar} {:<width$} {}",
            painter.paint(DIM, start),
            terminal::hex(row),
            painter.paint(DIM, text),
            width = 3 * ROW_BYTES
        )?;
        writeln!(
            out,
            "{margin} {bar} {}{carets}",
            " ".repeat(3 * (offset - start))
        )?;
    }
    writeln!(
        out,
        "{margin} {equals} {}: {}\n",
        painter.paint(BOLD, "hint"),
        safe(&diagnostic.hint)
    )
}

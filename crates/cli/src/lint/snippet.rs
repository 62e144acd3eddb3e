//! A diagnostic shown against its bytes, as a compiler shows one against its source.

use std::io::{self, Write};

use anstyle::Style;
use tallyroll::Diagnostic;

use crate::causes::Cause;
use crate::job::Job;
use crate::terminal::{self, BOLD, DIM, Painter, safe};

const ROW_BYTES: usize = 16;
/// How many bytes are shown before the first that is marked.
const LEAD_BYTES: usize = 3;
/// Each byte takes two digits and a space.
const BYTE_COLUMNS: usize = 3;
/// How much of a line of XML is shown. A whole request is often one line.
const XML_CHARACTERS: usize = 100;

/// The piece of the capture that a diagnostic concerns.
struct Excerpt {
    /// Where it is, in words.
    place: String,
    /// The number in the margin.
    number: usize,
    /// The rows beside the margin. The first has the number.
    rows: Vec<String>,
}

pub fn write(
    out: &mut impl Write,
    painter: Painter,
    job: &Job,
    cause: &Cause<'_>,
    printers: &str,
) -> io::Result<()> {
    let diagnostic = cause.diagnostic;
    let style = terminal::severity_style(diagnostic.severity);
    let label = format!("{}[{}]", diagnostic.severity, diagnostic.code);
    let message = painter.paint(BOLD, safe(&diagnostic.message));
    writeln!(out, "{}: {message}", painter.paint(style, label))?;

    let excerpt = match job.capture.source.line_of_diagnostic(diagnostic) {
        Some(line) => excerpt_of_xml(job, line),
        None => excerpt_of_bytes(&job.capture.bytes, diagnostic, painter, style),
    };
    let margin = " ".repeat(excerpt.number.to_string().len());
    let [arrow, bar, equals] = ["-->", "|", "="].map(|sign| painter.paint(DIM, sign));
    let name = safe(&job.name);
    let printers = safe(printers);
    writeln!(
        out,
        "{margin}{arrow} {name}, {}, on {printers}",
        excerpt.place
    )?;
    if let [first, rest @ ..] = &excerpt.rows[..] {
        writeln!(out, "{margin} {bar}")?;
        writeln!(out, "{} {bar} {first}", painter.paint(DIM, excerpt.number))?;
        for row in rest {
            writeln!(out, "{margin} {bar} {row}")?;
        }
    }

    let hint = painter.paint(BOLD, "hint");
    writeln!(out, "{margin} {equals} {hint}: {}", safe(&diagnostic.hint))?;
    if let Some(summary) = cause.summary() {
        writeln!(out, "{margin} {equals} this caused {summary}")?;
    }
    writeln!(out)
}

fn excerpt_of_xml(job: &Job, line: usize) -> Excerpt {
    let row =
        job.capture
            .xml_line(line)
            .map(|text| match text.char_indices().nth(XML_CHARACTERS) {
                Some((end, _)) => format!("{}…", safe(&text[..end])),
                None => safe(&text).into_owned(),
            });
    Excerpt {
        place: format!("line {line}"),
        number: line,
        rows: row.into_iter().collect(),
    }
}

fn excerpt_of_bytes(
    job: &[u8],
    diagnostic: &Diagnostic,
    painter: Painter,
    style: Style,
) -> Excerpt {
    let Diagnostic { offset, length, .. } = *diagnostic;
    let start = offset.saturating_sub(LEAD_BYTES);
    let lead = offset - start;
    let rest = job.get(start..).unwrap_or_default();
    let row = &rest[..rest.len().min(ROW_BYTES)];
    let marked = length.min(row.len().saturating_sub(lead));

    let mut rows = Vec::new();
    if marked > 0 {
        let width = BYTE_COLUMNS * ROW_BYTES;
        let text = painter.paint(DIM, row.iter().map(printable).collect::<String>());
        rows.push(format!("{:<width$} {text}", terminal::hex(row)));

        let mut carets = "^".repeat(BYTE_COLUMNS * marked - 1);
        if length > marked {
            carets += &format!(" and {} more", length - marked);
        }
        rows.push(" ".repeat(BYTE_COLUMNS * lead) + &painter.paint(style, carets));
    }
    Excerpt {
        place: format!("byte {offset} (0x{offset:X})"),
        number: start,
        rows,
    }
}

fn printable(byte: &u8) -> char {
    match byte {
        b' '..=b'~' => char::from(*byte),
        _ => '.',
    }
}

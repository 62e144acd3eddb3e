//! Dumps in rows: xxd, hexdump, od, Wireshark, Format-Hex, certutil and their like.
//!
//! No dump says how it writes its cells and offsets, so each layout is tried on the first rows. The offsets and the
//! column of text show which is right.

mod row;
mod rows;

use std::cmp::Reverse;

use super::cursor::{Cursor, number};
use super::reading::{Reading, Verdict};
use crate::Error;
use crate::job::Likeness;
use row::Cells;
use rows::{Layout, Tally, read_rows};

/// The most lines of heading before the first row: Format-Hex writes four, and a shell's prompt may come first.
const MAX_HEADING_LINES: usize = 8;

/// How much of a dump the layouts are tried on.
const TRIAL_BYTES: usize = 2048;

/// A row's offset as written, less any `0x` and colon.
struct Offset<'a> {
    digits: &'a [u8],
    has_colon: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let Some((start, offset)) = find_first_row(text) else {
        return Err(
            Error::new("no line starts with an offset, so this is no dump; check --input")
                .at(text, 0),
        );
    };
    // The likelier first, for when the rows cannot tell.
    let hex = if offset.has_colon || offset.digits.len() > 7 || offset.digits.len() < 6 {
        [Cells::Hex, Cells::HexWords]
    } else {
        [Cells::HexWords, Cells::Hex]
    };
    let others = [
        Cells::Characters,
        Cells::OctalWords,
        Cells::DecimalWords,
        Cells::Binary,
    ];
    let is_od = offset.digits.len() == 7 && !offset.has_colon;
    let layouts = [Cells::Octal, Cells::Decimal]
        .into_iter()
        .chain(hex)
        .chain(others)
        .flat_map(|cells| {
            let radixes = if is_od && cells != Cells::HexWords {
                [8, 16, 10]
            } else {
                [16, 8, 10]
            };
            radixes.map(|radix| Layout {
                cells,
                radix: Some(radix),
            })
        });
    let layout = best_layout(text, start, layouts, out.is_forced, |_| ());
    let tally = read_rows(Cursor { text, at: start }, layout, out)?;

    let least = if offset.digits.len() >= 6 && out.len() >= 4 {
        Likeness::Printable
    } else {
        Likeness::Command
    };
    let is_evident = tally.confirmed > 0 && out.faults() <= 4 + 4 * tally.confirmed
        || tally.starts_at_zero && out.is_mostly_sound() && out.survey().likeness >= least;
    Ok(Verdict {
        description: describe(&text[..start], &offset, layout, &tally),
        is_convincing: is_evident,
        is_declared: true,
    })
}

/// Reads what `od -An` writes.
pub(super) fn read_without_offsets(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    if !text.starts_with(b" ") && !out.is_forced {
        return Err(Error::new("od indents its rows"));
    }
    let cells = [
        Cells::Octal,
        Cells::Decimal,
        Cells::Hex,
        Cells::HexWords,
        Cells::Characters,
        Cells::OctalWords,
        Cells::DecimalWords,
    ];
    let layouts = cells.into_iter().map(|cells| Layout { cells, radix: None });
    let layout = best_layout(text, 0, layouts, out.is_forced, |trial| {
        trial.survey().rank()
    });
    let tally = read_rows(Cursor::new(text), layout, out)?;
    let survey = out.survey();
    let is_job = survey.likeness == Likeness::Job && out.len() > 2 * tally.rows;
    let is_evident = tally.confirmed > 0 || is_job && (survey.commands > 0 || out.len() >= 6);
    Ok(Verdict {
        description: "an od dump",
        is_convincing: is_evident && out.is_mostly_sound(),
        is_declared: false,
    })
}

fn best_layout<Rank: Ord>(
    text: &[u8],
    start: usize,
    layouts: impl Iterator<Item = Layout>,
    is_forced: bool,
    rank: impl Fn(&Reading) -> Rank,
) -> Layout {
    let sample = &text[..text.len().min(start + TRIAL_BYTES)];
    let best = layouts.min_by_key(|&layout| {
        let mut trial = Reading::trial(sample, text, is_forced);
        let tally = read_rows(
            Cursor {
                text: sample,
                at: start,
            },
            layout,
            &mut trial,
        )
        .ok();
        (
            tally.is_none(),
            trial.faults(),
            Reverse(tally.map(|tally| tally.mirrored)),
            Reverse(rank(&trial)),
        )
    });
    best.unwrap_or(Layout {
        cells: Cells::Hex,
        radix: Some(16),
    })
}

/// Where the first row's line starts, and its offset. An offset of zero is preferred to a heading such as a date.
fn find_first_row(text: &[u8]) -> Option<(usize, Offset<'_>)> {
    let mut cursor = Cursor::new(text);
    let lines = std::iter::from_fn(|| next_line(&mut cursor)).take(MAX_HEADING_LINES + 1);
    let rows = lines.filter_map(|mut line| {
        let start = line.at;
        let offset = offset(&mut line).filter(|offset| number(offset.digits, 16).is_some())?;
        (!line.rest().trim_ascii().is_empty()).then_some((start, offset))
    });
    rows.min_by_key(|(_, offset)| number(offset.digits, 16) != Some(0))
}

/// A cursor on the next line that is neither empty nor a comment. Its text ends where the line does.
fn next_line<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    loop {
        cursor.take_while(|byte| matches!(byte, b'\n' | b'\r'));
        let at = cursor.at;
        match cursor.rest_of_line() {
            [] => return None,
            [b'#' | b';', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] => {}
            _ => {
                return Some(Cursor {
                    text: &cursor.text[..cursor.at],
                    at,
                });
            }
        }
    }
}

/// Takes the offset at the start of a line. Its digits may be damaged.
fn offset<'a>(line: &mut Cursor<'a>) -> Option<Offset<'a>> {
    line.take_while(|byte| byte.is_ascii_whitespace());
    line.eat(b"0x");
    let digits = line.word();
    let has_colon = line.eat(b":");
    let is_apart = has_colon || line.peek().is_none_or(|byte| byte.is_ascii_whitespace());
    (is_apart && (4..=16).contains(&digits.len())).then_some(Offset { digits, has_colon })
}

fn describe(heading: &[u8], offset: &Offset<'_>, layout: Layout, tally: &Tally) -> &'static str {
    match (offset.digits.len(), layout.radix) {
        _ if ["Path:", "Label:"]
            .iter()
            .any(|word| super::cursor::contains(heading, word)) =>
        {
            "a Format-Hex dump"
        }
        (7 | 8, _) if offset.has_colon => "an xxd dump",
        (6, _) | (7, Some(8 | 10)) => "an od dump",
        (7, _) => "a hexdump",
        (8, _) if tally.has_closing_offset => "a hexdump -C dump",
        _ => "a hex dump",
    }
}

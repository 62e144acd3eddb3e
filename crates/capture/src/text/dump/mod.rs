//! Dumps in rows: xxd, hexdump, od, Wireshark, Format-Hex, certutil and their like.
//!
//! No dump says how it writes its cells and offsets, so each layout is tried on the first rows.
//! The offsets and the column of text show which one is right.

mod line;
mod row;
mod rows;

use std::cmp::Reverse;

use super::cursor::{Cursor, contains_any, first_bytes, number};
use super::reading::{Evidence, Reading, Verdict};
use crate::survey::Likeness;
use crate::{Error, Form};
use line::{Offset, next_line};
use row::Cells;
use rows::{Layout, Tally, read_rows};

/// The most lines before the first row. Format-Hex writes four, and a prompt may come first.
const MAX_HEADING_LINES: usize = 8;

/// How much of a dump the layouts are tried on.
const TRIAL_BYTES: usize = 2048;

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let Some((start, offset)) = find_first_row(text) else {
        let message = "no line starts with an offset, so this is no dump; check --input";
        return Err(Error::new(message).at(text, 0));
    };
    let rows = Cursor { text, at: start };
    let layout = best_layout(rows, layouts_for(&offset), out.is_forced, |_| ());
    let tally = read_rows(rows, layout, out)?;

    let least_likeness = if offset.digits.len() >= 6 && out.len() >= 4 {
        Likeness::Printable
    } else {
        Likeness::Command
    };
    let is_confirmed = tally.confirmed > 0 && out.faults() <= 4 + 4 * tally.confirmed;
    let is_job =
        tally.starts_at_zero && out.is_mostly_sound() && out.survey().likeness >= least_likeness;
    Ok(Verdict {
        form: Form::Dump,
        description: describe(&text[..start], &offset, layout, &tally),
        evidence: if is_confirmed || is_job {
            Evidence::Declared
        } else {
            Evidence::Weak
        },
    })
}

/// Every layout. The more likely come first, for when the rows cannot tell.
fn layouts_for(offset: &Offset<'_>) -> impl Iterator<Item = Layout> {
    // Plain hexdump and od write six or seven digits with no colon, and show words.
    let may_be_words = !offset.has_colon && matches!(offset.digits.len(), 6 | 7);
    let is_od = !offset.has_colon && offset.digits.len() == 7;
    let [likelier, other] = if may_be_words {
        [Cells::HexWords, Cells::Hex]
    } else {
        [Cells::Hex, Cells::HexWords]
    };
    let all_cells = [
        Cells::Octal,
        Cells::Decimal,
        likelier,
        other,
        Cells::Characters,
        Cells::OctalWords,
        Cells::DecimalWords,
        Cells::Binary,
    ];
    all_cells.into_iter().flat_map(move |cells| {
        let is_octal = is_od && cells != Cells::HexWords;
        let radixes = if is_octal { [8, 16, 10] } else { [16, 8, 10] };
        radixes.map(Some).map(|radix| Layout { cells, radix })
    })
}

/// Reads what `od -An` writes.
pub(super) fn read_without_offsets(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    if !text.starts_with(b" ") && !out.is_forced {
        return Err(Error::new("od indents its rows"));
    }
    let all_cells = [
        Cells::Octal,
        Cells::Decimal,
        Cells::Hex,
        Cells::HexWords,
        Cells::Characters,
        Cells::OctalWords,
        Cells::DecimalWords,
    ];
    let layouts = all_cells
        .into_iter()
        .map(|cells| Layout { cells, radix: None });
    let layout = best_layout(Cursor::new(text), layouts, out.is_forced, Reading::survey);
    let tally = read_rows(Cursor::new(text), layout, out)?;
    let survey = out.survey();
    let is_job = survey.is_job() && out.len() > 2 * tally.rows;
    let is_evident = tally.confirmed > 0 || is_job && (survey.commands > 0 || out.len() >= 6);
    Ok(Verdict {
        form: Form::Dump,
        description: "an od dump",
        evidence: Evidence::convincing_if(is_evident && out.is_mostly_sound()),
    })
}

/// How badly a layout fits. The fields are in order of weight.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Misfit<Rank> {
    gave_up: bool,
    faults: usize,
    mirrored_rows: Reverse<usize>,
    rank: Reverse<Rank>,
}

/// The layout that fits the first `rows` best. The greater `rank` breaks a tie.
fn best_layout<Rank: Ord>(
    rows: Cursor<'_>,
    layouts: impl Iterator<Item = Layout>,
    is_forced: bool,
    rank: impl Fn(&Reading) -> Rank,
) -> Layout {
    let text = first_bytes(rows.text, rows.at + TRIAL_BYTES);
    let is_cut = text.len() < rows.text.len();
    let best = layouts.min_by_key(|&layout| {
        let mut trial = Reading::trial(text, is_cut, is_forced);
        let tally = read_rows(Cursor { text, at: rows.at }, layout, &mut trial).ok();
        Misfit {
            gave_up: tally.is_none(),
            faults: trial.faults(),
            mirrored_rows: Reverse(tally.map_or(0, |tally| tally.mirrored)),
            rank: Reverse(rank(&trial)),
        }
    });
    best.unwrap_or(Layout {
        cells: Cells::Hex,
        radix: Some(16),
    })
}

/// Where the first row's line starts, and its offset.
///
/// An offset of zero is preferred, since a heading such as a date can look like one.
fn find_first_row(text: &[u8]) -> Option<(usize, Offset<'_>)> {
    let mut cursor = Cursor::new(text);
    let lines = std::iter::from_fn(|| next_line(&mut cursor)).take(MAX_HEADING_LINES + 1);
    let rows = lines.filter_map(|mut line| {
        let start = line.at;
        let offset = Offset::take(&mut line)?;
        let is_row = number(offset.digits, 16).is_some() && !line.rest().trim_ascii().is_empty();
        is_row.then_some((start, offset))
    });
    rows.min_by_key(|(_, offset)| number(offset.digits, 16) != Some(0))
}

fn describe(heading: &[u8], offset: &Offset<'_>, layout: Layout, tally: &Tally) -> &'static str {
    match (offset.digits.len(), layout.radix) {
        _ if contains_any(heading, &["Path:", "Label:"]) => "a Format-Hex dump",
        (7 | 8, _) if offset.has_colon => "an xxd dump",
        (6, _) | (7, Some(8 | 10)) => "an od dump",
        (7, _) => "a hexdump",
        (8, _) if tally.has_closing_offset => "a hexdump -C dump",
        _ => "a hex dump",
    }
}

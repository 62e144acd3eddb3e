//! Reading GS1 DataBar, whose rows may be stacked.

use rxing::DecodeHints;
use rxing::oned::OneDReader;
use rxing::oned::rss::expanded::RSSExpandedReader;
use tallyroll_paper::Rect;
use tallyroll_symbols::databar::{self, Kind};

use super::linear::{Candidate, narrow, padded};
use super::runs::widths;
use super::search::{Budget, Found};
use crate::Error;

const MOST_STACKED_ROWS: usize = 11;

/// Puts a row under those that it may be stacked with, and reads the DataBar that it completes.
pub fn stack(
    stacks: &mut Vec<Vec<Candidate>>,
    row: Candidate,
    budget: &mut Budget,
) -> Result<Option<Found>, Error> {
    let module = narrow(&row.bars);
    let is_above = |rows: &Vec<Candidate>| {
        let last = rows[rows.len() - 1].area;
        (0..=4 * module as isize).contains(&(row.area.y - last.bottom()))
            && last.x.abs_diff(row.area.x) <= 3 * module
    };
    let mut rows = stacks
        .iter()
        .position(is_above)
        .map(|index| stacks.swap_remove(index))
        .unwrap_or_default();
    rows.push(row);
    // The rows further up may belong to something else.
    for first in (0..rows.len()).rev() {
        budget.spend(Budget::DECODE * (rows.len() - first))?;
        if let Some(found) = read_databar(&rows[first..], module) {
            return Ok(Some(found));
        }
    }
    if rows.len() == MOST_STACKED_ROWS {
        rows.remove(0);
    }
    stacks.push(rows);
    Ok(None)
}

fn read_databar(rows: &[Candidate], module: usize) -> Option<Found> {
    let (hints, lines): (_, Vec<_>) = (
        DecodeHints::default(),
        rows.iter().map(|row| padded(&row.bars)).collect(),
    );
    let (first, last) = (rows[0].area, rows[rows.len() - 1].area);
    let expanded = || {
        let mut reader = RSSExpandedReader::new();
        let read = (0..).zip(&lines).find_map(|(number, line)| {
            let mut mirrored = line.clone();
            mirrored.reverse();
            // Every other row of a stacked symbol may run from right to left.
            let ways = [line, &mirrored]
                .into_iter()
                .take(if number % 2 == 1 { 2 } else { 1 });
            ways.filter_map(|line| reader.decode_row(number, line, &hints).ok())
                .next()
        });
        let kind = if rows.len() == 1 {
            "databar-expanded"
        } else {
            "databar-expanded-stacked"
        };
        Some((kind, read?.getText().to_owned()))
    };
    let (kind, data) = trade_item(rows, module).or_else(expanded)?;
    let left = rows.iter().map(|row| row.area.x).min()?;
    let width = rows
        .iter()
        .map(|row| row.area.right())
        .max()?
        .abs_diff(left);
    Some(Found {
        kind,
        data,
        area: Rect {
            x: left,
            y: first.y,
            width,
            height: last.bottom().abs_diff(first.y),
        },
    })
}

/// The kinds that hold a trade item number. rxing misses one in twenty of them, and has no reader for Limited.
fn trade_item(rows: &[Candidate], module: usize) -> Option<(&'static str, String)> {
    let read = |kind, widths: Vec<u8>| databar::read(kind, &widths.try_into().ok()?);
    match rows {
        [row] => {
            let limited = || Some(("databar-limited", read(Kind::Limited, in_modules(row, 73))?));
            let name = if row.area.height == 13 * module {
                "databar-truncated"
            } else {
                "databar"
            };
            read(Kind::Omnidirectional, in_modules(row, 95))
                .map(|data| (name, data))
                .or_else(limited)
        }
        [upper, lower] => {
            // Each row has a guard where the other half would be.
            let halves = [
                in_modules(upper, 48).split_last()?.1,
                in_modules(lower, 50).get(2..)?,
            ]
            .concat();
            let name = if upper.area.height == lower.area.height {
                "databar-stacked-omni"
            } else {
                "databar-stacked"
            };
            Some((name, read(Kind::Omnidirectional, halves)?))
        }
        _ => None,
    }
}

/// The widths of a row's elements, if it is so many modules wide.
fn in_modules(row: &Candidate, modules: usize) -> Vec<u8> {
    widths(&row.bars)
        .map(|dots| ((dots * modules + row.area.width / 2) / row.area.width) as u8)
        .collect()
}

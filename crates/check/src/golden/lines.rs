//! The changed lines of text.

use similar::{DiffTag, group_diff_ops};

use super::align::{Pair, edits};
use super::mask::{Masked, Side};
use crate::report::{Change, Line};

const CONTEXT: usize = 2;
const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 200;

/// A diff of the text and symbols, in which ignored values are equal.
pub fn text_changes(expected: &Side<'_>, actual: &Side<'_>) -> Vec<Line> {
    fn keys<'s>(side: &'s Side<'_>) -> Vec<(Option<&'s str>, &'s str)> {
        side.items
            .iter()
            .map(|masked| (masked.item.symbol.as_deref(), masked.outline.as_str()))
            .collect()
    }
    let mut lines = Vec::new();
    for group in group_diff_ops(edits(&keys(expected), &keys(actual)), CONTEXT) {
        if !lines.is_empty() {
            lines.push(Line {
                change: Change::Gap,
                text: String::new(),
            });
        }
        for edit in group {
            let (old, new) = (
                &expected.items[edit.old_range()],
                &actual.items[edit.new_range()],
            );
            if edit.tag() == DiffTag::Equal {
                lines.extend(new.iter().map(|item| line(Change::Same, item)));
            } else {
                lines.extend(old.iter().map(|item| line(Change::Removed, item)));
                lines.extend(new.iter().map(|item| line(Change::Added, item)));
            }
        }
    }
    shortened(lines)
}

/// The lines that are printed on rows that differ.
pub fn redrawn(actual: &Side<'_>, pairs: &[Pair]) -> Vec<Line> {
    let rows: Vec<isize> = pairs
        .iter()
        .filter(|pair| pair.differs)
        .filter_map(|pair| Some(pair.actual? as isize))
        .collect();
    let is_touched = |masked: &&Masked<'_>| {
        let mut cells = masked.item.cells();
        cells.any(|(_, cell)| {
            rows.get(rows.partition_point(|&y| y < cell.y))
                .is_some_and(|&y| y < cell.bottom())
        })
    };
    shortened(
        actual
            .items
            .iter()
            .filter(is_touched)
            .map(|item| line(Change::Redrawn, item))
            .collect(),
    )
}

fn line(change: Change, Masked { item, .. }: &Masked<'_>) -> Line {
    let mut text: String = item.text.chars().take(LONGEST_LINE).collect();
    if text.len() < item.text.len() {
        text.push('…');
    }
    Line {
        change,
        text: item
            .symbol
            .as_ref()
            .map_or(text.clone(), |kind| format!("[{kind}] {text}")),
    }
}

fn shortened(mut lines: Vec<Line>) -> Vec<Line> {
    if lines.len() > MOST_LINES + 1 {
        let text = format!("and {} more lines", lines.len() - MOST_LINES);
        lines.truncate(MOST_LINES);
        lines.push(Line {
            change: Change::Gap,
            text,
        });
    }
    lines
}

//! Lining up the rows of two pictures, as a text diff lines up lines.

use std::ops::Range;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};

use super::mask::Side;
use tallyroll_raster::Row;

/// How far a change spreads to take in the whole of its line.
const LINE_ROWS: usize = 48;

/// A row of each picture, or of one alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pair {
    pub expected: Option<u32>,
    pub actual: Option<u32>,
    pub differs: bool,
}

/// The edits between two sequences. They only explain a verdict, so a hard case may be cut short.
pub fn edits<T: Ord + std::hash::Hash>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    capture_diff_slices_deadline(
        Algorithm::Patience,
        old,
        new,
        Some(Instant::now() + Duration::from_secs(1)),
    )
}

/// Every row of both pictures, from the top.
pub fn align(expected: &Side<'_>, actual: &Side<'_>) -> Vec<Pair> {
    let numbers = [expected.compared(), actual.compared()];
    let old: Vec<&Row> = numbers[0].iter().map(|&y| &expected.dots.rows[y]).collect();
    let new: Vec<&Row> = numbers[1].iter().map(|&y| &actual.dots.rows[y]).collect();

    let (mut pairs, mut next) = (Vec::new(), [0, 0]);
    let mut push = |indices: [Option<usize>; 2]| {
        let rows = [0, 1].map(|side| indices[side].map(|index| numbers[side][index] as u32));
        // Surplus rows are shown, but are no difference.
        if let Some(y) = rows[0] {
            pairs.extend((next[0]..y).map(|y| Pair {
                expected: Some(y),
                actual: None,
                differs: false,
            }));
        }
        if let Some(y) = rows[1] {
            pairs.extend((next[1]..y).map(|y| Pair {
                expected: None,
                actual: Some(y),
                differs: false,
            }));
        }
        next = [0, 1].map(|side| rows[side].map_or(next[side], |y| y + 1));
        let differs = indices[0]
            .zip(indices[1])
            .is_none_or(|(a, b)| old[a] != new[b]);
        pairs.push(Pair {
            expected: rows[0],
            actual: rows[1],
            differs,
        });
    };
    let mut at = (0, 0);
    for (from, to) in changes(&old, &new)
        .into_iter()
        .chain([(old.len()..old.len(), new.len()..new.len())])
    {
        let split = gap_position(&old[from.clone()], &new[to.clone()]);
        (at.0..from.start + split)
            .zip(at.1..)
            .for_each(|(a, b)| push([Some(a), Some(b)]));
        let rest = from.len().min(to.len()) - split;
        at = (from.end - rest, to.end - rest);
        (from.start + split..at.0).for_each(|a| push([Some(a), None]));
        (to.start + split..at.1).for_each(|b| push([None, Some(b)]));
    }
    pairs
}

/// The stretches that differ, widened to whole lines. Rows that are equal by chance do not divide them.
fn changes(old: &[&Row], new: &[&Row]) -> Vec<(Range<usize>, Range<usize>)> {
    let mut changes: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    let edits = edits(old, new);
    for (index, edit) in edits
        .iter()
        .enumerate()
        .filter(|(_, edit)| !matches!(edit, DiffOp::Equal { .. }))
    {
        let equal = |index: usize| match edits.get(index) {
            Some(edit @ DiffOp::Equal { .. }) => &old[edit.old_range()],
            _ => &[],
        };
        let (above, below) = (equal(index.wrapping_sub(1)), equal(index + 1));
        let up = above
            .iter()
            .rev()
            .take(LINE_ROWS)
            .take_while(|row| !row.is_blank())
            .count();
        let down = below
            .iter()
            .take(LINE_ROWS)
            .take_while(|row| !row.is_blank())
            .count();
        // The edits tile both sequences, so the equal rows say where each lies.
        let (old_start, new_start) = match index.checked_sub(1).map(|before| edits[before]) {
            Some(before @ DiffOp::Equal { .. }) => (before.old_range().end, before.new_range().end),
            _ => changes
                .last()
                .map_or((0, 0), |(from, to)| (from.end, to.end)),
        };
        let from = old_start - up..old_start + edit.old_range().len() + down;
        let to = new_start - up..new_start + edit.new_range().len() + down;
        match changes.last_mut() {
            Some(last)
                if old[last.0.end.min(from.start)..from.start]
                    .iter()
                    .all(|row| row.is_blank()) =>
            {
                (last.0.end, last.1.end) = (from.end, to.end);
            }
            _ => changes.push((from, to)),
        }
    }
    changes
}

/// How many rows to overlay before the longer stretch has its extra rows, so that the fewest dots differ.
fn gap_position(old: &[&Row], new: &[&Row]) -> usize {
    let (short, long) = if old.len() < new.len() {
        (old, new)
    } else {
        (new, old)
    };
    let extra = long.len() - short.len();
    let (mut cost, mut best) = (0, (isize::MAX, true, 0));
    for split in 0..=short.len() {
        let cuts_a_line = split > 0 && !long[split - 1].is_blank();
        best = best.min((cost, cuts_a_line, split));
        if let Some(row) = short.get(split) {
            cost += row.distance(long[split]) as isize - row.distance(long[split + extra]) as isize;
        }
    }
    best.2
}

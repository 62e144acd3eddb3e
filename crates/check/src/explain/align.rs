//! Lining up the rows of two pictures, as a text diff lines up lines.

use std::ops::Range;

use similar::{DiffOp, DiffTag};
use tallyroll_raster::Row;

use super::edits::edits;
use crate::compare::side::Side;

/// How far a change spreads to take in the whole of its line.
const LINE_ROWS: usize = 48;

/// A row of each picture, or of one alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Pair {
    pub expected: Option<u32>,
    pub actual: Option<u32>,
    pub differs: bool,
}

/// Rows of the expected picture, and the rows of the actual one that replace them.
struct Change {
    old: Range<usize>,
    new: Range<usize>,
}

/// The compared rows of one side, which are handed out from the top.
struct Rows<'a> {
    dots: Vec<&'a Row>,
    numbers: Vec<usize>,
    /// How many have been handed out.
    taken: usize,
}

impl<'a> Rows<'a> {
    fn of(side: &'a Side<'_>) -> Rows<'a> {
        let numbers = side.compared_rows();
        Rows {
            dots: numbers.iter().map(|&y| &side.dots.rows[y]).collect(),
            numbers,
            taken: 0,
        }
    }

    /// The next row's number, and those of the surplus rows just above it.
    fn take(&mut self) -> (u32, Range<u32>) {
        let above = self.taken.checked_sub(1);
        let surplus_start = above.map_or(0, |index| self.numbers[index] + 1);
        let y = self.numbers[self.taken] as u32;
        self.taken += 1;
        (y, surplus_start as u32..y)
    }
}

struct Aligner<'a> {
    old: Rows<'a>,
    new: Rows<'a>,
    pairs: Vec<Pair>,
}

impl Aligner<'_> {
    fn pair_rows(&mut self, count: usize) {
        for _ in 0..count {
            let pair = Pair {
                differs: self.old.dots[self.old.taken] != self.new.dots[self.new.taken],
                expected: Some(self.take_old()),
                actual: Some(self.take_new()),
            };
            self.pairs.push(pair);
        }
    }

    fn remove_rows(&mut self, count: usize) {
        for _ in 0..count {
            let y = self.take_old();
            self.push(Some(y), None, true);
        }
    }

    fn add_rows(&mut self, count: usize) {
        for _ in 0..count {
            let y = self.take_new();
            self.push(None, Some(y), true);
        }
    }

    // Surplus rows are shown, but they are no difference.
    fn take_old(&mut self) -> u32 {
        let (y, surplus) = self.old.take();
        surplus.for_each(|y| self.push(Some(y), None, false));
        y
    }

    fn take_new(&mut self) -> u32 {
        let (y, surplus) = self.new.take();
        surplus.for_each(|y| self.push(None, Some(y), false));
        y
    }

    fn push(&mut self, expected: Option<u32>, actual: Option<u32>, differs: bool) {
        self.pairs.push(Pair {
            expected,
            actual,
            differs,
        });
    }
}

/// Every row of both pictures, from the top.
pub fn align(expected: &Side<'_>, actual: &Side<'_>) -> Vec<Pair> {
    let mut aligner = Aligner {
        old: Rows::of(expected),
        new: Rows::of(actual),
        pairs: Vec::new(),
    };
    for Change { old, new } in changes(&aligner.old.dots, &aligner.new.dots) {
        let old_rows = &aligner.old.dots[old.clone()];
        let new_rows = &aligner.new.dots[new.clone()];
        let gap = old.start + gap_position(old_rows, new_rows);
        aligner.pair_rows(gap - aligner.old.taken);
        aligner.remove_rows(old.len().saturating_sub(new.len()));
        aligner.add_rows(new.len().saturating_sub(old.len()));
    }
    aligner.pair_rows(aligner.old.dots.len() - aligner.old.taken);
    aligner.pairs
}

/// The stretches that differ, widened to whole lines. Rows that are equal by chance do not divide
/// them.
fn changes(old: &[&Row], new: &[&Row]) -> Vec<Change> {
    let edits = edits(old, new);
    let equal_rows = |edit: Option<&DiffOp>| match edit {
        Some(edit) if edit.tag() == DiffTag::Equal => &old[edit.old_range()],
        _ => &[],
    };
    let mut changes: Vec<Change> = Vec::new();
    let mut old_end = 0;
    let mut new_end = 0;
    for (index, edit) in edits.iter().enumerate() {
        // The edits tile both sequences, so their lengths say where each lies.
        let old_start = old_end;
        let new_start = new_end;
        old_end += edit.old_range().len();
        new_end += edit.new_range().len();
        if edit.tag() == DiffTag::Equal {
            continue;
        }
        let up = rest_of_line(equal_rows(edits[..index].last()).iter().rev());
        let down = rest_of_line(equal_rows(edits.get(index + 1)).iter());
        let change = Change {
            old: old_start - up..old_end + down,
            new: new_start - up..new_end + down,
        };
        let only_blank_since = |last: &Change| {
            let between = last.old.end.min(change.old.start)..change.old.start;
            old[between].iter().all(|row| row.is_blank())
        };
        match changes.last_mut() {
            Some(last) if only_blank_since(last) => {
                last.old.end = change.old.end;
                last.new.end = change.new.end;
            }
            _ => changes.push(change),
        }
    }
    changes
}

/// How many rows there are before a blank one.
fn rest_of_line<'a>(rows: impl Iterator<Item = &'a &'a Row>) -> usize {
    let rows = rows.take(LINE_ROWS);
    rows.take_while(|row| !row.is_blank()).count()
}

/// How many rows to pair before the longer stretch has its extra rows, so that the fewest dots
/// differ.
fn gap_position(old: &[&Row], new: &[&Row]) -> usize {
    /// The best is the least, by these fields in turn.
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    struct Choice {
        /// How many more dots differ than with the gap at the top.
        cost: isize,
        cuts_a_line: bool,
        position: usize,
    }
    let (short, long) = if old.len() < new.len() {
        (old, new)
    } else {
        (new, old)
    };
    let extra = long.len() - short.len();
    let mut cost = 0;
    let mut best = Choice {
        cost,
        cuts_a_line: false,
        position: 0,
    };
    for (index, row) in short.iter().enumerate() {
        cost += row.distance(long[index]) as isize;
        cost -= row.distance(long[index + extra]) as isize;
        best = best.min(Choice {
            cost,
            cuts_a_line: !long[index].is_blank(),
            position: index + 1,
        });
    }
    best.position
}

//! The changed lines of text, symbols and events.

use similar::DiffTag;
use tallyroll_paper::Rect;

use super::align::Pair;
use super::edits::edits;
use crate::compare::marked::{MARK, Marked};
use crate::compare::side::Side;
use crate::golden::event::Event;
use crate::golden::item::{Item, around};
use crate::report::{Change, Line};

/// How many unchanged lines are shown at each side of a change.
const CONTEXT: usize = 2;
const MOST_LINES: usize = 60;
const LONGEST_LINE: usize = 200;

/// A diff of the text and symbols, in which ignored and masked values are equal.
///
/// Unless `knows_text`, the expected side has only a copy of the actual items.
pub fn changes(
    expected: &Side<'_>,
    actual: &Side<'_>,
    pairs: &[Pair],
    knows_text: bool,
) -> Vec<Line> {
    let differing = pairs.iter().filter(|pair| pair.differs);
    let differing: Vec<u32> = differing.filter_map(|pair| pair.actual).collect();
    let is_on_changed_rows = |item: &Item| {
        item.runs.iter().map(|run| run.area()).any(|area| {
            let next = differing.partition_point(|&y| (y as isize) < area.y);
            let next = differing.get(next);
            next.is_some_and(|&y| (y as isize) < area.bottom())
        })
    };
    let mut lines = Vec::new();
    for edit in edits(&keys(expected), &keys(actual)) {
        let old = &expected.items[edit.old_range()];
        let new = &actual.items[edit.new_range()];
        if edit.tag() != DiffTag::Equal {
            lines.extend(old.iter().map(|old| line(Change::Removed, old.item)));
            lines.extend(new.iter().map(|new| line(Change::Added, new.item)));
            continue;
        }
        for (old, new) in old.iter().zip(new) {
            let is_redrawn = is_on_changed_rows(new.item)
                && (!knows_text || looks_different(expected, old, actual, new));
            let change = if is_redrawn {
                Change::Redrawn
            } else {
                Change::Same
            };
            lines.push(line(change, new.item));
        }
    }
    shortened(near_changes(lines))
}

/// A diff of the cuts, drawer pulses and beeps.
pub fn event_changes(expected: &[Event], actual: &[Event]) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut add = |change: Change, events: &[Event]| {
        let texts = events.iter().map(Event::to_string);
        lines.extend(texts.map(|text| Line { change, text }));
    };
    for edit in edits(expected, actual) {
        if edit.tag() == DiffTag::Equal {
            add(Change::Same, &actual[edit.new_range()]);
        } else {
            add(Change::Removed, &expected[edit.old_range()]);
            add(Change::Added, &actual[edit.new_range()]);
        }
    }
    shortened(near_changes(lines))
}

/// What must be equal for two items to count as the same text.
fn keys<'a>(side: &'a Side<'_>) -> Vec<(Option<&'a str>, String)> {
    let key = |marked: &'a Marked<'_>| {
        let text = without_masked(marked, &side.masked);
        let text = text.unwrap_or_else(|| marked.outline.clone());
        (marked.item.symbol.as_deref(), text)
    };
    side.items.iter().map(key).collect()
}

/// The text of an item with marks for what the masks cover, if they cover any.
fn without_masked(marked: &Marked<'_>, masks: &[Rect]) -> Option<String> {
    if masks.is_empty() || marked.has_ignored() {
        return None;
    }
    let mut text: Vec<char> = marked.item.text.chars().collect();
    let mut is_any_covered = false;
    for cell in marked.item.cells() {
        // A letter's ink lies around the middle of its cell.
        let middle = Rect {
            x: cell.area.x + cell.area.width as isize / 2,
            y: cell.area.y + cell.area.height as isize / 2,
            width: 1,
            height: 1,
        };
        let needed = match marked.item.symbol {
            Some(_) => cell.area,
            None => middle,
        };
        if masks.iter().any(|mask| mask.intersection(needed) == needed) {
            is_any_covered = true;
            match text.get_mut(cell.index) {
                Some(character) if marked.item.symbol.is_none() => *character = MARK,
                _ => text.clear(),
            }
        }
    }
    text.dedup_by(|a, b| *a == MARK && *b == MARK);
    is_any_covered.then(|| text.into_iter().collect())
}

/// Whether two items with the same text have other dots, wherever on the paper each lies.
fn looks_different(
    expected: &Side<'_>,
    old: &Marked<'_>,
    actual: &Side<'_>,
    new: &Marked<'_>,
) -> bool {
    let (Some(old_area), Some(new_area)) = (old.item.area(), new.item.area()) else {
        return false;
    };
    if old_area.height != new_area.height {
        // An ignored symbol may change its size.
        return old.item.symbol.is_none() || !old.has_ignored();
    }
    let up = old_area.y - new_area.y;
    let both = actual.dots.clip(around(old_area.moved(0, -up), new_area));
    both.rows.into_iter().any(|y| {
        let y = y as isize;
        let mut columns = both.columns.clone().map(|x| x as isize);
        columns.any(|x| actual.dots.tone(x, y) != expected.dots.tone(x, y + up))
    })
}

fn line(change: Change, item: &Item) -> Line {
    let mut text: String = item.text.chars().take(LONGEST_LINE).collect();
    if text.len() < item.text.len() {
        text.push('…');
    }
    if let Some(kind) = &item.symbol {
        text = format!("[{kind}] {text}");
    }
    Line { change, text }
}

/// Keeps the changed lines, and a few unchanged ones around each that was added or removed.
fn near_changes(lines: Vec<Line>) -> Vec<Line> {
    let has_edits = lines.iter().any(Line::is_edit);
    let mut kept = Vec::new();
    let mut last_kept = None;
    for (index, line) in lines.iter().enumerate() {
        let near = index.saturating_sub(CONTEXT)..lines.len().min(index + CONTEXT + 1);
        if line.change == Change::Same && !lines[near].iter().any(Line::is_edit) {
            continue;
        }
        if has_edits && last_kept.is_some_and(|last| last + 1 < index) {
            kept.push(Line::gap(""));
        }
        kept.push(line.clone());
        last_kept = Some(index);
    }
    kept
}

fn shortened(mut lines: Vec<Line>) -> Vec<Line> {
    if lines.len() > MOST_LINES + 1 {
        let rest = format!("and {} more lines", lines.len() - MOST_LINES);
        lines.truncate(MOST_LINES);
        lines.push(Line::gap(&rest));
    }
    lines
}

//! Changes inside an image, where there is no text to show, and the masks that would cover them.

use tallyroll::{PlacementKind, Report};
use tallyroll_paper::{Rect, cut_mark};
use tallyroll_raster::{Raster, Row, rect};

use super::align::Pair;
use crate::compare::side::Side;
use crate::compare::{Comparison, masking};
use crate::golden::item::around;
use crate::mask::Mask;
use crate::runner::Runner;

/// Changes with fewer rows than this between them share a mask.
const ROWS_BETWEEN_MASKS: isize = 8;
/// More changes than this get one mask around them all.
const MOST_MASKS: usize = 4;
/// How far a mask may grow at each side, to take in the whole of a changed word.
const MOST_ADDED_ROWS: usize = 32;
const MOST_ADDED_COLUMNS: usize = 200;
/// Other letters may reach a little higher or lower than those that were printed this time.
const MARGIN_ROWS: usize = 2;

pub struct ImageChange {
    /// Whether nothing else differs.
    pub is_the_only_one: bool,
    changes_length: bool,
    /// Whether the data of a symbol in the image changed, and no pattern matches it.
    changes_symbol: bool,
    masks: Vec<Mask>,
}

/// How the images of two receipts of one width differ, if they do.
pub fn find(comparison: &Comparison<'_>, pairs: &[Pair], report: &Report) -> Option<ImageChange> {
    let Comparison {
        expected, actual, ..
    } = comparison;
    let in_image = ImageRows::new(comparison, report);
    let mut changes = Vec::new();
    let mut changes_length = false;
    let mut is_the_only_one = true;
    for pair in pairs.iter().filter(|pair| pair.differs) {
        let old = row(expected, pair.expected);
        let new = row(actual, pair.actual);
        let columns = differing_columns(old, new);
        if !in_image.holds(pair, columns) {
            is_the_only_one &= columns.is_none();
        } else if let (Some(_), Some(y), Some(columns)) = (pair.expected, pair.actual, columns) {
            add_change(&mut changes, columns.moved(0, y as isize));
        } else {
            changes_length = true;
        }
    }
    if changes.is_empty() && !changes_length {
        return None;
    }
    if changes.len() > MOST_MASKS {
        changes = Vec::from_iter(changes.into_iter().reduce(around));
    }
    let mask_for = |&area: &Rect| Mask::over(whole_word(area, &actual.dots));
    let mut masks: Vec<Mask> = changes.iter().map(mask_for).collect();
    // A mask cannot make up for rows that were added or removed.
    changes_length |= expected.compared_rows().len() != actual.compared_rows().len();
    if changes_length || masking::review(&masks, actual.original).is_err() {
        masks.clear();
    }
    Some(ImageChange {
        is_the_only_one,
        changes_length: changes_length && is_the_only_one,
        changes_symbol: scanned_data(expected) != scanned_data(actual),
        masks,
    })
}

impl ImageChange {
    /// What to do if the change is one that will come with every receipt.
    pub fn advice(&self, runner: Runner) -> Vec<String> {
        let mut advice = Vec::new();
        if self.changes_symbol {
            advice.push("to let a symbol change, ignore a pattern that its data matches".into());
        }
        if self.changes_length {
            advice.push("the paper has another length, which no mask can cover".into());
        }
        if !self.masks.is_empty() {
            let masks: Vec<String> = self.masks.iter().map(Mask::to_string).collect();
            let option = runner.how_to_mask(&masks);
            advice.push(format!(
                "if this part may change, leave it out with {option}"
            ));
        }
        advice
    }
}

/// Tells which changed rows belong to an image.
struct ImageRows<'a> {
    expected: &'a Side<'a>,
    /// The images of the actual receipt.
    images: Vec<Rect>,
    /// Whether each expected row has text or a symbol that the printer drew. A golden does not
    /// record its images, so any other ink on it is taken for one.
    has_items: Vec<bool>,
    /// The rows of the dashed line that stands for a cut.
    cut_mark: Vec<Row>,
}

impl<'a> ImageRows<'a> {
    fn new(comparison: &'a Comparison<'a>, report: &Report) -> ImageRows<'a> {
        let expected = &comparison.expected;
        let mut has_items = vec![false; expected.dots.rows.len()];
        let items = expected.items.iter().map(|marked| marked.item);
        let printed = items.filter(|item| !item.is_scanned);
        for run in printed.flat_map(|item| &item.runs) {
            has_items[expected.dots.clip(run.area()).rows].fill(true);
        }
        let placements = report.placements.iter();
        let images = placements.filter(|placement| placement.kind == PlacementKind::Image);
        let mut images: Vec<Rect> = images.map(|image| rect(image.area)).collect();
        images.sort_by_key(|image| image.y);
        let mark = cut_mark(expected.dots.width);
        let mark_row = |y| Row::from_dots(mark.black().row(y));
        ImageRows {
            expected,
            images,
            has_items,
            cut_mark: (0..mark.height()).map(mark_row).collect(),
        }
    }

    fn holds(&self, pair: &Pair, columns: Option<Rect>) -> bool {
        if let Some(y) = pair.actual {
            let whole_row = Rect::new(0, 0, self.expected.dots.width, 1);
            let changed = columns.unwrap_or(whole_row).moved(0, y as isize);
            let begun = self.images.partition_point(|image| image.y <= changed.y);
            // A job may have very many images, but few of them lie side by side.
            const MOST_SIDE_BY_SIDE: usize = 256;
            let mut nearest = self.images[..begun].iter().rev().take(MOST_SIDE_BY_SIDE);
            if nearest.any(|image| !image.intersection(changed).is_empty()) {
                return true;
            }
        }
        let old = row(self.expected, pair.expected);
        let has_items = pair.expected.is_some_and(|y| self.has_items[y as usize]);
        !old.is_blank() && !has_items && !self.cut_mark.contains(old)
    }
}

fn row<'a>(side: &'a Side<'_>, y: Option<u32>) -> &'a Row {
    y.map_or(&Row::Blank, |y| &side.dots.rows[y as usize])
}

/// The columns from the first dot that differs to the last, as a rectangle on row 0.
fn differing_columns(old: &Row, new: &Row) -> Option<Rect> {
    let differs = |&x: &usize| old.tone(x) != new.tone(x);
    let first = |row: &Row| row.inked_columns().find(differs);
    let last = |row: &Row| row.inked_columns().rfind(differs);
    let left = first(old).into_iter().chain(first(new)).min()?;
    let right = last(old).max(last(new))?;
    Some(Rect::new(left, 0, right - left + 1, 1))
}

fn add_change(changes: &mut Vec<Rect>, row: Rect) {
    match changes.last_mut() {
        Some(last) if row.y - last.bottom() < ROWS_BETWEEN_MASKS => *last = around(*last, row),
        _ => changes.push(row),
    }
}

fn scanned_data<'a>(side: &'a Side<'_>) -> Vec<&'a str> {
    let scanned = side.items.iter().filter(|marked| marked.item.is_scanned);
    scanned.map(|marked| marked.outline.as_str()).collect()
}

/// Grows a change to the word around it. Only one digit of a time may differ today, but the others
/// will differ tomorrow.
fn whole_word(change: Rect, picture: &Raster) -> Rect {
    let has_ink = |area: Rect| {
        let mut rows = area.y..area.bottom();
        rows.any(|y| (area.x..area.right()).any(|x| picture.tone(x, y) != 0))
    };
    let add_rows = |word: Rect| {
        let row = |y: isize| Rect {
            y,
            height: 1,
            ..word
        };
        let up = reach(MOST_ADDED_ROWS, 1, |rows| has_ink(row(word.y - rows)));
        let down = reach(MOST_ADDED_ROWS, 1, |rows| {
            has_ink(row(word.bottom() - 1 + rows))
        });
        around(row(word.y - up), row(word.bottom() - 1 + down))
    };
    let line = add_rows(change);
    let column = |x: isize| Rect {
        x,
        width: 1,
        ..line
    };
    // The space between words is wider than this, and that between letters is narrower.
    let space = (line.height * 2 / 3).clamp(4, MOST_ADDED_ROWS);
    let left = reach(MOST_ADDED_COLUMNS, space, |dots| {
        has_ink(column(line.x - dots))
    });
    let right = reach(MOST_ADDED_COLUMNS, space, |dots| {
        has_ink(column(line.right() - 1 + dots))
    });
    let word = add_rows(around(
        column(line.x - left),
        column(line.right() - 1 + right),
    ));
    // In most typefaces, another time has another width.
    let side_margin = space / 2;
    let with_margin = Rect {
        width: word.width + 2 * side_margin,
        height: word.height + 2 * MARGIN_ROWS,
        ..word.moved(-(side_margin as isize), -(MARGIN_ROWS as isize))
    };
    with_margin.intersection(picture.bounds())
}

/// How many steps lead to the last ink before `gap` blank steps.
///
/// Ink that goes on for over `most` steps is a picture or a frame rather than a word, and gives 0.
fn reach(most: usize, gap: usize, has_ink: impl Fn(isize) -> bool) -> isize {
    let mut last_ink = 0;
    for step in 1..=(most + gap) as isize {
        if has_ink(step) {
            last_ink = step;
        } else if step - last_ink >= gap as isize {
            return last_ink;
        }
    }
    0
}

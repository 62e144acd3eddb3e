//! Leaving the user's rectangles out of a comparison.

use tallyroll_paper::Rect;
use tallyroll_raster::{Error, Raster, Row};

use super::side::Side;
use crate::mask::Mask;

/// Erases each mask from both sides.
pub fn apply(expected: &mut Side<'_>, actual: &mut Side<'_>, masks: &[Mask]) {
    if masks.is_empty() {
        return;
    }
    let on_expected = areas(masks, &expected.dots);
    let on_actual = areas(masks, &actual.dots);
    // Below a symbol that changed its size, a mask covers other print on each side. What one side
    // loses, the other must lose too.
    if !expected.surplus.is_empty() || !actual.surplus.is_empty() {
        carry_over(&on_expected, expected, actual);
        carry_over(&on_actual, actual, expected);
    }
    on_expected
        .into_iter()
        .for_each(|area| hide(expected, area));
    on_actual.into_iter().for_each(|area| hide(actual, area));
}

fn areas(masks: &[Mask], picture: &Raster) -> Vec<Rect> {
    let areas = masks.iter().map(|mask| mask.area_on(picture.bounds()));
    areas.filter(|area| !area.is_empty()).collect()
}

fn hide(side: &mut Side<'_>, area: Rect) {
    side.dots.erase(area);
    side.masked.push(area);
}

/// Hides the rows of `to` that are compared with some areas of `from`.
fn carry_over(areas: &[Rect], from: &Side<'_>, to: &mut Side<'_>) {
    let from_rows = from.compared_rows();
    let to_rows = to.compared_rows();
    for &area in areas {
        let first = from_rows.partition_point(|&y| (y as isize) < area.y);
        let end = from_rows.partition_point(|&y| (y as isize) < area.bottom());
        let rows = to_rows.get(first..end).unwrap_or_default();
        if let (Some(top), Some(bottom)) = (rows.first(), rows.last()) {
            let y = *top as isize;
            let height = bottom - top + 1;
            hide(to, Rect { y, height, ..area });
        }
    }
}

/// Looks for masks that make a test worthless, and returns remarks on those that look mistaken.
pub fn review(masks: &[Mask], picture: &Raster) -> Result<Vec<String>, Error> {
    let paper = picture.bounds();
    let size = format!("{}x{} dots", paper.width, paper.height);
    let mut remarks = Vec::new();
    let mut used = Vec::new();
    let mut covered_dots = 0;
    for mask in masks {
        let area = mask.area_on(paper);
        if area.is_empty() {
            remarks.push(format!("the mask {mask} misses the paper, which is {size}"));
        } else {
            used.push(mask.to_string());
            covered_dots += area.width * area.height;
        }
    }
    if used.is_empty() || !hides_all_ink(masks, picture) {
        return Ok(remarks);
    }
    let subject = match &used[..] {
        [mask] => format!("the mask {mask} hides"),
        masks => format!("the masks {} hide", masks.join(", ")),
    };
    // A small mask that hides the only print still tests that the rest of the paper is blank.
    if 2 * covered_dots <= paper.width * paper.height {
        remarks.push(format!("{subject} all that is printed"));
        return Ok(remarks);
    }
    Err(Error::new(format!(
        "{subject} the whole receipt, which is {size}; mask only the part that changes"
    )))
}

/// Whether the picture has ink, and none of it is outside the masks.
pub fn hides_all_ink(masks: &[Mask], picture: &Raster) -> bool {
    let is_blank = |picture: &Raster| picture.rows.iter().all(Row::is_blank);
    let mut rest = picture.clone();
    for area in areas(masks, picture) {
        rest.erase(area);
    }
    is_blank(&rest) && !is_blank(picture)
}

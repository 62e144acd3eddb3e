//! The text, the symbols and the placements of a line.

use tallyroll_charsets::is_wide;

use super::line::{Line, Metrics, Run};
use super::marks::Marks;
use crate::PlacementKind;

impl Marks {
    /// The marks of a line whose left edge is at 0. Without `placements`, only its text.
    pub fn of_line(line: &Line, metrics: Metrics, placements: bool) -> Marks {
        let mut marks = Marks::default();
        let mut end = 0;
        let mut column = 0;
        for (index, run) in in_reading_order(line).into_iter().enumerate() {
            let text = line.text_of(run.cells.clone());
            let columns_per_cell = if text.starts_with(is_wide) { 2 } else { 1 };
            // A tab or a move becomes spaces, and at least one between two runs.
            if run.x != end {
                let wanted = run.x * columns_per_cell / run.style.face.width() as usize;
                let spaces = wanted.saturating_sub(column).max(usize::from(index > 0));
                marks.text.extend(std::iter::repeat_n(' ', spaces));
                column += spaces;
            }
            if placements {
                let cells = run.cells.clone().map(|cell| line.text_of(cell..cell + 1));
                let area = run.area(metrics);
                marks.place_text(cells, area, run.style.advance(), run.span.clone());
            } else {
                marks.text.push_str(text);
            }
            end = run.end();
            column += run.cells.len() * columns_per_cell;
        }
        if !line.runs().is_empty() {
            marks.text.push('\n');
        }
        for stripe in line.stripes() {
            let area = stripe.area(metrics);
            if let Some(mut own) = stripe.marks.clone() {
                own.move_areas(|part| part.moved(area.x, area.y));
                marks.append(own);
            } else if placements {
                marks.place(PlacementKind::Image, area, stripe.span.clone());
            }
        }
        marks
    }
}

/// Left to right, because clients draw rules first and then go back to fill in the columns. Runs
/// that overlap stay in the order sent.
fn in_reading_order(line: &Line) -> Vec<&Run> {
    let mut runs: Vec<&Run> = line.runs().iter().collect();
    runs.sort_by_key(|run| run.x);
    let overlap = runs.windows(2).any(|pair| pair[0].end() > pair[1].x);
    if overlap {
        line.runs().iter().collect()
    } else {
        runs
    }
}

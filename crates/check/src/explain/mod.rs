//! Telling a person how two receipts differ: in a sentence, in changed lines and in a picture.

mod align;
mod edits;
mod image_change;
mod lines;
mod picture;

use tallyroll::Report;

use crate::compare::Comparison;
use crate::report::Line;
use crate::runner::Runner;
use align::Pair;
pub use lines::event_changes;

pub struct Explanation {
    pub message: String,
    pub lines: Vec<Line>,
    pub notes: Vec<String>,
    /// A PNG of expected, actual and difference, unless it would be too large.
    pub picture: Option<Vec<u8>>,
}

/// What an explanation needs, beside the comparison.
pub struct Context<'a> {
    /// The report of the actual receipt.
    pub report: &'a Report,
    /// Whether the golden's own text is known.
    pub knows_text: bool,
    pub runner: Runner,
    pub dots_per_metre: u32,
}

pub fn explain(comparison: &Comparison<'_>, context: &Context<'_>) -> Explanation {
    let Comparison {
        expected, actual, ..
    } = comparison;
    let pairs = align::align(expected, actual);
    let lines = lines::changes(expected, actual, &pairs, context.knows_text);
    let mut notes = Vec::new();
    let message = if expected.dots.width != actual.dots.width {
        format!(
            "the paper is {} dots wide and the golden {}; check the printer",
            actual.dots.width, expected.dots.width
        )
    } else if comparison.has_same_dots {
        "an ignored value is missing".to_owned()
    } else {
        let mut message = count_changes(comparison, &pairs);
        if let Some(change) = image_change::find(comparison, &pairs, context.report) {
            message.push_str(if change.is_the_only_one {
                "; the change is inside an image"
            } else {
                "; part of the change is inside an image"
            });
            notes = change.advice(context.runner);
        } else if context.knows_text && !lines.iter().any(Line::is_edit) {
            message.push_str("; the text is the same");
        }
        message
    };
    Explanation {
        message,
        lines,
        notes,
        picture: picture::draw(expected, actual, &pairs, context.dots_per_metre),
    }
}

/// A phrase such as "12 dots differ and 30 rows were added, from row 240".
fn count_changes(comparison: &Comparison<'_>, pairs: &[Pair]) -> String {
    let old = &comparison.expected.dots.rows;
    let new = &comparison.actual.dots.rows;
    let mut dots = 0;
    let mut added = 0;
    let mut removed = 0;
    for pair in pairs.iter().filter(|pair| pair.differs) {
        match (pair.expected, pair.actual) {
            (Some(from), Some(to)) => dots += old[from as usize].distance(&new[to as usize]),
            (None, _) => added += 1,
            (_, None) => removed += 1,
        }
    }
    let phrase = |count: usize, one: &str, many: &str| match count {
        0 => None,
        1 => Some(format!("1 {one}")),
        _ => Some(format!("{count} {many}")),
    };
    let phrases = [
        phrase(dots, "dot differs", "dots differ"),
        phrase(added, "row was added", "rows were added"),
        phrase(removed, "row was removed", "rows were removed"),
    ];
    let phrases: Vec<String> = phrases.into_iter().flatten().collect();
    let above = pairs.iter().take_while(|pair| !pair.differs);
    let first_row = above.filter(|pair| pair.actual.is_some()).count();
    format!("{}, from row {first_row}", phrases.join(" and "))
}

//! Rules and lines of columns that were too long for the paper. A sentence may wrap.

use crate::Code;
use crate::journal::Journal;
use crate::press::WrappedLine;

/// The characters that rules and leaders are made of, besides box drawing and blocks.
const RULE_CHARACTERS: &str = "-=_*#~.+|:<>/\\^–—―•·∙■＝－＊ー";
/// The least number of them that make a rule.
const LEAST_RULE: usize = 8;
/// So many blanks part two columns. A sentence may have two after a full stop.
const LEAST_GAP: usize = 3;
/// So many dots or dashes lead from one column to the next.
const LEAST_LEADER: usize = 4;
/// The last column of a table has no more words than this.
const MOST_LAST_WORDS: usize = 3;
/// No paper is more than four times too narrow for a table, even with enlarged letters.
const MOST_PARTS: usize = 4;
/// What falls off the end of a line of columns is shorter than the start of the next such line.
const LEAST_OWN_LINE: usize = 8;

/// The kinds of line that are spoilt by wrapping.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Shape {
    Rule,
    Columns,
}

/// Reports a line that was not meant to wrap. `paper` is the printer's width in dots.
pub(super) fn check(line: &WrappedLine, paper: usize, journal: &mut Journal) {
    let what = match shape_of(&line.parts) {
        Some(Shape::Rule) => "rule",
        Some(Shape::Columns) => "line of columns",
        None => return,
    };
    let WrappedLine {
        width, room, cell, ..
    } = *line;
    let needed = width.div_ceil(cell);
    let fitting = (room / cell).max(1);
    let holder = if room < paper {
        "the print area"
    } else {
        "this printer"
    };
    let other_way = if line.is_enlarged {
        ", or return to the normal size before it"
    } else if room < paper {
        ", or widen the print area"
    } else {
        ""
    };
    journal.diagnose_earlier(
        line.span.clone(),
        Code::LineWrapped,
        format_args!(
            "this {what} is {needed} characters wide and {holder} holds {fitting} of that size, \
             so its end fell onto the next line"
        ),
        format_args!("lay the line out for {fitting} characters{other_way}"),
    );
}

/// What a wrapped line is, if it was not meant to wrap. Each part is what one line of paper got.
fn shape_of(parts: &[String]) -> Option<Shape> {
    // Padding that falls over the edge moves no column.
    if parts.iter().skip(1).all(|part| part.trim().is_empty()) {
        return None;
    }
    let whole = parts.concat();
    let shape = if is_rule(&whole) {
        Shape::Rule
    } else if parts.len() <= MOST_PARTS && has_columns(&whole) {
        Shape::Columns
    } else {
        return None;
    };
    // Some programs send no line feeds, and fill each line to the edge instead.
    let is_filled = parts.windows(2).all(|pair| is_meant(&pair[0], &pair[1]));
    (!is_filled).then_some(shape)
}

fn is_rule_character(character: char) -> bool {
    let may_be_one = !character.is_ascii_alphanumeric() && character != ' ';
    may_be_one && (('─'..='▟').contains(&character) || RULE_CHARACTERS.contains(character))
}

/// Whether text is mostly a rule. It may have a title in it.
fn is_rule(text: &str) -> bool {
    let text = text.trim();
    if !text.ends_with(is_rule_character) {
        return false;
    }
    let shown = text.chars().filter(|character| !character.is_whitespace());
    let pieces = shown
        .clone()
        .filter(|&character| is_rule_character(character))
        .count();
    let has_cells = text.contains(['|', '│', '║']) && text.contains("  ");
    pieces >= LEAST_RULE && 2 * pieces >= shown.count() && !has_cells
}

/// Whether text ends in a column of its own, such as a price.
fn has_columns(text: &str) -> bool {
    let characters: Vec<char> = text.trim().chars().collect();
    let runs: Vec<&[char]> = characters
        .chunk_by(|first, second| first == second)
        .collect();
    let has_bars = text.matches('|').count() > 1 || text.contains(" | ");
    let is_divider = |run: &&[char]| match run[0] {
        '|' => has_bars,
        '│' | '║' | '\t' | '\u{3000}' => true,
        ' ' | '\u{A0}' => run.len() >= LEAST_GAP,
        character => run.len() >= LEAST_LEADER && is_rule_character(character),
    };
    let after = |divider: usize| -> String { runs[divider + 1..].concat().into_iter().collect() };
    if let Some(divider) = runs.iter().rposition(is_divider)
        && after(divider).split_whitespace().count() <= MOST_LAST_WORDS
    {
        return true;
    }
    // Two blanks are enough before a number.
    let gap = runs.iter().rposition(|run| run[0] == ' ' && run.len() > 1);
    gap.is_some_and(|gap| is_amount(&after(gap)))
}

fn is_amount(text: &str) -> bool {
    let digits = text.chars().filter(char::is_ascii_digit).count();
    let letters = text
        .chars()
        .filter(|character| character.is_alphabetic())
        .count();
    digits > 0 && letters <= "EUR".len()
}

/// Whether the text `after` a wrap is a line of its own, and not the end of the one `before`.
fn is_meant(before: &str, after: &str) -> bool {
    let (Some(last), Some(first)) = (before.chars().last(), after.chars().next()) else {
        return true;
    };
    let is_full = after.chars().count() >= before.chars().count();
    let is_long = after.trim().chars().count() >= LEAST_OWN_LINE;
    if is_rule(before) && before.chars().all(is_rule_character) {
        return !is_rule_character(first) && (first != ' ' || is_long)
            || is_full && !after.contains(last);
    }
    let starts_table_line =
        is_full && !first.is_whitespace() && (has_columns(after) || is_rule(after));
    let ends_with_price = has_columns(before) && last.is_ascii_digit();
    (starts_table_line && !is_rule_character(last))
        || (ends_with_price && first.is_alphabetic() && is_long)
}

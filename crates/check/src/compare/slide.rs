//! Letting the rest of a line move sideways, by as much as the values in it grew or shrank.

use std::collections::BTreeMap;

use tallyroll_paper::Rect;
use tallyroll_raster::Row;

use super::marked::{MARK, Marked};
use super::side::{ItemPair, Side};

/// How the cells of two lines correspond.
#[derive(Default)]
struct Moves {
    cells: Vec<Move>,
    /// The spaces that one line alone has. They have ink if they are underlined or reversed.
    expected_padding: Vec<Rect>,
    actual_padding: Vec<Rect>,
}

/// An expected cell, and the column at which the actual line has it.
struct Move {
    cell: Rect,
    to_x: isize,
}

/// Moves the cells of an expected line to where the actual line has them. Their dots are still
/// compared.
pub fn line_up(expected: &mut Side<'_>, actual: &mut Side<'_>, pair: ItemPair) {
    let old = &expected.items[pair.expected];
    let new = &actual.items[pair.actual];
    if !old.has_values() || !new.has_values() {
        return;
    }
    let Some(moves) = moves(old, new) else {
        return;
    };
    for &cell in &moves.actual_padding {
        actual.dots.erase(cell);
    }
    let dots = &mut expected.dots;
    let moved_cells = moves.cells.iter().map(|each| &each.cell);
    for &cell in moved_cells.chain(&moves.expected_padding) {
        dots.erase(cell);
    }
    let mut redrawn: BTreeMap<usize, Vec<u8>> = BTreeMap::new();
    for Move { cell, to_x } in moves.cells {
        let target = dots.clip(Rect { x: to_x, ..cell });
        for y in target.rows {
            let unpack = || (0..dots.width).map(|x| dots.rows[y].tone(x)).collect();
            let tones = redrawn.entry(y).or_insert_with(unpack);
            for x in target.columns.clone() {
                let from_x = x as isize - to_x + cell.x;
                tones[x] = expected.original.tone(from_x, y as isize);
            }
        }
    }
    for (y, tones) in redrawn {
        dots.rows[y] = Row::from_tones(&tones);
    }
}

/// How one line becomes the other, if the change in the width of its values accounts for that.
fn moves(old: &Marked<'_>, new: &Marked<'_>) -> Option<Moves> {
    let widths = old.value_widths().into_iter().zip(new.value_widths());
    let reach: usize = widths.map(|(old, new)| old.abs_diff(new)).sum();
    if reach == 0 {
        return None;
    }
    let down = new.ignored[0].y - old.ignored[0].y;
    let mut old_letters = old.letters().into_iter().peekable();
    let mut new_letters = new.letters().into_iter().peekable();
    let mut moves = Moves::default();
    loop {
        match (old_letters.peek().copied(), new_letters.peek().copied()) {
            (None, None) => break,
            (Some(from), Some(to)) if from.character == to.character => {
                old_letters.next();
                new_letters.next();
                if from.character == MARK {
                    continue;
                }
                let right = to.cell.x - from.cell.x;
                if right.unsigned_abs() > reach || from.cell.moved(right, down) != to.cell {
                    return None;
                }
                moves.cells.push(Move {
                    cell: from.cell,
                    to_x: to.cell.x,
                });
            }
            (Some(from), _) if from.character == ' ' => {
                old_letters.next();
                moves.expected_padding.push(from.cell);
            }
            (_, Some(to)) if to.character == ' ' => {
                new_letters.next();
                moves.actual_padding.push(to.cell);
            }
            _ => return None,
        }
    }
    let padding = moves.expected_padding.iter().chain(&moves.actual_padding);
    let padding_width: usize = padding.map(|cell| cell.width).sum();
    (padding_width <= reach).then_some(moves)
}

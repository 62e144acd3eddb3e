//! Taking ignored text and symbols out of a comparison.
//!
//! Each picture loses the dots of its own matches. A value of another size also moves its neighbours, so two more
//! allowances are made, neither of which hides a changed dot: the rest of a line may slide sideways by as much as the
//! values in it grew or shrank, and the paper below a symbol may move by as much as its height changed.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::ops::Range;

use regex_lite::Regex;
use tallyroll_paper::Rect;

use super::layout::Item;
use tallyroll_raster::{Clipped, Raster, Row};

/// One of the two pictures that are compared.
pub struct Side<'a> {
    pub original: &'a Raster,
    pub items: Vec<Masked<'a>>,
    /// The picture without what is ignored.
    pub dots: Raster,
    /// The rows by which its ignored symbols are taller than the other side's.
    pub surplus: Vec<Range<usize>>,
}

pub struct Masked<'a> {
    pub item: &'a Item,
    /// The text, with a mark in place of each ignored stretch.
    pub outline: String,
    pub ignored: Vec<Rect>,
    /// Which characters are ignored. Empty if none is.
    matched: Vec<bool>,
}

/// Stands for ignored text. No printer has this character.
const MARK: char = '\u{FFFF}';

impl<'a> Masked<'a> {
    fn new(item: &'a Item, is_whole: bool, patterns: &[Regex]) -> Masked<'a> {
        if is_whole {
            let ignored = item.cells().map(|(_, cell)| cell).collect();
            return Masked {
                item,
                outline: MARK.into(),
                ignored,
                matched: Vec::new(),
            };
        }
        let mut masked = Masked {
            item,
            outline: item.text.clone(),
            ignored: Vec::new(),
            matched: Vec::new(),
        };
        let mut bytes = Vec::new();
        for found in patterns
            .iter()
            .filter(|_| item.symbol.is_none())
            .flat_map(|pattern| pattern.find_iter(&item.text))
        {
            bytes.resize(item.text.len(), false);
            bytes[found.range()].fill(true);
        }
        if bytes.contains(&true) {
            masked.matched = item.text.char_indices().map(|(at, _)| bytes[at]).collect();
            masked.ignored = item
                .cells()
                .filter(|(index, _)| masked.matched[*index])
                .map(|(_, cell)| cell)
                .collect();
            let mut outline: Vec<char> = item
                .text
                .char_indices()
                .map(|(at, c)| if bytes[at] { MARK } else { c })
                .collect();
            // Padding shrinks as a value grows.
            outline.retain(|&character| character != ' ');
            outline.dedup_by(|a, b| (*a, *b) == (MARK, MARK));
            masked.outline = outline.into_iter().collect();
        }
        masked
    }

    /// The characters with their cells, and one mark for each ignored stretch.
    fn characters(&self) -> Vec<(char, Rect)> {
        let text: Vec<char> = self.item.text.chars().collect();
        let cells = self.item.cells().map(|(index, cell)| {
            (
                if self.matched[index] {
                    MARK
                } else {
                    text[index]
                },
                cell,
            )
        });
        let mut cells: Vec<_> = cells.collect();
        cells.dedup_by(|a, b| (a.0, b.0) == (MARK, MARK));
        cells
    }

    /// The dots across each ignored stretch.
    fn stretches(&self) -> Vec<usize> {
        let cells: Vec<_> = self.item.cells().collect();
        let stretches = cells.chunk_by(|a, b| self.matched[a.0] == self.matched[b.0]);
        let width = |cells: &[(usize, Rect)]| {
            cells
                .chunk_by(|a, b| a.1 == b.1)
                .map(|same| same[0].1.width)
                .sum()
        };
        stretches
            .filter(|cells| self.matched[cells[0].0])
            .map(width)
            .collect()
    }
}

impl<'a> Side<'a> {
    pub fn new(original: &'a Raster, items: &'a [Item], patterns: &[Regex]) -> Side<'a> {
        let matches = |text: &str| {
            patterns
                .iter()
                .any(|pattern| pattern.find_iter(text).any(|found| !found.is_empty()))
        };
        // A caption goes with the symbol after it.
        let mut symbol_matches = false;
        let mask = |item: &'a Item| {
            if item.symbol.is_some() {
                symbol_matches = matches(&item.text);
            }
            Masked::new(
                item,
                symbol_matches && (item.caption || item.symbol.is_some()),
                patterns,
            )
        };
        let mut items: Vec<Masked<'a>> = items.iter().rev().map(mask).collect();
        items.reverse();
        let mut dots = original.clone();
        items
            .iter()
            .flat_map(|item| &item.ignored)
            .for_each(|&area| dots.erase(area));
        Side {
            original,
            items,
            dots,
            surplus: Vec::new(),
        }
    }

    /// The numbers of the rows that are compared.
    pub fn compared(&self) -> Vec<usize> {
        let (mut rows, mut from) = (Vec::new(), 0);
        for surplus in &self.surplus {
            rows.extend(from..surplus.start);
            from = surplus.end.max(from);
        }
        rows.extend(from..self.dots.rows.len());
        rows
    }

    pub fn has_same_dots(&self, other: &Side<'_>) -> bool {
        let (ours, theirs) = (self.compared().into_iter(), other.compared().into_iter());
        self.dots.width == other.dots.width
            && ours
                .map(|y| &self.dots.rows[y])
                .eq(theirs.map(|y| &other.dots.rows[y]))
    }

    /// Whether the other side has something for each line and symbol that is ignored here. A value may change, but a
    /// receipt that has lost its order number is wrong.
    pub fn is_filled_by(&self, other: &Side<'_>) -> bool {
        let mut lacking: HashMap<Option<&str>, isize> = HashMap::new();
        for (items, step) in [(&self.items, 1), (&other.items, -1)] {
            for masked in items.iter().filter(|masked| !masked.ignored.is_empty()) {
                *lacking.entry(masked.item.symbol.as_deref()).or_default() += step;
            }
        }
        lacking.values().all(|&count| count <= 0)
    }

    /// The whole run of blank rows that holds row `y`, if that is blank.
    fn gap(&self, y: isize, last: Option<Range<usize>>) -> Option<Range<usize>> {
        let (rows, y) = (&self.dots.rows, y as usize);
        if last.as_ref().is_some_and(|last| last.contains(&y)) {
            return last;
        }
        rows.get(y).filter(|row| row.is_blank())?;
        let above = rows[..y]
            .iter()
            .rev()
            .take_while(|row| row.is_blank())
            .count();
        Some(y - above..y + rows[y..].iter().take_while(|row| row.is_blank()).count())
    }
}

/// Makes the allowances for values of another size.
pub fn reconcile(expected: &mut Side<'_>, actual: &mut Side<'_>) {
    let pairs = pairs(expected, actual);
    for &(old, new) in &pairs {
        if !expected.items[old].matched.is_empty() && !actual.items[new].matched.is_empty() {
            slide(expected, actual, old, new);
        }
    }
    even_out_symbols(expected, actual, &pairs);
}

/// The ignored items that are alike on both sides, in order.
fn pairs(expected: &Side<'_>, actual: &Side<'_>) -> Vec<(usize, usize)> {
    fn keys<'s>(side: &'s Side<'_>) -> impl Iterator<Item = (usize, (Option<&'s str>, &'s str))> {
        let ignored = side
            .items
            .iter()
            .enumerate()
            .filter(|(_, masked)| !masked.ignored.is_empty());
        ignored.map(|(index, masked)| {
            (
                index,
                (masked.item.symbol.as_deref(), masked.outline.as_str()),
            )
        })
    }
    let mut waiting: HashMap<_, VecDeque<usize>> = HashMap::new();
    keys(actual).for_each(|(index, key)| waiting.entry(key).or_default().push_back(index));
    keys(expected)
        .filter_map(|(index, key)| Some((index, waiting.get_mut(&key)?.pop_front()?)))
        .collect()
}

/// How the cells of two lines correspond.
#[derive(Default)]
struct Moves {
    /// Each expected cell, with the column at which the actual line has it.
    cells: Vec<(Rect, isize)>,
    /// The spaces that one line alone has, which may be underlined or reversed.
    padding: [Vec<Rect>; 2],
}

/// How one line becomes the other, if the change in the width of its values accounts for that.
fn moves(old: &Masked<'_>, new: &Masked<'_>) -> Option<Moves> {
    let reach: usize = old
        .stretches()
        .iter()
        .zip(new.stretches())
        .map(|(old, new)| old.abs_diff(new))
        .sum();
    let down = new.ignored[0].y - old.ignored[0].y;
    let mut lines = [old, new].map(|line| line.characters().into_iter().peekable());
    let mut moves = Moves::default();
    loop {
        match [lines[0].peek().copied(), lines[1].peek().copied()] {
            [None, None] => break,
            [Some((MARK, _)), Some((MARK, _))] => {}
            [Some((a, from)), Some((b, to))] if a == b => {
                let is_explained =
                    from.x.abs_diff(to.x) <= reach && from.moved(to.x - from.x, down) == to;
                moves.cells.push(is_explained.then_some((from, to.x))?);
            }
            next => {
                let side = next
                    .iter()
                    .position(|cell| matches!(cell, Some((' ', _))))?;
                moves.padding[side].push(lines[side].next()?.1);
                continue;
            }
        }
        lines.iter_mut().for_each(|line| _ = line.next());
    }
    let padding: usize = moves.padding.iter().flatten().map(|cell| cell.width).sum();
    (reach > 0 && padding <= reach).then_some(moves)
}

/// Moves the cells of an expected line to where the actual line has them. Their dots are still compared.
fn slide(expected: &mut Side<'_>, actual: &mut Side<'_>, old: usize, new: usize) {
    let Some(Moves { cells, padding }) = moves(&expected.items[old], &actual.items[new]) else {
        return;
    };
    let dots = &mut expected.dots;
    cells
        .iter()
        .map(|(cell, _)| cell)
        .chain(&padding[0])
        .for_each(|&cell| dots.erase(cell));
    padding[1].iter().for_each(|&cell| actual.dots.erase(cell));
    let mut rows: BTreeMap<usize, Vec<u8>> = BTreeMap::new();
    for (from, left) in cells {
        let Clipped {
            rows: ys,
            columns: xs,
        } = dots.clip(Rect { x: left, ..from });
        for y in ys {
            let row = rows
                .entry(y)
                .or_insert_with(|| (0..dots.width).map(|x| dots.rows[y].tone(x)).collect());
            xs.clone().for_each(|x| {
                row[x] = expected
                    .original
                    .tone(x as isize + from.x - left, y as isize)
            });
        }
    }
    rows.into_iter()
        .for_each(|(y, tones)| dots.rows[y] = Row::from_tones(&tones));
}

/// Leaves out the blank rows that a taller symbol added. On a page nothing moves, so there are none.
fn even_out_symbols(expected: &mut Side<'_>, actual: &mut Side<'_>, pairs: &[(usize, usize)]) {
    // The gap on each side, where its first symbol starts, and by how much its symbols grew.
    let mut gaps: Vec<([Range<usize>; 2], [isize; 2], isize)> = Vec::new();
    for &(old, new) in pairs
        .iter()
        .filter(|(old, _)| expected.items[*old].item.symbol.is_some())
    {
        let (old, new) = (expected.items[old].ignored[0], actual.items[new].ignored[0]);
        let last = |side: usize| gaps.last().map(|(gap, ..)| gap[side].clone());
        let (Some(before), Some(after)) =
            (expected.gap(old.y, last(0)), actual.gap(new.y, last(1)))
        else {
            continue;
        };
        let (gap, growth) = ([before, after], new.height as isize - old.height as isize);
        match gaps.last_mut() {
            Some((last, _, total)) if *last == gap => *total += growth,
            _ => gaps.push((gap, [old.y, new.y], growth)),
        }
    }
    for (gap, tops, growth) in gaps {
        if growth != 0 && gap[1].len() as isize - gap[0].len() as isize == growth {
            let (taller, rows) = (usize::from(growth > 0), growth.unsigned_abs());
            let start = (tops[taller] as usize).min(gap[taller].end - rows);
            [&mut expected.surplus, &mut actual.surplus][taller].push(start..start + rows);
        }
    }
    expected.surplus.sort_by_key(|rows| rows.start);
    actual.surplus.sort_by_key(|rows| rows.start);
}

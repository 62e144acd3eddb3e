//! A line or a symbol, with the parts that the ignore patterns match.

use regex_lite::Regex;
use tallyroll_paper::Rect;

use crate::golden::item::{Cell, Item};

/// Stands for ignored text. No printer has this character.
pub const MARK: char = '\u{FFFF}';

pub struct Marked<'a> {
    pub item: &'a Item,
    /// The text, with one [`MARK`] in place of each ignored value.
    pub outline: String,
    /// The cells whose dots are not compared.
    pub ignored: Vec<Rect>,
    /// Whether each character is ignored. It is empty unless a pattern matched within a line.
    matched: Vec<bool>,
}

/// A character on the paper. A whole ignored value counts as one [`MARK`].
#[derive(Clone, Copy)]
pub struct Letter {
    pub character: char,
    pub cell: Rect,
}

/// Applies the patterns to each item.
pub fn mark_all<'a>(items: &'a [Item], patterns: &[Regex]) -> Vec<Marked<'a>> {
    let has_match = |text: &str| {
        let mut matches = patterns.iter().flat_map(|pattern| pattern.find_iter(text));
        matches.any(|found| !found.is_empty())
    };
    // A caption goes with the symbol after it, so the items are visited from the end.
    let mut symbol_is_ignored = false;
    let mut marked = Vec::with_capacity(items.len());
    for item in items.iter().rev() {
        if item.symbol.is_some() {
            symbol_is_ignored = has_match(&item.text);
        }
        marked.push(match item.symbol {
            Some(_) if symbol_is_ignored => Marked::whole(item),
            Some(_) => Marked::plain(item),
            None if item.caption && symbol_is_ignored => Marked::whole(item),
            None => Marked::line(item, patterns),
        });
    }
    marked.reverse();
    marked
}

impl<'a> Marked<'a> {
    fn plain(item: &'a Item) -> Marked<'a> {
        Marked {
            item,
            outline: item.text.clone(),
            ignored: Vec::new(),
            matched: Vec::new(),
        }
    }

    fn whole(item: &'a Item) -> Marked<'a> {
        Marked {
            item,
            outline: MARK.into(),
            ignored: item.cells().map(|cell| cell.area).collect(),
            matched: Vec::new(),
        }
    }

    fn line(item: &'a Item, patterns: &[Regex]) -> Marked<'a> {
        let text = &item.text;
        let mut matched_bytes = Vec::new();
        for found in patterns.iter().flat_map(|pattern| pattern.find_iter(text)) {
            matched_bytes.resize(text.len(), false);
            matched_bytes[found.range()].fill(true);
        }
        if !matched_bytes.contains(&true) {
            return Marked::plain(item);
        }
        let mut matched = Vec::new();
        let mut outline = String::new();
        for (byte, character) in text.char_indices() {
            matched.push(matched_bytes[byte]);
            let character = if matched_bytes[byte] { MARK } else { character };
            let continues_value = character == MARK && outline.ends_with(MARK);
            // Spaces are left out, because padding shrinks as a value grows.
            if character != ' ' && !continues_value {
                outline.push(character);
            }
        }
        let ignored = item.cells().filter(|cell| matched[cell.index]);
        Marked {
            item,
            outline,
            ignored: ignored.map(|cell| cell.area).collect(),
            matched,
        }
    }

    pub fn has_ignored(&self) -> bool {
        !self.ignored.is_empty()
    }

    /// Whether it is a line of text with ignored values in it.
    pub fn has_values(&self) -> bool {
        !self.matched.is_empty()
    }

    /// Items that differ only in their ignored values have the same key.
    pub fn key(&self) -> (Option<&str>, &str) {
        (self.item.symbol.as_deref(), &self.outline)
    }

    /// The characters of a line that [has values](Self::has_values).
    pub fn letters(&self) -> Vec<Letter> {
        let text: Vec<char> = self.item.text.chars().collect();
        let letter = |Cell { index, area }| Letter {
            character: if self.matched[index] {
                MARK
            } else {
                text[index]
            },
            cell: area,
        };
        let mut letters: Vec<Letter> = self.item.cells().map(letter).collect();
        letters.dedup_by(|a, b| a.character == MARK && b.character == MARK);
        letters
    }

    /// The dots across each value of a line that [has values](Self::has_values).
    pub fn value_widths(&self) -> Vec<usize> {
        let mut cells: Vec<Cell> = self.item.cells().collect();
        let is_ignored = |cell: &Cell| self.matched[cell.index];
        // A letter and its combining marks share one cell.
        cells.dedup_by(|a, b| a.area == b.area && is_ignored(a) == is_ignored(b));
        cells
            .chunk_by(|a, b| is_ignored(a) == is_ignored(b))
            .filter(|cells| is_ignored(&cells[0]))
            .map(|value| value.iter().map(|cell| cell.area.width).sum())
            .collect()
    }
}

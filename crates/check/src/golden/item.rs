//! The lines of text and the symbols of a picture, with their places.

use serde::{Deserialize, Serialize};
use tallyroll::{Area, Placement, PlacementKind, Report};
use tallyroll_paper::Rect;
use tallyroll_raster::rect;

/// No printer gives a cell or a symbol of this many dots along a side.
const LARGEST_CELL: i32 = 1 << 12;
const LARGEST_SYMBOL: i32 = 1 << 16;

/// A line of text, or a symbol.
#[derive(Debug, Clone, Default, Serialize, Deserialize)]
pub struct Item {
    /// The kind, if it is a symbol. Then the text is its data, and its one cell is its box.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub symbol: Option<String>,
    pub text: String,
    /// Whether the printer added this line to the next symbol.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub caption: bool,
    #[serde(default, rename = "cells", skip_serializing_if = "Vec::is_empty")]
    pub runs: Vec<Run>,
    /// Whether it is a symbol that was scanned from an image. Those are not stored.
    #[serde(skip)]
    pub is_scanned: bool,
}

/// Cells of one size, at even steps. It is stored as a list of its fields, in this order.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[serde(into = "[i32; 8]")]
pub struct Run {
    /// The index of the first character.
    first: i32,
    count: i32,
    /// The corner of the first cell.
    x: i32,
    pub y: i32,
    width: i32,
    height: i32,
    step_right: i32,
    step_down: i32,
}

impl From<Run> for [i32; 8] {
    fn from(run: Run) -> [i32; 8] {
        [
            run.first,
            run.count,
            run.x,
            run.y,
            run.width,
            run.height,
            run.step_right,
            run.step_down,
        ]
    }
}

/// The place of one character.
#[derive(Debug, Clone, Copy)]
pub struct Cell {
    /// Which character of the text it is.
    pub index: usize,
    pub area: Rect,
}

impl Run {
    fn of(cell: Cell) -> Run {
        Run {
            first: cell.index as i32,
            count: 1,
            x: cell.area.x as i32,
            y: cell.area.y as i32,
            width: cell.area.width as i32,
            height: cell.area.height as i32,
            step_right: 0,
            step_down: 0,
        }
    }

    fn cell(self, number: i32) -> Cell {
        let steps = number as isize;
        Cell {
            index: (self.first + number) as usize,
            area: Rect {
                x: self.x as isize + steps * self.step_right as isize,
                y: self.y as isize + steps * self.step_down as isize,
                width: self.width as usize,
                height: self.height as usize,
            },
        }
    }

    /// Adds a cell if it continues the run, and says whether it did.
    fn extend(&mut self, cell: Cell) -> bool {
        let mut longer = *self;
        if self.count == 1 {
            longer.step_right = cell.area.x as i32 - self.x;
            longer.step_down = cell.area.y as i32 - self.y;
        }
        let next = longer.cell(self.count);
        let continues = next.index == cell.index && next.area == cell.area;
        if continues {
            longer.count += 1;
            *self = longer;
        }
        continues
    }

    /// The box around its cells.
    pub fn area(self) -> Rect {
        around(self.cell(0).area, self.cell(self.count - 1).area)
    }
}

/// The box around two others.
pub fn around(one: Rect, other: Rect) -> Rect {
    let x = one.x.min(other.x);
    let y = one.y.min(other.y);
    Rect {
        x,
        y,
        width: one.right().max(other.right()).abs_diff(x),
        height: one.bottom().max(other.bottom()).abs_diff(y),
    }
}

impl Item {
    pub fn of_symbol(kind: &str, data: &str, area: Rect) -> Item {
        Item {
            symbol: Some(kind.to_owned()),
            text: data.to_owned(),
            runs: vec![Run::of(Cell { index: 0, area })],
            ..Item::default()
        }
    }

    /// The cells in the order of the text. A space that stands for a tab or a move has none.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let runs = self.runs.iter();
        runs.flat_map(|run| (0..run.count).map(|number| run.cell(number)))
    }

    /// The box around its cells. An empty line has none.
    pub fn area(&self) -> Option<Rect> {
        self.runs.iter().map(|run| run.area()).reduce(around)
    }

    fn add_cell(&mut self, index: usize, area: Area) {
        let area = rect(area);
        let cell = Cell { index, area };
        if !self.runs.last_mut().is_some_and(|run| run.extend(cell)) {
            self.runs.push(Run::of(cell));
        }
    }

    /// Whether the cells are in order, within the text, and of a size that a printer gives.
    pub fn is_sound(&self) -> bool {
        let characters = self.text.chars().count().max(1) as i64;
        let sizes = match self.symbol {
            Some(_) => 0..LARGEST_SYMBOL,
            None => 0..LARGEST_CELL,
        };
        let mut next = 0;
        self.runs.iter().all(|run| {
            let is_in_order = i64::from(run.first) >= next && run.count > 0;
            next = i64::from(run.first) + i64::from(run.count);
            let has_sound_size = sizes.contains(&run.width) && sizes.contains(&run.height);
            is_in_order && next <= characters && has_sound_size
        })
    }
}

/// The items of a job, in the order sent.
pub fn of_report(report: &Report) -> Vec<Item> {
    let mut lines = Lines::new(&report.text);
    // The line of each placement so far, if it is text.
    let mut line_of: Vec<Option<usize>> = Vec::new();
    let mut printed_symbols = report.symbols.iter();
    // Each symbol, with the number of lines before it.
    let mut symbols = Vec::new();
    for (index, placement) in report.placements.iter().enumerate() {
        if placement.kind == PlacementKind::Symbol
            && let Some(symbol) = printed_symbols.next()
        {
            // A caption is placed just before its symbol, by the same command.
            for (earlier, line) in report.placements[..index].iter().zip(&line_of).rev() {
                match line {
                    Some(line) if earlier.offset == symbol.offset => {
                        lines.items[*line].caption = true;
                    }
                    _ => break,
                }
            }
            let item = Item::of_symbol(symbol.kind, &symbol.data, rect(symbol.area));
            symbols.push((lines.current.map_or(0, |line| line + 1), item));
        }
        line_of.push(lines.place(placement));
    }

    let mut items = Vec::new();
    let mut lines = lines.items.into_iter().enumerate().peekable();
    for (lines_before, symbol) in symbols {
        while let Some((_, line)) = lines.next_if(|(number, _)| *number < lines_before) {
            items.push(line);
        }
        items.push(symbol);
    }
    items.extend(lines.map(|(_, line)| line));
    items
}

/// The lines of a report's text, while their cells are being added.
struct Lines<'a> {
    text: &'a str,
    items: Vec<Item>,
    /// The byte of the text at which each line starts.
    starts: Vec<usize>,
    /// The line of the last cell.
    current: Option<usize>,
    /// Where the last cell ended: as a byte of the text, and as a character of its line.
    next_byte: usize,
    next_index: usize,
}

impl Lines<'_> {
    fn new(text: &str) -> Lines<'_> {
        let mut items = Vec::new();
        let mut starts = Vec::new();
        let mut start = 0;
        for line in text.split_inclusive('\n') {
            starts.push(start);
            start += line.len();
            items.push(Item {
                text: line.trim_end_matches('\n').to_owned(),
                ..Item::default()
            });
        }
        Lines {
            text,
            items,
            starts,
            current: None,
            next_byte: 0,
            next_index: 0,
        }
    }

    /// Adds the cells of a placement, and returns their line if there are any.
    fn place(&mut self, placement: &Placement) -> Option<usize> {
        for cell in &placement.characters {
            let bytes = cell.text.clone();
            let lines_begun = self.starts.partition_point(|&start| start <= bytes.start);
            let line = lines_begun.saturating_sub(1);
            if self.current != Some(line) || bytes.start < self.next_byte {
                self.current = Some(line);
                self.next_byte = self.starts[line];
                self.next_index = 0;
            }
            self.next_index += self.text[self.next_byte..bytes.start].chars().count();
            self.next_byte = bytes.end;
            // A letter and its combining marks share one cell.
            for _ in self.text[bytes].chars() {
                self.items[line].add_cell(self.next_index, cell.area);
                self.next_index += 1;
            }
        }
        self.current.filter(|_| !placement.characters.is_empty())
    }
}

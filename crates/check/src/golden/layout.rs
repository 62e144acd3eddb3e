//! The text and symbols of a picture with their places, and the file that keeps them beside a golden.

use serde::{Deserialize, Serialize};
use tallyroll::{PlacementKind, Report};
use tallyroll_paper::Rect;
use tallyroll_raster::rect;

const VERSION: u32 = 1;

/// Cells in a row: the index of the first character, their count, the first cell's x, y, width and height, and the
/// steps right and down to the next.
type Run = [i32; 8];
const Y: usize = 3;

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
    runs: Vec<Run>,
}

impl Item {
    /// The index of each character that has a cell, and the cell.
    pub fn cells(&self) -> impl Iterator<Item = (usize, Rect)> {
        self.runs.iter().flat_map(|run| {
            let [first, count, x, y, width, height, right, down] =
                run.map(|number| number as isize);
            let cell = Rect {
                x,
                y,
                width: width as usize,
                height: height as usize,
            };
            (0..count).map(move |at| ((first + at) as usize, cell.moved(at * right, at * down)))
        })
    }

    fn add_cell(&mut self, index: usize, cell: Rect) {
        let [index, x, y] = [index as i32, cell.x as i32, cell.y as i32];
        let size = [cell.width as i32, cell.height as i32];
        if let Some([first, count, left, top, width, height, right, down]) = self.runs.last_mut()
            && (*first + *count, [*width, *height]) == (index, size)
        {
            if *count == 1 {
                (*right, *down) = (x - *left, y - *top);
            }
            if (x, y) == (*left + *count * *right, *top + *count * *down) {
                *count += 1;
                return;
            }
        }
        self.runs.push([index, 1, x, y, size[0], size[1], 0, 0]);
    }

    /// Whether the cells are in order, within the text, and of a size that a printer gives.
    fn is_sound(&self) -> bool {
        let (mut next, characters) = (0, self.text.chars().count().max(1) as i64);
        let largest = if self.symbol.is_some() {
            1 << 16
        } else {
            1 << 12
        };
        self.runs.iter().all(|run| {
            let [first, count, _, _, width, height, ..] = run.map(i64::from);
            let is_in_order = first >= std::mem::replace(&mut next, first + count)
                && count > 0
                && next <= characters;
            is_in_order && (0..largest).contains(&width) && (0..largest).contains(&height)
        })
    }
}

/// The items of a job, in the order sent.
pub fn of_report(report: &Report) -> Vec<Item> {
    let mut lines: Vec<Item> = Vec::new();
    let mut starts = Vec::new();
    for line in report.text.split_inclusive('\n') {
        starts.push(line.as_ptr().addr() - report.text.as_ptr().addr());
        lines.push(Item {
            text: line.trim_end_matches('\n').to_owned(),
            ..Item::default()
        });
    }
    // Each symbol, with the number of lines before it.
    let mut symbols = Vec::new();
    let mut line_of = vec![None; report.placements.len()];
    let (mut line, mut byte, mut index) = (None, 0, 0);
    for (at, placement) in report.placements.iter().enumerate() {
        for cell in &placement.characters {
            let this = starts
                .partition_point(|&start| start <= cell.text.start)
                .saturating_sub(1);
            if line != Some(this) || cell.text.start < byte {
                (line, byte, index) = (Some(this), starts[this], 0);
            }
            index += report.text[byte..cell.text.start].chars().count();
            for _ in report.text[cell.text.clone()].chars() {
                lines[this].add_cell(index, rect(cell.area));
                index += 1;
            }
            (byte, line_of[at]) = (cell.text.end, line);
        }
        if let (PlacementKind::Symbol, Some(symbol)) =
            (placement.kind, report.symbols.get(symbols.len()))
        {
            let before = report.placements[..at].iter().zip(&line_of).rev();
            let captions =
                before.map_while(|(other, line)| line.filter(|_| other.offset == symbol.offset));
            captions.for_each(|line| lines[line].caption = true);
            let mut item = Item {
                symbol: Some(symbol.kind.to_owned()),
                text: symbol.data.clone(),
                ..Item::default()
            };
            item.add_cell(0, rect(symbol.area));
            symbols.push((line.map_or(0, |line| line + 1), item));
        }
    }
    let mut items = Vec::new();
    let mut lines = lines.into_iter().enumerate().peekable();
    for (before, symbol) in symbols {
        items.extend(
            std::iter::from_fn(|| lines.next_if(|(index, _)| *index < before))
                .map(|(_, line)| line),
        );
        items.push(symbol);
    }
    items.extend(lines.map(|(_, line)| line));
    items
}

#[derive(Deserialize)]
struct File {
    dots: String,
    items: Vec<Item>,
}

#[derive(Deserialize)]
struct Header {
    version: u32,
}

/// JSON with an item on each line. Each y counts from the one before, so that an added line is one line of a diff.
pub fn to_file(items: &[Item], checksum: &str) -> String {
    let mut above = 0;
    let lines: Vec<String> = (items.iter().cloned())
        .map(|mut item| {
            item.runs
                .iter_mut()
                .for_each(|run| run[Y] -= std::mem::replace(&mut above, run[Y]));
            serde_json::to_string(&item).expect("text and numbers always serialise")
        })
        .collect();
    format!(
        "{{\"version\":{VERSION},\"dots\":\"{checksum}\",\"items\":[\n{}\n]}}\n",
        lines.join(",\n")
    )
}

/// The items of a file, if it is about the dots with this checksum. Otherwise, what is wrong with it.
pub fn from_file(file: &[u8], checksum: &str) -> Result<Vec<Item>, String> {
    let text = encoding_rs::UTF_8.decode(file).0;
    let damaged = |error: serde_json::Error| format!("is damaged at line {}", error.line());
    let Header { version } = serde_json::from_str(&text).map_err(damaged)?;
    if version != VERSION {
        return Err(format!(
            "is of version {version}, which needs a newer Tallyroll"
        ));
    }
    let File { dots, mut items } = serde_json::from_str(&text).map_err(damaged)?;
    if dots != checksum {
        return Err("was written for another picture".to_owned());
    }
    if !items.iter().all(Item::is_sound) {
        return Err("is damaged".to_owned());
    }
    let mut above = 0_i32;
    for run in items.iter_mut().flat_map(|item| &mut item.runs) {
        above = above.saturating_add(run[Y]);
        run[Y] = above;
    }
    Ok(items)
}

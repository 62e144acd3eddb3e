//! Jobs in a short notation, and ways to look at what they print.
//!
//! A job is written as hex bytes and `"text"`. `20*48` is the byte 20, 48 times. `CELL` is a space
//! in white on black: it prints a solid block, which shows a cell's size and place in any font.

// Each test program uses its own part of this.
#![allow(dead_code)]

use std::ops::Range;

use tallyroll::{Dot, EventKind, Model, Options, Picture, Printer, Printout, Report};

/// A space between `GS B 1` and `GS B 0`.
const CELL: &str = "1D4201201D4200";

/// The bytes of a job that is written in the short notation.
pub fn bytes(job: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, part) in job.split('"').enumerate() {
        let is_quoted = index % 2 == 1;
        if is_quoted {
            bytes.extend(part.as_bytes());
        } else {
            bytes.extend(part.split_whitespace().flat_map(word_bytes));
        }
    }
    bytes
}

/// The bytes of one word, such as `1B40`, `20*48` or `CELL`.
fn word_bytes(word: &str) -> Vec<u8> {
    let (hex, times) = word.split_once('*').unwrap_or((word, "1"));
    let hex = if hex == "CELL" { CELL } else { hex };
    assert!(hex.len().is_multiple_of(2), "{word} has half a byte");
    let once: Vec<u8> = (0..hex.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
        .collect();
    once.repeat(times.parse().unwrap())
}

/// Prints a job on `generic-80`.
pub fn print(job: &str) -> Printed {
    print_on("generic-80", job)
}

pub fn print_on(model: &str, job: &str) -> Printed {
    print_with(&Model::named(model).unwrap(), Options::new(), &bytes(job))
}

pub fn print_with(model: &Model, options: Options, job: &[u8]) -> Printed {
    let mut printer = Printer::new(model, options);
    printer.feed(job);
    Printed(printer.finish())
}

#[derive(Debug, PartialEq)]
pub struct Printed(pub Printout);

impl Printed {
    pub fn picture(&self) -> &Picture {
        &self.0.pictures[0]
    }

    pub fn report(&self) -> &Report {
        &self.0.report
    }

    pub fn text(&self) -> &str {
        &self.report().text
    }

    pub fn height(&self) -> u32 {
        self.picture().height()
    }

    /// The diagnostics' codes, in order.
    pub fn codes(&self) -> Vec<&'static str> {
        self.report()
            .diagnostics
            .iter()
            .map(|diagnostic| diagnostic.code.name())
            .collect()
    }

    #[track_caller]
    pub fn assert_no_diagnostics(&self) {
        assert_eq!(self.report().diagnostics, []);
    }

    /// Each symbol's kind and data.
    pub fn symbols(&self) -> Vec<(&str, &str)> {
        self.report()
            .symbols
            .iter()
            .map(|symbol| (symbol.kind, symbol.data.as_str()))
            .collect()
    }

    /// All the bytes sent to the host.
    pub fn replies(&self) -> Vec<u8> {
        let reply = |event: &tallyroll::Event| match &event.kind {
            EventKind::Reply { bytes, .. } => bytes.clone(),
            _ => Vec::new(),
        };
        self.report().events.iter().flat_map(reply).collect()
    }

    /// The events as the JSON report has them.
    pub fn events(&self) -> serde_json::Value {
        serde_json::json!(self.report().events)
    }

    pub fn inked(&self, x: u32, y: u32) -> bool {
        self.picture().dot(x, y) != Dot::Paper
    }

    /// The ink as `[x, y, width, height]` rectangles, top to bottom and then left to right.
    ///
    /// Each run of ink in a row starts a rectangle. That grows downwards for as long as the rows
    /// below have exactly the same run.
    pub fn ink(&self) -> Vec<[u32; 4]> {
        let mut rectangles: Vec<[u32; 4]> = Vec::new();
        for y in 0..self.height() {
            for run in self.runs_of_ink(y) {
                let run_width = run.end - run.start;
                let is_just_above = |&[left, top, width, height]: &[u32; 4]| {
                    left == run.start && width == run_width && top + height == y
                };
                match rectangles.iter_mut().rfind(|above| is_just_above(above)) {
                    Some([_, _, _, height]) => *height += 1,
                    None => rectangles.push([run.start, y, run_width, 1]),
                }
            }
        }
        rectangles
    }

    fn runs_of_ink(&self, y: u32) -> Vec<Range<u32>> {
        let mut runs: Vec<Range<u32>> = Vec::new();
        for x in (0..self.picture().width()).filter(|&x| self.inked(x, y)) {
            match runs.last_mut() {
                Some(run) if run.end == x => run.end += 1,
                _ => runs.push(x..x + 1),
            }
        }
        runs
    }

    /// The `[x, y, width, height]` of all the ink.
    pub fn bounds(&self) -> [u32; 4] {
        let ink = self.ink();
        let left = ink.iter().map(|&[x, ..]| x).min().unwrap_or(0);
        let top = ink.iter().map(|&[_, y, ..]| y).min().unwrap_or(0);
        let rights = ink.iter().map(|&[x, _, width, _]| x + width);
        let bottoms = ink.iter().map(|&[_, y, _, height]| y + height);
        let width = rights.max().unwrap_or(0) - left;
        let height = bottoms.max().unwrap_or(0) - top;
        [left, top, width, height]
    }

    /// A rectangle of the paper as rows of `#` and `.`.
    pub fn art(&self, [x, y, width, height]: [u32; 4]) -> Vec<String> {
        let dot = |x, y| if self.inked(x, y) { '#' } else { '.' };
        let row = |y| (x..x + width).map(|x| dot(x, y)).collect();
        (y..y + height).map(row).collect()
    }
}

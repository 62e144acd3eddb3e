//! Jobs in a short notation, and ways to look at what they print.
//!
//! A job is hex bytes and `"text"`. `20*48` repeats, and `CELL` is one space in white on black: a
//! solid block that shows a cell's size and place in any font.

// Each test program uses its own part of this.
#![allow(dead_code)]

use tallyroll::{Dot, EventKind, Model, Options, Picture, Printer, Printout, Report};

pub fn bytes(job: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (index, part) in job.split('"').enumerate() {
        if index % 2 == 1 {
            bytes.extend(part.as_bytes());
            continue;
        }
        for word in part.split_whitespace() {
            let (hex, times) = word
                .split_once('*')
                .map_or((word, 1), |(hex, times)| (hex, times.parse().unwrap()));
            let hex = if hex == "CELL" { "1D4201201D4200" } else { hex };
            assert!(hex.len().is_multiple_of(2), "{word} has half a byte");
            let unit: Vec<u8> = (0..hex.len())
                .step_by(2)
                .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
                .collect();
            bytes.extend(unit.repeat(times));
        }
    }
    bytes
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
    /// Each run of ink in a row is one rectangle, which grows down while the rows below have the
    /// very same run.
    pub fn ink(&self) -> Vec<[u32; 4]> {
        let mut rectangles: Vec<[u32; 4]> = Vec::new();
        for y in 0..self.height() {
            let mut x = 0;
            while x < self.picture().width() {
                let width = (x..).take_while(|&x| self.inked(x, y)).count() as u32;
                if width > 0 {
                    match rectangles
                        .iter_mut()
                        .rfind(|r| (r[0], r[1] + r[3], r[2]) == (x, y, width))
                    {
                        Some(above) => above[3] += 1,
                        None => rectangles.push([x, y, width, 1]),
                    }
                }
                x += width + 1;
            }
        }
        rectangles
    }

    /// The `[x, y, width, height]` of all the ink.
    pub fn bounds(&self) -> [u32; 4] {
        let ink = self.ink();
        let [left, top] = [0, 1].map(|side| ink.iter().map(|r| r[side]).min().unwrap_or(0));
        let [right, bottom] =
            [0, 1].map(|side| ink.iter().map(|r| r[side] + r[side + 2]).max().unwrap_or(0));
        [left, top, right - left, bottom - top]
    }

    /// A rectangle of the paper as rows of `#` and `.`.
    pub fn art(&self, [x, y, width, height]: [u32; 4]) -> Vec<String> {
        (y..y + height)
            .map(|y| {
                (x..x + width)
                    .map(|x| if self.inked(x, y) { '#' } else { '.' })
                    .collect()
            })
            .collect()
    }
}

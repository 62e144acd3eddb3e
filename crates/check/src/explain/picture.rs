//! The picture of a failure: expected, actual and difference, side by side.

use std::ops::Range;
use std::sync::OnceLock;

use tallyroll::{Dot, Model, Picture, render};
use tallyroll_paper::Rect;
use tallyroll_raster::tone::{self, PAPER};
use tallyroll_raster::{IndexedPng, PngWriter, Row};

use super::align::Pair;
use crate::compare::side::Side;
use crate::report::panels::{GUTTER, HEADER_ROWS, Panel, Panels};

/// A longer picture has its unchanged stretches folded away, and then its end cut off.
const MOST_UNFOLDED_ROWS: usize = 2_400;
const MOST_ROWS: usize = 6_000;
const CONTEXT_ROWS: usize = 120;
const FOLD_ROWS: usize = 16;
const WIDEST_PANEL: usize = 2_048;
/// The pixels from one dot of a fold's line, or one stroke of hatching, to the next.
const PATTERN_STEP: usize = 8;
/// The columns of the last gutter in which a bar marks the rows that differ.
const MARGIN_BAR: Range<usize> = 4..12;

// The palette starts with the tones, and goes on with these.
const DESK: u8 = tone::COUNT;
const LABEL: u8 = DESK + 1;
const HATCH: u8 = DESK + 2;
const SAME: u8 = DESK + 3;
const LOST: u8 = DESK + 4;
const GAINED: u8 = DESK + 5;
const RECOLOURED: u8 = DESK + 6;
const CHANGED_ROW: u8 = DESK + 7;
const LEFT_OUT: u8 = DESK + 8;

fn colour(index: u8) -> [u8; 4] {
    let [red, green, blue] = match index {
        DESK => [0xE2, 0xE4, 0xE9],
        LABEL => [0x30, 0x34, 0x3C],
        HATCH => [0xC9, 0xCC, 0xD4],
        SAME => [0xC4, 0xC4, 0xC4],
        LOST => [0xD8, 0x1E, 0x28],
        GAINED => [0x00, 0x87, 0x2E],
        RECOLOURED => [0x8A, 0x2B, 0xE2],
        CHANGED_ROW => [0xFF, 0xF6, 0xD8],
        LEFT_OUT => [0xD6, 0xE6, 0xFF],
        tone => tone::rgb(tone),
    };
    [red, green, blue, 0xFF]
}

pub fn draw(
    expected: &Side<'_>,
    actual: &Side<'_>,
    pairs: &[Pair],
    dots_per_metre: u32,
) -> Option<Vec<u8>> {
    let shown = shown_rows(pairs);
    let panels = Panels {
        width: expected.dots.width.max(actual.dots.width).min(WIDEST_PANEL),
        rows: shown.len(),
    };
    let palette: Vec<[u8; 4]> = (0..=LEFT_OUT).map(colour).collect();
    let png = IndexedPng {
        width: panels.picture_width(),
        height: panels.picture_height(),
        palette: &palette,
        pixels_per_metre: dots_per_metre,
    };
    let mut expected = SidePainter::new(expected, panels, Panel::Expected);
    let mut actual = SidePainter::new(actual, panels, Panel::Actual);
    let mut out = PngWriter::new(png).ok()?;
    for row in header(panels).chunks(png.width) {
        out.rows(row, 1).ok()?;
    }
    let difference = panels.columns(Panel::Difference);
    let mut line = vec![DESK; png.width];
    for (number, pair) in shown.iter().enumerate() {
        line.fill(DESK);
        if let Some(pair) = pair {
            if pair.differs {
                line[difference.end..][MARGIN_BAR].fill(LOST);
            }
            line[difference.clone()].fill(if pair.differs { CHANGED_ROW } else { PAPER });
            let old = expected.paint(pair.expected, number, &mut line);
            let new = actual.paint(pair.actual, number, &mut line);
            paint_difference(old, new, &mut line[difference.clone()]);
        } else if number % FOLD_ROWS < 2 {
            paint_pattern(&mut line, 0, LABEL);
        }
        out.rows(&line, 1).ok()?;
    }
    out.rows(&vec![DESK; png.width], GUTTER).ok()?;
    Some(out.finish())
}

/// The rows to draw. A fold is a few rows of `None`.
fn shown_rows(pairs: &[Pair]) -> Vec<Option<&Pair>> {
    let is_long = pairs.len() > MOST_UNFOLDED_ROWS;
    let mut rows = Vec::new();
    for stretch in pairs.chunk_by(|a, b| a.differs == b.differs) {
        if is_long && !stretch[0].differs && stretch.len() > 3 * CONTEXT_ROWS {
            rows.extend(stretch[..CONTEXT_ROWS].iter().map(Some));
            rows.extend([None; FOLD_ROWS]);
            rows.extend(stretch[stretch.len() - CONTEXT_ROWS..].iter().map(Some));
        } else {
            rows.extend(stretch.iter().take(MOST_ROWS + 1).map(Some));
        }
        if rows.len() > MOST_ROWS {
            rows.truncate(MOST_ROWS);
            rows.extend([None; FOLD_ROWS]);
            break;
        }
    }
    rows
}

/// Draws the panel of one side, from the top down.
struct SidePainter<'a> {
    side: &'a Side<'a>,
    columns: Range<usize>,
    difference: Range<usize>,
    /// The rectangles that are left out and have not been reached. The highest is last.
    left_out_below: Vec<Rect>,
    left_out_here: Vec<Rect>,
}

impl<'a> SidePainter<'a> {
    fn new(side: &'a Side<'a>, panels: Panels, panel: Panel) -> SidePainter<'a> {
        let mut left_out_below: Vec<Rect> = side.left_out().collect();
        left_out_below.sort_by_key(|area| -area.y);
        let left = panels.columns(panel).start;
        SidePainter {
            side,
            columns: left..left + side.dots.width.min(panels.width),
            difference: panels.columns(Panel::Difference),
            left_out_below,
            left_out_here: Vec::new(),
        }
    }

    /// Draws row `y` as line `number` of the picture, and returns the dots that were compared.
    fn paint(&mut self, y: Option<u32>, number: usize, line: &mut [u8]) -> &'a Row {
        let Some(y) = y else {
            let slant = PATTERN_STEP - 1 - number % PATTERN_STEP;
            paint_pattern(&mut line[self.columns.clone()], slant, HATCH);
            return &Row::Blank;
        };
        while let Some(area) = self.left_out_below.pop_if(|area| area.y <= y as isize) {
            self.left_out_here.push(area);
        }
        self.left_out_here.retain(|area| area.bottom() > y as isize);
        self.tint(&mut line[self.difference.clone()]);

        let pixels = &mut line[self.columns.clone()];
        pixels.fill(PAPER);
        self.tint(pixels);
        let row = &self.side.original.rows[y as usize];
        for x in inked(row, pixels.len()) {
            pixels[x] = row.tone(x);
        }
        &self.side.dots.rows[y as usize]
    }

    fn tint(&self, pixels: &mut [u8]) {
        let width = pixels.len() as isize;
        for area in &self.left_out_here {
            let left = area.x.clamp(0, width) as usize;
            let right = area.right().clamp(0, width) as usize;
            pixels[left..right].fill(LEFT_OUT);
        }
    }
}

fn paint_difference(old: &Row, new: &Row, pixels: &mut [u8]) {
    for x in inked(old, pixels.len()) {
        pixels[x] = LOST;
    }
    for x in inked(new, pixels.len()) {
        pixels[x] = match old.tone(x) {
            PAPER => GAINED,
            tone if tone == new.tone(x) => SAME,
            _ => RECOLOURED,
        };
    }
}

fn paint_pattern(pixels: &mut [u8], first: usize, colour: u8) {
    for pixel in pixels.iter_mut().skip(first).step_by(PATTERN_STEP) {
        *pixel = colour;
    }
}

fn inked(row: &Row, width: usize) -> impl Iterator<Item = usize> {
    row.inked_columns().take_while(move |&x| x < width)
}

struct Title {
    text: &'static str,
    panel: Panel,
    /// The characters to its left.
    indent: usize,
    colour: u8,
}

const fn title(text: &'static str, panel: Panel, indent: usize, colour: u8) -> Title {
    Title {
        text,
        panel,
        indent,
        colour,
    }
}

const TITLES: [Title; 5] = [
    title("expected", Panel::Expected, 0, LABEL),
    title("actual", Panel::Actual, 0, LABEL),
    title("difference:", Panel::Difference, 0, LABEL),
    title("lost", Panel::Difference, 12, LOST),
    title("gained", Panel::Difference, 17, GAINED),
];

/// The rows above the panels, with the titles in the default printer's own letters.
fn header(panels: Panels) -> Vec<u8> {
    const CELL_WIDTH: usize = 12;
    const CELL_HEIGHT: usize = 24;
    const LINE_ROWS: usize = 30;
    const TOP: usize = (HEADER_ROWS - CELL_HEIGHT) / 2;
    static LETTERING: OnceLock<Picture> = OnceLock::new();
    let lettering = LETTERING.get_or_init(|| {
        let job = TITLES.map(|title| format!("{}\n", title.text)).concat();
        render(job.as_bytes(), &Model::default()).pictures.remove(0)
    });
    let width = panels.picture_width();
    let mut pixels = vec![DESK; width * HEADER_ROWS];
    for (line, title) in TITLES.iter().enumerate() {
        let left = panels.columns(title.panel).start + title.indent * CELL_WIDTH;
        let title_width = (title.text.len() * CELL_WIDTH).min(width.saturating_sub(left));
        for y in 0..CELL_HEIGHT {
            for x in 0..title_width {
                if lettering.dot(x as u32, (line * LINE_ROWS + y) as u32) == Dot::Black {
                    pixels[(TOP + y) * width + left + x] = title.colour;
                }
            }
        }
    }
    pixels
}

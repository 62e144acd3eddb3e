//! The picture of a failure: expected, actual and difference, side by side.

use std::sync::OnceLock;

use tallyroll::{Dot, Model, Picture, render};
use tallyroll_paper::Rect;

use super::align::Pair;
use super::mask::Side;
use tallyroll_raster::tone::{COUNT as TONES, PAPER, rgb};
use tallyroll_raster::{Effort, IndexedPng, Row};

/// A longer picture has its unchanged stretches folded away, and then its end cut off.
const MOST_UNFOLDED_ROWS: usize = 2_400;
const MOST_ROWS: usize = 6_000;
const CONTEXT_ROWS: usize = 120;
const FOLD_ROWS: usize = 16;
const WIDEST_PANEL: usize = 2_048;
const GUTTER: usize = 20;
const HEADER_ROWS: usize = 44;

/// The palette goes on from the tones.
const DESK: u8 = TONES;
const LABEL: u8 = TONES + 1;
const HATCH: u8 = TONES + 2;
const SAME: u8 = TONES + 3;
const LOST: u8 = TONES + 4;
const GAINED: u8 = TONES + 5;
const RECOLOURED: u8 = TONES + 6;
const CHANGED_ROW: u8 = TONES + 7;
const IGNORED: u8 = TONES + 8;
const COLOURS: [u32; 9] = [
    0xE2E4E9, 0x30343C, 0xC9CCD4, 0xC4C4C4, 0xD81E28, 0x00872E, 0x8A2BE2, 0xFFF6D8, 0xD6E6FF,
];

pub fn draw(expected: &Side<'_>, actual: &Side<'_>, pairs: &[Pair]) -> Option<Vec<u8>> {
    let panel = expected.dots.width.max(actual.dots.width).min(WIDEST_PANEL);
    let lines = shown(pairs);
    let palette: Vec<[u8; 4]> = (0..TONES)
        .map(|tone| {
            rgb(tone)
                .into_iter()
                .fold(0, |colour, level| colour << 8 | u32::from(level))
        })
        .chain(COLOURS)
        .map(|colour| (colour << 8 | 0xFF).to_be_bytes())
        .collect();
    let width = GUTTER + 3 * (panel + GUTTER);
    let png = IndexedPng {
        width,
        height: HEADER_ROWS + lines.len() + GUTTER,
        palette: &palette,
        pixels_per_metre: 8000,
        effort: Effort::Fast,
    };
    let mut ignored = [expected, actual].map(Ignored::new);
    let file = png.encode(|out| {
        out.write_all(&header(width, panel))?;
        let mut line = vec![DESK; width];
        for (at, pair) in lines.iter().enumerate() {
            line.fill(DESK);
            let Some(pair) = pair else {
                let is_dotted = at % FOLD_ROWS < 2;
                line.chunks_mut(8)
                    .filter(|_| is_dotted)
                    .for_each(|dots| dots[0] = LABEL);
                out.write_all(&line)?;
                continue;
            };
            let (panels, difference) = line[GUTTER..].split_at_mut(2 * (panel + GUTTER));
            let difference = &mut difference[..panel];
            difference.fill(if pair.differs { CHANGED_ROW } else { PAPER });
            let mut compared = [&Row::Blank; 2];
            for (index, (side, y)) in [(expected, pair.expected), (actual, pair.actual)]
                .into_iter()
                .enumerate()
            {
                let pixels = &mut panels[index * (panel + GUTTER)..][..side.dots.width.min(panel)];
                let Some(y) = y.map(|y| y as usize) else {
                    pixels
                        .iter_mut()
                        .skip(7 - at % 8)
                        .step_by(8)
                        .for_each(|pixel| *pixel = HATCH);
                    continue;
                };
                pixels.fill(PAPER);
                ignored[index].tint(y, [&mut *pixels, &mut *difference]);
                inked(&side.original.rows[y], pixels.len()).for_each(|(x, tone)| pixels[x] = tone);
                compared[index] = &side.dots.rows[y];
            }
            inked(compared[0], panel).for_each(|(x, _)| difference[x] = LOST);
            for (x, tone) in inked(compared[1], panel) {
                let is_same = compared[0].tone(x) == tone;
                difference[x] = if is_same {
                    SAME
                } else if difference[x] == LOST {
                    RECOLOURED
                } else {
                    GAINED
                };
            }
            if pair.differs {
                line[width - GUTTER + 4..width - 8].fill(LOST);
            }
            out.write_all(&line)?;
        }
        out.write_all(&vec![DESK; width * GUTTER])
    });
    file.ok()
}

fn inked(row: &Row, width: usize) -> impl Iterator<Item = (usize, u8)> {
    let per_byte = if matches!(row, Row::Dots(_)) { 8 } else { 1 };
    let bytes = row
        .bytes()
        .iter()
        .enumerate()
        .filter(|(_, byte)| **byte != 0);
    let columns = bytes.flat_map(move |(at, _)| at * per_byte..((at + 1) * per_byte).min(width));
    columns
        .map(|x| (x, row.tone(x)))
        .filter(|(_, tone)| *tone != PAPER)
}

/// The rows to draw. A fold is a few rows of `None`.
fn shown(pairs: &[Pair]) -> Vec<Option<Pair>> {
    let mut lines = Vec::new();
    for stretch in pairs.chunk_by(|a, b| a.differs == b.differs) {
        if pairs.len() > MOST_UNFOLDED_ROWS
            && !stretch[0].differs
            && stretch.len() > 3 * CONTEXT_ROWS
        {
            lines.extend(stretch[..CONTEXT_ROWS].iter().copied().map(Some));
            lines.extend([None; FOLD_ROWS]);
            lines.extend(
                stretch[stretch.len() - CONTEXT_ROWS..]
                    .iter()
                    .copied()
                    .map(Some),
            );
        } else {
            lines.extend(stretch.iter().take(MOST_ROWS + 1).copied().map(Some));
        }
        if lines.len() > MOST_ROWS {
            lines.truncate(MOST_ROWS);
            lines.extend([None; FOLD_ROWS]);
            break;
        }
    }
    lines
}

/// The ignored boxes of one side, met from the top down.
struct Ignored {
    /// The highest is last.
    below: Vec<Rect>,
    open: Vec<Rect>,
}

impl Ignored {
    fn new(side: &Side<'_>) -> Ignored {
        let mut below: Vec<Rect> = side
            .items
            .iter()
            .flat_map(|item| &item.ignored)
            .copied()
            .collect();
        below.sort_by_key(|area| -area.y);
        Ignored {
            below,
            open: Vec::new(),
        }
    }

    fn tint(&mut self, y: usize, lines: [&mut [u8]; 2]) {
        self.open.extend(std::iter::from_fn(|| {
            self.below.pop_if(|area| area.y <= y as isize)
        }));
        self.open.retain(|area| area.bottom() > y as isize);
        for line in lines {
            for area in &self.open {
                let [from, to] =
                    [area.x, area.right()].map(|x| x.clamp(0, line.len() as isize) as usize);
                line[from..to].fill(IGNORED);
            }
        }
    }
}

/// The titles, in the printer's own type.
fn header(width: usize, panel: usize) -> Vec<u8> {
    const CELL: (usize, usize) = (12, 24);
    const LINE_ROWS: usize = 30;
    const TITLES: [(&str, usize, usize, u8); 5] = [
        ("expected", 0, 0, LABEL),
        ("actual", 1, 0, LABEL),
        ("difference:", 2, 0, LABEL),
        ("lost", 2, 12, LOST),
        ("gained", 2, 17, GAINED),
    ];
    static TYPE: OnceLock<Picture> = OnceLock::new();
    let lettering = TYPE.get_or_init(|| {
        let job: String = TITLES
            .iter()
            .map(|(title, ..)| format!("{title}\n"))
            .collect();
        render(job.as_bytes(), &Model::default()).pictures.remove(0)
    });
    let mut pixels = vec![DESK; width * HEADER_ROWS];
    for (line, (title, index, column, colour)) in TITLES.into_iter().enumerate() {
        let left = GUTTER + index * (panel + GUTTER) + column * CELL.0;
        for (x, y) in (0..title.len() * CELL.0).flat_map(|x| (0..CELL.1).map(move |y| (x, y))) {
            if left + x < width
                && lettering.dot(x as u32, (line * LINE_ROWS + y) as u32) == Dot::Black
            {
                pixels[(y + (HEADER_ROWS - CELL.1) / 2) * width + left + x] = colour;
            }
        }
    }
    pixels
}

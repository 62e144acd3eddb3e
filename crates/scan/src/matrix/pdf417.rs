//! Reading PDF417. The search starts from the top left corner.

use rxing::common::GlobalHistogramBinarizer;
use rxing::pdf417::{PDF417Reader, pdf_417_common};
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};
use tallyroll_paper::{Bitmap, Rect};
use tallyroll_raster::Error;

use super::place::{Place, Reading};
use crate::budget::DECODER_COST;
use crate::found::Found;
use crate::runs::{Bar, Runs, fit, widths};

const START_PATTERN: [usize; 8] = [8, 1, 1, 1, 1, 1, 1, 3];
/// The start and stop patterns count as codewords here, since they have the same size.
const CODEWORD_MODULES: usize = 17;
const CODEWORD_BARS: usize = 4;
const CODEWORD_TOLERANCE_MODULES: f64 = 1.5;
/// The row indicators of the first three rows are below this value.
const ROW_INDICATOR_STEP: i32 = 30;
/// The work of redrawing and decoding one module.
const MODULE_COST: usize = 100;

// The symbol is redrawn at a size that rxing reads well, with a quiet zone.
const REDRAWN_MODULE_WIDTH: usize = 2;
const REDRAWN_ROW_HEIGHT: usize = 8;
const REDRAWN_MARGIN_MODULES: usize = 4;
const WHITE: u8 = 255;
const BLACK: u8 = 0;

/// Where a symbol and its rows lie.
struct Outline {
    area: Rect,
    /// The first row of dots of each of its rows.
    row_tops: Vec<usize>,
}

pub fn read(place: &mut Place<'_>) -> Reading {
    let bars = place.bars;
    let Some(module) = fit(bars, 0, START_PATTERN).filter(|_| is_first_row(bars)) else {
        return Ok(None);
    };
    let codewords = count_codewords(bars, module);
    // One more bar ends the row.
    let width = bars[codewords * CODEWORD_BARS].end - bars[0].start;
    let modules = codewords * CODEWORD_MODULES + 1;
    let outline = outline(place, width)?;
    let cost = DECODER_COST + MODULE_COST * outline.row_tops.len() * modules;
    place.budget.spend(cost)?;
    let text = decode(place.ink, &outline, modules);
    Ok(text.map(|text| Found::from_latin1("pdf417", &text, outline.area)))
}

fn count_codewords(bars: &[Bar], module: f64) -> usize {
    let is_codeword = |bars: &&[Bar]| {
        let modules = (bars[CODEWORD_BARS].start - bars[0].start) as f64 / module;
        (modules - CODEWORD_MODULES as f64).abs() < CODEWORD_TOLERANCE_MODULES
    };
    bars.windows(CODEWORD_BARS + 1)
        .step_by(CODEWORD_BARS)
        .take_while(is_codeword)
        .count()
}

/// Follows the symbol down to where its start pattern stops, or the next symbol begins.
fn outline(place: &mut Place<'_>, width: usize) -> Result<Outline, Error> {
    let ink = place.ink;
    let left = place.bars[0].start;
    let dots_of = |y: usize| ink.cropped(Rect::new(left, y, width, 1));
    let mut row_tops = vec![place.y];
    let mut runs = Runs::default();
    let mut is_past_first_row = false;
    let mut above = dots_of(place.y);
    let mut y = place.y + 1;
    while y < ink.height() {
        let dots = dots_of(y);
        place.budget.spend(width)?;
        if dots != above {
            runs.read(dots.row(0));
            let bars = runs.bars();
            let has_start = fit(bars, 0, START_PATTERN).is_some() && bars[0].start <= 1;
            let is_first = is_first_row(bars);
            if !has_start || is_first && is_past_first_row {
                break;
            }
            is_past_first_row |= !is_first;
            row_tops.push(y);
            above = dots;
        }
        y += 1;
    }
    let area = Rect::new(left, place.y, width, y - place.y);
    Ok(Outline { area, row_tops })
}

/// Whether the row indicator after the start pattern is that of a symbol's first row.
fn is_first_row(bars: &[Bar]) -> bool {
    let Some(bars) = bars.get(CODEWORD_BARS..=2 * CODEWORD_BARS) else {
        return false;
    };
    let dots = bars[CODEWORD_BARS].start - bars[0].start;
    let elements: Vec<usize> = widths(bars)
        .take(2 * CODEWORD_BARS)
        .map(|width| (width * CODEWORD_MODULES + dots / 2) / dots)
        .collect();
    // rxing looks a codeword up by its modules, with a set bit for each dark one.
    let mut pattern = 0_u32;
    for (index, &modules) in elements.iter().enumerate() {
        pattern <<= modules;
        if index % 2 == 0 {
            pattern |= (1 << modules) - 1;
        }
    }
    // Rows take their codewords from three clusters in turn, starting with cluster 0.
    let cluster = (elements[0] + elements[4] + 18).wrapping_sub(elements[2] + elements[6]) % 9;
    cluster == 0 && (0..ROW_INDICATOR_STEP).contains(&pdf_417_common::getCodeword(pattern))
}

fn decode(ink: &Bitmap, outline: &Outline, modules: usize) -> Option<String> {
    let pitch = outline.area.width as f64 / modules as f64;
    // rxing needs the room of a codeword after the last bar of a truncated symbol.
    let width = (modules + 2 * REDRAWN_MARGIN_MODULES + CODEWORD_MODULES) * REDRAWN_MODULE_WIDTH;
    let margin = vec![WHITE; width * REDRAWN_ROW_HEIGHT];
    let mut pixels = margin.clone();
    for &y in &outline.row_tops {
        let mut line = vec![WHITE; width];
        for module in 0..modules {
            let x = outline.area.x as usize + ((module as f64 + 0.5) * pitch) as usize;
            if ink.get(x, y) {
                let start = (REDRAWN_MARGIN_MODULES + module) * REDRAWN_MODULE_WIDTH;
                line[start..start + REDRAWN_MODULE_WIDTH].fill(BLACK);
            }
        }
        pixels.extend(line.repeat(REDRAWN_ROW_HEIGHT));
    }
    pixels.extend(margin);
    let height = pixels.len() / width;
    let source = Luma8LuminanceSource::new(pixels, width as u32, height as u32).ok()?;
    let mut bitmap = BinaryBitmap::new(GlobalHistogramBinarizer::new(source));
    let read = PDF417Reader.decode(&mut bitmap).ok()?;
    Some(read.getText().to_owned())
}

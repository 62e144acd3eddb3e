//! Locating PDF417 symbols that stand upright.

use rxing::common::GlobalHistogramBinarizer;
use rxing::pdf417::{PDF417Reader, pdf_417_common};
use rxing::{BinaryBitmap, Luma8LuminanceSource, Reader};
use tallyroll_paper::{Bitmap, Rect};

use super::matrix::{Place, Reading};
use super::runs::{Bar, Runs, fit, widths};
use super::search::{Budget, Found};

const START: [usize; 8] = [8, 1, 1, 1, 1, 1, 1, 3];
const CODEWORD_MODULES: usize = 17;

/// Starts from the top left corner.
pub fn read(place: &mut Place<'_>) -> Reading {
    let Some(module) = fit(place.bars, 0, START).filter(|_| is_first_row(place.bars)) else {
        return Ok(None);
    };
    let (ink, left) = (place.ink, place.bars[0].start);

    // The start pattern, a codeword and the stop pattern have four bars each, and one more bar ends the row.
    let mut rest = place.bars;
    let is_codeword = |bars: &[Bar]| {
        bars.get(4).is_some_and(|next| {
            ((next.start - bars[0].start) as f64 / module - CODEWORD_MODULES as f64).abs() < 1.5
        })
    };
    while is_codeword(rest) {
        rest = &rest[4..];
    }
    let width = rest[0].end - left;

    // The symbol goes on to where its start pattern stops, or the next symbol begins.
    let (mut starts, mut runs, mut is_past_first) = (vec![place.y], Runs::default(), false);
    let mut bottom = place.y + 1;
    let strip = |y: usize| ink.cropped(Rect::new(left, y, width, 1));
    let mut above = strip(place.y);
    while bottom < ink.height() {
        let row = strip(bottom);
        place.budget.spend(width)?;
        if row != above {
            runs.read(row.row(0));
            let is_first = is_first_row(runs.bars());
            if fit(runs.bars(), 0, START).is_none()
                || runs.bars()[0].start > 1
                || is_first && is_past_first
            {
                break;
            }
            is_past_first |= !is_first;
            starts.push(bottom);
            above = row;
        }
        bottom += 1;
    }
    let modules = (place.bars.len() - rest.len()) / 4 * CODEWORD_MODULES + 1;
    place
        .budget
        .spend(Budget::DECODE + 100 * starts.len() * modules)?;
    let text = decode(ink, left, &starts, modules, width as f64 / modules as f64);
    Ok(text.map(|text| {
        Found::from_latin1(
            "pdf417",
            &text,
            Rect::new(left, place.y, width, bottom - place.y),
        )
    }))
}

/// Whether the row indicator after the start pattern is that of a symbol's first row.
fn is_first_row(bars: &[Bar]) -> bool {
    let Some(bars) = bars.get(4..9) else {
        return false;
    };
    let dots = bars[4].start - bars[0].start;
    let modules: Vec<usize> = widths(bars)
        .take(8)
        .map(|width| (width * CODEWORD_MODULES + dots / 2) / dots)
        .collect();
    let pattern = modules
        .iter()
        .enumerate()
        .fold(0_u32, |pattern, (at, &count)| {
            pattern << count | if at % 2 == 0 { (1 << count) - 1 } else { 0 }
        });
    let cluster = (modules[0] + modules[4] + 18).wrapping_sub(modules[2] + modules[6]) % 9;
    cluster == 0 && (0..30).contains(&pdf_417_common::getCodeword(pattern))
}

/// Redraws the rows at a size that rxing reads well, with a quiet zone.
fn decode(ink: &Bitmap, left: usize, rows: &[usize], modules: usize, pitch: f64) -> Option<String> {
    const MODULE: (usize, usize) = (2, 8);
    const MARGIN: usize = 4;
    // rxing needs a clear run after the last bar of a truncated symbol.
    let width = (modules + 2 * MARGIN + CODEWORD_MODULES) * MODULE.0;
    let mut luma = vec![255; width * (rows.len() + 2) * MODULE.1];
    for (band, &y) in luma.chunks_mut(width * MODULE.1).skip(1).zip(rows) {
        for at in (0..modules).filter(|&at| ink.get(left + ((at as f64 + 0.5) * pitch) as usize, y))
        {
            band.chunks_mut(width)
                .for_each(|line| line[(MARGIN + at) * MODULE.0..][..MODULE.0].fill(0));
        }
    }
    let height = luma.len() / width;
    let source = Luma8LuminanceSource::new(luma, width as u32, height as u32).ok()?;
    let read = PDF417Reader.decode(&mut BinaryBitmap::new(GlobalHistogramBinarizer::new(
        source,
    )));
    read.ok().map(|read| read.getText().to_owned())
}

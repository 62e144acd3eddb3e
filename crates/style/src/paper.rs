//! Drawing a roll as slips of paper.

use std::io::ErrorKind;

use tallyroll_paper::cut_mark;
use tallyroll_raster::{Error, Raster, Row};

use crate::dots::{DotSize, write_rows};
use crate::slip;

/// 58 mm paper prints on at most 48 mm, and has 5 mm blank at each side. Wider paper has 4 mm.
const NARROW_PRINT_MM: usize = 48;
const NARROW_MARGIN_MM: usize = 5;
const WIDE_MARGIN_MM: usize = 4;

pub fn draw(raster: &Raster, size: DotSize) -> Result<Vec<u8>, Error> {
    let margin = slip::SURROUND + blank_margin(raster.width, size);
    let columns = raster.width + 2 * margin;
    let slips = split_at_cuts(raster);
    let rows = slips.iter().map(|rows| rows.len() + slip::EMPTY_ROWS).sum();
    let palette = slip::palette();
    let png = size.png(columns, rows, &palette);
    png.encode(|out| {
        // The sides of a slip are straight, so an empty one holds all that is not ink: its top,
        // its bottom, and the row that repeats between them.
        let empty = slip::empty(columns, size.pixels).ok_or(ErrorKind::InvalidInput)?;
        let (top, bottom) = empty.split_at(empty.len() / 2);
        let mut line = bottom[..png.width].to_vec();
        for rows in slips {
            out.write_all(top)?;
            write_rows(out, rows, &mut line, margin, size.pixels)?;
            out.write_all(bottom)?;
        }
        Ok(())
    })
}

/// The dots of paper at each side of the printable width.
fn blank_margin(printable: usize, size: DotSize) -> usize {
    let dots = |millimetres: usize| (millimetres * size.per_metre as usize).div_ceil(1000);
    if printable <= dots(NARROW_PRINT_MM) {
        dots(NARROW_MARGIN_MM)
    } else {
        dots(WIDE_MARGIN_MM)
    }
}

/// The rows of each slip, without the marks that stand for cuts.
fn split_at_cuts(raster: &Raster) -> Vec<&[Row]> {
    let mark = cut_mark(raster.width);
    let mark: Vec<Row> = (0..mark.height())
        .map(|y| Row::from_dots(mark.black().row(y)))
        .collect();
    let mut slips = Vec::new();
    let mut rest = raster.rows.as_slice();
    while let Some(cut) = rest.windows(mark.len()).position(|rows| rows == mark) {
        slips.push(&rest[..cut]);
        rest = &rest[cut + mark.len()..];
    }
    // Blank paper after the last cut is still in the printer.
    if slips.is_empty() || !rest.iter().all(Row::is_blank) {
        slips.push(rest);
    }
    slips
}

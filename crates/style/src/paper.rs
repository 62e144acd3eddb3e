//! Drawing a roll as slips of paper.

use tallyroll_paper::cut_mark;
use tallyroll_raster::{Error, PngWriter, Raster, Row};

use crate::colours;
use crate::dots::{self, DotSize, RowPainter};
use crate::slip::{self, Shape};

/// 58 mm paper prints on at most 48 mm, and has 5 mm blank at each side. Wider paper has 4 mm.
const NARROW_PRINT_MM: usize = 48;
const NARROW_MARGIN_MM: usize = 5;
const WIDE_MARGIN_MM: usize = 4;

pub fn draw(raster: &Raster, size: DotSize) -> Result<Vec<u8>, Error> {
    let scale = size.pixels;
    // With an even margin the dots start on a whole byte, though a pixel may be half of one.
    let margin = (slip::SURROUND + blank_margin(raster.width, size)).next_multiple_of(2);
    let columns = raster.width + 2 * margin;
    let slips = split_at_cuts(raster);
    let rows = slips.iter().map(|rows| rows.len() + slip::EMPTY_ROWS).sum();
    let tones = dots::tones_of(raster);
    let palette = colours::palette(&tones);
    let png = size.png(columns, rows, &palette);
    let mut out = PngWriter::new(png)?;

    let shape = Shape {
        columns,
        scale,
        first_edge_colour: tones.len() as u8,
        depth: png.depth(),
    };
    let empty = slip::empty(shape).ok_or_else(|| Error::new("the paper is too narrow to draw"))?;
    let margin_bytes = margin * scale * png.depth() / 8;
    let mut painter = RowPainter::new(raster.width, scale, png.depth());
    painter = painter.over(&empty.middle, margin_bytes);
    for rows in slips {
        empty.write_top(&mut out)?;
        painter.write(&mut out, rows)?;
        empty.write_bottom(&mut out)?;
    }
    Ok(out.finish())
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

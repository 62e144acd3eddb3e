//! Drawing each dot as a square of pixels.

use std::io::{self, Write};

use tallyroll_raster::tone::{self, PAPER, RED};
use tallyroll_raster::{Effort, Error, IndexedPng, Raster, Row};

/// How large a dot is, in the picture and on paper.
#[derive(Clone, Copy)]
pub struct DotSize {
    /// The pixels along one side of a dot.
    pub pixels: usize,
    /// The printer's resolution.
    pub per_metre: u32,
}

impl DotSize {
    /// A PNG that holds so many dots across and down.
    pub fn png(self, columns: usize, rows: usize, palette: &[[u8; 4]]) -> IndexedPng<'_> {
        IndexedPng {
            width: columns * self.pixels,
            height: rows * self.pixels,
            palette,
            pixels_per_metre: self.per_metre * self.pixels as u32,
            effort: Effort::SmallFile,
        }
    }
}

/// The dots alone, on white.
pub fn draw(raster: &Raster, size: DotSize) -> Result<Vec<u8>, Error> {
    let palette: Vec<[u8; 4]> = (0..=RED)
        .map(tone::rgb)
        .map(|[red, green, blue]| [red, green, blue, 255])
        .collect();
    let png = size.png(raster.width, raster.rows.len(), &palette);
    png.encode(|out| {
        let mut line = vec![PAPER; png.width];
        write_rows(out, &raster.rows, &mut line, 0, size.pixels)
    })
}

/// Writes rows of dots, using each tone as its own palette index.
///
/// Each row is drawn over `line`, of which `margin` dots at each end are left as they are.
pub fn write_rows(
    out: &mut dyn Write,
    rows: &[Row],
    line: &mut [u8],
    margin: usize,
    scale: usize,
) -> io::Result<()> {
    let printable = margin * scale..line.len() - margin * scale;
    for equal_rows in rows.chunk_by(PartialEq::eq) {
        for (x, pixels) in line[printable.clone()].chunks_mut(scale).enumerate() {
            pixels.fill(equal_rows[0].tone(x));
        }
        for _ in 0..equal_rows.len() * scale {
            out.write_all(line)?;
        }
    }
    Ok(())
}

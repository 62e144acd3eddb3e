//! A picture as rows that are cheap to copy, compare and edit.

use std::ops::Range;

use tallyroll::{Area, Picture, Rows};
use tallyroll_paper::{Bitmap, Rect};

use crate::error::Error;
use crate::row::{Row, pack};
use crate::tone;

// A golden test holds two rasters, their texts and their alignment, and must fit in 256 MiB.
/// This is 50 m of paper at 203 dpi.
const MOST_ROWS: usize = 400_000;
const MOST_BYTES: usize = 32 << 20;
/// What the allocator and the reference counts add to each row.
const ROW_OVERHEAD_BYTES: usize = 24;

/// A picture, row by row.
#[derive(Debug, Clone)]
pub struct Raster {
    /// The dots in a row.
    pub width: usize,
    /// The rows, from the top.
    pub rows: Vec<Row>,
    bytes_used: usize,
}

/// The part of a rectangle that lies within a picture.
#[derive(Debug, Clone, Default)]
pub struct Clipped {
    /// Its rows.
    pub rows: Range<usize>,
    /// Its columns.
    pub columns: Range<usize>,
}

impl PartialEq for Raster {
    fn eq(&self, other: &Raster) -> bool {
        self.width == other.width && self.rows == other.rows
    }
}

impl Raster {
    /// An empty raster with room for `height` rows.
    pub(crate) fn with_room(width: usize, height: usize) -> Result<Raster, Error> {
        if height > MOST_ROWS {
            return Err(Error::limit(format_args!(
                "the picture has over {MOST_ROWS} rows; use a shorter receipt"
            )));
        }
        let mut raster = Raster {
            width,
            rows: Vec::new(),
            bytes_used: 0,
        };
        raster.reserve(height * size_of::<Row>())?;
        raster.rows.reserve_exact(height);
        Ok(raster)
    }

    /// The rows of a printed picture, unless it is too large to hold.
    pub fn from_picture(picture: &Picture) -> Result<Raster, Error> {
        let mut raster = Raster::with_room(picture.width() as usize, picture.height() as usize)?;
        let mut result = Ok(());
        picture.rows(|rows| {
            if result.is_ok() {
                result = raster.push_all(rows);
            }
        });
        result.map(|()| raster)
    }

    fn push_all(&mut self, rows: Rows<'_>) -> Result<(), Error> {
        match rows {
            Rows::Blank(count) => (0..count).try_for_each(|_| self.push(Row::Blank)),
            Rows::Dots(dots) => dots
                .chunks(self.width.div_ceil(8))
                .try_for_each(|row| self.push(Row::from_dots(row))),
            Rows::Tones(tones) => tones
                .chunks(self.width)
                .try_for_each(|row| self.push(Row::from_tones(row))),
            _ => Err(Error::new(
                "the picture has an unknown kind of row; update tallyroll-check",
            )),
        }
    }

    /// Adds a row at the bottom. One that repeats the row above shares its memory.
    pub(crate) fn push(&mut self, mut row: Row) -> Result<(), Error> {
        match self.rows.last() {
            Some(above) if *above == row => row = above.clone(),
            _ => self.reserve(row.bytes().len() + ROW_OVERHEAD_BYTES)?,
        }
        self.rows.push(row);
        Ok(())
    }

    fn reserve(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes_used = self.bytes_used.saturating_add(bytes);
        if self.bytes_used > MOST_BYTES {
            let limit = MOST_BYTES >> 20;
            return Err(Error::limit(format_args!(
                "the picture takes over {limit} MiB; use a shorter receipt"
            )));
        }
        Ok(())
    }

    /// The whole picture.
    pub fn bounds(&self) -> Rect {
        Rect::new(0, 0, self.width, self.rows.len())
    }

    /// The rows and columns of `area` that are in the picture.
    pub fn clip(&self, area: Rect) -> Clipped {
        let area = area.intersection(self.bounds());
        if area.is_empty() {
            return Clipped::default();
        }
        Clipped {
            rows: area.y as usize..area.bottom() as usize,
            columns: area.x as usize..area.right() as usize,
        }
    }

    /// Takes the ink out of `area`.
    pub fn erase(&mut self, area: Rect) {
        let Clipped { rows, columns } = self.clip(area);
        for row in &mut self.rows[rows] {
            row.erase(columns.clone());
        }
    }

    /// The tone of one dot. Outside the picture there is paper.
    pub fn tone(&self, x: isize, y: isize) -> u8 {
        // A negative number becomes one that is far outside the picture.
        let row = self.rows.get(y as usize);
        row.map_or(tone::PAPER, |row| row.tone(x as usize))
    }

    /// A checksum of the dots, whatever file they came from.
    ///
    /// It is stored with goldens, so it must never change.
    pub fn checksum(&self) -> String {
        let mut sum = crc32fast::Hasher::new();
        for row in &self.rows {
            sum.update(&(row.bytes().len() as u32).to_le_bytes());
            sum.update(row.bytes());
        }
        format!("{:08x}", sum.finalize())
    }

    /// What a scanner sees: the dots that are more dark than light.
    pub fn ink(&self) -> Bitmap {
        let stride = self.width.div_ceil(8);
        let mut bytes = Vec::with_capacity(stride * self.rows.len());
        for row in &self.rows {
            match row {
                Row::Blank => bytes.resize(bytes.len() + stride, 0),
                Row::Dots(dots) => bytes.extend_from_slice(dots),
                Row::Tones(tones) => bytes.extend(pack(tones, tone::is_dark)),
            }
        }
        Bitmap::from_rows(&bytes, stride, self.width)
    }
}

/// The rectangle for an area of a report.
pub fn rect(area: Area) -> Rect {
    Rect::new(
        area.x as usize,
        area.y as usize,
        area.width as usize,
        area.height as usize,
    )
}

//! Pictures as rows that are cheap to copy, compare and edit.

use std::ops::Range;
use std::rc::Rc;

use tallyroll::{Dot, Picture, Rows};
use tallyroll_paper::{Bitmap, Rect};
pub use tallyroll_png::{BLACK, RED, WHITE as PAPER};

use crate::Error;

/// The tones are those of [`Rows::Tones`], and two more for the colours that no printer gives.
pub const OTHER_LIGHT: u8 = 17;
pub const OTHER_DARK: u8 = 18;
pub const TONES: u8 = 19;

/// Two rasters, their texts and their alignment must fit in 256 MiB. The rows are 50 m of paper.
const MOST_ROWS: usize = 400_000;
const MOST_BYTES: usize = 32 << 20;
const ALLOCATION_BYTES: usize = 24;

pub fn rgb(tone: u8) -> [u8; 3] {
    match tone {
        RED => Dot::Red.rgb(),
        OTHER_LIGHT => [200, 190, 220],
        OTHER_DARK => [80, 60, 120],
        grey => Dot::Grey(grey).rgb(),
    }
}

/// One row. It has a byte to the dot only if it needs that, so equal dots make equal rows.
#[derive(Debug, Clone, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Row {
    Blank,
    /// Eight dots to the byte, the high bit leftmost.
    Dots(Rc<[u8]>),
    Tones(Rc<[u8]>),
}

impl Row {
    pub fn from_dots(dots: &[u8]) -> Row {
        if dots.iter().all(|&byte| byte == 0) {
            Row::Blank
        } else {
            Row::Dots(dots.into())
        }
    }

    pub fn from_tones(tones: &[u8]) -> Row {
        if tones.iter().all(|&tone| tone == PAPER || tone == BLACK) {
            Row::from_dots(&pack(tones, |tone| tone == BLACK))
        } else {
            Row::Tones(tones.into())
        }
    }

    pub fn is_blank(&self) -> bool {
        *self == Row::Blank
    }

    pub fn bytes(&self) -> &[u8] {
        match self {
            Row::Blank => &[],
            Row::Dots(bytes) | Row::Tones(bytes) => bytes,
        }
    }

    /// Beyond the row there is paper.
    #[inline]
    pub fn tone(&self, x: usize) -> u8 {
        match self {
            Row::Blank => PAPER,
            Row::Dots(dots) => dots
                .get(x / 8)
                .map_or(PAPER, |byte| (byte >> (7 - x % 8) & 1) * BLACK),
            Row::Tones(tones) => tones.get(x).copied().unwrap_or(PAPER),
        }
    }

    /// How many dots differ.
    pub fn distance(&self, other: &Row) -> usize {
        if self == other {
            return 0;
        }
        let (ours, theirs) = (self.bytes(), other.bytes());
        let longer = 0..ours.len().max(theirs.len());
        if matches!(self, Row::Tones(_)) || matches!(other, Row::Tones(_)) {
            return (0..longer.end * 8)
                .filter(|&x| self.tone(x) != other.tone(x))
                .count();
        }
        longer
            .map(|at| {
                (ours.get(at).unwrap_or(&0) ^ theirs.get(at).unwrap_or(&0)).count_ones() as usize
            })
            .sum()
    }

    fn erase(&mut self, columns: Range<usize>) {
        *self = match self {
            Row::Blank => return,
            Row::Dots(dots) => {
                let dots = Rc::make_mut(dots);
                columns.for_each(|x| dots[x / 8] &= !(0x80 >> (x % 8)));
                if dots.iter().any(|&byte| byte != 0) {
                    return;
                }
                Row::Blank
            }
            Row::Tones(tones) => {
                Rc::make_mut(tones)[columns].fill(PAPER);
                Row::from_tones(tones)
            }
        }
    }
}

fn pack(tones: &[u8], is_ink: impl Fn(u8) -> bool) -> Vec<u8> {
    let byte = |eight: &[u8]| {
        (0..8).zip(eight).fold(0, |byte, (x, &tone)| {
            byte | u8::from(is_ink(tone)) << (7 - x)
        })
    };
    tones.chunks(8).map(byte).collect()
}

#[derive(Debug, Clone)]
pub struct Raster {
    pub width: usize,
    pub rows: Vec<Row>,
    bytes: usize,
}

impl PartialEq for Raster {
    fn eq(&self, other: &Raster) -> bool {
        self.width == other.width && self.rows == other.rows
    }
}

impl Raster {
    /// An empty raster with room for `height` rows.
    pub fn new(width: usize, height: usize) -> Result<Raster, Error> {
        let mut raster = Raster {
            width,
            rows: Vec::new(),
            bytes: 0,
        };
        if height > MOST_ROWS {
            return Err(Error::limit(format_args!(
                "the picture has over {MOST_ROWS} rows; use a shorter receipt"
            )));
        }
        raster.spend(height * size_of::<Row>())?;
        raster.rows.reserve_exact(height);
        Ok(raster)
    }

    pub fn from_picture(picture: &Picture) -> Result<Raster, Error> {
        let width = picture.width() as usize;
        let mut raster = Raster::new(width, picture.height() as usize)?;
        let mut result = Ok(());
        picture.rows(|rows| {
            if result.is_ok() {
                result = match rows {
                    Rows::Blank(count) => (0..count).try_for_each(|_| raster.push(Row::Blank)),
                    Rows::Dots(dots) => dots
                        .chunks(width.div_ceil(8))
                        .try_for_each(|r| raster.push(Row::from_dots(r))),
                    Rows::Tones(tones) => tones
                        .chunks(width)
                        .try_for_each(|row| raster.push(Row::from_tones(row))),
                    _ => Err(Error::new(
                        "the picture has an unknown kind of row; update tallyroll-check",
                    )),
                };
            }
        });
        result.map(|()| raster)
    }

    pub fn push(&mut self, mut row: Row) -> Result<(), Error> {
        match self.rows.last() {
            Some(last) if *last == row => row = last.clone(),
            _ => self.spend(row.bytes().len() + ALLOCATION_BYTES)?,
        }
        self.rows.push(row);
        Ok(())
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MOST_BYTES {
            let limit = MOST_BYTES >> 20;
            return Err(Error::limit(format_args!(
                "the picture takes over {limit} MiB; use a shorter receipt"
            )));
        }
        Ok(())
    }

    /// The rows and columns of `area` that are in the picture.
    pub fn clip(&self, area: Rect) -> (Range<usize>, Range<usize>) {
        let area = area.intersection(Rect::new(0, 0, self.width, self.rows.len()));
        if area.is_empty() {
            return (0..0, 0..0);
        }
        (
            area.y as usize..area.bottom() as usize,
            area.x as usize..area.right() as usize,
        )
    }

    pub fn erase(&mut self, area: Rect) {
        let (rows, columns) = self.clip(area);
        self.rows[rows]
            .iter_mut()
            .for_each(|row| row.erase(columns.clone()));
    }

    /// Outside the picture there is paper.
    pub fn tone(&self, x: isize, y: isize) -> u8 {
        self.rows
            .get(y as usize)
            .map_or(PAPER, |row| row.tone(x as usize))
    }

    /// A checksum of the dots, whatever file they came from. It is stored with goldens, so it must never change.
    pub fn checksum(&self) -> String {
        let mut sum = crc32fast::Hasher::new();
        for row in &self.rows {
            sum.update(&(row.bytes().len() as u32).to_le_bytes());
            sum.update(row.bytes());
        }
        format!("{:08x}", sum.finalize())
    }

    /// What a scanner sees: the dots that are more dark than light.
    pub fn into_ink(self) -> Bitmap {
        let stride = self.width.div_ceil(8);
        let mut bytes = Vec::with_capacity(stride * self.rows.len());
        for row in self.rows {
            match row {
                Row::Blank => bytes.resize(bytes.len() + stride, 0),
                Row::Dots(dots) => bytes.extend_from_slice(&dots),
                Row::Tones(tones) => {
                    bytes.extend(pack(&tones, |tone| tone > BLACK / 2 && tone != OTHER_LIGHT))
                }
            }
        }
        Bitmap::from_rows(&bytes, stride, self.width)
    }
}

pub fn rect(area: tallyroll::Area) -> Rect {
    Rect::new(
        area.x as usize,
        area.y as usize,
        area.width as usize,
        area.height as usize,
    )
}

//! PDF417 (ISO/IEC 15438).

pub(crate) mod codewords;
pub(crate) mod compaction;
mod text;

use std::ops::RangeInclusive;

use crate::bits::low_bits;
use crate::refusal::check_length;
use crate::{Fault, Grid, Refusal};
use codewords::{CODEWORD_WIDTH, append_correction, push_codeword};

pub(crate) const MOST_CODEWORDS: usize = 928;
pub(crate) const COLUMNS: RangeInclusive<usize> = 1..=30;
pub(crate) const ROWS: RangeInclusive<usize> = 3..=90;
/// The most digits that any symbol holds.
const MOST_DIGITS: usize = 2710;
/// The most codewords of error correction that each level from 1 to 7 is chosen for. Any more
/// choose level 8.
const LEVEL_LIMITS: [usize; 7] = [3, 10, 20, 45, 100, 200, 400];

const PAD: u16 = 900;
const START: usize = 0b1_1111_1110_1010_1000;
const START_WIDTH: usize = 17;
const STOP: usize = 0b11_1111_1010_0010_1001;
const STOP_WIDTH: usize = 18;

/// How much error correction to add.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Correction {
    /// A level from 0 to 8, which has 2 to 512 codewords.
    Level(u8),
    /// Error correction of about this many tenths of the data's codewords.
    Ratio(u8),
}

/// How to build a symbol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Options {
    /// The number of data columns, from 1 to 30, or 0 for automatic.
    pub columns: u8,
    /// The number of rows, from 3 to 90, or 0 for automatic.
    pub rows: u8,
    /// The most columns of an automatic shape, or 0 for no limit.
    pub max_columns: u8,
    /// The most rows of an automatic shape, or 0 for no limit.
    pub max_rows: u8,
    /// The most modules across an automatic shape. If no shape is that narrow, the narrowest wins.
    pub max_width: usize,
    /// The ratio of rows to modules across that an automatic shape should come nearest to. Without
    /// it, the shape has as few rows as the width allows, and then as few columns as it needs.
    pub aspect: Option<(u32, u32)>,
    /// How much error correction to add.
    pub correction: Correction,
    /// The truncated form, which has no right row indicator and a stop of one module.
    pub truncated: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            columns: 0,
            rows: 0,
            max_columns: 0,
            max_rows: 0,
            max_width: usize::MAX,
            aspect: None,
            correction: Correction::Ratio(1),
            truncated: false,
        }
    }
}

impl Options {
    /// The most data columns that fit in `max_width`, and at least one.
    pub fn columns_fitting(&self) -> u8 {
        let fits = |&columns: &usize| {
            let shape = Shape {
                columns,
                rows: *ROWS.start(),
                level: 0,
                truncated: self.truncated,
            };
            shape.width() <= self.max_width
        };
        COLUMNS.rev().find(fits).unwrap_or(1) as u8
    }

    fn check_shape(&self) -> Result<(), Refusal> {
        if self.columns != 0 && !COLUMNS.contains(&self.columns.into()) {
            let option = format!("column count {}", self.columns);
            let allowed = "1 to 30, or 0 for automatic";
            return Err(Refusal::bad_option("PDF417", &option, allowed));
        }
        if self.rows != 0 && !ROWS.contains(&self.rows.into()) {
            let option = format!("row count {}", self.rows);
            let allowed = "3 to 90, or 0 for automatic";
            return Err(Refusal::bad_option("PDF417", &option, allowed));
        }
        Ok(())
    }

    /// The level of error correction for data of `word_count` codewords.
    fn level(&self, word_count: usize) -> Result<usize, Refusal> {
        match self.correction {
            Correction::Level(level @ 0..=8) => Ok(level.into()),
            Correction::Level(level) => {
                let option = format!("error correction level {level}");
                Err(Refusal::bad_option("PDF417", &option, "0 to 8"))
            }
            Correction::Ratio(tenths) => {
                let wanted = (word_count * usize::from(tenths) + 5) / 10;
                Ok(1 + LEVEL_LIMITS.partition_point(|&limit| limit < wanted))
            }
        }
    }

    fn allowed_columns(&self) -> RangeInclusive<usize> {
        narrow_down(COLUMNS, self.columns, self.max_columns)
    }

    fn allowed_rows(&self) -> RangeInclusive<usize> {
        narrow_down(ROWS, self.rows, self.max_rows)
    }

    /// The best shape that holds `needed` codewords in all.
    fn best_shape(&self, needed: usize, level: usize) -> Option<Shape> {
        let allowed_rows = self.allowed_rows();
        let with_columns = |columns: usize| Shape {
            columns,
            rows: needed.div_ceil(columns).max(*allowed_rows.start()),
            level,
            truncated: self.truncated,
        };
        let excess_width = |shape: Shape| shape.width().saturating_sub(self.max_width);
        self.allowed_columns()
            .map(with_columns)
            .filter(|shape| allowed_rows.contains(&shape.rows))
            .filter(|shape| shape.codewords() <= MOST_CODEWORDS)
            .min_by_key(|&shape| (excess_width(shape), self.misfit(shape)))
    }

    /// How far a shape is from the one that is wanted. Less is better.
    fn misfit(&self, shape: Shape) -> u64 {
        match self.aspect {
            Some((down, across)) if self.rows == 0 => {
                let actual = shape.rows as u64 * u64::from(across);
                let wanted = shape.width() as u64 * u64::from(down);
                // The greater divided by the lesser, in thousandths.
                1000 * actual.max(wanted) / actual.min(wanted).max(1)
            }
            _ => shape.rows as u64,
        }
    }

    /// Explains why no shape holds the `needed` codewords that `length` bytes became.
    fn no_shape(&self, length: usize, needed: usize, level: usize) -> Refusal {
        let columns = *self.allowed_columns().end();
        let rows = *self.allowed_rows().end();
        if self.columns != 0 && self.rows != 0 && columns * rows > MOST_CODEWORDS {
            let reason = format!(
                "{columns} columns by {rows} rows are more than the 928 codewords of PDF417"
            );
            let hint = "choose fewer columns or rows, or 0 for automatic";
            return Refusal::new(Fault::Content, reason, hint);
        }
        let need = format!(
            "{length} bytes need {needed} PDF417 codewords at error correction level {level}"
        );
        if needed > MOST_CODEWORDS {
            let reason = format!("{need}, and the most is 928");
            let hint = "send less, or choose less error correction";
            return Refusal::new(Fault::Length, reason, hint);
        }
        let reason =
            format!("{need}, which no symbol within {columns} columns and {rows} rows holds");
        let hint = "allow other numbers of columns or rows, or send less";
        Refusal::new(Fault::Length, reason, hint)
    }
}

/// The part of `range` that an `exact` count or else a `limit` leaves. Each is 0 if it is not set.
fn narrow_down(range: RangeInclusive<usize>, exact: u8, limit: u8) -> RangeInclusive<usize> {
    if exact != 0 {
        exact.into()..=exact.into()
    } else if limit != 0 {
        *range.start()..=usize::from(limit).min(*range.end())
    } else {
        range
    }
}

/// Encodes any bytes, with no ECI. The grid has one row for each row of the symbol.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    check_length("PDF417", data, MOST_DIGITS)?;
    options.check_shape()?;
    let words = compaction::compact(data);
    let level = options.level(words.len())?;
    // The first codeword gives the length.
    let needed = 1 + words.len() + correction_words(level);
    match options.best_shape(needed, level) {
        Some(shape) => Ok(shape.draw(&words)),
        None => Err(options.no_shape(data.len(), needed, level)),
    }
}

/// The number of codewords of error correction at a level.
pub(crate) fn correction_words(level: usize) -> usize {
    2 << level
}

/// The size and form of one symbol.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub columns: usize,
    pub rows: usize,
    /// The level of error correction.
    pub level: usize,
    pub truncated: bool,
}

impl Shape {
    /// The number of codewords of every kind, apart from the row indicators.
    pub fn codewords(self) -> usize {
        self.columns * self.rows
    }

    /// The codewords that are left for data after the length and the error correction.
    pub fn data_words(self) -> usize {
        self.codewords() - 1 - correction_words(self.level)
    }

    /// The width in modules.
    fn width(self) -> usize {
        let left = START_WIDTH + CODEWORD_WIDTH;
        let right = if self.truncated {
            1
        } else {
            CODEWORD_WIDTH + STOP_WIDTH
        };
        left + CODEWORD_WIDTH * self.columns + right
    }

    /// A row indicator. It gives the row's number and one of three facts about the symbol.
    fn row_indicator(self, row: usize, fact: usize) -> u16 {
        let value = match fact % 3 {
            0 => (self.rows - 1) / 3,
            1 => 3 * self.level + (self.rows - 1) % 3,
            _ => self.columns - 1,
        };
        (30 * (row / 3) + value) as u16
    }

    /// Draws the symbol. There must be room for `data`.
    pub fn draw(self, data: &[u16]) -> Grid {
        let length = 1 + self.data_words();
        let mut words = vec![length as u16];
        words.extend(data);
        words.resize(length, PAD);
        append_correction(&mut words, correction_words(self.level));

        let mut modules = Vec::with_capacity(self.rows * self.width());
        for (row, words) in words.chunks(self.columns).enumerate() {
            modules.extend(low_bits(START, START_WIDTH));
            push_codeword(&mut modules, row, self.row_indicator(row, row));
            for &word in words {
                push_codeword(&mut modules, row, word);
            }
            if self.truncated {
                modules.push(true);
            } else {
                push_codeword(&mut modules, row, self.row_indicator(row, row + 2));
                modules.extend(low_bits(STOP, STOP_WIDTH));
            }
        }
        Grid::new(self.width(), modules)
    }
}

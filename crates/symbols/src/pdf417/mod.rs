//! PDF417 (ISO/IEC 15438).

pub(crate) mod codewords;
pub(crate) mod compaction;

use crate::bits::push_pattern;
use crate::refusal::check_length;
use crate::{Fault, Grid, Refusal};
use codewords::{append_correction, push_codeword};

const MOST_CODEWORDS: usize = 928;
const MOST_COLUMNS: usize = 30;
const ROWS: std::ops::RangeInclusive<usize> = 3..=90;
const PAD: u16 = 900;
const START: u32 = 0b1_1111_1110_1010_1000;
const STOP: u32 = 0b11_1111_1010_0010_1001;

/// How much error correction to add.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Correction {
    /// A level from 0 to 8, which has 2 to 512 codewords.
    Level(u8),
    /// The level that suits this many tenths of the data's codewords.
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
    /// The width in modules that an automatic shape keeps within, if any can.
    pub max_width: usize,
    /// The ratio of rows to width in modules that an automatic shape comes nearest to. Without one, it has as few
    /// rows as the width allows, and then as few columns as those rows allow.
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

/// Encodes any bytes, with no ECI. The grid has one row for each row of the symbol.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    check_length("PDF417", data, 2710)?;
    if usize::from(options.columns) > MOST_COLUMNS {
        return Err(Refusal::bad_option(
            "PDF417",
            "column count",
            options.columns,
            "1 to 30, or 0 for automatic",
        ));
    }
    if options.rows != 0 && !ROWS.contains(&options.rows.into()) {
        return Err(Refusal::bad_option(
            "PDF417",
            "row count",
            options.rows,
            "3 to 90, or 0 for automatic",
        ));
    }
    let words = compaction::compact(data);
    let level = match options.correction {
        Correction::Level(level @ 0..=8) => level.into(),
        Correction::Level(level) => {
            return Err(Refusal::bad_option(
                "PDF417",
                "error correction level",
                level,
                "0 to 8",
            ));
        }
        Correction::Ratio(tenths) => {
            let wanted = (words.len() * usize::from(tenths) + 5) / 10;
            1 + [3, 10, 20, 45, 100, 200, 400]
                .iter()
                .filter(|&&top| wanted > top)
                .count()
        }
    };
    let needed = 1 + words.len() + (2 << level);
    let (columns, rows) =
        shape(needed, options).ok_or_else(|| no_shape(data.len(), needed, level, options))?;
    Ok(draw(&words, columns, rows, level, options.truncated))
}

fn width(columns: usize, truncated: bool) -> usize {
    17 * columns + if truncated { 35 } else { 69 }
}

/// The counts that an option allows: the exact one, or any up to the limits.
fn allowed(exact: u8, limit: u8, least: usize, most: usize) -> std::ops::RangeInclusive<usize> {
    match (exact, limit) {
        (0, 0) => least..=most,
        (0, _) => least..=most.min(limit.into()),
        _ => exact.into()..=exact.into(),
    }
}

/// The columns and rows for `needed` codewords.
fn shape(needed: usize, options: &Options) -> Option<(usize, usize)> {
    let row_counts = allowed(options.rows, options.max_rows, *ROWS.start(), *ROWS.end());
    let shapes = allowed(options.columns, options.max_columns, 1, MOST_COLUMNS)
        .map(|columns| (columns, needed.div_ceil(columns).max(*row_counts.start())))
        .filter(|(columns, rows)| row_counts.contains(rows) && columns * rows <= MOST_CODEWORDS);
    shapes.min_by_key(|&(columns, rows)| {
        let width = width(columns, options.truncated);
        let misfit = match options.aspect {
            Some((down, across)) if options.rows == 0 => {
                let (got, wanted) = (
                    rows as u64 * u64::from(across),
                    width as u64 * u64::from(down),
                );
                1000 * got.max(wanted) / got.min(wanted).max(1)
            }
            _ => rows as u64,
        };
        (width.saturating_sub(options.max_width), misfit)
    })
}

fn no_shape(length: usize, needed: usize, level: usize, options: &Options) -> Refusal {
    let columns = *allowed(options.columns, options.max_columns, 1, MOST_COLUMNS).end();
    let rows = *allowed(options.rows, options.max_rows, *ROWS.start(), *ROWS.end()).end();
    if options.columns != 0 && options.rows != 0 && columns * rows > MOST_CODEWORDS {
        let reason =
            format!("{columns} columns by {rows} rows are more than the 928 codewords of PDF417");
        return Refusal::new(
            Fault::Content,
            reason,
            "choose fewer columns or rows, or 0 for automatic",
        );
    }
    let need =
        format!("{length} bytes need {needed} PDF417 codewords at error correction level {level}");
    if needed > MOST_CODEWORDS {
        let reason = format!("{need}, and the most is 928");
        return Refusal::new(
            Fault::Length,
            reason,
            "send less, or choose less error correction",
        );
    }
    let reason = format!("{need}, which no symbol within {columns} columns and {rows} rows holds");
    Refusal::new(
        Fault::Length,
        reason,
        "allow other numbers of columns or rows, or send less",
    )
}

/// Draws a symbol whose shape has room for the data, its length and the error correction.
pub(crate) fn draw(
    data: &[u16],
    columns: usize,
    rows: usize,
    level: usize,
    truncated: bool,
) -> Grid {
    let length = columns * rows - (2 << level);
    let mut words = [&[length as u16], data].concat();
    words.resize(length, PAD);
    append_correction(&mut words, 2 << level);

    let facts = [(rows - 1) / 3, 3 * level + (rows - 1) % 3, columns - 1];
    let mut modules = Vec::with_capacity(rows * width(columns, truncated));
    for (row, words) in words.chunks(columns).enumerate() {
        let indicator = |fact: usize| (30 * (row / 3) + facts[fact % 3]) as u16;
        push_pattern(&mut modules, START, 17);
        for &word in [indicator(row)].iter().chain(words) {
            push_codeword(&mut modules, row, word);
        }
        if truncated {
            modules.push(true);
        } else {
            push_codeword(&mut modules, row, indicator(row + 2));
            push_pattern(&mut modules, STOP, 18);
        }
    }
    Grid::new(width(columns, truncated), modules)
}

//! The dots of an image, as commands carry them.

use std::fmt;

/// Dots in columns, left to right. The high bit is the top dot.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Columns<'a> {
    pub column_bytes: usize,
    pub data: &'a [u8],
}

/// Dots in rows, top to bottom.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Raster<'a> {
    pub row_bytes: usize,
    pub low_bit_first: bool,
    pub data: &'a [u8],
}

/// How many times each dot is repeated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Scale {
    pub across: u8,
    pub down: u8,
}

impl Scale {
    /// No enlargement.
    pub const NORMAL: Scale = Scale { across: 1, down: 1 };
}

impl Columns<'_> {
    /// The width in dots.
    pub fn width(&self) -> usize {
        self.data.len().checked_div(self.column_bytes).unwrap_or(0)
    }

    /// The height in dots.
    pub fn height(&self) -> usize {
        self.column_bytes * 8
    }
}

impl fmt::Display for Scale {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if *self == Scale::NORMAL {
            Ok(())
        } else {
            write!(f, ", enlarged {}x{}", self.across, self.down)
        }
    }
}

impl fmt::Display for Columns<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width(), self.height())
    }
}

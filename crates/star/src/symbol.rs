//! Two-dimensional symbols: QR (`ESC GS y`), PDF417 (`ESC GS x`) and DataBar (`ESC GS ( k`).

use std::fmt;

use crate::Device;
use crate::syntax::{
    Parse, array, choice, counted, counted_data, done, mapped, number, one_of, quoted, whole_body,
    with, within, word,
};

/// A command for two-dimensional symbols.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Symbol<'a> {
    /// Changes one setting of a family.
    Set(Family, Setting),
    /// Stores the data. DataBar's starts with a byte that names its kind.
    Store(Family, &'a [u8]),
    /// Stores a QR code's data in blocks, each with its mode.
    StoreBlocks(Vec<(QrMode, &'a [u8])>),
    /// Prints the stored data.
    Print(Family),
    /// Asks whether the symbol can be printed.
    Report(Family),
}

/// A family of symbols. Each has its own settings and stored data.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Qr,
    Pdf417,
    DataBar,
}

/// One setting of a family of symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// QR model 1 or 2.
    Model(u8),
    /// The error correction level: 0 to 8 for PDF417, and 0 to 3 for QR's L, M, Q and H.
    Level(u8),
    /// The size of a module, the smallest square or bar, in dots.
    Module(u8),
    /// PDF417's row height in modules.
    RowHeight(u8),
    Shape(Pdf417Shape),
    /// The greatest width of a DataBar Expanded Stacked symbol in dots, or 0 for no limit.
    MostWidth(u16),
}

/// The shape that a PDF417 symbol should come near to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Pdf417Shape {
    Ratio {
        height: u8,
        width: u8,
    },
    /// 0 leaves a number to the printer.
    Fixed {
        rows: u8,
        columns: u8,
    },
}

/// How a block of a QR code's data is packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum QrMode {
    Numeric,
    Alphanumeric,
    Bytes,
    Kanji,
}

const MOST_QR_BYTES: u16 = 7089;
const MOST_PDF417_BYTES: u16 = 1024;
/// DataBar's number in `ESC GS ( k`, which is laid out as Epson's `GS ( k`.
const DATABAR: u8 = 51;

pub(crate) fn qr_setting(input: &[u8]) -> Parse<'_> {
    let set = |setting| Symbol::Set(Family::Qr, setting);
    match one_of(input, "setting", b"012")? {
        (rest, b'0') => with(within(rest, "model", 1..=2), |n| set(Setting::Model(n))),
        (rest, b'1') => with(within(rest, "level", 0..=3), |n| set(Setting::Level(n))),
        (rest, _) => with(within(rest, "cell size", 1..=8), |n| {
            set(Setting::Module(n))
        }),
    }
}

pub(crate) fn qr_data(input: &[u8]) -> Parse<'_> {
    let (rest, form) = one_of(input, "form", b"12")?;
    if form == b'2' {
        return qr_blocks(rest);
    }
    let (rest, _) = number(rest, "m", 0..=0)?;
    let (rest, data) = counted_data(rest, MOST_QR_BYTES)?;
    done(rest, Symbol::Store(Family::Qr, data))
}

fn qr_blocks(input: &[u8]) -> Parse<'_> {
    let read_mode = |value| match value {
        1 => Some(QrMode::Numeric),
        2 => Some(QrMode::Alphanumeric),
        3 => Some(QrMode::Bytes),
        4 => Some(QrMode::Kanji),
        _ => None,
    };
    let (mut rest, count) = within(input, "block count", 1..=255)?;
    let mut blocks = Vec::new();
    for _ in 0..count {
        let (after, mode) = mapped(rest, "mode", read_mode)?;
        let (after, data) = counted_data(after, MOST_QR_BYTES)?;
        blocks.push((mode, data));
        rest = after;
    }
    done(rest, Symbol::StoreBlocks(blocks))
}

pub(crate) fn pdf417_setting(input: &[u8]) -> Parse<'_> {
    let set = |setting| Symbol::Set(Family::Pdf417, setting);
    match one_of(input, "setting", b"0123")? {
        (rest, b'0') => with(pdf417_shape(rest), |shape| set(Setting::Shape(shape))),
        (rest, b'1') => with(within(rest, "level", 0..=8), |n| set(Setting::Level(n))),
        (rest, b'2') => with(within(rest, "module width", 1..=10), |n| {
            set(Setting::Module(n))
        }),
        (rest, _) => with(within(rest, "row height", 1..=10), |n| {
            set(Setting::RowHeight(n))
        }),
    }
}

fn pdf417_shape(input: &[u8]) -> Parse<'_, Pdf417Shape> {
    let (rest, fixed) = choice(input, "method", &[false, true])?;
    if !fixed {
        let (rest, height) = within(rest, "height", 1..=99)?;
        let (rest, width) = within(rest, "width", 1..=99)?;
        return Ok((rest, Pdf417Shape::Ratio { height, width }));
    }
    let read_rows = |rows| matches!(rows, 0 | 3..=90).then_some(rows);
    let (rest, rows) = mapped(rest, "rows", read_rows)?;
    let (rest, columns) = within(rest, "columns", 0..=30)?;
    Ok((rest, Pdf417Shape::Fixed { rows, columns }))
}

pub(crate) fn pdf417_data(input: &[u8]) -> Parse<'_> {
    let (rest, data) = counted_data(input, MOST_PDF417_BYTES)?;
    done(rest, Symbol::Store(Family::Pdf417, data))
}

pub(crate) fn databar(input: &[u8]) -> Parse<'_> {
    let set = |setting| Symbol::Set(Family::DataBar, setting);
    counted(input, |body| match array(body)? {
        (rest, [DATABAR, 67]) => with(within(rest, "module size", 2..=8), |n| {
            set(Setting::Module(n))
        }),
        (rest, [DATABAR, 71]) => with(word(rest), |dots| set(Setting::MostWidth(dots))),
        (rest, [DATABAR, 80]) => {
            let (data, _) = one_of(rest, "m", &[48])?;
            whole_body(Symbol::Store(Family::DataBar, data))
        }
        (rest, [DATABAR, 81]) => with(one_of(rest, "m", &[48]), |_| Symbol::Print(Family::DataBar)),
        _ => whole_body(Device::Unmodelled("a symbol other than stacked DataBar")),
    })
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Family::Qr => "QR",
            Family::Pdf417 => "PDF417",
            Family::DataBar => "GS1 DataBar",
        })
    }
}

impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Setting::Model(model) => write!(f, "model {model}"),
            Setting::Level(level) => write!(f, "error correction level {level}"),
            Setting::Module(dots) => write!(f, "module {dots} dots"),
            Setting::RowHeight(modules) => write!(f, "row height {modules} modules"),
            Setting::Shape(Pdf417Shape::Ratio { height, width }) => {
                write!(f, "height to width as {height}:{width}")
            }
            Setting::Shape(Pdf417Shape::Fixed { rows, columns }) => {
                write!(f, "{rows} rows, {columns} columns (0 is automatic)")
            }
            Setting::MostWidth(dots) => write!(f, "at most {dots} dots wide"),
        }
    }
}

impl fmt::Display for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Symbol::Set(family, setting) => write!(f, "{family}: {setting}"),
            Symbol::Store(family, data) => write!(f, "{family}: store {}", quoted(data)),
            Symbol::StoreBlocks(blocks) => write!(f, "QR: store {} blocks", blocks.len()),
            Symbol::Print(family) => write!(f, "{family}: print"),
            Symbol::Report(family) => write!(f, "{family}: ask whether it can be printed"),
        }
    }
}

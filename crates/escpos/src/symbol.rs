//! Two-dimensional symbols: `GS ( k`, and the clones' `GS Z` and `ESC Z`.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Parse, array, byte, choice, done, fail, one_of, quoted, take, whole, with, within, word,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symbol<'a> {
    /// Functions 65 to 72
    Set(Family, Setting),
    /// Function 80. DataBar and composite data start with the bytes that name their kind.
    Store(Family, &'a [u8]),
    /// Function 81
    Print(Family),
    /// Function 82
    ReportSize(Family),
    /// `GS Z`
    Select(Family),
    /// `ESC Z`
    PrintSelected {
        version: u8,
        level: u8,
        module: u8,
        data: &'a [u8],
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    Pdf417,
    Qr,
    MaxiCode,
    DataBar,
    Composite,
    Aztec,
    DataMatrix,
}

impl Family {
    /// Each family with its name in printer files, in the order of `GS ( k`'s numbers from 48.
    pub const NAMES: &[(&str, Family)] = &[
        ("pdf417", Family::Pdf417),
        ("qr", Family::Qr),
        ("maxicode", Family::MaxiCode),
        ("databar", Family::DataBar),
        ("composite", Family::Composite),
        ("aztec", Family::Aztec),
        ("data-matrix", Family::DataMatrix),
    ];
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// Dots to a module.
    Module(u8),
    Columns(u8),
    Rows(u8),
    /// PDF417's row height in modules.
    RowHeight(u8),
    /// PDF417: 0 to 8. QR: 0 to 3 for L, M, Q and H.
    Level(u8),
    /// Error correction as a share of the data.
    Percent(u16),
    Truncated(bool),
    /// QR model 1 or 2, or 3 for Micro QR.
    Model(u8),
    /// MaxiCode's mode, 2 to 6.
    Mode(u8),
    /// The widest Expanded Stacked symbol in dots, or 0.
    MostWidth(u16),
    /// A composite's text: none, or a font's index.
    Hri(Option<u8>),
    Layers {
        compact: bool,
        layers: u8,
    },
    Size {
        rectangle: bool,
        rows: u8,
        columns: u8,
    },
}

fn setting(input: &[u8], family: Family, function: u8) -> Parse<'_, Setting> {
    fn map<'a, T>(parsed: Parse<'a, T>, setting: impl FnOnce(T) -> Setting) -> Parse<'a, Setting> {
        parsed.map(|(rest, value)| (rest, setting(value)))
    }
    use Family::*;
    match (family, function) {
        (Pdf417, 65) => map(within(input, "columns", 0..=30), Setting::Columns),
        (Pdf417, 66) => {
            let rows = |rows| (rows == 0 || (3..=90).contains(&rows)).then_some(rows);
            map(crate::syntax::mapped(input, "rows", rows), Setting::Rows)
        }
        (Pdf417 | DataBar | Composite, 67) => {
            map(within(input, "module size", 2..=8), Setting::Module)
        }
        (Pdf417, 68) => map(within(input, "row height", 2..=8), Setting::RowHeight),
        (Pdf417, 69) => match one_of(input, "error correction method", &[48, 49])? {
            (rest, 48) => map(within(rest, "error correction level", 48..=56), |level| {
                Setting::Level(level - 48)
            }),
            (rest, _) => map(within(rest, "error correction ratio", 1..=40), |n| {
                Setting::Percent(u16::from(n) * 10)
            }),
        },
        (Pdf417, 70) => map(choice(input, "option", &[false, true]), Setting::Truncated),
        (Qr, 65) => {
            let (rest, model) = within(input, "model", 49..=51)?;
            map(byte(rest), |_| Setting::Model(model - 48))
        }
        (Qr, 67) => map(within(input, "module size", 1..=16), Setting::Module),
        (Qr, 69) => map(within(input, "error correction level", 48..=51), |level| {
            Setting::Level(level - 48)
        }),
        (MaxiCode, 65) => map(within(input, "mode", 50..=54), |mode| {
            Setting::Mode(mode - 48)
        }),
        (DataBar | Composite, 71) => map(word(input), Setting::MostWidth),
        (Composite, 72) => map(
            choice(input, "HRI font", &[None, Some(0), Some(1)]),
            Setting::Hri,
        ),
        (Aztec, 66) => {
            let (rest, compact) = choice(input, "mode", &[false, true])?;
            map(
                within(rest, "layers", 0..=if compact { 4 } else { 32 }),
                |layers| Setting::Layers { compact, layers },
            )
        }
        (Aztec | DataMatrix, 67) => map(within(input, "module size", 2..=16), Setting::Module),
        (Aztec, 69) => map(within(input, "error correction", 5..=95), |percent| {
            Setting::Percent(percent.into())
        }),
        (DataMatrix, 66) => {
            let (rest, rectangle) = choice(input, "shape", &[false, true])?;
            map(array(rest), |[rows, columns]| Setting::Size {
                rectangle,
                rows,
                columns,
            })
        }
        _ => fail(input, Fault::UnknownFunction),
    }
}

pub(crate) fn function(body: &[u8]) -> Parse<'_> {
    let (rest, [number, function]) = array(body)?;
    let Some(&(_, family)) = Family::NAMES.get(usize::from(number.wrapping_sub(48))) else {
        return fail(rest, Fault::UnknownFunction);
    };
    if !(80..=82).contains(&function) {
        return with(setting(rest, family, function), |setting| {
            Symbol::Set(family, setting)
        });
    }
    let (rest, _) = one_of(rest, "m", &[48])?;
    match function {
        80 => whole(Symbol::Store(family, rest)),
        81 => done(rest, Symbol::Print(family)),
        _ => done(rest, Symbol::ReportSize(family)),
    }
}

pub(crate) fn select(input: &[u8]) -> Parse<'_> {
    with(
        choice(
            input,
            "symbol",
            &[Family::Pdf417, Family::DataMatrix, Family::Qr],
        ),
        Symbol::Select,
    )
}

pub(crate) fn print_selected(input: &[u8]) -> Parse<'_> {
    let (rest, [version, level, module]) = array(input)?;
    let (rest, count) = word(rest)?;
    with(take(rest, count.into()), |data| Symbol::PrintSelected {
        version,
        level,
        module,
        data,
    })
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            [
                "PDF417",
                "QR",
                "MaxiCode",
                "GS1 DataBar",
                "GS1 composite",
                "Aztec",
                "Data Matrix",
            ][*self as usize],
        )
    }
}

impl fmt::Display for Symbol<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let automatic = |count: u8| {
            if count == 0 {
                "automatic".to_owned()
            } else {
                count.to_string()
            }
        };
        match *self {
            Symbol::Set(Family::Qr, Setting::Level(level)) => {
                write!(
                    f,
                    "QR error correction {}",
                    ["L", "M", "Q", "H"][usize::from(level % 4)]
                )
            }
            Symbol::Set(family, setting) => match setting {
                Setting::Module(dots) => write!(f, "{family} modules of {dots} dots"),
                Setting::Columns(count) => write!(f, "{family} columns: {}", automatic(count)),
                Setting::Rows(count) => write!(f, "{family} rows: {}", automatic(count)),
                Setting::RowHeight(modules) => write!(f, "{family} rows {modules} modules high"),
                Setting::Level(level) => write!(f, "{family} error correction level {level}"),
                Setting::Percent(percent) => write!(f, "{family} error correction {percent}%"),
                Setting::Truncated(on) => {
                    write!(f, "{} {family}", if on { "truncated" } else { "standard" })
                }
                Setting::Model(3) => write!(f, "Micro QR"),
                Setting::Model(model) => write!(f, "{family} model {model}"),
                Setting::Mode(mode) => write!(f, "{family} mode {mode}"),
                Setting::MostWidth(dots) => write!(f, "{family} at most {dots} dots wide"),
                Setting::Hri(font) => {
                    write!(f, "{family} text {}", crate::syntax::on_off(font.is_some()))
                }
                Setting::Layers { compact, layers } => {
                    write!(
                        f,
                        "{} {family}, layers: {}",
                        if compact { "compact" } else { "full" },
                        automatic(layers)
                    )
                }
                Setting::Size { rows, columns, .. } => {
                    write!(f, "{family} {} by {}", automatic(rows), automatic(columns))
                }
            },
            Symbol::Store(family, data) => write!(f, "store {family} data {}", quoted(data)),
            Symbol::Print(family) => write!(f, "print the stored {family} symbol"),
            Symbol::ReportSize(family) => write!(f, "ask for the {family} symbol's size"),
            Symbol::Select(family) => write!(f, "choose {family} for ESC Z"),
            Symbol::PrintSelected { data, .. } => {
                write!(f, "print the chosen symbol with {}", quoted(data))
            }
        }
    }
}

//! Two-dimensional symbols: `GS ( k`, and the clones' `GS Z` and `ESC Z`.

use std::fmt;

use crate::Fault;
use crate::syntax::{
    Parse, array, byte, choice, done, fail, mapped, on_off, one_of, quoted, take, whole_body, with,
    within, word,
};

/// A command for two-dimensional symbols. The numbers are the functions of `GS ( k`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symbol<'a> {
    /// Functions 65 to 72: changes one setting of a family.
    Set(Family, Setting),
    /// Function 80: stores the data. DataBar and composite data start with bytes that name their
    /// kind.
    Store(Family, &'a [u8]),
    /// Function 81: prints the stored data.
    Print(Family),
    /// Function 82: asks for the size that the symbol would have.
    ReportSize(Family),
    /// `GS Z`: chooses the family that `ESC Z` prints.
    Select(Family),
    /// `ESC Z`: prints a symbol of the chosen family.
    PrintSelected {
        version: u8,
        level: u8,
        module: u8,
        data: &'a [u8],
    },
}

/// A family of symbols. Each has its own settings and stored data.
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

/// One setting of a family of symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Setting {
    /// The size of a module, the smallest square or bar, in dots.
    Module(u8),
    /// PDF417's number of data columns, or 0 for automatic.
    Columns(u8),
    /// PDF417's number of rows, or 0 for automatic.
    Rows(u8),
    /// PDF417's row height in modules.
    RowHeight(u8),
    /// The error correction level: 0 to 8 for PDF417, and 0 to 3 for QR's L, M, Q and H.
    Level(u8),
    /// Error correction as a share of the data.
    Percent(u16),
    /// Whether PDF417 is truncated, which leaves out the columns on the right.
    Truncated(bool),
    /// QR model 1 or 2, or 3 for Micro QR.
    Model(u8),
    /// MaxiCode's mode, 2 to 6.
    Mode(u8),
    /// The greatest width of a DataBar Expanded Stacked symbol in dots, or 0 for no limit.
    MostWidth(u16),
    /// The index of the font for a composite symbol's text, or `None` for no text.
    Hri(Option<u8>),
    /// Aztec's form and its number of layers. 0 layers means automatic.
    Layers { compact: bool, layers: u8 },
    /// Data Matrix's shape and size in modules. A size of 0 means automatic.
    Size {
        rectangle: bool,
        rows: u8,
        columns: u8,
    },
}

// The functions that every family has.
const STORE: u8 = 80;
const PRINT: u8 = 81;
const REPORT_SIZE: u8 = 82;

/// The number of the first family in [`Family::NAMES`].
const FIRST_FAMILY: u8 = 48;

/// Reads the parameters of a function that changes a setting. The numbers are the manual's.
fn setting(input: &[u8], family: Family, function: u8) -> Parse<'_, Setting> {
    fn map<'a, T>(parsed: Parse<'a, T>, setting: impl FnOnce(T) -> Setting) -> Parse<'a, Setting> {
        parsed.map(|(rest, value)| (rest, setting(value)))
    }
    use Family::*;
    match (family, function) {
        (Pdf417, 65) => map(within(input, "columns", 0..=30), Setting::Columns),
        (Pdf417, 66) => {
            let rows = |rows| (rows == 0 || (3..=90).contains(&rows)).then_some(rows);
            map(mapped(input, "rows", rows), Setting::Rows)
        }
        (Pdf417 | DataBar | Composite, 67) => {
            map(within(input, "module size", 2..=8), Setting::Module)
        }
        (Pdf417, 68) => map(within(input, "row height", 2..=8), Setting::RowHeight),
        (Pdf417, 69) => match one_of(input, "error correction method", &[48, 49])? {
            (rest, 48) => map(within(rest, "error correction level", 48..=56), |level| {
                Setting::Level(level - 48)
            }),
            (rest, _) => map(within(rest, "error correction ratio", 1..=40), |tenths| {
                Setting::Percent(u16::from(tenths) * 10)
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
            let most_layers = if compact { 4 } else { 32 };
            let (rest, layers) = within(rest, "layers", 0..=most_layers)?;
            Ok((rest, Setting::Layers { compact, layers }))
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

/// Reads the body of `GS ( k`.
pub(crate) fn function(body: &[u8]) -> Parse<'_> {
    let (rest, [number, function]) = array(body)?;
    let Some(&(_, family)) = Family::NAMES.get(usize::from(number.wrapping_sub(FIRST_FAMILY)))
    else {
        return fail(rest, Fault::UnknownFunction);
    };
    if !(STORE..=REPORT_SIZE).contains(&function) {
        return with(setting(rest, family, function), |setting| {
            Symbol::Set(family, setting)
        });
    }
    let (rest, _) = one_of(rest, "m", &[48])?;
    match function {
        STORE => whole_body(Symbol::Store(family, rest)),
        PRINT => done(rest, Symbol::Print(family)),
        _ => done(rest, Symbol::ReportSize(family)),
    }
}

pub(crate) fn select(input: &[u8]) -> Parse<'_> {
    let families = [Family::Pdf417, Family::DataMatrix, Family::Qr];
    with(choice(input, "symbol", &families), Symbol::Select)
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
        f.write_str(match self {
            Family::Pdf417 => "PDF417",
            Family::Qr => "QR",
            Family::MaxiCode => "MaxiCode",
            Family::DataBar => "GS1 DataBar",
            Family::Composite => "GS1 composite",
            Family::Aztec => "Aztec",
            Family::DataMatrix => "Data Matrix",
        })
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
                let letter = ["L", "M", "Q", "H"][usize::from(level % 4)];
                write!(f, "QR error correction {letter}")
            }
            Symbol::Set(family, setting) => match setting {
                Setting::Module(dots) => write!(f, "{family} modules of {dots} dots"),
                Setting::Columns(count) => write!(f, "{family} columns: {}", automatic(count)),
                Setting::Rows(count) => write!(f, "{family} rows: {}", automatic(count)),
                Setting::RowHeight(modules) => write!(f, "{family} rows {modules} modules high"),
                Setting::Level(level) => write!(f, "{family} error correction level {level}"),
                Setting::Percent(percent) => write!(f, "{family} error correction {percent}%"),
                Setting::Truncated(true) => write!(f, "truncated {family}"),
                Setting::Truncated(false) => write!(f, "standard {family}"),
                Setting::Model(3) => write!(f, "Micro QR"),
                Setting::Model(model) => write!(f, "{family} model {model}"),
                Setting::Mode(mode) => write!(f, "{family} mode {mode}"),
                Setting::MostWidth(dots) => write!(f, "{family} at most {dots} dots wide"),
                Setting::Hri(font) => {
                    write!(f, "{family} text {}", on_off(font.is_some()))
                }
                Setting::Layers { compact, layers } => {
                    let form = if compact { "compact" } else { "full" };
                    write!(f, "{form} {family}, layers: {}", automatic(layers))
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

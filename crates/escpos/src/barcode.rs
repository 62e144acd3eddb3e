//! `GS k`, and the commands that set it up.

use std::fmt;

use nom::{Err, Needed};

use crate::syntax::{
    Context, Parse, array, byte, choice, done, fail, mapped, quoted, take, with, within, word,
};
use crate::{Family, Fault};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Barcode<'a> {
    /// `GS h`
    Height(u8),
    /// `GS w`
    ModuleWidth(u8),
    /// `GS H`
    HriPosition { above: bool, below: bool },
    /// `GS f`
    HriFont(u8),
    /// `GS Q`: dots from the start of the line.
    Offset(u8),
    /// `GS k`. The data starts `data_offset` bytes after `GS k` itself.
    Print {
        symbology: Symbology,
        data: &'a [u8],
        data_offset: usize,
        counted: bool,
    },
    /// `GS k` 32-34 and 97-99
    Versioned {
        family: Family,
        version: u8,
        level: u8,
        data: &'a [u8],
    },
    /// NUL-ended data that went on past the most that a printer holds.
    Endless { symbology: Symbology, most: usize },
    /// `GS o`
    QrOptions { module: u8, model: u8 },
    /// `GS p`
    Pdf417Shape {
        aspect: [u8; 2],
        most_rows: u8,
        most_columns: u8,
        module: u8,
        row_height: u8,
    },
    /// `GS q`
    Pdf417Level(u8),
    /// `GS s`: `kind` is 1 to 7 and `hri` 1 to 4; heights are in dots.
    Gs1Options {
        kind: u8,
        module: u8,
        heights: [u8; 3],
        segments: u8,
        hri: u8,
        identifiers: bool,
    },
}

/// What ends NUL-ended UPC and EAN data.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum BarcodeEnd {
    /// A NUL or the last digit.
    #[default]
    LastDigit,
    /// Only a NUL.
    Nul,
    /// Only a NUL, and the digits past the last are dropped.
    NulDroppingSurplus,
}

macro_rules! symbologies {
    ($($variant:ident $name:literal $title:literal,)*) => {
        /// What a value of `GS k`'s first parameter stands for.
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Symbology { $($variant,)* }

        impl Symbology {
            /// Each symbology with its name in printer files.
            pub const NAMES: &[(&str, Symbology)] = &[$(($name, Symbology::$variant),)*];
        }

        impl fmt::Display for Symbology {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Symbology::$variant => $title,)* })
            }
        }
    };
}

symbologies! {
    UpcA "upc-a" "UPC-A",
    UpcE "upc-e" "UPC-E",
    Ean13 "ean13" "EAN-13",
    Ean8 "ean8" "EAN-8",
    Code39 "code39" "Code 39",
    Itf "itf" "ITF",
    Codabar "codabar" "Codabar",
    Code93 "code93" "Code 93",
    Code128 "code128" "Code 128",
    Gs1_128 "gs1-128" "GS1-128",
    DataBar "databar" "GS1 DataBar",
    DataBarTruncated "databar-truncated" "GS1 DataBar Truncated",
    DataBarLimited "databar-limited" "GS1 DataBar Limited",
    DataBarExpanded "databar-expanded" "GS1 DataBar Expanded",
    Code128Auto "code128-auto" "Code 128",
    VersionedQr "qr" "QR",
    VersionedDataMatrix "data-matrix" "Data Matrix",
    VersionedPdf417 "pdf417" "PDF417",
    PresetPdf417 "pdf417-preset" "PDF417",
    QrWithHeader "qr-with-header" "QR",
    MaxiCode "maxicode" "MaxiCode",
    PresetGs1 "gs1-preset" "GS1 DataBar",
}

impl Symbology {
    /// What Epson's printers take `number` for.
    pub fn standard(number: u8) -> Option<Symbology> {
        let index = match number {
            0..=6 => number,
            65..=79 => number - 65,
            _ => return None,
        };
        Some(Symbology::NAMES[usize::from(index)].1)
    }

    /// The digits of a fixed-length symbology, with the check digit.
    fn full_length(self) -> Option<usize> {
        match self {
            Symbology::UpcA | Symbology::UpcE => Some(12),
            Symbology::Ean13 => Some(13),
            Symbology::Ean8 => Some(8),
            _ => None,
        }
    }

    fn versioned_family(self) -> Option<Family> {
        match self {
            Symbology::VersionedQr => Some(Family::Qr),
            Symbology::VersionedDataMatrix => Some(Family::DataMatrix),
            Symbology::VersionedPdf417 => Some(Family::Pdf417),
            _ => None,
        }
    }

    /// The most data that is read while waiting for a NUL.
    fn most_bytes(self) -> usize {
        match self {
            Symbology::QrWithHeader => 928,
            _ if self.versioned_family().is_some() => 7089,
            _ => 255,
        }
    }
}

/// From this value of the first parameter on, a count comes before the data.
const FIRST_COUNTED: u8 = 65;

pub(crate) fn print<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    let framing = context.framing;
    let (_, number) = byte(input)?;
    let (rest, symbology) = match (framing.symbology(number), Symbology::standard(number)) {
        // A standard symbology that this printer lacks is still read whole.
        (None, Some(standard)) => {
            return data(&input[1..], standard, number >= FIRST_COUNTED, context);
        }
        _ => mapped(input, "symbology", |number| framing.symbology(number))?,
    };
    if context.state.mid_line && framing.mid_line_data_is_text {
        return fail(rest, Fault::MidLine);
    }
    match symbology.versioned_family() {
        Some(family) => versioned(rest, symbology, family, number >= FIRST_COUNTED),
        None => data(rest, symbology, number >= FIRST_COUNTED, context),
    }
}

fn versioned(input: &[u8], symbology: Symbology, family: Family, counted: bool) -> Parse<'_> {
    let (rest, [version, level]) = array(input)?;
    let command = |data| Barcode::Versioned {
        family,
        version,
        level,
        data,
    };
    if counted {
        let (rest, count) = word(rest)?;
        return with(take(rest, count.into()), command);
    }
    until_nul(rest, symbology, command)
}

fn data<'a>(
    input: &'a [u8],
    symbology: Symbology,
    counted: bool,
    context: Context<'_>,
) -> Parse<'a> {
    let command = |data| Barcode::Print {
        symbology,
        data,
        data_offset: 1 + usize::from(counted),
        counted,
    };
    let (input, count) = if counted {
        byte(input).map(|(rest, count)| (rest, count.into()))?
    } else {
        (input, 255)
    };
    let arrived = &input[..input.len().min(count)];
    let before_nul = if counted {
        arrived
    } else {
        &arrived[..memchr::memchr(0, arrived).unwrap_or(arrived.len())]
    };

    if symbology == Symbology::Code39 && context.framing.code39_ends_at_stop {
        if let Some(index) = before_nul.iter().skip(1).position(|&byte| byte == b'*') {
            return with(take(input, index + 2), command);
        }
        if counted && arrived.len() < count {
            return Err(Err::Incomplete(Needed::new(1)));
        }
    }
    if counted {
        return with(take(input, count), command);
    }
    match (symbology.full_length(), context.framing.barcode_end) {
        (Some(full), BarcodeEnd::LastDigit) if before_nul.len() >= full => {
            with(take(input, full), command)
        }
        (Some(full), BarcodeEnd::NulDroppingSurplus) => until_nul(input, symbology, |data| {
            command(&data[..data.len().min(full)])
        }),
        _ => until_nul(input, symbology, command),
    }
}

fn until_nul<'a>(
    input: &'a [u8],
    symbology: Symbology,
    command: impl FnOnce(&'a [u8]) -> Barcode<'a>,
) -> Parse<'a> {
    let most = symbology.most_bytes();
    match memchr::memchr(0, &input[..input.len().min(most + 1)]) {
        Some(length) => done(&input[length + 1..], command(&input[..length])),
        None if input.len() > most => done(&input[most..], Barcode::Endless { symbology, most }),
        None => Err(Err::Incomplete(Needed::new(1))),
    }
}

pub(crate) fn hri_position(input: &[u8]) -> Parse<'_> {
    let positions = [(false, false), (true, false), (false, true), (true, true)];
    with(choice(input, "position", &positions), |(above, below)| {
        Barcode::HriPosition { above, below }
    })
}

pub(crate) fn qr_options(input: &[u8]) -> Parse<'_> {
    let (rest, [_, module, _language, model]) = array(input)?;
    done(rest, Barcode::QrOptions { module, model })
}

pub(crate) fn pdf417_shape(input: &[u8]) -> Parse<'_> {
    let (rest, height) = within(input, "aspect height", 1..=10)?;
    let (rest, width) = within(rest, "aspect width", 1..=100)?;
    let (rest, most_rows) = within(rest, "row limit", 3..=90)?;
    let (rest, most_columns) = within(rest, "column limit", 1..=30)?;
    let (rest, module) = within(rest, "module width", 1..=7)?;
    let (rest, row_height) = within(rest, "row height", 2..=25)?;
    done(
        rest,
        Barcode::Pdf417Shape {
            aspect: [height, width],
            most_rows,
            most_columns,
            module,
            row_height,
        },
    )
}

pub(crate) fn gs1_options(input: &[u8]) -> Parse<'_> {
    let (rest, kind) = within(input, "DataBar type", 1..=7)?;
    let (rest, module) = within(rest, "module width", 1..=6)?;
    let (rest, bars) = within(rest, "bar height", 2..=250)?;
    let (rest, composite) = within(rest, "2D row height", 1..=10)?;
    let (rest, separator) = within(rest, "separator height", 1..=10)?;
    let (rest, segments) = within(rest, "segments per row", 2..=20)?;
    let (rest, hri) = within(rest, "HRI content", 1..=4)?;
    let (rest, identifiers) = within(rest, "identifier switch", 0..=1)?;
    let (heights, identifiers) = ([bars, composite, separator], identifiers == 1);
    done(
        rest,
        Barcode::Gs1Options {
            kind,
            module,
            heights,
            segments,
            hri,
            identifiers,
        },
    )
}

impl fmt::Display for Barcode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Barcode::Height(dots) => write!(f, "bar height {dots} dots"),
            Barcode::ModuleWidth(dots) => write!(f, "narrow bar {dots} dots"),
            Barcode::HriPosition { above, below } => {
                let place = ["nowhere", "above", "below", "above and below"]
                    [usize::from(above) + 2 * usize::from(below)];
                write!(f, "barcode text {place}")
            }
            Barcode::HriFont(font) => write!(f, "barcode text in font {}", char::from(b'A' + font)),
            Barcode::Offset(dots) => write!(f, "barcodes start {dots} dots in"),
            Barcode::Print {
                symbology, data, ..
            } => write!(f, "print {symbology} {}", quoted(data)),
            Barcode::Versioned {
                family,
                version,
                level,
                data,
            } => {
                write!(
                    f,
                    "print {family} {} (v {version}, r {level})",
                    quoted(data)
                )
            }
            Barcode::Endless { symbology, .. } => write!(f, "{symbology} data with no end"),
            Barcode::QrOptions { module, model } => {
                write!(f, "QR model {model}, {module}-dot modules")
            }
            Barcode::Pdf417Shape {
                most_rows,
                most_columns,
                module,
                ..
            } => {
                write!(
                    f,
                    "PDF417 of at most {most_rows} rows and {most_columns} columns, {module}-dot modules"
                )
            }
            Barcode::Pdf417Level(level) => write!(f, "PDF417 error correction level {level}"),
            Barcode::Gs1Options { kind, module, .. } => {
                write!(f, "GS1 DataBar type {kind}, {module}-dot modules")
            }
        }
    }
}

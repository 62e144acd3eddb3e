//! `GS k`, and the commands that set it up.

use std::fmt;

use crate::barcode_data::{Data, until_nul};
use crate::syntax::{
    Context, Parse, array, byte, choice, done, fail, mapped, quoted, take, with, within, word,
};
use crate::{Family, Fault, Symbology};

/// A command that prints a barcode, or changes how the next ones look.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Barcode<'a> {
    /// `GS h`: the height of the bars in dots.
    Height(u8),
    /// `GS w`: the width of the narrowest bar in dots.
    ModuleWidth(u8),
    /// `GS H`: where the human-readable interpretation (HRI), the barcode's text, is printed.
    HriPosition { above: bool, below: bool },
    /// `GS f`: the font of that text, as an index into the printer's fonts.
    HriFont(u8),
    /// `GS Q`: where barcodes start, in dots from the start of the line.
    Offset(u8),
    /// `GS k`: prints a barcode. The data starts `data_offset` bytes after `GS k` itself. It is
    /// `counted` if its length came first; otherwise a NUL ends it. A byte that the symbology
    /// cannot hold is the last of the data.
    Print {
        symbology: Symbology,
        data: &'a [u8],
        data_offset: usize,
        counted: bool,
    },
    /// `GS k` 32-34 and 97-99: prints a 2D symbol with a version and an error correction level.
    Versioned {
        family: Family,
        version: u8,
        level: u8,
        data: &'a [u8],
    },
    /// `GS k` with a count that the symbology does not take.
    BadCount { symbology: Symbology, count: u8 },
    /// Data that should end with a NUL, but went on past the `most` bytes that a printer holds.
    Endless { symbology: Symbology, most: usize },
    /// `GS o`: the module size in dots and the model of QR codes.
    QrOptions { module: u8, model: u8 },
    /// `GS p`: the shape of PDF417 symbols. `aspect` is the ratio of height to width.
    Pdf417Shape {
        aspect: [u8; 2],
        most_rows: u8,
        most_columns: u8,
        module: u8,
        row_height: u8,
    },
    /// `GS q`: the error correction level of PDF417 symbols.
    Pdf417Level(u8),
    /// `GS s`: the options of GS1 DataBar. `kind` is 1 to 7 and `hri` is 1 to 4. `heights` are
    /// those of the bars, a 2D row and the separator, in dots.
    Gs1Options {
        kind: u8,
        module: u8,
        heights: [u8; 3],
        segments: u8,
        hri: u8,
        identifiers: bool,
    },
}

/// From this value of the first parameter on, a count comes before the data.
const FIRST_COUNTED: u8 = 65;

pub(crate) fn print<'a>(input: &'a [u8], context: Context<'_>) -> Parse<'a> {
    let framing = context.framing;
    let (after_number, number) = byte(input)?;
    let counted = number >= FIRST_COUNTED;
    let data = |symbology: Symbology, is_judged: bool| Data {
        symbology,
        counted,
        is_judged,
        framing,
    };
    if framing.symbology(number).is_none()
        && let Some(standard) = Symbology::standard(number)
    {
        if framing.lacking_is_text {
            return fail(input, Fault::Lacking("GS k"));
        }
        // The printer lacks this standard symbology, but still reads the whole command.
        return data(standard, false).parse(after_number);
    }
    let (rest, symbology) = mapped(input, "symbology", |number| framing.symbology(number))?;
    if context.state.mid_line && framing.mid_line_data_is_text {
        return fail(rest, Fault::MidLine);
    }
    match symbology.versioned_family() {
        Some(family) => versioned(rest, symbology, family, counted),
        None => data(symbology, true).parse(rest),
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

pub(crate) fn hri_position(input: &[u8]) -> Parse<'_> {
    let (rest, bits) = choice(input, "position", &[0b00, 0b01, 0b10, 0b11])?;
    let above = bits & 0b01 != 0;
    let below = bits & 0b10 != 0;
    done(rest, Barcode::HriPosition { above, below })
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
    let heights = [bars, composite, separator];
    let identifiers = identifiers == 1;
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
                let place = match (above, below) {
                    (false, false) => "nowhere",
                    (true, false) => "above",
                    (false, true) => "below",
                    (true, true) => "above and below",
                };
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
            Barcode::BadCount { symbology, count } => {
                write!(f, "print {symbology} from {count} bytes")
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
                    "PDF417 of at most {most_rows} rows and {most_columns} columns"
                )?;
                write!(f, ", {module}-dot modules")
            }
            Barcode::Pdf417Level(level) => write!(f, "PDF417 error correction level {level}"),
            Barcode::Gs1Options { kind, module, .. } => {
                write!(f, "GS1 DataBar type {kind}, {module}-dot modules")
            }
        }
    }
}

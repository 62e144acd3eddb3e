//! One-dimensional barcodes: `ESC b`.

use std::fmt;

use crate::Fault;
use crate::syntax::{Parse, array, byte, done, fail, hex_value, out_of_range, quoted};

/// What `ESC b` prints.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Barcode<'a> {
    pub symbology: Symbology,
    /// Whether the data is also printed as text under the bars.
    pub with_text: bool,
    /// Whether the line is printed after the barcode. If not, the line goes on.
    pub feeds: bool,
    pub widths: BarWidths,
    /// The height of the bars in dots.
    pub height: u8,
    pub data: &'a [u8],
}

/// The widths of bars in dots. `wide` is 0 where every bar is a whole number of narrow ones.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct BarWidths {
    pub narrow: u8,
    pub wide: u8,
}

/// A kind of barcode.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Symbology {
    UpcE,
    UpcA,
    Ean8,
    Ean13,
    Code39,
    Itf,
    Code128,
    Code93,
    Codabar,
    Gs1_128,
    DataBar,
    DataBarTruncated,
    DataBarLimited,
    DataBarExpanded,
}

/// The byte that ends the data.
const RS: u8 = 0x1E;
/// The most data that is read while waiting for `RS`. No barcode holds as much.
const MOST_DATA_BYTES: usize = 1024;

/// The narrow and wide bars of Code 39 and Codabar, for modes 1 to 9.
const CODE39_WIDTHS: [(u8, u8); 9] = [
    (2, 6),
    (3, 9),
    (4, 12),
    (2, 5),
    (3, 8),
    (4, 10),
    (2, 4),
    (3, 6),
    (4, 8),
];
const ITF_WIDTHS: [(u8, u8); 9] = [
    (2, 5),
    (4, 10),
    (6, 15),
    (2, 4),
    (4, 8),
    (6, 12),
    (2, 6),
    (3, 9),
    (4, 12),
];

impl Symbology {
    fn numbered(value: u8) -> Option<Symbology> {
        use Symbology::*;
        let in_order = [
            UpcE,
            UpcA,
            Ean8,
            Ean13,
            Code39,
            Itf,
            Code128,
            Code93,
            Codabar,
            Gs1_128,
            DataBar,
            DataBarTruncated,
            DataBarLimited,
            DataBarExpanded,
        ];
        in_order.get(usize::from(hex_value(value))).copied()
    }

    /// The bars that the mode `value` selects.
    fn widths(self, value: u8) -> Option<BarWidths> {
        use Symbology::*;
        let mode = hex_value(value);
        let index = usize::from(mode.checked_sub(1)?);
        let (narrow, wide) = match self {
            Code39 | Codabar => *CODE39_WIDTHS.get(index)?,
            Itf => *ITF_WIDTHS.get(index)?,
            UpcE | UpcA | Ean8 | Ean13 | Code128 | Code93 => (mode <= 3).then(|| (mode + 1, 0))?,
            _ => (mode <= 9).then(|| (mode + 1, 0))?,
        };
        Some(BarWidths { narrow, wide })
    }
}

/// Reads the data and the `RS` after it.
fn data(input: &[u8]) -> Parse<'_, &[u8]> {
    let searched = &input[..input.len().min(MOST_DATA_BYTES)];
    let length = memchr::memchr(RS, searched).unwrap_or(searched.len());
    let (data, rest) = input.split_at(length);
    if length == MOST_DATA_BYTES {
        return fail(rest, Fault::WrongLength);
    }
    let (rest, _) = byte(rest)?;
    Ok((rest, data))
}

/// The meaning that `read` gives a parameter.
fn meaning<T>(
    parameter: &'static str,
    value: u8,
    read: impl Fn(u8) -> Option<T>,
) -> Result<T, Fault> {
    read(value).ok_or_else(|| out_of_range(parameter, value, read))
}

fn barcode([kind, text, mode, height]: [u8; 4], data: &[u8]) -> Result<Barcode<'_>, Fault> {
    let symbology = meaning("barcode type", kind, Symbology::numbered)?;
    let read_text = |value| Some(hex_value(value)).filter(|choice| (1..=4).contains(choice));
    let text = meaning("text choice", text, read_text)?;
    Ok(Barcode {
        symbology,
        with_text: matches!(text, 2 | 4),
        feeds: matches!(text, 1 | 2),
        widths: meaning("width mode", mode, |value| symbology.widths(value))?,
        height: meaning("height", height, |dots| (dots > 0).then_some(dots))?,
        data,
    })
}

/// Reads `ESC b`. Unlike other commands, it goes on to its end after a bad parameter.
pub(crate) fn print(input: &[u8]) -> Parse<'_> {
    let (rest, parameters) = array(input)?;
    let (rest, data) = data(rest)?;
    match barcode(parameters, data) {
        Ok(barcode) => done(rest, barcode),
        Err(fault) => fail(rest, fault),
    }
}

impl Symbology {
    /// Its name for people.
    pub fn title(self) -> &'static str {
        match self {
            Symbology::UpcE => "UPC-E",
            Symbology::UpcA => "UPC-A",
            Symbology::Ean8 => "EAN-8",
            Symbology::Ean13 => "EAN-13",
            Symbology::Code39 => "Code 39",
            Symbology::Itf => "ITF",
            Symbology::Code128 => "Code 128",
            Symbology::Code93 => "Code 93",
            Symbology::Codabar => "Codabar",
            Symbology::Gs1_128 => "GS1-128",
            Symbology::DataBar => "GS1 DataBar",
            Symbology::DataBarTruncated => "GS1 DataBar Truncated",
            Symbology::DataBarLimited => "GS1 DataBar Limited",
            Symbology::DataBarExpanded => "GS1 DataBar Expanded",
        }
    }
}

impl fmt::Display for Barcode<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "print {} {}", self.symbology.title(), quoted(self.data))?;
        write!(
            f,
            ", {} dots high, narrow bar {}",
            self.height, self.widths.narrow
        )?;
        if self.with_text {
            write!(f, ", with text")?;
        }
        if !self.feeds {
            write!(f, ", no feed")?;
        }
        Ok(())
    }
}

//! Decoding one row of bars, from left to right.
//!
//! A reading counts only if it accounts for every bar. That keeps letters and tables from passing
//! for symbols.

use rxing::common::BitArray;
use rxing::oned::{
    CodaBarReader, Code39Reader, Code93Reader, Code128Reader, EAN8Reader, EAN13Reader, ITFReader,
    OneDReader, UPCEReader,
};
use rxing::{DecodeHints, RXingResult};
use tallyroll_paper::Rect;
use tallyroll_symbols::gs1_readable;

use super::candidate::{Candidate, with_quiet_zones};
use crate::found::Found;
use crate::runs::{Bar, span, widths};

const EAN_13_BARS: usize = 30;
const EAN_8_BARS: usize = 22;
const UPC_E_BARS: usize = 17;
/// The Code 128 character that marks GS1 data.
const FNC1: u8 = 102;

/// Reads a candidate. Its first or last bar may be the rule of a table, so it is also tried
/// without them.
pub fn read(candidate: &Candidate) -> Option<Found> {
    let bars = &candidate.bars[..];
    let last = bars.len() - 1;
    [bars, &bars[1..last], &bars[1..], &bars[..last]]
        .into_iter()
        .find_map(|bars| Decoder::new(bars, candidate.area).any())
}

struct Decoder<'a> {
    bars: &'a [Bar],
    area: Rect,
    row: BitArray,
    hints: DecodeHints,
}

impl Decoder<'_> {
    fn new(bars: &[Bar], around: Rect) -> Decoder<'_> {
        let columns = span(bars);
        Decoder {
            bars,
            area: Rect {
                x: columns.start as isize,
                width: columns.len(),
                ..around
            },
            row: with_quiet_zones(bars),
            hints: DecodeHints {
                // Without this, rxing refuses an ITF of fewer than six digits.
                AllowedLengths: Some(vec![2]),
                AssumeGs1: Some(true),
                ..DecodeHints::default()
            },
        }
    }

    fn any(&self) -> Option<Found> {
        self.ean_or_upc()
            .or_else(|| self.code128())
            .or_else(|| self.code93())
            .or_else(|| self.code39())
            .or_else(|| self.codabar())
            .or_else(|| self.itf())
    }

    fn decode(&self, mut reader: impl OneDReader) -> Option<RXingResult> {
        reader.decode_row(0, &self.row, &self.hints).ok()
    }

    fn found(&self, kind: &'static str, data: &str) -> Found {
        Found {
            kind,
            data: data.to_owned(),
            area: self.area,
        }
    }

    fn ean_or_upc(&self) -> Option<Found> {
        Some(match self.bars.len() {
            EAN_13_BARS => {
                let read = self.decode(EAN13Reader)?;
                match read.getText().strip_prefix('0') {
                    Some(twelve_digits) => self.found("upca", twelve_digits),
                    None => self.found("ean13", read.getText()),
                }
            }
            EAN_8_BARS => self.found("ean8", self.decode(EAN8Reader)?.getText()),
            UPC_E_BARS => self.found("upce", self.decode(UPCEReader)?.getText()),
            _ => return None,
        })
    }

    fn code128(&self) -> Option<Found> {
        let read = self.decode(Code128Reader)?;
        let characters = read.getRawBytes();
        // Each character has three bars, and the stop character has one more.
        if self.bars.len() != 3 * characters.len() + 1 {
            return None;
        }
        let mut text = read.getText();
        // rxing takes a check character that equals FNC1 for data.
        if characters[characters.len() - 2] == FNC1 {
            text = text.strip_suffix('\x1d').unwrap_or(text);
        }
        let gs1_data = text.strip_prefix("]C1").filter(|_| characters[1] == FNC1);
        Some(match gs1_data {
            Some(data) if data.is_ascii() => self.found("gs1-128", &gs1_readable(data.as_bytes())),
            Some(data) => self.found("gs1-128", data),
            None => self.found("code128", text),
        })
    }

    fn code93(&self) -> Option<Found> {
        let read = self.decode(Code93Reader::default())?;
        let data = read.getText();
        let needs_shift = |byte: &u8| {
            !(byte.is_ascii_digit() || byte.is_ascii_uppercase() || b"-. $/+%".contains(byte))
        };
        // There are also a start, a stop and two check characters, and one bar ends the symbol.
        let characters = data.len() + data.bytes().filter(needs_shift).count() + 4;
        (self.bars.len() == 3 * characters + 1).then(|| self.found("code93", data))
    }

    fn code39(&self) -> Option<Found> {
        let read = self.decode(Code39Reader::default())?;
        let data = read.getText();
        // Each character has five bars, and so have the start and the stop.
        (self.bars.len() == 5 * (data.len() + 2)).then(|| self.found("code39", data))
    }

    fn codabar(&self) -> Option<Found> {
        const BARS_PER_CHARACTER: usize = 4;
        let read = self.decode(CodaBarReader::default())?;
        let start = codabar_letter(self.bars.first_chunk::<BARS_PER_CHARACTER>()?)?;
        let stop = codabar_letter(self.bars.last_chunk::<BARS_PER_CHARACTER>()?)?;
        let data = format!("{start}{}{stop}", read.getText());
        (self.bars.len() == BARS_PER_CHARACTER * data.len()).then(|| self.found("codabar", &data))
    }

    fn itf(&self) -> Option<Found> {
        let read = self.decode(ITFReader::default())?;
        let data = read.getText();
        // Two digits have five bars, and the start and the stop have four between them.
        let has_every_bar = 2 * self.bars.len() == 5 * data.len() + 8;
        (has_every_bar && is_shaped_like_itf(self.bars)).then(|| self.found("itf", data))
    }
}

/// Reads a start or stop letter of Codabar, which rxing garbles.
fn codabar_letter(bars: &[Bar]) -> Option<char> {
    let middle = widths(bars).min()?.midpoint(widths(bars).max()?);
    let mut wide_elements = 0;
    for width in widths(bars) {
        wide_elements = wide_elements << 1 | u8::from(width > middle);
    }
    match wide_elements {
        0b001_1010 => Some('A'),
        0b010_1001 => Some('B'),
        0b000_1011 => Some('C'),
        0b000_1110 => Some('D'),
        _ => None,
    }
}

/// ITF has no check character, so only its shape shows that it is one: its elements have two
/// clearly different widths, in the right numbers.
fn is_shaped_like_itf(bars: &[Bar]) -> bool {
    const START_AND_STOP_ELEMENTS: usize = 7;
    let mut widths: Vec<usize> = widths(bars).collect();
    widths.sort_unstable();
    // Two of a digit's five elements are wide, and so is one element of the stop.
    let wide_count = (widths.len() - START_AND_STOP_ELEMENTS) * 2 / 5 + 1;
    let (narrow, wide) = widths.split_at(widths.len() - wide_count);
    let are_alike = |sorted: &[usize]| 3 * sorted[0] >= 2 * sorted[sorted.len() - 1];
    let are_apart = 2 * wide[0] >= 3 * narrow[narrow.len() - 1];
    are_alike(narrow) && are_alike(wide) && are_apart
}

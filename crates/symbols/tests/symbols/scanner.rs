//! Draws modules and reads them back with rxing.

use rxing::{BarcodeFormat, DecodeHints, RXingResult};
use tallyroll_symbols::{Bars, Fault, Refusal};

use crate::common::{Rows, bar_rows, dump};

const MARGIN: usize = 30;

/// Reads rows whose modules are `across` by `down` dots.
pub fn read(
    rows: &Rows,
    (across, down): (usize, usize),
    format: BarcodeFormat,
) -> Option<RXingResult> {
    let width = rows[0].len() * across + 2 * MARGIN;
    let height = rows.len() * down + 2 * MARGIN;
    let mut luma = vec![255; width * height];
    for (y, line) in luma
        .chunks_mut(width)
        .skip(MARGIN)
        .take(rows.len() * down)
        .enumerate()
    {
        for (dots, &dark) in line[MARGIN..].chunks_mut(across).zip(&rows[y / down]) {
            dots.fill(if dark { 0 } else { 255 });
        }
    }
    let mut hints = DecodeHints {
        PureBarcode: Some(rows.len() > 1),
        TryHarder: Some(true),
        CharacterSet: Some("ISO-8859-1".to_owned()),
        ..Default::default()
    };
    rxing::helpers::detect_in_luma_with_hints(
        luma,
        width as u32,
        height as u32,
        Some(format),
        &mut hints,
    )
    .ok()
}

#[track_caller]
pub fn scan(rows: &Rows, size: (usize, usize), format: BarcodeFormat) -> String {
    read(rows, size, format)
        .unwrap_or_else(|| panic!("no symbol in {:?}", dump(rows)))
        .getText()
        .to_owned()
}

#[track_caller]
pub fn scan_bars(bars: &Bars, format: BarcodeFormat) -> String {
    scan(&bar_rows(bars, 3), (2, 20), format)
}

pub fn latin1(bytes: &[u8]) -> String {
    bytes.iter().map(|&byte| char::from(byte)).collect()
}

#[track_caller]
pub fn fault<T: std::fmt::Debug>(result: Result<T, Refusal>) -> Fault {
    result.unwrap_err().fault
}

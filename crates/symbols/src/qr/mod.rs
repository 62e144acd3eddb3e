//! QR Code model 2 and Micro QR (ISO/IEC 18004).
//!
//! The `qrcode` crate adds the error correction and places the modules. We choose the modes and the
//! mask ourselves: that crate's modes are not always the shortest, its choice of mask is slow, and
//! it has no structured append.

mod mask;
mod mode;
mod options;
mod segments;

use std::ops::RangeInclusive;

use qrcode::canvas::Canvas;
use qrcode::{Color, Version};

pub use mode::Mode;
pub use options::{Append, Level, Options};

use crate::bits::{Bits, Code};
use crate::refusal::check_length;
use crate::{Grid, Refusal};
use segments::Segment;

/// The most digits that any symbol holds.
const MOST_DIGITS: usize = 7089;
const MOST_MICRO_DIGITS: usize = 35;
const LAST_VERSION: i16 = 40;
/// Within each of these ranges of versions, the same data gives the same bits.
const VERSION_RANGES: [RangeInclusive<i16>; 3] = [1..=9, 10..=26, 27..=LAST_VERSION];
/// The codewords that take turns to fill the room after the data.
const PADDING: [u8; 2] = [0xEC, 0x11];

/// Encodes any bytes in the shortest mix of modes, with no ECI.
///
/// Kanji mode is used only for Shift JIS text that is not also valid UTF-8.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    check_length("a QR code", data, MOST_DIGITS)?;
    let segments_for = |version| segments::shortest(data, version);
    build(data.len(), options, segments_for)
}

/// Encodes segments in exactly the modes given.
///
/// The index in a [`Fault::Byte`](crate::Fault::Byte) counts through the data of all segments.
pub fn encode_segments(segments: &[(Mode, &[u8])], options: &Options) -> Result<Grid, Refusal> {
    let segments: Vec<Segment> = segments
        .iter()
        .map(|&(mode, bytes)| Segment { mode, bytes })
        .filter(|segment| !segment.bytes.is_empty())
        .collect();
    let data: Vec<u8> = segments
        .iter()
        .flat_map(|segment| segment.bytes)
        .copied()
        .collect();
    check_length("a QR code", &data, MOST_DIGITS)?;
    segments::validate(&segments, &data)?;
    build(data.len(), options, |_| Some(segments.clone()))
}

/// Encodes the smallest Micro QR symbol. M1, which only detects errors, counts as level L.
pub fn micro(data: &[u8], level: Level) -> Result<Grid, Refusal> {
    const NAME: &str = "a Micro QR code";
    check_length(NAME, data, MOST_MICRO_DIGITS)?;
    if level == Level::H {
        let option = "error correction level H";
        return Err(Refusal::bad_option(NAME, option, "L, M or Q"));
    }
    let attempt = |version| {
        let segments = segments::shortest(data, version)?;
        let bits = segments::pack(&segments, version, None)?;
        let canvas = place(bits, version, level)?;
        Some(grid(canvas.apply_best_mask(), version))
    };
    let smallest = (1..=4).map(Version::Micro).find_map(attempt);
    smallest.ok_or_else(|| {
        let symbol = format!("{NAME} at level {level:?}");
        Refusal::overflow(data.len(), &symbol, "send less, or use model 2")
    })
}

/// The smallest symbol that the options allow. `segments_for` divides the `length` bytes of data.
fn build<'a>(
    length: usize,
    options: &Options,
    segments_for: impl Fn(Version) -> Option<Vec<Segment<'a>>>,
) -> Result<Grid, Refusal> {
    options.check()?;
    let level = options.level;
    let first = options.version.map_or(1, i16::from);
    let last = options.version.map_or(LAST_VERSION, i16::from);
    // Digits are the cheapest data, at ten bits for three.
    let fewest_bits = length * 10 / 3;

    let attempt = |range: RangeInclusive<i16>| {
        let versions = first.max(*range.start())..=last.min(*range.end());
        let mut versions = versions.map(Version::Normal);
        let largest = versions.clone().next_back()?;
        if fewest_bits > capacity(largest, level) {
            return None;
        }
        let bits = segments::pack(&segments_for(largest)?, largest, options.append)?;
        let version = versions.find(|&version| bits.len() <= capacity(version, level))?;
        let mut canvas = place(bits, version, level)?;
        let mask = match options.mask {
            Some(number) => mask::PATTERNS[usize::from(number)],
            None => mask::best(&canvas, version, level),
        };
        canvas.apply_mask(mask);
        Some(grid(canvas, version))
    };
    let smallest = VERSION_RANGES.into_iter().find_map(attempt);
    smallest.ok_or_else(|| overflow(length, last, level))
}

fn overflow(length: usize, version: i16, level: Level) -> Refusal {
    let symbol = format!("a QR code of version {version} at level {level:?}");
    let hint = if version < LAST_VERSION {
        "send less, or choose a higher version"
    } else if level == Level::L {
        "send less: the most is 2953 bytes, or 7089 digits"
    } else {
        "send less, or choose a lower level of error correction"
    };
    Refusal::overflow(length, &symbol, hint)
}

/// The number of data bits that a symbol holds, or 0 if there is no such symbol.
fn capacity(version: Version, level: Level) -> usize {
    qrcode::bits::Bits::new(version)
        .max_len(level.ec_level())
        .unwrap_or(0)
}

/// Lays out the bits and their error correction without a mask, if they fit.
fn place(bits: Bits, version: Version, level: Level) -> Option<Canvas> {
    let bytes = padded(bits, version, level)?;
    let (data, correction) =
        qrcode::ec::construct_codewords(&bytes, version, level.ec_level()).ok()?;
    let mut canvas = Canvas::new(version, level.ec_level());
    canvas.draw_all_functional_patterns();
    if version == Version::Micro(3) && level == Level::L {
        canvas.draw_data(&join_after_half_codeword(&data, &correction), &[]);
    } else {
        canvas.draw_data(&data, &correction);
    }
    Some(canvas)
}

/// Ends the bits, and pads them to the symbol's data codewords, if they fit.
fn padded(mut bits: Bits, version: Version, level: Level) -> Option<Vec<u8>> {
    let capacity = capacity(version, level);
    let room = capacity.checked_sub(bits.len())?;
    let terminator_len = match version {
        Version::Micro(number) => 2 * number as usize + 1,
        Version::Normal(_) => 4,
    };
    bits.push(0, terminator_len.min(room));
    bits.push(0, bits.len().next_multiple_of(8) - bits.len());
    let mut bytes = bits.bytes();
    let spare_bytes = (capacity / 8).saturating_sub(bytes.len());
    bytes.extend(PADDING.into_iter().cycle().take(spare_bytes));
    // M1 and M3 end in a codeword of four bits.
    bytes.resize(capacity.div_ceil(8), 0);
    Some(bytes)
}

/// Joins the codewords, with the last data codeword cut to four bits. The `qrcode` crate forgets to
/// cut it for M3 at level L.
fn join_after_half_codeword(data: &[u8], correction: &[u8]) -> Vec<u8> {
    let data_bits = 8 * data.len() - 4;
    let mut bits = Bits::default();
    for &word in data {
        bits.push_within(Code::new(word.into(), 8), data_bits);
    }
    for &word in correction {
        bits.push(word.into(), 8);
    }
    bits.push(0, 4);
    bits.bytes()
}

fn grid(canvas: Canvas, version: Version) -> Grid {
    let colours = canvas.into_colors().into_iter();
    let modules = colours.map(|colour| colour == Color::Dark).collect();
    Grid::new(version.width() as usize, modules)
}

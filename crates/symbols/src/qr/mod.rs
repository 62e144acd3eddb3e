//! QR Code model 2 and Micro QR (ISO/IEC 18004).
//!
//! The `qrcode` crate corrects errors and places modules. Modes and masks are chosen here: its choice of modes is not
//! always the shortest, its choice of mask is slow, and it has no structured append.

mod mask;
mod segments;

use qrcode::canvas::Canvas;
use qrcode::{Color, EcLevel, Version};

use crate::bits::Bits;
use crate::refusal::check_length;
use crate::{Fault, Grid, Refusal};
use segments::Segment;

/// The most digits that any symbol holds.
const LIMIT: usize = 7089;

/// The level of error correction.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Level {
    /// About 7% can be restored.
    #[default]
    L,
    /// About 15%.
    M,
    /// About 25%.
    Q,
    /// About 30%.
    H,
}

/// How a segment's bytes are packed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    /// Digits.
    Numeric,
    /// Digits, capitals, space and `$ % * + - . / :`.
    Alphanumeric,
    /// Any bytes.
    Byte,
    /// Two-byte Shift JIS characters.
    Kanji,
}

/// A symbol's place in a structured append series.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Append {
    /// Which symbol this is, from 1.
    pub position: u8,
    /// How many symbols there are, up to 16.
    pub total: u8,
    /// The exclusive or of all bytes in the series.
    pub parity: u8,
}

/// How to build a symbol.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Options {
    /// The level of error correction. It is never raised to fill spare room.
    pub level: Level,
    /// The version, from 1 to 40; otherwise the smallest that holds the data.
    pub version: Option<u8>,
    /// The mask, from 0 to 7; otherwise the one that scores best.
    pub mask: Option<u8>,
    /// The symbol's place in a series.
    pub append: Option<Append>,
}

/// Encodes any bytes in the shortest mix of modes, with no ECI. Kanji mode is used only for Shift JIS text that could
/// not be UTF-8.
pub fn encode(data: &[u8], options: &Options) -> Result<Grid, Refusal> {
    check_length("a QR code", data, LIMIT)?;
    build(data.len(), options, |version| {
        segments::shortest(data, version)
    })
}

/// Encodes segments in exactly the modes given. [`Fault::Byte`] counts through the segments' data as if it were joined.
pub fn encode_segments(segments: &[(Mode, &[u8])], options: &Options) -> Result<Grid, Refusal> {
    let data: Vec<u8> = segments
        .iter()
        .flat_map(|&(_, bytes)| bytes)
        .copied()
        .collect();
    check_length("a QR code", &data, LIMIT)?;
    segments::validate(segments, &data)?;
    build(data.len(), options, |_| {
        Some(
            segments
                .iter()
                .copied()
                .filter(|(_, bytes)| !bytes.is_empty())
                .collect(),
        )
    })
}

/// Encodes the smallest Micro QR symbol. M1, which only detects errors, counts as level L.
pub fn micro(data: &[u8], level: Level) -> Result<Grid, Refusal> {
    check_length("a Micro QR code", data, 35)?;
    if level == Level::H {
        return Err(Refusal::bad_option(
            "a Micro QR code",
            "error correction level",
            "H",
            "L, M or Q",
        ));
    }
    let canvas = (1..=4).map(Version::Micro).find_map(|version| {
        let bits = segments::pack(&segments::shortest(data, version)?, version, None)?;
        Some((version, place(bits, version, level)?))
    });
    let (version, canvas) = canvas.ok_or_else(|| {
        Refusal::overflow(
            data.len(),
            &format!("a Micro QR code at level {level:?}"),
            "send less, or use model 2",
        )
    })?;
    Ok(grid(canvas.apply_best_mask(), version))
}

fn build<'a>(
    length: usize,
    options: &Options,
    segments_for: impl Fn(Version) -> Option<Vec<Segment<'a>>>,
) -> Result<Grid, Refusal> {
    check_options(options)?;
    let level = options.level;
    let (first, last) = options
        .version
        .map_or((1, 40), |version| (version.into(), version.into()));
    // Within each of these bands the counts have the same width, and so the same bits serve.
    for (low, high) in [
        (first, last.min(9)),
        (first.max(10), last.min(26)),
        (first.max(27), last),
    ] {
        let top = Version::Normal(high);
        if low > high || length * 10 / 3 > capacity(top, level) {
            continue;
        }
        let Some(bits) =
            segments_for(top).and_then(|found| segments::pack(&found, top, options.append))
        else {
            continue;
        };
        if let Some(version) = (low..=high)
            .map(Version::Normal)
            .find(|&size| bits.len() <= capacity(size, level))
            && let Some(mut canvas) = place(bits, version, level)
        {
            let mask = options
                .mask
                .map_or_else(|| mask::best(&canvas, version, level), usize::from);
            canvas.apply_mask(mask::PATTERNS[mask]);
            return Ok(grid(canvas, version));
        }
    }
    let hint = match options.version {
        Some(..40) => "send less, or choose a higher version",
        _ if level == Level::L => "send less: the most is 2953 bytes, or 7089 digits",
        _ => "send less, or choose a lower level of error correction",
    };
    Err(Refusal::overflow(
        length,
        &format!("a QR code of version {last} at level {level:?}"),
        hint,
    ))
}

fn check_options(options: &Options) -> Result<(), Refusal> {
    match *options {
        Options {
            version: Some(version @ (0 | 41..)),
            ..
        } => Err(Refusal::bad_option(
            "a QR code",
            "version",
            version,
            "1 to 40",
        )),
        Options {
            mask: Some(mask @ 8..),
            ..
        } => Err(Refusal::bad_option("a QR code", "mask", mask, "0 to 7")),
        Options {
            append: Some(Append {
                position, total, ..
            }),
            ..
        } if position == 0 || position > total || total > 16 => {
            let reason = format!("a series of QR codes cannot have a symbol {position} of {total}");
            Err(Refusal::new(
                Fault::Content,
                reason,
                "number the symbols from 1, and use 16 at most",
            ))
        }
        _ => Ok(()),
    }
}

fn ec_level(level: Level) -> EcLevel {
    [EcLevel::L, EcLevel::M, EcLevel::Q, EcLevel::H][level as usize]
}

/// How many data bits a symbol holds; none if there is no such symbol.
fn capacity(version: Version, level: Level) -> usize {
    qrcode::bits::Bits::new(version)
        .max_len(ec_level(level))
        .unwrap_or(0)
}

/// Pads and corrects the bits and lays them out unmasked, if they fit.
fn place(mut bits: Bits, version: Version, level: Level) -> Option<Canvas> {
    let capacity = capacity(version, level);
    let room = capacity.checked_sub(bits.len())?;
    let terminator = if let Version::Micro(number) = version {
        2 * number as usize + 1
    } else {
        4
    };
    bits.push(0, terminator.min(room));
    bits.push(0, bits.len().wrapping_neg() % 8);
    let mut bytes: Vec<u8> = bits.words(8).map(|byte| byte as u8).collect();
    bytes.extend(
        [0xEC, 0x11]
            .into_iter()
            .cycle()
            .take((capacity / 8).saturating_sub(bytes.len())),
    );
    // M1 and M3 end in a codeword of four bits.
    bytes.resize(capacity.div_ceil(8), 0);

    let (data, correction) =
        qrcode::ec::construct_codewords(&bytes, version, ec_level(level)).ok()?;
    let mut canvas = Canvas::new(version, ec_level(level));
    canvas.draw_all_functional_patterns();
    if (version, level) == (Version::Micro(3), Level::L) {
        canvas.draw_data(&close_up(&data, &correction), &[]);
    } else {
        canvas.draw_data(&data, &correction);
    }
    Some(canvas)
}

/// Joins the codewords with the last data codeword cut to four bits, which `qrcode` omits to do for M3 at level L.
fn close_up(data: &[u8], correction: &[u8]) -> Vec<u8> {
    let mut bits = Bits::default();
    data.iter()
        .for_each(|&word| bits.push_within(word.into(), 8, 8 * data.len() - 4));
    correction
        .iter()
        .for_each(|&word| bits.push(word.into(), 8));
    bits.push(0, 4);
    bits.words(8).map(|byte| byte as u8).collect()
}

fn grid(canvas: Canvas, version: Version) -> Grid {
    Grid::new(
        version.width() as usize,
        canvas
            .into_colors()
            .into_iter()
            .map(|color| color == Color::Dark)
            .collect(),
    )
}

//! QR data that starts with its own settings, as `GS k 11` and `GS k 76` take it.
//!
//! The header is `[Daabbcc,]E[mask][A|M],`: an optional place in a series, the error correction
//! level, an optional mask, and the automatic or the manual mode.

use tallyroll_symbols::{Fault, Grid, Refusal, qr};

use super::symbol_data::{QR_LEVEL_LETTERS, QR_LEVELS, of_whole_command, refusal};

/// The mask number that asks for the best mask, as leaving it out does.
const BEST_MASK: u8 = 8;

type Segment<'a> = (qr::Mode, &'a [u8]);

pub(super) struct HeadedQr<'a> {
    options: qr::Options,
    payload: Payload<'a>,
}

enum Payload<'a> {
    Automatic(&'a [u8]),
    /// The sender has chosen the mode of each segment.
    Manual(Vec<Segment<'a>>),
}

impl<'a> HeadedQr<'a> {
    pub fn read(data: &'a [u8]) -> Result<HeadedQr<'a>, Refusal> {
        let bad_header = || {
            refusal(
                Fault::Content,
                "its header is missing or wrong",
                "start the data with a level, a mode and a comma, such as \"QA,\"",
            )
        };
        let bad_segment = || {
            refusal(
                Fault::Content,
                "a segment of its manual-mode data is wrong",
                "send segments with commas between them, each starting N, A, K, or B and a \
                 four-digit count",
            )
        };
        let mut rest = data;
        let options = read_options(&mut rest).ok_or_else(bad_header)?;
        let payload = match rest {
            [b'M', b',', rest @ ..] => {
                Payload::Manual(read_segments(rest).ok_or_else(bad_segment)?)
            }
            [b'A', b',', rest @ ..] | [b',', rest @ ..] => Payload::Automatic(rest),
            _ => return Err(bad_header()),
        };
        Ok(HeadedQr { options, payload })
    }

    /// What a scanner reads.
    pub fn content(&self) -> Vec<u8> {
        match &self.payload {
            Payload::Automatic(bytes) => bytes.to_vec(),
            Payload::Manual(segments) => {
                let parts = segments.iter().map(|(_, bytes)| *bytes);
                parts.flatten().copied().collect()
            }
        }
    }

    pub fn encode(&self) -> Result<Grid, Refusal> {
        let grid = match &self.payload {
            Payload::Automatic(bytes) => qr::encode(bytes, &self.options),
            Payload::Manual(segments) => qr::encode_segments(segments, &self.options),
        };
        grid.map_err(of_whole_command)
    }
}

/// Reads the header up to its mode.
fn read_options(rest: &mut &[u8]) -> Option<qr::Options> {
    let mut append = None;
    if let Some(([b'D', fields @ .., b','], after)) = rest.split_first_chunk::<8>() {
        append = Some(qr::Append {
            position: number(&fields[..2], 10)?,
            total: number(&fields[2..4], 10)?,
            parity: number(&fields[4..], 16)?,
        });
        *rest = after;
    }
    let letter = rest.split_off_first()?;
    let level = QR_LEVEL_LETTERS.iter().position(|known| known == letter)?;
    let mut mask = None;
    if let [digit @ b'0'..=b'8', after @ ..] = *rest {
        mask = Some(digit - b'0').filter(|&mask| mask != BEST_MASK);
        *rest = after;
    }
    Some(qr::Options {
        level: QR_LEVELS[level],
        version: None,
        mask,
        append,
    })
}

fn number(digits: &[u8], radix: u32) -> Option<u8> {
    u8::from_str_radix(str::from_utf8(digits).ok()?, radix).ok()
}

fn read_segments(mut rest: &[u8]) -> Option<Vec<Segment<'_>>> {
    let mut segments = Vec::new();
    loop {
        let mode = match rest.split_off_first()? {
            b'N' => qr::Mode::Numeric,
            b'A' => qr::Mode::Alphanumeric,
            b'B' => qr::Mode::Byte,
            b'K' => qr::Mode::Kanji,
            _ => return None,
        };
        // Bytes may include a comma, so their count comes first.
        let length = if mode == qr::Mode::Byte {
            let count = rest.split_off(..4)?;
            str::from_utf8(count).ok()?.parse().ok()?
        } else {
            memchr::memchr(b',', rest).unwrap_or(rest.len())
        };
        segments.push((mode, rest.split_off(..length)?));
        match rest.split_off_first() {
            None => return Some(segments),
            Some(b',') => {}
            Some(_) => return None,
        }
    }
}

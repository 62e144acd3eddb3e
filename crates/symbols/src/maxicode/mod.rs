//! MaxiCode (ISO/IEC 16023).

mod carrier;
mod drawing;
mod sets;
mod text;

use crate::bits::digits_in_base;
use crate::reed_solomon::check_words;
use crate::refusal::check_length;
use crate::shape::interleave;
use crate::{Grid, Refusal};
use carrier::CarrierMessage;

const CODEWORDS: usize = 144;
/// The data codewords of the primary message. It has as many again for error correction.
const PRIMARY_WORDS: usize = 10;
/// The secondary message's codewords of error correction, in every mode but 5.
const STANDARD_CORRECTION: usize = 40;
/// The same in mode 5.
const ENHANCED_CORRECTION: usize = 56;
/// The polynomial of the Galois field that has 64 values.
const POLYNOMIAL: u16 = 0x43;
/// The most bytes that any symbol holds: a carrier's header and fields, and then 126 digits.
const MOST_BYTES: usize = 153;

/// Encodes any bytes in a mode from 2 to 6. The grid is in dots: it draws the symbol at its nominal
/// size, with 8 dots to the millimetre.
///
/// In modes 2 and 3, the data has these parts:
///
/// 1. An optional header: `[)>`, RS, `01`, GS and two digits of a year.
/// 2. The postal code, the country code and the class of service, each followed by GS.
/// 3. The message.
pub fn encode(mode: u8, data: &[u8]) -> Result<Grid, Refusal> {
    if !(2..=6).contains(&mode) {
        let option = format!("mode {mode}");
        let allowed = "a mode from 2 to 6";
        return Err(Refusal::bad_option("MaxiCode", &option, allowed));
    }
    check_length("MaxiCode", data, MOST_BYTES)?;

    let mut words = vec![mode];
    let mut message = data.to_vec();
    if matches!(mode, 2 | 3) {
        let carrier = CarrierMessage::parse(mode, data)?;
        let digits = digits_in_base(carrier.primary.into(), 64, PRIMARY_WORDS as u32);
        words = digits.map(|word| word as u8).collect();
        // The lowest bits come first.
        words.reverse();
        message = carrier.secondary;
    }

    let correction = if mode == 5 {
        ENHANCED_CORRECTION
    } else {
        STANDARD_CORRECTION
    };
    let room = CODEWORDS - PRIMARY_WORDS - correction - words.len();
    let Some(message_words) = text::encode(&message, room) else {
        let symbol = format!("MaxiCode mode {mode}");
        let hint =
            format!("send less: the most is {room} capitals, or half as many again in digits");
        return Err(Refusal::overflow(message.len(), &symbol, &hint));
    };
    words.extend(message_words);
    Ok(drawing::draw(&with_correction(&words, correction)))
}

/// The primary and the secondary message, each followed by its error correction.
fn with_correction(data: &[u8], secondary_correction: usize) -> Vec<u8> {
    let (primary, secondary) = data.split_at(PRIMARY_WORDS);
    let mut words = primary.to_vec();
    words.extend(reed_solomon(primary.iter(), PRIMARY_WORDS));
    words.extend(secondary);
    // The even and the odd codewords of the secondary message are protected separately.
    let count = secondary_correction / 2;
    let even = reed_solomon(secondary.iter().step_by(2), count);
    let odd = reed_solomon(secondary.iter().skip(1).step_by(2), count);
    words.extend(interleave(even, odd));
    words
}

fn reed_solomon<'a>(words: impl Iterator<Item = &'a u8>, count: usize) -> Vec<u8> {
    let words: Vec<u16> = words.copied().map(u16::from).collect();
    let checks = check_words(POLYNOMIAL, &words, count);
    checks.into_iter().map(|word| word as u8).collect()
}

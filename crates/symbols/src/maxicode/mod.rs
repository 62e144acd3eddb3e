//! MaxiCode (ISO/IEC 16023).

mod carrier;
mod drawing;
mod text;

use crate::reed_solomon::check_words;
use crate::refusal::check_length;
use crate::{Grid, Refusal};

/// The data codewords of the primary message, which has as many again for error correction.
const PRIMARY: usize = 10;
const CODEWORDS: usize = 144;

/// Encodes any bytes in a mode from 2 to 6, and draws the symbol at its nominal size in dots, 8 to the millimetre.
///
/// In modes 2 and 3 the data is an optional header `[)>` RS `01` GS *yy*, then the postal code, country code and class
/// of service, each followed by GS, and then the message.
pub fn encode(mode: u8, data: &[u8]) -> Result<Grid, Refusal> {
    if !(2..=6).contains(&mode) {
        return Err(Refusal::bad_option(
            "MaxiCode",
            "mode",
            mode,
            "a mode from 2 to 6",
        ));
    }
    // The most is 126 digits after a carrier's header and fields.
    check_length("MaxiCode", data, 153)?;
    let (mut words, message) = match mode {
        2 | 3 => carrier::split(mode, data)?,
        _ => (vec![mode], data.to_vec()),
    };
    let correction = if mode == 5 { 56 } else { 40 };
    let room = CODEWORDS - PRIMARY - correction - words.len();
    words.extend(text::encode(&message, room).ok_or_else(|| {
        let hint =
            format!("send less: the most is {room} capitals, or half as many again in digits");
        Refusal::overflow(message.len(), &format!("MaxiCode mode {mode}"), &hint)
    })?);

    let (primary, secondary) = words.split_at(PRIMARY);
    // The odd and even codewords of the secondary message are corrected separately.
    let [even, odd] =
        [0, 1].map(|first| reed_solomon(secondary[first..].iter().step_by(2), correction / 2));
    let interleaved: Vec<u8> = even
        .into_iter()
        .zip(odd)
        .flat_map(|(even, odd)| [even, odd])
        .collect();
    Ok(drawing::draw(
        &[
            primary,
            &reed_solomon(primary.iter(), PRIMARY),
            secondary,
            &interleaved,
        ]
        .concat(),
    ))
}

/// `count` check words over GF(64).
fn reed_solomon<'a>(words: impl Iterator<Item = &'a u8>, count: usize) -> Vec<u8> {
    let words: Vec<u16> = words.copied().map(u16::from).collect();
    check_words(0x43, &words, count)
        .into_iter()
        .map(|word| word as u8)
        .collect()
}

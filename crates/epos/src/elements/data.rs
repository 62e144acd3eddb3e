//! The ways that an element spells bytes.

use base64::Engine;
use base64::alphabet::STANDARD;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};

use crate::attributes::Element;
use crate::error::Error;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &STANDARD,
    GeneralPurposeConfig::new()
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

fn without_white_space(element: Element<'_>) -> Result<Vec<u8>, Error> {
    let mut bytes = element.content()?.into_bytes();
    bytes.retain(|byte| !byte.is_ascii_whitespace());
    Ok(bytes)
}

pub(super) fn base64(element: Element<'_>) -> Result<Vec<u8>, Error> {
    let hint = "send the rows of dots in base64, with no \"data:\" prefix";
    BASE64
        .decode(without_white_space(element)?)
        .map_err(|_| element.error("does not hold base64", hint))
}

pub(super) fn hex(element: Element<'_>) -> Result<Vec<u8>, Error> {
    let hint = "write each byte as two hex digits, such as 1b40";
    let digits = without_white_space(element)?;
    let bytes: Option<Vec<u8>> = digits.chunks(2).map(hex_byte).collect();
    bytes.ok_or_else(|| element.error("does not hold pairs of hex digits", hint))
}

fn hex_byte(digits: &[u8]) -> Option<u8> {
    let digit = |index: usize| char::from(*digits.get(index)?).to_digit(16);
    u8::try_from(digit(0)? * 16 + digit(1)?).ok()
}

/// A symbol's data, in which `\xnn` is a byte and `\\` a backslash. `encode` spells the rest.
pub(super) fn unescape(text: &str, encode: impl Fn(&str) -> Vec<u8>) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(encode(plain));
        let digits = escape.strip_prefix('x');
        if let Some(byte) = digits.and_then(|digits| hex_byte(digits.as_bytes())) {
            bytes.push(byte);
            rest = &escape["xnn".len()..];
        } else {
            bytes.push(b'\\');
            rest = escape.strip_prefix('\\').unwrap_or(escape);
        }
    }
    bytes.extend(encode(rest));
    bytes
}

pub(super) fn utf8(text: &str) -> Vec<u8> {
    text.as_bytes().to_vec()
}

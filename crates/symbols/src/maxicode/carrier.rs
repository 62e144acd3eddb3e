//! The structured carrier message of modes 2 and 3.

use super::{PRIMARY, text};
use crate::gs1::number;
use crate::shape::latin1;
use crate::{Fault, Refusal};

const GS: u8 = 0x1D;
/// Two digits of a year follow it.
const HEADER: &[u8] = b"[)>\x1E01\x1D";

/// The codewords of the primary message, and the bytes of the secondary one.
pub fn split(mode: u8, data: &[u8]) -> Result<(Vec<u8>, Vec<u8>), Refusal> {
    let (header, rest) = data.split_at(if data.starts_with(HEADER) {
        data.len().min(HEADER.len() + 2)
    } else {
        0
    });
    let mut fields = rest.splitn(4, |&byte| byte == GS);
    let (Some(postal_code), Some(country), Some(class)) =
        (fields.next(), fields.next(), fields.next())
    else {
        let reason = format!(
            "MaxiCode mode {mode} data does not start with a postal code, country and class of service"
        );
        return Err(Refusal::new(
            Fault::Content,
            reason,
            "end each of the three with GS (1D), or use mode 4 for plain data",
        ));
    };
    let three_digits = |name, field: &[u8]| {
        let value = number(field).filter(|_| field.len() <= 3);
        value
            .map(|value| value as u64)
            .ok_or_else(|| bad_field(mode, name, field, "send 1 to 3 digits"))
    };
    let packed = u64::from(mode)
        | pack_postal_code(mode, postal_code)? << 4
        | three_digits("country code", country)? << 40
        | three_digits("class of service", class)? << 50;
    let words = (0..PRIMARY)
        .map(|index| (packed >> (6 * index) & 63) as u8)
        .collect();
    Ok((words, [header, fields.next().unwrap_or_default()].concat()))
}

fn pack_postal_code(mode: u8, code: &[u8]) -> Result<u64, Refusal> {
    let (packed, hint) = if mode == 2 {
        (
            number(code).map(|value| (code.len() as u64) << 30 | value as u64),
            "send 1 to 9 digits, or use mode 3 for letters",
        )
    } else {
        let mut padded = code.iter().chain(b"      ").take(6);
        let packed = padded.try_fold(0, |packed, &byte| {
            Some(packed << 6 | u64::from(text::value_in_set_a(byte)?))
        });
        (
            packed.filter(|_| (1..=6).contains(&code.len())),
            "send 1 to 6 capitals, digits or spaces",
        )
    };
    packed.ok_or_else(|| bad_field(mode, "postal code", code, hint))
}

fn bad_field(mode: u8, name: &str, field: &[u8], hint: &str) -> Refusal {
    Refusal::new(
        Fault::Content,
        format!(
            "{:?} is not a {name} for MaxiCode mode {mode}",
            latin1(field)
        ),
        hint,
    )
}

//! The structured carrier message of modes 2 and 3, which says where a parcel is going.

use super::sets::Set;
use crate::gs1::number;
use crate::shape::latin1;
use crate::{Fault, Refusal};

const GS: u8 = 0x1D;
/// The optional start of the data. Two digits of a year follow it.
const HEADER: &[u8] = b"[)>\x1E01\x1D";
const YEAR_DIGITS: usize = 2;
/// The length of a postal code in mode 3.
const POSTAL_CHARACTERS: usize = 6;

// The lowest bit of each field in the primary message. The mode takes the bits before them.
const POSTAL_CODE_SHIFT: u32 = 4;
const COUNTRY_SHIFT: u32 = 40;
const CLASS_SHIFT: u32 = 50;
/// In mode 2, the length of the postal code comes after this many bits of its value.
const POSTAL_LENGTH_SHIFT: u32 = 30;

/// The data of a symbol in mode 2 or 3.
pub struct CarrierMessage {
    /// The 60 bits of the primary message.
    pub primary: u64,
    /// The header, and whatever follows the three fields.
    pub secondary: Vec<u8>,
}

impl CarrierMessage {
    pub fn parse(mode: u8, data: &[u8]) -> Result<Self, Refusal> {
        let header_length = if data.starts_with(HEADER) {
            data.len().min(HEADER.len() + YEAR_DIGITS)
        } else {
            0
        };
        let (header, rest) = data.split_at(header_length);
        let fields: Vec<&[u8]> = rest.splitn(4, |&byte| byte == GS).collect();
        let &[postal_code, country, class, ref message @ ..] = fields.as_slice() else {
            let reason = format!(
                "MaxiCode mode {mode} data does not start with a postal code, \
                 country and class of service"
            );
            let hint = "end each of the three with GS (1D), or use mode 4 for plain data";
            return Err(Refusal::new(Fault::Content, reason, hint));
        };
        let postal_code = pack_postal_code(mode, postal_code)?;
        let country = three_digits(mode, "country code", country)?;
        let class = three_digits(mode, "class of service", class)?;
        let primary = u64::from(mode)
            | (postal_code << POSTAL_CODE_SHIFT)
            | (country << COUNTRY_SHIFT)
            | (class << CLASS_SHIFT);
        let secondary = [header, &message.concat()].concat();
        Ok(Self { primary, secondary })
    }
}

fn three_digits(mode: u8, name: &str, field: &[u8]) -> Result<u64, Refusal> {
    match number(field) {
        Some(value) if field.len() <= 3 => Ok(value as u64),
        _ => Err(bad_field(mode, name, field, "send 1 to 3 digits")),
    }
}

fn pack_postal_code(mode: u8, code: &[u8]) -> Result<u64, Refusal> {
    let refuse = |hint| bad_field(mode, "postal code", code, hint);
    if mode == 2 {
        let hint = "send 1 to 9 digits, or use mode 3 for letters";
        pack_digits(code).ok_or_else(|| refuse(hint))
    } else {
        let hint = "send 1 to 6 capitals, digits or spaces";
        pack_characters(code).ok_or_else(|| refuse(hint))
    }
}

fn pack_digits(code: &[u8]) -> Option<u64> {
    let value = number(code)? as u64;
    let length = code.len() as u64;
    Some((length << POSTAL_LENGTH_SHIFT) | value)
}

fn pack_characters(code: &[u8]) -> Option<u64> {
    if !(1..=POSTAL_CHARACTERS).contains(&code.len()) {
        return None;
    }
    let mut padded = code.to_vec();
    padded.resize(POSTAL_CHARACTERS, b' ');
    let mut packed = 0;
    for byte in padded {
        packed = (packed << 6) | u64::from(Set::A.value(byte)?);
    }
    Some(packed)
}

fn bad_field(mode: u8, name: &str, field: &[u8], hint: &str) -> Refusal {
    let field = latin1(field);
    let reason = format!("{field:?} is not a {name} for MaxiCode mode {mode}");
    Refusal::new(Fault::Content, reason, hint)
}

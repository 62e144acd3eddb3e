//! EAN-13, EAN-8, UPC-A and UPC-E (ISO/IEC 15420).

use crate::bits::low_bits;
use crate::gs1::check_digit;
use crate::refusal::digits;
use crate::shape::elements;
use crate::{Bars, Fault, Flaw, Refusal};

/// Whether the sender must supply the check digit. A supplied one is printed even if it is wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CheckDigit {
    /// It is worked out if the data is one digit short.
    AddIfAbsent,
    /// Data without it is refused.
    Required,
}

/// The widths of each digit's elements in number set A. Set B has them in reverse order. Set C has
/// the same widths, but starts with a bar.
const DIGITS: [u32; 10] = [3211, 2221, 2122, 1411, 1132, 1231, 1114, 1312, 1213, 3112];
/// For each first digit of EAN-13, the digits of the left half that are in set B.
const EAN13_SETS: [u8; 10] = [
    0b000000, 0b001011, 0b001101, 0b001110, 0b010011, 0b011001, 0b011100, 0b010101, 0b010110,
    0b011010,
];
/// For each check digit of UPC-E, the digits that are in set B. In number system 1, these digits
/// are in set A and the others are in set B.
const UPC_E_SETS: [u8; 10] = [
    0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001,
    0b100101,
];

const NONE_IN_SET_B: u8 = 0;

const NORMAL_GUARD: [u8; 3] = [1; 3];
const CENTRE_GUARD: [u8; 5] = [1; 5];
const UPC_E_END_GUARD: [u8; 6] = [1; 6];

/// UPC-A, from 11 digits and the check digit.
pub fn upc_a(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let number = Number::read("UPC-A", data, 12, check)?;
    let widths = two_halves(&number.digits, NONE_IN_SET_B);
    Ok(number.into_bars(widths))
}

/// EAN-13, from 12 digits and the check digit.
pub fn ean13(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let number = Number::read("EAN-13", data, 13, check)?;
    // The first digit has no bars of its own. It chooses the number sets of the left half.
    let in_set_b = EAN13_SETS[usize::from(number.digits[0])];
    let widths = two_halves(&number.digits[1..], in_set_b);
    Ok(number.into_bars(widths))
}

/// EAN-8, from 7 digits and the check digit.
pub fn ean8(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let number = Number::read("EAN-8", data, 8, check)?;
    let widths = two_halves(&number.digits, NONE_IN_SET_B);
    Ok(number.into_bars(widths))
}

/// UPC-E, from any of these:
///
/// - its 6 digits;
/// - 7 digits, which start with the number system;
/// - 8 digits, which also end with the check digit;
/// - the 11 or 12 digits of a UPC-A number that has enough zeros to leave out.
pub fn upc_e(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    check_upc_e_length(data.len(), check)?;
    let mut sent = digits("UPC-E", data)?;
    if sent.len() == 6 {
        sent.insert(0, 0);
    }
    let system = sent[0];
    if system > 1 {
        let reason = format!("UPC-E has no number system {system}");
        let hint = "start the number with 0, or print it as UPC-A";
        return Err(Refusal::new(Fault::Content, reason, hint));
    }
    let is_short = sent.len() <= 8;
    let short = if is_short {
        sent[1..].first_chunk().copied()
    } else {
        suppress_zeros(&sent[1..11])
    };
    let Some(short) = short else {
        let number = text(&sent);
        let reason = format!("the number {number} has too few zeros to shorten to UPC-E");
        return Err(Refusal::new(Fault::Content, reason, "print it as UPC-A"));
    };

    // The check digit is that of the UPC-A number.
    let sent_check = sent.get(if is_short { 7 } else { 11 }).copied();
    let long = [&[system][..], &restore_zeros(short)].concat();
    let mut number = Number::with_check_digit("UPC-E", &long, sent_check);
    let last = number.digits[long.len()];
    number.digits = [&[system][..], &short, &[last]].concat();

    let sets = UPC_E_SETS[usize::from(last)];
    let in_set_b = if system == 0 { sets } else { !sets };
    let mut widths = NORMAL_GUARD.to_vec();
    push_digits(&mut widths, &short, in_set_b);
    widths.extend(UPC_E_END_GUARD);
    Ok(number.into_bars(widths))
}

fn check_upc_e_length(length: usize, check: CheckDigit) -> Result<(), Refusal> {
    let wanted = match (check, length) {
        (_, 8 | 12) | (CheckDigit::AddIfAbsent, 6 | 7 | 11) => return Ok(()),
        (CheckDigit::AddIfAbsent, _) => "6, 7, 8, 11 or 12",
        (CheckDigit::Required, _) => "8 or 12",
    };
    let reason = format!("UPC-E takes {wanted} digits, not {length}");
    let hint = "send the number system, six digits and the check digit";
    Err(Refusal::new(Fault::Length, reason, hint))
}

/// The ten digits of UPC-A that six of UPC-E stand for. The last of the six says where zeros go.
fn restore_zeros([a, b, c, d, e, rule]: [u8; 6]) -> [u8; 10] {
    match rule {
        0..=2 => [a, b, rule, 0, 0, 0, 0, c, d, e],
        3 => [a, b, c, 0, 0, 0, 0, 0, d, e],
        4 => [a, b, c, d, 0, 0, 0, 0, 0, e],
        _ => [a, b, c, d, e, 0, 0, 0, 0, rule],
    }
}

/// The six digits of UPC-E that stand for ten of UPC-A, if any do.
fn suppress_zeros(long: &[u8]) -> Option<[u8; 6]> {
    let &[a, b, c, d, e, _, _, x, y, z] = long else {
        return None;
    };
    let candidates = [
        [a, b, x, y, z, c.min(2)],
        [a, b, c, y, z, 3],
        [a, b, c, d, z, 4],
        [a, b, c, d, e, z.max(5)],
    ];
    candidates
        .into_iter()
        .find(|&short| restore_zeros(short) == long)
}

/// The digits to print, which end with the check digit.
struct Number {
    digits: Vec<u8>,
    flaw: Option<Flaw>,
}

impl Number {
    /// Reads a number that has `length` digits once its check digit is there.
    fn read(name: &str, data: &[u8], length: usize, check: CheckDigit) -> Result<Self, Refusal> {
        let body = length - 1;
        let sent = data.len();
        if check == CheckDigit::Required && sent != length {
            let reason = format!("{name} takes {length} digits, not {sent}");
            let hint = format!("send {body} digits and their check digit");
            return Err(Refusal::new(Fault::Length, reason, hint));
        }
        if sent != body && sent != length {
            let reason = format!("{name} takes {body} or {length} digits, not {sent}");
            let hint = format!("send {body} digits, and the check digit is added");
            return Err(Refusal::new(Fault::Length, reason, hint));
        }
        let digits = digits(name, data)?;
        let sent_check = digits.get(body).copied();
        Ok(Self::with_check_digit(name, &digits[..body], sent_check))
    }

    /// Adds the check digit that was sent, or the right one if none was sent.
    fn with_check_digit(name: &str, body: &[u8], sent: Option<u8>) -> Self {
        let right = check_digit(body.iter().copied());
        let printed = sent.unwrap_or(right);
        let flaw = (printed != right).then(|| Flaw {
            unreadable: true,
            reason: format!("the {name} check digit is {printed}, but should be {right}"),
            hint: format!("end the number with {right}"),
        });
        Self {
            digits: [body, &[printed]].concat(),
            flaw,
        }
    }

    fn into_bars(self, widths: Vec<u8>) -> Bars {
        Bars {
            widths,
            two_width: false,
            hri: text(&self.digits),
            data: text(&self.digits),
            flaw: self.flaw,
        }
    }
}

fn two_halves(digits: &[u8], left_in_set_b: u8) -> Vec<u8> {
    let (left, right) = digits.split_at(digits.len() / 2);
    let mut widths = NORMAL_GUARD.to_vec();
    push_digits(&mut widths, left, left_in_set_b);
    widths.extend(CENTRE_GUARD);
    push_digits(&mut widths, right, NONE_IN_SET_B);
    widths.extend(NORMAL_GUARD);
    widths
}

/// `in_set_b` has one bit for each digit.
fn push_digits(widths: &mut Vec<u8>, digits: &[u8], in_set_b: u8) {
    let sets = low_bits(in_set_b.into(), digits.len());
    for (&digit, is_in_set_b) in digits.iter().zip(sets) {
        let pattern = elements(DIGITS[usize::from(digit)]);
        if is_in_set_b {
            widths.extend(pattern.rev());
        } else {
            widths.extend(pattern);
        }
    }
}

fn text(digits: &[u8]) -> String {
    digits
        .iter()
        .map(|digit| char::from(b'0' + digit))
        .collect()
}

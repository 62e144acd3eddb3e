//! EAN-13, EAN-8, UPC-A and UPC-E (ISO/IEC 15420).

use crate::gs1::check_digit;
use crate::refusal::digits;
use crate::shape::elements;
use crate::{Bars, Fault, Flaw, Refusal};

/// Whether the sender must supply the check digit. One that is supplied is printed as sent, even if it is wrong.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum CheckDigit {
    /// It is worked out if the data is one digit short.
    AddIfAbsent,
    /// Data without it is refused.
    Required,
}

/// The digits in number set A. Set B is its mirror image, and set C its negative.
const DIGITS: [u32; 10] = [3211, 2221, 2122, 1411, 1132, 1231, 1114, 1312, 1213, 3112];
/// Which digits of the left half are in set B, by EAN-13's first digit.
const EAN13_SETS: [u8; 10] = [
    0b000000, 0b001011, 0b001101, 0b001110, 0b010011, 0b011001, 0b011100, 0b010101, 0b010110,
    0b011010,
];
/// Which digits of UPC-E are in set B, by its check digit. Number system 1 has them the other way round.
const UPC_E_SETS: [u8; 10] = [
    0b111000, 0b110100, 0b110010, 0b110001, 0b101100, 0b100110, 0b100011, 0b101010, 0b101001,
    0b100101,
];

/// UPC-A, from 11 digits and the check digit.
pub fn upc_a(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let (number, flaw) = read("UPC-A", data, 12, check)?;
    Ok(bars(two_halves(&number, 0), &number, flaw))
}

/// EAN-13, from 12 digits and the check digit.
pub fn ean13(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let (number, flaw) = read("EAN-13", data, 13, check)?;
    Ok(bars(
        two_halves(&number[1..], EAN13_SETS[usize::from(number[0])]),
        &number,
        flaw,
    ))
}

/// EAN-8, from 7 digits and the check digit.
pub fn ean8(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let (number, flaw) = read("EAN-8", data, 8, check)?;
    Ok(bars(two_halves(&number, 0), &number, flaw))
}

/// UPC-E, from its 6 digits, 7 with the number system or 8 with the check digit too; or from the 11 or 12 digits of a
/// UPC-A number whose zeros can be suppressed.
pub fn upc_e(data: &[u8], check: CheckDigit) -> Result<Bars, Refusal> {
    let (lengths, wanted): (&[usize], _) = match check {
        CheckDigit::AddIfAbsent => (&[6, 7, 8, 11, 12], "6, 7, 8, 11 or 12"),
        CheckDigit::Required => (&[8, 12], "8 or 12"),
    };
    if !lengths.contains(&data.len()) {
        let reason = format!("UPC-E takes {wanted} digits, not {}", data.len());
        return Err(Refusal::new(
            Fault::Length,
            reason,
            "send the number system, six digits and the check digit",
        ));
    }
    let mut sent = digits("UPC-E", data)?;
    if sent.len() == 6 {
        sent.insert(0, 0);
    }
    let system = sent[0];
    if system > 1 {
        let reason = format!("UPC-E has no number system {system}");
        return Err(Refusal::new(
            Fault::Content,
            reason,
            "start the number with 0, or print it as UPC-A",
        ));
    }
    let (short, supplied) = if sent.len() <= 8 {
        (std::array::from_fn(|index| sent[index + 1]), sent.get(7))
    } else {
        let short = suppress_zeros(&sent[1..11]).ok_or_else(|| {
            let reason = format!(
                "the number {} has too few zeros to shorten to UPC-E",
                text(&sent)
            );
            Refusal::new(Fault::Content, reason, "print it as UPC-A")
        })?;
        (short, sent.get(11))
    };
    let (last, flaw) = settle_check(
        "UPC-E",
        &[&[system][..], &restore_zeros(short)].concat(),
        supplied.copied(),
    );
    let sets = UPC_E_SETS[usize::from(last)];
    let mut widths = vec![1; 3];
    push_digits(&mut widths, &short, if system == 0 { sets } else { !sets });
    widths.extend([1; 6]);
    Ok(bars(
        widths,
        &[&[system][..], &short, &[last]].concat(),
        flaw,
    ))
}

fn restore_zeros([a, b, c, d, e, rule]: [u8; 6]) -> [u8; 10] {
    match rule {
        0..=2 => [a, b, rule, 0, 0, 0, 0, c, d, e],
        3 => [a, b, c, 0, 0, 0, 0, 0, d, e],
        4 => [a, b, c, d, 0, 0, 0, 0, 0, e],
        _ => [a, b, c, d, e, 0, 0, 0, 0, rule],
    }
}

fn suppress_zeros(long: &[u8]) -> Option<[u8; 6]> {
    let &[a, b, c, d, e, _, _, x, y, z] = long else {
        return None;
    };
    [
        [a, b, x, y, z, c.min(2)],
        [a, b, c, y, z, 3],
        [a, b, c, d, z, 4],
        [a, b, c, d, e, z.max(5)],
    ]
    .into_iter()
    .find(|&short| restore_zeros(short) == long)
}

/// The whole number of `length` digits, check digit included.
fn read(
    name: &str,
    data: &[u8],
    length: usize,
    check: CheckDigit,
) -> Result<(Vec<u8>, Option<Flaw>), Refusal> {
    let body = length - 1;
    if data.len() != length && (data.len() != body || check == CheckDigit::Required) {
        let (wanted, hint) = match check {
            CheckDigit::AddIfAbsent => (
                format!("{body} or {length}"),
                format!("send {body} digits, and the check digit is added"),
            ),
            CheckDigit::Required => (
                length.to_string(),
                format!("send {body} digits and their check digit"),
            ),
        };
        return Err(Refusal::new(
            Fault::Length,
            format!("{name} takes {wanted} digits, not {}", data.len()),
            hint,
        ));
    }
    let mut number = digits(name, data)?;
    let (last, flaw) = settle_check(name, &number[..body], number.get(body).copied());
    number.resize(length, last);
    Ok((number, flaw))
}

/// The check digit to print.
fn settle_check(name: &str, body: &[u8], supplied: Option<u8>) -> (u8, Option<Flaw>) {
    let right = check_digit(body.iter().copied());
    let printed = supplied.unwrap_or(right);
    let flaw = (printed != right).then(|| Flaw {
        unreadable: true,
        reason: format!("the {name} check digit is {printed}, but should be {right}"),
        hint: format!("end the number with {right}"),
    });
    (printed, flaw)
}

fn two_halves(number: &[u8], sets: u8) -> Vec<u8> {
    let (left, right) = number.split_at(number.len() / 2);
    let mut widths = vec![1; 3];
    push_digits(&mut widths, left, sets);
    widths.extend([1; 5]);
    push_digits(&mut widths, right, 0);
    widths.extend([1; 3]);
    widths
}

fn push_digits(widths: &mut Vec<u8>, digits: &[u8], set_b: u8) {
    for (index, &digit) in digits.iter().enumerate() {
        let pattern = elements(DIGITS[usize::from(digit)]);
        if set_b >> (digits.len() - 1 - index) & 1 == 1 {
            widths.extend(pattern.rev());
        } else {
            widths.extend(pattern);
        }
    }
}

fn text(number: &[u8]) -> String {
    number
        .iter()
        .map(|digit| char::from(b'0' + digit))
        .collect()
}

fn bars(widths: Vec<u8>, number: &[u8], flaw: Option<Flaw>) -> Bars {
    Bars {
        widths,
        two_width: false,
        hri: text(number),
        data: text(number),
        flaw,
    }
}

//! Code 93 (ANSI/AIM BC5).

use crate::code39::{CHARACTERS, between_asterisks};
use crate::refusal::{LINEAR_LIMIT, check_length};
use crate::shape::{elements, latin1, position};
use crate::{Bars, Fault, Flaw, Refusal};

/// What the data may hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// Any of the bytes 00-7F.
    FullAscii,
    /// The 43 basic characters, with or without enclosing asterisks.
    Basic,
    /// As `Basic`, but the last two are the check characters, and are printed as sent.
    BasicWithChecks,
}

/// The widths of the six elements of each value.
const PATTERNS: [u32; 47] = [
    131112, 111213, 111312, 111411, 121113, 121212, 121311, 111114, 131211, 141111, 211113, 211212,
    211311, 221112, 221211, 231111, 112113, 112212, 112311, 122112, 132111, 111123, 111222, 111321,
    121122, 131121, 212112, 212211, 211122, 211221, 221121, 222111, 112122, 112221, 122121, 123111,
    121131, 311112, 311211, 321111, 112131, 113121, 211131, 121221, 312111, 311121, 122211,
];
const START_AND_STOP: u32 = 111141;
/// The width of the bar that follows the stop character.
const TERMINATION_BAR: u8 = 1;

/// The weights of the two check characters, C and K, count up to these numbers and start again.
const TOP_WEIGHTS: [usize; 2] = [20, 15];

// The four shift characters, which spell the rest of ASCII together with a capital.
const SHIFT_DOLLAR: u8 = 43;
const SHIFT_PERCENT: u8 = 44;
const SHIFT_SLASH: u8 = 45;
const SHIFT_PLUS: u8 = 46;

/// Encodes the data and its two check characters.
pub fn encode(data: &[u8], form: Form) -> Result<Bars, Refusal> {
    let body = match form {
        Form::FullAscii => ascii(data)?,
        Form::Basic | Form::BasicWithChecks => between_asterisks("Code 93", data)?,
    };
    let check_count = if form == Form::BasicWithChecks { 2 } else { 0 };
    let length = body.len();
    if length <= check_count {
        let reason = format!(
            "{length} characters are too few for Code 93 data and its two check characters"
        );
        let hint = "send the data, then its check characters C and K";
        return Err(Refusal::new(Fault::Length, reason, hint));
    }
    let (text, sent_checks) = body.split_at(length - check_count);

    let mut values = values_of(text);
    let checks_start = values.len();
    for top_weight in TOP_WEIGHTS {
        values.push(check_character(&values, top_weight));
    }
    let mut flaw = None;
    let sent_values = values_of(sent_checks);
    if !values.ends_with(&sent_values) {
        flaw = Some(wrong_checks(sent_checks, &values[checks_start..]));
        values[checks_start..].copy_from_slice(&sent_values);
    }
    Ok(Bars {
        widths: widths(&values),
        two_width: false,
        hri: latin1(body),
        data: latin1(text),
        flaw,
    })
}

/// The data, unless it holds more than ASCII.
fn ascii(data: &[u8]) -> Result<&[u8], Refusal> {
    check_length("Code 93", data, LINEAR_LIMIT)?;
    if let Some(index) = data.iter().position(|byte| !byte.is_ascii()) {
        let allowed = "ASCII characters";
        return Err(Refusal::bad_byte("Code 93", data, index, allowed));
    }
    Ok(data)
}

fn widths(values: &[u8]) -> Vec<u8> {
    let mut widths: Vec<u8> = elements(START_AND_STOP).collect();
    for &value in values {
        widths.extend(elements(PATTERNS[usize::from(value)]));
    }
    widths.extend(elements(START_AND_STOP));
    widths.push(TERMINATION_BAR);
    widths
}

fn values_of(text: &[u8]) -> Vec<u8> {
    text.iter().flat_map(|&byte| spell(byte)).collect()
}

/// The one or two values that stand for an ASCII character.
fn spell(byte: u8) -> impl Iterator<Item = u8> {
    let (shift, basic) = match byte {
        _ if CHARACTERS.contains(&byte) => (None, byte),
        0 => (Some(SHIFT_PERCENT), b'U'),
        1..=26 => (Some(SHIFT_DOLLAR), byte - 1 + b'A'),
        27..=31 => (Some(SHIFT_PERCENT), byte - 27 + b'A'),
        b' '..=b':' => (Some(SHIFT_SLASH), byte - b'!' + b'A'),
        b';'..=b'?' => (Some(SHIFT_PERCENT), byte - b';' + b'F'),
        b'@' => (Some(SHIFT_PERCENT), b'V'),
        b'['..=b'_' => (Some(SHIFT_PERCENT), byte - b'[' + b'K'),
        b'`' => (Some(SHIFT_PERCENT), b'W'),
        b'a'..=b'z' => (Some(SHIFT_PLUS), byte.to_ascii_uppercase()),
        _ => (Some(SHIFT_PERCENT), byte - b'{' + b'P'),
    };
    let value = position(CHARACTERS, basic).map(|value| value as u8);
    shift.into_iter().chain(value)
}

fn check_character(values: &[u8], top_weight: usize) -> u8 {
    let mut sum = 0;
    for (&value, weight) in values.iter().rev().zip((1..=top_weight).cycle()) {
        sum += usize::from(value) * weight;
    }
    (sum % PATTERNS.len()) as u8
}

fn wrong_checks(sent: &[u8], right_values: &[u8]) -> Flaw {
    let wrong = format!("the Code 93 check characters are \"{}\"", latin1(sent));
    let right: Option<Vec<u8>> = right_values
        .iter()
        .map(|&value| CHARACTERS.get(usize::from(value)).copied())
        .collect();
    match right.as_deref().map(latin1) {
        Some(right) => Flaw {
            unreadable: true,
            reason: format!("{wrong}, but should be \"{right}\""),
            hint: format!("end the data with \"{right}\""),
        },
        None => Flaw {
            unreadable: true,
            reason: format!(
                "{wrong}, but this data needs a shift character there, which cannot be sent"
            ),
            hint: "change the data, or print it as Code 128".to_owned(),
        },
    }
}

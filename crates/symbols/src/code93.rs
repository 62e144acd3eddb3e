//! Code 93 (ANSI/AIM BC5).

use crate::code39::{CHARACTERS, enclosed};
use crate::refusal::{LINEAR_LIMIT, check_length};
use crate::shape::{elements, latin1};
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

const PATTERNS: [u32; 47] = [
    131112, 111213, 111312, 111411, 121113, 121212, 121311, 111114, 131211, 141111, 211113, 211212,
    211311, 221112, 221211, 231111, 112113, 112212, 112311, 122112, 132111, 111123, 111222, 111321,
    121122, 131121, 212112, 212211, 211122, 211221, 221121, 222111, 112122, 112221, 122121, 123111,
    121131, 311112, 311211, 321111, 112131, 113121, 211131, 121221, 312111, 311121, 122211,
];
const START_AND_STOP: u32 = 111141;
const SHIFT_DOLLAR: u8 = 43;
const SHIFT_PERCENT: u8 = 44;
const SHIFT_SLASH: u8 = 45;
const SHIFT_PLUS: u8 = 46;

/// Encodes the data and its two check characters.
pub fn encode(data: &[u8], form: Form) -> Result<Bars, Refusal> {
    let body = if form == Form::FullAscii {
        check_length("Code 93", data, LINEAR_LIMIT)?;
        if let Some(index) = data.iter().position(|byte| !byte.is_ascii()) {
            return Err(Refusal::bad_byte(
                "Code 93",
                data,
                index,
                "ASCII characters",
            ));
        }
        data
    } else {
        &data[enclosed("Code 93", data)?]
    };
    if form == Form::BasicWithChecks && body.len() < 3 {
        let reason = format!(
            "{} characters are too few for Code 93 data and its two check characters",
            body.len()
        );
        return Err(Refusal::new(
            Fault::Length,
            reason,
            "send the data, then its check characters C and K",
        ));
    }
    let (text, supplied) =
        body.split_at(body.len() - if form == Form::BasicWithChecks { 2 } else { 0 });

    let mut values: Vec<u8> = text.iter().flat_map(|&byte| spell(byte)).collect();
    let length = values.len();
    values.push(check_character(&values, 20));
    values.push(check_character(&values, 15));
    let sent: Vec<u8> = supplied.iter().flat_map(|&byte| spell(byte)).collect();
    let flaw = (!values.ends_with(&sent)).then(|| wrong_checks(supplied, &values[length..]));
    values[length..length + sent.len()].copy_from_slice(&sent);

    let patterns = values.iter().map(|&value| PATTERNS[usize::from(value)]);
    let framed = [START_AND_STOP]
        .into_iter()
        .chain(patterns)
        .chain([START_AND_STOP]);
    let widths = framed.flat_map(elements).chain([1]).collect();
    Ok(Bars {
        widths,
        two_width: false,
        hri: latin1(body),
        data: latin1(text),
        flaw,
    })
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
    shift.into_iter().chain(
        CHARACTERS
            .iter()
            .position(|&known| known == basic)
            .map(|value| value as u8),
    )
}

fn check_character(values: &[u8], top_weight: usize) -> u8 {
    let weights = (1..=top_weight).cycle();
    (values
        .iter()
        .rev()
        .zip(weights)
        .map(|(&value, weight)| usize::from(value) * weight)
        .sum::<usize>()
        % 47) as u8
}

fn wrong_checks(supplied: &[u8], right: &[u8]) -> Flaw {
    let wrong = format!("the Code 93 check characters are \"{}\"", latin1(supplied));
    let right: Option<Vec<u8>> = right
        .iter()
        .map(|&value| CHARACTERS.get(usize::from(value)).copied())
        .collect();
    let (reason, hint) = match right.as_deref().map(latin1) {
        Some(right) => (
            format!("{wrong}, but should be \"{right}\""),
            format!("end the data with \"{right}\""),
        ),
        None => (
            format!("{wrong}, but this data needs a shift character there, which cannot be sent"),
            "change the data, or print it as Code 128".to_owned(),
        ),
    };
    Flaw {
        unreadable: true,
        reason,
        hint,
    }
}

//! `barcode`.

use super::data;
use super::text::FONTS;
use crate::attributes::{Choices, Element};
use crate::document::RemarkKind;
use crate::error::Error;
use crate::output::{GS, Output};

const UPC_A: u8 = 65;
const UPC_E: u8 = 66;
const EAN_13: u8 = 67;
const EAN_8: u8 = 68;
const CODE_39: u8 = 69;
const ITF: u8 = 70;
const CODABAR: u8 = 71;
const CODE_93: u8 = 72;
const CODE_128: u8 = 73;
const GS1_128: u8 = 74;
const DATABAR: u8 = 75;
const DATABAR_TRUNCATED: u8 = 76;
const DATABAR_LIMITED: u8 = 77;
const DATABAR_EXPANDED: u8 = 78;
const CODE_128_AUTO: u8 = 79;

/// Each type with its number in `GS k`.
const TYPES: Choices<u8> = &[
    ("upc_a", UPC_A),
    ("upc_e", UPC_E),
    ("ean13", EAN_13),
    ("jan13", EAN_13),
    ("ean8", EAN_8),
    ("jan8", EAN_8),
    ("code39", CODE_39),
    ("itf", ITF),
    ("codabar", CODABAR),
    ("code93", CODE_93),
    ("code128", CODE_128),
    ("gs1_128", GS1_128),
    ("gs1_databar_omnidirectional", DATABAR),
    ("gs1_databar_truncated", DATABAR_TRUNCATED),
    ("gs1_databar_limited", DATABAR_LIMITED),
    ("gs1_databar_expanded", DATABAR_EXPANDED),
    ("code128_auto", CODE_128_AUTO),
];
const HRI_POSITIONS: Choices<u8> = &[("none", 0), ("above", 1), ("below", 2), ("both", 3)];

pub(super) fn translate(element: Element<'_>, output: &mut Output) -> Result<(), Error> {
    element.allow(&["type", "hri", "font", "width", "height", "align", "rotate"])?;
    let kind = element.required("type", TYPES)?;
    output.place(element)?;
    if let Some(position) = element.choice("hri", HRI_POSITIONS)? {
        output.write(&[GS, b'H', position]);
    }
    if let Some(font) = element.choice("font", FONTS)? {
        output.write(&[GS, b'f', font]);
    }
    if let Some(width) = element.number("width", 2..=6)? {
        output.write(&[GS, b'w', width]);
    }
    if let Some(height) = element.number("height", 1..=u8::MAX)? {
        output.write(&[GS, b'h', height]);
    }
    let data = data::unescape(&element.content()?, data::utf8);
    // GS k would print bad data as text, where ePOS-Print prints nothing.
    if let Some(hint) = broken_rule(kind, &data) {
        let name = element.attribute("type").unwrap_or_default();
        let message = format!("the {name} barcode was not printed: it cannot hold this data");
        output.remark(RemarkKind::SymbolInvalid, message, hint);
    } else if output.mid_line && !output.in_page {
        output.remark(
            RemarkKind::SymbolInvalid,
            "the barcode was not printed, because it is not at the start of a line",
            "end the line first, with &#10; or <feed/>",
        );
    } else {
        output.write(&[GS, b'k', kind, data.len() as u8]);
        output.write(&data);
    }
    Ok(())
}

/// The rule of this type that `data` breaks, as advice.
fn broken_rule(kind: u8, data: &[u8]) -> Option<&'static str> {
    let length = data.len();
    let is_numeric = data.iter().all(u8::is_ascii_digit);
    let digits = |counts: &[usize]| is_numeric && counts.contains(&length);
    let unless = |holds: bool, rule| (!holds).then_some(rule);
    match kind {
        _ if !(1..=255).contains(&length) => Some("send from 1 to 255 bytes"),
        UPC_A => unless(digits(&[11, 12]), "send 11 or 12 digits"),
        UPC_E => unless(
            digits(&[6, 7, 8, 11, 12]) && (length == 6 || data[0] == b'0'),
            "send 11 or 12 digits that start with 0",
        ),
        EAN_13 => unless(digits(&[12, 13]), "send 12 or 13 digits"),
        EAN_8 => unless(digits(&[7, 8]), "send 7 or 8 digits"),
        CODE_39 => unless(is_code_39(data), "send digits, capitals, spaces and $%+-./"),
        ITF => unless(
            is_numeric && length.is_multiple_of(2),
            "send an even number of digits",
        ),
        CODABAR => unless(
            is_codabar(data),
            "send digits and $+-./: between two of the letters A to D",
        ),
        CODE_93 => unless(data.is_ascii(), "send ASCII only"),
        CODE_128 => unless(
            is_code_128(data),
            "start with {A, {B or {C, as in {BNo.12; in set C, write the pair 12 as \\x0c",
        ),
        GS1_128 | DATABAR_EXPANDED => unless(
            length >= 2 && data.is_ascii(),
            "send at least two characters of ASCII",
        ),
        DATABAR | DATABAR_TRUNCATED | DATABAR_LIMITED => unless(digits(&[13]), "send 13 digits"),
        _ => None,
    }
}

fn is_code_39(data: &[u8]) -> bool {
    let inside = data.strip_prefix(b"*").unwrap_or(data);
    let inside = inside.strip_suffix(b"*").unwrap_or(inside);
    inside
        .iter()
        .all(|byte| byte.is_ascii_digit() || byte.is_ascii_uppercase() || b" $%+-./".contains(byte))
}

fn is_codabar(data: &[u8]) -> bool {
    let [start, inside @ .., stop] = data else {
        return false;
    };
    let is_end = |byte: &u8| b"ABCDabcd".contains(byte);
    let is_data = |byte: &u8| b"0123456789$+-./:".contains(byte);
    is_end(start) && is_end(stop) && inside.iter().all(is_data)
}

fn is_code_128(data: &[u8]) -> bool {
    let is_in_set = |set: u8, byte: u8| match set {
        b'A' => byte < 0x60,
        b'B' => (0x20..0x80).contains(&byte),
        _ => byte < 100,
    };
    let [b'{', first_set @ b'A'..=b'C', ..] = *data else {
        return false;
    };
    let mut set = first_set;
    let mut rest = data;
    loop {
        let length = match *rest {
            [] => return true,
            [b'{', next @ b'A'..=b'C', ..] => {
                set = next;
                2
            }
            [b'{', b'1', ..] => 2,
            [b'{', b'2'..=b'4', ..] if set != b'C' => 2,
            [b'{', b'{', ..] if set == b'B' => 2,
            [b'{', b'S', b'{', b'{', ..] if set == b'A' => 4,
            [b'{', b'S', byte, ..] if set == b'A' && is_in_set(b'B', byte) => 3,
            [b'{', b'S', byte, ..] if set == b'B' && is_in_set(b'A', byte) => 3,
            [byte, ..] if byte != b'{' && is_in_set(set, byte) => 1,
            _ => return false,
        };
        rest = &rest[length..];
    }
}

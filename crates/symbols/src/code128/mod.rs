//! Code 128 and GS1-128 (ISO/IEC 15417).

mod explicit;
mod shortest;
mod values;

pub use explicit::explicit;

use crate::gs1::{Message, Notation, SEPARATOR};
use crate::refusal::{LINEAR_LIMIT, check_length};
use crate::shape::latin1;
use crate::{Bars, Refusal};
use shortest::{Item, shortest};
use values::Set;

/// Encodes any bytes in the fewest symbol characters. The bytes 80-FF are ISO 8859-1, and use FNC4.
pub fn automatic(data: &[u8]) -> Result<Bars, Refusal> {
    check_length("Code 128", data, LINEAR_LIMIT)?;
    let items: Vec<Item> = data.iter().copied().map(Item::Byte).collect();
    let widths = values::widths(&shortest(&items).values);
    Ok(Bars {
        widths,
        two_width: false,
        hri: latin1(data),
        data: latin1(data),
        flaw: None,
    })
}

/// Encodes a GS1 element string such as `(01)0950110153000*(10)A1`.
///
/// - Parentheses and spaces appear only in the human-readable text.
/// - `*` becomes the check digit of its field.
/// - `{1` is FNC1 and `{3` is FNC3. `{(`, `{)`, `{*` and `{{` are the characters themselves.
/// - The first FNC1 is added. So is one after each field of variable length that a `(` follows.
/// - Code sets are chosen automatically, even if `{A`, `{B` or `{C` names one.
pub fn gs1(data: &[u8]) -> Result<Bars, Refusal> {
    gs1_linked(data, None)
}

/// Which 2D component a GS1-128 symbol says that it has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Link {
    CcAOrB,
    CcC,
}

impl Link {
    /// The linkage flag, which is a change of code set at the very end of the data.
    fn flag(self, last_set: Set) -> u8 {
        let next_set = match (self, last_set) {
            (Link::CcAOrB, Set::A) | (Link::CcC, Set::C) => Set::B,
            (Link::CcAOrB, Set::B) | (Link::CcC, Set::A) => Set::C,
            (Link::CcAOrB, Set::C) | (Link::CcC, Set::B) => Set::A,
        };
        next_set.latch()
    }
}

/// Like [`gs1`], for a symbol that may be the linear part of a composite.
pub(crate) fn gs1_linked(data: &[u8], link: Option<Link>) -> Result<Bars, Refusal> {
    let message = Message::parse("GS1-128", data, Notation::Gs1_128)?;
    let mut items = vec![Item::Fnc1];
    items.extend(message.elements.iter().map(|&byte| match byte {
        SEPARATOR => Item::Fnc1,
        Message::FNC3 => Item::Fnc3,
        _ => Item::Byte(byte),
    }));
    let encoding = shortest(&items);
    let mut values = encoding.values;
    if let Some(link) = link {
        values.push(link.flag(encoding.last_set));
    }
    let data = message.scanned();
    Ok(Bars {
        widths: values::widths(&values),
        two_width: false,
        hri: message.hri,
        data,
        flaw: message.flaw,
    })
}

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

/// Encodes any bytes in the fewest symbol characters. Bytes 80-FF are ISO 8859-1, reached by FNC4.
pub fn automatic(data: &[u8]) -> Result<Bars, Refusal> {
    check_length("Code 128", data, LINEAR_LIMIT)?;
    let items: Vec<Item> = data.iter().copied().map(Item::Byte).collect();
    let widths = values::widths(&shortest(&items).0);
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
/// Parentheses and spaces show only in the text, and `*` becomes the check digit of its field. `{1` is FNC1, `{3` is
/// FNC3, and `{(`, `{)`, `{*` and `{{` are literals. The first FNC1 is added, and so is any that a field of variable
/// length needs before a `(`. Code sets are automatic even if `{A`, `{B` or `{C` names one.
pub fn gs1(data: &[u8]) -> Result<Bars, Refusal> {
    gs1_linked(data, None)
}

/// Which 2D component a GS1-128 symbol says that it has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Link {
    CcAOrB,
    CcC,
}

pub(crate) fn gs1_linked(data: &[u8], link: Option<Link>) -> Result<Bars, Refusal> {
    let message = Message::parse("GS1-128", data, Notation::Gs1_128)?;
    let item = |&byte| match byte {
        SEPARATOR => Item::Fnc1,
        Message::FNC3 => Item::Fnc3,
        _ => Item::Byte(byte),
    };
    let items: Vec<Item> = [Item::Fnc1]
        .into_iter()
        .chain(message.elements.iter().map(item))
        .collect();
    let (mut values, last_set) = shortest(&items);
    // The flag is a change of code set that nothing follows.
    values.extend(link.map(|link| match (link, last_set) {
        (Link::CcAOrB, Set::A) | (Link::CcC, Set::C) => Set::B.latch(),
        (Link::CcAOrB, Set::B) | (Link::CcC, Set::A) => Set::C.latch(),
        (Link::CcAOrB, Set::C) | (Link::CcC, Set::B) => Set::A.latch(),
    }));
    let data = message.scanned();
    Ok(Bars {
        widths: values::widths(&values),
        two_width: false,
        hri: message.hri,
        data,
        flaw: message.flaw,
    })
}

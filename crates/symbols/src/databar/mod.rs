//! GS1 DataBar (ISO/IEC 24724).

mod arrangements;
mod character;
mod expanded;
mod item;
mod limited;
mod methods;
mod omnidirectional;
mod separator;

use crate::gs1::{Message, Notation, check_digit};
use crate::refusal::digits;
use crate::shape::{Element, latin1, modules};
use crate::{Fault, Refusal, Stack};
use expanded::{GUARD_MODULES, PAIR_MODULES};
use item::Item;

/// The most characters in DataBar Expanded, with the check character.
const MOST_SEGMENTS: usize = 22;
/// The digits of a trade item number, without its check digit.
const ITEM_DIGITS: usize = 13;

/// The forms of DataBar.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// A trade item number in one tall row.
    Omnidirectional,
    /// The same bars, shorter.
    Truncated,
    /// The same characters in two short rows.
    Stacked,
    /// The same characters in two tall rows.
    StackedOmnidirectional,
    /// A trade item number that starts with 0 or 1, in one narrow row.
    Limited,
    /// Any element string, in one row.
    Expanded,
    /// Any element string, in as many rows as it needs.
    ExpandedStacked {
        /// An even number from 2 to 22.
        segments_per_row: usize,
    },
}

impl Kind {
    /// Every form, in the order that printers number them.
    pub fn all(segments_per_row: usize) -> [Kind; 7] {
        use Kind::*;
        let stacked = ExpandedStacked { segments_per_row };
        [
            Omnidirectional,
            Truncated,
            Stacked,
            StackedOmnidirectional,
            Limited,
            Expanded,
            stacked,
        ]
    }
}

/// The most segments that a row of Expanded Stacked can have in a width of `modules`. It is never
/// less than 2.
pub fn segments_fitting(modules: usize) -> usize {
    let pairs = modules.saturating_sub(GUARD_MODULES) / PAIR_MODULES;
    2 * pairs.clamp(1, MOST_SEGMENTS / 2)
}

/// Encodes a symbol.
///
/// The expanded forms take an element string such as `(01)09501101530003(10)A1`:
///
/// - Parentheses appear only in the human-readable text.
/// - `{1` is FNC1. `{(` and `{)` are the characters themselves.
/// - An FNC1 is added after each field of variable length that a `(` follows.
///
/// The other forms take 13 digits, or 14 if the last is the right check digit.
pub fn encode(kind: Kind, data: &[u8]) -> Result<Stack, Refusal> {
    build(kind, data, false)
}

/// Like [`encode`]. A `linked` symbol says that it has a 2D component, and its first row is the
/// separator that goes under that component.
pub(crate) fn build(kind: Kind, data: &[u8], linked: bool) -> Result<Stack, Refusal> {
    match kind {
        Kind::Expanded => element_string(data, MOST_SEGMENTS, linked),
        Kind::ExpandedStacked { segments_per_row } => {
            element_string(data, segments_per_row, linked)
        }
        _ => trade_item(kind, data, linked),
    }
}

/// The text of an Omnidirectional or a Limited symbol.
///
/// `widths` are those of its 23 bars and the spaces between them, in modules. All must be exact.
pub fn read(kind: Kind, widths: &[u8; 45]) -> Option<String> {
    let item = match kind {
        Kind::Limited => limited::read(widths)?,
        _ => omnidirectional::read(widths)?,
    };
    // Encoding the item again checks the elements that were not read.
    let digits = format!("{:0ITEM_DIGITS$}", item.number);
    let stack = trade_item(kind, digits.as_bytes(), item.linked).ok()?;
    let from_first_bar = &stack.rows.last()?.modules[1..];
    let is_same = from_first_bar.starts_with(&modules(*widths, Element::Bar));
    is_same.then_some(stack.data)
}

fn element_string(data: &[u8], segments_per_row: usize, linked: bool) -> Result<Stack, Refusal> {
    const NAME: &str = "DataBar Expanded";
    if !(2..=MOST_SEGMENTS).contains(&segments_per_row) || segments_per_row % 2 == 1 {
        let name = "DataBar Expanded Stacked";
        let option = format!("rows of {segments_per_row} segments");
        let allowed = "an even number from 2 to 22";
        return Err(Refusal::bad_option(name, &option, allowed));
    }
    // A 2D component is as wide as four segments.
    let fewest_per_row = if linked { 4 } else { 2 };
    let segments_per_row = segments_per_row.max(fewest_per_row);
    let message = Message::parse(NAME, data, Notation::Compacted)?;
    let Some(values) = methods::compact(&message.elements, linked, segments_per_row) else {
        let hint = "send less: the most is 74 digits or 41 letters";
        return Err(Refusal::overflow(message.elements.len(), NAME, hint));
    };
    let rows = expanded::rows(&values, segments_per_row, linked);
    let data = message.scanned();
    Ok(Stack::new(rows, message.hri, data))
}

fn trade_item(kind: Kind, data: &[u8], linked: bool) -> Result<Stack, Refusal> {
    const HINT: &str = "send the 13 digits of the item number, without (01) or the check digit";
    if data.len() != ITEM_DIGITS && data.len() != ITEM_DIGITS + 1 {
        let reason = format!("DataBar takes 13 digits, not {}", data.len());
        return Err(Refusal::new(Fault::Length, reason, HINT));
    }
    let digits = digits("DataBar", data)?;
    let (digits, sent_check) = digits.split_at(ITEM_DIGITS);
    let check = check_digit(digits.iter().copied());
    if let &[sent] = sent_check
        && sent != check
    {
        let reason = format!("the DataBar check digit is {sent}, but should be {check}");
        return Err(Refusal::new(Fault::Content, reason, HINT));
    }
    let first = digits[0];
    if kind == Kind::Limited && first > 1 {
        let reason = format!("a DataBar Limited number must start with 0 or 1, not {first}");
        let hint = "use DataBar Omnidirectional or Truncated";
        return Err(Refusal::new(Fault::Content, reason, hint));
    }

    let number = digits
        .iter()
        .fold(0, |number, &digit| number * 10 + u64::from(digit));
    let item = Item { number, linked };
    let rows = match kind {
        Kind::Limited => limited::rows(item),
        Kind::Truncated => omnidirectional::truncated(item),
        Kind::Stacked => omnidirectional::stacked(item),
        Kind::StackedOmnidirectional => omnidirectional::tall_stacked(item),
        _ => omnidirectional::tall(item),
    };
    let text = format!("(01){}{check}", latin1(&data[..ITEM_DIGITS]));
    Ok(Stack::new(rows, text.clone(), text))
}

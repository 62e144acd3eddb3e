//! GS1 DataBar (ISO/IEC 24724).

mod character;
mod expanded;
mod limited;
mod methods;
mod omnidirectional;
mod separator;

use crate::gs1::{Message, Notation, check_digit};
use crate::refusal::digits;
use crate::shape::{latin1, modules};
use crate::{Fault, Refusal, Stack};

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

/// The most segments in a row of Expanded Stacked that fit in a width of `modules`, and at least 2.
pub fn segments_fitting(modules: usize) -> usize {
    (modules.saturating_sub(4) / 49).clamp(1, 11) * 2
}

/// Encodes a symbol.
///
/// The expanded forms take an element string such as `(01)09501101530003(10)A1`. Parentheses show only in the text,
/// `{1` is FNC1, and `{(` and `{)` are literals. Any FNC1 that a field of variable length needs before a `(` is added.
/// The other forms take 13 digits, or 14 if the last is the right check digit.
pub fn encode(kind: Kind, data: &[u8]) -> Result<Stack, Refusal> {
    build(kind, data, false)
}

/// A `linked` symbol says that it has a 2D component, and starts with the separator that goes under it.
pub(crate) fn build(kind: Kind, data: &[u8], linked: bool) -> Result<Stack, Refusal> {
    let segments_per_row = match kind {
        Kind::Expanded => 22,
        Kind::ExpandedStacked { segments_per_row } => segments_per_row,
        _ => return trade_item(kind, data, linked),
    };
    if !(2..=22).contains(&segments_per_row) || segments_per_row % 2 == 1 {
        let what = format_args!("{segments_per_row} segments");
        return Err(Refusal::bad_option(
            "DataBar Expanded Stacked",
            "rows of",
            what,
            "an even number from 2 to 22",
        ));
    }
    // A 2D component is as wide as four segments.
    let segments_per_row = segments_per_row.max(if linked { 4 } else { 2 });
    let message = Message::parse("DataBar Expanded", data, Notation::Compacted)?;
    let values =
        methods::compact(&message.elements, linked, segments_per_row).ok_or_else(|| {
            let hint = "send less: the most is 74 digits or 41 letters";
            Refusal::overflow(message.elements.len(), "DataBar Expanded", hint)
        })?;
    let data = message.scanned();
    Ok(Stack::new(
        expanded::rows(&values, segments_per_row, linked),
        message.hri,
        data,
    ))
}

/// The text of an Omnidirectional or a Limited symbol, from the widths in modules of its 23 bars and the spaces
/// between them. Every element must be right.
pub fn read(kind: Kind, widths: &[u8; 45]) -> Option<String> {
    let (number, linked) = if kind == Kind::Limited {
        limited::number(widths)
    } else {
        omnidirectional::number(widths)
    }?;
    let stack = trade_item(kind, format!("{number:013}").as_bytes(), linked).ok()?;
    stack.rows.last()?.modules[1..]
        .starts_with(&modules(*widths, true))
        .then_some(stack.data)
}

fn trade_item(kind: Kind, data: &[u8], linked: bool) -> Result<Stack, Refusal> {
    const HINT: &str = "send the 13 digits of the item number, without (01) or the check digit";
    if !(13..=14).contains(&data.len()) {
        return Err(Refusal::new(
            Fault::Length,
            format!("DataBar takes 13 digits, not {}", data.len()),
            HINT,
        ));
    }
    let number = digits("DataBar", data)?;
    let check = check_digit(number[..13].iter().copied());
    if let Some(sent) = number.get(13).filter(|&&sent| sent != check) {
        return Err(Refusal::new(
            Fault::Content,
            format!("the DataBar check digit is {sent}, but should be {check}"),
            HINT,
        ));
    }
    let value = number[..13]
        .iter()
        .fold(0, |value, &digit| value * 10 + u64::from(digit));
    let rows = match kind {
        Kind::Limited if number[0] > 1 => {
            let reason = format!(
                "a DataBar Limited number must start with 0 or 1, not {}",
                number[0]
            );
            return Err(Refusal::new(
                Fault::Content,
                reason,
                "use DataBar Omnidirectional or Truncated",
            ));
        }
        Kind::Limited => limited::rows(value, linked),
        _ => omnidirectional::rows(kind, value, linked),
    };
    let text = format!("(01){}{check}", latin1(&data[..13]));
    Ok(Stack::new(rows, text.clone(), text))
}

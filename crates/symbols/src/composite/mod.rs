//! GS1 Composite (ISO/IEC 24723): a linear symbol with a 2D component above it.

mod component;
mod methods;
mod micro;

use crate::code128::{self, Link};
use crate::databar::{self, Kind};
use crate::ean::{self, CheckDigit};
use crate::gs1::{Message, Notation};
use crate::shape::{Element, modules};
use crate::{Bars, Fault, Grid, Refusal, Row, RowKind, Stack};

// The heights of rows, in modules.
const CC_A_AND_B_ROW_HEIGHT: usize = 2;
const CC_C_ROW_HEIGHT: usize = 3;
const EAN_8_HEIGHT: usize = 55;
const EAN_AND_UPC_HEIGHT: usize = 69;
const GUARD_SEPARATOR_HEIGHT: usize = 2;
const GS1_128_HEIGHT: usize = 32;

/// CC-C starts to the left of its GS1-128 symbol, over the quiet zone.
const CC_C_OFFSET: isize = -7;

/// The linear symbol of a composite.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Linear {
    /// EAN-8.
    Ean8,
    /// EAN-13.
    Ean13,
    /// UPC-A.
    UpcA,
    /// UPC-E.
    UpcE,
    /// Any form of DataBar.
    DataBar(databar::Kind),
    /// GS1-128, the only one that can carry CC-C.
    Gs1_128,
}

/// Encodes a composite with the smallest component that holds `data_2d`. That is CC-A or CC-B, or
/// over GS1-128 it may be CC-C.
///
/// `linear_data` is written as for that symbol on its own, and `data_2d` as for DataBar Expanded.
/// DataBar Expanded Stacked gets at least four segments in a row.
pub fn encode(
    linear: Linear,
    linear_data: &[u8],
    data_2d: &[u8],
    force_cc_c: bool,
) -> Result<Stack, Refusal> {
    if force_cc_c && linear != Linear::Gs1_128 {
        let reason = "only GS1-128 can carry a CC-C component";
        let hint = "choose the 2D component automatically, or use GS1-128";
        return Err(Refusal::new(Fault::Content, reason, hint));
    }
    let base = linear_part(linear, linear_data, Link::CcAOrB)?;
    let message = Message::parse("a composite's 2D component", data_2d, Notation::Compacted)?;
    let length = message.elements.len();

    if !force_cc_c && let Some(grid) = component::cc_a_or_b(&message.elements, linear.columns()) {
        let component = Component {
            offset: linear.offset(base.width as isize, grid.width() as isize),
            row_height: CC_A_AND_B_ROW_HEIGHT,
            grid,
        };
        return Ok(component.put_over(base, message));
    }
    if linear != Linear::Gs1_128 {
        let symbol = "this composite's 2D component";
        let hint = "send less, or use GS1-128 as the linear part";
        return Err(Refusal::overflow(length, symbol, hint));
    }

    let base = linear_part(linear, linear_data, Link::CcC)?;
    let Some(grid) = component::cc_c(&message.elements, base.width) else {
        return Err(Refusal::overflow(length, "a CC-C component", "send less"));
    };
    let component = Component {
        offset: CC_C_OFFSET,
        row_height: CC_C_ROW_HEIGHT,
        grid,
    };
    Ok(component.put_over(base, message))
}

/// A 2D component and its place.
struct Component {
    grid: Grid,
    row_height: usize,
    /// The modules from the linear part's left edge to the component's. It may be negative.
    offset: isize,
}

impl Component {
    /// Joins the component, which holds `message`, to the linear part.
    fn put_over(self, base: Stack, message: Message) -> Stack {
        let mut rows = Vec::new();
        for modules in self.grid.rows() {
            rows.push(Row {
                kind: RowKind::Composite,
                modules: indented(modules, self.offset),
                height: self.row_height,
            });
        }
        for mut row in base.rows {
            row.modules = indented(&row.modules, -self.offset);
            rows.push(row);
        }
        let data = format!("{}|{}", base.data, message.scanned());
        let mut stack = Stack::new(rows, base.hri, data);
        stack.hri_2d = message.hri;
        stack
    }
}

/// Moves a row to the right, if `by` is positive.
fn indented(modules: &[bool], by: isize) -> Vec<bool> {
    let mut row = vec![false; by.max(0) as usize];
    row.extend(modules);
    row
}

impl Linear {
    /// The data columns of CC-A and CC-B.
    fn columns(self) -> usize {
        match self {
            Self::UpcE | Self::DataBar(Kind::Stacked | Kind::StackedOmnidirectional) => 2,
            Self::Ean8 | Self::DataBar(Kind::Limited) => 3,
            _ => 4,
        }
    }

    /// The [`Component::offset`] that the standard gives a CC-A or CC-B of `width` modules.
    fn offset(self, linear_width: isize, width: isize) -> isize {
        match self {
            Self::Ean8 | Self::Ean13 | Self::UpcA | Self::UpcE => linear_width - width,
            Self::DataBar(Kind::Omnidirectional | Kind::Truncated) => -4,
            Self::DataBar(Kind::Stacked | Kind::StackedOmnidirectional) => 1,
            Self::DataBar(Kind::Limited) => 73 - width,
            Self::DataBar(Kind::Expanded | Kind::ExpandedStacked { .. }) => 2,
            Self::Gs1_128 => {
                // The component ends over a space of one symbol character. That character is chosen
                // so that the component is nearly centred.
                const CHARACTER_WIDTH: isize = 11;
                let characters = (linear_width - 2) / CHARACTER_WIDTH;
                let from_right = (characters - 9) / 2;
                let to_space = if from_right == 0 { 1 } else { 3 };
                linear_width - width - CHARACTER_WIDTH * from_right - to_space
            }
        }
    }
}

/// The linear symbol with its linkage flag, under its separator.
fn linear_part(linear: Linear, data: &[u8], link: Link) -> Result<Stack, Refusal> {
    let check = CheckDigit::AddIfAbsent;
    match linear {
        Linear::Ean8 => ean_or_upc(ean::ean8(data, check)?, EAN_8_HEIGHT),
        Linear::Ean13 => ean_or_upc(ean::ean13(data, check)?, EAN_AND_UPC_HEIGHT),
        Linear::UpcA => ean_or_upc(ean::upc_a(data, check)?, EAN_AND_UPC_HEIGHT),
        Linear::UpcE => ean_or_upc(ean::upc_e(data, check)?, EAN_AND_UPC_HEIGHT),
        Linear::DataBar(kind) => databar::build(kind, data, true),
        Linear::Gs1_128 => {
            let bars = code128::gs1_linked(data, Some(link))?;
            let row = modules(bars.widths, Element::Bar);
            let negative = row.iter().map(|is_dark| !is_dark).collect();
            let rows = vec![Row::separator(negative), Row::linear(row, GS1_128_HEIGHT)];
            Ok(Stack::new(rows, bars.hri, bars.data))
        }
    }
}

/// EAN and UPC have no linkage flag. Their separator continues the two outer guard bars upwards,
/// and its middle row steps one module outwards.
fn ean_or_upc(bars: Bars, height: usize) -> Result<Stack, Refusal> {
    // A stack has no way to report a flaw, so a wrong check digit is refused.
    if let Some(flaw) = bars.flaw {
        return Err(Refusal::new(Fault::Content, flaw.reason, flaw.hint));
    }
    let with_margins = [1].into_iter().chain(bars.widths).chain([1]);
    let row = modules(with_margins, Element::Space);
    let last = row.len() - 1;
    let guards = |inset: usize| Row {
        kind: RowKind::Separator,
        modules: (0..=last)
            .map(|x| x == inset || x == last - inset)
            .collect(),
        height: GUARD_SEPARATOR_HEIGHT,
    };
    let rows = vec![guards(1), guards(0), guards(1), Row::linear(row, height)];
    Ok(Stack::new(rows, bars.hri, bars.data))
}

//! GS1 Composite (ISO/IEC 24723): a linear symbol with a 2D component above it.

mod component;
mod methods;
mod micro;

use crate::code128::{self, Link};
use crate::databar::{self, Kind};
use crate::ean::{self, CheckDigit};
use crate::gs1::{Message, Notation};
use crate::shape::modules;
use crate::{Bars, Fault, Grid, Refusal, Row, RowKind, Stack};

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

/// Encodes a composite with the smallest component that holds `data_2d`: CC-A, CC-B, or over GS1-128 also CC-C.
///
/// `linear_data` is as for that symbol on its own, and `data_2d` as for DataBar Expanded. Expanded Stacked gets at
/// least four segments in a row.
pub fn encode(
    linear: Linear,
    linear_data: &[u8],
    data_2d: &[u8],
    force_cc_c: bool,
) -> Result<Stack, Refusal> {
    if force_cc_c && linear != Linear::Gs1_128 {
        let hint = "choose the 2D component automatically, or use GS1-128";
        return Err(Refusal::new(
            Fault::Content,
            "only GS1-128 can carry a CC-C component",
            hint,
        ));
    }
    let mut stack = linear_part(linear, linear_data, Link::CcAOrB)?;
    let message = Message::parse("a composite's 2D component", data_2d, Notation::Compacted)?;
    let overflow = |symbol, hint| Refusal::overflow(message.elements.len(), symbol, hint);

    let small = if force_cc_c {
        None
    } else {
        component::cc_a_or_b(&message.elements, linear.columns())
    };
    let (grid, height, offset) = match small {
        Some(grid) => {
            let offset = linear.offset(stack.width as isize, grid.width() as isize);
            (grid, 2, offset)
        }
        None if linear == Linear::Gs1_128 => {
            stack = linear_part(linear, linear_data, Link::CcC)?;
            let grid = component::cc_c(&message.elements, stack.width);
            (
                grid.ok_or_else(|| overflow("a CC-C component", "send less"))?,
                3,
                -7,
            )
        }
        None => {
            return Err(overflow(
                "this composite's 2D component",
                "send less, or use GS1-128 as the linear part",
            ));
        }
    };
    let data = format!("{}|{}", stack.data, message.scanned());
    Ok(Stack {
        hri_2d: message.hri,
        ..Stack::new(join(&grid, height, offset, stack.rows), stack.hri, data)
    })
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

    /// How many modules to the right of the linear part's left edge CC-A or CC-B starts.
    fn offset(self, linear_width: isize, width: isize) -> isize {
        match self {
            Self::Ean8 | Self::Ean13 | Self::UpcA | Self::UpcE => linear_width - width,
            Self::DataBar(Kind::Omnidirectional | Kind::Truncated) => -4,
            Self::DataBar(Kind::Stacked | Kind::StackedOmnidirectional) => 1,
            Self::DataBar(Kind::Limited) => 73 - width,
            Self::DataBar(Kind::Expanded | Kind::ExpandedStacked { .. }) => 2,
            Self::Gs1_128 => {
                // It ends over a space of the symbol character that comes nearest to centring it.
                let from_right = ((linear_width - 2) / 11 - 9) / 2;
                linear_width - width - 11 * from_right - if from_right == 0 { 1 } else { 3 }
            }
        }
    }
}

/// The linear symbol with its linkage flag, under its separator.
fn linear_part(linear: Linear, data: &[u8], link: Link) -> Result<Stack, Refusal> {
    let check = CheckDigit::AddIfAbsent;
    match linear {
        Linear::Ean8 => retail(ean::ean8(data, check)?, 55),
        Linear::Ean13 => retail(ean::ean13(data, check)?, 69),
        Linear::UpcA => retail(ean::upc_a(data, check)?, 69),
        Linear::UpcE => retail(ean::upc_e(data, check)?, 69),
        Linear::DataBar(kind) => databar::build(kind, data, true),
        Linear::Gs1_128 => {
            let Bars {
                widths, hri, data, ..
            } = code128::gs1_linked(data, Some(link))?;
            let separator = Row::separator(modules(widths.iter().copied(), false));
            Ok(Stack::new(
                vec![separator, Row::linear(modules(widths, true), 32)],
                hri,
                data,
            ))
        }
    }
}

/// EAN and UPC have no flag. Their separator carries the outer guard bars up, with a kink one module outwards.
fn retail(bars: Bars, height: usize) -> Result<Stack, Refusal> {
    // A stack has no way to report a flaw, so a wrong check digit is refused.
    if let Some(flaw) = bars.flaw {
        return Err(Refusal::new(Fault::Content, flaw.reason, flaw.hint));
    }
    let row = modules([1].into_iter().chain(bars.widths).chain([1]), false);
    let last = row.len() - 1;
    let marks = |inset| Row {
        height: 2,
        ..Row::separator(
            (0..=last)
                .map(|x| x == inset || x == last - inset)
                .collect(),
        )
    };
    Ok(Stack::new(
        vec![marks(1), marks(0), marks(1), Row::linear(row, height)],
        bars.hri,
        bars.data,
    ))
}

/// The component's rows over the linear part's, the former starting `offset` modules further right.
fn join(component: &Grid, height: usize, offset: isize, linear: Vec<Row>) -> Vec<Row> {
    let indented =
        |by: isize, modules: &[bool]| [&vec![false; by.max(0) as usize], modules].concat();
    let upper = component.rows().map(|row| Row {
        kind: RowKind::Composite,
        modules: indented(offset, row),
        height,
    });
    upper
        .chain(linear.into_iter().map(|row| Row {
            modules: indented(-offset, &row.modules),
            ..row
        }))
        .collect()
}

//! Data Matrix ECC 200 (ISO/IEC 16022), by way of the `datamatrix` crate.

use datamatrix::{DataMatrix, DataMatrixBuilder, SymbolList};

use crate::refusal::check_length;
use crate::{Grid, Refusal};

/// The most digits that any symbol holds.
const MOST_DIGITS: usize = 3116;

/// Which sizes of symbol to choose from. The smallest that holds the data is used.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Size {
    /// Any square.
    Square,
    /// Any rectangle of a height.
    Rectangle {
        /// 8, 12 or 16, or 0 for any.
        rows: u8,
    },
    /// One size of ECC 200.
    Exact {
        /// The height in modules.
        rows: u8,
        /// The width in modules.
        columns: u8,
    },
}

impl Size {
    fn symbols(self) -> SymbolList {
        let all = SymbolList::default();
        let exactly = |modules: u8| usize::from(modules)..=usize::from(modules);
        match self {
            Size::Square => all.enforce_square(),
            Size::Rectangle { rows: 0 } => all.enforce_rectangular(),
            Size::Rectangle { rows } => all.enforce_rectangular().enforce_height_in(exactly(rows)),
            Size::Exact { rows, columns } => all
                .enforce_height_in(exactly(rows))
                .enforce_width_in(exactly(columns)),
        }
    }

    fn description(self) -> String {
        match self {
            Size::Square => "any square size".to_owned(),
            Size::Rectangle { rows: 0 } => "any rectangular size".to_owned(),
            Size::Rectangle { rows } => format!("{rows} rows"),
            Size::Exact { rows, columns } => format!("{rows} x {columns} modules"),
        }
    }
}

/// Encodes any bytes, with no ECI.
pub fn encode(data: &[u8], size: Size) -> Result<Grid, Refusal> {
    check_length("a Data Matrix", data, MOST_DIGITS)?;
    let symbols = size.symbols();
    if symbols.is_empty() {
        let option = format!("size of {}", size.description());
        let allowed = "an ECC 200 square from 10 to 144, \
                       or 8 x 18, 8 x 32, 12 x 26, 12 x 36, 16 x 36 or 16 x 48";
        return Err(Refusal::bad_option("a Data Matrix", &option, allowed));
    }
    // Given a choice of sizes, the crate refuses data that fits only after compaction. It accepts
    // the same data when it is given one size at a time.
    let one_at_a_time = || symbols.iter().find_map(|one| build(data, one.into()));
    let Some(symbol) = build(data, symbols.clone()).or_else(one_at_a_time) else {
        let symbol = format!("a Data Matrix of {}", size.description());
        let hint = "send less, or choose a larger size";
        return Err(Refusal::overflow(data.len(), &symbol, hint));
    };
    let bitmap = symbol.bitmap();
    Ok(Grid::new(bitmap.width(), bitmap.bits().to_vec()))
}

fn build(data: &[u8], symbols: SymbolList) -> Option<DataMatrix> {
    DataMatrixBuilder::new()
        // With macros, the crate garbles data that has an ISO 15434 header and no trailer.
        .with_macros(false)
        .with_symbol_list(symbols)
        .encode(data)
        .ok()
}

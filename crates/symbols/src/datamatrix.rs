//! Data Matrix ECC 200 (ISO/IEC 16022), by way of the `datamatrix` crate.

use datamatrix::{DataMatrixBuilder, SymbolList};

use crate::refusal::check_length;
use crate::{Grid, Refusal};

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

/// Encodes any bytes, with no ECI.
pub fn encode(data: &[u8], size: Size) -> Result<Grid, Refusal> {
    check_length("a Data Matrix", data, 3116)?;
    let all = SymbolList::default();
    let only = |modules: u8| usize::from(modules)..=usize::from(modules);
    let (sizes, shape) = match size {
        Size::Square => (all.enforce_square(), "any square size".to_owned()),
        Size::Rectangle { rows: 0 } => {
            (all.enforce_rectangular(), "any rectangular size".to_owned())
        }
        Size::Rectangle { rows } => (
            all.enforce_rectangular().enforce_height_in(only(rows)),
            format!("{rows} rows"),
        ),
        Size::Exact { rows, columns } => (
            all.enforce_height_in(only(rows))
                .enforce_width_in(only(columns)),
            format!("{rows} x {columns} modules"),
        ),
    };
    if sizes.is_empty() {
        let allowed = "an ECC 200 square from 10 to 144, or 8 x 18, 8 x 32, 12 x 26, 12 x 36, 16 x 36 or 16 x 48";
        return Err(Refusal::bad_option(
            "a Data Matrix",
            "size of",
            shape,
            allowed,
        ));
    }
    // With macros, the crate garbles data that has an ISO 15434 header and no trailer.
    let attempt = |sizes: SymbolList| {
        DataMatrixBuilder::new()
            .with_macros(false)
            .with_symbol_list(sizes)
            .encode(data)
            .ok()
    };
    // Given a choice of sizes, the crate refuses data that fits only once it is compacted. Given one size, it does not.
    let symbol = attempt(sizes.clone())
        .or_else(|| sizes.iter().find_map(|size| attempt(size.into())))
        .ok_or_else(|| {
            Refusal::overflow(
                data.len(),
                &format!("a Data Matrix of {shape}"),
                "send less, or choose a larger size",
            )
        })?;
    let bitmap = symbol.bitmap();
    Ok(Grid::new(bitmap.width(), bitmap.bits().to_vec()))
}

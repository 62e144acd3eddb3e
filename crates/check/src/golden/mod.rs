//! What is stored for a receipt: its picture, and beside that a record of its text and events.

pub mod event;
pub mod item;
pub mod record;

use std::path::Path;

use tallyroll_raster::{Error, Raster, read_png};

use crate::files;

const LARGEST_PICTURE: usize = 64 << 20;

/// The dots of a golden, or `None` if there is no such file.
pub fn read_picture(golden: &Path) -> Result<Option<Raster>, Error> {
    let Some(file) = files::read(golden, LARGEST_PICTURE)? else {
        return Ok(None);
    };
    let dots = read_png(&file).map_err(|error| error.in_file(golden))?;
    Ok(Some(dots))
}

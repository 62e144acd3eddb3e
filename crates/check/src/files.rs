//! Reading and writing whole files, with errors that name them.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use tallyroll_raster::Error;

/// The whole of a regular file of at most `most` bytes, or `None` if there is no such file.
pub fn read(path: &Path, most: usize) -> Result<Option<Vec<u8>>, Error> {
    let unreadable = |error: io::Error| Error::file(path, "read it", &error);
    let metadata = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        metadata => metadata.map_err(unreadable)?,
    };
    // Opening a pipe would wait for ever.
    if !metadata.is_file() {
        return Err(Error::new("not a file; move it away").in_file(path));
    }
    if metadata.len() > most as u64 {
        let message = format!("over {} KiB; check that it is the right file", most >> 10);
        return Err(Error::limit(message).in_file(path));
    }
    let mut bytes = Vec::with_capacity(metadata.len() as usize + 1);
    let file = File::open(path).map_err(unreadable)?;
    let mut file = file.take(most as u64);
    file.read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(Some(bytes))
}

/// Replaces a file in one step, so that a full disk or an interrupted run leaves the old one whole.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    tallyroll_files::write(path, bytes).map_err(|error| Error::file(path, "write it", &error))
}

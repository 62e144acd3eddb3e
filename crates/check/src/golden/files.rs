//! Reading and writing goldens.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use crate::Error;

pub const LAYOUT_EXTENSION: &str = "golden.json";
pub const DIFF_EXTENSION: &str = "diff.png";

/// The whole of a regular file of at most `most` bytes, or `None` if there is no such file.
pub fn read(path: &Path, most: usize) -> Result<Option<Vec<u8>>, Error> {
    let unreadable = |error: io::Error| Error::file(path, "read it", &error);
    // Opening a pipe would wait for ever.
    let length = match fs::metadata(path) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(None),
        Ok(metadata) if !metadata.is_file() => {
            return Err(Error::new("not a file; move it away").in_file(path));
        }
        metadata => metadata.map_err(unreadable)?.len(),
    };
    if length > most as u64 {
        return Err(Error::limit(format_args!(
            "over {} KiB; check that it is the right file",
            most >> 10
        ))
        .in_file(path));
    }
    let mut bytes = Vec::with_capacity(length as usize + 1);
    File::open(path)
        .and_then(|file| file.take(most as u64).read_to_end(&mut bytes))
        .map_err(unreadable)?;
    Ok(Some(bytes))
}

/// Replaces a file in one step, so that a full disk or an interrupted run leaves the old one whole.
pub fn write(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    tallyroll_files::write(path, bytes).map_err(|error| Error::file(path, "write it", &error))
}

/// Writes the picture of a failure. A folder that is made for it keeps itself out of Git.
pub fn write_diff(folder: &Path, path: &Path, png: &[u8]) -> Result<(), Error> {
    if !folder.exists() {
        write(&folder.join(".gitignore"), b"*\n")?;
    }
    write(path, png)
}

/// `snapshots-diffs` for `snapshots`.
pub fn diffs_beside(snapshots: &Path) -> PathBuf {
    let Some(name) = snapshots.file_name() else {
        return snapshots.join("tallyroll-diffs");
    };
    let mut name = name.to_owned();
    name.push("-diffs");
    snapshots.with_file_name(name)
}

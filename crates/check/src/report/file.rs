//! Writing a report to a file, and never over anything but an earlier report.
//!
//! `--junit fixtures/*.hex` is an easy slip, and must not cost a capture.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use tallyroll_raster::Error;

use super::html::TITLE_START;
use super::summary::Summary;
use crate::files;

/// A report shows what it is within this many bytes.
const START_BYTES: u64 = 2048;

impl Summary {
    /// Writes [`Summary::to_junit`] to a file, and creates its folder if that is missing.
    ///
    /// # Errors
    ///
    /// The file cannot be written, or [`Summary::check_report_path`] refuses it.
    pub fn write_junit(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Summary::check_report_path(&path)?;
        files::write(path.as_ref(), self.to_junit().as_bytes())
    }

    /// Writes [`Summary::to_html`] to a file, and creates its folder if that is missing.
    ///
    /// # Errors
    ///
    /// The file cannot be written, or [`Summary::check_report_path`] refuses it.
    pub fn write_html(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        Summary::check_report_path(&path)?;
        files::write(path.as_ref(), self.to_html().as_bytes())
    }

    /// Makes sure that a report at `path` would destroy nothing. Call it before a long run.
    ///
    /// # Errors
    ///
    /// There is a file at `path` that is neither empty nor an earlier report.
    pub fn check_report_path(path: impl AsRef<Path>) -> Result<(), Error> {
        let path = path.as_ref();
        if !path.is_file() {
            return Ok(());
        }
        let unreadable = |error| Error::file(path, "read it", &error);
        let mut file = File::open(path).map_err(unreadable)?.take(START_BYTES);
        let mut start = Vec::new();
        file.read_to_end(&mut start).map_err(unreadable)?;
        if start.is_empty() || is_report(&encoding_rs::UTF_8.decode(&start).0) {
            return Ok(());
        }
        let message = "this is no report, so it was not replaced; name another file";
        Err(Error::new(message).in_file(path))
    }
}

fn is_report(start: &str) -> bool {
    // A capture may be XML too, so the name of the first element decides.
    let after_declaration = match start.strip_prefix("<?xml") {
        Some(rest) => rest.split_once("?>").map_or("", |(_, rest)| rest),
        None => start,
    };
    let is_junit = after_declaration.trim_start().starts_with("<testsuite");
    is_junit || start.starts_with("<!DOCTYPE html>") && start.contains(TITLE_START)
}

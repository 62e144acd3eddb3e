//! Telling which of several captures a golden was stored for, when it does not record that.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use tallyroll::{Model, Printer};
use tallyroll_job::Job;
use tallyroll_raster::{Raster, Row};

use crate::settings::Settings;
use crate::{files, golden};

/// Each rival must be printed, so their number and size are limited.
const MOST_RIVALS: usize = 8;
const LARGEST_RIVAL: usize = 8 << 20;

/// The rival that has a better claim to a golden than `capture` has, if there is one.
pub fn better_owner<'a>(
    golden: &Path,
    capture: &Path,
    rivals: &[&'a PathBuf],
    printer: &Model,
    settings: &Settings,
) -> Option<&'a PathBuf> {
    if rivals.is_empty() {
        return None;
    }
    let expected = golden::read_picture(golden).ok()??;
    let print = |path: &Path, most_bytes: usize| {
        let job = Job::decode(files::read(path, most_bytes).ok()??, settings.form).ok()?;
        let mut machine = Printer::new(printer, settings.options.clone().split(false));
        machine.feed(&job.bytes_for(printer));
        Raster::from_picture(&machine.finish().pictures[0]).ok()
    };
    let own = print(capture, tallyroll_job::MAX_FILE_BYTES)?;
    if own == expected {
        return None;
    }
    let own_likeness = likeness(&own, &expected);
    let has_better_claim = |rival: &&PathBuf| {
        let Some(picture) = print(rival, LARGEST_RIVAL) else {
            return false;
        };
        let likeness = likeness(&picture, &expected);
        // In doubt a golden is left alone, unless the rival is a file such as `sale.py`.
        likeness > own_likeness
            || likeness == own_likeness && rival.extension() == capture.extension()
    };
    rivals
        .iter()
        .copied()
        .take(MOST_RIVALS)
        .find(has_better_claim)
}

/// The share of their different inked rows that two pictures have in common, from 0 to 1.
fn likeness(one: &Raster, other: &Raster) -> f64 {
    fn inked_rows(picture: &Raster) -> HashSet<&Row> {
        picture.rows.iter().filter(|row| !row.is_blank()).collect()
    }
    let one = inked_rows(one);
    let other = inked_rows(other);
    let common = one.intersection(&other).count();
    common as f64 / (one.len() + other.len() - common).max(1) as f64
}

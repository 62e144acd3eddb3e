//! The edits that turn one sequence into another.

use std::hash::Hash;
use std::time::{Duration, Instant};

use similar::{Algorithm, DiffOp, capture_diff_slices_deadline};

/// Edits only explain a verdict, so a hard case may get a rough answer after this long.
const PATIENCE: Duration = Duration::from_secs(1);

pub fn edits<T: Ord + Hash>(old: &[T], new: &[T]) -> Vec<DiffOp> {
    let deadline = Instant::now() + PATIENCE;
    capture_diff_slices_deadline(Algorithm::Patience, old, new, Some(deadline))
}

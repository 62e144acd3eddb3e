//! The goldens that are already in a folder.

use std::fs;
use std::path::{Path, PathBuf};

use super::target::DIFF_ENDING;

/// The PNG files in a folder and its subfolders, apart from the pictures of failures.
pub fn goldens_in(folder: &Path) -> Vec<PathBuf> {
    let mut goldens = Vec::new();
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || name.ends_with(DIFF_ENDING) {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            goldens.extend(goldens_in(&entry.path()));
        } else if name.ends_with(".png") {
            goldens.push(entry.path());
        }
    }
    goldens
}

//! The files that the arguments stand for: standard input, wildcards and folders.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use glob::MatchOptions;

use crate::outcome::{Failure, Outcome};
use crate::setup::{Setup, is_standard};

/// A capture to work on.
pub struct Input {
    pub path: PathBuf,
    /// Its path inside the folder that was named, or else its file name.
    pub place: PathBuf,
    pub is_from_folder: bool,
}

/// What is taken from a folder.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Captures,
    /// Also PNG files, except a picture that was rendered beside its capture.
    CapturesAndPictures,
}

/// The captures that `arguments` name. A folder gives all those in it and below it, by name.
pub fn collect(arguments: &[PathBuf], wanted: Wanted, setup: &Setup) -> Outcome<Vec<Input>> {
    let mut inputs = Vec::new();
    for path in expand_wildcards(arguments) {
        if is_standard(&path) || !path.is_dir() {
            inputs.push(Input {
                place: path.file_name().unwrap_or_default().into(),
                path,
                is_from_folder: false,
            });
            continue;
        }
        for file in files_in(&path, wanted, setup)? {
            inputs.push(Input {
                place: file.strip_prefix(&path).unwrap_or(&file).to_owned(),
                path: file,
                is_from_folder: true,
            });
        }
    }
    Ok(inputs)
}

fn files_in(folder: &Path, wanted: Wanted, setup: &Setup) -> Outcome<Vec<PathBuf>> {
    let mut files = tallyroll_check::captures_in(folder).map_err(Failure::new)?;
    if wanted == Wanted::CapturesAndPictures {
        let rendered: HashSet<PathBuf> = files.iter().map(|it| it.with_extension("png")).collect();
        let mut pictures = Vec::new();
        find_pictures(folder, &mut pictures);
        files.extend(pictures.into_iter().filter(|it| !rendered.contains(it)));
        files.sort();
    }
    // An NV file or a logo may be kept among the captures.
    let used: Vec<PathBuf> = setup.files().flat_map(fs::canonicalize).collect();
    if !used.is_empty() {
        files.retain(|file| !fs::canonicalize(file).is_ok_and(|real| used.contains(&real)));
    }
    if files.is_empty() {
        let message = "this folder holds no captures; name a file, or another folder";
        return Err(Failure::of(folder, message));
    }
    Ok(files)
}

fn find_pictures(folder: &Path, pictures: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_string_lossy().starts_with('.') {
            continue;
        }
        let path = entry.path();
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            find_pictures(&path, pictures);
        } else if is_png(&path) {
            pictures.push(path);
        }
    }
}

pub fn is_png(path: &Path) -> bool {
    path.extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"))
}

/// Expands `*` and `?`, because the shells of Windows leave that to each program.
///
/// Only paths come here, so a pattern of printers such as `-p *` is never taken for files. A
/// pattern that matches nothing is kept, to be reported as a missing file.
pub fn expand_wildcards(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let mut paths = Vec::new();
    for argument in arguments {
        let matches = matches_of(argument).filter(|matches| !matches.is_empty());
        paths.extend(matches.unwrap_or_else(|| vec![argument.clone()]));
    }
    paths
}

fn matches_of(argument: &Path) -> Option<Vec<PathBuf>> {
    let text = argument.to_str()?;
    if !text.contains(['*', '?']) || argument.exists() {
        return None;
    }
    // Brackets are common in the names of files, so they stand for themselves.
    let pattern = text.replace('[', "[[]");
    let options = MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_separator: true,
        require_literal_leading_dot: true,
    };
    Some(glob::glob_with(&pattern, options).ok()?.flatten().collect())
}

/// Whether a capture has no place of its own for a picture to go beside.
///
/// That is so for `-`, `/dev/stdin`, a device, and the `/dev/fd/63` of a shell's `<(command)`.
pub fn is_stream(path: &Path) -> bool {
    let is_descriptor = path.parent().is_some_and(|folder| folder.ends_with("fd"))
        && (path.starts_with("/dev") || path.starts_with("/proc"));
    let is_device = path.parent() == Some(Path::new("/dev"));
    is_standard(path) || is_descriptor || is_device
}

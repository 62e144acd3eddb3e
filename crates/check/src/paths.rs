//! Working with paths in the same way on every system.

use std::path::{Component, Path, PathBuf};

/// File systems allow 255 bytes. This leaves room for a printer's name and an extension.
const LONGEST_NAME: usize = 160;

/// The folder that holds a file. For a bare name, that is `.`.
pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

/// The absolute path, without `.` or `..`. Links are not followed, so the file need not exist.
pub fn absolute(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let mut tidy = PathBuf::new();
    for part in whole.components() {
        if part == Component::ParentDir {
            tidy.pop();
        } else {
            tidy.push(part);
        }
    }
    tidy
}

/// An absolute path as a message shows it: from the current folder, if that holds it.
pub fn from_here(path: &Path) -> PathBuf {
    let here = absolute(Path::new("."));
    path.strip_prefix(here).unwrap_or(path).to_owned()
}

/// Whether two absolute paths lead to one file.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    if one == other {
        return true;
    }
    // Two links to one file are two captures, so only the folders are resolved.
    let real_folder = |path: &Path| folder_of(path).canonicalize().ok();
    one.file_name() == other.file_name()
        && real_folder(one).is_some_and(|real| Some(real) == real_folder(other))
}

/// The deepest folder that holds both of two absolute paths. Two Windows drives have none.
pub fn common_folder<'a>(one: &'a Path, other: &Path) -> Option<&'a Path> {
    one.ancestors().find(|folder| other.starts_with(folder))
}

/// The way from a folder to a file, both absolute, with `/` between its parts.
pub fn way_between(folder: &Path, file: &Path) -> Option<String> {
    let common = common_folder(folder, file)?;
    let steps_up = folder.strip_prefix(common).ok()?.iter().count();
    let down = file.strip_prefix(common).ok()?;
    down.to_str()?;
    Some("../".repeat(steps_up) + &with_slashes(down))
}

/// A relative path with `/` between its parts.
pub fn with_slashes(path: &Path) -> String {
    let text = path.to_string_lossy();
    text.replace(std::path::MAIN_SEPARATOR, "/")
}

/// Adds to the end of a file's name.
pub fn with_ending(path: &Path, ending: &str) -> PathBuf {
    let mut text = path.as_os_str().to_owned();
    text.push(ending);
    text.into()
}

/// A relative path for any name, such as that of a test. Each `/` in it makes a folder.
///
/// What Linux, macOS or Windows would refuse or hide is written as `%` and two hex digits, so
/// different names get different paths.
pub fn of_name(name: &str) -> PathBuf {
    name.split('/').map(file_name).collect()
}

fn file_name(name: &str) -> String {
    if name.is_empty() {
        return "%".to_owned();
    }
    let mut safe = String::new();
    for (index, character) in name.char_indices() {
        let is_forbidden = character.is_ascii_control() || r#"<>:"\|?*%"#.contains(character);
        let is_bad_start = index == 0 && (character == '.' || is_windows_device(name));
        let is_bad_end = index == name.len() - 1 && matches!(character, '.' | ' ');
        if is_forbidden || is_bad_start || is_bad_end {
            safe.push_str(&format!("%{:02X}", u32::from(character)));
        } else {
            safe.push(character);
        }
    }
    if safe.len() > LONGEST_NAME {
        safe.truncate(safe.floor_char_boundary(LONGEST_NAME));
        safe.push_str(&format!("-{:08x}", crc32fast::hash(name.as_bytes())));
    }
    safe
}

/// Windows keeps these names for devices, whatever extension follows.
fn is_windows_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default();
    matches!(
        stem.to_ascii_lowercase().as_bytes(),
        b"con"
            | b"prn"
            | b"aux"
            | b"nul"
            | [b'c', b'o', b'm', b'1'..=b'9']
            | [b'l', b'p', b't', b'1'..=b'9']
    )
}

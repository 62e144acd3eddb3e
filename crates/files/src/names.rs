//! Which files in a folder are taken for captures.

/// The endings of files that sit among captures without being any. `~` ends an editor's backup.
const OTHER_FILES: [&str; 11] = [
    ".toml",
    ".png",
    ".jpg",
    ".jpeg",
    ".bmp",
    ".pbm",
    ".md",
    ".golden.json",
    "thumbs.db",
    "desktop.ini",
    "~",
];

/// Whether a file of this name may be a capture.
///
/// A capture may have any extension. Only hidden files, pictures, notes and settings are ruled out.
pub fn may_be_capture(name: &str) -> bool {
    let name = name.to_lowercase();
    !name.starts_with('.') && !OTHER_FILES.iter().any(|ending| name.ends_with(ending))
}

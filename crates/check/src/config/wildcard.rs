//! Patterns for the names of captures, such as `refund-*`.

use regex_lite::Regex;

/// `*` stands for any characters, and `?` for one.
#[derive(Debug, Clone)]
pub struct Wildcard {
    regex: Regex,
    has_folder: bool,
}

impl Wildcard {
    /// `None` if the pattern is too long to use.
    pub fn new(text: &str) -> Option<Wildcard> {
        let text = text.trim_start_matches("./").trim_end_matches('/');
        let expression = regex_lite::escape(text)
            .replace(r"\*\*/", "(.*/)?")
            .replace(r"\*", ".*")
            .replace(r"\?", ".");
        Some(Wildcard {
            regex: Regex::new(&format!("^{expression}$")).ok()?,
            has_folder: text.contains('/'),
        })
    }

    pub fn has_folder(&self) -> bool {
        self.has_folder
    }

    pub fn matches_name(&self, name: &str) -> bool {
        self.regex.is_match(name)
    }

    /// Whether it matches a file, with or without its extension, or a folder that holds the file.
    ///
    /// `path` has `/` between its parts. A pattern with a `/` must match from the start of it.
    pub fn matches_path(&self, path: &str) -> bool {
        let folder_ends = path.match_indices('/').map(|(index, _)| index);
        let extension = path.rfind('.').filter(|&dot| !path[dot..].contains('/'));
        let mut ends = folder_ends.chain(extension).chain([path.len()]);
        ends.any(|end| {
            let start = &path[..end];
            let name = start.rsplit('/').next().unwrap_or(start);
            self.matches_name(if self.has_folder { start } else { name })
        })
    }
}

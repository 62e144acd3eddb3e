//! Writing printer files.

use std::fmt::Write;

use super::spec::{SETTINGS, Spec, VERSION};
use super::tables::TABLES;

const HEAD: &str = "\
# A Tallyroll printer file: save it, edit it, and pass it with --printer FILE.toml. Sizes are in dots.
# A shorter way is a file with `extends = \"NAME\"` and only the settings that differ.
";

/// A complete file, with a comment on every setting.
pub(super) fn file(spec: &Spec) -> String {
    let mut text = format!("{HEAD}version = {VERSION}\n");
    // Writing to a string cannot fail.
    for setting in SETTINGS {
        let value = (setting.write)(spec);
        let _ = writeln!(text, "\n#{}\n{} = {value}", setting.comment, setting.key);
    }
    for table in TABLES {
        let _ = writeln!(text, "\n# {}\n[{}]", table.comment, table.key);
        text.push_str("inherit = false\n");
        for (key, value) in (table.write)(spec) {
            let _ = writeln!(text, "{key} = {value}");
        }
    }
    text
}

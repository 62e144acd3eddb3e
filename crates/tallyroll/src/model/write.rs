//! Writing printer files.

use std::fmt::Write;

use super::spec::{SETTINGS, Spec, VERSION};
use super::star;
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
        let Some(comment) = star::comment(spec.language, setting.key, setting.comment) else {
            continue;
        };
        let value = (setting.write)(spec);
        let _ = writeln!(
            text,
            "\n# {}\n{} = {value}",
            comment.trim_start(),
            setting.key
        );
    }
    for table in TABLES {
        let Some(comment) = star::comment(spec.language, table.key, table.comment) else {
            continue;
        };
        let _ = writeln!(text, "\n# {comment}\n[{}]", table.key);
        text.push_str("inherit = false\n");
        for (key, value) in (table.write)(spec) {
            let _ = writeln!(text, "{key} = {value}");
        }
    }
    text
}

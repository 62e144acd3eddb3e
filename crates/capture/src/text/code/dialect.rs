//! The few ways in which languages disagree about what a literal is.

use crate::text::cursor::{contains, contains_any, sample_of};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Dialect {
    /// C, Java, JavaScript, Python, shells and most others: strings have backslash escapes.
    Common,
    /// `"$name"` holds a variable.
    Kotlin,
    /// So it does here, and `'…'` has no escapes.
    Php,
    /// Strings have no escapes, and `'` starts a comment.
    Basic,
    /// Strings have no escapes, `#27` is a character, and `{` starts a comment.
    Pascal,
}

impl Dialect {
    pub fn of(text: &[u8]) -> Dialect {
        const BASIC: [&str; 8] = [
            "&chr",
            ")&\"",
            "&vbcr",
            "&vblf",
            "chr$(",
            "{&h",
            ",&h",
            "newbyte()",
        ];
        const PASCAL: [&str; 4] = ["#27", "#29", "#$1b", "#$1d"];
        const PHP: [&str; 5] = ["<?php", ".chr(", ").\"", "\".$", ".=\""];

        let sample = sample_of(text);
        // Spacing and letter case vary, so the signs are sought without them.
        let mut dense = sample.to_ascii_lowercase();
        dense.retain(|&byte| byte != b' ');
        let has_escapes = contains_any(&dense, &["\\x1", "\\u001", "\\033", "\\e"]);
        let follows_pascal = |mark: &&str| {
            let ends = ["#", "'", "+", ";", ")", ","];
            ends.iter()
                .any(|end| contains(&dense, &format!("{mark}{end}")))
        };
        let has_pascal_array = contains_any(&dense, &["($1b,", "[$1b,", "ofbyte="]);
        let has_pascal_call = contains_any(sample, &["Chr(", "CHR("])
            && contains_any(&dense, &[")+'"])
            && !contains(sample, "\\");

        if contains_any(&dense, &PHP) && (!has_escapes || contains(sample, "\"\\")) {
            Dialect::Php
        } else if has_escapes {
            match sample.starts_with(b"val ") || contains(sample, "\nval ") {
                true => Dialect::Kotlin,
                false if sample.starts_with(b"$") && contains(sample, "\"\\") => Dialect::Php,
                false => Dialect::Common,
            }
        } else if contains_any(&dense, &BASIC) {
            Dialect::Basic
        } else if PASCAL.iter().any(follows_pascal) || has_pascal_array || has_pascal_call {
            Dialect::Pascal
        } else {
            Dialect::Common
        }
    }

    pub fn has_backslashes(self) -> bool {
        !matches!(self, Dialect::Basic | Dialect::Pascal)
    }
}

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

/// What only the [`skeleton`] of each language has, parted by spaces.
const PHP: &str = r#"<?php .chr( )." ".$ .=" .=chr("#;
const BASIC: &str = r#"&chr )&" &vbcr &vblf chr$( {&h ,&h (&h newbyte()"#;
const PASCAL: &str = "#27# #27' #27+ #27; #27) #27, #29# #29' #29+ #$1b #$1d ($1b [$1b, ofbyte=";

fn has_sign(code: &[u8], signs: &str) -> bool {
    signs.split(' ').any(|sign| contains(code, sign))
}

/// The code in lower case, without its spaces and without the contents of its strings.
fn skeleton(sample: &[u8]) -> Vec<u8> {
    let mut code = Vec::new();
    let mut quote = None;
    let mut is_escaped = false;
    for &byte in sample {
        match (quote, byte) {
            (_, b'\n') => quote = None,
            (Some(open), _) if byte == open && !is_escaped => quote = None,
            (Some(_), _) => {
                is_escaped = byte == b'\\' && !is_escaped;
                continue;
            }
            (None, b' ' | b'\r') => continue,
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, _) => {}
        }
        is_escaped = false;
        code.push(byte.to_ascii_lowercase());
    }
    code
}

impl Dialect {
    pub fn of(text: &[u8]) -> Dialect {
        let sample = sample_of(text);
        let code = skeleton(sample);
        let has_escapes = contains_any(
            &sample.to_ascii_lowercase(),
            &[r"\x1", r"\u001", r"\033", r"\e"],
        );
        if has_escapes {
            // Escapes between single quotes alone are meant as escapes, even in PHP.
            let has_variables = code.starts_with(b"$") || contains_any(&code, &["($", ";\n$"]);
            let is_php = contains(sample, "\"\\") && (has_variables || has_sign(&code, PHP));
            let is_kotlin = sample.starts_with(b"val ") || contains(sample, "\nval ");
            return match (is_php, is_kotlin) {
                (true, _) => Dialect::Php,
                (_, true) => Dialect::Kotlin,
                _ => Dialect::Common,
            };
        }
        // Python also adds strings in single quotes, but its `chr` has no capital.
        let has_pascal_call = contains_any(sample, &["Chr(", "CHR("]) && contains(&code, ")+'");
        if has_sign(&code, PHP) {
            Dialect::Php
        } else if has_sign(&code, BASIC) {
            Dialect::Basic
        } else if has_sign(&code, PASCAL) || has_pascal_call {
            Dialect::Pascal
        } else {
            Dialect::Common
        }
    }

    pub fn has_backslashes(self) -> bool {
        !matches!(self, Dialect::Basic | Dialect::Pascal)
    }
}

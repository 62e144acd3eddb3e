//! Conditions and loops. Data inside one is sent only sometimes, or many times.

use std::ops::Range;

use super::tokens::Tokens;
use crate::text::words::Vocabulary;

pub(super) const BRANCHES: Vocabulary =
    Vocabulary("if else for foreach while switch unless until repeat loop");

pub(super) struct Branch {
    pub keyword: Range<usize>,
    /// Where its body ends in the source.
    pub end: usize,
    /// How many bytes of data came before it.
    pub bytes_before: usize,
}

impl Branch {
    /// The branch that starts at the current token, if any.
    pub fn at(mut tokens: Tokens<'_>, bytes_before: usize) -> Option<Branch> {
        if !BRANCHES.has(tokens.current.text) {
            return None;
        }
        let keyword = tokens.take().span();
        // Basic opens a file `For Output`.
        if tokens.current.is_any(&["output", "binary"]) {
            return None;
        }
        Some(Branch {
            keyword,
            end: end_of_body(tokens).unwrap_or(usize::MAX),
            bytes_before,
        })
    }
}

/// Where a body in the style of C ends. In other languages it may take all the rest of the text.
fn end_of_body(mut tokens: Tokens<'_>) -> Option<usize> {
    if !tokens.current.is_any(&["(", "{"]) {
        return None;
    }
    let mut depth = 0_usize;
    while !tokens.is_at_end() {
        let token = tokens.take();
        if token.is_any(&["(", "{"]) {
            depth += 1;
        } else if token.is_any(&[")", "}"]) {
            depth = depth.saturating_sub(1);
        } else if token.is("/*") || depth == 0 && token.is_any(&[":", "then", "do"]) {
            return None;
        }
        if depth == 0 && token.is_any(&[";", "}"]) {
            return Some(token.end());
        }
    }
    None
}

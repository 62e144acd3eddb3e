//! What the words around the data in a line of a log say.

use super::payload::Notation;
use crate::text::cursor::contains;
use crate::text::words::{Vocabulary, words};

/// Whether the label of a log line says that the data came in, rather than went out.
pub(super) fn labels_incoming(label: &[u8]) -> bool {
    const INCOMING: Vocabulary =
        Vocabulary("rx recv rcv rcvd receive received read reply response resp status");
    /// Words further back are the names of the program and its parts.
    const NEAR_WORDS: usize = 3;

    let words: Vec<&[u8]> = words(label).collect();
    // A `<` that touches the data is a bracket.
    let arrows = ["< ", "<<", "<-", "<=", "<--", "<=="];
    let has_arrow = arrows.iter().any(|arrow| {
        label.ends_with(arrow.as_bytes()) || label.trim_ascii_end().ends_with(arrow.as_bytes())
    });
    let mut near = words.iter().rev().take(NEAR_WORDS);
    has_arrow || near.any(|word| INCOMING.has(word))
}

/// Any line of a receipt may start with `Total:`. So text needs a label that only a log has.
pub(super) fn is_like_label(label: &[u8]) -> bool {
    const LOG_WORDS: Vocabulary = Vocabulary(
        "tx send sent sending write writing wrote written data raw bytes buffer payload out output \
         rx received debug info trace cmd command commands job print printer printing",
    );
    has_time(label) || LOG_WORDS.has_any_of(label)
}

/// Whether the label is the start of a call or an assignment, whose neighbours may be data too.
pub(super) fn is_code(label: &[u8], notation: Notation) -> bool {
    let opens_call =
        |at: usize| label[at] == b'(' && at > 0 && label[at - 1].is_ascii_alphanumeric();
    let last_opening = (0..label.len()).rfind(|&at| opens_call(at));
    let is_in_call = last_opening.is_some_and(|at| !label[at..].contains(&b')'));
    let is_literal =
        matches!(notation.separator, Some(b',' | b'"')) || matches!(label, [.., b'"' | b'\'']);
    let is_assignment = contains(label, "= ") && is_literal;
    (is_in_call || is_assignment) && !has_time(label)
}

/// The last word of a label that has a letter, less the numbers that change from line to line.
pub(super) fn last_word(label: &[u8]) -> &[u8] {
    let parts = label.rsplit(|byte| !byte.is_ascii_alphanumeric());
    let mut names = parts.filter(|part| part.first().is_some_and(u8::is_ascii_alphabetic));
    let word = names
        .next()
        .and_then(|name| words(name).last())
        .unwrap_or_default();
    let letters = word
        .iter()
        .take_while(|it| it.is_ascii_alphabetic())
        .count();
    // `1 byte` and `2 bytes` are one label.
    word[..letters]
        .strip_suffix(b"s")
        .unwrap_or(&word[..letters])
}

pub(super) fn has_time(label: &[u8]) -> bool {
    let is_time = |it: &[u8]| {
        matches!(
            it,
            [
                b'0'..=b'9',
                b':',
                b'0'..=b'5',
                b'0'..=b'9',
                b':',
                b'0'..=b'5'
            ]
        )
    };
    label.windows(6).take(64).any(is_time)
}

/// Whether a line has a word that cannot be damaged hex.
pub(super) fn is_prose(line: &[u8]) -> bool {
    let is_word = |word: &[u8]| {
        word.len() >= 3
            && word.iter().all(u8::is_ascii_alphabetic)
            && !word.iter().all(u8::is_ascii_hexdigit)
    };
    let mut parts = line.split(|byte| b"#;".contains(byte));
    let before_comment = parts.next().unwrap_or(line);
    let is_before_comment = !contains(before_comment, "//")
        && !contains(before_comment, "/*")
        && !contains(before_comment, "*/");
    is_before_comment
        && before_comment
            .split(|byte| !byte.is_ascii_alphanumeric())
            .any(is_word)
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    matches!(
        line.trim_ascii_start(),
        [b'#' | b';', ..] | [b'/', b'/', ..]
    )
}

/// Whether the `trailer` after some numbers leaves them standing alone, as `50% done` does not.
pub(super) fn ends_data(trailer: &[u8]) -> bool {
    let is_column = trailer.starts_with(b"\t") || trailer.starts_with(b"   ");
    let rest = trailer.trim_ascii();
    let is_closed = rest
        .first()
        .is_none_or(|byte| b"]>\"')}|([,;#".contains(byte));
    is_column || is_closed || rest == b"."
}

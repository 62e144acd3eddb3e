//! Finding commands that are written out as text, in any notation, without reading them.
//!
//! A mark is a spelling of ESC or GS. It counts only if the code of a command follows it, so a
//! receipt that says "Press [ESC] to cancel" has none.

use std::ops::Range;

use memchr::memmem;

use super::cursor::{Cursor, byte_value, first_bytes};
use super::words::Vocabulary;
use crate::outline::{self, ESC, GS};

/// How a mark stands among its neighbours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    /// The command's code may follow directly, as in `\x1bE`.
    Escape,
    /// It is a word, so the code is set apart from it, as in `ESC + "E"`.
    Word,
    /// It is one of a row of bytes in hex.
    Hex,
    /// It is one of a row of bytes in decimal.
    Decimal,
}

/// The spellings of ESC and of GS in one style, in lower case.
struct Spellings {
    style: Style,
    esc: &'static str,
    gs: &'static str,
}

const SPELLINGS: [Spellings; 4] = [
    Spellings {
        style: Style::Escape,
        esc: r"\x1b \x001b \u001b \u{1b} \033 \33 \27 \027 \e [esc] <esc> {esc} (esc) [1b] <1b>
            {1b} <27> [27] {27} %1b ^[ ␛ (27) &#27; &#x1b; esc|",
        gs: r"\x1d \x001d \u001d \u{1d} \035 \35 \29 \029 [gs] <gs> {gs} (gs) [1d] <1d>
            {1d} <29> [29] {29} %1d ^] ␝ (29) &#29; &#x1d;",
    },
    Spellings {
        style: Style::Word,
        esc: "esc x1b 0x1b &h1b $1b 1bh",
        gs: "gs x1d 0x1d &h1d $1d 1dh",
    },
    Spellings {
        style: Style::Hex,
        esc: "1b",
        gs: "1d",
    },
    Spellings {
        style: Style::Decimal,
        esc: "27",
        gs: "29",
    },
];

/// A mark and the code after it.
struct Command {
    place: Range<usize>,
    style: Style,
    is_reset: bool,
    /// It has a spelling that ordinary text has too, such as `27` or `(27)`.
    is_commonplace: bool,
}

/// The first of the commands in `text`, if they are too many to be mere mentions.
pub(super) fn suspect_command(text: &[u8]) -> Option<Range<usize>> {
    let commands = commands_in(text);
    let first = commands.first()?;
    let has_reset = commands.iter().any(|command| command.is_reset);
    let distinct = commands.iter().filter(|command| !command.is_commonplace);
    let is_suspect = match commands.len() {
        1 => {
            let before = text[..first.place.start].trim_ascii_end().last();
            let is_in_sentence = before.is_some_and(|byte| byte.is_ascii_alphanumeric());
            let is_telling = first.is_reset || first.style == Style::Escape && before.is_none();
            is_telling && !first.is_commonplace && !is_in_sentence
        }
        _ => has_reset || distinct.count() >= 2,
    };
    is_suspect.then(|| first.place.clone())
}

/// Whether `text` holds any command that is written out.
pub(super) fn has_command(text: &[u8]) -> bool {
    let commands = commands_in(text);
    commands.iter().any(|command| !command.is_commonplace)
}

/// Whether `text` opens with a command in a string's notation, such as `\x1b@` or `[ESC]@`.
pub(super) fn opens_with_command(text: &[u8]) -> bool {
    let opens_with_mark = text
        .first()
        .is_some_and(|byte| b"\\[<{^%\xe2".contains(byte));
    opens_with_mark
        && commands_in(text)
            .first()
            .is_some_and(|it| it.place.start == 0)
}

fn commands_in(text: &[u8]) -> Vec<Command> {
    let lower = text.to_ascii_lowercase();
    let mut commands = Vec::new();
    for spellings in &SPELLINGS {
        for (prefix, marks) in [(ESC, spellings.esc), (GS, spellings.gs)] {
            for mark in marks.split_ascii_whitespace() {
                let places = memmem::find_iter(&lower, mark).map(|at| at..at + mark.len());
                let command = |place| command_at(text, place, prefix, spellings.style);
                commands.extend(places.filter_map(command));
            }
        }
    }
    // One command can match two spellings, such as `[esc]` and `esc`.
    commands.sort_by_key(|command| command.place.start);
    commands.dedup_by(|later, earlier| later.place.start < earlier.place.end);
    commands
}

fn command_at(text: &[u8], mark: Range<usize>, prefix: u8, style: Style) -> Option<Command> {
    /// The code follows its mark within this many bytes.
    const REACH: usize = 24;

    let before = text[..mark.start].last().copied().unwrap_or(b' ');
    let mut cursor = Cursor {
        text: first_bytes(text, mark.end + REACH),
        at: mark.end,
    };
    let is_joined = cursor.peek()?.is_ascii_alphanumeric();
    let is_inside_word = before.is_ascii_alphanumeric() || is_joined && style != Style::Hex;
    if style != Style::Escape && is_inside_word {
        return None;
    }
    // `{ESC}{INIT}` has a name for its code. We do not know the name, but this is no mention.
    let has_named_code =
        style == Style::Escape && matches!(cursor.rest(), [b'[' | b'<' | b'{', b'A'..=b'Z', ..]);
    let code = code_after(&mut cursor, style).or(has_named_code.then_some(b'!'))?;
    let is_call = before.is_ascii_alphabetic() && text[mark.start] == b'(';
    let is_bracketed_number = matches!(text[mark.clone()], [b'(' | b'[', b'2', _, _]) && !is_call;
    outline::starts_command(prefix, code).then(|| Command {
        place: mark.start..cursor.at,
        style,
        is_reset: prefix == ESC && code == b'@',
        is_commonplace: is_bracketed_number
            || style == Style::Decimal
            || style == Style::Hex && code != b'@',
    })
}

/// The byte that is written next, whatever joins it to the mark.
fn code_after(cursor: &mut Cursor<'_>, style: Style) -> Option<u8> {
    const CASTS: Vocabulary = Vocabulary("chr chrw char byte");
    let mark_end = cursor.at;
    let word = loop {
        cursor.take_while(|byte| b" |+&.,;:'\"()[]<>{}\\$#%".contains(&byte));
        let word = cursor.word();
        let is_prefix = word == b"b" && matches!(cursor.peek(), Some(b'"' | b'\''));
        if !CASTS.has(word) && !is_prefix {
            break word;
        }
    };
    let start = cursor.at - word.len();
    let is_quoted = matches!(cursor.text[start - 1], b'"' | b'\'');
    match (style, word) {
        (Style::Hex, _) => byte_value(word.get(..2)?, 16),
        (_, [] | [b'_', ..]) => {
            let sign = cursor.peek()?;
            cursor.at += 1;
            // A dash or a star that stands apart is punctuation.
            let is_apart = start > mark_end && !is_quoted;
            let is_code = sign == b'@' || !is_apart && style != Style::Decimal;
            is_code.then_some(sign)
        }
        (_, [b'0', b'x' | b'X', digits @ ..] | [b'x' | b'H', digits @ ..]) if digits.len() >= 2 => {
            byte_value(&digits[..2], 16)
        }
        (_, [first, ..]) if is_quoted || start == mark_end => Some(*first),
        (_, [letter]) if style != Style::Decimal => Some(*letter),
        _ => byte_value(word, 10),
    }
}

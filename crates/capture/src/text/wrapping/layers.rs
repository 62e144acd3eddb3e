//! The layers that terminals, web pages and Markdown put around a text.

use std::ops::Range;

use super::kept::{Kept, Replacement};
use crate::outline::ESC;
use crate::text::cursor::{Cursor, NO_BREAK_SPACE, contains, contains_any, lines, sample_of};
use crate::text::literal::string::ESCAPED_PREFIXES;
use crate::text::marks;

pub(super) struct Layer {
    /// Whether a sample has this layer.
    pub is_around: fn(&[u8]) -> bool,
    pub strip: fn(&mut Kept<'_>),
    /// Words that can follow the name of a form.
    pub description: &'static str,
}

const DOUBLED_BACKSLASHES: Layer = Layer {
    is_around: has_doubled_backslashes,
    strip: |kept| kept.replace(|rest| replacement(rest, &[(r"\\", r"\")])),
    description: " with doubled backslashes",
};

/// From the outside in.
pub(super) static LAYERS: [Layer; 11] = [
    Layer {
        is_around: has_colours,
        strip: |kept| kept.replace(colour_at),
        description: " with a terminal's colours",
    },
    Layer {
        is_around: |sample| contains_any(sample, &["&nbsp;", "&lt;", "&quot;", " &amp; Chr"]),
        strip: |kept| kept.replace(|rest| replacement(rest, &ENTITIES)),
        description: " from a web page",
    },
    Layer {
        is_around: has_web_spaces,
        strip: |kept| kept.replace(|rest| replacement(rest, &WEB_SPACES)),
        description: " from a web page",
    },
    Layer {
        is_around: has_latin1_spaces,
        strip: |kept| kept.replace(latin1_space_at),
        description: " from a web page",
    },
    Layer {
        is_around: is_quotation,
        strip: strip_quotation,
        description: "",
    },
    Layer {
        is_around: |sample| lines(sample).any(|line| is_fence(&sample[line])),
        strip: strip_fences,
        description: " in a Markdown fence",
    },
    Layer {
        is_around: has_curly_quotes,
        strip: |kept| kept.replace(|rest| replacement(rest, &CURLY_QUOTES)),
        description: " from a web page",
    },
    Layer {
        is_around: opens_with_prompt,
        strip: strip_prompts,
        description: "",
    },
    Layer {
        is_around: opens_with_heading,
        strip: |kept| {
            let second = lines(kept.text).nth(1);
            kept.copy(second.map_or(0, |line| line.start)..kept.text.len());
        },
        description: " after a heading",
    },
    // A string that was logged as JSON, and logged again, has four backslashes for one.
    DOUBLED_BACKSLASHES,
    DOUBLED_BACKSLASHES,
];

const ENTITIES: [(&str, &str); 6] = [
    ("&nbsp;", " "),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&quot;", "\""),
    ("&#39;", "'"),
    ("&amp;", "&"),
];

const CURLY_QUOTES: [(&str, &str); 4] = [("“", "\""), ("”", "\""), ("‘", "'"), ("’", "'")];

/// No-break, typographic and zero-width spaces.
const WEB_SPACES: [(&str, &str); 10] = [
    ("\u{a0}", " "),
    ("\u{2002}", " "),
    ("\u{2003}", " "),
    ("\u{2007}", " "),
    ("\u{2009}", " "),
    ("\u{202f}", " "),
    ("\u{3000}", " "),
    ("\u{200b}", ""),
    ("\u{2060}", ""),
    ("\u{feff}", ""),
];

fn replacement(rest: &[u8], table: &[(&str, &'static str)]) -> Option<Replacement> {
    if rest[0].is_ascii_alphanumeric() {
        return None;
    }
    let (found, plain) = table
        .iter()
        .find(|(it, _)| rest.starts_with(it.as_bytes()))?;
    Some(Replacement {
        length: found.len(),
        bytes: plain.as_bytes(),
    })
}

/// Whether the first ESC in `sample` sets a terminal's colour.
pub(in crate::text) fn has_colours(sample: &[u8]) -> bool {
    memchr::memchr(ESC, sample).is_some_and(|at| colour_at(&sample[at..]).is_some())
}

/// Finds `ESC [ 1;32 m`, or the `ESC [ K` that grep adds, or a sequence that the end cuts off.
fn colour_at(rest: &[u8]) -> Option<Replacement> {
    let mut cursor = Cursor::new(rest);
    if !cursor.eat(b"\x1b[") && !cursor.eat(b"\x1b(B") && rest != [ESC] {
        return None;
    }
    if rest.get(1) != Some(&b'(') {
        cursor.at = cursor.at.max(1);
        cursor.take_while(|byte| byte.is_ascii_digit() || b";:".contains(&byte));
        if !cursor.eat(b"m") && !cursor.eat(b"K") && cursor.peek().is_some() {
            return None;
        }
    }
    Some(Replacement {
        length: cursor.at,
        bytes: b"",
    })
}

/// A blog turns all the quotes of some code into curly ones. Between straight ones they are text.
fn has_curly_quotes(sample: &[u8]) -> bool {
    let is_spelt = contains_any(sample, &["ESC]", "ESC>"]) || sample.starts_with(b"\\");
    contains_any(sample, &["“", "”", "‘"]) && !contains_any(sample, &["\"", "'"]) && !is_spelt
}

/// Between quotes, a no-break space may be the byte A0. It is a space if the text has some outside
/// quotes too, or has no other.
fn has_web_spaces(sample: &[u8]) -> bool {
    let mut quote = None;
    for (at, &byte) in sample.iter().enumerate() {
        match byte {
            b'\n' => quote = None,
            b'"' | b'\'' if at > 0 && sample[at - 1] == b'\\' => {}
            b'"' | b'\'' if quote == Some(byte) => quote = None,
            b'"' | b'\'' if quote.is_none() => quote = Some(byte),
            0x80.. if quote.is_none() && replacement(&sample[at..], &WEB_SPACES).is_some() => {
                return true;
            }
            _ => {}
        }
    }
    let spaces = memchr::memmem::find_iter(sample, NO_BREAK_SPACE).count();
    let others = sample.iter().filter(|byte| !byte.is_ascii()).count() - 2 * spaces;
    spaces > 0 && others == 0 && !sample.contains(&b' ')
}

const LATIN1_SPACE: u8 = 0xa0;

/// A file that was saved as Windows-1252 has one byte for a no-break space.
fn has_latin1_spaces(sample: &[u8]) -> bool {
    let mut high = sample.iter().filter(|byte| !byte.is_ascii());
    high.clone().count() >= 2 && high.all(|&byte| byte == LATIN1_SPACE)
}

fn latin1_space_at(rest: &[u8]) -> Option<Replacement> {
    (rest[0] == LATIN1_SPACE).then_some(Replacement {
        length: 1,
        bytes: b" ",
    })
}

/// Whether every line starts with the `>` of a quoted message.
fn is_quotation(sample: &[u8]) -> bool {
    let is_quoted = |line: &[u8]| matches!(line, [] | [b'>'] | [b'>', b' ', ..]);
    sample.starts_with(b"> ") && lines(sample).all(|line| is_quoted(&sample[line]))
}

fn strip_quotation(kept: &mut Kept<'_>) {
    for line in lines(kept.text) {
        let mut cursor = Cursor::within(kept.text, line.clone());
        _ = cursor.eat(b"> ") || cursor.eat(b">");
        kept.copy_line(cursor.at..line.end);
    }
}

fn is_fence(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    let is_tildes = line
        .strip_prefix(b"~~~")
        .is_some_and(|rest| !rest.starts_with(b"~~"));
    line.starts_with(b"```") || is_tildes
}

/// Keeps what is inside the fences, and drops the prose around them.
///
/// A report often shows versions or settings first. So it starts at the first block with a command.
fn strip_fences(kept: &mut Kept<'_>) {
    /// Only so many blocks are searched for a command.
    const MAX_BLOCKS: usize = 16;
    let text = kept.text;
    let has_command = |block: Range<usize>| marks::has_command(sample_of(&text[block]));
    let first = fenced_blocks(text).take(MAX_BLOCKS).position(has_command);
    for block in fenced_blocks(text).skip(first.unwrap_or(0)) {
        if text[block.clone()].ends_with(b"\n") {
            kept.copy(block);
        } else {
            kept.copy_line(block);
        }
    }
}

fn fenced_blocks(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    const FENCE: &[u8] = b"```";
    let mut lines = lines(text).peekable();
    // A paste may lack the opening fence, and then ends with the closing one.
    let first_fence = lines.clone().find(|line| is_fence(&text[line.clone()]));
    let mut lacks_opening = first_fence.is_some_and(|line| {
        text[line.end..].trim_ascii().is_empty() && text[line].trim_ascii() == FENCE
    });
    std::iter::from_fn(move || {
        if !std::mem::take(&mut lacks_opening) {
            let opening = lines.find(|line| is_fence(&text[line.clone()]))?;
            let content = text[opening.clone()].trim_ascii_end();
            if let Some(inside) = content
                .strip_prefix(FENCE)
                .and_then(|it| it.strip_suffix(FENCE))
            {
                let start = opening.start + FENCE.len();
                return Some(start..start + inside.len());
            }
        }
        let start = lines.peek()?.start;
        let end_in = |line: Range<usize>| {
            let content = text[line.clone()].trim_ascii_end();
            let last_words = content.strip_suffix(FENCE).map(<[u8]>::len);
            let length = if is_fence(content) {
                Some(0)
            } else {
                last_words
            };
            Some(line.start + length?)
        };
        Some(start..lines.find_map(end_in).unwrap_or(text.len()))
    })
}

/// Whether a line is a command that was typed at a prompt, and holds no data itself.
fn is_prompt(line: &[u8]) -> bool {
    const MAX_PROMPT_BYTES: usize = 200;
    let first_word = line.split(|&byte| byte == b' ').next().unwrap_or_default();
    let is_shell = first_word == b"$" || first_word.ends_with(b"$") && contains(first_word, "@");
    let has_prompt =
        is_shell || line.starts_with(b">>> ") || line.starts_with(b"PS ") && contains(line, "> ");
    let is_typed = line
        .get(first_word.len() + 1)
        .is_none_or(u8::is_ascii_alphabetic);
    has_prompt
        && is_typed
        && line.len() <= MAX_PROMPT_BYTES
        && !contains(line, "\\x")
        && !marks::has_command(line)
}

fn opens_with_prompt(sample: &[u8]) -> bool {
    is_prompt(Cursor::new(sample).rest_of_line())
}

/// Drops the prompts before the output, and an empty one after it.
fn strip_prompts(kept: &mut Kept<'_>) {
    let text = kept.text;
    for line in lines(text).skip_while(|line| is_prompt(&text[line.clone()])) {
        if !matches!(text[line.clone()].trim_ascii(), b"$" | b">>>") {
            kept.copy_line(line);
        }
    }
}

/// Whether the first line only introduces the job, as `Here is what I send:` does.
fn opens_with_heading(sample: &[u8]) -> bool {
    let mut cursor = Cursor::new(sample);
    let heading = cursor.rest_of_line().trim_ascii_end();
    cursor.eat_line_end();
    let is_words = heading
        .iter()
        .all(|byte| byte.is_ascii_alphabetic() || b" ,':".contains(byte));
    let first_line = cursor.rest_of_line();
    let opens_job = marks::opens_with_command(first_line) || first_line.starts_with(b"ESC ");
    is_words && heading.ends_with(b":") && opens_job
}

/// Whether each escape that starts a command has a second backslash before it.
fn has_doubled_backslashes(sample: &[u8]) -> bool {
    let lower = sample.to_ascii_lowercase();
    let mut places = ESCAPED_PREFIXES
        .iter()
        .flat_map(|prefix| memchr::memmem::find_iter(&lower, prefix))
        .peekable();
    let is_doubled = |at: usize| {
        let before = lower[..at].iter().rev().take_while(|&&byte| byte == b'\\');
        before.count() % 2 == 1
    };
    places.peek().is_some() && places.all(is_doubled)
}

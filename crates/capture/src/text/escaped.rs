//! Strings with backslash escapes: bare, or as literals in a little source code.

use super::SAMPLE_BYTES;
use super::cursor::{Cursor, MAX_FRAME_BYTES, Quoted, contains};
use super::escape::{self, Escape};
use super::reading::{Reading, Verdict};
use crate::Error;
use crate::job::Likeness;
use crate::unicode::first_character;

/// Words that may follow a literal without changing its bytes.
const HARMLESS_WORDS: &str = "b B u u8 encode getBytes toByteArray to_vec as_bytes StandardCharsets Charsets ISO_8859_1 UTF_8";

/// Literals that name an encoding, less their dashes, as in `Buffer.from("…", "latin1")`.
const ENCODINGS: &str = "binary latin1 ascii usascii utf8 iso88591 cp437";

/// How the contents of the strings in one file are to be taken.
struct Strings {
    /// No character is above U+00FF, so each stands for one byte. Otherwise they are sent as UTF-8.
    is_latin1: bool,
    /// Line feeds are written as escapes, so the file's own line ends only wrap it.
    is_wrapped: bool,
    escapes: usize,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut strings = Strings::new(text);
    let Some((preamble, cursor)) = find_first_literal(text) else {
        return read_bare(text, &mut strings, out);
    };
    let is_bytes = preamble.ends_with(b"b")
        && matches!(preamble, [_] | [.., b' ' | b'(' | b'=' | b'[' | b'\n', _]);
    let is_alone = preamble.is_empty();
    read_literals(cursor, preamble, &mut strings, out)?;

    let survey = out.survey();
    let is_sound_text = out.faults() == 0 && survey.likeness == Likeness::Job;
    let is_evident = match strings.escapes {
        0 => is_bytes && out.faults() == 0,
        _ if is_bytes || survey.commands > 0 && out.is_mostly_sound() => true,
        escapes if is_alone => is_sound_text || escapes >= 8 && out.faults() <= 1,
        _ => {
            is_sound_text
                && (preamble.starts_with(b"{") || !preamble.trim_ascii_end().ends_with(b":"))
        }
    };
    Ok(Verdict {
        description: if is_bytes {
            "a Python bytes literal"
        } else {
            "a string literal"
        },
        is_convincing: is_evident,
        is_declared: false,
    })
}

fn read_bare(text: &[u8], strings: &mut Strings, out: &mut Reading) -> Result<Verdict, Error> {
    // An editor ends the file with a line end that was not in the string, unless that string is laid out in lines.
    let body = text
        .strip_suffix(b"\n")
        .map_or(text, |body| body.strip_suffix(b"\r").unwrap_or(body));
    let is_one_line = memchr::memchr(b'\n', body).is_none();
    let last_line = &body[memchr::memrchr(b'\n', body).map_or(0, |at| at + 1)..];
    let ends_in_escape = last_line.iter().rev().take(6).any(|&byte| byte == b'\\');
    let text = if ends_in_escape { body } else { text };
    strings.read(&mut Cursor::new(text), b"", out)?;

    let survey = out.survey();
    let is_evident = match survey.commands {
        // Text that mentions an escape sets it apart with a space.
        0 => {
            is_one_line
                && body.ends_with(b"\\n")
                && contains(&body[..body.len() - 2], "\\n")
                && !contains(body, " \\")
        }
        1 => {
            survey.opens_with_command
                || is_one_line && strings.escapes >= 2 && survey.likeness == Likeness::Job
        }
        _ => true,
    } || is_hex_escapes(text);
    Ok(Verdict {
        description: "an escaped string",
        is_convincing: is_evident && out.is_mostly_sound(),
        is_declared: false,
    })
}

/// Whether `text` opens with a row of `\xNN` and nothing else.
fn is_hex_escapes(text: &[u8]) -> bool {
    let line = Cursor::new(&text[..text.len().min(MAX_FRAME_BYTES)])
        .rest_of_line()
        .trim_ascii();
    line.len() >= 16 && line.chunks(4).all(|escape| escape.starts_with(b"\\x"))
}

/// The code before the first quote, and a cursor on that quote, unless it is just a quote in a bare string.
fn find_first_literal(text: &[u8]) -> Option<(&[u8], Cursor<'_>)> {
    let mut cursor = Cursor::new(text);
    cursor.skip_blanks();
    let start = cursor.at;
    for _ in 0..MAX_FRAME_BYTES {
        match cursor.skip_blanks()? {
            b'"' | b'\'' | b'`' => break,
            b'\\' if !matches!(cursor.rest(), [_, b'\n' | b'\r', ..]) => return None,
            _ => cursor.at += 1,
        }
    }
    let preamble = &text[start..cursor.at];
    let mut code = Cursor::new(preamble);
    let is_command = matches!(code.word(), b"printf" | b"echo" | b"print" | b"return");
    let code = preamble
        .strip_suffix(b"b")
        .or(preamble.strip_suffix(b"u"))
        .or(preamble.strip_suffix(b"$"));
    let is_code = matches!(
        code.unwrap_or(preamble).trim_ascii_end(),
        [] | [
            ..,
            b'=' | b'(' | b'[' | b'{' | b':' | b'\\' | b'/' | b'.' | b'+'
        ]
    );
    let is_quote = matches!(cursor.peek(), Some(b'"' | b'\'' | b'`'));
    (is_quote && (is_code || is_command))
        .then_some((&preamble[..preamble.len().min(MAX_FRAME_BYTES)], cursor))
}

/// Joins literals. Code between them must be the kind that joins strings, or repeat the code before the first.
fn read_literals(
    mut cursor: Cursor<'_>,
    preamble: &[u8],
    strings: &mut Strings,
    out: &mut Reading,
) -> Result<(), Error> {
    const NOT_RUN: &str =
        "is code, and only string literals are read; run the code and save the bytes that it gives";
    let text = cursor.text;
    let mut known: Vec<_> = preamble
        .split(|byte| !byte.is_ascii_alphanumeric() && *byte != b'_')
        .collect();
    if known
        .iter()
        .any(|word| word.eq_ignore_ascii_case(b"chr") || *word == b"fromCharCode")
    {
        out.fault(
            text,
            cursor.at,
            format_args!("what comes before this string {NOT_RUN}"),
        )?;
    }
    known.extend(HARMLESS_WORDS.as_bytes().split(|&byte| byte == b' '));
    known.sort_unstable();
    while let Some(byte) = cursor.skip_blanks() {
        let at = cursor.at;
        match byte {
            b'"' | b'\'' | b'`' if skip_label(&mut cursor) => {}
            b'"' | b'\'' | b'`' => {
                let triple = [byte; 3];
                let quote = &triple[..if cursor.rest().starts_with(&triple) {
                    3
                } else {
                    1
                }];
                cursor.at += quote.len();
                strings.read(&mut cursor, quote, out)?;
            }
            b'+' | b'.' | b',' | b';' | b'=' | b'(' | b')' | b'[' | b']' | b'{' | b'}' | b'\\'
            | b'$' => cursor.at += 1,
            // A shell command goes on to say where the bytes go.
            b'>' | b'|' if !cursor.rest().starts_with(b"||") => _ = cursor.rest_of_line(),
            b'-' if cursor.eat(b"->") || preamble.contains(&b'-') && cursor.eat(b"-") => {}
            _ => {
                let word = cursor.word();
                if word.is_empty() || known.binary_search(&word).is_err() {
                    cursor.at = cursor.at.max(at + 1);
                    let found = if word.is_empty() {
                        Quoted::character(&text[at..])
                    } else {
                        Quoted(word)
                    };
                    out.fault(text, at, format_args!("{found} {NOT_RUN}"))?;
                }
            }
        }
    }
    Ok(())
}

/// Steps over a literal that is no part of the job: a JSON key, or the name of an encoding.
fn skip_label(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = Cursor {
        at: cursor.at + 1,
        ..*cursor
    };
    let name = ahead.take_while(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte));
    if name.len() > 32 || !ahead.eat(&cursor.rest()[..1]) {
        return false;
    }
    let is_encoding = || {
        let name = || {
            name.iter()
                .filter(|byte| byte.is_ascii_alphanumeric())
                .map(u8::to_ascii_lowercase)
        };
        ENCODINGS
            .split(' ')
            .any(|encoding| name().eq(encoding.bytes()))
    };
    let is_label = ahead.eat(b":") || ahead.peek() == Some(b')') && is_encoding();
    if is_label {
        *cursor = ahead;
    }
    is_label
}

impl Strings {
    fn new(text: &[u8]) -> Self {
        let has_wide_escape = memchr::memmem::find_iter(text, b"\\u").any(|at| {
            let is_escape = text[..at]
                .iter()
                .rev()
                .take_while(|&&byte| byte == b'\\')
                .count()
                % 2
                == 0;
            is_escape
                && matches!(
                    escape::read(&mut Cursor { text, at }),
                    Escape::Character('\u{100}'..)
                )
        });
        let head = &text[..text.len().min(SAMPLE_BYTES)];
        Self {
            // UTF-8 starts every character above U+00FF with a byte above 0xC3.
            is_latin1: !has_wide_escape && text.iter().all(|&byte| byte <= 0xc3),
            is_wrapped: is_hex_escapes(text)
                || ["\\n", "\\x0a", "\\x0A", "\\012", "\\u000a", "\\u000A"]
                    .iter()
                    .any(|feed| contains(head, feed)),
            escapes: 0,
        }
    }

    /// Reads up to and over `quote`, or to the end if that is empty.
    fn read(
        &mut self,
        cursor: &mut Cursor<'_>,
        quote: &[u8],
        out: &mut Reading,
    ) -> Result<(), Error> {
        while let Some(byte) = cursor.peek() {
            let at = cursor.at;
            match byte {
                b'"' | b'\'' | b'`' if !quote.is_empty() && cursor.eat(quote) => return Ok(()),
                b'\\' => {
                    self.escapes += 1;
                    match escape::read(cursor) {
                        Escape::Byte(byte) => out.push(byte),
                        Escape::Character(character) => self.push(character, out),
                        Escape::Nothing => {}
                        Escape::Unknown => {
                            self.escapes -= 1;
                            out.push(b'\\');
                        }
                        Escape::Damaged(why) => {
                            let found = Quoted(&cursor.text[at..cursor.at]);
                            out.fault(cursor.text, at, format_args!("the escape {found} {why}"))?;
                        }
                    }
                }
                b'\n' | b'\r' => {
                    cursor.at += if cursor.rest().starts_with(b"\r\n") {
                        2
                    } else {
                        1
                    };
                    // Triple quotes and backticks hold line ends on purpose.
                    if !self.is_wrapped || quote.len() == 3 || quote == b"`" {
                        out.push(b'\n');
                    }
                }
                0x80.. if let Some(character) = first_character(cursor.rest()) => {
                    cursor.at += character.len_utf8();
                    self.push(character, out);
                }
                _ => {
                    cursor.at += 1;
                    out.push(byte);
                }
            }
        }
        if quote.is_empty() {
            return Ok(());
        }
        out.fault(
            cursor.text,
            cursor.end(),
            "the string ends before its closing quote; copy the whole of it",
        )
    }

    fn push(&self, character: char, out: &mut Reading) {
        match u8::try_from(character) {
            Ok(byte) if self.is_latin1 => out.push(byte),
            _ => out.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }
}

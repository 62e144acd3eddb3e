//! Text with escapes or spelt codes in it, and no quotes around it: `\x1b@Hi\n` or `[ESC]@Hi[LF]`.

use super::cursor::{Cursor, contains, first_bytes};
use super::literal::string::{Strings, Style, opens_with_hex_escapes};
use super::reading::{Evidence, Reading, Verdict};
use crate::outline::{ESC, GS};
use crate::{Error, Form};

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut strings = Strings::new(text);
    let is_spelt = strings.spelling.is_some();
    let body = without_last_line_end(text);
    // An editor ends a file with a line end. After an escape, that is not a part of the job.
    let text = if ends_in_escape(body, &strings) {
        body
    } else {
        text
    };
    let mut style = Style::WITH_BACKSLASHES;
    if is_spelt && !has_escaped_line_end(body) {
        style.has_escapes = false;
    }
    let faults = strings.read(Cursor::new(text), style);
    out.extend(&strings.bytes);
    faults.report(text, out)?;

    let survey = out.survey();
    let is_one_line = !body.contains(&b'\n');
    let is_evident = match survey.commands {
        // A sentence that mentions an escape sets it apart with a space.
        0 => {
            let before_last = body.strip_suffix(b"\\n");
            let has_two_lines = before_last.is_some_and(|before| contains(before, "\\n"));
            is_one_line && has_two_lines && !contains(body, " \\")
        }
        1 => survey.opens_with_command || is_one_line && strings.escapes >= 2 && survey.is_job(),
        _ => true,
    };
    let is_evident = is_evident || opens_with_hex_escapes(text);
    let is_convincing = is_evident && out.is_mostly_sound() && !is_in_code(text);
    let evidence = Evidence::convincing_if(is_convincing && !(is_spelt && is_misread(out.bytes())));
    Ok(match is_spelt {
        true => Verdict {
            form: Form::Spelt,
            description: "text with its control codes spelt out",
            evidence,
        },
        false => Verdict {
            form: Form::Escaped,
            description: "an escaped string",
            evidence,
        },
    })
}

fn without_last_line_end(text: &[u8]) -> &[u8] {
    let body = text.strip_suffix(b"\r\n");
    body.or(text.strip_suffix(b"\n")).unwrap_or(text)
}

fn has_escaped_line_end(body: &[u8]) -> bool {
    body.ends_with(b"\\n") || contains(body, "\\n[") || contains(body, "\\n<")
}

fn ends_in_escape(body: &[u8], strings: &Strings) -> bool {
    /// The length of `\u001b`, and of `[ESC]i`.
    const ESCAPE_BYTES: usize = 6;
    let line_start = memchr::memrchr(b'\n', body).map_or(0, |at| at + 1);
    let tail = line_start.max(body.len().saturating_sub(ESCAPE_BYTES))..body.len();
    tail.into_iter().any(|at| {
        let mut cursor = Cursor { text: body, at };
        let spelt = strings.spelling.and_then(|it| it.read(&mut cursor));
        body[at] == b'\\' || spelt.is_some()
    })
}

/// Whether the first escape is inside a string literal. The code around that is no part of a job.
fn is_in_code(text: &[u8]) -> bool {
    let Some(first_escape) = text.iter().position(|byte| b"\\<".contains(byte)) else {
        return false;
    };
    let before = first_bytes(text, first_escape);
    let line_start = memchr::memrchr(b'\n', before).map_or(0, |at| at + 1);
    let line = &before[line_start..];
    let Some(quote) = line.iter().position(|byte| b"\"'`".contains(byte)) else {
        return false;
    };
    let is_open = line.iter().filter(|&&byte| byte == line[quote]).count() % 2 == 1;
    let lead = &line[..quote];
    let lead = match lead {
        [lead @ .., b'b' | b'f' | b'r' | b'u' | b'$' | b'@'] | lead => lead.trim_ascii_end(),
    };
    is_open
        && matches!(
            lead,
            [] | [.., b'=' | b'(' | b'[' | b'{' | b'+' | b'.' | b',']
        )
}

/// Whether spelt text is a sentence about keys, or has names that we do not know.
///
/// "[ESC] cancels" would be `ESC SP c`, and `{ESC}{INIT}` would be `ESC { I`. Both are commands,
/// but their parameters are never letters.
fn is_misread(job: &[u8]) -> bool {
    /// The dots of an image can hold any bytes, so only the start of a job is searched.
    const SENTENCE_BYTES: usize = 256;
    let mut opening = first_bytes(job, SENTENCE_BYTES).windows(3);
    let is_mention = opening.any(|bytes| match *bytes {
        // Star's `ESC SP` takes a digit.
        [ESC, b' ', parameter] => parameter > b' ' && !parameter.is_ascii_digit(),
        _ => false,
    });
    let has_unknown_name = job.windows(4).any(|bytes| match bytes {
        [ESC | GS, b'[' | b'<' | b'{', letters @ ..] => letters.iter().all(u8::is_ascii_uppercase),
        _ => false,
    });
    is_mention || has_unknown_name
}

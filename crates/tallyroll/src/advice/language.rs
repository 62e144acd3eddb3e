//! Jobs written for another kind of printer.

use tallyroll_escpos::{ESC, Parsed};

use super::star_job::StarSigns;
use crate::Code;
use crate::journal::Journal;
use crate::span::Span;

/// How much of a job's start shows its language.
pub(super) const HEAD_BYTES: usize = 256;

#[derive(Default)]
pub(super) struct Signs {
    head: Vec<u8>,
    star: StarSigns,
}

impl Signs {
    pub fn note(&mut self, parsed: &Parsed<'_>, span: &Span) {
        if self.head.len() < HEAD_BYTES {
            self.head
                .extend(parsed.bytes.iter().take(HEAD_BYTES - self.head.len()));
        }
        self.star.note(parsed, span);
    }

    /// `waiting` is the end of the job, which was not carried out.
    pub fn report(mut self, waiting: &[u8], journal: &mut Journal) {
        let room = HEAD_BYTES - self.head.len();
        self.head.extend(waiting.iter().take(room));
        let start = journal.job_start();
        let Some(language) = language_of(&self.head) else {
            return self.star.report(journal);
        };
        journal.diagnose_at(
            start..start + self.head.len().min(8),
            Code::OtherLanguage,
            format_args!(
                "the job looks like {language}, which an ESC/POS printer prints as garbage"
            ),
            "set the driver or library to ESC/POS (often called Epson mode)",
        );
    }
}

/// The language that a job's first bytes are in, if it is not ESC/POS.
pub(super) fn language_of(head: &[u8]) -> Option<&'static str> {
    let head = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(head);
    let start = &head[head.iter().position(|&byte| byte > b' ' || byte == ESC)?..];
    let has = |sign: &[u8]| memchr::memmem::find(start, sign).is_some();
    let lines = || start.split(|&byte| byte == b'\n').map(<[u8]>::trim_ascii);
    let tspl_setting = |line: &[u8], word: &[u8]| {
        line.strip_prefix(word)
            .and_then(<[u8]>::first)
            .is_some_and(u8::is_ascii_digit)
    };
    let is_tspl = |line: &[u8]| {
        line == b"CLS"
            || [&b"SIZE "[..], b"GAP ", b"DIRECTION ", b"TEXT ", b"PRINT "]
                .iter()
                .any(|word| tspl_setting(line, word))
    };
    let is_cpcl = |line: &[u8]| {
        let fields: Vec<&[u8]> = line
            .split(|&byte| byte == b' ')
            .filter(|field| !field.is_empty())
            .collect();
        let numbers = fields.len() == 6
            && fields[1..]
                .iter()
                .all(|field| field.iter().all(u8::is_ascii_digit));
        fields.first().is_some_and(|first| *first == b"!")
            && (numbers || matches!(fields.get(1), Some(&(b"U1" | b"UTILITIES"))))
    };
    Some(match start {
        _ if start.starts_with(b"%PDF-") => "PDF",
        _ if start.starts_with(b"%!PS")
            || start.starts_with(b"%!\n")
            || has(b"LANGUAGE=POSTSCRIPT") =>
        {
            "PostScript"
        }
        [
            ESC,
            b'E',
            ESC,
            b'&' | b'(' | b'*',
            b'a'..=b'z' | b'0'..=b'9',
            ..,
        ]
        | [ESC, b'&', b'l', ..] => "PCL",
        _ if start.starts_with(b"\x1B%-12345X") || start.starts_with(b"@PJL") => "PCL",
        [b'^' | b'~', ..] | [b'C', b'T', b'~', ..] if has(b"^XA") || start.starts_with(b"~DG") => {
            "ZPL"
        }
        _ if lines().next().is_some_and(is_cpcl) => "CPCL",
        _ if lines().filter(|line| is_tspl(line)).count() >= 2 && (has(b"CLS") || has(b" mm,")) => {
            "TSPL"
        }
        _ => return None,
    })
}

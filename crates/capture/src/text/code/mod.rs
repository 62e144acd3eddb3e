//! Literals in source code: strings, arrays and `chr(27)`, in the order that they are written.
//!
//! Calls that only send, collect or encode a literal are wrapping. Code is never run: a variable
//! or any other call in place of data is a fault.

mod bare_list;
mod branch;
mod calls;
mod conversion;
mod dialect;
mod expression;
mod lexer;
mod names;
mod parser;
mod quoted_numbers;
mod sending;
mod statement;
mod stores;
mod token;
mod tokens;
mod value;

pub(super) use bare_list::read as read_bare_list;

use super::cursor::{Cursor, MAX_LEAD_BYTES, contains, first_bytes, sample_of};
use super::marks;
use super::reading::{Evidence, Reading, Verdict};
use super::words::Vocabulary;
use crate::survey::{Likeness, has_word};
use crate::{Error, Form};
use parser::{Parser, Tally};

/// What reading some code has shown.
struct Findings<'a> {
    text: &'a [u8],
    tally: Tally,
    escapes: usize,
    /// Some literal holds ESC or GS, whether or not it is a part of the job.
    has_prefix: bool,
}

pub(super) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let starts_literal = |byte: &u8| b"\"'`[{(#".contains(byte);
    let opening = first_bytes(text, MAX_LEAD_BYTES);
    let is_bare_text = marks::opens_with_command(opening) && !text.starts_with(b"[27");
    if !out.is_forced && (is_bare_text || !text.iter().any(starts_literal)) {
        return Err(Error::new("the text is not code"));
    }
    let mut parser = Parser::new(text);
    parser.read_statements()?;
    let findings = Findings {
        text,
        tally: parser.tally,
        escapes: parser.strings.escapes,
        has_prefix: parser.stores.have_command(),
    };
    let mut job = parser.stores.into_job(text);
    job.faults.merge(parser.faults);
    if out.is_forced && job.text.bytes.is_empty() && job.faults.count == 0 {
        let message = "no array or string of bytes was found; check --input";
        job.faults.add(0, message);
    }
    out.extend(&job.text.bytes);
    // Code may be full of variables, and must still be known for code and refused.
    job.faults.count = job.faults.count.min(out.len() + 1);
    job.faults.report(text, out)?;
    Ok(Verdict {
        form: findings.form(),
        description: findings.description(),
        evidence: findings.evidence(out),
    })
}

impl Findings<'_> {
    fn is_array(&self) -> bool {
        self.tally.strings == 0 && self.tally.listed_bytes > 0
            || self.tally.numbers > 2 * self.tally.strings && self.is_one_list()
    }

    fn is_one_list(&self) -> bool {
        self.tally.statements <= 1 && self.tally.listed_bytes > 0
    }

    fn form(&self) -> Form {
        if self.is_array() {
            Form::Array
        } else {
            Form::Escaped
        }
    }

    fn description(&self) -> &'static str {
        let lead = first_bytes(self.text, MAX_LEAD_BYTES);
        let is_one_string = self.tally.numbers == 0 && self.tally.listed_bytes == 0;
        if self.is_array() && contains(lead, "Buffer") && contains(lead, "type") {
            "a Node Buffer in JSON"
        } else if self.is_array() && self.tally.strings == 0 {
            "an array"
        } else if is_one_string && self.tally.has_bytes_literal {
            "a Python bytes literal"
        } else if is_one_string && self.tally.strings == 1 {
            "a string literal"
        } else {
            "the literals in source code"
        }
    }

    fn evidence(&self, out: &Reading) -> Evidence {
        let survey = out.survey();
        let has_statements = self.tally.statements > 0;
        if has_statements && survey.commands > 0 && (survey.is_job() || survey.opens_with_command) {
            return Evidence::Declared;
        }
        let is_code = has_statements || self.tally.stray_words == 0;
        // The commands may be hidden in variables, as in `ESC + "@"`.
        let hides_commands = out.faults() > 0
            && self.tally.strings + self.tally.listed_bytes > 0
            && (self.has_prefix || marks::suspect_command(sample_of(self.text)).is_some());
        let has_literals = if self.is_array() {
            self.has_array(out)
        } else {
            self.has_strings(out, is_code)
        };
        Evidence::convincing_if(
            has_literals || is_code && hides_commands && !out.bytes().is_empty(),
        )
    }

    fn has_strings(&self, out: &Reading, is_code: bool) -> bool {
        /// So many escapes are a job, even if it is damaged or holds only dots.
        const MANY_ESCAPES: usize = 8;
        let survey = out.survey();
        let is_sound = out.faults() == 0;
        // A sentence may mention one command.
        let has_commands = survey.commands >= if is_code { 1 } else { 2 };
        let is_alone = self.tally.statements + self.tally.stray_words == 0;
        let has_codes = self.escapes > 0 || self.tally.numbers > 0 && self.tally.keys == 0;
        has_commands && (is_code || survey.is_job() && out.is_mostly_sound())
            || self.tally.has_bytes_literal && (self.escapes > 0 || is_sound && is_code)
            || is_code && is_sound && has_codes && survey.is_job()
            || is_alone && self.escapes >= MANY_ESCAPES && out.faults() <= 1
    }

    fn has_array(&self, out: &Reading) -> bool {
        const TYPES: Vocabulary = Vocabulary("char u8 buffer byte bytes bytearray uint8 int8");
        let survey = out.survey();
        let lead = first_bytes(self.text, MAX_LEAD_BYTES);
        let is_code = self.tally.statements + self.tally.keys > 0 || self.tally.stray_words == 0;
        let is_typed = is_code && TYPES.has_any_of(lead) && out.len() >= 2;
        let is_most_of_file = self.tally.listed_bytes * 3 >= Cursor::new(self.text).end() * 2;
        let has_command = survey.likeness >= Likeness::Command;
        let is_evident = if self.tally.hex_numbers * 2 > out.len() {
            out.len() >= 8 || has_command
        } else {
            let has_words = has_word(out.bytes()) && out.len() >= 8;
            survey.is_job() && (is_code || survey.commands >= 2 && out.len() >= 8)
                || is_most_of_file && (has_command || has_words || out.len() >= 48)
        };
        (is_typed || is_evident) && out.is_mostly_sound()
    }
}

//! Numbers with no brackets around them: `27, 64, 10`, or a column of them.

use super::parser::has_octal;
use crate::survey::{Likeness, has_word, opens_with_reset};
use crate::text::cursor::{Cursor, Quoted, is_in_word};
use crate::text::literal::numeral::Numeral;
use crate::text::reading::{Evidence, RUN_WITHOUT_OFFSETS, Reading, SHORTENED_BY_LOGGER, Verdict};
use crate::{Error, Form};

struct List<'a> {
    cursor: Cursor<'a>,
    has_octal: bool,
    commas: usize,
    hex_numbers: usize,
}

pub(in crate::text) fn read(text: &[u8], out: &mut Reading) -> Result<Verdict, Error> {
    let mut list = List {
        cursor: Cursor::new(text),
        has_octal: has_octal(text),
        commas: 0,
        hex_numbers: 0,
    };
    list.read(out)?;
    let is_evident = if list.hex_numbers * 2 > out.len() {
        out.len() >= 8 || out.survey().likeness >= Likeness::Command
    } else {
        list.is_job(out)
    };
    Ok(Verdict {
        form: Form::Array,
        description: "a list of numbers",
        evidence: Evidence::convincing_if(is_evident && out.is_mostly_sound()),
    })
}

impl List<'_> {
    fn read(&mut self, out: &mut Reading) -> Result<(), Error> {
        let text = self.cursor.text;
        let mut follows_comma = false;
        while let Some(byte) = self.cursor.skip_blanks() {
            let at = self.cursor.at;
            if self.cursor.eat(b",") {
                self.commas += 1;
                if follows_comma {
                    out.fault(
                        text,
                        at,
                        "a number is missing before this comma; restore it",
                    )?;
                }
            } else if byte == b';' {
                self.cursor.skip_semicolon();
            } else if self.cursor.eat(b"\\\n") || self.cursor.eat(b"\\\r") {
                continue;
            } else if self.cursor.eat(b"*") {
                out.fault(text, at, RUN_WITHOUT_OFFSETS)?;
            } else if self.cursor.eat(b"...") {
                self.cursor.rest_of_line();
                out.fault(text, at, SHORTENED_BY_LOGGER)?;
            } else {
                self.read_number(out)?;
            }
            follows_comma = byte == b',';
        }
        Ok(())
    }

    fn read_number(&mut self, out: &mut Reading) -> Result<(), Error> {
        let text = self.cursor.text;
        let start = self.cursor.at;
        let is_negative = self.cursor.eat(b"-");
        let digits_at = self.cursor.at;
        self.cursor.eat(b"&");
        self.cursor
            .take_while(|byte| is_in_word(byte) || byte == b'.');
        if self.cursor.at == start {
            self.cursor.at += 1;
            let found = Quoted::character(&text[start..]);
            let message = format_args!("{found} has no place in a list of bytes; correct it");
            return out.fault(text, start, message);
        }
        let numeral = Numeral::parse(&text[digits_at..self.cursor.at], self.has_octal);
        self.hex_numbers += usize::from(numeral.is_hex);
        let cause = match numeral.value {
            Some(size @ 0..=255) if !is_negative => Ok(size as u8),
            Some(size @ 0..=128) => Ok((size as u8).wrapping_neg()),
            Some(_) => Err("does not fit in a byte (-128 to 255); correct it"),
            None => Err("is not a number; write the byte's value there"),
        };
        match cause {
            Ok(byte) => out.push(byte),
            Err(cause) => {
                let found = Quoted(&text[start..self.cursor.at]);
                out.fault(text, start, format_args!("{found} {cause}"))?;
            }
        }
        Ok(())
    }

    /// Small numbers are common on a receipt, above all in a column, so they need most evidence.
    fn is_job(&self, out: &Reading) -> bool {
        let text = self.cursor.text;
        let survey = out.survey();
        let is_row = !text.trim_ascii().contains(&b'\n') && self.commas > 0;
        let lines = memchr::memchr_iter(b'\n', text).count() + 1;
        let is_column = self.commas == 0 && lines >= out.len();
        let has_commands = opens_with_reset(out.bytes()) || survey.commands >= 2;
        let has_word = has_word(out.bytes());
        match survey.likeness {
            Likeness::Job if is_column => {
                has_commands && out.len() >= 4 || has_word && out.len() >= 16
            }
            Likeness::Job => has_commands || has_word || out.len() >= 24 || is_row,
            Likeness::Command => survey.opens_with_command && is_row && out.len() <= 5,
            // This is what is left of a job when its first number is damaged.
            _ => out.faults() == 1 && self.commas >= 128,
        }
    }
}

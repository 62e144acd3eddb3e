//! How ESC/POS writes an element string: with parentheses for the reader, and `{` before special characters.

use super::{SEPARATOR, check_digit, identifier_length, predefined_length};
use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::{Fault, Flaw, Refusal};

/// The two variants of the notation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Any ASCII. Spaces are for the reader alone, `*` is a check digit and `{3` is FNC3.
    Gs1_128,
    /// The characters that DataBar Expanded and composites can hold.
    Compacted,
}

/// An element string, parsed.
#[derive(Debug, Default)]
pub(crate) struct Message {
    /// What to encode: ASCII, with [`SEPARATOR`] for FNC1 and [`Message::FNC3`].
    pub elements: Vec<u8>,
    pub hri: String,
    pub flaw: Option<Flaw>,
    /// Where the current element starts in `elements`.
    element_start: usize,
    /// Where the current element's field starts, once its AI has been closed.
    field_start: Option<usize>,
    /// The sender last named code set C.
    in_set_c: bool,
}

impl Message {
    /// Stands for FNC3 in `elements`.
    pub const FNC3: u8 = 0x83;

    pub fn parse(symbology: &str, data: &[u8], notation: Notation) -> Result<Self, Refusal> {
        // CC-C holds the most, and up to half of the data may be notation.
        check_length(
            symbology,
            data,
            if notation == Notation::Gs1_128 {
                LINEAR_LIMIT
            } else {
                4800
            },
        )?;
        let full = notation == Notation::Gs1_128;
        let mut message = Self::default();
        let mut index = 0;
        while let Some(&byte) = data.get(index) {
            match byte {
                b'{' => index += message.escape(symbology, data, index, notation)?,
                b'(' => {
                    message.end_element(false);
                    message.hri.push('(');
                }
                b')' => message.end_identifier(')'),
                b' ' if full => message.end_identifier(' '),
                b'*' if full => message.push_check_digit(),
                SEPARATOR => message.end_element(true),
                _ if full && byte.is_ascii() => message.push(byte),
                _ if byte.is_ascii_alphanumeric() || b" !\"%&'*+,-./:;<=>?_".contains(&byte) => {
                    message.push(byte)
                }
                _ => {
                    let allowed = if full {
                        "ASCII"
                    } else {
                        "letters, digits, space and !\"%&'()*+,-./:;<=>?_"
                    };
                    return Err(Refusal::bad_byte(symbology, data, index, allowed));
                }
            }
            index += 1;
        }
        message.end_element(false);
        message.elements.pop_if(|byte| *byte == SEPARATOR);
        check_length(symbology, &message.elements, usize::MAX)?;
        Ok(message)
    }

    /// What a scanner reads.
    pub fn scanned(&self) -> String {
        super::readable(
            &self
                .elements
                .iter()
                .copied()
                .filter(u8::is_ascii)
                .collect::<Vec<_>>(),
        )
    }

    /// Carries out the `{` at `index`, and returns how many bytes after it that used.
    fn escape(
        &mut self,
        symbology: &str,
        data: &[u8],
        index: usize,
        notation: Notation,
    ) -> Result<usize, Refusal> {
        match (data.get(index + 1), notation) {
            (Some(b'1'), _) => self.end_element(true),
            (Some(&literal @ (b'(' | b')' | b'*')), _)
            | (Some(&literal @ b'{'), Notation::Gs1_128) => self.push(literal),
            (Some(b'3'), Notation::Gs1_128) => self.elements.push(Self::FNC3),
            // Some clients insist on a code set, as for plain Code 128. The sets are still chosen automatically.
            (Some(&set @ b'A'..=b'C'), Notation::Gs1_128) => self.in_set_c = set == b'C',
            (other, _) => {
                let next = other.map_or("the end of the data".to_owned(), |&byte| show(byte));
                let reason = format!("'{{' before {next} means nothing in {symbology}");
                return Err(Refusal::new(
                    Fault::Byte(index),
                    reason,
                    "write {1 for FNC1, and {( or {) for a parenthesis",
                ));
            }
        }
        Ok(1 + if self.in_set_c {
            self.digit_pairs(&data[index + 2..])
        } else {
            0
        })
    }

    /// Takes the bytes up to the next `{` as digit pairs unless they are evidently text, and returns how many it took.
    fn digit_pairs(&mut self, rest: &[u8]) -> usize {
        let run = rest.split(|&byte| byte == b'{').next().unwrap_or_default();
        let starts_as_text = run
            .iter()
            .take(3)
            .all(|byte| byte.is_ascii_digit() || b"() *".contains(byte));
        if starts_as_text && run.iter().all(|&byte| byte >= b' ')
            || run.iter().any(|&byte| byte > 99)
        {
            return 0;
        }
        for pair in run {
            self.push(b'0' + pair / 10);
            self.push(b'0' + pair % 10);
        }
        run.len()
    }

    fn push(&mut self, byte: u8) {
        self.elements.push(byte);
        self.hri.push(char::from(byte));
    }

    fn push_check_digit(&mut self) {
        let element = &self.elements[self.element_start..];
        let start = self
            .field_start
            .unwrap_or(self.element_start + identifier_length(element).unwrap_or(0));
        let digits = self.elements[start..]
            .iter()
            .filter(|byte| byte.is_ascii_digit())
            .map(|digit| digit - b'0');
        self.push(b'0' + check_digit(digits));
    }

    fn end_identifier(&mut self, mark: char) {
        if self.elements.len() > self.element_start {
            self.field_start.get_or_insert(self.elements.len());
        }
        self.hri.push(mark);
    }

    /// Ends the element, with FNC1 if the sender wrote one or a scanner could not find the end without it.
    fn end_element(&mut self, separator_sent: bool) {
        let element = &self.elements[self.element_start..];
        if element.iter().all(|&byte| byte == Self::FNC3) {
            self.element_start = self.elements.len();
            return;
        }
        let predefined = predefined_length(element);
        if let (Some(length), Some(field_start)) = (predefined, self.field_start)
            && element.len() < length
        {
            let (identifier, field) = element.split_at(field_start - self.element_start);
            let (wanted, sent) = (length - identifier.len(), field.len());
            let identifier = crate::shape::latin1(identifier);
            self.flaw.get_or_insert(Flaw {
                unreadable: false,
                reason: format!(
                    "the field of ({identifier}) has {sent} characters, but scanners take {wanted}"
                ),
                hint: format!("send all {wanted} digits, with zeros in front if need be"),
            });
        }
        // An element that runs past its predefined length holds further AIs, written without parentheses.
        let mut rest = element;
        while let Some(after) = predefined_length(rest).and_then(|length| rest.get(length..)) {
            rest = after;
        }
        if separator_sent || !rest.is_empty() && predefined_length(rest).is_none() {
            self.elements.push(SEPARATOR);
        }
        self.element_start = self.elements.len();
        self.field_start = None;
    }
}

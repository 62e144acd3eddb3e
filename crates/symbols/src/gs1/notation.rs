//! How ESC/POS writes an element string. Parentheses are only for people to read, and `{` starts a
//! special character.

use super::elements::{SEPARATOR, check_digit, identifier_length, predefined_length, readable};
use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::shape::latin1;
use crate::{Fault, Flaw, Refusal};

/// The most bytes of notation for a composite or DataBar Expanded. CC-C holds the most data, and
/// its notation may be twice as long as that.
const COMPACTED_LIMIT: usize = 4800;

/// The two variants of the notation.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    /// Any ASCII. Spaces are only for people to read, `*` is a check digit and `{3` is FNC3.
    Gs1_128,
    /// The characters that DataBar Expanded and composites can hold.
    Compacted,
}

impl Notation {
    fn limit(self) -> usize {
        match self {
            Self::Gs1_128 => LINEAR_LIMIT,
            Self::Compacted => COMPACTED_LIMIT,
        }
    }

    fn holds(self, byte: u8) -> bool {
        match self {
            Self::Gs1_128 => byte.is_ascii(),
            Self::Compacted => {
                byte.is_ascii_alphanumeric() || b" !\"%&'*+,-./:;<=>?_".contains(&byte)
            }
        }
    }

    /// The characters that it holds, for a hint.
    fn characters(self) -> &'static str {
        match self {
            Self::Gs1_128 => "ASCII",
            Self::Compacted => "letters, digits, space and !\"%&'()*+,-./:;<=>?_",
        }
    }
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
        check_length(symbology, data, notation.limit())?;
        let is_gs1_128 = notation == Notation::Gs1_128;
        let mut message = Self::default();
        let mut index = 0;
        while let Some(&byte) = data.get(index) {
            match byte {
                b'{' => index += message.escape(symbology, data, index, notation)?,
                b'(' => {
                    message.end_element();
                    message.hri.push('(');
                }
                b')' => message.end_identifier(')'),
                b' ' if is_gs1_128 => message.end_identifier(' '),
                b'*' if is_gs1_128 => message.push_check_digit(),
                SEPARATOR => message.end_element_with_fnc1(),
                _ if notation.holds(byte) => message.push(byte),
                _ => {
                    let allowed = notation.characters();
                    return Err(Refusal::bad_byte(symbology, data, index, allowed));
                }
            }
            index += 1;
        }
        message.end_element();
        // The last element needs no separator.
        message.elements.pop_if(|byte| *byte == SEPARATOR);
        // The data may have been nothing but notation.
        check_length(symbology, &message.elements, usize::MAX)?;
        Ok(message)
    }

    /// What a scanner reads.
    pub fn scanned(&self) -> String {
        let mut elements = self.elements.clone();
        elements.retain(|&byte| byte != Self::FNC3);
        readable(&elements)
    }

    /// Carries out the `{` at `index`, and returns the number of bytes after it that it used.
    fn escape(
        &mut self,
        symbology: &str,
        data: &[u8],
        index: usize,
        notation: Notation,
    ) -> Result<usize, Refusal> {
        let is_gs1_128 = notation == Notation::Gs1_128;
        match data.get(index + 1).copied() {
            Some(b'1') => self.end_element_with_fnc1(),
            Some(literal @ (b'(' | b')' | b'*')) => self.push(literal),
            Some(b'{') if is_gs1_128 => self.push(b'{'),
            Some(b'3') if is_gs1_128 => self.elements.push(Self::FNC3),
            // Some clients always name a code set, as they would for plain Code 128. It tells how
            // they send digits, but the symbol's own sets are still chosen automatically.
            Some(set @ b'A'..=b'C') if is_gs1_128 => self.in_set_c = set == b'C',
            other => {
                let next = other.map_or("the end of the data".to_owned(), show);
                let reason = format!("'{{' before {next} means nothing in {symbology}");
                let hint = "write {1 for FNC1, and {( or {) for a parenthesis";
                return Err(Refusal::new(Fault::Byte(index), reason, hint));
            }
        }
        if !self.in_set_c {
            return Ok(1);
        }
        let pair_count = self.push_digit_pairs(&data[index + 2..]);
        Ok(1 + pair_count)
    }

    /// Takes each byte up to the next `{` as a pair of digits, unless the bytes are clearly text.
    /// Returns the number of bytes that it took.
    fn push_digit_pairs(&mut self, rest: &[u8]) -> usize {
        let run = rest.split(|&byte| byte == b'{').next().unwrap_or_default();
        let is_digit_or_notation = |byte: &u8| byte.is_ascii_digit() || b"() *".contains(byte);
        let starts_as_text = run.iter().take(3).all(is_digit_or_notation);
        let is_printable = run.iter().all(|&byte| byte >= b' ');
        let could_be_pairs = run.iter().all(|&byte| byte <= 99);
        if (starts_as_text && is_printable) || !could_be_pairs {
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

    /// Ends the element. An FNC1 is added if a scanner could not find the end without it.
    fn end_element(&mut self) {
        let needs_separator = ends_in_variable_field(&self.elements[self.element_start..]);
        self.close_element(needs_separator);
    }

    /// Ends the element with the FNC1 that the sender wrote.
    fn end_element_with_fnc1(&mut self) {
        self.close_element(true);
    }

    fn close_element(&mut self, with_separator: bool) {
        let element = &self.elements[self.element_start..];
        let has_data = element.iter().any(|&byte| byte != Self::FNC3);
        if has_data {
            if self.flaw.is_none() {
                self.flaw = self.short_field();
            }
            if with_separator {
                self.elements.push(SEPARATOR);
            }
            self.field_start = None;
        }
        self.element_start = self.elements.len();
    }

    /// The flaw of the current element, if its field is shorter than its AI demands.
    fn short_field(&self) -> Option<Flaw> {
        let element = &self.elements[self.element_start..];
        let length = predefined_length(element)?;
        if element.len() >= length {
            return None;
        }
        let (identifier, field) = element.split_at(self.field_start? - self.element_start);
        let wanted = length - identifier.len();
        let sent = field.len();
        let identifier = latin1(identifier);
        Some(Flaw {
            unreadable: false,
            reason: format!(
                "the field of ({identifier}) has {sent} characters, but scanners take {wanted}"
            ),
            hint: format!("send all {wanted} digits, with zeros in front if need be"),
        })
    }
}

/// Whether the last field in `text` has no predefined length. The text may hold several elements,
/// if the sender wrote them without parentheses.
fn ends_in_variable_field(text: &[u8]) -> bool {
    let mut rest = text;
    while let Some(length) = predefined_length(rest) {
        rest = rest.get(length..).unwrap_or_default();
    }
    !rest.is_empty()
}

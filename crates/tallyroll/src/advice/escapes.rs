//! Languages whose commands start with ESC as those of ESC/POS do: OPOS escapes and ESC/P.

use tallyroll_escpos::{Command, ESC, Fault, GS, Parsed};

use crate::span::Span;

const FF: u8 = 0x0C;
/// Condensed letters in ESC/P, and the end of them.
const SI: u8 = 0x0F;
const DC2: u8 = 0x12;
/// Wide letters in ESC/P, and the end of them.
const SO: u8 = 0x0E;
const DC4: u8 = 0x14;
/// The letters of the ESC/P commands that ESC/POS lacks: quality, typeface, pitch, margins,
/// italics, line spacing, tables, page length, and the ends of bold and double strike.
const ESC_P_LETTERS: &[u8] = b"xkPglQ406CNOFH\x0E\x0F";
/// The letters of those that start with `ESC (`: units, page size, positions and graphics.
const ESC_P2_LETTERS: &[u8] = b"UCcvVGt";
/// So many different commands of ESC/P show that language.
const LEAST_SIGNS: usize = 2;
/// After more unexplained faults than this the job is noise, in which anything can be found.
const MOST_OTHER_FAULTS: usize = 3;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Escapes {
    Opos,
    EscP,
}

#[derive(Default)]
pub(super) struct Watch {
    /// Where the last command started, if it was `ESC |`.
    bar: Option<usize>,
    /// The last byte of the name of each ESC/P command that was seen.
    signs: Vec<u8>,
    first_sign: Option<Span>,
    /// Whether the last command was one of those, so that this one may be its parameter.
    after_sign: bool,
    other_faults: usize,
    /// Whether there was a command that ESC/P does not have in that form.
    saw_escpos: bool,
    pub found: Option<(Escapes, Span)>,
}

impl Watch {
    pub fn note(&mut self, parsed: &Parsed<'_>, span: &Span) {
        if self.found.is_some() || self.other_faults > MOST_OTHER_FAULTS {
            return;
        }
        let after_sign = std::mem::take(&mut self.after_sign);
        if let (Some(start), Command::Text(text)) = (self.bar.take(), &parsed.command)
            && let Some(length) = opos_length(text)
        {
            self.found = Some((Escapes::Opos, start..span.start + length));
            return;
        }
        let is_fault =
            matches!(parsed.command, Command::Fault(ref fault) if *fault != Fault::Padding);
        if parsed.bytes == [ESC, b'|'] {
            self.bar = Some(span.start);
        } else if let Some(sign) = esc_p_sign(parsed, is_fault) {
            self.note_sign(sign, span);
        } else if is_fault {
            self.other_faults += usize::from(!after_sign);
        } else {
            self.saw_escpos |= matches!(
                parsed.bytes,
                [GS, ..] | [ESC, b'E' | b'G' | b'M', 0 | 1] | [ESC, b'd' | b'L', ..]
            );
        }
    }

    fn note_sign(&mut self, sign: u8, span: &Span) {
        self.after_sign = true;
        if !self.signs.contains(&sign) {
            self.signs.push(sign);
        }
        let first = self.first_sign.get_or_insert(span.clone());
        let has_command = self.signs.iter().any(u8::is_ascii_alphanumeric);
        if self.signs.len() >= LEAST_SIGNS
            && has_command
            && !self.saw_escpos
            && self.other_faults <= 1
        {
            self.found = Some((Escapes::EscP, first.clone()));
        }
    }
}

/// What marks a command as one of ESC/P, if it is one.
fn esc_p_sign(parsed: &Parsed<'_>, is_fault: bool) -> Option<u8> {
    match *parsed.bytes {
        // Bold takes no parameter in ESC/P, so here it takes the first letter.
        [ESC, b'E', b'A'..=b'Z' | b'a'..=b'z'] => Some(b'E'),
        // Slip printers have these two, but not with such values.
        [ESC, b'F', b'2'.. | b' ' | b'\r' | b'\n' | ESC] => Some(b'F'),
        [ESC, b'C', ..] if parsed.bytes.get(2).is_none_or(|&lines| lines > 1) => Some(b'C'),
        // Wide letters take one parameter, and a page area takes eight.
        [
            ESC,
            b'W',
            0 | 1 | b'0' | b'1',
            b'A'..=b'Z' | b'a'..=b'z',
            ..,
        ] => Some(b'W'),
        // The modes of images for 24 and 48 pins.
        [ESC, b'*', 38..=40 | 71..=73] => Some(b'*'),
        // Their jobs end with a form feed, which ESC/POS has only for page mode.
        [FF] => Some(FF),
        _ if !is_fault && parsed.supported => None,
        [ESC, b'(', letter, ..] => ESC_P2_LETTERS.contains(&letter).then_some(letter),
        // Some ESC/POS libraries turn italics on and off, so the pair is only one sign.
        [ESC, b'5'] => Some(b'4'),
        [ESC, letter, ..] => ESC_P_LETTERS.contains(&letter).then_some(letter),
        [SI | DC2 | SO | DC4] => Some(SI),
        _ => None,
    }
}

/// The length of the rest of an OPOS escape, such as `cA`, `2C` or `100fP`, after its `ESC |`.
fn opos_length(text: &[u8]) -> Option<usize> {
    let negation = usize::from(text.starts_with(b"!"));
    let digits = text[negation..]
        .iter()
        .take_while(|byte| byte.is_ascii_digit());
    let number_end = negation + digits.count();
    let small = text[number_end..]
        .iter()
        .take(2)
        .take_while(|byte| byte.is_ascii_lowercase());
    let last = number_end + small.count();
    b"ABCEFLMNPRT".contains(text.get(last)?).then_some(last + 1)
}

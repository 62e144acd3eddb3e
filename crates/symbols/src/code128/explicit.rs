//! Code 128 in the brace notation of ESC/POS, where the sender chooses the code sets.

use super::values::{self, FNC1, FNC2, FNC3, SHIFT, Set};
use crate::gs1::{SEPARATOR, readable};
use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::shape::latin1;
use crate::{Bars, Fault, Flaw, HRI_FUNCTION, Refusal};

/// Encodes data in exactly the code sets that it names.
///
/// It starts with `{A`, `{B` or `{C`, which also change set later. `{S` shifts one character between A and B, `{1` to
/// `{4` are FNC1 to FNC4, and `{{` is a brace. In set C, each byte from 0 to 99 is a pair of digits.
pub fn explicit(data: &[u8]) -> Result<Bars, Refusal> {
    check_length("Code 128", data, LINEAR_LIMIT)?;
    let set = data
        .strip_prefix(b"{")
        .and_then(|rest| named_set(*rest.first()?))
        .ok_or_else(|| {
            let hint =
                "start the data with {B for text, {A for control characters or {C for digit pairs";
            Refusal::new(
                Fault::Byte(0),
                "the Code 128 data does not start with a code set",
                hint,
            )
        })?;
    let mut symbol = Symbol::starting_in(set);
    let mut index = 2;
    while let Some(&byte) = data.get(index) {
        let done = match (byte, data.get(index + 1)) {
            (b'{', Some(b'{')) => symbol.character(b'{'),
            (b'{', Some(&code)) => symbol.special(code),
            (b'{', None) => Err((
                "the Code 128 data ends in a lone '{'".to_owned(),
                "write {{ for a brace",
            )),
            _ => symbol.character(byte),
        };
        done.map_err(|(reason, hint)| Refusal::new(Fault::Byte(index), reason, hint))?;
        index += if byte == b'{' { 2 } else { 1 };
    }
    if symbol.shifted {
        return Err(Refusal::new(
            Fault::Byte(data.len() - 2),
            "the Code 128 data ends in a shift",
            SHIFT_HINT,
        ));
    }
    Ok(symbol.finish())
}

const SHIFT_HINT: &str = "follow {S with one character of the other code set";

/// The reason and the hint of a refusal.
type Problem = (String, &'static str);

fn named_set(letter: u8) -> Option<Set> {
    [Set::A, Set::B, Set::C]
        .get(usize::from(letter.checked_sub(b'A')?))
        .copied()
}

struct Symbol {
    set: Set,
    shifted: bool,
    /// A single FNC4 waits for its character.
    fnc4_pending: bool,
    /// Two FNC4s have moved all characters to 80-FF.
    extended: bool,
    values: Vec<u8>,
    hri: String,
    scanned: Vec<u8>,
    /// The bytes that were sent in set C.
    pairs: Vec<u8>,
}

impl Symbol {
    fn starting_in(set: Set) -> Self {
        let (values, hri, scanned, pairs) =
            (vec![set.start()], String::new(), Vec::new(), Vec::new());
        Self {
            set,
            shifted: false,
            fnc4_pending: false,
            extended: false,
            values,
            hri,
            scanned,
            pairs,
        }
    }

    fn character(&mut self, byte: u8) -> Result<(), Problem> {
        let set = if std::mem::take(&mut self.shifted) {
            self.set.shifted()
        } else {
            self.set
        };
        let value = set.value(byte).ok_or_else(|| {
            let hint = match set {
                Set::C => "in set C, send each pair of digits as one byte from 0 to 99",
                _ if !byte.is_ascii() => "send only ASCII characters",
                Set::A => "change to set B with {B",
                Set::B => "change to set A with {A",
            };
            (
                format!("Code 128 set {set:?} cannot hold {}", show(byte)),
                hint,
            )
        })?;
        self.values.push(value);
        if set == Set::C {
            let digits = [b'0' + byte / 10, b'0' + byte % 10];
            self.hri.extend(digits.map(char::from));
            self.scanned.extend(digits);
            self.pairs.push(byte);
        } else {
            let high = std::mem::take(&mut self.fnc4_pending) != self.extended;
            self.hri.push(char::from(byte));
            self.scanned.push(if high { byte | 0x80 } else { byte });
        }
        Ok(())
    }

    fn special(&mut self, code: u8) -> Result<(), Problem> {
        if self.shifted && !(b'1'..=b'4').contains(&code) {
            return Err((
                format!("the Code 128 shift is followed by '{{' and {}", show(code)),
                SHIFT_HINT,
            ));
        }
        if let Some(set) = named_set(code) {
            // No symbol character selects the set that is already in use.
            self.values.extend((set != self.set).then(|| set.latch()));
            self.set = set;
            return Ok(());
        }
        let set = if std::mem::take(&mut self.shifted) {
            self.set.shifted()
        } else {
            self.set
        };
        let value = match code {
            b'S' | b'2'..=b'4' if set == Set::C => {
                return Err((
                    format!("Code 128 set C has no {{{}", char::from(code)),
                    "change to set A or B first",
                ));
            }
            b'S' => SHIFT,
            b'1' => FNC1,
            b'2' => FNC2,
            b'3' => FNC3,
            b'4' => set.fnc4(),
            _ => {
                let reason = format!("'{{' before {} means nothing in Code 128", show(code));
                return Err((
                    reason,
                    "write {A, {B, {C, {S or {1 to {4, or {{ for a brace",
                ));
            }
        };
        self.values.push(value);
        self.shifted = code == b'S';
        self.hri.extend((!self.shifted).then_some(HRI_FUNCTION));
        self.scanned.extend((code == b'1').then_some(SEPARATOR));
        if code == b'4' {
            self.extended ^= self.fnc4_pending;
            self.fnc4_pending ^= true;
        }
        Ok(())
    }

    fn finish(self) -> Bars {
        let is_gs1 = self.values.get(1) == Some(&FNC1);
        let data = if is_gs1 {
            readable(&self.scanned[1..])
        } else {
            latin1(&self.scanned)
        };
        let flaw = if self.values.len() == 1 {
            let hint = "send the data after the code set".to_owned();
            Some(Flaw {
                unreadable: true,
                reason: "the Code 128 symbol holds no data".to_owned(),
                hint,
            })
        } else if self.pairs.len() >= 2 && self.pairs.iter().all(u8::is_ascii_digit) {
            let sent = latin1(&self.pairs);
            Some(Flaw {
                unreadable: false,
                reason: format!(
                    "the digits \"{sent}\" were sent as text in Code 128 set C, so it scans as {data}"
                ),
                hint: "send each pair of digits as one byte from 0 to 99, or use {B".to_owned(),
            })
        } else {
            None
        };
        Bars {
            widths: values::widths(&self.values),
            two_width: false,
            hri: self.hri,
            data,
            flaw,
        }
    }
}

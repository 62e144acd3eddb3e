//! Code 128 in the brace notation of ESC/POS, where the sender chooses the code sets.

use std::mem;

use super::values::{self, FNC1, FNC2, FNC3, SHIFT, Set};
use crate::gs1::{SEPARATOR, readable};
use crate::refusal::{LINEAR_LIMIT, check_length, show};
use crate::shape::latin1;
use crate::{Bars, Fault, Flaw, HRI_FUNCTION, Refusal};

const SHIFT_HINT: &str = "follow {S with one character of the other code set";

/// Encodes data in exactly the code sets that it names.
///
/// - The data starts with `{A`, `{B` or `{C`. The same pairs change the set later.
/// - `{S` shifts one character between sets A and B.
/// - `{1` to `{4` are FNC1 to FNC4, and `{{` is a brace.
/// - In set C, each byte from 0 to 99 is a pair of digits.
pub fn explicit(data: &[u8]) -> Result<Bars, Refusal> {
    check_length("Code 128", data, LINEAR_LIMIT)?;
    let mut symbol = Symbol::starting_in(first_set(data)?);
    let mut index = 2;
    while let Some(&byte) = data.get(index) {
        let result = match (byte, data.get(index + 1)) {
            (b'{', Some(b'{')) => symbol.push_character(b'{'),
            (b'{', Some(&code)) => symbol.push_special(code),
            (b'{', None) => Err(Problem {
                reason: "the Code 128 data ends in a lone '{'".to_owned(),
                hint: "write {{ for a brace",
            }),
            _ => symbol.push_character(byte),
        };
        result.map_err(|problem| problem.at(index))?;
        index += if byte == b'{' { 2 } else { 1 };
    }
    if symbol.shifted {
        let fault = Fault::Byte(data.len() - 2);
        let reason = "the Code 128 data ends in a shift";
        return Err(Refusal::new(fault, reason, SHIFT_HINT));
    }
    Ok(symbol.finish())
}

fn first_set(data: &[u8]) -> Result<Set, Refusal> {
    if let [b'{', letter, ..] = *data
        && let Some(set) = named_set(letter)
    {
        return Ok(set);
    }
    let reason = "the Code 128 data does not start with a code set";
    let hint = "start the data with {B for text, {A for control characters or {C for digit pairs";
    Err(Refusal::new(Fault::Byte(0), reason, hint))
}

fn named_set(letter: u8) -> Option<Set> {
    match letter {
        b'A' => Some(Set::A),
        b'B' => Some(Set::B),
        b'C' => Some(Set::C),
        _ => None,
    }
}

/// A refusal whose place in the data is not known yet.
struct Problem {
    reason: String,
    hint: &'static str,
}

impl Problem {
    fn not_in_set(set: Set, byte: u8) -> Self {
        let reason = format!("Code 128 set {set:?} cannot hold {}", show(byte));
        let hint = match set {
            Set::C => "in set C, send each pair of digits as one byte from 0 to 99",
            _ if !byte.is_ascii() => "send only ASCII characters",
            Set::A => "change to set B with {B",
            Set::B => "change to set A with {A",
        };
        Self { reason, hint }
    }

    fn at(self, index: usize) -> Refusal {
        Refusal::new(Fault::Byte(index), self.reason, self.hint)
    }
}

/// A symbol that is being built.
struct Symbol {
    set: Set,
    /// The next character is in the other one of sets A and B.
    shifted: bool,
    /// A single FNC4 waits for its character.
    fnc4_pending: bool,
    /// Two FNC4s have moved all characters to 80-FF.
    extended: bool,
    values: Vec<u8>,
    hri: String,
    /// What a scanner reads.
    scanned: Vec<u8>,
    /// The bytes that were sent in set C.
    pairs: Vec<u8>,
}

impl Symbol {
    fn starting_in(set: Set) -> Self {
        Self {
            set,
            shifted: false,
            fnc4_pending: false,
            extended: false,
            values: vec![set.start()],
            hri: String::new(),
            scanned: Vec::new(),
            pairs: Vec::new(),
        }
    }

    /// The set of the next character. This uses up a shift.
    fn take_set(&mut self) -> Set {
        if mem::take(&mut self.shifted) {
            self.set.shifted()
        } else {
            self.set
        }
    }

    fn push_character(&mut self, byte: u8) -> Result<(), Problem> {
        let set = self.take_set();
        let Some(value) = set.value(byte) else {
            return Err(Problem::not_in_set(set, byte));
        };
        self.values.push(value);
        if set == Set::C {
            let digits = [b'0' + byte / 10, b'0' + byte % 10];
            self.hri.extend(digits.map(char::from));
            self.scanned.extend(digits);
            self.pairs.push(byte);
        } else {
            let is_high = mem::take(&mut self.fnc4_pending) != self.extended;
            self.hri.push(char::from(byte));
            self.scanned.push(if is_high { byte | 0x80 } else { byte });
        }
        Ok(())
    }

    /// Adds what a `{` and `code` stand for.
    fn push_special(&mut self, code: u8) -> Result<(), Problem> {
        if self.shifted && !(b'1'..=b'4').contains(&code) {
            return Err(Problem {
                reason: format!("the Code 128 shift is followed by '{{' and {}", show(code)),
                hint: SHIFT_HINT,
            });
        }
        if let Some(set) = named_set(code) {
            // No symbol character selects the set that is already in use.
            if set != self.set {
                self.values.push(set.latch());
                self.set = set;
            }
            return Ok(());
        }
        let set = self.take_set();
        match code {
            b'S' | b'2'..=b'4' if set == Set::C => {
                return Err(Problem {
                    reason: format!("Code 128 set C has no {{{}", char::from(code)),
                    hint: "change to set A or B first",
                });
            }
            b'S' => {
                self.values.push(SHIFT);
                self.shifted = true;
            }
            b'1' => {
                self.push_function(FNC1);
                self.scanned.push(SEPARATOR);
            }
            b'2' => self.push_function(FNC2),
            b'3' => self.push_function(FNC3),
            b'4' => {
                self.push_function(set.fnc4());
                if self.fnc4_pending {
                    self.extended = !self.extended;
                }
                self.fnc4_pending = !self.fnc4_pending;
            }
            _ => {
                return Err(Problem {
                    reason: format!("'{{' before {} means nothing in Code 128", show(code)),
                    hint: "write {A, {B, {C, {S or {1 to {4, or {{ for a brace",
                });
            }
        }
        Ok(())
    }

    fn push_function(&mut self, value: u8) {
        self.values.push(value);
        self.hri.push(HRI_FUNCTION);
    }

    fn finish(self) -> Bars {
        let is_gs1 = self.values.get(1) == Some(&FNC1);
        let data = if is_gs1 {
            readable(&self.scanned[1..])
        } else {
            latin1(&self.scanned)
        };
        let flaw = self.flaw(&data);
        Bars {
            widths: values::widths(&self.values),
            two_width: false,
            hri: self.hri,
            data,
            flaw,
        }
    }

    /// What is wrong with the finished symbol, which scans as `data`.
    fn flaw(&self, data: &str) -> Option<Flaw> {
        if self.values.len() == 1 {
            return Some(Flaw {
                unreadable: true,
                reason: "the Code 128 symbol holds no data".to_owned(),
                hint: "send the data after the code set".to_owned(),
            });
        }
        let pairs_look_like_text =
            self.pairs.len() >= 2 && self.pairs.iter().all(u8::is_ascii_digit);
        if !pairs_look_like_text {
            return None;
        }
        let sent = latin1(&self.pairs);
        Some(Flaw {
            unreadable: false,
            reason: format!(
                "the digits \"{sent}\" were sent as text in Code 128 set C, so it scans as {data}"
            ),
            hint: "send each pair of digits as one byte from 0 to 99, or use {B".to_owned(),
        })
    }
}

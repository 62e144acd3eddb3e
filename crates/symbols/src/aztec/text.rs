//! Turns bytes into the fewest bits of Aztec's five modes and its binary shift.

use crate::bits::Bits;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Mode {
    Upper,
    Lower,
    Mixed,
    Punctuation,
    Digit,
}
use Mode::{Digit, Lower, Mixed, Punctuation, Upper};

const MODES: [Mode; 5] = [Upper, Lower, Mixed, Punctuation, Digit];
const SHIFT_PUNCTUATION: usize = 0;
const SHIFT_BINARY: usize = 31;
/// The longest runs of bytes that have a short count, and a long one.
const SHORT_RUN: usize = 31;
const LONG_RUN: usize = SHORT_RUN + 2047;

/// A value and its number of bits.
type Code = (usize, usize);

/// One way to encode the next bytes and stay in the same mode.
#[derive(Clone, Copy, Default)]
struct Step {
    code: Code,
    taken: usize,
    /// The code is a binary shift, and the bytes follow it.
    binary: bool,
}

impl Step {
    fn bits(self) -> usize {
        self.code.1 + if self.binary { 8 * self.taken } else { 0 }
    }

    fn run(taken: usize) -> Self {
        let code = if taken <= SHORT_RUN {
            (taken, 5)
        } else {
            (taken - SHORT_RUN, 16)
        };
        Self {
            code: join((SHIFT_BINARY, 5), code),
            taken,
            binary: true,
        }
    }
}

fn join(first: Code, second: Code) -> Code {
    (first.0 << second.1 | second.0, first.1 + second.1)
}

impl Mode {
    fn code(self, value: usize) -> Code {
        (value, if self == Digit { 4 } else { 5 })
    }

    /// The character, or pair of them, at the start of `rest`.
    fn character(self, rest: &[u8]) -> Option<Step> {
        let (first, characters): (_, &[u8]) = match self {
            Upper => (1, b" ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
            Lower => (1, b" abcdefghijklmnopqrstuvwxyz"),
            Mixed => (
                1,
                b" \x01\x02\x03\x04\x05\x06\x07\x08\t\n\x0B\x0C\r\x1B\x1C\x1D\x1E\x1F@\\^_`|~\x7F",
            ),
            Punctuation => (6, b"!\"#$%&'()*+,-./:;<=>?[]{}"),
            Digit => (1, b" 0123456789,."),
        };
        let (value, taken) = match (self, rest) {
            (Punctuation, [b'\r', b'\n', ..]) => (2, 2),
            (Punctuation, [b'\r', ..]) => (1, 1),
            (Punctuation, [b'.', b' ', ..]) => (3, 2),
            (Punctuation, [b',', b' ', ..]) => (4, 2),
            (Punctuation, [b':', b' ', ..]) => (5, 2),
            _ => (
                first + characters.iter().position(|&known| known == rest[0])?,
                1,
            ),
        };
        Some(Step {
            code: self.code(value),
            taken,
            binary: false,
        })
    }

    fn shift(self, to: Self) -> Option<Code> {
        match (self, to) {
            _ if self == to => Some((0, 0)),
            (_, Punctuation) => Some(self.code(SHIFT_PUNCTUATION)),
            (Lower, Upper) => Some(self.code(28)),
            (Digit, Upper) => Some(self.code(15)),
            _ => None,
        }
    }

    /// The latches that lead to a mode, by way of others if need be.
    fn latch(self, to: Self) -> Code {
        let (value, next) = match (self, to) {
            _ if self == to => return (0, 0),
            (Digit, _) => (14, Upper),
            (Punctuation, _) => (31, Upper),
            (_, Lower) => (28, Lower),
            (Mixed, Punctuation) => (30, Punctuation),
            (Mixed, _) => (29, Upper),
            (_, Mixed | Punctuation) => (29, Mixed),
            (_, Upper | Digit) => (30, Digit),
        };
        join(self.code(value), next.latch(to))
    }
}

pub fn encode(data: &[u8]) -> Bits {
    let latches = MODES.map(|from| MODES.map(|to| from.latch(to)));
    // For each position and mode: how many bits the rest needs, the mode to latch to, and the step to take in it.
    let mut plan = vec![[(0, 0, Step::default()); MODES.len()]; data.len() + 1];
    // For each mode, the best place so far for a long run of bytes to end.
    let mut run_ends = [data.len(); MODES.len()];
    for index in (0..data.len()).rev() {
        let characters = MODES.map(|mode| mode.character(&data[index..]));
        let steps = MODES.map(|mode| {
            let cost = |step: Step| step.bits() + plan[index + step.taken][mode as usize].0;
            let end = &mut run_ends[mode as usize];
            *end =
                std::cmp::min_by_key(*end, index + 1, |&end| 8 * end + plan[end][mode as usize].0);
            let lengths =
                (1..=SHORT_RUN.min(data.len() - index)).chain([LONG_RUN.min(*end - index)]);
            let runs = lengths
                .take_while(|_| matches!(mode, Upper | Lower | Mixed))
                .map(Step::run);
            let spelt = MODES
                .into_iter()
                .zip(characters)
                .filter_map(|(other, step)| {
                    Some(Step {
                        code: join(mode.shift(other)?, step?.code),
                        ..step?
                    })
                });
            spelt
                .chain(runs)
                .map(|step| (cost(step), mode as usize, step))
                .min_by_key(|choice| choice.0)
        });
        plan[index] = latches.map(|latches| {
            let choices = steps
                .iter()
                .flatten()
                .map(|&(cost, to, step)| (cost + latches[to].1, to, step));
            choices.min_by_key(|choice| choice.0).unwrap_or_default()
        });
    }

    let mut bits = Bits::default();
    let (mut index, mut mode) = (0, Upper as usize);
    while index < data.len() {
        let (_, next, step) = plan[index][mode];
        let (value, count) = join(latches[mode][next], step.code);
        bits.push(value, count);
        if step.binary {
            data[index..index + step.taken]
                .iter()
                .for_each(|&byte| bits.push(byte.into(), 8));
        }
        (index, mode) = (index + step.taken, next);
    }
    bits
}

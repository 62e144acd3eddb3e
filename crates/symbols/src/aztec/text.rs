//! Turns bytes into the fewest bits.
//!
//! It works backwards through the data. At each byte it finds, for every mode that the symbol could
//! be in, the cheapest way to encode the rest. A walk forwards then follows those choices.

use super::mode::{Character, MODES, Mode};
use crate::bits::{Bits, Code};

/// The longest run of plain bytes that has a short count.
const SHORT_RUN: usize = 31;
/// The longest run that has a long count.
const LONG_RUN: usize = SHORT_RUN + 2047;

/// One way to encode the next bytes and stay in the same mode.
#[derive(Clone, Copy, Default)]
struct Step {
    code: Code,
    byte_count: usize,
    /// The code is a binary shift, and the bytes themselves follow it.
    is_binary: bool,
}

impl Step {
    fn character(shift: Code, character: Character) -> Self {
        Self {
            code: shift.then(character.code),
            byte_count: character.byte_count,
            is_binary: false,
        }
    }

    fn binary(shift: Code, byte_count: usize) -> Self {
        let count = if byte_count <= SHORT_RUN {
            Code::new(byte_count, 5)
        } else {
            // Five zeros, and then eleven bits.
            Code::new(byte_count - SHORT_RUN, 16)
        };
        Self {
            code: shift.then(count),
            byte_count,
            is_binary: true,
        }
    }

    fn bits(self) -> usize {
        let plain_bytes = if self.is_binary { self.byte_count } else { 0 };
        self.code.len + 8 * plain_bytes
    }
}

/// A way to go on from one byte.
#[derive(Clone, Copy, Default)]
struct Choice {
    /// The number of bits for this byte and all later ones.
    cost: usize,
    /// The mode in which to take the step, as an index into [`MODES`].
    mode: usize,
    step: Step,
}

/// The best choices for some data.
struct Plan {
    /// The latches from each mode to each other.
    latches: [[Code; MODES.len()]; MODES.len()],
    /// The best choice at each byte, for each mode.
    choices: Vec<[Choice; MODES.len()]>,
    /// For each mode, the best place so far for a long run to end. Remembering it saves trying
    /// every length at every byte.
    run_ends: [usize; MODES.len()],
}

impl Plan {
    fn new(data: &[u8]) -> Self {
        let mut plan = Self {
            latches: MODES.map(|from| MODES.map(|to| from.latch(to))),
            choices: vec![Default::default(); data.len() + 1],
            run_ends: [data.len(); MODES.len()],
        };
        for index in (0..data.len()).rev() {
            plan.choose(index, &data[index..]);
        }
        plan
    }

    /// Makes the choices at `index`, where `rest` starts. All later ones must have been made.
    fn choose(&mut self, index: usize, rest: &[u8]) {
        let characters = MODES.map(|mode| mode.character(rest));
        let without_latch: [Option<Choice>; MODES.len()] = std::array::from_fn(|mode| {
            let long_run = self.best_long_run(index, mode);
            let steps = character_steps(MODES[mode], characters).chain(binary_steps(
                MODES[mode],
                rest.len(),
                long_run,
            ));
            let choices = steps.map(|step| Choice {
                cost: step.bits() + self.choices[index + step.byte_count][mode].cost,
                mode,
                step,
            });
            choices.min_by_key(|choice| choice.cost)
        });
        self.choices[index] = self.latches.map(|latches| {
            let with_latch = without_latch.iter().flatten().map(|&choice| Choice {
                cost: latches[choice.mode].len + choice.cost,
                ..choice
            });
            with_latch
                .min_by_key(|choice| choice.cost)
                .unwrap_or_default()
        });
    }

    /// The best length for a long run of plain bytes that starts at `index`.
    fn best_long_run(&mut self, index: usize, mode: usize) -> usize {
        let cost_of_ending_at = |end: usize| 8 * end + self.choices[end][mode].cost;
        if cost_of_ending_at(index + 1) < cost_of_ending_at(self.run_ends[mode]) {
            self.run_ends[mode] = index + 1;
        }
        LONG_RUN.min(self.run_ends[mode] - index)
    }
}

/// The steps that spell the next character. `characters` has its code in each mode.
fn character_steps(
    mode: Mode,
    characters: [Option<Character>; MODES.len()],
) -> impl Iterator<Item = Step> {
    let step = move |(other, character): (Mode, Option<Character>)| {
        Some(Step::character(mode.shift(other)?, character?))
    };
    MODES.into_iter().zip(characters).filter_map(step)
}

/// The steps that take plain bytes: every short run, and one long run.
fn binary_steps(mode: Mode, bytes_left: usize, long_run: usize) -> impl Iterator<Item = Step> {
    let shift = mode.binary_shift();
    let lengths = (1..=SHORT_RUN.min(bytes_left)).chain([long_run]);
    lengths.map_while(move |length| Some(Step::binary(shift?, length)))
}

pub fn encode(data: &[u8]) -> Bits {
    let plan = Plan::new(data);
    let mut bits = Bits::default();
    let mut index = 0;
    // A symbol starts in the first mode, which is upper case.
    let mut mode = 0;
    while index < data.len() {
        let choice = plan.choices[index][mode];
        let step = choice.step;
        bits.push_code(plan.latches[mode][choice.mode]);
        bits.push_code(step.code);
        if step.is_binary {
            for &byte in &data[index..index + step.byte_count] {
                bits.push(byte.into(), 8);
            }
        }
        index += step.byte_count;
        mode = choice.mode;
    }
    bits
}

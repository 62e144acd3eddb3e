//! Turns bytes into the fewest codewords of MaxiCode's five code sets.

use crate::gs1::number;

const A: usize = 0;
const B: usize = 1;
const NINE_DIGITS: u8 = 31;
const PAD: u8 = 33;
/// From set B, this shifts two characters to set A, and the next value three.
const SHIFT_TWO: u8 = 56;

/// Each set's characters, as runs of a first value and the bytes from there on.
const SETS: [&[(u8, &[u8])]; 5] = [
    &[
        (0, b"\rABCDEFGHIJKLMNOPQRSTUVWXYZ"),
        (28, b"\x1C\x1D\x1E"),
        (32, b" "),
        (34, b"\"#$%&'()*+,-./0123456789:"),
    ],
    &[
        (0, b"`abcdefghijklmnopqrstuvwxyz"),
        (28, b"\x1C\x1D\x1E"),
        (32, b"{"),
        (34, b"}~\x7F;<=>?[\\]^_ ,./:@!|"),
    ],
    &[
        (0, &run::<27>(0xC0)),
        (28, b"\x1C\x1D\x1E"),
        (
            32,
            b"\xDB\xDC\xDD\xDE\xDF\xAA\xAC\xB1\xB2\xB3\xB5\xB9\xBA\xBC\xBD\xBE",
        ),
        (48, &run::<10>(0x80)),
        (59, b" "),
    ],
    &[
        (0, &run::<27>(0xE0)),
        (28, b"\x1C\x1D\x1E"),
        (
            32,
            b"\xFB\xFC\xFD\xFE\xFF\xA1\xA8\xAB\xAF\xB0\xB4\xB7\xB8\xBB\xBF",
        ),
        (47, &run::<11>(0x8A)),
        (59, b" "),
    ],
    &[
        (0, &run::<27>(0)),
        (30, b"\x1B"),
        (
            32,
            b"\x1C\x1D\x1E\x1F\x9F\xA0\xA2\xA3\xA4\xA5\xA6\xA7\xA9\xAD\xAE\xB6",
        ),
        (48, &run::<10>(0x95)),
        (59, b" "),
    ],
];

const fn run<const N: usize>(first: u8) -> [u8; N] {
    let mut bytes = [first; N];
    let mut index = 0;
    while index < N {
        bytes[index] += index as u8;
        index += 1;
    }
    bytes
}

fn value(set: usize, byte: u8) -> Option<u8> {
    SETS[set].iter().find_map(|(first, bytes)| {
        Some(first + bytes.iter().position(|&known| known == byte)? as u8)
    })
}

pub fn value_in_set_a(byte: u8) -> Option<u8> {
    value(A, byte)
}

/// Exactly `room` codewords, if the message fits in them.
pub fn encode(message: &[u8], room: usize) -> Option<Vec<u8>> {
    // The shortest codewords that reach each position in each set.
    let mut best: Vec<[Option<Vec<u8>>; 5]> = vec![Default::default(); message.len() + 1];
    best[0] = std::array::from_fn(|set| Some(latch(A, set)));
    for index in 0..message.len() {
        for from in 0..SETS.len() {
            let Some(so_far) = best[index][from].take() else {
                continue;
            };
            for (taken, words) in steps(&message[index..], from) {
                for (to, known) in best[index + taken].iter_mut().enumerate() {
                    let latch = latch(from, to);
                    if known
                        .as_ref()
                        .is_none_or(|known| so_far.len() + words.len() + latch.len() < known.len())
                    {
                        *known = Some([&so_far[..], &words, &latch].concat());
                    }
                }
            }
        }
    }
    // Sets C and D have no padding, so the message ends in A or B unless it fills the symbol.
    let fits =
        |(set, words): &(usize, Vec<u8>)| words.len() == room || words.len() < room && *set <= B;
    let endings = best
        .pop()?
        .into_iter()
        .enumerate()
        .filter_map(|(set, words)| Some((set, words?)));
    let (_, mut words) = endings.filter(fits).min_by_key(|(_, words)| words.len())?;
    words.resize(room, PAD);
    Some(words)
}

/// The ways to encode the start of `rest` and stay in `set`: how many bytes each takes, and its codewords.
fn steps(rest: &[u8], set: usize) -> Vec<(usize, Vec<u8>)> {
    let mut steps = Vec::new();
    if let Some(digits) = rest.get(..9).and_then(number) {
        steps.push((
            9,
            [NINE_DIGITS]
                .into_iter()
                .chain([24, 18, 12, 6, 0].map(|at| (digits >> at & 63) as u8))
                .collect(),
        ));
    }
    if let Some(value) = value(set, rest[0]) {
        steps.push((1, vec![value]));
        return steps;
    }
    let reachable = (0..SETS.len()).filter(|&other| other > B || set <= B);
    steps.extend(
        reachable.filter_map(|other| Some((1, vec![shift(other), value(other, rest[0])?]))),
    );
    if set == B {
        let values: Vec<u8> = rest
            .iter()
            .take(3)
            .map_while(|&byte| value(A, byte))
            .collect();
        steps.extend((2..=values.len()).map(|count| {
            (
                count,
                [&[SHIFT_TWO + count as u8 - 2], &values[..count]].concat(),
            )
        }));
    }
    steps
}

/// The shift to a set. Only A and B can shift to each other.
fn shift(to: usize) -> u8 {
    58 + to.max(B) as u8
}

fn latch(from: usize, to: usize) -> Vec<u8> {
    match (from, to) {
        _ if from == to => vec![],
        (B, A) | (_, B) => vec![63],
        (_, A) => vec![58],
        // Within a set, the value of its own shift locks it in.
        _ => vec![shift(to); 2],
    }
}

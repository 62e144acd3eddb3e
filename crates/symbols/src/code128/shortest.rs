//! Chooses the code sets that give the fewest symbol characters.

use super::values::{FNC1, FNC3, SHIFT, Set};

#[derive(Debug, Clone, Copy)]
pub enum Item {
    Byte(u8),
    Fnc1,
    Fnc3,
}

#[derive(Clone, Copy)]
struct State {
    set: Set,
    /// Two FNC4s have made 80-FF the plain characters, and ASCII the ones that need an FNC4.
    extended: bool,
}

/// In order of preference between equally short choices.
const STATES: [State; 6] = [
    State {
        set: Set::C,
        extended: false,
    },
    State {
        set: Set::B,
        extended: false,
    },
    State {
        set: Set::A,
        extended: false,
    },
    State {
        set: Set::B,
        extended: true,
    },
    State {
        set: Set::A,
        extended: true,
    },
    State {
        set: Set::C,
        extended: true,
    },
];

/// The values from the start character on, and the code set that they end in. `items` is not empty.
pub fn shortest(items: &[Item]) -> (Vec<u8>, Set) {
    // For each position and state: how many values the rest needs, and the state to encode the next item in.
    let mut plan = vec![[(0, 0); STATES.len()]; items.len() + 1];
    let mut scratch = Vec::new();
    for index in (0..items.len()).rev() {
        let costs: [usize; STATES.len()] = std::array::from_fn(|state| {
            scratch.clear();
            let taken = encode(&items[index..], STATES[state], &mut scratch);
            taken.map_or(usize::MAX / 2, |taken| {
                scratch.len() + plan[index + taken][state].0
            })
        });
        for (from, best) in plan[index].iter_mut().enumerate() {
            let choices = [from].into_iter().chain(0..STATES.len());
            let priced = choices
                .filter_map(|to| Some((change(STATES[from], STATES[to])?.count() + costs[to], to)));
            *best = priced.min_by_key(|&(cost, _)| cost).unwrap_or_default();
        }
    }
    let starts = (0..STATES.len()).filter(|&state| !STATES[state].extended);
    let start = starts
        .min_by_key(|&state| plan[0][state].0)
        .unwrap_or_default();

    let mut values = vec![STATES[start].set.start()];
    let (mut index, mut state) = (0, start);
    while index < items.len() {
        let next = plan[index][state].1;
        values.extend(change(STATES[state], STATES[next]).into_iter().flatten());
        index += encode(&items[index..], STATES[next], &mut values).unwrap_or(1);
        state = next;
    }
    (values, STATES[state].set)
}

/// The values that change state. Set C has no FNC4.
fn change(from: State, to: State) -> Option<impl Iterator<Item = u8>> {
    let toggles = from.extended != to.extended;
    let latch = (from.set != to.set).then(|| to.set.latch());
    let fnc4s = std::iter::repeat_n(to.set.fnc4(), if toggles { 2 } else { 0 });
    (!toggles || to.set != Set::C).then(|| latch.into_iter().chain(fnc4s))
}

/// Encodes the first item, or digit pair, if `state` can, and returns how many items that took.
fn encode(items: &[Item], State { set, extended }: State, values: &mut Vec<u8>) -> Option<usize> {
    match (set, items) {
        (_, [Item::Fnc1, ..]) => values.push(FNC1),
        (
            Set::C,
            [
                Item::Byte(tens @ b'0'..=b'9'),
                Item::Byte(units @ b'0'..=b'9'),
                ..,
            ],
        ) => {
            values.push((tens - b'0') * 10 + (units - b'0'));
            return Some(2);
        }
        (Set::C, _) | (_, []) => return None,
        (_, [Item::Fnc3, ..]) => values.push(FNC3),
        (_, [Item::Byte(byte), ..]) => {
            if byte.is_ascii() == extended {
                values.push(set.fnc4());
            }
            match set.value(byte & 0x7F) {
                Some(value) => values.push(value),
                None => values.extend([SHIFT, set.shifted().value(byte & 0x7F)?]),
            }
        }
    }
    Some(1)
}

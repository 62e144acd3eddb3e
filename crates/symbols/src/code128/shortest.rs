//! Chooses the code sets that give the fewest symbol characters.
//!
//! It works backwards through the data. At each item it finds, for every state that the symbol
//! could be in, the cheapest way to encode the rest. A walk forwards then follows those choices.

use std::iter;

use super::values::{FNC1, FNC3, SHIFT, Set};

/// One thing to encode.
#[derive(Debug, Clone, Copy)]
pub enum Item {
    Byte(u8),
    Fnc1,
    Fnc3,
}

/// The symbol characters for some items.
pub struct Encoding {
    /// The values, from the start character on.
    pub values: Vec<u8>,
    /// The code set that is in use after the last value.
    pub last_set: Set,
}

/// What decides the meaning of the next symbol character.
#[derive(Clone, Copy)]
struct State {
    set: Set,
    /// Two FNC4s have made 80-FF the plain characters. ASCII then needs an FNC4.
    extended: bool,
}

impl State {
    const fn plain(set: Set) -> Self {
        Self {
            set,
            extended: false,
        }
    }

    const fn extended(set: Set) -> Self {
        Self {
            set,
            extended: true,
        }
    }
}

/// Among choices that are equally short, the earlier state wins.
const STATES: [State; 6] = [
    State::plain(Set::C),
    State::plain(Set::B),
    State::plain(Set::A),
    State::extended(Set::B),
    State::extended(Set::A),
    State::extended(Set::C),
];

/// A cost that is too high to be chosen, but can still be added to.
const IMPOSSIBLE: usize = usize::MAX / 2;

/// The cheapest way to go on from one item in one state.
#[derive(Clone, Copy, Default)]
struct Choice {
    /// The number of values for this item and all later ones.
    cost: usize,
    /// The index of the state in which to encode this item.
    state: usize,
}

/// `items` must not be empty.
pub fn shortest(items: &[Item]) -> Encoding {
    let plan = plan(items);
    let mut state = (0..STATES.len())
        .filter(|&state| !STATES[state].extended)
        .min_by_key(|&state| plan[0][state].cost)
        .unwrap_or_default();

    let mut values = vec![STATES[state].set.start()];
    let mut index = 0;
    while index < items.len() {
        let next = plan[index][state].state;
        values.extend(change(STATES[state], STATES[next]).into_iter().flatten());
        index += encode(&items[index..], STATES[next], &mut values).unwrap_or(1);
        state = next;
    }
    Encoding {
        values,
        last_set: STATES[state].set,
    }
}

/// The best choice at each item, for each state.
fn plan(items: &[Item]) -> Vec<[Choice; STATES.len()]> {
    let mut plan = vec![[Choice::default(); STATES.len()]; items.len() + 1];
    let mut values = Vec::new();
    for index in (0..items.len()).rev() {
        let mut costs = [IMPOSSIBLE; STATES.len()];
        for (state, cost) in costs.iter_mut().enumerate() {
            values.clear();
            if let Some(taken) = encode(&items[index..], STATES[state], &mut values) {
                *cost = values.len() + plan[index + taken][state].cost;
            }
        }
        plan[index] = std::array::from_fn(|from| cheapest(from, &costs));
    }
    plan
}

/// The best state to change to. `costs` is the cost of the rest in each state, without the change.
fn cheapest(from: usize, costs: &[usize; STATES.len()]) -> Choice {
    let mut best = Choice {
        cost: costs[from],
        state: from,
    };
    for (state, cost) in costs.iter().enumerate() {
        let Some(values) = change(STATES[from], STATES[state]) else {
            continue;
        };
        let cost = values.count() + cost;
        if cost < best.cost {
            best = Choice { cost, state };
        }
    }
    best
}

/// The values that lead from one state to another, if there is a direct way.
fn change(from: State, to: State) -> Option<impl Iterator<Item = u8>> {
    let fnc4_count = if from.extended == to.extended { 0 } else { 2 };
    if fnc4_count > 0 && to.set == Set::C {
        // Set C has no FNC4.
        return None;
    }
    let latch = (from.set != to.set).then(|| to.set.latch());
    let fnc4s = iter::repeat_n(to.set.fnc4(), fnc4_count);
    Some(latch.into_iter().chain(fnc4s))
}

/// Encodes the first item, or the first pair of digits, if `state` can. Returns the number of items
/// that it took.
fn encode(items: &[Item], state: State, values: &mut Vec<u8>) -> Option<usize> {
    let set = state.set;
    match *items.first()? {
        Item::Fnc1 => values.push(FNC1),
        _ if set == Set::C => {
            values.push(digit_pair(items)?);
            return Some(2);
        }
        Item::Fnc3 => values.push(FNC3),
        Item::Byte(byte) => {
            if byte.is_ascii() == state.extended {
                values.push(set.fnc4());
            }
            let ascii = byte & 0x7F;
            match set.value(ascii) {
                Some(value) => values.push(value),
                None => values.extend([SHIFT, set.shifted().value(ascii)?]),
            }
        }
    }
    Some(1)
}

/// The value of the first two items, if both are digits.
fn digit_pair(items: &[Item]) -> Option<u8> {
    let digit = |index: usize| match *items.get(index)? {
        Item::Byte(byte @ b'0'..=b'9') => Some(byte - b'0'),
        _ => None,
    };
    Some(digit(0)? * 10 + digit(1)?)
}

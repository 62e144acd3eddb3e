//! Text compaction, which has four submodes and packs two values into each codeword.

use crate::shape::position;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Submode {
    #[default]
    Upper,
    Lower,
    Mixed,
    Punctuation,
}
use Submode::{Lower, Mixed, Punctuation, Upper};

const VALUES_PER_SUBMODE: u16 = 30;
const SHIFT_UPPER: u8 = 27;
const SHIFT_PUNCTUATION: u8 = 29;
/// The value that fills up the last codeword.
const PAD: u8 = 29;

impl Submode {
    fn value(self, byte: u8) -> Option<u8> {
        let characters: &[u8] = match self {
            Upper => b"ABCDEFGHIJKLMNOPQRSTUVWXYZ ",
            Lower => b"abcdefghijklmnopqrstuvwxyz ",
            // FF holds the place of a value that is not a character.
            Mixed => b"0123456789&\r\t,:#-.$/+%*=^\xFF ",
            Punctuation => b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'",
        };
        position(characters, byte).map(|value| value as u8)
    }

    /// The values for a character that leave the submode as it is, if there are any.
    fn spell(self, byte: u8) -> Option<impl Iterator<Item = u8>> {
        let (shift, value) = match self.value(byte) {
            Some(value) => (None, value),
            None if self == Lower && byte.is_ascii_uppercase() => {
                (Some(SHIFT_UPPER), Upper.value(byte)?)
            }
            None => (Some(SHIFT_PUNCTUATION), Punctuation.value(byte)?),
        };
        Some(shift.into_iter().chain([value]))
    }

    /// The values that lead to another submode.
    fn latch(self, to: Submode) -> &'static [u8] {
        match (self, to) {
            (Upper, Upper) | (Lower, Lower) | (Mixed, Mixed) | (Punctuation, Punctuation) => &[],
            (Upper | Mixed, Lower) => &[27],
            (Upper | Lower, Mixed) | (Mixed, Upper) => &[28],
            (Upper | Lower, Punctuation) => &[28, 25],
            (Lower, Upper) => &[28, 28],
            (Mixed, Punctuation) => &[25],
            (Punctuation, Upper) => &[29],
            (Punctuation, Lower) => &[29, 27],
            (Punctuation, Mixed) => &[29, 28],
        }
    }
}

/// The cheapest way to go on from one character in one submode.
#[derive(Clone, Copy, Default)]
struct Choice {
    /// The number of values for this character and all later ones.
    cost: usize,
    /// The submode in which to spell this character.
    submode: Submode,
}

/// The choices at one character, for each submode that the symbol could be in.
#[derive(Clone, Copy, Default)]
struct Choices {
    upper: Choice,
    lower: Choice,
    mixed: Choice,
    punctuation: Choice,
}

impl Choices {
    /// The choices at `byte`, given those at the character after it.
    fn at(byte: u8, later: Choices) -> Self {
        let without_latch = [Upper, Lower, Mixed, Punctuation].map(|submode| {
            let cost = submode.spell(byte)?.count() + later.get(submode).cost;
            Some(Choice { cost, submode })
        });
        let cheapest = |from: Submode| {
            let with_latch = without_latch.iter().flatten().map(|choice| Choice {
                cost: from.latch(choice.submode).len() + choice.cost,
                submode: choice.submode,
            });
            with_latch
                .min_by_key(|choice| choice.cost)
                .unwrap_or_default()
        };
        Self {
            upper: cheapest(Upper),
            lower: cheapest(Lower),
            mixed: cheapest(Mixed),
            punctuation: cheapest(Punctuation),
        }
    }

    fn get(self, submode: Submode) -> Choice {
        match submode {
            Upper => self.upper,
            Lower => self.lower,
            Mixed => self.mixed,
            Punctuation => self.punctuation,
        }
    }
}

/// Whether text compaction can hold a byte.
pub fn is_text(byte: u8) -> bool {
    matches!(byte, b' '..=b'~' | b'\t' | b'\n' | b'\r')
}

/// Appends text in the fewest values, starting in the upper-case submode.
pub fn push_text(words: &mut Vec<u16>, text: &[u8]) {
    let mut plan = vec![Choices::default(); text.len() + 1];
    for (index, &byte) in text.iter().enumerate().rev() {
        plan[index] = Choices::at(byte, plan[index + 1]);
    }

    let mut values = Vec::new();
    let mut submode = Upper;
    for (&byte, choices) in text.iter().zip(plan) {
        let next = choices.get(submode).submode;
        values.extend(submode.latch(next));
        values.extend(next.spell(byte).into_iter().flatten());
        submode = next;
    }
    values.resize(values.len().next_multiple_of(2), PAD);
    let (pairs, _) = values.as_chunks();
    for &[high, low] in pairs {
        words.push(VALUES_PER_SUBMODE * u16::from(high) + u16::from(low));
    }
}

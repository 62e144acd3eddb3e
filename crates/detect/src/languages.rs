//! The statistics of each language, from the two files that `tools/generate.py` writes.

use std::sync::LazyLock;

use crate::Bits;

/// The cost of an ideograph or a Hangul syllable that is not among a language's common ones.
const RARE_IDEOGRAPH: Bits = 17;
/// The cost of a Hangul syllable in Chinese or Japanese, or of an ideograph in Korean.
const FOREIGN_IDEOGRAPH: Bits = 20;
/// The bytes that UTF-8 needs for each character of `ideographs.txt`.
const IDEOGRAPH_BYTES: usize = 3;

/// Every language, with English first.
pub(crate) static LANGUAGES: LazyLock<Vec<Language>> = LazyLock::new(|| {
    let alphabetic = sections(include_str!("letters.txt")).map(|section| Language {
        rarity: section.rarity,
        writing: Writing::Alphabet(Alphabet::read(section.body)),
    });
    let ideographic = sections(include_str!("ideographs.txt")).map(|section| Language {
        rarity: section.rarity,
        writing: Writing::Ideographs(Ideographs {
            rows: section.body.lines().map(str::as_bytes).collect(),
            korean: section.name == "Korean",
        }),
    });
    alphabetic.chain(ideographic).collect()
});

pub(crate) struct Language {
    /// The cost of supposing that a receipt is in this language.
    pub rarity: Bits,
    pub writing: Writing,
}

pub(crate) enum Writing {
    Alphabet(Alphabet),
    Ideographs(Ideographs),
}

/// How often each letter follows each other one.
pub(crate) struct Alphabet {
    /// The small letters in order, after the mark for the edge of a word.
    letters: Vec<char>,
    /// The cost of each letter as a whole word.
    lone: &'static [u8],
    /// A line for each letter, with the cost of each letter after it.
    pairs: &'static [u8],
}

/// How often each character occurs.
pub(crate) struct Ideographs {
    /// Each row is a cost, and then the characters that have it, in order.
    rows: Vec<&'static [u8]>,
    korean: bool,
}

/// One language's part of a file.
struct Section {
    name: &'static str,
    rarity: Bits,
    body: &'static str,
}

fn sections(file: &'static str) -> impl Iterator<Item = Section> {
    file.split('[').skip(1).map(|text| {
        let (head, body) = first_line(text);
        let (name, rarity) = head.split_once("] ").expect("a name is followed by a cost");
        Section {
            name,
            rarity: digit(rarity.as_bytes()[0]),
            body,
        }
    })
}

fn first_line(text: &str) -> (&str, &str) {
    text.split_once('\n').expect("every line is ended")
}

/// The value of a digit of base 36.
fn digit(byte: u8) -> Bits {
    match byte {
        b'a'.. => Bits::from(byte - b'a') + 10,
        _ => Bits::from(byte - b'0'),
    }
}

impl Alphabet {
    /// The index that stands for the start or the end of a word.
    const EDGE: usize = 0;

    fn read(body: &'static str) -> Alphabet {
        let (letters, rest) = first_line(body);
        let (lone, pairs) = first_line(rest);
        Alphabet {
            letters: letters.chars().collect(),
            lone: lone.as_bytes(),
            pairs: pairs.as_bytes(),
        }
    }

    /// The cost of a word in small letters, or `None` if the language lacks one of them.
    pub fn cost(&self, word: &[char]) -> Option<Bits> {
        if let [letter] = word {
            return Some(digit(self.lone[self.index(*letter)?]));
        }
        // Most languages lack the highest letter, and asking for that one first saves the rest.
        self.index(*word.iter().max()?)?;
        let mut cost = 0;
        let mut before = Self::EDGE;
        for &letter in word {
            let index = self.index(letter)?;
            cost += self.pair(before, index);
            before = index;
        }
        Some(cost + self.pair(before, Self::EDGE))
    }

    fn index(&self, letter: char) -> Option<usize> {
        self.letters.binary_search(&letter).ok()
    }

    fn pair(&self, first: usize, second: usize) -> Bits {
        let line_length = self.letters.len() + 1;
        digit(self.pairs[first * line_length + second])
    }
}

impl Ideographs {
    pub fn cost(&self, character: char) -> Bits {
        let mut utf8 = [0; 4];
        let wanted = character.encode_utf8(&mut utf8).as_bytes();
        for row in &self.rows {
            let (characters, _) = row[1..].as_chunks::<IDEOGRAPH_BYTES>();
            if characters
                .binary_search_by(|each| each[..].cmp(wanted))
                .is_ok()
            {
                return digit(row[0]);
            }
        }
        if ('가'..='힣').contains(&character) == self.korean {
            RARE_IDEOGRAPH
        } else {
            FOREIGN_IDEOGRAPH
        }
    }
}

//! The cost of a word in each language.

use crate::Bits;
use crate::languages::{LANGUAGES, Language, Writing};
use crate::letters::{Script, plain};

/// A word from another language than that of the text around it.
const BORROWED: Bits = 5;
/// Each letter of a word that no language has all the letters for.
const UNKNOWN_ASCII_LETTER: Bits = 5;
const UNKNOWN_LETTER: Bits = 15;
/// A word written from its last letter to its first, as printers need Hebrew and Arabic.
const REVERSED: Bits = 1;
/// The end of a word, in a script whose statistics do not include it.
const WORD_END: Bits = 2;
/// A mark that writers usually leave out.
const OPTIONAL_MARK: Bits = 7;

const CAPITAL_AFTER_SMALL: Bits = 12;
const SMALL_AFTER_CAPITALS: Bits = 8;
/// A letter that is the same as the two before it.
const TRIPLED: Bits = 7;
/// A final sigma with a letter after it.
const MISPLACED_FINAL: Bits = 10;

/// The cost of some words in each language.
#[derive(Clone)]
pub(crate) struct Costs(Vec<Bits>);

impl Costs {
    pub fn new() -> Costs {
        Costs(vec![0; LANGUAGES.len()])
    }

    pub fn add(&mut self, other: &Costs) {
        for (sum, cost) in self.0.iter_mut().zip(&other.0) {
            *sum += cost;
        }
    }

    /// Adds a cost that is the same in every language.
    pub fn add_to_all(&mut self, cost: Bits) {
        for sum in &mut self.0 {
            *sum += cost;
        }
    }

    /// The cost in the language that fits best.
    pub fn least(&self) -> Bits {
        let costs = self.0.iter().zip(LANGUAGES.iter());
        let totals = costs.map(|(cost, language)| cost + language.rarity);
        totals.min().unwrap_or(0)
    }

    /// Adds a word whose letters are all of `script`.
    pub fn add_word(&mut self, word: &[char], script: Script) {
        let mut letters: Vec<char> = word.iter().copied().filter_map(plain).collect();
        let marks = (word.len() - letters.len()) as Bits;
        if script == Script::Ideographic {
            // Words double their characters, and rules are drawn with some.
            letters.dedup();
        }
        let is_tripled = |three: &&[char]| three[0] == three[1] && three[1] == three[2];
        let triples = letters.windows(3).filter(is_tripled).count() as Bits;
        self.add_to_all(case_cost(word) + marks * OPTIONAL_MARK + triples * TRIPLED);
        if word.iter().all(char::is_ascii) {
            let english = cost_in(&LANGUAGES[0], &letters, script);
            return self.add_to_all(english.unwrap_or(0));
        }

        let mut costs = costs_of(&letters, script);
        if script.may_be_reversed() {
            let reversed: Vec<char> = letters.iter().rev().copied().collect();
            for (cost, reversed) in costs.0.iter_mut().zip(costs_of(&reversed, script).0) {
                *cost = (*cost).min(reversed + REVERSED);
            }
        }
        let borrowed = costs.least() + BORROWED;
        for (sum, cost) in self.0.iter_mut().zip(costs.0) {
            *sum += cost.min(borrowed);
        }
    }
}

fn costs_of(letters: &[char], script: Script) -> Costs {
    let unknown_letter = |letter: &char| match script {
        Script::Ideographic => 2 * UNKNOWN_LETTER,
        _ if letter.is_ascii() => UNKNOWN_ASCII_LETTER,
        _ => UNKNOWN_LETTER,
    };
    let unknown = letters.iter().map(unknown_letter).sum::<Bits>() + UNKNOWN_LETTER;
    let cost = |language| cost_in(language, letters, script).unwrap_or(unknown);
    Costs(LANGUAGES.iter().map(cost).collect())
}

fn cost_in(language: &Language, letters: &[char], script: Script) -> Option<Bits> {
    match (&language.writing, script) {
        (Writing::Ideographs(ideographs), Script::Ideographic) => {
            let costs = letters.iter().map(|&letter| ideographs.cost(letter));
            Some(costs.sum::<Bits>() + WORD_END)
        }
        (Writing::Ideographs(_), _) | (_, Script::Ideographic) => None,
        (Writing::Alphabet(alphabet), _) => alphabet.cost(letters),
    }
}

/// The cost of capitals and final forms where words do not have them.
fn case_cost(word: &[char]) -> Bits {
    let mut cost = 0;
    let mut capitals = 0;
    let mut before = ' ';
    for &letter in word {
        // German keeps its sharp s among capitals.
        if letter == 'ß' && capitals > 1 {
            continue;
        }
        if before == 'ς' {
            cost += MISPLACED_FINAL;
        }
        if letter.is_uppercase() {
            if before.is_lowercase() {
                cost += CAPITAL_AFTER_SMALL;
            }
            capitals += 1;
        } else if letter.is_lowercase() {
            if capitals > 1 {
                cost += SMALL_AFTER_CAPITALS;
            }
            capitals = 0;
        }
        before = letter;
    }
    cost
}

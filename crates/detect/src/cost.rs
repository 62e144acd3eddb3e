//! The cost of a line of text.

use crate::Bits;
use crate::charset::Charset;
use crate::letters::Script;
use crate::signs::{self, Number, Place};
use crate::words::Costs;

/// Letters of two scripts that touch.
const MIXED_SCRIPTS: Bits = 12;
/// The same, where one of the scripts needs no spaces.
const UNSPACED_SCRIPTS: Bits = 5;
/// Letters that stand for a unit or a currency after a number.
const UNITS: &str = "глмрчтГЛРΩ円元원个份杯件点個개";
/// Short words that do the same.
const CURRENCIES: [&str; 6] = ["Kč", "zł", "лв", "грн", "руб", "дин"];
const UNIT: Bits = 5;
/// Any other letter above ASCII that stands alone and touches a digit, or follows a price.
const LETTER_BY_NUMBER: Bits = 5;

/// What ordinary text costs at most: for a letter in ASCII, a byte above ASCII, and each word.
const ORDINARY_LETTER: Bits = 5;
const ORDINARY_HIGH_BYTE: Bits = 7;
const ORDINARY_WORD: Bits = 8;

/// The words of a line that have a byte above ASCII, and the numbers among them. Other words are
/// the same in every reading, so they are left out.
pub(crate) fn telling_part(line: &[u8]) -> Vec<u8> {
    let mut part = Vec::new();
    let words: Vec<&[u8]> = line.split(|&byte| byte == b' ').collect();
    let tells = |index: usize| words.get(index).is_some_and(|word| !word.is_ascii());
    for (index, word) in words.iter().enumerate() {
        let is_neighbour = tells(index + 1) || tells(index.wrapping_sub(1));
        let is_number = !word.iter().any(u8::is_ascii_alphabetic);
        if tells(index) || (is_neighbour && is_number) {
            part.extend_from_slice(word);
            part.push(b' ');
        } else if !part.ends_with(b"  ") {
            part.push(b' ');
        }
    }
    part
}

/// The most that these bytes would cost if they were ordinary text in some charset.
pub(crate) fn ordinary_cost(line: &[u8]) -> Bits {
    let byte_cost = |&byte: &u8| match byte {
        0x80.. => ORDINARY_HIGH_BYTE,
        _ if byte.is_ascii_alphabetic() => ORDINARY_LETTER,
        _ => signs::ascii_cost(char::from(byte)),
    };
    let words = line
        .split(|&byte| byte == b' ')
        .filter(|word| !word.is_ascii());
    line.iter().map(byte_cost).sum::<Bits>() + words.count() as Bits * ORDINARY_WORD
}

/// The cost of a line in each language, when it is read in `charset`.
pub(crate) fn line_cost(bytes: &[u8], charset: Charset) -> Costs {
    let mut line: Vec<char> = charset.characters(bytes).collect();
    restore_ukrainian_i(&mut line);
    let mut costs = Costs::new();
    let mut index = 0;
    for run in line.chunk_by(|&first, &second| Script::of(first) == Script::of(second)) {
        let place = Place { line: &line, index };
        match Script::of(run[0]) {
            Some(_) if is_unit(run, &place) => costs.add_to_all(UNIT),
            Some(script) => {
                costs.add_word(run, script);
                costs.add_to_all(neighbour_cost(run, script, &place));
            }
            None => {
                let places = (index..index + run.len()).map(|index| Place { line: &line, index });
                costs.add_to_all(places.map(|place| signs::cost(&place)).sum());
            }
        }
        index += run.len();
    }
    costs
}

/// Code page 866 lacks the Ukrainian `і`, so people write the Latin one.
fn restore_ukrainian_i(line: &mut [char]) {
    for index in 0..line.len() {
        if matches!(line[index], 'i' | 'I') {
            let place = Place { line, index };
            let neighbours = [place.at(-1), place.at(1)];
            let has_cyrillic = neighbours.map(Script::of).contains(&Some(Script::Cyrillic));
            if has_cyrillic && !neighbours.iter().any(char::is_ascii_alphabetic) {
                line[index] = if line[index] == 'i' { 'і' } else { 'І' };
            }
        }
    }
}

fn is_unit(word: &[char], place: &Place<'_>) -> bool {
    let has_prefix = matches!(place.at(-1), 'k' | 'M') && place.at(-2).is_ascii_digit();
    let follows_number = place.number_before() != Number::None || has_prefix;
    follows_number
        && match word {
            [letter] => UNITS.contains(*letter) && Script::of(place.at(1)).is_none(),
            _ => CURRENCIES
                .iter()
                .any(|name| name.chars().eq(word.iter().copied())),
        }
}

/// What a word costs for the things that it touches.
fn neighbour_cost(word: &[char], script: Script, place: &Place<'_>) -> Bits {
    if let Some(before) = Script::of(place.at(-1)) {
        let is_unspaced = before.needs_no_spaces() || script.needs_no_spaces();
        return if is_unspaced {
            UNSPACED_SCRIPTS
        } else {
            MIXED_SCRIPTS
        };
    }
    let is_lone = matches!(word, [letter] if !letter.is_ascii()) && script != Script::Ideographic;
    let touches_digit = place.at(-1).is_ascii_digit() || place.at(1).is_ascii_digit();
    if is_lone && (touches_digit || place.number_before() == Number::Price) {
        LETTER_BY_NUMBER
    } else {
        0
    }
}

//! The cost of characters other than letters. It depends on their neighbours: `£` is usual before a
//! price and `╗` after `═`, but neither is usual inside a word.
//!
//! These costs are estimates, which `tests/receipts.rs` holds to account.

use crate::Bits;
use crate::letters::Script;

/// Bytes that are no character.
const INVALID: Bits = 28;
/// A sign that receipts hardly ever have.
const RARE: Bits = 18;
/// Added for each letter that touches a sign on a side where none belongs.
const MISPLACED: Bits = 7;
/// A sign that is the same as the one before it, as in a rule.
const REPEATED: Bits = 1;
/// A piece of a box whose line joins that of the piece before it.
const JOINED: Bits = 4;

/// A character and what surrounds it. The edge of the line counts as a space.
pub(crate) struct Place<'a> {
    pub line: &'a [char],
    pub index: usize,
}

/// The kind of number that stands next to a character.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Number {
    None,
    Whole,
    /// A number with two decimals.
    Price,
}

impl Place<'_> {
    /// The character so many places to the right.
    pub fn at(&self, distance: isize) -> char {
        let index = self.index.checked_add_signed(distance);
        index
            .and_then(|index| self.line.get(index))
            .map_or(' ', |character| *character)
    }

    fn is_letter(&self, distance: isize) -> bool {
        Script::of(self.at(distance)).is_some()
    }

    /// The number on the left, which one space may part from the character.
    pub fn number_before(&self) -> Number {
        let last = if self.at(-1).is_whitespace() { -2 } else { -1 };
        if !self.at(last).is_ascii_digit() {
            Number::None
        } else if self.at(last - 1).is_ascii_digit() && matches!(self.at(last - 2), '.' | ',') {
            Number::Price
        } else {
            Number::Whole
        }
    }

    /// The number on the right, which one space may part from the character.
    fn number_after(&self) -> Number {
        let first = if self.at(1).is_whitespace() { 2 } else { 1 };
        let digits = (first..).take_while(|&distance| self.at(distance).is_ascii_digit());
        match digits.last() {
            None => Number::None,
            Some(last)
                if matches!(self.at(last + 1), '.' | ',') && self.at(last + 2).is_ascii_digit() =>
            {
                Number::Price
            }
            Some(_) => Number::Whole,
        }
    }
}

pub(crate) fn ascii_cost(character: char) -> Bits {
    match character {
        ' ' => 0,
        '0'..='9' | '.' | ',' | ':' | '-' => 4,
        '@' | '['..='`' | '{'..='~' => 10,
        _ => 6,
    }
}

pub(crate) fn cost(place: &Place<'_>) -> Bits {
    let sign = place.at(0);
    if sign.is_ascii() {
        return ascii_cost(sign);
    }

    let is_repeated = sign == place.at(-1);
    if is_repeated && sign == place.at(-2) && sign == place.at(-3) {
        return 0;
    }
    if is_repeated && sign != char::REPLACEMENT_CHARACTER {
        return REPEATED;
    }
    let letter_before = Bits::from(place.is_letter(-1)) * MISPLACED;
    let letter_after = Bits::from(place.is_letter(1)) * MISPLACED;
    let inside_word = letter_before.min(letter_after);
    let either_side = letter_before + letter_after;
    let touches_ascii = [-1, 1]
        .iter()
        .any(|&side| place.at(side).is_ascii_alphanumeric());
    let touching_ascii = Bits::from(touches_ascii) * MISPLACED;
    let after_number = place.number_before() != Number::None;
    let by_number = after_number || place.number_after() != Number::None;

    match sign {
        char::REPLACEMENT_CHARACTER => INVALID,
        '€' | '£' | '¥' | '¢' | '₪' | '฿' | '₫' | '₧' => {
            currency_cost(place) + either_side
        }
        '\u{A0}' if by_number || sign == place.at(1) => 5,
        '\u{A0}' => 11 + inside_word,
        '’' | '´' if inside_word > 0 => 6,
        '·' if matches!((place.at(-1), place.at(1)), ('l', 'l') | ('L', 'L')) => 3,
        '°' | 'º' | 'ª' if is_ordinal_or_degree(place) => 4,
        '²' | '³' if place.at(-1) == 'm' && !place.is_letter(1) => 5,
        'µ' if place.is_letter(1) && !place.is_letter(-1) && !place.is_letter(2) => 7,
        '¿' | '¡' if letter_after > 0 => 6 + 2 * letter_before,
        '„' => 9 + 2 * letter_before,
        '«' | '»' | '“' | '”' | '‘' | '’' => 9 + 2 * inside_word + unpaired_cost(place),
        '®' | '™' => 10 + 2 * letter_after,
        '…' => 13 + 2 * letter_after,
        '×' | '№' | '§' | '½' | '¼' | '¾' | '±' if by_number => 7 + either_side,
        '•' | '·' => 8 + either_side,
        // A dash has a space on both sides, or on neither.
        '–' | '—' => 8 + inside_word + 2 * (letter_before - letter_after).abs(),
        '©' | '×' | '№' | '§' | '½' | '¼' | '¾' | '°' | '∙' | '√' | '■' => {
            12 + either_side
        }
        // Hebrew's hyphen, and its marks of abbreviation.
        '\u{5BE}' | '\u{5F3}' | '\u{5F4}' if Script::of(place.at(-1)) == Some(Script::Hebrew) => 2,
        // Arabic punctuation.
        '\u{60C}' | '\u{61B}' | '\u{61F}' => 8 + inside_word,
        '\u{660}'..='\u{669}' | '\u{6F0}'..='\u{6F9}' | '\u{E50}'..='\u{E59}' => {
            let follows_digit = place.at(-1).is_numeric() || place.at(-1) == '.';
            (if follows_digit { 4 } else { 11 }) + either_side
        }
        '─'..='╿' => box_cost(place),
        '▀'..='▟' if sign == place.at(1) => 8,
        '▀'..='▟' if ('▀'..='▟').contains(&place.at(-1)) => JOINED,
        '▀'..='▟' => 13 + either_side,
        '\u{3000}' | '、' | '。' | '，' | '：' | '！' | '（' | '）' | '￥' | '・' => 7,
        '０'..='９' | 'Ａ'..='Ｚ' | '｡'..='･' => 9 + touching_ascii,
        '〃'..='〟' | '！'..='～' | '￠'..='￦' | '※' | '①'..='⑳' => 12,
        '←'..='↓' | '□'..='♯' => 12 + touching_ascii,
        _ => RARE + either_side,
    }
}

/// What a quotation mark costs for being the only one on its line.
fn unpaired_cost(place: &Place<'_>) -> Bits {
    let is_quote = |character: &&char| "«»“”„‘’".contains(**character);
    MISPLACED * Bits::from(place.line.iter().filter(is_quote).count() == 1)
}

fn currency_cost(place: &Place<'_>) -> Bits {
    let (before, after) = (place.number_before(), place.number_after());
    let sign = place.at(0);
    let (usual, unusual) = match sign {
        '£' | '¥' => (after, before),
        '¢' | '₧' => (before, after),
        _ => (before.max(after), Number::None),
    };
    let rarity = match sign {
        '€' | '£' => 0,
        '¥' => 1,
        _ => 4,
    };
    rarity
        + match (usual, unusual) {
            (Number::Price, _) => 1,
            (Number::Whole, _) => 3,
            (_, Number::Price) => 5,
            (_, Number::Whole) => 8,
            _ => 10,
        }
}

/// Whether a small raised sign stands as in `20°C`, `1º` or `Nº`.
fn is_ordinal_or_degree(place: &Place<'_>) -> bool {
    let before = if place.at(-1) == '.' { -2 } else { -1 };
    let after_n = matches!(place.at(before), 'N' | 'n') && !place.is_letter(before - 1);
    let before_scale = matches!(place.at(1), 'C' | 'F') && !place.is_letter(2);
    let after_digit = place.at(before).is_ascii_digit();
    (before_scale && !place.is_letter(-1)) || ((after_n || after_digit) && !place.is_letter(1))
}

/// The line that leaves a piece of a box on one side.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Arm {
    None,
    Single,
    Double,
}

fn arm(piece: char, single: &str, double: &str) -> Arm {
    if single.contains(piece) {
        Arm::Single
    } else if double.contains(piece) {
        Arm::Double
    } else {
        Arm::None
    }
}

fn left_arm(piece: char) -> Arm {
    arm(piece, "─┐┘┤┬┴┼╖╜╢╥╨╫╮╯━┓┛┫┳┻╋", "═╕╗╛╝╡╣╤╦╧╩╪╬")
}

fn right_arm(piece: char) -> Arm {
    arm(piece, "─┌└├┬┴┼╓╙╟╥╨╫╭╰━┏┗┣┳┻╋", "═╒╔╘╚╞╠╤╦╧╩╪╬")
}

fn box_cost(place: &Place<'_>) -> Bits {
    let piece = place.at(0);
    let (left, right) = (left_arm(piece), right_arm(piece));
    if left != Arm::None && left == right_arm(place.at(-1)) {
        return JOINED;
    }
    let touches_word = place.is_letter(-1) || place.is_letter(1);
    if left == Arm::None && right == Arm::None {
        // An upright line parts the columns of a table, so text may touch it.
        let inside_word = place.is_letter(-1) && place.at(1).is_lowercase();
        let is_alone = place
            .line
            .iter()
            .filter(|other| ('─'..='╿').contains(other))
            .count()
            == 1;
        let touch = if is_alone { MISPLACED } else { 2 };
        return 7 + touch * Bits::from(touches_word) + MISPLACED * Bits::from(inside_word);
    }
    let starts_line = right != Arm::None && right == left_arm(place.at(1));
    let follows_piece = ('─'..='╿').contains(&place.at(-1));
    if starts_line && !follows_piece {
        7 + Bits::from(touches_word) * 3
    } else {
        RARE + Bits::from(touches_word) * MISPLACED
    }
}

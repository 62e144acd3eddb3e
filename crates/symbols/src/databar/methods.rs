//! The encodation methods of DataBar Expanded.
//!
//! The first bits name the method. Most methods pack a trade item number, and perhaps its weight or
//! price, more tightly than general-purpose compaction does.

use crate::bits::{Bits, Code};
use crate::gs1::{DATE_BITS, Scheme, check_digit, finish, number, packed_date};

const CHARACTER_BITS: usize = 12;
const FEWEST_CHARACTERS: usize = 3;
const MOST_CHARACTERS: usize = 21;
/// The length of a (01) with its AI and its check digit.
const ITEM_LENGTH: usize = 16;

const GENERAL_METHOD: Code = Code::new(0b00, 2);
const ITEM_METHOD: Code = Code::new(0b1, 1);
const KILOGRAMS_METHOD: Code = Code::new(0b0100, 4);
const POUNDS_METHOD: Code = Code::new(0b0101, 4);
const PRICE_METHOD: Code = Code::new(0b01100, 5);
const PRICE_AND_CURRENCY_METHOD: Code = Code::new(0b01101, 5);
/// Two bits for the kind of date and one for the unit complete this method.
const WEIGHT_AND_DATE_METHOD: Code = Code::new(0b0111, 4);
/// The packed date that means that there is none.
const NO_DATE: usize = 38400;

/// The values of the data characters, if the element string fits.
pub fn compact(elements: &[u8], linked: bool, segments_per_row: usize) -> Option<Vec<usize>> {
    let mut bits = Bits::default();
    bits.push(linked.into(), 1);
    if let Some((item, rest)) = measured_item(elements)
        && let Some(weight) = Weight::parse(rest)
    {
        bits.push_code(weight.method);
        push_item(&mut bits, item);
        bits.push_code(weight.amount);
        bits.push_code(weight.date);
    } else {
        bits = with_variable_length(bits, elements, segments_per_row)?;
    }
    let values = bits.words(CHARACTER_BITS).map(|value| value as usize);
    Some(values.collect())
}

/// Appends the element string by one of the methods that end in general-purpose compaction.
fn with_variable_length(mut bits: Bits, elements: &[u8], segments_per_row: usize) -> Option<Bits> {
    let length_field;
    let general;
    if let Some((item, rest)) = measured_item(elements)
        && let Some(price) = Price::parse(rest)
    {
        length_field = push_method(&mut bits, price.method());
        push_item(&mut bits, item);
        bits.push(price.decimals, 2);
        if let Some(currency) = price.currency {
            bits.push(currency, 10);
        }
        general = price.rest;
    } else if let Some((item, rest)) = trade_item(elements) {
        length_field = push_method(&mut bits, ITEM_METHOD);
        bits.push(usize::from(item[0] - b'0'), 4);
        push_item(&mut bits, item);
        general = rest;
    } else {
        length_field = push_method(&mut bits, GENERAL_METHOD);
        general = elements;
    }

    let size_for = |bit_count| symbol_size(bit_count, segments_per_row);
    let mut bits = finish(bits, general, Scheme::Numeric, size_for)?;
    let segments = bits.len() / CHARACTER_BITS + 1;
    bits.set(length_field, segments % 2 == 1);
    bits.set(length_field + 1, segments > 14);
    Some(bits)
}

/// Appends a method, and room for the two bits that describe the symbol's length. Returns the place
/// of those bits.
fn push_method(bits: &mut Bits, method: Code) -> usize {
    bits.push_code(method);
    let length_field = bits.len();
    bits.push(0, 2);
    length_field
}

/// The bits of the smallest symbol that holds `bit_count` bits.
fn symbol_size(bit_count: usize, segments_per_row: usize) -> Option<usize> {
    let mut characters = bit_count.div_ceil(CHARACTER_BITS).max(FEWEST_CHARACTERS);
    // The check character is one more segment, and the last row must not have only one.
    if characters.is_multiple_of(segments_per_row) {
        characters += 1;
    }
    (characters <= MOST_CHARACTERS).then_some(characters * CHARACTER_BITS)
}

/// The 13 digits of a (01) at the start, and the elements after it.
///
/// The check digit is not encoded: a scanner works it out. So an item whose check digit is wrong
/// is left to general-purpose compaction, which keeps it as it was sent.
fn trade_item(elements: &[u8]) -> Option<(&[u8], &[u8])> {
    let (element, rest) = elements.split_at_checked(ITEM_LENGTH)?;
    let &[b'0', b'1', ref item @ .., check] = element else {
        return None;
    };
    if !item.iter().all(u8::is_ascii_digit) {
        return None;
    }
    let right_check = b'0' + check_digit(item.iter().map(|digit| digit - b'0'));
    (check == right_check).then_some((item, rest))
}

/// Like [`trade_item`], for an item that is sold by measure. Its number starts with 9.
fn measured_item(elements: &[u8]) -> Option<(&[u8], &[u8])> {
    trade_item(elements).filter(|(item, _)| item[0] == b'9')
}

/// Appends the item's digits after the first.
fn push_item(bits: &mut Bits, item: &[u8]) {
    for three_digits in item[1..].chunks(3).filter_map(number) {
        bits.push(three_digits, 10);
    }
}

/// A net weight, perhaps with a date, that nothing else follows.
struct Weight {
    method: Code,
    amount: Code,
    date: Code,
}

impl Weight {
    fn parse(elements: &[u8]) -> Option<Self> {
        let identifier = number(elements.get(..4)?)?;
        let weight = number(elements.get(4..10)?)?;
        let date = &elements[10..];
        if date.is_empty()
            && let Some(short) = Self::short(identifier, weight)
        {
            return Some(short);
        }
        Self::long(identifier, weight, date)
    }

    /// The most common weights have a method of their own.
    fn short(identifier: usize, weight: usize) -> Option<Self> {
        let with = |method, amount| Self {
            method,
            amount: Code::new(amount, 15),
            date: Code::EMPTY,
        };
        match (identifier, weight) {
            (3103, ..=32767) => Some(with(KILOGRAMS_METHOD, weight)),
            (3202, ..=9999) => Some(with(POUNDS_METHOD, weight)),
            (3203, ..=22767) => Some(with(POUNDS_METHOD, weight + 10000)),
            _ => None,
        }
    }

    /// `date` is empty, or is an element with its AI.
    fn long(identifier: usize, weight: usize, date: &[u8]) -> Option<Self> {
        const MOST_WEIGHT: usize = 99_999;
        let is_in_pounds = match identifier {
            3100..=3109 => false,
            3200..=3209 => true,
            _ => return None,
        };
        if weight > MOST_WEIGHT {
            return None;
        }
        let (date_kind, date) = match date {
            [] => (0, NO_DATE),
            [b'1', b'1', date @ ..] => (0, packed_date(date)?),
            [b'1', b'3', date @ ..] => (1, packed_date(date)?),
            [b'1', b'5', date @ ..] => (2, packed_date(date)?),
            [b'1', b'7', date @ ..] => (3, packed_date(date)?),
            _ => return None,
        };
        let method = WEIGHT_AND_DATE_METHOD
            .then(Code::new(date_kind, 2))
            .then(Code::new(is_in_pounds.into(), 1));
        let decimals = identifier % 10;
        Some(Self {
            method,
            amount: Code::new(decimals * (MOST_WEIGHT + 1) + weight, 20),
            date: Code::new(date, DATE_BITS),
        })
    }
}

/// The start of a price: a (392x), or a (393x) and its currency.
struct Price<'a> {
    decimals: usize,
    currency: Option<usize>,
    /// The amount, and any elements after it.
    rest: &'a [u8],
}

impl<'a> Price<'a> {
    fn parse(elements: &'a [u8]) -> Option<Self> {
        let mut rest = elements;
        let identifier = number(rest.split_off(..4)?)?;
        let currency = match identifier {
            3920..=3923 => None,
            3930..=3933 => Some(number(rest.split_off(..3)?)?),
            _ => return None,
        };
        Some(Self {
            decimals: identifier % 10,
            currency,
            rest,
        })
    }

    fn method(&self) -> Code {
        match self.currency {
            Some(_) => PRICE_AND_CURRENCY_METHOD,
            None => PRICE_METHOD,
        }
    }
}

//! The encodation methods of DataBar Expanded, which pack common element strings more tightly.

use crate::bits::Bits;
use crate::gs1::{Scheme, check_digit, finish, number, packed_date};

const CHARACTER_BITS: usize = 12;
const MOST_CHARACTERS: usize = 21;

/// The values of the data characters, if the element string fits.
pub fn compact(elements: &[u8], linked: bool, segments_per_row: usize) -> Option<Vec<usize>> {
    let size_for = |bits: usize| {
        let characters = bits.div_ceil(CHARACTER_BITS).max(3);
        // The check character is a segment too, and the last row needs at least two.
        let characters = characters + usize::from(characters.is_multiple_of(segments_per_row));
        (characters <= MOST_CHARACTERS).then_some(characters * CHARACTER_BITS)
    };
    let mut bits = Bits::default();
    bits.push(linked.into(), 1);

    let item = trade_item(elements);
    let rest = if item.is_some() {
        &elements[16..]
    } else {
        elements
    };
    let measured = item.filter(|item| item[0] == b'9');
    if let Some((item, Weight { method, fields })) = measured.zip(weight(rest)) {
        bits.push(method.0, method.1);
        push_item(&mut bits, item);
        bits.push(fields.0, fields.1);
    } else {
        let price = measured.and(price(rest));
        match (item, &price) {
            (_, Some(price)) => bits.push(0b01100 + usize::from(price.currency.is_some()), 5),
            (Some(_), None) => bits.push(1, 1),
            (None, None) => bits.push(0, 2),
        }
        let length_field = bits.len();
        bits.push(0, 2);
        if let Some(item) = item {
            bits.push(
                usize::from(item[0] - b'0'),
                if price.is_some() { 0 } else { 4 },
            );
            push_item(&mut bits, item);
        }
        if let Some(Price {
            decimals, currency, ..
        }) = price
        {
            bits.push(decimals, 2);
            currency
                .into_iter()
                .for_each(|currency| bits.push(currency, 10));
        }
        bits = finish(
            bits,
            price.map_or(rest, |price| price.rest),
            Scheme::Numeric,
            size_for,
        )?;
        let segments = bits.len() / CHARACTER_BITS + 1;
        bits.set(length_field, segments % 2 == 1);
        bits.set(length_field + 1, segments > 14);
    }
    Some(
        bits.words(CHARACTER_BITS)
            .map(|value| value as usize)
            .collect(),
    )
}

/// The 13 digits of a leading (01). The reader works out the check digit, so a wrong one rules these methods out.
fn trade_item(elements: &[u8]) -> Option<&[u8]> {
    let (&check, item) = elements.strip_prefix(b"01")?.get(..14)?.split_last()?;
    let valid = item.iter().all(u8::is_ascii_digit)
        && check == b'0' + check_digit(item.iter().map(|digit| digit - b'0'));
    valid.then_some(item)
}

/// Appends the item's digits after the first.
fn push_item(bits: &mut Bits, item: &[u8]) {
    item[1..]
        .chunks(3)
        .filter_map(number)
        .for_each(|three| bits.push(three, 10));
}

/// A net weight, perhaps with a date. Each part is a value and its number of bits.
struct Weight {
    method: (usize, usize),
    fields: (usize, usize),
}

fn weight(rest: &[u8]) -> Option<Weight> {
    const NO_DATE: usize = 38400;
    let (identifier, weight) = (number(rest.get(..4)?)?, number(rest.get(4..10)?)?);
    let (date_kind, date) = match (identifier, weight, &rest[10..]) {
        (3103, ..=32767, []) => {
            return Some(Weight {
                method: (0b0100, 4),
                fields: (weight, 15),
            });
        }
        (3202, ..=9999, []) => {
            return Some(Weight {
                method: (0b0101, 4),
                fields: (weight, 15),
            });
        }
        (3203, ..=22767, []) => {
            return Some(Weight {
                method: (0b0101, 4),
                fields: (weight + 10000, 15),
            });
        }
        (_, _, []) => (0, NO_DATE),
        (_, _, [b'1', kind @ (b'1' | b'3' | b'5' | b'7'), date @ ..]) => {
            (usize::from(kind - b'1'), packed_date(date)?)
        }
        _ => return None,
    };
    (matches!(identifier / 10, 310 | 320) && weight < 100_000).then(|| Weight {
        method: (0b0111000 + date_kind + usize::from(identifier >= 3200), 7),
        fields: ((identifier % 10 * 100_000 + weight) << 16 | date, 36),
    })
}

/// The start of a (392x) or (393x), and what follows from the amount on.
#[derive(Clone, Copy)]
struct Price<'a> {
    decimals: usize,
    currency: Option<usize>,
    rest: &'a [u8],
}

fn price(rest: &[u8]) -> Option<Price<'_>> {
    let identifier = number(rest.get(..4)?)?;
    let (currency, rest) = match identifier {
        3920..=3923 => (None, &rest[4..]),
        3930..=3933 => (Some(number(rest.get(4..7)?)?), &rest[7..]),
        _ => return None,
    };
    Some(Price {
        decimals: identifier % 10,
        currency,
        rest,
    })
}

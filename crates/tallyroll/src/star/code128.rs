//! Code 128 as Star takes it: plain text with `%` escapes, whose code sets the printer chooses.

use tallyroll_symbols::{Bars, Fault, Flaw, Refusal, code128};

/// With no set chosen, the symbol starts in set C if at least this many digits lead.
const DIGITS_FOR_SET_C: usize = 5;
const DELETE: u8 = 0x7F;

#[derive(Clone, Copy, PartialEq)]
enum Item {
    Character(u8),
    /// FNC1 to FNC4, by its digit.
    Function(u8),
    /// A choice of code set, by its letter.
    Set(u8),
}

pub(super) fn encode(data: &[u8]) -> Result<Bars, Refusal> {
    let mut bars = code128::explicit(&with_code_sets(&items(data)?))?;
    // The encoder's other flaw is about set C in the notation of ESC/POS.
    bars.flaw = bars.flaw.filter(|flaw| flaw.unreadable);
    if let [b'{', set @ b'A'..=b'C', ..] = *data {
        bars.flaw = Some(Flaw {
            unreadable: false,
            reason: format!(
                "\"{{{}\" chooses a code set in ESC/POS; a Star puts it in the barcode",
                char::from(set)
            ),
            hint: "leave it out, or choose a set with %6, %7 or %8".to_owned(),
        });
    }
    Ok(bars)
}

fn items(data: &[u8]) -> Result<Vec<Item>, Refusal> {
    let mut items = Vec::with_capacity(data.len());
    let mut bytes = data.iter().copied();
    while let Some(byte) = bytes.next() {
        items.push(match byte {
            b'%' => escaped(bytes.next())?,
            0..=DELETE => Item::Character(byte),
            _ => {
                let reason = format!("Code 128 cannot hold the byte 0x{byte:02X}");
                return Err(Refusal::new(
                    Fault::Content,
                    reason,
                    "send only ASCII characters",
                ));
            }
        });
    }
    if items.iter().all(|item| matches!(item, Item::Set(_))) {
        return Err(Refusal::new(
            Fault::Length,
            "it has no data",
            "send the data before RS",
        ));
    }
    Ok(items)
}

/// What `%` and the byte after it stand for.
fn escaped(code: Option<u8>) -> Result<Item, Refusal> {
    match code {
        Some(b'0') => Ok(Item::Character(b'%')),
        Some(digit @ b'1'..=b'4') => Ok(Item::Function(digit)),
        Some(b'5') => Ok(Item::Character(DELETE)),
        Some(digit @ b'6'..=b'8') => Ok(Item::Set(digit - b'6' + b'A')),
        Some(letter @ b'@'..=b'_') => Ok(Item::Character(letter - b'@')),
        _ => Err(Refusal::new(
            Fault::Content,
            "its data has a % that starts no escape",
            "write %0 for a percent sign",
        )),
    }
}

fn digit(item: Option<&Item>) -> Option<u8> {
    match item {
        Some(Item::Character(digit @ b'0'..=b'9')) => Some(digit - b'0'),
        _ => None,
    }
}

fn first_set(items: &[Item]) -> u8 {
    let digits = items.iter().map_while(|item| digit(Some(item))).count();
    match items[0] {
        Item::Set(letter) => letter,
        _ if digits >= DIGITS_FOR_SET_C => b'C',
        Item::Character(..b' ') => b'A',
        _ => b'B',
    }
}

/// The data in the notation of the encoder. The set changes only where it lacks a character.
fn with_code_sets(items: &[Item]) -> Vec<u8> {
    let mut set = first_set(items);
    let mut spelt = vec![b'{', set];
    let mut items = items.iter().peekable();
    while let Some(item) = items.next() {
        if set == b'C'
            && let (Some(tens), Some(units)) = (digit(Some(item)), digit(items.peek().copied()))
        {
            spelt.push(tens * 10 + units);
            items.next();
            continue;
        }
        let needed = match *item {
            Item::Set(letter) => letter,
            Item::Character(..b' ') => b'A',
            Item::Character(b'`'..) => b'B',
            Item::Function(b'1') => set,
            _ if set == b'C' => b'B',
            _ => set,
        };
        if needed != set {
            set = needed;
            spelt.extend([b'{', set]);
        }
        match *item {
            Item::Character(b'{') => spelt.extend(b"{{"),
            Item::Character(byte) => spelt.push(byte),
            Item::Function(digit) => spelt.extend([b'{', digit]),
            Item::Set(_) => {}
        }
    }
    spelt
}

//! Turns bytes into PDF417 codewords by text, numeric and byte compaction.

const LATCH_TEXT: u16 = 900;
const LATCH_BYTES: u16 = 901;
const LATCH_NUMERIC: u16 = 902;
const LATCH_SIXES_OF_BYTES: u16 = 924;

/// The shortest runs that the standard advises leaving another mode for.
const NUMERIC_RUN: usize = 13;
const TEXT_RUN: usize = 5;

/// The characters of each text submode by value. 0xFF marks a value that is not a character.
const SUBMODES: [&[u8]; 4] = [
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZ ",
    b"abcdefghijklmnopqrstuvwxyz ",
    b"0123456789&\r\t,:#-.$/+%*=^\xFF ",
    b";<>@[\\]_`~!\r\t,:\n-.$/\"|*()?{}'",
];
const UPPER: usize = 0;
const LOWER: usize = 1;
const PUNCTUATION: usize = 3;
const SHIFT_UPPER: u8 = 27;
const SHIFT_PUNCTUATION: u8 = 29;

/// The data codewords, without the length before them.
pub fn compact(data: &[u8]) -> Vec<u16> {
    let mut words = Vec::new();
    let mut rest = data;
    while !rest.is_empty() {
        let (digits, text) = (digit_run(rest), text_run(rest));
        let taken = if digits >= NUMERIC_RUN {
            push_digits(&mut words, &rest[..digits]);
            digits
        } else if text >= TEXT_RUN || text == rest.len() || words.is_empty() && text > 1 {
            // A symbol starts in text compaction.
            words.extend((!words.is_empty()).then_some(LATCH_TEXT));
            push_text(&mut words, &rest[..text]);
            text
        } else {
            let ends = |&end: &usize| {
                digit_run(&rest[end..]) >= NUMERIC_RUN || text_run(&rest[end..]) >= TEXT_RUN
            };
            let end = (1..rest.len()).find(ends).unwrap_or(rest.len());
            push_bytes(&mut words, &rest[..end]);
            end
        };
        rest = &rest[taken..];
    }
    // Text that is broken up by other bytes can cost more in latches than it saves.
    let mut plain = Vec::new();
    push_bytes(&mut plain, data);
    if plain.len() < words.len() {
        plain
    } else {
        words
    }
}

fn digit_run(data: &[u8]) -> usize {
    data.iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// How much text comes before other bytes or a long number.
fn text_run(data: &[u8]) -> usize {
    let ends = |&end: &usize| {
        !matches!(data[end], b' '..=b'~' | b'\t' | b'\n' | b'\r')
            || digit_run(&data[end..]) >= NUMERIC_RUN
    };
    (0..data.len()).find(ends).unwrap_or(data.len())
}

/// Appends the latch to byte compaction, and the bytes: six in five codewords, and any left over in one each.
pub fn push_bytes(words: &mut Vec<u16>, bytes: &[u8]) {
    let (sixes, rest) = bytes.as_chunks::<6>();
    words.push(if rest.is_empty() {
        LATCH_SIXES_OF_BYTES
    } else {
        LATCH_BYTES
    });
    for six in sixes {
        let value = six
            .iter()
            .fold(0, |value, &byte| value << 8 | u64::from(byte));
        words.extend(
            (0..5)
                .rev()
                .map(|place| (value / 900u64.pow(place) % 900) as u16),
        );
    }
    words.extend(rest.iter().copied().map(u16::from));
}

fn push_digits(words: &mut Vec<u16>, digits: &[u8]) {
    words.push(LATCH_NUMERIC);
    for group in digits.chunks(44) {
        // The number with a 1 in front, in base 900 with the lowest place first.
        let mut places = vec![1];
        for digit in group {
            let mut carry = u16::from(digit - b'0');
            for place in &mut places {
                let value = *place * 10 + carry;
                (*place, carry) = (value % 900, value / 900);
            }
            places.extend((carry > 0).then_some(carry));
        }
        words.extend(places.iter().rev());
    }
}

/// Appends text in the fewest values, starting in the upper-case submode.
fn push_text(words: &mut Vec<u16>, text: &[u8]) {
    // For each position and submode: how many values the rest needs, and the submode to spell the character in.
    let mut plan = vec![[(0, 0); 4]; text.len() + 1];
    for (index, &byte) in text.iter().enumerate().rev() {
        let costs = [0, 1, 2, 3].map(|to| Some(spell(byte, to)?.count() + plan[index + 1][to].0));
        plan[index] = std::array::from_fn(|from| {
            (0..4)
                .filter_map(|to| Some((latch(from, to).len() + costs[to]?, to)))
                .min()
                .unwrap_or_default()
        });
    }
    let (mut values, mut submode) = (Vec::new(), UPPER);
    for (&byte, choices) in text.iter().zip(&plan) {
        let next = choices[submode].1;
        values.extend(latch(submode, next));
        values.extend(spell(byte, next).into_iter().flatten());
        submode = next;
    }
    let pairs = values
        .chunks(2)
        .map(|pair| (pair[0], *pair.get(1).unwrap_or(&SHIFT_PUNCTUATION)));
    words.extend(pairs.map(|(high, low)| 30 * u16::from(high) + u16::from(low)));
}

/// The values for a character that leave the submode as it is.
fn spell(byte: u8, submode: usize) -> Option<impl Iterator<Item = u8>> {
    let value = |submode: usize| {
        SUBMODES[submode]
            .iter()
            .position(|&known| known == byte)
            .map(|value| value as u8)
    };
    let (shift, value) = match value(submode) {
        Some(value) => (None, value),
        None if submode == LOWER && byte.is_ascii_uppercase() => (Some(SHIFT_UPPER), value(UPPER)?),
        None => (Some(SHIFT_PUNCTUATION), value(PUNCTUATION)?),
    };
    Some(shift.into_iter().chain([value]))
}

fn latch(from: usize, to: usize) -> &'static [u8] {
    const LATCHES: [[&[u8]; 4]; 4] = [
        [&[], &[27], &[28], &[28, 25]],
        [&[28, 28], &[], &[28], &[28, 25]],
        [&[28], &[27], &[], &[25]],
        [&[29], &[29, 27], &[29, 28], &[]],
    ];
    LATCHES[from][to]
}

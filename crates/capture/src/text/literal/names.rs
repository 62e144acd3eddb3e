//! Control codes that are spelt out: `[ESC]`, `<LF>`, `<1B>`, `␛`, `^[` or `%1B`.

use crate::outline::{self, ESC, GS};
use crate::text::cursor::{Cursor, byte_value, contains, contains_any, is_hex_pair};
use crate::unicode::first_character;

/// The names of bytes 0 to 32. Star's manuals use many that Epson's do not.
const NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

const OTHER_NAMES: [(&str, u8); 5] = [
    ("NULL", 0x00),
    ("TAB", 0x09),
    ("XON", 0x11),
    ("XOFF", 0x13),
    ("DEL", 0x7f),
];

pub(crate) const FORM_FEED: u8 = 0x0c;

/// The byte that has this name, in capitals.
pub(crate) fn control_named(name: &[u8]) -> Option<u8> {
    let standard = NAMES.into_iter().zip(0..);
    let mut all = standard.chain(OTHER_NAMES);
    all.find(|(known, _)| known.as_bytes() == name)
        .map(|(_, byte)| byte)
}

/// How one text spells its control codes. It is known by the way that ESC or GS is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Spelling {
    Brackets(Brackets),
    /// Unicode's pictures of control codes, such as `␛`.
    Pictures,
    /// `^[` and `M-x`, as `cat -v` writes them.
    Carets,
    /// `%1B`, as in a URL.
    Percents,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Brackets {
    /// Which of `[`, `<` and `{` are in use. A bracket of another kind is only text.
    is_used: [bool; BRACKET_PAIRS.len()],
    /// Two digits are hex, unless ESC itself is written `<27>`.
    radix: u32,
    /// `FF` may be the name of a form feed, and not only the hex of 255.
    has_form_feeds: bool,
    /// Names are in small letters. Otherwise `<em>` and `<sub>` are text.
    has_small_names: bool,
}

const BRACKET_PAIRS: [(u8, u8); 3] = [(b'[', b']'), (b'<', b'>'), (b'{', b'}')];

/// One spelt code.
pub(crate) enum Spelt {
    Byte(u8),
    /// `<FF>`, which is both the name of a form feed and the hex of 255.
    FormFeedOr255,
}

impl Spelling {
    pub fn detect(sample: &[u8]) -> Option<Spelling> {
        if let Some(brackets) = Brackets::detect(sample, 16) {
            Some(Spelling::Brackets(brackets))
        } else if contains_any(sample, &["␛", "␝"]) {
            Some(Spelling::Pictures)
        } else if contains_any(sample, &["^[@", "^[a", "^[!", "^]V"]) {
            Some(Spelling::Carets)
        } else if contains_any(sample, &["%1B", "%1b", "%1D", "%1d"]) {
            Some(Spelling::Percents)
        } else if contains_any(sample, &["<27>", "[27]", "{27}"]) {
            Brackets::detect(sample, 10).map(Spelling::Brackets)
        } else {
            None
        }
    }

    /// Takes the code at the cursor, if there is one.
    pub fn read(self, cursor: &mut Cursor<'_>) -> Option<Spelt> {
        let mut ahead = *cursor;
        let spelt = match self {
            Spelling::Brackets(brackets) => brackets.read(&mut ahead)?,
            Spelling::Pictures => Spelt::Byte(read_picture(&mut ahead)?),
            Spelling::Carets => Spelt::Byte(read_caret(&mut ahead)?),
            Spelling::Percents => Spelt::Byte(read_percent(&mut ahead)?),
        };
        *cursor = ahead;
        Some(spelt)
    }

    /// Whether `sample` spells a line feed.
    pub fn has_line_feed(self, sample: &[u8]) -> bool {
        (0..sample.len()).any(|at| {
            let mut cursor = Cursor { text: sample, at };
            matches!(self.read(&mut cursor), Some(Spelt::Byte(b'\n')))
        })
    }
}

impl Brackets {
    /// Takes any bracket, and reads two digits as hex.
    pub const ANY: Brackets = Brackets {
        is_used: [true; BRACKET_PAIRS.len()],
        radix: 16,
        has_form_feeds: true,
        has_small_names: true,
    };

    fn detect(sample: &[u8], radix: u32) -> Option<Brackets> {
        let any = Brackets { radix, ..Self::ANY };
        let mut found = Brackets {
            is_used: [false; BRACKET_PAIRS.len()],
            radix,
            has_form_feeds: false,
            has_small_names: contains_any(sample, &["esc]", "esc>", "esc}", "Esc", "<gs>", "[gs]"]),
        };
        let mut has_command = false;
        let mut has_names = false;
        let mut has_high_bytes = false;
        for at in memchr::memchr3_iter(b'[', b'<', b'{', sample) {
            let mut cursor = Cursor { text: sample, at };
            let Some(Spelt::Byte(byte)) = any.read(&mut cursor) else {
                continue;
            };
            let inside = &sample[at + 1..cursor.at - 1];
            let is_name = inside.iter().all(u8::is_ascii_alphabetic) && byte < b' ';
            has_names |= is_name;
            has_high_bytes |= !byte.is_ascii();
            // `[12]` on a receipt is a number, so other digits do not show a bracket to be in use.
            let is_parameter = at > 0 && follows_command(&sample[..at]);
            if matches!(byte, ESC | GS | b'\n') && radix == 16 || byte == ESC || is_parameter {
                found.is_used[kind_of(sample[at])?] = true;
            }
            has_command |= matches!(byte, ESC | GS) && any.precedes_command(byte, cursor);
        }
        // Among the dots of an image `FF` is 255. Only page mode needs a form feed.
        let has_dots = has_high_bytes || contains_any(sample, &["FF><FF", "FF][FF"]);
        let has_page_mode = contains_any(sample, &["ESC>L", "ESC]L"]);
        found.has_form_feeds = has_names && (has_page_mode || !has_dots);
        let has_short_command = contains(sample, "<DLE>") || contains(sample, "[DLE]");
        (has_command || has_short_command).then_some(found)
    }

    fn precedes_command(self, prefix: u8, mut cursor: Cursor<'_>) -> bool {
        let next = cursor.peek();
        let code = match self.read(&mut cursor) {
            Some(Spelt::Byte(byte)) => Some(byte),
            _ => next.filter(|&byte| byte != b' '),
        };
        code.is_some_and(|code| outline::starts_command(prefix, code))
    }

    /// Reads a name or a number between brackets. On failure the cursor is left anywhere.
    pub fn read(self, cursor: &mut Cursor<'_>) -> Option<Spelt> {
        const MAX_WORD_BYTES: usize = 4;
        let kind = kind_of(cursor.peek()?)?;
        let (_, closing) = BRACKET_PAIRS[kind];
        cursor.at += 1;
        let has_hex_sign = cursor.eat(b"$") || cursor.eat(b"&H") || cursor.eat(b"0x");
        let word = cursor.word();
        if word.len() > MAX_WORD_BYTES || !cursor.eat(&[closing]) {
            return None;
        }
        if !self.is_used[kind] {
            return None;
        }
        let name = match self.has_small_names {
            true => &word.to_ascii_uppercase(),
            false => word,
        };
        let byte = match word {
            _ if has_hex_sign => byte_value(word, 16),
            _ if name == b"FF" && self.has_form_feeds => return Some(Spelt::FormFeedOr255),
            [b'x', digits @ ..] | [digits @ .., b'h' | b'H'] if is_hex_pair(digits) => {
                byte_value(digits, 16)
            }
            _ if is_hex_pair(word) => byte_value(word, self.radix),
            [b'0'..=b'9', ..] => byte_value(word, 10),
            _ => control_named(name),
        };
        byte.map(Spelt::Byte)
    }
}

fn kind_of(opening: u8) -> Option<usize> {
    BRACKET_PAIRS.iter().position(|pair| pair.0 == opening)
}

/// Whether `before` ends with a spelt ESC or GS and one more character, as in `[ESC]E`.
fn follows_command(before: &[u8]) -> bool {
    let [mark @ .., b']' | b'>' | b'}', _] = before else {
        return false;
    };
    mark.ends_with(b"ESC") || mark.ends_with(b"GS")
}

fn read_picture(cursor: &mut Cursor<'_>) -> Option<u8> {
    let picture = first_character(cursor.rest())?;
    cursor.at += picture.len_utf8();
    match picture {
        '␀'..='␠' => Some((u32::from(picture) - u32::from('␀')) as u8),
        '␡' => Some(0x7f),
        _ => None,
    }
}

fn read_caret(cursor: &mut Cursor<'_>) -> Option<u8> {
    const HIGH_BIT: u8 = 0x80;
    /// A caret flips this bit of the character after it.
    const CONTROL_BIT: u8 = 0x40;
    let high_bit = if cursor.eat(b"M-") { HIGH_BIT } else { 0 };
    match *cursor.rest() {
        [b'^', letter @ b'?'..=b'_', ..] => {
            cursor.at += 2;
            Some(high_bit | (letter ^ CONTROL_BIT))
        }
        [plain @ b' '..=b'~', ..] if high_bit != 0 => {
            cursor.at += 1;
            Some(high_bit | plain)
        }
        _ => None,
    }
}

fn read_percent(cursor: &mut Cursor<'_>) -> Option<u8> {
    let digits = cursor.rest().strip_prefix(b"%")?.get(..2)?;
    cursor.at += 3;
    byte_value(digits, 16)
}

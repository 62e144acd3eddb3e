//! The national variants of ASCII that `ESC R` selects.

/// The names of sets 0-17.
pub const INTERNATIONAL_SETS: [&str; 18] = [
    "USA",
    "France",
    "Germany",
    "UK",
    "Denmark I",
    "Sweden",
    "Italy",
    "Spain I",
    "Japan",
    "Norway",
    "Denmark II",
    "Spain II",
    "Latin America",
    "Korea",
    "Slovenia/Croatia",
    "China",
    "Vietnam",
    "Arabia",
];

const USA: u8 = 0;
const ARABIA: u8 = 17;
const ARABIC_PERCENT_SIGN: char = '\u{66A}';

/// What each set prints for the twelve bytes that vary. The first row is those bytes.
static VARIANTS: [[char; 12]; 18] = [
    ['#', '$', '@', '[', '\\', ']', '^', '`', '{', '|', '}', '~'],
    ['#', '$', 'à', '°', 'ç', '§', '^', '`', 'é', 'ù', 'è', '¨'],
    ['#', '$', '§', 'Ä', 'Ö', 'Ü', '^', '`', 'ä', 'ö', 'ü', 'ß'],
    ['£', '$', '@', '[', '\\', ']', '^', '`', '{', '|', '}', '~'],
    ['#', '$', '@', 'Æ', 'Ø', 'Å', '^', '`', 'æ', 'ø', 'å', '~'],
    ['#', '¤', 'É', 'Ä', 'Ö', 'Å', 'Ü', 'é', 'ä', 'ö', 'å', 'ü'],
    ['#', '$', '@', '°', '\\', 'é', '^', 'ù', 'à', 'ò', 'è', 'ì'],
    ['₧', '$', '@', '¡', 'Ñ', '¿', '^', '`', '¨', 'ñ', '}', '~'],
    ['#', '$', '@', '[', '¥', ']', '^', '`', '{', '|', '}', '~'],
    ['#', '¤', 'É', 'Æ', 'Ø', 'Å', 'Ü', 'é', 'æ', 'ø', 'å', 'ü'],
    ['#', '$', 'É', 'Æ', 'Ø', 'Å', 'Ü', 'é', 'æ', 'ø', 'å', 'ü'],
    ['#', '$', 'á', '¡', 'Ñ', '¿', 'é', '`', 'í', 'ñ', 'ó', 'ú'],
    ['#', '$', 'á', '¡', 'Ñ', '¿', 'é', 'ü', 'í', 'ñ', 'ó', 'ú'],
    ['#', '$', '@', '[', '₩', ']', '^', '`', '{', '|', '}', '~'],
    ['#', '$', 'Ž', 'Š', 'Đ', 'Ć', 'Č', 'ž', 'š', 'đ', 'ć', 'č'],
    ['#', '¥', '@', '[', '\\', ']', '^', '`', '{', '|', '}', '~'],
    ['₫', '$', '@', '[', '\\', ']', '^', '`', '{', '|', '}', '~'],
    ['#', '$', '@', '[', '\\', ']', '^', '`', '{', '|', '}', '~'],
];

/// The character for a byte in 20-7E under `set`. An unknown set changes nothing.
#[inline]
pub fn international(set: u8, byte: u8) -> char {
    let ascii = char::from(byte);
    if set == USA {
        return ascii;
    }
    if set == ARABIA && ascii == '%' {
        return ARABIC_PERCENT_SIGN;
    }
    let usual = &VARIANTS[usize::from(USA)];
    let column = usual.iter().position(|&character| character == ascii);
    match (VARIANTS.get(usize::from(set)), column) {
        (Some(variants), Some(column)) => variants[column],
        _ => ascii,
    }
}

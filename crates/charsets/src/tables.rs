//! Reads `code_pages.txt` while compiling, into plain arrays that cost nothing at start-up.

const SOURCE: &[u8] = include_bytes!("code_pages.txt");
const LONGEST_NAME: usize = 15;
const COUNT: usize = count_tables();

pub(crate) const HOLE: u16 = 0;
pub(crate) static TABLES: [Table; COUNT] = read_tables();

#[derive(Clone, Copy)]
pub(crate) struct Table {
    pub(crate) name: Name,
    pub(crate) characters: [u16; 128],
}

/// A name, zeros, and its length. It compares in one step, and needs no relocating as a `&str` would.
type Name = [u8; LONGEST_NAME + 1];

impl Table {
    pub(crate) fn name(&self) -> &[u8] {
        &self.name[..usize::from(self.name[LONGEST_NAME])]
    }
}

pub(crate) const fn padded_name(name: &[u8]) -> Option<Name> {
    if name.len() > LONGEST_NAME {
        return None;
    }
    let mut padded = [0; LONGEST_NAME + 1];
    padded.split_at_mut(name.len()).0.copy_from_slice(name);
    padded[LONGEST_NAME] = name.len() as u8;
    Some(padded)
}

const fn count_tables() -> usize {
    let (mut count, mut rest) = (0, SOURCE);
    while let [first, tail @ ..] = rest {
        count += (*first == b'[') as usize;
        rest = tail;
    }
    assert!(
        count <= u8::MAX as usize,
        "a CodePage holds its index in one byte"
    );
    count
}

const fn read_tables() -> [Table; COUNT] {
    let mut tables = [Table {
        name: [0; LONGEST_NAME + 1],
        characters: [HOLE; 128],
    }; COUNT];
    let mut rest = SOURCE;
    while rest[0] == b'#' {
        rest = split_at_first(rest, b'\n').1;
    }
    let mut index = 0;
    while index < COUNT {
        let table = &mut tables[index];
        let ([b'[', name @ .., b']'], mut rows) = split_at_first(rest, b'\n') else {
            panic!("a table starts with its name in brackets");
        };
        table.name = padded_name(name).expect("a table's name is short");
        let mut position = 0;
        while position < table.characters.len() {
            let (entry, tail) =
                split_at_first(rows, if position % 16 == 15 { b'\n' } else { b' ' });
            table.characters[position] = code_point(entry);
            rows = tail;
            position += 1;
        }
        rest = rows;
        index += 1;
    }
    tables
}

/// What lies before and after the first `separator`.
const fn split_at_first(text: &[u8], separator: u8) -> (&[u8], &[u8]) {
    let mut length = 0;
    while text[length] != separator {
        length += 1;
    }
    (text.split_at(length).0, text.split_at(length + 1).1)
}

const fn code_point(entry: &[u8]) -> u16 {
    match *entry {
        [b'-', b'-'] => HOLE,
        // The two- and three-byte forms of UTF-8.
        [lead @ 0xC2..=0xDF, last] => (lead as u16 & 0x1F) << 6 | last as u16 & 0x3F,
        [lead @ 0xE0..=0xEF, middle, last] => {
            (lead as u16 & 0x0F) << 12 | (middle as u16 & 0x3F) << 6 | last as u16 & 0x3F
        }
        [a, b, c, d] => hex_digit(a) << 12 | hex_digit(b) << 8 | hex_digit(c) << 4 | hex_digit(d),
        _ => panic!("an entry is a character beyond ASCII, four hex digits or --"),
    }
}

const fn hex_digit(digit: u8) -> u16 {
    (digit as char)
        .to_digit(16)
        .expect("a code point is written in hex") as u16
}

//! Reads `code_pages.txt` while compiling, into plain arrays that cost nothing at start-up.
//!
//! Iterators and most methods of strings cannot run at compile time, so the loops are written out.

const SOURCE: &[u8] = include_bytes!("code_pages.txt");
const LONGEST_NAME: usize = 15;
const TABLE_COUNT: usize = count_tables();
const ENTRIES_IN_A_ROW: usize = 16;
const ENTRIES_IN_A_TABLE: usize = 128;

/// The entry for a byte that is no character.
pub(crate) const HOLE: u16 = 0;
pub(crate) static TABLES: [Table; TABLE_COUNT] = read_tables();

#[derive(Clone, Copy)]
pub(crate) struct Table {
    pub(crate) name: Name,
    /// The code points of bytes 80-FF.
    pub(crate) characters: [u16; ENTRIES_IN_A_TABLE],
}

/// A name that is stored in place. A `&str` would be a pointer, which the loader would have to
/// adjust at every start.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Name {
    /// The name, followed by zeros.
    bytes: [u8; LONGEST_NAME],
    length: u8,
}

impl Name {
    const EMPTY: Name = Name {
        bytes: [0; LONGEST_NAME],
        length: 0,
    };

    /// `None` if the name is too long to be that of a table.
    pub(crate) const fn new(text: &[u8]) -> Option<Name> {
        if text.len() > LONGEST_NAME {
            return None;
        }
        let mut name = Name::EMPTY;
        let (used, _padding) = name.bytes.split_at_mut(text.len());
        used.copy_from_slice(text);
        name.length = text.len() as u8;
        Some(name)
    }

    pub(crate) fn as_str(&self) -> &str {
        let used = &self.bytes[..usize::from(self.length)];
        str::from_utf8(used).expect("names are cut from a string at ASCII brackets")
    }
}

const fn count_tables() -> usize {
    let mut count = 0;
    let mut rest = SOURCE;
    while let [first, tail @ ..] = rest {
        if *first == b'[' {
            count += 1;
        }
        rest = tail;
    }
    assert!(
        count <= u8::MAX as usize,
        "a CodePage holds its index in one byte"
    );
    count
}

const fn read_tables() -> [Table; TABLE_COUNT] {
    let mut reader = Reader { rest: SOURCE };
    while reader.rest[0] == b'#' {
        reader.take_until(b'\n');
    }
    let mut tables = [Table {
        name: Name::EMPTY,
        characters: [HOLE; ENTRIES_IN_A_TABLE],
    }; TABLE_COUNT];
    let mut index = 0;
    while index < TABLE_COUNT {
        tables[index] = reader.table();
        index += 1;
    }
    tables
}

struct Reader {
    rest: &'static [u8],
}

impl Reader {
    const fn table(&mut self) -> Table {
        let [b'[', name @ .., b']'] = self.take_until(b'\n') else {
            panic!("a table starts with its name in brackets");
        };
        let mut characters = [HOLE; ENTRIES_IN_A_TABLE];
        let mut index = 0;
        while index < ENTRIES_IN_A_TABLE {
            let ends_row = (index + 1).is_multiple_of(ENTRIES_IN_A_ROW);
            let separator = if ends_row { b'\n' } else { b' ' };
            characters[index] = code_point(self.take_until(separator));
            index += 1;
        }
        Table {
            name: Name::new(name).expect("a table's name is short"),
            characters,
        }
    }

    /// Takes the bytes before the next `separator`, and skips the separator.
    const fn take_until(&mut self, separator: u8) -> &'static [u8] {
        let mut length = 0;
        while self.rest[length] != separator {
            length += 1;
        }
        let (taken, _) = self.rest.split_at(length);
        let (_, rest) = self.rest.split_at(length + 1);
        self.rest = rest;
        taken
    }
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

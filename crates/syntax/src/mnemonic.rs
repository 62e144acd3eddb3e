//! Bytes as manuals spell them: `ESC a`, `GS ( k`.

use std::ops::Deref;

/// The names of the bytes 0 to 32.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

/// The one to four bytes that name a command. Prefixes sort as their bytes do.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Prefix {
    /// The bytes, followed by zeros.
    bytes: [u8; 4],
    length: u8,
}

impl Prefix {
    /// Reads a mnemonic. A control code's name may be in any letter case; a single character stands
    /// for itself.
    pub const fn parse(mnemonic: &str) -> Option<Prefix> {
        let mut bytes = [0; 4];
        let mut length = 0;
        let mut rest = mnemonic.as_bytes().trim_ascii();
        while !rest.is_empty() {
            let mut end = 0;
            while end < rest.len() && !rest[end].is_ascii_whitespace() {
                end += 1;
            }
            let (word, later) = rest.split_at(end);
            match byte_named(word) {
                Some(byte) if length < bytes.len() => bytes[length] = byte,
                _ => return None,
            }
            length += 1;
            rest = later.trim_ascii_start();
        }
        if length > 0 && bytes[0] < b' ' {
            Some(Prefix {
                bytes,
                length: length as u8,
            })
        } else {
            None
        }
    }

    /// The bytes as one number, filled up with zeros. Such numbers sort as the prefixes do.
    pub const fn sort_key(self) -> u32 {
        u32::from_be_bytes(self.bytes)
    }

    /// Whether one of the two starts with the other. A printer cannot have both as commands.
    pub fn clashes_with(self, bytes: &[u8]) -> bool {
        self.iter().zip(bytes).all(|(a, b)| a == b)
    }
}

impl Deref for Prefix {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..usize::from(self.length)]
    }
}

/// The byte that one word of a mnemonic stands for.
const fn byte_named(word: &[u8]) -> Option<u8> {
    if let [character] = word {
        return Some(*character);
    }
    // The search starts at the end, because ESC, FS and GS are near it.
    let mut code = CONTROL_NAMES.len();
    while code > 0 {
        code -= 1;
        if CONTROL_NAMES[code].as_bytes().eq_ignore_ascii_case(word) {
            return Some(code as u8);
        }
    }
    None
}

/// The mnemonic of some bytes, with those above ASCII in hex.
pub fn mnemonic_of(bytes: &[u8]) -> String {
    let word = |&byte: &u8| match CONTROL_NAMES.get(usize::from(byte)) {
        Some(name) => (*name).to_owned(),
        None if byte < 0x7F => char::from(byte).to_string(),
        None => format!("0x{byte:02X}"),
    };
    bytes.iter().map(word).collect::<Vec<_>>().join(" ")
}

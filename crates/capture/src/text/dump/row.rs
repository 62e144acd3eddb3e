//! The cells of one row of a dump, and the column of text that may follow them.

use std::ops::Range;

use crate::text::cursor::{Cursor, byte_value, number};
use crate::text::literal::escape;
use crate::unicode::count_characters;

pub(super) const USUAL_ROW_BYTES: usize = 16;

/// How a dump writes its bytes. Words are taken as little-endian.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Cells {
    /// Groups of any size in the order of the file: xxd, `hexdump -C`, `od -tx1`.
    Hex,
    /// hexdump, `od -x`, `xxd -e`.
    HexWords,
    /// `od -b`.
    Octal,
    /// od.
    OctalWords,
    /// `od -tu1`, `od -td1`.
    Decimal,
    /// `hexdump -d`, `od -d`.
    DecimalWords,
    /// `xxd -b`.
    Binary,
    /// `od -c`.
    Characters,
}

#[derive(Default)]
pub(super) struct Row {
    pub bytes: Vec<u8>,
    /// Where each cell that could not be read is in the text.
    pub bad_cells: Vec<Range<usize>>,
    /// The size of the last cell, which padding may have filled out.
    pub last_cell: usize,
    /// A column of text shows the same bytes.
    pub is_mirrored: bool,
}

impl Row {
    /// More faults than this in one row say no more.
    const MAX_BAD_CELLS: usize = 32;

    /// Reads the rest of a line, from just after its offset.
    pub fn read(&mut self, mut line: Cursor<'_>, cells: Cells) {
        self.bytes.clear();
        self.bad_cells.clear();
        self.last_cell = 1;
        self.is_mirrored = false;
        if cells == Cells::Characters {
            return self.read_characters(line);
        }
        let is_hex = matches!(cells, Cells::Hex | Cells::HexWords | Cells::Binary);
        // Some tools put a dash in the middle of the row.
        let is_gap = |byte: u8| matches!(byte, b' ' | b'\t') || byte == b'-' && is_hex;
        let end = line.end();
        let mut first = None;
        while self.bad_cells.len() < Self::MAX_BAD_CELLS {
            let rest = line.text.get(line.at..end).unwrap_or_default();
            let rest = rest.trim_ascii_start();
            let gap = line.take_while(is_gap).len();
            let at = line.at;
            let cell = line.take_while(|byte| !is_gap(byte));
            if let Some((first_gap, first_width)) = first {
                let is_like_cell =
                    cell.len() == first_width && gap <= first_gap + 1 && number(cell, 16).is_some();
                if self.ends_with_text(rest, is_hex && gap >= 2 && !is_like_cell) {
                    return;
                }
            }
            if cell.is_empty() {
                return;
            }
            first.get_or_insert((gap, cell.len()));
            let before = self.bytes.len();
            if self.push_cell(cell, gap, cells).is_none() {
                self.bytes.resize(before + cells.bytes_in(cell), 0);
                self.bad_cells.push(at..line.at);
            }
            self.last_cell = self.bytes.len() - before;
        }
    }

    /// Whether `rest` is the column of text, which may itself look like hex.
    fn ends_with_text(&mut self, rest: &[u8], is_set_apart: bool) -> bool {
        let is_framed = matches!(rest, [b'|' | b'>', ..]);
        /// No dump puts text beside a longer row, and comparing it at each cell would be slow.
        const MAX_MIRRORED_BYTES: usize = 256;
        /// A byte is shown by at most three of UTF-8, and a frame adds a little.
        const MAX_SHOWN_LENGTH: usize = 3;
        let may_fit = self.bytes.len() <= MAX_MIRRORED_BYTES
            && rest.len() <= MAX_SHOWN_LENGTH * (self.bytes.len() + 1);
        if !may_fit {
            return false;
        }
        self.is_mirrored = !rest.is_empty() && self.is_shown_by(rest)
            || is_framed && rest.len() > 2 && self.is_shown_by(&rest[1..rest.len() - 1]);
        self.is_mirrored
            || is_framed
            || is_set_apart && count_characters(rest) <= self.bytes.len() + 1
    }

    fn is_shown_by(&self, text: &[u8]) -> bool {
        let shown = self
            .bytes
            .iter()
            .filter(|&&byte| byte != b' ')
            .map(|&byte| if byte.is_ascii_graphic() { byte } else { b'.' });
        if shown.eq(text.iter().copied().filter(|&byte| byte != b' ')) {
            return true;
        }
        // Not every tool shows other bytes as dots. A full row is evidence enough without them.
        let is_legible = |byte: &&u8| byte.is_ascii_graphic() && !b".?".contains(byte);
        let legible = self.bytes.iter().filter(is_legible);
        self.bytes.len() == USUAL_ROW_BYTES && legible.eq(text.iter().filter(is_legible))
    }

    fn push_cell(&mut self, cell: &[u8], gap: usize, cells: Cells) -> Option<()> {
        let size = cells.bytes_in(cell);
        let value = match (cells, cell) {
            (Cells::Hex, _) => return self.push_digits(cell, 2, 16),
            (Cells::Binary, _) => return self.push_digits(cell, 8, 2),
            (Cells::HexWords, _) => {
                let start = self.bytes.len();
                self.push_digits(cell, 2, 16)?;
                self.bytes[start..].reverse();
                return Some(());
            }
            (Cells::Octal, [_, _, _]) | (Cells::OctalWords, [_, _, _, _, _, _]) => number(cell, 8)?,
            // The width of the field tells `72` in decimal from `72` in hex.
            (Cells::Decimal, [b'-', digits @ ..]) => {
                256 - number(digits, 10).filter(|value| (1..=128).contains(value))?
            }
            (Cells::Decimal, [b'0'] | [b'1'..=b'9', ..]) if gap + cell.len() >= 4 => {
                number(cell, 10)?
            }
            (Cells::DecimalWords, _) if gap + cell.len() >= 6 => number(cell, 10)?,
            _ => return None,
        };
        if value >> (8 * size) != 0 {
            return None;
        }
        self.bytes.extend_from_slice(&value.to_le_bytes()[..size]);
        Some(())
    }

    fn push_digits(&mut self, cell: &[u8], per_byte: usize, radix: u32) -> Option<()> {
        for digits in cell.chunks(per_byte) {
            let byte = byte_value(digits, radix).filter(|_| digits.len() == per_byte)?;
            self.bytes.push(byte);
        }
        Some(())
    }

    /// Each byte has four columns, so a space is a blank cell.
    fn read_characters(&mut self, line: Cursor<'_>) {
        for (index, cell) in line.rest().chunks(4).enumerate() {
            let byte = match *cell {
                [b' ', b' ', b' ', byte] => Some(byte),
                [b' ', b' ', b'\\', b'0'] => Some(0),
                [b' ', b' ', b'\\', letter] => escape::named(letter),
                [b' ', _, _, _] => byte_value(&cell[1..], 8),
                _ if cell.trim_ascii().is_empty() => return,
                _ => None,
            };
            if byte.is_none() && self.bad_cells.len() < Self::MAX_BAD_CELLS {
                let end = line.at + 4 * index + cell.len();
                self.bad_cells
                    .push(end - cell.trim_ascii_start().len()..end);
            }
            self.bytes.push(byte.unwrap_or(0));
        }
    }
}

impl Cells {
    fn bytes_in(self, cell: &[u8]) -> usize {
        match self {
            Self::Hex | Self::HexWords => cell.len().div_ceil(2),
            Self::Binary => cell.len().div_ceil(8),
            Self::OctalWords | Self::DecimalWords => 2,
            Self::Octal | Self::Decimal | Self::Characters => 1,
        }
    }

    /// What a cell should have been, for a message.
    pub fn expected(self) -> &'static str {
        match self {
            Self::Hex | Self::HexWords => "pairs of hex digits",
            Self::Octal => "a byte in octal",
            Self::OctalWords => "a word in octal",
            Self::Decimal => "a byte in decimal",
            Self::DecimalWords => "a word in decimal",
            Self::Binary => "a byte in binary",
            Self::Characters => "a character as od -c writes it",
        }
    }
}

//! Where the data of `GS k` ends.
//!
//! A printer judges each byte as it arrives. So a forgotten NUL or count ends the command at the
//! first mistake, and does not swallow the rest of the receipt.

use nom::{Err, Needed};

use crate::symbology::MOST_BARCODE_BYTES;
use crate::syntax::{Parse, byte, done, take, with};
use crate::{Barcode, BarcodeEnd, Framing, Symbology};

/// The data of one `GS k`.
#[derive(Clone, Copy)]
pub(crate) struct Data<'f> {
    pub symbology: Symbology,
    /// Whether a count comes before the data. If not, a NUL comes after it.
    pub counted: bool,
    /// Whether the printer has this symbology. If not, it skips the data without judging it.
    pub is_judged: bool,
    pub framing: &'f Framing,
}

impl Data<'_> {
    pub fn parse(self, input: &[u8]) -> Parse<'_> {
        if !self.counted {
            return self.parse_up_to(input, MOST_BARCODE_BYTES);
        }
        let (rest, count) = byte(input)?;
        if !self.is_judged || self.framing.takes_count(self.symbology, count) {
            return self.parse_up_to(rest, count.into());
        }
        let command = Barcode::BadCount {
            symbology: self.symbology,
            count,
        };
        if self.framing.bad_count_leaves_text {
            return done(rest, command);
        }
        done(self.after_dropped(rest, count.into())?, command)
    }

    fn print(self, data: &[u8]) -> Barcode<'_> {
        Barcode::Print {
            symbology: self.symbology,
            data,
            data_offset: 1 + usize::from(self.counted),
            counted: self.counted,
        }
    }

    /// `most` is the count, or else the most data that can come before a NUL.
    fn parse_up_to(self, input: &[u8], most: usize) -> Parse<'_> {
        let mut arrived = &input[..input.len().min(most)];
        if !self.counted {
            arrived = &arrived[..memchr::memchr(0, arrived).unwrap_or(arrived.len())];
        }
        let own_end = self.own_end(arrived);
        let data = &arrived[..own_end.unwrap_or(arrived.len())];
        if let Some(index) = self.first_mistake(data) {
            return self.parse_mistaken(input, index, most);
        }
        if let Some(length) = own_end {
            return with(take(input, length), |data| self.print(data));
        }
        if self.counted {
            // The next byte may be a mistake, so it is not enough to wait for the whole count.
            if arrived.len() < most {
                return Err(Err::Incomplete(Needed::new(1)));
            }
            return done(&input[most..], self.print(arrived));
        }
        until_nul(input, self.symbology, |data| {
            self.print(self.without_surplus(data))
        })
    }

    /// The length of the data, if its own bytes end it.
    fn own_end(self, arrived: &[u8]) -> Option<usize> {
        if self.symbology == Symbology::Code39 && self.framing.code39_ends_at_stop {
            // The first `*` is the start character, so the search begins after it.
            let between = arrived.iter().skip(1).position(|&byte| byte == b'*')?;
            return Some(between + 2);
        }
        let ends_at_last_digit = !self.counted && self.framing.barcode_end == BarcodeEnd::LastDigit;
        let full = self.symbology.full_length()?;
        (ends_at_last_digit && arrived.len() >= full).then_some(full)
    }

    fn without_surplus(self, data: &[u8]) -> &[u8] {
        match self.symbology.full_length() {
            Some(full) if self.framing.barcode_end == BarcodeEnd::NulDroppingSurplus => {
                &data[..data.len().min(full)]
            }
            _ => data,
        }
    }

    fn first_mistake(self, data: &[u8]) -> Option<usize> {
        if !self.is_judged {
            return None;
        }
        if self.symbology == Symbology::Code128 {
            let index = code128_mistake(data)?;
            // Data that began well may hold control bytes, so its count is believed.
            let is_dropped_whole = index > 1 && !self.framing.bad_code128_leaves_text;
            return (!is_dropped_whole).then_some(index);
        }
        let index = self.symbology.first_stray(data)?;
        // Surplus digits are dropped unread, but a control byte shows that the NUL is missing.
        if index >= self.without_surplus(data).len() {
            return data.iter().position(|&byte| byte < b' ');
        }
        Some(index)
    }

    /// The command's data ends with the bad byte at `index`.
    fn parse_mistaken(self, input: &[u8], index: usize, most: usize) -> Parse<'_> {
        let command = self.print(&input[..=index]);
        let leaves_text = if self.symbology == Symbology::Code128 {
            self.framing.bad_code128_leaves_text
        } else {
            self.framing.bad_byte_leaves_text
        };
        if leaves_text {
            return done(&input[index + 1..], command);
        }
        done(self.after_dropped(&input[index..], most - index)?, command)
    }

    /// Skips at most `most` bytes that the printer throws away. A control byte is not taken for
    /// one of them, since it most likely starts the rest of the receipt.
    fn after_dropped<E>(self, input: &[u8], most: usize) -> Result<&[u8], Err<E>> {
        let arrived = &input[..input.len().min(most)];
        match arrived.iter().position(|&byte| byte < b' ') {
            Some(index) if arrived[index] == 0 && !self.counted => Ok(&input[index + 1..]),
            Some(index) => Ok(&input[index..]),
            None if arrived.len() == most => Ok(&input[most..]),
            None => Err(Err::Incomplete(Needed::new(1))),
        }
    }
}

/// The first byte of Code 128 data that is wrong whatever follows it.
fn code128_mistake(data: &[u8]) -> Option<usize> {
    let mut set = match *data {
        [] | [b'{'] => return None,
        [b'{', set @ b'A'..=b'C', ..] => set,
        [b'{', ..] => return Some(1),
        _ => return Some(0),
    };
    let mut index = 2;
    while let Some(&byte) = data.get(index) {
        if byte == b'{' {
            index += 1;
            match *data.get(index)? {
                next_set @ b'A'..=b'C' => set = next_set,
                // The encoder judges the character after a shift.
                b'S' if data.get(index + 1) != Some(&b'{') => index += 1,
                b'S' | b'1'..=b'4' | b'{' => {}
                _ => return Some(index),
            }
        } else if !is_in_code_set(byte, set) {
            return Some(index);
        }
        index += 1;
    }
    None
}

fn is_in_code_set(byte: u8, set: u8) -> bool {
    match set {
        b'A' => byte < 0x60,
        b'B' => (0x20..0x80).contains(&byte),
        _ => byte < 100,
    }
}

/// Reads data up to a NUL, which belongs to the command but not to the data.
pub(crate) fn until_nul<'a>(
    input: &'a [u8],
    symbology: Symbology,
    command: impl FnOnce(&'a [u8]) -> Barcode<'a>,
) -> Parse<'a> {
    let most = symbology.most_bytes();
    match memchr::memchr(0, &input[..input.len().min(most + 1)]) {
        Some(length) => done(&input[length + 1..], command(&input[..length])),
        None if input.len() > most => done(&input[most..], Barcode::Endless { symbology, most }),
        None => Err(Err::Incomplete(Needed::new(1))),
    }
}

//! Following a dump from row to row, checking its offsets and filling in its `*` runs.

use super::line::{Offset, next_line};
use super::row::{Cells, Row, USUAL_ROW_BYTES};
use crate::Error;
use crate::text::cursor::{Cursor, Quoted, number};
use crate::text::reading::{RUN_WITHOUT_OFFSETS, Reading};

/// No tool writes a longer row, and a row is held whole.
const MAX_LINE_BYTES: usize = 1 << 20;

#[derive(Debug, Clone, Copy)]
pub(super) struct Layout {
    pub cells: Cells,
    /// The radix of the offsets, if the rows have them.
    pub radix: Option<u32>,
}

/// The evidence that a text is a dump.
#[derive(Default)]
pub(super) struct Tally {
    pub rows: usize,
    /// Rows that their column of text agrees with.
    pub mirrored: usize,
    /// Rows long enough for that, or for the next offset's agreement, not to be chance.
    pub confirmed: usize,
    pub starts_at_zero: bool,
    pub has_closing_offset: bool,
}

struct Rows<'a> {
    layout: Layout,
    out: &'a mut Reading,
    tally: Tally,
    /// The last row read.
    row: Row,
    /// The offset that the next row should have.
    position: u64,
    /// Where a `*` stands that the next offset will give a length to.
    run: Option<usize>,
}

pub(super) fn read_rows(
    mut cursor: Cursor<'_>,
    layout: Layout,
    out: &mut Reading,
) -> Result<Tally, Error> {
    let text = cursor.text;
    let mut rows = Rows {
        layout,
        out,
        tally: Tally::default(),
        row: Row::default(),
        position: 0,
        run: None,
    };
    let indent = |mut line: Cursor<'_>| line.take_while(|byte| byte == b' ').len();
    let margin = indent(cursor);
    while let Some(line) = next_line(&mut cursor) {
        let is_characters = layout.radix.is_none() && layout.cells == Cells::Characters;
        match line.rest().trim_ascii() {
            _ if line.rest().len() > MAX_LINE_BYTES => {
                let message = "this line is too long to be a row of a dump; try --input hex";
                rows.out.fault(text, line.at, message)?;
            }
            b"*" if layout.radix.is_some() => rows.run = Some(line.at),
            b"*" if line.rest().starts_with(b"*") => {
                rows.out.fault(text, line.at, RUN_WITHOUT_OFFSETS)?
            }
            [] if !is_characters => {}
            _ if layout.radix.is_none() => rows.read_cells(line)?,
            _ if margin == 0 && rows.is_aside(line, indent(line)) => {}
            _ => rows.read_row(line)?,
        }
    }
    if let Some(at) = rows.run {
        let message = "the dump ends at `*`, so the length of the run is lost; copy the whole dump";
        rows.out.fault(text, at, message)?;
    }
    Ok(rows.tally)
}

/// The start of a row.
struct RowStart<'a> {
    offset: u64,
    /// The offset as it is written.
    digits: Quoted<'a>,
    /// A cursor on those digits.
    place: Cursor<'a>,
    /// The last line of some dumps has only an offset.
    has_cells: bool,
}

impl Rows<'_> {
    /// Whether an indented line is no part of the job.
    fn is_aside(&self, mut line: Cursor<'_>, indent: usize) -> bool {
        let offset = Offset::take(&mut line);
        // Wireshark indents the printer's replies by four.
        let is_reply =
            indent == 4 && offset.is_some_and(|it| it.digits.len() == 8 && !it.has_colon);
        // `od -tx1 -c` shows each row again, without its offset.
        let is_repeat = indent >= 7 && self.tally.rows > 0 && !self.row.is_mirrored;
        is_reply || is_repeat
    }

    fn read_row(&mut self, mut line: Cursor<'_>) -> Result<(), Error> {
        let text = line.text;
        let at = text.len() - line.rest().trim_ascii_start().len();
        let Some(Offset { digits, .. }) = Offset::take(&mut line) else {
            let message = "this line of the dump has no offset; restore it, or remove the line";
            return self.out.fault(text, at, message);
        };
        let has_blank_cell = self.layout.cells == Cells::Characters && line.rest().len() >= 4;
        let has_cells = has_blank_cell || !line.rest().trim_ascii().is_empty();
        if let Some(offset) = self.layout.radix.and_then(|radix| number(digits, radix)) {
            self.move_to(&RowStart {
                offset,
                digits: Quoted(digits),
                place: Cursor { text, at },
                has_cells,
            })?;
        } else {
            let found = Quoted(digits);
            let message = format_args!("{found} is not an offset; correct it");
            self.out.fault(text, at, message)?;
        }
        self.tally.has_closing_offset = !has_cells;
        self.read_cells(line)
    }

    /// Checks what has been read against the offset of the next row.
    fn move_to(&mut self, start: &RowStart<'_>) -> Result<(), Error> {
        let RowStart {
            offset, has_cells, ..
        } = *start;
        let Cursor { text, at } = start.place;
        self.restore_blank_cells(offset);
        let expected = std::mem::replace(&mut self.position, offset);
        let follows_run = self.run.take().is_some();
        if self.tally.rows == 0 {
            return self.check_first_offset(start);
        }

        let width = self.row.bytes.len();
        let missing = offset.saturating_sub(expected);
        let extra = expected.saturating_sub(offset);
        // A short row could agree with the next offset by chance.
        let confirmation = usize::from(width >= 4);
        let ends_run = follows_run && width > 0 && extra == 0;
        if ends_run && (missing % width as u64 == 0 || !has_cells) {
            self.tally.confirmed += confirmation;
            let repeated = self.out.repeat(width, missing);
            repeated.map_err(|error| error.at(text, at))?;
        } else if offset == expected {
            self.tally.confirmed += confirmation;
        } else if offset == 0 && has_cells && !follows_run {
            // Another dump starts, as in a log of several writes.
        } else if missing == 0 && !has_cells && self.is_padding(extra) {
            self.tally.confirmed += confirmation;
            self.out.drop_last(extra as usize);
        } else if extra > 0 && self.layout.cells == Cells::Characters && self.ends_with(b' ', extra)
        {
            // hexdump pads a short row with spaces.
            self.out.drop_last(extra as usize);
        } else {
            let count = missing.max(extra);
            let amount = if missing > 0 { "too few" } else { "too many" };
            let found = &start.digits;
            let cause = format_args!("the dump has {count} bytes {amount} before offset {found}");
            let advice = "a line is lost, repeated or damaged; dump the job again";
            self.out
                .fault(text, at, format_args!("{cause}: {advice}"))?;
        }
        Ok(())
    }

    fn check_first_offset(&mut self, start: &RowStart<'_>) -> Result<(), Error> {
        self.tally.starts_at_zero = start.offset == 0;
        if start.offset == 0 || self.out.is_forced {
            return Ok(());
        }
        let found = &start.digits;
        let cause =
            format_args!("the dump starts at offset {found}, so its first lines are missing");
        let advice = "restore them, or use --input dump to read the rest";
        let Cursor { text, at } = start.place;
        self.out.fault(text, at, format_args!("{cause}; {advice}"))
    }

    /// In `od -c` a space is a blank cell, which an editor trims from the end of a row.
    fn restore_blank_cells(&mut self, next_offset: u64) {
        while self.layout.cells == Cells::Characters
            && self.tally.rows > 0
            && self.row.bytes.len() < USUAL_ROW_BYTES
            && self.position < next_offset
        {
            self.row.bytes.push(b' ');
            self.out.push(b' ');
            self.position += 1;
        }
    }

    /// Whether the last `count` bytes only filled out a word.
    fn is_padding(&self, count: u64) -> bool {
        count < self.row.last_cell as u64 && self.ends_with(0, count)
    }

    /// Whether the last row ends with `count` times this byte.
    fn ends_with(&self, byte: u8, count: u64) -> bool {
        let run = self.row.bytes.iter().rev().take_while(|&&it| it == byte);
        run.count() as u64 >= count
    }

    fn read_cells(&mut self, line: Cursor<'_>) -> Result<(), Error> {
        self.row.read(line, self.layout.cells);
        self.out.extend(&self.row.bytes);
        let is_hex = matches!(self.layout.cells, Cells::Hex | Cells::HexWords);
        for place in &self.row.bad_cells {
            let cell = &line.text[place.clone()];
            let bad_digit = cell.iter().position(|it| is_hex && !it.is_ascii_hexdigit());
            let at = place.start + bad_digit.unwrap_or(0);
            let found = Quoted(cell);
            let expected = self.layout.cells.expected();
            let advice = "correct it, or dump the job again";
            let message = format_args!("{found} is not {expected}; {advice}");
            self.out.fault(line.text, at, message)?;
        }
        self.position = self.position.saturating_add(self.row.bytes.len() as u64);
        self.tally.rows += 1;
        self.tally.mirrored += usize::from(self.row.is_mirrored);
        self.tally.confirmed += usize::from(self.row.is_mirrored && self.row.bytes.len() >= 3);
        Ok(())
    }
}

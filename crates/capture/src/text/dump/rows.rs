//! Following a dump from row to row, checking its offsets and filling in its `*` runs.

use super::row::{Cells, Row};
use super::{next_line, offset};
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
                rows.out.fault(
                    text,
                    line.at,
                    "this line is too long to be a row of a dump; try --input hex",
                )?;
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
        rows.out.fault(
            text,
            at,
            "the dump ends at `*`, so the length of the run is lost; copy the whole dump",
        )?;
    }
    Ok(rows.tally)
}

impl Rows<'_> {
    /// Wireshark indents the printer's replies by four, and `od -tx1 -c` shows each row again without its offset.
    fn is_aside(&self, mut line: Cursor<'_>, indent: usize) -> bool {
        let offset = offset(&mut line);
        indent == 4 && offset.is_some_and(|offset| offset.digits.len() == 8 && !offset.has_colon)
            || indent >= 7 && self.tally.rows > 0 && !self.row.is_mirrored
    }

    fn read_row(&mut self, mut line: Cursor<'_>) -> Result<(), Error> {
        let at = line.text.len() - line.rest().trim_ascii_start().len();
        let Some(digits) = offset(&mut line).map(|offset| offset.digits) else {
            return self.out.fault(
                line.text,
                at,
                "this line of the dump has no offset; restore it, or remove the line",
            );
        };
        let found = Quoted(digits);
        let has_cells = !line.rest().trim_ascii().is_empty()
            || self.layout.cells == Cells::Characters && line.rest().len() >= 4;
        match self.layout.radix.and_then(|radix| number(digits, radix)) {
            Some(offset) => self.move_to(offset, has_cells, line.text, at, &found)?,
            None => self.out.fault(
                line.text,
                at,
                format_args!("{found} is not an offset; correct it"),
            )?,
        }
        self.tally.has_closing_offset = !has_cells;
        self.read_cells(line)
    }

    /// Squares what has been read with the offset of the next row.
    fn move_to(
        &mut self,
        offset: u64,
        has_cells: bool,
        text: &[u8],
        at: usize,
        found: &Quoted<'_>,
    ) -> Result<(), Error> {
        self.restore_blank_cells(offset);
        let (expected, width) = (
            std::mem::replace(&mut self.position, offset),
            self.row.bytes.len(),
        );
        let (missing, extra) = (
            offset.saturating_sub(expected),
            expected.saturating_sub(offset),
        );
        let follows_run = self.run.take().is_some();
        if self.tally.rows == 0 {
            self.tally.starts_at_zero = offset == 0;
            if offset != 0 && !self.out.is_forced {
                let cause = format_args!(
                    "the dump starts at offset {found}, so its first lines are missing"
                );
                self.out.fault(
                    text,
                    at,
                    format_args!("{cause}; restore them, or use --input dump to read the rest"),
                )?;
            }
        } else if follows_run
            && width > 0
            && extra == 0
            && (missing % width as u64 == 0 || !has_cells)
        {
            self.tally.confirmed += usize::from(width >= 4);
            self.out
                .repeat(width, missing)
                .map_err(|error| error.at(text, at))?;
        } else if offset == expected {
            self.tally.confirmed += usize::from(width >= 4);
        } else if offset == 0 && has_cells && !follows_run {
            // Another dump starts, as in a log of several writes.
        } else if missing == 0 && !has_cells && self.is_padding(extra) {
            self.tally.confirmed += usize::from(width >= 4);
            self.out.drop_last(extra as usize);
        } else if extra > 0 && self.layout.cells == Cells::Characters && self.has_blank_end(extra) {
            self.out.drop_last(extra as usize);
        } else {
            let (count, what) = if missing > 0 {
                (missing, "too few")
            } else {
                (extra, "too many")
            };
            let cause = format_args!("the dump has {count} bytes {what} before offset {found}");
            self.out.fault(
                text,
                at,
                format_args!("{cause}: a line is lost, repeated or damaged; dump the job again"),
            )?;
        }
        Ok(())
    }

    /// In `od -c` a space is a blank cell, which an editor trims from the end of a row of sixteen.
    fn restore_blank_cells(&mut self, next_offset: u64) {
        while self.layout.cells == Cells::Characters
            && self.tally.rows > 0
            && self.row.bytes.len() < 16
            && self.position < next_offset
        {
            self.row.bytes.push(b' ');
            self.out.push(b' ');
            self.position += 1;
        }
    }

    /// Whether the last `count` bytes only filled out a word.
    fn is_padding(&self, count: u64) -> bool {
        count < self.row.last_cell as u64
            && self
                .row
                .bytes
                .iter()
                .rev()
                .take(count as usize)
                .all(|&byte| byte == 0)
    }

    /// Whether the last `count` cells were blank: hexdump pads a short row with spaces.
    fn has_blank_end(&self, count: u64) -> bool {
        self.row
            .bytes
            .iter()
            .rev()
            .take_while(|&&byte| byte == b' ')
            .count() as u64
            >= count
    }

    fn read_cells(&mut self, line: Cursor<'_>) -> Result<(), Error> {
        self.row.read(line, self.layout.cells);
        self.out.extend(&self.row.bytes);
        for &(start, end) in &self.row.bad_cells {
            let cell = &line.text[start..end];
            let is_hex = matches!(self.layout.cells, Cells::Hex | Cells::HexWords);
            let at = start
                + cell
                    .iter()
                    .position(|digit| is_hex && !digit.is_ascii_hexdigit())
                    .unwrap_or(0);
            let (found, expected) = (Quoted(cell), self.layout.cells.expected());
            self.out.fault(
                line.text,
                at,
                format_args!("{found} is not {expected}; correct it, or dump the job again"),
            )?;
        }
        self.position = self.position.saturating_add(self.row.bytes.len() as u64);
        self.tally.rows += 1;
        self.tally.mirrored += usize::from(self.row.is_mirrored);
        self.tally.confirmed += usize::from(self.row.is_mirrored && self.row.bytes.len() >= 3);
        Ok(())
    }
}

//! The receive buffer. It keeps only the bytes that are still needed.

use crate::interpreter::{Cursor, Input};

#[derive(Default)]
pub(super) struct ReceiveBuffer {
    bytes: Vec<u8>,
    /// The offset of the first byte, counted from the first ever received.
    start: usize,
    cursor: Cursor,
}

impl ReceiveBuffer {
    pub fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
    }

    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    pub fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    /// The bytes that are not yet carried out.
    pub fn waiting(&self) -> &[u8] {
        &self.bytes[self.cursor.next - self.start..]
    }

    pub fn discard_waiting(&mut self) {
        self.cursor = Cursor {
            next: self.end(),
            searched: self.end(),
            needed: 0,
        };
    }

    /// Lets `read` work through what is buffered and then `arrived`, and keeps what it leaves.
    pub fn read<T>(
        &mut self,
        arrived: &[u8],
        at_end: bool,
        read: impl FnOnce(&mut Input<'_>) -> T,
    ) -> T {
        // With nothing buffered, the new bytes are read where they are, without a copy.
        let in_place = self.bytes.is_empty();
        if !in_place {
            self.push(arrived);
        }
        let bytes = if in_place { arrived } else { &self.bytes };
        let mut input = Input::new(bytes, self.start, self.cursor, at_end);
        let result = read(&mut input);
        self.cursor = input.cursor;

        let done = self.cursor.next.min(self.cursor.searched) - self.start;
        if in_place {
            self.push(&arrived[done..]);
            self.start += done;
        } else if done * 2 >= self.bytes.len() {
            // Waiting until half is done keeps the moves linear when the buffer holds many jobs.
            self.bytes.drain(..done);
            self.start += done;
        }
        result
    }
}

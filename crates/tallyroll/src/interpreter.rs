//! What the engine asks of a command language.

use crate::machine::{Condition, Machine};

/// The cause that messages give for data that the end of the input left unprinted.
pub(crate) const JOB_ENDED: &str = "the job ended";

/// Reads one command language, and carries it out on a [`Machine`].
///
/// The engine owns the input and calls these methods. The result must not depend on how the bytes
/// were divided when they arrived.
pub(crate) trait Interpreter: Send {
    /// Sends what the printer says first to a host that has connected.
    fn connected(&mut self, machine: &mut Machine);

    /// Carries out the next command, and takes its bytes from the input.
    fn step(&mut self, input: &mut Input<'_>, machine: &mut Machine) -> Progress;

    /// Acts on the commands that do not wait their turn, in all that has arrived. It must move
    /// [`Cursor::searched`] past the bytes that it need not see again.
    fn act_on_realtime(&mut self, input: &mut Input<'_>, machine: &mut Machine);

    /// Answers the waiting requests that an offline printer answers, each only once.
    fn answer_offline(&mut self, input: &Input<'_>, machine: &mut Machine);

    /// Sends automatic status, if the host asked to hear of this change.
    fn condition_changed(&mut self, before: Condition, machine: &mut Machine);

    /// The first four bytes of automatic status, as they stand.
    fn status(&self, machine: &Machine) -> [u8; 4];

    /// Whether `bytes` hold only questions and resets. The last one may be unfinished.
    fn only_asks(&self, bytes: &[u8], machine: &Machine) -> bool;

    /// How many bytes at the start of an unfinished command name it.
    fn name_length(&self, bytes: &[u8], machine: &Machine) -> usize;

    /// Empties the buffers because no more input will come, and reports what they held.
    /// `unfinished` is a command that the end cut off, and the journal's span is its place.
    fn finish(&mut self, unfinished: &[u8], machine: &mut Machine);

    /// Says what can be said only of a whole job. Modes and buffers stay for the next job.
    /// `waiting` is what has arrived and was not carried out.
    fn end_job(&mut self, waiting: &[u8], machine: &mut Machine);
}

/// What one step came to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Progress {
    /// The command was only a question, such as a status request.
    Asked,
    Acted,
    /// The command is not complete, and needs at least so many more bytes.
    Needs(usize),
}

/// The bytes that have arrived and are still needed.
pub(crate) struct Input<'a> {
    bytes: &'a [u8],
    /// The offset of the first of them.
    start: usize,
    pub cursor: Cursor,
    /// Whether no more is coming for now, so that text need not wait for the byte that ends it.
    pub at_end: bool,
}

/// How far the input has been read. Offsets count from the first byte ever received.
#[derive(Clone, Copy, Default)]
pub(crate) struct Cursor {
    /// The first byte not yet carried out.
    pub next: usize,
    /// The first byte not yet searched for real-time commands.
    pub searched: usize,
    /// The command at `next` is not worth parsing again until the input reaches this far.
    pub needed: usize,
}

impl<'a> Input<'a> {
    pub fn new(bytes: &'a [u8], start: usize, cursor: Cursor, at_end: bool) -> Input<'a> {
        Input {
            bytes,
            start,
            cursor,
            at_end,
        }
    }

    /// The offset after the last byte.
    pub fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    /// The bytes from `offset` on.
    pub fn from(&self, offset: usize) -> &'a [u8] {
        &self.bytes[offset - self.start..]
    }

    /// The bytes that are not yet carried out.
    pub fn waiting(&self) -> &'a [u8] {
        self.from(self.cursor.next)
    }

    /// Marks all before `offset` as carried out, or as thrown away.
    pub fn take_up_to(&mut self, offset: usize) {
        self.cursor.next = offset;
        self.cursor.needed = 0;
    }
}

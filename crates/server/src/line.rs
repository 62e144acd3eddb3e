//! A two-way line that never keeps its thread waiting for long.

use std::io::{self, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::time::Duration;

/// The longest that a read waits. Between reads, a thread looks at the clock and the sensors.
pub(crate) const TICK: Duration = Duration::from_millis(25);

pub(crate) enum Heard {
    Bytes(usize),
    Nothing,
    End,
}

pub(crate) trait Line {
    /// Waits up to a tick.
    fn hear(&mut self, buffer: &mut [u8]) -> Heard;

    /// Sends what fits without waiting, and returns how much that was. A broken line takes everything.
    fn say(&mut self, bytes: &[u8]) -> usize;
}

/// Sets a socket up to be a [`Line`].
pub(crate) fn prepare(stream: &TcpStream) -> io::Result<()> {
    // Some systems pass the listener's mode on.
    stream.set_nonblocking(false)?;
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(TICK))?;
    stream.set_write_timeout(Some(Duration::from_millis(1)))
}

impl Line for TcpStream {
    fn hear(&mut self, buffer: &mut [u8]) -> Heard {
        heard(self.read(buffer))
    }

    fn say(&mut self, bytes: &[u8]) -> usize {
        said(self.write(bytes), bytes)
    }
}

pub(crate) fn heard(read: io::Result<usize>) -> Heard {
    match read {
        Ok(count @ 1..) => Heard::Bytes(count),
        Err(error) if is_passing(&error) => Heard::Nothing,
        _ => Heard::End,
    }
}

pub(crate) fn said(written: io::Result<usize>, bytes: &[u8]) -> usize {
    written.unwrap_or_else(|error| if is_passing(&error) { 0 } else { bytes.len() })
}

pub(crate) fn is_passing(error: &io::Error) -> bool {
    matches!(
        error.kind(),
        ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
    )
}

/// Replies that the host has not read yet.
#[derive(Default)]
pub(crate) struct Outbox(Vec<u8>);

impl Outbox {
    /// Beyond this the host is not listening, and new replies are dropped.
    const LARGEST: usize = 64 << 10;

    pub fn send(&mut self, line: &mut impl Line, replies: &[u8]) {
        if self.0.len() < Outbox::LARGEST {
            self.0.extend_from_slice(replies);
        }
        if !self.0.is_empty() {
            self.0.drain(..line.say(&self.0));
        }
    }
}

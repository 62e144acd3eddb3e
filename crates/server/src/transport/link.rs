//! A two-way stream of bytes, such as a TCP connection or a serial line.

use std::io::{self, ErrorKind, Write};
use std::mem::MaybeUninit;

use futures_util::FutureExt;
use socket2::SockRef;
use tokio::io::Interest;
use tokio::net::TcpStream;

use crate::session::Sender;

pub(crate) trait Link {
    /// Waits until `read` may have something.
    async fn wait_readable(&self);

    /// Reads without waiting. `Ok(0)` is the end, and `WouldBlock` means that there is nothing yet.
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize>;

    /// Waits until `write` may take something.
    async fn wait_writable(&self);

    /// Writes what fits without waiting.
    fn write(&self, bytes: &[u8]) -> io::Result<usize>;

    /// Whether bytes, or their end, have arrived and not been read. It asks the system, which may
    /// know before the runtime does.
    fn has_unread(&self) -> bool;

    fn sender(&self) -> Sender;
}

impl Link for TcpStream {
    async fn wait_readable(&self) {
        // An error is met again by the read.
        let _ = self.readable().await;
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.try_read(buffer)
    }

    async fn wait_writable(&self) {
        let _ = self.writable().await;
    }

    fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        match self.try_write(bytes) {
            // The runtime may not have seen yet that a new connection can be written to.
            Err(error) if is_passing(&error) => (&*SockRef::from(self)).write(bytes),
            result => result,
        }
    }

    fn has_unread(&self) -> bool {
        let mut byte = [MaybeUninit::uninit()];
        SockRef::from(self).peek(&mut byte).is_ok()
    }

    fn sender(&self) -> Sender {
        match self.ready(Interest::READABLE).now_or_never() {
            Some(Ok(ready)) if ready.is_read_closed() => Sender::Done,
            _ => Sender::Sending,
        }
    }
}

/// Whether a read or a write is worth trying again.
pub(crate) fn is_passing(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted)
}

/// Replies that the sender has not read yet.
#[derive(Default)]
pub(crate) struct Outbox(Vec<u8>);

impl Outbox {
    /// Beyond this the sender is not listening, and new replies are dropped.
    const LARGEST: usize = 64 << 10;

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Adds replies, and sends as much as the link takes without waiting.
    pub fn send(&mut self, link: &impl Link, replies: &[u8]) {
        if self.0.len() < Outbox::LARGEST {
            self.0.extend_from_slice(replies);
        }
        if self.0.is_empty() {
            return;
        }
        match link.write(&self.0) {
            Ok(count) => drop(self.0.drain(..count)),
            Err(error) if is_passing(&error) => {}
            Err(_) => self.0.clear(),
        }
    }
}

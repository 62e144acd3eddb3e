//! The socket as hyper sees it.
//!
//! It adds two things. A client that does not read its answers is dropped. And when hyper cannot
//! parse a request, its empty refusal is held back, so that one with an explanation can be sent.

use std::io::{self, ErrorKind};
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use tokio::io::{AsyncRead, AsyncWrite, ReadBuf};
use tokio::net::TcpStream;
use tokio::time::{Sleep, sleep};

/// The longest that a client may leave an answer unread.
pub(super) const WRITE_TIMEOUT: Duration = Duration::from_secs(10);
/// Every answer of ours is longer than this, because of its safety headers.
const LONGEST_EMPTY_REFUSAL: usize = 128;

pub(super) struct Socket {
    pub stream: TcpStream,
    /// Whether anything has been read since the last answer.
    pub is_mid_request: bool,
    /// Runs while a write is waiting.
    write_timer: Option<Pin<Box<Sleep>>>,
}

impl Socket {
    pub fn new(stream: TcpStream) -> Socket {
        Socket {
            stream,
            is_mid_request: false,
            write_timer: None,
        }
    }
}

fn is_empty_refusal(bytes: &[u8]) -> bool {
    bytes.len() <= LONGEST_EMPTY_REFUSAL
        && bytes.starts_with(b"HTTP/1.1 4")
        && bytes.ends_with(b"Content-Length: 0\r\n\r\n")
}

impl AsyncRead for Socket {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        let before = buffer.filled().len();
        ready!(Pin::new(&mut self.stream).poll_read(context, buffer))?;
        self.is_mid_request |= buffer.filled().len() > before;
        Poll::Ready(Ok(()))
    }
}

impl AsyncWrite for Socket {
    fn poll_write(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        if is_empty_refusal(bytes) {
            return Poll::Ready(Ok(bytes.len()));
        }
        self.is_mid_request = false;
        if let Poll::Ready(written) = Pin::new(&mut self.stream).poll_write(context, bytes) {
            self.write_timer = None;
            return Poll::Ready(written);
        }
        let timer = self
            .write_timer
            .get_or_insert_with(|| Box::pin(sleep(WRITE_TIMEOUT)));
        ready!(timer.as_mut().poll(context));
        Poll::Ready(Err(ErrorKind::TimedOut.into()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    /// The owner of the socket closes it, after any explanation.
    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}

//! Recognises other protocols that were sent to the raw port, before any of their bytes print.
//!
//! Any web page can make a browser send a request to this port, and its body would print. An LPD
//! client would wait for ever. Only the first line of a connection is looked at, and it is held
//! back only while it could still be the start of such a request.

use std::io::{self, ErrorKind};
use std::time::{Duration, Instant};

use tokio::net::TcpStream;

use super::link::{Link, is_passing};
use crate::session::Sender;
use crate::util::sleep_until;

const HTTP_STARTS: [&[u8]; 7] = [
    b"GET /",
    b"HEAD /",
    b"POST /",
    b"OPTIONS /",
    b"PUT /",
    b"DELETE /",
    b"PATCH /",
];
/// A longer line that starts like HTTP is taken for HTTP, or a page could hide behind a long URL.
const LONGEST_LINE: usize = 1000;
/// How long a doubtful first line is held back, waiting for more.
const LONGEST_DOUBT: Duration = Duration::from_secs(1);

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Protocol {
    Http,
    Https,
    Lpd,
}

#[derive(Debug, PartialEq)]
enum Verdict {
    Job,
    Foreign(Protocol),
    /// More bytes will tell. If none come, it is a job.
    TooShort,
    /// It is a whole LPD command. A client that speaks LPD now waits for the answer.
    LpdIfSilent,
}

fn judge(bytes: &[u8]) -> Verdict {
    let end_of_line = bytes.iter().position(|byte| *byte == b'\n');
    let line = &bytes[..end_of_line.unwrap_or(bytes.len())];
    let rest = end_of_line.map(|end| &bytes[end + 1..]);
    let is_text = |text: &[u8]| text.iter().all(|byte| *byte >= b' ' || *byte == b'\r');

    if HTTP_STARTS.iter().any(|start| line.starts_with(start)) {
        let has_version = line.ends_with(b" HTTP/1.1\r") || line.ends_with(b" HTTP/1.0\r");
        return match rest {
            _ if has_version || line.len() > LONGEST_LINE => Verdict::Foreign(Protocol::Http),
            None if is_text(line) => Verdict::TooShort,
            _ => Verdict::Job,
        };
    }
    if HTTP_STARTS.iter().any(|start| start.starts_with(bytes)) {
        return Verdict::TooShort;
    }
    // A TLS record that holds a ClientHello.
    if matches!(bytes, [0x16, 0x03, 0..=4, _, _, 0x01, ..]) {
        return Verdict::Foreign(Protocol::Https);
    }
    // 2 is LPD's "receive a job", and 3 and 4 ask about the queue. The queue's name follows.
    let [command @ 2..=4, name @ ..] = line else {
        return Verdict::Job;
    };
    match rest {
        _ if !is_text(name) || line.len() > LONGEST_LINE => Verdict::Job,
        None if *command == 2 => Verdict::TooShort,
        Some([]) if !name.is_empty() => Verdict::LpdIfSilent,
        // The client did not wait, and is already announcing a file and its size.
        Some([2 | 3, b'0'..=b'9', ..]) if *command == 2 => Verdict::Foreign(Protocol::Lpd),
        _ => Verdict::Job,
    }
}

/// A TCP connection that ends at once if it speaks another protocol.
pub(crate) struct Screened {
    pub stream: TcpStream,
    /// What it spoke, if that is why it ended.
    pub foreign: Option<Protocol>,
    /// The first bytes, which have been read from the stream and not passed on.
    opening: Vec<u8>,
    is_job: bool,
    doubt_ends: Option<Instant>,
}

impl Screened {
    pub fn new(stream: TcpStream) -> Screened {
        Screened {
            stream,
            foreign: None,
            opening: Vec::new(),
            is_job: false,
            doubt_ends: None,
        }
    }

    /// Reads more of the opening, and sets `is_job` or `foreign` if that settles it.
    fn screen(&mut self, buffer: &mut [u8]) {
        let mut has_ended = false;
        match self.stream.try_read(buffer) {
            Ok(count @ 1..) => self.opening.extend_from_slice(&buffer[..count]),
            Err(error) if is_passing(&error) => {}
            Ok(0) | Err(_) => has_ended = true,
        }
        let is_overdue = self.doubt_ends.is_some_and(|end| end <= Instant::now());
        match judge(&self.opening) {
            Verdict::Foreign(protocol) => self.foreign = Some(protocol),
            Verdict::LpdIfSilent if is_overdue => self.foreign = Some(Protocol::Lpd),
            Verdict::Job => self.is_job = true,
            _ if has_ended || is_overdue => self.is_job = true,
            _ if self.opening.is_empty() || self.doubt_ends.is_some() => {}
            _ => self.doubt_ends = Some(Instant::now() + LONGEST_DOUBT),
        }
    }
}

impl Link for Screened {
    async fn wait_readable(&self) {
        if !self.is_job {
            tokio::select! {
                () = self.stream.wait_readable() => {}
                () = sleep_until(self.doubt_ends) => {}
            }
        } else if self.opening.is_empty() {
            self.stream.wait_readable().await;
        }
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !self.is_job {
            self.screen(buffer);
        }
        if self.foreign.is_some() {
            return Ok(0);
        }
        if !self.is_job {
            return Err(ErrorKind::WouldBlock.into());
        }
        if self.opening.is_empty() {
            return self.stream.try_read(buffer);
        }
        let count = self.opening.len().min(buffer.len());
        buffer[..count].copy_from_slice(&self.opening[..count]);
        self.opening = self.opening.split_off(count);
        Ok(count)
    }

    async fn wait_writable(&self) {
        self.stream.wait_writable().await;
    }

    fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        Link::write(&self.stream, bytes)
    }

    fn has_unread(&self) -> bool {
        self.stream.has_unread()
    }

    fn sender(&self) -> Sender {
        self.stream.sender()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_start_of_an_http_request_is_taken_for_a_job() {
        let request = b"POST /cgi-bin/epos/service.cgi HTTP/1.1\r\n";
        for length in 0..request.len() {
            assert_ne!(judge(&request[..length]), Verdict::Job, "{length}");
        }
        assert_eq!(judge(request), Verdict::Foreign(Protocol::Http));
    }

    #[test]
    fn receipts_and_status_requests_are_never_held_back() {
        for job in [
            b"\x10".as_slice(),
            b"\x04",
            b"\x1b@",
            b"GET WELL SOON",
            b"POST / PARCEL OFFICE\r\n",
            b"POST / \x10\x04\x01",
            b"\x02Hello\nand more\n",
        ] {
            assert_eq!(judge(job), Verdict::Job, "{job:?}");
        }
    }
}

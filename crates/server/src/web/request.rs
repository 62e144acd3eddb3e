//! Reads HTTP/1.1 requests, within limits of size and time.

use std::io::Write;
use std::net::{Shutdown, TcpStream};
use std::str::FromStr;
use std::time::{Duration, Instant};

use httparse::Status;

use super::Response;
use crate::gate::Pass;
use crate::hub::Hub;
use crate::line::{Heard, Line};
use crate::size;

const LARGEST_HEAD: usize = 64 << 10;
/// The longest wait for a whole request, from the end of the one before.
const PATIENCE: Duration = Duration::from_secs(60);
const LINGER: Duration = Duration::from_secs(2);

pub(super) struct Request {
    pub method: String,
    pub path: String,
    query: String,
    headers: Vec<(String, String)>,
    pub body: Vec<u8>,
    pub keep_alive: bool,
}

impl Request {
    /// A header, by its name in lower case.
    pub fn header(&self, name: &str) -> Option<&str> {
        self.headers
            .iter()
            .find(|(found, _)| found == name)
            .map(|(_, value)| value.as_str())
    }

    /// A parameter of the query. `expected` says what it should be, for the refusal.
    pub fn parameter<T: FromStr>(&self, name: &str, expected: &str) -> Result<Option<T>, Response> {
        let value = self
            .query
            .split('&')
            .find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        let parse = |value: String| {
            value.parse().map_err(|_| {
                Response::error(400, format!("{name} is {value:?}; it must be {expected}"))
            })
        };
        value.map(unescape).map(parse).transpose()
    }

    /// The parameter `wait`, up to an hour.
    pub fn wait(&self) -> Result<Duration, Response> {
        let seconds: f64 = self
            .parameter("wait", "a number of seconds")?
            .unwrap_or(0.0);
        let wait = Duration::try_from_secs_f64(seconds.clamp(f64::MIN, 3600.0));
        wait.map_err(|_| {
            Response::error(
                400,
                format!("wait is {seconds}; it must be 0 or more seconds"),
            )
        })
    }
}

fn unescape(text: &str) -> String {
    let text = text.replace('+', " ");
    let mut pieces = text.split('%');
    let mut bytes = pieces.next().unwrap_or_default().as_bytes().to_vec();
    for piece in pieces {
        let escaped = piece
            .get(..2)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok());
        bytes.push(escaped.unwrap_or(b'%'));
        bytes.extend(&piece.as_bytes()[if escaped.is_some() { 2 } else { 0 }..]);
    }
    String::from_utf8_lossy(&bytes).into_owned()
}

/// One connection.
pub(super) struct Client<'a> {
    pub stream: TcpStream,
    hub: &'a Hub,
    pass: &'a Pass,
    buffer: Vec<u8>,
    since: Instant,
}

impl<'a> Client<'a> {
    pub fn new(hub: &'a Hub, stream: TcpStream, pass: &'a Pass) -> Client<'a> {
        Client {
            stream,
            hub,
            pass,
            buffer: Vec::new(),
            since: Instant::now(),
        }
    }

    /// The next request, or `None` when there are no more. `admit` sees it before its body is read.
    pub fn next_request(
        &mut self,
        admit: impl FnOnce(&Request) -> Result<(), Response>,
    ) -> Result<Option<Request>, Response> {
        self.since = Instant::now();
        if self.buffer.is_empty() && self.read_more().is_err() {
            return Ok(None);
        }
        let mut request = self.read_head()?;
        admit(&request)?;
        request.body = self.read_body(&request)?;
        Ok(Some(request))
    }

    /// Reads on for a little after a refusal: closing on unread bytes would reset the connection and lose the answer.
    pub fn linger(mut self) {
        let (_, since) = (self.stream.shutdown(Shutdown::Write), Instant::now());
        let mut unwanted = [0; 16 << 10];
        while since.elapsed() < LINGER && !self.hub.is_stopping() {
            if let Heard::End = self.stream.hear(&mut unwanted) {
                return;
            }
        }
    }

    fn read_head(&mut self) -> Result<Request, Response> {
        loop {
            let mut headers = [httparse::EMPTY_HEADER; 100];
            let mut head = httparse::Request::new(&mut headers);
            match head.parse(&self.buffer) {
                Ok(Status::Complete(length)) => {
                    let request = owned(&head)?;
                    self.buffer.drain(..length);
                    return Ok(request);
                }
                Ok(Status::Partial) if self.buffer.len() < LARGEST_HEAD => self.read_more()?,
                Ok(Status::Partial) | Err(httparse::Error::TooManyHeaders) => {
                    return Err(Response::error(
                        431,
                        "the headers are over the limit of 100 and 64 KiB; send fewer",
                    ));
                }
                Err(error) => {
                    return Err(malformed(&format!(
                        "{error}, and printer data belongs on the printer's port"
                    )));
                }
            }
        }
    }

    fn read_body(&mut self, request: &Request) -> Result<Vec<u8>, Response> {
        // Twice a job, so that one in base64 or hex fits.
        let largest = 2 * self.hub.config.limits.job_bytes;
        let within_limit = |length: u64| match usize::try_from(length) {
            Ok(length) if length <= largest => Ok(length),
            _ => Err(Response::error(
                413,
                format!(
                    "limit-exceeded: the body is over {}; divide it",
                    size(largest)
                ),
            )),
        };
        let length = match (
            request.header("transfer-encoding"),
            request.header("content-length"),
        ) {
            (None, None) => return Ok(Vec::new()),
            (None, Some(length)) => Some(within_limit(
                length
                    .parse()
                    .map_err(|_| malformed("bad Content-Length"))?,
            )?),
            (Some(coding), None) if coding.eq_ignore_ascii_case("chunked") => None,
            _ => {
                return Err(malformed(
                    "the body must have a Content-Length or be chunked",
                ));
            }
        };
        if request
            .header("expect")
            .is_some_and(|expected| expected.eq_ignore_ascii_case("100-continue"))
        {
            let _ = self.stream.write_all(b"HTTP/1.1 100 Continue\r\n\r\n");
        }
        if let Some(length) = length {
            return self.read_bytes(length);
        }
        let mut body = Vec::new();
        loop {
            let Ok(Status::Complete((_, length))) = httparse::parse_chunk_size(&self.read_line()?)
            else {
                return Err(malformed("bad chunk size"));
            };
            if length == 0 {
                while self.read_line()? != b"\r\n" {}
                return Ok(body);
            }
            within_limit(length.saturating_add(body.len() as u64))?;
            body.append(&mut self.read_bytes(length as usize)?);
            if self.read_line()? != b"\r\n" {
                return Err(malformed("a chunk is longer than its size"));
            }
        }
    }

    fn read_bytes(&mut self, length: usize) -> Result<Vec<u8>, Response> {
        while self.buffer.len() < length {
            self.read_more()?;
        }
        let rest = self.buffer.split_off(length);
        Ok(std::mem::replace(&mut self.buffer, rest))
    }

    fn read_line(&mut self) -> Result<Vec<u8>, Response> {
        loop {
            match self.buffer.iter().position(|byte| *byte == b'\n') {
                Some(end) => return self.read_bytes(end + 1),
                None if self.buffer.len() < LARGEST_HEAD => self.read_more()?,
                None => return Err(malformed("a line has no end")),
            }
        }
    }

    fn read_more(&mut self) -> Result<(), Response> {
        let mut chunk = [0; 16 << 10];
        while self.since.elapsed() < PATIENCE && !self.hub.is_out_of_time() {
            match self.stream.hear(&mut chunk) {
                Heard::Bytes(count) => {
                    self.buffer.extend_from_slice(&chunk[..count]);
                    return Ok(());
                }
                Heard::Nothing if self.hub.is_stopping() && self.buffer.is_empty() => break,
                Heard::Nothing if self.pass.must_give_way(self.since.elapsed()) => break,
                Heard::Nothing => {}
                Heard::End => return Err(malformed("it ends early")),
            }
        }
        Err(Response::error(
            408,
            "the request took too long to arrive; send it again",
        ))
    }
}

fn owned(head: &httparse::Request<'_, '_>) -> Result<Request, Response> {
    let target = head.path.unwrap_or_default();
    let (path, query) = target.split_once('?').unwrap_or((target, ""));
    let text = |bytes| String::from_utf8_lossy(bytes).trim().to_owned();
    let mut request = Request {
        method: head.method.unwrap_or_default().to_owned(),
        path: path.to_owned(),
        query: query.to_owned(),
        headers: head
            .headers
            .iter()
            .map(|header| (header.name.to_ascii_lowercase(), text(header.value)))
            .collect(),
        body: Vec::new(),
        keep_alive: false,
    };
    for name in ["host", "origin", "content-length", "transfer-encoding"] {
        if request
            .headers
            .iter()
            .filter(|(found, _)| found == name)
            .count()
            > 1
        {
            return Err(malformed(&format!("it has two {name} headers")));
        }
    }
    let closing = request
        .header("connection")
        .is_some_and(|wish| wish.to_ascii_lowercase().contains("close"));
    request.keep_alive = head.version == Some(1) && !closing;
    Ok(request)
}

fn malformed(cause: &str) -> Response {
    Response::error(400, format!("this is not a valid HTTP request: {cause}"))
}

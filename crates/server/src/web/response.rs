//! Writes HTTP/1.1 responses.

use std::io::{self, BufWriter, Write};
use std::net::TcpStream;
use std::sync::Arc;

use crate::job::{Bytes, Job, to_json};

/// The page runs only its own files, and no other site may frame it or embed its pictures.
const SAFETY: &str = "Content-Security-Policy: default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'\r\n\
    Cross-Origin-Resource-Policy: same-origin\r\nX-Content-Type-Options: nosniff\r\nReferrer-Policy: same-origin\r\n\
    Cache-Control: no-store\r\n";

pub(super) const JSON: &str = "application/json";

pub(super) struct Response {
    status: u16,
    content_type: &'static str,
    allow: Option<&'static str>,
    /// In pieces, so that a long list of jobs is sent from the history without a copy.
    body: Vec<Bytes>,
}

impl Response {
    pub fn new(content_type: &'static str, body: impl Into<Bytes>) -> Response {
        Response {
            status: 200,
            content_type,
            allow: None,
            body: vec![body.into()],
        }
    }

    /// A JSON array of reports, between `before` and `after`.
    pub fn reports(before: &[u8], jobs: &[Arc<Job>], after: &[u8]) -> Response {
        let (mut response, comma) = (
            Response::new(JSON, [before, b"["].concat()),
            Bytes::from(*b","),
        );
        response.body.extend(
            jobs.iter()
                .flat_map(|job| [comma.clone(), job.json.clone()])
                .skip(1),
        );
        response.body.push([b"]", after].concat().into());
        response
    }

    pub fn error(status: u16, message: impl Into<String>) -> Response {
        Response::new(
            JSON,
            to_json(&serde_json::json!({ "error": message.into() })),
        )
        .status(status)
    }

    pub fn wrong_method(allowed: &'static str) -> Response {
        Response {
            allow: Some(allowed),
            ..Response::error(405, format!("this route takes {allowed}"))
        }
    }

    pub fn no_such_route() -> Response {
        Response::error(
            404,
            "there is no such route; use /, /api/jobs, /api/jobs/ID.png, .bin, .json or /api/state",
        )
    }

    pub fn status(self, status: u16) -> Response {
        Response { status, ..self }
    }

    pub fn send(&self, stream: &TcpStream, head_only: bool, keep_alive: bool) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(32 << 10, stream);
        let length: usize = self.body.iter().map(|piece| piece.len()).sum();
        write!(
            out,
            "HTTP/1.1 {} {}\r\n{SAFETY}",
            self.status,
            reason(self.status)
        )?;
        write!(
            out,
            "Content-Type: {}\r\nContent-Length: {length}\r\n",
            self.content_type
        )?;
        if let Some(allowed) = self.allow {
            write!(out, "Allow: {allowed}\r\n")?;
        }
        out.write_all(if keep_alive {
            b"\r\n"
        } else {
            b"Connection: close\r\n\r\n"
        })?;
        if !head_only {
            self.body
                .iter()
                .try_for_each(|piece| out.write_all(piece))?;
        }
        out.flush()
    }
}

fn reason(status: u16) -> &'static str {
    match status {
        200 => "OK",
        202 => "Accepted",
        400 => "Bad Request",
        403 => "Forbidden",
        404 => "Not Found",
        405 => "Method Not Allowed",
        408 => "Request Timeout",
        413 => "Content Too Large",
        431 => "Request Header Fields Too Large",
        503 => "Service Unavailable",
        507 => "Insufficient Storage",
        _ => "",
    }
}

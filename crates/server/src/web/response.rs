//! Answers and refusals.

use std::convert::Infallible;
use std::sync::Arc;

use axum::body::{Body, Bytes};
use axum::http::header::{CONTENT_LENGTH, CONTENT_TYPE};
use axum::http::{HeaderValue, StatusCode};
use axum::response::{IntoResponse, Response};
use futures_util::stream;
use serde::Serialize;

use crate::job::{Job, to_json};

pub(super) const JSON: &str = "application/json";

pub(super) type Answer = Result<Response, Refusal>;

/// An error status, with a message that says what to do.
pub(super) struct Refusal {
    pub status: StatusCode,
    pub message: String,
}

impl Refusal {
    pub fn new(status: StatusCode, message: impl Into<String>) -> Refusal {
        Refusal {
            status,
            message: message.into(),
        }
    }

    pub fn bad_request(message: impl Into<String>) -> Refusal {
        Refusal::new(StatusCode::BAD_REQUEST, message)
    }

    pub fn malformed(cause: impl std::fmt::Display) -> Refusal {
        Refusal::bad_request(format!("this is not a valid HTTP request: {cause}"))
    }

    pub fn too_slow() -> Refusal {
        let message = "the request took too long to arrive; send it again";
        Refusal::new(StatusCode::REQUEST_TIMEOUT, message)
    }

    pub fn no_such_route() -> Refusal {
        let message = "there is no such route; use /, /api/jobs, /api/jobs/ID.png, .bin, .json, \
                       /api/state or /cgi-bin/epos/service.cgi";
        Refusal::new(StatusCode::NOT_FOUND, message)
    }

    pub fn to_json(&self) -> Vec<u8> {
        to_json(&serde_json::json!({ "error": self.message }))
    }
}

impl IntoResponse for Refusal {
    fn into_response(self) -> Response {
        (self.status, content(JSON, self.to_json())).into_response()
    }
}

/// A response that shares its bytes with their owner.
pub(super) fn content(
    content_type: &'static str,
    body: impl AsRef<[u8]> + Send + 'static,
) -> Response {
    ([(CONTENT_TYPE, content_type)], Bytes::from_owner(body)).into_response()
}

pub(super) fn json(value: &impl Serialize) -> Response {
    content(JSON, to_json(value))
}

/// A JSON array of reports.
pub(super) fn reports(jobs: &[Arc<Job>]) -> Response {
    reports_between("", jobs, "")
}

/// The same, within other JSON. It is sent in pieces, so that a long list is never copied.
pub(super) fn reports_between(before: &str, jobs: &[Arc<Job>], after: &str) -> Response {
    let mut pieces = vec![Bytes::from(format!("{before}["))];
    for (index, job) in jobs.iter().enumerate() {
        if index > 0 {
            pieces.push(Bytes::from_static(b","));
        }
        pieces.push(Bytes::from_owner(job.json.clone()));
    }
    pieces.push(Bytes::from(format!("]{after}")));
    let length: usize = pieces.iter().map(Bytes::len).sum();
    let headers = [
        (CONTENT_TYPE, HeaderValue::from_static(JSON)),
        (CONTENT_LENGTH, HeaderValue::from(length)),
    ];
    let pieces = stream::iter(pieces.into_iter().map(Ok::<_, Infallible>));
    (headers, Body::from_stream(pieces)).into_response()
}

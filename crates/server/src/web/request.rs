//! Reads a request's query and body, within the limits of size and time.

use std::convert::Infallible;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use axum::body::{Body, HttpBody};
use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::http::{StatusCode, Uri};
use futures_util::StreamExt;
use tokio::time::sleep;

use super::response::Refusal;
use crate::shared::Shared;
use crate::shared::board::BoardState;
use crate::transport::gate::Pass;
use crate::util::size;

/// The longest wait for a request's head, and then for its body.
pub(super) const PATIENCE: Duration = Duration::from_secs(60);
/// The longest that `wait` holds an answer.
const LONGEST_WAIT_SECONDS: f64 = 3600.0;

/// The part of the URL after the question mark.
pub(super) struct Query(String);

impl<S: Sync> FromRequestParts<S> for Query {
    type Rejection = Infallible;

    async fn from_request_parts(parts: &mut Parts, _: &S) -> Result<Query, Infallible> {
        Ok(Query(parts.uri.query().unwrap_or_default().to_owned()))
    }
}

impl Query {
    pub fn text(&self, name: &str) -> Option<String> {
        // A name with no `=` counts as not given.
        let given = self.0.split('&').filter(|pair| pair.contains('='));
        let mut pairs = given.flat_map(|pair| form_urlencoded::parse(pair.as_bytes()));
        let (_, value) = pairs.find(|(found, _)| found == name)?;
        Some(value.into_owned())
    }

    /// A parameter. `expected` says what it should be, for the refusal.
    pub fn parse<T: FromStr>(&self, name: &str, expected: &str) -> Result<Option<T>, Refusal> {
        let Some(value) = self.text(name) else {
            return Ok(None);
        };
        match value.parse() {
            Ok(parsed) => Ok(Some(parsed)),
            Err(_) => Err(Refusal::bad_request(format!(
                "{name} is {value:?}; it must be {expected}"
            ))),
        }
    }

    /// The parameter `wait`.
    pub fn wait(&self) -> Result<Duration, Refusal> {
        let seconds: f64 = self.parse("wait", "a number of seconds")?.unwrap_or(0.0);
        Duration::try_from_secs_f64(seconds.clamp(f64::MIN, LONGEST_WAIT_SECONDS)).map_err(|_| {
            Refusal::bad_request(format!("wait is {seconds}; it must be 0 or more seconds"))
        })
    }
}

/// The connection that a request came on.
pub(super) struct Client {
    shared: Arc<Shared>,
    pass: Pass,
    must_close: AtomicBool,
    left_body_unread: AtomicBool,
}

impl Client {
    pub fn new(shared: Arc<Shared>, pass: Pass) -> Client {
        Client {
            shared,
            pass,
            must_close: AtomicBool::new(false),
            left_body_unread: AtomicBool::new(false),
        }
    }

    /// Whether the connection must close after the answer, to make room for another.
    pub fn must_close(&self) -> bool {
        self.must_close.load(Ordering::Relaxed)
    }

    /// Whether a body was refused part way. The next request could not be told from its rest.
    pub fn left_body_unread(&self) -> bool {
        self.left_body_unread.load(Ordering::Relaxed)
    }

    /// Waits until a new connection needs the place of this one, which is silent from now on.
    pub async fn evicted(&self) {
        self.pass.evicted(Instant::now()).await;
        self.must_close.store(true, Ordering::Relaxed);
    }

    /// Waits until the board is `wanted`, or for `longest`. It returns sooner if the server stops
    /// or the connection's place is needed.
    pub async fn wait_for(&self, longest: Duration, wanted: impl FnMut(&BoardState) -> bool) {
        if longest.is_zero() {
            return;
        }
        let mut board = self.shared.board.subscribe();
        tokio::select! {
            biased;
            _ = board.wait_for(wanted) => {}
            () = sleep(longest) => {}
            () = self.shared.shutdown.begun() => {}
            () = self.evicted() => {}
        }
    }

    /// Reads a body of at most `limit` bytes.
    pub async fn read_body(&self, body: Body, limit: usize) -> Result<Vec<u8>, Refusal> {
        let read = tokio::select! {
            biased;
            read = collect(body, limit) => read,
            () = sleep(PATIENCE) => Err(Refusal::too_slow()),
            () = self.shared.shutdown.grace_over() => Err(Refusal::too_slow()),
            () = self.evicted() => Err(Refusal::too_slow()),
        };
        self.left_body_unread
            .store(read.is_err(), Ordering::Relaxed);
        read
    }
}

async fn collect(body: Body, limit: usize) -> Result<Vec<u8>, Refusal> {
    let too_large = || {
        let message = format!(
            "limit-exceeded: the body is over {}; divide it",
            size(limit)
        );
        Refusal::new(StatusCode::PAYLOAD_TOO_LARGE, message)
    };
    if body.size_hint().lower() > limit as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::new();
    let mut pieces = body.into_data_stream();
    while let Some(piece) = pieces.next().await {
        let piece = piece.map_err(|_| Refusal::malformed("its body is damaged or ends early"))?;
        if piece.len() > limit - bytes.len() {
            return Err(too_large());
        }
        bytes.extend_from_slice(&piece);
    }
    Ok(bytes)
}

/// What follows the last slash of the path.
pub(super) fn last_segment(uri: &Uri) -> &str {
    uri.path().rsplit('/').next().unwrap_or_default()
}

//! Runs HTTP on one connection.

use std::convert::Infallible;
use std::pin::pin;
use std::sync::Arc;
use std::time::Duration;

use axum::Router;
use axum::body::Body;
use axum::extract::Request;
use axum::http::header::{CONNECTION, CONTENT_LENGTH};
use axum::http::{HeaderValue, StatusCode, Uri};
use axum::response::{IntoResponse, Response};
use hyper::body::Incoming;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::{self, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::sync::watch;
use tokio::time::{sleep, timeout};
use tower::ServiceExt;

use super::guard::Visitor;
use super::request::{Client, PATIENCE};
use super::response::{JSON, Refusal};
use super::routes;
use super::site::Site;
use super::socket::{Socket, WRITE_TIMEOUT};
use crate::config::Addresses;
use crate::shared::Shared;
use crate::shared::shutdown::LAST_BYTES;
use crate::transport::gate::Pass;

const LARGEST_HEAD: usize = 64 << 10;
/// How long unwanted bytes are read after the last answer. Closing a socket that has unread bytes
/// resets the connection, and the client would lose the answer.
const LINGER: Duration = Duration::from_secs(2);

#[derive(Clone)]
pub(crate) struct Web {
    site: Arc<Site>,
    router: Router,
}

impl Web {
    pub fn new(shared: Arc<Shared>, addresses: Addresses) -> Web {
        let site = Arc::new(Site::new(shared, addresses));
        Web {
            router: routes::router(site.clone()),
            site,
        }
    }

    pub async fn serve(self, stream: TcpStream, pass: Pass) {
        let client = Arc::new(Client::new(self.site.shared.clone(), pass));
        let mut socket = Socket::new(stream);
        let outcome = self.exchange(&mut socket, &client).await;
        let refusal = match outcome {
            Some(Ok(())) => None,
            Some(Err(error)) => refusal_for(&error, socket.is_mid_request),
            None => socket.is_mid_request.then(Refusal::too_slow),
        };
        let stream = &mut socket.stream;
        if let Some(refusal) = refusal {
            let _ = timeout(WRITE_TIMEOUT, stream.write_all(&encode(&refusal))).await;
        }
        let _ = stream.shutdown().await;
        if !client.must_close() {
            let mut nowhere = io::sink();
            tokio::select! {
                _ = timeout(LINGER, io::copy(stream, &mut nowhere)) => {}
                () = self.site.shared.shutdown.begun() => {}
            }
        }
    }

    /// Answers requests until the connection ends. Returns `None` if we ended it between answers.
    async fn exchange(
        &self,
        socket: &mut Socket,
        client: &Arc<Client>,
    ) -> Option<hyper::Result<()>> {
        let (busy, mut is_busy) = watch::channel(false);
        let service = service_fn(|request| async {
            busy.send_replace(true);
            let response = self.respond(request, client).await;
            busy.send_replace(false);
            Ok::<_, Infallible>(response)
        });
        let connection = http1::Builder::new()
            .timer(TokioTimer::new())
            .header_read_timeout(PATIENCE)
            .max_buf_size(LARGEST_HEAD)
            // A client may shut its side as soon as it has sent a request.
            .half_close(true)
            // Scripts may look for the headers as the first release spelled them.
            .title_case_headers(true)
            .auto_date_header(false)
            .serve_connection(TokioIo::new(socket), service);
        let mut connection = pin!(connection);

        let shutdown = &self.site.shared.shutdown;
        let mut stopping = pin!(async {
            shutdown.begun().await;
            sleep(LAST_BYTES).await;
        });
        let mut is_closing = false;
        loop {
            let is_idle = !*is_busy.borrow_and_update();
            tokio::select! {
                biased;
                outcome = &mut connection => return Some(outcome),
                _ = is_busy.changed() => {}
                () = &mut stopping, if !is_closing => {
                    is_closing = true;
                    connection.as_mut().graceful_shutdown();
                }
                () = shutdown.grace_over(), if is_idle => return None,
                () = client.evicted(), if is_idle => return None,
            }
        }
    }

    async fn respond(&self, request: Request<Incoming>, client: &Arc<Client>) -> Response {
        let mut request = request.map(Body::new);
        drop_empty_segments(request.uri_mut());
        request.extensions_mut().insert(client.clone());
        let visitor = Visitor::of(&request, &self.site.shared.config);
        let admission = visitor.admit(&request, &self.site);
        let is_turned_away = admission.is_err();
        let mut response = match admission {
            Ok(Some(preflight)) => preflight,
            Ok(None) => self.router.clone().oneshot(request).await.into_response(),
            Err(refusal) => refusal.into_response(),
        };
        let headers = response.headers_mut();
        // The length is put back as the last header, where it has always been.
        let length = headers.remove(CONTENT_LENGTH);
        visitor.add_headers(headers);
        if is_turned_away || client.must_close() || client.left_body_unread() {
            headers.insert(CONNECTION, HeaderValue::from_static("close"));
        }
        if let Some(length) = length {
            headers.insert(CONTENT_LENGTH, length);
        }
        response
    }
}

/// Makes `/api/jobs/` and `//api/jobs` the same route as `/api/jobs`.
fn drop_empty_segments(uri: &mut Uri) {
    let segments: Vec<&str> = uri.path().split('/').filter(|s| !s.is_empty()).collect();
    let path = segments.join("/");
    let query = uri.query().unwrap_or_default();
    if let Ok(plain) = format!("/{path}?{query}").parse() {
        *uri = plain;
    }
}

/// The explanation for a request that hyper gave up on, if the client is there to read one.
fn refusal_for(error: &hyper::Error, is_mid_request: bool) -> Option<Refusal> {
    if error.is_parse_too_large() {
        let message = "the headers are over the limit of 100 and 64 KiB; send fewer";
        let status = StatusCode::REQUEST_HEADER_FIELDS_TOO_LARGE;
        Some(Refusal::new(status, message))
    } else if error.is_parse() {
        Some(Refusal::malformed(format_args!(
            "{error}; use plain http://, and send printer data to the printer's port"
        )))
    } else if error.is_incomplete_message() && is_mid_request {
        Some(Refusal::malformed("it ends early"))
    } else if error.is_timeout() && is_mid_request {
        Some(Refusal::too_slow())
    } else {
        None
    }
}

fn encode(refusal: &Refusal) -> Vec<u8> {
    let body = refusal.to_json();
    let head = format!(
        "HTTP/1.1 {}\r\nContent-Type: {JSON}\r\nX-Content-Type-Options: nosniff\r\n\
         Connection: close\r\nContent-Length: {}\r\n\r\n",
        refusal.status,
        body.len()
    );
    [head.into_bytes(), body].concat()
}

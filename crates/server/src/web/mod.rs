//! The page and the HTTP API.

mod api;
mod guard;
mod page;
mod request;
mod response;

use std::net::TcpStream;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::{Duration, Instant};

use crate::gate::Pass;
use crate::hub::{Hub, State};
use crate::job::milliseconds_now;
use crate::listener::{Listener, Port};
use crate::{Addresses, Error};
use request::{Client, Request};
use response::Response;

/// The longest that a client may leave an answer unread.
const WRITE_TIMEOUT: Duration = Duration::from_secs(10);

/// How often a held request looks whether its place is needed.
const LOOK_AROUND: Duration = Duration::from_millis(200);

/// An answer, or a refusal.
type Answer = Result<Response, Response>;

pub(crate) struct Site {
    hub: Arc<Hub>,
    addresses: Addresses,
    /// Tells a page that was left open that the server has been restarted.
    run: u64,
    /// Jobs are printed again one at a time, which bounds the memory that it takes.
    reprinting: Mutex<()>,
}

impl Site {
    pub fn serve(hub: &Arc<Hub>, listener: Listener, addresses: Addresses) -> Result<Port, Error> {
        let site = Arc::new(Site {
            hub: hub.clone(),
            addresses,
            run: milliseconds_now(),
            reprinting: Mutex::new(()),
        });
        listener.serve(hub, move |_, stream, pass| {
            let site = site.clone();
            move || site.converse(stream, &pass)
        })
    }

    fn converse(&self, stream: TcpStream, pass: &Pass) {
        let _ = stream.set_write_timeout(Some(WRITE_TIMEOUT));
        let mut client = Client::new(&self.hub, stream, pass);
        loop {
            let admit = |request: &Request| {
                guard::check(request, self.addresses.web, &self.hub.config.hosts)
            };
            match client.next_request(admit) {
                Ok(Some(mut request)) => {
                    let response = self
                        .route(&mut request, pass)
                        .unwrap_or_else(|refusal| refusal);
                    let sent =
                        response.send(&client.stream, request.method == "HEAD", request.keep_alive);
                    if sent.is_err() || !request.keep_alive {
                        return;
                    }
                }
                Ok(None) => return,
                Err(refusal) => {
                    let _ = refusal.send(&client.stream, false, false);
                    return client.linger();
                }
            }
        }
    }

    /// The state once it is `wanted`, or after the request's `wait`, or sooner if its place is needed.
    fn state_when(
        &self,
        request: &mut Request,
        pass: &Pass,
        wanted: impl Fn(&State) -> bool,
    ) -> Result<MutexGuard<'_, State>, Response> {
        let (wait, since) = (request.wait()?, Instant::now());
        loop {
            let state = self.hub.state_when(
                wait.saturating_sub(since.elapsed()).min(LOOK_AROUND),
                &wanted,
            );
            if wanted(&state) || since.elapsed() >= wait {
                return Ok(state);
            }
            if self.hub.is_stopping() || pass.must_give_way(since.elapsed()) {
                request.keep_alive = false;
                return Ok(state);
            }
        }
    }

    fn route(&self, request: &mut Request, pass: &Pass) -> Answer {
        let (method, path) = (request.method.clone(), request.path.clone());
        let method = if method == "HEAD" { "GET" } else { &method };
        let segments: Vec<&str> = path
            .split('/')
            .filter(|segment| !segment.is_empty())
            .collect();
        match (method, &segments[..]) {
            ("GET", ["api", "jobs"]) => self.list_jobs(request, pass),
            ("POST", ["api", "jobs"]) => self.post_job(request),
            ("DELETE", ["api", "jobs"]) => self.clear_jobs(),
            (_, ["api", "jobs"]) => Err(Response::wrong_method("GET, HEAD, POST, DELETE")),
            ("GET", ["api", "state"]) => Ok(api::state(self.hub.sensors())),
            ("PUT", ["api", "state"]) => self.put_state(request),
            (_, ["api", "state"]) => Err(Response::wrong_method("GET, HEAD, PUT")),
            ("GET", ["api", "jobs", name]) => self.job_file(name, request),
            ("GET", ["page", "setup"]) => Ok(self.setup()),
            ("GET", ["page", "feed"]) => self.feed(request, pass),
            ("GET", ["page", "inspect", id]) => self.inspect(id, request),
            ("GET", []) => page::file("index.html"),
            ("GET", ["page", name]) => page::file(name),
            (_, [] | ["page", ..] | ["api", "jobs", _]) if method != "GET" => {
                Err(Response::wrong_method("GET, HEAD"))
            }
            _ => Err(Response::no_such_route()),
        }
    }
}

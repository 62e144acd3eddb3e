//! The raw printing port.

use std::net::TcpStream;
use std::sync::{Arc, Mutex};
use std::thread;
use std::time::Duration;

use crate::gate::{Gate, Pass};
use crate::head_start::HeadStart;
use crate::hub::Hub;
use crate::line::TICK;
use crate::listener::{Listener, Port};
use crate::pump::{Manners, pump};
use crate::session::Session;
use crate::{Error, lock};

/// Gives each connection a freshly powered printer.
pub(crate) fn serve_fresh(hub: &Arc<Hub>, listener: Listener) -> Result<Port, Error> {
    let mut latest = None;
    listener.serve(hub, move |hub, mut stream, pass| {
        let (ticket, start) = (hub.held.ticket(), HeadStart::new());
        let before = latest.replace(start.clone());
        move || {
            let mut session = Session::new(&hub, source(&stream));
            let mut manners = Connection {
                hub: &hub,
                pass: &pass,
                before,
                start: Some(&start),
            };
            pump(&hub, &mut session, &mut stream, &mut manners);
            // With no room left to keep it, the job keeps its connection's place, and so holds back new ones.
            while session.holds_a_job() && hub.held.is_full() && !hub.is_stopping() {
                thread::sleep(TICK);
            }
            hub.held.finish_or_keep(&hub, ticket, session);
            drop(stream);
            manners.wait_for_earlier();
            start.end();
        }
    })
}

/// The one printer of `--carry-over`, which takes one connection at a time.
pub(crate) struct Carried(Mutex<Session>);

impl Carried {
    pub fn serve(hub: &Arc<Hub>, mut listener: Listener) -> Result<(Port, Arc<Carried>), Error> {
        let carried = Arc::new(Carried(Mutex::new(Session::new(hub, String::new()))));
        let shared = carried.clone();
        listener.gate = Gate::new(1, hub.config.limits.turn);
        let port = listener.serve(hub, move |hub, mut stream, pass| {
            let carried = shared.clone();
            move || {
                let mut session = lock(&carried.0);
                session.source = source(&stream);
                // Replies to an earlier connection are not for this one.
                session.catch_up(&hub);
                session.take_replies();
                let mut manners = Connection {
                    hub: &hub,
                    pass: &pass,
                    before: None,
                    start: None,
                };
                pump(&hub, &mut session, &mut stream, &mut manners);
                session.end_job(&hub);
            }
        })?;
        Ok((port, carried))
    }

    /// Between connections, prints what was held once the printer recovers.
    pub fn attend(&self, hub: &Hub) {
        while !hub.is_stopping() {
            if let Ok(mut session) = self.0.try_lock() {
                session.catch_up(hub);
                session.take_replies();
                session.end_job(hub);
            }
            thread::sleep(TICK);
        }
    }

    pub fn finish(&self, hub: &Hub) {
        let mut session = std::mem::replace(&mut *lock(&self.0), Session::new(hub, String::new()));
        session.catch_up(hub);
        session.finish(hub);
    }
}

fn source(stream: &TcpStream) -> String {
    stream
        .peer_addr()
        .map_or_else(|_| "tcp".to_owned(), |peer| format!("tcp {peer}"))
}

struct Connection<'a> {
    hub: &'a Hub,
    pass: &'a Pass,
    /// That of the connection before this one.
    before: Option<Arc<HeadStart>>,
    start: Option<&'a HeadStart>,
}

impl Connection<'_> {
    fn wait_for_earlier(&mut self) {
        if let (Some(start), Some(before)) = (self.start, self.before.take()) {
            start.follow(&before);
        }
    }
}

impl Manners for Connection<'_> {
    fn admit(&mut self, first: &[u8]) -> bool {
        if is_http_request(first) {
            self.hub.trouble(
                "an HTTP request to the printer's port was refused; use the page's address"
                    .to_owned(),
            );
            return false;
        }
        self.wait_for_earlier();
        true
    }

    fn give_way(&mut self, silence: Duration) -> bool {
        self.start.inspect(|start| start.end());
        self.pass.must_give_way(silence)
    }
}

/// Any web page can make a browser send a request to this port, and its body would print.
fn is_http_request(bytes: &[u8]) -> bool {
    let line = bytes
        .split(|byte| *byte == b'\n')
        .next()
        .unwrap_or_default();
    let method = ["GET /", "HEAD /", "POST /", "OPTIONS /"]
        .iter()
        .any(|start| line.starts_with(start.as_bytes()));
    method && (line.ends_with(b" HTTP/1.1\r") || line.len() > 1000)
}

//! The raw printing port, which is 9100 on most network printers.

use std::net::SocketAddr;
use std::sync::Arc;

use tokio::net::TcpStream;
use tokio::sync::mpsc;

use super::foreign::{Protocol, Screened};
use super::gate::{Gate, Pass};
use super::link::Link;
use super::listener::{Listener, reachable, sender_name};
use super::pump::pump;
use crate::session::{Interface, Runner, Sender};
use crate::shared::Shared;

#[derive(Clone)]
pub(crate) struct RawPort {
    pub shared: Arc<Shared>,
    /// The other ports, for the advice to a client that should have used one of them.
    pub web: SocketAddr,
    pub lpd: Option<SocketAddr>,
}

struct Connection {
    stream: TcpStream,
    pass: Pass,
}

impl RawPort {
    pub fn serve(self, listener: Listener) {
        let shared = self.shared.clone();
        let limits = &shared.config.limits;
        if shared.config.carry_over {
            let (arrivals, connections) = mpsc::unbounded_channel();
            shared.shutdown.spawn(self.carry_over(connections));
            listener.serve(&shared, Gate::new(1, limits.turn), move |stream, pass| {
                let _ = arrivals.send(Connection { stream, pass });
            });
        } else {
            let gate = Gate::new(limits.connections, limits.crowded_silence);
            listener.serve(&shared, gate, move |stream, pass| {
                // The runner is made here, so that places are taken in the order of arrival.
                let sender = sender_name("tcp", &stream);
                let runner = Runner::new(&self.shared, sender, Interface::Network);
                let task = self.clone().fresh(runner, Connection { stream, pass });
                self.shared.shutdown.spawn(task);
            });
        }
    }

    /// Serves one connection with a printer of its own.
    async fn fresh(self, mut runner: Runner, mut connection: Connection) {
        connection.stream = self
            .pump(&mut runner, connection.stream, &connection.pass)
            .await;
        if runner.session.holds_a_job() {
            // With no room left to keep it, the job keeps its connection, and holds back new ones.
            if let Ok(_kept) = self.shared.abandoned_jobs.try_acquire() {
                drop(connection);
                return runner.finish().await;
            }
        }
        // The connection closes last, so that a client which waits for that finds its job listed.
        runner.finish().await;
    }

    /// Serves one connection after another with the same printer.
    async fn carry_over(self, mut connections: mpsc::UnboundedReceiver<Connection>) {
        let mut runner = Runner::new(&self.shared, String::new(), Interface::Network);
        loop {
            if runner.session.holds_a_job() {
                runner.place.step_aside();
            } else {
                runner.place.leave();
            }
            let connection = tokio::select! {
                biased;
                _ = runner.sensors.changed() => {
                    runner.work(Sender::Done, &mut |_| ()).await;
                    runner.end_job();
                    continue;
                }
                () = runner.place.wanted() => continue,
                connection = connections.recv() => connection,
            };
            let Some(Connection { stream, pass }) = connection else {
                break;
            };
            runner.session.recorder.sender = sender_name("tcp", &stream);
            // Replies to an earlier connection are not for this one.
            runner.session.take_replies();
            let _ = Link::write(&stream, &runner.session.greeting());
            let _open_until_listed = self.pump(&mut runner, stream, &pass).await;
            runner.end_job();
        }
        runner.finish().await;
    }

    async fn pump(&self, runner: &mut Runner, stream: TcpStream, pass: &Pass) -> TcpStream {
        let mut link = Screened::new(stream);
        pump(&self.shared, runner, &mut link, Some(pass)).await;
        if let Some(protocol) = link.foreign {
            self.refuse(&link.stream, protocol);
        }
        link.stream
    }

    /// Tells the user, and the client in its own protocol, which port it should have used.
    fn refuse(&self, stream: &TcpStream, protocol: Protocol) {
        let web = reachable(self.web);
        let message = match protocol {
            Protocol::Http => format!(
                "an HTTP request to the printer's port was refused; \
                 the page, the API and ePOS-Print are at http://{web}"
            ),
            Protocol::Https => format!(
                "an HTTPS request to the printer's port was refused; \
                 the page, the API and ePOS-Print are at http://{web}, without TLS"
            ),
            Protocol::Lpd => {
                let remedy = match self.lpd {
                    Some(lpd) => format!("the queue of --lpd is at {}", reachable(lpd)),
                    None => "start with --lpd, or set the client to raw printing".to_owned(),
                };
                format!("an LPD request to the printer's raw port was refused; {remedy}")
            }
        };
        let answer = match protocol {
            Protocol::Http => format!(
                "HTTP/1.1 400 Bad Request\r\nContent-Type: text/plain\r\nConnection: close\r\n\
                 Content-Length: {}\r\n\r\n{message}",
                message.len()
            ),
            Protocol::Https => String::new(),
            Protocol::Lpd => "\x01".to_owned(),
        };
        self.shared.board.report_trouble(message);
        let _ = Link::write(stream, answer.as_bytes());
    }
}

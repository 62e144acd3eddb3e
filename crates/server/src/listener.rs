//! A TCP port that gives each connection a thread.

use std::io::ErrorKind;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, TcpListener, TcpStream};
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::gate::{Gate, Pass};
use crate::hub::Hub;
use crate::line::{self, TICK};
use crate::server::spawn;
use crate::{Error, Limits};

pub(crate) struct Listener {
    socket: TcpListener,
    pub address: SocketAddr,
    pub gate: Arc<Gate>,
}

/// A port that is being served.
pub(crate) struct Port {
    address: SocketAddr,
    gate: Arc<Gate>,
    thread: JoinHandle<()>,
}

impl Listener {
    /// Binds `address`, which the option `flag` can change.
    pub fn bind(
        address: SocketAddr,
        flag: &str,
        capacity: usize,
        limits: &Limits,
    ) -> Result<Listener, Error> {
        let bound =
            TcpListener::bind(address).and_then(|socket| Ok((socket.local_addr()?, socket)));
        let (address, socket) = bound.map_err(|error| {
            let advice = match error.kind() {
                ErrorKind::AddrInUse => format!(
                    "the port is already in use; stop the program that has it, or give {flag} another (0 picks a free one)"
                ),
                ErrorKind::AddrNotAvailable => format!("that is not an address of this machine; give {flag} one that is"),
                _ => format!("{error}; give {flag} another address"),
            };
            Error::new(format!("cannot listen on {address}: {advice}"))
        })?;
        // The usual queue of 128 overflows in a burst, and each connection turned away waits a second to try again.
        #[cfg(unix)]
        let _ = rustix::net::listen(&socket, 4096);
        Ok(Listener {
            socket,
            address,
            gate: Gate::new(capacity, limits.idle),
        })
    }

    /// `welcome` is called for each connection in turn, and what it returns runs in a thread of its own.
    pub fn serve<W: FnOnce() + Send + 'static>(
        self,
        hub: &Arc<Hub>,
        mut welcome: impl FnMut(Arc<Hub>, TcpStream, Pass) -> W + Send + 'static,
    ) -> Result<Port, Error> {
        let (address, gate, hub) = (self.address, self.gate.clone(), hub.clone());
        let thread = spawn(move || {
            while let Some(stream) = self.accept(&hub) {
                let pass = self.gate.enter(|| self.report_crowd(&hub));
                if let Err(error) = spawn(welcome(hub.clone(), stream, pass)) {
                    hub.trouble(format!("{address}: a connection was dropped: {error}"));
                }
            }
        })?;
        Ok(Port {
            address,
            gate,
            thread,
        })
    }

    /// The next connection. Once the server is stopping, only those that had already arrived.
    fn accept(&self, hub: &Hub) -> Option<TcpStream> {
        while !hub.is_out_of_time() {
            if hub.is_stopping() {
                self.socket.set_nonblocking(true).ok()?;
            }
            match self.socket.accept() {
                Ok((stream, _)) => {
                    // This fails only on a connection that is already broken, whose reads will not wait either.
                    let _ = line::prepare(&stream);
                    return Some(stream);
                }
                Err(error)
                    if matches!(
                        error.kind(),
                        ErrorKind::ConnectionAborted | ErrorKind::Interrupted
                    ) => {}
                Err(_) if hub.is_stopping() => break,
                Err(error) => {
                    hub.trouble(format!(
                        "{}: cannot take a connection: {error}; close some",
                        self.address
                    ));
                    thread::sleep(TICK);
                }
            }
        }
        None
    }

    fn report_crowd(&self, hub: &Hub) {
        let (address, limit) = (self.address, self.gate.capacity);
        if limit > 1 {
            hub.trouble(format!(
                "{address}: limit-exceeded: over {limit} connections, so new ones wait and silent ones are closed; \
                 close each connection when it is done"
            ));
        }
    }
}

impl Port {
    /// Wakes the accepting thread, which then sees that the server is stopping.
    pub fn knock(&self) {
        let _ = TcpStream::connect_timeout(&reachable(self.address), Duration::from_secs(1));
    }

    /// Waits for the connections in hand.
    pub fn close(self, longest: Duration) {
        let started = std::time::Instant::now();
        while !self.thread.is_finished() && started.elapsed() < longest {
            thread::sleep(Duration::from_millis(1));
        }
        self.gate
            .wait_until_empty(longest.saturating_sub(started.elapsed()));
    }
}

/// The address at which this machine reaches a port that listens on `address`.
pub(crate) fn reachable(mut address: SocketAddr) -> SocketAddr {
    match address.ip() {
        IpAddr::V4(Ipv4Addr::UNSPECIFIED) => address.set_ip(Ipv4Addr::LOCALHOST.into()),
        IpAddr::V6(Ipv6Addr::UNSPECIFIED) => address.set_ip(Ipv6Addr::LOCALHOST.into()),
        _ => {}
    }
    address
}

//! A TCP port that gives each connection a task.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr};
use std::sync::Arc;
use std::time::Duration;

use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::time::sleep;

use super::gate::{Gate, Pass};
use crate::error::Error;
use crate::shared::Shared;

/// The usual queue of 128 overflows in a burst, and each connection that is turned away then waits
/// a second to try again.
const BACKLOG: u32 = 4096;
/// The pause after a failure to accept, such as running out of file descriptors.
const RETRY_PAUSE: Duration = Duration::from_millis(50);

pub(crate) struct Listener {
    socket: TcpListener,
    pub address: SocketAddr,
}

impl Listener {
    /// Binds `address`, which the option `flag` can change.
    pub fn bind(address: SocketAddr, flag: &str) -> Result<Listener, Error> {
        Listener::try_bind(address).map_err(|error| {
            let advice = match error.kind() {
                ErrorKind::AddrInUse => format!(
                    "the port is already in use; stop the program that has it, \
                     or give {flag} another (0 picks a free one)"
                ),
                ErrorKind::AddrNotAvailable => {
                    format!("that is not an address of this machine; give {flag} one that is")
                }
                ErrorKind::PermissionDenied if address.port() < 1024 => {
                    format!("ports below 1024 are for administrators; give {flag} a higher one")
                }
                _ => format!("{error}; give {flag} another address"),
            };
            Error::new(format!("cannot listen on {address}: {advice}"))
        })
    }

    fn try_bind(address: SocketAddr) -> io::Result<Listener> {
        let socket = match address {
            SocketAddr::V4(_) => TcpSocket::new_v4()?,
            SocketAddr::V6(_) => TcpSocket::new_v6()?,
        };
        // On Unix this allows a quick restart. On Windows it would let two servers share the port.
        socket.set_reuseaddr(cfg!(unix))?;
        socket.bind(address)?;
        let socket = socket.listen(BACKLOG)?;
        let address = socket.local_addr()?;
        Ok(Listener { socket, address })
    }

    /// Calls `accept` for each connection, in the order that they arrive. It must not wait.
    pub fn serve(
        self,
        shared: &Arc<Shared>,
        gate: Gate,
        accept: impl FnMut(TcpStream, Pass) + Send + 'static,
    ) {
        let acceptor = Acceptor {
            shared: shared.clone(),
            address: self.address,
            gate,
            accept,
        };
        shared.shutdown.spawn(acceptor.run(self.socket));
    }
}

struct Acceptor<F> {
    shared: Arc<Shared>,
    address: SocketAddr,
    gate: Gate,
    accept: F,
}

impl<F: FnMut(TcpStream, Pass)> Acceptor<F> {
    async fn run(mut self, socket: TcpListener) {
        let shared = self.shared.clone();
        loop {
            let accepted = tokio::select! {
                biased;
                () = shared.shutdown.begun() => break,
                accepted = socket.accept() => accepted,
            };
            match accepted {
                Ok((stream, _)) => self.admit(stream).await,
                Err(error) if error.kind() == ErrorKind::ConnectionAborted => {}
                Err(error) => {
                    let address = self.address;
                    let message =
                        format!("{address}: cannot take a connection: {error}; close some");
                    shared.board.report_trouble(message);
                    sleep(RETRY_PAUSE).await;
                }
            }
        }
        tokio::select! {
            _ = self.admit_backlog(socket) => {}
            () = shared.shutdown.grace_over() => {}
        }
    }

    /// Serves the connections that had arrived before the stop. It ends when accepting would wait.
    async fn admit_backlog(&mut self, socket: TcpListener) -> io::Result<()> {
        let socket = socket.into_std()?;
        loop {
            let (stream, _) = socket.accept()?;
            stream.set_nonblocking(true)?;
            self.admit(TcpStream::from_std(stream)?).await;
        }
    }

    async fn admit(&mut self, stream: TcpStream) {
        // This fails only on a connection that is already broken.
        let _ = stream.set_nodelay(true);
        let board = &self.shared.board;
        let address = self.address;
        let limit = self.gate.capacity;
        let report_crowd = || {
            // With `--carry-over` there is one place, and waiting for it is nothing unusual.
            if limit > 1 {
                board.report_trouble(format!(
                    "{address}: limit-exceeded: over {limit} connections, so new ones wait and \
                     silent ones are closed; close each connection when it is done"
                ));
            }
        };
        let pass = self.gate.enter(report_crowd).await;
        (self.accept)(stream, pass);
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

/// Names the sender of a job, as in "tcp 127.0.0.1:50000".
pub(crate) fn sender_name(protocol: &str, stream: &TcpStream) -> String {
    match stream.peer_addr() {
        Ok(peer) => format!("{protocol} {peer}"),
        Err(_) => protocol.to_owned(),
    }
}

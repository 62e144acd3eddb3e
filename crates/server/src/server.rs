//! Starting and stopping.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::runtime::{Builder, Runtime};

use crate::config::{Addresses, Config};
use crate::error::Error;
use crate::shared::Shared;
use crate::shared::archive::Summary;
use crate::transport::gate::{Gate, Pass};
use crate::transport::listener::Listener;
use crate::transport::raw::RawPort;
use crate::transport::{lpd, status_port, watch};
use crate::web::Web;

/// The threads that move bytes and answer questions. Printing gets others as it needs them.
const WORKER_THREADS: usize = 2;
/// How long the runtime's threads get to end, once their tasks have.
const THREADS_END: Duration = Duration::from_secs(1);

/// A running printer, with a runtime of its own. Dropping it stops it, as [`stop`](Self::stop)
/// does. Neither may be done from an async task.
pub struct Server {
    shared: Arc<Shared>,
    addresses: Addresses,
    runtime: Option<Runtime>,
}

impl Server {
    /// Opens every port, or none.
    pub fn start(config: Config) -> Result<Server, Error> {
        let runtime = Builder::new_multi_thread()
            .worker_threads(WORKER_THREADS)
            .enable_all()
            .build()
            .map_err(|error| {
                Error::new(format!(
                    "cannot start the server: {error}; raise the limits on processes and files"
                ))
            })?;
        let in_runtime = runtime.enter();

        let bind_if_given = |address: Option<SocketAddr>, flag| {
            address
                .map(|address| Listener::bind(address, flag))
                .transpose()
        };
        let printer = Listener::bind(config.listen, "--listen")?;
        let web = Listener::bind(config.web, "--web")?;
        let status = bind_if_given(config.status, "--status-port")?;
        let lpd = bind_if_given(config.lpd, "--lpd")?;
        for path in &config.watch {
            watch::check(path, &config)?;
        }
        let addresses = Addresses {
            printer: printer.address,
            web: web.address,
            status: status.as_ref().map(|port| port.address),
            lpd: lpd.as_ref().map(|port| port.address),
        };
        let shared = Arc::new(Shared::new(config)?);
        serve_serial(&shared)?;

        let raw_port = RawPort {
            shared: shared.clone(),
            web: addresses.web,
            lpd: addresses.lpd,
        };
        raw_port.serve(printer);
        let site = Web::new(shared.clone(), addresses);
        serve_side_port(&shared, web, move |_, stream, pass| {
            site.clone().serve(stream, pass)
        });
        if let Some(status) = status {
            serve_side_port(&shared, status, status_port::serve);
        }
        if let Some(lpd) = lpd {
            serve_side_port(&shared, lpd, lpd::port::serve);
        }
        for path in &shared.config.watch {
            let watching = watch::serve(shared.clone(), path.clone());
            shared.shutdown.spawn(watching);
        }
        let retrying = shared.clone();
        tokio::spawn(async move { retrying.archive.retry_for_ever().await });

        drop(in_runtime);
        Ok(Server {
            shared,
            addresses,
            runtime: Some(runtime),
        })
    }

    /// Where it listens.
    pub fn addresses(&self) -> Addresses {
        self.addresses
    }

    /// Takes no more connections, and finishes the jobs in hand. Senders get three seconds to
    /// complete them.
    pub fn stop(mut self) -> Summary {
        self.shut_down()
    }

    fn shut_down(&mut self) -> Summary {
        if let Some(runtime) = self.runtime.take() {
            runtime.block_on(self.shared.shutdown.run());
            runtime.shutdown_timeout(THREADS_END);
        }
        self.shared.archive.close()
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.shut_down();
    }
}

/// Serves a port other than the printer's own, with a task for each connection.
fn serve_side_port<Task: Future<Output = ()> + Send + 'static>(
    shared: &Arc<Shared>,
    listener: Listener,
    serve: impl Fn(Arc<Shared>, TcpStream, Pass) -> Task + Send + 'static,
) {
    let limits = &shared.config.limits;
    let gate = Gate::new(limits.connections / 2, limits.crowded_silence);
    let for_tasks = shared.clone();
    listener.serve(shared, gate, move |stream, pass| {
        let task = serve(for_tasks.clone(), stream, pass);
        for_tasks.shutdown.spawn(task);
    });
}

#[cfg(unix)]
fn serve_serial(shared: &Arc<Shared>) -> Result<(), Error> {
    if let Some(link) = &shared.config.serial {
        let serial = crate::transport::serial::Serial::open(link)?;
        shared.shutdown.spawn(serial.serve(shared.clone()));
    }
    Ok(())
}

#[cfg(not(unix))]
fn serve_serial(shared: &Arc<Shared>) -> Result<(), Error> {
    match shared.config.serial {
        None => Ok(()),
        Some(_) => Err(Error::new(
            "--serial needs Unix pseudo-terminals, which this system lacks; \
             point a virtual COM port at the TCP port",
        )),
    }
}

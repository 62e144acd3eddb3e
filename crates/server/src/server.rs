//! Starting and stopping.

use std::fmt;
use std::net::SocketAddr;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::Duration;

use crate::hub::{GRACE, Hub};
use crate::listed::ListedJob;
use crate::listener::{Listener, Port};
use crate::sensors::Change;
use crate::tcp::{self, Carried};
use crate::web::Site;
use crate::{Config, status_port, watch};

/// A running printer. Dropping it stops it, as [`stop`](Self::stop) does.
pub struct Server {
    hub: Arc<Hub>,
    addresses: Addresses,
    ports: Vec<Port>,
    threads: Vec<JoinHandle<()>>,
    carried: Option<Arc<Carried>>,
}

/// Where a server listens, with the ports that it picked.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Addresses {
    /// The raw printing port.
    pub printer: SocketAddr,
    /// The page and the API.
    pub web: SocketAddr,
    /// The status port.
    pub status: Option<SocketAddr>,
}

/// How a run went.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Summary {
    /// The jobs listed.
    pub jobs: u64,
    /// Those with a warning or an error.
    pub warned: u64,
    /// The jobs that the spool never took.
    pub unsaved: u64,
}

impl Server {
    /// Opens every port, or none.
    pub fn start(config: Config) -> Result<Server, Error> {
        let limits = &config.limits;
        let printer = Listener::bind(config.listen, "--listen", limits.connections, limits)?;
        let side_port =
            |address, flag| Listener::bind(address, flag, limits.connections / 2, limits);
        let web = side_port(config.web, "--web")?;
        let status = config
            .status
            .map(|address| side_port(address, "--status-port"))
            .transpose()?;
        config
            .watch
            .iter()
            .try_for_each(|path| watch::check(path))?;

        let addresses = Addresses {
            printer: printer.address,
            web: web.address,
            status: status.as_ref().map(|port| port.address),
        };
        let hub = Arc::new(Hub::new(config)?);
        let mut server = Server {
            hub: hub.clone(),
            addresses,
            ports: Vec::new(),
            threads: Vec::new(),
            carried: None,
        };
        server.open_serial()?;
        server.run(|hub| hub.held.attend(hub))?;
        if hub.config.carry_over {
            let (port, carried) = Carried::serve(&hub, printer)?;
            server.ports.push(port);
            server.carried = Some(carried.clone());
            server.run(move |hub| carried.attend(hub))?;
        } else {
            server.ports.push(tcp::serve_fresh(&hub, printer)?);
        }
        if let Some(status) = status {
            let port = status.serve(&hub, |hub, stream, pass| {
                move || status_port::answer(&hub, stream, &pass)
            })?;
            server.ports.push(port);
        }
        server.ports.push(Site::serve(&hub, web, addresses)?);
        for path in hub.config.watch.clone() {
            server.run(move |hub| watch::watch(hub, &path))?;
        }
        Ok(server)
    }

    /// Where it listens.
    pub fn addresses(&self) -> Addresses {
        self.addresses
    }

    /// The sensors, as the JSON of `GET /api/state`.
    pub fn state(&self) -> String {
        serde_json::json!(Change::all(self.hub.sensors())).to_string()
    }

    /// Changes sensors by the JSON of `PUT /api/state`, and returns the whole state.
    pub fn set_state(&self, json: &str) -> Result<String, Error> {
        let change = Change::from_json(json.as_bytes()).map_err(Error::new)?;
        let (sensors, _) = self.hub.change_sensors(change);
        Ok(serde_json::json!(Change::all(sensors)).to_string())
    }

    /// The listed jobs, oldest first.
    pub fn jobs(&self) -> Vec<ListedJob> {
        let state = self.hub.state();
        state.history.after(0).cloned().map(ListedJob).collect()
    }

    /// The oldest job with an id above `after`. It waits at most `longest` for one.
    pub fn wait_for_job(&self, after: u64, longest: Duration) -> Option<ListedJob> {
        let state = self
            .hub
            .state_when(longest, |state| state.history.after(after).len() > 0);
        state.history.after(after).next().cloned().map(ListedJob)
    }

    /// Takes no more connections, and finishes the jobs in hand. Senders get three seconds to complete them.
    pub fn stop(mut self) -> Summary {
        self.wind_down()
    }

    fn wind_down(&mut self) -> Summary {
        self.hub.stop();
        self.ports.iter().for_each(Port::knock);
        self.ports.drain(..).for_each(|port| port.close(GRACE * 4));
        for thread in self.threads.drain(..) {
            // A thread that panicked has already said so.
            let _ = thread.join();
        }
        self.carried
            .take()
            .inspect(|carried| carried.finish(&self.hub));
        self.hub.held.finish_all(&self.hub);
        self.hub.close()
    }

    fn run(&mut self, work: impl FnOnce(&Hub) + Send + 'static) -> Result<(), Error> {
        let hub = self.hub.clone();
        self.threads.push(spawn(move || work(&hub))?);
        Ok(())
    }

    fn open_serial(&mut self) -> Result<(), Error> {
        match &self.hub.config.serial {
            None => Ok(()),
            #[cfg(unix)]
            Some(link) => {
                let serial = crate::serial::Serial::open(link)?;
                self.run(|hub| serial.serve(hub))
            }
            #[cfg(not(unix))]
            Some(_) => Err(Error::new(
                "--serial needs Unix pseudo-terminals, which this system lacks; point a virtual COM port at the TCP port"
                    .to_owned(),
            )),
        }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.wind_down();
    }
}

pub(crate) fn spawn(work: impl FnOnce() + Send + 'static) -> Result<JoinHandle<()>, Error> {
    let thread = thread::Builder::new().spawn(work);
    thread.map_err(|error| {
        Error::new(format!(
            "cannot start a thread: {error}; raise the limit on processes"
        ))
    })
}

/// Why a server could not start. It displays as one line that says what to do.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: String) -> Error {
        Error(message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}

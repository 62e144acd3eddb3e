//! How a server is set up.

use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::time::Duration;

use tallyroll::{Model, NvMemory, Options, Report, Typeface};
use tallyroll_job::Form;

use crate::origin::Origin;

/// The set-up of a [`Server`](crate::Server).
pub struct Config {
    /// The printer to be.
    pub model: Model,
    /// The typeface of any other printer that a job is shown on. `None` leaves each its own.
    pub typeface: Option<Typeface>,
    /// The printer's options, with the NV memory that it starts with.
    pub options: Options,
    /// Where the printer listens.
    pub listen: SocketAddr,
    /// Where the page and the API listen.
    pub web: SocketAddr,
    /// Where `ESC v` is answered, as on a Gprinter's second port.
    pub status: Option<SocketAddr>,
    /// Where jobs are taken by the line printer protocol of RFC 1179.
    pub lpd: Option<SocketAddr>,
    /// Web pages that may use the API and ePOS-Print.
    pub origins: Vec<Origin>,
    /// Host names to serve the page under, besides `localhost`.
    pub hosts: Vec<String>,
    /// Where to put a link to a pseudo-terminal.
    pub serial: Option<PathBuf>,
    /// Captures, and folders of them, to print whenever they are saved.
    pub watch: Vec<PathBuf>,
    /// The form of watched and posted captures, if it is not to be judged.
    pub input: Option<Form>,
    /// A folder that keeps every job.
    pub spool: Option<PathBuf>,
    /// One TCP connection at a time, all to the same printer.
    pub carry_over: bool,
    /// The limits on time and memory.
    pub limits: Limits,
    /// Who is told what happens.
    pub observer: Box<dyn Observer>,
}

impl Config {
    /// The usual paper limit for a job, in metres. It is lower than a file's, because many jobs
    /// are in memory at once.
    pub const MAX_PAPER: f64 = 25.0;
}

impl Default for Config {
    fn default() -> Config {
        Config {
            model: Model::default(),
            typeface: None,
            options: Options::new().max_paper(Config::MAX_PAPER),
            listen: (Ipv4Addr::LOCALHOST, 9100).into(),
            web: (Ipv4Addr::LOCALHOST, 9180).into(),
            status: None,
            lpd: None,
            origins: Vec::new(),
            hosts: Vec::new(),
            serial: None,
            watch: Vec::new(),
            input: None,
            spool: None,
            carry_over: false,
            limits: Limits::default(),
            observer: Box::new(()),
        }
    }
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
    /// The LPD queue.
    pub lpd: Option<SocketAddr>,
}

/// The limits on time and memory. `docs/limits.md` states the defaults.
#[derive(Debug, Clone)]
pub struct Limits {
    /// Open connections to the printer. The other ports take half as many each.
    pub connections: usize,
    /// The bytes of one job.
    pub job_bytes: usize,
    /// The bytes that an offline printer takes from one connection.
    pub held_bytes: usize,
    /// The same for all connections together. Each may hold a little more, so that its status
    /// requests are still read.
    pub all_held_bytes: usize,
    /// The most jobs listed.
    pub history_jobs: usize,
    /// The memory of the history, if it has more than `kept_jobs`.
    pub history_bytes: usize,
    /// This many jobs are kept as long as they fit in `kept_bytes`.
    pub kept_jobs: usize,
    /// The memory of the history, whatever its length.
    pub kept_bytes: usize,
    /// The silence that ends a job which has no cut.
    pub idle: Duration,
    /// The silence after which a connection is closed, if a new one needs its place.
    pub crowded_silence: Duration,
    /// The same with `carry_over`, where there is only one place.
    pub turn: Duration,
}

impl Limits {
    /// The most bytes in an HTTP body or an LPD job. It is twice a job, so that one in hex fits.
    pub(crate) fn upload_bytes(&self) -> usize {
        self.job_bytes.saturating_mul(2)
    }
}

impl Default for Limits {
    fn default() -> Limits {
        Limits {
            connections: 512,
            job_bytes: 16 << 20,
            held_bytes: 4 << 20,
            all_held_bytes: 64 << 20,
            history_jobs: 10_000,
            history_bytes: 48 << 20,
            kept_jobs: 1000,
            kept_bytes: 256 << 20,
            idle: Duration::from_secs(2),
            crowded_silence: Duration::from_secs(2),
            turn: Duration::from_secs(10),
        }
    }
}

/// Is told what happens. The server waits for each call, so none should take long.
pub trait Observer: Send + Sync {
    /// A job was listed.
    fn listed(&self, _id: u64, _source: &str, _report: &Report) {}

    /// Something went wrong, and the server goes on. A recent message is not repeated.
    fn trouble(&self, _message: &str) {}

    /// A job changed the NV memory. An error is passed on as trouble.
    fn save_nv(&self, _nv: &NvMemory) -> Result<(), String> {
        Ok(())
    }
}

impl Observer for () {}

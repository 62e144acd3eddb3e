//! `tallyroll serve`: a live printer.

use std::io::{self, IsTerminal, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use signal_hook::{consts, flag};
use tallyroll::{NvMemory, Report, Severity};
use tallyroll_server::{Addresses, Config, Observer, Server};

use crate::outcome::{Failure, Outcome, Status};
use crate::setup::Setup;
use crate::terminal::{self, Painter};

#[derive(clap::Args)]
#[command(after_help = "\
An ADDR is HOST:PORT, a port or a host. Port 0 picks a free one, and the addresses are printed.

Examples:
  tallyroll serve                                  Print to port 9100, and watch at http://127.0.0.1:9180
  tallyroll serve -p mpt-ii --serial /tmp/printer  Also be a serial port
  tallyroll serve --watch receipt.bin              Print a capture whenever it is saved
  tallyroll serve --listen 0 --web 0 --spool jobs  On free ports, keeping every job")]
pub struct Serve {
    /// Where the printer takes raw TCP
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9100")]
    listen: String,
    /// Where the page and the API are served
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9180")]
    web: String,
    /// Also be a serial port: a pseudo-terminal, linked at this path (Unix only)
    #[arg(long, value_name = "PATH")]
    serial: Option<PathBuf>,
    /// Answer ESC v on a second port, as a Gprinter does on port 4000
    #[arg(long, value_name = "PORT")]
    status_port: Option<String>,
    /// Print this capture now and whenever it is saved
    #[arg(long, value_name = "PATH")]
    watch: Vec<PathBuf>,
    /// Keep each job's bytes, picture and report in this folder, and list them again after a restart
    #[arg(long, value_name = "DIR")]
    spool: Option<PathBuf>,
    /// As hardware does, take one connection at a time and carry modes and unfinished commands into the next
    #[arg(long)]
    carry_over: bool,
    /// Also serve the page under this host name, such as a container's
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    #[command(flatten)]
    setup: Setup,
}

impl Serve {
    pub fn run(self) -> Outcome {
        let config = self.config()?;
        let model = config.model.name().to_owned();
        let stop = stop_flag()
            .map_err(|error| Failure::new(format_args!("cannot listen for Ctrl-C: {error}")))?;
        let server = Server::start(config).map_err(Failure::new)?;
        warn_if_exposed(server.addresses());
        // The printer is still of use when nobody reads this.
        let _ = self.announce(server.addresses(), &model);
        while !stop.load(Ordering::Relaxed) {
            thread::sleep(Duration::from_millis(25));
        }
        let summary = server.stop();
        if let (Some(spool), 1..) = (&self.spool, summary.unsaved) {
            let jobs = terminal::counted(summary.unsaved as usize, "job");
            return Err(Failure::of(
                spool,
                format_args!("{jobs} could not be written; make room, and print again"),
            ));
        }
        Ok(if self.setup.deny_warnings && summary.warned > 0 {
            Status::Failed
        } else {
            Status::Done
        })
    }

    fn config(&self) -> Outcome<Config> {
        let loopback = IpAddr::from(Ipv4Addr::LOCALHOST);
        let listen = address("--listen", &self.listen, (loopback, 9100).into())?;
        let status = self
            .status_port
            .as_ref()
            .map(|port| address("--status-port", port, (listen.ip(), 4000).into()));
        let own_name = self
            .web
            .split(':')
            .next()
            .filter(|name| name.contains(char::is_alphabetic));
        Ok(Config {
            model: self.setup.model()?,
            options: self.setup.options_within(Config::MAX_PAPER)?,
            listen,
            web: address("--web", &self.web, (loopback, 9180).into())?,
            status: status.transpose()?,
            hosts: self
                .allow_host
                .iter()
                .cloned()
                .chain(own_name.map(str::to_owned))
                .collect(),
            serial: self.serial.clone(),
            watch: self.watch.clone(),
            input: self.setup.input,
            spool: self.spool.clone(),
            carry_over: self.carry_over,
            limits: Default::default(),
            observer: Box::new(Messages {
                setup: self.setup.clone(),
                lists_jobs: io::stderr().is_terminal(),
            }),
        })
    }

    /// Scripts read these lines, so they are plain, and come in one write.
    fn announce(&self, addresses: Addresses, model: &str) -> io::Result<()> {
        let mut lines = format!(
            "printer  {}  {model}\npage     http://{}\n",
            addresses.printer, addresses.web
        );
        lines.extend(
            addresses
                .status
                .map(|status| format!("status   {status}\n")),
        );
        lines.extend(
            self.serial
                .iter()
                .map(|link| format!("serial   {}\n", link.display())),
        );
        let mut stdout = io::stdout().lock();
        stdout.write_all(lines.as_bytes())?;
        stdout.flush()
    }
}

/// Reads `HOST:PORT`, taking from `usual` whichever is left out.
fn address(flag: &str, text: &str, usual: SocketAddr) -> Outcome<SocketAddr> {
    let port_only = text.strip_prefix(':').unwrap_or(text);
    let found: Vec<SocketAddr> = if port_only.bytes().all(|byte| byte.is_ascii_digit()) {
        port_only
            .parse()
            .map(|port| SocketAddr::new(usual.ip(), port))
            .into_iter()
            .collect()
    } else {
        let host_only = || (text.trim_matches(['[', ']']), usual.port()).to_socket_addrs();
        text.to_socket_addrs()
            .or_else(|_| host_only())
            .into_iter()
            .flatten()
            .collect()
    };
    // Most printing libraries know only IPv4.
    let chosen = found.into_iter().min_by_key(SocketAddr::is_ipv6);
    chosen.ok_or_else(|| {
        Failure::new(format_args!(
            "{flag} {text:?} is not an address; write it like {usual}"
        ))
    })
}

/// Set by the first Ctrl-C or SIGTERM. A second ends the program at once.
fn stop_flag() -> io::Result<Arc<AtomicBool>> {
    let stop = Arc::new(AtomicBool::new(false));
    for signal in [consts::SIGINT, consts::SIGTERM] {
        flag::register_conditional_shutdown(signal, 128 + signal, stop.clone())?;
        flag::register(signal, stop.clone())?;
    }
    // A limit on the size of files should fail a write to the spool, as a full disk does, and not kill the printer.
    #[cfg(unix)]
    flag::register(consts::SIGXFSZ, Arc::default())?;
    Ok(stop)
}

fn warn(message: &str) {
    let label =
        Painter::of(&io::stderr()).paint(terminal::severity_style(Severity::Warning), "warning");
    terminal::say(format_args!("{label}: {}", terminal::safe(message)));
}

fn warn_if_exposed(addresses: Addresses) {
    let ports = [
        ("--listen", Some(addresses.printer), "print"),
        (
            "--web",
            Some(addresses.web),
            "read every receipt, print and set faults",
        ),
        ("--status-port", addresses.status, "read the status"),
    ];
    for (flag, address, risk) in ports {
        if address.is_some_and(|address| !address.ip().is_loopback()) {
            warn(&format!(
                "{flag} is not on loopback: anyone on the network can {risk}, with no password"
            ));
        }
    }
}

struct Messages {
    setup: Setup,
    /// Only on a terminal: a pipe that nobody reads would fill up, and stop the printer.
    lists_jobs: bool,
}

impl Observer for Messages {
    fn listed(&self, id: u64, source: &str, report: &Report) {
        if !self.lists_jobs {
            return;
        }
        let painter = Painter::of(&io::stderr());
        let first_line = report
            .text
            .lines()
            .map(str::trim)
            .find(|line| !line.is_empty())
            .unwrap_or_default();
        let source = painter.paint(terminal::DIM, terminal::safe(source));
        let mut line = format!("job {id}  {source}  {}", terminal::safe(first_line));
        let mut shown = Vec::new();
        for diagnostic in &report.diagnostics {
            if diagnostic.severity > Severity::Note && !shown.contains(&diagnostic.code) {
                shown.push(diagnostic.code);
                line += &format!(
                    "  {}",
                    painter.paint(
                        terminal::severity_style(diagnostic.severity),
                        diagnostic.code
                    )
                );
            }
        }
        terminal::say(line);
    }

    fn trouble(&self, message: &str) {
        warn(message);
    }

    fn save_nv(&self, nv: &NvMemory) -> Result<(), String> {
        match self.setup.save_nv(nv) {
            Err(Failure::Message(message)) => Err(message),
            _ => Ok(()),
        }
    }
}

//! `tallyroll serve`: a live printer.

mod messages;
mod signals;

use std::io::{self, IsTerminal, Write};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};
use std::path::PathBuf;
use std::time::Duration;

use tallyroll_server::{Addresses, Config, Limits, Origin, Server};

use crate::outcome::{Failure, Outcome, Status};
use crate::setup::Setup;
use crate::terminal;
use messages::{Console, Messages, warning};
use signals::StopSignal;

#[derive(clap::Args)]
#[command(after_help = "\
An ADDR is HOST:PORT, a port or a host. Port 0 picks a free one, and the addresses are printed.

Examples:
  tallyroll serve
      Print to port 9100, and see the paper at http://127.0.0.1:9180
  tallyroll serve --allow-origin http://localhost:8069
      Let a web till on that origin print, by ePOS-Print or the API
  tallyroll serve -p mpt-ii --serial /tmp/printer --lpd 5515
      Also be a serial port and an LPD queue
  tallyroll serve --watch receipts
      Print each capture in a folder whenever it is saved
  tallyroll serve --listen 0 --web 0 --spool jobs
      On free ports, keeping every job")]
pub struct Serve {
    /// Where the printer takes raw TCP
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9100")]
    listen: String,
    /// Where the page, the API and ePOS-Print are served
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:9180")]
    web: String,
    /// Also be a serial port: a pseudo-terminal, linked at this path (Unix only)
    #[arg(long, value_name = "PATH")]
    serial: Option<PathBuf>,
    /// Answer ESC v on a second port, as a Gprinter does on port 4000
    #[arg(long, value_name = "PORT")]
    status_port: Option<String>,
    /// Also be an LPD queue, for CUPS or a Windows LPR port
    #[arg(long, value_name = "ADDR")]
    lpd: Option<String>,
    /// End a job that has no cut after this much silence
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    idle: Duration,
    /// Print this capture, or those in this folder, now and whenever one is saved
    #[arg(long, value_name = "PATH")]
    watch: Vec<PathBuf>,
    /// Keep every job in this folder, and list them again after a restart
    #[arg(long, value_name = "DIR")]
    spool: Option<PathBuf>,
    /// Take one connection at a time and carry modes into the next, as hardware does
    #[arg(long)]
    carry_over: bool,
    /// Also serve the page under this host name, such as a container's
    #[arg(long, value_name = "NAME")]
    allow_host: Vec<String>,
    /// Let web pages on this origin use the API and ePOS-Print; * lets every page
    #[arg(long, value_name = "ORIGIN")]
    allow_origin: Vec<Origin>,
    #[command(flatten)]
    setup: Setup,
}

impl Serve {
    pub fn run(self) -> Outcome {
        let console = Console::start();
        let config = self.config(console.clone())?;
        let model = config.model.name().to_owned();
        let stop = StopSignal::register()
            .map_err(|error| Failure::new(format_args!("cannot listen for Ctrl-C: {error}")))?;
        let server = Server::start(config).map_err(Failure::new)?;
        warn_if_exposed(server.addresses());
        if self.allow_origin.iter().any(Origin::is_any) {
            terminal::say(warning(
                "--allow-origin * lets every web page that you open read every receipt, \
                 print and set faults",
            ));
        }
        // The printer is still of use when nobody reads this.
        let _ = self.announce(server.addresses(), &model);
        stop.wait();
        let summary = server.stop();
        console.flush();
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

    fn config(&self, console: Console) -> Outcome<Config> {
        let loopback = IpAddr::from(Ipv4Addr::LOCALHOST);
        let listen = address("--listen", &self.listen, (loopback, 9100).into())?;
        let status = self
            .status_port
            .as_ref()
            .map(|port| address("--status-port", port, (listen.ip(), 4000).into()));
        let lpd = self
            .lpd
            .as_ref()
            .map(|text| address("--lpd", text, (listen.ip(), 515).into()));
        let own_name = self
            .web
            .split(':')
            .next()
            .filter(|name| name.contains(char::is_alphabetic));
        Ok(Config {
            model: self.setup.model()?,
            typeface: self.setup.typeface,
            options: self.setup.options_within(Config::MAX_PAPER)?,
            listen,
            web: address("--web", &self.web, (loopback, 9180).into())?,
            status: status.transpose()?,
            lpd: lpd.transpose()?,
            origins: self.allow_origin.clone(),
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
            limits: Limits {
                idle: self.idle,
                ..Limits::default()
            },
            observer: Box::new(Messages {
                console,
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
        lines.extend(addresses.lpd.map(|lpd| format!("lpd      {lpd}\n")));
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().map(Duration::try_from_secs_f64);
    match duration {
        Ok(Ok(duration)) if !duration.is_zero() => Ok(duration),
        _ => Err("write a number of seconds above 0, such as 5 or 0.5"),
    }
}

fn warn_if_exposed(addresses: Addresses) {
    let check = |flag: &str, address: Option<SocketAddr>, risk: &str| {
        if address.is_some_and(|address| !address.ip().is_loopback()) {
            terminal::say(warning(&format!(
                "{flag} is not on loopback: anyone on the network can {risk}, with no password"
            )));
        }
    };
    check("--listen", Some(addresses.printer), "print");
    let web_risk = "read every receipt, print and set faults";
    check("--web", Some(addresses.web), web_risk);
    check("--status-port", addresses.status, "read the status");
    check("--lpd", addresses.lpd, "print");
}

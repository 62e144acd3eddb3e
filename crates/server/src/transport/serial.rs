//! A pseudo-terminal, for software that expects a serial or Bluetooth port.

use std::ffi::OsStr;
use std::fs;
use std::io::{self, ErrorKind};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
use tokio::net::unix::pipe;

use super::link::Link;
use super::pump::pump;
use crate::error::Error;
use crate::session::{Interface, Runner, Sender};
use crate::shared::Shared;

pub(crate) struct Serial {
    terminal: Terminal,
    link: PathBuf,
}

struct Terminal {
    /// Our end, twice. Tokio's pipes serve any descriptor that does not block.
    input: pipe::Receiver,
    output: pipe::Sender,
    /// Held open, so that the line and its raw mode outlast each application that uses it.
    _theirs: OwnedFd,
    device: PathBuf,
}

impl Serial {
    pub fn open(link: &Path) -> Result<Serial, Error> {
        let refuse = |error: io::Error| {
            let link = link.display();
            Error::new(format!(
                "{link}: cannot make the serial port: {error}; give --serial another path"
            ))
        };
        // First, since the new terminal may get the very name that the old link points to.
        remove_old_link(link).map_err(refuse)?;
        let terminal = open_terminal().map_err(refuse)?;
        symlink(&terminal.device, link).map_err(refuse)?;
        Ok(Serial {
            terminal,
            link: link.to_owned(),
        })
    }

    /// A serial line has no connections: one printer serves it for the whole run.
    pub async fn serve(mut self, shared: Arc<Shared>) {
        let sender = format!("serial {}", self.link.display());
        let mut runner = Runner::new(&shared, sender, Interface::Direct);
        pump(&shared, &mut runner, &mut self.terminal, None).await;
        runner.finish().await;
    }
}

fn open_terminal() -> io::Result<Terminal> {
    let ours = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY)?;
    grantpt(&ours)?;
    unlockpt(&ours)?;
    let device = PathBuf::from(OsStr::from_bytes(ptsname(&ours, Vec::new())?.as_bytes()));
    let theirs = rustix::fs::open(
        &device,
        OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC,
        Mode::empty(),
    )?;
    let mut settings = tcgetattr(&theirs)?;
    settings.make_raw();
    tcsetattr(&theirs, OptionalActions::Now, &settings)?;
    rustix::io::ioctl_fionbio(&ours, true)?;
    Ok(Terminal {
        input: pipe::Receiver::from_owned_fd_unchecked(ours.try_clone()?)?,
        output: pipe::Sender::from_owned_fd_unchecked(ours)?,
        _theirs: theirs,
        device,
    })
}

/// Removes a link that a killed run left: one to a pseudo-terminal, or to nothing.
fn remove_old_link(link: &Path) -> io::Result<()> {
    let target = match fs::read_link(link) {
        Ok(target) => target,
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        Err(error) if error.kind() == ErrorKind::InvalidInput => {
            return Err(io::Error::other(
                "a file is already there, and only a link is replaced",
            ));
        }
        Err(error) => return Err(error),
    };
    let is_terminal = ["/dev/pts/", "/dev/ttys"]
        .iter()
        .any(|start| target.to_string_lossy().starts_with(start));
    if !is_terminal && link.exists() {
        return Err(io::Error::other(format!(
            "it is already a link to {}",
            target.display()
        )));
    }
    fs::remove_file(link)
}

impl Link for Terminal {
    async fn wait_readable(&self) {
        // An error is met again by the read.
        let _ = self.input.readable().await;
    }

    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.input.try_read(buffer)
    }

    async fn wait_writable(&self) {
        let _ = self.output.writable().await;
    }

    fn write(&self, bytes: &[u8]) -> io::Result<usize> {
        self.output.try_write(bytes)
    }

    fn has_unread(&self) -> bool {
        rustix::io::ioctl_fionread(&self.input).is_ok_and(|count| count > 0)
    }

    fn sender(&self) -> Sender {
        Sender::Sending
    }
}

impl Drop for Serial {
    fn drop(&mut self) {
        if fs::read_link(&self.link).is_ok_and(|target| target == self.terminal.device) {
            let _ = fs::remove_file(&self.link);
        }
    }
}

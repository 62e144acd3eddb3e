//! A pseudo-terminal, for software that expects a serial or Bluetooth port.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::fs::{Mode, OFlags};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};
use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};

use crate::Error;
use crate::hub::Hub;
use crate::line::{Heard, Line, TICK, heard, said};
use crate::pump::pump;
use crate::session::Session;

pub(crate) struct Serial {
    ours: File,
    /// Held open, so that the line and its raw mode outlast each application that uses it.
    _theirs: OwnedFd,
    device: PathBuf,
    link: PathBuf,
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
        let (ours, theirs, device) = open_terminal().map_err(refuse)?;
        symlink(&device, link).map_err(refuse)?;
        Ok(Serial {
            ours,
            _theirs: theirs,
            device,
            link: link.to_owned(),
        })
    }

    /// A serial line has no connections: one printer serves it for the whole run.
    pub fn serve(mut self, hub: &Hub) {
        let mut session = Session::new(hub, format!("serial {}", self.link.display()));
        pump(hub, &mut session, &mut self, &mut ());
        session.finish(hub);
    }
}

fn open_terminal() -> io::Result<(File, OwnedFd, PathBuf)> {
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
    Ok((ours.into(), theirs, device))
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

impl Line for Serial {
    fn hear(&mut self, buffer: &mut [u8]) -> Heard {
        let tick = Timespec {
            tv_sec: 0,
            tv_nsec: TICK.subsec_nanos().into(),
        };
        // However the wait ends, the read tells what there is. macOS cannot poll a terminal.
        let mut line = [PollFd::new(&self.ours, PollFlags::IN)];
        if poll(&mut line, Some(&tick)).is_err() || line[0].revents().contains(PollFlags::NVAL) {
            std::thread::sleep(TICK / 10);
        }
        heard(self.ours.read(buffer))
    }

    fn say(&mut self, bytes: &[u8]) -> usize {
        said(self.ours.write(bytes), bytes)
    }
}

impl Drop for Serial {
    fn drop(&mut self) {
        if fs::read_link(&self.link).is_ok_and(|target| target == self.device) {
            let _ = fs::remove_file(&self.link);
        }
    }
}

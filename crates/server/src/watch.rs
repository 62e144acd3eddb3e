//! Prints a capture whenever it is saved. Polling the path sees an editor's rename as well as a plain write.

use std::fs::{self, File};
use std::path::Path;
use std::time::{Duration, SystemTime};

use crate::Error;
use crate::hub::Hub;
use crate::submit::{NO_ROOM, Submitted, submit};

const INTERVAL: Duration = Duration::from_millis(50);

/// What changes when a file is saved.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    created: Option<SystemTime>,
}

/// Refuses a path that can never be a capture. One that is not there yet may become one.
pub(crate) fn check(path: &Path) -> Result<(), Error> {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let cause = match fs::metadata(path) {
        Ok(found) if !found.is_file() => "it is not a regular file",
        Err(_) if folder.is_some_and(|folder| !folder.is_dir()) => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(Error::new(format!(
        "{}: cannot watch it: {cause}; give --watch the path of a capture",
        path.display()
    )))
}

pub(crate) fn watch(hub: &Hub, path: &Path) {
    let name = path.display().to_string();
    let (mut previous, mut printed) = (stamp(path), None);
    if !path.exists() {
        hub.trouble(format!(
            "{name}: there is no such file yet; it will print when it is saved"
        ));
    }
    while !hub.is_stopping() {
        drop(hub.state_when(INTERVAL, |_| false));
        let now = stamp(path);
        // A file that is still changing is still being written.
        if now.is_some() && now == previous && now != printed {
            printed = now;
            match print(hub, path, &name) {
                Ok(()) => hub.trouble_is_over(&name),
                Err(cause) => hub.trouble(format!("{name}: {cause}")),
            }
        }
        previous = now;
    }
}

fn stamp(path: &Path) -> Option<Stamp> {
    let file = fs::metadata(path)
        .ok()
        .filter(|file| file.is_file() && file.len() > 0)?;
    Some(Stamp {
        length: file.len(),
        modified: file.modified().ok(),
        created: file.created().ok(),
    })
}

fn print(hub: &Hub, path: &Path, name: &str) -> Result<(), String> {
    let file = File::open(path)
        .map_err(|error| format!("cannot be read: {error}; check that you may read it"))?;
    let capture =
        tallyroll_job::Job::read(file, hub.config.input).map_err(|error| error.to_string())?;
    match submit(hub, capture, format!("watch {name}")) {
        Submitted::NoRoom => Err(NO_ROOM.to_owned()),
        _ => Ok(()),
    }
}

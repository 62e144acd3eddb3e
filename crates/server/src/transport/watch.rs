//! Prints a capture, or each capture in a folder, whenever it is saved.
//!
//! It looks at the files again and again instead of asking the system for events. That sees an
//! editor's rename as well as a plain write, and works on network and container mounts too.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant, SystemTime};

use tallyroll_files::may_be_capture;
use tallyroll_job::Job;
use tokio::task::block_in_place;
use tokio::time::sleep;

use crate::config::Config;
use crate::error::Error;
use crate::session::{NO_ROOM, Submission, Submitted};
use crate::shared::Shared;

const SHORTEST_INTERVAL: Duration = Duration::from_millis(50);
/// A large folder is looked at less often, so that looking takes at most this part of the time.
const TIME_SHARE: u32 = 20;

/// The endings of files that an editor or a browser is still writing, and of the printer's own NV
/// file, which changes as it prints.
const PASSING_FILES: [&str; 5] = [".swp", ".tmp", ".part", ".crdownload", ".nv"];

/// What changes when a file is saved.
#[derive(Clone, Copy, PartialEq)]
struct Stamp {
    length: u64,
    modified: Option<SystemTime>,
    created: Option<SystemTime>,
}

type Stamps = BTreeMap<PathBuf, Stamp>;

/// Refuses a path that can never hold a capture. One that is not there yet may come to.
pub(crate) fn check(path: &Path, config: &Config) -> Result<(), Error> {
    let parent = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let cause = match fs::metadata(path) {
        _ if is_spool(path, config) => "it is the spool, so each job would print again for ever",
        Ok(found) if !found.is_file() && !found.is_dir() => "it is not a regular file or a folder",
        Err(_) if parent.is_some_and(|folder| !folder.is_dir()) => "its folder does not exist",
        _ => return Ok(()),
    };
    Err(Error::new(format!(
        "{}: cannot watch it: {cause}; give --watch a capture or a folder of them",
        path.display()
    )))
}

fn is_spool(path: &Path, config: &Config) -> bool {
    let real = |path: &Path| {
        path.canonicalize()
            .or_else(|_| std::path::absolute(path))
            .ok()
    };
    let spool = config.spool.as_deref();
    spool.is_some_and(|spool| real(spool) == real(path))
}

pub(crate) async fn serve(shared: Arc<Shared>, path: PathBuf) {
    if !path.exists() {
        shared.board.report_trouble(format!(
            "{}: there is no such file yet; it will print when it is saved",
            path.display()
        ));
    }
    let mut previous = Stamps::new();
    let mut printed = Stamps::new();
    while !shared.shutdown.has_begun() {
        let started = Instant::now();
        let now = block_in_place(|| survey(&path, &shared.config));
        let interval = SHORTEST_INTERVAL.max(started.elapsed() * TIME_SHARE);
        printed.retain(|file, _| now.contains_key(file));
        for (file, stamp) in &now {
            // A file that is still changing is still being written.
            let is_settled = previous.get(file) == Some(stamp);
            if is_settled && printed.get(file) != Some(stamp) && !shared.shutdown.has_begun() {
                printed.insert(file.clone(), *stamp);
                print(&shared, file).await;
            }
        }
        previous = now;
        tokio::select! {
            () = sleep(interval) => {}
            () = shared.shutdown.begun() => {}
        }
    }
}

/// The captures at `path` that have something in them.
fn survey(path: &Path, config: &Config) -> Stamps {
    let mut stamps = Stamps::new();
    if path.is_dir() {
        survey_folder(path, config, &mut stamps);
    } else {
        add_file(path.to_owned(), &mut stamps);
    }
    stamps
}

fn survey_folder(folder: &Path, config: &Config, stamps: &mut Stamps) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name().to_string_lossy().to_lowercase();
        if name.starts_with('.') {
            continue;
        }
        // A link to a folder is not followed, because it may lead back here.
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            if !is_spool(&entry.path(), config) {
                survey_folder(&entry.path(), config, stamps);
            }
        } else if may_be_capture(&name) && !PASSING_FILES.iter().any(|end| name.ends_with(end)) {
            add_file(entry.path(), stamps);
        }
    }
}

fn add_file(path: PathBuf, stamps: &mut Stamps) {
    if let Ok(file) = fs::metadata(&path)
        && file.is_file()
        && file.len() > 0
    {
        let stamp = Stamp {
            length: file.len(),
            modified: file.modified().ok(),
            created: file.created().ok(),
        };
        stamps.insert(path, stamp);
    }
}

async fn print(shared: &Arc<Shared>, path: &Path) {
    let name = path.display();
    let cause = match block_in_place(|| read(path, &shared.config)) {
        Ok(capture) => {
            shared.board.withdraw_trouble(&format!("{name}: "));
            let sender = format!("watch {name}");
            let submission = Submission::of_capture(sender, capture, &shared.config.model);
            match submission.print(shared).await {
                Submitted::NoRoom => NO_ROOM.to_owned(),
                _ => return,
            }
        }
        Err(cause) => cause,
    };
    shared.board.report_trouble(format!("{name}: {cause}"));
}

fn read(path: &Path, config: &Config) -> Result<Job, String> {
    let file = File::open(path)
        .map_err(|error| format!("cannot be read: {error}; check that you may read it"))?;
    Job::read(file, config.input).map_err(|error| error.to_string())
}

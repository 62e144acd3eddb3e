//! The folder that keeps every job.
//!
//! A job is `000001.bin`, `.png` and `.json`. Each file appears in one step, and the report comes
//! last, so a job is whole if its report is there. The report's `version` is that of all three.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tallyroll::Report;
use tallyroll_files::NewFile;

use crate::error::Error;
use crate::job::{Context, Job, file_name, to_json};

/// Says which jobs were cleared from the list. Their files stay.
const CLEARED: &str = ".cleared";
/// Windows cannot lock a folder, so there this file is locked instead.
const LOCK_FILE: &str = ".lock";
/// A larger number in a file's name is not one of ours. JavaScript could not count on from it.
const LARGEST_ID: u64 = 1 << 52;

#[derive(Serialize, Deserialize)]
struct Cleared {
    version: u32,
    through: u64,
}

#[derive(Deserialize)]
struct Heading {
    version: u32,
    id: u64,
    printer: String,
    length: usize,
}

pub(crate) struct Spool {
    folder: PathBuf,
    /// Keeps a second server out, on file systems that have locks.
    _lock: Option<File>,
}

/// What a spool held when it was opened.
pub(crate) struct Found {
    /// The jobs to list again, oldest first.
    pub ids: BTreeSet<u64>,
    pub last_id: u64,
}

impl Spool {
    pub fn open(folder: &Path) -> Result<(Spool, Found), Error> {
        let refuse = |cause: &dyn std::fmt::Display| {
            Error::new(format!(
                "{}: cannot spool there: {cause}; give --spool another folder",
                folder.display()
            ))
        };
        fs::create_dir_all(folder).map_err(|error| refuse(&error))?;
        let lock = open_lock(folder).ok();
        if let Some(Err(TryLockError::WouldBlock)) = lock.as_ref().map(File::try_lock) {
            return Err(refuse(&"another tallyroll is using it"));
        }
        let spool = Spool {
            folder: folder.to_owned(),
            _lock: lock,
        };
        // A file that is started and dropped shows whether the folder can be written to.
        NewFile::create(&folder.join(CLEARED)).map_err(|error| refuse(&error))?;
        let found = spool.survey().map_err(|error| refuse(&error))?;
        Ok((spool, found))
    }

    fn survey(&self) -> io::Result<Found> {
        let cleared = match fs::read(self.folder.join(CLEARED)) {
            Ok(file) => match serde_json::from_slice(&file) {
                Ok(Cleared {
                    version: Report::VERSION,
                    through: through @ ..LARGEST_ID,
                }) => through,
                _ => {
                    return Err(io::Error::other(format!(
                        "its {CLEARED} is damaged, or from a newer tallyroll"
                    )));
                }
            },
            Err(error) if error.kind() == ErrorKind::NotFound => 0,
            Err(error) => return Err(error),
        };
        let mut found = Found {
            ids: BTreeSet::new(),
            last_id: cleared,
        };
        for entry in fs::read_dir(&self.folder)? {
            let name = entry?.file_name();
            let Some((number, extension)) = name.to_str().and_then(|name| name.split_once('.'))
            else {
                continue;
            };
            let Ok(id @ ..LARGEST_ID) = number.parse() else {
                continue;
            };
            if name == *file_name(id, extension) && ["bin", "png", "json"].contains(&extension) {
                // Even part of a job keeps its number, so that nothing is ever overwritten.
                found.last_id = found.last_id.max(id);
                if extension == "json" && id > cleared {
                    found.ids.insert(id);
                }
            }
        }
        Ok(found)
    }

    pub fn read(&self, id: u64, context: Context) -> Result<Job, String> {
        let fault = |extension, cause: &dyn std::fmt::Display| {
            format!(
                "{}: {cause}, so job {id} is not listed",
                self.folder.join(file_name(id, extension)).display()
            )
        };
        let read = |extension| {
            fs::read(self.folder.join(file_name(id, extension))).map_err(|e| fault(extension, &e))
        };
        let json = read("json")?;
        let heading = serde_json::from_slice::<Heading>(&json).ok();
        let Some(heading) =
            heading.filter(|heading| heading.version == Report::VERSION && heading.id == id)
        else {
            return Err(fault(
                "json",
                &"the report is damaged, or from a newer tallyroll",
            ));
        };
        let bytes = read("bin")?;
        let png = read("png")?;
        if bytes.len() != heading.length {
            return Err(fault("bin", &"the file has changed"));
        }
        if !png.ends_with(b"IEND\xae\x42\x60\x82") {
            return Err(fault("png", &"the picture is damaged"));
        }
        Ok(Job {
            id,
            printer: heading.printer,
            bytes: bytes.into(),
            png: png.into(),
            json: json.into(),
            context,
        })
    }

    /// Writes all of a job or none of it.
    pub fn write(&self, job: &Job) -> Result<(), String> {
        let files = [("bin", &job.bytes), ("png", &job.png), ("json", &job.json)];
        for (done, (extension, contents)) in files.iter().enumerate() {
            self.replace(&file_name(job.id, extension), contents)
                .inspect_err(|_| {
                    for (written, _) in &files[..done] {
                        let _ = fs::remove_file(self.folder.join(file_name(job.id, written)));
                    }
                })?;
        }
        Ok(())
    }

    pub fn clear_through(&self, id: u64) -> Result<(), String> {
        self.replace(
            CLEARED,
            &to_json(&Cleared {
                version: Report::VERSION,
                through: id,
            }),
        )
    }

    fn replace(&self, name: &str, contents: &[u8]) -> Result<(), String> {
        tallyroll_files::write(&self.folder.join(name), contents).map_err(|error| {
            let remedy = if error.kind() == ErrorKind::StorageFull {
                "the disk is full: make room"
            } else {
                "check it"
            };
            let folder = self.folder.display();
            format!("{folder}: cannot write to the spool: {error}; {remedy}")
        })
    }
}

fn open_lock(folder: &Path) -> io::Result<File> {
    if cfg!(unix) {
        return File::open(folder);
    }
    let mut options = File::options();
    options.write(true).create(true).truncate(false);
    options.open(folder.join(LOCK_FILE))
}

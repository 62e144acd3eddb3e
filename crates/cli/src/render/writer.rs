//! Rows to PNG files, as they leave the printer.

use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use serde::Serialize;
use tallyroll::{Rows, Sink};
use tallyroll_paper::encode_rows;
use tallyroll_png::Encoder;

use super::destination::Destination;
use crate::files::NewFile;
use crate::outcome::{Failure, Outcome};

/// A picture that is in place.
#[derive(Serialize)]
pub struct Written {
    pub path: String,
    pub width: u32,
    pub height: u32,
}

/// One capture's pictures. The printer owns a second handle, as its sink.
pub struct PngWriter(Arc<Mutex<Files>>);

struct Files {
    destination: Destination,
    width: u32,
    current: Option<Unfinished>,
    written: Vec<Written>,
    /// After a failure nothing more is written.
    failure: Option<Failure>,
    /// Started by the second picture.
    finisher: Option<Finisher>,
}

impl PngWriter {
    pub fn new(destination: Destination, width: u32) -> PngWriter {
        PngWriter(Arc::new(Mutex::new(Files {
            destination,
            width,
            current: None,
            written: Vec::new(),
            failure: None,
            finisher: None,
        })))
    }

    pub fn sink(&self) -> PngWriter {
        PngWriter(self.0.clone())
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Fails if a picture could not be written.
    pub fn check(&self) -> Outcome<()> {
        self.files().failure.take().map_or(Ok(()), Err)
    }

    pub fn finish(self) -> Outcome<Vec<Written>> {
        self.check()?;
        let mut files = self.files();
        files.finisher.take().map_or(Ok(()), Finisher::wait)?;
        Ok(std::mem::take(&mut files.written))
    }

    fn attempt(&self, step: impl FnOnce(&mut Files) -> Outcome<()>) {
        let mut files = self.files();
        if files.failure.is_none() {
            files.failure = step(&mut files).err();
        }
    }
}

impl Sink for PngWriter {
    fn rows(&mut self, rows: Rows<'_>) {
        self.attempt(|files| {
            let (path, encoder) = match &mut files.current {
                Some(current) => current,
                none => {
                    let (path, file) = files.destination.create(files.written.len())?;
                    let encoder = if files.written.is_empty() {
                        Encoder::new
                    } else {
                        Encoder::postponing
                    };
                    none.insert((path, encoder(file, files.width)))
                }
            };
            encode_rows(rows, encoder).map_err(|error| Failure::io(path, "write", &error))
        });
    }

    fn end_picture(&mut self) {
        self.attempt(|files| {
            let Some(picture) = files.current.take() else {
                return Ok(());
            };
            let path = if files.destination.is_standard_output() {
                "-".to_owned()
            } else {
                picture.0.display().to_string()
            };
            files.written.push(Written {
                path,
                width: files.width,
                height: picture.1.height(),
            });
            if files.written.len() == 2 {
                files.finisher = Finisher::start();
            }
            match &files.finisher {
                Some(finisher) => finisher.offer(picture),
                None => finish(picture),
            }
        });
    }
}

impl Drop for Files {
    /// The process must not end with a picture half in place.
    fn drop(&mut self) {
        self.finisher.take().map(Finisher::wait);
    }
}

/// A picture that has all its rows or will get them, and where it goes.
type Unfinished = (PathBuf, Encoder<NewFile>);

fn finish((path, encoder): Unfinished) -> Outcome<()> {
    encoder
        .finish()
        .and_then(|(file, length)| file.keep(length))
        .map_err(|error| Failure::io(&path, "write", &error))
}

/// A thread that compresses and writes receipts while the next are printed.
struct Finisher(SyncSender<Unfinished>, JoinHandle<Outcome<()>>);

impl Finisher {
    fn start() -> Option<Finisher> {
        let (sender, receiver) = mpsc::sync_channel(2);
        let thread = thread::Builder::new().spawn(|| receiver.into_iter().try_for_each(finish));
        thread.ok().map(|thread| Finisher(sender, thread))
    }

    /// Rather than wait for a busy thread, the caller finishes the picture itself.
    fn offer(&self, picture: Unfinished) -> Outcome<()> {
        self.0.try_send(picture).or_else(
            |(TrySendError::Full(picture) | TrySendError::Disconnected(picture))| finish(picture),
        )
    }

    fn wait(self) -> Outcome<()> {
        drop(self.0);
        self.1
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    }
}

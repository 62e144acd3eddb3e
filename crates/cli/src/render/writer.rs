//! Rows to PNG files, as they leave the printer.

use std::io::Write;
use std::panic::resume_unwind;
use std::path::PathBuf;
use std::sync::mpsc::{self, SyncSender, TrySendError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread::{self, JoinHandle};

use serde::Serialize;
use tallyroll::{Model, Rows, Sink};
use tallyroll_files::NewFile;
use tallyroll_paper::encode_rows;
use tallyroll_png::Encoder;

use super::destination::Destination;
use crate::outcome::{Failure, Outcome};
use crate::terminal::ignore_closed_pipe;

/// A picture that is in place.
#[derive(Serialize)]
pub struct Written {
    pub path: String,
    pub width: u32,
    pub height: u32,
}

/// Writes a PNG that is already whole, as the picture at `index`.
pub fn write_whole(destination: &Destination, index: usize, png: &[u8]) -> Outcome<Written> {
    /// Every PNG has its width and its height at these offsets.
    const WIDTH_AT: usize = 16;
    const HEIGHT_AT: usize = 20;

    let (path, mut file) = destination.create(index)?;
    let kept = file
        .write_all(png)
        .and_then(|()| file.keep(png.len() as u64));
    ignore_closed_pipe(kept).map_err(|error| Failure::io(&path, "write", &error))?;
    let number = |at: usize| u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]);
    Ok(Written {
        path: path.display().to_string(),
        width: number(WIDTH_AT),
        height: number(HEIGHT_AT),
    })
}

/// Writes the pictures of one capture. The printer owns a clone, as its sink.
#[derive(Clone)]
pub struct PngWriter(Arc<Mutex<Files>>);

struct Files {
    destination: Destination,
    width: u32,
    dots_per_metre: u32,
    current: Option<Unfinished>,
    written: Vec<Written>,
    /// After a failure nothing more is written.
    failure: Option<Failure>,
    /// The second picture starts it.
    finisher: Option<Finisher>,
}

impl PngWriter {
    pub fn new(destination: Destination, model: &Model) -> PngWriter {
        PngWriter(Arc::new(Mutex::new(Files {
            destination,
            width: model.width(),
            dots_per_metre: model.dots_per_metre(),
            current: None,
            written: Vec::new(),
            failure: None,
            finisher: None,
        })))
    }

    /// Fails if a picture could not be written.
    pub fn check(&self) -> Outcome<()> {
        self.files().failure.take().map_or(Ok(()), Err)
    }

    /// Waits until every picture is in place.
    pub fn finish(self) -> Outcome<Vec<Written>> {
        self.check()?;
        let mut files = self.files();
        if let Some(finisher) = files.finisher.take() {
            finisher.wait()?;
        }
        Ok(std::mem::take(&mut files.written))
    }

    fn files(&self) -> MutexGuard<'_, Files> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A sink cannot fail, so a failure is kept for [`PngWriter::check`].
    fn attempt(&self, step: impl FnOnce(&mut Files) -> Outcome<()>) {
        let mut files = self.files();
        if files.failure.is_none() {
            files.failure = step(&mut files).err();
        }
    }
}

impl Sink for PngWriter {
    fn rows(&mut self, rows: Rows<'_>) {
        self.attempt(|files| files.add_rows(rows));
    }

    fn end_picture(&mut self) {
        self.attempt(Files::end_picture);
    }
}

impl Files {
    fn add_rows(&mut self, rows: Rows<'_>) -> Outcome<()> {
        if self.current.is_none() {
            self.current = Some(self.start_picture()?);
        }
        if let Some(Unfinished { path, encoder }) = &mut self.current {
            encode_rows(rows, encoder).map_err(|error| Failure::io(path, "write", &error))?;
        }
        Ok(())
    }

    fn start_picture(&self) -> Outcome<Unfinished> {
        let (path, file) = self.destination.create(self.written.len())?;
        // Later pictures leave their compression to the finisher's thread.
        let encoder = if self.written.is_empty() {
            Encoder::new(file, self.width)
        } else {
            Encoder::postponing(file, self.width)
        };
        let encoder = encoder.dots_per_metre(self.dots_per_metre);
        Ok(Unfinished { path, encoder })
    }

    fn end_picture(&mut self) -> Outcome<()> {
        let Some(picture) = self.current.take() else {
            return Ok(());
        };
        self.written.push(Written {
            path: picture.path.display().to_string(),
            width: self.width,
            height: picture.encoder.height(),
        });
        if self.written.len() == 2 {
            self.finisher = Finisher::start();
        }
        match &self.finisher {
            Some(finisher) => finisher.offer(picture),
            None => picture.finish(),
        }
    }
}

impl Drop for Files {
    /// The process must not end with a picture half in place.
    fn drop(&mut self) {
        if let Some(finisher) = self.finisher.take() {
            let _ = finisher.wait();
        }
    }
}

/// A picture that is not yet in place.
struct Unfinished {
    path: PathBuf,
    encoder: Encoder<NewFile>,
}

impl Unfinished {
    fn finish(self) -> Outcome<()> {
        let finished = self.encoder.finish();
        let kept = finished.and_then(|(file, length)| file.keep(length));
        ignore_closed_pipe(kept).map_err(|error| Failure::io(&self.path, "write", &error))
    }
}

/// A thread that compresses and writes receipts while the next ones are printed.
struct Finisher {
    queue: SyncSender<Unfinished>,
    thread: JoinHandle<Outcome<()>>,
}

impl Finisher {
    const QUEUED_PICTURES: usize = 2;

    fn start() -> Option<Finisher> {
        let (queue, pictures) = mpsc::sync_channel(Self::QUEUED_PICTURES);
        let finish_all = || pictures.into_iter().try_for_each(Unfinished::finish);
        let thread = thread::Builder::new().spawn(finish_all).ok()?;
        Some(Finisher { queue, thread })
    }

    /// Rather than wait for a busy thread, the caller finishes the picture itself.
    fn offer(&self, picture: Unfinished) -> Outcome<()> {
        match self.queue.try_send(picture) {
            Ok(()) => Ok(()),
            Err(TrySendError::Full(picture) | TrySendError::Disconnected(picture)) => {
                picture.finish()
            }
        }
    }

    fn wait(self) -> Outcome<()> {
        drop(self.queue);
        self.thread
            .join()
            .unwrap_or_else(|panic| resume_unwind(panic))
    }
}

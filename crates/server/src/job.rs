//! A finished job, as the history keeps it.

use std::sync::Arc;
use std::time::{SystemTime, UNIX_EPOCH};

use serde::Serialize;
use tallyroll::{NvMemory, Picture, Report};

pub(crate) type Bytes = Arc<[u8]>;

/// A job with an id.
pub(crate) struct Job {
    pub id: u64,
    pub printer: String,
    pub bytes: Bytes,
    pub png: Bytes,
    /// The report, ready to send.
    pub json: Bytes,
    pub context: Context,
}

impl Job {
    const OVERHEAD: usize = 512;

    /// The memory that it takes, roughly.
    pub fn weight(&self) -> usize {
        self.bytes.len() + self.png.len() + self.json.len() + Job::OVERHEAD
    }
}

/// What the printer had been told before a job. The inspector needs it to print the job again.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub nv: NvMemory,
    /// Earlier jobs of the connection, sharing their bytes with the history.
    pub earlier: Vec<Bytes>,
}

impl Context {
    const MOST_JOBS: usize = 16;
    const MOST_BYTES: usize = 256 << 10;
    /// Applications set their modes at the start, so the first jobs outlast those in the middle.
    const OPENING_JOBS: usize = 4;

    pub fn remember(&mut self, bytes: &Bytes) {
        if bytes.is_empty() || bytes.len() > Context::MOST_BYTES {
            return;
        }
        self.earlier.push(bytes.clone());
        while self.earlier.len() > Context::MOST_JOBS
            || self.earlier.iter().map(|job| job.len()).sum::<usize>() > Context::MOST_BYTES
        {
            self.earlier
                .remove(Context::OPENING_JOBS.min(self.earlier.len() - 2));
        }
    }
}

/// A job that has no id yet.
pub(crate) struct Draft {
    pub source: String,
    pub report: Report,
    bytes: Bytes,
    png: Bytes,
    width: u32,
    height: u32,
    time: u64,
    context: Context,
}

/// The report of `tallyroll render --json`, and what only a live printer knows.
#[derive(Serialize)]
struct JobJson<'a> {
    version: u32,
    id: u64,
    capture: String,
    source: &'a str,
    time: u64,
    length: usize,
    pictures: [PictureJson; 1],
    #[serde(flatten)]
    report: &'a Report,
}

#[derive(Serialize)]
struct PictureJson {
    path: String,
    width: u32,
    height: u32,
}

impl Draft {
    pub fn new(
        source: &str,
        bytes: Bytes,
        picture: &Picture,
        report: Report,
        context: Context,
    ) -> Draft {
        Draft {
            source: source.to_owned(),
            report,
            bytes,
            png: picture.to_png().into(),
            width: picture.width(),
            height: picture.height(),
            time: milliseconds_now(),
            context,
        }
    }

    pub fn numbered(&self, id: u64) -> Job {
        let json = JobJson {
            version: Report::VERSION,
            id,
            capture: file_name(id, "bin"),
            source: &self.source,
            time: self.time,
            length: self.bytes.len(),
            pictures: [PictureJson {
                path: file_name(id, "png"),
                width: self.width,
                height: self.height,
            }],
            report: &self.report,
        };
        Job {
            id,
            printer: self.report.printer.clone(),
            bytes: self.bytes.clone(),
            png: self.png.clone(),
            json: to_json(&json).into(),
            context: self.context.clone(),
        }
    }
}

/// The name of a job's file, in the spool and under `/api/jobs/`.
pub(crate) fn file_name(id: u64, extension: &str) -> String {
    format!("{id:06}.{extension}")
}

pub(crate) fn to_json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("every map here has strings for keys")
}

pub(crate) fn milliseconds_now() -> u64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |time| time.as_millis() as u64)
}

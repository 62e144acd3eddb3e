//! Opens a saved capture as a print job. This crate is a part of Tallyroll: use it through
//! `tallyroll` and `tallyroll-check`.
//!
//! Reading a file can raise doubts that no printer could know of, such as a packet that is missing
//! from a network capture. This is the one place where those doubts become diagnostics, so that
//! the program, the checks and the server all report them alike.
//!
//! ```
//! use tallyroll::{Model, render};
//! use tallyroll_job::{Form, Job};
//!
//! let job = Job::decode(b"1B 40 48 69 0A".to_vec(), None)?;
//! assert_eq!(job.source.form(), Form::Hex);
//!
//! let mut printout = render(&job.bytes, &Model::default());
//! job.source.annotate(&mut printout.report);
//! assert_eq!(printout.report.text, "Hi\n");
//! # Ok::<(), tallyroll_job::Error>(())
//! ```

mod source;

use std::io::Read;

use tallyroll_capture::Capture;
pub use tallyroll_capture::{Error, Form, MAX_DECODED_BYTES, MAX_FILE_BYTES};

pub use source::Source;

/// The bytes to send to a printer, and what is known about the file that they came from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Job {
    /// What the printer receives.
    pub bytes: Vec<u8>,
    /// How the bytes were saved.
    pub source: Source,
}

impl Job {
    /// Decodes a file as `form`, or as the form that it is judged to have.
    ///
    /// # Errors
    ///
    /// The file is a damaged example of its form, or is over a limit.
    pub fn decode(file: Vec<u8>, form: Option<Form>) -> Result<Job, Error> {
        tallyroll_capture::decode(file, form).map(Job::from_capture)
    }

    /// Reads to the end of `reader`, and decodes that as [`Job::decode`] does.
    ///
    /// # Errors
    ///
    /// Reading failed, or as for [`Job::decode`].
    pub fn read(reader: impl Read, form: Option<Form>) -> Result<Job, Error> {
        tallyroll_capture::read(reader, form).map(Job::from_capture)
    }

    fn from_capture(capture: Capture) -> Job {
        Job {
            source: Source::of(&capture),
            bytes: capture.bytes,
        }
    }
}

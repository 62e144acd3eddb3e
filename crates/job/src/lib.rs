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

mod epos;
mod source;

use std::borrow::Cow;
use std::io::Read;

use tallyroll::Model;
use tallyroll_capture::Capture;
pub use tallyroll_capture::{Error, Form, MAX_DECODED_BYTES, MAX_FILE_BYTES};
use tallyroll_epos::DEFAULT_DPI;

pub use epos::EPOS_LEFT_OUT;
pub use source::Source;

/// The bytes to send to a printer, and what is known about the file that they came from.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Job {
    /// What a 203-dpi printer receives. [`Job::bytes_for`] serves any printer.
    pub bytes: Vec<u8>,
    /// How the bytes were saved.
    pub source: Source,
    /// The ePOS-Print request that the bytes were made from, if any.
    xml: Option<Vec<u8>>,
}

impl Job {
    /// Decodes a file as `form`, or as the form that it is judged to have.
    ///
    /// # Errors
    ///
    /// The file is a damaged example of its form, or is over a limit.
    pub fn decode(file: Vec<u8>, form: Option<Form>) -> Result<Job, Error> {
        let may_be_xml = matches!(form, None | Some(Form::Epos));
        if may_be_xml && let Some(xml) = epos::request_in(&file) {
            return Job::from_xml(xml);
        }
        let capture = tallyroll_capture::decode(file, form)?;
        // A request may itself have been logged as hex or base64, or caught on the network.
        let was_wrapped = form.is_none() && capture.form != Form::Raw;
        if was_wrapped && let Some(xml) = epos::request_in(&capture.bytes) {
            return Job::from_xml(xml);
        }
        match capture.form {
            Form::Epos => Job::from_xml(capture.bytes),
            _ => Ok(Job::from_capture(capture)),
        }
    }

    /// Reads to the end of `reader`, and decodes that as [`Job::decode`] does.
    ///
    /// # Errors
    ///
    /// Reading failed, or as for [`Job::decode`].
    pub fn read(reader: impl Read, form: Option<Form>) -> Result<Job, Error> {
        Job::decode(tallyroll_capture::read_file(reader)?, form)
    }

    /// What `model` receives.
    ///
    /// ePOS-Print XML counts in dots, so its commands depend on the printer's resolution. Their
    /// offsets do not.
    pub fn bytes_for(&self, model: &Model) -> Cow<'_, [u8]> {
        let dpi = u16::try_from(model.dpi()).unwrap_or(DEFAULT_DPI);
        if dpi != DEFAULT_DPI
            && let Some(xml) = &self.xml
            && let Ok(document) = epos::translate(xml, dpi)
        {
            return Cow::Owned(document.bytes);
        }
        Cow::Borrowed(&self.bytes)
    }

    /// The text of a line of the XML, counted from 1, if the job was ePOS-Print XML.
    pub fn xml_line(&self, line: usize) -> Option<Cow<'_, str>> {
        let mut lines = self.xml.as_ref()?.split(|&byte| byte == b'\n');
        let text = lines.nth(line.checked_sub(1)?)?;
        // Half the bytes of UTF-16 are zeros, and such a line cannot be shown as it is.
        (!text.contains(&0)).then(|| String::from_utf8_lossy(text.trim_ascii()))
    }

    fn from_capture(capture: Capture) -> Job {
        Job {
            source: Source::of(&capture),
            bytes: capture.bytes,
            xml: None,
        }
    }

    fn from_xml(xml: Vec<u8>) -> Result<Job, Error> {
        let document = epos::translate(&xml, DEFAULT_DPI)?;
        Ok(Job {
            source: Source::of_epos(&document),
            bytes: document.bytes,
            xml: Some(xml),
        })
    }
}

//! Turns a saved printer capture into the bytes that were sent. It reads raw bytes, hex, dumps,
//! base64, literals in source code, control codes that are spelt out, logs and packet captures.
//!
//! This crate is a part of Tallyroll: use it through `tallyroll` and `tallyroll-check`.
//!
//! ```
//! use tallyroll_capture::{Form, decode};
//!
//! let capture = decode(b"1B 40 48 69 0A".to_vec(), None)?;
//! assert_eq!(capture.form, Form::Hex);
//! assert_eq!(capture.bytes, b"\x1b@Hi\n");
//! # Ok::<(), tallyroll_capture::Error>(())
//! ```

mod capture;
mod error;
mod form;
mod limits;
mod outline;
mod pcap;
mod reencoded;
mod survey;
mod text;
mod unicode;

use std::io::Read;

pub use capture::{Capture, Remark, RemarkKind};
pub use error::Error;
pub use form::Form;
pub use limits::{MAX_DECODED_BYTES, MAX_FILE_BYTES};

/// Decodes a file as `form`, or as the form that it is judged to have.
///
/// A raw capture is returned without being copied.
///
/// # Errors
///
/// The file is a damaged example of its form, or is over a limit.
pub fn decode(file: Vec<u8>, form: Option<Form>) -> Result<Capture, Error> {
    if file.len() > MAX_FILE_BYTES {
        let mebibytes = MAX_FILE_BYTES / limits::MEBIBYTE;
        let cause = format!("the file is larger than {mebibytes} MiB");
        return Err(Error::limit(cause));
    }
    match form {
        Some(Form::Raw) => Ok(Capture::raw(file)),
        Some(Form::Pcap) => pcap::decode(&file),
        Some(Form::Utf8) => reencoded::undo_utf8(file),
        Some(Form::Utf16) => reencoded::undo_utf16(&file),
        Some(Form::Epos) => Ok(Capture::new(file, Form::Epos, "ePOS-Print XML")),
        None if pcap::is_pcap(&file) => pcap::decode(&file),
        _ => decode_text_or_raw(file, form),
    }
}

fn decode_text_or_raw(file: Vec<u8>, form: Option<Form>) -> Result<Capture, Error> {
    if let Some(capture) = text::decode(&file, form)? {
        return Ok(capture);
    }
    let mut capture = Capture::raw(file);
    capture.remarks.extend(text::remark(&capture.bytes));
    capture.remarks.extend(reencoded::remark(&capture.bytes));
    Ok(capture)
}

/// Reads to the end of `reader`, and decodes that as [`decode`] does.
///
/// # Errors
///
/// As for [`read_file`] and [`decode`].
pub fn read(reader: impl Read, form: Option<Form>) -> Result<Capture, Error> {
    decode(read_file(reader)?, form)
}

/// Reads to the end of `reader`, or one byte past [`MAX_FILE_BYTES`], which [`decode`] refuses.
///
/// # Errors
///
/// Reading failed.
pub fn read_file(mut reader: impl Read) -> Result<Vec<u8>, Error> {
    const FIRST_STEP: usize = 64 * 1024;
    let mut file = Vec::new();
    while file.len() <= MAX_FILE_BYTES {
        // The vector is grown by hand, or it would double once more just past the limit.
        let room = MAX_FILE_BYTES + 1 - file.len();
        let step = file.len().max(FIRST_STEP).min(room);
        file.reserve_exact(step);
        let mut part = reader.by_ref().take(step as u64);
        let count = part.read_to_end(&mut file).map_err(Error::unreadable)?;
        if count < step {
            break;
        }
    }
    Ok(file)
}

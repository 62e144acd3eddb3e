//! Turns a saved printer capture (raw, hex, a dump, base64, an array, an escaped string, pcap) into the bytes that
//! were sent. This crate is a part of Tallyroll: use it through `tallyroll` and `tallyroll-check`.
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
mod job;
mod pcap;
mod reencoded;
mod text;
mod unicode;

use std::io::Read;

pub use capture::{Capture, Remark, RemarkKind};
pub use error::Error;
pub use form::Form;

/// The largest file that is read: 128 MiB, or half of that if it is UTF-16.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// The largest job that any form but [`Form::Raw`] may decode to: 64 MiB.
pub const MAX_DECODED_BYTES: usize = 64 << 20;

/// Decodes a file as `form`, or as the form it is judged to have. A raw capture is returned without a copy.
///
/// # Errors
///
/// The file is a damaged example of its form, or is over a limit.
pub fn decode(file: Vec<u8>, form: Option<Form>) -> Result<Capture, Error> {
    if file.len() > MAX_FILE_BYTES {
        return Err(Error::limit(format_args!(
            "the file is larger than {} MiB",
            MAX_FILE_BYTES >> 20
        )));
    }
    match form {
        Some(Form::Raw) => Ok(Capture::new(file, Form::Raw, "raw bytes")),
        Some(Form::Pcap) => pcap::decode(&file),
        Some(Form::Utf8) => reencoded::undo_utf8(file),
        Some(Form::Utf16) => reencoded::undo_utf16(&file),
        Some(Form::Epos) => Ok(Capture::new(file, Form::Epos, "ePOS-Print XML")),
        None if pcap::is_pcap(&file) => pcap::decode(&file),
        _ => Ok(text::decode(&file, form)?.unwrap_or_else(|| {
            let remarks = reencoded::remark(&file).into_iter().collect();
            Capture {
                remarks,
                ..Capture::new(file, Form::Raw, "raw bytes")
            }
        })),
    }
}

/// Reads to the end of `reader`, giving up once it passes [`MAX_FILE_BYTES`], and decodes that as [`decode`] does.
///
/// # Errors
///
/// Reading failed, or as for [`decode`].
pub fn read(reader: impl Read, form: Option<Form>) -> Result<Capture, Error> {
    decode(read_file(reader)?, form)
}

/// Reads to the end of `reader`, or one byte past [`MAX_FILE_BYTES`], which [`decode`] refuses.
///
/// # Errors
///
/// Reading failed.
pub fn read_file(mut reader: impl Read) -> Result<Vec<u8>, Error> {
    let mut file = Vec::new();
    while file.len() <= MAX_FILE_BYTES {
        // Left to itself, the vector would double once more just past the limit.
        let step = file
            .len()
            .max(64 << 10)
            .min(MAX_FILE_BYTES + 1 - file.len());
        file.reserve_exact(step);
        if reader
            .by_ref()
            .take(step as u64)
            .read_to_end(&mut file)
            .map_err(Error::unreadable)?
            < step
        {
            break;
        }
    }
    Ok(file)
}

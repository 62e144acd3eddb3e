//! Captures that were saved as text.
//!
//! Every text is read in the same two stages. First its [`wrapping`] is stripped: a terminal's
//! colours, a Markdown fence, the labels of a log and the like. Then one reader turns the
//! [`literal`]s that are left into bytes. The [`choice`] of wrapping and reader is made on the
//! start of the file.

mod bare;
mod base64;
mod choice;
mod code;
mod cursor;
mod dump;
mod faults;
mod hex;
mod literal;
mod manual;
mod marks;
mod reading;
mod words;
mod wrapping;

use crate::unicode::{UTF8_BOM, Utf16};
use crate::{Capture, Error, Form, Remark, RemarkKind, pcap};
use choice::Choice;
use cursor::{Quoted, SAMPLE_BYTES, sample_of};
use reading::Reading;

/// Decodes `file` as `form`, or as the form that it shows.
///
/// `None` means that the file is raw. That is never the answer when a form is given.
pub(crate) fn decode(file: &[u8], form: Option<Form>) -> Result<Option<Capture>, Error> {
    let Some(utf16) = Utf16::detect(file) else {
        let text = trim(file);
        let Some(choice) = Choice::make(text, form) else {
            return Ok(None);
        };
        return read(text, &choice, form.is_some()).map(Some);
    };
    // Only the start is converted until the file has proved not to be raw.
    let head = utf16.head(2 * SAMPLE_BYTES).to_utf8()?;
    let Some(choice) = Choice::make(trim(head.as_bytes()), form) else {
        return Ok(None);
    };
    let text = utf16.to_utf8()?;
    let mut capture = read(trim(text.as_bytes()), &choice, form.is_some())?;
    capture.description += " in UTF-16";
    Ok(Some(capture))
}

/// Says so if a file that no reader could take looks like commands that are written out as text.
pub(crate) fn remark(file: &[u8]) -> Option<Remark> {
    let sample = sample_of(trim(file));
    if choice::is_binary(sample) && !wrapping::has_colours(sample) {
        return None;
    }
    let command = marks::suspect_command(sample)?;
    let line = 1 + memchr::memchr_iter(b'\n', &sample[..command.start]).count();
    let found = Quoted(&sample[command]);
    let message = format!(
        "the file looks like printer commands that are written out as text, such as {found} on \
         line {line}, but it could not be read as any form and was printed as it is"
    );
    let hint = "save the bytes themselves, or log them as hex; --input hex, array, escaped or \
                spelt says where that form fails, and --input raw says that the file is only text";
    Some(Remark::new(RemarkKind::Unread, message, hint))
}

/// Drops a byte-order mark, and the Ctrl-Z or NUL with which some programs end a text file.
fn trim(file: &[u8]) -> &[u8] {
    match file.strip_prefix(UTF8_BOM).unwrap_or(file) {
        [text @ .., 0 | 0x1a] | text => text,
    }
}

fn read(text: &[u8], choice: &Choice, is_forced: bool) -> Result<Capture, Error> {
    let contents = choice.wrapping.strip(text);
    let mut reading = Reading::strict(is_forced);
    let verdict = (choice.read)(&contents, &mut reading)
        .map_err(|error| choice.wrapping.place_in_original(error, text))?;
    let description = format!("{}{}", verdict.description, choice.wrapping.describe());
    let mut capture = Capture::new(reading.into_bytes()?, verdict.form, description);
    if let Some(payload) = pcap::payload_of_frame(&capture.bytes) {
        capture.bytes = payload.to_vec();
        capture.description += " of one TCP packet";
    }
    Ok(capture)
}

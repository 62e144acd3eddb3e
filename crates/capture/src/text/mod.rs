//! Captures saved as text: deciding which form a file has, if any.
//!
//! Every reader is tried on the start of the file, carrying on past faults, and says whether what it saw is
//! convincing. The best of those then reads the whole file, and stops at the first fault. So damage never turns a
//! dump into plain text, and plain text is never refused for resembling a dump.

mod array;
mod base64;
mod cursor;
mod dump;
mod escape;
mod escaped;
mod hex;
mod reading;

use std::cmp::Reverse;

use crate::unicode::{UTF8_BOM, Utf16};
use crate::{Capture, Error, Form, pcap};
use reading::{Mode, Reading, Verdict};

/// How much of a file is used to judge its form.
const SAMPLE_BYTES: usize = 16 << 10;

type Reader = fn(&[u8], &mut Reading) -> Result<Verdict, Error>;

/// Decodes `file` as `form`, or as the form it shows. `None` means that it is raw, which a forced form never is.
pub(crate) fn decode(file: &[u8], form: Option<Form>) -> Result<Option<Capture>, Error> {
    let Some(wide) = Utf16::detect(file) else {
        let text = trim(file);
        return choose(text, form)
            .map(|choice| read(text, choice, form.is_some()))
            .transpose();
    };
    let Some(choice) = choose(
        trim(wide.head(2 * SAMPLE_BYTES).to_utf8()?.as_bytes()),
        form,
    ) else {
        return Ok(None);
    };
    let mut capture = read(trim(wide.to_utf8()?.as_bytes()), choice, form.is_some())?;
    capture.description += " in UTF-16";
    Ok(Some(capture))
}

/// Drops a byte-order mark, and the Ctrl-Z or NUL with which some programs end a text file.
fn trim(file: &[u8]) -> &[u8] {
    match file.strip_prefix(UTF8_BOM).unwrap_or(file) {
        [text @ .., 0 | 0x1a] | text => text,
    }
}

/// A stray NUL or two may be damage to a dump. Any other control byte is part of a job.
fn is_binary(sample: &[u8]) -> bool {
    let controls = sample
        .iter()
        .filter(|&&byte| byte < b' ' && !byte.is_ascii_whitespace());
    controls
        .enumerate()
        .any(|(index, &byte)| byte != 0 || index >= 2)
}

fn choose(text: &[u8], forced: Option<Form>) -> Option<(Form, Reader)> {
    let sample = &text[..text.len().min(SAMPLE_BYTES)];
    if forced.is_none() && is_binary(sample) {
        return None;
    }
    // The earlier wins a tie.
    let readers: [(Form, Reader); 6] = [
        (Form::Dump, dump::read),
        (Form::Hex, hex::read),
        (Form::Array, array::read),
        (Form::Base64, base64::read),
        (Form::Escaped, escaped::read),
        (Form::Dump, dump::read_without_offsets),
    ];
    // `json` names the array form, but a JSON file may hold a string instead.
    let is_allowed = |form| {
        forced.is_none_or(|forced| forced == form || (forced, form) == (Form::Array, Form::Escaped))
    };
    let trials = readers
        .into_iter()
        .filter(|&(form, _)| is_allowed(form))
        .filter_map(|(form, reader)| {
            let mut trial = Reading::trial(sample, text, forced.is_some());
            let verdict = reader(sample, &mut trial).ok();
            let is_convincing = verdict.is_some_and(|verdict| verdict.is_convincing);
            let is_declared = is_convincing && verdict.is_some_and(|verdict| verdict.is_declared);
            let merit = (
                is_declared,
                is_convincing,
                verdict.is_some(),
                Reverse(trial.faults()),
                trial.survey().rank(),
            );
            (is_convincing || forced == Some(form)).then_some((merit, (form, reader)))
        });
    trials
        .min_by_key(|&(merit, _)| Reverse(merit))
        .map(|(_, choice)| choice)
}

fn read(text: &[u8], (form, reader): (Form, Reader), is_forced: bool) -> Result<Capture, Error> {
    let mut reading = Reading::new(Mode::Strict, is_forced);
    let verdict = reader(text, &mut reading)?;
    let mut capture = Capture::new(reading.into_bytes()?, form, verdict.description);
    if let Some(payload) = pcap::payload_of_frame(&capture.bytes) {
        capture.bytes = payload.to_vec();
        capture.description += " of one TCP packet";
    }
    Ok(capture)
}

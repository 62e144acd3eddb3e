//! Raw jobs that were handled as text on their way to the file: noticing that, and undoing it.

use crate::outline::{self, ESC, GS, Language};
use crate::unicode::{UTF8_BOM, Utf16};
use crate::{Capture, Error, Form, MAX_DECODED_BYTES, Remark, RemarkKind};

/// The bytes at which Windows-1252 differs from Latin-1.
const WINDOWS_BYTES: std::ops::RangeInclusive<u8> = 0x80..=0x9f;

const SAVE_AS_BYTES: &str = "capture the job again and write it as bytes, not as text";

/// The byte that Latin-1 or Windows-1252 reads as `character`.
fn original_byte(character: char) -> Option<u8> {
    if let Ok(byte) = u8::try_from(character) {
        return Some(byte);
    }
    let mut utf8 = [0; 4];
    let mut byte = [0];
    let mut encoder = encoding_rs::WINDOWS_1252.new_encoder();
    let text = character.encode_utf8(&mut utf8);
    let _ = encoder.encode_from_utf8_without_replacement(text, &mut byte, true);
    Some(byte[0]).filter(|byte| WINDOWS_BYTES.contains(byte))
}

/// Says so if a raw capture shows the marks of UTF-8 or UTF-16.
pub(crate) fn remark(file: &[u8]) -> Option<Remark> {
    let recover = |form: Form| format!("try --input {form} to undo that, or {SAVE_AS_BYTES}");
    if Utf16::detect(file).is_some() {
        let message =
            "the capture was saved as UTF-16 text, so each byte of the job has become two";
        let hint = format!(
            "{} (Windows PowerShell's > writes UTF-16)",
            recover(Form::Utf16)
        );
        return Some(Remark::new(RemarkKind::ThroughUtf16, message, hint));
    }
    let body = file.strip_prefix(UTF8_BOM).unwrap_or(file);
    let (message, hint) = match str::from_utf8(body).ok().filter(|text| !text.is_ascii()) {
        Some(text) if has_lost_bytes(text) => (
            "the capture passed through UTF-8, which replaced bytes above 0x7F with EF BF BD \
             (U+FFFD)",
            format!("those bytes are lost: {SAVE_AS_BYTES}"),
        ),
        Some(text) if has_widened_bytes(text) => (
            "the capture was saved as UTF-8 text, so each byte above 0x7F has become two or three",
            recover(Form::Utf8),
        ),
        _ if body.len() < file.len() => (
            "the capture was saved as UTF-8 text: it starts with a byte-order mark, which a \
             printer would print",
            recover(Form::Utf8),
        ),
        _ => return None,
    };
    Some(Remark::new(RemarkKind::ThroughUtf8, message, hint))
}

/// A stray U+FFFD may have been in the wording all along. Several, or one in a command, were not.
fn has_lost_bytes(text: &str) -> bool {
    const SEVERAL: usize = 3;
    let replaced = memchr::memmem::find_iter(text.as_bytes(), "\u{fffd}");
    match replaced.take(SEVERAL).count() {
        0 => false,
        SEVERAL if outline::has_command_prefix(text.as_bytes()) => true,
        _ => has_wide_character_in_command(text),
    }
}

/// Wording in UTF-8 is no sign of damage. Parameters and dots that are all UTF-8 are such a sign.
fn has_widened_bytes(text: &str) -> bool {
    let is_control = |character| ('\u{80}'..='\u{9f}').contains(&character);
    text.chars().all(|it| original_byte(it).is_some())
        && (has_wide_character_in_command(text)
            || has_widened_kanji(text)
            || text.contains(is_control))
}

/// Chinese and Korean come out as long runs that mix the letters and signs of Latin-1, as in
/// `ÔÙÀ´¹âÁÙ`. No language has such words.
fn has_widened_kanji(text: &str) -> bool {
    const LONG_RUN: usize = 8;
    const MANY_SWITCHES: usize = 3;
    let is_mixed = |run: &str| {
        let letters = run.chars().map(|character| character >= 'À');
        let pairs = letters.clone().zip(letters.skip(1));
        let switches = pairs.filter(|(one, next)| one != next).count();
        switches >= MANY_SWITCHES && run.chars().count() >= LONG_RUN
    };
    let mut runs = text.split(|character| !('¡'..='þ').contains(&character));
    memchr::memchr(ESC, text.as_bytes()).is_some() && runs.any(is_mixed)
}

fn has_wide_character_in_command(text: &str) -> bool {
    let mut rest = text.as_bytes();
    while let Some(start) = memchr::memchr2(ESC, GS, rest) {
        let length = Language::EscPos
            .outline(&rest[start..])
            .map_or(1, |it| it.length);
        let (command, after) = rest[start..].split_at(length.min(rest.len() - start));
        if !command.is_ascii() {
            return true;
        }
        rest = after;
    }
    false
}

pub(crate) fn undo_utf8(mut file: Vec<u8>) -> Result<Capture, Error> {
    let description = "raw bytes recovered from UTF-8";
    let has_mark = file.starts_with(UTF8_BOM);
    if has_mark {
        file.drain(..UTF8_BOM.len());
    }
    let is_foreign =
        |character| original_byte(character).is_none() && character != char::REPLACEMENT_CHARACTER;
    let bytes = match str::from_utf8(&file) {
        Ok(text) if !(has_mark && text.contains(is_foreign)) => narrow(text)?,
        Err(error) if !has_mark => {
            let message =
                "this is not UTF-8, so the capture did not pass through it; leave out --input utf8";
            return Err(Error::new(message).at(&file, error.valid_up_to()));
        }
        // The mark was all that had been added.
        _ => file,
    };
    Ok(Capture::new(bytes, Form::Utf8, description))
}

pub(crate) fn undo_utf16(file: &[u8]) -> Result<Capture, Error> {
    if file.len() % 2 == 1 {
        return Err(Error::new(
            "the file has an odd number of bytes, so it is not UTF-16; leave out --input utf16",
        ));
    }
    Ok(Capture::new(
        narrow(&Utf16::assume(file).to_utf8()?)?,
        Form::Utf16,
        "raw bytes recovered from UTF-16",
    ))
}

fn narrow(text: &str) -> Result<Vec<u8>, Error> {
    let length = text.chars().count();
    if length > MAX_DECODED_BYTES {
        return Err(Error::decodes_too_large());
    }
    let mut bytes = Vec::with_capacity(length);
    for (at, character) in text.char_indices() {
        bytes.push(original_byte(character).ok_or_else(|| {
            let code = u32::from(character);
            let cause = format!(
                "U+{code:04X} is no byte of Latin-1 or Windows-1252, so the original is lost"
            );
            Error::new(format!("{cause}; {SAVE_AS_BYTES}")).at(text.as_bytes(), at)
        })?);
    }
    Ok(bytes)
}

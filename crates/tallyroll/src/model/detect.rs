//! Telling which language a job is written in.

use memchr::memmem;
use tallyroll_escpos::{DLE, ESC, FS, GS, State};

use super::language::Language;
use super::printer_model::Model;

const ACK: u8 = 0x06;
const RS: u8 = 0x1E;
const ENTER_STAR_RASTER: &[u8] = b"\x1B*rA";

impl Language {
    /// The language of a job, or `None` if it has only text and commands that all languages share.
    ///
    /// A StarPRNT job counts as [`Language::StarLine`], since the same printers take both.
    ///
    /// ```
    /// use tallyroll::Language;
    ///
    /// assert_eq!(Language::of(b"Tea\n\x1dV\x01"), Some(Language::EscPos));
    /// assert_eq!(Language::of(b"\x1b\x1da\x01Tea\n"), Some(Language::StarLine));
    /// assert_eq!(Language::of(b"\x1b@Tea\n"), None);
    /// ```
    pub fn of(job: &[u8]) -> Option<Language> {
        // The first sure sign decides. After it, a picture's data could look like anything.
        let dialect = Model::default().dialect;
        let mut likely = None;
        let mut rest = job;
        while let Ok(parsed) = dialect.parse(rest, State::default(), true) {
            match rest {
                // ESC/POS jobs that are meant for Star's printers have these two as well.
                [ESC, GS, b't' | b'y', ..] => likely = Some(Language::StarLine),
                [ESC, GS, ..] | [ESC, RS, b'A'..=b'z', ..] | [ESC, b'*', b'r', ..] => {
                    return Some(star_language(job));
                }
                // A client that does not know the language yet asks in both.
                [DLE, ..] => likely = likely.or(Some(Language::EscPos)),
                [ESC, ACK, ..] => likely = likely.or(Some(Language::StarLine)),
                [GS, ..] | [FS, b'!'..=b'.' | b'p' | b'q', ..] | [ESC, b'!' | b'*' | b't', ..] => {
                    return Some(Language::EscPos);
                }
                _ => {}
            }
            rest = &rest[parsed.bytes.len()..];
        }
        likely
    }
}

/// A Star job is in Graphic Mode if it enters raster mode before it prints a line.
fn star_language(job: &[u8]) -> Language {
    match memmem::find(job, ENTER_STAR_RASTER) {
        Some(start) if !job[..start].contains(&b'\n') => Language::StarGraphic,
        _ => Language::StarLine,
    }
}

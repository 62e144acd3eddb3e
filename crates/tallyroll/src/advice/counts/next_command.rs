//! Finds the commands that a count has taken in as data.

use tallyroll_escpos::{Command, Dialect, ESC, Fault, GS, State, mnemonic_of};

/// So many commands in a row do not occur in an image by chance.
const SURE_COMMANDS: usize = 2;
/// How many are looked at.
const ENOUGH_COMMANDS: usize = 4;
/// Data with no more different bytes than this is plain: it spells no command by chance.
const PLAIN_VALUES: usize = 32;

/// A command that was found among data.
pub(super) struct Found {
    pub index: usize,
    pub name: String,
}

/// The first command in data that should be text, as that of most symbols is.
pub(super) fn in_text(data: &[u8], dialect: &Dialect) -> Option<Found> {
    let is_text = |byte: &&u8| **byte >= b' ' || byte.is_ascii_whitespace();
    let text_end = data.iter().take_while(is_text).count();
    // Shipping labels part their fields with GS, and any letter may follow it.
    let is_label = data.starts_with(b"[)>");
    let index = memchr::memchr2_iter(ESC, GS, data).find(|&index| {
        let rest = &data[index..];
        let after_text = !is_label && index == text_end;
        let is_command =
            || is_unmistakable(rest) || (rest[0] == ESC && commands_in(rest, dialect) > 0);
        rest.starts_with(b"\x1D(k") || (after_text && is_command())
    })?;
    Some(found(data, index, dialect))
}

/// The command from which the last `reach` bytes of an image read as a job.
pub(super) fn in_dots(data: &[u8], reach: usize, dialect: &Dialect) -> Option<Found> {
    let first = data.len().saturating_sub(reach);
    let tail = &data[first..];
    let index = memchr::memchr2_iter(ESC, GS, tail).find(|&index| {
        let rest = &tail[index..];
        match commands_in(rest, dialect) {
            0 => false,
            SURE_COMMANDS.. => true,
            _ => is_unmistakable(rest) && is_plain(&tail[..index]),
        }
    })?;
    Some(found(data, first + index, dialect))
}

fn found(data: &[u8], index: usize, dialect: &Dialect) -> Found {
    let rest = &data[index..];
    let name = mnemonic_of(&rest[..dialect.name_length(rest)]);
    Found { index, name }
}

/// Whether bytes start with one of the commands that usually follow an image or a symbol.
fn is_unmistakable(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [ESC, b'@', ..]
            | [ESC, b'a', 0..=2 | b'0'..=b'2', ..]
            | [ESC, b'd', 0..=10, ..]
            | [ESC, b'*', 0 | 1 | 32 | 33, ..]
            | [GS, b'V', 0 | 1, ..]
            | [GS, b'V', b'0' | b'1']
            | [GS, b'V', b'A' | b'B', ..b' ', ..]
            | [GS, b'(', b'k' | b'L', ..]
            | [GS, b'v', b'0', ..]
    )
}

fn is_plain(data: &[u8]) -> bool {
    let mut seen = [false; 256];
    for &byte in data {
        seen[usize::from(byte)] = true;
    }
    seen.iter().filter(|&&seen| seen).count() <= PLAIN_VALUES
}

/// How many commands the bytes hold, if they are a sound job. Otherwise 0.
fn commands_in(mut bytes: &[u8], dialect: &Dialect) -> usize {
    let mut commands = 0;
    while commands < ENOUGH_COMMANDS {
        let Ok(parsed) = dialect.parse(bytes, State::default(), true) else {
            // The count may end inside a command.
            return commands + usize::from(is_unmistakable(bytes));
        };
        let is_sure = commands >= SURE_COMMANDS;
        match parsed.command {
            Command::Fault(Fault::Padding) if is_sure => {}
            Command::Text(text) if text.is_ascii() || is_sure => {}
            Command::Fault(_) | Command::Text(_) => return 0,
            _ if matches!(bytes[0], ESC | GS) => commands += 1,
            _ => {}
        }
        bytes = &bytes[parsed.bytes.len()..];
    }
    commands
}

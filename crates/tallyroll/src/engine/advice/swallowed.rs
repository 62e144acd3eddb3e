//! Commands sent with too few parameters, which take the start of what follows.

use tallyroll_escpos::{
    Character, Command, Device, ESC, FS, Fault, GS, Layout, Parsed, mnemonic_of,
};

use crate::engine::{Engine, Span};

/// A command whose last parameter may belong to what comes next.
pub(super) struct Suspect {
    bytes: Vec<u8>,
    name_length: usize,
    span: Span,
    awaits: Awaits,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Awaits {
    /// The rest of a word.
    Letters,
    /// The letter of a command.
    Name,
    /// That command's parameter, which would show as a stray control byte.
    Parameter,
}

/// The longest command that is worth suspecting.
const LONGEST: usize = 10;

fn starts_command(byte: u8) -> bool {
    [ESC, FS, GS].contains(&byte)
}

/// Whether a command's parameter is a value that nobody sends on purpose.
fn is_implausible(command: &Command<'_>, last: u8) -> bool {
    use Character::{DoubleStrike, Emphasis, Reverse, UseGlyphs};
    match command {
        Command::Character(Emphasis(_) | DoubleStrike(_) | Reverse(_) | UseGlyphs(_))
        | Command::Layout(Layout::UpsideDown(_)) => !matches!(last, 0..=8 | b'0' | b'1' | 0xFF),
        Command::Character(Character::Font(index)) => *index > 9,
        Command::Character(Character::Size { width, height }) => *width > 8 || *height > 8,
        Command::Fault(Fault::OutOfRange { .. }) => true,
        _ => false,
    }
}

/// Whether the timings of a drawer pulse read as text. People choose round or equal numbers.
fn reads_as_text(on: u8, off: u8) -> bool {
    let round = |step| on.is_multiple_of(step) && off.is_multiple_of(step);
    let textual = |byte: u8| byte == b'\n' || (b' '..=b'~').contains(&byte);
    textual(on) && textual(off) && on != off && !round(5) && !round(8) && on.is_ascii_alphabetic()
}

impl Engine {
    pub(super) fn check_swallowed(&mut self, parsed: &Parsed<'_>) {
        if let Some(suspect) = self.suspicions.swallowed.take() {
            let named = |letter| {
                self.model
                    .dialect
                    .has(&[suspect.bytes[suspect.bytes.len() - 1], letter])
            };
            match (suspect.awaits, &parsed.command) {
                (Awaits::Letters, Command::Text(_) | Command::Layout(Layout::LineFeed)) => {
                    self.report_swallowed(&suspect, "the text")
                }
                (Awaits::Name, Command::Text([b'@', ..])) if named(b'@') => {
                    self.report_swallowed(&suspect, "the command")
                }
                (Awaits::Name, Command::Text([letter])) if named(*letter) => {
                    self.suspicions.swallowed = Some(Suspect {
                        awaits: Awaits::Parameter,
                        ..suspect
                    });
                }
                (Awaits::Parameter, Command::Fault(Fault::Padding | Fault::Stray(_))) => {
                    self.report_swallowed(&suspect, "the command")
                }
                _ => {}
            }
        }
        let parameters = &parsed.bytes[parsed.name_length..];
        let Some(&last) = parameters
            .last()
            .filter(|_| parsed.name_length > 0 && parsed.bytes.len() <= LONGEST)
        else {
            return;
        };
        let suspect = |awaits| Suspect {
            bytes: parsed.bytes.to_vec(),
            name_length: parsed.name_length,
            span: self.span.clone(),
            awaits,
        };
        match (&parsed.command, parameters) {
            (Command::Device(Device::Pulse { .. }), &[_, on, off])
                if starts_command(on) && self.model.dialect.has(&[on, off]) =>
            {
                self.report_swallowed(&suspect(Awaits::Name), "the command");
            }
            (Command::Device(Device::Pulse { .. }), &[_, on, off]) if reads_as_text(on, off) => {
                self.suspicions.swallowed = Some(suspect(Awaits::Letters));
            }
            (command, _) if starts_command(last) && is_implausible(command, last) => {
                self.report_swallowed(&suspect(Awaits::Name), "the command");
            }
            (command, _) if last.is_ascii_alphabetic() && is_implausible(command, last) => {
                self.suspicions.swallowed = Some(suspect(Awaits::Letters));
            }
            _ if starts_command(last) => self.suspicions.swallowed = Some(suspect(Awaits::Name)),
            _ => {}
        }
    }

    fn report_swallowed(&mut self, suspect: &Suspect, victim: &str) {
        let (name, parameters) = suspect.bytes.split_at(suspect.name_length);
        let example = if name == [ESC, b'p'] {
            ", such as 1B 70 00 19 FA"
        } else {
            ""
        };
        let (name, count) = (mnemonic_of(name), parameters.len());
        diagnose!(self, SwallowedBytes,
            ("{name} took {} as its parameters, and they look like the start of {victim} after it", mnemonic_of(parameters)),
            ("send {name} with all {count} of its parameter bytes{example}"), at suspect.span.clone());
    }
}

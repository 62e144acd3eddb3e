//! Commands sent with too few parameters, which take the start of what follows.

use tallyroll_escpos::{
    Barcode, Character, Command, Device, Dialect, ESC, FS, Fault, GS, Layout, Parsed, mnemonic_of,
};

use crate::Code;
use crate::journal::Journal;
use crate::span::Span;

#[derive(Default)]
pub(super) struct Watch {
    suspect: Option<Suspect>,
}

/// A command whose last parameter may belong to what comes next.
struct Suspect {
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

impl Watch {
    pub fn check(&mut self, parsed: &Parsed<'_>, dialect: &Dialect, journal: &mut Journal) {
        if let Some(suspect) = self.suspect.take() {
            self.follow_up(suspect, &parsed.command, dialect, journal);
        }
        // The data of a barcode is judged with its count.
        let has_data = matches!(parsed.command, Command::Barcode(Barcode::Print { .. }));
        if parsed.name_length > 0 && parsed.bytes.len() <= LONGEST && !has_data {
            self.examine(parsed, dialect, journal);
        }
    }

    /// Sees whether the `next` command is the rest of what the suspect took.
    fn follow_up(
        &mut self,
        mut suspect: Suspect,
        next: &Command<'_>,
        dialect: &Dialect,
        journal: &mut Journal,
    ) {
        let last = suspect.bytes[suspect.bytes.len() - 1];
        match (suspect.awaits, next) {
            (Awaits::Letters, Command::Text(_) | Command::Layout(Layout::LineFeed)) => {
                suspect.report("the text", journal);
            }
            (Awaits::Name, Command::Text([b'@', ..])) if dialect.has(&[last, b'@']) => {
                suspect.report("the command", journal);
            }
            (Awaits::Name, Command::Text([letter])) if dialect.has(&[last, *letter]) => {
                suspect.awaits = Awaits::Parameter;
                self.suspect = Some(suspect);
            }
            (Awaits::Parameter, Command::Fault(Fault::Padding | Fault::Stray(_))) => {
                suspect.report("the command", journal);
            }
            _ => {}
        }
    }

    /// Sees whether a command's last parameter looks like the start of something else.
    fn examine(&mut self, parsed: &Parsed<'_>, dialect: &Dialect, journal: &mut Journal) {
        let parameters = &parsed.bytes[parsed.name_length..];
        let Some(&last) = parameters.last() else {
            return;
        };
        let span = journal.span();
        let suspect = |awaits: Awaits| Suspect {
            bytes: parsed.bytes.to_vec(),
            name_length: parsed.name_length,
            span,
            awaits,
        };
        match (&parsed.command, parameters) {
            (Command::Device(Device::Pulse { .. }), &[_, on, off])
                if starts_command(on) && dialect.has(&[on, off]) =>
            {
                suspect(Awaits::Name).report("the command", journal);
            }
            (Command::Device(Device::Pulse { .. }), &[_, on, off]) if reads_as_text(on, off) => {
                self.suspect = Some(suspect(Awaits::Letters));
            }
            (command, _) if starts_command(last) && is_implausible(command, last) => {
                suspect(Awaits::Name).report("the command", journal);
            }
            (command, _) if last.is_ascii_alphabetic() && is_implausible(command, last) => {
                self.suspect = Some(suspect(Awaits::Letters));
            }
            _ if starts_command(last) => self.suspect = Some(suspect(Awaits::Name)),
            _ => {}
        }
    }
}

impl Suspect {
    /// `victim` is what its parameters were taken from.
    fn report(self, victim: &str, journal: &mut Journal) {
        let (name, parameters) = self.bytes.split_at(self.name_length);
        let example = if name == [ESC, b'p'] {
            ", such as 1B 70 00 19 FA"
        } else {
            ""
        };
        let name = mnemonic_of(name);
        let (plural, wanted) = match parameters.len() {
            1 => ("", "its parameter byte".to_owned()),
            count => ("s", format!("all {count} of its parameter bytes")),
        };
        journal.diagnose_at(
            self.span,
            Code::SwallowedBytes,
            format_args!(
                "{name} took {} as its parameter{plural}, which looks like the start of {victim} \
                 after it",
                mnemonic_of(parameters)
            ),
            format_args!("send {name} with {wanted}{example}"),
        );
    }
}

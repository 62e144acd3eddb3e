//! A printer's language: which bytes start which commands.

use std::ops::Range;

use crate::device::inert;
use crate::syntax::{Context, Parse, byte, counted, fail, run_length, settle};
use crate::{
    Barcode, ByteSet, Command, DLE, ESC, FS, Fault, Framing, GS, Meaning, Origin, Prefix, Realtime,
    State, Symbol, meanings,
};

/// A command, and how much of the input it took.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parsed<'a> {
    pub command: Command<'a>,
    /// All its bytes, at least one.
    pub bytes: &'a [u8],
    /// How many of those bytes name the command. It is 0 for text.
    pub name_length: usize,
    /// `false` for a command that the printer lacks.
    pub supported: bool,
}

impl<'a> Parsed<'a> {
    /// A run of bytes that has no prefix, such as text.
    fn unnamed(bytes: &'a [u8], command: Command<'a>) -> Parsed<'a> {
        Parsed {
            command,
            bytes,
            name_length: 0,
            supported: true,
        }
    }

    /// A prefix that starts no command.
    fn fault(bytes: &'a [u8], fault: Fault) -> Parsed<'a> {
        Parsed {
            command: fault.into(),
            bytes,
            name_length: bytes.len(),
            supported: true,
        }
    }
}

/// One command of a dialect.
/// What a printer does with a byte sequence.
#[derive(Debug, Clone, Copy)]
pub enum CommandUse {
    /// It carries the command out.
    Obeyed(&'static Meaning),
    /// It lacks the command, but reads all of it and does nothing.
    Skipped(&'static Meaning),
    /// It lacks the command, drops two bytes and prints the rest.
    Text(&'static Meaning),
    /// It has a command of its own with so many bytes of parameters, which changes no dot.
    Length(u8),
}

/// One command of a dialect.
#[derive(Debug, Clone)]
struct Entry {
    prefix: Prefix,
    usage: CommandUse,
    /// The values that this printer takes for the first parameter, if fewer than the command has.
    range: Option<ByteSet>,
}

impl Entry {
    fn is_supported(&self) -> bool {
        matches!(self.usage, CommandUse::Obeyed(_) | CommandUse::Length(_))
    }
}

/// The commands of one printer.
#[derive(Debug, Clone)]
pub struct Dialect {
    /// Sorted by prefix.
    entries: Vec<Entry>,
    framing: Framing,
    /// The second bytes of the printer's real-time commands, which all start with `DLE`.
    after_dle: ByteSet,
}

impl Dialect {
    /// A dialect with these `commands`. Each is its bytes, its use, and any limit on its first
    /// parameter.
    ///
    /// The dialect also recognises all other standard commands, unless their bytes clash with one
    /// of its own. It reports them as unsupported.
    pub fn new(
        commands: impl IntoIterator<Item = (Prefix, CommandUse, Option<ByteSet>)>,
        framing: Framing,
    ) -> Dialect {
        let own = commands.into_iter().map(|(prefix, usage, range)| Entry {
            prefix,
            usage,
            range,
        });
        let mut entries: Vec<Entry> = own.collect();
        entries.sort_unstable_by_key(|entry| entry.prefix);
        let after_dle = entries
            .iter()
            .filter(|entry| entry.is_supported() && entry.prefix[0] == DLE)
            .filter_map(|entry| entry.prefix.get(1).copied())
            .collect();
        let lacking = if framing.lacking_is_text {
            CommandUse::Text
        } else {
            CommandUse::Skipped
        };
        for meaning in meanings().filter(|meaning| meaning.origin == Origin::Standard) {
            let prefix = meaning.prefix;
            let index = entries.partition_point(|entry| entry.prefix < prefix);
            // In sorted order, a prefix that clashes comes right before this one or right after it.
            let mut neighbours = entries[index.saturating_sub(1)..].iter().take(2);
            if !neighbours.any(|entry| entry.prefix.clashes_with(&prefix)) {
                let entry = Entry {
                    prefix,
                    usage: lacking(meaning),
                    range: None,
                };
                entries.insert(index, entry);
            }
        }
        Dialect {
            entries,
            framing,
            after_dle,
        }
    }

    /// What decides where its commands end.
    pub fn framing(&self) -> &Framing {
        &self.framing
    }

    /// Whether the printer has a command whose prefix starts with `bytes`, or is the start of
    /// `bytes`.
    pub fn has(&self, bytes: &[u8]) -> bool {
        self.entries
            .iter()
            .any(|entry| entry.is_supported() && entry.prefix.clashes_with(bytes))
    }

    /// The first real-time command in `bytes` and its place, even if it is inside another command.
    ///
    /// If there is none, the error is the number of bytes that need no second search when more
    /// arrive.
    pub fn find_realtime(&self, bytes: &[u8]) -> Result<(Realtime, Range<usize>), usize> {
        // Dithered pictures are full of DLE bytes, so most are ruled out without parsing.
        let likely = |&start: &usize| {
            bytes
                .get(start + 1)
                .is_none_or(|&next| self.after_dle.contains(next))
        };
        for start in memchr::memchr_iter(DLE, bytes).filter(likely) {
            match self.parse(&bytes[start..], State::default(), true) {
                Ok(Parsed {
                    command: Command::Realtime(command),
                    bytes,
                    supported: true,
                    ..
                }) => {
                    return Ok((command, start..start + bytes.len()));
                }
                Ok(_) => {}
                Err(_) => return Err(start),
            }
        }
        Err(bytes.len())
    }

    /// How many of an unfinished command's bytes name it.
    pub fn name_length(&self, input: &[u8]) -> usize {
        match self.look_up(input) {
            Lookup::Found(entry) => entry.prefix.len(),
            Lookup::Partial | Lookup::None => input.len().min(3),
        }
    }

    /// Reads the command at the start of `input`. If it is incomplete, the error is the least
    /// number of bytes that must arrive before trying again.
    ///
    /// A run of text is incomplete until a byte ends it, unless `at_end` says that no more bytes
    /// are coming.
    pub fn parse<'a>(
        &self,
        input: &'a [u8],
        state: State,
        at_end: bool,
    ) -> Result<Parsed<'a>, usize> {
        let &first = input.first().ok_or(1usize)?;
        if state.deselected && !input.starts_with(&[ESC, b'=']) {
            let length = run_length(input, at_end, |byte| byte == ESC)?;
            return Ok(Parsed::unnamed(&input[..length], Fault::Deselected.into()));
        }
        if first >= b' ' {
            let length = run_length(input, at_end, |byte| byte < b' ')?;
            let text = &input[..length];
            return Ok(Parsed::unnamed(text, Command::Text(text)));
        }
        match self.look_up(input) {
            Lookup::Found(entry) => self.parse_known(input, entry, state),
            Lookup::Partial => Err(1),
            Lookup::None => parse_unknown(input),
        }
    }

    /// Reads a command that starts with the prefix of `entry`.
    fn parse_known<'a>(
        &self,
        input: &'a [u8],
        entry: &Entry,
        state: State,
    ) -> Result<Parsed<'a>, usize> {
        let parameters = &input[entry.prefix.len()..];
        let context = |state| Context {
            framing: &self.framing,
            state,
        };
        let result = match entry.usage {
            CommandUse::Obeyed(meaning) => (meaning.parse)(parameters, context(state)),
            CommandUse::Skipped(meaning) => (meaning.parse)(parameters, context(State::default())),
            CommandUse::Length(count) => inert(parameters, count.into(), "vendor command"),
            CommandUse::Text(meaning) => {
                let dropped = &input[..entry.prefix.len().min(2)];
                return Ok(Parsed {
                    supported: false,
                    ..Parsed::fault(dropped, Fault::Lacking(meaning.mnemonic))
                });
            }
        };
        let mut parsed = finish(input, entry.prefix.len(), result)?;
        let parameters = &parsed.bytes[parsed.name_length..];
        parsed.supported = entry.is_supported() && self.has_function(&parsed.command, parameters);
        if let (Some(allowed), Some(&value)) = (entry.range, parameters.first())
            && !allowed.contains(value)
        {
            // Some `DLE EOT` requests take a second byte. A printer that lacks the request does not
            // know that, so it stops after the first.
            if matches!(parsed.command, Command::Realtime(Realtime::Status(_))) {
                parsed.bytes = &input[..=parsed.name_length];
            }
            parsed.command = Fault::OutOfRange {
                parameter: "value",
                value,
                allowed,
            }
            .into();
        }
        Ok(parsed)
    }

    /// Whether the printer has the symbology or the `GS ( k` function that a command uses.
    fn has_function(&self, command: &Command<'_>, parameters: &[u8]) -> bool {
        match command {
            Command::Fault(Fault::Lacking(_)) => false,
            Command::Barcode(Barcode::Print { .. }) => {
                self.framing.symbology(parameters[0]).is_some()
            }
            Command::Symbol(
                Symbol::Set(family, _)
                | Symbol::Store(family, _)
                | Symbol::Print(family)
                | Symbol::ReportSize(family),
            ) => {
                // Two bytes of length and the family's number come before the function.
                let function = parameters[3];
                self.framing.symbol_families.contains(family)
                    && self.framing.symbol_functions.contains(function)
            }
            _ => true,
        }
    }

    /// Finds the entry whose prefix starts `input`, which must not be empty.
    fn look_up(&self, input: &[u8]) -> Lookup<'_> {
        // Every prefix that can match sorts between the input's first byte alone and its first two
        // bytes.
        let key = |bytes: &[u8]| (bytes[0], bytes.get(1).copied());
        let wanted = key(input);
        let end = self
            .entries
            .partition_point(|entry| key(&entry.prefix) <= wanted);
        if let [first] = input
            && self
                .entries
                .get(end)
                .is_some_and(|entry| entry.prefix[0] == *first)
        {
            return Lookup::Partial;
        }
        let near = |entry: &&Entry| key(&entry.prefix) == wanted || *entry.prefix == [wanted.0];
        for entry in self.entries[..end].iter().rev().take_while(near) {
            if input.starts_with(&entry.prefix) {
                return Lookup::Found(entry);
            }
            if entry.prefix.starts_with(input) {
                return Lookup::Partial;
            }
        }
        Lookup::None
    }
}

/// The result of looking for a command's prefix.
enum Lookup<'d> {
    Found(&'d Entry),
    /// The input is too short to tell.
    Partial,
    None,
}

/// Reads a control byte that starts none of the printer's commands.
fn parse_unknown(input: &[u8]) -> Result<Parsed<'_>, usize> {
    match *input {
        [] | [ESC | FS | GS] => Err(1),
        [ESC | FS | GS, b'(', ..] => finish(input, 3, unknown_function(&input[2..])),
        [first @ (ESC | FS | GS), second, ..] => {
            Ok(Parsed::fault(&input[..2], Fault::Unknown([first, second])))
        }
        [0, ..] => Ok(Parsed::fault(&input[..1], Fault::Padding)),
        [first, ..] => Ok(Parsed::fault(&input[..1], Fault::Stray(first))),
    }
}

/// Skips an unknown command of the `(` kind. `input` starts at the letter after the bracket.
fn unknown_function(input: &[u8]) -> Parse<'_> {
    let (rest, _letter) = byte(input)?;
    counted(rest, |body| fail(body, Fault::UnknownFunction))
}

/// Turns a parser's result into that of [`Dialect::parse`]. A refusal becomes a [`Fault`].
fn finish<'a>(input: &'a [u8], name_length: usize, result: Parse<'a>) -> Result<Parsed<'a>, usize> {
    let (rest, command) = settle(result)?;
    Ok(Parsed {
        command,
        bytes: &input[..input.len() - rest.len()],
        name_length,
        supported: true,
    })
}

//! A printer's language: which bytes start which commands.

use std::ops::Range;

use nom::{Err, Needed};

use crate::syntax::{Context, Parse, byte, counted, fail};
use crate::{
    BarcodeEnd, ByteSet, Command, DLE, ESC, FS, Family, Fault, GS, Meaning, Origin, Realtime,
    Symbology,
};
use crate::{Prefix, meanings};

/// Text is handed over in runs of at most this many bytes, so that where a run ends never depends on chunking.
pub const LONGEST_RUN: usize = 256;

/// The ways in which printers differ over where a command ends, and over which of its functions they have.
#[derive(Debug, Clone, Default)]
pub struct Framing {
    /// The most tab stops that `ESC D` takes.
    pub tab_stops: usize,
    /// The highest code that `ESC &` can define.
    pub last_glyph: u8,
    /// Bytes in a row as wide as the head.
    pub head_bytes: usize,
    /// Whether `GS k` and `GS v 0` on a started line leave their parameters as text.
    pub mid_line_data_is_text: bool,
    pub barcode_end: BarcodeEnd,
    pub code39_ends_at_stop: bool,
    /// What each value of `GS k`'s first parameter stands for.
    pub symbologies: Vec<Option<Symbology>>,
    /// The families that `GS ( k` has.
    pub symbol_families: Vec<Family>,
    /// The functions that `GS ( k` has.
    pub symbol_functions: ByteSet,
}

impl Framing {
    pub(crate) fn symbology(&self, number: u8) -> Option<Symbology> {
        *self.symbologies.get(usize::from(number))?
    }
}

/// The little of a printer's state that changes the length of a command.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct State {
    /// There is data in the line buffer, in standard mode.
    pub mid_line: bool,
    /// `ESC =` has chosen another device.
    pub deselected: bool,
    pub font_width: u8,
    pub font_height: u8,
    /// The bytes of a glyph in the current Kanji font.
    pub kanji_bytes: u8,
}

impl Default for State {
    fn default() -> State {
        State {
            mid_line: false,
            deselected: false,
            font_width: 12,
            font_height: 24,
            kanji_bytes: 72,
        }
    }
}

/// A command, and how much of the input it took.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Parsed<'a> {
    pub command: Command<'a>,
    /// All its bytes, at least one.
    pub bytes: &'a [u8],
    /// How many of them name the command; 0 for text.
    pub name_length: usize,
    /// `false` for a command that the printer skips because its manual lacks it.
    pub supported: bool,
}

#[derive(Debug, Clone)]
struct Entry {
    prefix: Prefix,
    meaning: &'static Meaning,
    supported: bool,
    /// The values that this printer takes for the first parameter, if fewer than the command has.
    range: Option<ByteSet>,
}

/// The commands of one printer.
#[derive(Debug, Clone)]
pub struct Dialect {
    /// Sorted by prefix.
    entries: Vec<Entry>,
    framing: Framing,
    /// The bytes that follow `DLE` in its commands.
    after_dle: ByteSet,
}

impl Dialect {
    /// A dialect with these commands: their bytes, their meaning, and any limit on the first parameter.
    ///
    /// Standard commands that clash with none of them are known too, as unsupported, and so are those in `skipped`.
    pub fn new(
        commands: impl IntoIterator<Item = (Prefix, &'static Meaning, Option<ByteSet>)>,
        skipped: impl IntoIterator<Item = (Prefix, &'static Meaning)>,
        framing: Framing,
    ) -> Dialect {
        let own = commands.into_iter().map(|(prefix, meaning, range)| Entry {
            prefix,
            meaning,
            supported: true,
            range,
        });
        let mut entries: Vec<Entry> = own.collect();
        entries.sort_unstable_by_key(|entry| entry.prefix);
        let standard = meanings()
            .filter(|meaning| meaning.origin == Origin::Standard)
            .map(|meaning| (meaning.prefix, meaning));
        let after_dle = entries
            .iter()
            .filter(|entry| entry.prefix[0] == DLE)
            .filter_map(|entry| entry.prefix.get(1).copied())
            .collect();
        for (prefix, meaning) in skipped.into_iter().chain(standard) {
            let index = entries.partition_point(|entry| entry.prefix < prefix);
            // A prefix that clashes sorts right before it or right after.
            let mut neighbours = entries[index.saturating_sub(1)..].iter().take(2);
            if !neighbours.any(|entry| entry.prefix.clashes_with(&prefix)) {
                entries.insert(
                    index,
                    Entry {
                        prefix,
                        meaning,
                        supported: false,
                        range: None,
                    },
                );
            }
        }
        Dialect {
            entries,
            framing,
            after_dle,
        }
    }

    /// Whether the printer has a command that these bytes start, or are the start of.
    pub fn has(&self, bytes: &[u8]) -> bool {
        self.entries
            .iter()
            .any(|entry| entry.supported && entry.prefix.clashes_with(bytes))
    }

    /// The first real-time command in `bytes`, wherever it stands, and where that is.
    ///
    /// Without one, the error says how many bytes need not be searched again once more have arrived.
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

    /// Reads the command at the start of `input`, or says how many more bytes must arrive before it is worth asking.
    ///
    /// Text waits for the byte that ends it, unless `at_end` says that none is coming.
    pub fn parse<'a>(
        &self,
        input: &'a [u8],
        state: State,
        at_end: bool,
    ) -> Result<Parsed<'a>, usize> {
        let plain = |length: usize, name_length: usize, command: Command<'a>| {
            Ok(Parsed {
                command,
                bytes: &input[..length],
                name_length,
                supported: true,
            })
        };
        let &first = input.first().ok_or(1usize)?;
        if state.deselected && !input.starts_with(&[ESC, b'=']) {
            return plain(
                run_length(input, at_end, |byte| byte == ESC)?,
                0,
                Fault::Deselected.into(),
            );
        }
        if first >= b' ' {
            let length = run_length(input, at_end, |byte| byte < b' ')?;
            return plain(length, 0, Command::Text(&input[..length]));
        }
        let entry = match self.look_up(input) {
            Lookup::Found(entry) => entry,
            Lookup::Partial => return Err(1),
            Lookup::None if first == 0 => return plain(1, 1, Fault::Padding.into()),
            Lookup::None if ![ESC, FS, GS].contains(&first) => {
                return plain(1, 1, Fault::Stray(first).into());
            }
            Lookup::None => {
                return match *input {
                    [_] => Err(1),
                    [_, b'(', ..] => finish(input, 3, unknown_function(&input[2..])),
                    _ => plain(2, 2, Fault::Unknown([first, input[1]]).into()),
                };
            }
        };
        let parameters = &input[entry.prefix.len()..];
        let state = if entry.supported {
            state
        } else {
            State::default()
        };
        let result = (entry.meaning.parse)(
            parameters,
            Context {
                framing: &self.framing,
                state,
            },
        );
        let mut parsed = finish(input, entry.prefix.len(), result)?;
        let parameters = &parsed.bytes[parsed.name_length..];
        parsed.supported = entry.supported && self.has_function(&parsed.command, parameters);
        if let (Some(allowed), Some(&value)) = (entry.range, parameters.first())
            && !allowed.contains(value)
        {
            // Only printers that have the further kinds of status know that those take a second byte.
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

    fn has_function(&self, command: &Command<'_>, parameters: &[u8]) -> bool {
        use crate::{Barcode, Symbol};
        match command {
            Command::Barcode(Barcode::Print { .. }) => {
                self.framing.symbology(parameters[0]).is_some()
            }
            Command::Symbol(
                Symbol::Set(family, _)
                | Symbol::Store(family, _)
                | Symbol::Print(family)
                | Symbol::ReportSize(family),
            ) => {
                self.framing.symbol_families.contains(family)
                    && self.framing.symbol_functions.contains(parameters[3])
            }
            _ => true,
        }
    }

    fn look_up(&self, input: &[u8]) -> Lookup<'_> {
        // Every prefix that can match sorts between the input's first byte alone and its first two bytes.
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

enum Lookup<'d> {
    Found(&'d Entry),
    /// The input is too short to tell.
    Partial,
    None,
}

/// The length of a run that takes its first byte and ends before the next one that `ends` it.
fn run_length(input: &[u8], at_end: bool, ends: impl Fn(u8) -> bool) -> Result<usize, usize> {
    let arrived = &input[..input.len().min(LONGEST_RUN)];
    match arrived[1..].iter().position(|&byte| ends(byte)) {
        Some(index) => Ok(index + 1),
        None if at_end || arrived.len() == LONGEST_RUN => Ok(arrived.len()),
        None => Err(1),
    }
}

fn unknown_function(input: &[u8]) -> Parse<'_> {
    counted(byte(input)?.0, |body| fail(body, Fault::UnknownFunction))
}

fn finish<'a>(input: &'a [u8], name_length: usize, result: Parse<'a>) -> Result<Parsed<'a>, usize> {
    let (rest, command) = match result {
        Ok(parsed) => parsed,
        Err(Err::Error(refused) | Err::Failure(refused)) => (refused.rest, refused.fault.into()),
        Err(Err::Incomplete(Needed::Size(count))) => return Err(count.get()),
        Err(Err::Incomplete(Needed::Unknown)) => return Err(1),
    };
    Ok(Parsed {
        command,
        bytes: &input[..input.len() - rest.len()],
        name_length,
        supported: true,
    })
}

//! Finds the command at the start of the input.

use crate::syntax::{Parse, run_length, settle};
use crate::{Command, Fault, Meaning, RasterMode, device, meanings, raster};

const DLE: u8 = 0x10;
const ESC: u8 = 0x1B;
const GS: u8 = 0x1D;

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

/// How bytes that are no control codes are read.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Mode {
    /// They are text.
    #[default]
    Line,
    /// `b` and `k` start rows of dots.
    Raster,
}

impl Mode {
    /// The mode after a command, for a reader that looks ahead without carrying commands out.
    pub fn after(self, command: &Command<'_>) -> Mode {
        match command {
            Command::RasterMode(RasterMode::Enter) => Mode::Raster,
            Command::RasterMode(RasterMode::Leave) => Mode::Line,
            _ => self,
        }
    }
}

#[derive(Debug, Clone)]
struct Entry {
    /// The prefix's sort key, kept here to make the search fast.
    key: u32,
    meaning: &'static Meaning,
    supported: bool,
}

/// The commands of one printer. It knows the length of those that the printer lacks, too.
#[derive(Debug, Clone)]
pub struct Dialect {
    /// Sorted by key. No prefix is the start of another.
    entries: Vec<Entry>,
}

/// The result of looking for a command's prefix.
enum Lookup<'d> {
    Found(&'d Entry),
    /// No whole prefix, and how many bytes agree with the start of one.
    Agrees(usize),
}

impl Dialect {
    /// The dialect of a printer that `has` some of the commands.
    pub fn new(has: impl Fn(&Meaning) -> bool) -> Dialect {
        let entry = |meaning: &'static Meaning| Entry {
            key: meaning.prefix.sort_key(),
            meaning,
            supported: has(meaning),
        };
        let mut entries: Vec<Entry> = meanings().map(entry).collect();
        entries.sort_unstable_by_key(|entry| entry.key);
        Dialect { entries }
    }

    /// The dialect with every command.
    pub fn whole() -> Dialect {
        Dialect::new(|_| true)
    }

    /// The printer's commands, in the order of their bytes.
    pub fn commands(&self) -> impl Iterator<Item = &'static Meaning> {
        let supported = self.entries.iter().filter(|entry| entry.supported);
        supported.map(|entry| entry.meaning)
    }

    /// How many of an unfinished command's bytes name it.
    pub fn name_length(&self, input: &[u8]) -> usize {
        match self.look_up(input) {
            Lookup::Found(entry) => entry.meaning.prefix.len(),
            Lookup::Agrees(count) => input.len().min(count + 1),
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
        mode: Mode,
        at_end: bool,
    ) -> Result<Parsed<'a>, usize> {
        let &first = input.first().ok_or(1usize)?;
        let starts_row = |byte| mode == Mode::Raster && matches!(byte, b'b' | b'k');
        if starts_row(first) {
            return finish(input, 1, raster::row(&input[1..], first == b'b'));
        }
        if first >= b' ' {
            let length = run_length(input, at_end, |byte| byte < b' ' || starts_row(byte))?;
            let (text, rest) = input.split_at(length);
            return finish(input, 0, Ok((rest, Command::Text(text))));
        }
        match self.look_up(input) {
            Lookup::Found(entry) => {
                let name_length = entry.meaning.prefix.len();
                let result = (entry.meaning.parse)(&input[name_length..]);
                let mut parsed = finish(input, name_length, result)?;
                parsed.supported = entry.supported;
                Ok(parsed)
            }
            Lookup::Agrees(count) => parse_unknown(input, count),
        }
    }

    fn look_up(&self, input: &[u8]) -> Lookup<'_> {
        let start = input
            .first_chunk()
            .copied()
            .unwrap_or_else(|| std::array::from_fn(|index| input.get(index).copied().unwrap_or(0)));
        let key = u32::from_be_bytes(start);
        let after = self.entries.partition_point(|entry| entry.key <= key);
        // In sorted order, the prefixes most like the input stand right before and after it.
        let mut most = 0;
        for entry in self.entries[after.saturating_sub(1)..].iter().take(2) {
            let equal_bytes = (entry.key ^ key).leading_zeros() as usize / 8;
            let agreeing = equal_bytes.min(input.len());
            if agreeing >= entry.meaning.prefix.len() {
                return Lookup::Found(entry);
            }
            most = most.max(agreeing);
        }
        Lookup::Agrees(most)
    }
}

/// Reads bytes that are no command. The first `agreeing` of them could have started one. They are
/// dropped together with the byte that does not fit.
fn parse_unknown(input: &[u8], agreeing: usize) -> Result<Parsed<'_>, usize> {
    // GS and DLE start no command, but a printer drops the next byte with them.
    let length = match input[0] {
        GS | DLE => 2,
        _ => agreeing + 1,
    };
    let (name, rest) = input.split_at_checked(length).ok_or(1usize)?;
    let fault = match *name {
        [ESC, GS, b'(' | b')', _] => {
            return finish(
                input,
                length,
                device::unmodelled(rest, "an extended function"),
            );
        }
        [first, second, ..] => Fault::Unknown([first, second]),
        [0] => Fault::Padding,
        _ => Fault::Stray(input[0]),
    };
    finish(input, length, Ok((rest, fault.into())))
}

/// Turns a parser's result into that of [`Dialect::parse`]. A refusal becomes a [`Fault`].
#[inline]
fn finish<'a>(input: &'a [u8], name_length: usize, result: Parse<'a>) -> Result<Parsed<'a>, usize> {
    let (rest, command) = settle(result)?;
    Ok(Parsed {
        command,
        bytes: &input[..input.len() - rest.len()],
        name_length,
        supported: true,
    })
}

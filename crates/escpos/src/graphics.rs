//! The graphics functions: `GS ( L`, `GS 8 L` and `GS D`.

use std::fmt;

use tallyroll_syntax::graphic::{buffered, key, keyed, scale, toned};

use crate::syntax::{
    Parse, array, body, byte, done, fail, fixed_bytes, mapped, one_of, quoted, take, with,
};
use crate::{Fault, Graphic, Scale};

/// A graphics function. The numbers are those of `GS ( L` and `GS 8 L`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Graphics<'a> {
    /// Functions 112 and 113: puts a graphic in the print buffer.
    Buffer { graphic: Graphic<'a>, scale: Scale },
    /// Function 50: prints the graphic in the buffer.
    PrintBuffer,
    /// Function 49: sets the density that graphics are drawn for.
    Density,
    /// Functions 67, 68, 83 and 84: stores a graphic under a key.
    Define {
        memory: Memory,
        key: [u8; 2],
        graphic: Graphic<'a>,
    },
    /// `GS D`: stores a Windows BMP file under a key.
    DefineFromBmp {
        memory: Memory,
        key: [u8; 2],
        toned: bool,
        file: &'a [u8],
    },
    /// Functions 69 and 85: prints a stored graphic.
    Print {
        memory: Memory,
        key: [u8; 2],
        scale: Scale,
    },
    /// Functions 66 and 82: erases one stored graphic.
    Erase { memory: Memory, key: [u8; 2] },
    /// Functions 65 and 81: erases all the graphics in a memory.
    EraseAll(Memory),
    /// Function 48: asks for the size of the NV graphics memory.
    ReportCapacity,
    /// Functions 51 and 52: asks how much of a memory is free.
    ReportFree(Memory),
    /// Functions 64 and 80: asks for the keys that are in use.
    ReportKeys(Memory),
}

/// Where a graphic is stored.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Memory {
    /// Non-volatile memory, which lasts when the power is off.
    Nv,
    /// Memory that is lost when the power is off.
    Download,
}

fn buffer(input: &[u8], in_columns: bool) -> Parse<'_> {
    with(buffered(input, in_columns), |(graphic, scale)| {
        Graphics::Buffer { graphic, scale }
    })
}

fn define(input: &[u8], memory: Memory, in_columns: bool) -> Parse<'_> {
    with(keyed(input, in_columns), |(key, graphic)| {
        Graphics::Define {
            memory,
            key,
            graphic,
        }
    })
}

/// Reads the fixed letters that guard a command against being sent by accident.
fn check_letters<'a>(input: &'a [u8], letters: &[u8], command: Graphics<'a>) -> Parse<'a> {
    let (rest, ()) = fixed_bytes(input, "check letter", letters)?;
    done(rest, command)
}

/// Reads the body of `GS ( L`.
pub(crate) fn function(body: &[u8]) -> Parse<'_> {
    let (rest, _) = one_of(body, "m", &[48])?;
    let (rest, function) = byte(rest)?;
    let memory = if function >= 80 {
        Memory::Download
    } else {
        Memory::Nv
    };
    match function {
        0 | 48 => done(rest, Graphics::ReportCapacity),
        1 | 49 => with(array::<2>(rest), |_| Graphics::Density),
        2 | 50 => done(rest, Graphics::PrintBuffer),
        3 | 51 => done(rest, Graphics::ReportFree(Memory::Nv)),
        4 | 52 => done(rest, Graphics::ReportFree(Memory::Download)),
        64 | 80 => check_letters(rest, b"KC", Graphics::ReportKeys(memory)),
        65 | 81 => check_letters(rest, b"CLR", Graphics::EraseAll(memory)),
        66 | 82 => with(key(rest), |key| Graphics::Erase { memory, key }),
        67 | 83 => define(rest, memory, false),
        68 | 84 => define(rest, memory, true),
        69 | 85 => {
            let (rest, key) = key(rest)?;
            with(scale(rest), |scale| Graphics::Print { memory, key, scale })
        }
        112 | 113 => buffer(rest, function == 113),
        _ => fail(rest, Fault::UnknownFunction),
    }
}

/// Reads `GS 8 L`, which is `GS ( L` with a 32-bit length.
pub(crate) fn long_function(input: &[u8]) -> Parse<'_> {
    let (rest, count) = array(input)?;
    body(rest, u32::from_le_bytes(count) as usize, function)
}

pub(crate) fn bmp(input: &[u8]) -> Parse<'_> {
    let (rest, _) = one_of(input, "m", &[48])?;
    let read_memory = |function| match function {
        67 => Some(Memory::Nv),
        83 => Some(Memory::Download),
        _ => None,
    };
    let (rest, memory) = mapped(rest, "function", read_memory)?;
    let (rest, _) = one_of(rest, "a", &[48])?;
    let (rest, key) = key(rest)?;
    let (rest, toned) = toned(rest)?;
    let (file, _) = one_of(rest, "colour", &[49])?;
    // The command has no length of its own. A BMP file gives its length after the letters "BM".
    let (_, header @ [_, _, length @ ..]) = array::<6>(file)?;
    let length = (u32::from_le_bytes(length) as usize).max(header.len());
    with(take(file, length), |file| Graphics::DefineFromBmp {
        memory,
        key,
        toned,
        file,
    })
}

impl fmt::Display for Memory {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Memory::Nv => "NV",
            Memory::Download => "download",
        })
    }
}

impl fmt::Display for Graphics<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Graphics::Buffer { graphic, scale } => write!(f, "store a {graphic} graphic{scale}"),
            Graphics::PrintBuffer => write!(f, "print the stored graphic"),
            Graphics::Density => write!(f, "graphics reference density"),
            Graphics::Define {
                memory,
                key,
                graphic,
            } => {
                write!(f, "define {memory} graphic {}, {graphic}", quoted(key))
            }
            Graphics::DefineFromBmp { memory, key, .. } => {
                write!(f, "define {memory} graphic {} as BMP", quoted(key))
            }
            Graphics::Print { memory, key, scale } => {
                write!(f, "print {memory} graphic {}{scale}", quoted(key))
            }
            Graphics::Erase { memory, key } => write!(f, "erase {memory} graphic {}", quoted(key)),
            Graphics::EraseAll(memory) => write!(f, "erase all {memory} graphics"),
            Graphics::ReportCapacity => write!(f, "ask for the NV capacity"),
            Graphics::ReportFree(memory) => write!(f, "ask for the free {memory} memory"),
            Graphics::ReportKeys(memory) => write!(f, "ask for the {memory} graphics' keys"),
        }
    }
}

//! Requests for status, and the counters that tell a host how far printing has come.

use std::fmt;

use crate::syntax::{
    Parse, array, choice, counted, digit_value, done, fixed_bytes, mapped, on_off, whole_body, with,
};

/// A command that makes the printer answer, now or later.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Status<'a> {
    /// `ESC ACK SOH`: asks for the status block.
    Block,
    /// `ENQ`: asks for one byte about the drawer, the buffer and faults.
    Enq,
    /// `EOT`: asks for one byte about the paper.
    Eot,
    /// `ESC RS a`: when the block is sent unasked.
    Automatic {
        on_change: bool,
        on_connection: bool,
    },
    /// `ESC RS a 255`: asks for the block, in its turn.
    BlockInTurn,
    /// `ETB`: adds one to the block's counter, once all before it has printed.
    Etb,
    /// `ESC RS E`: clears that counter.
    ClearEtb,
    /// `ESC GS ETX`: a function of the document counter. An answer repeats the `tag`.
    Document { function: Document, tag: [u8; 2] },
    /// `ESC # *`: asks for the model and its version.
    Version,
    /// `ESC GS ) I`: asks for the printer's identity, with these parameters.
    Identity(&'a [u8]),
}

/// A function of `ESC GS ETX`.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Document {
    /// 0: asks for the counter.
    Report,
    /// 1: prints the line, adds one to the counter and reports it.
    Count,
    /// 2: clears the counter.
    Clear,
    /// 3: starts a document, and initialises the printer.
    Start,
    /// 4: prints the line and ends the document.
    End,
    /// 5 and 6: sets a time-out.
    Timeout,
}

impl Status<'_> {
    /// Whether the printer answers on arrival, even while it is offline.
    pub fn is_realtime(self) -> bool {
        matches!(self, Status::Block | Status::Enq | Status::Eot)
    }
}

pub(crate) fn automatic(input: &[u8]) -> Parse<'_> {
    let read = |value| match digit_value(value) {
        bits @ 0..=3 => Some(Status::Automatic {
            on_change: bits & 1 != 0,
            on_connection: bits & 2 != 0,
        }),
        255 => Some(Status::BlockInTurn),
        _ => None,
    };
    let (rest, command) = mapped(input, "condition", read)?;
    done(rest, command)
}

pub(crate) fn document(input: &[u8]) -> Parse<'_> {
    use Document::*;
    let functions = [Report, Count, Clear, Start, End, Timeout, Timeout];
    let (rest, function) = choice(input, "function", &functions)?;
    with(array(rest), |tag| Status::Document { function, tag })
}

pub(crate) fn version(input: &[u8]) -> Parse<'_> {
    with(fixed_bytes(input, "closing byte", b"\n\0"), |()| {
        Status::Version
    })
}

pub(crate) fn identity(input: &[u8]) -> Parse<'_> {
    counted(input, |body| whole_body(Status::Identity(body)))
}

impl fmt::Display for Status<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Status::Block | Status::BlockInTurn => write!(f, "ask for the status block"),
            Status::Enq => write!(f, "ask for the printer's status"),
            Status::Eot => write!(f, "ask for the paper's status"),
            Status::Automatic {
                on_change,
                on_connection,
            } => write!(
                f,
                "automatic status {}, status on connection {}",
                on_off(on_change),
                on_off(on_connection)
            ),
            Status::Etb => write!(f, "add one to the ETB counter"),
            Status::ClearEtb => write!(f, "clear the ETB counter"),
            Status::Document { function, .. } => f.write_str(match function {
                Document::Report => "ask for the document counter",
                Document::Count => "add one to the document counter and report it",
                Document::Clear => "clear the document counter",
                Document::Start => "start a document",
                Document::End => "end the document",
                Document::Timeout => "document time-out",
            }),
            Status::Version => write!(f, "ask for the model and version"),
            Status::Identity(_) => write!(f, "ask for the printer's identity"),
        }
    }
}

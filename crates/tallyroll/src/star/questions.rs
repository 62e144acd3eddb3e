//! Telling the commands that only ask something from those that are part of a receipt.

use tallyroll_star::{Command, Device, Dialect, Document, Fault, Mode, Status, Symbol};

use crate::machine::Machine;

/// ESC/POS's `DLE EOT`, which clients send to find out the printer's language.
pub(super) const PROBE: [u8; 2] = [0x10, 0x04];

/// How the questions of more than one byte start.
const QUESTION_STARTS: [&[u8]; 7] = [
    &PROBE,
    b"\x1B\x06",
    b"\x1B\x1Ea",
    b"\x1B\x1EE",
    b"\x1B\x1D\x03",
    b"\x1B\x1D)I",
    b"\x1B#*",
];

/// Whether the host will wait for a reply to this command.
pub(super) fn expects_reply(command: &Command<'_>) -> bool {
    match command {
        Command::Status(Status::Document { function, .. }) => {
            matches!(function, Document::Report | Document::Count)
        }
        Command::Status(Status::Automatic { on_change, .. }) => *on_change,
        Command::Status(request) => *request != Status::ClearEtb,
        Command::Symbol(Symbol::Report(_)) => true,
        _ => false,
    }
}

/// Whether a command leaves no trace in the receipt, even if this printer lacks it.
pub(super) fn is_question(command: &Command<'_>, machine: &Machine) -> bool {
    match command {
        // Some of these print the line.
        Command::Status(Status::Document { .. }) => !machine.press.is_mid_line(),
        Command::Status(_) | Command::Symbol(Symbol::Report(_)) => true,
        // The number after a probe is a stray byte. A client that gets no answer sends NULs.
        Command::Fault(Fault::Unknown(PROBE) | Fault::Stray(1..=3) | Fault::Padding) => true,
        _ => false,
    }
}

/// Whether `bytes` hold only questions and `ESC @`. The last question may be unfinished.
pub(super) fn only_asks(
    mut bytes: &[u8],
    dialect: &Dialect,
    mode: Mode,
    machine: &Machine,
) -> bool {
    while !bytes.is_empty() {
        let Ok(parsed) = dialect.parse(bytes, mode, true) else {
            let may_become = |start: &&[u8]| start.starts_with(bytes) || bytes.starts_with(start);
            return QUESTION_STARTS.iter().any(may_become);
        };
        let resets = parsed.command == Command::Device(Device::Initialise);
        if !resets && !is_question(&parsed.command, machine) {
            return false;
        }
        bytes = &bytes[parsed.bytes.len()..];
    }
    true
}

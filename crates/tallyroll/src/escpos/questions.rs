//! Telling the commands that only ask something from those that are part of a receipt.

use tallyroll_escpos::{
    Command, Device, Dialect, Fault, Graphics, Parsed, Realtime, State, Status, Symbol, mnemonic_of,
};

/// The commands that ask for a reply whatever their parameter: `DLE EOT`, `GS r`, `GS I`, `ESC u`.
const REQUESTS: [&[u8]; 4] = [b"\x10\x04", b"\x1Dr", b"\x1DI", b"\x1Bu"];

/// How the questions with a parameter or a body start. `ESC =` is here for `ESC = 1`.
const QUESTION_STARTS: [&[u8]; 10] = [
    b"\x10\x04",
    b"\x10\x05",
    b"\x10\x14\x07",
    b"\x1Dr",
    b"\x1DI",
    b"\x1Da",
    b"\x1D(H",
    b"\x1Bu",
    b"\x1Bv",
    b"\x1B=",
];

/// Whether the host will wait for a reply to this command.
fn expects_reply(parsed: &Parsed<'_>) -> bool {
    match &parsed.command {
        Command::Status(Status::Automatic(watched)) => *watched != 0,
        Command::Device(Device::Setup(function)) => function.is_question(),
        Command::Status(_)
        | Command::Realtime(Realtime::Status(_) | Realtime::SendStatus(_))
        | Command::Symbol(Symbol::ReportSize(_))
        | Command::Graphics(
            Graphics::ReportCapacity | Graphics::ReportFree(_) | Graphics::ReportKeys(_),
        ) => true,
        Command::Fault(Fault::OutOfRange { .. }) => {
            REQUESTS.contains(&&parsed.bytes[..parsed.name_length])
        }
        _ => false,
    }
}

/// Whether a command leaves no trace in the receipt, even if this printer lacks or refuses it.
pub(super) fn is_question(parsed: &Parsed<'_>, state: State) -> bool {
    match parsed.command {
        Command::Status(_) | Command::Realtime(Realtime::Recover { .. }) => true,
        // Drivers select the printer before each poll.
        Command::Device(Device::Select(true)) => !state.deselected,
        _ => expects_reply(parsed),
    }
}

/// The request as the manuals spell it, if this is one that the printer lacks or refuses.
pub(super) fn unanswered_request(parsed: &Parsed<'_>) -> Option<String> {
    let name = &parsed.bytes[..parsed.name_length];
    match parsed.command {
        Command::Fault(Fault::OutOfRange { value, .. }) if expects_reply(parsed) => {
            Some(format!("{} {value}", mnemonic_of(name)))
        }
        _ if !parsed.supported && expects_reply(parsed) => Some(mnemonic_of(name)),
        _ => None,
    }
}

/// Whether `bytes` hold only questions and `ESC @`. The last question may be unfinished.
pub(super) fn only_asks(mut bytes: &[u8], dialect: &Dialect, state: State) -> bool {
    while !bytes.is_empty() {
        let Ok(parsed) = dialect.parse(bytes, state, true) else {
            let may_become = |start: &&[u8]| start.starts_with(bytes) || bytes.starts_with(start);
            return QUESTION_STARTS.iter().any(may_become);
        };
        let resets = parsed.command == Command::Device(Device::Initialise);
        if !resets && !is_question(&parsed, state) {
            return false;
        }
        bytes = &bytes[parsed.bytes.len()..];
    }
    true
}

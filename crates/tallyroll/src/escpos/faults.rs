//! Diagnostics for bytes that the printer does not act on, or acts on by a guess.

use tallyroll_escpos::Fault;

use crate::machine::Machine;
use crate::{Code, Severity};

pub(super) fn report(fault: &Fault, machine: &mut Machine) {
    let journal = &mut machine.journal;
    let printer = &machine.spec.name;
    let command = journal.command();
    let length = journal.span().len();
    match *fault {
        // A lacking command is reported by the module `lacking`.
        Fault::Padding | Fault::Lacking(_) => {}
        Fault::Stray(byte) => journal.diagnose_as(
            Severity::Note,
            Code::UnknownCommand,
            format_args!(
                "{command} (0x{byte:02X}) starts no command on {printer}, and was dropped"
            ),
            "leave it out; if it is a parameter, check the length of the command before it",
        ),
        Fault::Unknown([first, second]) => journal.diagnose(
            Code::UnknownCommand,
            format_args!(
                "{printer} has no command {command} ({first:02X} {second:02X}); both bytes were \
                 dropped, and any parameters print as text"
            ),
            "leave it out, or choose the printer that it is meant for with --printer",
        ),
        Fault::UnknownFunction => journal.diagnose(
            Code::UnknownCommand,
            format_args!(
                "{printer} has no such {command} function; its {length} bytes were skipped"
            ),
            "leave it out, or check its function number against the printer's manual",
        ),
        Fault::OutOfRange {
            parameter,
            value,
            allowed,
        } => {
            if command.bytes() == b"\x1Dk" && matches!(value, 32..=34 | 97..=99) {
                journal.diagnose(
                    Code::UnknownCommand,
                    format_args!(
                        "GS k {value} is other makers' command for a 2D symbol; on {printer} its \
                         data prints as text"
                    ),
                    "use this printer's own command for the symbol, usually GS ( k",
                );
            }
            journal.refuse(parameter, value, allowed);
        }
        Fault::BadSize {
            parameter,
            value,
            most,
        } => journal.refuse(parameter, value, format_args!("1-{most}")),
        Fault::WrongLength => journal.diagnose(
            Code::OutOfRange,
            format_args!("{command} was ignored: its byte count does not fit its parameters"),
            "count every byte after the count itself, and send the low byte first",
        ),
        Fault::MidLine => journal.diagnose_as(
            Severity::Error,
            Code::IgnoredMidLine,
            format_args!(
                "{command} came on a started line, so it printed nothing and its data is taken as \
                 text"
            ),
            "end the line with LF first",
        ),
        Fault::Deselected => journal.diagnose(
            Code::NoEffect,
            format_args!("{length} bytes were ignored, because ESC = had deselected the printer"),
            "send ESC = 1 first if they are meant for the printer",
        ),
    }
}

pub(super) fn report_swallowed_line_feed(machine: &mut Machine) {
    machine.journal.diagnose_as(
        Severity::Note,
        Code::NoEffect,
        format_args!(
            "LF did nothing: {} swallows one LF directly after GS v 0",
            machine.spec.name
        ),
        "send a second LF for a blank line",
    );
}

/// Says so if the printer's manual gives no details of the current command.
pub(super) fn report_if_assumed(machine: &mut Machine) {
    let command = machine.journal.command();
    let assumed = &machine.model.assumed;
    if assumed.iter().any(|prefix| **prefix == *command.bytes()) {
        machine.journal.approximated(format_args!(
            "the details of {command} on {} are assumed from related printers",
            machine.spec.name
        ));
    }
}

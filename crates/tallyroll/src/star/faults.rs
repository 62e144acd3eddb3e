//! Diagnostics for bytes that the printer does not act on.

use tallyroll_star::{Command, Fault, Layout};

use super::questions::PROBE;
use crate::journal::Loss;
use crate::machine::Machine;
use crate::{Code, Language, Severity};

const BARCODE: &[u8] = b"\x1Bb";

/// Commands of ESC/POS that Star lacks, and what to send for each.
const EQUIVALENTS: [(&[u8], &str); 18] = [
    (
        b"\x1B!",
        "ESC i for the size, ESC E for bold and ESC RS F for the font",
    ),
    (b"\x1B*", "ESC X or ESC k for an image"),
    (b"\x1B2", "ESC z 1 for the usual line spacing"),
    (b"\x1BG", "ESC E and ESC F for bold"),
    (b"\x1Bm", "ESC d 3 to cut"),
    (b"\x1B{", "SI and DC2 for upside-down printing"),
    (b"\x1D!", "ESC i for the size"),
    (b"\x1D(", "ESC GS y for a QR code, or ESC GS S for an image"),
    (b"\x1DB", "ESC 4 and ESC 5 for white on black"),
    (
        b"\x1DH",
        "the second parameter of ESC b for a barcode's text",
    ),
    (b"\x1DL", "ESC l for the left margin"),
    (b"\x1DV", "ESC d 3 to cut"),
    (b"\x1DW", "ESC Q for the right margin"),
    (
        b"\x1Dh",
        "the fourth parameter of ESC b for a barcode's height",
    ),
    (b"\x1Dk", "ESC b for a barcode"),
    (b"\x1Dr", "ESC ACK SOH for the status"),
    (b"\x1Dv", "ESC GS S for an image"),
    (
        b"\x1Dw",
        "the third parameter of ESC b for a barcode's width",
    ),
];

/// `bytes` are all that the printer dropped.
pub(super) fn report(fault: &Fault, bytes: &[u8], machine: &mut Machine) {
    let journal = &mut machine.journal;
    let printer = &machine.spec.name;
    let command = journal.command();
    match *fault {
        Fault::Unknown(PROBE) => journal.diagnose_as(
            Severity::Note,
            Code::UnknownCommand,
            format_args!(
                "DLE EOT is the status request of ESC/POS, and {printer} does not answer it"
            ),
            "ask with ESC ACK SOH; a client that only probes for the language needs no change",
        ),
        Fault::Unknown(start) => {
            let count = bytes.len();
            let message = format_args!(
                "{printer} has no command {command}; its {count} bytes were dropped, and any \
                 parameters print as text"
            );
            let equivalent = EQUIVALENTS.iter().find(|(other, _)| **other == start);
            match equivalent.filter(|_| machine.spec.language != Language::StarGraphic) {
                Some((_, star)) => {
                    let hint = format_args!("that is ESC/POS; a Star takes {star}");
                    journal.diagnose(Code::UnknownCommand, message, hint);
                }
                None => {
                    let hint =
                        "leave it out, or choose the printer that it is meant for with --printer";
                    journal.diagnose(Code::UnknownCommand, message, hint);
                }
            }
        }
        Fault::WrongLength if command.bytes() == BARCODE => journal.diagnose(
            Code::BarcodeInvalid,
            format_args!(
                "the barcode was not printed: no RS ended it within {} bytes",
                bytes.len()
            ),
            "end the data with RS (1E)",
        ),
        Fault::WrongLength => journal.diagnose(
            Code::OutOfRange,
            format_args!("{command} was ignored: its length does not fit its parameters"),
            "count every byte after the count itself, and send the low byte first",
        ),
        Fault::Stray(byte) => journal.diagnose_as(
            Severity::Note,
            Code::UnknownCommand,
            format_args!(
                "{command} (0x{byte:02X}) starts no command on {printer}, and was dropped"
            ),
            "leave it out; on a Star, ESC E, ESC F, ESC M, ESC 4 and ESC 5 take no parameter",
        ),
        Fault::UnknownFunction => journal.diagnose(
            Code::UnknownCommand,
            format_args!(
                "{printer} has no such {command} function; its {} bytes were skipped",
                bytes.len()
            ),
            "use function 65, 66, 67 or 69, or send the picture with ESC GS S",
        ),
        Fault::OutOfRange {
            parameter,
            value,
            allowed,
        } => journal.refuse(parameter, value, allowed),
        Fault::BadSize {
            parameter,
            value,
            most,
        } => journal.refuse(parameter, value, format_args!("1-{most}")),
        // NUL is padding, and Star's parser finds no other fault.
        _ => {}
    }
}

pub(super) fn report_unsupported(command: &Command<'_>, machine: &mut Machine) {
    let loss = if command.prints_graphic() {
        Loss::Graphic
    } else {
        Loss::Setting
    };
    let Machine { journal, spec, .. } = machine;
    if spec.language != Language::StarGraphic {
        return journal.unsupported(command, loss);
    }
    let name = journal.command();
    journal.diagnose_as(
        loss.severity(),
        Code::UnsupportedCommand,
        format_args!("{name} did nothing: {} has only the commands of Graphic Mode", spec.name),
        "print and cut with ESC * r A, rows of dots and ESC * r B; ask for the status with ESC ACK SOH",
    );
}

/// Reports a command of line mode that came in raster mode.
pub(super) fn report_in_raster_mode(command: &Command<'_>, machine: &mut Machine) {
    let journal = &mut machine.journal;
    let leave = "leave raster mode with ESC * r B first";
    match command {
        Command::Text(text) => journal.diagnose(
            Code::UnprintedData,
            format_args!(
                "{} bytes were dropped: raster mode prints only rows of dots",
                text.len()
            ),
            "start each row with \"b\" and the count of its bytes, the low byte first; to print \
             text, leave raster mode with ESC * r B",
        ),
        Command::Layout(Layout::CarriageReturn) => {}
        _ if command.prints_graphic() => journal.diagnose(
            Code::UnprintedData,
            format_args!(
                "{} printed nothing: the printer is in raster mode",
                journal.command()
            ),
            leave,
        ),
        _ => journal.no_effect("the printer is in raster mode", leave),
    }
}

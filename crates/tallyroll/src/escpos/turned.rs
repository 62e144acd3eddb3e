//! `GS ( z`: a part of a receipt that is printed upside down as a whole.

use crate::Code;
use crate::journal::Loss;
use crate::machine::Machine;

/// Starts or ends the part.
pub(super) fn switch(start: bool, machine: &mut Machine) {
    if !machine.press.at_line_start() {
        return machine.ignore_mid_line(Loss::Setting);
    }
    let journal = &mut machine.journal;
    let paper = machine.press.paper_mut();
    match (start, paper.holds_turned_receipt()) {
        (true, false) => paper.begin_turned_receipt(journal.span()),
        (false, true) => paper.print_turned_receipt(journal),
        (true, true) => journal.no_effect(
            "an upside-down receipt has already begun",
            "end that one first",
        ),
        (false, false) => journal.no_effect(
            "no upside-down receipt has begun",
            "start one with GS ( z 2 0 48 83",
        ),
    }
}

/// For a command that such a part may not hold: whether one has begun. If so, says so.
pub(super) fn refuses_command(machine: &mut Machine) -> bool {
    let has_begun = machine.press.paper().holds_turned_receipt();
    if has_begun {
        let command = machine.journal.command();
        machine.journal.diagnose(
            Code::UnsupportedCommand,
            format_args!("{command} does nothing within an upside-down receipt"),
            "send it before GS ( z starts the receipt",
        );
    }
    has_begun
}

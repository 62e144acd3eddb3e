//! The usual ways to say that a command was not carried out as it was sent.

use std::fmt::Display;

use tallyroll_symbols::{Flaw, Refusal};

use super::Journal;
use crate::{Code, Severity};

/// What the receipt lacks because a command was ignored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Loss {
    Setting,
    /// An image or a symbol.
    Graphic,
}

impl Loss {
    pub fn severity(self) -> Severity {
        match self {
            Loss::Setting => Severity::Warning,
            Loss::Graphic => Severity::Error,
        }
    }
}

impl Journal {
    /// Reports a parameter that left its command without effect.
    pub fn refuse(&mut self, parameter: &str, value: impl Display, allowed: impl Display) {
        let command = self.command;
        let printer = self.printer.clone();
        self.diagnose(
            Code::OutOfRange,
            format_args!("{command} was ignored: {printer} does not take {parameter} {value}"),
            format_args!("send {allowed}"),
        );
    }

    /// Cuts a length down to `most` dots, and reports it if it was more.
    pub fn clamp(&mut self, parameter: &str, dots: usize, most: usize) -> usize {
        if dots > most {
            let command = self.command;
            let printer = self.printer.clone();
            self.diagnose(
                Code::OutOfRange,
                format_args!(
                    "{command} asks for a {parameter} of {dots} dots; {printer} takes {most}"
                ),
                format_args!("ask for at most {most} dots"),
            );
        }
        dots.min(most)
    }

    /// Reports a command that this printer lacks and skips.
    pub fn unsupported(&mut self, meaning: impl Display, loss: Loss) {
        let printer = self.printer.clone();
        let hint = format_args!(
            "leave it out, or use a command that `tallyroll printers {printer}` lists"
        );
        self.unsupported_with_hint(meaning, loss, hint);
    }

    /// The same, with a hint that names what the printer has instead.
    pub fn unsupported_with_hint(&mut self, meaning: impl Display, loss: Loss, hint: impl Display) {
        let command = self.command;
        let printer = self.printer.clone();
        self.diagnose_as(
            loss.severity(),
            Code::UnsupportedCommand,
            format_args!(
                "{command} ({meaning}) is not among the commands of {printer}, and did nothing; \
                 real firmware may obey it or print its parameters"
            ),
            hint,
        );
    }

    /// Reports a command that was ignored because the line had begun.
    pub fn ignored_mid_line(&mut self, loss: Loss) {
        let command = self.command;
        self.diagnose_as(
            loss.severity(),
            Code::IgnoredMidLine,
            format_args!("{command} works only at the start of a line, and was ignored"),
            "send it before the line's text, or end the line with LF first",
        );
    }

    /// Reports a command that was ignored because the printer was in page mode.
    pub fn ignored_in_page_mode(&mut self) {
        let command = self.command;
        self.diagnose(
            Code::IgnoredMidLine,
            format_args!("{command} works only in standard mode, and was ignored"),
            self.wording.outside_page_mode,
        );
    }

    /// Reports a valid command that had nothing to do.
    pub fn no_effect(&mut self, reason: &str, hint: &str) {
        let command = self.command;
        self.diagnose(
            Code::NoEffect,
            format_args!("{command} did nothing: {reason}"),
            hint,
        );
    }

    /// Reports a result that rests on a guess.
    pub fn approximated(&mut self, guess: impl Display) {
        self.diagnose(
            Code::Approximated,
            guess,
            "check this part on the printer itself",
        );
    }

    /// Reports a command that is read and not carried out. `what` says what it is for.
    pub fn unmodelled(&mut self, what: &str) {
        let command = self.command;
        self.approximated(format_args!(
            "{command} ({what}) is read, but its effect is not modelled"
        ));
    }

    /// Reports what is wrong with a symbol that is printed all the same.
    pub fn report_flaw(&mut self, title: impl Display, flaw: &Flaw) {
        if flaw.unreadable {
            self.diagnose(
                Code::BarcodeUnreadable,
                format_args!("the {title} symbol cannot scan: {}", flaw.reason),
                &flaw.hint,
            );
        } else {
            self.diagnose(Code::BarcodeSuspect, &flaw.reason, &flaw.hint);
        }
    }

    /// Reports data that a kind of symbol cannot hold.
    pub fn refuse_symbol(&mut self, title: impl Display, refusal: &Refusal) {
        self.diagnose(
            Code::BarcodeInvalid,
            format_args!("the {title} symbol was not printed: {}", refusal.reason),
            &refusal.hint,
        );
    }
}

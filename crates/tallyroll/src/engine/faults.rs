//! Diagnostics for bytes that the printer does not act on.

use std::fmt::Display;

use tallyroll_escpos::{Command, Fault};

use super::Engine;
use crate::Severity;

/// An ignored command is an error when it cost an image or a symbol.
fn severity(lost_graphic: bool) -> Severity {
    if lost_graphic {
        Severity::Error
    } else {
        Severity::Warning
    }
}

impl Engine {
    pub(super) fn fault(&mut self, fault: &Fault) {
        match *fault {
            Fault::Padding => {}
            Fault::Stray(byte) => diagnose!(
                self,
                UnknownCommand as Severity::Note,
                (
                    "{} (0x{byte:02X}) starts no command on {}, and was dropped",
                    self.name(),
                    self.spec.name
                ),
                ("leave it out; if it is a parameter, check the length of the command before it")
            ),
            Fault::Unknown([first, second]) => diagnose!(
                self,
                UnknownCommand,
                (
                    "{} has no command {} ({first:02X} {second:02X}); both bytes were dropped, and any parameters print as text",
                    self.spec.name,
                    self.name()
                ),
                ("leave it out, or choose the printer that it is meant for with --printer")
            ),
            Fault::UnknownFunction => diagnose!(
                self,
                UnknownCommand,
                (
                    "{} has no such {} function; its {} bytes were skipped",
                    self.spec.name,
                    self.name(),
                    self.span.len()
                ),
                ("leave it out, or check its function number against the printer's manual")
            ),
            Fault::OutOfRange {
                parameter,
                value,
                allowed,
            } => {
                if self.name.0[..self.name.1] == *b"\x1Dk" && matches!(value, 32..=34 | 97..=99) {
                    diagnose!(
                        self,
                        UnknownCommand,
                        (
                            "GS k {value} is other makers' command for a 2D symbol; on {} its data prints as text",
                            self.spec.name
                        ),
                        ("use this printer's own command for the symbol, usually GS ( k")
                    );
                }
                self.refuse(parameter, value, allowed);
            }
            Fault::BadSize {
                parameter,
                value,
                most,
            } => self.refuse(parameter, value, format_args!("1-{most}")),
            Fault::WrongLength => diagnose!(
                self,
                OutOfRange,
                (
                    "{} was ignored: its byte count does not fit its parameters",
                    self.name()
                ),
                ("count every byte after the count itself, and send the low byte first")
            ),
            Fault::MidLine => diagnose!(
                self,
                IgnoredMidLine as Severity::Error,
                (
                    "{} came on a started line, so it printed nothing and its data is taken as text",
                    self.name()
                ),
                ("end the line with LF first")
            ),
            Fault::Deselected => diagnose!(
                self,
                NoEffect,
                (
                    "{} bytes were ignored, because ESC = had deselected the printer",
                    self.span.len()
                ),
                ("send ESC = 1 first if they are meant for the printer")
            ),
        }
    }

    pub(super) fn unsupported(&mut self, command: &Command<'_>) {
        diagnose!(self, UnsupportedCommand as severity(command.prints_graphic()),
            ("{} ({command}) is not among the commands of {}, and did nothing; real firmware may obey it or print its parameters",
                self.name(), self.spec.name),
            ("leave it out, or use a command that `tallyroll printers {}` lists", self.spec.name));
    }

    /// Reports a parameter that left its command without effect.
    pub(super) fn refuse(&mut self, parameter: &str, value: impl Display, allowed: impl Display) {
        diagnose!(
            self,
            OutOfRange,
            (
                "{} was ignored: {} does not take {parameter} {value}",
                self.name(),
                self.spec.name
            ),
            ("send {allowed}")
        );
    }

    /// Reports a parameter that was cut down to `most`, if it was, and returns what is left of it.
    pub(super) fn clamp(&mut self, parameter: &str, dots: usize, most: usize) -> usize {
        if dots > most {
            diagnose!(
                self,
                OutOfRange,
                (
                    "{} asks for a {parameter} of {dots} dots; {} takes {most}",
                    self.name(),
                    self.spec.name
                ),
                ("ask for at most {most} dots")
            );
        }
        dots.min(most)
    }

    pub(super) fn ignore_mid_line(&mut self, lost_graphic: bool) {
        if self.page.is_some() {
            return diagnose!(
                self,
                IgnoredMidLine,
                (
                    "{} works only in standard mode, and was ignored",
                    self.name()
                ),
                ("send it before ESC L, or after the page is printed with FF")
            );
        }
        diagnose!(
            self,
            IgnoredMidLine as severity(lost_graphic),
            (
                "{} works only at the start of a line, and was ignored",
                self.name()
            ),
            ("send it before the line's text, or end the line with LF first")
        );
    }

    pub(super) fn no_effect(&mut self, reason: &str, hint: &str) {
        diagnose!(
            self,
            NoEffect,
            ("{} did nothing: {reason}", self.name()),
            ("{hint}")
        );
    }

    pub(super) fn approximated(&mut self, what: impl Display) {
        diagnose!(
            self,
            Approximated,
            ("{what}"),
            ("check this part on the printer itself")
        );
    }

    pub(super) fn assumed_command(&mut self) {
        let message = format!(
            "the details of {} on {} are assumed from related printers",
            self.name(),
            self.spec.name
        );
        self.approximated(message);
    }
}

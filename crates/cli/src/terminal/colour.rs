//! Colours, and the streams that take them.

use std::env;
use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::sync::LazyLock;

use anstyle::{AnsiColor, Style};
use tallyroll::Severity;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const CYAN: Style = AnsiColor::Cyan.on_default();

/// Whether `stream` is a terminal that acts on escape sequences.
pub(super) fn takes_escapes(stream: &impl IsTerminal) -> bool {
    // The Windows console shows them as text until it is asked not to. A terminal that sets TERM,
    // such as Git Bash's, refuses the request but needs none.
    static ARE_ENABLED: LazyLock<bool> = LazyLock::new(|| {
        let is_enabled = anstyle_query::windows::enable_ansi_colors().unwrap_or(true);
        match env::var_os("TERM") {
            Some(name) => name != "dumb",
            None => is_enabled,
        }
    });
    stream.is_terminal() && *ARE_ENABLED
}

/// Colours text if its stream is a terminal. `NO_COLOR` and `CLICOLOR_FORCE` overrule that.
#[derive(Clone, Copy)]
pub struct Painter {
    is_on: bool,
}

impl Painter {
    pub fn of(stream: &impl IsTerminal) -> Painter {
        let is_set =
            |name| env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0");
        let is_wanted = takes_escapes(stream) || is_set("CLICOLOR_FORCE");
        Painter {
            is_on: is_wanted && !is_set("NO_COLOR"),
        }
    }

    pub fn is_on(self) -> bool {
        self.is_on
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.is_on {
            format!("{style}{text}{style:#}")
        } else {
            text.to_string()
        }
    }
}

pub fn severity_style(severity: Severity) -> Style {
    let colour = match severity {
        Severity::Error => AnsiColor::Red,
        Severity::Warning => AnsiColor::Yellow,
        _ => AnsiColor::Blue,
    };
    colour.on_default().bold()
}

/// The word `error`, painted for standard error.
pub fn error_label() -> String {
    label(Severity::Error)
}

/// The word `warning`, painted for standard error.
pub fn warning_label() -> String {
    label(Severity::Warning)
}

fn label(severity: Severity) -> String {
    Painter::of(&io::stderr()).paint(severity_style(severity), severity)
}

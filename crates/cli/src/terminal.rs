//! Writing for people: messages, colour and progress.

use std::borrow::Cow;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use tallyroll::Severity;

pub const BOLD: Style = Style::new().bold();
pub const DIM: Style = Style::new().dimmed();
pub const GREEN: Style = AnsiColor::Green.on_default();
pub const CYAN: Style = AnsiColor::Cyan.on_default();

/// Standard output, buffered. Flush it, so that a failure to write is seen.
pub fn stdout() -> BufWriter<StdoutLock<'static>> {
    BufWriter::new(io::stdout().lock())
}

/// Writes a line to standard error. If that fails there is nobody to tell.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// Text from a receipt or a file name, with anything that a terminal would act on written as an escape.
pub fn safe(text: &str) -> Cow<'_, str> {
    let acts = |character: char| {
        character.is_control()
            || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    if !text.contains(acts) {
        return text.into();
    }
    text.chars()
        .map(|character| {
            if acts(character) {
                character.escape_debug().to_string()
            } else {
                character.into()
            }
        })
        .collect()
}

/// Colours text, if its stream is a terminal. `NO_COLOR` and `CLICOLOR_FORCE` overrule that.
#[derive(Clone, Copy)]
pub struct Painter(bool);

impl Painter {
    pub fn of(stream: &impl IsTerminal) -> Painter {
        let set =
            |name| std::env::var_os(name).is_some_and(|value| !value.is_empty() && value != "0");
        Painter(!set("NO_COLOR") && (set("CLICOLOR_FORCE") || stream.is_terminal()))
    }

    pub fn is_on(self) -> bool {
        self.0
    }

    pub fn paint(self, style: Style, text: impl Display) -> String {
        if self.0 {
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

pub fn error_label() -> String {
    Painter::of(&io::stderr()).paint(severity_style(Severity::Error), "error")
}

/// `1 error`, `2 errors`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A line on a terminal's standard error that appears once a run has proved long, and is wiped when dropped.
pub struct Progress {
    due: Instant,
    shown: bool,
}

impl Progress {
    pub fn new() -> Progress {
        Progress {
            due: Instant::now() + Duration::from_millis(400),
            shown: false,
        }
    }

    pub fn show(&mut self, line: impl Display) {
        if Instant::now() >= self.due && io::stderr().is_terminal() {
            (self.due, self.shown) = (Instant::now() + Duration::from_millis(100), true);
            let _ = write!(io::stderr(), "\r{}\x1b[K", safe(&line.to_string()));
        }
    }

    /// Wipes the line, so that something else can be written.
    pub fn clear(&mut self) {
        if std::mem::take(&mut self.shown) {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

/// Bytes in hex, with spaces between them.
pub fn hex(bytes: &[u8]) -> String {
    let digit = |value: u8| char::from(b"0123456789ABCDEF"[usize::from(value)]);
    bytes
        .iter()
        .flat_map(|byte| [' ', digit(byte >> 4), digit(byte & 15)])
        .skip(1)
        .collect()
}

//! How a command ends, and the exit status that says so.

use std::fmt::Display;
use std::io::{self, ErrorKind};
use std::path::Path;
use std::process::ExitCode;

use crate::terminal;

/// The exit status of a command that ran to its end. The worse one is the greater.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Done = 0,
    /// A check failed, `lint` found an error, or `--deny-warnings` found a warning.
    Failed = 1,
    /// A file error or a limit, which has been reported.
    Refused = 2,
}

/// What stopped a command.
#[derive(Debug)]
pub enum Failure {
    /// One line that names the file, the cause and what to do.
    Message(String),
}

pub type Outcome<T = Status> = Result<T, Failure>;

impl Failure {
    pub fn new(message: impl Display) -> Failure {
        Failure::Message(message.to_string())
    }

    /// A failure that concerns a file.
    pub fn of(path: &Path, message: impl Display) -> Failure {
        Failure::Message(format!("{}: {message}", path.display()))
    }

    /// A failure to `read` or `write` a file.
    pub fn io(path: &Path, action: &str, error: &io::Error) -> Failure {
        let advice = match error.kind() {
            ErrorKind::NotFound if action == "write" => "create its folder first",
            ErrorKind::NotFound => "check the path",
            ErrorKind::IsADirectory => "name a file",
            ErrorKind::StorageFull | ErrorKind::QuotaExceeded => {
                "free some space, or write elsewhere"
            }
            _ => "check the path and its permissions",
        };
        Failure::of(path, format_args!("cannot {action} it: {error}; {advice}"))
    }

    /// Tells the user, and returns the status to end with.
    pub fn report(self) -> Status {
        let Failure::Message(message) = self;
        let label = terminal::error_label();
        terminal::say(format_args!("{label}: {}", terminal::safe(&message)));
        Status::Refused
    }
}

/// For writes to standard output. Any other file is named with [`Failure::io`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::io(Path::new("standard output"), "write", &error)
    }
}

/// Runs `each` on every item, going on after a failure, and returns the worst status.
pub fn worst_of<T>(
    items: impl IntoIterator<Item = T>,
    mut each: impl FnMut(T) -> Outcome,
) -> Outcome {
    let mut worst = Status::Done;
    for item in items {
        let status = each(item).unwrap_or_else(Failure::report);
        worst = worst.max(status);
    }
    Ok(worst)
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}

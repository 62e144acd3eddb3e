//! How a command ends, and the exit status that says so.

use std::fmt::Display;
use std::io;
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
    /// Whoever was reading standard output has stopped, which is no error.
    ClosedPipe,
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
            io::ErrorKind::BrokenPipe => return Failure::ClosedPipe,
            io::ErrorKind::NotFound if action == "write" => "create its folder first",
            io::ErrorKind::NotFound => "check the path",
            io::ErrorKind::IsADirectory => "name a file",
            io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => {
                "free some space, or write elsewhere"
            }
            _ => "check the path and its permissions",
        };
        Failure::of(path, format_args!("cannot {action} it: {error}; {advice}"))
    }

    /// Tells the user, and returns the status to end with. A closed pipe still ends the command.
    pub fn report(self) -> Outcome {
        match self {
            Failure::Message(message) => terminal::say(format_args!(
                "{}: {}",
                terminal::error_label(),
                terminal::safe(&message)
            )),
            Failure::ClosedPipe => return Err(self),
        }
        Ok(Status::Refused)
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
    items.into_iter().try_fold(Status::Done, |worst, item| {
        Ok(worst.max(each(item).or_else(Failure::report)?))
    })
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(outcome.or_else(Failure::report).unwrap_or(Status::Done) as u8)
}

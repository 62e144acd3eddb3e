//! A line of progress for long runs.

use std::fmt::Display;
use std::io::{self, Write};
use std::time::{Duration, Instant};

use super::colour::takes_escapes;
use super::words::safe;

/// Goes back to the start of the line, and erases it.
pub const WIPE_LINE: &str = "\r\x1b[K";

const FIRST_DELAY: Duration = Duration::from_millis(400);
const INTERVAL: Duration = Duration::from_millis(100);

/// A line on a terminal's standard error.
///
/// It appears once a run has proved long, and is wiped when it is dropped.
pub struct Progress {
    due: Instant,
    is_shown: bool,
}

impl Progress {
    pub fn new() -> Progress {
        Progress {
            due: Instant::now() + FIRST_DELAY,
            is_shown: false,
        }
    }

    pub fn show(&mut self, line: impl Display) {
        if Instant::now() >= self.due && takes_escapes(&io::stderr()) {
            self.due = Instant::now() + INTERVAL;
            self.is_shown = true;
            let _ = write!(io::stderr(), "\r{}\x1b[K", safe(&line.to_string()));
        }
    }

    /// Wipes the line, so that something else can be written.
    pub fn clear(&mut self) {
        if self.is_shown {
            self.is_shown = false;
            let _ = write!(io::stderr(), "{WIPE_LINE}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.clear();
    }
}

//! Standard output and standard error.
//!
//! A closed pipe, as in `tallyroll render *.bin | head -1`, stops the messages. It must not stop
//! the work or change the exit status, so no command ever sees that error.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

static IS_CLOSED: AtomicBool = AtomicBool::new(false);

/// Standard output, which drops what it is given once its reader has gone.
pub struct Output;

impl Output {
    fn attempt(step: impl FnOnce(&mut io::Stdout) -> io::Result<()>) -> io::Result<()> {
        if is_closed() {
            return Ok(());
        }
        match step(&mut io::stdout()) {
            Err(error) if error.kind() == ErrorKind::BrokenPipe => {
                IS_CLOSED.store(true, Ordering::Relaxed);
                Ok(())
            }
            result => result,
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Output::attempt(|out| out.write_all(bytes))?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Output::attempt(|out| out.flush())
    }
}

/// Standard output, buffered. Flush it, so that a failure to write is seen.
pub fn stdout() -> BufWriter<Output> {
    BufWriter::new(Output)
}

/// Whether the reader of standard output has gone, so that long listings need not be made.
pub fn is_closed() -> bool {
    IS_CLOSED.load(Ordering::Relaxed)
}

/// Applies the same rule to a pipe that was opened by name, such as `/dev/stdout`.
pub fn ignore_closed_pipe(result: io::Result<()>) -> io::Result<()> {
    match result {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result,
    }
}

/// Writes a line to standard error. If that fails there is nobody to tell.
pub fn say(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

//! Waits for Ctrl-C or SIGTERM.

use std::io;
#[cfg(unix)]
use std::os::unix::net::UnixStream;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// A shell reports a program that a signal ended with this plus the signal's number.
const KILLED_STATUS: i32 = 128;

/// The first signal ends `wait`. A second ends the program at once.
pub struct StopSignal {
    came: Arc<AtomicBool>,
    /// Gets a byte at each signal, so that the wait takes no processor time.
    #[cfg(unix)]
    wake: UnixStream,
}

impl StopSignal {
    pub fn register() -> io::Result<StopSignal> {
        let came = Arc::new(AtomicBool::new(false));
        for signal in [SIGINT, SIGTERM] {
            flag::register_conditional_shutdown(signal, KILLED_STATUS + signal, came.clone())?;
            flag::register(signal, came.clone())?;
        }
        // A limit on the size of files should fail a write to the spool, as a full disk does, and
        // not kill the printer.
        #[cfg(unix)]
        flag::register(signal_hook::consts::SIGXFSZ, Arc::default())?;
        Ok(StopSignal {
            came,
            #[cfg(unix)]
            wake: wake_at_signals()?,
        })
    }

    pub fn wait(&self) {
        while !self.came.load(Ordering::SeqCst) {
            self.pause();
        }
    }

    #[cfg(unix)]
    fn pause(&self) {
        let _ = io::Read::read(&mut &self.wake, &mut [0]);
    }

    #[cfg(not(unix))]
    fn pause(&self) {
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
}

#[cfg(unix)]
fn wake_at_signals() -> io::Result<UnixStream> {
    let (reader, writer) = UnixStream::pair()?;
    for signal in [SIGINT, SIGTERM] {
        signal_hook::low_level::pipe::register(signal, writer.try_clone()?)?;
    }
    Ok(reader)
}

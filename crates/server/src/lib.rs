//! Tallyroll's live printer: TCP, serial, HTTP and the page. This crate is a part of Tallyroll: use it through the
//! `tallyroll` program, or use the crates `tallyroll` and `tallyroll-check`.
//!
//! Each connection has a thread, which `pump`s a `line` into a `session`: one printer, whose finished jobs go through
//! the `hub` to the `spool` and the `history`. The hub also holds the sensors and NV memory that all sessions share.
//! `web` serves the history, and the page in the folder `page`.
//!
//! ```
//! use std::io::Write;
//! use tallyroll_server::{Config, Server};
//!
//! let (listen, web) = ("127.0.0.1:0".parse()?, "127.0.0.1:0".parse()?);
//! let server = Server::start(Config { listen, web, ..Config::default() })?;
//! std::net::TcpStream::connect(server.addresses().printer)?.write_all(b"Paid\n")?;
//! assert_eq!(server.stop().jobs, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod config;
mod gate;
mod head_start;
mod held;
mod history;
mod hub;
mod inspect;
mod job;
mod line;
mod listed;
mod listener;
mod pump;
mod sensors;
#[cfg(unix)]
mod serial;
mod server;
mod session;
mod spool;
mod status_port;
mod submit;
mod tcp;
mod turns;
mod watch;
mod web;

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub use config::{Config, Limits, Observer};
pub use listed::ListedJob;
pub use server::{Addresses, Error, Server, Summary};

/// Locks even after another thread's panic, so that a fault in one connection does not take the others with it.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits until `done`, or for `longest`.
fn wait_until<'a, T>(
    mutex: &'a Mutex<T>,
    changed: &Condvar,
    longest: Duration,
    mut done: impl FnMut(&T) -> bool,
) -> MutexGuard<'a, T> {
    changed
        .wait_timeout_while(lock(mutex), longest, |value| !done(value))
        .unwrap_or_else(PoisonError::into_inner)
        .0
}

/// A size for a message, such as "16 MiB".
fn size(bytes: usize) -> String {
    match bytes.trailing_zeros() {
        20.. => format!("{} MiB", bytes >> 20),
        10.. => format!("{} KiB", bytes >> 10),
        _ => format!("{bytes} bytes"),
    }
}

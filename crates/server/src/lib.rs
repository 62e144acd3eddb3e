//! Tallyroll's live printer. This crate is a part of Tallyroll: use it through the `tallyroll`
//! program, or use the crates `tallyroll` and `tallyroll-check`.
//!
//! The modules form layers, and each uses only those below it:
//!
//! | Module | Its job |
//! |---|---|
//! | `server` | Opens the ports, and starts and stops the tokio runtime |
//! | `web` | The API, ePOS-Print and the page, on axum |
//! | `transport` | Raw TCP, serial, LPD, the status port and watched files |
//! | `session` | One printer for each sender. It turns bytes into jobs |
//! | `shared` | The sensors, the NV memory, the order of printing and the list of jobs |
//!
//! ```
//! use std::io::Write;
//! use tallyroll_server::{Config, Server};
//!
//! let free = "127.0.0.1:0".parse()?;
//! let server = Server::start(Config { listen: free, web: free, ..Config::default() })?;
//! std::net::TcpStream::connect(server.addresses().printer)?.write_all(b"Paid\n")?;
//! assert_eq!(server.stop().jobs, 1);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod config;
mod error;
mod inspect;
mod job;
mod origin;
mod search;
mod server;
mod session;
mod shared;
mod state;
mod transport;
mod util;
mod web;

pub use config::{Addresses, Config, Limits, Observer};
pub use error::Error;
pub use origin::Origin;
pub use server::Server;
pub use shared::archive::Summary;

/// The reader of the LPD protocol. It is public only so that it can be fuzzed.
#[doc(hidden)]
pub mod lpd {
    pub use crate::transport::lpd::job::{Job, Loss};
    pub use crate::transport::lpd::reader::{Action, Reader};
}

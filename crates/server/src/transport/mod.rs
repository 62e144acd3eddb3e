//! The ways that a job can arrive, one module for each. HTTP is in `web`.
//!
//! A stream of bytes is a `link`, which `pump` joins to a session. A transport that receives a
//! whole capture submits it instead. `listener` and `gate` serve any TCP port.

mod foreign;
pub(crate) mod gate;
mod link;
pub(crate) mod listener;
pub(crate) mod lpd;
mod pump;
pub(crate) mod raw;
#[cfg(unix)]
pub(crate) mod serial;
pub(crate) mod status_port;
pub(crate) mod watch;

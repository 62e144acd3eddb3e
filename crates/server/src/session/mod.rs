//! A session is one printer's life: bytes go in, and jobs go to the archive.
//!
//! `printing` does the work, and never waits. `runner` decides when it may work, and on which
//! thread. `submit` prints a whole capture in one call. Nothing here reads a byte of a job: only
//! the printer knows what one means.

mod device;
mod printing;
mod recorder;
mod runner;
mod submit;

pub(crate) use device::Interface;
pub(crate) use runner::{Runner, Sender};
pub(crate) use submit::{NO_ROOM, Submission, Submitted, WhenOffline};

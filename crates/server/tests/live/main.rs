//! The live printer, over real sockets.

mod api;
mod division;
mod epos;
mod faults;
mod jobs;
mod limits;
mod lpd;
mod origins;
mod paper;
mod ports;
mod rig;
mod sharing;
mod spool;
mod star;

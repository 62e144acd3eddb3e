//! An LPD queue, as CUPS's `lpd` backend and Windows' LPR port use one.

pub mod job;
pub(crate) mod port;
pub mod reader;

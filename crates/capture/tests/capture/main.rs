//! The capture readers, through the public interface.

mod damaged;
mod encoders;
mod forms;
mod limits;
mod pasted;
mod pcap;
mod raw;

use tallyroll_capture::{Capture, Error, decode};

/// A small job with text, a high byte, a backslash and NULs.
const JOB: &[u8] = b"\x1b@Caf\xe9 \\ 3.50\n\x1dV\x00";

fn detect(file: impl AsRef<[u8]>) -> Result<Capture, Error> {
    decode(file.as_ref().to_vec(), None)
}

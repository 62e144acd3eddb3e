//! The sizes above which a capture is refused.

pub(crate) const MEBIBYTE: usize = 1024 * 1024;

/// The largest file that is read: 128 MiB, or half of that if it is UTF-16.
pub const MAX_FILE_BYTES: usize = 128 * MEBIBYTE;

/// The largest job that any form but raw bytes may decode to: 64 MiB.
pub const MAX_DECODED_BYTES: usize = 64 * MEBIBYTE;

//! What the judges of counts find.

use crate::Code;

/// A count that is not the length of its data.
pub(super) struct Mistake {
    pub code: Code,
    pub message: String,
    pub hint: String,
}

impl Mistake {
    /// A wrong count that took nothing from the commands after it.
    pub fn mismatch(message: String, hint: String) -> Mistake {
        let code = Code::CountMismatch;
        Mistake {
            code,
            message,
            hint,
        }
    }

    /// A count that is too large, and took in what came after its data.
    pub fn swallowed(message: String, hint: String) -> Mistake {
        let code = Code::SwallowedBytes;
        Mistake {
            code,
            message,
            hint,
        }
    }
}

/// A 16-bit count as it should be sent, such as `21 (15 00)`.
pub(super) fn as_word(count: usize) -> String {
    format!("{count} ({:02X} {:02X})", count % 256, count / 256)
}

/// A number of bytes, in words.
pub(super) fn bytes(count: usize) -> String {
    let plural = if count == 1 { "" } else { "s" };
    format!("{count} byte{plural}")
}

/// The 16-bit number at `index`, whose low byte comes first.
pub(super) fn word_at(bytes: &[u8], index: usize) -> Option<usize> {
    let pair = bytes.get(index..)?.first_chunk()?;
    Some(u16::from_le_bytes(*pair).into())
}

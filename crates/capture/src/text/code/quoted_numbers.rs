//! Lists whose numbers are quoted, as some JSON writers make them: `["27", "64"]`.

use crate::text::cursor::byte_value;

/// Watches the elements of one list.
#[derive(Default)]
pub(super) struct QuotedNumbers {
    bytes: Vec<u8>,
    has_other: bool,
}

impl QuotedNumbers {
    /// Notes the next element, which is `None` unless it is a string.
    pub fn note(&mut self, string: Option<&[u8]>) {
        if self.has_other {
            return;
        }
        let byte = string.and_then(|string| match string {
            [b'0', b'x', digits @ ..] => byte_value(digits, 16),
            [b'-', digits @ ..] => byte_value(digits, 10).map(u8::wrapping_neg),
            digits => byte_value(digits, 10),
        });
        self.has_other = byte.is_none();
        self.bytes.extend(byte);
    }

    /// The bytes, if the list held only quoted numbers.
    pub fn into_bytes(self) -> Option<Vec<u8>> {
        // `{'1', '2'}` holds characters, and so has no number above nine.
        let has_large = self.bytes.iter().any(|&byte| byte > 9);
        (!self.has_other && self.bytes.len() >= 2 && has_large).then_some(self.bytes)
    }
}

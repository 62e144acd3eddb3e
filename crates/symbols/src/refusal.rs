//! What is wrong with a symbol's data, and the checks that all symbologies share.

use std::fmt;

/// The most data that any linear symbol takes. It is far more than fits on paper, and it bounds the work.
pub(crate) const LINEAR_LIMIT: usize = 1024;

/// Why data cannot become a symbol.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Refusal {
    /// The kind of fault. Printers recover differently from each.
    pub fault: Fault,
    /// What is wrong, with the values.
    pub reason: String,
    /// What to send instead.
    pub hint: String,
}

/// The kind of fault behind a [`Refusal`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fault {
    /// There is too much data, or too little.
    Length,
    /// The byte at this index is not allowed. For a bad `{` pair, it is the index of the `{`.
    Byte(usize),
    /// Anything else.
    Content,
}

/// What is wrong with a symbol that can still be printed.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Flaw {
    /// True if the symbol cannot scan; false if it scans as something that was probably not meant.
    pub unreadable: bool,
    /// What is wrong, with the values.
    pub reason: String,
    /// What to send instead.
    pub hint: String,
}

impl Refusal {
    pub(crate) fn new(fault: Fault, reason: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            fault,
            reason: reason.into(),
            hint: hint.into(),
        }
    }

    /// The byte at `index` is not in the symbology's character set, which `allowed` describes.
    pub(crate) fn bad_byte(symbology: &str, data: &[u8], index: usize, allowed: &str) -> Self {
        let reason = format!(
            "{symbology} cannot hold {} (byte {} of the data)",
            show(data[index]),
            index + 1
        );
        Self::new(Fault::Byte(index), reason, format!("send only {allowed}"))
    }

    /// The option `what` is outside the range that `allowed` describes.
    pub(crate) fn bad_option(
        symbology: &str,
        what: &str,
        value: impl fmt::Display,
        allowed: &str,
    ) -> Self {
        Self::new(
            Fault::Content,
            format!("{symbology} has no {what} {value}"),
            format!("choose {allowed}"),
        )
    }

    /// `length` bytes are too many for the symbol that `symbol` describes.
    pub(crate) fn overflow(length: usize, symbol: &str, hint: &str) -> Self {
        Self::new(
            Fault::Length,
            format!("{length} bytes of data do not fit in {symbol}"),
            hint,
        )
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}; {}", self.reason, self.hint)
    }
}

impl std::error::Error for Refusal {}

/// A byte as a message shows it.
pub(crate) fn show(byte: u8) -> String {
    if (b' '..=b'~').contains(&byte) {
        format!("'{}'", char::from(byte))
    } else {
        format!("0x{byte:02X}")
    }
}

/// Refuses empty data, and data longer than `limit`.
pub(crate) fn check_length(symbology: &str, data: &[u8], limit: usize) -> Result<(), Refusal> {
    if data.is_empty() {
        return Err(Refusal::new(
            Fault::Length,
            format!("{symbology} has no data"),
            "send at least one character",
        ));
    }
    if data.len() > limit {
        let reason = format!("{symbology} cannot hold {} bytes", data.len());
        return Err(Refusal::new(
            Fault::Length,
            reason,
            format!("send {limit} bytes at most"),
        ));
    }
    Ok(())
}

/// The values of ASCII digits.
pub(crate) fn digits(symbology: &str, data: &[u8]) -> Result<Vec<u8>, Refusal> {
    match data.iter().position(|byte| !byte.is_ascii_digit()) {
        Some(index) => Err(Refusal::bad_byte(symbology, data, index, "the digits 0-9")),
        None => Ok(data.iter().map(|byte| byte - b'0').collect()),
    }
}

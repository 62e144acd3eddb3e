//! What is wrong with a symbol's data, and the checks that all symbologies share.

use std::fmt;

/// The most bytes that any linear symbol takes. This is far more than fits on paper. The limit only
/// bounds the work.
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
    /// Whether the symbol cannot be scanned. If it can, it reads as something that the sender
    /// probably did not mean.
    pub unreadable: bool,
    /// What is wrong, with the values.
    pub reason: String,
    /// What to send instead.
    pub hint: String,
}

impl Refusal {
    /// A refusal for this reason, with a hint on what to send instead.
    pub fn new(fault: Fault, reason: impl Into<String>, hint: impl Into<String>) -> Self {
        Self {
            fault,
            reason: reason.into(),
            hint: hint.into(),
        }
    }

    /// The symbology cannot hold the byte at `index`. `allowed` says what it can hold.
    pub(crate) fn bad_byte(symbology: &str, data: &[u8], index: usize, allowed: &str) -> Self {
        let byte = show(data[index]);
        let position = index + 1;
        let reason = format!("{symbology} cannot hold {byte} (byte {position} of the data)");
        Self::new(Fault::Byte(index), reason, format!("send only {allowed}"))
    }

    /// The symbology has no such `option`, for example "version 41". `allowed` says what it has.
    pub(crate) fn bad_option(symbology: &str, option: &str, allowed: &str) -> Self {
        let reason = format!("{symbology} has no {option}");
        Self::new(Fault::Content, reason, format!("choose {allowed}"))
    }

    /// `length` bytes are too many for the symbol that `symbol` describes.
    pub(crate) fn overflow(length: usize, symbol: &str, hint: &str) -> Self {
        let reason = format!("{length} bytes of data do not fit in {symbol}");
        Self::new(Fault::Length, reason, hint)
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
        let reason = format!("{symbology} has no data");
        let hint = "send at least one character";
        return Err(Refusal::new(Fault::Length, reason, hint));
    }
    if data.len() > limit {
        let reason = format!("{symbology} cannot hold {} bytes", data.len());
        let hint = format!("send {limit} bytes at most");
        return Err(Refusal::new(Fault::Length, reason, hint));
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

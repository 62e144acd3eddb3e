//! What decoding gives.

use crate::Form;

/// The bytes that were sent to the printer, and how they were saved.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Capture {
    /// The job. For [`Form::Epos`] it is still XML, which `tallyroll-job` translates.
    pub bytes: Vec<u8>,
    /// The form that the file was read as.
    pub form: Form,
    /// The form in words that can follow "read as", such as "an xxd dump in UTF-16".
    pub description: String,
    /// Reasons why `bytes` may not be what was sent.
    pub remarks: Vec<Remark>,
}

impl Capture {
    pub(crate) fn raw(bytes: Vec<u8>) -> Self {
        Self::new(bytes, Form::Raw, "raw bytes")
    }

    pub(crate) fn new(bytes: Vec<u8>, form: Form, description: impl Into<String>) -> Self {
        Self {
            bytes,
            form,
            description: description.into(),
            remarks: Vec::new(),
        }
    }
}

/// A doubt about a capture that could still be read.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Remark {
    /// The kind of doubt.
    pub kind: RemarkKind,
    /// What was seen.
    pub message: String,
    /// What to do about it.
    pub hint: String,
}

impl Remark {
    pub(crate) fn new(
        kind: RemarkKind,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Self {
        Self {
            kind,
            message: message.into(),
            hint: hint.into(),
        }
    }
}

/// What a [`Remark`] is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum RemarkKind {
    /// The job was treated as text and saved as UTF-8.
    ThroughUtf8,
    /// The job was treated as text and saved as UTF-16.
    ThroughUtf16,
    /// A packet capture lacks segments, is cut off, or holds other jobs that were left out.
    Incomplete,
    /// The file looks like commands that are written out as text, but no form could read it.
    Unread,
}

//! What went wrong in a job, where, and what to send instead.

use std::fmt;
use std::ops::Range;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use crate::UnknownName;
use crate::model::names::by_name;

/// Something that was dropped, clipped, ignored or approximated.
///
/// ```
/// use tallyroll::{Code, Model, render};
///
/// let report = render(b"Paid\nThank you", &Model::default()).report;
/// let diagnostic = &report.diagnostics[0];
/// assert_eq!((diagnostic.code, diagnostic.offset, diagnostic.length), (Code::UnprintedData, 5, 9));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The kind of problem.
    pub code: Code,
    /// How much it matters.
    pub severity: Severity,
    /// Where its bytes start in the job.
    pub offset: usize,
    /// How many bytes it concerns. It may be 0.
    pub length: usize,
    /// What happened on this printer.
    pub message: String,
    /// What to send instead.
    pub hint: String,
    /// The offset of an earlier diagnostic, if this one is only a result of that mistake.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub follows: Option<usize>,
}

impl Diagnostic {
    /// A diagnostic with its code's usual severity.
    pub fn new(
        code: Code,
        bytes: Range<usize>,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Diagnostic {
        Diagnostic {
            code,
            severity: code.severity(),
            offset: bytes.start,
            length: bytes.len(),
            message: message.into(),
            hint: hint.into(),
            follows: None,
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}[{}] at byte {}: {}",
            self.severity, self.code, self.offset, self.message
        )
    }
}

/// How much a diagnostic matters. The worse one is the greater.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// Worth knowing.
    Note,
    /// It printed, but probably not as meant.
    Warning,
    /// Something that the job asked for was not printed.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Severity::Note => "note",
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

macro_rules! codes {
    ($(#[doc = $summary:literal] $variant:ident $name:literal $severity:ident,)*) => {
        /// The kinds of diagnostic. Each displays and parses as its name, such as `image-clipped`.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Code { $(#[doc = $summary] $variant,)* }

        const NAMES: &[(&str, Code)] = &[$(($name, Code::$variant),)*];

        impl Code {
            /// Its usual severity. A diagnostic may differ: an ignored command is an error if that cost an image.
            pub fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

codes! {
    /// No command of this printer starts with these bytes.
    UnknownCommand "unknown-command" Warning,
    /// A standard command that this printer's manual lacks.
    UnsupportedCommand "unsupported-command" Warning,
    /// A parameter was refused or clamped.
    OutOfRange "out-of-range" Warning,
    /// A command that needs the start of a line came after data.
    IgnoredMidLine "ignored-mid-line" Warning,
    /// The job ended inside a command.
    TruncatedCommand "truncated-command" Error,
    /// Data was left in a buffer, or thrown out of one.
    UnprintedData "unprinted-data" Error,
    /// A command's parameters look like the next command or word.
    SwallowedBytes "swallowed-bytes" Warning,
    /// Image or symbol data holds a real-time command.
    RealtimeInData "realtime-in-data" Warning,
    /// A symbol's data was refused.
    BarcodeInvalid "barcode-invalid" Error,
    /// A symbol is wider than the print area.
    BarcodeTooWide "barcode-too-wide" Error,
    /// A symbol printed but cannot scan.
    BarcodeUnreadable "barcode-unreadable" Error,
    /// A symbol scans as something other than was probably meant.
    BarcodeSuspect "barcode-suspect" Warning,
    /// Other ink is too near a symbol.
    QuietZone "quiet-zone" Note,
    /// Part of an image, or of text on a page, fell outside the print area.
    ImageClipped "image-clipped" Warning,
    /// The line spacing tore the stripes of an image apart.
    ImageGap "image-gap" Warning,
    /// No image is stored there.
    UndefinedImage "undefined-image" Error,
    /// There is no table or glyph for a byte.
    MissingGlyph "missing-glyph" Error,
    /// UTF-8 was sent to a printer that expects another encoding.
    LooksLikeUtf8 "looks-like-utf8" Warning,
    /// Code page text was sent while Kanji mode was on.
    CodePageInKanjiMode "code-page-in-kanji-mode" Warning,
    /// Ink was still between the head and the cutter.
    CutTooEarly "cut-too-early" Warning,
    /// The job looks like another printer language.
    OtherLanguage "other-language" Error,
    /// The result rests on a guess, or differs from hardware in a known way.
    Approximated "approximated" Note,
    /// The job put no ink on the paper.
    NothingPrinted "nothing-printed" Warning,
    /// The job asked for too much paper or work, and was stopped.
    LimitExceeded "limit-exceeded" Error,
    /// A valid command did nothing in the printer's state.
    NoEffect "no-effect" Note,
    /// The capture passed through UTF-16 as if it were text.
    LooksLikeUtf16 "looks-like-utf16" Warning,
    /// Part of the job is missing from a network capture.
    IncompleteCapture "incomplete-capture" Warning,
    /// The live printer refused a request that is not valid ePOS-Print XML.
    InvalidXml "invalid-xml" Error,
    /// The capture looks like commands written out as text, but was printed as plain text.
    UnreadCommands "unread-commands" Warning,
    /// The text makes sense in another encoding than the one in force.
    WrongCodePage "wrong-code-page" Warning,
    /// A command's length is not that of its data.
    CountMismatch "count-mismatch" Warning,
    /// A rule or a line of columns was too long, and fell onto the next line.
    LineWrapped "line-wrapped" Warning,
}

impl Code {
    /// Every code.
    pub fn all() -> impl Iterator<Item = Code> {
        NAMES.iter().map(|(_, code)| *code)
    }

    /// The name in reports, such as `image-clipped`.
    pub fn name(self) -> &'static str {
        NAMES[self as usize].0
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Code {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Code, UnknownName> {
        by_name(NAMES, name)
    }
}

impl Serialize for Code {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.name())
    }
}

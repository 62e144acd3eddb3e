//! Diagnostics and their codes.

use std::fmt::Display;
use std::hash::Hash;
use std::ops::Range;
use std::str::FromStr;

use serde::Serialize;
use tallyroll::{Code, Diagnostic, Severity, UnknownName};

use crate::Value;

implements!(Diagnostic: Value + Display + Serialize);
has_fields!(Diagnostic {
    code: Code,
    severity: Severity,
    offset: usize,
    length: usize,
    message: String,
    hint: String,
});
const _: fn(Code, Range<usize>, String, String) -> Diagnostic = new_diagnostic;

fn new_diagnostic(
    code: Code,
    bytes: Range<usize>,
    message: impl Into<String>,
    hint: impl Into<String>,
) -> Diagnostic {
    Diagnostic::new(code, bytes, message, hint)
}

implements!(Severity: Value + Copy + Ord + Hash + Display + Serialize);
has_variants!(Severity {
    Note,
    Warning,
    Error
});

implements!(Code: Value + Copy + Ord + Hash + Display + Serialize + FromStr<Err = UnknownName>);
const _: fn(Code) -> Severity = Code::severity;
const _: fn(Code) -> &'static str = Code::name;

/// The released codes and their names, in the released order.
const CODES: [(Code, &str); 27] = [
    (Code::UnknownCommand, "unknown-command"),
    (Code::UnsupportedCommand, "unsupported-command"),
    (Code::OutOfRange, "out-of-range"),
    (Code::IgnoredMidLine, "ignored-mid-line"),
    (Code::TruncatedCommand, "truncated-command"),
    (Code::UnprintedData, "unprinted-data"),
    (Code::SwallowedBytes, "swallowed-bytes"),
    (Code::RealtimeInData, "realtime-in-data"),
    (Code::BarcodeInvalid, "barcode-invalid"),
    (Code::BarcodeTooWide, "barcode-too-wide"),
    (Code::BarcodeUnreadable, "barcode-unreadable"),
    (Code::BarcodeSuspect, "barcode-suspect"),
    (Code::QuietZone, "quiet-zone"),
    (Code::ImageClipped, "image-clipped"),
    (Code::ImageGap, "image-gap"),
    (Code::UndefinedImage, "undefined-image"),
    (Code::MissingGlyph, "missing-glyph"),
    (Code::LooksLikeUtf8, "looks-like-utf8"),
    (Code::CodePageInKanjiMode, "code-page-in-kanji-mode"),
    (Code::CutTooEarly, "cut-too-early"),
    (Code::OtherLanguage, "other-language"),
    (Code::Approximated, "approximated"),
    (Code::NothingPrinted, "nothing-printed"),
    (Code::LimitExceeded, "limit-exceeded"),
    (Code::NoEffect, "no-effect"),
    (Code::LooksLikeUtf16, "looks-like-utf16"),
    (Code::IncompleteCapture, "incomplete-capture"),
];

#[test]
fn every_code_keeps_its_name_and_number() {
    let listed: Vec<Code> = Code::all().collect();
    for (number, (code, name)) in CODES.into_iter().enumerate() {
        assert_eq!(code.name(), name);
        assert_eq!(code.to_string(), name);
        assert_eq!(name.parse(), Ok(code));
        assert_eq!(code as usize, number, "add new codes after {name}");
        assert!(listed.contains(&code), "{name}");
    }
}

#[test]
fn severities_keep_their_names_and_order() {
    let severities = [Severity::Note, Severity::Warning, Severity::Error];
    assert!(severities.is_sorted());
    let names = severities.map(|severity| severity.to_string());
    assert_eq!(names, ["note", "warning", "error"]);
}

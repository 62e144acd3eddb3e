//! What stays raw: plain text, sound jobs, and jobs that passed through a text encoding.

use tallyroll_capture::{Form, RemarkKind, decode};

use crate::detect;
use crate::encoders::utf16;

/// A drawer pulse and an image, both with bytes above 0x7F.
const BINARY: &[u8] = b"\x1b@\x1bp\x00\x19\xfa\x1dv0\x00\x02\x00\x02\x00\xff\x80\x81\xe9Thanks\n";

fn latin1(bytes: &[u8]) -> String {
    bytes.iter().copied().map(char::from).collect()
}

fn assert_raw(file: &[u8], remark: Option<RemarkKind>) {
    let shown = file.escape_ascii();
    let capture = detect(file).unwrap_or_else(|error| panic!("{shown}: {error}"));
    assert_eq!(
        (capture.form, capture.bytes.as_slice()),
        (Form::Raw, file),
        "{shown}"
    );
    assert_eq!(
        capture.remarks.first().map(|remark| remark.kind),
        remark,
        "{shown}"
    );
}

#[test]
fn text_that_resembles_a_form_stays_text() {
    let count = |separator| {
        (1..200)
            .map(|number| format!("{number}{separator}"))
            .collect::<String>()
    };
    let long = [
        count("\n"),
        count(", "),
        "A".repeat(200),
        "0123456789ABCDEF".repeat(20),
        "-".repeat(64) + "\n",
    ];
    let short = [
        "",
        "\n\r\r\n\n\n\n\n\n\n\n\n",
        "CAFE 12\nBEEF 34\n",
        "DEAD BEEF\nFACE FEED\n",
        "12.50\n3.99\n10.00\n",
        "1004\n1005\n1006\n",
        "27\n33\n45\n10\n",
        "72\n85\n90\n45\n65\n10\n",
        "41 42 43 44 45 46\n",
        "0000 12\n0001 34\n0002 56\n",
        "2024 12 31\n2025 01 01\n",
        "4006381333931\n",
        "00:1A:2B:3C:4D:5E\n",
        "550e8400-e29b-41d4-a716-446655440000\n",
        "1D 56 Main Street\n",
        "TEST",
        "HVAC\n",
        "Thankyou\n",
        "Database base64, and more\n",
        "Use \\n for a new line\n",
        "Line ends: \\r\\n\n",
        "Send \\x1b@ to reset\nThanks\n",
        "C:\\new\\table\\export\n",
        "\"Thank you\"\n",
        "Note: \"use \\n here\"\n",
        "b'day party\n",
        "[1, 2, 3]\n",
        "Table [4]\nSeats [27, 64]\nTotal (12)\n",
        "Charlie's Byte Diner (12, 14)\nBurger 5.00\n",
        "{\"order\": 12, \"items\": [1, 2], \"note\": \"a\\nb\"}\n",
    ];
    for text in long.iter().map(String::as_str).chain(short) {
        assert_raw(text.as_bytes(), None);
    }
}

#[test]
fn a_raw_job_is_not_copied() {
    let file = BINARY.to_vec();
    let address = file.as_ptr();
    let capture = decode(file, None).unwrap();
    assert_eq!(capture.bytes.as_ptr(), address);
}

#[test]
fn a_sound_job_gets_no_remark() {
    assert_raw(BINARY, None);
    assert_raw("\x1b@ÄÖÜäöüßé£¥§°\n".as_bytes(), None);
    assert_raw(
        "\x1b@\x1b!\x30é Café — 3,50 €\n\x1d(k\x05\x001P0é\x1dV\x00".as_bytes(),
        None,
    );
    assert_raw("\x1b@Jos\u{fffd}\n".as_bytes(), None);
    assert_raw(b"\0\0\0\0\0\0\0\0\x1b@Hello\n", None);
}

#[test]
fn a_job_widened_by_utf8_is_named_and_can_be_recovered() {
    let widened = latin1(BINARY);
    let files = [
        widened.replace('\u{80}', "€").into(),
        format!("\u{feff}{widened}").into(),
        widened.into_bytes(),
    ];
    for file in files
        .into_iter()
        .chain([[b"\xef\xbb\xbf", BINARY].concat()])
    {
        assert_raw(&file, Some(RemarkKind::ThroughUtf8));
        assert_eq!(decode(file, Some(Form::Utf8)).unwrap().bytes, BINARY);
    }
    assert_raw(
        latin1(b"\x1b@\xbb\xb6\xd3\xad\xb9\xe2\xc1\xd9\n").as_bytes(),
        Some(RemarkKind::ThroughUtf8),
    );
    assert_raw(
        latin1(b"\x1b@\x1bp\x00\x19\xfa").as_bytes(),
        Some(RemarkKind::ThroughUtf8),
    );
}

#[test]
fn replaced_bytes_are_named_as_lost() {
    let file = String::from_utf8_lossy(BINARY).into_owned().into_bytes();
    assert_raw(&file, Some(RemarkKind::ThroughUtf8));
    assert!(detect(&file).unwrap().remarks[0].hint.contains("lost"));
    let error = decode(file, Some(Form::Utf8)).unwrap_err();
    assert!(
        error.to_string().starts_with("line 1, column 7: U+FFFD"),
        "{error}"
    );
}

#[test]
fn a_job_saved_as_utf16_is_named_and_can_be_recovered() {
    for text in [latin1(BINARY), format!("\u{feff}{}", latin1(BINARY))] {
        for file in [
            utf16(&text, u16::to_le_bytes),
            utf16(&text, u16::to_be_bytes),
        ] {
            assert_raw(&file, Some(RemarkKind::ThroughUtf16));
            assert_eq!(decode(file, Some(Form::Utf16)).unwrap().bytes, BINARY);
        }
    }
}

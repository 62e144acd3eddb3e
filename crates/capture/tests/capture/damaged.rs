//! A damaged file is refused at the right place, and nothing panics.

use fastrand::Rng;
use tallyroll_capture::{Form, decode};

use crate::detect;
use crate::encoders::{self, ENCODERS, base64, savings, xxd};

const RECEIPT: &[u8] =
    b"\x1b@CORNER CAFE\nCoffee     3.50\nTea        2.00\nTotal      5.50\n\x1dV\x00";

#[track_caller]
fn assert_refused(text: &str, line: usize, column: usize, cause: &str) {
    for file in savings(text) {
        let error = detect(file).expect_err(text);
        let message = error.to_string();
        assert_eq!(
            (error.line, error.column),
            (Some(line), Some(column)),
            "{message}"
        );
        assert!(
            message.starts_with(&format!("line {line}, column {column}: "))
                && message.contains(cause),
            "{message}"
        );
        assert!(!error.is_limit());
    }
}

fn without_line(text: &str, lost: usize) -> String {
    text.lines()
        .enumerate()
        .filter(|&(index, _)| index + 1 != lost)
        .map(|(_, line)| format!("{line}\n"))
        .collect()
}

#[test]
fn damaged_hex_is_refused() {
    assert_refused("1B 40 48 69\n0A 1D 5G 00\n", 2, 8, "`G` is not a hex digit");
    assert_refused("1B 40 48 69\n0A 1D 5 00\n", 2, 7, "odd number");
    assert_refused("1b4048690a1d560", 1, 1, "odd number");
    assert_refused("1B 40 48 69 0A /* cut\n", 1, 16, "comment has no end");
    assert_refused("<Buffer 1b 40 48 ... 39 more bytes>", 1, 18, "left out");
    assert_refused("<Buffer 1b 40 48", 1, 17, "closing bracket");
    assert_refused(" 1b 40 0a 0a\n*\n 1d 56 00\n", 2, 1, "-v");
}

#[test]
fn a_damaged_dump_is_refused() {
    let dump = xxd(RECEIPT);
    assert_refused(&dump.replace("6666", "66z6"), 2, 13, "`66z6`");
    assert_refused(&dump.replace("6666", "66\x006"), 2, 13, "`66\\06`");
    assert_refused(&dump.replace("6666", "666"), 2, 11, "`666`");
    assert_refused(&dump.replace("00000020", "000000z0"), 3, 1, "not an offset");
    assert_refused(
        &without_line(&dump, 2),
        2,
        1,
        "16 bytes too few before offset `00000020`",
    );
    assert_refused(&without_line(&dump, 1), 1, 1, "first lines are missing");
    assert_refused(&format!("{}*\n", xxd(&RECEIPT[..32])), 3, 1, "ends at `*`");
    assert_refused(
        "0000000  27  64  72 300  10  29  86   0\n0000010\n",
        1,
        21,
        "`300`",
    );
}

#[test]
fn a_damaged_array_is_refused() {
    assert_refused("[27, 64, 72,\n 256, 10]", 2, 2, "`256` does not fit");
    assert_refused("[27, 64, -129, 10]", 1, 10, "`-129` does not fit");
    assert_refused("0x1b, 0x40, 0x480a, 0x0a", 1, 13, "`0x480a`");
    assert_refused(
        "char job[] = {0xZb, 0x40, 0x48, 0x0a};",
        1,
        15,
        "not a number",
    );
    assert_refused(
        "char job[] = {ESC, 0x40, 0x48, 0x0a};",
        1,
        15,
        "`ESC` is code",
    );
    assert_refused(
        "char job[] = {\n  0x1b, 0x40, 0x48,\n",
        2,
        20,
        "closing bracket",
    );
    assert_refused("[27, 64,, 10]", 1, 9, "missing");
    assert_refused(
        "Uint8Array(120) [\n 27, 64,\n ... 118 more items\n]",
        3,
        2,
        "left out",
    );
    assert_refused(
        "char job[] = {\n  0x1b, 0x40\n};\nint job_len = 14;\n",
        3,
        1,
        "given as 14",
    );
}

#[test]
fn a_damaged_string_is_refused() {
    assert_refused(r"b'\x1b@Hi\xZZ\n'", 1, 10, "two hex digits");
    assert_refused(r"b'\x1b@Hi\n\x1dV", 1, 17, "closing quote");
    assert_refused(r#""\033@é\777\n""#, 1, 8, "more than a byte");
    assert_refused(r#"job = "\x1b@" + name + "\n""#, 1, 17, "`name` is code");
}

#[test]
fn damaged_base64_is_refused() {
    let text = base64(RECEIPT);
    assert_refused(
        &format!("{}!{}", &text[..30], &text[31..]),
        1,
        31,
        "`!` is not a base64 character",
    );
    assert_refused(&text[..41], 1, 42, "middle of a byte");
    assert_refused(
        &format!("{}\n{}\n{}", &text[..32], &text[33..64], &text[64..]),
        2,
        32,
        "not as long",
    );
    assert_refused("rawbt:base64,G0A*", 1, 17, "`*`");
}

#[test]
fn a_forced_form_refuses_other_text() {
    for form in [Form::Hex, Form::Dump, Form::Base64, Form::Array, Form::Pcap] {
        assert!(
            decode(b"Thank you!\n".into(), Some(form)).is_err(),
            "{form}"
        );
    }
}

#[test]
fn mutated_files_never_panic_and_their_errors_are_printable() {
    const PIECES: &[&str] = &[
        "*",
        "\n*\n",
        "\n",
        "\\",
        "\\u",
        "\"",
        "'",
        "/*",
        "[",
        "]",
        "=",
        "%",
        "0x",
        "-",
        "é",
        "\x1b",
        "ffffffffffffffff",
        "|",
    ];
    let mut rng = Rng::with_seed(3);
    for _ in 0..3000 {
        let (form, encode) = ENCODERS[rng.usize(..ENCODERS.len())];
        let job = encoders::job(&mut rng);
        let mut file = encode(&job[..rng.usize(..job.len().min(100))]).into_bytes();
        for _ in 0..rng.u8(1..5) {
            let start = rng.usize(..=file.len());
            let end = (start + [0, 1, 9, 999][rng.usize(..4)]).min(file.len());
            file.splice(start..end, PIECES[rng.usize(..PIECES.len())].bytes());
        }
        for forced in [
            None,
            Some(form),
            Some(Form::ALL[rng.usize(..Form::ALL.len())]),
        ] {
            if let Err(error) = decode(file.clone(), forced) {
                assert!(!error.to_string().contains(char::is_control), "{error:?}");
            }
        }
    }
}

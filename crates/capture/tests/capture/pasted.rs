//! Jobs as people paste them: spelt out, as source code, or in a log.

use tallyroll_capture::{Form, RemarkKind, decode};

use crate::detect;
use crate::encoders::savings;

const TABLE: &[u8] = b"\x1b@\x1bE\x01Table 9\n\x1bE\x002 x Soup\n\x1dVB\x00";

/// Each sample follows a line of `=== ` and its title, and holds [`TABLE`].
fn samples() -> Vec<(String, String)> {
    let file = include_str!("pasted-samples.txt").replace("\r\n", "\n");
    let sample = |text: &str| {
        let (title, text) = text.split_once('\n').unwrap();
        (title.to_owned(), text.to_owned())
    };
    let samples: Vec<_> = file.split("=== ").skip(1).map(sample).collect();
    assert!(samples.len() > 80);
    samples
}

/// What was read, in a form that shows well when a test fails.
fn outcome(file: impl AsRef<[u8]>) -> String {
    match detect(file) {
        Ok(capture) => capture.bytes.escape_ascii().to_string(),
        Err(error) => error.to_string(),
    }
}

/// Asserts that every file that `save` makes of a sample holds the job.
fn assert_samples_are_read(save: impl Fn(&str) -> Vec<Vec<u8>>) {
    let expected = TABLE.escape_ascii().to_string();
    let mut failures = String::new();
    for (title, text) in samples() {
        if let Some(found) = save(&text).iter().map(outcome).find(|it| *it != expected) {
            failures += &format!("\n{title}: {found}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn every_sample_is_read_however_it_is_saved() {
    assert_samples_are_read(|text| savings(text).into());
}

#[test]
fn every_sample_is_read_inside_any_wrapping() {
    assert_samples_are_read(|text| {
        let coloured = |line: &str| format!("\x1b[1;32m{line}\x1b[0m\n");
        let mut files = vec![
            text.replace(' ', "\u{a0}"),
            text.lines().map(coloured).collect(),
        ];
        if !text.contains("```") {
            files.push(format!("It's like this:\n\n```text\n{text}```\nThanks\n"));
        }
        files.into_iter().map(String::into_bytes).collect()
    });
}

#[test]
fn the_form_that_was_detected_can_be_forced() {
    for (title, text) in samples() {
        let Ok(detected) = detect(&text) else {
            continue;
        };
        let forced = decode(text.into(), Some(detected.form));
        assert_eq!(forced.map(|it| it.bytes), Ok(detected.bytes), "{title}");
    }
}

#[test]
fn a_long_log_or_program_is_read_to_its_end() {
    let hex: String = TABLE.iter().map(|byte| format!(" {byte:02x}")).collect();
    let escaped = TABLE.escape_ascii();
    for line in [
        format!("09:15:00 D/Till: sent{hex}\n09:15:00 I/Till: job 12 is done\n"),
        format!("\x1b[32mTX\x1b[0m{hex}\n"),
        format!("out.write(\"{escaped}\".getBytes());\n"),
        format!("job += b'{escaped}'\n"),
        "ESC @ ESC E 1 \"Table 9\" LF ESC E 0 \"2 x Soup\" LF GS V 66 0\n".to_owned(),
    ] {
        let capture = detect(line.repeat(900)).unwrap_or_else(|error| panic!("{line}{error}"));
        assert!(capture.bytes == TABLE.repeat(900), "{line}");
    }
}

#[test]
fn a_string_has_the_encoding_that_its_code_names() {
    for (code, expected) in [
        (r#""\u001b@é".getBytes("CP850")"#, r"\x1b@\x82"),
        (r#""\u001b@é".getBytes()"#, r"\x1b@\xc3\xa9"),
        (r#"Buffer.from("\x1b@é", "latin1")"#, r"\x1b@\xe9"),
        (r#"iconv.encode('\x1b@中', 'gbk')"#, r"\x1b@\xd6\xd0"),
        (r#"iconv("UTF-8", "CP866", "\x1b@Я")"#, r"\x1b@\x9f"),
        (
            r#"Encoding.GetEncoding(1252).GetBytes("\x1b@€")"#,
            r"\x1b@\x80",
        ),
        ("s = '\\x1b@é'\nport.write(s.encode('cp437'))", r"\x1b@\x82"),
        (r#"Chr(27) & "@C:\new ""A""""#, r#"\x1b@C:\\new \"A\""#),
        (r#"#27'@It''s'"#, r"\x1b@It\'s"),
        (
            r#""\x1b@\x1bp\x00\x19\xfa Press [ESC]""#,
            r"\x1b@\x1bp\x00\x19\xfa Press [ESC]",
        ),
    ] {
        assert_eq!(outcome(code), expected, "{code}");
    }
}

#[test]
fn the_contents_of_a_string_do_not_change_the_language() {
    let code = r#"write('\x1b@'); write("Paid (cash)."); write("\n");"#;
    assert_eq!(outcome(code), r"\x1b@Paid (cash).\n");
    let code = r#"chr(27) + "@Order #27, & Chr\n""#;
    assert_eq!(outcome(code), r"\x1b@Order #27, & Chr\n");
}

#[test]
fn a_spelt_star_job_keeps_its_dots_and_its_quotes() {
    let text = r#"<ESC>@<ESC> 0<ESC>s00x="<ESC>E"<ESC>*rAb<03><00><FF><80><FF>"#;
    let expected = r#"\x1b@\x1b 0\x1bs00x=\"\x1bE\"\x1b*rAb\x03\x00\xff\x80\xff"#;
    assert_eq!(outcome(text), expected);
}

#[test]
fn pictures_of_control_codes_are_read() {
    assert_eq!(outcome("␛@Hi␊␝V␀"), r"\x1b@Hi\n\x1dV\x00");
}

#[test]
fn ff_in_brackets_is_a_form_feed_unless_a_parameter_is_due() {
    assert_eq!(
        outcome("<ESC>p<00><19><FF>Hi<FF>"),
        r"\x1bp\x00\x19\xffHi\x0c"
    );
}

#[test]
fn code_in_place_of_data_is_refused_where_it_stands() {
    let mut failures = String::new();
    for (text, expected) in [
        (
            "out.write(\"\\x1b@\");\nout.write(name.getBytes());",
            "line 2, column 11: `name`",
        ),
        (
            "out.write(\"\\x1b@\");\nprintLogo(image);",
            "line 2, column 1: `printLogo",
        ),
        ("p._raw(b'\\x1b@')\np.cut()", "line 2, column 1: `p.cut()`"),
        (
            "Chr(27) & \"@\" & Format(total) & vbLf",
            "line 1, column 17: `Format",
        ),
        (
            "chr(27) . \"@\" . $total . \"\\n\"",
            "line 1, column 17: `$total`",
        ),
        (
            "$job = \"\\x1b@Total $total\\n\";",
            "line 1, column 20: `$total`",
        ),
        (
            "#27'@' + Edit1.Text + #10",
            "line 1, column 10: `Edit1.Text`",
        ),
        ("chr(27) + '@' + chr(n)", "line 1, column 21: `n`"),
        ("`\\x1b@Total ${total}\\n`", "line 1, column 13: `${total}`"),
        ("f'\\x1b@Total {total}\\n'", "line 1, column 14: `{total}`"),
        (
            "'\\x1b@' + '-'.repeat(32)",
            "line 1, column 15: `repeat(32)`",
        ),
        ("b'\\x1b@' + b'-' * 32", "line 1, column 17: `* 32`"),
        ("printf(\"\\x1b@%d\\n\", 5);", "line 1, column 21: `5`"),
        (
            "Buffer.concat([Buffer.from([27, 64]), logo])",
            "line 1, column 39: `logo`",
        ),
        (
            "ESC = '\\x1b'\nport.write(ESC + '@')",
            "line 2, column 12: `ESC`",
        ),
        (
            "write(ESC + '@' + 'Hi' + GS + 'V')",
            "line 1, column 7: `ESC`",
        ),
        (
            "a = 'Hi'\nwrite('\\x1b@')\nwrite(a)",
            "line 3, column 7: `a`",
        ),
        ("a = '\\x1b@'\nwrite(a)\nwrite(a)", "line 3, column 7: `a`"),
        (
            "job = header()\njob += b'\\x1dV\\x00'",
            "line 1, column 7: `header()`",
        ),
        (
            "w.write('\\x1b@')\nfor (;;) w.write('Hi')",
            "line 2, column 1: `for`",
        ),
        (
            "out.write(new byte[]{27, 64, 10}, 0, 2);",
            "line 1, column 38: `2`",
        ),
        (
            "out.write([27, 64]);\nout.write(readBytes('a.bin'));",
            "line 2, column 11: `readBytes",
        ),
        (
            "w('\\x1b@')\nw(name.getBytes('GBK'))",
            "line 2, column 3: `name`",
        ),
        (
            "w('\\x1b@')\nw(name.encode('gbk'))",
            "line 2, column 3: `name`",
        ),
        (
            "w('\\x1b@')\nw(head.concat('Hi'))",
            "line 2, column 3: `head`",
        ),
        (
            "w('\\x1b@')\nw(items.join(''))",
            "line 2, column 3: `items`",
        ),
        (
            "a = '\\x1b@'\nb = 'Total ' + total",
            "line 2, column 16: `total`",
        ),
        (
            "w('\\x1b@')\nout.write(name, 'ascii')",
            "line 2, column 11: `name`",
        ),
        (
            "ESC 'a' 1\n'Hello' LF\n'open",
            "line 3, column 6: the string",
        ),
        ("ESC 'a' 1\n'Hello' LF\nES", "line 3, column 1: `ES`"),
        ("TX: 1B 40 48\nTX: 5G 69 0A", "line 2, column 6: `G`"),
        ("w('\\x1b@')\nw(text())", "line 2, column 3: `text()`"),
        (
            "w('\\x1b@')\nif (paid) { w('Hi') }",
            "line 2, column 1: `if`",
        ),
        ("ESC \"@\"\nESC \"a\" n\n\"Hi\" LF", "line 2, column 9: `n`"),
        (
            "Hi:\n```\nTX: 1B 40 48 69\nTX: 0A 1D 5G 00\n```",
            "line 4, column 12: `G`",
        ),
        (
            "\x1b[1m1B\u{a0}40\x1b[0m 48 69 0A 1D 5G",
            "line 1, column 28: `G`",
        ),
        (
            "sent <Buffer 1b 40 48 ... 39 more bytes>",
            "line 1, column 23: `...`",
        ),
        (
            "write(3, \"\\33@Hello\"..., 90) = 90",
            "line 1, column 21: `...`",
        ),
        ("Sent:\n1B 40 48 69\nZZ 1D 56 00", "line 3, column 1: `Z`"),
    ] {
        let found = outcome(text);
        if !found.starts_with(expected) {
            failures += &format!("\n{text:?}: {found}");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn a_receipt_that_only_mentions_a_notation_stays_text() {
    let mut failures = String::new();
    for text in [
        "Press [ESC] to cancel\n",
        "[ESC] cancels, [ESC] again quits\n",
        "Hit [ESC]-[ESC] to quit\n",
        "Keys: <ESC> <TAB> <DEL>\n",
        "Press ESC to cancel\nESC 2 times quits\n",
        "ESC KEYCAP      2.50\nGS CHARGER      9.00\n",
        "Order #27\n",
        "#27\nBurger 5.00\n",
        "#27 Burger\n#29 Fries\n",
        "Order #27, table #10\nOrders #27 #29\n",
        "Table #27 'Bob'\nBurger 5.00\n",
        "Use Chr(27) to start\n",
        "Send Chr(27) & \"@\" to reset\n",
        "Print this receipt (twice)\nAdd a tip (10, 15)\n",
        "Card: 4111 1111 1111 1111\nAID: A0000000031010\nTVR: 80 00 00 80 00\nTC: 1B61A3F09C22D1E7\n",
        "AID: A0 00 00 00 03 10 10\n",
        "Date: 2025-03-04 09:15:00\nSeat: 1D 12\nGate: 1B\n",
        "MAC: 00:1B:44:11:3A:B7\nIP: 192.168.1.27\n",
        "Lotto: 27 33 45 48 49 10\nThank you\n",
        "Discount 10%1B\n",
        "~~~~~~~~~~\nCAFE\n~~~~~~~~~~\n",
        "Tea = 3.50\nNote = \"no milk\"\n",
        "Prix\u{a0}: 3,50\nMerci\u{a0}!\n",
        "\x1b[1mTotal\x1b[0m 3.50\n",
    ] {
        match detect(text) {
            Ok(it) if it.form == Form::Raw && it.remarks.is_empty() => {}
            Ok(it) => failures += &format!("\n{text:?}: {} {:?}", it.description, it.remarks),
            Err(error) => failures += &format!("\n{text:?}: {error}"),
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn commands_that_cannot_be_read_are_never_printed_in_silence() {
    let mut failures = String::new();
    for text in [
        "ESC @ then Hello then GS V 0\n",
        "ESC+@ Hello ESC+d+3\n",
        "(esc)@Hello(lf)(gs)V(00)\n",
        "first I send 0x1B 0x40 and after the text 0x1D 0x56 0x00\n",
        "\\27@Hello\\10\\29V\\0\n",
        "&#27;@Hello&#10;&#29;V&#0;\n",
        "SELECT CHR(27) || '@' || name || CHR(29) || 'V' FROM t\n",
        "ESC @ Hello LF GS V 0\n",
        "x1B x40 Hello x0A x1D x56 x00\n",
        "{ESC}{INIT}Hello{LF}{GS}{CUT}\n",
        "[ESC] @ Hello [LF] [GS] V 0\n",
    ] {
        let Ok(capture) = detect(text) else { continue };
        let kinds: Vec<_> = capture.remarks.iter().map(|it| it.kind).collect();
        if kinds != [RemarkKind::Unread] {
            failures += &format!("\n{text:?}: {}", capture.bytes.escape_ascii());
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

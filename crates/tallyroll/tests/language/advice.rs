use crate::support::{print, print_on};

#[test]
fn parameters_that_are_really_the_next_word_or_command_are_named() {
    for job in [
        r#"1B7000 "Thank you""#,
        "1B7000 1B7001",
        "1B7000 1B40",
        r#"1B45 "Total""#,
        "1B61 1B4501",
        "1D5641 1B40",
        "1B64 1D5600",
    ] {
        assert!(
            print(&format!("{job} 0A"))
                .codes()
                .contains(&"swallowed-bytes"),
            "{job}"
        );
    }
}

#[test]
fn the_values_that_clients_really_send_are_not() {
    let pulses = [
        "19FA", "3232", "3C78", "4050", "6464", "5064", "3779", "32FA", "0A0A", "6478",
    ]
    .map(|times| format!("1B7000 {times}"));
    let others = [
        "1B331B", "1B4A1D", "1D501D1D", "1B4D61", "1B4531", "1D681C", "1B2141",
    ]
    .map(str::to_owned);
    for job in pulses.into_iter().chain(others) {
        assert_eq!(
            print(&format!(r#"{job} "Total" 0A"#)).codes(),
            [""; 0],
            "{job}"
        );
    }
}

#[test]
fn utf8_is_named_in_any_code_page_and_in_kanji_mode() {
    for job in [
        r#""café""#,
        r#""£5""#,
        r#"1B7410 "Größe""#,
        r#"1B742E "Привет""#,
        r#"1B7411 "Чай""#,
        r#"1C26 "中文""#,
        r#"1C26 "café""#,
        r#""€""#,
    ] {
        assert!(
            print(&format!("{job} 0A"))
                .codes()
                .contains(&"looks-like-utf8"),
            "{job}"
        );
    }
}

#[test]
fn words_that_are_valid_utf8_by_chance_are_not() {
    // "чай" in CP866, two katakana, two Thai letters, "小票" in GB2312, and a corner of a box.
    for job in [
        "1B7411 E7A0A9",
        "1B7401 C3BD",
        "1B7415 C5A7",
        "1C26 D0A1C6B1",
        "DAC4BF",
        "C9BB",
        "C4BF",
    ] {
        assert_eq!(print(&format!("{job} 0A")).codes(), [""; 0], "{job}");
    }
}

#[test]
fn code_page_text_in_kanji_mode_is_named() {
    for job in [
        "1B7411 8FE0A8A2",
        r#""caf" 82"#,
        r#"1B7400 "cr" 8A "me""#,
        "1C26 1B7410 C4D6",
    ] {
        assert!(
            print_on("gprinter-80", &format!("{job} 0A"))
                .codes()
                .contains(&"code-page-in-kanji-mode"),
            "{job}"
        );
    }
    for job in [
        "D6D0CEC4",
        "1B7400 D6D0CEC4",
        "1B7411 1C26 D6D0CEC4",
        "1C2E 1B7411 8FE0",
    ] {
        assert_eq!(
            print_on("gprinter-80", &format!("{job} 0A")).codes(),
            [""; 0],
            "{job}"
        );
    }
}

#[test]
fn other_languages_are_named() {
    for (language, job) in [
        ("ZPL", r#""^XA^FO50,50^FDHi^FS^XZ""#),
        (
            "TSPL",
            r#""SIZE 50 mm,30 mm" 0D0A "GAP 2 mm,0" 0D0A "CLS" 0D0A"#,
        ),
        ("CPCL", r#""! 0 200 200 210 1" 0D0A "PRINT" 0D0A"#),
        ("PCL", r#"1B "%-12345X@PJL" 0A"#),
        ("PCL", r#"1B45 1B "&l0O" 0A"#),
        ("PostScript", r#""%!PS-Adobe-3.0" 0A"#),
        ("PDF", r#""%PDF-1.7" 0A"#),
        ("Star", r#"1B40 1B1D6101 "Hi" 0A"#),
        ("Star", r#"1B2A "rA" 0A"#),
    ] {
        let printed = print(job);
        let named = printed
            .report()
            .diagnostics
            .iter()
            .find(|each| each.code.name() == "other-language");
        assert!(
            named.is_some_and(|each| each.message.contains(language)),
            "{job}"
        );
    }
    for job in [
        r#""SIZE 42" 0A "PRINT 2 copies" 0A"#,
        r#""! Sale !" 0A"#,
        r#"1B1D7401 "Hi" 0A"#,
        r#"1B1E "a good day" 0A"#,
    ] {
        assert!(!print(job).codes().contains(&"other-language"), "{job}");
    }
}

#[test]
fn only_stripes_that_follow_each_other_can_be_torn() {
    let stripe = "1B2A 21 0100 FFFFFF";
    assert_eq!(
        print(&format!("{stripe} 0A {stripe} 0A")).codes(),
        ["image-gap"]
    );
    assert_eq!(
        print(&format!("{stripe} 1B4A18 {stripe} 0A 0A {stripe} 0A")).codes(),
        [""; 0]
    );
}

#[test]
fn a_qr_code_needs_four_blank_modules() {
    let band = "1D7630 00 0800 0100 FF*8";
    let qr = r#"1D286B 0400 315030 "A" 1D286B 0300 315130"#;
    for (above, below, codes) in [
        ("0C", "0C", 0),
        ("0B", "0C", 1),
        ("0C", "0B", 1),
        ("00", "00", 1),
    ] {
        assert_eq!(
            print(&format!("{band} 1B4A{above} {qr} 1B4A{below} {band}")).codes(),
            vec!["quiet-zone"; codes]
        );
    }
}

#[test]
fn a_request_inside_an_image_is_answered_and_printed() {
    let printed = print("1D7630 00 0300 0100 100401");
    assert_eq!(printed.ink(), [[3, 0, 1, 1], [13, 0, 1, 1], [23, 0, 1, 1]]);
    assert_eq!(printed.replies(), [0x16]);
    assert_eq!(printed.codes(), ["realtime-in-data"]);
}

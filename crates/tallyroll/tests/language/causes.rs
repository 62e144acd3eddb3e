//! The cause of a wrong receipt is named, with the value to send. A right receipt raises nothing.

use tallyroll::{Diagnostic, Model, Multibyte, Options};

use crate::support::{Printed, bytes, print, print_on, print_with};

const PRINT_QR: &str = "1D286B 0300 315130";
const CUT: &str = "1D564200";

/// The diagnostics that follow from no other.
fn causes(printed: &Printed) -> Vec<&Diagnostic> {
    let diagnostics = printed.report().diagnostics.iter();
    diagnostics.filter(|each| each.follows.is_none()).collect()
}

/// Asserts that a job has one cause, with this code, whose message or hint holds each phrase.
#[track_caller]
fn assert_cause(printed: &Printed, code: &str, phrases: &[&str]) {
    let all = &printed.report().diagnostics;
    let [cause] = causes(printed)[..] else {
        panic!("expected only {code} {phrases:?}: {all:#?}");
    };
    let said = format!("{} | {}", cause.message, cause.hint);
    assert_eq!(cause.code.name(), code, "{said}");
    for phrase in phrases {
        assert!(said.contains(phrase), "no {phrase:?} in {said:?}");
    }
    let follows_it = |each: &Diagnostic| each.follows.is_none_or(|offset| offset == cause.offset);
    assert!(all.iter().all(follows_it), "{all:#?}");
}

#[track_caller]
fn assert_silent(printer: &str, job: &str) {
    let printed = print_on(printer, job);
    assert_eq!(printed.report().diagnostics, [], "{job}");
}

/// Bytes as varied as those of a photo, in the notation of jobs.
fn photo(length: usize) -> String {
    let mut random = fastrand::Rng::with_seed(length as u64);
    // DLE is left out, since it starts real-time commands.
    let bytes = std::iter::repeat_with(|| random.u8(..)).filter(|&byte| byte != 0x10);
    bytes
        .take(length)
        .map(|byte| format!("{byte:02X}"))
        .collect()
}

#[test]
fn text_in_another_page_is_shown_both_ways_with_its_number() {
    for (job, phrases) in [
        (
            r#""Caf" E9 " cr" E8 "me""#,
            ["CafΘ crΦme", "Café crème", "ESC t 16"],
        ),
        (r#""Total " A3 "4.50""#, ["ú4.50", "£4.50", "ESC t 16"]),
        (
            r#""Total " 1B4501 "4,50 " 80"#,
            ["4,50 Ç", "4,50 €", "ESC t 16"],
        ),
        (r#""Total 4,50 " D5"#, ["4,50 ╒", "4,50 €", "ESC t 19"]),
        (
            r#"1B7410 "M" 81 "sli gro" E1"#,
            ["M�sli groá", "Müsli groß", "ESC t 0"],
        ),
        ("91AFA0E1A8A1AE", ["æ»áß¿í«", "Спасибо", "ESC t 17"]),
        ("1B7411 D1EFE0F1E8E1EE", ["╤ярёшсю", "Спасибо", "ESC t 46"]),
        (r#"1B7410 "Za" BFF3B3E6"#, ["Za¿ó³æ", "Zażółć", "ESC t 45"]),
        ("1B7410 C4*20", ["ÄÄÄÄ", "────", "ESC t 0"]),
    ] {
        assert_cause(&print(&format!("{job} 0A")), "wrong-code-page", &phrases);
    }
}

#[test]
fn multibyte_text_names_kanji_mode_or_the_set() {
    let gbk = "BBB6D3ADB9E2C1D9";
    let big5 = "C577AAEFA5FAC17B";
    let shift_jis = "82A082E882AA82C682A4";
    let korean = "B0A8BBE7C7D5B4CFB4D9";
    for (job, phrases) in [
        (gbk.to_owned(), ["欢迎光临", "FS &"]),
        (big5.to_owned(), ["歡迎光臨", "--multibyte big5"]),
        (format!("1C26 {big5}"), ["歡迎光臨", "--multibyte big5"]),
        (
            shift_jis.to_owned(),
            ["ありがとう", "--multibyte shift-jis"],
        ),
        (
            format!("1C26 {korean}"),
            ["감사합니다", "--multibyte euc-kr"],
        ),
    ] {
        assert_cause(&print(&format!("{job} 0A")), "wrong-code-page", &phrases);
    }
    let options = Options::new().multibyte(Multibyte::Big5);
    let right = print_with(
        &Model::default(),
        options,
        &bytes(&format!("1C26 {big5} 0A")),
    );
    assert_eq!(right.codes(), [""; 0]);
}

#[test]
fn a_page_that_was_reset_or_is_lacking_is_named() {
    let reset = print(r#"1B7410 1B40 "Caf" E9 " cr" E8 "me" 0A"#);
    assert_cause(&reset, "wrong-code-page", &["ESC t 16", "after each ESC @"]);
    let thai = print_on("rd-em32", "A2CDBAA4D8B3B7D5E8E3AAE9BAC3D4A1D2C3 0A");
    assert_cause(&thai, "wrong-code-page", &["ขอบคุณ", "as an image"]);
}

#[test]
fn the_step_at_fault_gets_the_code() {
    let job = bytes(r#"1D6B 43 0C "5901234123457" 0A 1B6101 2D*50 0A "Caf" E9 " cr" E8 "me" 0A"#);
    let printed = print_with(&Model::default(), Options::new().steps(true), &job);
    let steps = printed.report().steps.iter();
    let codes = steps.flat_map(|step| {
        step.diagnostics
            .iter()
            .map(|code| (step.offset, code.name()))
    });
    assert_eq!(
        codes.collect::<Vec<_>>(),
        [
            (0, "count-mismatch"),
            (21, "line-wrapped"),
            (72, "wrong-code-page")
        ]
    );
}

#[test]
fn a_star_printer_is_told_its_own_commands() {
    let text = print_on("star-tsp650", r#"1B1D7401 "Caf" E9 " cr" E8 "me" 0A"#);
    assert_cause(
        &text,
        "wrong-code-page",
        &["Café crème", "ESC GS t 32 (1B 1D 74 20)"],
    );
    assert_cause(
        &print_on("star-tsp650", "2D*64 0A"),
        "line-wrapped",
        &["64", "48"],
    );
    assert_cause(
        &print_on("star-tsp650", r#"89 "PNG" 0D0A1A0A"#),
        "other-language",
        &["image function"],
    );
}

#[test]
fn right_text_is_not_accused() {
    for job in [
        r#""Cr" 8A "me br" 96 "l" 82 "e""#,
        r#"1B7411 "Cola 100 " A3"#,
        r#"9C "4.50 " F8 "C " AB"#,
        "C9 CD*10 BB 0A BA \"Tea\" BA",
        // A library that changes the page in the middle of a word.
        r#"1B7412 BD 1B7400 A2 1B7412 88 "ta " 88 1B7400 A2 "d" 1B7412 AB"#,
        "1B7410 FFFFFF",
        "1B7433 E0E8F0",
        "1C26 D2BB*24",
    ] {
        assert_silent("generic-80", &format!("{job} 0A"));
    }
}

#[test]
fn a_symbol_count_that_is_too_small_says_why() {
    let long = format!(r#""{}""#, "x".repeat(300));
    for (count, data, phrases) in [
        ("0B00", r#""São João""#, ["characters", "13 (0D 00)"]),
        ("0500", "D6D0CEC4", ["characters", "7 (07 00)"]),
        ("0600", r#""a😀""#, ["characters", "8 (08 00)"]),
        ("2F00", &long, ["high byte", "303 (2F 01)"]),
        ("0B00", r#""example.org""#, ["3 bytes before", "14 (0E 00)"]),
        ("0800", r#""example.org""#, ["too small", "14 (0E 00)"]),
    ] {
        let job = format!("1D286B {count} 315030 {data} {PRINT_QR} 0A {CUT}");
        assert_cause(&print(&job), "count-mismatch", &phrases);
    }
    let wrapped_round = format!(r#"1D286B 0100 315030 "{}" {PRINT_QR} 0A"#, "x".repeat(254));
    assert_cause(&print(&wrapped_round), "count-mismatch", &["257 (01 01)"]);
    let clone = print(r#"1D5A02 1B5A 00 4C 04 0400 "café" 0A"#);
    assert_cause(&clone, "count-mismatch", &["ESC Z", "5 (05 00)"]);
}

#[test]
fn a_symbol_count_that_is_too_large_names_what_it_ate() {
    for count in [
        "0F00", "1000", "1100", "1400", "1600", "1A00", "FF00", "000E",
    ] {
        let job = format!(r#"1D286B {count} 315030 "example.org" {PRINT_QR} 0A "Bye" 0A {CUT}"#);
        assert_cause(
            &print(&job),
            "swallowed-bytes",
            &["GS ( k after it", "14 (0E 00)"],
        );
    }
    let setting = format!(r#"1D286B 0400 314305 1D286B 0400 315030 "A" {PRINT_QR} 0A"#);
    assert_cause(&print(&setting), "swallowed-bytes", &["3 (03 00)"]);
}

#[test]
fn a_barcode_count_is_checked_against_its_data() {
    for (barcode, code, phrase) in [
        (r#"43 0C "5901234123457""#, "count-mismatch", "count 13"),
        (r#"41 0B "036000291452""#, "count-mismatch", "count 12"),
        (r#"44 07 "96385074""#, "count-mismatch", "count 8"),
        (
            r#"49 06 "{BAB1234""#,
            "count-mismatch",
            "code set count too",
        ),
        (r#"49 08 "{BORDER-12345""#, "count-mismatch", "count 13"),
        (
            r#"43 "13" "5901234123457""#,
            "count-mismatch",
            "13 as one byte (0D)",
        ),
        (r#"45 08 "AB123" 1B6101"#, "swallowed-bytes", "count 5"),
        (
            r#"49 0A "{C" 0C223846 0A 1B6403"#,
            "swallowed-bytes",
            "count 6",
        ),
        (r#"45 05 "AB1234""#, "count-mismatch", "count 6"),
        (r#"45 07 "AB1234" 00"#, "count-mismatch", "no NUL"),
        (r#"04 06 "AB1234" 00"#, "count-mismatch", "GS k 69"),
        (r#"43 0D "590123412345""#, "swallowed-bytes", "count 12"),
        (r#"45 09 "AB1234""#, "swallowed-bytes", "count 6"),
        (r#"49 0A "{BAB1234""#, "count-mismatch", "count 8"),
        (r#"49 "{BAB1234""#, "count-mismatch", "count 8"),
    ] {
        let job = format!(r#"1D6B {barcode} 0A "Thank you" 0A {CUT}"#);
        assert_cause(&print(&job), code, &[phrase]);
    }
}

#[test]
fn a_barcode_with_no_count_says_so() {
    let printed = print(r#"1D6B 43 "5901234123457" 0A "Thank you" 0A"#);
    let cause = causes(&printed)[0];
    assert!(cause.message.contains("has no count"), "{cause:?}");
    assert!(cause.hint.contains("count 13"), "{cause:?}");
}

#[test]
fn a_barcode_with_no_nul_says_so() {
    let printed = print(r#"1D6B04 "AB1234""#);
    assert_cause(
        &printed,
        "count-mismatch",
        &["no NUL", "GS k 69 with the count 6"],
    );
    assert_silent("generic-80", r#"1D6B02 "5901234123457" 0A"#);
}

#[test]
fn an_image_size_is_checked_against_its_data() {
    let rest = format!(r#"1B6101 "Thank you" 0A {CUT}"#);
    for (image, code, phrase) in [
        (
            format!("1D7630 00 0200 2C00 {}", "F00F".repeat(300)),
            "count-mismatch",
            "300 (2C 01)",
        ),
        (
            format!("1B2A 21 8000 {} 0A", "FF0081".repeat(384)),
            "count-mismatch",
            "384 (80 01)",
        ),
        (
            "1D7630 00 0400 0A00 FF*120".to_owned(),
            "count-mismatch",
            "30 (1E 00)",
        ),
        (
            format!("1D7630 00 0200 0C00 {}", photo(16)),
            "swallowed-bytes",
            "8 (08 00)",
        ),
        (
            format!("1D7630 00 2000 1000 {}", photo(64)),
            "swallowed-bytes",
            "in bytes, 4 (04 00)",
        ),
        (
            format!("1B2A 21 3000 {} 0A", photo(48)),
            "swallowed-bytes",
            "in dots, 16 (10 00)",
        ),
        (
            "1D284C 1000 3070300101 31 1000 0800 FF*16 1D284C 0200 3032 0A".to_owned(),
            "count-mismatch",
            "26 (1A 00)",
        ),
        (
            "1D284C 0A00 3070300101 31 4000 4000 81*512 1D284C 0200 3032 0A".to_owned(),
            "count-mismatch",
            "522 (0A 02)",
        ),
    ] {
        assert_cause(&print(&format!("{image} {rest}")), code, &[phrase]);
    }
}

#[test]
fn a_photo_that_lacks_its_high_byte_is_one_mistake() {
    for row_bytes in [8, 24, 48, 72] {
        let job = format!(
            r#"1D7630 00 {row_bytes:02X}00 2C00 {} 0A "Thank you" 0A"#,
            photo(row_bytes * 300)
        );
        assert_cause(
            &print(&job),
            "count-mismatch",
            &["high byte", "300 (2C 01)"],
        );
    }
    let stripe = format!("1B2A 21 8000 {} 0A ", "FF0081".repeat(384));
    let stripes = print(&stripe.repeat(3));
    assert_eq!(causes(&stripes).len(), 1);
}

#[test]
fn right_counts_are_not_doubted() {
    for job in [
        format!(r#"1D286B 0D00 315030 "São João" "Scan me" 0A0A {PRINT_QR}"#),
        format!(r#"1D286B 0400 315030 "A" 0A0A0A {PRINT_QR}"#),
        format!(r#"1D286B 0F00 315030 "[)>" 1E "06" 1D "V0" 1D "k1" {PRINT_QR}"#),
        r#"1D6B 43 0D "5901234123457" "5901234123457" 0A"#.to_owned(),
        r#"1D6B 49 06 "{B1234" "1234" 0A"#.to_owned(),
        r#"1D6B 49 06 "{B1234" "Thank you" 0A"#.to_owned(),
        r#"1D6B 49 06 "{C" 0A 1B 40 1D 0A"#.to_owned(),
        r#"1D6B 45 03 "ABC" 00 0A"#.to_owned(),
        r#"1D7630 00 0100 0100 FF 00*256 "Tea" 0A"#.to_owned(),
        "1B7411 1D7630 00 0100 0100 FF 91AFA0E1A8A1AE 0A".to_owned(),
    ] {
        assert_silent("generic-80", &job);
    }
    for rows in 1..200 {
        assert_silent(
            "generic-80",
            &format!("1D7630 00 0800 {rows:02X}00 {}", photo(8 * rows)),
        );
    }
}

#[test]
fn a_rule_or_columns_that_wrap_give_both_widths() {
    for (job, phrases) in [
        ("2D*48", ["rule", "48", "32"]),
        ("3D*33", ["rule", "33", "32"]),
        ("C4*42", ["rule", "42", "32"]),
        ("2D20*24", ["rule", "48", "32"]),
        ("1B2120 2D*32", ["rule", "32", "16"]),
        ("1B4D01 2D*64", ["rule", "64", "42"]),
        (r#"2A*18 " TOTAL " 2A*18"#, ["rule", "43", "32"]),
        (r#""Tea" 20*41 "2.40""#, ["columns", "48", "32"]),
        (r#""Tea" 20*26 "2.40""#, ["columns", "33", "32"]),
        (r#""Tea" 20*33 1B4501 "2.40""#, ["columns", "40", "32"]),
        (r#""Tea " 2E*33 " 2.40""#, ["42", "32", "characters"]),
        (
            r#""2 x Large oat milk flat white  7.80""#,
            ["columns", "35", "32"],
        ),
        (r#"1B2120 "TOTAL" 20*22 "12.40""#, ["columns", "32", "16"]),
        (r#""Tea" 1B24 6801 "2.40""#, ["columns", "34", "32"]),
    ] {
        let printed = print_on("generic-58", &format!("{job} 0A"));
        assert_cause(&printed, "line-wrapped", &phrases);
    }
    let receipt = print_on("generic-58", r#"2D*48 0A "Tea" 20*41 "2.40" 0A 2D*48 0A"#);
    assert_cause(&receipt, "line-wrapped", &[]);
    assert_eq!(receipt.codes().len(), 3);
}

#[test]
fn sentences_and_lines_that_fill_the_paper_may_wrap() {
    for job in [
        "2D*32",
        r#""Goods may be returned within thirty days with this receipt.""#,
        r#""Thank you.  Goods may be returned within 30 days.""#,
        r#""    Goods may be returned within thirty days...""#,
        r#""Note:   goods may be returned within thirty days.""#,
        r#""https://example.org/receipts/2041-1187-0042-9913""#,
        r#""Tea" 20*25 "2.40" "Bun" 20*25 "1.10""#,
        r#"2D*32 "Tea" 20*25 "2.40" 3D*32"#,
        r#"2D*32 "Thanks""#,
        r#""Tea" 20*20 "2.40" 20*8"#,
    ] {
        assert_silent("generic-58", &format!("{job} 0A"));
    }
}

#[test]
fn other_languages_and_files_are_the_cause_of_all_the_rest() {
    for (job, phrase) in [
        (r#"1B "|cA" 1B "|2CSHOP" 0A 1B "|N" "Tea" 0A"#, "OPOS"),
        (r#""Tea" 0A 1B "|100fP""#, "OPOS"),
        (r#"1B "|bC" "Total" 0A"#, "OPOS"),
        (r#"1B40 1B7801 1B50 1B6C05 "Invoice" 0D0A 0C"#, "ESC/P"),
        (
            r#"1B40 1B2855 0100 0A 1B2843 0200 780F "Invoice" 0D0A"#,
            "ESC/P",
        ),
        (r#"1B40 1B6B01 0F "Invoice" 12 0D0A 0C"#, "ESC/P"),
        (r#"1B40 1B67 1B5701 "Big" 1B5700 0D0A"#, "ESC/P"),
        (r#"1B40 1B7801 "Invoice" 0D0A 0C"#, "ESC/P"),
        (r#"89 "PNG" 0D0A1A0A 0000000D "IHDR""#, "PNG"),
        (r#"FFD8FFE0 0010 "JFIF" 00"#, "JPEG"),
        (r#""PK" 0304 1400 00*24 "[Content_Types].xml""#, "ZIP"),
        (
            r#"00000100 2C000000 10000000 00000000 "D" 00 "o" 00 "c" 00"#,
            "EMF",
        ),
        (r#"01000000 6C000000 00*32 " EMF" 00000100"#, "EMF"),
        (r#""GIF89a" 0100 0100"#, "GIF"),
        (r#""BM" 46000000 00000000 3E000000 28000000"#, "BMP"),
    ] {
        assert_cause(&print(job), "other-language", &[phrase]);
        let with_data = format!("{job} {}", photo(3000));
        assert_cause(&print(&with_data), "other-language", &[phrase]);
    }
    for job in [
        r#""PK Motors" 0A"#,
        r#""BMW parts" 0A"#,
        r#"1B7801 "Tea" 0A"#,
        r#"1B35 "Tea" 1B34 "Bun" 1B35 0A"#,
        r#"1B4501 1B7801 1B35 "Tea" 0A"#,
        r#"1B7C 01 "Tea" 0A"#,
        r#"1D2111 "Tea" 0A 1B7801 1B50 0A"#,
        "1D7630 00 0800 0100 1B7C4E 1B7801 1B50",
    ] {
        assert!(!print(job).codes().contains(&"other-language"), "{job}");
    }
}

#[test]
fn the_garbage_of_one_mistake_follows_it() {
    let image = format!("1D7630 00 0800 1000 {}", "81FF0102F0030055".repeat(16));
    let mid_line = print(&format!(r#""Logo" {image} 0A "Thank you" 0A"#));
    assert!(mid_line.codes().len() > 20);
    assert_cause(&mid_line, "ignored-mid-line", &[]);
    assert_cause(&print("1B7F 0102 CELL 0A"), "unknown-command", &["1B 7F"]);
    assert_cause(&print(r#""Tea""#), "unprinted-data", &[]);
    assert_cause(
        &print(r#""café" 0A "thé" 0A"#),
        "looks-like-utf8",
        &["café"],
    );

    let two_mistakes = print(&format!(
        r#""Logo" {image} 0A "Thank you" 0A 1B7F "Bye" 0A"#
    ));
    assert_eq!(causes(&two_mistakes).len(), 2);
    assert_eq!(causes(&print("1B7F 1B7E CELL 0A")).len(), 2);
}

#[test]
fn a_drawer_a_beep_and_a_leftover_blank_are_no_mistakes() {
    for job in [
        "1B7000 19FA",
        "1B40 1B7000 19FA 0A",
        "1014 01 00 01",
        "1B42 02 02",
        r#"FF 1B40 "Tea" 0A"#,
        r#"1B7410 FFFFFF 1B40 "Tea" 0A"#,
        r#"20 1B40 "Tea" 0A"#,
        r#""Tea" 0A 1D564200 2020"#,
    ] {
        assert_silent("generic-80", job);
    }
    assert_eq!(print("1B40 0A").codes(), ["nothing-printed"]);
    assert!(
        print(r#"1B7000 19FA "Tea""#)
            .codes()
            .contains(&"nothing-printed")
    );
    for inked in ["CELL", "1B2D01 2020", r#"20 "x""#] {
        assert_eq!(
            print(&format!(r#""Tea" 0A {inked}"#)).codes(),
            ["unprinted-data"]
        );
    }
}

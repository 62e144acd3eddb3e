use tallyroll::{Model, Multibyte, Options};

use crate::support::{Printed, bytes, print, print_with};

/// An ideographic space in white on black.
const WIDE: &str = "1D4201 A1A1 1D4200";

fn on_unit(encoding: Multibyte, job: &str) -> Printed {
    print_with(
        &Model::default(),
        Options::new().multibyte(encoding),
        &bytes(job),
    )
}

#[test]
fn each_unit_reads_its_own_encoding_from_power_on() {
    assert_eq!(
        on_unit(Multibyte::Gb18030, "D6D0 8139EE39 41 0A").text(),
        "中㐀A\n"
    );
    assert_eq!(on_unit(Multibyte::Big5, "A4A4 B35C 0A").text(), "中許\n");
    assert_eq!(
        on_unit(Multibyte::ShiftJis, "9286 B1 955C 0A").text(),
        "中ｱ表\n"
    );
    assert_eq!(
        on_unit(Multibyte::EucKr, "1C2E 1B40 C7D1 0A").text(),
        "한\n"
    );
}

#[test]
fn kanji_mode_is_off_until_fs_ampersand() {
    assert_eq!(
        print("D6D0 0A 1C26 D6D0 0A 1C2E D6D0 0A").text(),
        "╓╨\n中\n╓╨\n"
    );
}

#[test]
fn fs_c_chooses_shift_jis_or_the_units_own_encoding() {
    assert_eq!(print("1C4301 9286 1C4300 1C26 D6D0 0A").text(), "中中\n");
    assert_eq!(
        on_unit(Multibyte::ShiftJis, "1C4300 4366 1C2E 4366 0A").text(),
        "中Cf\n"
    );
}

#[test]
fn utf8_gives_ideographs_a_wide_cell_and_letters_a_narrow_one() {
    let printed = print(r#"1C2843 0200 3002 EFBBBF "é中" CELL 0A"#);
    assert_eq!(printed.text(), "é中 \n");
    assert_eq!(printed.bounds()[0] + printed.bounds()[2], 12 + 24 + 12);
    assert_eq!(
        print(r#"1C2843 0200 3002 "😀" 0A"#).codes(),
        ["missing-glyph"]
    );
}

#[test]
fn a_control_character_never_reaches_the_text() {
    assert_eq!(print("1C2843 0200 3002 C29B 0A").text(), "\u{FFFD}\n");
}

#[test]
fn kanji_have_their_own_size_underline_and_spacing() {
    assert_eq!(
        print(&format!("1C26 1B2130 1B2005 {WIDE} 0A")).ink(),
        [[0, 0, 24, 24]]
    );
    assert_eq!(
        print(&format!("1C26 1C2108 {WIDE} 0A")).ink(),
        [[0, 0, 24, 48]]
    );
    assert_eq!(
        print(&format!("1C26 1C5701 1C53 01 02 {WIDE} 0A")).ink(),
        [[0, 0, 2 * (1 + 24 + 2), 48]]
    );
    assert_eq!(
        print(&format!("1C26 1D2120 {WIDE} 0A")).ink(),
        [[0, 0, 72, 24]]
    );
    assert_eq!(print("1C26 1C2D02 20 A1A1 0A").ink(), [[12, 22, 24, 2]]);
    assert_eq!(
        print(&format!("1C26 1C2841 0200 3002 {WIDE} 0A")).ink(),
        [[0, 0, 16, 16]]
    );
}

#[test]
fn a_user_kanji_has_the_size_of_the_current_font() {
    assert_eq!(
        print("1C26 1C32 FEA1 00*69 800001 FEA1 0A").ink(),
        [[23, 0, 1, 1], [23, 23, 1, 1]]
    );
    assert_eq!(
        print("1C26 1C2841 0200 3002 1C32 FEA1 FFFF 00*30 FEA1 0A").ink(),
        [[0, 0, 1, 16]]
    );
    assert_eq!(
        print("1C26 1C32 FEA1 FF*72 1C3F FEA1 FEA1 CELL 0A").codes(),
        ["missing-glyph"]
    );
    assert_eq!(
        print("1C26 1C32 B0A1 FF*72 CELL 0A").codes(),
        ["out-of-range"]
    );
}

#[test]
fn a_broken_sequence_costs_one_box() {
    let printed = print(r#"1C26 D6 " ok" D6 0A "next" 0A"#);
    assert_eq!(printed.text(), "\u{FFFD} ok\u{FFFD}\nnext\n");
    assert_eq!(
        printed.codes(),
        ["wrong-code-page", "missing-glyph", "missing-glyph"]
    );
}

#[test]
fn a_character_may_straddle_the_parsers_longest_run() {
    let printed = print("1C26 41 D6D0*200 0A");
    assert_eq!(printed.text().matches('中').count(), 200);
    printed.assert_no_diagnostics();
}

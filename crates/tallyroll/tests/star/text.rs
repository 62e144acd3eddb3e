use tallyroll::{Multibyte, Options};

use crate::support::{Printed, print_with};
use crate::{NONE, bytes, model, print, print_on, said};

fn on_unit(encoding: Multibyte, job: &str) -> Printed {
    print_with(
        &model("star-tsp650"),
        Options::new().multibyte(encoding),
        &bytes(job),
    )
}

#[test]
fn fonts_have_their_cells() {
    let cell = |font| print_on("star-mc-print3", &format!("1B1E46{font} CELL 0A")).bounds();
    let cells = ["00", "01", "02", "10"].map(cell);
    assert_eq!(
        cells,
        [[0, 0, 12, 24], [0, 0, 9, 24], [0, 0, 9, 17], [0, 0, 16, 24]]
    );
    assert_eq!(print("1B1E4602 CELL 0A").codes(), ["out-of-range"]);
    assert_eq!(print("1B1E4610 CELL 0A").codes(), ["approximated"]);
}

#[test]
fn every_size_command_sets_the_same_two_numbers() {
    let cell = |commands| print(&format!("{commands} CELL 0A")).bounds();
    assert_eq!(cell("1B69 02 01"), [0, 0, 24, 72]);
    assert_eq!(cell("1B5735 1B6801"), [0, 0, 72, 48]);
    assert_eq!(cell("0E 1B0E 0A"), [0, 32, 24, 48]);
    assert_eq!(cell("1B690505 14 1B14"), [0, 0, 12, 24]);
    assert_eq!(cell("1B69 01 06"), [0, 0, 12, 24]);
}

#[test]
fn spacing_is_reversed_and_enlarged_with_its_character() {
    let width = |commands| print(&format!("{commands} CELL 0A")).bounds()[2];
    let widths = ["1B67", "1B50", "1B3A", "1B3A 1B4D", "1B2041", "1B2003 0E"].map(width);
    assert_eq!(widths, [14, 15, 16, 12, 22, 30]);
}

#[test]
fn mixed_heights_share_their_bottom_edge() {
    let printed = print("CELL 20 1B6801 CELL 0A");
    assert_eq!(printed.ink(), [[24, 0, 12, 48], [0, 24, 12, 24]]);
    assert_eq!(printed.height(), 48);
}

#[test]
fn lines_under_and_over_are_two_dots_times_the_height() {
    assert_eq!(
        print("1B2D31 1B5F01 20 0A").ink(),
        [[0, 0, 12, 2], [0, 22, 12, 2]]
    );
    assert_eq!(print("1B2D01 1B6802 20 0A").ink(), [[0, 66, 12, 6]]);
    assert_eq!(
        print("1B2D01 20 1B1D52 0C00 20 0A").ink(),
        [[0, 22, 12, 2], [24, 22, 12, 2]]
    );
}

#[test]
fn an_underline_is_white_when_reversed_and_leaves_rules_alone() {
    assert_eq!(print("1B2D01 1B2002 CELL 0A").ink(), [[0, 0, 14, 22]]);
    assert_eq!(print("1B2D01 C4 0A").ink(), print("C4 0A").ink());
}

#[test]
fn bold_takes_no_parameter() {
    let bold = print(r#"1B45 "I" 1B46 0A"#);
    assert_eq!(bold.text(), "I\n");
    assert_eq!(bold.bounds()[2], print(r#""I" 0A"#).bounds()[2] + 1);
}

#[test]
fn only_the_zero_gains_a_slash() {
    let slashed = print(r#"1B2F31 "0" 0A"#);
    let plain = print(r#""0" 0A"#);
    let [x, y, width, height] = plain.bounds();
    let (x, y) = (x + width / 2, y + height / 2);
    assert_eq!((slashed.inked(x, y), plain.inked(x, y)), (true, false));
    assert_eq!((slashed.bounds(), slashed.text()), (plain.bounds(), "0\n"));
    assert_eq!(print(r#"1B2F31 "O8" 0A"#).ink(), print(r#""O8" 0A"#).ink());
}

#[test]
fn code_pages_have_stars_numbers() {
    let text = |page, byte| print(&format!("1B1D74{page} {byte} 0A")).text().to_owned();
    assert_eq!(print("82 0A").text(), "é\n");
    assert_eq!(text("02", "B1"), "ｱ\n");
    assert_eq!(text("04", "D5"), "€\n");
    assert_eq!(text("0A", "80"), "А\n");
    assert_eq!(text("20", "80"), "€\n");
    assert_eq!(text("22", "C6"), "Ж\n");
    assert_eq!(text("61", "A1"), "ก\n");
    assert_eq!(print("1B1D7400 82 0A").codes(), ["approximated"]);
    assert!(said(&print("1B1D74FF 82 0A"), "missing-glyph").contains("ESC GS t"));
    let refused = print("1B1D7420 1B1D7431 80 0A");
    assert_eq!(
        (refused.text(), refused.codes()),
        ("€\n", vec!["out-of-range"])
    );
}

#[test]
fn international_sets_take_numbers_and_digits() {
    assert_eq!(
        print(r##"1B5202 "[" 1B5233 "#" 1B5244 5C 1B5200 "#" 0A"##).text(),
        "Ä£₩#\n"
    );
    assert_eq!(print(r#"1B5240 "a" 0A"#).codes(), ["approximated"]);
}

#[test]
fn a_downloaded_character_is_rows_and_outlasts_initialising() {
    let define = "1B26 01 01 41 FFFF 00*44 8000";
    let printed = print(&format!("{define} 1B40 1B2501 41 0A"));
    assert_eq!(printed.ink(), [[0, 0, 12, 1], [0, 23, 1, 1]]);
    let plain = print("41 0A").ink();
    assert_eq!(print(&format!("{define} 41 0A")).ink(), plain);
    assert_eq!(
        print(&format!("{define} 1B2501 1B26 01 00 41 41 0A")).ink(),
        plain
    );
}

#[test]
fn utf8_is_switched_on_and_off() {
    let on = "1B1D2955 0200 3001";
    let printed = print_on(
        "star-mc-print3",
        &format!(r#"{on} "é€円" 1B1D2955 0200 3000 82 0A"#),
    );
    assert_eq!((printed.text(), printed.codes()), ("é€円é\n", vec![]));
    assert_eq!(
        print_on("star-mc-print3", r#"1B1D7480 "é" 0A"#).text(),
        "é\n"
    );
    let width = |setting| {
        let job = format!(r#"{on} 1B1D2955 0200 40{setting} 1B34 "○" 0A"#);
        print_on("star-mc-print3", &job).bounds()[2]
    };
    assert_eq!(["00", "01"].map(width), [12, 24]);
}

#[test]
fn utf8_without_its_command_is_explained_with_stars_command() {
    let printed = print_on("star-mc-print3", r#""Café crème" 0A"#);
    assert!(said(&printed, "looks-like-utf8").contains("ESC GS ) U"));
}

#[test]
fn a_single_byte_unit_ignores_kanji_commands() {
    let printed = print("1B2431 1B733030 1B743434 1B70 82 41 0A");
    assert_eq!(printed.text(), "éA\n");
    assert!(said(&printed, "unsupported-command").contains("--multibyte shift-jis"));
    assert_eq!(
        print("1B733030 1B2430 1B71 1B743434 CELL 0A").ink(),
        [[0, 0, 12, 24]]
    );
    assert_eq!(print("1B733030 1B2430 1B71 CELL 0A").codes(), NONE);
}

#[test]
fn a_japanese_unit_has_shift_jis_jis_and_rules() {
    let text = |job| on_unit(Multibyte::ShiftJis, job).text().to_owned();
    assert_eq!(text("1B2431 897E 41 0A"), "円A\n");
    assert_eq!(text("1B2430 1B70 315F 1B71 41 0A"), "円A\n");
    assert_eq!(text("1B2430 95 96 0A"), "─│\n");
}

#[test]
fn chinese_and_korean_units_need_no_command() {
    assert_eq!(on_unit(Multibyte::Gb18030, "1B40 D6D0 0A").text(), "中\n");
    assert_eq!(on_unit(Multibyte::Big5, "A4A4 0A").text(), "中\n");
    assert_eq!(on_unit(Multibyte::EucKr, "B0A8 0A").text(), "감\n");
}

#[test]
fn kanji_have_their_own_spacing_and_can_be_downloaded() {
    let japanese = |job| on_unit(Multibyte::ShiftJis, job);
    assert_eq!(japanese("1B73 02 04 1B34 8140 0A").ink(), [[0, 0, 30, 24]]);
    assert_eq!(japanese("1B74 01 02 CELL 0A").ink(), [[0, 0, 15, 24]]);
    assert_eq!(
        japanese("1B72 EC40 FFFFFF 00*69 EC40 0A").ink(),
        [[0, 0, 24, 1]]
    );
}

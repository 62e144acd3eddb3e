//! Jobs on a printer of another language.

use tallyroll::Language;

use crate::{bytes, print, print_on, said};

const ESCPOS: &str = r#"1B40 1B7400 1B6101 1B2130 "Cafe" 0A 1B6100 "Tea" 0A 1D5641 03"#;
const LINE: &str = r#"1B40 1B1D6101 "Cafe" 0A 1B6403"#;
const PRNT: &str = r#"1B40 1B1D53 01 0100 0100 00 FF 1B6403"#;
const GRAPHIC: &str = "1B2A7241 62 0100 FF 1B2A7242";
/// It has no command that an ESC/POS job for a Star printer could not also have.
const PLAIN_STAR: &str = r#"1B1D7405 1B45 "Cafe" 0A 1B46 0B0B 1B6402 1B40"#;

#[test]
fn a_star_job_on_an_escpos_printer_names_the_model() {
    let cases = [
        (LINE, "star-tsp650"),
        (PLAIN_STAR, "star-tsp650"),
        (PRNT, "star-mc-print3"),
        (GRAPHIC, "star-tsp100"),
    ];
    for (job, model) in cases {
        let said = said(&print_on("generic-80", job), "other-language");
        assert!(said.contains(&format!("--printer {model}")), "{said}");
    }
    let mixed = print_on("generic-80", r#"1B1D7405 1B2130 "Cafe" 0A 1D5641 03"#);
    assert!(!mixed.codes().contains(&"other-language"));
}

#[test]
fn escpos_on_a_star_says_so() {
    for model in ["star-tsp650", "star-mc-print3", "star-tsp100"] {
        let printed = print_on(model, ESCPOS);
        assert!(
            said(&printed, "other-language").contains("ESC/POS"),
            "{model}"
        );
        assert_eq!(
            printed
                .codes()
                .iter()
                .filter(|code| **code == "other-language")
                .count(),
            1
        );
    }
    assert!(said(&print(r#""^XA^FO50,50^FDHi^FS^XZ" 0A"#), "other-language").contains("ZPL"));
}

#[test]
fn one_escpos_command_in_a_star_job_gets_stars_command_as_its_hint() {
    let printed = print(r#"1B1D6101 "Cafe" 0A 1D5601"#);
    assert!(said(&printed, "unknown-command").contains("ESC d"));
    assert!(!printed.codes().contains(&"other-language"));
}

#[test]
fn a_probe_for_the_language_draws_one_answer_and_no_warning() {
    let printed = print(&format!("100402 1B0601 1B40 {LINE}"));
    assert_eq!(printed.replies().len(), 9);
    let diagnostics = &printed.report().diagnostics;
    assert!(
        diagnostics
            .iter()
            .all(|each| each.severity == tallyroll::Severity::Note)
    );
}

#[test]
fn text_on_a_tsp100_prints_nothing_and_says_what_to_send() {
    for job in [r#""Hello" 0A "there" 0A"#, LINE] {
        let printed = print_on("star-tsp100", job);
        let said = said(&printed, "other-language");
        assert!(
            said.contains("no fonts") && said.contains("ESC * r A"),
            "{said}"
        );
        assert_eq!((printed.text(), printed.report().fed_paper), ("", false));
    }
}

#[test]
fn the_language_of_a_job_is_told_from_its_commands() {
    let languages =
        [ESCPOS, LINE, PLAIN_STAR, GRAPHIC].map(|job| Language::of(&bytes(job)).unwrap());
    assert_eq!(
        languages,
        [
            Language::EscPos,
            Language::StarLine,
            Language::StarLine,
            Language::StarGraphic
        ]
    );
    assert_eq!(
        Language::of(&bytes(&format!("100402 1B0601 {LINE}"))),
        Some(Language::StarLine)
    );
}

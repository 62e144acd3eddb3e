//! Finding printers by name, label, file and pattern, and choosing their typeface.

mod support;

use std::fs;

use support::{bytes, print_with};
use tallyroll::{Model, Options, Selection, Typeface};

fn names(models: &[Model]) -> Vec<&str> {
    models.iter().map(Model::name).collect()
}

fn select(list: &str) -> Selection {
    let mut selection = Selection::new();
    selection.add(list).unwrap();
    selection
}

#[test]
fn a_label_finds_its_model_however_it_is_typed() {
    for label in ["TM-T20", "tm-t20", "tmt20", "Epson TM-T20", " TM T20 "] {
        assert_eq!(Model::named(label).unwrap().name(), "epson-tm-t20");
    }
    assert_eq!(Model::load("default").unwrap().name(), "generic-80");
}

#[test]
fn an_unknown_name_lists_the_nearest_or_else_all() {
    let refusal = |name: &str| Model::named(name).unwrap_err().to_string();
    assert!(refusal("gprintr-80").contains("use the nearest (gprinter-80"));
    assert!(refusal("xprinter").contains("use the nearest (xprinter-xp-58, xprinter-xp-80"));
    assert!(refusal("SRP-350III").contains("use the nearest (bixolon-srp-350)"));
    assert!(refusal("tm-88").contains("use the nearest (epson-tm-t88v"));
    assert!(refusal("kitchen").contains("use one of generic-80, generic-58, "));
    assert!(refusal("").starts_with("no printer is called \"\""));
}

#[test]
fn all_is_the_eight_printers_of_the_first_release() {
    let expected = "generic-80 generic-58 epson-tm-t20 mpt-ii gprinter-80 btp-r880np se-20 rd-em32";
    assert_eq!(names(&select("ALL").models()).join(" "), expected);
    assert_eq!(select("se-20, all, SE_20").models().len(), 8);
}

#[test]
fn a_pattern_picks_several() {
    for pattern in ["generic-*", "GEN*", "'generic-*'", "g*n*c-*"] {
        assert_eq!(
            names(&select(pattern).models()),
            ["generic-80", "generic-58"]
        );
    }
    assert_eq!(select("*").models().len(), Model::names().count());
    let refusal = Selection::new().add("genric-*").unwrap_err().to_string();
    assert!(refusal.starts_with("no printer matches \"genric-*\"; use the nearest (generic-"));
}

#[test]
fn a_pattern_leaves_out_printers_of_another_language_and_a_name_does_not() {
    let selection = select("generic-*, generic-58");
    let star_job = bytes(r#"1B40 1B1D61 01 "Tea" 0A 1B6403"#);
    assert_eq!(names(&selection.for_job(&star_job)), ["generic-58"]);
    // The data of a picture is no sign of a language.
    let picture = bytes("1D7630 00 0100 0400 1B1D6101");
    assert_eq!(selection.for_job(&picture).len(), 2);
    assert_eq!(selection.for_job(b"Tea\n").len(), 2);
}

#[test]
fn a_file_wins_over_a_label_and_may_have_a_comma() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("TM-T20"), "width = 400").unwrap();
    fs::write(folder.path().join("a,b.toml"), "width = 408").unwrap();
    let mut selection = Selection::new();
    selection.add_in(folder.path(), "TM-T20").unwrap();
    selection.add_in(folder.path(), "a,b.toml").unwrap();
    let widths: Vec<u32> = selection.models().iter().map(Model::width).collect();
    assert_eq!(widths, [400, 408]);
}

#[test]
fn the_typeface_changes_the_letters_and_not_the_layout() {
    let terminal = Model::default();
    let receipt = terminal.with_typeface("Receipt".parse().unwrap());
    let print = |model: &Model, job: &str| print_with(model, Options::new(), &bytes(job));
    let capital_height = |model: &Model| print(model, r#""H" 0A"#).bounds()[3];
    assert_eq!(capital_height(&terminal), 15);
    assert_eq!(capital_height(&receipt), 20);

    let cells = "CELL 1B4D01 CELL 0A";
    assert_eq!(print(&receipt, cells), print(&terminal, cells));
    assert_eq!(receipt.columns(), [48, 64]);

    let from_file = Model::from_toml(&receipt.to_toml(), "mine").unwrap();
    assert_eq!(capital_height(&from_file), 20);
    let back = from_file.with_typeface(Typeface::Terminal);
    assert_eq!(back.to_toml(), terminal.to_toml());
}

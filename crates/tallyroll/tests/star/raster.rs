use serde_json::json;

use crate::support::Printed;
use crate::{NONE, print, print_on, said};

fn raster(commands: &str) -> Printed {
    print_on(
        "star-tsp100",
        &format!("1B40 1B2A7252 1B2A7241 {commands} 1B2A7242"),
    )
}

fn kinds(printed: &Printed) -> Vec<String> {
    let events = printed.events();
    let kind = |event: &serde_json::Value| event["kind"].as_str().unwrap().to_owned();
    events.as_array().unwrap().iter().map(kind).collect()
}

#[test]
fn rows_start_at_the_margin_and_a_job_that_sets_nothing_is_cut() {
    let printed = raster(r#"1B2A726D6C "2" 00 62 0100 FF 1B2A7259 "10" 00 62 0000 62 0200 000F"#);
    assert_eq!(printed.ink(), [[16, 0, 8, 1], [28, 12, 4, 1]]);
    assert_eq!(printed.events()[0]["partial"], json!(true));
    assert_eq!(printed.codes(), NONE);
}

#[test]
fn k_stays_on_its_row() {
    assert_eq!(
        raster("6B 0100 F0 62 0100 0F 6B 0100 80").ink(),
        [[0, 0, 8, 1], [0, 1, 1, 1]]
    );
}

#[test]
fn rows_are_clipped_at_the_right_margin() {
    let printed = raster(r#"1B2A726D72 "70" 00 62 0300 FFFFFF 62 0300 FFFFFF"#);
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[0, 0, 16, 2]], vec!["image-clipped"])
    );
    assert_eq!(raster("62 5000 FF 00*79").codes(), NONE);
    assert_eq!(
        raster(r#"1B2A726D6C "72" 00 62 0100 FF"#).codes(),
        ["out-of-range"]
    );
}

#[test]
fn each_trigger_has_its_action_and_needs_waiting_rows() {
    let row = "62 0100 FF";
    assert_eq!(
        kinds(&raster(&format!("{row} 1B0C00 1B0C00 1B0C04"))),
        ["cut"]
    );
    assert_eq!(kinds(&raster(&format!(r#"1B2A7245 "1" 00 {row}"#))), NONE);
    let pages = raster(&format!(r#"1B2A7246 "1" 00 {row} 1B0C00 {row} 1B0C04"#));
    assert_eq!(
        (kinds(&pages), pages.ink()),
        (vec!["cut".to_owned()], vec![[0, 0, 8, 2]])
    );
    assert_eq!(
        raster(&format!(r#"1B2A7245 "2" 00 {row}"#)).height(),
        1 + 88
    );
    let early = raster(&format!(r#"1B2A7245 "12" 00 {row}"#));
    assert!(said(&early, "cut-too-early").contains("ESC * r E"));
}

#[test]
fn a_page_length_is_fed_out() {
    assert_eq!(
        raster(r#"1B2A7250 "300" 00 1B2A7245 "1" 00 62 0100 FF"#).height(),
        300
    );
}

#[test]
fn waiting_rows_can_be_discarded_or_forgotten() {
    let printed = raster("62 0100 FF 1B2A7243 62 0100 0F");
    assert_eq!(printed.ink(), [[4, 0, 4, 1]]);
    let forgotten = print_on("star-tsp100", "1B2A7241 62 0100 FF");
    assert!(said(&forgotten, "unprinted-data").contains("ESC * r B"));
}

#[test]
fn a_long_picture_is_whole() {
    let printed = raster(&format!(
        r#"1B2A7245 "1" 00 {}"#,
        "62 0100 80 ".repeat(9000)
    ));
    assert_eq!(
        (
            printed.height(),
            printed.inked(0, 8999),
            printed.inked(0, 8000)
        ),
        (9000, true, true)
    );
}

#[test]
fn drawers_buzzers_and_status_work_inside_and_text_does_not() {
    let printed = raster(r#"1B2A7244 "3" 00 1B2A7256 "12" 00 07 1B0601 00 "Tea" 62 0100 FF"#);
    assert_eq!(
        kinds(&printed),
        ["drawer", "drawer", "buzzer", "drawer", "reply", "cut"]
    );
    assert_eq!(
        (printed.text(), printed.codes()),
        ("", vec!["unprinted-data"])
    );
}

#[test]
fn line_mode_has_raster_mode_too() {
    let printed = print(r#"1B6C02 CELL 1B2A7241 1B2A7245 "1" 00 62 0100 FF 1B2A7242 "b" 0A"#);
    assert_eq!(printed.ink()[..2], [[24, 0, 12, 24], [0, 32, 8, 1]]);
    assert_eq!(printed.text(), " \nb\n");
}

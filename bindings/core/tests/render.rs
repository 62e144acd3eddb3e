//! The calls that Python and JavaScript make.

use serde_json::{Value, json};
use tallyroll::Model;
use tallyroll_binding::{Error, ErrorKind, Files, Rendered, Setup, inspect, render};

fn setup(options: &Value) -> Result<Setup, Error> {
    Setup::read(&options.to_string(), Files::default())
}

fn print(job: &[u8], options: Value) -> (Rendered, Value) {
    let rendered = render(job.to_vec(), &setup(&options).unwrap()).unwrap();
    let report = serde_json::from_str(&rendered.json).unwrap();
    (rendered, report)
}

#[test]
fn every_printer_gives_the_png_of_the_library() {
    let job = include_bytes!("../../../fixtures/corner-cafe.bin");
    for name in Model::names() {
        let expected = tallyroll::render(job, &Model::named(name).unwrap());
        let (rendered, report) = print(job, json!({ "printer": name }));
        assert!(rendered.pngs == [expected.pictures[0].to_png()], "{name}");
        assert_eq!(report["text"], expected.report.text);
    }
}

#[test]
fn a_job_is_raw_unless_the_caller_says_otherwise() {
    let job = b"1B 40 48 69 0A\n";
    assert_eq!(print(job, json!({})).1["text"], "1B 40 48 69 0A\n");
    for input in ["auto", "hex"] {
        let (rendered, report) = print(job, json!({ "input": input }));
        assert_eq!(report["text"], "Hi\n");
        assert_eq!(rendered.bytes, b"\x1b@Hi\n");
    }
}

#[test]
fn an_empty_job_has_a_picture() {
    for options in [json!({}), json!({ "split": true }), json!({ "scale": 2 })] {
        assert_eq!(print(b"", options).0.pngs.len(), 1);
    }
}

#[test]
fn a_limit_keeps_what_was_printed_under_both_spellings() {
    for options in [json!({ "max_paper": 0.01 }), json!({ "maxPaper": 0.01 })] {
        let (_, report) = print(&b"Tea\n".repeat(9), options);
        let limit = report["limit"].as_str().unwrap();
        assert!(limit.starts_with("limit-exceeded: "), "{limit}");
        assert!(report["text"].as_str().unwrap().starts_with("Tea\n"));
    }
}

#[test]
fn styled_paper_stops_before_it_fills_the_memory() {
    let feeds = b"\x1bd\xff".repeat(200_000);
    let setup = setup(&json!({ "scale": 2, "max_paper": 200_000 })).unwrap();
    assert_eq!(render(feeds, &setup).unwrap_err().kind, ErrorKind::Limit);
}

#[test]
fn a_mistake_in_the_options_is_named() {
    let cases = [
        (json!({ "prnter": "a" }), ErrorKind::Type, "prnter"),
        (json!({ "printer": 58 }), ErrorKind::Type, "not 58"),
        (json!({ "split": "yes" }), ErrorKind::Type, "a boolean"),
        (json!({ "printer": "nope" }), ErrorKind::Value, "nope"),
        (json!({ "scale": 9 }), ErrorKind::Value, "from 1 to 8"),
        (json!({ "scale": 1.5 }), ErrorKind::Value, "whole"),
        (json!({ "maxPaper": -1 }), ErrorKind::Value, "maxPaper"),
        (json!({ "multibyte": "x" }), ErrorKind::Value, "big5"),
    ];
    for (options, kind, words) in cases {
        let error = setup(&options).unwrap_err();
        assert_eq!(error.kind, kind, "{error}");
        assert!(error.message.contains(words), "{error}");
    }
}

#[test]
fn a_printer_file_may_come_as_text() {
    let printer = json!({ "toml": "extends = 'generic-80'\nwidth = 512", "name": "mine" });
    let (_, report) = print(b"Hi\n", json!({ "printer": printer }));
    assert_eq!(report["printer"], "mine");
    assert_eq!(report["pictures"], json!([{ "width": 512, "height": 30 }]));
}

#[test]
fn an_inspection_says_when_it_is_cut_short() {
    for (lines, steps, complete) in [(3, 6, true), (6000, 10_000, false)] {
        let rendered = inspect(b"a\n".repeat(lines), &Setup::default()).unwrap();
        let report: Value = serde_json::from_str(&rendered.json).unwrap();
        assert_eq!(report["steps"].as_array().unwrap().len(), steps);
        assert_eq!(report["complete"], complete);
    }
}

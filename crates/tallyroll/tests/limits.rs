//! Small inputs that ask for too much. bench/limits.py measures their time and memory.

mod support;

use std::sync::{Arc, Mutex};

use support::{Printed, bytes, print, print_with};
use tallyroll::{Code, Model, Options, Printer, Rows, Severity, Sink};

/// The bytes in a row of 576 dots.
const ROW_LENGTH: usize = 72;

fn print_within(metres: f64, job: &str) -> Printed {
    let options = Options::new().max_paper(metres);
    print_with(&Model::default(), options, &bytes(job))
}

/// A job that records `body`, so many times over, as a macro.
fn record_macro(body: &str, times: usize) -> String {
    let body = format!("{body} ").repeat(times);
    format!("1D3A {body} 1D3A")
}

#[test]
fn the_paper_limit_stops_the_job_and_keeps_what_was_printed() {
    let printed = print_within(0.5, r#"CELL 0A 1B64FF*9 "never" 0A"#);
    assert_eq!(printed.height(), 4000);
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert_eq!(printed.codes(), ["limit-exceeded"]);
    assert!(!printed.text().contains("never"));
}

#[test]
fn exactly_the_limit_is_allowed() {
    let printed = print_within(0.03, "CELL 1B4AF0");
    assert_eq!(printed.height(), 240);
    printed.assert_no_diagnostics();
}

/// A sink that only counts the rows.
#[derive(Clone, Default)]
struct RowCount(Arc<Mutex<usize>>);

impl Sink for RowCount {
    fn rows(&mut self, rows: Rows<'_>) {
        *self.0.lock().unwrap() += match rows {
            Rows::Blank(count) => count as usize,
            Rows::Dots(dots) => dots.len() / ROW_LENGTH,
            other => panic!("a black job gave {other:?}"),
        };
    }

    fn end_picture(&mut self) {}
}

#[test]
fn a_sink_gets_rows_during_the_job_and_1000_metres_in_all() {
    let rows = RowCount::default();
    let mut printer = Printer::with_sink(&Model::default(), Options::new(), rows.clone());
    printer.feed(&bytes("410A*200"));
    assert!(*rows.0.lock().unwrap() >= 3000);
    printer.feed(&bytes("1B64FF*2000"));
    assert!(printer.finish().report.has(Code::LimitExceeded));
    assert_eq!(*rows.0.lock().unwrap(), 8_000_000);
}

#[test]
fn a_header_that_promises_gigabytes_is_only_cut_short() {
    for header in [
        "1D7630 00 FFFF FFFF",
        "1D384C FFFFFFFF 3070",
        "1D44 3043 30 4131 30 31 424D FFFFFFFF",
    ] {
        let printed = print(&format!("CELL 0A {header} FF*100"));
        assert_eq!(printed.codes(), ["truncated-command"], "{header}");
    }
}

#[test]
fn work_that_moves_no_paper_is_limited_too() {
    for looped in ["1B7000 19FA", "1B24 0000 41", "1B4C 1D24 1500 1B24 0000 41"] {
        let recording = record_macro(looped, 100);
        let printed = print(&format!("CELL 0A {recording} 1D5EFF0000*9999"));
        assert!(printed.report().has(Code::LimitExceeded), "{looped}");
        assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    }
}

#[test]
fn a_refused_parameter_in_a_macro_counts_for_ten_commands() {
    // 1.2 million commands are an eighth of the work allowed, unless each is refused.
    let is_stopped = |command| {
        let recording = record_macro(command, 500);
        let printed = print(&format!("{recording} 1D5EF00000*10"));
        printed.report().has(Code::LimitExceeded)
    };
    let valid = "1D4800";
    let refused = "1D6BF3";
    assert!(!is_stopped(valid));
    assert!(is_stopped(refused));
}

#[test]
fn a_refused_symbol_is_encoded_once_however_often_it_is_asked_for() {
    let printed = print("CELL 0A 1D286B 5B1B 315030 61*7000 1D286B0300315130*5000");
    assert_eq!(printed.codes(), ["barcode-invalid"; 200]);
    let omitted = &printed.report().omitted_diagnostics;
    assert_eq!(omitted[&Code::BarcodeInvalid], 4800);
}

#[test]
fn a_flood_of_notes_hides_no_warning() {
    let printed = print("CELL 0A 07*500 1B01");
    let last = printed.report().diagnostics.last().unwrap();
    assert_eq!(last.severity, Severity::Warning);
}

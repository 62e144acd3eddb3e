//! Doubts about a file become diagnostics of its report.

use tallyroll::{Code, Model, Report, render};
use tallyroll_job::Job;

fn report_of(file: &[u8]) -> Report {
    let job = Job::decode(file.to_vec(), None).unwrap();
    let mut report = render(&job.bytes, &Model::default()).report;
    job.source.annotate(&mut report);
    report
}

#[test]
fn a_sound_file_adds_nothing() {
    assert_eq!(report_of(b"1B 40 48 69 0A").diagnostics, []);
}

#[test]
fn a_doubt_about_the_file_comes_before_the_printers_own() {
    let text = "\u{feff}\x1b@Paid\nThank you";
    let file: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let report = report_of(&file);
    assert_eq!(report.diagnostics[0].code, Code::LooksLikeUtf16);
    assert!(report.has(Code::UnprintedData));
}

#[test]
fn commands_that_were_printed_as_text_explain_the_rest() {
    let report = report_of(b"(esc)@Hello(lf)(gs)V(00)");
    let [cause, effect, ..] = &report.diagnostics[..] else {
        panic!("{:?}", report.diagnostics)
    };
    assert_eq!(cause.code, Code::UnreadCommands);
    assert_eq!(effect.follows, Some(cause.offset));
}

//! ePOS-Print XML as a form of capture.

use tallyroll::{Code, Model, render};
use tallyroll_job::{Form, Job};

const OPENING: &str = r#"<epos-print xmlns="http://www.epson-pos.com/schemas/2011/03/epos-print">"#;

fn request(body: &str) -> String {
    format!("{OPENING}\n{body}\n</epos-print>\n")
}

fn job_of(file: &str) -> Job {
    Job::decode(file.into(), None).unwrap()
}

#[test]
fn a_request_is_found_however_it_was_saved() {
    let xml = request("<text>Paid&#10;</text>");
    let hex: String = xml.bytes().map(|byte| format!("{byte:02x} ")).collect();
    for file in [
        xml.clone(),
        format!("\u{feff}{}", xml.replace('\n', "\r\n")),
        format!("```xml\n{xml}```\n"),
        format!("POST /cgi-bin/epos/service.cgi HTTP/1.1\r\nHost: printer\r\n\r\n{xml}"),
        hex,
    ] {
        let job = job_of(&file);
        assert_eq!(job.source.form(), Form::Epos, "{file}");
        assert_eq!(job.bytes, b"\x1b@Paid\n", "{file}");
    }
    let raw = Job::decode(xml.clone().into(), Some(Form::Raw)).unwrap();
    assert_eq!(raw.bytes, xml.as_bytes());
}

#[test]
fn each_diagnostic_names_its_line() {
    let body = "<text>Paid&#10;</text>\n<cut xmlns=\"\"/>\n<text>Bye</text>";
    let job = job_of(&format!("```\n{}```", request(body)));
    let mut report = render(&job.bytes, &Model::default()).report;
    job.source.annotate(&mut report);
    let expected = [(Code::UnknownCommand, 4), (Code::UnprintedData, 5)];
    assert_eq!(report.diagnostics.len(), expected.len());
    for (diagnostic, (code, line)) in report.diagnostics.iter().zip(expected) {
        assert_eq!(diagnostic.code, code);
        assert_eq!(job.source.line_of_diagnostic(diagnostic), Some(line));
        assert!(diagnostic.message.starts_with(&format!("line {line}: ")));
    }
    assert_eq!(job.xml_line(5).unwrap(), "<text>Bye</text>");
}

#[test]
fn a_faulty_request_is_refused_with_its_line() {
    let error = Job::decode(request("<feed/>\n<txet/>").into(), None).unwrap_err();
    let message = error.to_string();
    assert!(message.starts_with("line 3: "), "{message}");
    assert!(message.contains("txet"), "{message}");
    assert!(Job::decode(b"Hello\n".into(), Some(Form::Epos)).is_err());
}

#[test]
fn a_dot_of_the_xml_is_a_dot_at_any_resolution() {
    let job = job_of(&request(r#"<feed unit="200"/>"#));
    for name in ["generic-80", "epson-tm-t88v"] {
        let model = Model::named(name).unwrap();
        let printout = render(&job.bytes_for(&model), &model);
        assert_eq!(printout.pictures[0].height(), 200, "{name}");
    }
}

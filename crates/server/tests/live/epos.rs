//! ePOS-Print over HTTP. The status numbers are the samples of Epson's manual.

use serde_json::json;
use tallyroll::Model;
use tallyroll_server::Config;

use crate::rig::*;

const SERVICE: &str = "/cgi-bin/epos/service.cgi?devid=local_printer&timeout=5000";
const NAMESPACE: &str = "http://www.epson-pos.com/schemas/2011/03/epos-print";
const RECEIPT: &str = "<text>Paid&#10;</text><cut/>";
const SUCCESS: &str = r#"success="true" code="" status="251658262""#;

fn envelope(header: &str, attributes: &str, elements: &str) -> String {
    format!(
        "<s:Envelope xmlns:s=\"http://schemas.xmlsoap.org/soap/envelope/\">{header}<s:Body>\n\
         <epos-print xmlns=\"{NAMESPACE}\"{attributes}>\n{elements}</epos-print>\
         </s:Body></s:Envelope>"
    )
}

fn document(elements: &str) -> String {
    envelope("", "", elements)
}

fn post(rig: &Rig, path: &str, body: &str) -> String {
    let answer = rig.http("POST", path, body.as_bytes());
    assert_eq!(answer.status, 200);
    assert_eq!(
        answer.header("content-type"),
        Some("text/xml; charset=utf-8")
    );
    String::from_utf8(answer.body).unwrap()
}

#[track_caller]
fn assert_answer(rig: &Rig, body: &str, expected: &str) {
    let answer = post(rig, SERVICE, body);
    assert!(answer.contains(expected), "{answer}");
}

#[test]
fn a_document_is_listed_before_it_is_answered_and_a_poll_is_no_job() {
    let rig = Rig::new();
    assert_answer(&rig, &document(""), SUCCESS);
    assert_answer(&rig, &document(RECEIPT), SUCCESS);
    assert_eq!(rig.texts(), ["Paid"]);
    assert_eq!(rig.job(1)["source"], "epos");
    assert_eq!(rig.file(1, "png"), picture_of(&rig.file(1, "bin")));
}

#[test]
fn a_fault_is_answered_with_its_code_and_nothing_prints_later() {
    let rig = Rig::new();
    for (sensor, fault, cure, expected) in [
        (
            "paper",
            "out",
            "ok",
            r#""EPTR_REC_EMPTY" status="252641308""#,
        ),
        (
            "cover",
            "open",
            "closed",
            r#""EPTR_COVER_OPEN" status="251658300""#,
        ),
        (
            "cutter",
            "jammed",
            "ok",
            r#"success="false" code="EPTR_CUTTER""#,
        ),
    ] {
        rig.set(sensor, fault);
        assert_answer(&rig, &document(RECEIPT), expected);
        assert_answer(&rig, &document(""), expected);
        rig.set(sensor, cure);
    }
    rig.set("paper", "low");
    assert_answer(&rig, &document(RECEIPT), r#"code="" status="251854870""#);
    assert_eq!(rig.texts(), ["Paid"]);
}

#[test]
fn paper_that_runs_out_fails_the_job_and_keeps_what_printed() {
    let rig = Rig::new();
    rig.put_state(json!({"paper_left_mm": 10}));
    let long = document(&"<text>Line&#10;</text>".repeat(10));
    assert_answer(&rig, &long, "EPTR_REC_EMPTY");
    assert!(codes(&rig.job(1)).contains(&"unprinted-data"));
    assert!(rig.texts()[0].starts_with("Line\nLine"));
    assert_eq!(rig.held(), 0);
}

#[test]
fn a_forced_document_works_while_the_printer_is_offline() {
    let rig = Rig::new();
    rig.set("cutter", "jammed");
    let forced = |elements| envelope("", r#" force="true""#, elements);
    assert_answer(&rig, &forced("<pulse/>"), r#"success="true""#);
    assert_answer(&rig, &forced("<recovery/>"), r#"success="true""#);
    let state = rig.get("/api/state").json();
    assert_eq!(state["drawer"], "open");
    assert_eq!(state["cutter"], "ok");
    assert!(!codes(&rig.job(1)).contains(&"unprinted-data"));
    assert_answer(&rig, &forced("<pulse/>"), "PrintSystemError");
}

#[test]
fn a_bad_request_gets_the_printers_answer_and_a_diagnostic() {
    let rig = Rig::new();
    let dtd = format!("<!DOCTYPE x [<!ENTITY e \"text\">]>{}", document(RECEIPT));
    let short_image = document(r#"<image width="16" height="16">AAAA</image>"#);
    let too_large = document(&" ".repeat(tallyroll_epos::SIZE_LIMIT));
    for (id, (body, code)) in (1..).zip([
        (document("<text>Open"), "SchemaError"),
        (dtd, "SchemaError"),
        (short_image, "SchemaError"),
        (String::new(), "SchemaError"),
        (too_large, "RequestEntityTooLarge"),
    ]) {
        assert_answer(&rig, &body, &format!(r#"success="false" code="{code}""#));
        let job = rig.job(id);
        assert_eq!(job["text"], "");
        assert_eq!(job["diagnostics"][0]["severity"], "error");
        assert!(rig.trouble().contains(code));
    }
    assert_eq!(codes(&rig.job(1))[0], "invalid-xml");
    assert_eq!(codes(&rig.job(5))[0], "limit-exceeded");
    assert!(rig.job(3)["diagnostics"][0].to_string().contains("line 3"));
}

#[test]
fn a_printers_diagnostic_names_the_line_of_the_xml() {
    let rig = Rig::new();
    let wrong_digit = r#"<barcode type="ean13">4006381333939</barcode>"#;
    let two_receipts = document(&format!("{RECEIPT}\n{wrong_digit}\n<cut/>"));
    assert_answer(&rig, &two_receipts, SUCCESS);
    assert_eq!(codes(&rig.job(1)), [""; 0]);
    let diagnostic = &rig.job(2)["diagnostics"][0];
    assert_eq!(diagnostic["code"], "barcode-unreadable");
    assert!(diagnostic.to_string().contains("line 4"), "{diagnostic}");
}

#[test]
fn elements_outside_the_namespace_succeed_with_a_warning() {
    let rig = Rig::new();
    assert_answer(&rig, &document(r#"<text xmlns="">Lost</text>"#), SUCCESS);
    assert_eq!(rig.job(1)["diagnostics"][0]["severity"], "warning");
}

#[test]
fn a_remark_about_the_xml_goes_with_its_own_receipt() {
    let rig = Rig::new();
    let second = "<text>Tea&#10;</text><text xmlns=\"\"/><cut/>";
    assert_answer(&rig, &document(&format!("{RECEIPT}\n{second}")), SUCCESS);
    assert_eq!(codes(&rig.job(1)), [""; 0]);
    let remark = &rig.job(2)["diagnostics"][0];
    assert_eq!(remark["offset"], "Tea\n".len());
    assert!(remark["message"].as_str().unwrap().starts_with("line 4: "));
}

#[test]
fn the_xml_counts_in_the_dots_of_the_printer_by_either_route() {
    let rig = Rig::with(Config {
        model: Model::named("TM-T88V").unwrap(),
        ..config()
    });
    let feed = document(r#"<text>A&#10;</text><feed unit="100"/>"#);
    assert_answer(&rig, &feed, SUCCESS);
    rig.http("POST", "/api/jobs", feed.as_bytes());
    for id in [1, 2] {
        assert_eq!(rig.job(id)["pictures"][0]["height"], 30 + 100);
    }
    assert_eq!(rig.get("/page/inspect/1").json()["dpi"], 180);
}

#[test]
fn another_device_is_not_found() {
    let rig = Rig::new();
    let path = "/cgi-bin/epos/service.cgi?devid=kitchen";
    assert!(post(&rig, path, &document(RECEIPT)).contains("DeviceNotFound"));
    rig.wait_for_trouble("\"kitchen\"");
    assert_eq!(rig.jobs().len(), 0);
}

#[test]
fn a_job_id_is_echoed_and_can_be_asked_about() {
    let rig = Rig::new();
    let with_id = |id: &str, elements| {
        let header = format!(
            "<s:Header><parameter xmlns=\"{NAMESPACE}\"><printjobid>{id}</printjobid>\
             </parameter></s:Header>"
        );
        envelope(&header, "", elements)
    };
    assert_answer(&rig, &with_id("A1", RECEIPT), "<printjobid>A1</printjobid>");
    rig.set("cover", "open");
    assert_answer(&rig, &with_id("A2", RECEIPT), "EPTR_COVER_OPEN");
    rig.set("cover", "closed");
    assert_answer(&rig, &with_id("A1", ""), SUCCESS);
    assert_answer(&rig, &with_id("A2", ""), "EPTR_COVER_OPEN");
    assert_answer(&rig, &with_id("A3", ""), "JobNotFound");
    assert_eq!(rig.job(1)["source"], "epos A1");
}

#[test]
fn the_message_may_come_as_printdata() {
    let rig = Rig::new();
    let escaped: String = document(RECEIPT)
        .bytes()
        .map(|byte| format!("%{byte:02X}"))
        .collect();
    assert_answer(&rig, &format!("printdata={escaped}"), SUCCESS);
    assert!(post(&rig, &format!("{SERVICE}&printdata={escaped}"), "").contains(SUCCESS));
    assert_eq!(rig.texts(), ["Paid", "Paid"]);
}

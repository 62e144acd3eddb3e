use tallyroll_epos::{Code, Header, Response, Sensors};

use crate::{NAMESPACE, envelope, read};

fn sensors(change: fn(&mut Sensors)) -> Sensors {
    let mut sensors = Sensors::default();
    change(&mut sensors);
    sensors
}

#[test]
fn the_statuses_are_those_of_epsons_samples() {
    let answer = |change| {
        let response = Response::printed(sensors(change));
        (response.code.map(Code::name), response.status)
    };
    assert_eq!(answer(|_| {}), (None, 251_658_262));
    assert_eq!(answer(|s| s.paper_low = true), (None, 251_854_870));
    assert_eq!(answer(|s| s.drawer_open = true), (None, 0x0F00_0012));
    assert_eq!(
        answer(|s| s.paper_out = true),
        (Some("EPTR_REC_EMPTY"), 252_641_308)
    );
    assert_eq!(
        answer(|s| s.cover_open = true),
        (Some("EPTR_COVER_OPEN"), 251_658_300)
    );
    assert_eq!(
        answer(|s| s.cutter_jammed = true),
        (Some("EPTR_CUTTER"), 0x0F00_081C)
    );
}

#[test]
fn a_poll_succeeds_and_shows_the_fault_in_its_status() {
    let response = Response::polled(sensors(|s| s.cover_open = true));
    assert_eq!(response.code, None);
    assert_eq!(response.status & 0x28, 0x28);
}

#[test]
fn clients_can_compare_the_attributes_as_strings() {
    let success = Response::printed(Sensors::default()).to_xml(None);
    assert!(success.contains(r#"<response success="true" code="" status="251658262" battery="0""#));
    assert!(!success.contains("Header"));
    let failure = Response::refused(Code::SchemaError).to_xml(None);
    assert!(failure.contains(r#"success="false" code="SchemaError" status="0""#));
}

#[test]
fn the_header_is_read_and_repeated_even_for_a_refusal() {
    let header = format!(
        "<s:Header><parameter xmlns='{NAMESPACE}'><timeout>900000</timeout>\
         <printjobid>a&lt;1</printjobid></parameter></s:Header>"
    );
    let expected = Header {
        device_id: None,
        timeout_ms: Some(300_000),
        job_id: Some("a<1".to_owned()),
    };
    let error = read(&envelope(&header, "<txt/>")).unwrap_err();
    assert_eq!(error.header.as_deref(), Some(&expected));
    assert_eq!(read(&envelope(&header, "")).unwrap().header, Some(expected));
    let xml = Response::refused(error.code()).to_xml(error.header.as_deref());
    assert!(xml.contains("<devid>local_printer</devid><printjobid>a&lt;1</printjobid>"));
    roxmltree::Document::parse(&xml).unwrap();
}

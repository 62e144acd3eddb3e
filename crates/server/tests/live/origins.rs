//! Web pages on other origins.

use std::io::Write;
use std::thread::sleep;
use std::time::Duration;

use tallyroll_server::{Config, Origin};

use crate::rig::*;

const TILL: &str = "Origin: http://localhost:8069";
const STRANGER: &str = "Origin: http://localhost:8070";
const EPOS: &str = "/cgi-bin/epos/service.cgi";
const ALLOW_ORIGIN: &str = "access-control-allow-origin";

fn allowing(origin: &str) -> Rig {
    Rig::with(Config {
        origins: vec![origin.parse().unwrap()],
        ..config()
    })
}

#[test]
fn an_allowed_page_may_use_the_whole_api_and_read_its_refusals() {
    let rig = allowing("http://localhost:8069/");
    for (method, path, body, status) in [
        ("POST", "/api/jobs", "Paid\n", 200),
        ("GET", "/api/jobs?wait=1", "", 200),
        ("GET", "/api/jobs/1.png", "", 200),
        ("GET", "/api/jobs/2.png", "", 404),
        ("PUT", "/api/state", r#"{"paper": "low"}"#, 200),
        ("POST", EPOS, "<not-epos/>", 200),
        ("DELETE", "/api/jobs", "", 200),
    ] {
        let answer = rig.http_with(method, path, &[TILL], body.as_bytes());
        assert_eq!(answer.status, status, "{method} {path}");
        assert_eq!(answer.header(ALLOW_ORIGIN), Some("http://localhost:8069"));
    }
}

#[test]
fn a_preflight_is_answered_with_what_it_asks_for() {
    let headers = [
        TILL,
        "Access-Control-Request-Method: POST",
        "Access-Control-Request-Headers: content-type,if-modified-since,soapaction",
        "Access-Control-Request-Private-Network: true",
    ];
    let answer = allowing("http://localhost:8069").http_with("OPTIONS", EPOS, &headers, b"");
    assert_eq!(answer.status, 204);
    let allowed = |what| answer.header(&format!("access-control-allow-{what}"));
    assert!(allowed("methods").unwrap().contains("POST, PUT, DELETE"));
    assert!(allowed("headers").unwrap().contains("soapaction"));
    assert_eq!(allowed("private-network"), Some("true"));
}

#[test]
fn other_pages_are_refused_and_the_flag_and_origin_are_named() {
    let advice = "--allow-origin http://localhost:8070";
    for rig in [Rig::new(), allowing("http://localhost:8069")] {
        for (method, path) in [
            ("POST", EPOS),
            ("OPTIONS", EPOS),
            ("POST", "/api/jobs"),
            ("GET", "/api/jobs"),
        ] {
            let answer = rig.http_with(method, path, &[STRANGER], b"Spam\n");
            assert_eq!(answer.status, 403, "{method} {path}");
            assert_eq!(answer.header(ALLOW_ORIGIN), None);
            assert!(answer.json()["error"].as_str().unwrap().contains(advice));
        }
        rig.wait_for_trouble(advice);
        assert!(rig.trouble().contains(advice));
        assert_eq!(rig.jobs().len(), 0);
    }
}

#[test]
fn only_an_allowed_page_may_show_a_picture() {
    let rig = allowing("http://localhost:8069");
    rig.print(&receipt("Paid"));
    for (referrer, policy) in [
        ("Referer: http://localhost:8069/pos", "cross-origin"),
        ("Referer: http://localhost:80690/", "same-origin"),
        ("Accept: image/png", "same-origin"),
    ] {
        let headers = ["Sec-Fetch-Site: cross-site", referrer];
        let answer = rig.http_with("GET", "/api/jobs/1.png", &headers, b"");
        assert_eq!(answer.header("cross-origin-resource-policy"), Some(policy));
    }
}

#[test]
fn a_star_allows_every_origin_but_no_more_hosts() {
    let rig = allowing("*");
    let answer = rig.http_with("POST", "/api/jobs", &[STRANGER], b"Paid\n");
    assert_eq!(answer.status, 200);
    assert_eq!(answer.header(ALLOW_ORIGIN), Some("*"));
    let request = format!("GET /api/jobs HTTP/1.1\r\nHost: shop.example\r\n{STRANGER}\r\n\r\n");
    assert_eq!(rig.raw_http(request.as_bytes()).status, 403);
}

#[test]
fn an_origin_has_a_scheme_and_no_path() {
    for wrong in [
        "localhost:8069",
        "http://",
        "http://till/pos",
        "http://*.example",
    ] {
        assert!(wrong.parse::<Origin>().is_err(), "{wrong}");
    }
}

#[test]
fn http_on_the_raw_port_is_named_however_it_is_divided() {
    let rig = Rig::new();
    let mut stream = rig.connect();
    for piece in ["PO", "ST /cgi-bin/epos/", "service.cgi HTT"] {
        stream.write_all(piece.as_bytes()).unwrap();
        sleep(Duration::from_millis(5));
    }
    let answer = String::from_utf8(exchange(stream, b"P/1.1\r\n\r\nSpam\n")).unwrap();
    assert!(answer.starts_with("HTTP/1.1 400"));
    assert!(answer.ends_with(&rig.server.addresses().web.to_string()));
    assert_eq!(rig.jobs().len(), 0);
}

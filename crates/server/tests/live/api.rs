//! The HTTP API, its guards, and what the page is given.

use std::io::Write;

use serde_json::json;
use tallyroll::{Model, render};
use tallyroll_server::Config;

use crate::rig::*;

#[test]
fn post_takes_any_form_and_answers_with_its_jobs() {
    let rig = Rig::new();
    let answer = rig
        .http("POST", "/api/jobs", b"1B 40 41 0A 1D 56 42 00 42 0A")
        .json();
    assert_eq!([&answer[0]["text"], &answer[1]["text"]], ["A\n", "B\n"]);
    assert_eq!(answer, json!(rig.jobs()));
    assert_eq!(
        rig.http("POST", "/api/jobs?input=raw", b"1B 40 41 0A\n")
            .json()[0]["text"],
        "1B 40 41 0A\n"
    );
    assert_eq!(
        rig.http("POST", "/api/jobs?input=hex", b"1B 4G").status,
        400
    );
}

#[test]
fn chunked_bodies_and_several_requests_on_a_connection_work() {
    let rig = Rig::new();
    let answers = rig.raw_http(
        b"POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n2\r\nHi\r\n1\r\n\n\r\n0\r\n\r\n\
          GET /api/jobs/1.bin HTTP/1.1\r\nHost: localhost\r\n\r\n",
    );
    assert!(answers.body.ends_with(b"Content-Length: 3\r\n\r\nHi\n"));
    let mut stream = connect(rig.server.addresses().web);
    let asking = b"POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\nExpect: 100-continue\r\n\r\n";
    assert_eq!(&ask(&mut stream, asking), b"HTTP/1.1 100");
}

#[test]
fn wait_holds_the_answer_until_there_is_a_newer_job() {
    let rig = Rig::new();
    rig.print(&receipt("One"));
    assert_eq!(rig.get("/api/jobs?after=1&wait=0.05").json(), json!([]));
    std::thread::scope(|scope| {
        let waiting = scope.spawn(|| rig.job(2));
        std::thread::sleep(std::time::Duration::from_millis(100));
        rig.print(&receipt("Two"));
        assert_eq!(waiting.join().unwrap()["text"], "Two\n");
    });
}

#[test]
fn ids_go_on_after_the_list_is_cleared() {
    let rig = Rig::new();
    rig.print(&receipt("One"));
    assert_eq!(
        (rig.http("DELETE", "/api/jobs", b"").status, rig.jobs()),
        (200, vec![])
    );
    rig.print(&receipt("Two"));
    assert_eq!(rig.jobs()[0]["id"], 2);
}

#[test]
fn bad_requests_are_explained_and_change_nothing() {
    let rig = Rig::new();
    rig.print(&receipt("One"));
    for (method, path, body, status, part) in [
        (
            "PUT",
            "/api/state",
            r#"{"cover": "open", "paper": "gone"}"#,
            400,
            "`out`",
        ),
        ("PUT", "/api/state", r#"{"lid": "open"}"#, 400, "`cover`"),
        (
            "PUT",
            "/api/state",
            r#"["out", "open", "open", "ok"]"#,
            400,
            "object",
        ),
        ("GET", "/api/jobs?after=x", "", 400, "after"),
        ("GET", "/api/jobs?wait=-1", "", 400, "wait"),
        ("GET", "/api/jobs?wait=NaN", "", 400, "wait"),
        ("GET", "/api/jobs/0.png", "", 404, "no job 0"),
        (
            "GET",
            "/api/jobs/1.png?printer=Cargo.toml",
            "",
            400,
            "generic-58",
        ),
        ("GET", "/page/../Cargo.toml", "", 404, "no such route"),
        ("PATCH", "/api/jobs", "", 405, "POST"),
    ] {
        let answer = rig.http(method, path, body.as_bytes());
        let message = answer.json()["error"].to_string();
        assert!(
            answer.status == status && message.contains(part),
            "{path} {body}: {} {message}",
            answer.status
        );
    }
    assert_eq!(rig.print(STATUS), [READY]);
}

#[test]
fn foreign_hosts_and_cross_origin_writes_are_refused() {
    let rig = Rig::with(Config {
        hosts: vec!["till".to_owned()],
        ..config()
    });
    let status = |line: &str, headers: &str| {
        rig.raw_http(
            format!("{line} HTTP/1.1\r\n{headers}\r\nContent-Length: 2\r\n\r\nA\n").as_bytes(),
        )
        .status
    };
    assert_eq!(status("GET /api/jobs", "Host: shop.example:9180"), 403);
    assert_eq!(status("GET /", "Accept: */*"), 400);
    for foreign in [
        "Origin: http://shop.example",
        "Origin: null",
        "Origin: http://localhost:3000",
        "Sec-Fetch-Site: cross-site",
    ] {
        for line in [
            "POST /api/jobs",
            "DELETE /api/jobs",
            "PUT /api/state",
            "OPTIONS /api/state",
        ] {
            assert_eq!(
                status(line, &format!("Host: localhost:9180\r\n{foreign}")),
                403,
                "{line} with {foreign}"
            );
        }
    }
    assert_eq!(rig.jobs().len(), 0);
    assert_eq!(
        status(
            "POST /api/jobs",
            "Host: till:9180\r\nOrigin: http://till:9180"
        ),
        200
    );
}

#[test]
fn a_browser_cannot_print_through_the_raw_port() {
    let rig = Rig::new();
    rig.connect()
        .write_all(b"POST / HTTP/1.1\r\nHost: localhost:9100\r\n\r\nSpam\n")
        .unwrap();
    rig.wait_for_trouble("HTTP request");
    rig.print(b"POST / PARCEL OFFICE\r\n");
    assert_eq!(rig.texts(), ["POST / PARCEL OFFICE"]);
}

#[test]
fn every_file_of_the_page_is_served_under_a_strict_policy() {
    let rig = Rig::new();
    for file in std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/page"))
        .unwrap()
        .map(Result::unwrap)
    {
        let name = file.file_name().into_string().unwrap();
        assert_eq!(
            rig.get(&format!("/page/{name}")).body,
            std::fs::read(file.path()).unwrap(),
            "{name}"
        );
    }
    let page = rig.http("HEAD", "/", b"");
    assert!(page.head.contains("default-src 'none'; script-src 'self';") && page.body.is_empty());
}

#[test]
fn the_inspector_knows_modes_from_earlier_jobs_of_the_connection() {
    let rig = Rig::new();
    rig.print(
        &[
            receipt("\x1d!\x11Large"),
            receipt("Filler").repeat(40),
            receipt("Still"),
        ]
        .concat(),
    );
    let inspection = rig.get("/page/inspect/42").json();
    assert_eq!(
        (&inspection["faithful"], &inspection["steps"][0]["length"]),
        (&json!(true), &json!(5))
    );
    assert_eq!(
        inspection["placements"][0]["box"],
        json!([0, 0, 5 * 24, 48])
    );

    let narrow = render(
        &receipt("\x1d!\x11Still"),
        &Model::named("generic-58").unwrap(),
    );
    assert_eq!(
        rig.get("/api/jobs/42.png?printer=generic-58").body,
        narrow.pictures[0].to_png()
    );
}

#[test]
fn a_request_that_cannot_be_parsed_is_explained_too() {
    let rig = Rig::new();
    let many_headers = format!("GET / HTTP/1.1\r\n{}\r\n", "X: y\r\n".repeat(101));
    let long_header = format!("GET / HTTP/1.1\r\nX: {}\r\n\r\n", "y".repeat(200_000));
    let two_hosts = "GET / HTTP/1.1\r\nHost: localhost\r\nHost: shop.example\r\n\r\n";
    let short_body = "POST /api/jobs HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\nA\n";
    for (request, status, part) in [
        ("\x1b@Paid\n", 400, "the printer's port"),
        ("GET / HTTP/1.1\r\nHost: local", 400, "ends early"),
        (short_body, 400, "ends early"),
        (two_hosts, 400, "two host headers"),
        (&many_headers, 431, "send fewer"),
        (&long_header, 431, "send fewer"),
    ] {
        let answer = rig.raw_http(request.as_bytes());
        assert_eq!(answer.status, status, "{request:.40}");
        assert!(answer.json()["error"].as_str().unwrap().contains(part));
    }
    assert_eq!(rig.get("//api/jobs/").json(), json!([]));
}

#[test]
fn another_printer_is_found_by_its_label_and_has_the_chosen_typeface() {
    let typeface = tallyroll::Typeface::Terminal;
    let rig = Rig::with(tallyroll_server::Config {
        typeface: Some(typeface),
        ..config()
    });
    rig.print(&receipt("Paid"));
    let model = tallyroll::Model::named("epson-tm-t88v").unwrap();
    let on = |model| tallyroll::render(&receipt("Paid"), &model).pictures[0].to_png();
    let shown = rig.get("/api/jobs/1.png?printer=TM-T88V").body;
    assert_eq!(shown, on(model.clone().with_typeface(typeface)));
    assert_ne!(shown, on(model));
}

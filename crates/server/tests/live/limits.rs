//! Limits, and clients that are slow, silent or deaf.

use std::io::Write;
use std::time::Duration;

use tallyroll_server::Limits;

use crate::rig::*;

#[test]
fn a_job_over_the_size_limit_is_cut_off_and_keeps_what_it_printed() {
    let rig = Rig::limited(Limits {
        job_bytes: 4096,
        ..Limits::default()
    });
    rig.print(&[b"Top\n".as_slice(), &image(200), &receipt("Dropped")].concat());
    let job = rig.job(1);
    assert!(codes(&job).contains(&"limit-exceeded"));
    assert_eq!(
        (rig.texts(), job["length"].as_u64()),
        (vec!["Top".to_owned()], Some(4096))
    );

    // The limit is on a job, not on a connection.
    rig.print(&[image(40), receipt("Small")].concat().repeat(5));
    assert_eq!(rig.texts()[1..], ["Small"; 5]);
    assert_eq!(rig.http("POST", "/api/jobs", &[b'x'; 100_000]).status, 413);
}

#[test]
fn an_answer_says_that_the_connection_ends_if_the_body_was_not_read() {
    let rig = Rig::new();
    for path in ["/api/jobs", "/cgi-bin/epos/service.cgi"] {
        let request =
            format!("POST {path} HTTP/1.1\r\nHost: localhost\r\nContent-Length: 99000000\r\n\r\n");
        let answer = rig.raw_http(request.as_bytes());
        assert_eq!(answer.header("connection"), Some("close"));
    }
    assert_eq!(rig.get("/api/jobs?wait").header("connection"), None);
}

#[test]
fn a_runaway_feed_is_stopped_at_25_metres() {
    let rig = Rig::new();
    rig.print(&b"\x1bd\xff".repeat(100));
    let job = rig.job(1);
    assert!(codes(&job).contains(&"limit-exceeded"));
    assert!((190_000..=200_000).contains(&job["pictures"][0]["height"].as_u64().unwrap()));
}

#[test]
fn the_history_forgets_its_oldest_jobs() {
    let usual = Limits::default();
    for limits in [
        Limits {
            history_jobs: 3,
            ..usual.clone()
        },
        Limits {
            history_bytes: 1,
            kept_jobs: 3,
            ..usual
        },
    ] {
        let rig = Rig::limited(limits);
        rig.print(&["1", "2", "3", "4", "5"].map(receipt).concat());
        assert_eq!(rig.texts(), ["3", "4", "5"]);
        assert_eq!(rig.get("/api/jobs/2.png").status, 404);
    }
}

#[test]
fn the_usual_history_holds_over_a_thousand_jobs() {
    let rig = Rig::new();
    rig.print(&receipt("Ticket").repeat(1100));
    assert_eq!(rig.jobs().len(), 1100);
}

#[test]
fn silent_connections_give_way_when_there_is_no_room() {
    let rig = Rig::limited(Limits {
        connections: 4,
        crowded_silence: Duration::from_millis(200),
        ..Limits::default()
    });
    let addresses = rig.server.addresses();
    let _silent: Vec<_> = [addresses.printer, addresses.web]
        .repeat(5)
        .into_iter()
        .map(connect)
        .collect();
    rig.print(&receipt("Through"));
    assert_eq!(rig.texts(), ["Through"]);
    rig.wait_for_trouble("over 4 connections");
}

#[test]
fn abandoned_waits_give_way_too() {
    let rig = Rig::limited(Limits {
        connections: 4,
        crowded_silence: Duration::from_millis(200),
        ..Limits::default()
    });
    for _ in 0..2 {
        let request = b"GET /api/jobs?wait=3600 HTTP/1.1\r\nHost: localhost\r\n\r\n";
        connect(rig.server.addresses().web)
            .write_all(request)
            .unwrap();
    }
    assert_eq!(rig.get("/api/state").status, 200);
}

#[test]
fn a_client_that_never_reads_its_replies_still_prints() {
    let rig = Rig::new();
    let mut deaf = rig.connect();
    // 80 bytes of user memory each, and more in all than the sockets hold.
    let requests = b"\x1cg2\x00\x00\x00\x00\x00\x50\x00".repeat(2000);
    for _ in 0..50 {
        deaf.write_all(&[&requests, CUT].concat()).unwrap();
    }
    deaf.write_all(&receipt("Deaf")).unwrap();
    assert_eq!(rig.print(STATUS), [READY]);
    assert_eq!(rig.job(1)["text"], "Deaf\n");
}

#[test]
fn random_bytes_leave_both_ports_working() {
    let (rig, mut random) = (Rig::new(), fastrand::Rng::with_seed(9100));
    for _ in 0..20 {
        let noise: Vec<u8> = (0..random.usize(1..2000)).map(|_| random.u8(..)).collect();
        rig.print(&noise);
        assert_eq!(rig.raw_http(&noise).status, 400);
    }
    assert_eq!(
        rig.http("POST", "/api/jobs", b"Still here\n").json()[0]["text"],
        "Still here\n"
    );
}

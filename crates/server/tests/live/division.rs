//! However the bytes are divided, the jobs are the same, and each job's bytes print as it did.

use std::io::Write;
use std::net::TcpStream;
use std::thread::sleep;
use std::time::Duration;

use serde_json::{Value, json};
use tallyroll::Model;
use tallyroll_server::{Config, Limits};

use crate::rig::*;

/// Longer than the silence that ends a job on an impatient printer.
const PAUSE: Duration = Duration::from_millis(400);

/// Ways to poll a printer. The usual model lacks some of them.
const QUESTIONS: [&[u8]; 8] = [
    b"\x10\x04\x01",
    b"\x10\x04\x07\x01",
    b"\x10\x14\x07\x01",
    b"\x1d(H\x06\x0000ABCD",
    b"\x1dr\x01",
    b"\x1dI\x01",
    b"\x1bv",
    b"\x1b=\x01\x10\x04\x01",
];

fn send_bytewise(stream: &mut TcpStream, bytes: &[u8]) {
    for byte in bytes {
        stream.write_all(&[*byte]).unwrap();
        sleep(Duration::from_millis(2));
    }
}

/// All that a job is, apart from who sent it and when.
fn essence(rig: &Rig, job: &Value) -> Value {
    let id = job["id"].as_u64().unwrap();
    json!({
        "bytes": rig.file(id, "bin"),
        "picture": rig.file(id, "png"),
        "text": job["text"],
        "events": job["events"],
        "diagnostics": job["diagnostics"],
    })
}

#[test]
fn an_uncut_job_is_listed_whatever_its_client_polls_with() {
    for name in ["generic-80", "mpt-ii"] {
        let rig = Rig::with(Config {
            model: Model::named(name).unwrap(),
            limits: Limits {
                idle: Duration::from_millis(300),
                ..Limits::default()
            },
            ..config()
        });
        let questions = if name == "mpt-ii" {
            &QUESTIONS[..1]
        } else {
            &QUESTIONS[..]
        };
        for (earlier, question) in questions.iter().enumerate() {
            let mut stream = rig.connect();
            stream.write_all(b"No cut\n").unwrap();
            eventually(|| {
                send_bytewise(&mut stream, question);
                rig.jobs().len() > earlier
            });
            exchange(stream, question);
            assert_eq!(rig.texts(), vec!["No cut"; earlier + 1], "{question:?}");
        }
    }
}

#[test]
fn questions_alone_make_no_job_and_join_no_later_one() {
    let rig = Rig::impatient();
    let mut stream = rig.connect();
    send_bytewise(&mut stream, &QUESTIONS.concat());
    sleep(PAUSE * 2);
    exchange(stream, &receipt("Paid"));
    assert_eq!(rig.texts(), ["Paid"]);
    assert_eq!(rig.file(1, "bin"), receipt("Paid"));
}

#[test]
fn commands_before_a_pause_stay_in_the_bytes_of_their_job() {
    let rig = Rig::impatient();
    let rest = receipt("Hidden\n\x1b=\x01Shown");
    let openings: [&[u8]; 4] = [
        b"\x1b=\x02",
        b"\x1b=\x00",
        b"\x1bE\x01\x10\x04\x01",
        b"\x10\x04\x01\x1d!\x11\x1dr\x01",
    ];
    for (id, opening) in (1..).zip(openings) {
        let mut stream = rig.connect();
        stream.write_all(opening).unwrap();
        sleep(PAUSE);
        exchange(stream, &rest);
        let bytes = rig.file(id, "bin");
        assert_eq!(bytes, [opening, &rest].concat());
        assert_eq!(rig.file(id, "png"), picture_of(&bytes));
    }
    assert_eq!(rig.texts()[0], "Shown");
}

#[test]
fn a_line_that_a_pause_interrupts_is_whole_in_the_job_that_prints_it() {
    let rig = Rig::impatient();
    let interrupt = |id, before: &str| {
        let mut stream = rig.connect();
        stream.write_all(before.as_bytes()).unwrap();
        rig.job(id);
        exchange(stream, &receipt("2.50"));
    };
    interrupt(1, "Tea\nTotal \x10\x04\x01");
    assert_eq!(rig.texts(), ["Tea", "Total 2.50"]);
    assert_eq!(rig.file(1, "bin"), b"Tea\n");
    assert_eq!(rig.file(2, "bin"), receipt("Total \x10\x04\x012.50"));
    assert_eq!(rig.job(2)["events"][0]["offset"], "Total ".len());

    // What made the first part of a long line print must stay with that part.
    interrupt(3, &("0123456789".repeat(6) + "\x10\x04\x01"));
    for id in 1..=3 {
        assert_eq!(rig.file(id, "png"), picture_of(&rig.file(id, "bin")));
    }
}

#[test]
fn polls_during_a_pause_do_not_lose_the_modes_before_it() {
    let rig = Rig::impatient();
    let mut stream = rig.connect();
    for part in [b"\x1bE\x01", STATUS] {
        stream.write_all(part).unwrap();
        sleep(PAUSE);
    }
    exchange(stream, &receipt("Bold"));
    assert_eq!(rig.file(1, "png"), picture_of(&receipt("\x1bE\x01Bold")));
    assert_eq!(rig.file(1, "png"), picture_of(&rig.file(1, "bin")));
}

#[test]
fn the_jobs_are_the_same_however_the_bytes_are_divided() {
    let rig = Rig::limited(Limits {
        idle: Duration::from_secs(60),
        ..Limits::default()
    });
    let picture = image(2);
    let mut parts: Vec<&[u8]> = vec![
        b"Tea\n",
        b"GET /",
        b"\x1bE\x01",
        b"\x1d!\x11",
        b"\x1b=\x02Hidden\n\x1b=\x01",
        b"\n\x1dkC\x0c400638133393",
        &picture,
    ];
    parts.extend(QUESTIONS);
    let mut random = fastrand::Rng::with_seed(15);
    for _ in 0..12 {
        let mut bytes = Vec::new();
        for _ in 0..3 {
            for _ in 0..random.usize(1..8) {
                bytes.extend(parts[random.usize(..parts.len())]);
            }
            bytes.extend(receipt("End"));
            bytes.extend(b"\x1b@");
        }
        let whole_replies = rig.print(&bytes);
        let whole: Vec<_> = rig.jobs().iter().map(|job| essence(&rig, job)).collect();
        assert_eq!(whole.len(), 3);
        rig.http("DELETE", "/api/jobs", b"");

        let mut stream = rig.connect();
        let mut unsent = &bytes[..];
        while !unsent.is_empty() {
            let length = random.usize(1..=unsent.len().min(6));
            let piece = unsent.split_off(..length).unwrap();
            stream.write_all(piece).unwrap();
            sleep(Duration::from_micros(300));
        }
        assert_eq!(exchange(stream, b""), whole_replies);
        let jobs = rig.jobs();
        let divided: Vec<_> = jobs.iter().map(|job| essence(&rig, job)).collect();
        assert_eq!(divided, whole, "{bytes:?}");
        for id in jobs.iter().map(|job| job["id"].as_u64().unwrap()) {
            assert_eq!(rig.file(id, "png"), picture_of(&rig.file(id, "bin")));
        }
        rig.http("DELETE", "/api/jobs", b"");
    }
}

#[test]
fn an_image_that_arrives_slowly_does_not_end_its_job() {
    let rig = Rig::limited(Limits {
        idle: Duration::from_millis(1500),
        ..Limits::default()
    });
    let bytes = [b"Top\n".to_vec(), image(40), receipt("Bottom")].concat();
    let mut stream = rig.connect();
    for piece in bytes.chunks(64) {
        stream.write_all(piece).unwrap();
        sleep(Duration::from_millis(50));
    }
    exchange(stream, b"");
    assert_eq!(rig.file(1, "bin"), bytes);
}

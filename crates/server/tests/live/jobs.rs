//! Where jobs begin and end, and what they share.

use std::io::Write;
use std::thread;
use std::time::Duration;

use serde_json::json;
use tallyroll::Model;
use tallyroll_server::{Config, Limits};

use crate::rig::*;

#[test]
fn a_job_has_the_bytes_picture_and_report_of_a_render() {
    let (rig, bytes) = (Rig::new(), receipt("\x1b@Paid"));
    rig.print(&bytes);
    let job = rig.job(1);
    assert_eq!(
        (&job["version"], &job["printer"], &job["text"]),
        (&json!(1), &json!("generic-80"), &json!("Paid\n"))
    );
    assert_eq!(
        job["pictures"],
        json!([{"path": "000001.png", "width": 576, "height": 30}])
    );
    assert_eq!(
        (&job["events"][0]["kind"], &job["events"][0]["offset"]),
        (&json!("cut"), &json!(7))
    );
    assert_eq!(rig.get("/api/jobs/1.json").json(), job);
    assert_eq!(rig.get("/api/jobs/1.bin").body, bytes);
    assert_eq!(rig.get("/api/jobs/000001.png").body, picture_of(&bytes));
}

#[test]
fn each_cut_ends_a_job_however_the_bytes_are_divided() {
    let (rig, mut random) = (Rig::new(), fastrand::Rng::with_seed(6));
    let receipts: Vec<_> = (0..20)
        .map(|index| [image(index + 1), receipt(&format!("No. {index}"))].concat())
        .collect();
    let (mut stream, mut unsent) = (rig.connect(), &receipts.concat()[..]);
    while !unsent.is_empty() {
        stream
            .write_all(
                unsent
                    .split_off(..random.usize(1..=unsent.len().min(90)))
                    .unwrap(),
            )
            .unwrap();
    }
    rig.job(20);
    for (id, bytes) in (1..).zip(&receipts) {
        assert_eq!(&rig.get(&format!("/api/jobs/{id}.bin")).body, bytes);
    }
}

#[test]
fn concurrent_clients_are_neither_lost_nor_mixed() {
    let rig = Rig::new();
    let text = |client: usize, number: usize| format!("client {client}\nreceipt {number}");
    thread::scope(|scope| {
        for client in 0..30 {
            let rig = &rig;
            scope.spawn(move || {
                (0..10).for_each(|number| drop(rig.print(&receipt(&text(client, number)))))
            });
        }
    });
    let (mut listed, mut sent) = (
        rig.texts(),
        (0..300)
            .map(|index| text(index / 10, index % 10))
            .collect::<Vec<_>>(),
    );
    listed.sort();
    sent.sort();
    assert_eq!(listed, sent);
}

#[test]
fn status_requests_and_tails_are_not_listed() {
    let rig = Rig::new();
    assert_eq!(
        rig.print(b"\x1b@\x10\x04\x01\x10\x04\x04\x1dr\x01"),
        [READY, 0x12, 0]
    );
    rig.print(b"");
    rig.print(&[&receipt("One"), CUT, b"\x1b@\n\n"].concat());
    assert_eq!(rig.texts(), ["One"]);

    let lacking = Rig::with(Config {
        model: Model::named("mpt-ii").unwrap(),
        ..config()
    });
    assert_eq!((lacking.print(STATUS), lacking.jobs()), (vec![], vec![]));
}

#[test]
fn a_job_that_printed_nothing_is_listed_if_it_did_or_lost_something() {
    let rig = Rig::new();
    rig.print(b"\x1bp\x00\x19\xfa");
    rig.print(&[&receipt("One")[..], b"no line feed"].concat());
    rig.print(&image(4)[..20]);
    let jobs = rig.jobs();
    assert_eq!(
        (jobs.len(), &jobs[0]["events"][0]["kind"]),
        (4, &json!("drawer"))
    );
    assert!(codes(&jobs[2]).contains(&"unprinted-data"));
    assert!(codes(&jobs[3]).contains(&"truncated-command"));
}

#[test]
fn silence_ends_a_job_even_while_the_client_polls() {
    let rig = Rig::impatient();
    let mut stream = rig.connect();
    stream.write_all(b"No cut\n").unwrap();
    eventually(|| ask(&mut stream, STATUS) == [READY] && !rig.jobs().is_empty());
    assert_eq!(rig.texts(), ["No cut"]);
}

#[test]
fn modes_sent_before_a_pause_belong_to_the_job_after_it() {
    let rig = Rig::impatient();
    let mut stream = rig.connect();
    stream.write_all(b"\x1bE\x01").unwrap();
    thread::sleep(Duration::from_millis(400));
    stream.write_all(&receipt("Bold")).unwrap();
    assert_eq!(rig.job(1)["events"][0]["offset"], 8);
    assert_eq!(rig.get("/api/jobs/1.bin").body, receipt("\x1bE\x01Bold"));
}

#[test]
fn a_connection_starts_fresh_but_shares_nv_memory() {
    let rig = Rig::new();
    rig.print(
        &[
            b"\x1cq\x01\x01\x00\x01\x00".as_slice(),
            &[0xFF; 8],
            b"\x1d!\x11",
        ]
        .concat(),
    );
    rig.print(b"\x1cp\x01\x00Plain\n");
    assert_eq!(rig.job(2)["pictures"][0]["height"], 8 + 30);
}

#[test]
fn carry_over_keeps_modes_and_unfinished_commands() {
    let rig = Rig::with(Config {
        carry_over: true,
        ..config()
    });
    rig.print(b"One\n\x1bE\x01\x1d!");
    rig.print(b"\x11Two\n");
    rig.job(2);
    assert_eq!(rig.texts(), ["One", "Two"]);
    assert_eq!(
        rig.get("/api/jobs/2.png").body,
        picture_of(b"\x1bE\x01\x1d!\x11Two\n")
    );
}

#[test]
fn carry_over_takes_turns_and_a_silent_client_loses_its_own() {
    let limits = Limits {
        turn: Duration::from_secs(1),
        ..Limits::default()
    };
    let rig = Rig::with(Config {
        carry_over: true,
        limits,
        ..config()
    });
    let (mut first, mut second) = (rig.connect(), rig.connect());
    second.write_all(&receipt("Second")).unwrap();
    assert_eq!(ask(&mut first, STATUS), [READY]);
    first.write_all(&receipt("First")).unwrap();
    rig.job(2);
    assert_eq!(rig.texts(), ["First", "Second"]);
}

#[test]
fn stopping_finishes_the_jobs_in_hand() {
    let rig = Rig::new();
    let (mut slow, _silent) = (rig.connect(), rig.connect());
    assert_eq!(ask(&mut slow, b"Begun\n\x10\x04\x01"), [READY]);
    (0..20).for_each(|_| rig.connect().write_all(b"Sent\n").unwrap());
    let stopping = thread::spawn(|| rig.server.stop());
    thread::sleep(Duration::from_millis(200));
    slow.write_all(&[receipt("and ended"), receipt("and another")].concat())
        .unwrap();
    assert_eq!(stopping.join().unwrap().jobs, 22);
}

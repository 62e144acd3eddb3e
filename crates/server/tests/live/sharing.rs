//! What connections share: NV memory, the order of printing, and the user's attention.

use std::io::Write;
use std::sync::Barrier;
use std::thread;

use serde_json::Value;
use tallyroll::Model;
use tallyroll_server::Config;

use crate::rig::*;

/// `GS ( L` function 67: stores a black graphic of 8 by 8 dots under the key `A` and `key`.
fn store_graphic(key: u8) -> Vec<u8> {
    let command = [b"\x1d(L\x13\x000C0A", &[key][..], b"\x01\x08\x00\x08\x001"].concat();
    [command, vec![0xFF; 8]].concat()
}

fn print_graphic(key: u8) -> Vec<u8> {
    [b"\x1d(L\x06\x000EA", &[key][..], b"\x01\x01"].concat()
}

#[test]
fn jobs_at_the_same_time_keep_each_others_nv_graphics() {
    let rig = Rig::new();
    let keys = b'A'..=b'T';
    let together = Barrier::new(keys.len());
    thread::scope(|scope| {
        for key in keys.clone() {
            let mut stream = rig.connect();
            let together = &together;
            scope.spawn(move || {
                // A connection that has paused has left the queue, so these truly run at once.
                assert_eq!(ask(&mut stream, b"\x1bE\x01\x10\x04\x01"), [READY]);
                together.wait();
                let slow = b"Filler\n".repeat(100);
                exchange(stream, &[store_graphic(key), slow].concat());
            });
        }
    });
    let all: Vec<u8> = keys.flat_map(print_graphic).collect();
    let job = &rig.http("POST", "/api/jobs?input=raw", &all).json()[0];
    assert_eq!(codes(job), [""; 0]);
    assert_eq!(job["pictures"][0]["height"], 20 * 8);
}

#[test]
fn a_job_that_only_stores_is_listed_even_if_another_stores_meanwhile() {
    let rig = Rig::new();
    let mut first = rig.connect();
    let stored = [store_graphic(b'1'), STATUS.to_vec()].concat();
    assert_eq!(ask(&mut first, &stored), [READY]);
    rig.print(&store_graphic(b'2'));
    exchange(first, STATUS);
    assert_eq!(rig.jobs().len(), 2);
}

#[test]
fn jobs_sent_one_after_another_are_listed_in_that_order() {
    let rig = Rig::new();
    let _silent = rig.connect();
    let mut sent = Vec::new();
    for number in 0..10 {
        // A long job and a short one take turns, so the short one would win a race.
        let rows = if number % 2 == 0 { 200 } else { 1 };
        let text = format!("No. {number}");
        let job = [image(rows), receipt(&text)].concat();
        rig.connect().write_all(&job).unwrap();
        sent.push(text);
    }
    // This answer shows that the port has taken every connection, though they may not have printed.
    assert_eq!(ask(&mut rig.connect(), STATUS), [READY]);
    rig.http("POST", "/api/jobs", b"Posted\n");
    sent.push("Posted".to_owned());
    rig.job(11);
    assert_eq!(rig.texts(), sent);
}

#[test]
fn status_is_answered_while_other_connections_are_stuck_in_their_jobs() {
    /// Holds up every job at its very end, until it is told to go on.
    struct Stuck(std::sync::Mutex<std::sync::mpsc::Receiver<()>>);
    impl tallyroll_server::Observer for Stuck {
        fn listed(&self, _: u64, _: &str, _: &tallyroll::Report) {
            let _ = self.0.lock().unwrap().recv();
        }
    }
    let (go_on, stuck) = std::sync::mpsc::channel();
    let observer = Box::new(Stuck(stuck.into()));
    let server = tallyroll_server::Server::start(Config {
        observer,
        ..config()
    })
    .unwrap();
    let address = server.addresses().printer;
    let mut printing: Vec<_> = (0..3).map(|_| connect(address)).collect();
    for stream in &mut printing {
        // The answer comes just before the job is listed.
        assert_eq!(ask(stream, &[STATUS, &receipt("Long")].concat()), [READY]);
    }
    assert_eq!(exchange(connect(address), STATUS), [READY]);
    drop(go_on);
    assert_eq!(server.stop().jobs, 3);
}

#[test]
fn a_request_that_the_model_does_not_answer_is_shown_while_its_client_waits() {
    let rig = Rig::with(Config {
        model: Model::named("mpt-ii").unwrap(),
        ..config()
    });
    let mut waiting = rig.connect();
    waiting.write_all(STATUS).unwrap();
    rig.wait_for_trouble("does not answer");
    eventually(|| rig.trouble().contains("DLE EOT"));
    assert!(rig.trouble().contains("mpt-ii"));
    assert_eq!(rig.jobs().len(), 0);
}

#[test]
fn the_page_searches_the_text_and_diagnostics_of_every_job() {
    let rig = Rig::new();
    rig.print(&[receipt("Flat white   3.50"), receipt("Tea").repeat(40)].concat());
    rig.print(b"White roll\nno line feed");
    let found = |words: &str| -> Vec<Value> {
        let feed = rig.get(&format!("/page/feed?search={words}")).json();
        let jobs = feed["jobs"].as_array().unwrap();
        jobs.iter().map(|job| job["id"].clone()).collect()
    };
    assert_eq!(found("WHITE"), [42, 1]);
    assert_eq!(found("3.50+flat"), [1]);
    assert_eq!(found("unprinted-data"), [42]);
    assert_eq!(found("generic-80+pictures").len(), 0);
}

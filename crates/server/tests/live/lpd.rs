//! The LPD queue, driven as RFC 1179 describes.

use std::io::{Read, Write};
use std::net::TcpStream;

use tallyroll_server::lpd::{Action, Reader};
use tallyroll_server::{Config, Limits};

use crate::rig::*;

const CONTROL: &[u8] = b"Htill\nPclerk\nJOrder 7\nldfA001till\nUdfA001till\nNorder.bin\n";

fn queue_with(limits: Limits) -> Rig {
    Rig::with(Config {
        lpd: Some(config().listen),
        limits,
        ..config()
    })
}

fn queue() -> Rig {
    queue_with(Limits::default())
}

fn begin(rig: &Rig) -> TcpStream {
    let mut stream = connect(rig.server.addresses().lpd.unwrap());
    assert_eq!(ask(&mut stream, b"\x02any-name\n"), [0]);
    stream
}

/// Returns the acknowledgement of the whole file.
fn send_file(stream: &mut TcpStream, name: &str, bytes: &[u8]) -> u8 {
    let kind = if name.starts_with("cf") { 2 } else { 3 };
    let line = format!("{}{} {name}\n", char::from(kind), bytes.len());
    assert_eq!(ask(stream, line.as_bytes()), [0]);
    let [answer] = ask(stream, &[bytes, b"\0"].concat());
    answer
}

#[test]
fn the_control_file_may_come_first_or_last() {
    let rig = queue();
    let job = [image(300), receipt("Paid")].concat();
    let mut stream = begin(&rig);
    assert_eq!(send_file(&mut stream, "cfA001till", CONTROL), 0);
    assert_eq!(send_file(&mut stream, "dfA001till", &job), 0);
    assert_eq!(send_file(&mut stream, "dfA001till", &job), 0);
    assert_eq!(send_file(&mut stream, "cfA001till", CONTROL), 0);
    assert_eq!(rig.texts(), ["Paid", "Paid"]);
    assert_eq!(rig.file(2, "bin"), job);
    let source = rig.job(1)["source"].as_str().unwrap().to_owned();
    assert!(source.starts_with("lpd 127.0.0.1:") && source.ends_with(" Order 7"));
}

#[test]
fn the_control_file_gives_the_copies_and_the_order() {
    let rig = queue();
    let mut stream = begin(&rig);
    send_file(&mut stream, "dfB", &receipt("Second"));
    send_file(&mut stream, "dfA", &receipt("First"));
    send_file(&mut stream, "cfA", b"ldfA\nldfA\nfdfB\n");
    assert_eq!(rig.texts(), ["First", "First", "Second"]);
}

#[test]
fn a_file_of_unknown_size_ends_with_the_connection() {
    let rig = queue();
    // Windows announces the second size when it does not count the bytes.
    for (id, size) in (1..).zip([0_u64, 125_899_906_843_000]) {
        let mut stream = begin(&rig);
        send_file(&mut stream, "cfA001till", CONTROL);
        let line = format!("\x03{size} dfA001till\n");
        assert_eq!(ask(&mut stream, line.as_bytes()), [0]);
        exchange(stream, &receipt("Streamed"));
        assert_eq!(codes(&rig.job(id)), [""; 0]);
        assert_eq!(rig.file(id, "bin"), receipt("Streamed"));
    }
}

#[test]
fn a_broken_transfer_prints_what_came_and_an_aborted_one_nothing() {
    let rig = queue();
    let mut stream = begin(&rig);
    send_file(&mut stream, "dfA", &receipt("Aborted"));
    exchange(stream, b"\x01\n");
    exchange(begin(&rig), b"\x03500 dfA\nHalf\n");
    assert_eq!(rig.texts(), ["Half"]);
    assert_eq!(codes(&rig.job(1)), ["incomplete-capture"]);
}

#[test]
fn an_offline_printer_holds_what_fits_and_refuses_the_rest() {
    let rig = queue_with(Limits {
        held_bytes: 1000,
        ..Limits::default()
    });
    rig.set("paper", "out");
    let mut stream = begin(&rig);
    for (job, answer) in [(receipt("Held"), 0), (image(100), 1)] {
        send_file(&mut stream, "cfA001till", CONTROL);
        assert_eq!(send_file(&mut stream, "dfA001till", &job), answer);
    }
    let state = exchange(connect(rig.server.addresses().lpd.unwrap()), b"\x03lp\n");
    assert_eq!(state, b"generic-80 is offline, and holds 9 bytes\n");
    rig.set("paper", "ok");
    assert_eq!(rig.job(1)["text"], "Held\n");
}

#[test]
fn a_job_over_the_limit_is_cut_off_with_a_diagnostic() {
    let rig = queue_with(Limits {
        job_bytes: 500,
        ..Limits::default()
    });
    let mut stream = begin(&rig);
    send_file(&mut stream, "cfA001till", CONTROL);
    send_file(&mut stream, "dfA001till", &receipt("Eight").repeat(200));
    assert_eq!(rig.jobs().len(), 100);
    assert_eq!(codes(&rig.job(1)), ["limit-exceeded"]);
}

#[test]
fn each_port_names_a_client_that_wanted_the_other() {
    let rig = queue();
    let lpd = rig.server.addresses().lpd.unwrap();
    let mut stream = rig.connect();
    stream.write_all(b"\x02receipts\n").unwrap();
    let mut answer = Vec::new();
    stream.read_to_end(&mut answer).unwrap();
    assert_eq!(answer, [1]);
    rig.wait_for_trouble(&format!("the queue of --lpd is at {lpd}"));

    assert_eq!(exchange(connect(lpd), &receipt("\x1b@Raw")), [1]);
    rig.wait_for_trouble("the port of --listen");
    rig.print(b"\x02Only text\n");
    assert_eq!(rig.texts(), ["Only text"]);
}

#[test]
fn the_reader_acts_alike_however_the_bytes_are_divided() {
    let bytes = b"\x02lp\n\x035 dfA\nPaid\n\0\x025 cfA\nldfA\n\0\0\x033 dfB\nToo long";
    let whole = Reader::new(100).receive(bytes);
    let printed = whole.iter().filter(|one| matches!(one, Action::Print(_)));
    assert_eq!(printed.count(), 2);
    assert!(matches!(whole.last(), Some(Action::Refuse(_))));
    for length in 1..bytes.len() {
        let mut reader = Reader::new(100);
        let pieces = bytes.chunks(length);
        let divided: Vec<_> = pieces.flat_map(|piece| reader.receive(piece)).collect();
        assert_eq!(divided, whole);
    }
}

//! A Star on the raw port, where each answer is a status block and a length.

use tallyroll::Model;
use tallyroll_server::Config;

use crate::rig::*;

const ASK_FOR_BLOCK: &[u8] = b"\x1b\x06\x01";

fn rig(settings: &str) -> Rig {
    let file = format!("extends = 'star-tsp650'\n{settings}");
    let model = Model::from_toml(&file, "star").unwrap();
    Rig::with(Config { model, ..config() })
}

#[test]
fn polls_follow_the_sensors_and_make_no_job() {
    let rig = rig("");
    let mut stream = rig.connect();
    assert_eq!(
        ask(&mut stream, ASK_FOR_BLOCK),
        [0x23, 0x86, 0, 0, 0, 0, 0, 0, 0, 0, 0]
    );
    rig.set("paper", "out");
    assert_eq!(
        ask(&mut stream, ASK_FOR_BLOCK),
        [0x23, 0x86, 0x08, 0, 0, 0x08, 0, 0, 0, 0, 0]
    );
    let answer: [u8; 19] = ask(&mut stream, b"\x04");
    assert_eq!(&answer[9..], b"\x00\x0802:B\x00\x01\x18;");
    drop(stream);
    assert_eq!(rig.server.stop().jobs, 0);
}

#[test]
fn the_etb_counter_waits_for_the_receipt_before_it() {
    let rig = rig("");
    let mut stream = rig.connect();
    let before: [u8; 11] = ask(&mut stream, b"\x1b\x1ea\x01\x17");
    assert_eq!(before[7], 0x02);
    rig.set("cover", "open");
    let opened: [u8; 11] = ask(&mut stream, b"Tea\n\x1bd3\x17");
    assert_eq!((opened[2], opened[7]), (0x28, 0x02));
    rig.set("cover", "closed");
    let closed_and_done: [u8; 22] = ask(&mut stream, b"");
    assert_eq!((closed_and_done[13], closed_and_done[18]), (0x02, 0x04));
    rig.job(1);
    assert_eq!(rig.texts(), ["Tea"]);
}

#[test]
fn a_greeting_says_how_the_printer_is() {
    let rig = rig("status_on_connection = true");
    rig.set("cover", "open");
    let greeting: [u8; 11] = ask(&mut rig.connect(), b"");
    assert_eq!(greeting[2], 0x28);
}

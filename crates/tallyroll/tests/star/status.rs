use tallyroll::{LivePrinter, Model, Options, PaperSupply, Sensors};

use crate::{bytes, model, print, print_on};

const IDLE: &str = "23 06 00*7";

fn live() -> LivePrinter {
    LivePrinter::new(&model("star-tsp650"), Options::new())
}

/// Sends a job, and returns the replies so far.
fn ask(printer: &mut LivePrinter, job: &str) -> Vec<u8> {
    printer.receive(&bytes(job));
    while printer.next_job().is_some() {}
    printer.take_replies()
}

fn sensors(change: impl FnOnce(&mut Sensors)) -> Sensors {
    let mut sensors = Sensors::default();
    change(&mut sensors);
    sensors
}

#[test]
fn the_three_requests_follow_the_sensors() {
    type Change = fn(&mut Sensors);
    let cases: [(Change, &str); 6] = [
        (|_| {}, "2306 00 00 00 00 000000 20 10"),
        (
            |now| now.drawer_open = true,
            "2306 04 00 00 00 000000 A0 10",
        ),
        (|now| now.cover_open = true, "2306 28 00 00 00 000000 24 10"),
        (
            |now| now.cutter_jammed = true,
            "2306 08 08 00 00 000000 24 10",
        ),
        (
            |now| now.paper = PaperSupply::Low,
            "2306 00 00 00 04 000000 20 14",
        ),
        (
            |now| now.paper = PaperSupply::Out,
            "2306 08 00 00 08 000000 28 18",
        ),
    ];
    for (change, expected) in cases {
        let mut printer = live();
        printer.set_sensors(sensors(change));
        assert_eq!(ask(&mut printer, "1B0601 05 04"), bytes(expected));
    }
}

#[test]
fn starprnt_has_a_later_version_and_graphic_mode_only_the_block() {
    assert_eq!(
        print_on("star-mc-print3", "1B0601").replies(),
        bytes("23 0A 00*7")
    );
    assert_eq!(
        print_on("star-tsp100", "05 04 1B0601").replies(),
        bytes(IDLE)
    );
}

#[test]
fn an_offline_printer_answers_behind_waiting_data_once_and_not_inside_it() {
    let mut printer = live();
    printer.set_sensors(sensors(|now| now.cover_open = true));
    let job = r#""Tea" 0A 1B4C 0200 0504 0A 1B2A7241 62 0200 0504 1B2A7242 05 1B1D03 01 0000"#;
    assert_eq!(ask(&mut printer, job), [0x04], "the buffer is not empty");
    printer.set_sensors(Sensors::default());
    assert_eq!(ask(&mut printer, ""), bytes("1B1D03 01 0000 01 00"));
}

#[test]
fn automatic_status_comes_at_each_change_and_outlasts_initialising() {
    let mut printer = live();
    assert_eq!(ask(&mut printer, "1B1E6101 1B40"), b"");
    printer.set_sensors(sensors(|now| now.paper = PaperSupply::Low));
    printer.set_sensors(sensors(|now| now.paper = PaperSupply::Low));
    assert_eq!(printer.take_replies(), bytes("2306 000000 04 000000"));
    assert_eq!(ask(&mut printer, "07"), bytes("2306 040000 04 000000"));
    assert_eq!(ask(&mut printer, "1B1E6130"), b"");
    printer.set_sensors(Sensors::default());
    assert_eq!(printer.take_replies(), b"");
    assert_eq!(ask(&mut printer, "1B1E61FF"), bytes(IDLE));
}

#[test]
fn the_etb_counter_wraps_at_32_and_its_bit_is_sent_once() {
    let block = |job| print(&format!("{job} 1B0601")).replies();
    assert_eq!(block("17"), bytes("2306 02 00000000 02 00"));
    assert_eq!(block("17*9")[7], 0x22);
    assert_eq!(block("17*31")[7], 0x6E);
    assert_eq!(block("17*33")[7], 0x02);
    assert_eq!(block("17 1B0601")[9..], bytes("2306 00 00000000 02 00"));
    assert_eq!(block("17 1B1E4530"), bytes(IDLE));
    assert_eq!(block("17 18"), bytes(IDLE));
    assert_eq!(
        print("1B1E6101 17").replies(),
        bytes("2306 02 00000000 02 00")
    );
}

#[test]
fn the_document_counter_is_another_one() {
    let printed = print("17 CELL 1B1D03 01 4142 1B1D03 00 0000 1B1D03 02 0000 1B1D03 00 0000");
    let expected = "1B1D03 01 4142 01 00 1B1D03 00 0000 01 00 1B1D03 00 0000 00 00";
    assert_eq!(
        (printed.replies(), printed.ink()),
        (bytes(expected), vec![[0, 0, 12, 24]])
    );
    let document = print("0E 1B1D03 03 0000 CELL 1B1D03 04 0000");
    assert_eq!(
        (document.replies(), document.ink()),
        (vec![], vec![[0, 0, 12, 24]])
    );
}

#[test]
fn it_says_what_it_is() {
    assert_eq!(print("1B232A0A00").replies(), b"\x1b#*,TSP654II Ver1.0\n\0");
    let identity = print_on("star-mc-print3", "1B1D2949 0100 31").replies();
    assert_eq!(identity, b"\x1b\x1d)I\x01\x001mC-Print3\n\0");
}

#[test]
fn on_the_network_every_answer_is_a_block_with_a_length() {
    let mut printer = LivePrinter::new(&model("star-tsp650"), Options::new().network(true));
    assert_eq!(printer.take_replies(), b"");
    assert_eq!(ask(&mut printer, "1B0601"), bytes("23 86 00*9"));
    assert_eq!(
        ask(&mut printer, "05"),
        bytes(r#"23 86 00*7 0008 "01:B" 0001 20 ";""#)
    );
    assert_eq!(
        ask(&mut printer, "04"),
        bytes(r#"23 86 00*7 0008 "02:B" 0001 10 ";""#)
    );
}

#[test]
fn a_printer_file_can_greet_each_connection() {
    let file = "extends = 'star-tsp650'\nstatus_on_connection = true";
    let model = Model::from_toml(file, "mine").unwrap();
    let mut printer = LivePrinter::new(&model, Options::new().network(true));
    assert_eq!(printer.take_replies(), bytes("23 86 00*9"));
}

#[test]
fn polls_are_only_questions() {
    let mut printer = live();
    printer.receive(&bytes(
        "00*9 100402 1B0601 05 04 1B1E6101 17 1B1E4500 1B1D03010000 1B06",
    ));
    assert!(printer.waiting_only_asks());
    ask(&mut printer, "01");
    assert!(printer.only_asked());
    ask(&mut printer, "0A");
    assert!(!printer.only_asked());
}

//! The sensors, and an offline printer. The status bits are Epson's.

use std::io::Write;
use std::time::Duration;

use serde_json::json;
use tallyroll_server::{Config, Limits};

use crate::rig::*;

#[test]
fn each_fault_shows_in_the_real_time_status() {
    let rig = Rig::new();
    let mut stream = rig.connect();
    for (sensor, fault, cure, expected) in [
        ("paper", "low", "ok", [0x16, 0x12, 0x12, 0x1E]),
        ("paper", "out", "ok", [0x1E, 0x32, 0x12, 0x7E]),
        ("cover", "open", "closed", [0x1E, 0x16, 0x12, 0x12]),
        ("cutter", "jammed", "ok", [0x1E, 0x52, 0x1A, 0x12]),
        ("drawer", "open", "closed", [0x12, 0x12, 0x12, 0x12]),
    ] {
        rig.set(sensor, fault);
        assert_eq!(
            ask(
                &mut stream,
                b"\x10\x04\x01\x10\x04\x02\x10\x04\x03\x10\x04\x04"
            ),
            expected,
            "{sensor} {fault}"
        );
        rig.set(sensor, cure);
    }
}

#[test]
fn status_is_answered_in_the_middle_of_an_image() {
    assert_eq!(
        ask(
            &mut Rig::new().connect(),
            &[&image(100)[..500], STATUS].concat()
        ),
        [READY]
    );
}

#[test]
fn automatic_status_back_misses_no_change() {
    let rig = Rig::new();
    let mut stream = rig.connect();
    assert_eq!(ask::<4>(&mut stream, b"\x1da\x0f")[0], 0x14);
    rig.set("cover", "open");
    rig.set("cover", "closed");
    rig.print(b"\x1bp\x00\x19\xfa");
    let statuses: [u8; 12] = ask(&mut stream, b"");
    assert_eq!([statuses[0], statuses[4], statuses[8]], [0x3C, 0x14, 0x10]);
}

#[test]
fn a_pulse_opens_the_drawer_and_changes_nothing_else() {
    let rig = Rig::new();
    let mut stream = rig.connect();
    assert_eq!(ask(&mut stream, STATUS), [READY]);
    rig.set("paper", "low");
    assert_eq!(ask(&mut stream, b"\x1bp\x00\x19\xfa\x10\x04\x01"), [0x12]);
    assert_eq!(
        rig.get("/api/state").json(),
        json!({"paper": "low", "cover": "closed", "drawer": "open", "cutter": "ok"})
    );
    rig.set("drawer", "closed");
    assert_eq!(ask(&mut stream, STATUS), [READY]);
}

#[test]
fn jobs_sent_while_offline_print_in_order_on_recovery() {
    for carry_over in [false, true] {
        let rig = Rig::with(Config {
            carry_over,
            ..config()
        });
        rig.set("paper", "out");
        let texts: Vec<_> = (0..12).map(|number| format!("Order {number}")).collect();
        texts
            .iter()
            .for_each(|text| drop(rig.print(&receipt(text))));
        assert_eq!(rig.http("POST", "/api/jobs", b"Posted\n").status, 202);
        assert_eq!((rig.print(STATUS), rig.jobs()), (vec![OFFLINE], vec![]));

        rig.set("paper", "ok");
        rig.job(13);
        assert_eq!(
            rig.texts()
                .into_iter()
                .filter(|text| text != "Posted")
                .collect::<Vec<_>>(),
            texts
        );
        eventually(|| rig.held() == 0);
    }
}

#[test]
fn low_paper_holds_only_the_job_that_asked_to_stop_for_it() {
    let rig = Rig::new();
    rig.set("paper", "low");
    rig.print(&[b"\x1bc4\x01", &receipt("Careful")[..]].concat());
    rig.print(&receipt("Careless"));
    rig.job(1);
    assert_eq!(rig.texts(), ["Careless"]);
    rig.set("paper", "ok");
    assert_eq!(codes(&rig.job(2)), [""; 0]);
    assert_eq!(rig.texts(), ["Careless", "Careful"]);
}

#[test]
fn polling_an_offline_printer_leaves_nothing_held() {
    let rig = Rig::new();
    rig.set("cover", "open");
    assert_eq!(
        (rig.print(STATUS), rig.print(b"\x1b@\x10\x04\x01")),
        (vec![OFFLINE], vec![OFFLINE])
    );
    assert_eq!(rig.held(), 0);
    assert_eq!(rig.server.stop().jobs, 0);
}

#[test]
fn a_fault_in_the_middle_of_a_job_does_not_divide_it() {
    let rig = Rig::limited(Limits {
        idle: Duration::from_millis(600),
        ..Limits::default()
    });
    let mut stream = rig.connect();
    assert_eq!(ask(&mut stream, b"Before\n\x10\x04\x01"), [READY]);
    rig.set("paper", "out");
    stream.write_all(&receipt("After")).unwrap();
    assert_eq!(rig.get("/api/jobs?wait=0.8").json(), json!([]));
    rig.set("paper", "ok");
    assert_eq!(rig.job(1)["text"], "Before\nAfter\n");
}

#[test]
fn dle_enq_frees_the_cutter_for_everyone() {
    let rig = Rig::new();
    rig.set("cutter", "jammed");
    rig.print(&receipt("Held"));
    rig.print(b"\x10\x05\x01");
    assert_eq!(
        (&rig.job(1)["text"], &rig.get("/api/state").json()["cutter"]),
        (&json!("Held\n"), &json!("ok"))
    );
}

#[test]
fn status_is_answered_behind_megabytes_of_held_data() {
    let rig = Rig::new();
    rig.set("cover", "open");
    assert_eq!(
        ask(&mut rig.connect(), &[&image(60_000), STATUS].concat()),
        [OFFLINE]
    );
}

#[test]
fn a_full_offline_printer_stops_reading_and_loses_nothing() {
    let job = [image(100), receipt("Logo")].concat();
    for (held_bytes, all_held_bytes) in [(50_000, usize::MAX), (usize::MAX, 50_000)] {
        let rig = Rig::limited(Limits {
            held_bytes,
            all_held_bytes,
            ..Limits::default()
        });
        rig.set("paper", "out");
        std::thread::scope(|scope| {
            scope.spawn(|| rig.print(&job.repeat(40)));
            eventually(|| rig.held() == 50_000);
            assert_eq!(rig.print(STATUS), [OFFLINE]);
            assert_eq!(
                (
                    rig.http("POST", "/api/jobs", &job.repeat(10)).status,
                    rig.held()
                ),
                (503, 50_000)
            );
            rig.set("paper", "ok");
        });
        assert_eq!(rig.texts(), ["Logo"; 40]);
    }
}

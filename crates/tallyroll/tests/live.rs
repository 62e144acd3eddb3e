//! A printer with a host: jobs, sensors and answers.

mod support;

use support::bytes;
use tallyroll::{Code, LivePrinter, Model, Options, PaperSupply, Printout, Sensors};

fn printer() -> LivePrinter {
    LivePrinter::new(&Model::default(), Options::new())
}

fn send(printer: &mut LivePrinter, job: &str) -> Vec<Printout> {
    printer.receive(&bytes(job));
    std::iter::from_fn(|| printer.next_job()).collect()
}

fn ask(printer: &mut LivePrinter, request: &str) -> Vec<u8> {
    send(printer, request);
    printer.take_replies()
}

fn change(printer: &mut LivePrinter, change: impl FnOnce(&mut Sensors)) {
    let mut sensors = printer.sensors();
    change(&mut sensors);
    printer.set_sensors(sensors);
}

#[test]
fn each_cut_ends_a_job_with_its_own_offsets_and_the_same_modes() {
    let mut printer = printer();
    let jobs = send(
        &mut printer,
        r#"1D2101 "a" 0A 1D5642 00 07 "b" 0A 1D5642 00 "c" 0A"#,
    );
    let summary = |job: &Printout| {
        (
            job.report.text.clone(),
            job.report.length,
            job.pictures[0].height(),
        )
    };
    assert_eq!(
        jobs.iter().map(summary).collect::<Vec<_>>(),
        [("a\n".into(), 9, 48), ("b\n".into(), 7, 48)]
    );
    assert_eq!(jobs[1].report.diagnostics[0].offset, 0);
    assert_eq!(summary(&printer.finish()), ("c\n".into(), 2, 48));
}

#[test]
fn an_unfinished_line_and_command_wait_for_the_next_job() {
    let mut printer = printer();
    send(&mut printer, r#""one" 0A "tw" 1B45"#);
    assert_eq!(printer.end_job().report.diagnostics, []);
    send(&mut printer, r#"01 "o" 0A"#);
    assert_eq!(printer.finish().report.text, "two\n");
}

#[test]
fn real_time_status_reports_each_fault() {
    type Fault = fn(&mut Sensors);
    let faults: [(Fault, [u8; 4]); 5] = [
        (
            |sensors| sensors.paper = PaperSupply::Low,
            [0x16, 0x12, 0x12, 0x1E],
        ),
        (
            |sensors| sensors.paper = PaperSupply::Out,
            [0x1E, 0x32, 0x12, 0x7E],
        ),
        (
            |sensors| sensors.cover_open = true,
            [0x1E, 0x16, 0x12, 0x12],
        ),
        (
            |sensors| sensors.cutter_jammed = true,
            [0x1E, 0x52, 0x1A, 0x12],
        ),
        (
            |sensors| sensors.drawer_open = true,
            [0x12, 0x12, 0x12, 0x12],
        ),
    ];
    for (fault, answers) in faults {
        let mut printer = printer();
        change(&mut printer, fault);
        assert_eq!(ask(&mut printer, "100401 100402 100403 100404"), answers);
    }
}

#[test]
fn esc_c_4_makes_low_paper_stop_the_printer() {
    let mut printer = printer();
    change(&mut printer, |sensors| sensors.paper = PaperSupply::Low);
    assert_eq!(
        ask(&mut printer, r#"1B6334 01 "held" 0A 100401 100402"#),
        [0x1E, 0x32]
    );
    assert!(printer.is_offline() && printer.waiting() > 0);
}

#[test]
fn a_request_is_answered_once_even_in_the_middle_of_an_image() {
    let mut printer = printer();
    assert_eq!(ask(&mut printer, "1D7630 00 0100 0800 FF 1004"), b"");
    assert_eq!(ask(&mut printer, "01"), [0x16]);
    assert_eq!(ask(&mut printer, "FF*4"), b"");
    assert_eq!(printer.finish().pictures[0].height(), 8);
}

#[test]
fn automatic_status_follows_only_what_is_watched() {
    let mut printer = printer();
    assert_eq!(ask(&mut printer, "1D6109"), [0x14, 0, 0, 0x0F]);
    assert_eq!(
        ask(&mut printer, "1B7000 19FA"),
        [0x10, 0, 0, 0x0F],
        "the pulse opened the drawer"
    );
    change(&mut printer, |sensors| sensors.cover_open = true);
    assert_eq!(printer.take_replies(), b"");
    change(&mut printer, |sensors| sensors.paper = PaperSupply::Low);
    assert_eq!(printer.take_replies(), [0x38, 0, 0x03, 0x0F]);
}

#[test]
fn dle_enq_frees_the_cutter_and_prints_or_clears_what_was_held() {
    for (request, text) in [("01", "held\nnew\n"), ("02", "new\n")] {
        let mut printer = printer();
        change(&mut printer, |sensors| sensors.cutter_jammed = true);
        send(&mut printer, r#""held" 0A"#);
        assert_eq!(printer.waiting(), 5);
        send(&mut printer, &format!(r#"1005 {request} "new" 0A"#));
        assert_eq!(printer.sensors(), Sensors::default());
        assert_eq!(printer.finish().report.text.as_str(), text);
    }
}

#[test]
fn what_an_offline_printer_still_holds_is_reported() {
    let mut printer = printer();
    change(&mut printer, |sensors| sensors.paper = PaperSupply::Out);
    send(&mut printer, r#""held" 0A"#);
    assert!(printer.finish().report.has(Code::UnprintedData));
}

#[test]
fn the_printer_says_which_commands_were_only_questions() {
    let mut printer = printer();
    let questions = r#"100401 10040701 1014 07 01 1D7201 1D2848 0600 3030 "0001" 1B3D01"#;
    send(&mut printer, questions);
    assert!(printer.only_asked());
    assert_eq!(printer.activity(), 0);

    send(&mut printer, "1B3D02 1B3D01");
    assert!(!printer.only_asked());
    assert_eq!(printer.activity(), 2);
    printer.end_job();
    assert!(printer.only_asked());
}

#[test]
fn an_unfinished_question_counts_as_one_while_it_waits() {
    for (waiting, only_asks) in [
        ("1B40 100401 10", true),
        ("100401 41", false),
        ("1D76", false),
    ] {
        let mut printer = printer();
        printer.receive(&bytes(waiting));
        assert_eq!(printer.waiting_only_asks(), only_asks, "{waiting}");
    }
}

#[test]
fn a_request_that_the_model_lacks_is_reported_once_even_offline() {
    let mut printer = LivePrinter::new(&Model::named("mpt-ii").unwrap(), Options::new());
    change(&mut printer, |sensors| sensors.cover_open = true);
    assert!(ask(&mut printer, "100401").is_empty());
    let unanswered = printer.take_unanswered();
    assert_eq!(unanswered.len(), 1);
    assert!(unanswered[0].message.contains("DLE EOT"));

    change(&mut printer, |sensors| sensors.cover_open = false);
    send(&mut printer, "");
    assert_eq!(printer.take_unanswered(), []);
}

#[test]
fn the_roll_runs_out_between_commands_and_the_rest_prints_on_reloading() {
    let mut printer = printer();
    // Each line is 30 dots, or 3.75 mm.
    printer.set_paper_left(Some(5.0));
    assert!(send(&mut printer, "41 0A 42 0A 43 0A 1D5642 00").is_empty());
    assert_eq!(printer.sensors().paper, PaperSupply::Out);
    assert_eq!(printer.paper_left(), Some(0.0));
    assert_eq!(printer.waiting(), 6);

    printer.set_paper_left(None);
    printer.set_sensors(Sensors::default());
    assert_eq!(printer.next_job().unwrap().report.text, "A\nB\nC\n");
}

#[test]
fn changes_to_nv_memory_merge_by_key() {
    let store = |key| format!(r#"1D284C 0C00 3043 30 "{key}" 01 0800 0100 31 FF "#);
    let after = |job: &str| support::print(job).0.nv;
    let before = after(&store("K0"));
    let erase = r#"1D284C 0400 3042 "K0""#;

    let mut shared = before.clone();
    shared.merge(&before, &after(&(store("K0") + &store("K1"))));
    shared.merge(&before, &after(&(store("K0") + &store("K2") + erase)));
    assert_eq!(shared, after(&(store("K1") + &store("K2"))));
}

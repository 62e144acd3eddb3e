//! Cuts, drawer pulses and beeps are part of a golden.

use tallyroll_check::Verdict;

use crate::jobs::{Project, print, strict};

const TEXT: &str = "Order #12\n";
const CUT: &str = "\x1dV\x01";
const DRAWER: &str = "\x1bp\x00\x19\x32";
const BEEP: &str = "\x1bB\x02\x01";

#[test]
fn a_changed_event_fails_with_a_line_though_the_paper_is_the_same() {
    let golden = [TEXT, CUT, DRAWER].concat();
    let project = Project::with_golden(&golden);
    let changes = [
        ([TEXT, DRAWER].concat(), "- [cut] partial"),
        (
            [TEXT, CUT].concat(),
            "- [drawer] pin 2, 50 ms on, 100 ms off",
        ),
        ([TEXT, "\x1dV\x00", DRAWER].concat(), "+ [cut] full"),
        (
            [TEXT, CUT, "\x1bp\x01\x19\x32"].concat(),
            "+ [drawer] pin 5",
        ),
        ([TEXT, CUT, DRAWER, DRAWER].concat(), "+ [drawer] pin 2"),
        ([TEXT, CUT, DRAWER, BEEP].concat(), "+ [buzzer] 2 beeps"),
    ];
    for (job, line) in changes {
        assert!(print(job.as_bytes()).pictures == print(golden.as_bytes()).pictures);
        let text = project.receipt(&strict(), job).to_string();
        assert!(text.contains(": the paper is the same, but"), "{text}");
        assert!(text.contains(&format!("\n  {line}")), "{text}");
    }
    let with_status_request = [TEXT, "\x10\x04\x01", CUT, DRAWER].concat();
    assert_eq!(project.case(with_status_request).verdict, Verdict::Passed);
}

#[test]
fn events_are_compared_when_the_text_changes_too() {
    let project = Project::with_golden([TEXT, CUT].concat());
    assert!(
        !project
            .receipt(&strict().ignore(r"#\d+"), "Order #7\n")
            .passed()
    );
    let text = project.receipt(&strict(), "Order #7\n").to_string();
    assert!(
        text.contains("+ Order #7\n  …\n  - [cut] partial\n"),
        "{text}"
    );

    project.receipt(&strict().update(true), TEXT);
    assert_eq!(project.case(TEXT).verdict, Verdict::Passed);
    assert_eq!(project.case([TEXT, CUT].concat()).verdict, Verdict::Differs);
}

#[test]
fn an_old_golden_passes_until_an_update_adds_its_events() {
    for number in ["#12", "#345"] {
        let project = Project::with_golden([TEXT, CUT].concat());
        project.make_released("snapshots/a.golden.json");
        let picture = project.read("snapshots/a.png");
        assert_eq!(project.case(TEXT).verdict, Verdict::Passed);

        let job = [TEXT, CUT].concat().replace("#12", number);
        project.receipt(&strict().update(true).ignore(r"#\d+"), job);
        assert_eq!(project.case(TEXT).verdict, Verdict::Differs);
        assert_eq!(project.case([TEXT, CUT].concat()).verdict, Verdict::Passed);
        assert_eq!(project.read("snapshots/a.png"), picture);
        let record = String::from_utf8(project.read("snapshots/a.golden.json")).unwrap();
        assert!(record.contains("Order #12"), "{record}");
    }
}

#[test]
fn a_damaged_record_is_mentioned_since_its_events_go_unchecked() {
    let project = Project::with_golden([TEXT, CUT].concat());
    project.write("snapshots/a.golden.json", "<<<<<<< HEAD\n");
    let summary = project.receipt(&strict(), TEXT);
    assert!(summary.passed());
    assert!(summary.notes()[0].contains("only the picture was compared"));
}

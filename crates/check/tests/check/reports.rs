//! Receipt text and file names stay text in every report.

use tallyroll_check::{Runner, Summary};

use crate::jobs::{Project, qr, strict};

/// One pass, one difference, one missing golden and one orphan.
fn summary(project: &Project) -> Summary {
    let name = "fixtures/a&b,c.bin";
    for name in [name, "fixtures/same.bin", "fixtures/gone.bin"] {
        project.write(name, "::error::old\nTea\n");
    }
    project.run(&strict().update(true), &["fixtures"]).unwrap();
    std::fs::rename(
        project.path("fixtures/gone.bin"),
        project.path("fixtures/new.bin"),
    )
    .unwrap();
    let text = b"::error::old\n<script>\"5%\"</script>]]> ##[error]\n";
    project.write(
        name,
        [text, &qr("\x1b[2J\0\n::stop-commands::x\u{202E}")[..]].concat(),
    );
    project.run(&strict(), &["fixtures"]).unwrap()
}

#[test]
fn the_terminal_gets_no_commands() {
    let project = Project::new();
    let text = project.relative(&summary(&project));
    assert!(
        text.contains(r"+ [qr] \u{1b}[2J\u{0}\u{a}::stop-commands::x\u{202e}"),
        "{text}"
    );
    assert!(
        !text.contains("##[") && !text.lines().any(|line| line.trim_start().starts_with("::")),
        "{text}"
    );
    assert!(
        text.ends_with("1 passed, 2 failed, 1 orphaned")
            && text.contains("ORPHAN snapshots/gone.png"),
        "{text}"
    );
}

#[test]
fn junit_is_well_formed_and_keeps_the_text() {
    let project = Project::new();
    let xml = project.relative(&summary(&project).to_junit());
    let document = roxmltree::Document::parse(&xml).unwrap();
    let elements = |name| {
        document
            .descendants()
            .filter(move |node| node.has_tag_name(name))
    };
    let suite = elements("testsuite").next().unwrap();
    assert_eq!(
        ["tests", "failures", "errors"].map(|name| suite.attribute(name).unwrap()),
        ["3", "2", "0"]
    );
    let names: Vec<_> = elements("testcase")
        .map(|case| case.attribute("name").unwrap())
        .collect();
    assert_eq!(
        names,
        [
            "fixtures/a&b,c.bin",
            "fixtures/new.bin",
            "fixtures/same.bin"
        ]
    );
    assert!(
        elements("failure")
            .next()
            .unwrap()
            .text()
            .unwrap()
            .contains("\n- Tea\n+ <script>\"5%\"</script>]]>")
    );
}

#[test]
fn junit_fails_when_there_are_no_captures() {
    let project = Project::new();
    assert!(
        project
            .run(&strict(), &[""])
            .unwrap()
            .to_junit()
            .contains("<failure ")
    );
}

#[test]
fn the_page_holds_its_pictures_and_no_script() {
    let project = Project::new();
    let html = summary(&project).to_html();
    assert!(
        html.contains("+ &lt;script&gt;&quot;5%&quot;")
            && html.contains("a&amp;b,c.bin")
            && !html.contains("<script")
    );
    assert_eq!(
        (
            html.matches("src=").count(),
            html.matches("src=\"data:image/png;base64,iVBOR").count()
        ),
        (2, 2)
    );
}

#[test]
fn each_annotation_is_one_line() {
    let project = Project::new();
    let text = project.relative(&summary(&project).to_github());
    let starts: Vec<_> = text
        .lines()
        .map(|line| line.split("::").nth(1).unwrap())
        .collect();
    let expected = [
        "error file=fixtures/a&b%2Cc.bin,title=fixtures/a&b%2Cc.bin",
        "error file=fixtures/new.bin,title=fixtures/new.bin",
        "warning file=snapshots/gone.png",
    ];
    assert_eq!(starts, expected);
    assert!(text.contains("%0A- Tea%0A+ <script>\"5%25\""), "{text}");
}

#[test]
fn the_page_starts_with_the_failures_and_offers_a_slider_and_a_blink() {
    let project = Project::new();
    let html = summary(&project).to_html();
    let order = ["a&amp;b,c.bin", "new.bin", "same.bin"].map(|name| html.find(name).unwrap());
    assert!(order.is_sorted());
    for control in ["type=\"range\"", "value=\"blink\"", "--width:576;"] {
        assert_eq!(html.matches(control).count(), 1, "{control}");
    }
}

#[test]
fn a_report_replaces_only_an_earlier_report() {
    let project = Project::new();
    let summary = summary(&project);
    let path = project.path("out");
    let others: [&[u8]; 6] = [
        b"1B 40 41 0A",
        b"\x1b@A\n",
        b"A",
        b"<?xml version=\"1.0\"?>\n<epos-print><text>testsuites</text></epos-print>",
        b"<!DOCTYPE html>\n<title>Our shop</title>",
        &project.read("snapshots/same.png"),
    ];
    for other in others {
        project.write("out", other);
        for error in [summary.write_junit(&path), summary.write_html(&path)] {
            assert!(error.unwrap_err().to_string().contains("this is no report"));
        }
        assert_eq!(project.read("out"), other);
    }
    let junit = summary.to_junit();
    for earlier in ["", &junit, &junit.replace('\n', "\r\n"), &summary.to_html()] {
        project.write("out", earlier);
        summary.write_junit(&path).unwrap();
        assert_eq!(project.read("out"), junit.as_bytes());
    }
}

#[test]
fn results_from_several_processes_make_one_report() {
    let project = Project::new();
    let whole = summary(&project);
    let part = |name: &str| {
        let summary = project.run(&strict(), &[name]).unwrap();
        Summary::from_json(&summary.to_json()).unwrap()
    };
    let parts = [
        "fixtures/same.bin",
        "fixtures/new.bin",
        "fixtures/a&b,c.bin",
    ]
    .map(part);
    assert_eq!(Summary::merged(parts).cases, whole.cases);
    assert_eq!(Summary::from_json(&whole.to_json()).unwrap(), whole);
    assert!(Summary::from_json("{}").is_err());
}

#[test]
fn the_advice_fits_what_ran_the_check() {
    let project = Project::with_golden("Tea\n");
    let ways = [
        (Runner::Rust, "with TALLYROLL_UPDATE=1."),
        (Runner::Node, "with TALLYROLL_UPDATE=1."),
        (Runner::Program, "with --update."),
        (Runner::Pytest, "with --receipt-update."),
    ];
    for (runner, way) in ways {
        let check = strict().runner(runner);
        let failure = project.receipt(&check, "Cake\n").failure().unwrap();
        assert!(
            failure.contains("+ Cake") && failure.ends_with(way),
            "{failure}"
        );
        assert_eq!(project.receipt(&check, "Tea\n").failure(), None);
    }
}

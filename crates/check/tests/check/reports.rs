//! Receipt text and file names stay text in every report.

use tallyroll_check::Summary;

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
